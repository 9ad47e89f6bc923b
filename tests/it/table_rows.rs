//! Rows that are no cycles, what a balance prints, and columns that complete a reading. All data are simulated.

use ponderal::Status::{self, Fail, Note, Warn};
use ponderal::{Calibration, Evaluation};
use rand::SeedableRng;
use rand_distr::{Distribution, Normal};
use rust_xlsxwriter::{Format, Workbook};

use crate::support::{Folder, Job, assert_close, repository};

/// The three cycles below give this, by an independent calculation.
const ERROR_MG: f64 = 0.3664;
const HEADINGS: &str = "A1 (g),B1 (g),B2 (g),A2 (g)";
const GROSS: [&str; 3] = [
    "200.00002,200.00031,200.00033,200.00003",
    "200.00004,200.00032,200.00033,200.00006",
    "200.00005,200.00037,200.00036,200.00007",
];
const TARED: &str = "A1 (mg),B1 (mg),B2 (mg),A2 (mg)\n0.02,0.31,0.33,0.03\n0.04,0.32,0.33,0.06\n0.05,0.37,0.36,0.07";
const MEAN: &str = "200.00004,200.00033,200.00034,200.00005";
const DEVIATION: &str = "0.00002,0.00003,0.00002,0.00002";

pub fn fault(path: &str) -> Result<Evaluation, String> {
    let calibration = Calibration::read(repository("fixtures/faults").join(path));
    calibration.and_then(|calibration| calibration.evaluate()).map_err(|error| error.to_string())
}

pub fn worst(evaluation: &Evaluation, id: &str) -> Option<Status> {
    evaluation.checks.iter().filter(|check| check.id == id).map(|check| check.status).max()
}

/// `keys` are those of a mapping.
pub fn job(table: &str, keys: &str) -> Job {
    let procedure = std::fs::read_to_string(repository("fixtures/faults/zero-rows/job.toml")).unwrap();
    Job { procedure, readings: table.to_owned() }
        .with("\"readings.csv\"", &format!("{{ file = 'readings.csv', {keys} }}").replace(",  }", " }"))
}

#[track_caller]
fn is_right(evaluation: &Evaluation) {
    assert_eq!(evaluation.comparisons[0].cycles.len(), 3);
    assert_close(evaluation.weights[0].conventional_error_mg, ERROR_MG, 5e-5);
}

#[track_caller]
fn refuses(job: Job, cause: &str) {
    let error = job.try_evaluate().map(drop).unwrap_err().to_string();
    assert!(error.contains(cause), "no `{cause}` in {error}");
}

fn gross(below: &str) -> String {
    format!("{HEADINGS}\n{}\n{below}", GROSS.join("\n"))
}

/// With a first column that no word shows to number the cycles.
fn numbered(below: &str) -> Job {
    let table = format!("Xy,S1,T1,T2,S2\n1,{}\n2,{}\n3,{}\n{below}", GROSS[0], GROSS[1], GROSS[2]);
    job(&table, "units = 'g', columns = { S1 = 'A1', T1 = 'B1', T2 = 'B2', S2 = 'A2' }")
}

#[test]
fn unused_rows_of_a_form_stop_the_job() {
    let error = fault("zero-rows/job.toml").map(drop).unwrap_err();
    assert!(
        error.contains("readings.csv:5") && error.contains("readings.csv:6") && error.contains("unused row"),
        "{error}"
    );
    is_right(&job(&gross(""), "").evaluate());
    is_right(&job(&gross("0,0,0,0"), "range = 'A1:D4'").evaluate());
    is_right(&job(&gross("0,0,0,0"), "").and("exclude = { cycle = 4, reason = 'Not weighed' }").evaluate());
    refuses(job(&gross("").replacen('\n', "\n0,0,0,0\n", 1), ""), "unused row");
    for leftover in ["#DIV/0!,#DIV/0!,#DIV/0!,#DIV/0!", "-,-,-,-", "0,,,0"] {
        assert!(job(&gross(leftover), "").try_evaluate().is_err(), "{leftover}");
    }
    let in_rows = "position,reading (mg)\nA,0.02\nB,0.31\nB,0.33\nA,0.03\nA,0\nB,0\nB,0\nA,0";
    for table in [
        &format!("{TARED}\n0,0,0,0"),
        &gross("200,200,200,200"),
        &gross("200.00006,200.00036,0,0"),
        in_rows,
        "A1 (mg),B1 (mg),B2 (mg),A2 (mg)\n0,0.02,0.03,0\n0,0.03,0.03,0.01\n0,0,0,0\n0,0,0,0",
    ] {
        assert_eq!(job(table, "").status("input.unused_row"), Some(Fail), "{table}");
    }
    let differences = job("difference (mg)\n0.30\n0.28\n0.31\n0.00", "").with("ABBA", "difference");
    assert_eq!(differences.status("input.unused_row"), Some(Fail));
}

