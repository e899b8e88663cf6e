"""Each picture of the gallery is what its command makes, and is small."""

import re
from pathlib import Path

from support import ROOT

GALLERY = ROOT / "docs" / "gallery"


def test_each_picture_is_made_by_the_command_above_it(sh):
    Path("docs").symlink_to(ROOT / "docs")
    page = (ROOT / "docs" / "gallery.md").read_text()
    pairs = re.findall(r"```sh\n([^`]*)```\n\n!\[.*\]\(gallery/(.*)\)", page)
    assert {name for _, name in pairs} == {picture.name for picture in GALLERY.glob("*.svg")} != set()
    for command, name in pairs:
        sh(command)
        is_current = Path(name).read_bytes() == (GALLERY / name).read_bytes()
        assert is_current, f"{name} is out of date; run tools/gallery.py"
    assert sum(file.stat().st_size for file in GALLERY.iterdir()) < 350_000
