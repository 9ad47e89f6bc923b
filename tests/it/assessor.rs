//! What an assessor asks for: the method, cleaning, stabilisation, traceability, and a volume's certificate.

use crate::laboratory::Lab;
use crate::other_weights::{OTHER, with_other_weights};
use crate::week::{BOX, done, equipped, fill, plan, run};

fn weighed_kilogram(settings: &str) -> Lab {
    let lab = equipped();
    lab.put("lab.toml", format!("{settings}\n{}", lab.text("lab.toml")));
    plan(&lab, "1_kg", "");
    fill(&lab, BOX, "1-3", "0.50");
    lab
}

#[test]
fn the_hours_are_judged_by_what_is_known_of_the_times() {
    let rules = "stabilisation = [{ hours = 2 }, { class = \"F1\", from = \"1 kg\", hours = 12 }, { class = \"E2\", hours = 99 }]";
    let lab = weighed_kilogram(rules);
    let status = |start: &str| {
        lab.run(&["job", "set", BOX, "--stabilisation-start", start]).ends(0, &[]);
        lab.check(BOX, "stabilisation.hours", "1 kg")
    };
    assert_eq!(lab.check(BOX, "stabilisation.hours", "1 kg"), "warn");
    // The readings are of 2025-03-03, at any time.
    for (start, expected) in [("2025-03-02 12:00", "pass"), ("2025-03-02 12:01", "warn"), ("2025-03-03 12:01", "fail")]
    {
        assert_eq!(status(start), expected, "{start}");
    }
    let table = lab.text("procedures/box.csv");
    let timed = |(place, line): (usize, &str)| match place {
        0 => format!("{line},time\n"),
        _ => format!("{line},2025-03-03 09:{place}0\n"),
    };
    lab.put("procedures/box.csv", table.lines().enumerate().map(timed).collect::<String>());
    assert_eq!([status("2025-03-02 21:10"), status("2025-03-02 21:11")], ["pass", "fail"]);
    lab.run(&["job", "set", BOX, "--stabilisation-start", "2025-03-04"]).ends(2, &["after the calibration"]);
}

#[test]
fn only_the_laboratorys_own_rule_stops_a_certificate() {
    let lab = weighed_kilogram("stabilisation = [{ hours = 12 }]");
    let plain = lab.issue(BOX);
    assert!(
        !crate::support::pdf_pages(&plain.pdf()).join(" ").contains("to the SI") && !plain.dcc().contains("the SI")
    );

    let lab = weighed_kilogram(
        "require = [\"method\", \"cleaning\", \"stabilisation_start\", \"adjusted\", \"volume_certificate\"]",
    );
    done(&lab, &format!("job weight {BOX} 1_kg --density-source measured"));
    let keys = ["`method`", "`cleaning`", "`stabilisation_start`", "`adjusted`", "`volume_certificate`"];
    run(&lab, &format!("issue {BOX} --deviation Hurry")).ends(1, &keys);
    let given = "--method M-1 --revision 4 --cleaning Brushed --stabilisation-start 2025-03-01 --adjusted no";
    done(&lab, &format!("job set {BOX} {given}"));
    done(&lab, &format!("job weight {BOX} 1_kg --volume-certificate V-17"));
    lab.issue(BOX).shows(&["M-1", "Brushed", "2025-03-01", "V-17"]);
}

#[test]
fn the_certificate_and_its_dcc_say_what_is_on_record() {
    let lab = with_other_weights();
    let certificate = lab.issue(OTHER);
    let texts = ["other weights, M-2", "Brushed", "2026-03-23 09:30", "traceable to the SI", "V-18"];
    certificate.shows(&texts);
    assert!(texts.iter().all(|text| certificate.dcc().contains(text)));
    assert_eq!(lab.clean_audit(), 1);
}

#[test]
fn a_volumes_certificate_of_this_archive_must_be_of_that_weight() {
    let lab = with_other_weights();
    let other = lab.issue(crate::laboratory::KILOGRAM).number;
    lab.edit(OTHER, "V-18", &other);
    lab.run(&["issue", OTHER]).ends(0, &["The volume of Hanger", "does not have"]);
}