#[test]
fn a_cycle_of_zeros_among_its_like_is_read() {
    let level = job("A1 (mg),B1 (mg),B2 (mg),A2 (mg)\n0,0.01,0,0\n0,0,0,0\n0,0,0.01,0.01\n0,0,0,0", "").evaluate();
    assert_eq!((level.comparisons[0].cycles.len(), worst(&level, "input.unused_row")), (4, None));
}

#[test]
fn a_summary_is_known_by_its_place_and_its_numbers_in_any_language() {
    is_right(&fault("summary-rows/job.toml").unwrap());
    is_right(&fault("summary-rows/job-sd.toml").unwrap());
    for below in [
        format!("Wastani,{MEAN}"),
        format!("x̄,{MEAN}\nσ,{DEVIATION}"),
        format!("Μέσος όρος,{MEAN}\nΕύρος,0.00003,0.00006,0.00003,0.00004"),
        "Kubwa,200.00005,200.00037,200.00036,200.00007\nJumla,600.00011,600.00100,600.00102,600.00016".to_owned(),
        "Wastani,,200.00033,,".to_owned(),
        format!(",{MEAN}"),
        format!("Wastani (n = 3),{MEAN}"),
    ] {
        let evaluation = numbered(&below).evaluate();
        is_right(&evaluation);
        assert_eq!(worst(&evaluation, "input.summary"), Some(Warn), "{below}");
    }
    let noted = gross(&format!("{MEAN},Wastani")).replacen("A2 (g)", "A2 (g),note", 1);
    let unrounded = gross("200.0000366667,200.0003333333,200.00034,200.0000533333");
    for table in [noted, unrounded, gross(&format!("{MEAN}\n{DEVIATION}")), format!("{TARED}\n0.02,0.03,0.02,0.02")] {
        is_right(&job(&table, "").evaluate());
    }
}

#[test]
fn a_summary_may_stand_between_the_cycles_or_have_its_name_for_a_run() {
    let cycles = |last: &str| GROSS.map(|cycle| format!("{cycle},{last}\n")).concat();
    let twice = format!("{HEADINGS},note\n{0}{MEAN},Wastani\n{0}{MEAN},Wastani", cycles(""));
    assert_eq!(job(&twice, "").evaluate().comparisons[0].cycles.len(), 6);
    is_right(&job(&format!("{HEADINGS},run\n{}{MEAN},Wastani", cycles("first")), "").evaluate());
    is_right(&numbered("").with("\n1,", &format!("\n∅,{MEAN}\n1,")).evaluate());
    refuses(numbered(&format!(",{MEAN}\n1,{}", GROSS[0])), "has no number, and holds the mean");
}

#[test]
fn what_only_looks_like_a_frame_is_what_it_was() {
    let listed = "columns = ['A1', 'B1', 'B2', 'A2'], units = 'g'";
    is_right(&job(&gross("").replace(HEADINGS, "S 1,T 1,T 2,S 2"), listed).evaluate());
    let masses = job("difference;note\n,5 g;\n0,0000005 t;", "").with("ABBA", "difference").evaluate();
    masses.comparisons[0].cycles.iter().for_each(|cycle| assert_close(cycle.indication_mg, 500.0, 1e-9));
}

#[test]
fn a_row_that_may_be_a_summary_or_a_cycle_is_never_passed_quietly() {
    refuses(numbered("Tena,200.00006,200.00036,200.00038,200.00009"), "may be a summary");
    for mean in [MEAN, "200.0000,200.0003,200.0003,200.0001"] {
        assert_eq!(job(&gross(mean), "").status("input.summary"), Some(Fail));
    }
    let counted = numbered(&format!("4,{MEAN}")).evaluate();
    assert_eq!((counted.comparisons[0].cycles.len(), worst(&counted, "input.summary")), (4, Some(Warn)));
    let timed = format!("time,{HEADINGS}\n10:00,{}\n10:05,{}\n10:10,{}\n10:15,{MEAN}", GROSS[0], GROSS[1], GROSS[2]);
    assert_eq!(job(&timed, "").status("input.summary"), None);
}

