//! Input that must be refused, with the line, the cause and the fix.

use crate::support::Job;

/// Asserts that there is exactly one fault, on a line that holds `on_line`, and that it says each of `says`.
#[track_caller]
fn refused(job: Job, on_line: &str, says: &[&str]) {
    let error = job.try_evaluate().expect_err("it was accepted");
    let [fault] = error.faults() else { panic!("not one fault:\n{error}") };
    let file = if fault.file.as_ref().unwrap().ends_with(".csv") { &job.readings } else { &job.procedure };
    assert!(
        file.lines().nth(fault.line.unwrap() - 1).unwrap_or_default().contains(on_line),
        "not at `{on_line}`:\n{error}"
    );
    for text in says {
        assert!(fault.cause.contains(text) || fault.fix.contains(text), "no `{text}` in:\n{error}");
    }
}

/// The kilogram with one text replaced is refused on that line.
#[track_caller]
fn slip(old: &str, new: &str, says: &[&str]) {
    refused(Job::kilogram().with(old, new), new.lines().last().unwrap(), says);
}

#[test]
fn a_unit_slip_is_refused_with_the_likely_unit() {
    slip("44.30", "0.443", &["humidity of 0.443 % is too low", "For 44.3 % write 44.3"]);
    slip("989.350", "98.9", &["pressure of 98.9 mbar", "kPa"]);
    slip("20.770,989.350", "293.9,989.350", &["temperature of 293.9 °C", "looks like K"]);
    slip("20.770,989.350", "69.4,989.350", &["looks like °F"]);
    slip(",444", ",0.0444", &["looks like %"]);
    slip("124.0480 cm3", "124.0480 dm3", &["volume", "looks like cm³"]);
    slip("25.98e-6 /K", "25.98 /K", &["25.98e-6 /K"]);
    slip("1 kg + 0.234 mg", "0.234 mg", &["far from the nominal"]);
    slip("\"10 mK\"", "\"10 mg\"", &["unit of mass", "K, mK"]);
    refused(
        Job::case("combined-references").with("7850 kg/m3", "7.95 kg/m3"),
        "7.95",
        &["density of 7.95 kg/m³", "g/cm³"],
    );
    refused(Job::case("combined-references").with("1.176 kg/m3", "1.176 g/cm3"), "1.176", &["air density", "kg/m³"]);
}

#[test]
fn a_whole_column_in_the_wrong_unit_is_one_fault() {
    refused(Job::kilogram().with("(mbar)", "(Pa)"), "989.350", &["like the rest of its column", "hPa or mbar"]);
}

#[test]
fn what_is_no_number_is_refused() {
    slip("-91.971", "NaN", &["`NaN` is not a number"]);
    slip("-91.971", "inf", &["not a number"]);
    slip("-91.971", "#N/A", &["not a number"]);
    slip("0.002,-91.971", "0.002,", &["B1 (mg)", "is empty"]);
    slip("\"2.3 µg\"", "\"NaN µg\"", &["not a number"]);
    slip("u = \"10 Pa\"", "U = \"20 Pa\"\nk = nan", &["`k` cannot be nan"]);
    slip("\"1 µg\"", "0.001", &["0.001 has no unit", "\"0.001 mg\""]);
    slip("\"1 kg + 0.234 mg\"", "\"1 kg + 0.234\"", &["has no unit"]);
    slip("\"124.0480 cm3\"", "\"124,048 cm3\"", &["ambiguous", "124.048 or 124048"]);
}

#[test]
fn an_uncertainty_must_say_what_it_is() {
    slip("\"2.3 µg\"", "\"-2.3 µg\"", &["negative"]);
    slip("u = \"10 Pa\"", "U = \"20 Pa\"", &["no coverage factor"]);
    slip("u = \"10 Pa\"", "U = \"20 Pa\"\nk = 0", &["from 1 to 20"]);
    slip("u = \"10 Pa\"", "u = \"10 Pa\"\nk = 2", &["k goes with U"]);
    slip("u = \"10 Pa\"", "u = \"10 Pa\"\nhalf_width = \"9 Pa\"", &["both `u` and `half_width`"]);
    slip("u = \"10 Pa\"", "u = \"0.01 %\"", &["0.01 % of value"]);
    slip("u = \"20 ppm\"", "u = \"2 %\"", &["what it is a part of"]);
    slip("{ half_width = \"5 µg\" }", "\"5 µg\"", &["{ half_width = \"5 µg\" }"]);
    slip("{ value = \"124.0480 cm3\", u = \"0.001 cm3\" }", "{ value = \"124.0480 cm3\" }", &["no uncertainty"]);
    refused(
        Job::case("high-altitude-aba").with("U = \"3 kg/m3\"", "U = \"140 kg/m3\""),
        "air_density_at",
        &["more than the certificate's"],
    );
}

