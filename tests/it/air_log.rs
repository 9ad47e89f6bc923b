//! `ponderal air log`, and a log as the air of a comparison.

use calamine::{Data, Reader};
use serde_json::Value;

use crate::air::has;
use crate::laboratory::{KILOGRAM, Lab};
use crate::support::{Folder, Ran, assert_close, repository};

const HEADINGS: &str = "time,temperature (°C),pressure (hPa),humidity (%)";

fn run(log: impl AsRef<[u8]>, options: &[&str]) -> Ran {
    let folder = Folder::new();
    folder.put("log.csv", log);
    folder.run(&[&["air", "log", "log.csv", "--json"], options].concat())
}

fn summary(log: impl AsRef<[u8]>, options: &[&str]) -> Value {
    run(log, options).ends(0, &[]).json()
}

/// A sample every ten minutes from midnight.
fn log(count: usize, air: impl Fn(usize) -> (f64, f64, f64)) -> String {
    let row = |sample: usize| {
        format!(
            "\n2026-03-{} {:02}:{}0,{},{},{}",
            24 + sample / 144,
            sample / 6 % 24,
            sample % 6,
            air(sample).0,
            air(sample).1,
            air(sample).2
        )
    };
    HEADINGS.to_owned() + &(0..count).map(row).collect::<String>()
}

#[test]
fn wangs_table_gives_its_densities_and_the_effect_of_co2() {
    let table = std::fs::read_to_string(repository("fixtures/air/wang-table-1.csv")).unwrap();
    let rows = table.lines().skip(1).enumerate().map(|(minute, line)| format!("\n2010-03-24 13:2{minute},{line}"));
    let found =
        summary(rows.fold("time,t (°C),RH (%),Pa (hPa),CO₂ (ppm),x,y,z".to_owned(), |log, row| log + &row), &[]);
    assert_eq!(found["samples"], 10);
    // The paper's column lies 7e-6 kg/m³ below the formula.
    has(&found, "/density_kg_m3/min", 1.187_154 + 7e-6, 1.5e-6);
    has(&found, "/density_kg_m3/max", 1.187_418 + 7e-6, 1.5e-6);
    // 537.4 ppm more add 12.011 g/mol each to 28.965 g/mol, in air that is 98.9 % dry by moles.
    has(&found, "/co2_effect_kg_m3/max", 1.1872 * 537.4e-6 * 12.011 / 28.965 * 0.9934, 1e-6);
}

#[test]
fn correlation_changes_the_u_of_the_variation() {
    let found = summary(log(3, |sample| (19.9 + 0.1 * sample as f64, 1013.25, 53.0 - 3.0 * sample as f64)), &[]);
    has(&found, "/correlation/temperature_humidity", -1.0, 1e-9);
    has(&found, "/u_variation_kg_m3", 4.428e-4 - 3.141e-4, 2e-7);
    has(&found, "/u_variation_uncorrelated_kg_m3", 4.428e-4_f64.hypot(3.141e-4), 2e-7);
}

#[test]
fn a_step_of_one_kelvin_breaks_each_class_for_as_long_as_its_limits_say() {
    let classes =
        summary(log(288, |sample| (if sample < 72 { 20.0 } else { 21.0 }, 1000.0, 50.0)), &[])["classes"].clone();
    let resumes = |class: usize| classes[class]["periods"][1]["from"].as_str();
    // E1 allows 0.5 K in 12 h, E2 0.7 K in 1 h and 1 K in 12 h, and F1 1.5 K in 1 h.
    assert_eq!([resumes(0), resumes(1), resumes(2)], [Some("2026-03-25T00:00:00"), Some("2026-03-24T13:00:00"), None]);
    assert_eq!(classes[0]["periods"][0]["to"], "2026-03-24T11:50:00");
    has(&classes, "/0/share_percent", 75.0, 1e-9);
}

