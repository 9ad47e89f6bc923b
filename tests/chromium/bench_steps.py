"""The steps of a week that are done at the bench: receiving, weighing, reviewing and issuing.

All data are simulated. The air is so near 1.2 kg/m³ that a weight's error is its reference's and the indicated
difference, which is what the figures are held against. They must also be the command's.
"""

import re
import subprocess
from datetime import timedelta
from decimal import Decimal

from office_steps import E2, TODAY, day
from playwright.sync_api import expect

AIR = ["20.1", "1014.2", "45"]
CUSTOMER = "Básculas del Sur"
FOUNDRY = "Example Foundry"
THAI = "บริษัท ตัวอย่าง จำกัด"
MISTYPED = "0.92"
NEXT_MONTH = (TODAY.replace(day=1) + timedelta(days=32)).replace(day=15)


def block(technician, weight):
    return technician.page.get_by_role("region", name=weight, exact=True)


def cell(technician, column, weight, cycle=1):
    return technician.page.get_by_label(f"{column} of {weight}, cycle {cycle}", exact=True)


def cycles(difference, count=3):
    return [["0.000", difference, difference, "0.000"]] * count


def saved(technician):
    typed = "[...document.querySelectorAll('#sheet input[data-column]')].some((one) => one.value !== one.defaultValue)"
    expect(technician.page.locator("#saving")).to_contain_text("Saved.")
    for _ in range(200):
        if not technician.page.evaluate(typed):
            return
        technician.page.wait_for_timeout(100)
    raise AssertionError("a cell is not saved")


def enter_the_air(technician):
    technician.page.get_by_label("Temperature now").focus()
    technician.page.keyboard.type("\n".join(AIR) + "\n")


def type_rows(technician, weight, rows, cycle=1):
    cell(technician, "A1", weight, cycle).focus()
    technician.page.keyboard.type("".join(f"{value}\n" for row in rows for value in row))
    saved(technician)


def paste_rows(technician, weight, rows):
    """Readings are not counted."""
    technician.paste(f"A1 of {weight}, cycle 1", rows)
    technician.entries -= 1
    expect(cell(technician, "Humidity", weight)).not_to_have_value("")
    saved(technician)


def shows(technician, weight, *texts):
    for text in texts:
        expect(block(technician, weight).locator(".outcome")).to_contain_text(text)


def rows_of(technician, weight):
    return block(technician, weight).locator("tr[data-row]").count()


def has_the_commands_figures(technician, job, errors_mg=None):
    """On the review's page."""
    results = technician.command("run", f"procedures/{job}.toml")["weights"]
    results = [one for one in results if one["role"] == "test" and not one["as_found_of"]]
    rows = technician.page.locator("table.results tbody tr")
    expect(rows).to_have_count(len(results))
    for result, row in zip(results, rows.all(), strict=True):
        name, _, error, expanded = (part.inner_text().split("\n")[0] for part in row.locator("th, td").all()[:4])
        assert name == result["id"], name
        if "of the mass" not in row.inner_text():
            sign, size = re.search(r"([+-]) ([\d.]+ m?g)$", result["reported"]["value"]).groups()
            assert error.replace("−", "-").lstrip("+") == (sign + size).lstrip("+"), (name, error, result["reported"])
            assert expanded == result["reported"]["U"], (name, expanded)
        expected = (errors_mg or {}).get(name)
        assert expected is None or abs(result["conventional_error_mg"] - expected) < 0.001, (name, result)


def issue(technician):
    technician.click("Issue the certificate")
    technician.press("Issue it")
    technician.sees("is issued")
    return technician.command("list")["certificates"][-1]["number"]


def text_of(technician, number):
    [record] = [one["record"] for one in technician.command("list")["certificates"] if one["number"] == number]
    pdf = technician.lab / record / "certificate.pdf"
    return subprocess.run(["pdftotext", "-layout", pdf, "-"], capture_output=True, check=True, text=True).stdout


def last_year(technician):
    """What the week finds done: a box that was calibrated a year ago."""
    technician.visit("/new")
    technician.look("receiving-empty")
    technician.fill({"Customer": FOUNDRY, "Customer's address": "1 Example Lane", "Date of calibration": day(-365)})
    technician.fill({"Operator": "Technician", "Order number": "0", "Nominal values": "200 g to 1 kg", "Class": "F1"})
    technician.fill({"Box's serial number": "B-1999"})
    technician.press("Receive and plan")
    technician.press("Start weighing")
    enter_the_air(technician)
    paste_rows(technician, "1 kg", cycles("0.20", 12))
    technician.press("Review")
    technician.sees("the readings were entered on")
    return issue(technician)


