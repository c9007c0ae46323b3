"""The result folders that the tests read. .ci/notebooks makes those that come from a sweep."""

import os
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
FORMATS = sorted(ROOT.glob("src/test/resources/format-*"))


def swept(variable):
    if variable not in os.environ:
        raise unittest.SkipTest(f"needs the folder of a sweep in {variable}")
    return Path(os.environ[variable])


def scratch(test):
    return Path(test.enterContext(tempfile.TemporaryDirectory()))
