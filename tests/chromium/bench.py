"""The pages of a job, with the mistakes and the changes of mind of other weeks. All data are simulated.

Usage: bench.py PONDERAL FOLDER AXE
"""

from bench_steps import block, cell, cycles, enter_the_air, has_the_commands_figures, issue, saved, shows, type_rows
from harness import workbench
from office_steps import day
from playwright.sync_api import expect


def receive(technician, order, weights, more=None):
    technician.visit("/new")
    technician.fill({"Customer": "A <b>customer", "Customer's address": "2 Street", "Operator": "Technician"})
    technician.fill({"Order number": order, "Nominal values": weights, "Class": "F1", **(more or {})})
    technician.press("Receive and plan")


def a_delivery_with_mistakes(technician):
    page = technician.page
    technician.visit("/new")
    technician.fill({"Customer": "A <b>customer", "Order number": "1", "Class": "F1"})
    rows = [["200 g", "", "S-1", "", "", "Scratched"], ["200", "", "S-2", "", "", ""], ["200 g", "A", "", "M1", "Cast iron", ""]]
    technician.paste("Nominal, row 1", rows)
    page.reload()
    expect(technician.field("Mark, row 3")).to_have_value("A")
    expect(technician.field("Material, row 3")).to_have_value("Cast iron")
    technician.press("Receive and plan")
    expect(technician.field("Nominal, row 2")).to_be_focused()
    expect(technician.field("Material, row 3")).to_have_attribute("aria-invalid", "true")
    technician.look("receiving-refused")
    technician.click("Remove row 3")
    technician.fill({"Nominal, row 2": "200 g", "Date of calibration": day(-2), "Cycle": "ABBA"})
    technician.press("Receive and plan")

    technician.fill({"Cycles for all": "3", "Comparator-205 shows": "g"})
    technician.look("plan-changed")
    technician.press("Start weighing")
    technician.press("It is weighed today")
    expect(page.locator(".subtitle")).to_contain_text(day(0))
    expect(page.locator("tr[data-row]")).to_have_count(6)


def slips_at_the_bench(technician):
    page = technician.page
    cell(technician, "A1", "200 g").focus()
    page.keyboard.type("0\n0.0003\n0.0003\n0\n20.3\n100.2\n45\n")
    technician.sees("looks like kPa")
    technician.look("weighing-refused")
    page.reload()
    expect(cell(technician, "Pressure", "200 g")).to_have_value("100.2")
    technician.click("Review")
    technician.sees("is not saved. Correct it")
    page.keyboard.type("1002.4\n")
    saved(technician)
    expect(page.get_by_label("Pressure now")).to_have_value("1002.4")

    # Enter goes on to the row's next refused value.
    for column in ["A1", "B1"]:
        cell(technician, column, "200 g").fill("0.0.1")
        page.keyboard.press("Enter")
        expect(cell(technician, column, "200 g")).to_have_attribute("aria-invalid", "true")
    cell(technician, "A1", "200 g").fill("0.00000")
    page.keyboard.press("Enter")
    expect(cell(technician, "B1", "200 g")).to_be_focused()
    expect(cell(technician, "A1", "200 g")).to_have_attribute("value", "0.00000")
    page.keyboard.press("Escape")
    saved(technician)

    technician.paste("A1 of 200 g, cycle 2", cycles("0.0003", 6))
    technician.sees("Nothing was pasted. The block has 6 rows")
    expect(page.get_by_role("alert")).to_be_in_viewport()
    type_rows(technician, "200 g", [["0", "0.0009", "0.0009", "0"], ["0", "0.0003", "0.0003", "0"]], 2)
    technician.click("Exclude 200 g, cycle 2")
    technician.fill({"Reason": "The door was opened"})
    technician.press("Exclude it")
    expect(cell(technician, "A1", "200 g", 4)).to_be_focused()
    type_rows(technician, "200 g", cycles("0.0003", 1), 4)
    # The reference's 0.08 mg and the indicated 0.30 mg, since the densities are equal.
    shows(technician, "200 g", "+0.38 mg")
    technician.look("weighing-excluded")
    cell(technician, "B1", "200 g").fill("0.0.9")
    page.keyboard.press("Enter")
    expect(block(technician, "200 g").locator(".outcome .figure")).to_be_hidden()
    cell(technician, "B1", "200 g").press("Escape")
    expect(block(technician, "200 g").locator(".outcome .figure")).to_be_visible()

    # The page is left with a cell half typed, and then the workbench is out of reach for a while.
    cell(technician, "A1", "200 g*").fill("0.00001")
    technician.visit("/job?name=job-1")
    expect(cell(technician, "A1", "200 g*")).to_have_value("0.00001")
    page.route("**/cells?*", lambda route: route.abort())
    cell(technician, "B1", "200 g*").fill("0.00021")
    page.keyboard.press("Enter")
    technician.sees("The workbench does not answer")
    page.unroute("**/cells?*")
    saved(technician)

    # A colleague adds a row above while a cell is being typed.
    cell(technician, "B2", "200 g*").focus()
    page.keyboard.type("0.000")
    technician.command("job", "cycle", "procedures/job-1.toml", "200 g")
    expect(page.locator("tr[data-row]")).to_have_count(8)
    page.keyboard.type("21\n0.00001\n")
    saved(technician)
    expect(block(technician, "200 g*").locator("td.difference").first).to_have_text("+0.200")


