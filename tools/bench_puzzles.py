"""Solving puzzles beside OR-Tools CP-SAT, if it is installed, and making them."""

import argparse
import importlib.util
import re
import time
from functools import partial
from pathlib import Path

from measuring import best, check, report
from program import PROGRAM, ROOT, tourneys
from program import run as run_command

SAMPLES = ROOT / "crates" / "tourneys" / "tests" / "data" / "puzzles"
GRADES = ("easy", "medium", "hard")

WORDS = Path("/usr/share/dict/american-english")
"""Debian's package wamerican has it, with about 104,000 words."""

SENTENCES = (
    "actions speak louder than words or prayers",
    "there is no place like home when the day ends",
    "the children were playing in the old garden",
    "please bring some bread and milk on your way",
    "the old man walked slowly down to the harbor",
)


def grids(text: str) -> list[str]:
    return [grid + "\n" for grid in text.rstrip("\n").split("\n\n")]


def cp_sat(grid: str) -> tuple[float, list[int]]:
    """The seconds that CP-SAT takes, on one thread, to find a solution and prove it the only one; and that solution.

    Building the model is not timed. It is run in both usual ways, and the faster counts.
    """
    from ortools.sat.python import cp_model  # type: ignore[import-not-found, unused-ignore]

    fields = {(x, y): field for y, line in enumerate(grid.splitlines()) for x, field in enumerate(line.split())}
    numbers, model = range(1, len(fields) + 1), cp_model.CpModel()
    holds = {(square, number): model.new_bool_var("") for square in fields for number in numbers}
    for number in numbers:
        model.add_exactly_one(holds[square, number] for square in fields)
    for square, field in fields.items():
        model.add_exactly_one(holds[square, number] for number in numbers)
        around = [other for other in fields if abs((other[0] - square[0]) * (other[1] - square[1])) == 2]
        for number in numbers:
            for beside in (beside for beside in (number - 1, number + 1) if beside in numbers):
                model.add_bool_or([~holds[square, number], *(holds[other, beside] for other in around)])
        if field != ".":
            model.add_bool_or([holds[square, int(field)]])

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1

    def timed(expected: object) -> float:
        start = time.perf_counter()
        check(solver.solve(model) == expected, f"CP-SAT does not find exactly one solution of\n{grid}")
        return time.perf_counter() - start

    solver.parameters.enumerate_all_solutions = True
    listing = timed(cp_model.OPTIMAL)
    solver.parameters.enumerate_all_solutions = False
    first = timed(cp_model.OPTIMAL)
    answer = [place for place, chosen in holds.items() if solver.value(chosen)]
    model.add_bool_or([~holds[place] for place in answer])
    return min(listing, first + timed(cp_model.INFEASIBLE)), [number for _, number in answer]


def race(name: str, puzzles: list[str]) -> None:
    """Our time is that of the whole program, from its start to its exit."""
    Path("puzzles").write_text("\n".join(puzzles))
    [ours] = best(partial(tourneys, "solve puzzles --unique --threads 1"), rounds=3)
    check(ours.output == "one solution\n" * len(puzzles), name)
    work = f"solve and prove {len(puzzles)} {name}"
    if not importlib.util.find_spec("ortools"):
        report(work, ours.seconds, "s", note="(ortools is not installed)")
        return
    theirs = [cp_sat(puzzle) for puzzle in puzzles]
    answers = [list(map(int, grid.split())) for grid in grids(tourneys("solve puzzles").output)]
    check(answers == [answer for _, answer in theirs], f"CP-SAT has other answers to the {name}")
    total = sum(seconds for seconds, _ in theirs)
    report(work, total / ours.seconds, "times", least=3, note=f"{ours.seconds:.3f} s and {total:.2f} s")


def solving() -> None:
    """The samples and `minimal.txt` owe nothing to the ladder. In the latter, no clue can go without a second tour."""
    race("samples", [(SAMPLES / f"unique-{side}x{side}.txt").read_text() for side in (8, 10)])
    race("minimal puzzles, 7x7 to 10x10", grids((SAMPLES / "minimal.txt").read_text()))
    made = [tourneys(f"puzzle {side} --difficulty hard --count 5 --seed 1").output for side in range(7, 11)]
    race("of our hard puzzles, 7x7 to 10x10", [grid for text in made for grid in grids(text)])


def making() -> None:
    clues = {}
    for side, count, most in [(8, 40, 1), (12, 10, 30)]:
        for grade in GRADES:
            request = f"puzzle {side} --difficulty {grade} --seed 1 --threads 1"
            runs = [tourneys(f"{request} --first {sample}") for sample in range(count)]
            Path("puzzles").write_text("\n".join(made.output for made in runs))
            found = [line.partition(":")[0] for line in tourneys("solve puzzles --grade").output.splitlines()]
            check(found == [grade] * count, request)
            mean = clues[side, grade] = len(re.findall(r"\d+", Path("puzzles").read_text())) / count
            work, slowest = f"make {side}x{side} {grade}, the slowest of {count}", max(made.seconds for made in runs)
            report(work, slowest, "s", most=most, note=f"{mean:.1f} clues on average")
    report("clues of a hard 8x8", clues[8, "hard"], "on average", most=18)
    report("the same, beside an easy one", clues[8, "hard"] / clues[8, "easy"], "times", most=0.99)


def beside_release(release: Path) -> None:
    for side, count in [(6, 300), (8, 100), (12, 10)]:
        for grade in GRADES:
            request = f"puzzle {side} --difficulty {grade} --count {count} --seed 1 --threads 1"
            ours, theirs = best(partial(tourneys, request), partial(run_command, [release, *request.split()]), rounds=3)
            check(len(grids(ours.output)) == count, request)
            ratio = ours.cpu_seconds / theirs.cpu_seconds
            report(f"make {count} of {side}x{side} {grade}, beside the release", ratio, "times", most=2)


def letter_grids() -> None:
    """The first square is not marked, as in a newspaper. The sentence must be among the five readings."""
    times, firsts = [], 0
    for sentence in SENTENCES:
        grid = run_command([PROGRAM, "puzzle", "6", "--text", sentence, "--seed", "1"]).output
        Path("letters").write_text(re.sub(r"[\[\]]", " ", grid))
        [solved] = best(partial(tourneys, f"solve letters --dictionary {WORDS} --threads 1"), rounds=3)
        found = [text.replace(" ", "").lower() for text in re.findall(r"^\d\. (.*)", solved.output, re.MULTILINE)]
        check(sentence.replace(" ", "") in found, f"no reading is '{sentence}'")
        firsts += found[0] == sentence.replace(" ", "")
        times.append(solved.seconds)
    work = f"6x6 letters from 100,000 words, the slowest of {len(times)}"
    report(work, max(times), "s", most=2, note=f"the sentence came first for {firsts}")


def run(options: argparse.Namespace) -> None:
    solving()
    making()
    if options.release:
        beside_release(options.release)
    if WORDS.exists():
        letter_grids()
    else:
        print(f"letter grids are left out, as there is no {WORDS}; install wamerican")
