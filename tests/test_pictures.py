"""Pictures from the program and from Python. Poppler and librsvg, which are not ours, judge PDF and SVG."""

import io
import re
import shutil
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import tourneys
from support import ROOT

PAWN = ROOT / "docs" / "gallery" / "pawn.png"
WRONG = "b1 c3 a4 b2 c4 a3 c2 a1 c1 b3 a2 b4"

judged = pytest.mark.skipif(
    not all(map(shutil.which, ["pdftocairo", "pdftotext", "rsvg-convert", "fc-list"])),
    reason="needs poppler-utils and librsvg",
)


def blurred(sh, name):
    """A square picture in any of the three formats, as the mean grey of each patch of 20 by 20 pixels.

    Each becomes a PNG and then a PDF that holds just those pixels, which Poppler can write out as plain bytes.
    """
    makers = {
        "svg": "rsvg-convert -w 600 -h 600 {} -o shown.png",
        "pdf": "pdftocairo -png -scale-to 600 -singlefile {} shown",
    }
    assert sh(makers.get(name[-3:], "cp {} shown.png").format(name)).stderr == ""
    image = '<image href="shown.png" width="600" height="600"/>'
    Path("shown.svg").write_text(f'<svg xmlns="http://www.w3.org/2000/svg" width="600" height="600">{image}</svg>')
    sh("rsvg-convert -f pdf shown.svg | pdftoppm -gray -scale-to 600 -singlefile - shown")
    pixels = np.frombuffer(Path("shown.pgm").read_bytes()[-600 * 600 :], np.uint8)
    return pixels.reshape(30, 20, 30, 20).mean(axis=(1, 3))


@judged
@pytest.mark.parametrize(
    "command",
    [
        "generate 6 --seed 1 --title 'Springer, конь, حصان'",
        "generate 30 --seed 1 --crop c3..l12 --rounded --fill teal",
        "generate 10 --seed 1 --rails --background black",
    ],
)
def test_svg_png_and_pdf_show_the_same_picture(sh, command):
    for extension in ("svg", "png", "pdf"):
        sh(f"tourneys {command} --paper 150x150mm --pixels 600 -o made.{extension}")
    svg, png, pdf = (blurred(sh, f"made.{extension}") for extension in ("svg", "png", "pdf"))
    assert svg.std() > 10
    assert max(abs(svg - png).max(), abs(svg - pdf).max()) < 16


@judged
@pytest.mark.parametrize("title", ["Office fiancé AV (1) \\", "Ход коня, ίππος", "مسار الحصان", "騎士の巡歴"])
def test_a_pdf_is_small_and_its_text_is_text(sh, title):
    if title.startswith("騎") and not sh("fc-list :lang=ja; fc-list :lang=zh-tw").stdout:
        pytest.skip("needs a Japanese or Chinese font")
    tourneys.generate(8, seed=1).write("tour.pdf", title=title)
    text = re.sub("[\u202a-\u202e]", "", sh("pdftotext -layout tour.pdf -").stdout)
    assert text.strip().startswith(title)
    assert {str(number) for number in range(1, 65)} <= set(text.split())
    assert Path("tour.pdf").stat().st_size < 25_000


@judged
def test_a_pdf_has_more_letters_than_one_of_its_fonts_holds(sh):
    letters = "".join(map(chr, [*range(0x100, 0x180), *range(0x410, 0x450), *range(0x1E00, 0x1E90)]))
    tourneys.generate(6, seed=1).write("tour.pdf", title=letters, plain=True)
    assert "".join(sh("pdftotext -raw tour.pdf -").stdout.split()) == letters


@judged
@pytest.mark.parametrize(
    ("options", "points"),
    [
        ("8", (595.3, 841.9)),
        ("30x10", (841.9, 595.3)),
        ("8 --paper letter --landscape", (792, 612)),
        ("20x10 --plain --width 5in --margin 0.5in", (360, 216)),
    ],
)
def test_a_pdf_has_the_size_of_its_paper(sh, options, points):
    sh(f"tourneys generate {options} --seed 1 -o tour.pdf")
    size = re.search(r"Page size: +([\d.]+) x ([\d.]+)", sh("pdfinfo tour.pdf").stdout)
    assert tuple(map(float, size.groups())) == pytest.approx(points, abs=0.1)


def test_a_plotter_gets_one_element(sh):
    text = sh("tourneys generate 12 --seed 1 --plain --no-gradient --background none --format svg").stdout
    assert [element.tag.split("}")[1] for element in ElementTree.fromstring(text).iter()] == [
        "svg",
        "desc",
        "g",
        "path",
    ]
    assert text == tourneys.generate(12, seed=1).to_text("svg", plain=True, gradient=False, background="none")


