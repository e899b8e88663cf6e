"""Puzzle."""

__all__: list[str] = []