def changes_of_mind(technician):
    type_rows(technician, "200 g", cycles("0.0003", 1), 5)
    technician.click("Not delivered", block(technician, "200 g*"))
    technician.press("Take it out")
    technician.press("Journal")
    technician.click("Take back the last change")
    technician.look("journal-undo")
    technician.press("Take it back")
    technician.press("Weighing")
    expect(cell(technician, "B2", "200 g*")).to_have_value("0.00021")
    technician.click("Not delivered", block(technician, "200 g*"))
    technician.press("Take it out")
    technician.press("It has come")
    type_rows(technician, "200 g*", cycles("0.0002", block(technician, "200 g*").locator("tr[data-row]").count()))

    technician.press("Review")
    technician.sees("The operator is missing")
    technician.look("review-lacking")
    technician.press("Open the details")
    technician.fill({"Operator": "Technician", "Customer's address": "2 Street", "Last day": day(-5)})
    technician.press("Save the details")
    expect(technician.field("Last day")).to_have_attribute("aria-invalid", "true")
    technician.look("details-refused")
    technician.fill({"Last day": ""})
    technician.press("Save the details")
    technician.press("Review")
    has_the_commands_figures(technician, "job-1")
    issue(technician)


def the_wrong_unit(technician):
    """The balance shows g, and the page asks for mg."""
    receive(technician, "unit", "200 g", {"Cycle": "ABBA", "Number of cycles": "3"})
    technician.press("Start weighing")
    enter_the_air(technician)
    type_rows(technician, "200 g", cycles("0.00030"))
    technician.look("weighing-wrong-unit")
    technician.press("Change the unit.")
    expect(technician.field("Readings so far on Comparator-205")).to_have_count(0)
    technician.fill({"Comparator-205 shows": "g"})
    technician.press("Go on weighing")
    expect(technician.field("Comparator-205 shows")).to_have_attribute("aria-invalid", "true")
    technician.look("plan-unit")
    technician.fill({"Readings so far on Comparator-205": "Were typed in this unit"})
    technician.press("Go on weighing")
    expect(cell(technician, "B1", "200 g")).to_have_value("0.00030")
    shows(technician, "200 g", "+0.38 mg")

    # All of it is typed over in one go, and no reading lands in the air.
    cell(technician, "A1", "200 g").click()
    technician.page.keyboard.type("0.000\n0.00040\n0.00040\n0.000\n" * 3)
    saved(technician)
    shows(technician, "200 g", "+0.48 mg")
    expect(cell(technician, "Temperature", "200 g")).to_have_value("20.1")

    technician.press("Details")
    technician.fill({"Customer's address": "3 Street"})
    technician.press("Review")
    technician.sees("Not saved, and not in this result")
    technician.look("review-unsaved")
    technician.press("the changes to the details")
    technician.press("Save the details")
    technician.press("Review")
    expect(technician.page.locator("[data-unsaved]:visible")).to_have_count(0)


def an_upload(technician):
    receive(technician, "2", "200 g")
    technician.press("Start weighing")
    table = "R1 (g);T1 (g);T2 (g);R2 (g);Temp (°C);p (hPa);RH\n0;0,0005;0,0005;0;20,3;1002;47\nMean;0;0;0"
    technician.click("More")
    technician.upload("Upload a file of readings", "export.csv", table.encode("cp1252"))
    technician.sees("it is a summary")
    technician.look("upload")
    technician.press("Use these readings")
    shows(technician, "200 g", "+0.58 mg")
    technician.look("weighing-uploaded")
    technician.press("Plan")
    technician.look("plan-uploaded")
    technician.press("Review")
    expect(technician.page.locator(".large")).to_contain_text("200 g + 0.58 mg")
    technician.look("review-one")
    technician.press("Weighing")
    technician.press("Go back to the earlier readings")
    expect(cell(technician, "A1", "200 g")).to_have_value("")


