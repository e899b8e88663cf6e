"""Running the built program, and its peers, under a stopwatch."""

import os
import resource
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
TARGET = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")
PROGRAM = Path(os.environ.get("TOURNEYS_PROGRAM", TARGET / "release" / "tourneys"))

TIME_LIMIT = 1800


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    peak_bytes: int
    output: str


def run(command: list[str | Path], *, keys: str = "", level: str = "", memory: int = 0, code: int = 0) -> Run:
    """Runs a command in the current folder, with `keys` as its input, and ends the tool unless it exits with `code`."""
    limit = (lambda: resource.setrlimit(resource.RLIMIT_AS, (memory, memory))) if memory else None
    with tempfile.TemporaryFile("w+") as given, tempfile.TemporaryFile("w+") as output:
        given.write(keys)
        given.seek(0)
        environment, start = {**os.environ, "TOURNEYS_SIMD": level}, time.perf_counter()
        with subprocess.Popen(
            command, stdin=given, stdout=output, stderr=output, env=environment, preexec_fn=limit
        ) as child:
            watchdog = threading.Timer(TIME_LIMIT, child.kill)
            watchdog.daemon = True
            watchdog.start()
            _, status, usage = os.wait4(child.pid, 0)
            seconds = time.perf_counter() - start
            watchdog.cancel()
        output.seek(0)
        peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        done = Run(seconds, usage.ru_utime + usage.ru_stime, peak, output.read())
    if os.waitstatus_to_exitcode(status) != code:
        sys.exit(f"{command} exited with {os.waitstatus_to_exitcode(status)}: {done.output[-2000:]}")
    return done


def tourneys(arguments: str, *, level: str = "", memory: int = 0, code: int = 0) -> Run:
    return run([PROGRAM, *arguments.split()], level=level, memory=memory, code=code)
