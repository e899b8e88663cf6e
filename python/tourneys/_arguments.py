"""Checks on arguments, and the forms in which the native module takes them."""

import operator
from collections.abc import Iterable, Mapping
from types import SimpleNamespace
from typing import Literal, SupportsIndex, TypedDict, cast

from . import _core
from ._costs import Cost, Moves, listed, terms
from ._errors import UsageError
from ._pictures import Flow, native_flow

Square = str | Iterable[SupportsIndex]
"""Algebraic, as "a1" from the bottom left, or (x, y) from (0, 0) at the top left."""

# Each is a union of two, since stubtest rejects an alias of one Literal.
Algorithm = Literal["random"] | Literal["divide", "braid", "four-cover", "warnsdorff", "euler", "neural", "matching"]
Kind = Literal["tour"] | Literal["tourney", "joined"]
Method = Literal["full"] | Literal["paper", "paper-overlap"]
Symmetry = Literal["half"] | Literal["quarter", "mirror"]
Notation = Literal["grid"] | Literal["csv", "moves", "algebraic", "coords", "indices", "edges", "json", "packed"]


class Goal(TypedDict, total=False):
    open: bool
    closed: bool
    start: Square | None
    end: Square | None
    symmetry: Symmetry | None
    require: Moves | None
    forbid: Moves | None
    time_limit: float | None


class Counting(Goal, total=False):
    directed: bool
    up_to_symmetry: bool
    threads: int | None


class Options(Goal, total=False):
    algorithm: Algorithm
    obfuscate: bool | Method | None
    rounds: int | None
    uniform: bool
    fewest: Cost | None
    most: Cost | None
    effort: int | None
    cycles: int | None
    flow: Flow | None
    seed: int | None
    threads: int | None


class Optimising(TypedDict, total=False):
    fewest: Cost | None
    most: Cost | None
    effort: int | None
    symmetry: Symmetry | None
    require: Moves | None
    forbid: Moves | None
    seed: int | None
    threads: int | None
    time_limit: float | None


class Switching(TypedDict, total=False):
    seed: int | None
    sample: int
    threads: int | None
    time_limit: float | None


def whole(name: str, value: object, low: int = 0, high: int = 2**64 - 1) -> int:
    if not isinstance(value, SupportsIndex):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    if not low <= (number := operator.index(value)) <= high:
        raise UsageError(f"{name} must be from {low} to {high}, not {number}")
    return number


def whole_or_none(name: str, value: object) -> int | None:
    return None if value is None else whole(name, value, high=2**32 - 1)


def square(value: Square) -> str:
    if isinstance(value, str):
        return value
    if not isinstance(value, Iterable):
        raise TypeError(f"a square is a name such as 'a1', or a pair such as (0, 0), not {value!r}")
    return ",".join(str(operator.index(part)) for part in value)


def refuse_unknown(given: Mapping[str, object], known: Mapping[str, object]) -> None:
    for name in given.keys() - known.keys():
        raise TypeError(f"there is no option {name!r} here; choose from {', '.join(known)}")


def _seeded(options: Options | Switching, rounds: int | None) -> SimpleNamespace:
    seed, threads, limit = options.get("seed"), options.get("threads"), options.get("time_limit")
    if limit is not None and not limit > 0:
        raise UsageError(f"time_limit must be a number of seconds above 0, not {limit}")
    return SimpleNamespace(
        seed=_core.random_seed() if seed is None else whole("seed", seed),
        rounds=whole_or_none("rounds", rounds),
        limits=SimpleNamespace(threads=0 if threads is None else whole("threads", threads, 1, 1024), time_limit=limit),
    )


def request(board: _core.Board, kind: Kind, options: Options, fit: _core.Fit | None = None) -> SimpleNamespace:
    refuse_unknown(options, Options.__annotations__)
    start, end, obfuscate = options.get("start"), options.get("end"), options.get("obfuscate")
    if options.get("closed") and (options.get("open") or end is not None):
        raise UsageError("closed=True contradicts open=True and end=")
    return SimpleNamespace(
        **vars(_seeded(options, options.get("rounds"))),
        board=board,
        kind=kind,
        algorithm=options.get("algorithm", "random"),
        obfuscate=obfuscate if isinstance(obfuscate, str) else "full" if obfuscate else None,
        open=bool(options.get("open")),
        start=None if start is None else square(start),
        end=None if end is None else square(end),
        cycles=whole_or_none("cycles", options.get("cycles")),
        flow=native_flow(options.get("flow")),
        uniform=bool(options.get("uniform")),
        symmetry=options.get("symmetry"),
        require=listed(options.get("require")),
        forbid=listed(options.get("forbid")),
        fewest=terms(options.get("fewest"), board),
        most=terms(options.get("most"), board),
        effort=whole_or_none("effort", options.get("effort")),
        directed=False,
        up_to_symmetry=False,
        fit=fit,
    )


def goal(board: _core.Board, kind: Kind, options: Goal) -> SimpleNamespace:
    refuse_unknown(options, Counting.__annotations__)
    rest = dict(options)
    ways = {way: bool(rest.pop(way, False)) for way in ("directed", "up_to_symmetry")}
    return SimpleNamespace(**vars(request(board, kind, cast(Options, rest))) | ways)


def switching(options: Switching, method: Method | None = None, rounds: int | None = None) -> SimpleNamespace:
    refuse_unknown(options, Switching.__annotations__)
    sample = whole("sample", options.get("sample", 0))
    return SimpleNamespace(**vars(_seeded(options, rounds)), method=method, sample=sample)
