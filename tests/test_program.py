"""What the commands do."""

import csv
import hashlib
import json
import platform
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

import tourneys
from pinned import PINNED
from support import ROOT, assert_tour


def lines_of_json(done):
    return [json.loads(line) for line in done.stdout.splitlines()]


def test_a_drawn_seed_is_printed_and_repeats_the_tour(sh):
    first = sh("tourneys generate 30x22")
    assert_tour(first.stdout)
    again = sh(f"tourneys generate 30x22 --seed {re.fullmatch(r'seed: ([0-9]+)', first.stderr.strip())[1]}")
    assert (again.stdout, again.stderr) == (first.stdout, "")


def test_a_sample_is_the_same_alone_or_in_a_batch(sh):
    batch = sh("tourneys generate 10 --seed 3 --first 5 --count 20").stdout.split("\n\n")
    assert len(batch) == 20
    assert sh("tourneys generate 10 --seed 3 --first 17").stdout == batch[12] + "\n"


def vector_levels():
    if platform.machine() in ("aarch64", "arm64"):
        return ["scalar", "neon"]
    info = Path("/proc/cpuinfo")
    flags = info.read_text().split() if info.exists() else []
    return ["scalar", *(level for level, flag in [("avx2", "avx2"), ("avx512", "avx512_vbmi2")] if flag in flags)]


@pytest.mark.parametrize("request_", PINNED)
def test_a_seed_gives_its_pinned_bytes_on_every_level_and_number_of_threads(sh, request_):
    for level in vector_levels():
        for threads in (1, 3):
            done = sh(f"TOURNEYS_SIMD={level} tourneys generate {request_} --seed 1 --threads {threads} --format moves")
            assert hashlib.sha256(done.stdout.encode()).hexdigest()[:12] == PINNED[request_]


def test_verify_judges_every_tour_of_every_file_and_exits_with_the_worst(sh):
    sh("tourneys generate 8 --count 2 -o a.txt; tourneys generate 5 --open -o b.csv")
    sh("tourneys generate 22 --algorithm divide --kind tourney -o c.tour; echo a1 b3 c4 > d.txt")
    found = lines_of_json(sh("tourneys verify --json a.txt b.csv d.txt c.tour", code=1))
    assert [(one["verdict"], one["width"], one["cycles"]) for one in found] == [
        ("closed", 8, 1),
        ("closed", 8, 1),
        ("open", 5, 0),
        ("invalid", 3, 0),
        ("tourney", 22, 7),
    ]
    assert found[3]["problem"] == "step 2, b3 to c4, is not a knight's move"
    assert "closed tour of 8x8" in sh("tourneys verify missing.txt a.txt", code=2).stdout


@pytest.mark.parametrize(
    ("request_", "keywords", "published"),
    [("5x4 --open --directed", {"directed": True}, 164), ("4x3 --open --up-to-symmetry", {"up_to_symmetry": True}, 3)],
)
def test_each_way_to_count_reaches_count_all_and_python(sh, request_, keywords, published):
    assert int(sh(f"tourneys count {request_}").stdout) == published
    assert len(set(sh(f"tourneys generate {request_} --all --format algebraic").stdout.splitlines())) == published
    size = [int(side) for side in request_[:3].split("x")]
    assert tourneys.count(*size, open=True, **keywords) == published
    assert len(list(tourneys.all_tours(*size, open=True, **keywords))) == published


def test_commands_compose(sh):
    start = "tourneys generate 20 --algorithm braid --kind tourney"
    assert_tour(sh(f"{start} | tourneys join - | tourneys shatter - | tourneys obfuscate -").stdout)


def test_a_file_can_be_rewritten_in_place(sh):
    sh("tourneys generate 12 -o tour.txt; cp tour.txt old.txt; tourneys obfuscate tour.txt -o tour.txt")
    assert_tour(Path("tour.txt").read_text())
    assert Path("tour.txt").read_text() != Path("old.txt").read_text()


def test_a_result_records_the_command_that_makes_it_again(sh):
    first = sh("tourneys generate 9 --start a1 --end e5 --obfuscate --first 4 --format svg").stdout
    command = ElementTree.fromstring(first).find("{*}desc").text.split("with: ")[1]
    assert sh(f"{command} --format svg").stdout == first


def test_rails_are_counted_listed_graphed_and_switched(sh):
    sh("tourneys generate 12 --algorithm divide --kind tourney -o four.txt")
    (found,) = lines_of_json(sh("tourneys rails four.txt --json --list"))
    assert found["count"] == len(found["rails"]) == int(sh("tourneys rails four.txt").stdout)
    assert len(sh("tourneys rails four.txt --list").stdout.splitlines()) == found["count"]
    assert sh("tourneys rails four.txt --graph").stdout.count("style=bold") == 3
    assert sh("tourneys rails four.txt --switch 1 --format moves").stdout != Path("four.txt").read_text()


def test_join_says_when_it_needed_a_hexagon(sh):
    data = Path(__file__).parent.parent / "crates/tourneys/tests/data/rail-free/10-tourney.txt"
    done = sh(f"tourneys join '{data}' --seed 1")
    assert_tour(done.stdout)
    assert "needed a hexagon" in done.stderr