#[test]
fn a_misspelt_name_gets_the_nearest_known_one() {
    slip("readability", "readibility", &["did you mean `readability`?"]);
    slip("comparator = \"AT1006\"", "comparator = \"AT106\"", &["did you mean `AT1006`?"]);
    slip("b = [\"Steel-1\"]", "b = [\"Steel-l\"]", &["did you mean `Steel-1`?"]);
    slip("co2 (ppm)", "temprature (K)", &["did you mean `temperature`?"]);
    slip("\"E1\"", "\"E3\"", &["E1, E2, F1"]);
    slip("\"RTTR\"", "\"BAAB\"", &["ABBA, RTTR"]);
}

#[test]
fn weights_are_refused_by_name() {
    let extra = |id: &str| {
        Job::kilogram().and(&format!("[[test]]\nid = \"{id}\" # here\nnominal = \"1 kg\"\nmaterial = \"brass\""))
    };
    refused(extra(" Steel-1 "), "# here", &["`Steel-1` is already"]);
    refused(extra("Idle"), "# here", &["`Idle` is in no comparison"]);
    slip("b = [\"Steel-1\"]", "b = [\"Steel-1\", \"PtIr-1\"]", &["`PtIr-1` is on both sides"]);
    slip("b = [\"Steel-1\"]", "b = [\"Steel-1\", \"Steel-1\"]", &["twice on side b"]);
    refused(
        Job::case("combined-references").with("\"500 g\"", "\"200 g\""),
        "b = ",
        &["a is 500 g and b is 200 g", "unequal = true"],
    );
    refused(
        Job::kilogram().with("volume = { value = \"124.0480 cm3\", u = \"0.001 cm3\" }", ""),
        "Steel-1",
        &["no volume, density or material"],
    );
}

#[test]
fn a_design_that_cannot_be_solved_names_its_loose_weights() {
    let weights =
        |nominal: &str| ["X", "Y"].map(|id| format!("[[test]]\nid = \"{id}\"\nnominal = \"{nominal}\"\n")).concat();
    let comparison = |a: &str, b: &str| {
        format!(
            "[[comparison]]\na = {a}\nb = {b}\ndifference = {{ value = '1 mg', u = '1 mg' }}\nbuoyancy = {{ u = '0 mg' }}"
        )
    };
    refused(
        Job::kilogram().and(&weights("1 kg")).and(&comparison("'X'", "'Y'")),
        "\"X\"",
        &["X and Y are not tied to a reference"],
    );
    let together = Job::kilogram().and(&weights("500 g")).and(&comparison("'PtIr-1'", "['X', 'Y']"));
    refused(together.clone(), "\"X\"", &["X and Y are not tied"]);
    assert_eq!(together.and(&comparison("'X'", "'Y'")).evaluate().weights.len(), 3);
}

#[test]
fn readings_must_fit_their_cycle() {
    refused(Job::kilogram().with("\"RTTR\"", "\"ABA\""), "A1 (mg)", &["has no reading `B2 (mg)`"]);
    refused(Job::case("high-altitude-aba").with("\"ABA\"", "\"ABBA\""), "A1 (g)", &["no column B2"]);
    slip("B2 (mg)", "B2", &["`B2` has no unit"]);
    slip(
        "0.002,-91.971,-91.970,0.001,20.770,989.350,44.30,444",
        "0.002,-91.971,-91.970,0.001,20.770,989.350,44.30,444,5",
        &["9 cells", "semicolons"],
    );
    refused(Job::case("high-altitude-aba").with_readings("A1 (g),B1 (g),A2 (g)\n"), "A1", &["no readings"]);
    refused(
        Job::case("high-altitude-aba").with_readings("1,2,3\nA1 (g),B1 (g),A2 (g)\n1,2,3\n2,3,5"),
        "1,2,3",
        &["above the headings"],
    );
    refused(
        Job::case("high-altitude-aba").with_readings("A1 (g),B1 (g),A2 (g)\n1,2,3"),
        "readings.csv",
        &["one cycle", "pooled_s"],
    );
    refused(Job::kilogram().with_readings(" \n"), "", &["empty"]);
    refused(Job::example("f1-weight").with("200.00032", "2OO.00032"), "2OO", &["unit"]);
    refused(
        Job::example("m1-weight").with("\"0.36 g\", ", ""),
        "[\"0.02 g\", \"0.02 g\"]",
        &["2 readings, but ABA takes 3"],
    );
    refused(Job::example("m1-weight").with("\"M1\"", "\"F1\""), "s_from", &["only for classes F2 and M"]);
    let swapped = Job::kilogram().with("a = [\"PtIr-1\"]\nb = [\"Steel-1\"]", "b = [\"PtIr-1\"]\na = [\"Steel-1\"]");
    refused(
        swapped.with("A1 (mg),B1 (mg),B2 (mg),A2 (mg)", "R1 (mg),T1 (mg),T2 (mg),R2 (mg)"),
        "R1",
        &["the reference is on side b"],
    );
}

