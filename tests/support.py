import os
import time
from itertools import pairwise
from pathlib import Path

ROOT = Path(__file__).parent.parent
TARGET = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")
PROGRAM = TARGET / "debug" / "tourneys"


def assert_tour(rows, closed=True):
    """Checks a grid of visit numbers, as rows or as text, with no help from the product."""
    if isinstance(rows, str):
        rows = [map(int, line.split()) for line in rows.splitlines()]
    cells = sorted((number, x, y) for y, row in enumerate(rows) for x, number in enumerate(row))
    assert [number for number, _, _ in cells] == list(range(1, len(cells) + 1))
    steps = [abs((a[1] - b[1]) * (a[2] - b[2])) == 2 for a, b in pairwise([*cells, cells[0]])]
    assert all(steps[:-1])
    assert steps[-1] == closed


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)