#[test]
fn real_cycles_are_never_dropped_and_seldom_doubted() {
    const JOBS: usize = 600;
    let (mut random, normal) = (rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(13), Normal::new(0.0, 1.0).unwrap());
    let (mut stopped, mut warned) = (0, 0);
    for index in 0..JOBS {
        // In steps of the readability.
        let (cycles, s, drift, difference) =
            (3 + index % 4, [0.3, 0.7, 1.5, 3.0, 8.0][index % 5], [0.0, 0.0, 0.5][index % 3], [0.0, 30.0][index / 300]);
        let reading = |place: usize| {
            let steps: f64 = drift * place as f64 + [0.0, difference, difference, 0.0][place % 4];
            let noise: f64 = normal.sample(&mut random);
            format!("{}{:.2}", if place.is_multiple_of(4) { '\n' } else { ',' }, (steps + s * noise).round() / 100.0)
        };
        let table = "A1 (mg),B1 (mg),B2 (mg),A2 (mg)".to_owned() + &(0..4 * cycles).map(reading).collect::<String>();
        let evaluation = job(&table, "").evaluate();
        assert_eq!(evaluation.comparisons[0].cycles.len(), cycles, "{table}");
        let status = worst(&evaluation, "input.summary").max(worst(&evaluation, "input.unused_row"));
        stopped += usize::from(status == Some(Fail));
        warned += usize::from(status == Some(Warn));
    }
    println!("Of {JOBS} clean jobs, {stopped} are stopped and {warned} get a warning");
    assert!(stopped <= JOBS / 200 && warned <= JOBS / 20, "{stopped} stopped, {warned} warned");
}

/// The twelve readings, each as `line` writes it.
fn printout(line: impl Fn(&str) -> String) -> String {
    GROSS.join(",").split(',').map(|value| line(value) + "\r\n").collect()
}

#[test]
fn what_a_print_key_sends_is_read_in_the_cycles_order() {
    is_right(&fault("printed-readings/sbi.toml").unwrap());
    is_right(&fault("printed-readings/sics.toml").unwrap());
    for form in [
        "S    # g",
        "     N   # g",
        "+# g  ",
        "ST,+0#  g",
        "WT  +#  g",
        "   # g     N",
        "Net:   # g",
        "+# G S",
        "001  N  +# g",
        "G#    +# g",
        "24.03.2026  10:02\nG     +250.00000 g\nT     + 50.00000 g\nN     +# g\n--------------",
    ] {
        let line = |value: &str| form.replace("G#", "G\0").replace('#', value).replace('\0', "#");
        is_right(&job(&printout(line), "columns = ['reading']").evaluate());
    }
    let bracketed = printout(|value| format!("+{}[{}]g", value[..8].replace('.', ","), &value[8..]));
    is_right(&job(&bracketed, "columns = ['reading']").evaluate());
    let apart_sign = "position,reading\nA,N     -    0.02 mg\nB,ST,+00000.31 mg\nB,ST,+00000.33, mg\nA,S S  -0.04 mg";
    let one = job(apart_sign, "").with("\"0.01 mg\"", "\"0.01 mg\"\npooled_s = '0.02 mg'").evaluate();
    assert_close(one.comparisons[0].cycles[0].indication_mg, 0.35, 1e-9);

    let headed = format!("reading\n{}", printout(|value| format!("S S {value} g")));
    refuses(job(&headed, ""), "positions = \"in order\"");
    let in_order = job(&headed, "positions = 'in order'");
    is_right(&in_order.evaluate());
    assert_eq!(in_order.status("readings.order"), Some(Note));
    refuses(in_order.with("S S 200.00032 g\r\n", ""), "has 3 of its 4 readings");
}

#[test]
fn an_unstable_or_overloaded_frame_is_never_a_reading() {
    let lines = printout(|value| format!("+ {value} g"));
    for first in ["200.00002", "200.00032"] {
        for frame in [
            "S D  # g",
            "SD # g",
            "US,+0#  g",
            "# g ? N",
            "? # g",
            "+# G U",
            "N + #",
            "+ #",
            "S +",
            "SI-",
            "High",
            "Stat  H",
            "OL,+9999999E+19",
            "Err 54",
            "T + # g",
        ] {
            let table = lines.replace(&format!("+ {first} g"), &frame.replace('#', first));
            for keys in ["columns = ['reading']", "columns = ['reading (g)']"] {
                let error = job(&table, keys).try_evaluate().map(drop).expect_err(frame).to_string();
                assert!(["no reading", "unit"].iter().any(|cause| error.contains(cause)), "{frame}: {error}");
            }
        }
    }
    let flagged = printout(|value| format!("ST,+{value} g")).replace("ST,+200.00032", "US,+200.00032");
    refuses(job(&flagged, "columns = ['', 'reading']"), "`US` marks this reading as unstable");
}

