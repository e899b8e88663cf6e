"""Formats, and the options of a picture."""

from collections.abc import Sequence
from types import SimpleNamespace
from typing import Literal, TypedDict

from ._arguments import Square, refuse_unknown, square, whole_or_none

Format = (
    Literal["grid"] | Literal["moves", "algebraic", "coords", "csv", "json", "packed", "svg", "png", "html", "none"]
)


class Style(TypedDict, total=False):
    pixels: int | None
    chequered: bool | None
    coordinates: bool | None
    numbers: bool | None
    gradient: bool | None
    rails: bool
    colours: str | Sequence[str]
    background: str | None
    line_width: float | None
    crop: tuple[Square, Square] | None
    title: str | None


def drawing(style: Style) -> SimpleNamespace | None:
    refuse_unknown(style, Style.__annotations__)
    colours, crop = style.get("colours", ()), style.get("crop")
    changed = {
        "pixels": whole_or_none("pixels", style.get("pixels")),
        "rails": bool(style.get("rails")),
        "colours": colours.split(",") if isinstance(colours, str) else list(colours),
        "crop": crop and tuple(map(square, crop)),
    }
    return SimpleNamespace(**{**dict.fromkeys(Style.__annotations__), **style, **changed}) if style else None
