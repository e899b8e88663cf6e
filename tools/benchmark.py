"""Reruns the tables of docs/performance.md, and checks each answer that it times. A missed target exits with 1."""

import argparse
import contextlib
import random
import shutil
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import bench_counting
import bench_pictures
import bench_puzzles
import bench_reading
import bench_uniform
import bench_web
import peers
from measuring import beside, best, check, maker, missed, per_cell, report
from program import PROGRAM, Run, run, tourneys


def paper(options: argparse.Namespace) -> None:
    for request, menu, side, ours, theirs, least in [
        ("divide --obfuscate", "dty", 1000, 1, 1, 300),
        ("divide --obfuscate", "dty", 50, 10_000, 300, 200),
        ("divide --obfuscate=paper-overlap", "dty", 100, 100, 50, 10),
        ("warnsdorff", "wtn", 50, 100, 30, 10),
        ("neural --kind tourney", "tyn", 40, 100, 30, 10),
        ("warnsdorff --kind tourney", "wyn", 200, 20, 6, 200),
    ]:
        verdict = "tourney" if "tourney" in request else "closed"
        work = maker(f"{side} --algorithm {request} --count {ours}", "moves", verdict=verdict)
        before = best(work, rounds=10 if ours == 1 else 1)
        peer = options.paper and peers.paper(options.paper, menu, side, theirs)
        fastest = min(before + best(work, rounds=10 if ours == 1 else 2))
        beside(f"{request}, {ours:,} of {side}x{side}", fastest.seconds / ours, peer, side**2, least)


def pattern(options: argparse.Namespace) -> None:
    mixed, divide = best(maker("4000"), maker("4000 --algorithm divide"), rounds=10)
    peer = options.min_crossings and peers.min_crossings(options.min_crossings, 4000)
    beside("random, 4000x4000", mixed.seconds, peer, 4000**2, 1)
    beside("divide, 4000x4000", divide.seconds, peer, 4000**2, 20)


def scale(_: argparse.Namespace) -> None:
    one, two = best(maker("8192"), maker("8192", threads=2), rounds=15)
    report("8192x8192, two threads beside one", one.seconds / two.seconds, "times", least=1.6)
    huge, read = best(maker("32768", threads=2), lambda: tourneys("verify made --threads 2"), rounds=2)
    report(
        "32768x32768, cost a cell beside 8192x8192",
        huge.seconds / 16 / two.seconds,
        "times",
        most=1.5,
        note=f"{huge.seconds:.1f} s",
    )
    report("32768x32768, peak memory", huge.peak_bytes / 2**30, "B a cell", most=1.5)
    report("verify it from packed, time beside making it", read.seconds / huge.seconds, "times", most=1)
    report("verify it from packed, memory beside making it", read.peak_bytes / huge.peak_bytes, "times", most=1)
    for algorithm, most in [("warnsdorff", 2), ("matching", float("inf"))]:
        request = f"--algorithm {algorithm} --kind tourney"
        small, large = best(
            maker(f"200 {request} --count 100", verdict="tourney"),
            maker(f"2000 {request}", verdict="tourney"),
            rounds=2,
        )
        note = f"{per_cell(large.seconds, 2000**2)} and {per_cell(small.seconds, 2000**2)} a cell"
        report(
            f"{algorithm} tourney, cost a cell at 2000 beside 200",
            large.seconds / small.seconds,
            "times",
            most=most,
            note=note,
        )


def requests(_: argparse.Namespace) -> None:
    def draw(name: str, side: int, is_cell: Callable[[int, int], bool]) -> None:
        Path(name).write_text("\n".join("".join(".#"[not is_cell(x, y)] for x in range(side)) for y in range(side)))

    inner, dice = [(x, y) for x in range(5, 195) for y in range(5, 195)], random.Random(1)
    holes = {hole for colour in (0, 1) for hole in dice.sample([c for c in inner if sum(c) % 2 == colour], 200)}
    draw("holes-200", 200, lambda x, y: (x, y) not in holes)
    draw("disc-500", 500, lambda x, y: (x - 249.5) ** 2 + (y - 249.5) ** 2 <= 250**2)
    ends, closed = best(maker("1001 --start 0,0 --end 700,300", verdict="open"), maker("1000"), rounds=10)
    report("open 1001x1001 with given ends, beside closed 1000x1000", ends.seconds / closed.seconds, "times", most=2)
    for request in ("3x100001 --open", "4x100000 --open", "--board disc-500", "--board holes-200"):
        report(request, maker(request, verdict="open" if "open" in request else "closed")().seconds, "s", most=2)


