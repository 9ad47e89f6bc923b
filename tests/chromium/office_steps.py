"""The steps of a week that are done in the office: setting up, the register, and looking things up.

All data are simulated. Every reference has a density of 8000 kg/m³, a fifth of its MPE as its error, and a quarter as
its U. The limits of the class "ASTM 4" are made up, and are not those of ASTM E617.
"""

import struct
import zlib
from datetime import date, timedelta
from decimal import Decimal

TODAY = date.today()
SIGNATORIES = ["Head of laboratory", "Deputy head"]
# OIML R 111-1, table 1, in mg.
E2 = {
    "1 mg": "0.006", "2 mg": "0.006", "5 mg": "0.006", "10 mg": "0.008", "20 mg": "0.010", "50 mg": "0.012",
    "100 mg": "0.016", "200 mg": "0.020", "500 mg": "0.025", "1 g": "0.03", "2 g": "0.04", "5 g": "0.05",
    "10 g": "0.06", "20 g": "0.08", "50 g": "0.10", "100 g": "0.16", "200 g": "0.3", "500 g": "0.8", "1 kg": "1.6",
}  # fmt: skip
F1 = {
    "20 mg": "0.03", "50 mg": "0.04", "100 mg": "0.05", "200 mg": "0.06", "500 mg": "0.08", "1 g": "0.10",
    "2 g": "0.12", "5 g": "0.16", "10 g": "0.20", "20 g": "0.25", "50 g": "0.3", "100 g": "0.5", "200 g": "1.0",
    "500 g": "2.5", "1 kg": "5.0", "2 kg": "10", "5 kg": "25", "10 kg": "50", "20 kg": "100",
}  # fmt: skip
COMPARATORS = [
    ("Micro", "6 g", "0.001 mg", [["500 mg", "0.0006", 20], ["5 g", "0.001", 20]]),
    ("Kilo", "1100 g", "0.01 mg", [["200 g", "0.01", 20], ["1 kg", "0.02", 20]]),
    ("Heavy", "26 kg", "1 mg", [["5 kg", "3", 20], ["20 kg", "10", 20]]),
]
CORRECTIONS = {
    "Temperature": [["Reading (°C)", "Correction (K)", "U (K)"], [15, "0.0", "0.1"], [25, "0.0", "0.1"]],
    "Pressure": [["Reading (hPa)", "Correction (hPa)", "U (hPa)"], [950, "0.0", "0.2"], [1050, "0.0", "0.2"]],
    "Humidity": [["Reading (%)", "Correction (%)", "U (%)"], [30, "0.0", "1.5"], [70, "0.0", "1.5"]],
}


def day(days_from_today):
    return str(TODAY + timedelta(days=days_from_today))


def certificate_of_a_set(limits, share=Decimal("0.2")):
    """25 weights. The twin of each 2, but for 20 kg, has the opposite error."""
    rows = [["Nominal", "Error (mg)", "U (mg)", "k", "Density (kg/m3)", "U density (kg/m3)"]]
    for nominal, mpe in limits.items():
        has_twin = nominal.startswith("2") and nominal != "20 kg"
        for mark, sign in [("", 1), ("*", -1)][: 1 + has_twin]:
            rows.append([nominal + mark, sign * share * Decimal(mpe), Decimal(mpe) / 4, 2, 8000, 20])
    return rows


def logo():
    """A PNG of one colour."""

    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    head = chunk(b"IHDR", struct.pack(">IIBBBBB", 120, 40, 8, 2, 0, 0, 0))
    pixels = chunk(b"IDAT", zlib.compress((b"\0" + b"\x16\x30\x4f" * 120) * 40))
    return b"\x89PNG\r\n\x1a\n" + head + pixels + chunk(b"IEND", b"")


def supplier(number):
    return {"Certificate number": number, "Issued by": "Example institute", "Date of calibration": day(-700)}


