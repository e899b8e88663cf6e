"""Graphs."""

__all__: list[str] = []
