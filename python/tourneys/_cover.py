"""Tours and tourneys."""

from __future__ import annotations

import itertools
import operator
import os
from collections.abc import Callable, Iterable, Iterator
from types import SimpleNamespace
from typing import TYPE_CHECKING, NamedTuple, Self, SupportsIndex, Unpack, cast, overload

from . import _core
from ._arguments import Method, Optimising, Options, Square, Switching, refuse_unknown, request, switching, whole
from ._arrays import empty, grids, is_array
from ._board import Board, Size, native_board
from ._costs import Cost, terms
from ._errors import InvalidTourError, UsageError
from ._streams import save
from ._style import Format, Style, drawing

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from ._arrays import _Integers

# A notebook keeps every picture in its file, so a larger board shows one corner of this side.
_NOTEBOOK_SIDE = 200


class Rail(NamedTuple):
    """Two parallel moves whose ends are joined by two that are absent. Moves are numbered as in the paper."""

    top: tuple[int, int]
    primary: int
    cross: int


class Origin(NamedTuple):
    """How to make a cover again, in the version that made it."""

    seed: int
    sample: int
    version: str
    command: str


class Cover:
    """Knight's moves that visit every cell once: a `Tour` or a `Tourney`. It is always valid, and never changes.

    Two are equal if they visit the same cells in the same order. Iterating gives each cell's (x, y).
    """

    __slots__ = ("_is_proved_best", "_native", "_needed_hexagon")
    _native: _core.Cover
    # Set only by unpickling, since no format records it.
    _needed_hexagon: bool
    _is_proved_best: bool

    def __init__(self) -> None:
        raise TypeError("make a tour with generate(), read(), Tour.from_path() or Cover.from_cycles()")

    @staticmethod
    def from_cycles(board: Size, cycles: Iterable[Iterable[Square]]) -> Tour | Tourney:
        """Checks that the cycles together visit every cell once, or raises `InvalidTourError`."""
        return wrap(_check(board, cycles, closed=True))

    @classmethod
    def _of(cls, native: _core.Cover) -> Self:
        cover = object.__new__(cls)
        cover._native = native
        return cover

    @property
    def board(self) -> Board:
        return Board._of(self._native.board())

    @property
    def width(self) -> int:
        return self.board.width

    @property
    def height(self) -> int:
        return self.board.height

    @property
    def verdict(self) -> str:
        """One of "closed", "open" and "tourney"."""
        return self._native.verdict()

    @property
    def cycle_count(self) -> int:
        """The number of cycles. An open tour has none."""
        return self._native.cycle_count()

    @property
    def origin(self) -> Origin | None:
        """The seed and the command that made it, if they are known."""
        origin = self._native.origin()
        return origin and Origin(*origin)

    @property
    def needed_hexagon(self) -> bool:
        """Whether a join that set out to use rails alone, as the paper's does, needed a longer switch."""
        return getattr(self, "_needed_hexagon", False) or self._native.needed_hexagon()

    @property
    def sampler(self) -> str | None:
        """How a uniform tour was drawn: "exact" or "rotations". Other covers have None."""
        return self._native.sampler()

    def edges(self) -> list[tuple[int, int]]:
        """Its moves in order, as NetworkX and rustworkx take them. Square (x, y) is node `y * width + x`.

        A cycle has the move back to its start too.
        """
        edges: list[tuple[int, int]] = []
        for cycle in self.cycles():
            nodes = (cycle[:, 1] * self.width + cycle[:, 0]).tolist()
            edges += itertools.pairwise(nodes if self.verdict == "open" else [*nodes, nodes[0]])
        return edges

    def cycles(self) -> list[_Integers]:
        """For each cycle, its cells in order, as rows of (x, y). A tour gives one array."""
        cells = empty(self._native.board(), len(self), 2)
        lengths = self._native.fill_cycles(cells.ravel())
        return [cells[end - length : end] for length, end in zip(lengths, itertools.accumulate(lengths), strict=True)]

    def flux(self) -> list[int]:
        """For moves 4 to 7, the edges whose upper cell has x + y even, less the others. No rail changes it."""
        return self._native.flux()

    def fingerprint(self) -> int:
        """A number that is the same when this is turned, reflected, reversed or started elsewhere, within a version."""
        return self._native.fingerprint()

    def rail_count(self) -> int:
        return self._native.rail_count()

    def rails(self) -> list[Rail]:
        return [Rail(*rail) for rail in self._native.rails()]

    def rail_graph(self) -> str:
        """The rail graph as Graphviz DOT, with its spanning forest in bold."""
        return self._native.rail_graph()

    def switch(self, rail: Rail) -> Tour | Tourney:
        """The cover with one of its rails switched."""
        return wrap(self._native.switch(rail))

    def join(self, **options: Unpack[Switching]) -> Tour:
        """Joins the cycles into a tour. The options are `seed`, `sample`, `threads` and `time_limit`."""
        return Tour._of(self._native.join(switching(options)))

    def join_once(self, **options: Unpack[Switching]) -> Tour | Tourney:
        """The paper's single pass of join, which may leave several cycles. It takes the options of `join`."""
        return wrap(self._native.join_once(switching(options)))

    def shatter(
        self, *, overlap: bool = False, rounds: int | None = None, **options: Unpack[Switching]
    ) -> Tour | Tourney:
        """Switches many rails, which with `overlap` may share cells. It takes the options of `join`."""
        return wrap(self._native.shatter(switching(options, "paper-overlap" if overlap else "paper", rounds)))

    def obfuscate(self, method: Method = "full", *, rounds: int | None = None, **options: Unpack[Switching]) -> Tour:
        """A tour that hides how this was made, and keeps its holes and ends. It takes the options of `join`."""
        return Tour._of(self._native.obfuscate(switching(options, method, rounds)))

    @property
    def is_proved_best(self) -> bool:
        """Whether it was made for the fewest or the most of a cost, and it is proved that none does better."""
        return getattr(self, "_is_proved_best", False) or self._native.is_proved_best()

    def costs(self) -> dict[str, float]:
        """Each cost that has a name, such as "turns". An open tour has no "area"."""
        return {name: value if name == "area" else int(value) for name, value in _core.costs(self._native)}

    def cost(self, cost: Cost) -> float:
        """The value of any cost that `generate` takes."""
        return _core.cost_of(self._native, terms(cost, self._native.board()))

    def optimise(self, *, sample: int = 0, **options: Unpack[Optimising]) -> Tour | Tourney:
        """A cover whose cost is no worse, and as a rule far better. It keeps the holes, the start and an open end.

        fewest, most, effort, seed, threads, time_limit: as for `generate`.
        symmetry, require, forbid: what it has, and must keep.
        """
        refuse_unknown(options, Optimising.__annotations__)
        wanted = request(self._native.board(), "tour", cast(Options, options))
        return wrap(_core.optimise(self._native, wanted, whole("sample", sample)))

    optimize = optimise

    def write(self, path: str | os.PathLike[str], format: Format | None = None, **style: Unpack[Style]) -> None:
        """Writes a file, as `tourneys.write` does."""
        save([self._native], path, format, drawing(style, path))

    def to_bytes(self, format: Format = "packed", **style: Unpack[Style]) -> bytes:
        """What `write` would put in a file."""
        return _core.encode([self._native], format, drawing(style))

    def to_text(self, format: Format | None = None, **style: Unpack[Style]) -> str:
        """What `write` would put in a file: by default `grid` for a tour, and `moves` for a tourney."""
        if format in ("packed", "png", "pdf", "gif"):
            raise UsageError(f"{format} is binary; use to_bytes()")
        return _core.encode([self._native], format, drawing(style)).decode()

    def __len__(self) -> int:
        return self.board.cells

    def __iter__(self) -> Iterator[tuple[int, int]]:
        for cycle in self.cycles():
            yield from zip(cycle[:, 0].data, cycle[:, 1].data, strict=True)

    def __eq__(self, other: object) -> bool:
        return self._native == other._native if isinstance(other, Cover) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._native)

    def __reduce__(self) -> tuple[Callable[..., Cover], tuple[bytes, bool, bool]]:
        return _unpickle, (self.to_bytes(), self.needed_hexagon, self.is_proved_best)

    def __repr__(self) -> str:
        what = f"{self.cycle_count} cycles" if self.verdict == "tourney" else self.verdict
        return f"<{type(self).__name__} of {self.width}x{self.height}, {what}>"

    def _repr_svg_(self) -> str:
        if self.width * self.height <= _NOTEBOOK_SIDE**2:
            return self.to_text("svg", pixels=640)
        width, height = min(self.width, _NOTEBOOK_SIDE), min(self.height, _NOTEBOOK_SIDE)
        title = f"The top left {width}x{height} of {self.width}x{self.height}"
        return self.to_text("svg", pixels=640, crop=((0, 0), (width - 1, height - 1)), title=title)