def receive_a_box(technician):
    """Step 3. Its last weight is a second 100 g, which is typed as 10 g."""
    technician.visit("/")
    with technician.step("3 Receive a box", at_most=12):
        technician.press("New job")
        technician.fill({"Customer": CUSTOMER, "Customer's address": "Calle Ejemplo 1", "Order number": "17"})
        technician.fill({"Nominal values": "1 mg to 1 kg; 10 g", "Class": "F1", "Box's serial number": "4711"})
        expect(technician.field("Nominal, row 26")).to_have_value("10 g")
        technician.look("receiving")
        technician.press("Receive and plan")
        expect(technician.field("Cycles of 1 kg")).to_have_value("3")
        technician.look("plan")
        technician.fill({"Temperature from": "Hall"})
        technician.press("Start weighing")
    assert technician.page.locator("tr[data-row]").count() == 78
    technician.look("weighing-empty")


def weigh_it(technician):
    """Step 4, up to the 50 g."""
    page = technician.page
    with technician.step("4 Weigh it"):
        # The first row has its air typed, and the others take that.
        expect(cell(technician, "A1", "1 kg")).to_be_focused()
        type_rows(technician, "1 kg", [["0.00", "-0.60", "-0.60", "0.00", *AIR]])
        expect(block(technician, "1 kg").locator("td.difference").first).to_have_text("−0.600")
        type_rows(technician, "1 kg", [["0.00", "-0.62", "-0.61", "0.01"], ["0.00", "-0.58", "-0.59", "-0.01"]], 2)
        shows(technician, "1 kg", "−0.28 mg", "conforms")
        expect(cell(technician, "B1", "1 kg")).to_have_value("-0.60")

        # A balance types these, with their unit. The B2 of the third cycle is typed by hand, and wrongly.
        lines = [f"S S   {grams} g" for grams in ["500.00000", "500.00029", "500.00029", "500.00000"]]
        type_rows(technician, "500 g", [lines] * 3)
        shows(technician, "500 g", "+0.45 mg")
        type_rows(technician, "200 g", [*cycles("0.29", 2), ["0.000", "0.29", MISTYPED, "0.000"]])
        expect(cell(technician, "B2", "200 g", 3)).to_have_attribute("data-mark", "doubt")
        technician.sees("The likely slip: B2 is 0.92 mg")
        technician.look("weighing-doubt")
        cell(technician, "B2", "200 g", 3).fill("0.29")
        page.keyboard.press("Enter")
        shows(technician, "200 g", "+0.35 mg")
        expect(page.locator("[data-mark=doubt]")).to_have_count(0)

        technician.press("Step by step", block(technician, "200 g*"))
        for cycle, row in enumerate(cycles("0.10")):
            # After the first cycle, Enter confirms the air.
            for step, text in enumerate([*row[:2], *(AIR if cycle == 0 else [""] * 3), *row[2:]]):
                expect(page.locator("#reading")).to_be_focused()
                if (cycle, step) == (1, 1):
                    technician.look("step-by-step")
                page.keyboard.type(text)
                with page.expect_navigation():
                    page.keyboard.press("Enter")
        technician.press("See its result")
        shows(technician, "200 g*", "conforms")
        paste_rows(technician, "100 g", cycles("0.05") + cycles("0.45"))
        shows(technician, "50 g", "does not conform")


def mishaps(technician):
    """Steps 5 and 6, and the rest of the weighing."""
    with technician.step("5 Adjusted, and missing", at_most=6):
        technician.click("Adjust", block(technician, "50 g"))
        technician.look("weighing-adjust")
        technician.press("It is adjusted")
        expect(cell(technician, "A1", "50 g")).to_be_focused()
        type_rows(technician, "50 g", cycles("0.03"))
        shows(technician, "50 g", "+0.050 mg", "As found +0.470 mg")
        technician.click("Not delivered", block(technician, "2 mg"))
        technician.press("Take it out")
    technician.sees("2 mg: Not delivered")

    type_rows(technician, "10 g*", cycles("0.02"))
    with technician.step("6 The other reference, and a wrong nominal value", at_most=6):
        technician.press("Change", block(technician, "200 g"))
        technician.look("weight")
        technician.click("E2-200g*")
        technician.press("Save: its readings stand")
        shows(technician, "200 g", "+0.23 mg")
        technician.press("Change", block(technician, "10 g*"))
        technician.fill({"Nominal value": "100 g"})
        expect(technician.field("Reference")).to_have_value("E2-100g")
        technician.press("Save: its readings stand")
    shows(technician, "100 g*", "+0.052 mg")

    technician.press("Review")
    technician.sees("There is no result yet")
    technician.look("review-unfinished")
    technician.press("Back to the readings")
    paste_rows(technician, "20 g", cycles("0.004", 3 * 18))
    technician.sees("25 of 25 weighed")
    technician.look("weighing")
    technician.press("Details")
    technician.fill({"Next calibration": str(NEXT_MONTH)})
    technician.look("details")
    technician.press("Save the details")
    technician.press("Journal")
    technician.sees(MISTYPED)
    technician.look("journal")
    technician.press("Weighing")


