"""Files as the native module takes them, and the notes that the program would put on standard error."""

import os
import stat
from collections.abc import Sequence
from types import SimpleNamespace
from typing import TYPE_CHECKING

from . import _core

if TYPE_CHECKING:
    _Content = Sequence[_core.Cover] | _core.Attempt


def note(message: str, *, routine: bool = False) -> None:
    """A routine note is seen only by those who ask the logger for it."""
    import logging

    logging.getLogger("tourneys").log(logging.INFO if routine else logging.WARNING, message)


def may_block(path: str | os.PathLike[str]) -> bool:
    """Whether it is a pipe or a terminal. Python itself must wait on those, since only it can then be interrupted."""
    try:
        mode = os.stat(path).st_mode
    except (OSError, ValueError):
        return False
    return stat.S_ISFIFO(mode) or (stat.S_ISCHR(mode) and os.path.realpath(path).startswith(("/dev/tty", "/dev/pts")))


def save(
    content: "_Content", path: str | os.PathLike[str], format: str | None, drawing: SimpleNamespace | None
) -> None:
    if format != "none" and may_block(path):
        rest = memoryview(_core.encode(content, format, drawing, path))
        # With no buffer, closing it after Ctrl-C has nothing left to wait for.
        with open(path, "wb", buffering=0) as stream:
            while rest:
                rest = rest[stream.write(rest) :]
    elif not _core.write(content, path, format, drawing) and os.path.splitext(path)[1].lower() not in ("", ".txt"):
        note(f"{os.fspath(path)} was written as grid (or moves, for a tourney), since its extension names no format")