class Tour(Cover):
    """A cover in one piece: a closed or open knight's tour. `tour[i]` is the (x, y) of its step i, from 0."""

    __slots__ = ("_path",)
    _path: _Integers

    @classmethod
    def from_path(cls, board: Size, path: Iterable[Square]) -> Self:
        """Checks that the path visits every cell once by knight's moves, or raises `InvalidTourError`."""
        return cls._of(_check(board, [path], closed=False))

    @classmethod
    def from_grid(cls, grid: ArrayLike) -> Self:
        """Checks visit numbers as `grid()` gives them, from 1 and with 0 for a hole, or raises `InvalidTourError`."""
        found = natives_of_grids(grid)
        if len(found) != 1:
            raise UsageError(f"this is a batch of {len(found)} grids; read() takes a batch")
        return cls._of(found[0])

    @overload
    def __getitem__(self, step: SupportsIndex) -> tuple[int, int]: ...
    @overload
    def __getitem__(self, step: slice) -> list[tuple[int, int]]: ...
    def __getitem__(self, step: SupportsIndex | slice) -> tuple[int, int] | list[tuple[int, int]]:
        # The first use walks the whole tour, and later ones cost nothing.
        if not hasattr(self, "_path"):
            self._path = self.path()
        if isinstance(step, slice):
            return [(x, y) for x, y in self._path[step].tolist()]
        if not -len(self._path) <= (index := operator.index(step)) < len(self._path):
            raise IndexError(f"step {index} is outside a tour of {len(self._path)} squares")
        x, y = self._path[index].tolist()
        return x, y

    @property
    def is_closed(self) -> bool:
        return self.verdict == "closed"

    @property
    def start(self) -> tuple[int, int]:
        return self._native.ends()[0]

    @property
    def end(self) -> tuple[int, int]:
        return self._native.ends()[1]

    def grid(self) -> _Integers:
        """Each square's visit number from 1, with shape (height, width). A hole has 0."""
        grid = empty(self._native.board(), self.height, self.width)
        self._native.fill_grid(grid.ravel())
        return grid

    def path(self) -> _Integers:
        """The cells in order, as rows of (x, y)."""
        return self.cycles()[0]

    def permutation(self) -> _Integers:
        """For each step from 0, its square's place in reading order: `image.ravel()[tour.permutation()]`."""
        path = self.path()
        return path[:, 1] * self.width + path[:, 0]

    def inverse_permutation(self) -> _Integers:
        """For each square in reading order, its step from 0. A hole has -1."""
        return self.grid().ravel() - 1


