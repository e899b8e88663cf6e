"""The html format, in headless Chromium, by mouse and keyboard."""

import pytest
from playwright.sync_api import expect

import tourneys


@pytest.fixture
def show(browser, tmp_path):
    """Opens a cover's page offline. Any error in its script, or request for another file, fails the test."""
    page, faults = browser.new_page(viewport={"width": 1000, "height": 800}, offline=True), []
    page.on("pageerror", faults.append)
    page.on("request", lambda request: request.url.endswith("/tour.html") or faults.append(request.url))

    def open_page(cover, **style):
        cover.write(tmp_path / "tour.html", **style)
        page.goto((tmp_path / "tour.html").as_uri())
        return page

    yield open_page
    page.close()
    assert faults == []


def picture(page):
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    return hash(page.evaluate("document.getElementById('board').toDataURL()"))


def centre(page):
    box = page.locator("#board").bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_the_walk_steps_scrubs_plays_and_pauses(show):
    tour = tourneys.generate(8, seed=1)
    page, names = show(tour), [tour.board.algebraic(cell) for cell in tour]

    def assert_at(step):
        expect(page.locator("#step")).to_have_text(f"{step} / 64: {names[step - 1]}")

    assert_at(64)
    for key, step in [("Home", 1), ("ArrowRight", 2), ("PageDown", 6), ("ArrowLeft", 5)]:
        page.keyboard.press(key)
        assert_at(step)
    page.keyboard.press("Space")
    page.wait_for_function("document.getElementById('scrub').value > 6")
    page.click("#play")
    expect(page.locator("#play")).to_have_text("Play")
    page.locator("#scrub").fill("40")
    assert_at(40)
    page.click("#forward")
    assert_at(41)


def test_pointing_names_the_square_and_its_number_through_pans_and_zooms(show):
    tour = tourneys.generate(9, open=True, seed=1)
    page = show(tour)
    x, y = centre(page)
    middle = f"e5 (4,4): number {tour.grid()[4, 4]}"
    page.mouse.move(x, y)
    expect(page.locator("#pointed")).to_have_text(middle)
    page.mouse.down()
    page.mouse.move(x + 200, y)
    page.mouse.up()
    page.mouse.move(x + 60, y)
    expect(page.locator("#pointed")).to_contain_text("c5")
    page.keyboard.press("0")
    page.mouse.move(x, y)
    before = picture(page)
    page.mouse.wheel(0, -1000)
    page.wait_for_timeout(200)
    assert picture(page) != before
    page.mouse.move(x + 100, y)
    expect(page.locator("#pointed")).to_have_text(middle)


@pytest.mark.parametrize("side", [12, 500])
def test_rails_and_cycles_toggle(show, side):
    page = show(tourneys.generate(side, kind="tourney", algorithm="divide"))
    plain = picture(page)
    for key, box in [("r", "#rails"), ("c", "#cycles")]:
        page.keyboard.press(key)
        assert picture(page) != plain
        page.click(box)
        assert picture(page) == plain


def test_a_title_stays_text(show):
    title = "</title><script>throw 1</script><img src=x>"
    page = show(tourneys.generate(6, seed=1), title=title)
    assert page.title() == page.inner_text("h1") == title


def test_it_offers_to_play_from_the_start_and_the_knight_moves(show):
    page = show(tourneys.generate(8, seed=1))
    whole = picture(page)
    page.get_by_role("button", name="Play from the start").click()
    page.get_by_role("button", name="Pause").click()
    assert int(page.input_value("#scrub")) < 64
    # At the first step there is no line yet, so the ink in the middle of the board is the knight.
    page = show(tourneys.generate(9, open=True, start="e5", seed=1))
    page.keyboard.press("Home")
    assert picture(page) != whole
    middle = "(c) => [...c.getContext('2d').getImageData(c.width / 2, c.height / 2 + 20, 1, 1).data]"
    assert max(page.locator("#board").evaluate(middle)[:3]) < 60


def test_coordinates_are_drawn_unless_they_are_turned_off(show):
    tour = tourneys.generate(8, seed=1)
    assert picture(show(tour)) == picture(show(tour, coordinates=True)) != picture(show(tour, coordinates=False))
