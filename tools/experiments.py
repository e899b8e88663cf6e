"""Reruns the paper's experiments, and writes its tables and its kinds of figure to a folder."""

import argparse
import contextlib
import json
import sys
from pathlib import Path

import waves_picture
from program import tourneys

# The rows of the paper's two tables.
GENERATORS = {"warnsdorff": 50, "neural": 40, "divide": 50, "braid": 50, "four-cover": 48}


def figure(name: str, arguments: str) -> None:
    print(name, file=sys.stderr)
    tourneys(f"{arguments} -o {name}")


def pictures() -> None:
    for algorithm, side in {"warnsdorff": 32, "neural": 32, "euler": 32, "divide": 22}.items():
        figure(f"tour-{algorithm}.svg", f"generate {side} --algorithm {algorithm} --seed 1 --plain")
    for algorithm, side in {"divide": 22, "braid": 16, "four-cover": 16}.items():
        tourney = f"tourney-{algorithm}"
        figure(f"{tourney}.txt", f"generate {side} --algorithm {algorithm} --kind tourney --seed 1")
        figure(f"{tourney}.svg", f"convert {tourney}.txt --plain")
        figure(f"rail-graph-{algorithm}.dot", f"rails {tourney}.txt --graph")
        figure(f"joined-{algorithm}.svg", f"join {tourney}.txt --seed 1 --plain")
    figure("rails.svg", "generate 10 --seed 1 --rails --no-numbers")
    for algorithm in GENERATORS:
        figure(
            f"obfuscated-{algorithm}.svg",
            f"generate 32 --algorithm {algorithm} --obfuscate=paper-overlap --seed 1 --plain",
        )


def distributions(samples: int) -> None:
    for algorithm in ("warnsdorff", "neural"):
        figure(
            f"moves-{algorithm}.svg",
            f"measure {GENERATORS[algorithm]} --algorithm {algorithm} --samples {samples} --seed 1",
        )


def timings(samples: int) -> None:
    """Near 100 a Warnsdorff tour takes seconds, so that curve stops sooner and has fewer samples."""
    for name, options, share in [
        ("warnsdorff", "--sizes 20..60 --algorithm warnsdorff", 10),
        ("warnsdorff-joined", "--sizes 20..100 --algorithm warnsdorff --kind joined", 1),
        ("obfuscated-paper", "--sizes 20..100 --algorithm divide --obfuscate=paper-overlap", 1),
        ("obfuscated-full", "--sizes 20..100 --algorithm divide --obfuscate", 1),
    ]:
        figure(f"time-{name}.svg", f"time {options} --samples {max(1, samples // share)} --seed 1")


def tables(samples: int) -> str:
    text = ""
    for method in ("paper-overlap", "paper", "full"):
        rows = {}
        for algorithm, side in GENERATORS.items():
            name = f"figures-{algorithm}-{method}.json"
            figure(name, f"measure {side} --algorithm {algorithm} --obfuscate={method} --samples {samples} --seed 1")
            rows[f"{algorithm} {side}"] = json.loads(Path(name).read_text())
        for title, key, moves, digits in [
            ("Table 1", "moves", range(8), 4),
            ("Table 2", "relative", range(8), 4),
            ("Flux", "flux", range(4, 8), 1),
        ]:
            text += f"## {title}, {method}, {samples} samples\n\n"
            text += f"| Generator | {' | '.join(map(str, moves))} | Largest sd |\n{'|---' * (len(moves) + 2)}|\n"
            for name, figures in rows.items():
                cells = (f"{number:.{digits}f}" for number in [*figures[key]["mean"], max(figures[key]["sd"])])
                text += f"| {name} | {' | '.join(cells)} |\n"
            text += "\n"
    return text


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/run experiments", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=Path("results"), help="default: results")
    parser.add_argument("--samples", type=int, default=1000, help="default: 1000, as in the paper")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    with contextlib.chdir(options.folder):
        pictures()
        Path("waves.svg").write_text(waves_picture.svg())
        distributions(options.samples)
        timings(options.samples)
        Path("tables.md").write_text(text := tables(options.samples))
    print(text, end="")


if __name__ == "__main__":
    main()
