"""Reading, checking and writing."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import IO, Unpack

from . import _core
from ._arguments import Notation
from ._board import Size, native_board
from ._cover import Cover, Tour, Tourney, natives, wrap
from ._errors import InvalidTourError, UsageError
from ._style import Format, Style, drawing

File = str | os.PathLike[str] | IO[str] | IO[bytes]


@dataclass(frozen=True)
class Entry:
    """One tour or tourney of a file. It is true if it is valid, and then has a `cover`; otherwise a `problem`."""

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
        return self.cover is not None


def _source(file: File | None, text: str | bytes | None) -> bytes | str | os.PathLike[str]:
    if file is not None and text is None:
        if isinstance(file, str) and "\n" in file:
            raise UsageError("that is not the name of a file; give a pasted tour as text=...")
        if isinstance(file, str | os.PathLike):
            return file
        if not hasattr(file, "read"):
            raise TypeError(f"expected a path or an open file, not {type(file).__name__}; give content as text=...")
        text = file.read()
    elif file is not None or text is None:
        raise TypeError("give either a file or text=...")
    return text.encode() if isinstance(text, str) else text


def verify(
    file: File | None = None,
    *,
    text: str | bytes | None = None,
    notation: Notation | None = None,
    size: Size | None = None,
) -> list[Entry]:
    """Judges each tour of a file, or of `text`, in any notation. `notation` and `size` settle doubt."""
    found = _core.read(_source(file, text), notation, None if size is None else native_board(size))
    return [
        Entry(name, reading, width, height, cover and wrap(cover), problem)
        for name, reading, width, height, cover, problem in found
    ]


def read(
    file: File | None = None,
    *,
    text: str | bytes | None = None,
    notation: Notation | None = None,
    size: Size | None = None,
) -> list[Tour | Tourney]:
    """The tours and tourneys that `verify` finds. An invalid one raises `InvalidTourError`."""
    covers = []
    for number, entry in enumerate(verify(file, text=text, notation=notation, size=size), 1):
        if entry.cover is None:
            raise InvalidTourError(entry.problem if number == 1 else f"number {number}: {entry.problem}")
        covers.append(entry.cover)
    return covers


def write(
    covers: Cover | Iterable[Cover],
    path: str | os.PathLike[str],
    format: Format | None = None,
    **style: Unpack[Style],
) -> None:
    """Writes a file, which is replaced only when its new content is whole. Without `format`, its extension decides.

    Pictures take `pixels`, `chequered`, `coordinates`, `numbers`, `gradient`, `rails`, `colours`, `background`,
    `line_width`, `crop` and `title`.
    """
    _core.write(natives(covers), path, format, drawing(style))
