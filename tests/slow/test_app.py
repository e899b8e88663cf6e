"""The browser app's activities, from file://, in headless Chromium. Keeping and links are in test_app_keep.py."""

import json
import re
import struct
import zlib
from itertools import pairwise
from pathlib import Path

import pytest
from driver import PHONE, name_of, squares_of, xy
from playwright.sync_api import expect

from support import assert_tour


def cycles_of(app):
    """The saved cover's cycles, checked with no help from the product."""
    cover = json.loads(app.save("JSON"))
    cycles = [[tuple(square) for square in cycle] for cycle in cover["cycles"]]
    squares = [square for cycle in cycles for square in cycle]
    assert len(set(squares)) == len(squares) == cover["width"] * cover["height"] - len(cover["holes"])
    assert all(abs((a[0] - b[0]) * (a[1] - b[1])) == 2 for cycle in cycles for a, b in pairwise([*cycle, cycle[0]]))
    return cycles


def moves_of(cycles):
    return {frozenset(move) for cycle in cycles for move in pairwise([*cycle, cycle[0]])}


def test_it_is_one_small_file_that_opens_on_a_tour_in_plain_words(visit, built):
    assert built.stat().st_size <= 4_000_000
    app = visit()
    app.says("This is a knight\u2019s tour", "visits every square of the board exactly once")
    expect(app.page.locator("#step")).to_contain_text("64 / 64")
    assert not re.search("tourney|rail|seed|generator|obfusc|cell|hamilton", app.page.inner_text("body"), re.I)
    app.press("Play from the start", "Pause")
    assert int(app.page.input_value("#scrub")) < 64


@pytest.mark.parametrize(
    ("width", "height", "choices", "options"),
    [
        (8, 8, {}, ""),
        (600, 520, {}, ""),
        (20, 20, {"Generator": "warnsdorff"}, "--algorithm warnsdorff"),
        (16, 16, {"Generator": "neural"}, "--algorithm neural"),
        (70, 70, {"Generator": "divide"}, "--algorithm divide --obfuscate"),
        (10, 10, {"Symmetry": "quarter"}, "--symmetry quarter"),
    ],
)
def test_a_seed_gives_the_programs_tour(visit, sh, width, height, choices, options):
    app, seed = visit(), 2**64 - 3
    app.page.get_by_text("More choices").click()
    app.resize(width, height)
    for label, value in choices.items():
        app.page.get_by_role("combobox", name=label).select_option(value)
    app.field("Hide the generator").set_checked("--obfuscate" in options)
    app.type("Seed", seed)
    app.says(f"A closed tour of {width} \u00d7 {height}")
    assert (
        app.save("Grid of numbers").decode() == sh(f"tourneys generate {width}x{height} {options} --seed {seed}").stdout
    )


def test_the_ends_are_chosen_by_pointing(visit):
    app = visit()
    app.press("Start: anywhere")
    app.click("d4")
    app.says("A closed tour", "starts on d4")
    app.press("End: anywhere")
    app.click("h8")
    app.says("There is no such tour", "opposite colours")
    app.press("End: h8")
    app.click("h1")
    app.says("An open tour of 8", "ends on h1")
    grid = app.save("Grid of numbers").decode()
    assert_tour(grid, closed=False)
    assert (squares_of(grid)[1], squares_of(grid)[64]) == ("d4", "h1")


@pytest.mark.parametrize(
    ("side", "symmetry", "reason", "remedy", "result"),
    [
        (7, "", "49 is odd", "Make an open tour", "An open tour of 7"),
        (4, "", "four squares wide", "Use a board of 6 \u00d7 6", "A closed tour of 6"),
        (8, "mirror", "mirror symmetry", "Use a half turn", "A closed tour of 8"),
        (8, "quarter", "quarter", "Use a board of 10 \u00d7 10", "A closed tour of 10"),
    ],
)
def test_where_there_is_no_tour_it_gives_the_reason_and_a_remedy(visit, side, symmetry, reason, remedy, result):
    app = visit()
    app.resize(side, side)
    app.field("Symmetry").select_option(symmetry)
    app.says("There is no such tour", reason)
    assert "--" not in app.text.inner_text()
    app.press(remedy)
    app.says(result)