def issue_it(technician):
    """Step 7. Gives the certificate's number."""
    reference = {nominal: float(Decimal(mpe) / 5) for nominal, mpe in E2.items()}
    errors_mg = {"200 g": 0.29 - reference["200 g"], "50 g": 0.03 + reference["50 g"], "1 mg": 0.004 + reference["1 mg"]}
    with technician.step("7 Issue it", at_most=4):
        technician.press("Review")
        has_the_commands_figures(technician, "job-17", errors_mg)
        technician.look("review")
        technician.click("Issue the certificate")
        technician.sees("Adjusted: 50 g")
        technician.look("review-confirm")
        technician.press("Issue it")
        assert technician.download("Label").read_bytes().startswith(b"%PDF")
    number = technician.command("list")["certificates"][-1]["number"]
    text = text_of(technician, number)
    assert text.count("\f") == 2, text
    assert all(words in text for words in ["4711", "Hall", "Not delivered"]) and "No weight was" not in text, text
    return number


def a_batch(technician):
    """Step 8."""
    technician.visit("/")
    with technician.step("8 Twenty weights of 20 kg", at_most=10):
        technician.press("New job")
        technician.fill({"Customer": FOUNDRY})
        expect(technician.field("Customer's address")).to_have_value("1 Example Lane")
        technician.fill({"Order number": "18", "Nominal values": "20 x 20 kg", "Class": "M1"})
        technician.fill({"Material": "cast iron (grey)"})
        expect(technician.field("Nominal, row 20")).to_have_value("20 kg")
        technician.paste("Serial number, row 1", [["Serial number"], *([f"C{number}"] for number in range(101, 121))])
        technician.press("Receive and plan")
        technician.press("Start weighing")
    weights = [weight["id"] for weight in technician.command("job", "show", "procedures/job-18.toml")["weights"]]
    assert weights == [f"20 kg no. C{number}" for number in range(101, 121)], weights


def other_weights(technician):
    """Step 9. The Thai font is one that .ci/run installs."""
    technician.visit("/")
    with technician.step("9 Pounds, newtons, Thai and Spanish", at_most=25):
        technician.press("New job")
        technician.fill({"Customer": THAI, "Customer's address": "1 Example Road", "Order number": "19"})
        technician.fill({"Certificate's language": "es", "Nominal values": "5 lb; 10 N; 250 g"})
        technician.fill({"Customer's g": "9.80665 m/s2", "Class, row 1": "ASTM 4", "Own tolerance, row 2": "0.01 %"})
        technician.press("Receive and plan")
        technician.sees("no CMC for 250 g")
        technician.press("Receive it all the same")
        technician.sees("cannot be printed")
        technician.look("plan-other-weights")
        technician.press("Add a font")
        with technician.page.expect_navigation():
            technician.page.get_by_role("button", name=re.compile("^Use ")).first.click()
        technician.entries += 1
        technician.press("Jobs")
        technician.press("5 lb, 10 N, 250 g")
        enter_the_air(technician)
        shown = technician.command("job", "show", "procedures/job-19.toml")["rows"]
        for weight, grams in [("5 lb", 5 * 453.59237), ("10 N", 10000 / 9.80665 / (1 - 1.2 / 7950)), ("250 g", 250)]:
            [against] = {row["loads"][0] for row in shown if row["loads"][1] == weight}
            pieces = re.findall(r"-(\d+)(mg|g|kg)", against)
            gap_mg = 1000 * grams - sum(int(size) * {"mg": 1, "g": 1e3, "kg": 1e6}[unit] for size, unit in pieces)
            count = block(technician, weight).locator("td.reading").count() // rows_of(technician, weight)
            row = ["0", *[f"{gap_mg + 2:.0f}"] * (count - 2), "0"]
            type_rows(technician, weight, [row] * rows_of(technician, weight))
        technician.look("weighing-other-weights")
        technician.press("Review")
        has_the_commands_figures(technician, "job-19")
        technician.look("review-other-weights")
        technician.click("Issue the certificate")
        technician.fill({"Why it is issued though a check has failed": "La pesa de 250 g queda fuera del alcance"})
        technician.press("Issue it")
    text = text_of(technician, technician.command("list")["certificates"][-1]["number"])
    assert all(words in text for words in ["Certificado de calibración", "5 lb", "10 N", "250 g", "ตัวอย่าง"]), text


