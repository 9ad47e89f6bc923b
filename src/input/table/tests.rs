//! A record from before a correction of the readers is read as it was then, and no table makes them panic.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use proptest::prelude::*;

use crate::correction::{Correction, Corrections};
use crate::disk::Source;
use crate::input::options::look_at;
use crate::input::recall::Memory;
use crate::input::{Data, Files, Mapping, Surroundings};
use crate::mass::{Calibration, Evaluation};

macro_rules! sample {
    ($path:literal) => {
        include_str!(concat!("../../../fixtures/faults/", $path))
    };
}

fn before(correction: Correction, procedure: &str, name: &str, table: &str) -> Evaluation {
    let around = Surroundings {
        files: &Files::stored(BTreeMap::from([(name.to_owned(), table.into())])),
        lab: None,
        memory: &Memory::default(),
        corrections: Corrections::ALL.without(correction),
    };
    let source = Source::decode(String::new(), procedure.as_bytes()).unwrap();
    Calibration::from_source(&source, around).unwrap().0.evaluate().unwrap()
}

#[test]
fn before_row_shape_every_row_of_numbers_was_a_cycle() {
    for (procedure, name, table, error_mg) in [
        (sample!("zero-rows/job.toml"), "readings.csv", sample!("zero-rows/readings.csv"), 0.25),
        (sample!("summary-rows/job-sd.toml"), "mean-sd.csv", sample!("summary-rows/mean-sd.csv"), 0.31),
    ] {
        let evaluation = before(Correction::RowShape, procedure, name, table);
        assert_eq!(evaluation.comparisons[0].cycles.len(), 5);
        assert!((evaluation.weights[0].conventional_error_mg - error_mg).abs() < 0.005);
    }
}

#[test]
fn before_rival_columns_the_barometric_pressure_was_taken() {
    let (procedure, log) = (sample!("sea-level-pressure/job.toml"), sample!("sea-level-pressure/log.csv"));
    let evaluation = before(Correction::RivalColumns, procedure, "log.csv", log);
    assert!((evaluation.weights[0].conventional_error_mg - 0.37).abs() < 0.005);
}

#[test]
fn before_dropouts_a_zero_was_a_temperature() {
    let log =
        sample!("dropouts/log.csv").replace("10:00:00,21.0", "10:00:00,0").replace("-9999,-9999,-9999", "21,45,985");
    let evaluation = before(Correction::Dropouts, sample!("dropouts/job.toml"), "log.csv", &log);
    // The first cycle then has 8.4 °C, in which the air is about 4.5 % denser than at 21 °C.
    assert!(evaluation.comparisons[0].cycles[0].air_density_kg_m3.unwrap() > 1.21);
}

#[test]
fn before_doubtful_dates_a_short_year_came_last() {
    let table = "time,A1 (g),B1 (g),B2 (g),A2 (g)\n26/03/24 10:00,0,1,1,0\n26/03/24 10:05,0,2,2,0";
    let evaluation = before(Correction::DoubtfulDates, sample!("zero-rows/job.toml"), "readings.csv", table);
    assert_eq!(evaluation.comparisons[0].cycles[0].time.unwrap().to_string(), "2024-03-26 10:00:00");
}

/// Cells that reach the rules for rows, companions, frames and dates.
const CELL: &str = "(0|0\\.0[0-9]|-?[0-9]{1,3}(\\.[0-9]{1,2})?|9{12}|0\\.0{26}1|1e-28|-9999||PM|P|g|°C|[-+]|US|ST|N1 |T|ü|\
                    (S S|N \\+|G|T1|001 N) [0-9.\\[\\]]{1,5}( g)?|Mean|[0-9]{1,2}[:.h時][0-9]{2}|下午|\
                    [0-9]{1,4}[/年][0-9]{1,2}[/月][0-9]{1,4}( 1?[0-9]:00)?)";
const HEADINGS: [&str; 5] = [
    "no,A1 (mg),B1 (mg),B2 (mg),A2 (mg),note",
    "time,sign,difference (mg),unit,run,date",
    "position,reading,,cycle,temperature (°C),time",
    "Datum,Zeit,,Temperatur (°C),Feuchte,Druck (hPa)",
    "time,temp (°C),RH,pressure (hPa),other,Station",
];

proptest! {
    #![proptest_config(crate::testing::seeded(200))]

    #[test]
    fn a_table_of_any_cells_is_read_or_refused_with_a_fix(
        headings in 0..HEADINGS.len(),
        rows in prop::collection::vec(prop::collection::vec(CELL, 6), 1..9),
    ) {
        let lines: Vec<String> = rows.iter().map(|cells| cells.join(",")).collect();
        let table = format!("{}\n{}", HEADINGS[headings], lines.join("\n"));
        let open = || Ok(Data::of_bytes(String::new(), table.clone().into_bytes()));
        let (accounts, error) = look_at(&open, &Mapping::default(), NaiveDate::default()).unwrap();
        match error {
            Some(error) => prop_assert!(error.faults().iter().all(|fault| !fault.fix.is_empty())),
            None => prop_assert!(accounts[0].rows > 0 && accounts[0].rows <= rows.len()),
        }
    }
}