def set_up(technician):
    """Step 1, in an empty folder."""
    technician.look("first-use")
    with technician.step("1 Set up", at_most=25):
        technician.fill({
            "Name of the laboratory": "Example Mass Laboratory",
            "Address": "2 Example Road, Example City",
            "Country": "AQ",
            "Contact": "mass@laboratory.example",
            "Accreditation": "Example accreditation no. 1",
            "Signatory, row 1": SIGNATORIES[0],
            "Role, row 1": "Authorised signatory",
            "Signatory, row 2": SIGNATORIES[1],
            "Role, row 2": "Authorised signatory",
        })  # fmt: skip
        technician.press("Create the laboratory")
        technician.look("first-steps-empty")
        technician.upload("Choose a logo", "logo.png", logo())

        technician.press("Enter the CMC")
        scope = [["Nominal value", "U (mg)"], ["1 mg to 500 mg", "0.002"], ["1 g to 100 g", "0.01"], ["200 g", "0.03"]]
        technician.paste("From, row 1", [*scope, ["500 g to 20 kg", "0.2 ppm of value"]])
        technician.look("settings-cmc")
        technician.press("Save")

        technician.press("Add a class")
        limits = [["Nominal", "Limit (mg)"], ["10 lb", 90], ["5 lb", 45], ["2 lb", 18], ["1 lb", 9]]
        technician.paste("Table of limits", limits)
        technician.fill({"Document": "the laboratory's own table", "Name": "ASTM 4"})
        technician.sees("±45 mg")
        technician.look("settings-classes-preview")
        technician.press("Enter the class")
    technician.sees("4 ranges")


def fill_the_register(technician):
    """Step 2, from the first steps. The hall's thermometer and the rule of three cycles come after its count."""
    with technician.step("2 Register", at_most=70):
        for name, limits in [("E2", E2), ("F1", F1)]:
            technician.press("Add a set")
            technician.fill({"Name": name, "Class": name})
            technician.paste("The certificate’s table", certificate_of_a_set(limits))
            technician.fill({**supplier(f"M-{name}"), "Due": day(395), "Instability ±": "U"})
            technician.sees(f"25 weights, due {day(395)}")
            technician.look("set-new")
            technician.press("Enter it in the register")

        for name, capacity, readability, by_load in COMPARATORS:
            technician.press("Add a comparator")
            technician.fill({"Name": name, "Capacity": capacity, "Readability": readability})
            technician.paste("s by load", [["Load", "s (mg)", "dof"], *by_load])
            if name == "Kilo":
                technician.look("comparator-new")
            technician.press("Save")

        technician.press("Add an air instrument")
        technician.fill({"Name": "THB", **supplier("A-1"), "Due": day(60), "Coverage factor k": "2"})
        for (condition, table), step in zip(CORRECTIONS.items(), ["0.1 K", "0.1 hPa", "0.1 %"], strict=True):
            technician.paste(condition, table)
            technician.fill({f"{condition}: resolution": step})
        technician.sees("The humidity has 2 points")
        technician.look("instrument-new")
        technician.press("Enter it in the register")
    technician.look("first-steps-done")

    technician.press("Add an air instrument")
    technician.fill({"Name": "Hall", **supplier("A-2"), "Due": day(395), "Coverage factor k": "2"})
    technician.paste("Temperature", CORRECTIONS["Temperature"])
    technician.press("Enter it in the register")
    technician.visit("/settings/practice")
    technician.fill({"F1": "3"})
    technician.press("Save")
    assert len(technician.command("register", "list")["items"]) == 25 + 25 + 3 + 2


def recalibrate_the_set(technician):
    """Step 13. The set's errors are now a quarter of their MPEs."""
    technician.visit("/")
    with technician.step("13 The E2 set is back", at_most=6):
        technician.press("Register")
        technician.press("New calibration of E2")
        technician.paste("The certificate’s table", certificate_of_a_set(E2, Decimal("0.25")))
        technician.fill({"Certificate number": "M-E2-2", "Date of calibration": day(0)})
        technician.sees("25 weights, due")
        technician.look("set-again")
        technician.press("Enter it in the register")
    technician.look("set")
    newest = technician.command("history", "E2-1kg")["histories"][0]["results"][-1]
    assert (newest["number"], newest["error_mg"]) == ("M-E2-2", 0.4), newest


def look_things_up(technician, customer, number, mistyped):
    """Step 14, but for amending. `customer` has "Básculas" in its name, and a box that is due next month.

    In the job of its certificate `number`, the reading `mistyped` was corrected.
    """
    with technician.step("14 Look-ups"):
        technician.press("Customers")
        technician.look("customers")
        technician.press("Due")
        technician.press("Next month")
        technician.sees(customer)
        technician.look("customers-due")

        technician.press("Certificates")
        technician.fill({"Number, customer, order or item": "basculas"})
        technician.press("Search")
        technician.look("certificates")
        technician.press(number)
        technician.sees(mistyped, technician.page.locator("#journal"))
        technician.look("record")

        technician.press("Audit")
        technician.press("Start the audit")
        technician.sees("The whole archive")
        assert technician.page.locator(".large").inner_text().strip() == "In order"
        technician.look("audit")
        assert technician.download("Download the report").read_bytes().startswith(b"%PDF")
