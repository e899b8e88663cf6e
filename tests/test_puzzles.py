"""Puzzles, in the program and in Python. The library's own tests check the solver and the grades."""

import pickle
import re
import shutil
from pathlib import Path

import pytest

import tourneys
from support import ROOT, assert_tour

SAMPLES = ROOT / "crates/tourneys/tests/data/puzzles"
SPARSE = (SAMPLES / "unique-6x6.txt").read_text()
CLASH = "1 . . . .\n. . . . .\n. . 12 . .\n. . 14 . .\n. . . . .\n"


@pytest.mark.parametrize("blank", [".", "_", "-", "?", "0", "-1", ""])
def test_solve_reads_every_blank(sh, blank):
    rows = [[blank if field == "." else field for field in line.split()] for line in SPARSE.splitlines()]
    Path("in").write_text("Sunday's puzzle\n" + "\n".join((" " if blank else ",").join(row) for row in rows) + "\n")
    solved = sh("tourneys solve in").stdout
    assert solved == sh(f"tourneys solve {SAMPLES}/unique-6x6.txt").stdout
    assert all(given in (".", found) for given, found in zip(SPARSE.split(), solved.split(), strict=True))


def test_solve_answers_each_question(sh):
    ask = "echo a1 | tourneys solve - --size 5"
    assert sh(f"{ask} --count").stdout == "304\n"
    assert len(set(sh(f"{ask} --all --format algebraic").stdout.splitlines())) == 304
    assert sh(f"{ask} --unique", code=1).stdout.startswith("more than one solution: ")
    assert sh(f"tourneys solve {SAMPLES}/unique-8x8.txt --unique").stdout == "one solution\n"
    assert_tour(sh("echo a1 b3 c5 | tourneys solve - --size 8 --closed").stdout)
    steps = sh(f"tourneys solve {SAMPLES}/unique-8x8.txt --explain").stdout.splitlines()
    assert len(steps) == (SAMPLES / "unique-8x8.txt").read_text().count(".")
    assert sh(f"tourneys solve {SAMPLES}/unique-8x8.txt --hint").stdout == steps[0] + "\n"
    assert sh(f"tourneys solve {SAMPLES}/unique-8x8.txt --step 9").stdout == steps[8] + "\n"


def test_an_answer_never_replaces_its_puzzle(sh):
    Path("in").write_text(SPARSE)
    sh("tourneys solve in -o in", code=2)
    assert Path("in").read_text() == SPARSE


def test_one_bad_puzzle_does_not_hide_the_answers_to_the_others(sh):
    Path("in").write_text(f"{CLASH}\n{SPARSE}")
    done = sh("tourneys solve in --count", code=1)
    assert (done.stdout, "puzzle 1 of in: no solution" in done.stderr) == ("0\n1\n", True)


@pytest.mark.parametrize(
    ("command", "code", "message"),
    [
        (f"printf '{CLASH}' | tourneys solve -", 1, "12 at c3 and 14 at c2 are on different colours"),
        ("echo a1 | tourneys solve - --size 8 --count --time-limit 0.05", 3, "gave up after 0.05 s"),
        (r"printf '1 . . .\n. 7 . .\n7 . . .\n' | tourneys solve -", 2, "7 is given twice"),
        (r"printf '1 . . .\n. 70 . .\n. . . .\n' | tourneys solve -", 2, "70 at b2 is out of range"),
        (r"printf '1 . . .\n. 7 .\n. . . .\n' | tourneys solve -", 2, "line 2"),
        ("echo a1 | tourneys solve - --size 33", 2, "at most 1024 squares"),
        ("echo a1 | tourneys solve - --size 5 --step 25", 2, "the last is 24"),
        ("echo a1 | tourneys solve - --size 5 --count -o out.png", 2, "plain text"),
        ("tourneys puzzle 33", 2, "at most 1024 squares"),
        ("tourneys puzzle 7 --start b1", 1, "corners' colour\n"),
        ("tourneys puzzle --text no", 2, "fits no board"),
        ("tourneys puzzle 8 --text 'far too short'", 2, "11 letters"),
        (r"printf 'caf\xe9 au lait' | tourneys puzzle --text-file -", 2, "UTF-8"),
        ("tourneys puzzle 6 --title Monday", 2, "need a sheet"),
        ("tourneys puzzle 6 -o out.html", 2, "cannot be written as html"),
        ("tourneys puzzle 6 -o out.pdf --answers ./out.pdf", 2, "same file"),
        ("tourneys puzzle 6 -o out.pdf --answers nowhere/key.pdf", 2, "no folder"),
        ("tourneys puzzle 6 -o out.pdf --per-page 500", 2, "too small"),
    ],
)
def test_a_failure_is_one_line_and_leaves_no_file(sh, command, code, message):
    done = sh(command, code=code)
    assert (done.stdout, done.stderr.count("\n"), message in done.stderr) == ("", 1, True), done.stderr
    assert not list(Path().iterdir())


