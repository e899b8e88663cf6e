"""The benchmark's part for pictures: the time and memory to draw a large tour, and the size of a PDF."""

from argparse import Namespace
from functools import partial
from pathlib import Path

from measuring import best, check, report
from program import ROOT, tourneys

STARTS = {"svg": b"<svg", "png": b"\x89PNG", "pdf": b"%PDF"}


def run(options: Namespace, side: int = 1000) -> None:
    tourneys(f"generate {side} --seed 1 -o drawn.tour")
    Path("pawn.png").write_bytes((ROOT / "docs" / "gallery" / "pawn.png").read_bytes())
    for style, format in [
        ("", "svg"),
        ("", "png"),
        ("", "pdf"),
        ("--plain --no-gradient --background none", "svg"),
        ("--rounded --fill gold", "png"),
        ("--shade pawn.png", "png"),
    ]:
        (drawn,) = best(partial(tourneys, f"convert drawn.tour {style} -o drawn.{format}"), rounds=2)
        made = Path(f"drawn.{format}").read_bytes()
        check(made.startswith(STARTS[format]) and len(made) > side * side // 4, f"{style} as {format}")
        note = f"{len(made) / 1e6:.1f} MB written, {drawn.peak_bytes / 1e6:.0f} MB of memory"
        report(f"Draw {side}x{side} as {format} {' '.join(style.split()[:2])}", drawn.seconds, "s", note=note)
    tourneys("generate 8 --seed 1 --title Tour -o drawn.pdf")
    report("A numbered 8x8 tour as pdf", Path("drawn.pdf").stat().st_size / 1e3, "kB")
