"""Make, check, count and draw knight's tours, fast.

>>> import tourneys
>>> tour = tourneys.generate(30, 22, seed=9)
>>> tour.grid().shape
(22, 30)

A seed repeats a tour within one version only.
"""

from ._board import Board
from ._book import list_phrases, write_book
from ._core import VERSION as __version__
from ._costs import MOVES
from ._cover import Cover, Origin, Rail, Tour, Tourney
from ._errors import (
    GaveUpError,
    InvalidTourError,
    LimitError,
    NoTourError,
    TourneysError,
    UnreadableError,
    UsageError,
)
from ._files import Entry, read, verify, write
from ._generate import all_tours, count, generate, generate_batch, graph
from ._graphs import knight_graph, stats_rows
from ._portrait import portrait
from ._puzzle import (
    Deduction,
    Dictionary,
    Grade,
    Puzzle,
    Reading,
    magic,
    puzzle,
    puzzles,
    read_puzzles,
    solve,
    write_puzzles,
)
from ._shape import Fit, fit, letters, silhouette, symmetries
from ._statistics import Statistics, Timing, measure, stats, time

__all__ = [
    "MOVES",
    "Board",
    "Cover",
    "Deduction",
    "Dictionary",
    "Entry",
    "Fit",
    "GaveUpError",
    "Grade",
    "InvalidTourError",
    "LimitError",
    "NoTourError",
    "Origin",
    "Puzzle",
    "Rail",
    "Reading",
    "Statistics",
    "Timing",
    "Tour",
    "Tourney",
    "TourneysError",
    "UnreadableError",
    "UsageError",
    "__version__",
    "all_tours",
    "count",
    "fit",
    "generate",
    "generate_batch",
    "graph",
    "knight_graph",
    "letters",
    "list_phrases",
    "magic",
    "measure",
    "portrait",
    "puzzle",
    "puzzles",
    "read",
    "read_puzzles",
    "silhouette",
    "solve",
    "stats",
    "stats_rows",
    "symmetries",
    "time",
    "verify",
    "write",
    "write_book",
    "write_puzzles",
]