def test_puzzles_as_text_are_grids_and_nothing_else_and_match_python(sh):
    text = sh("tourneys puzzle 6 --difficulty hard --count 3 --seed 4 --answers key.txt | tee made.txt").stdout
    assert re.fullmatch(r"(?:(?:[ .\d]{17}\n){6}\n){3}", text + "\n")
    assert sh("tourneys solve made.txt").stdout == Path("key.txt").read_text()
    made = tourneys.puzzles(6, difficulty="hard", count=3, seed=4)
    assert "\n".join(map(str, made)) == text
    assert tourneys.read_puzzles("made.txt") == made
    assert sh(made[2].origin.command).stdout == str(made[2])


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="it needs Poppler")
def test_a_pdf_has_real_pages_and_real_text(sh):
    sh("tourneys puzzle 8 --count 12 --seed 5 --seeds -o week.pdf")
    *pages, answers, _ = sh("pdftotext week.pdf -").stdout.split("\f")
    assert [page.count("medium") for page in (*pages, answers)] == [6, 6, 12]
    assert all("seed 5" in page and "1 to 64" in page and "answers" not in page for page in pages)
    assert "(A4)" in sh("pdfinfo week.pdf").stdout
    sh("tourneys puzzle --text 'Ход конём, вот и всё' --paper letter --title Загадка -o w.pdf --answers key.pdf")
    assert re.search(r"Pages: +1\n.*\(letter\)", sh("pdfinfo w.pdf").stdout, re.DOTALL)
    assert set("ЗагадкаХодконёмвотивсё") <= set(sh("pdftotext w.pdf -").stdout)
    assert "Ход конём, вот и всё" in sh("pdftotext key.pdf -").stdout


def test_python_solves_grades_and_hints():
    puzzle = tourneys.puzzle(6, difficulty="easy", closed=True, start="b2", seed=2)
    answer, steps = puzzle.solve(), puzzle.explain()
    assert_tour(answer.grid().tolist())
    assert (puzzle.clues[1], puzzle.grade().difficulty, puzzle.is_unique()) == ((1, 4), "easy", True)
    assert puzzle.hint() == steps[0]
    assert puzzle.hint({steps[0].number: steps[1].square}).rule == "mistake"
    assert puzzle.hint({step.number: step.square for step in steps}) is None
    assert tourneys.solve(text=str(puzzle)) == answer
    assert tourneys.Puzzle.from_grid(answer.grid() * (answer.grid() != 9)).solve() == answer

    corner = tourneys.Puzzle(5, {1: "a1"})
    assert (corner.count(), corner.count(2), len(set(corner.solutions())), corner.grade()) == (304, 2, 304, None)
    with pytest.raises(tourneys.NoTourError, match="different colours"):
        tourneys.solve(text=CLASH)
    with pytest.raises(tourneys.GaveUpError):
        tourneys.Puzzle(8, {}).count(time_limit=0.05)
    with pytest.raises(tourneys.UsageError, match="given twice"):
        tourneys.Puzzle.from_grid([[1, 0, 0, 0], [None, 1, 0, 0], [0, 0, 0, 0]])
    with pytest.raises(TypeError, match="no option 'grade'"):
        tourneys.puzzle(6, grade="easy")


def test_python_knows_magic_tours():
    assert tourneys.magic(tourneys.Puzzle(8, {}, magic=True).solve()) == "magic"
    assert tourneys.magic(tourneys.generate(8, seed=1)) is None


def test_python_writes_what_the_program_writes_and_pickles(sh):
    text = "a roll-ing stone gath-ers no moss, so they all say"
    words = tourneys.puzzle(text=text, syllables=True, seed=3)
    assert [words.piece(square) for square in words.solve()] == text.replace("-", " ").split()
    words.write("python.pdf", title="Proverb", paper="letter")
    sh(f"tourneys puzzle --text '{text}' --syllables --seed 3 --title Proverb --paper letter -o program.pdf")
    assert Path("python.pdf").read_bytes() == Path("program.pdf").read_bytes()
    for puzzle in (words, tourneys.puzzle(6), tourneys.Puzzle(6, {4: "c3"}, closed=True)):
        copy = pickle.loads(pickle.dumps(puzzle))
        assert (copy, copy.origin) == (puzzle, puzzle.origin)
        assert "<svg" in puzzle._repr_svg_()