#[test]
fn doubtful_numbers_and_dates_in_a_table_are_refused() {
    let job = |table: &str| Job::case("ea-4-02-s2").with_readings(table);
    refused(job("difference (mg)\tnote\n1,013\ta"), "1,013", &["ambiguous"]);
    refused(job("difference (mg);note\n0,5;a\n1.013;b"), "1.013", &["decimal comma"]);
    refused(job("time,difference (mg)\n03/04/2026 10:00,1"), "03/04", &["date_order"]);
}

#[test]
fn the_air_must_be_possible_and_complete() {
    let job = || Job::case("high-altitude-aba");
    refused(
        job().with("humidity = [\"47.2 %\", \"48.9 %\"]", "dew_point = \"45 °C\""),
        "[[comparison]]",
        &["dew point of 45 °C is above"],
    );
    refused(job().with(", humidity = [\"47.2 %\", \"48.9 %\"]", ""), "[[comparison]]", &["no humidity or dew_point"]);
    refused(job().with("48.9 %", "104 %"), "104", &["too high"]);
    refused(
        job().and("[[sensor]]\nid = \"spare\"\nmeasures = \"pressure\"\nu = \"5 Pa\""),
        "spare",
        &["sensors = [\"barometer\"]"],
    );
}

#[test]
fn the_file_itself_must_be_usable() {
    slip("format = 1", "format = 2", &["newer"]);
    slip("date = 2026-03-24", "date = \"03/04/2026\"", &["year, month, day"]);
    slip("class = \"E1\"", "class = “E1”", &["not valid TOML", "straight quotes"]);
    slip("[[test]]", "[test]", &["[[test]]"]);
    slip("\"readings.csv\"", "\"missing.csv\"", &["missing.csv", "no such file"]);
    refused(Job::kilogram().with_top("operator = \"a\\u001b[31m\""), "operator", &["control character U+001B"]);
}

#[test]
fn all_faults_come_in_one_go_in_the_order_of_their_lines() {
    let job = Job::kilogram()
        .with("u = \"2.3 µg\"", "u = 2.3")
        .with("class =", "klass =")
        .with("\"10 Pa\"", "\"-10 Pa\"")
        .with("44.34", "0.4434")
        .with("-91.956", "x");
    let error = job.try_evaluate().unwrap_err();
    let places: Vec<_> = error
        .faults()
        .iter()
        .map(|fault| (fault.file.as_ref().unwrap().ends_with(".csv"), fault.line.unwrap()))
        .collect();
    assert_eq!(places, [(false, 11), (false, 19), (false, 30), (true, 3), (true, 5)], "{error}");
}

#[test]
fn input_past_a_limit_is_refused() {
    let refusal = |job: Job| job.try_evaluate().unwrap_err().to_string();
    assert!(refusal(Job::kilogram().and(&"#".repeat(5 << 20))).contains("limit of 4 MB"));
    assert!(refusal(Job::kilogram().with_top(&format!("notes = {}", "[".repeat(100_000)))).contains("not valid TOML"));
    assert!(
        refusal(Job::case("ea-4-02-s2").with_readings(&format!("difference (g)\n{}", "1\n".repeat(50_001))))
            .contains("more than 50000 rows")
    );
    assert!(
        refusal(Job::case("ea-4-02-s2").with_readings(&format!("difference (g)\n{}", "x\n".repeat(300))))
            .contains("300 faults were found. The first 100")
    );
}

#[test]
fn no_row_is_swallowed_added_or_split_in_silence() {
    let job = |table: &str| Job::case("ea-4-02-s2").with_readings(table);
    refused(job("difference (mg),note\n0.30,draught\n0.31,\"\n0.35,\n0.36,"), "0.31", &["quotation mark"]);
    refused(job("cycle,difference (mg)\n1,0.30\n2,0.36\n# 3,0.9"), "# 3", &["not the number of a cycle"]);
    refused(job("difference (mg),note\n0,31\n0,33"), "0,31", &["decimal comma"]);
    assert_eq!(
        job("cycle;difference (mg);note\n1.;0,25;1.5 h wait\n2.;0,75;").evaluate().comparisons[0].cycles[1]
            .indication_mg,
        0.75
    );
    let listed = Job::example("m1-weight")
        .with("a = [\"F2-20kg\"]\nb = [", "b = [\"F2-20kg\"]\na = [")
        .with("\"ABA\"", "\"RTR\"");
    refused(listed, "readings = [", &["the reference is on side b"]);
}
