"""The benchmark's part for portraits, flows and films."""

import json
from argparse import Namespace
from functools import partial
from itertools import pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from bench_design import crossings
from measuring import best, check, report
from program import ROOT, tourneys

# The targets are set for this photograph. Without it, the gallery's own picture stands in.
PHOTOGRAPH = ROOT.parent / "shared" / "data" / "pictures" / "astronaut.png"
STAND_IN = ROOT / "docs" / "gallery" / "carving.png"

SPREAD = 3


def blurred(values: NDArray[np.float64]) -> NDArray[np.float64]:
    def weights(side: int) -> NDArray[np.float64]:
        bell = np.exp(-(np.subtract.outer(np.arange(side), np.arange(side)) ** 2) / (2 * SPREAD**2))
        return np.asarray(bell / bell.sum(axis=1, keepdims=True))

    return weights(values.shape[0]) @ values @ weights(values.shape[1]).T


def used_squares(name: str) -> NDArray[np.float64]:
    check("a closed tour" in tourneys(f"verify {name}").output, name)
    tour = json.loads(Path(name).read_text())
    used = np.zeros((tour["height"], tour["width"]))
    columns, rows = np.array(tour["cycles"][0]).T
    used[rows, columns] = 1
    return used


def portraits() -> None:
    source = PHOTOGRAPH if PHOTOGRAPH.exists() else STAND_IN
    Path("photograph.png").write_bytes(source.read_bytes())
    commands = [f"generate {side} --portrait photograph.png --seed 1 -o {side}.json" for side in (200, 600)]
    small, large = best(*(partial(tourneys, command) for command in commands), rounds=2)
    report(f"A portrait of {source.name}, 200 across", small.seconds, "s", most=5)
    report("The same, 600 across", large.seconds / small.seconds, "times", most=12, note=f"{large.seconds:.1f} s")
    used = used_squares("200.json")
    light = Image.open(source).convert("L").resize((used.shape[1], used.shape[0]), Image.Resampling.BOX)
    likeness = np.corrcoef(blurred(used).ravel(), blurred(255.0 - np.asarray(light)).ravel())[0, 1]
    report(f"Its correlation with the darkness, both blurred by {SPREAD}", 100 * likeness, "%", least=97)
    corners = [used[::down, ::across][:20, :20].mean() for down in (1, -1) for across in (1, -1)]
    report("Its emptiest corner of 20x20, in used squares", 100 * min(corners), "%", least=3)


def flows() -> None:
    (made,) = best(partial(tourneys, "generate 100 --flow rings --seed 1 -o rings.json"), rounds=2)
    check(bool(used_squares("rings.json").all()), "a flow in rings")
    report("A flow in rings on 100x100", made.seconds, "s", most=10)
    squares = [(x, y) for x, y in json.loads(Path("rings.json").read_text())["cycles"][0]]
    report("Its crossings", crossings(list(pairwise([*squares, squares[0]]))), "", most=1699)


def films() -> None:
    for side in (8, 60, 300, 4000):
        (made,) = best(partial(tourneys, f"generate {side} --seed 1 -o film.gif"), rounds=2)
        with Image.open("film.gif") as film:
            film.seek(100)
            check(max(film.size) == 640, f"a film of {side}")
        size = Path("film.gif").stat().st_size / 1e6
        report(f"A film of {side}x{side}", size, "MB", most=5, note=f"{made.seconds:.1f} s")


def run(_: Namespace) -> None:
    portraits()
    flows()
    films()
