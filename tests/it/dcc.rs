//! What the DCC tells other programs. tests/validators.sh holds it to PTB's schema and Schematron.

use crate::laboratory::{ADJUSTED, KILOGRAM, Lab};
use crate::papers::{SET, with_set};

/// With nothing between its elements.
fn dcc(lab: &Lab, arguments: &[&str]) -> String {
    lab.certificate(&[&["issue"], arguments].concat()).dcc().lines().map(str::trim).collect()
}

#[test]
fn a_set_is_the_list_of_items_and_each_class_has_both_spellings() {
    let lab = with_set();
    lab.edit(SET, "sequence =", "serial = 'S-25'\nmanufacturer = 'Maker'\nsequence =");
    let dcc = dcc(&lab, &[SET]);
    let (whole, pieces) = dcc.split_once("<dcc:items>").unwrap().1.split_once("<dcc:item ").unwrap();
    for text in ["Set of weights", "OIML R111-1:2004", ">Maker<", "refType=\"basic_serialNo\"", ">S-25<"] {
        assert!(whole.contains(text), "no {text} in {whole}");
    }
    let classes = "<dcc:reference>OIML R 111-1</dcc:reference><dcc:classID>F1</dcc:classID></dcc:equipmentClass>\
                   <dcc:equipmentClass><dcc:reference>OIML R111-1:2004</dcc:reference>";
    assert_eq!(pieces.matches(classes).count(), 25);
}

#[test]
fn weights_with_no_common_serial_number_are_not_called_a_set() {
    assert!(dcc(&with_set(), &[SET]).contains("<dcc:items><dcc:item "));
}

#[test]
fn the_cmc_is_claimed_only_for_the_weights_that_it_covers() {
    let lab = with_set();
    lab.edit("lab.toml", "to = \"50 kg\"", "to = \"500 g\"");
    let dcc = dcc(&lab, &[SET]);
    let scope = |rest: &str| {
        let ids = rest.split('"').next().unwrap().split(' ').count();
        (ids, rest.split("<dcc:valid>").nth(1).unwrap().starts_with("true"))
    };
    let scopes: Vec<_> = dcc.split("refType=\"basic_isInCMC\" refId=\"").skip(1).map(scope).collect();
    assert_eq!(scopes, [(24, true), (1, false)]);
}

#[test]
fn no_condition_is_made_up() {
    let lab = Lab::new();
    let barometer = "procedures/room-barometer.toml";
    let silent = dcc(&lab, &[barometer]);
    assert!(silent.contains("does not state the temperature") && !silent.contains("ponderal_givenValue"));
    assert!(silent.contains("Comparison with a working standard"));
    lab.edit(barometer, "adjusted = false", "adjusted = false\nmedium = 'nitrogen'\ntemperature = '23.5 °C'");
    let stated = dcc(&lab, &[barometer]);
    assert!(stated.contains(">Nitrogen<") && stated.contains("<si:value>23.5</si:value>"), "{stated}");

    let text = lab.text(ADJUSTED);
    let is_air = |line: &&str| ["temperature", "pressure", "humidity"].iter().any(|key| line.starts_with(key));
    let lines: Vec<&str> = text.lines().filter(|line| !is_air(line)).collect();
    lab.put(ADJUSTED, lines.join("\n").replace("[air]", "[air]\naltitude = '100 m'"));
    assert!(dcc(&lab, &[ADJUSTED, "--deviation", "Agreed"]).contains("No measured condition of the air"));
}

#[test]
fn a_code_that_is_no_country_gets_a_warning_and_still_issues() {
    let lab = Lab::new();
    assert!(!lab.run(&["issue", KILOGRAM]).ends(0, &[]).err.contains("ISO 3166"));
    lab.edit("lab.toml", "\"AQ\"", "\"UK\"");
    lab.run(&["issue", ADJUSTED]).ends(0, &["UK is no country of ISO 3166"]);
}
