"""Python as its users expect it: arrays that go back in, graphs, rows, and errors."""

import errno
import os
import pickle
import signal
import subprocess
import sys
from itertools import combinations

import numpy as np
import pytest

import tourneys
from support import ROOT

OPEN = "b1 c3 a4 b2 c4 a3 c2 a1 b3 c1 a2 b4"
CORNERS = tourneys.Board(6, holes=["a1", "a6", "f1", "f6"])


@pytest.mark.parametrize("board", [tourneys.Board(6, 5), CORNERS, tourneys.Board(5, holes=["b1", "a1", "c3"])])
def test_grids_and_masks_go_back_in(board, tmp_path):
    assert tourneys.Board.from_mask(board.mask().tolist()) == board
    batch = tourneys.generate_batch(board, count=3, seed=1, open=True)
    tours = [tourneys.generate(board, seed=1, sample=sample, open=True) for sample in range(3)]
    assert (board.mask() == (batch[0] > 0)).all()
    for grid in batch[0], batch[0].tolist(), batch[0].astype(float), np.asfortranarray(batch[0], np.uint8):
        assert tourneys.Tour.from_grid(grid) == tours[0]
    assert [entry.cover for entry in tourneys.verify(batch)] == tours
    assert tourneys.stats(batch) == tourneys.stats(list(batch)) == tourneys.stats(tours)
    tourneys.write(batch, tmp_path / "tours.json")
    assert tourneys.read(tmp_path / "tours.json") == tours


def test_a_wrong_array_names_its_fault():
    batch = tourneys.generate_batch(6, count=2, seed=1)
    batch[1][batch[1] == 35] = 0
    assert [bool(entry) for entry in tourneys.verify(batch, no_holes=True)] == [True, False]
    assert tourneys.verify(batch[0] - 1, no_holes=True)[0].cover == tourneys.Tour.from_grid(batch[0])
    batch[1, 0, 0] = 7
    with pytest.raises(tourneys.InvalidTourError, match="number 2: 1 is missing"):
        tourneys.stats(batch)
    for grid in np.zeros((3, 3), int), [[1, 2, 3]], np.full((3, 3), 2**62):
        with pytest.raises(tourneys.InvalidTourError):
            tourneys.Tour.from_grid(grid)
    for grid in [1, 2], [[1, 2], [3]], [[1.5]], np.zeros((2, 0)), batch[[0, 0]]:
        with pytest.raises(tourneys.UsageError):
            tourneys.Tour.from_grid(grid)


def test_steps_and_edges():
    tour = tourneys.generate(CORNERS, seed=1)
    assert (tour[0], tour[-1], tour[np.int64(3)], tour[1:3]) == (tour.start, tour.end, list(tour)[3], list(tour)[1:3])
    with pytest.raises(IndexError):
        tour[32]
    moves = [
        (a, b) for a, b in combinations(sorted(tour.permutation()), 2) if abs((a % 6 - b % 6) * (a // 6 - b // 6)) == 2
    ]
    assert tourneys.knight_graph(CORNERS) == moves
    assert len(tourneys.knight_graph(8)) == 168
    assert len({tuple(sorted(edge)) for edge in tour.edges()} & set(moves)) == 32
    assert tourneys.read(text=OPEN)[0].edges()[:2] == [(10, 5), (5, 0)]
    assert len(tourneys.read(text=OPEN)[0].edges()) == 11


def test_statistics_have_a_row_for_each_tour():
    batch = tourneys.generate_batch(8, count=5, seed=1)
    rows, summary = tourneys.stats_rows(batch), tourneys.stats(batch).summary()
    assert np.mean([row["crossings"] for row in rows]) == pytest.approx(summary["crossings"]["mean"])
    assert np.mean([row["flux_7"] for row in rows]) == pytest.approx(summary["flux"]["mean"][3])
    assert all(np.isscalar(value) or value is None for row in rows for value in row.values())


def test_demands_and_pictures_of_an_entry(tmp_path):
    (entry,) = tourneys.verify(text=OPEN, closed=True, start=(1, 3))
    assert (bool(entry), entry.verdict, entry.problem) == (False, "open", "it is not closed")
    (wrong,) = tourneys.verify(text=OPEN.replace("a3 c2", "c2 a3"))
    assert "c4 to c2" in wrong._repr_svg_()
    wrong.write(tmp_path / "wrong.png")
    assert (tmp_path / "wrong.png").read_bytes() == wrong.to_bytes()
    assert pickle.loads(pickle.dumps(wrong)) == wrong
    assert not tourneys.verify(text=tourneys.generate(CORNERS).to_text(), size=tourneys.Board(6))[0]


def test_a_system_error_has_its_number_and_its_file(tmp_path):
    tour, missing = tourneys.generate(6), str(tmp_path / "no" / "t.txt")
    cases = [(tourneys.read, missing, errno.ENOENT), (tourneys.read, str(tmp_path), errno.EISDIR)]
    cases += [(tour.write, missing, errno.ENOENT), (tourneys.stats(tour).write, missing, errno.ENOENT)]
    for call, path, number in cases + [(tour.write, "/dev/full", errno.ENOSPC)] * (sys.platform == "linux"):
        with pytest.raises(OSError) as caught:  # noqa: PT011
            call(path)
        assert (caught.value.errno, caught.value.filename) == (number, path)


def test_messages_spell_options_as_keywords():
    with pytest.raises(tourneys.NoTourError, match="try open=True"):
        tourneys.generate(7)
    with pytest.raises(tourneys.UsageError, match='kind="tourney" contradicts open=True and end'):
        tourneys.generate(8, kind="tourney", open=True)
    with pytest.raises(tourneys.UsageError, match="'--a-b' is not a size"):
        tourneys.generate("--a-b")


def test_pickling_keeps_needed_hexagon():
    (stuck,) = tourneys.read(ROOT / "crates/tourneys/tests/data/rail-free/10-tourney.txt")
    tour = stuck.obfuscate("paper", seed=1)
    assert tour.needed_hexagon
    assert pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(tour)))).needed_hexagon


@pytest.mark.parametrize("call", ["tourneys.read(pipe)", "tourneys.generate(6).write(pipe)"])
def test_ctrl_c_stops_a_blocked_pipe(tmp_path, call):
    os.mkfifo(tmp_path / "pipe")
    script = f"""
import signal, sys, tourneys
pipe = sys.argv[1]
signal.signal(signal.SIGALRM, signal.default_int_handler)
signal.setitimer(signal.ITIMER_REAL, 0.3)
{call}
"""
    done = subprocess.run([sys.executable, "-c", script, tmp_path / "pipe"], capture_output=True, timeout=60)
    assert done.returncode == -signal.SIGINT