def a_subdivision(technician):
    errors_mg = {"E1-1kg": 0.15, "1 kg": 0.7, "500 g": -0.3, "200 g": 0.12, "200 g*": -0.1, "100 g": 0.06}
    errors_mg |= {"E2-200g": 0.08, "Check-100g": 0.05}
    receive(technician, "3", "100 g to 1 kg", {"Class": "E2", "Cycle": "ABA"})
    technician.fill({"Cycles of every weighing": "5"})
    technician.look("plan-design")
    technician.press("Start weighing")
    enter_the_air(technician)
    rows = []
    planned = technician.command("job", "show", "procedures/job-3.toml")["rows"]
    # The page has the cycles of a weighing together, though some were added later.
    sides = [row["loads"] for row in planned]
    for index, row in enumerate(sorted(planned, key=lambda row: sides.index(row["loads"]))):
        a, b = (sum(errors_mg[weight] for weight in load.split(" + ")) for load in row["loads"])
        rows.append(["0.0000", f"{b - a + 0.002 * (index % 3 - 1):.4f}", "0.0000"])
    technician.paste(technician.page.locator("#sheet input[data-column]").first.get_attribute("aria-label"), rows)
    technician.sees("5 of 5 weighed")
    technician.look("weighing-design")
    technician.press("Review")
    has_the_commands_figures(technician, "job-3")
    for weight in technician.command("run", "procedures/job-3.toml")["weights"]:
        assert abs(weight["conventional_error_mg"] - errors_mg[weight["id"]]) < 0.05, weight["id"]
    technician.press("500 g")
    technician.sees("The budget of 500 g")
    technician.look("review-budget")


def a_design_of_ones_own(technician):
    receive(technician, "4", "200 g")
    technician.click("Add weights")
    technician.fill({"Nominal values": "200"})
    technician.press("Add and plan them")
    technician.look("plan-addition-refused")
    technician.fill({"Nominal values": "200 g"})
    technician.press("Add and plan them")
    technician.press("Add a design")
    with technician.page.expect_navigation():
        technician.fill({"Design": "1,1,1"})
    technician.fill({"Column 1": "E2-200g", "Column 2": "200 g", "Column 3": "200 g*", "Comparator": "Comparator-205"})
    technician.look("design")
    technician.press("Add the design")
    assert len(technician.command("job", "show", "procedures/job-4.toml")["rows"]) == 9
    technician.press("Weighing")
    technician.click("More")
    technician.click("Cancel this job")
    technician.fill({"Reason": "Only a trial"})
    technician.press("Cancel the job")
    technician.visit("/job?name=job-4")
    technician.look("weighing-cancelled")
    technician.press("Open it again")
    expect(technician.page.locator("#sheet input[readonly]")).to_have_count(0)


def practice(technician):
    technician.visit("/live?name=practice")
    technician.look("step-by-step-start")
    technician.press("Practise with a simulator")
    for reading in range(14):
        technician.press("Take the reading")
        if reading == 5:
            technician.fill({"Why?": "A draught"})
            technician.press("Repeat")
    technician.press("Review the result")
    has_the_commands_figures(technician, "practice")
    issue(technician)


def jobs_from_an_editor(technician):
    # Another of them has this as its reference.
    technician.command("issue", "procedures/kilogram.toml")
    for name in ["kilogram", "adjusted-weight", "e2-weight"]:
        for page in ["details", "plan", "job", "result"]:
            assert technician.visit(f"/{page}?name={name}").ok, (page, name)
            expect(technician.page.locator(".notice.fail:visible")).to_have_count(0)
        technician.look(f"review-{name}")
        technician.press("Weighing")
        technician.look(f"weighing-{name}")
    assert technician.visit("/result?name=room-barometer").ok
    technician.look("review-barometer")
    (technician.lab / "procedures/broken.toml").write_text("[[test]\n", encoding="utf-8")
    technician.visit("/")
    technician.look("jobs-example")
    technician.press("broken")
    technician.sees("broken.toml, line 1")


with workbench("bench", is_example=True) as someone:
    for work in [
        jobs_from_an_editor,
        a_delivery_with_mistakes,
        slips_at_the_bench,
        changes_of_mind,
        the_wrong_unit,
        an_upload,
        a_subdivision,
        a_design_of_ones_own,
        practice,
    ]:
        with someone.step(work.__name__):
            work(someone)
