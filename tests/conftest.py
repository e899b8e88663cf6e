import os
import signal
import subprocess

import pytest

from support import PROGRAM

# A job in the background ignores Ctrl-C, and so would the programs that the tests interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture
def sh(tmp_path, monkeypatch):
    """Runs a shell command in an empty folder, with the built program first on PATH, and checks its exit code."""
    assert PROGRAM.exists(), "run ./test.sh, which builds the program"
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{PROGRAM.parent}{os.pathsep}{os.environ['PATH']}")

    def run(command, code=0, timeout=120):
        done = subprocess.run(
            ["bash", "-e", "-o", "pipefail", "-c", command],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=timeout,
        )
        assert done.returncode == code, f"{command}\n{done.stdout[-2000:]}{done.stderr[-4000:]}"
        return done

    return run