#[test]
fn loggers_forms_give_the_same_samples() {
    let clean = summary(format!("{HEADINGS}\n2026-03-13 12:30,20,1000.5,50\n2026-03-13 13:30,25,1001.5,40"), &[]);
    for (log, options) in [
        (
            "Date;Time;Feuchte;Temperatur;Luftdruck\r;;%rF;°C;Pa\r13.03.2026;12:30;50,0;20,0;100.050\r13.03.2026;13:30;40,0;25,0;100.150\rMittelwert;;45;22,5;100.100",
            &[][..],
        ),
        (
            "\"Plot: 1\"\n#,\"Date Time, GMT-08:00\",\"Temp, °F (S/N: 1, 2)\",\"RH, % (S/N: 1)\",Baro kPa,Event\n1,03/13/26 12:30:00 PM,68,50,100.05,\n2,03/13/26 12:31:00 PM, , , ,Logged\n3,03/13/26 01:30:00 PM,77,40,100.15,",
            &[],
        ),
        (
            "Temperature = °C\n[#H]\nTimestamp\tTemperature\tRH%\tp_mbar\n[#D]\n13 Mar 2026 13:30\t25\t40\t1001.5\n13 Mar 2026 12:30\t20\t50\t1000.5",
            &[],
        ),
        (
            "Time,No.1,No.2,No.3\n,hPa,°C,%\n2026-03-13T12:30:00Z,1000.5,20,50\n2026-03-13T13:00:00Z,1001,NaN,45\n2026-03-13T13:30:00Z,\"1,001.5\",25,40",
            &[],
        ),
        (
            "When,In,Out,Wet,Baro\n20260313 12:30,20,3,50,1000.5\n20260313 13:30,25,4,40,1001.5",
            &["--column", "In=temperature", "--column", "Wet=humidity", "--unit", "°C", "--unit", "hPa"],
        ),
    ] {
        let found = summary(log, options);
        assert_eq!(
            [&found["samples"], &found["from"], &found["to"]],
            [&clean["samples"], &clean["from"], &clean["to"]],
            "{log}"
        );
        has(&found, "/density_kg_m3/mean", clean["density_kg_m3"]["mean"].as_f64().unwrap(), 1e-12);
    }
}

#[test]
fn what_a_log_leaves_open_is_asked_for() {
    for (log, cause, options) in [
        ("time,temp (°C),RH\n2026-03-24 10:00,20,50", "--pressure", &["--pressure", "1000 hPa"][..]),
        ("time,temp,RH,p (hPa)\n2026-03-24 10:00,20,50,1000", "no unit", &["--unit", "°C"]),
        (
            "time,temp (°C),RH,p (hPa)\n03/04/2026 10:00,20,50,1000",
            "day or the month",
            &["--date-order", "day-month-year"],
        ),
        (
            "time,T1 (°C),T2 (°C),RH,p (hPa)\n2026-03-24 10:00,20,21,50,1000",
            "both `T1",
            &["--column", "T2=temperature"],
        ),
    ] {
        run(log, &[]).ends(2, &[cause]);
        assert_eq!(summary(log, options)["samples"], 1);
    }
    run(log(2, |_| (20.0, 1000.0, 0.45)), &[]).ends(2, &["fraction"]);
    run(log(900, |_| (20.0, 1000.0, 50.0)).replace("03-26 01:00,20", "03-26 01:00,-999"), &[])
        .ends(0, &["`-999` on line 296"]);
    run(log(2, |_| (20.0, 1000.0, 50.0)), &["--pressure", "990 hPa"]).ends(2, &["its own pressure"]);
}

#[test]
fn rows_of_several_sensors_are_not_mixed_and_an_alarm_is_no_summary() {
    let rooms = |corridor: f64| format!("{HEADINGS}\n2026-03-24 10:00,{corridor},1000,50\n2026-03-24 10:00,20,1000,50");
    run(rooms(24.0), &[]).ends(2, &["several sensors"]);
    run(rooms(20.1), &[]).ends(0, &["log.repeats"]);
    let alarms =
        format!("room,{HEADINGS},alarm\nLab,2026-03-24 10:00,20,1000,50,\nLab,2026-03-24 10:10,26,1000,50,MAX");
    assert_eq!(summary(alarms, &[])["samples"], 2);
}

#[test]
fn the_empty_cells_of_a_failed_sensor_are_told_and_never_bridged() {
    let with_co2 = |works: &dyn Fn(usize) -> bool| {
        let row = |minute| format!("\n2026-03-24 10:{minute:02},20,1000,50,{}", if works(minute) { "450" } else { "" });
        format!("{HEADINGS},co2 (ppm){}", (0..60).map(row).collect::<String>())
    };
    let outage = with_co2(&|minute| !(20..40).contains(&minute));
    let found = run(&outage, &[]).ends(0, &["`co2 (ppm)` has no value in 20 of 60 rows"]).json();
    assert_eq!((&found["samples"], &found["gaps"]), (&40.into(), &1.into()));
    assert_eq!(summary(with_co2(&|minute| minute % 10 == 0), &[])["samples"], 6);
    for log in [with_co2(&|_| false), with_co2(&|minute| [0, 17, 59].contains(&minute))] {
        run(&log, &[]).ends(2, &["too few rows", "--column \"co2 (ppm)=\""]);
        assert_eq!(summary(&log, &["--column", "co2 (ppm)="])["samples"], 60);
    }
}

