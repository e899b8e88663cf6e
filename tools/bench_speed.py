"""The speed of making tours: beside other programs, beside the last release, and as boards grow."""

import argparse
from collections.abc import Callable
from functools import partial

import peers
from measuring import afresh, beside, best, maker, no_slower, per_cell, report
from program import Run, run, tourneys


def released(options: argparse.Namespace, *requests: str, threads: int = 1) -> list[Callable[[], Run]]:
    """The same runs by the last release, or none if it was not given."""
    common = f"--seed 1 -o before --threads {threads} --time-limit inf"
    commands = [[options.release, *f"generate {request} {common}".split()] for request in requests]
    return [afresh("before", partial(run, command)) for command in commands if options.release]


def paper(options: argparse.Namespace) -> None:
    for request, menu, side, ours, theirs, least in [
        ("divide --obfuscate", "dty", 1000, 1, 1, 600),
        ("divide --obfuscate", "dty", 50, 10_000, 300, 600),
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


def main_job(options: argparse.Namespace) -> None:
    request = "1000 --algorithm divide --obfuscate"
    ours, *before = best(maker(request, "moves"), *released(options, f"{request} --format moves"), rounds=40)
    report(request, ours.seconds * 1e3, "ns a cell")
    for old in before:
        no_slower(request, ours.seconds, old.seconds)


def pattern(options: argparse.Namespace) -> None:
    mixed, divide = best(maker("4000"), maker("4000 --algorithm divide"), rounds=10)
    peer = options.min_crossings and peers.min_crossings(options.min_crossings, 4000)
    beside("random, 4000x4000", mixed.seconds, peer, 4000**2, 4)
    beside("divide, 4000x4000", divide.seconds, peer, 4000**2, 20)


def scale(options: argparse.Namespace) -> None:
    for request, least, rounds in [("8192", 1.6, 10), ("8000 --algorithm divide --obfuscate", 1.7, 5)]:
        one, two = best(maker(request), maker(request, threads=2), rounds=rounds)
        note = f"{one.seconds:.2f} s and {two.seconds:.2f} s"
        report(f"{request}, two threads beside one", one.seconds / two.seconds, "times", least=least, note=note)
    (large,) = best(maker("8192", threads=2))
    huge, read, *before = best(
        maker("32768", threads=2),
        partial(tourneys, "verify made --threads 2"),
        *released(options, "32768 --format none", threads=2),
        rounds=3,
    )
    ratio, note = huge.seconds / 16 / large.seconds, f"{huge.seconds:.1f} s"
    report("32768x32768, cost a cell beside 8192x8192", ratio, "times", most=1.5, note=note)
    report("32768x32768, peak memory", huge.peak_bytes / 2**30, "B a cell", most=1.5)
    for old in before:
        report("32768x32768, time beside the last release", huge.seconds / old.seconds, "times", most=1)
        note = f"{huge.peak_bytes / 1e6:.1f} MB and {old.peak_bytes / 1e6:.1f} MB"
        report(
            "32768x32768, memory beside the last release", huge.peak_bytes / old.peak_bytes, "times", most=1, note=note
        )
    report("verify it from packed, time beside making it", read.seconds / huge.seconds, "times", most=1)
    report("verify it from packed, memory beside making it", read.peak_bytes / huge.peak_bytes, "times", most=1)
    for algorithm in ("warnsdorff", "matching"):
        request = f"--algorithm {algorithm} --kind tourney"
        small, large = best(
            maker(f"200 {request} --count 100", verdict="tourney"),
            maker(f"2000 {request}", verdict="tourney"),
            rounds=2,
        )
        work = f"{algorithm} tourney, cost a cell at 2000 beside 200"
        note = f"{per_cell(large.seconds, 2000**2)} and {per_cell(small.seconds, 2000**2)} a cell"
        report(work, large.seconds / small.seconds, "times", most=2, note=note)


def narrow(options: argparse.Namespace) -> None:
    for request in ("3x100000", "100000x3", "3x100001 --open", "4x75000 --open", "5x60000", "60000x5"):
        work = maker(request, verdict="open" if "open" in request else "closed")
        ours, *before = best(work, *released(options, f"{request} --format none"))
        report(request, ours.seconds / 300_000 * 1e9, "ns a cell")
        for old in before:
            no_slower(request, ours.seconds, old.seconds)


def stages(options: argparse.Namespace) -> None:
    formats, ns = ("packed", "moves", "grid"), 1e9 / 4000**2
    old = released(options, "4000 --format none", "4000 --format grid")
    none, *others = best(maker("4000"), *(maker("4000", format) for format in formats), *old)
    added = {format: done.seconds - none.seconds for format, done in zip(formats, others, strict=False)}
    for format, seconds in added.items():
        report(f"writing {format}", seconds * ns, "ns a cell")
    if old:
        no_slower("writing grid", added["grid"], others[-1].seconds - others[-2].seconds)
    offered = tourneys("generate 6", level="?", code=2).output.split("only ")[1].strip().split(", ")
    runs = best(*(maker(f"4000 --rounds {rounds}", level=level) for level in offered for rounds in (32, 160)))
    for level, usual, longer in zip(offered, runs[::2], runs[1::2], strict=True):
        mixing = (longer.seconds - usual.seconds) / 4
        note = f"of which mixing {mixing * ns:.1f}; {runs[0].seconds / usual.seconds:.1f} times as fast as scalar"
        report(f"random, 4000x4000, {level}", usual.seconds * ns, "ns a cell", note=note)
