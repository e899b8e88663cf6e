"""The Python package."""

import doctest
import io
import json
import multiprocessing
import pickle
import signal
import threading

import numpy as np
import pytest

import tourneys
from support import assert_tour


@pytest.mark.parametrize(
    ("arguments", "options"),
    [
        ("", {}),
        ("--first 3 --algorithm divide --obfuscate", {"sample": 3, "algorithm": "divide", "obfuscate": True}),
        ("--obfuscate paper --rounds 2", {"obfuscate": "paper", "rounds": 2}),
        ("--start a1 --end 0,0", {"start": "a1", "end": (0, 0)}),
        ("--open", {"open": True, "threads": 1}),
    ],
)
def test_a_tour_is_the_programs(sh, arguments, options):
    grid = tourneys.generate(30, 22, seed=9, **options).grid()
    assert grid.shape == (22, 30)
    assert np.array_equal(grid, np.loadtxt(io.StringIO(sh(f"tourneys generate 30x22 --seed 9 {arguments}").stdout)))


def test_the_operations_and_statistics_are_the_programs(sh):
    tourney = tourneys.generate("16x12", algorithm="braid", kind="tourney")
    tourney.write("in.txt", "json")
    for command, result in {
        "join": tourney.join(seed=4),
        "join --once": tourney.join_once(seed=4),
        "shatter --overlap --rounds 2": tourney.shatter(overlap=True, rounds=2, seed=4),
        "obfuscate --method paper --first 1": tourney.obfuscate("paper", seed=4, sample=1),
    }.items():
        assert sh(f"tourneys {command} in.txt --seed 4 --format json").stdout == result.to_text("json")
    assert sh("tourneys rails in.txt --graph").stdout == tourney.rail_graph()
    assert sh("tourneys rails in.txt --switch 3").stdout == tourney.switch(tourney.rails()[2]).to_text()
    figures = json.loads(sh("tourneys stats in.txt --json").stdout)
    assert figures == tourneys.stats(tourney).summary()
    assert (figures["flux"]["mean"], figures["rails"]["mean"]) == (tourney.flux(), tourney.rail_count())
    assert sh("tourneys convert in.txt --format svg --crop a1..e5 --rails --colours red").stdout == tourney.to_text(
        "svg", crop=("a1", "e5"), rails=True, colours="red"
    )


def test_the_views_of_a_tour_agree():
    tour = tourneys.generate(9, 7, open=True, seed=1)
    assert_tour(tour.grid(), closed=False)
    assert [tour.grid()[y, x] for x, y in tour] == list(range(1, len(tour) + 1))
    assert tour.path().tolist() == [list(cell) for cell in tour]
    assert (tour.start, tour.end, tour.is_closed) == (next(iter(tour)), list(tour)[-1], False)
    assert tour.grid().ravel()[tour.permutation()].tolist() == list(range(1, 64))
    assert tour.permutation()[tour.inverse_permutation()].tolist() == list(range(63))
    assert tourneys.Tour.from_path("9x7", tour.path()) == tour


def test_holes_have_no_number():
    board = tourneys.Board.from_picture("...\n.#.\n...")
    tour = tourneys.generate(board)
    assert board == tour.board == tourneys.Board(3, holes=["b2"]) == pickle.loads(pickle.dumps(board))
    assert (len(tour), tour.grid()[1, 1], tour.inverse_permutation()[4]) == (8, 0, -1)


def test_covers_compare_hash_pickle_and_draw():
    for make in (tourneys.generate, lambda side, seed: tourneys.generate(side, seed=seed, kind="tourney")):
        cover = make(300, seed=1)
        copy = pickle.loads(pickle.dumps(cover))
        assert (type(copy), copy.origin) == (type(cover), cover.origin)
        assert len({cover, copy, make(300, seed=2)}) == 2
        assert "top left 200x200 of 300x300" in cover._repr_svg_()
        assert tourneys.Cover.from_cycles(300, cover.cycles()) == cover
    assert tourneys.generate(8)._repr_svg_().count("<text") == 80


def test_a_drawn_seed_is_kept():
    tour = tourneys.generate(10)
    assert tour == tourneys.generate(10, seed=tour.origin.seed) != tourneys.generate(10)


def test_a_batch_is_one_array_of_the_same_samples():
    grids = tourneys.generate_batch(10, 8, count=30, first=5, seed=2)
    assert grids.shape == (30, 8, 10)
    assert np.array_equal(grids[20], tourneys.generate(10, 8, seed=2, sample=25).grid())
    assert tourneys.generate_batch(6, count=0).shape == (0, 6, 6)


