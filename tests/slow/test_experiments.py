"""The command that reruns the paper's experiments."""

import sys
from pathlib import Path
from xml.etree import ElementTree

from support import PROGRAM, ROOT


def test_it_writes_the_tables_and_the_figures(sh):
    tables = sh(f"TOURNEYS_PROGRAM='{PROGRAM}' '{sys.executable}' '{ROOT}/tools/experiments.py' --samples 2").stdout
    assert tables.count("| braid 50 | ") == 9
    assert len([ElementTree.parse(path) for path in Path("results").glob("*.svg")]) == 23
