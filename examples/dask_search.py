"""Spreads independent searches for a record over a Dask cluster, and keeps the best. Its origin makes it again.

Run it with a scheduler's address, or with none for a cluster on this machine.
"""

import sys
from typing import Any

from distributed import Client

import tourneys


def fewest(client: Client, size: int | str, cost: str, *, runs: int, seed: int, **options: Any) -> tourneys.Tour:
    def run(sample: int) -> tourneys.Tour:
        # Dask gives each core a task, so a task takes one thread.
        tour: tourneys.Tour = tourneys.generate(size, fewest=cost, seed=seed, sample=sample, threads=1, **options)
        return tour

    tours: list[tourneys.Tour] = client.gather(client.map(run, range(runs)))
    tours.sort(key=lambda tour: tour.cost(cost))
    return tours[0]


if __name__ == "__main__":
    with Client(*sys.argv[1:2]) as cluster:
        best = fewest(cluster, 20, "crossings", runs=8, seed=1)
        print(best.cost("crossings"), best.origin)
