//! Changes to a job that meet earlier changes. All data are simulated.

use crate::laboratory::Lab;
use crate::other_weights::{number, weight};
use crate::support::assert_close;
use crate::week::{BOX, done, equipped, fill, plan, run, state};

/// A 200 g weight in rows 1 to 3 as found, and in rows 4 to 6 as left.
fn adjusted() -> Lab {
    let lab = equipped();
    plan(&lab, "200_g", "");
    fill(&lab, BOX, "1-3", "1.50");
    done(&lab, &format!("job adjust {BOX} 200_g"));
    fill(&lab, BOX, "4-6", "0.10");
    lab
}

fn rows(lab: &Lab) -> usize {
    lab.json(&["job", "show", BOX])["rows"].as_array().unwrap().len()
}

#[test]
fn a_weight_as_found_cannot_be_weighed_again() {
    let lab = adjusted();
    done(&lab, &format!("job exclude {BOX} 1 --reason Draught"));
    assert_eq!((rows(&lab), state(&lab, "box")), (6, "ready".into()));
    run(&lab, &format!("job cycle {BOX} 200_g_as_found")).ends(2, &[]);

    done(&lab, &format!("job exclude {BOX} 2 --reason Draught"));
    run(&lab, &format!("job exclude {BOX} 3 --reason Draught")).ends(0, &["as found is not recorded"]);
    assert!(weight(&lab, BOX, "200 g")["as_found"].is_null());
    assert!(lab.text(BOX).contains("adjusted = true"));
}

#[test]
fn the_other_reference_holds_as_found_too() {
    let lab = adjusted();
    done(&lab, &format!("job method {BOX} 200_g --reference E2-200g* --as-weighed"));
    let result = weight(&lab, BOX, "200 g");
    assert_close(number(&result["conventional_error_mg"]), 0.201, 2e-4);
    assert_close(number(&result["as_found"]["conventional_error_mg"]), 1.601, 2e-4);
}

#[test]
fn a_weight_that_turns_up_is_as_it_was_described() {
    for again in ["job restore", "job add"] {
        let lab = equipped();
        plan(&lab, "100_g 200_g", "");
        done(&lab, &format!("job weight {BOX} 100_g --serial S-1 --material brass"));
        done(&lab, &format!("job drop {BOX} 100_g --reason Missing"));
        done(&lab, &format!("{again} {BOX} 100_g"));
        let procedure = lab.text(BOX);
        assert!(
            procedure.contains("S-1") && procedure.contains("brass") && !procedure.contains("Missing"),
            "{procedure}"
        );
        assert_eq!(rows(&lab), 6);
    }
}

#[test]
fn a_measured_density_is_neither_copied_nor_outlived() {
    let lab = equipped();
    plan(&lab, "100_g", "");
    done(&lab, &format!("job weight {BOX} 100_g --density-source measured"));
    run(&lab, &format!("job add {BOX} 200_g"));
    assert_eq!(lab.text(BOX).matches("8000 kg/m3").count(), 1);
    done(&lab, &format!("job weight {BOX} 100_g --density 7900_kg/m3 --density-U 100_kg/m3"));
    assert!(!lab.text(BOX).contains("measured"));
}

#[test]
fn a_mistyped_nominal_value_can_keep_its_readings() {
    let lab = equipped();
    plan(&lab, "100_g", "");
    fill(&lab, BOX, "1-3", "0.20");
    done(&lab, &format!("job weight {BOX} 100_g --nominal 200_g --reference E2-200g* --as-weighed"));
    assert_close(number(&weight(&lab, BOX, "200 g")["conventional_error_mg"]), 0.301, 2e-4);
}

#[test]
fn a_comma_before_three_digits_is_a_decimal_one_only_beside_such_readings() {
    let lab = equipped();
    plan(&lab, "200_g", " --unit g");
    run(&lab, &format!("job correct {BOX} 1 A1 200,000")).ends(2, &["200.000 or 200000"]);
    done(&lab, &format!("job correct {BOX} 1 A1 200.000"));
    done(&lab, &format!("job correct {BOX} 1 B1 200,001"));
    assert!(lab.text("procedures/box.csv").contains("200.000,200.001"));
    done(&lab, &format!("job correct {BOX} 1 B2 200,0"));
    run(&lab, &format!("job correct {BOX} 1 A2 200,000")).ends(2, &["ambiguous"]);
}
