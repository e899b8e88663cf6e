"""Formats, and the options of a picture."""

import os
from collections.abc import Iterable, Sequence
from numbers import Integral, Real
from types import SimpleNamespace
from typing import Any, Literal, TypedDict

from ._arguments import Square, refuse_unknown, square, whole_or_none
from ._errors import UsageError
from ._pictures import Photograph, picture_bytes

Format = (
    Literal["grid"]
    | Literal["moves", "algebraic", "coords", "csv", "json", "packed", "svg", "png", "pdf", "gif", "html", "none"]
)

Colour = str | Sequence[float]
"""A colour of CSS, or its red, green and blue: whole numbers to 255 as in Pillow, or floats to 1 as in Matplotlib."""

Highlight = str | int | Iterable[str | int | tuple[Square, Square]]
"""Moves: each as text such as "a1-b3" or "20..25", as the number of a step, or as a pair of squares."""

_USUAL_ROUNDING = 0.7


class Style(TypedDict, total=False):
    """The options of a picture. A length is text with its unit, such as "120mm" or "5in"."""

    pixels: int | None
    plain: bool
    chequered: bool | None
    coordinates: bool | None
    numbers: bool | None
    gradient: bool | None
    rails: bool
    colours: Colour | Iterable[Colour]
    background: Colour | None
    line_width: float | None
    pen: str | None
    rounded: bool | float | None
    fill: Colour | None
    shade: Photograph | None
    crop: tuple[Square, Square] | None
    title: str | None
    paper: str | None
    landscape: bool
    width: str | None
    height: str | None
    margin: str | None
    dpi: int | None
    pens: int | None
    clean: bool
    highlight: Highlight | None
    highlight_colour: Colour | None
    duration: float | None


def _colour(value: object) -> str:
    if isinstance(value, str):
        return value
    parts: list[Any] = list(value) if isinstance(value, Iterable) else []
    if len(parts) not in (3, 4) or not all(isinstance(part, Real) for part in parts):
        raise TypeError(f"a colour is a name such as 'navy', or (red, green, blue), not {value!r}")
    full = 255 if all(isinstance(part, Integral) for part in parts) else 1
    if not all(0 <= part <= full for part in parts):
        raise UsageError(f"a colour's parts are whole numbers from 0 to 255, or floats from 0 to 1, not {value!r}")
    return "#" + "".join(f"{round(255 * float(part) / full):02x}" for part in parts)


def _colours(value: Colour | Iterable[Colour] | None) -> list[str]:
    if isinstance(value, str) or not isinstance(value, Iterable):
        return [] if value is None else [_colour(value)]
    listed: list[object] = list(value)
    is_one = bool(listed) and all(isinstance(part, Real) for part in listed)
    return [_colour(tuple(listed))] if is_one else [_colour(colour) for colour in listed]


def _length(name: str, value: object) -> str | None:
    if value is None or isinstance(value, str):
        return value
    if value == 0:
        return "0"
    raise TypeError(f"{name} is text with a unit, such as {'a4' if name == 'paper' else '20mm'!r}, not {value!r}")


def _highlights(value: Highlight | None) -> dict[str, list[Any]]:
    """The lists that the native module parses, and the moves that are given as pairs of squares."""
    items: list[Any] = [] if value is None else [value] if isinstance(value, str | int | Integral) else list(value)
    lists = [item if isinstance(item, str) else str(item) for item in items if isinstance(item, str | Integral)]
    moves = [tuple(map(square, item)) for item in items if not isinstance(item, str | Integral)]
    if any(len(move) != 2 for move in moves):
        raise TypeError("a move to highlight is a step's number, text such as 'a1-b3', or a pair of squares")
    return {"highlight": lists, "highlight_moves": moves}


def drawing(style: Style, output: str | os.PathLike[str] | None = None) -> SimpleNamespace | None:
    refuse_unknown(style, Style.__annotations__)
    shade = style.get("shade")
    if output and isinstance(shade, str | os.PathLike) and os.path.exists(output) and os.path.samefile(shade, output):
        raise UsageError(
            f"{output} is the photograph for shade=, and the picture would replace it; choose another name"
        )
    crop = style.get("crop")
    rounded: object = style.get("rounded")
    if rounded is not None and not isinstance(rounded, bool | Real):
        raise TypeError(f"rounded is True, or a share from 0 to 1, not {rounded!r}")
    duration = style.get("duration")
    if duration is not None and not duration > 0:
        raise UsageError(f"duration must be a number of seconds above 0, not {duration}")
    colours = map(style.get, ("background", "fill", "highlight_colour"))
    background, fill, highlight_colour = (None if given is None else _colour(given) for given in colours)
    is_clear = background is not None and background.strip().lower() in ("none", "transparent")
    changed = {
        **{name: whole_or_none(name, style.get(name)) for name in ("pixels", "dpi", "pens")},
        **{name: bool(style.get(name)) for name in ("plain", "rails", "landscape", "clean")},
        **{name: _length(name, style.get(name)) for name in ("pen", "paper", "width", "height", "margin")},
        "colours": _colours(style.get("colours")),
        "background": None if is_clear else background,
        "transparent": is_clear,
        "fill": fill,
        "highlight_colour": highlight_colour,
        **_highlights(style.get("highlight")),
        "rounded": _USUAL_ROUNDING if rounded is True else rounded or None,
        "shade": None if shade is None else picture_bytes("shade", shade),
        "crop": crop and tuple(map(square, crop)),
    }
    return SimpleNamespace(**{**dict.fromkeys(Style.__annotations__), **style, **changed}) if style else None
