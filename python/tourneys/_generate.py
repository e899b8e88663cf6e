"""Making and counting."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Literal, SupportsIndex, Unpack, overload

from . import _core
from ._arguments import Counting, Goal, Kind, Options, goal, request, whole
from ._arrays import empty
from ._board import Size, native_board
from ._cover import Tour, Tourney, wrap

if TYPE_CHECKING:
    from ._arrays import _Integers


@overload
def generate(
    width: Size,
    height: SupportsIndex | None = None,
    *,
    kind: Literal["tour", "joined"] = "tour",
    sample: int = 0,
    count: None = None,
    **options: Unpack[Options],
) -> Tour: ...
@overload
def generate(
    width: Size,
    height: SupportsIndex | None = None,
    *,
    kind: Kind,
    sample: int = 0,
    count: None = None,
    **options: Unpack[Options],
) -> Tour | Tourney: ...
@overload
def generate(
    width: Size,
    height: SupportsIndex | None = None,
    *,
    kind: Literal["tour", "joined"] = "tour",
    sample: int = 0,
    count: int,
    **options: Unpack[Options],
) -> list[Tour]: ...
@overload
def generate(
    width: Size,
    height: SupportsIndex | None = None,
    *,
    kind: Kind,
    sample: int = 0,
    count: int,
    **options: Unpack[Options],
) -> Sequence[Tour | Tourney]: ...
def generate(
    width: Size,
    height: SupportsIndex | None = None,
    *,
    kind: Kind = "tour",
    sample: int = 0,
    count: int | None = None,
    **options: Unpack[Options],
) -> Tour | Tourney | Sequence[Tour | Tourney]:
    """Makes a tour: by default a random closed one. Raises `NoTourError`, with the reason, if there is none.

    width, height: the sides. One alone gives a square. A string such as "30x22" or a `Board` gives both.
    seed, sample: the same pair repeats the tour, within one version. A drawn seed is kept in `origin`.
    count: gives a list of so many, from `sample` on. `generate_batch` gives their grids as one array.
    symmetry: "half", "quarter" or "mirror", for a tour that looks the same when turned or reflected.
    open, start, end: an open tour; its first square, as "a1" or (x, y); its last, which implies `open`.
    closed: a closed tour, which is the default.
    algorithm: "random", "divide", "braid", "four-cover", "warnsdorff", "euler", "neural" or "matching".
    kind: "tour", "tourney" (not joined) or "joined".
    cycles: a tourney of so many cycles, of about equal length.
    flow: "rings", "rays", "spiral", "outline", an angle in degrees or a picture, for a calm tour that follows it.
    obfuscate: True or "full", "paper" or "paper-overlap".
    rounds: sweeps or shatters, in place of the default. The worms of `obfuscate` grow with the sweeps.
    uniform: every tour equally likely: exactly on a small or narrow board, and by a long random walk on others.
    fewest, most: a cost to make low or high: "turns", "crossings", "acute", "obtuse", "angle-37" to "angle-180",
        "area", a sum such as "turns+2*crossings", a function of a move's two squares, an array of shape
        (height, width, 8), or a list of those. At Ctrl-C the exception has the best tour so far as its `best`.
    effort: how many times as long as usual to work on the cost.
    require, forbid: moves that it must have and must not, as "c3-d5,e4-f6", pairs of squares, or the `Path` of a file.
    threads, time_limit: all cores by default; the seconds after which it raises `GaveUpError`, or with a cost the
        seconds for which it works.
    """
    wanted, first = request(native_board(width, height), kind, options), whole("sample", sample)
    if count is None:
        return wrap(_core.generate(wanted, first))
    return [wrap(cover) for cover in _core.generate_many(wanted, first, whole("count", count))]


def generate_batch(
    width: Size,
    height: SupportsIndex | None = None,
    *,
    count: int,
    first: int = 0,
    kind: Literal["tour", "joined"] = "tour",
    **options: Unpack[Options],
) -> _Integers:
    """The grids of `count` samples from `first` on, with shape (count, height, width). See `generate` for options."""
    board = native_board(width, height)
    grids = empty(board, whole("count", count), *reversed(board.size()))
    _core.fill_batch(request(board, kind, options), whole("first", first), len(grids), grids.ravel())
    return grids


def count(width: Size, height: SupportsIndex | None = None, *, kind: Kind = "tour", **options: Unpack[Counting]) -> int:
    """Counts closed tours exactly, or paths (`open`, `start`, `end`), or tourneys (`kind="tourney"`).

    A tour and its reverse count as one, unless `start` is given or `directed` is true. With `up_to_symmetry`, tours
    that are turned or reflected copies of each other count as one. With `symmetry`, only the tours that have it count.
    """
    return int.from_bytes(_core.count(goal(native_board(width, height), kind, options)), "little")


def all_tours(
    width: Size, height: SupportsIndex | None = None, *, kind: Kind = "tour", **options: Unpack[Counting]
) -> Iterator[Tour | Tourney]:
    """Lists what `count` counts, on a small board. Raises `NoTourError` if there is none."""
    return map(wrap, iter(_core.AllCovers.of(goal(native_board(width, height), kind, options)).next, None))


def graph(
    width: Size,
    height: SupportsIndex | None = None,
    *,
    format: Literal["hcp", "dimacs"] = "hcp",
    **options: Unpack[Goal],
) -> str:
    """The request as a graph for another solver, whose Hamiltonian cycles are the tours: TSPLIB's HCP, or DIMACS.

    Its first vertices, from 1, are the squares in reading order. Any others stand for ends and for required moves.
    """
    return _core.graph(goal(native_board(width, height), "tour", options), format)
