"""The earlier name of greencast.plots."""

import _checkout  # noqa: F401
from greencast.plots import *
