"""Obfuscation at scale, uniform tours, and Euler's method."""

import argparse

from measuring import best, maker, no_slower, per_cell, report
from program import run as run_command


def run(options: argparse.Namespace) -> None:
    request = "--algorithm divide --obfuscate"
    small, large = best(maker(f"1000 {request}", "moves"), maker(f"8000 {request}", "moves"), rounds=3)
    note = f"{per_cell(large.seconds, 8000**2)} and {per_cell(small.seconds, 1000**2)} a cell"
    ratio = large.seconds / 64 / small.seconds
    report("divide --obfuscate, cost a cell at 8000 beside 1000", ratio, "times", most=2, note=note)
    report("its peak memory at 8000, written as moves", large.peak_bytes / 8000**2, "B a cell", most=2)
    report(
        "its peak memory at 8000, written as packed",
        maker(f"8000 {request}", "packed")().peak_bytes / 8000**2,
        "B a cell",
        most=2,
    )
    for request, most in [("400 --uniform", 60), ("3x200 --uniform", 1), ("60 --uniform --count 300", 60)]:
        report(request, maker(request)().seconds, "s", most=most)
    (euler,) = best(maker("400 --algorithm euler"))
    report("euler, 400x400", euler.seconds, "s")
    if options.release:
        arguments = "generate 400 --algorithm euler --seed 1 --threads 1 --format none --time-limit inf"
        before = run_command([options.release, *arguments.split()])
        no_slower("euler, 400x400", euler.seconds, before.seconds)
