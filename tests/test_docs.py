"""The manual's commands and code, run in order, a page at a time. Its Rust is run by `cargo test`.

A `console` block must print what it shows. A `shell` block installs, builds or takes long, and is not run here. Nor is
the gallery, whose commands are run by slow/test_gallery.py.
"""

import re
from pathlib import Path

import pytest

from support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(sh|console|python)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
QUICK_PAGES = [page for page in PAGES if page.name != "gallery.md" and BLOCK.search(page.read_text())]


@pytest.mark.parametrize("page", QUICK_PAGES, ids=lambda page: page.name)
def test_the_examples_run(sh, page):
    names = {}
    Path("docs").symlink_to(ROOT / "docs")
    for language, block in BLOCK.findall(page.read_text()):
        if language == "python":
            exec(block, names)
        elif language == "sh":
            sh(block.replace("cargo run --release --", "tourneys"))
        else:
            for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
                assert sh(f"({command}) 2>&1 || true").stdout == shown
    for made in Path().glob("*.svg"):
        if (kept := ROOT / "docs" / made.name).exists():
            assert made.read_text() == kept.read_text(), f"make {kept.name} again"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text()):
        path = page.parent / target if target else page
        assert path.exists()
        if anchor:
            assert anchor in [
                title.lower().replace(" ", "-") for title in re.findall(r"^#+ (.*)", path.read_text(), re.M)
            ]
