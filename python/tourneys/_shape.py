"""Shape."""

__all__: list[str] = []
