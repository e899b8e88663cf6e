"""Puzzles: solving, grading, making and printing them."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from pathlib import Path
from types import SimpleNamespace
from typing import Literal, NamedTuple, Self, SupportsIndex, TypedDict, Unpack

from . import _core
from ._arguments import Square, refuse_unknown, square, switching, whole, whole_or_none
from ._board import Board, Size, native_board
from ._cover import Origin, Tour
from ._errors import UsageError
from ._files import File, _source
from ._layout import Layout, native_layout
from ._shape import letters as board_of_letters
from ._shape import silhouette

__all__ = [
    "Deduction",
    "Dictionary",
    "Grade",
    "Puzzle",
    "Reading",
    "magic",
    "puzzle",
    "puzzles",
    "read_puzzles",
    "solve",
    "write_puzzles",
]

Difficulty = Literal["easy"] | Literal["medium", "hard"]
SheetFormat = Literal["grid"] | Literal["csv", "json", "pdf", "svg", "png"]


class Making(TypedDict, total=False):
    difficulty: Difficulty | None
    no_guessing: bool
    min_score: int | None
    max_score: int | None
    closed: bool
    magic: bool
    fit: bool
    remove_only: bool
    shape: str | os.PathLike[str] | bytes | None
    letters: str | None
    invert: bool
    start: Square | None
    symmetric: bool
    text: str | None
    syllables: bool
    seed: int | None
    threads: int | None
    time_limit: float | None


class Deduction(NamedTuple):
    """A step of a solution: a number, its (x, y), the rule, the squares of the reason, and all that in words."""

    number: int
    square: tuple[int, int]
    rule: str
    because: list[tuple[int, int]]
    text: str


class Grade(NamedTuple):
    """How hard a puzzle is, and the hardest rule that it needs."""

    difficulty: str
    rule: str


class Reading(NamedTuple):
    """A text that a tour of a letter grid spells. Its `cost` says how unlikely its words are, and lower is better."""

    text: str
    tour: Tour
    cost: float


class Dictionary:
    """A list of words for `Puzzle.readings`: a file with a word on each line, or the words themselves.

    A number after a word says how often it is used, which ranks the readings better.
    """

    __slots__ = ("_native",)

    def __init__(self, words: str | os.PathLike[str] | Iterable[str]) -> None:
        data = Path(words).read_bytes() if isinstance(words, str | os.PathLike) else "\n".join(words).encode()
        self._native = _core.Dictionary.of(data)


class Puzzle:
    """A board with some of a tour's visit numbers, the clues. `str` gives its grid. It never changes.

    clues: for each given number, from 1, its square.
    closed, magic: only closed tours count; only tours whose rows have equal sums and whose columns do.

    Each method that searches takes a `time_limit` in seconds, 30 by default, and then raises `GaveUpError`.
    """

    __slots__ = ("_native", "_remake")
    _remake: Callable[[], Puzzle] | None

    def __init__(self, board: Size, clues: Mapping[int, Square], *, closed: bool = False, magic: bool = False) -> None:
        self._native = _core.Puzzle.of(native_board(board), _numbered(clues), closed, magic)
        self._remake = None

    @classmethod
    def from_grid(
        cls, rows: Iterable[Iterable[SupportsIndex | str | None]], *, closed: bool = False, magic: bool = False
    ) -> Puzzle:
        """Reads rows of numbers, such as an array. A blank is 0, -1 or None, and a hole is "#"."""
        grid = [[0 if value is None else value for value in row] for row in rows]
        if len(widths := {len(row) for row in grid}) != 1:
            raise UsageError(f"the rows of a grid need one length, and these have {sorted(widths)}")
        squares = [(value, (x, y)) for y, row in enumerate(grid) for x, value in enumerate(row)]
        board = Board(widths.pop(), len(grid), [place for value, place in squares if value in ("#", "X")])
        given = [(whole("a clue", value), square(at)) for value, at in squares if value not in ("#", "X", ".", 0, -1)]
        return cls._of(_core.Puzzle.of(board._native, given, closed, magic))

    @classmethod
    def _of(cls, native: _core.Puzzle, remake: Callable[[], Puzzle] | None = None) -> Self:
        made = object.__new__(cls)
        made._native, made._remake = native, remake
        return made

    @property
    def board(self) -> Board:
        return Board._of(self._native.board())

    @property
    def clues(self) -> dict[int, tuple[int, int]]:
        """The (x, y) of each given number. A word puzzle gives only its start."""
        return dict(self._native.clues())

    @property
    def closed(self) -> bool:
        return self._native.rules()[0]

    @property
    def magic(self) -> bool:
        return self._native.rules()[1]

    @property
    def difficulty(self) -> str | None:
        """The grade of a puzzle that was made here, or has been `graded`."""
        return self._native.difficulty()

    @property
    def score(self) -> int | None:
        """The effort that a puzzle takes, if it was made here, or has been `graded`."""
        return self._native.score()

    @property
    def text(self) -> str | None:
        """The text of a word puzzle, if it is known."""
        return self._native.spelt_text()

    def graded(self, *, time_limit: float | None = None) -> Puzzle:
        """The same, with its `difficulty` and `score`. With several solutions it raises `InvalidTourError`."""
        return self._of(self._native.graded(_limits(time_limit)), partial(self.graded, time_limit=time_limit))

    def with_text(self, text: str) -> Puzzle:
        """The same letter grid, with the text that its tour must spell. Case, spaces and punctuation do not count."""
        return self._of(self._native.with_text(text), partial(self.with_text, text))

    def with_start(self, start: Square) -> Puzzle:
        """The same puzzle, with number 1, or the first letter, on this square."""
        return self._of(self._native.with_start(square(start)), partial(self.with_start, start))

    def readings(
        self,
        dictionary: Dictionary | str | os.PathLike[str] | Iterable[str],
        best: int = 5,
        *,
        time_limit: float | None = None,
    ) -> list[Reading]:
        """The likeliest texts that this letter grid spells with these words. With none, it raises `NoTourError`."""
        words = dictionary if isinstance(dictionary, Dictionary) else Dictionary(dictionary)
        found = self._native.readings(words._native, whole("best", best, 1, 2**16), _limits(time_limit))
        return [Reading(text, Tour._of(tour), cost) for text, tour, cost in found]

    @property
    def origin(self) -> Origin | None:
        """The seed and the command that made it, if they are known."""
        origin = self._native.origin()
        return origin and Origin(*origin)

    def piece(self, place: Square) -> str | None:
        """The letter or syllable on a square of a word puzzle."""
        return self._native.piece(*self.board.square(place))

    def solve(self, *, time_limit: float | None = None) -> Tour:
        """A tour that fits. If there is none, `NoTourError` names a few clues that clash."""
        return next(self.solutions(time_limit=time_limit))

    def solutions(self, *, time_limit: float | None = None) -> Iterator[Tour]:
        """Every tour that fits, as a stream. It raises `NoTourError` if there is none."""
        return map(Tour._of, iter(self._native.solutions(_limits(time_limit)).next, None))

    def count(self, most: int | None = None, *, time_limit: float | None = None) -> int:
        """How many tours fit. It stops counting at `most`."""
        return self._native.count(None if most is None else whole("most", most), _limits(time_limit))

    def is_unique(self, *, time_limit: float | None = None) -> bool:
        """Whether exactly one tour fits."""
        return self.count(2, time_limit=time_limit) == 1

    def grade(self, *, time_limit: float | None = None) -> Grade | None:
        """The grade and the hardest rule that it needs, or None if it has several solutions."""
        grade = Grade(*self._native.hardest_rule(_limits(time_limit)))
        return None if grade.rule == "choice" else grade

    def explain(self, *, time_limit: float | None = None) -> list[Deduction]:
        """The steps as a person would take them."""
        return [Deduction(*step) for step in self._native.explain(_limits(time_limit))]

    def hint(self, entries: Mapping[int, Square] | None = None, *, time_limit: float | None = None) -> Deduction | None:
        """The next step after a player's `entries`, or None if all is done. A wrong entry has the rule "mistake"."""
        step = self._native.hint(_numbered(entries or {}), _limits(time_limit))
        return step and Deduction(*step)

    def draw_step(
        self, path: str | os.PathLike[str], step: int = 1, *, pixels: int | None = None, time_limit: float | None = None
    ) -> None:
        """Draws a step of `explain`, counted from 1, in an SVG, PNG or PDF file. `pixels` is its longer side."""
        self._native.draw_step(
            whole("step", step, 1, 2**31), path, whole_or_none("pixels", pixels), _limits(time_limit)
        )

    def write(self, path: str | os.PathLike[str], format: SheetFormat | None = None, **layout: Unpack[Layout]) -> None:
        """Writes a file, as `write_puzzles` does."""
        write_puzzles(self, path, format, **layout)

    def _key(self) -> tuple[str, tuple[bool, bool]]:
        return str(self), self._native.rules()

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Puzzle) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[Callable[[], Puzzle], tuple[()]]:
        return self._remake or partial(Puzzle, self.board, self.clues, closed=self.closed, magic=self.magic), ()

    def __str__(self) -> str:
        return self._native.text()

    def __repr__(self) -> str:
        return f"<Puzzle of {self.board.width}x{self.board.height} with {len(self.clues)} of its numbers>"

    def _repr_svg_(self) -> str:
        side = max(70, 9 * max(self.board.width, self.board.height))
        layout = native_layout({"title": "", "rules": "", "paper": f"{side}x{side + 30}mm", "margin": "2mm"})
        return _core.write_puzzles([self._native], None, "svg", layout).decode()


