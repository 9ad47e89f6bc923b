//! Loggers' files: dropouts, rival columns, dates and headings. All data are simulated.

use ponderal::Status::Warn;

use crate::support::{Folder, Job, Ran, assert_close, repository};
use crate::table_rows::{fault, job, worst};

/// At 21 °C, 45 % and 985 hPa, by an independent calculation.
const DENSITY: f64 = 1.161_967;
const HEADINGS: &str = "Time,Temperature (°C),Humidity (%),Pressure (hPa)";
const AIR: &str = "21.0,45.0,985.0";

fn run(log: impl AsRef<[u8]>, options: &[&str]) -> Ran {
    let folder = Folder::new();
    folder.put("log.csv", log);
    folder.run(&[&["air", "log", "log.csv", "--json"], options].concat())
}

fn sample(name: &str) -> String {
    std::fs::read_to_string(repository("fixtures/faults").join(name)).unwrap()
}

/// Asserts the density of every sample, and gives their number and the first time.
#[track_caller]
fn read(ran: Ran, texts: &[&str]) -> (u64, String) {
    let json = ran.ends(0, texts).json();
    ["min", "max"].iter().for_each(|end| assert_close(json["density_kg_m3"][end].as_f64().unwrap(), DENSITY, 5e-7));
    (json["samples"].as_u64().unwrap(), json["from"].as_str().unwrap().to_owned())
}

/// Twelve samples, five minutes apart.
fn log(headings: &str, cells: impl Fn(usize) -> String) -> String {
    (0..12).fold(headings.to_owned(), |log, row| format!("{log}\n2026-03-24 10:{:02},{}", 5 * row, cells(row)))
}

/// A job of three cycles from 10:02 to 10:06, with this log.
fn logged(log: &str) -> Folder {
    let folder = Job { procedure: sample("dropouts/job.toml"), readings: String::new() }.write();
    folder.put("log.csv", log);
    folder
}

#[test]
fn a_dropout_is_left_out_with_a_warning_and_stops_no_job_that_does_not_need_it() {
    for name in ["zeros", "log", "pressure-zero"] {
        let log = sample(&format!("dropouts/{name}.csv"));
        assert_eq!(read(run(&log, &[]), &["log.dropouts", "line 10"]).0, 11);
        let evaluation = logged(&log).evaluate().unwrap();
        assert_close(evaluation.comparisons[0].cycles[0].air_density_kg_m3.unwrap(), DENSITY, 5e-7);
        assert_eq!(worst(&evaluation, "log.dropouts"), Some(Warn));
    }
    for code in ["0", "-0.0", "-9999", "-999.9", "9999", "6553.5", "NaN", "----", "ERR", "", "E01", "9.9E37", "-40"] {
        for (cells, at) in [("#,45.0,985.0", 0), ("21.0,#,985.0", 5), ("21.0,45.0,#", 11), ("#,#,#", 8)] {
            let log = log(HEADINGS, |row| if row == at { cells.replace('#', code) } else { AIR.to_owned() });
            assert_eq!(read(run(&log, &[]), &["log.dropouts"]).0, 11, "{log}");
        }
    }
    let with_status =
        log(&format!("{HEADINGS},Status"), |row| if row == 4 { ",,,Lost".into() } else { format!("{AIR},") });
    read(run(&with_status, &[]), &["log.dropouts"]);
    let event = with_status.replace(",,,Lost", &format!("{AIR},\n2026-03-24 10:21,,,,Button"));
    assert!(!run(event, &[]).ends(0, &[]).out.contains("log.dropouts"));
    let with_commas = log(HEADINGS, |row| if row == 0 { "-999@9,100.0,999.9" } else { AIR }.to_owned());
    let with_commas = with_commas.replace(',', ";").replace('.', ",").replace('@', ".");
    assert_eq!(read(run(with_commas, &[]), &["`100,0`", "`999,9`"]).0, 11);
    let long = (0..3000).map(|second| {
        format!("\n2026-03-24 10:{:02}:{:02},{}", second / 60, second % 60, if second < 1500 { "0,0,0" } else { AIR })
    });
    assert_eq!(read(run(HEADINGS.to_owned() + &long.collect::<String>(), &[]), &["1500 rows"]).0, 1500);
}

