"""The earlier name of greencast.paper."""

import _checkout  # noqa: F401
from greencast.paper import *
