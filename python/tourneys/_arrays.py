"""Arrays for the native module to fill. NumPy loads with the first, so that the program starts without it."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from . import _core
from ._errors import LimitError

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    _Integers = NDArray[np.signedinteger[Any]]


def empty(board: _core.Board, *shape: int) -> _Integers:
    """Of 32 bits, unless the board has so many squares that their numbers need 64."""
    import numpy as np

    kind = np.dtype(np.int32 if math.prod(board.size()) < 2**31 else np.int64)
    try:
        return np.empty(shape, kind)
    except (MemoryError, ValueError):
        gigabytes = math.prod(shape) * kind.itemsize / 1e9
        raise LimitError(f"the array would need {gigabytes:,.1f} GB of memory, which the system refused") from None
