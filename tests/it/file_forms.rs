//! The same data in the forms that people save them in.

use crate::support::{Job, assert_close};

fn figures(folder: &crate::support::Folder) -> (f64, f64) {
    let weight = folder.evaluate().unwrap_or_else(|error| panic!("{error}")).weights.remove(0);
    (weight.conventional_error_mg, weight.u_mg)
}

#[track_caller]
fn same_as_the_kilogram(job: Job) {
    assert_eq!(figures(&job.write()), figures(&Job::kilogram().write()));
}

fn with_readings(change: impl Fn(&str) -> String) -> Job {
    let readings = change(&Job::kilogram().readings);
    Job::kilogram().with_readings(&readings)
}

#[test]
fn any_encoding_and_line_ending_reads_alike() {
    let encodings: [fn(&str) -> Vec<u8>; 5] = [
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes(),
        |text| text.replace('\n', "\r").into_bytes(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.chars().map(|c| u8::try_from(c).unwrap_or(b'?')).collect(),
    ];
    for encode in encodings {
        let (job, folder) = (Job::kilogram(), Job::kilogram().write());
        folder.put("procedure.toml", encode(&job.procedure));
        folder.put("readings.csv", encode(&job.readings));
        assert_eq!(figures(&folder), figures(&job.write()));
    }
}

#[test]
fn any_separator_and_decimal_mark_reads_alike() {
    same_as_the_kilogram(with_readings(|text| text.replace(',', ";").replace('.', ",").replace('-', "−")));
    same_as_the_kilogram(with_readings(|text| text.replace(',', "\t")));
    same_as_the_kilogram(with_readings(|text| {
        format!("Weighing of 24 March\n\n{}\n,,,\n", text.replace('\n', ",,\n\n").replace(',', " , "))
    }));
    same_as_the_kilogram(with_readings(|text| {
        text.replace(
            "A1 (mg),B1 (mg),B2 (mg),A2 (mg),temperature (°C)",
            "r1 [mg],T1/mg,T2 / mg,R2(MG),Temperature (degC)",
        )
    }));
}

#[test]
fn readings_may_stand_in_the_procedure() {
    let table = Job::kilogram().readings;
    same_as_the_kilogram(Job::kilogram().with("\"readings.csv\"", &format!("\"\"\"\n{table}\"\"\"")).with_readings(""));
    let listed = Job::case("ea-4-02-s2").with("\"readings.csv\"", "['10 mg', '0.03 g', '20000 µg']");
    assert_close(listed.evaluate().weights[0].conventional_error_mg, 25.0, 1e-9);
}

#[test]
fn spellings_that_mean_the_same_read_alike() {
    same_as_the_kilogram(
        Job::kilogram().with("id = \"Steel-1\"", "id = \"  Steel-1 \"").with("[\"PtIr-1\"]", "\" PtIr-1\""),
    );
    for k in ["2", "2.0"] {
        same_as_the_kilogram(Job::kilogram().with("u = \"10 Pa\"", &format!("U = \"0,2 hPa\"\nk = {k}")));
    }
    for job in ["1234", "\"1234\""] {
        assert_eq!(Job::kilogram().with_top(&format!("job = {job}")).evaluate().job.as_deref(), Some("1234"));
    }
}

#[test]
fn dates_take_their_order_from_the_column_or_the_procedure() {
    let times = |job: Job, cells: [&str; 2]| {
        let evaluation = job.with_readings(&format!("time,difference (mg)\n{},1\n{},2", cells[0], cells[1])).evaluate();
        evaluation.comparisons[0]
            .cycles
            .iter()
            .map(|cycle| cycle.time.unwrap().format("%m-%d %H:%M").to_string())
            .collect::<Vec<_>>()
    };
    let job = || Job::case("ea-4-02-s2");
    assert_eq!(times(job(), ["12/04/2026 23:00", "13/04/2026 01:00"]), ["04-12 23:00", "04-13 01:00"]);
    assert_eq!(
        times(job().with_top("date_order = 'month-day-year'"), ["03/04/26 1:05 PM", "2026-03-04T14:00:00"]),
        ["03-04 13:05", "03-04 14:00"]
    );
    assert_eq!(times(job(), ["23:50", "00:10:30"]), ["03-24 23:50", "03-25 00:10"]);
}