#[test]
fn dropouts_excuse_no_wrong_unit_and_are_not_bridged() {
    run(log(HEADINGS, |_| "21.0,45.0,98.5".to_owned()), &[]).ends(2, &["looks like kPa"]);
    run(log(HEADINGS, |row| format!("{},45.0,985.0", 56 + row)), &[]).ends(2, &["too high"]);
    run(log(HEADINGS, |_| "0,45.0,985.0".to_owned()), &[]).ends(2, &["no value in 12 of 12 rows"]);
    let outage = log(HEADINGS, |row| if (1..5).contains(&row) { "0,0,985.0" } else { AIR }.to_owned());
    assert!(logged(&outage).evaluate().is_err_and(|error| error.to_string().contains("falls in a gap")));
    // These are real where the air comes to them by small steps.
    let dry =
        log("Time,Temperature (°C),Dew point (°C),Pressure (hPa)", |row| format!("21,{},999.9", row as f64 / 10.0));
    assert_eq!(run(dry, &[]).ends(0, &[]).json()["samples"], 12);
}

#[test]
fn a_summary_of_a_log_is_no_sample_in_any_language() {
    let log = log(HEADINGS, |_| AIR.to_owned()) + "\nWastani,25.0,50.0,990.0\n,25.0,50.0,990.0";
    assert_eq!(read(run(log, &[]), &["2 rows with values and no time"]).0, 12);
}

#[test]
fn the_pressure_in_the_room_goes_before_one_at_sea_level() {
    let evaluation = fault("sea-level-pressure/job.toml").unwrap();
    assert_close(evaluation.comparisons[0].cycles[0].air_density_kg_m3.unwrap(), DENSITY, 5e-7);
    assert_close(evaluation.weights[0].conventional_error_mg, 0.281, 5e-4);
    assert_eq!(worst(&evaluation, "input.rival_column"), Some(Warn));

    let two = |headings: &str| log(&format!("Time,Temp (°C),RH,{headings}"), |_| "21,45,1018,985".to_owned());
    for headings in [
        "Pressure (hPa),Absolute pressure (hPa)",
        "Relative Pressure(hPa),ABS Pressure(hPa)",
        "QNH (hPa),QFE (hPa)",
        "Pressure (QNH) [hPa],Pressure (hPa)",
        "Sea-level pressure (hPa),Pressure (hPa)",
        "Luftdruck (hPa),Luftdruck absolut (hPa)",
        "Pression au niveau de la mer (hPa),Pression (hPa)",
        "海面気圧(hPa),現地気圧(hPa)",
        "Baro (hPa),p_abs (hPa)",
    ] {
        read(run(two(headings), &[]), &["input.rival_column"]);
    }
    let unknown = two("Pressure (hPa),Shinikizo (hPa)");
    run(&unknown, &[]).ends(2, &["may be reduced to sea level", "--column \"Shinikizo (hPa)=pressure\""]);
    read(run(&unknown, &["--column", "Shinikizo (hPa)=pressure"]), &[]);
    run(two("Pressure (hPa),Station"), &[]).ends(2, &["they differ"]);
    let only_reduced = log("Time,Temp,RH,Pressure (MSL)\n,°C,%,hPa", |_| "21,45,1018".to_owned());
    run(&only_reduced, &[]).ends(2, &["no pressure"]);
    read(run(&only_reduced, &["--pressure", "985 hPa"]), &["reduced to sea level"]);
}

#[test]
fn a_second_temperature_or_humidity_is_named() {
    for (heading, cell) in
        [("Outdoor temperature (°C)", "5"), ("Probe 2 (%)", "80"), ("Temp out", "5"), ("Offset", "1")]
    {
        let log = log(&format!("{HEADINGS},{heading}"), |_| format!("{AIR},{cell}"));
        read(run(log, &[]), &["input.rival_column", heading]);
    }
    run(log(&format!("{HEADINGS},Raumtemperatur (°C)"), |_| format!("{AIR},23")), &[]).ends(2, &["both", "say which"]);
    let harmless = run(log(&format!("{HEADINGS},Battery (%),Room"), |_| format!("{AIR},80,B12")), &[]);
    assert!(!harmless.ends(0, &[]).out.contains("\"warn\""));
    let mapped = "D,Pressure (hPa),Pressure 2 site (hPa)\n0.3,1018,985\n0.3,1018,985";
    let error = job(mapped, "columns = { D = 'difference (mg)' }").with("ABBA", "difference").try_evaluate();
    assert!(error.is_err_and(|error| error.to_string().contains("they differ")));
}

/// One sample, with these cells for its time.
fn timed(headings: &str, cells: &str) -> String {
    format!("{}\n{cells},{AIR}", HEADINGS.replace("Time", headings))
}