def a_box_returns(technician, earlier):
    """Step 10."""
    [before] = [one for one in technician.command("list")["certificates"] if one["number"] == earlier]
    moved = 8 * float(before["items"][0]["U"].split()[0])
    technician.visit("/")
    with technician.step("10 Last year's box", at_most=4):
        technician.press("New job")
        technician.fill({"Find a returning box": "b-1999"})
        technician.sees(earlier)
        technician.look("receiving-found")
        technician.press("4 weights, 200 g to 1 kg")
        technician.look("receiving-again")
        technician.press("Receive and plan")
    technician.press("Start weighing")
    enter_the_air(technician)
    paste_rows(technician, "1 kg", cycles(f"{0.20 - moved:.2f}") + cycles("0.20", 9))
    shows(technician, "1 kg", "It has moved by", "It was 1 kg + 0.5")
    technician.look("weighing-again")
    technician.press("Review")
    technician.sees("more than the uncertainties explain")
    technician.look("review-again")


def many_jobs(technician):
    """Step 11."""
    for order in range(100, 128):
        customer = f"Customer {order}"
        plan = ["plan", "100 g", "--class", "F1", "--job", str(order), "--customer", customer]
        technician.command(*plan, "--out", f"procedures/job-{order}.toml")
    technician.visit("/job?name=job-100")
    technician.click("More")
    technician.press("Practise on a copy, with a simulator")
    for _ in range(4):
        technician.press("Take the reading")
    technician.look("practice")
    assert not any(row["complete"] for row in technician.command("job", "show", "procedures/job-100.toml")["rows"])

    technician.visit("/")
    expect(technician.page.locator("table.jobs tbody tr")).to_have_count(31)
    with technician.step("11 A mistake, and a practice", at_most=3):
        technician.fill({"Choose job-101": True, "Choose job-100-practice": True})
        technician.look("jobs")
        technician.press("Cancel the chosen jobs")
    expect(technician.page.locator("table.jobs tbody tr")).to_have_count(29)
    technician.fill({"Search the jobs": "c107"})
    technician.press("Search")
    expect(technician.page.locator("table.jobs tbody tr")).to_have_text([re.compile("job-18")])


def two_people(technician):
    """Step 12."""
    other = technician.colleague()
    first, second = "20 kg no. C101", "20 kg no. C102"
    with technician.step("12 Two people"):
        for person in [technician, other]:
            person.visit("/job?name=job-18")
            enter_the_air(person)
        count = block(technician, first).locator("td.reading").count() // rows_of(technician, first)
        for person, weight, difference in [(technician, first, "310"), (other, second, "-250")]:
            type_rows(person, weight, [["0", *[difference] * (count - 2), "0"]] * rows_of(person, weight))
        for person in [technician, other]:
            person.sees("2 of 20 weighed")

        # In one cell the second is told, and nothing is overwritten unawares.
        cell(other, "A1", "20 kg no. C103").fill("7")
        type_rows(technician, "20 kg no. C103", [["5"]])
        cell(other, "A1", "20 kg no. C103").press("Enter")
        other.sees("Someone else has just")
        other.look("weighing-too-late")
        cell(other, "A1", "20 kg no. C103").press("Escape")
        expect(cell(other, "A1", "20 kg no. C103")).to_have_value("5")
    other.page.close()


def amend(technician, number):
    """From step 14."""
    technician.visit("/details?name=job-17")
    technician.click("Your name")
    technician.fill({"Name": "Deputy head"})
    technician.click("Use this name")
    technician.fill({"Serial number of 1 kg": "X1"})
    technician.press("Save the details")
    technician.press("Review")
    technician.press("Review it as an amendment")
    technician.sees(f"Replaces {number}")
    technician.click("Issue the amendment")
    expect(technician.field("Signatory")).to_have_value("Deputy head")
    assert technician.command("job", "log", "procedures/job-17.toml")["entries"][-1]["by"] == "Deputy head"
    technician.fill({"Reason for the amendment": "The serial number was missing"})
    technician.press("Issue it")
    assert [one["status"] for one in technician.command("list")["certificates"] if one["job"] == "17"] == [
        "replaced",
        "valid",
    ]
