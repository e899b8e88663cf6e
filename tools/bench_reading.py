"""Reading text: that it is linear, and as fast as the released program, whose path is `options.release`."""

import argparse
import json
import os
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import program
from measuring import AS_FAST, best, check, report

# TOURNEYS_BENCH_SIDE shrinks the files, to try the benchmark itself.
SIDE = int(os.environ.get("TOURNEYS_BENCH_SIDE", "1000"))
FORMATS = ["grid", "csv", "algebraic", "coords", "moves", "json"]


def made(request: str, format: str) -> str:
    program.tourneys(f"generate {request} --seed 1 --format {format} -o made.txt")
    return Path("made.txt").read_text()


def swapped(text: str, separator: str) -> str:
    """The text with two neighbours near its middle exchanged."""
    parts = text.split(separator)
    at = len(parts) // 2 + 3
    parts[at : at + 2] = parts[at + 1], parts[at]
    return separator.join(parts)


def files(side: int) -> Iterator[tuple[str, str, list[str]]]:
    """The name of each case, its text, and its verdicts. Each has about side * side squares."""
    count = side * side // 64
    for format in FORMATS:
        yield f"{format}, one tour", made(str(side), format), ["closed"]
        yield f"{format}, many tours", made(f"8 --count {count}", format), ["closed"] * count
    grids = made(f"8 --count {count}", "grid").split("\n\n")
    yield "grid, many with titles", "".join(f"Tour {n}\n{grid}\n\n" for n, grid in enumerate(grids)), ["closed"] * count
    labelled = (
        "  a  b  c  d  e  f  g  h\n" + "".join(map("{} {}\n".format, "87654321", g.splitlines())) for g in grids
    )
    yield "grid, many with labels", "\n".join(labelled), ["closed"] * count
    for format, separator in ("csv", ","), ("algebraic", " "), ("coords", "\n"):
        yield f"{format}, one wrong tour", swapped(made(str(side), format), separator), ["invalid"]


def verifier(path: Path, name: str, verdicts: list[str]) -> Callable[[], program.Run]:
    """Checks a program's verdicts on a file, and returns the run to time."""
    work = partial(program.run, [path, "verify", "--json", "--threads", "1", name], code=int("invalid" in verdicts))
    records = [json.loads(line) for line in work().output.splitlines() if line.startswith("{")]
    check([record["verdict"] for record in records] == verdicts, f"{path} on {name}")
    return work


def pictures(side: int) -> Iterator[tuple[str, str]]:
    """Boards of an odd number of squares, which are refused as soon as they are read."""
    rows = ["." * side] * (side - 1) + ["#" + "." * (side - 1)]
    for name, separator in ("plain", ""), ("spaced", " "), ("csv", ","):
        yield f"a board, {name}", "".join(separator.join(row) + "\n" for row in rows)


def beside_release(case: str, arguments: str, code: int, release: Path | None) -> None:
    paths = [program.PROGRAM, release] if release else [program.PROGRAM]
    ours, *theirs = best(*(partial(program.run, [path, *arguments.split()], code=code) for path in paths))
    report(f"reading {case}", ours.seconds * 1e3, "ms")
    for old in theirs:
        report(f"reading {case}: time beside the release", ours.seconds / old.seconds, "times", most=AS_FAST)


def boards_and_puzzles(release: Path | None) -> None:
    for case, text in pictures(SIDE // 2 * 4):
        Path("board.txt").write_text(text)
        beside_release(case, "generate --board board.txt", 1, release)
    # The last puzzle has a clue that is too high, so all are read and none is solved.
    puzzle = program.tourneys("puzzle 8 --seed 1").output
    Path("puzzles.txt").write_text(f"{puzzle}\n" * (SIDE * SIDE // 64) + puzzle.replace("64", "65"))
    beside_release("many puzzles", "solve puzzles.txt", 2, release)
    Path("dots.txt").write_text(".\n" * 25 * SIDE * SIDE)
    for command in "solve", "generate --board":
        (done,) = best(partial(program.tourneys, f"{command} dots.txt", memory=3 << 30, code=2))
        report(f"reading one dot a line: {command} refuses in", done.seconds, "s", most=0.5)


def run(options: argparse.Namespace) -> None:
    for (case, text, verdicts), (_, quarter, fewer) in zip(files(SIDE), files(SIDE // 4 * 2), strict=True):
        Path("large.txt").write_text(text)
        Path("small.txt").write_text(quarter)
        works = [verifier(program.PROGRAM, "large.txt", verdicts), verifier(program.PROGRAM, "small.txt", fewer)]
        works += [verifier(options.release, "large.txt", verdicts)] if options.release else []
        large, small, *release = best(*works)
        growth = large.seconds / len(text) / (small.seconds / len(quarter))
        speed = f"{len(text) / large.seconds / 1e6:.0f} MB/s"
        report(f"reading {case}: cost a byte at 4 times the size", growth, "times", most=1.5, note=speed)
        for old in release:
            report(f"reading {case}: time beside the release", large.seconds / old.seconds, "times", most=AS_FAST)
    boards_and_puzzles(options.release)