#[test]
fn a_separate_part_of_a_time_or_a_unit_is_read() {
    for (headings, cells) in [
        ("Date,Time,AM/PM", "2026-03-24,01:00:00,PM"),
        ("Time,Half", "2026-03-24 1:00,P"),
        ("Time,", "2026-03-24 1:00,p.m."),
        ("日期,时段,时间", "2026/3/24,下午,1:00"),
        ("Date,Time", "2026-03-24,下午 01:00:00"),
        ("Siku,Saa", "2026-03-24 00:00:00,13:00"),
        ("Date,Time", "2026-03-24,1899-12-30 13:00"),
        ("Pvm,Klo", "24.3.2026,13.00"),
    ] {
        assert_eq!(read(run(timed(headings, cells), &[]), &[]).1, "2026-03-24T13:00:00", "{cells}");
    }
    read(run(timed("Time,Offset", "2026-03-24 13:00,+01:00"), &[]), &["`Offset` names a time zone"]);
    let two_clocks = timed("Time (UTC),Local time", "2026-03-24 12:00,2026-03-24 13:00");
    run(&two_clocks, &[]).ends(2, &["their clocks differ"]);
    assert_eq!(read(run(&two_clocks, &["--column", "Local time=time"]), &[]).1, "2026-03-24T13:00:00");

    let cells = |row| if row < 6 { "69.8,F,45,%RH,98.5,kPa" } else { "21,C,45,%RH,985,hPa" }.to_owned();
    let units = log("Time,Temp,Unit,Humidity,Unit,Pressure,Unit", cells);
    assert_eq!(read(run(units, &["--unit", "°C"]), &["read as the unit"]).0, 12);
}

#[test]
fn times_are_read_as_each_country_writes_them() {
    for (name, first) in [
        ("time-first", "2026-03-24T10:00:00"),
        ("dots", "2026-03-24T13:00:00"),
        ("chinese-pm", "2026-03-24T13:00:00"),
        ("order-in-heading", "2026-03-05T10:00:00"),
    ] {
        assert_eq!(read(run(sample(&format!("times/{name}.csv")), &[]), &[]), (2, first.to_owned()));
    }
    for cell in [
        "2026年3月24日 13時05分00秒",
        "2026年03月24日13:05",
        "26年3月24日 午後1:05",
        "2026. 3. 24. 오후 1:05:00",
        "24/03/2026 1:05:00 p. m.",
        "24/03/2026 1:05:00 CH",
        "24/03/2026 13h05",
        "Di 24.03.2026 13:05 Uhr",
        "2026/03/24(火) 13:05",
        "20260324T130500",
        "24.03.2026 13.05",
        "1:05 PM 3/24/2026",
        "Tue Mar 24 13:05:00 CET 2026",
        "24. März 2026 13:05",
        "24 de marzo de 2026 13:05",
        "24 марта 2026 г. 13:05",
        "24/3/2569 13:05",
        "２０２６/０３/２４ １３：０５",
    ] {
        assert_eq!(read(run(timed("Time", cell), &[]), &[]).1, "2026-03-24T13:05:00", "{cell}");
    }
    assert_eq!(read(run(timed("Time", "24. marraskuuta 2026 13:05"), &[]), &[]).1, "2026-11-24T13:05:00");
}

