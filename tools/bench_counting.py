"""Exact counts, each checked against its published value."""

import argparse

from measuring import check, no_slower, report
from program import run as run_command
from program import tourneys


def run(options: argparse.Namespace) -> None:
    for request, published, beside_release in [
        ("5x20", 53034853662012222798, False),
        ("6x9", 3374967940, True),
        ("6x6 --open", 3318960, True),
        ("7x8", 34524432316, False),
    ]:
        counted = tourneys(f"count {request} --threads 1")
        check(int(counted.output) == published, f"count {request}")
        report(f"count {request}", counted.seconds, "s", most=10, note=f"{counted.peak_bytes / 1e6:.0f} MB")
        if options.release and beside_release:
            before = run_command([options.release, "count", *request.split(), "--threads", "1"])
            no_slower(f"count {request}", counted.seconds, before.seconds)


def chessboard(_: argparse.Namespace) -> None:
    counted = tourneys("count 8 --threads 2")
    check(int(counted.output) == 13267364410532, "count 8")
    report("count 8x8, on two threads", counted.seconds, "s", most=3600, note=f"{counted.peak_bytes / 1e9:.1f} GB")
