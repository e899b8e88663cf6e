"""Tours by design, with each cost counted by plain geometry, which shares nothing with the library."""

import argparse
import json
import math
import random
from collections import defaultdict
from itertools import combinations
from pathlib import Path

from measuring import check, report
from program import Run, tourneys

Square = tuple[int, int]
Move = tuple[Square, Square]

# The fewest and the most on 8x8, from Knuth's pre-fascicle 8A. An area is in 120ths.
KNUTH = {
    "angle-37": (4, 29),
    "angle-53": (0, 30),
    "angle-90": (2, 39),
    "angle-127": (0, 33),
    "angle-143": (0, 25),
    "angle-180": (0, 19),
    "acute": (4, 42),
    "obtuse": (4, 47),
    "crossings": (69, 126),
    "area": (1772, 3942),
}

# For each side, the targets for turns and for crossings.
TARGETS = {12: (78, 98), 16: (108, 126), 20: (142, 161), 30: (224, 250), 48: (372, 437)}
TARGETS |= {100: (1000, 1200), 1000: (20_000, 30_000)}


def made(request: str, side: int) -> tuple[Run, list[Move]]:
    """Runs a request, and checks that it gives a closed tour."""
    done = tourneys(f"generate {side} {request} --seed 1 --threads 2 -o made.json")
    (cycle,) = json.loads(Path("made.json").read_text())["cycles"]
    squares = [(x, y) for x, y in cycle]
    moves = list(zip(squares, squares[1:] + squares[:1], strict=True))
    is_whole = len(squares) == side * side and set(squares) == {(x, y) for x in range(side) for y in range(side)}
    check(is_whole and all(abs((a[0] - b[0]) * (a[1] - b[1])) == 2 for a, b in moves), request)
    return done, moves


def angles(moves: list[Move]) -> list[int]:
    pairs = zip(moves, moves[1:] + moves[:1], strict=True)
    products = ((a[0] - at[0]) * (b[0] - at[0]) + (a[1] - at[1]) * (b[1] - at[1]) for (a, at), (_, b) in pairs)
    return [round(math.degrees(math.acos(product / 5))) for product in products]


def crossings(moves: list[Move]) -> int:
    def side(a: Square, b: Square, c: Square) -> int:
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

    # Two moves that cross pass through one of the unit squares between the centres of the board's squares.
    through = defaultdict[Square, list[Move]](list)
    for a, b in moves:
        for x in range(min(a[0], b[0]), max(a[0], b[0])):
            for y in range(min(a[1], b[1]), max(a[1], b[1])):
                through[x, y].append((a, b))
    pairs = (pair for near in through.values() for pair in combinations(near, 2))
    return len({(p, q) for p, q in pairs if side(*p, q[0]) * side(*p, q[1]) < 0 > side(*q, p[0]) * side(*q, p[1])})


def area(moves: list[Move]) -> int:
    total = 0.0
    for row in range(60 * max(a[1] for a, _ in moves)):
        y = (row + 0.5) / 60
        met = sorted(a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1]) for a, b in moves if (y < a[1]) != (y < b[1]))
        total += sum(met[1::2]) - sum(met[::2])
    return round(2 * total)


def counted(cost: str, moves: list[Move]) -> int:
    if cost in ("crossings", "area"):
        return crossings(moves) if cost == "crossings" else area(moves)
    kinds = {"turns": range(180), "acute": range(90), "obtuse": range(91, 181)}
    wanted = kinds.get(cost) or [int(cost.removeprefix("angle-"))]
    return sum(angle in wanted for angle in angles(moves))


def run(_: argparse.Namespace) -> None:
    slowest, reached = 0.0, 0
    for cost, extremes in KNUTH.items():
        for option, extreme in zip(("--fewest", "--most"), extremes, strict=True):
            done, moves = made(f"{option} {cost}", 8)
            slowest = max(slowest, done.seconds)
            reached += counted(cost, moves) == extreme
    report("Knuth's extremes on 8x8 that are reached", reached, "of 20", least=20)
    report("the slowest of them", slowest, "s", most=5)

    dice = random.Random(1)
    places = [(dice.randrange(998), dice.randrange(999)) for _ in range(100)]
    rules = [((x, y), (x + 2, y + 1)) for x, y in places]
    for name, some in ("required", rules[:50]), ("forbidden", rules[50:]):
        Path(name).write_text("".join(f"{a[0]},{a[1]}-{b[0]},{b[1]}\n" for a, b in some))
    done, moves = made("--require required --forbid forbidden", 1000)
    used = {*moves, *((b, a) for a, b in moves)}
    check(used.issuperset(rules[:50]) and used.isdisjoint(rules[50:]), "the rules")
    report("1000x1000 with 100 scattered rules", done.seconds, "s", most=2)


def records(_: argparse.Namespace) -> None:
    """A minute on two threads for each board and cost, or less where a lower effort is known to do."""
    for side, targets in TARGETS.items():
        for cost, target in zip(("turns", "crossings"), targets, strict=True):
            effort = 4 if side <= 16 else 24
            done, moves = made(f"--fewest {cost} --effort {effort} --time-limit 60", side)
            note = f"--effort {effort}, {done.seconds:.0f} s"
            report(f"the fewest {cost} on {side}x{side}", counted(cost, moves), cost, most=target, note=note)
