"""The Python package with the tools that are slow to install: Dask and mypy."""

import runpy
import subprocess
import sys
from pathlib import Path

from distributed import Client

import tourneys
from support import ROOT


def test_a_dask_cluster_of_two_processes_equals_one_process():
    example = runpy.run_path(str(ROOT / "examples" / "dask_measure.py"))
    with Client(n_workers=2, threads_per_worker=1, processes=True, host="127.0.0.1", dashboard_address=None) as client:
        search = runpy.run_path(str(ROOT / "examples" / "dask_search.py"))["fewest"]
        best = search(client, 10, "angle-37", runs=2, seed=3)
        spread = example["measure"](client, 20, samples=950, chunk=100, seed=3, algorithm="divide", obfuscate=True)
    assert best.is_proved_best
    assert best == tourneys.generate(10, fewest="angle-37", seed=3)
    assert spread.samples == 950
    assert spread == tourneys.measure(20, samples=950, seed=3, algorithm="divide", obfuscate=True)


def test_the_stubs_match_the_module(tmp_path):
    done = subprocess.run(
        [sys.executable, "-m", "mypy.stubtest", "tourneys"], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout
    assert (Path(tourneys.__file__).parent / "py.typed").exists()
