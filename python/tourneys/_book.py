"""Books of puzzles, and the words that are printed in them."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping
from typing import Unpack

from . import _core
from ._errors import InvalidTourError
from ._layout import Layout, native_layout
from ._puzzle import Puzzle, read_puzzles

__all__ = ["list_phrases", "write_book"]

Chapter = Iterable[Puzzle] | str | os.PathLike[str]


def write_book(
    chapters: Iterable[Chapter] | Mapping[str, Chapter],
    path: str | os.PathLike[str],
    *,
    subtitle: str | None = None,
    author: str | None = None,
    imprint: str | None = None,
    gutter: str | None = None,
    allow_several: bool = False,
    **layout: Unpack[Layout],
) -> None:
    """Writes a PDF for a printer, with a title page, contents, a page on how to solve, the chapters and the answers.

    Each puzzle is solved and graded first. It warns if two have the same answer.

    chapters: for each, its puzzles or the name of their file. The keys of a dictionary are their titles.
    subtitle, author, imprint: the words of the title page, and the small print on its back.
    gutter: what the binding takes of each page, beside the margin. The default is "0.25in".
    allow_several: print a puzzle that has several solutions, which otherwise raises `InvalidTourError`.

    The other keywords are those of `write_puzzles`. `paper` is the size of the trimmed page, such as "6x9in".
    """
    if isinstance(chapters, str | os.PathLike | Puzzle):
        raise TypeError("write_book takes a list of chapters; for one chapter, give [chapter]")
    titled = chapters.items() if isinstance(chapters, Mapping) else ((None, chapter) for chapter in chapters)
    contents = [(title, _graded(chapter, allow_several)) for title, chapter in titled]
    given = {"subtitle": subtitle, "subtitle-of-one": subtitle, "author": author, "imprint": imprint}
    layout["phrases"] = {name: text for name, text in given.items() if text is not None} | dict(
        layout.get("phrases") or {}
    )
    _core.write_book(contents, path, gutter, native_layout(layout))
    for first, later in _core.repeated_answers([one for _, puzzles in contents for one in puzzles]):
        warnings.warn(f"puzzle {later + 1} has the same answer as puzzle {first + 1}", stacklevel=2)


def list_phrases(language: str | os.PathLike[str] = "en") -> str:
    """Every word that is printed with puzzles, as a file to edit and give as `language`."""
    return _core.list_phrases(language)


def _graded(chapter: Chapter, allow_several: bool) -> list[_core.Puzzle]:
    puzzles = read_puzzles(chapter) if isinstance(chapter, str | os.PathLike) else chapter
    if isinstance(puzzles, Puzzle):
        raise TypeError("a chapter is a list of puzzles; for one chapter, give [puzzles]")
    graded = []
    for puzzle in puzzles:
        if not isinstance(puzzle, Puzzle):
            raise TypeError(f"a chapter holds puzzles, not {type(puzzle).__name__}")
        try:
            graded.append(puzzle.graded()._native)
        except InvalidTourError:
            if not allow_several:
                raise
            graded.append(puzzle._native)
    return graded
