//! Workbooks, other shapes of table, exclusions, and tables going out again.

use std::io::Write;

use calamine::Reader;
use ponderal::Status::{Note, Warn};

use crate::checks::gives;
use crate::laboratory::{KILOGRAM, Lab};
use crate::support::{Folder, Job, assert_close};

const CLEAN: &str = "A1 (mg),B1 (mg),B2 (mg),A2 (mg)\n1000.5,1001.5,1002.5,1000.5\n-0.5,2.5,2.5,0.5";
const DIFFERENCES: [f64; 2] = [1.5, 2.5];

fn job(readings: &str) -> Job {
    Job::new(&format!(
        "[[reference]]\nid = 'Std'\nnominal = '1 kg'\nconventional_mass = '1 kg'\n[[test]]\nid = 'X'\nnominal = '1 kg'\n[[comparator]]\nid = 'C'\nreadability = '0.1 mg'\npooled_s = '1 mg'\n\
         [[comparison]]\ncomparator = 'C'\ncycle = 'ABBA'\nbuoyancy = {{ u = '0 mg' }}\na = 'Std'\nb = 'X'\nreadings = {readings}"
    ))
}

fn text(table: &str) -> Job {
    job("'readings.csv'").with_readings(table)
}

fn differences(folder: &Folder) -> Result<Vec<f64>, String> {
    Ok(folder.evaluate().map_err(|error| error.to_string())?.comparisons[0]
        .cycles
        .iter()
        .map(|cycle| cycle.indication_mg)
        .collect())
}

#[track_caller]
fn refuses(folder: &Folder, cause: &str) {
    let error = differences(folder).unwrap_err();
    assert!(error.contains(cause), "no `{cause}` in {error}");
}

#[test]
fn text_as_people_save_it_reads_alike() {
    for table in [
        "sep=;\nA1 [mg];B1 [mg];B2 [mg];A2 [mg];;\n1.000,5;1.001,5;1.002,5;1.000,5;;\n−0,5;2,5;2,5;0,5;;\n\nMittelwert;500;502;500;;",
        "Job 17\n\n r1 \tT1\t t2\tR2\tTemp\tRH\n(mg)\t(mg)\t(mg)\t(mg)\t°C\t%\n1 000.5\t1'001.5\t1,002.5\t1000.5\t20\t50\n(0.5)\t2.5\t2.5\t0.5\t20\t50\nSigned by the operator",
        "No.,R/g,T/g,T/g,R/g,T/°C\n1,1.0005,1.0015,1.0025,1.0005,20\n2,-5e-4,2.5E-3,.0025,0.0005,20\nMean,0.5,0.5,0.5,0.5,20\ns,0.7,0.7,0.7,0.7,0",
        "Std (mg),X (mg),X (mg),Std (mg),Date,Time\n1000.5,1001.5,1002.5,1000.5,24-Mar-26,9:05 am\n0.5-,2.5,2.5,0.5,\"March 24, 2026\",12:10:00 PM",
        "A,B,B,A\n1.0005 g,1001.5 mg,1002.5mg,1000.5 mg\nA,B,B,A\n-500 µg,2.5 mg,２.５ mg,0.5 mg",
        "```csv\n| A1 mg | B1 mg | B2 mg | A2 mg |\n|---|---|---|---|\n| 1000.5 | 1001.5 | 1002.5 | 1000.5 |\n| -0.5 | 2.5 | 2.5 | 0.5 |\n```",
        "time,position,reading (mg)\n10:00,A,1000.5\n10:01,B,1001.5\n10:02,B,1002.5\n10:03,A,1000.5\n10:04,R1,-0.5\n10:05,T1,2.5\n10:06,T2,2.5\n10:07,R2,0.5",
        "Weight;Value (mg)\nStd;1000,5\nX;1001,5\nX;1002,5\nStd;1000,5\nStd;-0,5\nX;2,5\nX;2,5\nStd;0,5",
    ] {
        assert_eq!(differences(&text(table).write()), Ok(DIFFERENCES.to_vec()), "{table}");
    }
    gives(text(&format!("{CLEAN}\nMean,1,2,3")), "input.skipped", Note);
    gives(text("A1 (g);B1 (g);B2 (g);A2 (g)\n999,999;999,998;999,998;999,999"), "input.decimal_mark", Warn);
}