#[test]
fn a_doubtful_date_is_asked_about_unless_something_settles_it() {
    let short = sample("times/two-digit-year.csv");
    run(&short, &[]).ends(2, &["whether the year comes first", "year-month-day"]);
    assert_eq!(read(run(&short, &["--date-order", "year-month-day"]), &[]).1, "2026-03-24T10:00:00");
    assert_eq!(read(run(&short, &["--date-order", "day-month-year"]), &[]).1, "2024-03-26T10:00:00");
    assert!(logged(&short).evaluate().is_err_and(|error| error.to_string().contains("year comes first")));
    let readings =
        |day: &str| job(&format!("time,difference (mg)\n{day} 10:00,1\n{day} 10:05,2"), "").with("ABBA", "difference");
    assert_eq!(
        readings("26/03/24").evaluate().comparisons[0].cycles[0].time.unwrap().to_string(),
        "2026-03-24 10:00:00"
    );
    assert_eq!(readings("26/03/24").status("readings.times"), Some(Warn));
    assert!(readings("25/03/24").try_evaluate().is_err_and(|error| error.to_string().contains("year comes first")));
    // The job's own date bears out the usual order, and so do days that follow each other.
    assert!(logged(&short.replace("26/03/24", "24/03/26")).evaluate().is_ok());
    assert_eq!(read(run(format!("{}\n25.03.26 00:00,{AIR}", timed("Time", "24.03.26 23:55")), &[]), &[]).0, 2);

    for (headings, cells) in [
        ("Time (yy/mm/dd)", "26/03/05 10:00"),
        ("Date MM-DD-YYYY,Time", "03-05-2026,10:00"),
        ("Datum [TT.MM.JJ],Uhrzeit", "05.03.26,10:00"),
        ("Date (jj/mm/aaaa hh:mm)", "05/03/2026 10:00"),
        ("Date format: m/d/y\nTime", "3/5/26 10:00"),
    ] {
        assert_eq!(read(run(timed(headings, cells), &[]), &[]).1, "2026-03-05T10:00:00", "{headings}");
    }
    read(run(timed("Time (dd/mm/yyyy)", "03/24/2026 10:00"), &[]), &["Its headings say day-month-year"]);
    read(run(timed("Time", "1970-01-01 00:05"), &[]), &["Check the logger's clock"]);
    read(run(timed("Time", "26-Mar-24 10:00"), &[]), &["read with the day first"]);
}

#[test]
fn the_usual_headings_of_many_languages_are_known() {
    for name in ["garbled-degree", "hanwell", "spanish"] {
        assert_eq!(read(run(sample(&format!("headings/{name}.csv")), &[]), &[]).0, 2);
    }
    read(run(sample("headings/spanish.csv").replacen('\n', "\n,ºC,%,hPa\n", 1), &[]), &[]);
    for (headings, code_page) in [
        ("Datum/Uhrzeit;Lufttemperatur [°C];rel. Luftfeuchtigkeit [% r.F.];Luftdruck [hPa]", "windows-1252"),
        ("Horodatage;Température de l'air (°C);Humidité relative (%HR);Pression atmosphérique (hPa)", "windows-1252"),
        ("Data e ora;Temperatura ambiente ºC;Umidità relativa %UR;Pressione mbar", "windows-1252"),
        ("Data/Hora;Temperatura do ar (°C);Umidade (%);Pressão (hPa)", "windows-1252"),
        ("Tijd;Temperatuur (°C);Relatieve luchtvochtigheid (%RV);Luchtdruk (hPa)", "windows-1252"),
        ("Czas;Temperatura [°C];Wilgotność względna [%];Ciśnienie [hPa]", "windows-1250"),
        ("Datum a čas;Teplota (°C);Relativní vlhkost (%);Tlak vzduchu (hPa)", "windows-1250"),
        ("Tid;Temperatur (°C);Luftfuktighet (%);Lufttryck (hPa)", "windows-1252"),
        ("Aika;Lämpötila (°C);Suhteellinen kosteus (%);Ilmanpaine (hPa)", "windows-1252"),
        ("Дата и время;Температура, °С;Отн. влажность, %;Давление, гПа", "windows-1251"),
        ("Tarih Saat;Sıcaklık (°C);Bağıl Nem (%);Basınç (hPa)", "windows-1254"),
        ("时间;温度℃;相对湿度（％ＲＨ）;大气压力hPa", "gbk"),
        ("時間;溫度(℃);濕度(%);氣壓(百帕)", "big5"),
        ("日時;温度【℃】;湿度【％】;気圧【hPa】", "shift_jis"),
        ("일시;온도(℃);상대습도(%);기압(hPa)", "euc-kr"),
        ("วันที่และเวลา;อุณหภูมิ (C);ความชื้นสัมพัทธ์ (%);ความดันบรรยากาศ (hPa)", "windows-874"),
        ("Thời gian;Nhiệt độ (°C);Độ ẩm (%);Áp suất khí quyển (hPa)", "utf-8"),
        ("Waktu;Suhu / Temperature (°C);Kelembapan udara (%);Tekanan udara (㍱)", "utf-8"),
    ] {
        let log = format!("{headings}\n2026-03-24 10:00;21,0;45,0;985,0");
        let encoded = encoding_rs::Encoding::for_label(code_page.as_bytes()).unwrap().encode(&log).0;
        for bytes in [log.as_bytes(), &encoded] {
            let ran = run(bytes, &[]);
            assert!(ran.status == 0 && !ran.out.contains("\"warn\""), "{headings}: {ran:?}");
            read(ran, &[]);
        }
    }
}