def test_choices_that_clash_are_explained_without_the_programs_options(visit):
    app = visit()
    app.field("Symmetry").select_option("half")
    app.page.get_by_text("More choices").click()
    app.page.get_by_role("combobox", name="Generator").select_option("braid")
    app.says("That cannot be done", "braid cannot do a tour with symmetry")
    assert "--" not in app.text.inner_text()
    app.press("Use the random generator")
    app.says("A closed tour of 8")


def test_a_board_too_large_for_a_browser_is_refused_clearly(visit):
    app = visit()
    app.page.get_by_text("More choices").click()
    app.resize(8, 10**15)
    app.says("That is too large", "too large for a browser")
    app.type("Height", 0)
    app.says("That cannot be done", "the height must be a whole number")
    app.type("Height", 8)
    app.type("Seed", "x")
    app.says("That cannot be done", "a seed is a whole number")


def test_long_work_shows_progress_leaves_the_page_alive_and_can_be_cancelled(visit):
    app = visit()
    app.page.get_by_text("More choices").click()
    app.field("Hide the generator").check()
    app.resize(4000, 4000)
    app.page.wait_for_selector("#progress[value]")
    app.press("8 by 8")
    app.page.get_by_role("combobox", name="Generator").select_option("neural")
    app.press("1000 by 1000")
    expect(app.page.get_by_role("progressbar")).to_be_visible()
    app.press("Dark colours", "Cancel")
    app.says("Stopped")
    expect(app.page.get_by_role("progressbar")).to_be_hidden()
    app.press("8 by 8")
    app.says("A closed tour of 8")


def test_a_painted_shape_gets_a_tour(visit):
    app = visit("draw")
    app.says("A tour of the shape")
    app.press("Clear")
    app.field("Brush size").select_option("11")
    app.board.hover(position=app.place(8.5, 10.5, 36))
    app.page.mouse.down()
    app.board.hover(position=app.place(27.5, 10.5, 36))
    app.page.mouse.up()
    app.click("r3", 36)
    app.press("Undo", "Find the tour")
    app.says("A tour of the shape")
    (tour,) = cycles_of(app)
    assert {(x, y) for x in range(8, 28) for y in range(7, 14)} <= set(tour)
    assert max(y for _, y in tour) < 19


def test_a_word_gets_a_tour(visit):
    app = visit("draw")
    app.page.get_by_role("textbox", name="Word").fill("L")
    app.press("Write it")
    app.says("A tour of the shape")
    (tour,) = cycles_of(app)
    right, bottom = max(x for x, _ in tour), max(y for _, y in tour)
    assert (right - 3, bottom - 3) in tour
    assert not any(x > right * 0.7 and y < bottom / 2 for x, y in tour)


def test_a_dropped_picture_gets_a_tour_and_a_damaged_one_a_message(visit):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    ring = b"".join(
        b"\0" + bytes(0 if 20 < abs(complex(x, y)) < 50 else 255 for x in range(-50, 50)) for y in range(-50, 50)
    )
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", 100, 100, 8, 0, 0, 0, 0))
    png = b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(ring)) + chunk(b"IEND", b"")
    app = visit()
    app.drop("cut.png", png[:60], "image/png")
    app.says("That cannot be read", "damaged")
    app.drop("ring.png", png, "image/png")
    app.says("A tour of the shape")
    (tour,) = cycles_of(app)
    assert {(18, 4), (4, 18), (31, 18), (18, 31)} <= set(tour)
    assert (18, 18) not in tour


