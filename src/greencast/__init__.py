"""Runs, opens and replays studies of minimum-power wireless multicast. See docs/python.md."""

import importlib
from typing import TYPE_CHECKING

from greencast._errors import BadInputError, GreencastError, GreencastWarning

__all__ = [
    "BadInputError",
    "GreencastError",
    "GreencastWarning",
    "Plan",
    "Study",
    "open",
    "solve",
    "sweep",
]

if TYPE_CHECKING:
    from greencast._plan import Plan
    from greencast._solve import solve
    from greencast._study import Study, open
    from greencast._sweep import sweep
else:
    _HOMES = {"Plan": "plan", "solve": "solve", "Study": "study", "open": "study", "sweep": "sweep"}

    def __getattr__(name: str) -> object:
        """Imports on first use, so that the command starts without pandas."""
        if name in ("plots", "statistics", "paper"):
            return importlib.import_module(f"greencast.{name}")
        if name not in _HOMES:
            raise AttributeError(f"module 'greencast' has no attribute {name!r}")
        return getattr(importlib.import_module(f"greencast._{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return [*__all__, "paper", "plots", "statistics"]
