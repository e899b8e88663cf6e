"""What the program does to the files that it writes, and to those that it must not."""

import json
import os
import struct
import sys
from pathlib import Path

import pytest

from support import assert_tour

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it needs /dev/full and Linux's extended attributes")

PUZZLE = "tourneys puzzle 6 --seed 1"
FIT = "tourneys generate 7 --fit --seed 1"
# Standard output becomes a pipe whose reader has left, as `head` does.
CLOSED_PIPE = "exec > >(true); wait $!;"
TWO_OUTPUTS = [f"{PUZZLE} --answers", f"{FIT} --save-board"]


def folder():
    return {path.name: path.read_bytes() for path in Path().iterdir() if path.is_file()}


@pytest.mark.parametrize("command", TWO_OUTPUTS)
@pytest.mark.parametrize(
    "outputs",
    ["/dev/full -o old.txt", "old.txt -o /dev/full", "old.txt > /dev/full", "/dev/full -o new.txt", "/dev/full"],
)
def test_if_one_output_fails_the_other_is_not_written(sh, command, outputs):
    Path("old.txt").write_text("precious")
    done = sh(f"{command} {outputs}", code=2)
    assert "No space left" in done.stderr
    assert (done.stdout, folder()) == ("", {"old.txt": b"precious"})


def test_a_board_is_not_saved_when_its_tour_is_given_up(sh):
    sh("tourneys generate 400 --fit --algorithm warnsdorff --time-limit 0.5 --seed 1 --save-board b.txt", code=3)
    assert folder() == {}


@pytest.mark.parametrize("command", TWO_OUTPUTS)
@pytest.mark.parametrize(
    "outputs",
    [
        "soft.txt -o old.txt",
        "hard.txt -o old.txt",
        "d/../old.txt -o old.txt",
        "d/../new.txt -o new.txt",
        "dangling.txt -o new.txt",
        "here/new.txt -o new.txt",
        "old.txt >> old.txt",
        "- -o old.txt >> old.txt",
        "old.txt -o /dev/stdout >> old.txt",
        "-",
    ],
)
def test_one_file_under_two_names_is_refused(sh, command, outputs):
    sh("echo precious > old.txt; mkdir d; ln old.txt hard.txt")
    sh("ln -s old.txt soft.txt; ln -s new.txt dangling.txt; ln -s . here")
    before = folder()
    assert "same file" in sh(f"{command} {outputs}", code=2).stderr
    assert folder() == before


@pytest.mark.parametrize("command", TWO_OUTPUTS)
def test_the_second_file_is_written_when_the_reader_of_the_first_leaves(sh, command):
    sh(f"{command} whole.txt -o first.txt; echo old > second.txt")
    sh(f"{CLOSED_PIPE} {command} second.txt")
    assert Path("second.txt").read_text() == Path("whole.txt").read_text()
    assert set(folder()) == {"first.txt", "second.txt", "whole.txt"}


def test_the_first_file_is_written_when_the_reader_of_the_second_leaves(sh):
    sh(f"{PUZZLE} -o whole.txt; {CLOSED_PIPE} {PUZZLE} -o first.txt --answers -")
    assert Path("first.txt").read_text() == Path("whole.txt").read_text()


def test_two_outputs_may_follow_each_other_in_one_pipe(sh):
    sh(f"{PUZZLE} -o puzzle.txt --answers key.txt")
    assert sh(f"{PUZZLE} --answers /dev/stdout").stdout == Path("puzzle.txt").read_text() + Path("key.txt").read_text()


@pytest.mark.parametrize(
    "report", ["verify ben.txt", "verify --csv ben.txt", "stats ben.txt", "rails ben.txt", "count 6"]
)
@pytest.mark.parametrize(
    "work",
    [
        "tourneys generate 8 --seed 2",
        "tourneys generate 8 --seed 2 --format json",
        "(echo Ann; echo b1 c3 a4 b2 c4 c2)",
    ],
)
def test_a_report_does_not_replace_a_tour_or_an_attempt(sh, report, work):
    sh(f"{work} > ann.txt; tourneys generate 8 --seed 1 -o ben.txt")
    before = folder()
    assert "ann.txt holds a tour" in sh(f"tourneys {report} -o ann.txt", code=2).stderr
    assert folder() == before


