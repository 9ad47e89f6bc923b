"""A week in a small laboratory, from an empty folder, in the browser alone. Each step's entries are counted.

Usage: week.py PONDERAL FOLDER AXE
"""

import bench_steps as bench
import office_steps as office
from harness import workbench

with workbench("week") as technician:
    office.set_up(technician)
    office.fill_the_register(technician)
    technician.visit("/")
    technician.look("jobs-empty")
    last_years = bench.last_year(technician)
    bench.receive_a_box(technician)
    bench.weigh_it(technician)
    bench.mishaps(technician)
    number = bench.issue_it(technician)
    bench.a_batch(technician)
    bench.other_weights(technician)
    bench.a_box_returns(technician, last_years)
    bench.many_jobs(technician)
    bench.two_people(technician)
    office.recalibrate_the_set(technician)
    office.look_things_up(technician, bench.CUSTOMER, number, bench.MISTYPED)
    bench.amend(technician, number)
    assert technician.command("audit")["records"] == 4
