"""A photograph in one line."""

from typing import SupportsIndex, Unpack, cast

from . import _core
from ._arguments import Switching, switching, whole
from ._cover import Tour, wrap
from ._pictures import Flow, Photograph, native_flow, picture_bytes


def portrait(
    photograph: Photograph,
    side: SupportsIndex,
    *,
    contrast: float = 1.0,
    empty_background: bool = False,
    invert: bool = False,
    flow: Flow | None = None,
    **options: Unpack[Switching],
) -> Tour:
    """Draws a photograph as one closed knight's circuit, which is dense where the photograph is dark.

    The result is a tour of the squares that it uses. Its pictures are a plain line of one colour.

    photograph: a PNG or JPEG, as a path, the bytes of a file, or an open binary file.
    side: the squares on its longer side. A face needs about 200.
    contrast: from 0.1 to 10. Above 1, dark parts get more line and light parts less.
    empty_background: draw nothing on a plain background behind the subject.
    invert: for dark paper. The line follows the light, and is drawn white on black.
    flow: "rings", "rays", "spiral", "outline", an angle in degrees or a picture, for the moves to follow.
    seed, sample, threads, time_limit: as for `generate`.
    """
    how = switching(options)
    how.contrast = contrast
    how.empty_background = bool(empty_background)
    how.invert = bool(invert)
    how.flow = native_flow(flow)
    made = _core.portrait(picture_bytes("a photograph", photograph), whole("side", side, 1, 2**24), how)
    return cast(Tour, wrap(made))
