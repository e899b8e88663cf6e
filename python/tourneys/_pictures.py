"""Pictures and flows as arguments, in the forms in which the native module takes them."""

import os
from numbers import Real
from typing import IO

Photograph = str | os.PathLike[str] | bytes | IO[bytes]
"""A PNG or JPEG: its path, its content, or an open file."""

Flow = Photograph | float
"""One of "rings", "rays", "spiral" and "outline", an angle in degrees, or a picture whose contours are followed."""

_NAMED_FLOWS = ("rings", "rays", "spiral", "outline")
# The library refuses a picture's file of this size, so no more of an endless stream need be read.
_MOST_BYTES = 1 << 28


def picture_bytes(name: str, source: Photograph) -> bytes:
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    if isinstance(source, str | os.PathLike):
        with open(source, "rb") as file:
            return picture_bytes(name, file)
    if not hasattr(source, "read"):
        raise TypeError(f"{name} is the path, content or open file of a PNG or JPEG, not {type(source).__name__}")
    return source.read(_MOST_BYTES)


def native_flow(flow: Flow | None) -> str | bytes | None:
    if flow is None:
        return None
    if isinstance(flow, bool):
        raise TypeError(f"flow is one of {', '.join(_NAMED_FLOWS)}, an angle or a picture, not {flow}")
    if isinstance(flow, int | float | Real):
        return str(float(flow))
    if isinstance(flow, str):
        is_file = os.path.exists(flow) or os.path.splitext(flow)[1][1:].isalpha()
        if flow in _NAMED_FLOWS or not is_file:
            return flow
    return picture_bytes("flow", flow)