#[test]
fn a_cycle_is_never_quietly_taken_for_a_summary() {
    refuses(&text(&CLEAN.replace("\n1000.5", "\nn/a")).write(), "n/a");
    let noted = "A1 (mg),B1 (mg),B2 (mg),A2 (mg),note,time\n0,1.5,1.5,0,Max,10:00\n0,2.5,2.5,0,SD,10:05";
    assert_eq!(differences(&text(noted).write()), Ok(DIFFERENCES.to_vec()));
    gives(text("A1 (mg),B1 (mg),B2 (mg),A2 (mg),note\n0,1.5,1.5,0,Max\n0,2.5,2.5,0,"), "input.summary", Warn);

    // Row n has the difference n.
    let headed = |heading: &str, words: &str| {
        let rows = words.split(' ').zip(1..).map(|(word, n)| format!("\n{word},0,{n},{n},0"));
        text(&format!("{heading},A1 (mg),B1 (mg),B2 (mg),A2 (mg){}", rows.collect::<String>()))
    };
    for (heading, words, read, status) in [
        ("operator", "Anna Max Max", 3, None),
        ("run", "max max", 2, None),
        ("operator", "SD Anna", 2, Some(Warn)),
        ("operator", "Max Max Mean SD Max", 2, Some(Warn)),
        ("cycle", "1 2 Max", 2, None),
    ] {
        let job = headed(heading, words);
        assert_eq!(differences(&job.write()), Ok((1..=read).map(f64::from).collect()), "{words}");
        assert_eq!(job.status("input.summary"), status, "{words}");
    }
    refuses(&headed("operator", "Anna Anna Max").write(), "`Max` may name a summary");
}

#[test]
fn a_dot_tells_a_weight_from_its_duplicate() {
    let dotted = |table: &str| text(table).with("'Std'", "'1 kg'").with("'X'", "'1 kg.'");
    // The duplicate is loaded first, and is the heavier by 3 mg.
    let columns = "1 kg. (mg),1 kg (mg),1 kg (mg),1 kg. (mg)\n3,0,0,3";
    assert_eq!(differences(&dotted(columns).write()), Ok(vec![3.0]));
    refuses(&dotted(&columns.replace("1 kg. ", "1KG. ")).write(), "not a known column");
    let renamed = "{ file = 'readings.csv', columns = { '1 kg' = 'A', '1 kg.' = 'B' } }";
    assert_eq!(differences(&dotted(columns).with("'readings.csv'", renamed).write()), Ok(vec![3.0]));

    let rows = dotted("position,reading (mg)\n1 kg.,3\n1 kg,0\n1 kg,0\n1 kg.,3");
    refuses(&rows.write(), "is of `1 kg.`, but the cycle ABBA has A1 here");
    let placed = "{ file = 'readings.csv', positions = { '1 kg' = 'B', '1 kg.' = 'A' } }";
    assert_eq!(differences(&rows.clone().with("'readings.csv'", placed).write()), Ok(vec![-3.0]));
    assert_close(rows.with("a = '1 kg'\nb = '1 kg.'\n", "").evaluate().weights[0].conventional_error_mg, 3.0, 1e-9);

    let ends_in_unit = text("Std 1 kg,X (mg),X (mg),Std 1 kg\n0,3,3,0").with("'Std'", "'Std 1 kg'");
    refuses(&ends_in_unit.write(), "`Std 1 kg` is the id of a weight");

    let loose = text("STD (mg),X. (mg),X. (mg),STD (mg)\n0,3,3,0");
    assert_eq!(differences(&loose.write()), Ok(vec![3.0]));
    refuses(&loose.and("[[test]]\nid = 'X.'\nnominal = '1 kg'").write(), "`X. (mg)` is not a known column");
}

