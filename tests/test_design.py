"""Costs, rules and graphs, through the program and the package."""

import csv
import io
import json
import os
import pickle
import signal
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest

import tourneys
from support import PROGRAM, assert_tour, wait_until


def moves(tour):
    squares = list(tour)
    return {frozenset(pair) for pair in pairwise(squares + squares[: tour.is_closed])}


def test_the_program_and_the_package_make_one_tour_and_report_its_cost(sh):
    done = sh("tourneys generate 6 --most turns+2*crossings --seed 3")
    tour = tourneys.generate(6, most="turns+2*crossings", seed=3)
    costs = tour.costs()
    assert done.stdout == tour.to_text()
    assert (
        done.stderr == f"turns+2*crossings: {costs['turns'] + 2 * costs['crossings']}, which is proved to be the most\n"
    )
    assert pickle.loads(pickle.dumps(tour)).is_proved_best


def test_a_time_limit_ends_with_the_best_so_far(sh):
    sh("tourneys generate 20 --seed 1 -o random.txt")
    done = sh("tourneys optimize random.txt --fewest turns --time-limit 0.3")
    assert_tour(done.stdout)
    assert "the fewest that this search found" in done.stderr
    assert tourneys.read(text=done.stdout)[0].cost("turns") <= tourneys.read("random.txt")[0].cost("turns")


def cpu_seconds(pid):
    return int(Path(f"/proc/{pid}/stat").read_text().split()[13]) / os.sysconf("SC_CLK_TCK")


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc to know that the work has begun")
@pytest.mark.parametrize("has_old_file", [False, True])
def test_ctrl_c_keeps_the_best_so_far_and_replaces_no_file(sh, has_old_file):
    if has_old_file:
        Path("t.txt").write_text("old")
    request = "generate 20 --fewest turns --effort 9999 --count 3 -o t.txt"
    with subprocess.Popen([PROGRAM, *request.split()], stderr=subprocess.PIPE, text=True) as child:
        try:
            wait_until(lambda: cpu_seconds(child.pid) > 0.3)
            child.send_signal(signal.SIGINT)
            notes = child.communicate(timeout=60)[1]
        finally:
            child.kill()
    assert child.returncode == -signal.SIGINT
    assert "the fewest so far" in notes
    assert "seed: " in notes
    assert_tour(Path("t-best.txt" if has_old_file else "t.txt").read_text())
    assert sorted(os.listdir()) == (["t-best.txt", "t.txt"] if has_old_file else ["t.txt"])
    assert not has_old_file or Path("t.txt").read_text() == "old"


def test_an_interrupt_in_python_carries_the_best_so_far():
    def interrupt(*_):
        raise KeyboardInterrupt

    old = signal.signal(signal.SIGVTALRM, interrupt)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.3)
    with pytest.raises(KeyboardInterrupt) as caught:
        tourneys.generate(20, fewest="turns", effort=9999)
    signal.signal(signal.SIGVTALRM, old)
    assert caught.value.best.is_closed


def test_a_cost_of_ones_own_may_be_a_function_or_an_array():
    hidden = tourneys.generate(10, 8, seed=5)
    wanted = moves(hidden)
    costs = np.array(
        [[[{(x, y), (x + dx, y + dy)} not in wanted for dx, dy in tourneys.MOVES] for x in range(10)] for y in range(8)]
    )
    for cost in costs, lambda a, b: {a, b} not in wanted, [costs, costs]:
        assert moves(tourneys.generate(10, 8, fewest=cost, seed=1)) == wanted
    assert hidden.cost(1 - costs) == 80
    with pytest.raises(tourneys.UsageError, match=r"shape \(10, 8, 8\)"):
        tourneys.generate(8, 10, fewest=costs)
    with pytest.raises(tourneys.UsageError, match="finite"):
        tourneys.generate(8, fewest=lambda a, b: float("nan"))
    with pytest.raises(TypeError, match="a cost is"):
        tourneys.generate(8, fewest=3)


def test_stats_gives_the_range_of_each_cost_and_a_row_for_each_tour(sh):
    sh("tourneys generate 8 --count 5 --seed 1 -o t.json && tourneys generate 7 --open --seed 1 -o open.txt")
    tours = tourneys.read("t.json") + tourneys.read("open.txt")
    summary = json.loads(sh("tourneys stats t.json open.txt --json").stdout)
    rows = [json.loads(line) for line in sh("tourneys stats t.json open.txt --each --json").stdout.splitlines()]
    sheet = list(csv.DictReader(io.StringIO(sh("tourneys stats t.json open.txt --each --format csv").stdout)))
    assert (rows[5]["area"], sheet[5]["area"], sheet[5]["file"]) == (None, "", "open.txt")
    for name in tours[0].costs():
        values = [tour.costs()[name] for tour in tours if name in tour.costs()]
        assert (summary[name]["min"], summary[name]["max"]) == (min(values), max(values))
        assert summary[name]["mean"] == pytest.approx(np.mean(values))
        assert [row[name] for row in rows[: len(values)]] == values
        assert [float(row[name]) for row in sheet[: len(values)]] == pytest.approx(values, abs=1e-4)