def test_python_and_the_program_have_the_same_options(sh):
    tour = tourneys.generate(12, seed=1)
    sh("tourneys generate 12 --seed 1 --rounded --fill 'rgb(255,215,0)' --pen 1mm --paper a5 --landscape -o a.pdf")
    assert Path("a.pdf").read_bytes() == tour.to_bytes(
        "pdf", rounded=True, fill=(255, 215, 0), pen="1mm", paper="a5", landscape=True
    )
    sh(f"tourneys generate 12 --seed 1 --shade - --width 2in --height 3in --margin 0 --dpi 50 -o b.png < {PAWN}")
    for shade in (PAWN, str(PAWN), PAWN.read_bytes(), io.BytesIO(PAWN.read_bytes())):
        made = tour.to_bytes("png", shade=shade, width="2in", height="3in", margin="0", dpi=50)
        assert made == Path("b.png").read_bytes()


def test_a_picture_never_replaces_its_own_photograph(sh):
    Path("photo.png").write_bytes(PAWN.read_bytes())
    sh("tourneys generate 12 --shade photo.png -o photo.png", code=2)
    sh("tourneys generate 30 --shape photo.png -o ./photo.png", code=2)
    with pytest.raises(tourneys.UsageError, match="would replace"):
        tourneys.generate(12).write("photo.png", shade="./photo.png")
    assert Path("photo.png").read_bytes() == PAWN.read_bytes()


def test_colours_may_be_tuples():
    def drawn(colours):
        return tourneys.generate(6, seed=1).to_text("svg", colours=colours)

    assert drawn((255, 0, 0)) == drawn((1.0, 0, 0)) == drawn([(1.0, 0.0, 0.0, 1.0)]) == drawn("red") != drawn("blue")
    assert drawn([(0, 0, 128), "gold"]) == drawn(np.array([[0, 0, 128], [255, 215, 0]])) == drawn("navy,gold")
    assert drawn(("navy", "gold")) == drawn("rgb(0,0,128),gold")
    for wrong in [(256, 0, 0), (1.5, 0, 0), (0, 0, 0, 0.5), (float("nan"), 0, 0)]:
        with pytest.raises(tourneys.UsageError):
            drawn(wrong)
    for wrong in [(1, 2), [None], 7]:
        with pytest.raises(TypeError, match="a colour is"):
            drawn(wrong)


def test_a_wrong_attempt_is_drawn_only_on_request(sh):
    Path("wrong.txt").write_text(WRONG)
    assert "--show-fault" in sh("tourneys convert wrong.txt -o wrong.svg", 1).stderr
    assert not Path("wrong.svg").exists()
    assert "--show-fault" not in sh("tourneys convert wrong.txt --format grid", 1).stderr
    sh("tourneys convert wrong.txt --show-fault --format grid", 2)
    sh("tourneys convert wrong.txt --show-fault --format svg -o wrong.txt", 2)
    sh("tourneys convert wrong.txt --show-fault -o wrong.svg")
    assert "a1 to c1" in Path("wrong.svg").read_text()


@pytest.mark.parametrize(
    ("make", "words"),
    [(": > p", "empty"), ("echo hello > p", "neither PNG"), (f"head -c 3000 {PAWN} > p", "damaged"), (":", "p: ")],
)
def test_a_bad_photograph_gets_one_line_and_leaves_the_old_picture(sh, make, words):
    said = sh(f"{make}; echo old > a.svg; ulimit -v 1000000; tourneys generate 8 --seed 1 --shade p -o a.svg", 2).stderr
    assert words in said
    assert said.count("\n") == 1
    assert Path("a.svg").read_text() == "old\n"


@pytest.mark.parametrize(
    ("command", "labels"),
    [
        ("measure 8 --samples 5 --seed 1", ["Move, ", "Next move", "Share of squares", ">0.1", ">7<"]),
        ("time --sizes 6..10 --samples 1 --seed 1", ["Side of the board", "Seconds", "Nanoseconds", ">8<"]),
    ],
)
def test_a_chart_has_named_axes_in_every_format(sh, command, labels):
    for extension in ("svg", "png", "pdf"):
        sh(f"tourneys {command} -o chart.{extension}")
    assert all(label in Path("chart.svg").read_text() for label in labels)
    assert Path("chart.png").read_bytes().startswith(b"\x89PNG")
    assert Path("chart.pdf").read_bytes().startswith(b"%PDF")