#[test]
fn units_for_bare_columns_count_in_any_order() {
    let with_units = |units: &str, headings: &str| {
        job(&format!("{{ file = 'readings.csv', units = [{units}] }}"))
            .with_readings(&format!("{headings}\n0.5,2,2,0.5,20.1"))
            .write()
    };
    for headings in ["A,B,B,A,temperature", "A,B,B,A,T", "R,T,T,R,temp", "R1,T1,T2,R2,T"] {
        for units in ["'°C', 'mg'", "'mg', '°C'"] {
            assert_eq!(differences(&with_units(units, headings)), Ok(vec![1.5]), "{units}: {headings}");
        }
    }
    refuses(&with_units("'g', 'mg', '°C'", "A,B,B,A,T"), "both g and mg");
}

#[test]
fn one_reading_a_row_is_checked_for_its_order_and_takes_the_mean_air() {
    let table = |positions: &str| {
        text(
            &positions
                .split(' ')
                .zip(0..)
                .fold("weight,reading (mg),pressure (hPa)".to_owned(), |table, (position, row)| {
                    format!("{table}\n{position},{},100{row}", row % 3)
                }),
        )
    };
    refuses(&table("A B A A").write(), "is of `A`, but the cycle ABBA has B2 here");
    refuses(&table("A B B A A B").write(), "the last cycle has 2 of its 4");
    refuses(&table("1 2 2 1").write(), "positions =");
    assert_eq!(
        differences(
            &table("7 3 3 7")
                .with("'readings.csv'", "{ file = 'readings.csv', positions = { 7 = 'A', 3 = 'X' } }")
                .write()
        ),
        Ok(vec![1.5])
    );
    let own_sides = table("X Std Std X").with("a = 'Std'\nb = 'X'\n", "");
    assert_close(own_sides.evaluate().weights[0].conventional_error_mg, -1.5, 1e-9);
    refuses(&own_sides.with("\nX,0,1003", "\nStd,0,1003").write(), "has A2 here");
    let aired = table("A B B A")
        .with("buoyancy = { u = '0 mg' }", "air = { temperature = '20 °C', humidity = '50 %' }")
        .with("nominal = '1 kg'", "nominal = '1 kg'\ndensity = '8000 kg/m3'");
    assert_close(
        aired.evaluate().comparisons[0].cycles[0].air_density_kg_m3.unwrap(),
        1.199_313_9 - 1.18923e-3 * 11.75,
        3e-7,
    );
}

#[test]
fn a_mapping_takes_any_other_layout() {
    let table = "Gewicht 1;Gewicht 2;Gewicht 3;Gewicht 4;Waage\n1000,5;1001,5;1002,5;1000,5;x\n-0,5;2,5;2,5;0,5;y";
    let renamed = "columns = { 'Gewicht 1' = 'A1', 'Gewicht 2' = 'B1', 'gewicht 3' = 'B2', 'Gewicht 4' = 'A2' }";
    for keys in [
        &format!("{renamed}, units = 'mg'"),
        "columns = ['A1 (mg)', 'B1 (mg)', 'B2 (mg)', 'A2 (mg)']",
        "mapping = 'Ours'",
    ] {
        let folder = job(&format!("{{ file = 'readings.csv', {keys} }}")).with_readings(table).write();
        folder.put("lab.toml", format!("format = 1\n[[mapping]]\nname = 'Ours'\nunits = 'mg'\n{renamed}"));
        assert_eq!(differences(&folder), Ok(DIFFERENCES.to_vec()), "{keys}");
    }
    refuses(
        &job("{ file = 'readings.csv', columns = { Gewicht = 'A1 (mg)' } }").with_readings(table).write(),
        "names a column `Gewicht`",
    );
    refuses(&job("{ file = 'readings.csv', mapping = 'Theirs' }").with_readings(table).write(), "no mapping `Theirs`");
}

/// Each table starts at B3. A number is stored as one. A row that starts with + is hidden, as is a sheet so named.
fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    for (name, table) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        for (row, (column, cell)) in
            (2..).zip(table.lines()).flat_map(|(row, line)| std::iter::repeat(row).zip((1..).zip(line.split(','))))
        {
            match cell.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number),
                Err(_) if cell.starts_with('#') => {
                    sheet.write(row, column, rust_xlsxwriter::Formula::new("=1/0").set_result(cell))
                }
                Err(_) if cell.starts_with('=') => sheet.write(row, column, rust_xlsxwriter::Formula::new(cell)),
                Err(_) => sheet.write(row, column, cell.replace(';', ",")),
            }
            .unwrap();
        }
        for (row, _) in (2..).zip(table.lines()).filter(|(_, line)| line.starts_with('+')) {
            sheet.set_row_hidden(row).unwrap();
        }
        sheet.set_hidden(name.starts_with("Hidden"));
    }
    workbook.save_to_buffer().unwrap()
}

