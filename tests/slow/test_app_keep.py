"""What the browser app keeps: files, links and games."""

import base64
import json
from functools import reduce
from pathlib import Path
from urllib.parse import parse_qsl, urlencode
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

MARKUP = "</title><script>throw 1</script><img src=x onerror=alert(1)>"

# Links that a release made. Every later release must show the same, so never change them.
VERSION_1 = json.loads((Path(__file__).parent / "links-version-1.json").read_text())


def signed(**fields):
    """A link written from the manual's description, with no help from the page."""
    text = urlencode({"v": 1, **fields})
    checksum = reduce(lambda hash_, byte: (hash_ ^ byte) * 0x01000193 % 2**32, text.encode(), 0x811C9DC5)
    return f"{text}&sum={checksum:08x}"


def test_every_format_is_saved_as_the_program_writes_it(visit, sh):
    app = visit()
    names = {"Grid of numbers": "grid", "List of squares": "algebraic", "Coordinates": "coords", "Web page": "html"}
    for name in [*names, "SVG", "CSV", "Moves", "JSON", "Packed"]:
        sh(f"tourneys generate 8 --seed 1 --format {names.get(name, name.lower())} -o expected")
        assert app.save(name) == Path("expected").read_bytes(), name
    assert app.save("PNG").startswith(b"\x89PNG")
    assert app.save("PDF").startswith(b"%PDF")


@pytest.mark.parametrize("kind", VERSION_1)
def test_a_link_of_version_1_shows_what_it_always_did(visit, kind):
    pinned = VERSION_1[kind]
    app = visit(pinned["link"])
    app.says(*pinned["says"])
    for square, is_tinted in pinned.get("tinted", {}).items():
        red, _, blue = app.colour(square)
        assert (blue > red) == is_tinted, square
    if "shows" in pinned:
        expect(app.page.locator("#stage")).to_contain_text(pinned["shows"])
    if "saves" in pinned:
        assert app.save(pinned["saves"]).decode().splitlines() == pinned["file"]


@pytest.mark.parametrize(
    ("tab", "buttons"),
    [("make", ["30 by 30", "Make another tour"]), ("draw", []), ("watch", ["Shatter"]), ("check", ["Try an example"])],
)
def test_a_copied_link_shows_the_same_to_another_visitor(visit, tab, buttons):
    app = visit(tab, permissions=["clipboard-read", "clipboard-write"])
    for name in [*buttons, "Keep", "Copy"]:
        app.press(name)
        app.settle()
    expect(app.page.locator("#kept")).to_have_text("The link is copied.")
    other = visit(app.page.evaluate("navigator.clipboard.readText()").partition("#")[2])
    assert other.heading.inner_text() == app.heading.inner_text()
    assert other.save("SVG") == app.save("SVG")


def test_a_link_carries_the_tour_and_does_not_lean_on_the_seed(visit):
    app = visit()
    fields = {name: value for name, value in parse_qsl(app.link()) if name != "sum"}
    assert visit(signed(**{**fields, "seed": 2})).save("Moves") == app.save("Moves")


def test_a_large_tour_travels_as_its_recipe_and_says_if_the_version_differs(visit):
    app = visit()
    app.resize(300, 300)
    app.says("A closed tour of 300")
    link = app.link()
    assert len(link) < 200
    other = visit(link)
    other.says("A closed tour of 300")
    assert other.save("Moves") == app.save("Moves")
    fields = {name: value for name, value in parse_qsl(link) if name != "sum"}
    visit(signed(**{**fields, "release": "0.0.1"})).says("may not be the tour that was shared", "version 0.0.1")


def test_a_reload_or_a_later_visit_loses_no_game_and_no_puzzle(visit):
    app = visit("puzzle")
    app.press("Hint", "Write it in")
    app.says("to go")
    puzzle = app.link()
    app.press("Play")
    app.click("a1 b3 d4")
    app.reload()
    app.says("3 of 64", "From d4")
    visit(app.link()).says("3 of 64", "From d4")
    app.page.goto("about:blank")
    app.load()
    app.press("Play")
    app.says("3 of 64", "From d4")
    app.press("Puzzle")
    assert app.link() == puzzle == visit(puzzle).link()


def test_a_reload_after_very_quick_moves_loses_none(visit):
    app = visit("play")
    app.click("a1")
    app.board.focus()
    for key in ["u", "Enter"] * 20 + ["ArrowUp", "ArrowUp", "ArrowRight", "Enter"]:
        app.page.keyboard.press(key)
    app.reload()
    app.says("2 of 64", "From b3")


def test_a_damaged_link_gets_a_clear_message_and_leaves_the_page_working(visit):
    tour = VERSION_1["tour"]["link"]
    fields = {name: value for name, value in parse_qsl(tour) if name != "sum"}
    app = visit(tour[:-20])
    app.says("This link cannot be opened", "missing or changed")
    for link, reason in [
        (VERSION_1["game"]["link"].replace("path=", "path=1"), "missing or changed"),
        ("%%%", "missing or changed"),
        (signed(**{**fields, "tour": fields["tour"][:-40]}), "missing or changed"),
        (signed(kind="game", size="8x8", path="0.1"), "missing or changed"),
        (signed(kind="game", size="8x8", path="64"), "missing or changed"),
        (signed(kind="puzzle", size="5x5", grade="easy", clues="1.2"), "missing or changed"),
        (signed(kind="shape", size="20x20", painted="AAAA"), "missing or changed"),
        (signed(kind="nothing"), "missing or changed"),
        (signed(kind="game", size="9999x9999"), "larger than this page can take"),
        (signed(v=2, kind="tour"), "newer version"),
    ]:
        app.press("Make another tour")
        app.says("A closed tour of 8")
        app.load(link)
        app.says("This link cannot be opened", reason)
    app.load(signed(kind="tour", size="90000x90000", generator="random", seed=1, release="0.1.0"))
    app.says("That is too large", "too large for a browser")


def test_markup_in_a_title_a_file_or_a_link_stays_text(visit):
    app = visit()
    app.press("Keep")
    app.field("Title").fill(MARKUP)
    other = visit(app.link())
    assert other.page.title() == other.page.inner_text("#caption") == MARKUP
    assert MARKUP in ElementTree.fromstring(other.save("SVG")).itertext()

    other.load(signed(kind="tour", size="8x8", generator="<img src=x>", seed=1, release="0.1.0"))
    other.says("That cannot be done", "<img src=x>")
    other.load(signed(kind="check", file=base64.urlsafe_b64encode(MARKUP.encode()).decode().rstrip("=")))
    expect(other.field("The tour to check")).to_have_value(MARKUP)
    other.field("The tour to check").fill(f"{MARKUP}\nb1 c3 a4 b2 c4 c2")
    other.says("This is not a knight")
    assert other.page.locator("img").count() == 0
