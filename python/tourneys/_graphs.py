"""Tours and boards in the forms that NetworkX, rustworkx and pandas take."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, SupportsIndex

from . import _core
from ._board import Board, Size, native_board
from ._cover import Cover, natives, wrap
from ._errors import LimitError
from ._statistics import Statistics

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

__all__ = ["knight_graph", "stats_rows"]

# Each square has up to four edges, and each is a tuple of over 100 bytes.
_LARGEST_GRAPH = 1 << 24


def knight_graph(width: Size, height: SupportsIndex | None = None) -> list[tuple[int, int]]:
    """Every knight's move of a board, once, as a pair of nodes. Square (x, y) is node `y * width + x`."""
    import numpy as np

    board = Board._of(native_board(width, height))
    if board.width * board.height > _LARGEST_GRAPH:
        raise LimitError(f"a list of the edges of more than {_LARGEST_GRAPH} squares would need too much memory")
    padded, edges = np.pad(board.mask(), 2), list[tuple[int, int]]()
    for dx, dy in (-2, 1), (2, 1), (-1, 2), (1, 2):
        nodes = np.flatnonzero((padded & np.roll(padded, (-dy, -dx), (0, 1)))[2:-2, 2:-2])
        edges += zip(nodes.tolist(), (nodes + dy * board.width + dx).tolist(), strict=True)
    return sorted(edges)


def _columns(name: str, value: object) -> Iterator[tuple[str, object]]:
    """A figure of the summary of one cover as flat columns. Its mean is its value, and it has no spread."""
    if isinstance(value, dict):
        for key, part in value.items():
            if key not in ("sd", "min", "max"):
                yield from _columns(name if key == "mean" else f"{name}_{key}", part)
    elif isinstance(value, list):
        # The flux is of moves 4 to 7.
        for place, part in enumerate(value, 4 if name == "flux" else 0):
            yield from _columns(f"{name}_{place}", part)
    else:
        yield name, value


def stats_rows(covers: Cover | Iterable[Cover] | ArrayLike, *, undirected: bool = False) -> list[dict[str, Any]]:
    """The statistics of each cover by itself, one dictionary a cover: `pandas.DataFrame(stats_rows(tours))`."""
    rows = []
    for native in natives(covers):
        cover, summary = wrap(native), Statistics._of(_core.Statistics.of([native])).summary(undirected=undirected)
        row: dict[str, Any] = {"width": cover.width, "height": cover.height, "verdict": cover.verdict}
        for name, figure in summary.items():
            if name not in ("samples", "directed"):
                row.update(_columns(name, figure))
        rows.append(row)
    return rows