@pytest.mark.parametrize(
    "report",
    [
        *(f"verify a.txt b.txt a.txt b.txt {option}" for option in ["", "--csv", "--json"]),
        *(f"stats a.txt --format {name}" for name in ["table", "csv", "json", "paper"]),
        *(f"time --sizes 6..12 --samples 1 --format {name}" for name in ["table", "csv", "json", "paper"]),
        *(f"rails a.txt {option}" for option in ["", "--list", "--list --json", "--graph"]),
        *(f"count {option}" for option in ["1 --open", "6", "3x100", "5 --start a1 --end e5 --json"]),
    ],
)
def test_a_report_replaces_an_earlier_one(sh, report):
    sh("tourneys generate 8 --seed 1 -o a.txt; tourneys generate 5 --open --seed 1 -o b.txt")
    sh(f"tourneys {report} -o report.txt")
    sh("tourneys count 6 -o report.txt")
    assert Path("report.txt").read_text() == "9862\n"


def access_list(user):
    """A list as Linux stores it: the owner, one more user, the group, the mask and the others."""
    entries = [(1, 6, -1), (2, 6, user), (4, 4, -1), (16, 6, -1), (32, 0, -1)]
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)


@pytest.mark.parametrize(
    ("path", "name", "value"),
    [
        ("tour.txt", "user.pupil", b"Ann"),
        ("tour.txt", "system.posix_acl_access", access_list(1234)),
        (".", "system.posix_acl_default", access_list(1234)),
    ],
    ids=["attribute", "own list", "folder's list"],
)
def test_a_replaced_file_keeps_its_access_list_and_attributes(sh, path, name, value):
    def marks():
        return os.stat("tour.txt").st_mode, {name: os.getxattr("tour.txt", name) for name in os.listxattr("tour.txt")}

    Path("tour.txt").write_text("old")
    try:
        os.setxattr(path, name, value)
    except OSError:
        pytest.skip("this file system has no such attributes")
    before = marks()
    sh("tourneys generate 8 -o tour.txt")
    assert_tour(Path("tour.txt").read_text())
    assert marks() == before


@pytest.mark.parametrize("extension", ["mp4", "gcode", "DXF", "stl", "tiff", "hpgl", "zip", "xlsx"])
def test_the_name_of_another_format_needs_the_format_to_be_given(sh, extension):
    for command in ["generate 8", "puzzle 6", "measure 8 --samples 2"]:
        assert "--format" in sh(f"tourneys {command} --seed 1 -o t.{extension}", code=2).stderr
    assert folder() == {}
    sh(f"tourneys generate 8 --format grid -o t.{extension}")
    assert_tour(Path(f"t.{extension}").read_text())


@pytest.mark.parametrize("name", ["tour", "tour.out", "tour.dat", "run.3", "tour.8x8"])
def test_a_name_that_promises_no_format_gets_a_grid(sh, name):
    sh(f"tourneys generate 8 -o {name}")
    assert_tour(Path(name).read_text())


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("generate 3001 --fit -o t.png", "too many to draw"),
        ("generate 301 --fit --count 500 -o t.svg", "up to 400 tours"),
        ("generate 301 --fit --count 2 -o t.html", "one tour"),
        ("obfuscate tour.txt --rounds 1000000000 --pixels 90000 -o t.png", "too many to draw"),
    ],
)
def test_an_output_past_a_limit_is_refused_before_the_work(sh, command, cause):
    sh("tourneys generate 50 -o tour.txt")
    # Work that had begun would give up at once, with another exit code.
    assert cause in sh(f"tourneys {command} --time-limit 0.000001", code=2).stderr


def test_a_count_in_json_says_what_was_counted(sh):
    assert json.loads(sh("tourneys count 5 --open --start a1 --json").stdout) == {
        "count": 304,
        "digits": "304",
        "width": 5,
        "height": 5,
        "holes": 0,
        "kind": "open",
        "start": "a1",
        "end": None,
        "symmetry": None,
        "directed": False,
        "up_to_symmetry": False,
    }
    huge = json.loads(sh("tourneys count 3x200 --json").stdout)
    assert huge["count"] == int(huge["digits"]) == int(sh("tourneys count 3x200").stdout) > 1 << 128
    assert json.loads(sh("tourneys count 7 --json").stdout)["count"] == 0
