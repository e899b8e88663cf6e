"""The exceptions, and the library's messages as Python spells them."""

import re


class TourneysError(Exception):
    """The base of this package's exceptions."""

    def __init_subclass__(cls) -> None:
        if cls.__module__ == __name__:
            cls.__module__ = "tourneys"


class NoTourError(TourneysError):
    """It is proved that no such tour exists. The message is the proof."""


class GaveUpError(TourneysError):
    """The time limit passed with nothing found and nothing proved."""


class InvalidTourError(TourneysError, ValueError):
    """What was given as a tour is not one. The message names its first fault."""


class UnreadableError(TourneysError, ValueError):
    """The input holds no tour in any known notation, is damaged, or is ambiguous."""


class UsageError(TourneysError, ValueError):
    """The request makes no sense, or its options contradict each other."""


class LimitError(TourneysError):
    """The request is past a limit of size or memory."""


_SWITCHES = frozenset({"open", "closed", "uniform", "obfuscate", "magic", "no_holes", "blank_holes"})
_RENAMED = {"board": "size=Board(...)", "from": "notation", "all": "all_tours()"}
# What may follow an option as its value, and is not the next word of the sentence.
_VALUE = (
    r"[a-z]*\d[\w,]*\b|(?:tourney|joined|tour|random|divide|braid|four-cover|warnsdorff|euler|neural|matching"
    r"|paper-overlap|paper|full|grid|csv|moves|algebraic|coords|indices|json|packed|svg|png|pdf"
    r"|half-turn|quarter-turn|half|quarter|mirror|easy|medium|hard)\b"
)
# Text in quotes is the user's own, and is left alone.
_OPTION = re.compile(rf"(?<!\w)'[^']*'|(?<![\w-])--([a-z]+(?:-[a-z]+)*)(?:[ =]({_VALUE}))?")


def _keyword(match: re.Match[str]) -> str:
    if match[1] is None:
        return match[0]
    name, value = _RENAMED.get(match[1], match[1].replace("-", "_")), match[2]
    if value is None:
        return f"{name}=True" if name in _SWITCHES else name
    return f"{name}={value}" if value.isdigit() else f'{name}="{value}"'


def as_keywords(message: str) -> str:
    """A message of the library, with `--time-limit` as `time_limit` and `--kind tourney` as `kind="tourney"`."""
    return _OPTION.sub(_keyword, message) if "--" in message else message


def native(name: str, message: str) -> TourneysError:
    """The exception for an error of the native module."""
    kind: type[TourneysError] = globals()[name]
    return kind(as_keywords(message))
