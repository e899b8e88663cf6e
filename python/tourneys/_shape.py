"""Boards of any shape, fitting them so that they have a tour, and the symmetry of a tour."""

from __future__ import annotations

from types import SimpleNamespace
from typing import SupportsIndex, Unpack, cast

from . import _core
from ._arguments import Goal, Options, Symmetry, goal, request, switching, whole
from ._board import Board, Size, native_board
from ._cover import Cover, Tour, wrap
from ._pictures import Photograph, picture_bytes

__all__ = ["Fit", "fit", "letters", "silhouette", "symmetries"]


class Fit:
    """A board that has a tour, and how it differs from the one that was given. `fit` makes it.

    As a string it is one short line that sums up the changes.
    """

    __slots__ = ("_goal", "_native")

    def __init__(self, native: _core.Fit, wanted: Goal) -> None:
        self._native, self._goal = native, wanted

    @property
    def board(self) -> Board:
        """The new board, which has the width and height of the old."""
        return Board._of(self._native.board())

    @property
    def added(self) -> list[tuple[int, int]]:
        """The (x, y) of each hole that became a square, in reading order."""
        return self._native.changes()[0]

    @property
    def removed(self) -> list[tuple[int, int]]:
        """The (x, y) of each square that became a hole, in reading order."""
        return self._native.changes()[1]

    @property
    def is_proved(self) -> bool:
        """Whether it is proved that no fewer changes would do."""
        return self._native.is_proved()

    def picture(self) -> str:
        """The new board as text, which `Board.from_picture` reads."""
        return self._native.picture()

    def tour(self, *, sample: int = 0, **options: Unpack[Options]) -> Tour:
        """Makes a tour of the new board, with the ends and symmetry that it was fitted for.

        It takes the options of `generate`. Where tours are hard to find, it varies the one that fitting found.
        """
        wanted = request(self._native.board(), "tour", cast(Options, {**self._goal, **options}), self._native)
        return cast(Tour, wrap(_core.generate(wanted, whole("sample", sample))))

    def __str__(self) -> str:
        return self._native.report()

    def __repr__(self) -> str:
        return f"<Fit of {self.board.width}x{self.board.height}: {self}>"


def fit(width: Size, height: SupportsIndex | None = None, *, remove_only: bool = False, **options: Unpack[Goal]) -> Fit:
    """Adds or removes as few squares of a board's outline as it can find, until there is a tour.

    Separate pieces are bridged. A shape that is too thin for a knight raises `NoTourError`.

    width, height: a `Board`, or a size as for `generate`.
    remove_only: add no square. The tour is then the longest circuit or path that can be found.
    open, start, end, symmetry, time_limit: as for `generate`.
    """
    return Fit(_core.Fit.of(goal(native_board(width, height), "tour", options), bool(remove_only)), options)


def silhouette(
    picture: Photograph,
    side: SupportsIndex,
    *,
    invert: bool = False,
    symmetry: Symmetry | None = None,
    time_limit: float | None = None,
) -> Board:
    """The board that the dark or opaque part of a PNG or JPEG picture makes. Pass it to `fit`.

    picture: a path, the bytes of a file, or an open binary file.
    side: the squares on the picture's longer side.
    invert: take the light or transparent part.
    symmetry: the one that the tour is to have. A shape that nearly has it is centred and made exact.
    time_limit: the seconds after which it raises `GaveUpError`.
    """
    data = picture_bytes("a picture", picture)
    return Board._of(_core.silhouette(data, _side(side), bool(invert), symmetry, _limits(time_limit)))


def letters(
    text: str,
    side: SupportsIndex,
    *,
    invert: bool = False,
    symmetry: Symmetry | None = None,
    time_limit: float | None = None,
) -> Board:
    """The board that some text makes in a bold font, `side` squares on its longer side. Pass it to `fit`.

    With `invert` the letters are holes in a rectangle. `symmetry` and `time_limit` are as for `silhouette`.
    """
    return Board._of(_core.letters(text, _side(side), bool(invert), symmetry, _limits(time_limit)))


def symmetries(cover: Cover) -> tuple[Symmetry, ...]:
    """The symmetries of a tour or tourney, of "half", "quarter" and "mirror". "quarter" stands for "half" too."""
    if not isinstance(cover, Cover):
        raise TypeError(f"symmetries takes a tour or a tourney, not {type(cover).__name__}")
    return cast(tuple[Symmetry, ...], tuple(_core.symmetries(cover._native)))


def _limits(time_limit: float | None) -> SimpleNamespace:
    return cast(SimpleNamespace, switching({"time_limit": time_limit}).limits)


def _side(side: SupportsIndex) -> int:
    return whole("side", side, 1, 2**24)
