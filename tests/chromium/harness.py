"""A technician at the workbench in headless Chromium, whose entries are counted and whose pages are all checked.

A script on it takes PONDERAL FOLDER AXE: the program, a folder for laboratories and screenshots, and axe.min.js.
"""

import json
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

PONDERAL, FOLDER, AXE = Path(sys.argv[1]).resolve(), Path(sys.argv[2]), Path(sys.argv[3])
DESKTOP, TABLET = {"width": 1360, "height": 860}, {"width": 800, "height": 1100}
# No page speaks of these, unless the user's own file is at fault.
OF_THE_TERMINAL = re.compile(r"\.toml|TOML|\bponderal [a-z]|\s--[a-z]|\[\[|`")
PASTE = """(field, text) => {
    field.focus();
    const clipboardData = new DataTransfer();
    clipboardData.setData("text", text);
    if (field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }))) {
        field.value = text;
        field.dispatchEvent(new Event("input", { bubbles: true }));
    }
}"""
expect.set_options(timeout=20000)


class Technician:
    """An entry is a field filled, a click or a paste. `page` is for what is only looked at, and for readings."""

    def __init__(self, browser, lab, base):
        self.browser, self.lab, self.base = browser, lab, base
        self.page = browser.new_page()
        self.page.set_viewport_size(DESKTOP)
        self.page.set_default_timeout(20000)
        self.entries = 0
        self.errors = []
        self.page.on("pageerror", lambda error: self.errors.append(error))

    def colleague(self):
        other = Technician(self.browser, self.lab, self.base)
        other.errors = self.errors
        return other

    @contextmanager
    def step(self, name, at_most=None):
        self.entries = 0
        yield
        print(f"{name}: {self.entries} entries" + (f", of at most {at_most}" if at_most else ""), flush=True)
        assert at_most is None or self.entries <= at_most, name
        assert not self.errors, self.errors

    def visit(self, address):
        """As from a bookmark: it is not counted, so a counted step may only start with it."""
        return self.page.goto(self.base + address)

    def scope(self, within):
        dialog = self.page.locator("dialog[open]")
        return within or (dialog if dialog.count() else self.page)

    def field(self, label, within=None):
        return self.scope(within).get_by_label(label, exact=True).locator("visible=true")

    def fill(self, values, within=None):
        for label, value in values.items():
            self.entries += 1
            field = self.field(label, within)
            if isinstance(value, bool):
                field.set_checked(value)
            elif field.evaluate("field => field.tagName") == "SELECT":
                field.focus()
                field.select_option(value)
            else:
                field.fill(value)

    def paste(self, label, rows, within=None):
        """`rows` is a text, or the rows of cells that a spreadsheet has copied."""
        self.entries += 1
        text = rows if isinstance(rows, str) else "".join("\t".join(map(str, row)) + "\r\n" for row in rows)
        self.field(label, within).evaluate(PASTE, text)

    def upload(self, label, name, content):
        self.entries += 1
        with self.page.expect_navigation():
            self.page.get_by_label(label).set_input_files({"name": name, "mimeType": "", "buffer": content})

    def click(self, name, within=None):
        """A link, button or summary that stays on the page."""
        self.entries += 1
        text = re.compile(rf"^\s*{re.escape(name)}\s*\d*\s*$")
        controls = self.scope(within).locator("a, button, summary").locator("visible=true")
        labelled = self.scope(within).get_by_label(name, exact=True).and_(controls)
        controls.filter(has_text=text).or_(labelled).first.click()

    def press(self, name, within=None):
        """A link or button that leads to another page."""
        with self.page.expect_navigation():
            self.click(name, within)

    def download(self, name, within=None):
        with self.page.expect_download() as download:
            self.click(name, within)
        return download.value.path()

    def sees(self, text, within=None):
        expect((within or self.page.locator("main")).get_by_text(text).locator("visible=true").first).to_be_visible()

    def command(self, *arguments):
        done = subprocess.run([PONDERAL, *arguments, "--json"], cwd=self.lab, capture_output=True, check=False)
        assert done.stdout, done.stderr
        return json.loads(done.stdout)

    def look(self, name, is_own_file_at_fault=False):
        """Checks the page as it stands, and takes its picture at both widths."""
        page = self.page
        expect(page.locator("h1")).to_be_visible()
        found = OF_THE_TERMINAL.search(page.locator("main").inner_text())
        assert is_own_file_at_fault or not found, (name, found.string[max(0, found.start() - 80) : found.end() + 80])
        for ending, size in [("-tablet", TABLET), ("", DESKTOP)]:
            page.set_viewport_size(size)
            page.evaluate("scrollTo(0, 0)")
            page.screenshot(path=FOLDER / f"{name}{ending}.png", full_page=not page.locator("dialog[open]").count())
            assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), f"{name}{ending} is too wide"
        page.evaluate(AXE.read_text(encoding="utf-8"))
        violations = page.evaluate("axe.run({ iframes: false, resultTypes: ['violations'] })")["violations"]
        serious = [(one["id"], one["nodes"][0]["html"]) for one in violations if one["impact"] in ("serious", "critical")]
        assert not serious, (name, serious)


@contextmanager
def workbench(name, is_example=False):
    """Serves the folder FOLDER/name, which is made afresh."""
    lab = FOLDER / name
    shutil.rmtree(lab, ignore_errors=True)
    lab.mkdir(parents=True)
    if is_example:
        subprocess.run([PONDERAL, "init", lab, "--example"], capture_output=True, check=True)
    serve = [PONDERAL, "serve", "--port", "0"]
    with sync_playwright() as playwright, subprocess.Popen(serve, cwd=lab, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = server.stdout.readline().strip()
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            technician = Technician(browser.new_context(), lab, address.split("/?")[0])
            technician.page.goto(address)
            try:
                yield technician
            except Exception:
                technician.page.screenshot(path=FOLDER / f"failed-{name}.png", full_page=True)
                raise
            assert not technician.errors, technician.errors
        finally:
            server.terminate()
