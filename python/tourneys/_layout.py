"""The keywords that say how puzzles are set on a page."""

from __future__ import annotations

import os
from collections.abc import Mapping
from types import SimpleNamespace
from typing import Literal, TypedDict

from ._arguments import refuse_unknown, whole_or_none


class Layout(TypedDict, total=False):
    title: str | None
    rules: str | None
    paper: str
    landscape: bool
    margin: str | None
    per_page: int | None
    answers: Literal["after", "none", "only"]
    language: str | os.PathLike[str] | None
    phrases: Mapping[str, str]
    font: str | os.PathLike[str] | None
    bold_font: str | os.PathLike[str] | None
    black: bool
    no_shading: bool
    seeds: bool
    scores: bool
    first_number: int | None
    bare: bool
    width: str | None
    dpi: int | None


def native_layout(layout: Layout) -> SimpleNamespace:
    refuse_unknown(layout, Layout.__annotations__)
    texts = ("title", "rules", "paper", "margin", "language", "font", "bold_font", "width")
    switches = ("landscape", "black", "no_shading", "seeds", "scores", "bare")
    return SimpleNamespace(
        **{name: layout.get(name) for name in texts},
        **{name: bool(layout.get(name)) for name in switches},
        per_page=whole_or_none("per_page", layout.get("per_page")),
        first_number=whole_or_none("first_number", layout.get("first_number")),
        dpi=whole_or_none("dpi", layout.get("dpi")),
        answers=layout.get("answers", "after"),
        phrases=dict(layout.get("phrases") or {}),
    )
