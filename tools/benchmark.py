"""Reruns the tables of docs/performance.md, and checks each answer that it times. A missed target exits with 1."""

import argparse
import contextlib
import shutil
import sys
import tempfile
from functools import partial
from pathlib import Path

import bench_art
import bench_counting
import bench_design
import bench_pictures
import bench_puzzles
import bench_reading
import bench_shapes
import bench_speed
import bench_uniform
import bench_web
from bench_shapes import disc, scattered
from measuring import best, check, maker, missed, per_cell, report
from program import PROGRAM, Run, run, tourneys


def requests(_: argparse.Namespace) -> None:
    ends, closed = best(maker("1001 --start 0,0 --end 700,300", verdict="open"), maker("1000"), rounds=10)
    report("open 1001x1001 with given ends, beside closed 1000x1000", ends.seconds / closed.seconds, "times", most=2)
    for request in ("3x100001 --open", "4x100000 --open", f"--board {disc(500)}", f"--board {scattered(200)}"):
        report(request, maker(request, verdict="open" if "open" in request else "closed")().seconds, "s", most=2)


def reading(_: argparse.Namespace) -> None:
    """The files are large, since a child's peak memory never shows as less than this script's own."""
    for format, sides in [
        ("grid", (1266, 4000)),
        ("moves", (2530, 8000)),
        ("algebraic", (1020, 3000)),
        ("json", (1000, 3000)),
        ("coords", (1020, 3000)),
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
        if format == "coords":
            report("coords, peak memory", large.peak_bytes / cells, "B a cell", most=25)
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

    speed = (bench_speed.paper, bench_speed.pattern, bench_speed.scale, bench_speed.narrow, bench_speed.stages)
    parts = {part.__name__: part for part in (bench_speed.main_job, *speed, requests, reading, python, page)}
    parts |= {
        "uniform": bench_uniform.run,
        "counting": bench_counting.run,
        "chessboard": bench_counting.chessboard,
        "shapes": bench_shapes.run,
        "pictures": bench_pictures.run,
        "art": bench_art.run,
        # These come last, since a child's peak memory never shows as less than this script's, which they raise.
        "design": bench_design.run,
        "records": bench_design.records,
        "notations": bench_reading.run,
        "puzzles": bench_puzzles.run,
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