#[test]
fn the_order_of_day_and_month_may_show_only_far_down() {
    let rows = (0..20_000)
        .map(|minute| format!("\n3/{}/2026 {}:{:02},20,1000,50", 1 + minute / 1440, minute / 60 % 24, minute % 60));
    let found = summary(HEADINGS.to_owned() + &rows.collect::<String>(), &[]);
    assert_eq!((&found["from"], &found["gaps"]), (&"2026-03-01T00:00:00".into(), &0.into()));
}

#[test]
fn exports_hold_real_numbers_and_dates_and_read_back() {
    let folder = Folder::new();
    folder.put("log.csv", log(4, |sample| (20.0, 1013.25, 50.0 + sample as f64)));
    let first = folder
        .run(&["air", "log", "log.csv", "--json", "--export", "out.xlsx", "--export", "out.csv", "--chart", "log.svg"])
        .ends(0, &[])
        .json();
    let sheet = calamine::open_workbook_auto(folder.path("out.xlsx")).unwrap().worksheet_range("log").unwrap();
    assert!(matches!(sheet[(1, 0)], Data::DateTime(time) if time.as_f64() == 46_105.0));
    assert!(matches!(sheet[(1, 4)], Data::Float(density) if (density - 1.199_313_9).abs() < 1e-7));
    for name in ["out.xlsx", "out.csv"] {
        assert_eq!(folder.run(&["air", "log", name, "--json"]).json(), first);
    }
}

#[test]
fn each_cycle_takes_the_air_at_its_own_time() {
    let lab = Lab::new();
    let rising = log(150, |sample| (20.0, 990.0 + sample as f64 / 10.0, 50.0));
    let (first, second) = rising.split_at(rising.find("\n2026-03-25").unwrap());
    lab.put("procedures/2026-03-24.csv", first);
    lab.put("procedures/2026-03-25.csv", format!("{HEADINGS}{second}"));
    let weigh = |times: [&str; 2]| {
        lab.put(
            "procedures/kilogram.csv",
            format!("time,A1 (mg),B1 (mg),B2 (mg),A2 (mg)\n{},0,-92,-92,0\n{},0,-93,-93,0", times[0], times[1]),
        )
    };
    lab.append(KILOGRAM, "air = { log = '{date}.csv' }");
    weigh(["23:35", "23:55"]);
    let cycles = lab.json(&["run", KILOGRAM])["comparisons"][0]["cycles"].clone();
    // At 1004.15 and 1004.35 hPa. The density is 1.1993139 kg/m³ at 1013.25 hPa, and moves by 1.18923e-5 per Pa.
    for (cycle, hpa) in [(0, 1004.15), (1, 1004.35)] {
        assert_close(
            cycles[cycle]["air_density_kg_m3"].as_f64().unwrap(),
            1.199_313_9 + 1.18923e-3 * (hpa - 1013.25),
            3e-7,
        );
    }
    lab.certificate(&["issue", KILOGRAM, "--deviation", "Two cycles"]);
    weigh(["2026-03-25 00:45", "2026-03-25 00:55"]);
    lab.run(&["run", KILOGRAM]).ends(2, &["00:55:00 is outside the air log"]);
    lab.put("procedures/2026-03-24.csv", first.replacen("time", "time (UTC+2)", 1));
    weigh(["10:05:00+02:00", "10:25:00+0200"]);
    lab.run(&["run", KILOGRAM]).ends(0, &[]);
    weigh(["10:05:00Z", "10:25:00Z"]);
    lab.run(&["run", KILOGRAM]).ends(2, &["different time zones"]);
    weigh(["10:05", "10:25"]);
    lab.put(
        "procedures/2026-03-24.csv",
        first.lines().filter(|line| !line.contains(" 10:")).collect::<Vec<_>>().join("\n"),
    );
    lab.run(&["run", KILOGRAM]).ends(2, &["falls in a gap"]);
    lab.put("procedures/kilogram.csv", "A1 (mg),B1 (mg),B2 (mg),A2 (mg)\n0,-92,-92,0\n0,-93,-93,0");
    lab.run(&["run", KILOGRAM]).ends(2, &["no times"]);
    assert_eq!(lab.clean_audit(), 1);
}