@pytest.mark.parametrize(
    "text",
    [
        "c3-d5,e4-f6,f6-d5",
        "C3 D5\r\ne4f6  # a remark\r\nf6\u2013d5\r\n",
        "\ufefffrom,to\nc3,d5\ne4,f6\nf6,d5\n",
        "c3-d5-f6-e4",
        "(2,3) -> (3,1); 4,2-5,0 5,0-3,1",
        "% an instance\nsize(6).\ngivenmove(3,4,4,2). givenmove(5,3,6,1).\ngivenmove(6,1,4,2).\n",
    ],
)
def test_a_list_of_moves_is_read_as_people_write_it(sh, text):
    Path("moves.txt").write_text(text, encoding="utf-8")
    wanted = {frozenset(pair) for pair in [((2, 3), (3, 1)), ((4, 2), (5, 0)), ((5, 0), (3, 1))]}
    assert moves(tourneys.generate(6, open=True, require=Path("moves.txt"))) >= wanted
    expected = tourneys.count(6, kind="tourney", require=[("c3", "d5"), ((4, 2), (5, 0)), "f6-d5"])
    assert 0 < int(sh("tourneys count 6 --kind tourney --require moves.txt").stdout) == expected


def test_the_given_moves_of_a_board_are_required_and_verified(sh):
    Path("instance.lp").write_text("size(8). forbidden(1,1). forbidden(2,1). givenmove(3,6,4,4).")
    sh("tourneys generate --board - --seed 1 -o with.txt < instance.lp && tourneys verify with.txt --board instance.lp")
    sh("tourneys generate 8 --holes a8,b8 --forbid c3-d5 --seed 1 -o without.txt")
    assert "lacks the required move d5-c3" in sh("tourneys verify without.txt --board instance.lp", code=1).stdout
    assert "has the forbidden move d5-c3" in tourneys.verify("with.txt", forbid="c3-d5")[0].problem


@pytest.mark.parametrize(
    ("request_", "code", "words"),
    [
        ("generate 8 --require b3-d4,c2-d4,e4-f6", 1, "no closed tour that uses d4-b3 and d4-c2, since"),
        ("generate 6 --all --forbid a1-b3,c3-d5", 1, "that avoids b3-a1, since"),
        ("generate 8 --require c3-c5", 2, "c3-c5 is not a knight's move"),
        ("count 6 --forbid c3-d4", 2, "c3-d4 is not a knight's move"),
        ("verify - --require c3-c5 < /dev/null", 2, "c3-c5 is not a knight's move"),
        ("generate 8 --require c3-d5,e4", 2, "is not a list of moves"),
        ("generate 8 --require h8-i10", 2, "off the 8x8 board"),
        ("generate 8 --forbid missing.txt", 2, "missing.txt: No such file"),
        ("generate 8 --fewest bends", 2, "choose from turns"),
        ("generate 7 --open --most area", 2, "encloses no area"),
        ("generate 8 --effort 2", 2, "needs --fewest or --most"),
        ("graph 8 --symmetry half", 2, "cannot express --symmetry"),
    ],
)
def test_a_refusal_names_its_cause(sh, request_, code, words):
    assert words in sh(f"tourneys {request_}", code=code).stderr


def hamiltonian_cycles(vertices, edges):
    near = {v: [b if a == v else a for a, b in edges if v in (a, b)] for v in range(1, vertices + 1)}

    def extend(path):
        if len(path) == vertices:
            return 1 in near[path[-1]]
        return sum(extend([*path, step]) for step in near[path[-1]] if step not in path)

    return extend([1]) // 2


@pytest.mark.parametrize(
    "options", [{}, {"start": "a1"}, {"require": "a2-b4"}, {"forbid": "b1-a3", "start": "a1", "end": "c3"}]
)
def test_a_graph_has_one_cycle_for_each_tour(sh, options):
    flags = " ".join(f"--{name} {value}" for name, value in options.items())
    sh(f"tourneys graph 3x4 --open {flags} -o g.col && tourneys graph 3x4 --open {flags} -o g.hcp")
    _, head, *lines = Path("g.col").read_text().splitlines()
    vertices, count = map(int, head.removeprefix("p edge").split())
    edges = [tuple(map(int, line.split()[1:])) for line in lines]
    assert len(edges) == count
    assert hamiltonian_cycles(vertices, edges) == tourneys.count(3, 4, open=True, **options)
    hcp = tourneys.graph(3, 4, open=True, **options)
    assert hcp == Path("g.hcp").read_text()
    assert f"DIMENSION : {vertices}\n" in hcp
    assert hcp.split("EDGE_DATA_SECTION\n")[1] == "".join(f"{a} {b}\n" for a, b in edges) + "-1\nEOF\n"
