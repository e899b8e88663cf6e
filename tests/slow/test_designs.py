"""The pictures of the page on designed tours are what its commands make."""

import re
from pathlib import Path

from support import ROOT


def test_each_picture_is_made_by_its_command(sh):
    page = (ROOT / "docs" / "designing.md").read_text()
    sh(re.findall(r"```shell\n([^`]*)```", page)[0])
    kept = sorted((ROOT / "docs" / "designs").iterdir())
    assert [picture.name for picture in kept] == sorted(picture.name for picture in Path().glob("*.svg")) != []
    for picture in kept:
        assert Path(picture.name).read_text() == picture.read_text(), f"make {picture.name} again"