def test_measure_is_stats_of_the_same_tours_in_every_report(sh):
    sh("tourneys generate 14 --seed 2 --count 30 -o tours.tour")
    for report in ("table", "json", "csv", "svg", "paper"):
        sh(f"tourneys measure 14 --seed 2 --samples 30 --format {report} -o figures.{report}")
        assert sh(f"tourneys stats tours.tour --format {report}").stdout == Path(f"figures.{report}").read_text()
    figures = json.loads(Path("figures.json").read_text())
    assert [len(figures[name]["sd"]) for name in ("moves", "relative", "flux")] == [8, 8, 4]
    assert sum(figures["moves"]["mean"]) == pytest.approx(1)
    assert (
        float(next(csv.DictReader(Path("figures.csv").read_text().splitlines()))["mean"]) == figures["moves"]["mean"][0]
    )
    assert ElementTree.parse("figures.svg").find(".//{*}rect") is not None


def test_time_takes_each_even_size_that_the_algorithm_can_do(sh):
    done = sh("tourneys time --sizes 7..16 --samples 2 --algorithm four-cover --json")
    assert [row["width"] for row in lines_of_json(done)] == [8, 12, 16]
    assert re.fullmatch(r"(\d+\t\d+\.\d\d\t\d+\.\d\d\n){2}", sh("tourneys time --sizes 6..8 --format paper").stdout)


def test_count_prints_the_number_alone_and_all_lists_as_many(sh):
    assert sh("tourneys count 5 --open --start a1").stdout == "304\n"
    assert sh("tourneys count 7").stdout == "0\n"
    assert len(set(sh("tourneys generate 5 --open --start a1 --all --format algebraic").stdout.splitlines())) == 304


def test_every_example_in_the_help_runs(sh):
    sh("tourneys generate 8 -o tour.txt; tourneys convert tour.txt --format coords -o list.txt")
    sh("tourneys generate 12 --algorithm braid --kind tourney -o tourney.txt")
    sh("echo b1 c3 a4 b2 c4 c2 > homework.txt; tourneys puzzle 6 -o puzzle.txt")
    sh(f"cp '{ROOT}/docs/gallery/pawn.png' star.png; cp '{ROOT}/crates/tourneys/tests/data/boards/heart.txt' .")
    top = sh("tourneys --help").stdout
    commands = set(re.findall(r"^  (\w+) ", top.split("Commands:")[1].split("\n\n")[0], re.MULTILINE)) - {"help"}
    assert len(commands) == 18
    for page in [top, *(sh(f"tourneys {command} --help").stdout for command in commands)]:
        for example in page.split("Examples:\n")[1].split("\n\n")[0].splitlines():
            sh(example)


def test_the_completions_and_the_man_page_know_the_options(sh):
    script = "source <(tourneys completions bash); COMP_WORDS=(tourneys generate --obf); COMP_CWORD=2"
    assert sh(f"{script}; _tourneys tourneys --obf generate; echo $COMPREPLY").stdout == "--obfuscate\n"
    page = sh("tourneys man").stdout
    assert ".TH tourneys 1" in page
    assert r"\-\-time\-limit" in page


@pytest.mark.huge
def test_a_board_of_more_than_two_to_the_32_cells(sh):
    try:
        sh("tourneys generate 66000 --seed 1 -o huge.tour", timeout=3600)
        (found,) = lines_of_json(sh("tourneys verify --json huge.tour", timeout=3600))
    finally:
        Path("huge.tour").unlink(missing_ok=True)
    assert (found["verdict"], found["width"], found["height"]) == ("closed", 66000, 66000)


def test_verify_and_stats_name_a_symmetry_and_verify_a_magic_tour(sh):
    sh("tourneys generate 10 --symmetry quarter -o turn.txt; tourneys generate 10 --seed 1 -o plain.txt")
    turn, plain = lines_of_json(sh("tourneys verify --json turn.txt plain.txt"))
    assert (turn["symmetry"], plain["symmetry"], "magic" in plain) == (["quarter"], [], False)
    assert "it has quarter-turn symmetry" in sh("tourneys verify turn.txt").stdout
    assert "It has quarter-turn symmetry." in sh("tourneys stats turn.txt").stdout
    assert json.loads(sh("tourneys stats turn.txt plain.txt --json").stdout)["quarter_symmetry"]["mean"] == 0.5
    # William Beverley's tour of 1848, the first that was magic.
    Path("magic.txt").write_text(
        "1 30 47 52 5 28 43 54\n48 51 2 29 44 53 6 27\n31 46 49 4 25 8 55 42\n50 3 32 45 56 41 26 7\n"
        "33 62 15 20 9 24 39 58\n16 19 34 61 40 57 10 23\n63 14 17 36 21 12 59 38\n18 35 64 13 60 37 22 11\n"
    )
    assert "it is magic: each row and column adds up to 260" in sh("tourneys verify magic.txt").stdout
