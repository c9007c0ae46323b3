"""Lets the modules here import the package from beside them, where it is not installed."""

import importlib.util
import sys
from pathlib import Path

if importlib.util.find_spec("greencast") is None:
    sys.path.append(str(Path(__file__).resolve().parent.parent / "src"))
