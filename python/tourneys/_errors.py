"""The exceptions. The native module raises them by name."""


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
