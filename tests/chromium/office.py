"""The office's pages, with the mistakes and the changes of mind of other weeks. All data are simulated."""

import re
import subprocess
import tomllib
from datetime import timedelta

from harness import PONDERAL, workbench
from office_steps import (
    E2,
    SIGNATORIES,
    TODAY,
    certificate_of_a_set,
    day,
    fill_the_register,
    look_things_up,
    recalibrate_the_set,
    set_up,
    supplier,
)
from playwright.sync_api import expect

CUSTOMER = "Básculas del Sur"
NEXT_MONTH = str((TODAY.replace(day=1) + timedelta(days=32)).replace(day=15))


def settings(technician):
    return tomllib.loads((technician.lab / "lab.toml").read_text(encoding="utf-8"))


def is_refused(technician, label, words, within=None):
    """The objection stands beside the field."""
    field = technician.field(label, within)
    expect(field).to_have_attribute("aria-invalid", "true")
    expect(technician.page.locator(f"[id='{field.get_attribute('aria-describedby')}']")).to_contain_text(words)


def certify(technician, name, when, kilogram_mg):
    """A box of three weights, through the command. The first reading of the 100 g is mistyped, and corrected."""

    def run(*arguments):
        done = subprocess.run([PONDERAL, *arguments], cwd=technician.lab, capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stdout + done.stderr

    job = f"procedures/{name}.toml"
    order = ["--customer", CUSTOMER, "--address", "Calle 1", "--operator", "Technician", "--job", name]
    body = ["--class", "F1", "--density", "8000 kg/m3", "--density-U", "20 kg/m3", "--serial", "4711"]
    run("plan", "100 g", "500 g", "1 kg", *body, *order, "--cycle", "ABBA", "--date", when, "--out", job)
    run("job", "set", job, "--next-calibration", NEXT_MONTH)
    for row, shown in enumerate(technician.command("job", "show", job)["rows"], 1):
        difference = (kilogram_mg if "1 kg" in str(shown) else 0.1) + 0.01 * (row % 3)
        run("job", "enter", job, str(row), "0.00", f"{difference:.2f}", f"{difference:.2f}", "0.00", "20", "1000", "50")
    run("job", "correct", job, "1", "A1", "0.77")
    run("job", "correct", job, "1", "A1", "0.01", "--reason", "Mistyped")
    return technician.command("issue", job, "--by", SIGNATORIES[0])["number"]


def empty_pages(technician):
    for name in ["register", "customers", "customers/due", "archive", "audit", "air", "set", "impact", "barometer"]:
        technician.visit(f"/{name}")
        technician.look(name.replace("/", "-") + "-empty")
    technician.visit("/start")


def change_the_settings(technician):
    technician.visit("/settings")
    technician.fill({"Country": "Antarctica", "Guard band": "0.5", "Signatory, row 3": "Third signatory"})
    technician.press("Save")
    is_refused(technician, "Country", "not a country code")
    is_refused(technician, "Guard band", "no guard band")
    technician.look("settings-refused")
    technician.fill({"Country": "AQ", "Guard band": "", "Annexes": "none"})
    technician.click("Remove", technician.page.locator("#signatories tr").nth(2))
    technician.press("Save")
    technician.look("settings")
    assert [one["name"] for one in settings(technician)["signatory"]] == [SIGNATORIES[0], "Third signatory"]
    assert settings(technician)["annexes"] == []

    technician.press("Practice")
    technician.fill({"Your method": "MP-1", "Revision": "3", "ASTM 4": "2", "Classes, row 1": "E1, E2"})
    technician.fill({"Statement of traceability": "yes"})
    technician.press("Save")
    is_refused(technician, "Hours, row 1", "hours")
    technician.fill({"Hours, row 1": "24", "The method and its revision": True})
    technician.press("Save")
    technician.look("settings-practice")
    saved = settings(technician)
    assert saved["stabilisation"] == [{"class": ["E1", "E2"], "hours": 24}], saved
    assert (saved["fewest_cycles"], saved["require"]) == ({"F1": 3, "ASTM 4": 2}, ["method"]), saved

    technician.press("CMC")
    technician.click("Remove")
    technician.fill({"U, row 2": "0.03"})
    technician.press("Save")
    is_refused(technician, "U, row 2", "unit")
    technician.fill({"U, row 2": "0.04 mg"})
    technician.press("Save")
    assert settings(technician)["cmc"][1] == {"nominal": "200 g", "U": "0.04 mg"}, settings(technician)["cmc"]

    technician.press("Budget terms")
    technician.fill({"Name": "linearity", "Of a comparator": "Kilo", "Limits ±": "0.01 mg"})
    technician.press("Save")
    technician.look("settings-terms")
    technician.click("Remove")
    technician.press("Save")
    assert "term" not in settings(technician)

    technician.press("Table layouts")
    technician.fill({"Name": "Robot", "What its headings mean": "w = A1\nx = B1\ny = B2\nz = A2", "Units": "mg"})
    technician.press("Save")
    export = {"name": "export.csv", "mimeType": "", "buffer": b"w,x,y,z\n0.1,0.3,0.3,0.1\n"}
    technician.page.get_by_label("Try a file with Robot").set_input_files(export)
    technician.sees("1 row read")
    technician.look("settings-layouts")

    technician.press("Papers")
    technician.fill({"Size of a label": "70 x 36"})
    technician.press("Save")
    technician.look("settings-papers")
    technician.press("Fonts")
    technician.fill({"A name or an address": "บริษัท ตัวอย่าง"})
    technician.press("Try it")
    technician.look("settings-fonts")
    with technician.page.expect_navigation():
        technician.page.get_by_role("button", name=re.compile("^Use ")).first.click()
    technician.sees("It can be printed")
    technician.press("Classes")
    technician.look("settings-classes")


def make_mistakes_in_the_register(technician):
    technician.visit("/set")
    table = certificate_of_a_set(E2)
    table[-1][1] = "800"
    text = "".join(";".join(map(str, row)) + "\n" for row in table)
    technician.fill({"Name": "Spare", "Class": "E2", **supplier("M-9")})
    technician.page.get_by_label("Read a file").set_input_files(
        {"name": "t.csv", "mimeType": "", "buffer": text.encode()}
    )
    technician.sees("far outside class E2")
    technician.press("Enter it in the register")
    is_refused(technician, "The certificate’s table", "Line 26")
    is_refused(technician, "Due", "no due date")
    technician.look("set-refused")
    technician.fill({"The certificate’s table": text.replace("1 kg;800", "1 kg;0.8"), "Due": day(30)})
    technician.press("Enter it in the register")

    technician.press(f"Correct the calibration of {day(-700)}")
    technician.fill({"Spare-1kg: Conventional mass": "1 kg + 0.8 g"})
    technician.press("Save")
    is_refused(technician, "Spare-1kg: Conventional mass", "far outside")
    technician.look("set-corrected")
    technician.fill({"Spare-1kg: Conventional mass": "1 kg + 0.7 mg"})
    technician.press("Save")
    technician.sees("+0.70")
    technician.upload("Attach a certificate", "Prüfschein.pdf", b"%PDF-1.4")
    assert technician.download("Prüfschein.pdf").read_bytes() == b"%PDF-1.4"
    technician.click("More")
    technician.click("Remove it from the register")
    technician.look("item-remove")
    technician.press("Remove it")
    technician.sees("Spare is removed")

    technician.press("Add a single weight")
    technician.fill({"Name": "Extra", "Nominal value": "2 kg", "Class": "E2", "Material": "stainless steel"})
    technician.fill({**supplier("M-10"), "Due": day(-3), "Conventional mass": "2 kg + 0.8 g"})
    technician.fill({"U of the conventional mass": "1 mg", "k of the conventional mass": "2"})
    technician.press("Save")
    is_refused(technician, "Conventional mass", "far outside class E2")
    technician.look("reference-refused")
    technician.fill({"Conventional mass": "2 kg + 0.8 mg"})
    technician.press("Save")
    technician.look("reference")

    for name, item in [("comparator", "Kilo"), ("instrument", "THB")]:
        technician.visit(f"/item?item={item}")
        technician.look(name)
        technician.press("New calibration")
        technician.look(f"{name}-again")
    technician.fill({"Certificate number": "A-3", "Date of calibration": day(-1), "Coverage factor k": "2"})
    technician.paste("Temperature", "Reading (°C);Correction (K);U (K)\n15;0,2;0,1\n25;-0,1;0,1")
    technician.press("Enter it in the register")
    is_refused(technician, "Pressure", "no table")
    technician.paste("Pressure", "Reading (hPa);Correction (hPa);U (hPa)\n950;0,2;0,1\n1050;0,3;0,1")
    technician.paste("Humidity", "Reading (%);Correction (%);U (%)\n30;1,0;1,5\n70;-1,0;1,5")
    technician.press("Enter it in the register")
    technician.sees("THB is entered")
    technician.press("Register")
    technician.look("register")


def follow_a_customer(technician, first, second):
    technician.press("Customers")
    technician.press(CUSTOMER)
    technician.look("customer")
    technician.press("Box 4711")
    technician.sees("has moved")
    technician.look("box")

    technician.visit("/impact")
    technician.fill({"Standard or instrument": "E2-1kg", "Or a correction": "+4 mg"})
    technician.press("Find the certificates")
    technician.sees("Certificates that rest on it: 2")
    technician.look("impact")
    technician.visit("/item?item=E2")
    technician.page.get_by_role("link", name="Correct the calibration").last.click()
    technician.fill({"E2-1kg: Conventional mass": "1 kg - 0.32 mg"})
    technician.press("Save")
    technician.sees("Certificates were issued before this correction")
    technician.sees(second)
    technician.look("set-corrections")

    technician.visit(f"/record?number={second}")
    assert technician.download("Label").read_bytes().startswith(b"%PDF")
    technician.press("Amend")
    expect(technician.field("Its job")).to_have_value("second")
    technician.look("amend")
    technician.visit(f"/record?number={first}")
    technician.click("Withdraw")
    technician.fill({"Reason": "Issued for the wrong box"})
    technician.look("withdraw")
    technician.press("Withdraw the certificate")
    technician.sees("Not valid: withdrawn")
    technician.look("record-withdrawn")


def use_the_air_tools(technician):
    technician.press("Air")
    technician.fill({"Temperature": "20 °C", "Pressure": "1013.25", "Humidity": "50 %"})
    technician.press("Calculate")
    is_refused(technician, "Pressure", "unit")
    technician.fill({"Pressure": "1013.25 hPa", "u of the pressure": "10 Pa"})
    technician.press("Calculate")
    # CIPM-2007 gives 1.199314 kg/m³ for this air.
    technician.sees(re.compile(r"1\.1993\d* ±"))
    technician.look("air")
    rows = "".join(f"2026-03-24 {hour:02}:00,{20 + hour / 50},45\n" for hour in range(24))
    technician.upload("Upload a log", "room.csv", f"time,temperature (°C),humidity (%)\n{rows}".encode())
    technician.fill({"Pressure": "1005 hPa"})
    technician.press("Read it again")
    technician.sees("The conditions")
    technician.look("air-log")


def calibrate_a_barometer(technician):
    """The example's own job, typed again, has the example's result."""
    technician.visit("/item?item=RPM1")
    technician.click("More")
    technician.press("Calibrate it here")
    technician.fill({"Reference": "PTB220", "Operator": "Pressure metrologist", "Date of calibration": "2026-02-10"})
    technician.press("Save")
    is_refused(technician, "Resolution", "resolution")
    technician.fill({"Resolution": "0.01 hPa", "Due": "2031-02-10"})
    technician.press("Save")
    technician.sees("no result until it has its readings")
    technician.press("Review")
    technician.sees("no result until the barometer has its readings")
    readings = (technician.lab / "procedures/room-barometer.csv").read_text(encoding="utf-8")
    technician.paste("Readings", readings.replace("799.90", "799.9O").replace(",", "\t"))
    technician.press("Save")
    is_refused(technician, "Readings", "1 799.98 799.9O")
    technician.look("barometer-refused")
    technician.paste("Readings", readings.replace(",", "\t"))
    technician.press("Save and review")
    own, example = (
        technician.command("barometer", f"procedures/{job}.toml") for job in ["barometer-RPM1", "room-barometer"]
    )
    assert own["points"] == example["points"]
    technician.look("barometer-review")

    technician.visit("/barometer?name=working-standard")
    technician.look("barometer")
    technician.fill({"Operator": "Second metrologist"})
    technician.press("Save")
    procedure = tomllib.loads((technician.lab / "procedures/working-standard.toml").read_text(encoding="utf-8"))
    assert (procedure["operator"], procedure["readings"]) == ("Second metrologist", "working-standard.csv")


def save_every_item_unchanged(technician):
    """A form that is only opened and saved changes nothing."""
    before = (technician.lab / "lab.toml").read_text(encoding="utf-8")
    for item in technician.command("register", "list")["items"]:
        technician.visit(f"/item?item={item['id']}")
        if item["id"] in ("PtIr-1", "DH24610", "Barometer-2"):
            technician.look(f"item-{item['id']}")
        for link in [own.get_attribute("href") for own in technician.page.locator("a[href*='edit=']").all()]:
            technician.visit(link)
            technician.press("Save")
            technician.sees("is saved")
    for part in ["practice", "cmc", "terms", "layouts", "papers"]:
        technician.visit(f"/settings/{part}")
        technician.press("Save")
    assert (technician.lab / "lab.toml").read_text(encoding="utf-8") == before


with workbench("office") as technician:
    set_up(technician)
    empty_pages(technician)
    fill_the_register(technician)
    first = certify(technician, "first", day(-370), 0.2)
    second = certify(technician, "second", day(-5), 3.0)
    recalibrate_the_set(technician)
    look_things_up(technician, CUSTOMER, second, "0.77")
    follow_a_customer(technician, first, second)
    change_the_settings(technician)
    make_mistakes_in_the_register(technician)
    use_the_air_tools(technician)

with workbench("office-example", is_example=True) as technician:
    save_every_item_unchanged(technician)
    calibrate_a_barometer(technician)
