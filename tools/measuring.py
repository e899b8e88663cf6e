"""Timing the program, checking its answers, and reporting a figure beside its target."""

import json
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from program import Run, tourneys

missed: list[str] = []

# No slower, within the noise of the best of five runs.
AS_FAST = 1.05


def report(
    work: str, figure: float, unit: str, *, least: float = 0, most: float = float("inf"), note: str = ""
) -> None:
    target = f"at least {least:g}" if least else f"at most {most:g}" if most < float("inf") else ""
    if not least <= figure <= most:
        missed.append(work)
        target += ": MISSED"
    print(f"{work:58} {figure:9.{0 if figure >= 100 else 2}f} {unit:10} {target:14} {note}".rstrip(), flush=True)


def no_slower(work: str, ours: float, released: float) -> None:
    note = f"{ours:.3f} s and {released:.3f} s"
    report(f"{work}, time beside the last release", ours / released, "times", most=AS_FAST, note=note)


def check(holds: bool, what: str) -> None:
    if not holds:
        sys.exit(f"wrong answer: {what}")


def best(*works: Callable[[], Run], rounds: int = 5) -> list[Run]:
    """The fastest run of each. They take turns, so that a slow spell of the machine falls on all alike."""
    return [min(runs) for runs in zip(*([work() for work in works] for _ in range(rounds)), strict=True)]


def maker(
    request: str, format: str = "none", *, verdict: str = "closed", level: str = "", threads: int = 1
) -> Callable[[], Run]:
    """Checks what a request makes, and returns the run to time. For `none` it checks the same seed as `packed`."""
    command = f"generate {request} --seed 1 -o made --format"
    tourneys(f"{command} {'packed' if format == 'none' else format}", level=level)
    found = [json.loads(line)["verdict"] for line in tourneys("verify --json made").output.splitlines()]
    check(found == [verdict] * int(request.partition("--count ")[2] or 1), request)
    timed = partial(tourneys, f"{command} {format} --threads {threads}", level=level)
    return timed if format == "none" else afresh("made", timed)


def afresh(name: str, work: Callable[[], Run]) -> Callable[[], Run]:
    """Removes a file before each run that writes it. To replace a file would time the disk."""

    def run() -> Run:
        Path(name).unlink(missing_ok=True)
        return work()

    return run


def per_cell(seconds: float, cells: int) -> str:
    return f"{seconds / cells * 1e9:,.{1 if seconds / cells < 1e-7 else 0}f} ns"


def beside(work: str, ours: float, theirs: float | None, cells: int, least: float) -> None:
    if theirs is None:
        report(work, ours / cells * 1e9, "ns a cell", note="(no peer was given)")
    else:
        report(
            work,
            theirs / ours,
            "times",
            least=least,
            note=f"{per_cell(ours, cells)} and {per_cell(theirs, cells)} a cell",
        )
