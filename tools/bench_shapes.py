"""The benchmark's part for boards with holes, shapes and symmetry."""

import math
import random
import re
import struct
import zlib
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path

from measuring import best, check, maker, report
from program import ROOT, tourneys

BOARDS = ROOT / "crates" / "tourneys" / "tests" / "data" / "boards"
GIGABYTE = 10**9

Shape = Callable[[float, float], bool]
"""Whether a point is inside, in coordinates from -1 to 1."""


def star(x: float, y: float) -> bool:
    half, inner = math.pi / 5, 0.4
    angle = half - abs(abs(math.atan2(x, -y)) % (2 * half) - half)
    edge = math.sin(angle) * (1 - inner * math.cos(half)) + math.cos(angle) * inner * math.sin(half)
    return math.hypot(x, y) * edge < inner * math.sin(half)


SHAPES: dict[str, Shape] = {
    "star": star,
    "crescent": lambda x, y: math.hypot(x, y) < 1 and math.hypot(x - 0.4, y) > 0.85,
    "ring": lambda x, y: 0.6 < math.hypot(x, y) < 1,
    "wedge": lambda x, y: abs(y - 0.05) < 0.3 * (1 - x),
}


def write_png(name: str, side: int, rows: bytes) -> None:
    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", side, side, 8, 0, 0, 0, 0))
    Path(name).write_bytes(b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b""))


def paint(name: str, side: int, is_inside: Shape) -> None:
    places = [(2 * at + 1) / side - 1 for at in range(side)]
    write_png(name, side, b"".join(bytes([0, *(0 if is_inside(x, y) else 255 for x in places)]) for y in places))


def scattered(side: int) -> str:
    """Writes a board with 1% of holes, as many of each colour and none near its edge, and returns the file's name."""
    dice, holes = random.Random(1), set[tuple[int, int]]()
    while len(holes) < 2 * (side * side // 200):
        hole = (dice.randrange(4, side - 4), dice.randrange(4, side - 4))
        if sum(hole) % 2 == len(holes) % 2:
            holes.add(hole)
    name = f"holes-{side}"
    Path(name).write_text("\n".join("".join(".#"[(x, y) in holes] for x in range(side)) for y in range(side)))
    return name


def disc(side: int) -> str:
    name, places = f"disc-{side}", range(1 - side, side, 2)
    Path(name).write_text("\n".join("".join(".#"[x * x + y * y > side * side] for x in places) for y in places))
    return name


def holes(side: int) -> None:
    sides = (2 * round(side / math.sqrt(10) / 2), side)
    for kind, draw in [("1% holes", scattered), ("a disc", disc)]:
        small, large = best(*(maker(f"--board {draw(each)}") for each in sides), rounds=7)
        growth = large.seconds / small.seconds * 10 / (sides[1] / sides[0]) ** 2
        report(f"{kind}, ten times the squares, up to {side} across", growth, "times", most=13)
    for name, options, code in [
        ("trap-at-120-120", "--open", 0),
        ("trap-at-120-120", "", 1),
        ("strip", "--open", 0),
        ("strip", "", 1),
        ("flaw-at-150-150", "", 1),
    ]:
        Path(name).write_bytes((BOARDS / f"{name}.txt").read_bytes())
        runs = [tourneys(f"generate --board {name} {options} --seed {seed} -o made", code=code) for seed in range(5)]
        check(code == 1 or "open tour" in tourneys("verify made").output, name)
        report(
            f"{name} {options or '--closed'}, {('a tour', 'a proof')[code]}, worst of 5", max(runs).seconds, "s", most=2
        )


def shapes(side: int) -> None:
    for name, is_inside in SHAPES.items():
        paint(f"{name}.png", side * 6 // 5, is_inside)
    for shape in [*(f"--shape {name}.png" for name in SHAPES), "--letters S", "--letters KNIGHT"]:
        (fitted,) = best(maker(f"{side} {shape}"), rounds=3)
        changes = sum(map(int, re.findall(r"(?:added|removed) (\d+) square", fitted.output)))
        check(changes <= 6 + side / 3, f"{shape} changed {changes} squares")
        report(f"{side} across, {shape}", fitted.seconds, "s", most=2, note=f"{changes} squares changed")


def refusals(side: int) -> None:
    write_png("blank.png", 2 * side, bytes(2 * side * (2 * side + 1)))
    write_png("enormous.png", 60_000, bytes(60_001))
    whole = Path("star.png").read_bytes()
    Path("damaged.png").write_bytes(whole[: len(whole) // 2])
    paint("thin.png", side, lambda x, y: abs(x - y) < 1 / side)
    for name, code in [("blank", 2), ("enormous", 2), ("damaged", 2), ("thin", 1)]:
        refused = tourneys(f"generate {side} --shape {name}.png --threads 1", memory=GIGABYTE, code=code)
        check(refused.output.count("\n") == 1, f"{name}.png gets one line")
        report(f"refusing {name}.png, under 1 GB", refused.seconds, "s", most=1)


def has_symmetry(grid: str, name: str) -> bool:
    """Whether every square's image comes the same number of moves after it, or is as far from the other end."""
    rows = [[int(number) for number in line.split(",")] for line in grid.split()]
    turned = [list(column) for column in zip(*rows[::-1], strict=True)]
    image = turned if name == "quarter" else [row[::-1] for row in (rows[::-1] if name == "half" else rows)]
    pairs = [pair for own, other in zip(rows, image, strict=True) for pair in zip(own, other, strict=True)]
    return any(len({(a + sign * b) % len(pairs) for a, b in pairs}) == 1 for sign in (1, -1))


def symmetry(side: int) -> None:
    side += (2 - side) % 4
    for name, size in [("half", f"{side}"), ("quarter", f"{side}"), ("mirror", f"{side}x{side - 1}")]:
        tourneys(f"generate {size} --symmetry {name} --seed 1 -o made.csv")
        check(has_symmetry(Path("made.csv").read_text(), name), f"{size} --symmetry {name}")
        plain, symmetric = best(maker(size), maker(f"{size} --symmetry {name}"), rounds=10)
        report(f"{size} --symmetry {name}, beside a plain tour", symmetric.seconds / plain.seconds, "times", most=3)
    for size, name, published in [("8", "half", 2432932), ("10", "quarter", 831804), ("7x10", "mirror", 18480426)]:
        counted = tourneys(f"count {size} --symmetry {name}")
        check(int(counted.output) == published, f"count {size} --symmetry {name}")
        report(f"count {size} --symmetry {name}", counted.seconds, "s")


def run(options: Namespace, side: int = 1000) -> None:
    holes(2 * side)
    shapes(side)
    refusals(side)
    symmetry(side)
