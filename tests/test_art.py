"""Portraits, flows, pens and films, in the program and in Python. The library's own tests go deeper."""

import io
import json
import re
import shutil
from pathlib import Path

import pytest
from PIL import Image, ImageSequence

import tourneys
from support import ROOT

CARVING = ROOT / "docs" / "gallery" / "carving.png"


def test_python_draws_the_portrait_that_the_program_does(sh):
    options = "--contrast 1.5 --empty-background --flow 30 --seed 4 --first 2"
    sh(f"tourneys generate 40 --portrait {CARVING} {options} --background black -o made.svg")
    for photograph in (CARVING, io.BytesIO(CARVING.read_bytes())):
        tour = tourneys.portrait(
            photograph, 40, contrast=1.5, empty_background=True, flow=30, invert=True, seed=4, sample=2
        )
        assert tour.to_text("svg", background="black") == Path("made.svg").read_text()
    sh(tour.origin.command.replace("FILE", str(CARVING)) + " -o again.json")
    assert tourneys.read("again.json") == [tour]


@pytest.mark.parametrize("format", ["grid", "moves", "csv", "json", "packed"])
def test_a_portrait_is_a_tour_in_each_format_that_keeps_holes(sh, format):
    done = sh(f"tourneys generate 30 --portrait {CARVING} --seed 1 --format {format} | tourneys verify -")
    assert "a closed tour of 24x30 with" in done.stdout


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (f"30x20 --portrait {CARVING}", "--portrait needs one number"),
        (f"8 --portrait {CARVING}", "too small"),
        (f"40 --portrait {CARVING} --open", "--open"),
        (f"40 --portrait {CARVING} --letters A", "--letters"),
        (f"40 --portrait {CARVING} --contrast -1", "from 0.1 to 10"),
        (f"40 --portrait {CARVING} --count 2 -o f.gif", "one tour"),
        (f"40 --portrait {CARVING} --flow sideways", "rings, rays, spiral, outline"),
        (f"40 --portrait {CARVING} --flow missing.png", "missing.png: No such file"),
        (f"40 --portrait {CARVING} --fewest turns", "--fewest"),
        ("40 --flow rings --obfuscate", "contradicts --flow"),
        ("40 --contrast 2", "--portrait"),
        ("8 --pens 2", "need a picture"),
        ("8 --pens 2 --colours red,green,blue -o p.svg", "3 colours for 2 pens"),
        ("8 --duration 2 -o p.svg", "only a film has a --duration"),
        ("8 --highlight a1-a2 -o p.svg", "a1-a2 cannot be highlighted, since that is not a knight's move"),
        ("8 --cycles 2 --symmetry half", "contradicts --symmetry"),
    ],
)
def test_a_refusal_is_one_line_and_writes_nothing(sh, arguments, words):
    done = sh(f"tourneys generate {arguments}", code=2)
    assert words in done.stderr
    assert (done.stdout, done.stderr.count("\n"), list(Path().iterdir())) == ("", 1, [])


def test_no_portrait_replaces_its_photograph(sh):
    shutil.copy(CARVING, "me.png")
    sh("tourneys generate 40 --portrait me.png -o me.png", code=2)
    sh(f"tourneys generate 40 --portrait {CARVING} --flow me.png -o me.png", code=2)
    assert Path("me.png").read_bytes() == CARVING.read_bytes()


def test_python_follows_a_flow_as_the_program_does(sh):
    sh(f"tourneys generate 5x6 --flow {CARVING} --seed 1 -o picture.json")
    sh("tourneys generate 5x6 --flow -30 --seed 1 -o angle.json")
    assert tourneys.read("picture.json") == [tourneys.generate(5, 6, flow=CARVING, seed=1)]
    assert tourneys.read("angle.json") == [tourneys.generate(5, 6, flow=-30, seed=1)]
    with pytest.raises(tourneys.UsageError, match="'sideways' is not a flow"):
        tourneys.generate(6, flow="sideways")


def test_pillow_plays_a_film(sh):
    sh("tourneys generate 6 --seed 1 --duration 1.5 --pixels 200 -o film.gif")
    with Image.open("film.gif") as film:
        frames = [(frame.info["duration"], frame.convert("RGB").tobytes()) for frame in ImageSequence.Iterator(film)]
        assert (max(film.size), film.info["loop"]) == (200, 0)
    assert sum(duration for duration, _ in frames) == 1500
    assert len({picture for _, picture in frames}) == len(frames) > 25
    assert tourneys.generate(6, seed=1).to_bytes("gif", duration=1.5, pixels=200) == Path("film.gif").read_bytes()


def test_python_draws_the_figure_that_the_program_does(sh):
    path = "a1 b3 c5 d7 f8 h7"
    sh(f"echo {path} | tourneys convert - --size 8 --clean --highlight 1,b3-c5,4..5 --highlight-colour red -o f.svg")
    (entry,) = tourneys.verify(text=path, size=8)
    drawn = entry.to_text(clean=True, highlight=[1, ("b3", (2, 3)), "4..5"], highlight_colour=(255, 0, 0))
    assert drawn == Path("f.svg").read_text()
    assert "not a knight's move" in sh("echo a1 b3 c5 d7 d8 | tourneys convert - --clean -o no.svg", code=1).stderr


def test_a_word_is_cut_into_cycles(sh):
    made = json.loads(sh("tourneys generate 50 --letters HI --cycles 3 --seed 1 --format json").stdout)
    assert len(made["cycles"]) == 3
    assert len(tourneys.generate(12, cycles=4, seed=1).cycles()) == 4


@pytest.mark.parametrize(
    ("refused", "advice", "advised"),
    [
        ("9 --cycles 2", "use --fit to change a few squares", "9 --cycles 2 --fit"),
        ("9 --cycles 1", "use --fit to change a few squares", "9 --cycles 1 --fit"),
        ("8 --cycles 17", "lower --cycles, or give a larger board", "8 --cycles 2"),
    ],
)
def test_a_proof_that_there_are_no_cycles_ends_with_advice_that_works(sh, refused, advice, advised):
    assert sh(f"tourneys generate {refused} --seed 1", code=1).stderr.endswith(f"; {advice}\n")
    sh(f"tourneys generate {advised} --seed 1")


def test_a_long_list_of_changes_is_summed_up(sh):
    Path("comb.txt").write_text("\n".join([".#" * 100 + "."] + ["." * 201] * 7))
    report = sh("tourneys generate --board comb.txt --fit --seed 1 --format none").stderr
    assert sum(map(int, re.findall(r"(\d+) squares?;", report))) == 100
    assert len(report) < 160


def test_a_turned_page_keeps_its_pixels(sh):
    for format in ("svg", "png", "pdf"):
        sh(f"tourneys generate 8 --seed 1 --landscape --pixels 500 -o page.{format}")
    assert 'width="500" height="354"' in Path("page.svg").read_text()
    assert Image.open("page.png").size == (500, 354)
    assert b"/MediaBox [0 0 375 265.5]" in Path("page.pdf").read_bytes()


@pytest.mark.parametrize(
    "command",
    [
        "generate 30000 --letters IIIIIIIIIIIIIIIIIIII --format none",
        "generate 1000 --algorithm divide -o large.png",
        "generate 300 --duration 20 --pixels 2000 -o long.gif",
        f"generate 1000 --portrait {CARVING} --format none",
    ],
)
def test_the_time_limit_stops_long_work_on_pictures(sh, command):
    assert "gave up after 0.2 s" in sh(f"tourneys {command} --seed 1 --time-limit 0.2", code=3).stderr
    assert list(Path().iterdir()) == []