def test_a_game_shows_legal_moves_and_counts_and_takes_moves_back(visit):
    app = visit("play")
    plain = {name: app.colour(name) for name in ("b3", "c2", "c3")}
    app.click("a1")
    app.says("1 of 64", "b3 or c2")
    assert [app.colour(name) != colour for name, colour in plain.items()] == [True, True, False]
    app.click("c3")
    app.says("1 of 64", "a1 to c3 is not a knight")
    before = app.picture()
    app.field("Count the moves onward").check()
    assert app.picture() != before
    app.click("b3")
    app.board.hover(position=app.place(2.5, 7.5, 8))
    expect(app.page.locator("#pointed")).to_have_text("c1: a legal move, with 3 moves onward")
    app.press("Undo")
    app.says("1 of 64")


def test_a_lost_game_is_announced_at_the_move_that_loses_it(visit):
    app = visit("play")
    app.click("b3 d4 f5 g3")
    app.says("4 of 64")
    app.click("e4")
    app.says("This cannot become a tour", "a1 and h1 are both dead ends")
    app.click("c5")
    app.press("Go back to where it went wrong")
    app.says("4 of 64")
    app.press("Finish it for me")
    app.says("one way to finish")
    tour = app.save("List of squares").decode().split()
    assert (tour[:4], len(set(tour))) == (["b3", "d4", "f5", "g3"], 64)
    app.press("Undo")
    app.says("4 of 64")


def test_hints_win_a_game_by_keyboard_alone(visit):
    app = visit()
    keyboard = app.page.keyboard

    def tab_to(name):
        for _ in range(40):
            keyboard.press("Tab")
            if app.page.evaluate("document.activeElement.id") == name:
                return
        pytest.fail(f"the Tab key never reaches {name}")

    tab_to("play-tab")
    keyboard.press("Enter")
    for name, side in [("game-width", "4"), ("game-height", "3")]:
        tab_to(name)
        keyboard.type(side)
    tab_to("board")
    for key in ("ArrowDown", "ArrowDown", "Enter"):
        keyboard.press(key)
    expect(app.page.locator("#spoken")).to_have_text("a1: the knight")
    for made in range(1, 12):
        app.says(f"{made} of 12")
        keyboard.press("h")
        app.says("Try ")
        keyboard.press("Enter")
    app.says("You found a knight")
    assert_tour(app.save("Grid of numbers").decode(), closed=False)


@pytest.mark.parametrize("grade", ["easy", "medium", "hard"])
def test_a_puzzle_has_hints_that_explain_and_can_be_solved(visit, sh, grade):
    app = visit("puzzle")
    app.field("Grade").select_option(grade)
    app.says(f"{grade} puzzle of 6")
    Path("puzzle.txt").write_bytes(app.save("Grid of numbers"))
    clues, answer = squares_of(Path("puzzle.txt").read_text()), squares_of(sh("tourneys solve puzzle.txt").stdout)
    app.press("Hint")
    app.says(" goes on ")
    number, square = re.fullmatch(r"(\d+) goes on (\w+)", app.heading.inner_text()).groups()
    assert answer[int(number)] == square
    assert len(app.text.inner_text().split()) > 6
    app.press("Write it in")

    blanks = [n for n in answer if n not in clues and n != int(number)]
    app.type("Next number", blanks[0])
    app.click(answer[blanks[1]], 6)
    app.press("Hint")
    app.says("There is a mistake", str(blanks[0]))
    app.press("Erase it")
    for _ in blanks:
        app.click(answer[int(app.field("Next number").input_value())], 6)
    app.says("Solved!")


