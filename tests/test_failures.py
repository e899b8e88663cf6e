"""How the program fails, and how it treats terminals, pipes and signals."""

import contextlib
import os
import pty
import select
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from support import PROGRAM, wait_until

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="it needs /dev/full, or a limit on memory")

FILES = {
    "empty.txt": b"",
    "binary.dat": bytes(range(256)),
    "broken.txt": b"a1 b3 c4",
    "ragged.txt": b"....\n...\n....\n",
    "ring.txt": b"...\n.#.\n...\n",
    "pieces.txt": b"...X\n.X..\n..X.\nX...\n",
    "deep.json": b"[" * 200_000,
    "claims.json": b'{"format":1,"width":100000,"height":100000,"holes":[[0,0]],"cycles":[[[1,1]]]}',
    "kept.txt": b"precious",
}


@pytest.fixture
def refused(sh):
    """Checks that a command ends with one line that names the cause, and leaves every file as it was."""

    def check(command, code, cause):
        for name, content in FILES.items():
            Path(name).write_bytes(content)
        done = sh(command, code=code)
        assert done.stdout == ""
        assert len(done.stderr.splitlines()) == 1
        assert cause in done.stderr
        assert {path.name: path.read_bytes() for path in Path().iterdir()} == FILES

    return check


@pytest.mark.parametrize(
    ("arguments", "code", "cause"),
    [
        ("generate 0", 2, "at least 1"),
        ("generate 8x", 2, "'8x' is not a size"),
        ("generate 1e99", 2, "'1e99' is not a size"),
        ("generate -5", 2, "'-5' is not a size"),
        ("generate 16777217x6", 2, "past the limits"),
        ("generate 200000", 2, "20.0 GB"),
        ("generate", 2, "give a size"),
        ("generate 7 -o kept.txt", 1, "49 is odd"),
        ("generate 7", 1, "try --open"),
        ("generate 7 --open --start a2", 1, "colour"),
        ("generate --board pieces.txt --open --start 0,0", 1, "exhaustive search"),
        ("generate 8 --start i9", 2, "off the 8x8 board"),
        ("generate 8 --start a1 --end a1", 2, "both a1"),
        ("generate --board ring.txt --start b2", 2, "is a hole"),
        ("generate --board ragged.txt", 2, "ragged"),
        ("generate 8 --board ring.txt", 2, "cannot be used with"),
        ("generate 8 --open --kind tourney", 2, "contradicts"),
        ("generate 8 --uniform --obfuscate", 2, "contradicts"),
        ("generate 8000 --uniform", 2, "--uniform reaches"),
        ("generate 10 --algorithm four-cover", 2, "random can"),
        ("generate 8 --algorithm magic", 2, "possible values"),
        ("generate 8 --seed -1", 2, "--seed"),
        ("generate 8 --count 0", 2, "--count"),
        ("generate 8 -o nowhere/tour.txt", 2, "no folder nowhere"),
        ("generate 8 -o tour.jpg", 2, "no .jpg format"),
        ("generate 8 --rails", 2, "need a picture"),
        ("generate 5000 -o tour.png", 2, "--crop"),
        ("generate 8 --algorithm braid --kind tourney --format grid -o kept.txt", 2, "not a tourney"),
        ("generate 400 --algorithm warnsdorff --time-limit 0.05 --seed 1 -o kept.txt", 3, "--time-limit"),
        ("count 30", 2, "memory"),
        ("time --sizes 9..3", 2, "no even size"),
        ("verify empty.txt", 2, "empty"),
        ("verify binary.dat", 2, "binary"),
        ("verify missing.txt", 2, "missing.txt: No such file"),
        ("verify .", 2, "directory"),
        ("verify /dev/zero", 2, "binary"),
        ("obfuscate broken.txt -o kept.txt", 1, "b3 to c4"),
    ],
)
def test_a_bad_request_gets_one_line_and_its_exit_code(refused, arguments, code, cause):
    refused(f"tourneys {arguments}", code, cause)


@linux_only
@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("tourneys generate 50 -o /dev/full", "No space left"),
        ("tourneys generate 8 > /dev/full", "No space left"),
        ("trap '' XFSZ; ulimit -f 4; tourneys generate 100 -o kept.txt", "cannot write kept.txt"),
        ("ulimit -v 1000000; tourneys generate 60000 --format none", "would need about"),
        ("ulimit -v 1000000; tourneys generate 16000 -o kept.txt", "would need about"),
        ("ulimit -v 1000000; tourneys generate 8 --pixels 50000 -o tour.png", "too many to draw"),
        ("ulimit -v 1000000; tourneys verify claims.json", "that it claims"),
        ("ulimit -v 1000000; tourneys verify deep.json", "nested"),
        ("TOURNEYS_SIMD=mmx tourneys generate 8", "offers only scalar"),
    ],
)
def test_a_full_disk_or_too_little_memory_gets_one_line(refused, command, cause):
    refused(f"export RAYON_NUM_THREADS=2; {command}", 2, cause)


def test_a_closed_pipe_ends_the_program_quietly(sh):
    done = sh("tourneys generate 50 --seed 1 --count 1000000000 | head -n 1")
    assert (len(done.stdout.split()), done.stderr) == (50, "")


@pytest.mark.parametrize(
    "program", [[PROGRAM], ["nohup", PROGRAM], [sys.executable, "-m", "tourneys"]], ids=["cargo", "nohup", "pip"]
)
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_no_partial_file(tmp_path, program, number):
    kept = tmp_path / "kept.tour"
    kept.write_text("precious")
    command = [*program, "generate", "50", "--seed", "1", "--count", "1000000000", "-o", kept]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as running:
        try:
            wait_until(lambda: any(path.stat().st_size > 1000 for path in tmp_path.iterdir()))
            running.send_signal(number)
            assert running.wait(60) == -number
        finally:
            running.kill()
    assert list(tmp_path.iterdir()) == [kept]
    assert kept.read_text() == "precious"


def on_a_terminal(arguments, until, **variables):
    """What the program writes to a terminal, up to some text."""
    ours, theirs = pty.openpty()
    shown = b""
    with subprocess.Popen(
        [PROGRAM, *arguments.split()], stdout=theirs, stderr=theirs, env={"TERM": "xterm", **variables}
    ) as running:
        os.close(theirs)
        with contextlib.suppress(OSError):
            while until not in shown and select.select([ours], [], [], 60)[0] and (more := os.read(ours, 4096)):
                shown += more
        running.kill()
    os.close(ours)
    assert until in shown
    return shown


def test_a_terminal_gets_colour_unless_no_color_is_set():
    assert b"\x1b[" in on_a_terminal("generate 7", b"odd")
    assert b"\x1b[" not in on_a_terminal("generate 7", b"odd", NO_COLOR="1")


def test_a_terminal_gets_progress_but_no_binary_data():
    assert b"/1000000000" in on_a_terminal("measure 50 --samples 1000000000", b"left")
    assert b"%" in on_a_terminal("generate 3000 --rounds 100000 --format none", b"mixing")
    assert b"give -o" in on_a_terminal("generate 8 --format png", b"FILE")


def test_a_pipe_gets_no_progress(sh):
    done = sh("tourneys measure 500 --seed 1 --algorithm warnsdorff --time-limit 1", code=3)
    assert done.stderr.startswith("tourneys: gave up")
