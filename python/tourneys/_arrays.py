"""Arrays for the native module. NumPy loads with the first, so that the program starts without it."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from . import _core
from ._errors import LimitError, UsageError

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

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


def is_array(value: object) -> bool:
    """Whether NumPy can take it as it stands, as it can a data frame or a tensor."""
    return hasattr(value, "__array__")


def grids(array: ArrayLike) -> _Integers:
    """One grid or a batch, as the native module takes it: of 64 bits, with shape (count, height, width)."""
    import numpy as np

    try:
        numbers = np.asarray(array)
    except ValueError:
        raise UsageError("the rows of a grid must all have one length") from None
    if numbers.dtype.kind not in "iuf":
        raise TypeError(f"a grid holds whole numbers, not {numbers.dtype}")
    if numbers.ndim not in (2, 3) or 0 in numbers.shape[-2:]:
        raise UsageError(f"a grid has shape (height, width), and a batch (count, height, width), not {numbers.shape}")
    if numbers.dtype.kind == "f":
        numbers = np.nan_to_num(numbers, nan=0, posinf=0.5, neginf=0.5).clip(
            -1, 2**15 if numbers.itemsize < 4 else 2**40
        )
        if (numbers % 1).any():
            raise UsageError("a grid holds whole numbers, and this has a fraction or an infinity")
    return np.ascontiguousarray(numbers, np.int64).reshape(-1, *numbers.shape[-2:])
