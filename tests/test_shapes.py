"""Shapes, fitting and symmetry, in the program and in Python. The library's own tests go deeper."""

import hashlib
import io
import re
from pathlib import Path

import numpy as np
import pytest

import tourneys
from support import ROOT, assert_tour

BOARDS = ROOT / "crates" / "tourneys" / "tests" / "data" / "boards"
PICTURE = ROOT / "docs" / "gallery" / "knight.png"

# These change only on purpose, and then with a new version.
PINNED = {
    "30 --symmetry half": "f38bf0e9f682",
    "30 --symmetry quarter --obfuscate": "a70f55cfe6cb",
    "30x21 --symmetry mirror": "b3267520ecdb",
    "21 --symmetry half --open": "320d9ce0806a",
    "10 --fewest angle-53 --require c3-d5": "77647eb368a4",
    "50 --letters HI": "cc20ed8de168",
    f"--board {BOARDS}/heart.txt --fit": "b791b5e12d74",
}


@pytest.mark.parametrize("request_", PINNED, ids=lambda request: request.rpartition("/")[2])
def test_a_seed_gives_its_pinned_bytes(sh, request_):
    for level, threads in [("", 3), ("scalar", 1)]:
        done = sh(f"TOURNEYS_SIMD={level} tourneys generate {request_} --seed 1 --threads {threads} --format moves")
        assert hashlib.sha256(done.stdout.encode()).hexdigest()[:12] == PINNED[request_]


def test_a_fit_names_its_changes_and_its_saved_board_gives_the_same_tour(sh):
    done = sh(f"tourneys generate --board - --fit --save-board new.txt --seed 3 < {BOARDS}/heart.txt")
    old, new = (path.read_text().split() for path in (BOARDS / "heart.txt", Path("new.txt")))
    changed = {f"{x},{y}" for y in range(30) for x in range(30) if old[y][x] != new[y][x]}
    assert set(re.findall(r"\((\d+,\d+)\)", done.stderr)) == changed
    assert len(changed) == 3
    assert sh("tourneys generate --board new.txt --seed 3").stdout == done.stdout


def test_no_output_replaces_the_picture_or_the_board(sh):
    sh(f"cp {PICTURE} me.png; cp {BOARDS}/heart.txt .")
    sh("tourneys generate 40 --shape me.png -o me.png", code=2)
    assert "--save-board" in sh("tourneys generate --board heart.txt --fit --save-board heart.txt", code=2).stderr
    assert Path("me.png").read_bytes() == PICTURE.read_bytes()
    assert Path("heart.txt").read_bytes() == (BOARDS / "heart.txt").read_bytes()


def test_closed_and_two_sides_are_accepted(sh):
    assert sh("tourneys generate 5 6 --closed --seed 1").stdout == sh("tourneys generate 5x6 --seed 1").stdout
    assert sh("tourneys count 5 6 --closed").stdout == "8\n"
    assert sh("tourneys measure 6 8 --closed --seed 1").stdout == sh("tourneys measure 6x8 --seed 1").stdout
    assert_tour(sh("tourneys generate 5 5 --open").stdout, closed=False)


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        ("8 --closed --open", 2, "--closed"),
        ("5x5 5", 2, "'5x5 5' is not a size"),
        ("--letters A", 2, "--letters needs one number"),
        ("30x20 --letters A", 2, "--letters needs one number"),
        ("0 --letters A", 2, "at least 1"),
        ("900000 --letters A", 2, "past the limit"),
        ("8 --invert", 2, "--shape"),
        ("8 --save-board b", 2, "--fit"),
        ("7 --fit --save-board b -o ./b", 2, "one place"),
        ("7 --fit --kind tourney", 2, "--kind tourney"),
        ("30 --shape missing.png", 2, "missing.png: No such file"),
        ("30 --shape /dev/zero", 2, "neither PNG nor JPEG"),
        ("14 --letters knights", 1, "too thin for a knight"),
        ("6x8 --symmetry quarter", 1, "a quarter turn needs a square board"),
        ("8 --symmetry half --uniform", 2, "contradicts --symmetry"),
    ],
)
def test_a_refusal_is_one_line_and_writes_nothing(sh, arguments, code, words):
    done = sh(f"tourneys generate {arguments}", code=code)
    assert words in done.stderr
    assert (done.stdout, done.stderr.count("\n"), list(Path().iterdir())) == ("", 1, [])


def test_the_program_lists_and_counts_symmetric_tours(sh):
    assert sh("tourneys count 6 --symmetry quarter").stdout == "10\n"
    assert len(sh("tourneys generate 6 --symmetry quarter --all --format algebraic").stdout.split()) == 360


def test_python_makes_counts_and_names_symmetric_tours():
    tour = tourneys.generate(10, symmetry="quarter", seed=1)
    assert_tour(tour.grid())
    assert set(np.unique((np.rot90(tour.grid()).astype(int) - tour.grid()) % 100)) in ({25}, {75})
    assert tourneys.symmetries(tour) == ("quarter",)
    assert tourneys.symmetries(tourneys.generate(10, seed=1)) == ()
    assert tourneys.count(3, 14, symmetry="half") == len(list(tourneys.all_tours(3, 14, symmetry="half"))) == 24
    with pytest.raises(tourneys.UsageError, match="choose from half, quarter, mirror"):
        tourneys.generate(10, symmetry="round")


def test_python_fits_as_the_program_does(sh):
    done = sh(f"tourneys generate 40 --shape {PICTURE} --invert --open --save-board board.txt --seed 2 -o tour.json")
    for picture in (PICTURE, str(PICTURE), PICTURE.read_bytes(), io.BytesIO(PICTURE.read_bytes())):
        fitted = tourneys.fit(tourneys.silhouette(picture, 40, invert=True), open=True)
        assert (fitted.picture(), f"fit: {fitted}\n") == (Path("board.txt").read_text(), done.stderr)
    assert [fitted.tour(seed=2)] == list(tourneys.read("tour.json"))
    longest = tourneys.fit(4, remove_only=True, open=True)
    assert (longest.board.cells, longest.added, longest.is_proved) == (15, [], True)
    assert longest.removed == longest.board.holes
    with pytest.raises(tourneys.UnreadableError, match="neither PNG nor JPEG"):
        tourneys.silhouette(b"words", 40)
    with pytest.raises(tourneys.NoTourError, match="too thin"):
        tourneys.fit(tourneys.letters("knights", 14))


def test_python_generates_a_list():
    assert tourneys.generate(8, count=3, sample=2, seed=5) == [
        tourneys.generate(8, sample=n, seed=5) for n in (2, 3, 4)
    ]
    assert tourneys.generate(8, count=0) == []
    assert len({tour.origin.seed for tour in tourneys.generate(8, count=3)}) == 1
    with pytest.raises(tourneys.LimitError):
        tourneys.generate(8, count=10**15)