def puzzle(
    width: Size | None = None, height: SupportsIndex | None = None, *, sample: int = 0, **options: Unpack[Making]
) -> Puzzle:
    """Makes a puzzle that has exactly one solution.

    width, height: the board, as for `generate`. With a `text` it may be left out, and is then chosen to fit.
    difficulty: "easy", "medium" (the default) or "hard".
    no_guessing: a hard puzzle needs no guessing either.
    min_score, max_score: the range of its `score`.
    closed, magic, start: the answer is a closed tour; it is a magic tour; the square of number 1.
    fit, remove_only: change the board until it has a tour, as `fit` does.
    shape, letters, invert: fit the board that `silhouette` or `letters` makes, `width` squares on its longer side.
    symmetric: the clues look the same after a half turn, or else in a mirror.
    text, syllables: a word puzzle of these letters, or of these syllables, which spaces and hyphens part.
    seed, sample: the same pair repeats the puzzle, within one version. A drawn seed is kept in `origin`.
    """
    return puzzles(width, height, count=1, first=sample, **options)[0]


def puzzles(
    width: Size | None = None,
    height: SupportsIndex | None = None,
    *,
    count: int,
    first: int = 0,
    sort: bool = False,
    **options: Unpack[Making],
) -> list[Puzzle]:
    """Makes `count` samples from `first` on, on all threads. See `puzzle` for the options.

    No two have the same answer, even turned, reflected or reversed. `sort` puts the lowest scores first.
    """
    refuse_unknown(options, Making.__annotations__)
    seeded = switching({name: options.get(name) for name in ("seed", "threads", "time_limit")})  # type: ignore[arg-type]
    board = _drawn_board(width, height, options)
    if board is None and width is not None:
        board = Board._of(native_board(width, height))
    start = options.get("start")
    settled: Making = {**options, "seed": seeded.seed, "start": None if start is None else square(start)}
    request = SimpleNamespace(
        **{name: settled.get(name) for name in ("difficulty", "start", "text", "seed")},
        **{
            name: bool(settled.get(name))
            for name in ("closed", "magic", "no_guessing", "symmetric", "syllables", "fit", "remove_only")
        },
        min_score=whole_or_none("min_score", settled.get("min_score")),
        max_score=whole_or_none("max_score", settled.get("max_score")),
        board=board and board._native,
        limits=seeded.limits,
    )
    made = _core.make_puzzles(request, whole("first", first), whole("count", count))
    listed = [Puzzle._of(one, partial(puzzle, board, sample=at, **settled)) for at, one in enumerate(made, first)]
    return sorted(listed, key=lambda one: one.score or 0) if sort else listed