def reading(_: argparse.Namespace) -> None:
    """The files are large, since a child's peak memory never shows as less than this script's own."""
    for format, sides in [
        ("grid", (1266, 4000)),
        ("moves", (2530, 8000)),
        ("algebraic", (1020, 3000)),
        ("json", (1000, 3000)),
    ]:
        for side in sides:
            tourneys(f"generate {side} --seed 1 --format {format} -o {side}")
        small, large = best(*(partial(tourneys, f"verify {side} --threads 1") for side in sides))
        check(all("a closed tour" in read.output for read in (small, large)), f"reading {format}")
        sizes, cells = [Path(str(side)).stat().st_size for side in sides], sides[1] ** 2
        for what, ratio, each in [
            ("time", large.seconds / small.seconds, per_cell(large.seconds, cells)),
            ("memory", large.peak_bytes / small.peak_bytes, f"{large.peak_bytes / cells:.0f} B"),
        ]:
            work = f"{format} up to {sides[1]}x{sides[1]}, {what} for ten times the file"
            report(work, ratio * 10 * sizes[0] / sizes[1], "times", most=12, note=f"{each} a cell")
    Path("claims").write_text('{"format":1,"width":100000,"height":100000,"cycles":[[[0,0]]]}')
    Path("nested").write_text("[" * 10**7)
    for request in ("verify claims", "verify nested", "generate 30000 -o made.png"):
        report(f"refuse under a 1 GB cap: {request}", tourneys(request, memory=10**9, code=2).seconds, "s", most=1)


def python(_: argparse.Namespace) -> None:
    script = """
import time, numpy, tourneys
start = time.perf_counter()
grids = tourneys.generate_batch(50, count=10_000, seed=1, threads=1)
print(time.perf_counter() - start)
assert tourneys.read(text=" ".join(map(str, grids[9999].flat))) == [tourneys.generate(50, seed=1, sample=9999)]
"""

    def batch() -> Run:
        done = run([sys.executable, "-c", script])
        return done._replace(seconds=float(done.output))

    ours, grid, none = best(batch, maker("50 --count 10000", "grid"), maker("50 --count 10000"), rounds=10)
    report("10,000 grids of 50x50 in Python, beside the program's", ours.seconds / grid.seconds, "times", most=1.3)
    report("the same, beside the program writing nothing", ours.seconds / none.seconds, "times", most=1.3)


def stages(_: argparse.Namespace) -> None:
    formats, ns = ("packed", "moves", "grid"), 1e9 / 4000**2
    none, *written = best(maker("4000"), *(maker("4000", format) for format in formats))
    for format, done in zip(formats, written, strict=True):
        report(f"writing {format}", (done.seconds - none.seconds) * ns, "ns a cell")
    offered = tourneys("generate 6", level="?", code=2).output.split("only ")[1].strip().split(", ")
    runs = best(*(maker(f"4000 --rounds {rounds}", level=level) for level in offered for rounds in (32, 160)))
    for level, usual, longer in zip(offered, runs[::2], runs[1::2], strict=True):
        mixing = (longer.seconds - usual.seconds) / 4
        note = f"of which mixing {mixing * ns:.1f}; {runs[0].seconds / usual.seconds:.1f} times as fast as scalar"
        report(f"random, 4000x4000, {level}", usual.seconds * ns, "ns a cell", note=note)


def page(_: argparse.Namespace) -> None:
    from playwright.sync_api import sync_playwright

    if not (chromium := shutil.which("chromium")):
        print("the page is not timed: there is no chromium on PATH")
        return
    count_frames = """new Promise((done) => {
        let frames = 0;
        const next = () => requestAnimationFrame(() => (frames++, next()));
        next();
        setTimeout(() => done(frames), 3000);
    })"""
    tourneys("generate 500 --seed 1 -o made.html")
    with sync_playwright() as playwright:
        tab = playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu"]).new_page(offline=True)
        tab.goto(Path("made.html").resolve().as_uri())
        tab.locator("#scrub").fill("200000")
        tab.click("#play")
        report("html, playing the end of 500x500 with no GPU", tab.evaluate(count_frames) / 3, "frames/s", least=24)
        check(int(tab.input_value("#scrub")) > 200_000, "the page did not play")


def main() -> int:
    def existing(name: str) -> Path:
        if not Path(name).is_file():
            raise argparse.ArgumentTypeError(f"there is no file {name}")
        return Path(name).resolve()

    parts = {part.__name__: part for part in (paper, pattern, scale, requests, reading, python, stages, page)}
    parts |= {
        "uniform": bench_uniform.run,
        "counting": bench_counting.run,
        "chessboard": bench_counting.chessboard,
        "notations": bench_reading.run,
        "puzzles": bench_puzzles.run,
        "pictures": bench_pictures.run,
        "browser": bench_web.run,
    }
    parser = argparse.ArgumentParser(prog="tools/run benchmark", description=__doc__)
    parser.add_argument("--paper", type=existing, metavar="PATH", help="the program of Ian-Parberry/Tourney")
    parser.add_argument(
        "--min-crossings", type=existing, metavar="PATH", help="board.js of nmamano/MinCrossingsKnightsTour"
    )
    parser.add_argument("--release", type=existing, metavar="PATH", help="the program of the last release")
    parser.add_argument("--only", nargs="+", choices=parts, default=parts, help="the parts to run")
    options = parser.parse_args()
    print(run([PROGRAM, "--version"]).output, end="")
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for name in options.only:
            print(f"\n{name}")
            parts[name](options)
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
