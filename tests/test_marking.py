"""Marking many files, and never losing one."""

import csv
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import tourneys
from support import PROGRAM, wait_until

OPEN = "b1 c3 a4 b2 c4 a3 c2 a1 b3 c1 a2 b4\n"
FORBIDDEN = "forbidden(3,6). forbidden(4,6)."
ENDLESS = [PROGRAM, "generate", "20", "--seed", "1", "--count", "1000000000", "-o"]
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="it needs /proc, or Linux's limits")


def test_a_class_is_marked_with_a_tally_and_a_sheet(sh):
    for name, text in {"=1+1": OPEN, "007": OPEN[:-4], "é, b.txt": ""}.items():
        Path(name).write_text(text)
    sh("tourneys generate 6 --start a1 -o ok.txt")
    done = sh("tourneys verify =1+1 007 'é, b.txt' ok.txt --closed --start a1 --csv -o marks.csv", code=2)
    assert done.stderr.splitlines()[-1] == "tourneys: 4 files: 1 passed, 2 failed, 1 could not be read"
    rows = list(csv.DictReader(Path("marks.csv").read_text("utf-8-sig").splitlines()))
    assert [(row["file"], row["result"], row["verdict"]) for row in rows] == [
        ("./=1+1", "fail", "open"),
        ("./007", "fail", "invalid"),
        ("é, b.txt", "unreadable", "unreadable"),
        ("ok.txt", "pass", "closed"),
    ]
    assert rows[0]["problem"] == "it is not closed; it starts at b1, not a1"
    found = [json.loads(line) for line in sh("tourneys verify --json =1+1 é* nosuch", code=2).stdout.splitlines()]
    assert (found[0]["start"], found[0]["end"], found[0]["passed"]) == ("b1", "b4", True)
    assert [(one["verdict"], one["file"]) for one in found[1:]] == [
        ("unreadable", "é, b.txt"),
        ("unreadable", "nosuch"),
    ]


def test_a_board_that_is_given_says_where_the_holes_are(sh):
    sh(r"printf '...\n...\n...\n' > whole; printf '000\n0 0\n000\n' > ring")
    assert "'0' was taken for a square" in sh("tourneys generate --board ring -o t").stderr
    sh("tourneys verify t --size 3")
    for option in "--board whole", "--no-holes":
        assert "8 of the 9" in sh(f"tourneys verify t {option}", code=1).stdout


def test_notes_go_to_standard_error(sh):
    Path("t").write_text(f"Title\nBy me\n{OPEN}Done\n")
    for command in "verify t", "convert t", "stats t":
        assert "t: skipped lines 1-2, 4" in sh(f"tourneys {command}").stderr
    assert "tour.knight was written as grid" in sh("tourneys convert t -o tour.knight").stderr
    assert sh("tourneys convert tour.knight -o tour.txt").stderr == ""
    listed = sh("tourneys generate 8 --seed 1 | tourneys rails - --list")
    assert "primary is" in listed.stderr
    assert listed.stdout.startswith("1\t")


@pytest.mark.parametrize(
    "command",
    [
        "verify nosuch -o t",
        "verify nosuch --json -o t",
        "verify t -o t",
        "verify other ./t -o link",
        "verify - -o t < t",
        "verify other --board t -o t",
        "stats t -o t",
        "rails t --list -o t",
        "count --board t -o t",
        "convert t --format html -o t",
    ],
)
def test_a_report_never_replaces_its_input_or_leaves_nothing(sh, command):
    text = "...\n.#.\n...\n" if "--board" in command else OPEN
    Path("t").write_text(text)
    Path("other").write_text(OPEN)
    Path("link").hardlink_to("t")
    sh(f"tourneys {command}", code=2)
    assert Path("t").read_text() == text
    assert len(os.listdir()) == 3


@pytest.mark.parametrize("old", ["short", "long" * 999])
def test_a_file_keeps_its_other_names_and_its_owner(sh, old):
    wanted = sh("tourneys generate 6 --seed 1").stdout
    Path("a").write_text(old)
    Path("b").hardlink_to("a")
    sh("tourneys generate 7 -o a", code=1)
    assert Path("b").read_text() == old
    sh("tourneys generate 6 --seed 1 -o a")
    assert Path("b").read_text() == wanted
    if os.geteuid() == 0:
        sh("rm b; chown 1:1 a; tourneys generate 8 -o a")
        assert (os.stat("a").st_uid, os.stat("a").st_gid, os.listdir()) == (1, 1, ["a"])


