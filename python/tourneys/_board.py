"""Boards."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Self, SupportsIndex

from . import _core
from ._arguments import Square, square, whole
from ._errors import UsageError
from ._streams import note

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray


class Board:
    """A rectangle of squares, some of which may be holes, as in `holes="c3,d4"`. The others are its cells."""

    __slots__ = ("_native",)

    def __init__(self, width: SupportsIndex, height: SupportsIndex | None = None, holes: Iterable[Square] = ()) -> None:
        size = f"{whole('width', width, 1)}x{whole('height', width if height is None else height, 1)}"
        if isinstance(holes, str):
            self._native = _core.Board.sized(size, []).with_holes_at(holes)
        else:
            self._native = _core.Board.sized(size, [square(hole) for hole in holes])

    @classmethod
    def from_picture(cls, picture: str | bytes) -> Self:
        """Reads one row a line: `.` for a square, and `#` or `X` for a hole. How other marks were taken is logged.

        It also reads a size with a list of holes, as JSON or as the facts `size(8). forbidden(3,6).`
        """
        native, marks = _core.Board.from_picture(picture.encode() if isinstance(picture, str) else picture)
        if marks:
            note(marks)
        return cls._of(native)

    @classmethod
    def from_mask(cls, mask: ArrayLike) -> Self:
        """Takes an array of shape (height, width) that is true for a square, and false for a hole."""
        import numpy as np

        squares = np.asarray(mask)
        if squares.dtype.kind not in "biuf":
            raise TypeError(f"a mask holds booleans, not {squares.dtype}")
        if squares.ndim != 2:
            raise UsageError(f"a mask has shape (height, width), not {squares.shape}")
        return cls._of(_core.Board.from_mask((squares != 0).tobytes(), squares.shape[1], squares.shape[0]))

    @classmethod
    def _of(cls, native: _core.Board) -> Self:
        board = object.__new__(cls)
        board._native = native
        return board

    @property
    def width(self) -> int:
        return self._native.size()[0]

    @property
    def height(self) -> int:
        return self._native.size()[1]

    @property
    def cells(self) -> int:
        """The number of squares that are not holes."""
        return self._native.cells()

    @property
    def holes(self) -> list[tuple[int, int]]:
        """The (x, y) of each hole, in reading order."""
        return self._native.holes()

    def mask(self) -> NDArray[np.bool_]:
        """True for each square and false for each hole, with shape (height, width)."""
        import numpy as np

        mask = np.ones((self.height, self.width), bool)
        x, y = np.array(self.holes, np.intp).reshape(-1, 2).T
        mask[y, x] = False
        return mask

    def square(self, name: Square) -> tuple[int, int]:
        """The (x, y) of a square such as "a1"."""
        return self._native.square(square(name))

    def algebraic(self, place: Square) -> str:
        """The name of a square such as (0, 0)."""
        return self._native.algebraic(square(place))

    def __eq__(self, other: object) -> bool:
        return self._native == other._native if isinstance(other, Board) else NotImplemented

    def __hash__(self) -> int:
        return hash((self._native.size(), self.cells))

    def __reduce__(self) -> tuple[type[Self], tuple[int, int, list[tuple[int, int]]]]:
        return type(self), (self.width, self.height, self.holes)

    def __repr__(self) -> str:
        holes = f", holes={self.holes}" if self.holes else ""
        return f"Board({self.width}, {self.height}{holes})"


Size = SupportsIndex | str | Board
"""A width, or in place of both sides a string such as "30x22" or a `Board`."""


def native_board(width: Size, height: SupportsIndex | None = None) -> _core.Board:
    if not isinstance(width, str | Board):
        return Board(width, height)._native
    if height is not None:
        raise UsageError(f"{width!r} gives both sides, so there is no place for the height {height}")
    return _core.Board.sized(width, []) if isinstance(width, str) else width._native
