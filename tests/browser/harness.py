"""Makes report pages with the real binary, and opens them in headless Chromium."""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any, ClassVar

from playwright.sync_api import Browser, Error, Locator, Page, Playwright, sync_playwright

REPOSITORY = Path(__file__).resolve().parents[2]
SAMPLE = REPOSITORY / "tests" / "sample"
BROWSERS = ("chromium", "chromium-browser", "google-chrome", "msedge")
# Playwright finds these where they are installed, which on Windows and macOS is not on PATH.
CHANNELS = ("chrome", "msedge")
BROWSER_FLAGS = (
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
)
INCOMPLETE = 4


def skip_unless_in_ci(reason: str) -> Exception:
    return AssertionError(reason) if os.environ.get("CI") else unittest.SkipTest(reason)


def shared_data(relative: str) -> Path:
    root = Path(os.environ.get("COOKWEIGHT_TEST_DATA", REPOSITORY.parent / "shared" / "data"))
    if not root.is_dir():
        raise skip_unless_in_ci(f"the real test data is absent from {root}")
    return root / relative


def cookweight(*arguments: str | Path) -> Any:
    """The JSON of a run that reached its end."""
    binary = os.environ.get("COOKWEIGHT_BIN", REPOSITORY / "target" / "debug" / "cookweight")
    run = subprocess.run([binary, *arguments, "--json", "--no-cache"], capture_output=True, check=False)
    if run.returncode not in (0, INCOMPLETE):
        raise AssertionError(run.stderr.decode())
    return json.loads(run.stdout)


def launch(playwright: Playwright) -> Browser:
    if executable := next(filter(None, map(shutil.which, BROWSERS)), None):
        return playwright.chromium.launch(executable_path=executable, args=BROWSER_FLAGS)
    refusals = []
    for channel in CHANNELS:
        try:
            return playwright.chromium.launch(channel=channel, args=BROWSER_FLAGS)
        except Error as error:
            refusals.append(error.message.partition("\n")[0])
    raise skip_unless_in_ci(f"no Chromium is on PATH, and neither Chrome nor Edge starts: {'; '.join(refusals)}")


class PageTest(unittest.TestCase):
    """A test fails if its page logs an error, opens a dialog or asks for anything but itself."""

    browser: ClassVar[Browser]
    folder: ClassVar[Path]
    page: Page

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.browser = launch(cls.enterClassContext(sync_playwright()))
        cls.addClassCleanup(cls.browser.close)

    @classmethod
    def audit(cls, *arguments: str | Path) -> Any:
        """Writes the page that `open` opens."""
        return cookweight("audit", *arguments, "--html", cls.folder / "report.html")

    def open(self, address: str = "", **options: Any) -> Page:
        url = (self.folder / "report.html").as_uri()
        faults: list[str] = []
        page = self.page = self.browser.new_page(**options)
        page.set_default_timeout(60_000)
        page.on("console", lambda message: faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("dialog", lambda dialog: faults.append(dialog.message))
        page.on(
            "request",
            lambda request: None if request.url.startswith(url) else faults.append(request.url),
        )
        self.addCleanup(self.assertEqual, faults, [])
        self.addCleanup(page.close)
        page.goto(url + address)
        return page

    def show(self, address: str) -> None:
        """Goes to an address in the open page, and waits until its view is drawn."""
        script = """address => new Promise(done => {
            addEventListener("hashchange", () => requestAnimationFrame(() => setTimeout(done)), { once: true });
            history.replaceState(null, "", "#");
            location.hash = address;
        })"""
        self.page.evaluate(script, address)

    def addresses(self) -> list[str]:
        return [tab.get_attribute("href") or "" for tab in self.page.locator("nav a").all()]

    def rows(self) -> Locator:
        return self.page.locator(".rows [role=row]")

    def listed_bytes(self) -> int:
        return int(self.page.get_by_role("status").get_attribute("data-bytes") or "")

    def assert_every_view_is_whole(self) -> None:
        for address in self.addresses():
            self.show(address)
            text = self.page.locator("main").inner_text()
            self.assertTrue(text.strip(), address)
            self.assertNotRegex(text, r"\b(undefined|NaN|null|Infinity)\b|\[object", address)
            overflow = self.page.evaluate("document.documentElement.scrollWidth - innerWidth")
            self.assertLessEqual(overflow, 0, address)
