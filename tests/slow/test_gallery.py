"""Each picture of the gallery is what its command makes, and is small. The manual's longer flows run here too."""

import re
from pathlib import Path

from support import ROOT

GALLERY = ROOT / "docs" / "gallery"


def test_each_picture_is_made_by_the_command_above_it(sh):
    Path("docs").symlink_to(ROOT / "docs")
    page = (ROOT / "docs" / "gallery.md").read_text()
    pairs = re.findall(r"```sh\n([^`]*)```\n\n!\[.*\]\(gallery/(.*)\)", page)
    assert {name for _, name in pairs} == {picture.name for picture in GALLERY.glob("*.svg")} != set()
    assert len(pairs) == page.count("```sh\n")
    for command, name in pairs:
        sh(command)
        is_current = Path(name).read_bytes() == (GALLERY / name).read_bytes()
        assert is_current, f"{name} is out of date; run tools/gallery.py"
    assert sum(file.stat().st_size for file in GALLERY.iterdir()) < 350_000


def test_the_flows_of_the_manual_are_drawn(sh):
    Path("docs").symlink_to(ROOT / "docs")
    commands = re.findall(r"```shell\n(tourneys [^`]* -o (\S+))\n```", (ROOT / "docs" / "art.md").read_text())
    assert commands
    for command, name in commands:
        sh(command)
        assert Path(name).stat().st_size > 0