#[test]
fn a_column_of_units_or_of_signs_counts() {
    let with_units = format!("value;unit\n{}", printout(|value| format!("{value};g")));
    is_right(
        &job(&with_units.replace("200.00032;g", "200000.32;mg"), "positions = 'in order', units = 'mg'").evaluate(),
    );
    refuses(job(&with_units.replace("value", "value (mg)"), "positions = 'in order'"), "the column of units says g");
    is_right(&job(&format!("A,B,B,A,Einheit\n{},g", GROSS.join(",g\n")), "").evaluate());

    let signed = job("Vorzeichen,Diff\n-,0.30\n,0.10", "units = 'mg', columns = { Diff = 'difference' }");
    let evaluation = signed.with("ABBA", "difference").evaluate();
    assert_close(evaluation.comparisons[0].cycles[0].indication_mg, -0.30, 1e-12);
    assert_eq!(worst(&evaluation, "input.rival_column"), Some(Note));
    refuses(job(&format!("sign,{HEADINGS}\n-,{}", GROSS.join("\n+,")), ""), "not every reading has one");
}

#[test]
fn readings_may_be_headed_in_other_languages() {
    for headings in [
        "Zyklus,Referenz 1 [g],Prüfling 1 [g],Prüfling 2 [g],Referenz 2 [g],Bemerkung",
        "№,\"А1, г\",\"В1, г\",\"В2, г\",\"А2, г\",Примечание",
        "序号,Ａ１（克）,Ｂ１（克）,Ｂ２（克）,Ａ２（克）,备注",
    ] {
        is_right(&job(&format!("{headings}\n1,{}\n2,{}\n3,{}", GROSS[0], GROSS[1], GROSS[2]), "").evaluate());
    }
}

#[test]
fn a_temperature_of_zero_in_the_readings_is_refused() {
    let table = format!("{HEADINGS},temperature (°C)\n{},20.3\n{},0\n{},20.3", GROSS[0], GROSS[1], GROSS[2]);
    refuses(job(&table, ""), "the sensor gave no value");
}

#[test]
fn a_cell_counts_as_the_sheet_shows_it() {
    is_right(&fault("percent-cell/job.toml").unwrap());

    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, format!("date,time,humidity,{HEADINGS}").split(',')).unwrap();
    let (date, percent) = (Format::new().set_num_format("dd/mm/yyyy"), Format::new().set_num_format_index(9));
    for (column, value, format) in [(0, 46_104.0, &date), (2, 0.47, &percent)] {
        sheet.merge_range(1, column, 3, column, "", format).unwrap();
        sheet.write_with_format(1, column, value, format).unwrap();
    }
    for (row, cycle) in (1..).zip(GROSS) {
        sheet.write(row, 1, format!("10:0{row}")).unwrap();
        sheet.write_row(row, 3, cycle.split(',').map(|value| value.parse::<f64>().unwrap())).unwrap();
    }
    let folder: Folder = job("", "").write();
    folder.put("readings.csv", workbook.save_to_buffer().unwrap());
    let evaluation = folder.evaluate().unwrap();
    is_right(&evaluation);
    // Day 46104 of a spreadsheet.
    assert_eq!(evaluation.comparisons[0].cycles[2].time.unwrap().to_string(), "2026-03-23 10:03:00");

    let cell = |kind: &str, value: &str| match kind {
        "string" => format!("<table:table-cell office:value-type='string'><text:p>{value}</text:p></table:table-cell>"),
        _ => format!("<table:table-cell office:value-type='{kind}' office:value='{value}'/>"),
    };
    let row = |kind, line: &str, last: String| {
        format!(
            "<table:table-row>{}{last}</table:table-row>",
            line.split(',').map(|value| cell(kind, value)).collect::<String>()
        )
    };
    let rows = GROSS.map(|cycle| row("float", cycle, cell("percentage", "0.47"))).concat();
    folder.put("readings.csv", crate::tables::ods(&(row("string", HEADINGS, cell("string", "humidity")) + &rows)));
    is_right(&folder.evaluate().unwrap());
}
