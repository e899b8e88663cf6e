"""Statistics and timings."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Self, SupportsIndex, Unpack

from . import _core
from ._arguments import Kind, Options, request, whole
from ._board import Size, native_board
from ._cover import Cover, natives
from ._errors import UsageError

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


class Statistics:
    """Totals over any number of covers. `+` merges them exactly, in any order. A new one holds none."""

    __slots__ = ("_native",)

    def __init__(self) -> None:
        self._native = _core.Statistics.of([])

    @classmethod
    def _of(cls, native: _core.Statistics) -> Self:
        statistics = object.__new__(cls)
        statistics._native = native
        return statistics

    @property
    def samples(self) -> int:
        return self._native.samples()

    def summary(self, *, undirected: bool = False) -> dict[str, Any]:
        """A "mean" and an "sd" for "moves", "relative", "flux", "cycles", "rails", "turns" and "crossings".

        The same for the power of the "long_waves", "medium_waves" and "short_waves". Each cost that `generate`
        takes by name is there too, with its "min" and its "max".
        """
        return dict(json.loads(self.report("json", undirected=undirected)))

    def report(
        self, format: Literal["table", "json", "csv", "svg", "paper"] = "table", *, undirected: bool = False
    ) -> str:
        """The figures, as `tourneys stats` writes them."""
        if str(format) in ("png", "pdf"):
            raise UsageError(f"{format} is binary; use write()")
        return self._native.report(format, undirected)

    def write(self, path: str | os.PathLike[str], format: str | None = None, *, undirected: bool = False) -> None:
        """Writes a report or a chart to a file. Without `format`, its extension decides, or else it is the table."""
        self._native.write(path, format, undirected)

    def __add__(self, other: Self) -> Self:
        return self._of(self._native.merged(other._native)) if isinstance(other, Statistics) else NotImplemented

    def __radd__(self, zero: Literal[0]) -> Self:
        """So that `sum` works."""
        return self if zero == 0 else NotImplemented

    def __eq__(self, other: object) -> bool:
        return self._native == other._native if isinstance(other, Statistics) else NotImplemented

    def __getstate__(self) -> bytes:
        return self._native.to_bytes()

    def __setstate__(self, state: bytes) -> None:
        self._native = _core.Statistics.from_bytes(state)

    def __repr__(self) -> str:
        return self.report().rstrip()


class Timing(NamedTuple):
    """Seconds for all the samples: of the whole process's processor time, and on the clock."""

    cpu: float
    elapsed: float


def stats(covers: Cover | Iterable[Cover] | ArrayLike) -> Statistics:
    """The statistics of tours or tourneys that exist, or of an array of grids."""
    return Statistics._of(_core.Statistics.of(natives(covers)))


def measure(
    width: Size,
    height: SupportsIndex | None = None,
    *,
    samples: int = 1000,
    first: int = 0,
    kind: Kind = "tour",
    **options: Unpack[Options],
) -> Statistics:
    """The statistics of new samples from `first` on, in constant memory. See `generate` for options."""
    wanted = request(native_board(width, height), kind, options)
    return Statistics._of(_core.measure(wanted, whole("first", first), whole("samples", samples)))


def time(
    width: Size,
    height: SupportsIndex | None = None,
    *,
    samples: int = 100,
    first: int = 0,
    kind: Kind = "tour",
    **options: Unpack[Options],
) -> Timing:
    """The time that new samples take. See `generate` for options."""
    wanted = request(native_board(width, height), kind, options)
    return Timing(*_core.time(wanted, whole("first", first), whole("samples", samples)))
