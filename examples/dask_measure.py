"""Spreads `measure` over a Dask cluster. The result is exactly that of one process.

Run it with a scheduler's address, or with none for a cluster on this machine.
"""

import sys
from typing import Any

from distributed import Client

import tourneys


def measure(
    client: Client, size: int | str, *, samples: int, seed: int, chunk: int = 1000, **options: Any
) -> tourneys.Statistics:
    def part(first: int) -> tourneys.Statistics:
        # Dask gives each core a task, so a task takes one thread.
        return tourneys.measure(size, first=first, samples=min(chunk, samples - first), seed=seed, threads=1, **options)

    return sum(client.gather(client.map(part, range(0, samples, chunk))), tourneys.Statistics())


if __name__ == "__main__":
    with Client(*sys.argv[1:2]) as cluster:
        print(measure(cluster, 50, samples=20_000, seed=1, algorithm="divide", obfuscate=True))
