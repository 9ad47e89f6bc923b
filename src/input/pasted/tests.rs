use proptest::prelude::*;

use super::{corrections, loads, weights};
use crate::disk::Source;
use crate::quantity::Kind;

fn source(text: &str) -> Source {
    Source { name: "pasted".to_owned(), text: text.to_owned(), encoding: encoding_rs::UTF_8 }
}

/// Each weight as its nominal value and marking, and its error, U and k in mg.
fn read(text: &str) -> String {
    let weight = |own: &super::Certified| {
        let [error, expanded] = [own.error, own.expanded.size].map(|amount| amount.base().normalize());
        format!("{}{} {error} {expanded} {}", own.nominal, own.marking, own.expanded.k)
    };
    match weights(&source(text), None) {
        Ok(pasted) => pasted.rows.iter().map(weight).collect::<Vec<_>>().join("; "),
        Err(error) => error.to_string(),
    }
}

#[test]
fn every_form_of_one_table_gives_the_same_weights() {
    for text in [
        "nominal,error (mg),U (mg),k\n1 kg,0.23,0.5,2\n200 g*,-0.04,0.1,2",
        "nominal,error,U,k\n1 kg,+0.23 mg,±0.5 mg,2\n200 g •,−40 µg,± 0.10 mg,2",
        "Nennwert;Kennzeichnung;Abweichung;Fehlergrenze;Messunsicherheit (k=2)\ng;;mg;mg;mg\n1 000;ohne;0,23;1,6;0,5\n200;200*;-0,04;0,3;0,1",
        "Valor nominal\tMasa convencional\tIncertidumbre (mg)\n1 kg\t1 kg + 0,23 mg\t0,5\n200 g*\t200 g − 0,04 mg\t0,1\nFactor de cobertura k = 2.",
        "Valeur nominale | Masse conventionnelle (g) | Incertitude élargie (mg) | k\n1 kg | 1 000,000 23 | 0,5 | 2\n200 g* | 199,999 96 | 0,1 | 2",
        "Certificate 17, set 1 mg to 1 kg\n\nNominal   Marking   Correction   Expanded\nvalue                            uncertainty\n\
         \u{20}                   mg           mg\n1 kg                +0.23        0.5\nPage 1 of 2\n\
         Nominal   Marking   Correction   Uncertainty\n                    µg           µg\n200 g     •         −40          100\nU is at k = 2",
        "Nominal value  Marking  Deviation (mg)  U (mg)  k\n1 kg  0.23  0.5  2\n200 g  *  -0.04  0.1  2",
        "Nominal value Conventional mass Uncertainty (k = 2)\n1 kg 1 kg + 0.23 mg 0.5 mg\n200 g * 200 g - 0.04 mg 0.1 mg",
        "Nominal mass,Conventional mass - nominal (mg),U (mg),k\n1 kg,0.23,0.5,2\n200 g*,-0.04,0.1,2",
        "Nominal;Unit;Error/mg (k=2)\n1;kg;0.23 ± 0.5\n200*;g;-0.04 ± 0.1",
        "Nominal,True mass correction (mg),Conventional mass correction (mg),U (mg),k\n1 kg,1.2,0.23,0.5,2\n200 g*,0.2,-0.04,0.1,2",
    ] {
        assert_eq!(read(text), "1 kg 0.23 0.5 2; 200 g* -0.04 0.1 2", "{text}");
    }
}

#[test]
fn nothing_is_guessed() {
    for (text, cause) in [
        ("nominal,error,U (mg),k\n1 kg,0.23,0.5,2", "`error` has no unit"),
        ("nominal,error (mg),U (mg)\n1 kg,0.23,0.5", "does not say the k"),
        ("nominal,error (mg),U (mg),k\n1 kg,0,23,0,5,2", "semicolons"),
        ("nominal,error (mg),U (mg),k\n1 kg,0.2,0.5,2\n\nl kg,0.23,0.5,2", "pasted:4"),
        ("nominal,error (mg),U (mg),k\n1 kg,,0.5,2", "line 2 has no error"),
        ("nominal;error (mg);U (mg);k\n5 kg;1,013;2;2", "ambiguous"),
        ("nominal,error (mg),deviation (mg),U (mg),k\n1 kg,0.2,0.3,0.5,2", "seem to say the same"),
        ("nominal,conventional mass (g),error (mg),U (mg),k\n1 kg,1000.0009,-0.9,0.5,2", "is off by 0.9 mg"),
        ("nominal,error (mg),U (mg),k,density (kg/m3)\n1 kg,0.2,0.5,2,7.95", "looks like g/cm³"),
        ("1 kg,0.23,0.5,2", "no row of headings"),
    ] {
        assert!(read(text).contains(cause), "{text}: {}", read(text));
    }
}

#[test]
fn a_small_u_is_not_taken_for_the_expanded_one_in_silence() {
    let pasted = weights(&source("nominal,error (mg),u (mg),k\n1 kg,0.23,0.25,2"), None).unwrap();
    assert!(pasted.warnings[0].contains("standard uncertainty"));
}

#[test]
fn a_correction_is_the_reference_less_the_reading() {
    let first = |text| {
        let pasted = corrections(&source(text), Kind::Temperature, None).map_err(|error| error.to_string())?;
        Ok::<_, String>(format!(
            "{} {}",
            pasted.rows[0].reading.base().normalize(),
            pasted.rows[0].correction.base().normalize()
        ))
    };
    for text in [
        "Reading (°C),Correction (K)\n20.15,-0.15",
        "Reading (°C),Error (mK)\n20.15,150",
        "Reference (°C),Indication (°C)\n20.00,20.15",
        "Bezugswert in °C;Abweichung in K\n20,00;0,15",
    ] {
        assert_eq!(first(text).as_deref(), Ok("20.15 -0.15"), "{text}");
    }
    assert!(first("Reference (°C),Reading (°C),Correction (K)\n20.00,20.15,0.15").unwrap_err().contains("other sign"));
}

proptest! {
    #![proptest_config(crate::testing::seeded(200))]

    #[test]
    fn any_text_is_read_or_refused_with_a_fix(
        gap in "(,|;|\t| |   )",
        cells in prop::collection::vec("(1 kg|200 g•|[-−±+]? ?[0-9.,]{1,14}( t| mg| °F)?|\n|\n|\\PC{0,3})", 0..16),
    ) {
        let headings = ["Nominal", "Marking", "Conventional mass (g)", "U (mg)", "k", "Reading", "Correction", "s"];
        let text = source(&format!("{}\n{}", headings.join(&gap), cells.join(&gap)));
        let errors = [weights(&text, None).err(), loads(&text).err(), corrections(&text, Kind::Temperature, None).err()];
        prop_assert!(errors.iter().flatten().all(|error| error.faults().iter().all(|fault| !fault.fix.is_empty())));
    }
}