def _drawn_board(side: Size | None, height: SupportsIndex | None, options: Making) -> Board | None:
    """The board of a picture or a word, if there is one. Its options are replaced by `fit`."""
    picture = options.pop("shape", None)
    text = options.pop("letters", None)
    invert = options.pop("invert", False)
    if picture is None and text is None:
        if invert:
            raise UsageError("invert needs a shape or letters")
        return None
    if picture is not None and text is not None:
        raise UsageError("give shape or letters, not both")
    if not isinstance(side, SupportsIndex) or height is not None:
        raise UsageError("a shape or letters need one number for the size: the squares on the longer side, as in 12")
    options["fit"] = True
    if picture is not None:
        return silhouette(picture, side, invert=invert)
    return board_of_letters(text or "", side, invert=invert)


def read_puzzles(
    file: File | None = None,
    *,
    text: str | bytes | None = None,
    size: Size | None = None,
    closed: bool = False,
    magic: bool = False,
    letters: bool = False,
) -> list[Puzzle]:
    """The partly numbered grids, or letter grids, of a file or of `text`. It warns of what it guessed or passed over.

    With `size`, a list of first squares is a puzzle too. With `letters`, even digits are pieces of a text.
    """
    source = _source(file, text)
    data = source if isinstance(source, bytes) else Path(source).read_bytes()
    board = None if size is None else Board._of(native_board(size))
    found, notes = _core.read_puzzles(data, None if board is None else board._native, closed, magic, letters)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    again = partial(_read_again, data, board, closed, magic, letters)
    # A plain puzzle is pickled as its clues, and need not carry its file.
    return [Puzzle._of(one, None if _is_plain(one) else partial(again, at)) for at, one in enumerate(found)]


