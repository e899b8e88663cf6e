"""The browser app: how soon a large tour is on the screen, and how long the page is deaf to input meanwhile."""

import argparse
import os
import shutil
import subprocess
from pathlib import Path

from measuring import check, report
from program import ROOT, tourneys

# Presses the button for 1000x1000, and waits for the frame after the one that draws the tour. Meanwhile a timer fires
# as often as it can: the longest gap between two of its turns is the longest that a key or a tap could have waited.
MEASURE = """() => new Promise((done) => {
    const start = performance.now();
    let [last, gap] = [start, 0];
    const turn = () => ([last, gap] = [performance.now(), Math.max(gap, performance.now() - last)]);
    const timer = setInterval(turn, 1);
    new MutationObserver((_, observer) => {
        observer.disconnect();
        requestAnimationFrame(() => requestAnimationFrame(() => {
            clearInterval(timer);
            turn();
            done([last - start, gap]);
        }));
    }).observe(document.getElementById("heading"), { childList: true });
    document.querySelector("#presets [value='1000']").click();
})"""

# The share of the middle of the canvas that is not the colour of its corner.
INKED = """(canvas) => {
    const pen = canvas.getContext("2d");
    const pixels = (x, y, side) => [...new Uint32Array(pen.getImageData(x, y, side, side).data.buffer)];
    const [paper] = pixels(0, 0, 1);
    return pixels(canvas.width / 2, canvas.height / 2, 100).filter((pixel) => pixel !== paper).length / 10000;
}"""


def run(options: argparse.Namespace) -> None:
    from playwright.sync_api import sync_playwright

    if not (chromium := shutil.which("chromium")):
        print("the app is not timed: there is no chromium on PATH")
        return
    if "TOURNEYS_PAGE" not in os.environ:
        subprocess.run([ROOT / "web/build"], check=True, capture_output=True)
    page = Path(os.environ.get("TOURNEYS_PAGE", ROOT / "web/dist/tourneys.html")).resolve()
    expected = tourneys("generate 1000 --seed 1 --format moves").output
    openings, waits, gaps = [], [], []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=chromium, args=["--disable-gpu", "--disable-background-networking"]
        )
        for _ in range(5):
            tab = browser.new_page(viewport={"width": 1280, "height": 800}, offline=True)
            tab.goto(page.as_uri())
            tab.wait_for_selector("body[data-ready]")
            openings.append(tab.evaluate("performance.now()"))
            wait, gap = tab.evaluate(MEASURE)
            waits.append(wait)
            gaps.append(gap)
            check(tab.locator("#board").evaluate(INKED) > 0.9, "the tour is not on the screen")
            tab.click("#keep-tab")
            with tab.expect_download() as saving:
                tab.click("[data-format=moves]")
            check(Path(saving.value.path()).read_text() == expected, "the app's tour is not the program's")
            tab.close()
    note = "the worst of five visits"
    report("app, the size of its file", page.stat().st_size / 1e6, "MB", most=4)
    report("app, from opening to the first tour", max(openings), "ms", note=note)
    report("app, from a click to 1000x1000 on the screen, with no GPU", max(waits), "ms", most=1000, note=note)
    report("app, the longest wait for input meanwhile", max(gaps), "ms", most=200, note=note)
