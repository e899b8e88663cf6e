"""Reading, checking and writing."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import IO, TYPE_CHECKING, Any, Unpack, cast

from . import _core
from ._arguments import Notation, Square, square
from ._arrays import grids, is_array
from ._board import Board, Size, native_board
from ._costs import Moves, listed
from ._cover import Cover, Tour, Tourney, natives, reading, wrap
from ._errors import InvalidTourError, UsageError
from ._streams import may_block, note, save
from ._style import Format, Style, drawing

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from ._arrays import _Integers

File = str | os.PathLike[str] | IO[str] | IO[bytes]

# A notebook keeps every picture in its file, so a larger entry is shown only in words.
_NOTEBOOK_AREA = 200**2


@dataclass(frozen=True)
class Entry:
    """One tour or tourney of a file. It has a `cover` if it is valid, and is true unless it has a `problem`.

    An invalid one can be drawn, with its first fault marked.
    """

    notation: str
    reading: str
    width: int
    height: int
    cover: Tour | Tourney | None
    problem: str | None

    @property
    def verdict(self) -> str:
        """One of "closed", "open", "tourney" and "invalid"."""
        return "invalid" if self.cover is None else self.cover.verdict

    def __bool__(self) -> bool:
        return self.cover is not None and self.problem is None

    def write(self, path: str | os.PathLike[str], format: Format | None = None, **style: Unpack[Style]) -> None:
        """Writes a file, as `tourneys.write` does. An invalid entry can only be drawn, as svg, png or pdf."""
        save(self._content(), path, format, drawing(style, path))

    def to_bytes(self, format: Format = "png", **style: Unpack[Style]) -> bytes:
        """What `write` would put in a file."""
        return _core.encode(self._content(), format, drawing(style))

    def to_text(self, format: Format = "svg", **style: Unpack[Style]) -> str:
        """What `write` would put in a file."""
        if format in ("packed", "png", "pdf", "gif"):
            raise UsageError(f"{format} is binary; use to_bytes()")
        return self.to_bytes(format, **style).decode()

    def _content(self) -> list[_core.Cover] | _core.Attempt:
        if self.cover is not None:
            return [self.cover._native]
        if "_attempt" not in vars(self):
            raise InvalidTourError(f"{self.problem}; this entry has no squares to draw")
        return cast("_core.Attempt", vars(self)["_attempt"])

    def _repr_svg_(self) -> str | None:
        can_be_drawn = self.cover is not None or "_attempt" in vars(self)
        return self.to_text("svg", pixels=640) if can_be_drawn and self.width * self.height <= _NOTEBOOK_AREA else None

    def __getstate__(self) -> dict[str, Any]:
        """The attempt is no field, and a copy goes without it."""
        return {name: value for name, value in vars(self).items() if name != "_attempt"}


def _source(file: File | None, text: str | bytes | None) -> bytes | str | os.PathLike[str]:
    if file is not None and text is None:
        if isinstance(file, str) and "\n" in file:
            raise UsageError("that is not the name of a file; give a pasted tour as text=...")
        if isinstance(file, str | os.PathLike):
            if not may_block(file):
                return file
            with open(file, "rb") as stream:
                return stream.read()
        if not hasattr(file, "read"):
            raise TypeError(f"expected a path or an open file, not {type(file).__name__}; give content as text=...")
        text = file.read()
    elif file is not None or text is None:
        raise TypeError("give either a file or text=...")
    return text.encode() if isinstance(text, str) else text


def _tours(file: File | ArrayLike | None, text: str | bytes | None) -> bytes | str | os.PathLike[str] | _Integers:
    if text is None and (
        is_array(file) or (isinstance(file, list | tuple) and not any(isinstance(row, str) for row in file))
    ):
        return grids(cast("ArrayLike", file))
    return _source(cast("File | None", file), text)


def verify(
    file: File | ArrayLike | None = None,
    *,
    text: str | bytes | None = None,
    notation: Notation | None = None,
    size: Size | None = None,
    no_holes: bool = False,
    blank_holes: bool = False,
    last: bool = False,
    closed: bool = False,
    single: bool = False,
    start: Square | None = None,
    end: Square | None = None,
    require: Moves | None = None,
    forbid: Moves | None = None,
) -> list[Entry]:
    """Judges each tour of a file or of `text`, in any notation, or each grid of an array, where 0 is a hole.

    notation, size: settle doubt. A `Board` as the size says exactly where the holes are.
    no_holes: a square that is marked as a hole was never visited.
    blank_holes: each square of a grid that has no number is a hole.
    last: only the last board or list counts, as for a program that prints each step.
    closed, start, end: demands. An entry that does not meet them keeps its `cover`, has a `problem`, and is false.
    require, forbid: demands for moves and against them, as for `generate`.
    single: a demand for one tour, open or closed. A tourney fails it, and so does any tour after the first.
    """
    board = None if size is None else native_board(size)
    is_whole = isinstance(size, Board) and size.cells == size.width * size.height
    if blank_holes and (no_holes or isinstance(size, Board)):
        raise UsageError("blank_holes contradicts no_holes and a Board, which say where the holes are")
    start, end = (None if place is None else square(place) for place in (start, end))
    flags = {"no_holes": bool(no_holes or is_whole), "blank_holes": bool(blank_holes), "closed": bool(closed)}
    flags |= {"last": bool(last), "single": bool(single)}
    tours = _tours(file, text)
    if last and not isinstance(tours, bytes | str | os.PathLike):
        tours = tours[-1:]
    rules = {"require": listed(require), "forbid": listed(forbid)}
    how = reading(notation=notation, board=board, start=start, end=end, **flags, **rules)
    found, skipped = _core.read(tours, how)
    if skipped:
        lines = ", ".join(f"{first}" if first == last else f"{first}-{last}" for first, last in skipped)
        note(f"skipped these lines, as not part of a tour: {lines}", routine=True)
    entries = []
    for name, read_as, width, height, cover, problem, attempt in found:
        entries.append(Entry(name, read_as, width, height, cover and wrap(cover), problem))
        if attempt is not None:
            vars(entries[-1])["_attempt"] = attempt
    return entries


def read(
    file: File | ArrayLike | None = None,
    *,
    text: str | bytes | None = None,
    notation: Notation | None = None,
    size: Size | None = None,
    no_holes: bool = False,
    blank_holes: bool = False,
    last: bool = False,
) -> list[Tour | Tourney]:
    """The tours and tourneys that `verify` finds. An invalid one raises `InvalidTourError`."""
    entries = verify(
        file, text=text, notation=notation, size=size, no_holes=no_holes, blank_holes=blank_holes, last=last
    )
    covers = []
    for number, entry in enumerate(entries, 1):
        if entry.cover is None:
            raise InvalidTourError(entry.problem if number == 1 else f"number {number}: {entry.problem}")
        covers.append(entry.cover)
    return covers


def write(
    covers: Cover | Iterable[Cover] | ArrayLike,
    path: str | os.PathLike[str],
    format: Format | None = None,
    **style: Unpack[Style],
) -> None:
    """Writes covers or an array of grids to a file, which is replaced only when its new content is whole.

    Without `format`, its extension decides. Pictures take the options of docs/pictures.md, such as `pixels`,
    `colours`, `crop` and `title`.
    """
    save(natives(covers), path, format, drawing(style, path))