def test_files_are_written_read_and_judged(tmp_path):
    tours = [tourneys.generate(8, seed=seed) for seed in range(3)]
    for name in ("a.txt", "a.csv", "a.json", "a.tour"):
        tourneys.write(tours, tmp_path / name)
        with (tmp_path / name).open("rb") as file:
            assert tourneys.read(tmp_path / name) == tourneys.read(file) == tours
    assert (
        tourneys.read(text=str(tours[0].grid())) == tourneys.read(text=str(list(tours[0].permutation()))) == tours[:1]
    )
    (entry,) = tourneys.verify(text="a1 b3 c4")
    assert (bool(entry), entry.verdict, entry.problem) == (False, "invalid", "step 2, b3 to c4, is not a knight's move")


def test_counts_are_whole_numbers_of_any_size(sh):
    assert tourneys.count(3, 100) == int(sh("tourneys count 3x100").stdout) > 2**64
    assert tourneys.count(5, open=True, start="a1") == len(set(tourneys.all_tours(5, open=True, start="a1"))) == 304


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: tourneys.generate(7), tourneys.NoTourError, "49 is odd"),
        (lambda: tourneys.generate(400, algorithm="warnsdorff", time_limit=0.05), tourneys.GaveUpError, "gave up"),
        (lambda: tourneys.generate(0), tourneys.UsageError, "width"),
        (lambda: tourneys.generate(8, seed=-1), tourneys.UsageError, "seed"),
        (lambda: tourneys.generate(8, start=(-1, 0)), tourneys.UsageError, "-1,0"),
        (lambda: tourneys.generate(8, algorithm="magic"), tourneys.UsageError, "choose from"),
        (lambda: tourneys.generate(8, time_limit=float("nan")), tourneys.UsageError, "time_limit"),
        (lambda: tourneys.generate(8.5), TypeError, "whole number"),
        (lambda: tourneys.generate(8, sead=1), TypeError, "sead"),
        (lambda: tourneys.generate(10**6), tourneys.LimitError, "past the limits"),
        (lambda: tourneys.generate_batch(50, count=10**15), tourneys.LimitError, "memory"),
        (lambda: tourneys.read(text="a1 b3 c4"), tourneys.InvalidTourError, "b3 to c4"),
        (lambda: tourneys.read(text=b"\0\1\2"), tourneys.UnreadableError, "binary"),
        (lambda: tourneys.read("missing.txt"), FileNotFoundError, "missing.txt"),
        (lambda: tourneys.Tour.from_path(8, []), tourneys.InvalidTourError, "no squares"),
        (lambda: tourneys.generate(8).write("tour.jpg"), tourneys.UsageError, "no .jpg format"),
    ],
)
def test_errors_are_named_and_pickle(call, error, cause):
    with pytest.raises(error, match=cause) as caught:
        call()
    assert type(caught.value) is type(pickle.loads(pickle.dumps(caught.value))) is error


@pytest.mark.parametrize(
    "call",
    [
        lambda: tourneys.measure(50, samples=10**12),
        lambda: tourneys.generate(500, algorithm="warnsdorff", time_limit=float("inf")),
        lambda: tourneys.generate(100).obfuscate(rounds=2**32 - 1),
        lambda: tourneys.count(5, 10**6),
    ],
)
def test_an_endless_call_lets_other_threads_run_and_stops_on_ctrl_c(call):
    def interrupt():
        tourneys.generate(8)
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, interrupt).start()
    with pytest.raises(KeyboardInterrupt):
        call()
    signal.signal(signal.SIGINT, before)
    assert_tour(tourneys.generate(8).grid())


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_works_and_draws_its_own_seeds():
    tourneys.generate(600)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert len(set(pool.map_async(tourneys.generate, [600] * 4).get(60))) == 4


def test_the_example_in_the_docstring_runs():
    assert doctest.testmod(tourneys) == (0, 3)


def test_closed_may_be_said_as_the_program_allows():
    assert tourneys.generate(6, closed=True, seed=1) == tourneys.generate(6, seed=1)
    assert tourneys.count(6, closed=True) == 9862
    with pytest.raises(tourneys.UsageError, match="contradicts"):
        tourneys.generate(6, closed=True, open=True)
