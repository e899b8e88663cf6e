"""Our pictures, in other people's programs: vpype, librsvg and Chromium."""

import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from support import ROOT


@pytest.mark.parametrize(
    ("request_", "pens"),
    [("40", 1), ("40 --rounded", 5), ("40 --cycles 12", 12), (f"60 --portrait {ROOT}/docs/gallery/carving.png", 3)],
)
def test_vpype_finds_one_stroke_in_a_layer_for_each_pen(sh, request_, pens):
    sh(f"tourneys generate {request_} --seed 1 --pens {pens} --paper a4 -o plot.svg")
    report = sh("vpype read plot.svg stat").stdout
    assert f"Layer count: {pens}\n" in report
    assert re.findall(r"Path count: (\d+)", report) == ["1"] * pens + [str(pens)]


def test_the_manuals_lines_for_vpype_write_hpgl_and_gcode(sh):
    sh("tourneys generate 20 --seed 1 --pens 3 --paper a4 -o plot.svg")
    for line in re.findall(r"^vpype .*", (ROOT / "docs" / "art.md").read_text(), re.MULTILINE):
        sh(line)
    assert set(re.findall(r"SP\d", Path("plot.hpgl").read_text())) >= {"SP1", "SP2", "SP3"}
    assert Path("plot.gcode").read_text().count("G01") >= 400


@pytest.mark.skipif(not shutil.which("rsvg-convert"), reason="there is no rsvg-convert on PATH")
@pytest.mark.parametrize(
    "style", ["700 --no-gradient", "700 --fill black --line-width 0", "1400x350 --fill black --line-width 0"]
)
def test_librsvg_draws_a_path_of_over_ten_megabytes_as_we_do(sh, style):
    for format in ("svg", "png"):
        sh(f"tourneys generate {style} --seed 1 --plain --rounded --pixels 2800 -o ours.{format}")
    assert Path("ours.svg").stat().st_size > 10_000_000
    sh("rsvg-convert ours.svg -o theirs.png")
    ours, theirs = (np.asarray(Image.open(name).convert("L").reduce(2)).ravel() for name in ("ours.png", "theirs.png"))
    assert np.corrcoef(ours, theirs)[0, 1] > 0.97


def test_chromium_plays_a_film(sh, browser):
    sh("tourneys generate 8 --seed 1 --duration 4 --pixels 300 -o film.gif")
    page = browser.new_page()
    page.goto(Path("film.gif").resolve().as_uri())
    played = page.evaluate(
        """async (bytes) => {
            const decoder = new ImageDecoder({ data: new Uint8Array(bytes), type: "image/gif" });
            await decoder.tracks.ready;
            await decoder.completed;
            let microseconds = 0;
            for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
                const { image } = await decoder.decode({ frameIndex });
                microseconds += image.duration;
                image.close();
            }
            return [document.images[0].naturalHeight, microseconds];
        }""",
        list(Path("film.gif").read_bytes()),
    )
    page.close()
    assert played == [300, 4_000_000]