pub fn ods(rows: &str) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let content =
        format!("<office:document-content><table:table table:name='S'>{rows}</table:table></office:document-content>");
    for (name, text) in [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest/>"),
        ("content.xml", &content),
    ] {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The workbook has the name of a text file.
fn book(bytes: Vec<u8>, keys: &str) -> Folder {
    let folder = job(&format!("{{ file = 'readings.csv'{keys} }}")).write();
    folder.put("readings.csv", bytes);
    folder
}

#[test]
fn workbooks_are_told_by_content_and_read_by_sheet_and_range() {
    let cell = |text: &str| match text.parse::<f64>() {
        Ok(_) => format!("<table:table-cell office:value-type='float' office:value='{text}'/>"),
        Err(_) => format!("<table:table-cell office:value-type='string'><text:p>{text}</text:p></table:table-cell>"),
    };
    let rows: String = CLEAN
        .lines()
        .map(|line| format!("<table:table-row>{}</table:table-row>", line.split(',').map(cell).collect::<String>()))
        .collect();
    let (other, more) = (CLEAN.replace("2.5,2.5", "9,9"), format!("{CLEAN}\n7,7,7,7"));
    for folder in [
        book(ods(&rows), ""),
        book(xlsx(&[("Notes", "A job"), ("Data", &format!("{}\nMean,1,2,3", CLEAN.replace("-0.5", "-0;5")))]), ""),
        book(xlsx(&[("One", &other), ("Two", CLEAN)]), ", sheet = 'two'"),
        book(xlsx(&[("Data", &more)]), ", range = 'B4:E5', columns = ['A1', 'B1', 'B2', 'A2'], units = 'mg'"),
    ] {
        assert_eq!(differences(&folder), Ok(DIFFERENCES.to_vec()));
    }
    refuses(&book(xlsx(&[("One", &other), ("Two", CLEAN)]), ""), "`One` or `Two`");
    refuses(&book(xlsx(&[("Data", &CLEAN.replace("1001.5", ""))]), ""), "cell C4: the cell under `B1 (mg)` is empty");
    refuses(
        &book(xlsx(&[("Data", &format!("{CLEAN}\n#N/A"))]), ""),
        "cell B6: the cell under `A1 (mg)` holds the error #N/A",
    );
    refuses(&book(xlsx(&[("Data", CLEAN)])[..2000].to_vec(), ""), "no workbook that can be read");
}

#[test]
fn what_a_workbook_hides_is_not_read_quietly() {
    let other = CLEAN.replace("2.5,2.5", "9,9");
    assert_eq!(differences(&book(xlsx(&[("Today", CLEAN), ("Hidden", &other)]), "")), Ok(DIFFERENCES.to_vec()));
    let only_hidden = || xlsx(&[("Today", "Ref 1,Test 1,Test 2,Ref 2\n0,3,3,0"), ("Hidden", CLEAN)]);
    refuses(&book(only_hidden(), ""), "the sheet `Hidden` is hidden");
    assert_eq!(differences(&book(only_hidden(), ", sheet = 'Hidden'")), Ok(DIFFERENCES.to_vec()));

    let warning = |keys: &str| {
        let bytes = xlsx(&[("Notes", "+1"), ("R & T", &format!("{CLEAN}\n+0,2,2,0\n+0,3,3,0"))]);
        book(bytes, keys).evaluate().unwrap().checks.into_iter().find(|check| check.id == "input.hidden_rows")
    };
    assert!(warning("").is_some_and(|check| check.status == Warn && check.message.contains("read: 6 and 7.")));
    assert_eq!(warning(", range = 'B3:E5'"), None);
}

/// The workbook with a text replaced in all of its parts.
fn rewritten(bytes: Vec<u8>, old: &str, new: &str) -> Vec<u8> {
    let mut source = zip::ZipArchive::new(std::io::Cursor::new(bytes)).unwrap();
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for index in 0..source.len() {
        let part = source.by_index(index).unwrap();
        archive
            .start_file(part.enclosed_name().unwrap().to_str().unwrap(), zip::write::SimpleFileOptions::default())
            .unwrap();
        archive.write_all(std::io::read_to_string(part).unwrap().replace(old, new).as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_formula_counts_only_once_it_was_calculated() {
    let with_row = |row: &str| xlsx(&[("Data", &format!("{CLEAN}\n{row}"))]);
    let saved = |bytes| rewritten(bytes, " fullCalcOnLoad=\"1\"", "");
    refuses(&book(with_row("0,=1+1,2,0"), ""), "cell C6: this formula was never calculated");
    refuses(&book(rewritten(saved(with_row("=1,=3,=3,=1")), "</f><v>0</v>", "</f><v/>"), ""), "never calculated");
    refuses(
        &book(xlsx(&[("Data", "A1 (mg),B1 (mg),B2 (mg),A2 (mg),excluded\n0,1,1,0,=A1\n0,1,1,0")]), ""),
        "never calculated",
    );
    assert_eq!(differences(&book(saved(with_row("=1-1,2,2,0")), "")), Ok(vec![1.5, 2.5, 2.0]));
    assert_eq!(differences(&book(with_row("Mean,=1,=1,=1"), "")), Ok(DIFFERENCES.to_vec()));
}

#[test]
fn what_is_past_a_limit_is_refused() {
    let repeated = "<table:table-row table:number-rows-repeated='900000'><table:table-cell table:number-columns-repeated='99' office:value-type='float' office:value='1'/></table:table-row>";
    refuses(&book(ods(repeated), ""), "more than 2000000 cells");
    refuses(&book(ods(&" ".repeat(65 << 20)), ""), "64 MB when it is unpacked");
    refuses(&text(&format!("{CLEAN}\n\"{}", "1,".repeat(1 << 20))).write(), "longer than 1 MB");
    refuses(&job(&"[".repeat(100_000)).write(), "not valid TOML");
}

#[test]
fn a_cycle_is_excluded_only_with_a_reason_that_stays_on_record() {
    let marked = "A1 (mg),B1 (mg),B2 (mg),A2 (mg),excluded\n0,1.5,1.5,0,no\n0,OL,,,A draught\n0,2.5,2.5,0,";
    assert_eq!(differences(&text(marked).write()), Ok(DIFFERENCES.to_vec()));
    gives(text(marked), "cycles.excluded", Note);
    refuses(&text(marked).with("A draught", "x").write(), "no reason");
    refuses(&text(marked).with("A draught", "?").write(), "no reason");
    assert_eq!(differences(&text(&marked.replace(",no", ",N")).write()), Ok(DIFFERENCES.to_vec()));
    assert_eq!(differences(&text(CLEAN).and("exclude = { cycle = 1, reason = 'Warm' }").write()), Ok(vec![2.5]));
    refuses(&text(CLEAN).and("exclude = { cycle = 1 }").write(), "no `reason`");
    refuses(&text(CLEAN).and("exclude = { cycle = 3, reason = 'Warm' }").write(), "no cycle 3");

    let lab = Lab::new();
    lab.append(KILOGRAM, "exclude = [{ cycle = 2, reason = 'The door was opened' }]");
    let certificate = lab.issue(KILOGRAM);
    certificate.shows(&["Cycle 2 is excluded: The door was opened."]);
    let kept: serde_json::Value =
        serde_json::from_slice(&std::fs::read(certificate.record.join("tables.json")).unwrap()).unwrap();
    assert_eq!(
        (&kept[0]["rows"], &kept[0]["skipped"][0]["line"], &kept[0]["separator"]),
        (&17.into(), &3.into(), &"comma".into())
    );
    lab.run(&["read", KILOGRAM]).ends(0, &["UTF-8", "17 read, 1 skipped", "The door was opened"]);
    lab.run(&["read", "procedures/kilogram.csv"]).ends(0, &["18 read", "mbar"]);
}

#[test]
fn cycles_keep_their_numbers_after_an_exclusion() {
    let numbers = |job: Job| job.evaluate().comparisons[0].cycles.iter().map(|cycle| cycle.number).collect::<Vec<_>>();
    let exclusion = "exclude = { cycle = 2, reason = 'Warm' }";
    let five = text("A1 (mg),B1 (mg),B2 (mg),A2 (mg)\n0,1,1,0\n0,1,1,0\n0,1,1,0\n0,1,1,0\n0,30,30,0").and(exclusion);
    assert_eq!(numbers(five.clone()), [1, 3, 4, 5]);
    let folder = five.write();
    folder.run(&["run", "procedure.toml", "--export", "out.csv"]).ends(0, &["Cycle 5 lies 29 mg", " 5      30.00"]);
    assert!(std::fs::read_to_string(folder.path("out-cycles.csv")).unwrap().contains("1,Std,X,5,,30,"));

    assert_eq!(numbers(text("cycle,A1 (mg),B1 (mg),B2 (mg),A2 (mg)\n7,0,1,1,0\n9,0,1,1,0")), [7, 9]);
    assert_eq!(numbers(text("A1 (mg),B1 (mg),B2 (mg),A2 (mg),excluded\n0,1,1,0,Warm\n0,1,1,0,")), [2]);
    let in_rows = format!("position,reading (mg){}", "\nA,0\nB,1\nB,1\nA,0".repeat(3));
    assert_eq!(numbers(text(&in_rows).and(exclusion)), [1, 3]);
    assert_eq!(numbers(job(&format!("[{}]", "['0 mg', '1 mg', '1 mg', '0 mg'],".repeat(3))).and(exclusion)), [1, 3]);
}

#[test]
fn an_export_has_the_value_as_found_the_failed_checks_and_the_mark() {
    let found = "class = \"F1\"\nas_found = { value = '200 g + 3 mg', U = '0.2 mg', k = 2 }";
    let folder = Job::example("f1-weight").with("class = \"F1\"", found).with("47.", "87.").write();
    let json = folder.run(&["run", "procedure.toml", "--json", "--export", "out.csv"]).json();
    // The MPE of 200 g in class F1 is 1 mg.
    assert_eq!(
        json["weights"][0]["as_found"],
        serde_json::json!({
            "stated": true, "conventional_error_mg": 3.0, "u_mg": 0.1, "k": 2.0, "U_mg": 0.2, "verdict": "fail",
            "reported": { "value": "200 g + 3.00 mg", "U": "0.20 mg" }
        })
    );
    let file = |name: &str| std::fs::read_to_string(folder.path(name)).unwrap();
    assert!(file("out.csv").contains("\nF1-200g,as found,F1,200000,3,0.1,2,0.2,,,1,does not conform,"));
    assert!(file("out.csv").lines().skip(1).all(|row| row.ends_with(",simulated,ambient.humidity")));
    assert!(file("out-checks.csv").lines().nth(1).unwrap().starts_with("fail,ambient.humidity,"));
    for name in ["out-budget.csv", "out-cycles.csv", "out-checks.csv"] {
        assert!(file(name).lines().skip(1).all(|row| row.ends_with(",simulated")), "{name}");
    }
}

#[test]
fn results_go_out_with_text_as_text() {
    let folder = text(CLEAN).with("'X'", "'=1+1'").write();
    folder
        .run(&["run", "procedure.toml", "--export", "out.xlsx", "--export", "out.csv"])
        .ends(0, &["out-budget.csv", "out-cycles.csv"]);
    let mut workbook = calamine::open_workbook_auto(folder.path("out.xlsx")).unwrap();
    assert_eq!(workbook.worksheet_range("results").unwrap()[(1, 0)], calamine::Data::String("=1+1".to_owned()));
    assert!(workbook.worksheet_formula("results").unwrap().is_empty());
    assert_eq!(workbook.worksheet_range("cycles").unwrap()[(2, 5)], calamine::Data::Float(2.5));
    assert!(std::fs::read_to_string(folder.path("out.csv")).unwrap().contains("\n'=1+1,test,,1000000,2"));
}