def test_the_keyboard_writes_in_a_puzzle_and_paints_a_shape(visit):
    app = visit("puzzle")
    grid = app.save("Grid of numbers").decode()
    blank, number = grid.split().index("."), max(set(range(1, 37)) - set(squares_of(grid)))
    app.board.focus()
    for key in [*["ArrowRight"] * (blank % 6), *["ArrowDown"] * (blank // 6), *str(number), "Enter"]:
        app.page.keyboard.press(key)
    expect(app.page.locator("#spoken")).to_have_text(f"{name_of(blank % 6, blank // 6, 6)}: your {number}")
    app.page.keyboard.press("Backspace")
    app.says("easy puzzle")

    app.press("Draw", "Clear")
    app.field("Brush size").select_option("11")
    app.board.focus()
    for key in ["Shift+ArrowRight"] * 8:
        app.page.keyboard.press(key)
    app.press("Find the tour")
    app.says("A tour of the shape")
    assert {(x, y) for x in range(9) for y in range(4)} <= set(cycles_of(app)[0])


def test_a_sheet_of_puzzles_is_saved_to_print(visit):
    app = visit("puzzle")
    app.field("Paper").select_option("letter")
    sheet = app.download("Save PDF")
    assert sheet.startswith(b"%PDF")
    assert len(re.findall(rb"/MediaBox \[0 0 612 792\]", sheet)) >= 2


def test_a_pasted_tour_is_judged_and_its_first_fault_is_on_the_board(visit):
    app = visit("check")
    plain = app.colour("c2")
    app.field("Board size").fill("8")
    app.field("The tour to check").fill("b1 c3 a4 b2 c4 c2")
    app.says("This is not a knight", "c4 to c2")
    (red, green, _), (other_red, other_green, _) = app.colour("c2"), app.colour("a4")
    assert red - green > 40 > other_red - other_green
    assert app.colour("c2") != plain
    assert b"c4 to c2" in app.save("SVG")


def test_a_dropped_file_is_checked_tour_by_tour(visit, sh):
    good = sh("tourneys generate 6 --seed 1").stdout
    app = visit()
    app.drop("class.txt", f"{good}\n{good.replace('20', '21')}".encode("utf-16"))
    app.says("This is not a knight")
    app.press("Previous")
    app.says("Correct: a closed tour of 6")
    app.press("Next")
    app.says("This is not a knight")
    app.drop("note.txt", b"Dear all")
    app.says("That cannot be read", "no tour")


def test_the_paper_is_shown_switch_by_switch(visit):
    app = visit("watch")
    app.field("Pattern").select_option("braid")
    app.says("A tourney of 12 loops")
    before = app.picture()
    app.field("Mark rails").check()
    assert app.picture() != before
    braids = cycles_of(app)
    app.press("Join two")
    app.says("A tourney of 11 loops", "joined two loops into one")
    assert len(moves_of(cycles_of(app)) ^ moves_of(braids)) == 4
    app.press("Join all")
    app.says("A closed tour of 12")
    joined = moves_of(cycles_of(app))
    app.press("Shatter")
    app.says("A ", "Many rails were switched")
    assert moves_of(cycles_of(app)) != joined
    app.press("Obfuscate")
    app.says("A closed tour of 12", "mixed")
    assert len(moves_of(cycles_of(app)) - joined) > 30


def test_pointing_at_a_rail_switches_it(visit):
    app = visit("watch")
    before = moves_of(cycles_of(app))
    app.press("Watch", "Next rail")
    a, b, c, d = (xy(name, 12) for name in re.findall(r"[a-l]\d+", app.text.inner_text()))
    app.board.click(position=app.place((a[0] + d[0] + 1) / 2, (a[1] + d[1] + 1) / 2, 12))
    app.says("A ", f"Switching the rail {name_of(*a, 12)}")
    assert moves_of(cycles_of(app)) ^ before == {frozenset(move) for move in [(a, b), (c, d), (a, c), (b, d)]}


def test_on_a_phone_every_tab_fits_names_its_controls_and_takes_touch(visit):
    app = visit(**PHONE)
    for tab in ("Make", "Draw", "Puzzle", "Check", "Watch", "Keep", "Play"):
        app.button(tab).tap()
        app.settle()
        assert app.page.evaluate("document.documentElement.scrollWidth") <= PHONE["viewport"]["width"]
        controls = "button|textbox|spinbutton|combobox|checkbox|radio|slider|application"
        assert not re.search(rf"- '?({controls})(?! \")", app.page.locator("body").aria_snapshot())
    app.click("a1 b3 d4", touch=True)
    app.says("3 of 64")


def test_the_colours_follow_the_system_until_they_are_chosen(visit):
    app = visit("play", color_scheme="dark")
    assert max(app.colour("a1")) < 100
    app.press("Dark colours")
    app.reload()
    assert min(app.colour("a1")) > 150
