"""Headless Chromium, and the browser app in it."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from driver import App
from playwright.sync_api import expect, sync_playwright

from support import ROOT

QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


def lacking(what):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"the page is not tested: there is no {what} on PATH")


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    if path is None:
        lacking("chromium")
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The app, alone in a folder. It is built afresh, unless TOURNEYS_PAGE names one."""
    if "TOURNEYS_PAGE" not in os.environ:
        if not shutil.which("npm"):
            lacking("npm")
        subprocess.run([ROOT / "web/build"], check=True)
    source = os.environ.get("TOURNEYS_PAGE", ROOT / "web/dist/tourneys.html")
    return Path(shutil.copy(source, tmp_path_factory.mktemp("page") / "tourneys.html"))


@pytest.fixture
def visit(browser, built):
    """Opens the app offline, as a new visitor. Any request, or any error in the console, fails the test."""
    contexts, faults = [], []

    def open_app(fragment="", **device):
        context = browser.new_context(**{"viewport": {"width": 1280, "height": 800}, "offline": True, **device})
        contexts.append(context)
        context.on("weberror", lambda error: faults.append(error.error))
        context.on("console", lambda message: message.type in ("error", "warning") and faults.append(message.text))
        own = (built.as_uri(), "blob:", "data:")
        context.on("request", lambda request: request.url.startswith(own) or faults.append(request.url))
        app = App(context.new_page(), built.as_uri())
        app.load(fragment)
        return app

    yield open_app
    for context in contexts:
        context.close()
    assert faults == []