class Tourney(Cover):
    """A cover of two cycles or more."""

    __slots__ = ()


def wrap(native: _core.Cover) -> Tour | Tourney:
    return Tourney._of(native) if native.verdict() == "tourney" else Tour._of(native)


def _check(size: Size, lists: Iterable[Iterable[Square]], *, closed: bool) -> _core.Cover:
    board = Board._of(native_board(size))
    return _core.Cover.from_lists(board._native, [[board.square(place) for place in one] for one in lists], closed)


def reading(**chosen: object) -> SimpleNamespace:
    """The options of the native reader."""
    flags = dict.fromkeys(["no_holes", "blank_holes", "last", "closed", "single"], False)
    rules = dict.fromkeys(["require", "forbid"], b"")
    return SimpleNamespace(**(dict.fromkeys(["notation", "board", "start", "end"]) | flags | rules | chosen))


def _valid(tours: bytes | _Integers, how: SimpleNamespace) -> list[_core.Cover]:
    found = []
    for number, (*_, native, problem, _attempt) in enumerate(_core.read(tours, how)[0], 1):
        if native is None:
            raise InvalidTourError(f"{problem}" if number == 1 else f"number {number}: {problem}")
        found.append(native)
    return found


def natives_of_grids(array: ArrayLike) -> list[_core.Cover]:
    return _valid(grids(array), reading())


def _unpickle(packed: bytes, needed_hexagon: bool = False, is_proved_best: bool = False) -> Cover:
    """Pickles name this function, so it must stay here."""
    cover = wrap(_valid(packed, reading(notation="packed"))[0])
    cover._needed_hexagon = needed_hexagon
    cover._is_proved_best = is_proved_best
    return cover


def natives(covers: Cover | Iterable[Cover] | ArrayLike) -> list[_core.Cover]:
    """Takes a cover, a grid, a batch of grids, or any number of those."""
    found = []
    for cover in (
        covers if isinstance(covers, Iterable) and not (isinstance(covers, Cover) or is_array(covers)) else [covers]
    ):
        if isinstance(cover, Cover):
            found.append(cover._native)
        elif is_array(cover):
            found += natives_of_grids(cast("ArrayLike", cover))
        else:
            raise TypeError(f"expected tours, tourneys or an array of grids, not {type(cover).__name__}")
    return found
