"""The workbench in headless Chromium: from an empty folder to an audited certificate, a live weighing, and a set.

Usage: browser.py PONDERAL FOLDER. A screenshot of each page goes in FOLDER.
"""

import json
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

PONDERAL, FOLDER = Path(sys.argv[1]).resolve(), Path(sys.argv[2])


@contextmanager
def workbench(page, lab):
    lab.mkdir(parents=True, exist_ok=True)
    with subprocess.Popen([PONDERAL, "serve", "--port", "0"], cwd=lab, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = server.stdout.readline().strip()
            page.goto(address)
            yield address.split("/?")[0]
        finally:
            server.terminate()


def command(lab, *arguments):
    return json.loads(subprocess.run([PONDERAL, *arguments, "--json"], cwd=lab, capture_output=True, check=True).stdout)


def look(page, name):
    expect(page.locator("h1")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), name
    page.screenshot(path=FOLDER / f"{name}.png", full_page=True)


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("main").locator("a, button").filter(has_text=name).first.click()


def fill(page, values):
    for label, value in values.items():
        field = page.get_by_label(label, exact=True)
        field.select_option(value) if field.evaluate("field => field.tagName") == "SELECT" else field.fill(value)


def set_up(page, base):
    look(page, "setup")
    fill(page, {"Name of the laboratory": "Test laboratory", "Address": "1 Road", "Signatory": "Head of laboratory"})
    page.reload()
    expect(page.get_by_label("Address", exact=True)).to_have_value("1 Road")
    fill(page, {"Country": "AQ"})
    press(page, "Save")
    for name in ["", "archive", "register", "audit", "impact", "air"]:
        page.goto(f"{base}/{name}")
        look(page, f"empty-{name or 'home'}")
    dates = {"Date of calibration": "2026-01-15", "Due": "2099-01-15", "Certificate number": "C-1"}
    page.goto(f"{base}/item?kind=reference")
    fill(page, {"Name": "R200", "Nominal value": "200", "Class": "E2", "Material": "stainless steel"} | dates)
    fill(page, {"Conventional mass": "200 g + 0.08 mg", "U of the conventional mass": "0.10 mg"})
    fill(page, {"k of the conventional mass": "2"})
    press(page, "Save")
    expect(page.get_by_label("Nominal value")).to_have_attribute("aria-invalid", "true")
    look(page, "item-error")
    fill(page, {"Nominal value": "200 g"})
    press(page, "Save")
    press(page, "Add a comparator")
    fill(page, {"Name": "C205", "Readability": "0.01 mg", "Capacity": "205 g", "Pooled s of a cycle": "0.02 mg"} | dates)
    press(page, "Save")
    for measures, expanded in [("temperature", "0.1 K"), ("pressure", "0.3 hPa"), ("humidity", "2 %")]:
        press(page, "Add a sensor")
        fill(page, {"Name": measures, "It measures": measures, "Uncertainty U": expanded} | dates)
        fill(page, {"Coverage factor k": "2"})
        press(page, "Save")


def paste(page, cell, rows):
    text = "".join("\t".join(map(str, row)) + "\r\n" for row in rows)
    script = """(cell, text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text", text);
        cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }"""
    page.get_by_label(cell, exact=True).evaluate(script, text)


def plan(page, base, order, weights, choices=None):
    page.goto(f"{base}/new")
    fill(page, {"Order number": order, "Date of calibration": "2026-06-01", "Operator": "Technician"})
    fill(page, {"Customer": "A <b>customer", "Customer's address": "2 Street", "Nominal values": weights, "Class": "F1"})
    fill(page, choices or {})
    look(page, "new")
    press(page, "Plan it")


def shows_the_commands_figures(page, lab, name):
    reported = command(lab, "run", f"procedures/{name}.toml")["weights"][0]["reported"]
    expect(page.locator(".large")).to_have_text(f"{reported['value'].replace('-', '−')} ± {reported['U']}")


def from_an_empty_folder(page, lab):
    with workbench(page, lab) as base:
        set_up(page, base)
        plan(page, base, "17", "200 g")
        page.get_by_label("A1 (mg), row 1").focus()
        page.keyboard.type("0.00\n0.31\n0.31\n0.02\n20.3\n100.2\n45\n")
        expect(page.locator("td small.error").filter(has_text="100.2 hPa is too low")).to_be_visible()
        expect(page.locator("#faults")).to_contain_text("looks like kPa")
        look(page, "job")
        page.reload()
        expect(page.get_by_label("B1 (mg), row 1")).to_have_value("0.31")
        paste(page, "pressure (hPa), row 1", [[1002.4, 47]])
        fill(page, {"Serial number of 200 g": "S-99"})
        page.get_by_text("See the result").click()
        expect(page.get_by_text("not saved yet")).to_be_in_viewport()
        look(page, "job-unsaved")
        press(page, "Save these details")
        press(page, "See the result")
        shows_the_commands_figures(page, lab, "job-17")
        # The reference's 0.08 mg and the indicated 0.30 mg, since the densities are equal.
        expect(page.locator(".large")).to_contain_text("200 g + 0.38 mg")
        press(page, "Issue the certificate")
        issued = command(lab, "list")["certificates"][0]
        number = issued["number"]
        assert issued["items"][0]["serial"] == "S-99"
        with page.expect_download() as download:
            page.get_by_text("Download the PDF").click()
        assert command(lab, "verify", download.value.path())["number"] == number

        page.goto(f"{base}/job?name=job-17")
        table = "R1 (g);T1 (g);T2 (g);R2 (g);Temp (°C);p (hPa);RH\n0;0,0005;0,0005;0;20,3;1002;47\nMean;0;0;0"
        upload = {"name": "export.csv", "mimeType": "text/csv", "buffer": table.encode("cp1252")}
        page.get_by_label("Upload a file").set_input_files(upload)
        expect(page.get_by_text("it is a summary")).to_be_visible()
        look(page, "upload")
        expect(page.get_by_text("This replaces 1 typed row")).to_be_visible()
        press(page, "Use these readings")
        look(page, "job-uploaded")
        page.goto(f"{base}/record?number={number}")
        press(page, "Review the amendment")
        expect(page.locator(".large")).to_contain_text("200 g + 0.58 mg")
        page.get_by_label("Reason for the amendment").fill("The wrong readings")
        press(page, "Issue the certificate")
        page.get_by_label("Reason. This").fill("A test")
        press(page, "Withdraw the certificate")
        expect(page.get_by_text("Not valid: withdrawn")).to_be_visible()
        page.goto(f"{base}/audit")
        press(page, "Start the audit")
        expect(page.locator(".large")).to_have_text("In order")
        look(page, "audit")
    assert command(lab, "audit")["records"] == 3


def live_with_the_simulator(page, lab):
    with workbench(page, lab) as base:
        press(page, "Try an example laboratory")
        page.goto(f"{base}/live?name=practice")
        press(page, "Practise with a simulator")
        for reading in range(14):
            press(page, "Take the reading")
            if reading == 5:
                look(page, "live")
                page.get_by_label("Why?").fill("A draught")
                press(page, "Repeat")
        press(page, "See the result")
        shows_the_commands_figures(page, lab, "practice")
        press(page, "Issue the certificate")
        command(lab, "issue", "procedures/kilogram.toml")
        pages = {
            "home": "", "result": "result?name=kilogram", "record": "record?number=EXAMPLE-0002", "archive": "archive",
            "barometer": "result?name=room-barometer", "register": "register", "item": "item?item=E2-200g",
            "impact": "impact?id=DH24610&shift=1hPa", "air": "air?temperature=20C&pressure=1013hPa&humidity=50%25",
        }
        for name, address in pages.items():
            assert page.goto(f"{base}/{address}").ok, name
            look(page, name)
        rows = (f"2026-06-01 {m // 60}:{m % 60:02},{20 + m % 300 / 900},{1000 + m / 200},48" for m in range(0, 1440, 5))
        log = "time,temperature (°C),pressure (hPa),humidity (%)\n" + "\n".join(rows)
        page.get_by_label("Upload a log").set_input_files({"name": "a.csv", "mimeType": "", "buffer": log.encode()})
        expect(page.get_by_text("288 samples")).to_be_visible()
        look(page, "log")


def a_set_is_amended(page, lab):
    errors_mg = {"E1-1kg": 0.15, "1 kg": 0.7, "500 g": -0.3, "200 g": 0.12, "200 g*": -0.1, "100 g": 0.06}
    errors_mg |= {"E2-200g": 0.08, "Check-100g": 0.05}
    with workbench(page, lab) as base:
        press(page, "Try an example laboratory")
        plan(page, base, "S", "100 g to 1 kg", {"Class": "E2", "Unit of the readings": "g", "Cycle": "ABA"})
        block = []
        for index, line in enumerate((lab / "procedures/job-S.csv").read_text("utf-8-sig").splitlines()[1:]):
            a, b = (sum(errors_mg[weight] for weight in side.split(" + ")) for side in line.split(",")[:2])
            grams = (b - a + 0.002 * (index % 3 - 1)) / 1000
            block.append(["0.0000000", f"{grams:.7f}", "0.0000000", 20.3, 1013.2, 45, 420])
        first, alert = "A1 (g), row 1", page.get_by_role("alert")
        paste(page, first, block + block[:1])
        expect(alert).to_contain_text(f"has {len(block) + 1} rows of 7 columns")
        expect(alert).to_be_in_viewport()
        look(page, "set-refused")
        paste(page, first, [["A1 (g)", "B1 (g)", "A2 (g)", "Temp (°C)", "p (hPa)", "RH", "CO2"], *block])
        expect(page.get_by_role("status")).to_contain_text(f"{len(block)} rows pasted")
        expect(alert).to_be_hidden()
        assert page.locator("td input").evaluate_all("all => all.every(cell => cell.scrollWidth <= cell.clientWidth)")

        # The page is left before the entry's own save is due.
        for row, leave in [(2, page.reload), (3, lambda: page.goto(base))]:
            page.get_by_label(f"humidity (%), row {row}", exact=True).fill(f"45.{row}")
            leave()
        expect(page.get_by_text("ready for review").first).to_be_visible()
        page.goto(f"{base}/job?name=job-S")
        for row in [2, 3]:
            expect(page.get_by_label(f"humidity (%), row {row}", exact=True)).to_have_value(f"45.{row}")

        fill(page, {"B1 (g), row 7": "0.0009", "excluded, row 7": "The door was opened"})
        with page.expect_navigation():
            page.get_by_label("Repeat row 7", exact=True).click()
        again = f"A1 (g), row {len(block) + 1}"
        expect(page.get_by_label(again, exact=True)).to_be_focused()
        expect(page.get_by_role("columnheader", name="A1 (g)")).to_be_in_viewport()
        paste(page, again, block[6:7])
        expect(page.get_by_role("status")).to_contain_text("1 row pasted")
        look(page, "set")
        press(page, "See the result")
        for weight in command(lab, "run", "procedures/job-S.toml")["weights"]:
            assert abs(weight["conventional_error_mg"] - errors_mg[weight["id"]]) < 0.05, weight["id"]
        press(page, "Issue the certificate")
        number = command(lab, "list")["certificates"][-1]["number"]

        plan(page, base, "Later", "200 g")
        page.goto(f"{base}/record?number={number}")
        expect(page.get_by_label("The corrected job")).to_have_value("job-S")
        press(page, "Review the amendment")
        press(page, "Back to the readings")
        fill(page, {"Serial number of 1 kg": "X1"})
        press(page, "Save these details")
        press(page, "See the result")
        press(page, "500 g")
        expect(page.get_by_text(f"Replaces {number}, for customer A <b>customer")).to_be_in_viewport()
        look(page, "set-amendment")
        page.get_by_label("Reason for the amendment").fill("The serial number was missing")
        press(page, "Issue the certificate")
    assert [one["status"] for one in command(lab, "list")["certificates"] if one["job"] == "S"] == ["replaced", "valid"]
    assert not list(lab.glob("procedures/*.yours-*"))


def a_long_impact_is_cut(page, lab):
    subprocess.run([PONDERAL, "init", lab, "--example"], capture_output=True, check=True)
    procedure = (lab / "procedures/kilogram.toml").read_text(encoding="utf-8")
    for number in range(101):
        (lab / "procedures/next.toml").write_text(procedure.replace("Steel-1", f"Steel-{number}"), encoding="utf-8")
        command(lab, "issue", "procedures/next.toml")
    with workbench(page, lab) as base:
        page.goto(f"{base}/impact?id=PtIr-1")
        expect(page.get_by_role("heading", name="more than 100")).to_be_visible()
        expect(page.get_by_role("link", name="EXAMPLE-")).to_have_count(100)
        look(page, "impact-cut")
        press(page, "Show them all")
        expect(page.get_by_role("link", name="EXAMPLE-")).to_have_count(101)


expect.set_options(timeout=15000)
with sync_playwright() as playwright:
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
    for test, width in [
        (from_an_empty_folder, 800),
        (live_with_the_simulator, 1100),
        (a_set_is_amended, 1280),
        (a_long_impact_is_cut, 1100),
    ]:
        page = browser.new_page(viewport={"width": width, "height": 700})
        page.set_default_timeout(15000)
        errors = []
        page.on("pageerror", errors.append)
        test(page, FOLDER / test.__name__)
        assert not errors, errors
        print(f"{test.__name__}: passed")