def _is_plain(native: _core.Puzzle) -> bool:
    return native.origin() is None and not native.is_word_puzzle()


def _read_again(data: bytes, board: Board | None, closed: bool, magic: bool, letters: bool, place: int) -> Puzzle:
    return read_puzzles(text=data, size=board, closed=closed, magic=magic, letters=letters)[place]


def solve(
    file: File | None = None,
    *,
    text: str | bytes | None = None,
    size: Size | None = None,
    closed: bool = False,
    magic: bool = False,
    time_limit: float | None = None,
) -> Tour:
    """A tour that fits the one puzzle that `read_puzzles` finds. If there is none, it raises `NoTourError`."""
    found = read_puzzles(file, text=text, size=size, closed=closed, magic=magic)
    if len(found) > 1:
        raise UsageError(f"there are {len(found)} puzzles; use read_puzzles, and solve each")
    return found[0].solve(time_limit=time_limit)


def write_puzzles(
    puzzles: Puzzle | Iterable[Puzzle],
    path: str | os.PathLike[str],
    format: SheetFormat | None = None,
    **layout: Unpack[Layout],
) -> None:
    """Writes puzzles as text, or as a sheet to print. Without `format`, the file's extension decides.

    title, rules: the heading, and the lines under it.
    paper, landscape, margin, per_page: as in "letter", True, "10mm" and 4.
    answers: "after" (on the last pages of a PDF), "none", or "only" (for a file of their own).
    language, phrases: "en", "de", "fr", "es", "nl" or a file like `list_phrases`; changes, as in {"hard": "Tough"}.
    font, bold_font: each a TrueType or OpenType file, or the name of an installed font.
    black, no_shading: black ink only; all the squares white.
    first_number, scores, seeds: the number of the first puzzle; print each score; print each seed and sample.
    bare, width: the grid alone, tightly cropped, and its width, as in "45mm".
    dpi: the pixels to an inch of a PNG.
    """
    listed = [puzzles] if isinstance(puzzles, Puzzle) else list(puzzles)
    if not all(isinstance(one, Puzzle) for one in listed):
        raise TypeError("write_puzzles takes puzzles; write tours with write()")
    if not listed:
        raise UsageError("there are no puzzles to write")
    _core.write_puzzles([one._native for one in listed], path, format, native_layout(layout))


def magic(tour: Tour) -> str | None:
    """Gives "magic" if the rows have equal sums and the columns do, "semi-magic" if only one holds, or else None."""
    return _core.magic(tour._native)


def _numbered(squares: Mapping[int, Square]) -> list[tuple[int, str]]:
    return [(whole("a visit's number", number), square(place)) for number, place in squares.items()]


def _limits(time_limit: float | None) -> SimpleNamespace:
    limits: SimpleNamespace = switching({"seed": 0, "threads": 1, "time_limit": time_limit}).limits
    return limits