@pytest.mark.skipif(os.geteuid() == 0, reason="no folder is read-only to root")
def test_a_file_in_a_read_only_folder_is_written(sh):
    done = sh("mkdir d; echo old > d/t; chmod a-w d; tourneys generate 6 -o d/t; chmod u+w d; tourneys verify d/t")
    assert "closed tour" in done.stdout


@linux_only
def test_a_signal_that_the_parent_ignores_is_ignored_and_another_is_died_of(tmp_path):
    def set_signals():
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGHUP, signal.SIG_DFL)

    with subprocess.Popen([*ENDLESS, tmp_path / "t.tour"], preexec_fn=set_signals) as running:
        try:
            wait_until(lambda: any(tmp_path.iterdir()))
            status = dict(line.split(":", 1) for line in Path(f"/proc/{running.pid}/status").read_text().splitlines())
            assert int(status["SigIgn"], 16) >> (signal.SIGINT - 1) & 1
            running.send_signal(signal.SIGINT)
            running.send_signal(signal.SIGHUP)
            assert running.wait(60) == -signal.SIGHUP
        finally:
            running.kill()
    assert not list(tmp_path.iterdir())


@linux_only
def test_threads_that_cannot_start_are_reported(sh):
    assert "cannot start the threads" in sh("ulimit -v 400000; tourneys generate 8 --threads 1000", code=2).stderr


def test_a_picture_never_replaces_the_photograph_that_shades_it(sh):
    done = sh("tourneys generate 6 -o me.png; cp me.png kept; tourneys generate 8 --shade me.png -o me.png", code=2)
    assert "is an input" in done.stderr
    sh("cmp me.png kept")


def test_a_program_that_prints_each_step_is_marked_by_its_last_board(sh):
    Path("steps").write_text("".join(f"Step {n}: {OPEN[: 3 * n]}\n" for n in range(1, 13)))
    assert sh("tourneys verify steps --last --single").stdout.count("\n") == 1
    assert "invalid" in sh("head -n 11 steps | tourneys verify - --last", code=1).stdout
    (entry,) = tourneys.verify("steps", last=True, single=True)
    assert entry.cover == tourneys.read(text=OPEN)[0]
    assert [bool(entry) for entry in tourneys.verify(text=OPEN * 2, single=True)] == [True, False]
    sh("tourneys generate 8 --kind tourney --algorithm braid -o loops")
    assert "not one tour" in sh("tourneys verify loops --single", code=1).stdout


def test_files_that_hold_the_same_tour_are_pointed_out(sh):
    tour = tourneys.generate(6, seed=1)
    turned = tourneys.Tour.from_path(6, [(5 - y, x) for x, y in tour][::-1])
    other = tourneys.generate(6, seed=2)
    assert tour.fingerprint() == turned.fingerprint() != other.fingerprint()
    assert tourneys.read(tour.path()) == [tour]
    for name, cover in {"ann": tour, "ben": other, "cy": turned}.items():
        cover.write(f"{name}.txt")
    done = sh("tourneys verify ann.txt ben.txt cy.txt --json")
    assert [json.loads(line).get("same_as") for line in done.stdout.splitlines()] == [None, None, "ann.txt"]
    assert "a tour of ann.txt is also in cy.txt," in done.stderr
    assert sh("tourneys verify ann.txt cy.txt --csv").stdout.endswith(",the same tour is in ann.txt\n")


def test_a_board_may_be_a_size_and_its_holes(sh):
    board = tourneys.Board(8, holes="c3,d3")
    assert board == tourneys.Board(8, holes=["c3", "d3"]) == tourneys.Board.from_picture("size(8). " + FORBIDDEN)
    sh("tourneys generate 8 --holes c3 --holes 3,5 --seed 1 -o t")
    assert tourneys.read("t")[0].board == board
    sh("tourneys verify t --size 8 --holes c3,d3")
    sh("tourneys verify t --size 8 --holes c3,f3", code=1)
    for command, words in {
        "verify t --holes c3": "give --size",
        "count 6 --holes a1,h8": "--holes: 'h8' is off the 6x6 board",
        "generate 30 --letters A --holes a1": "contradicts --holes",
    }.items():
        assert words in sh(f"tourneys {command}", code=2).stderr
