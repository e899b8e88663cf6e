"""Using the browser app as a person would: by the names of its controls, and by pointing at squares."""

import re
from pathlib import Path

from playwright.sync_api import expect

PHONE = {"viewport": {"width": 390, "height": 780}, "has_touch": True, "is_mobile": True, "device_scale_factor": 2}
MARGIN = 20
TWO_FRAMES = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"


class App:
    def __init__(self, page, address):
        self.page, self.address = page, address
        self.heading, self.text, self.board = (page.locator(name) for name in ("#heading", "#text", "#board"))

    def load(self, fragment=""):
        self.page.goto(f"{self.address}#{fragment}" if fragment else self.address)
        self.page.wait_for_selector("body[data-ready]")

    def reload(self):
        self.page.reload()
        self.page.wait_for_selector("body[data-ready]")

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=isinstance(name, str))

    def press(self, *names):
        for name in names:
            self.button(name).click()

    def field(self, label):
        return self.page.get_by_label(label).filter(visible=True)

    def type(self, label, text):
        self.field(label).fill(str(text))
        self.field(label).blur()

    def resize(self, width, height):
        self.type("Width", width)
        self.type("Height", height)

    def says(self, heading, text=""):
        """Waits until the work is done and the notice holds these."""
        expect(self.heading).to_contain_text(heading)
        expect(self.text).to_contain_text(text)
        self.settle()

    def settle(self):
        expect(self.page.locator("#stage")).not_to_have_attribute("aria-busy", "true")

    def place(self, x, y, width, height=None):
        """Where a point of the board, in squares from its top left, is on the canvas."""
        box, height = self.board.bounding_box(), height or width
        side = min((box["width"] - 2 * MARGIN) / width, (box["height"] - 2 * MARGIN) / height)
        return {"x": box["width"] / 2 + (x - width / 2) * side, "y": box["height"] / 2 + (y - height / 2) * side}

    def click(self, squares, side=8, touch=False):
        for name in squares.split():
            x, y = xy(name, side)
            (self.board.tap if touch else self.board.click)(position=self.place(x + 0.5, y + 0.5, side))

    def colour(self, name, side=8):
        """The red, green and blue near a square's corner, where only a tint reaches."""
        x, y = xy(name, side)
        self.page.evaluate(TWO_FRAMES)
        probe = """(canvas, { x, y }) => {
            const copy = new OffscreenCanvas(1, 1).getContext("2d");
            copy.drawImage(canvas, -Math.round(x * devicePixelRatio), -Math.round(y * devicePixelRatio));
            return [...copy.getImageData(0, 0, 1, 1).data.slice(0, 3)];
        }"""
        return self.board.evaluate(probe, self.place(x + 0.07, y + 0.07, side))

    def picture(self):
        self.page.evaluate(TWO_FRAMES)
        return hash(self.board.evaluate("canvas => canvas.toDataURL()"))

    def download(self, name):
        with self.page.expect_download() as saving:
            self.press(name)
        return Path(saving.value.path()).read_bytes()

    def save(self, name):
        self.settle()
        self.press("Keep")
        return self.download(name)

    def drop(self, name, content, media_type=""):
        files = self.page.evaluate_handle(
            """([name, bytes, type]) => {
                const files = new DataTransfer();
                files.items.add(new File([Uint8Array.from(bytes)], name, { type }));
                return files;
            }""",
            [name, list(content), media_type],
        )
        self.board.dispatch_event("drop", {"dataTransfer": files})

    def link(self):
        self.settle()
        self.press("Keep")
        return self.page.get_by_role("textbox", name="Link").input_value().partition("#")[2]


def xy(name, height):
    file, rank = re.fullmatch(r"([a-z])(\d+)", name).groups()
    return ord(file) - ord("a"), height - int(rank)


def name_of(x, y, height):
    return f"{chr(ord('a') + x)}{height - y}"


def squares_of(grid):
    """The squares of a grid's numbers, by number."""
    rows = [line.split() for line in grid.splitlines()]
    return {int(n): name_of(x, y, len(rows)) for y, row in enumerate(rows) for x, n in enumerate(row) if n.isdigit()}
