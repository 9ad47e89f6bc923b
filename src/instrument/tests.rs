//! The frames of the makers' manuals and of public drivers, on a mock instrument.

use std::io::{Read, Write};
use std::net::TcpListener;
use std::time::Duration;

use proptest::prelude::*;

use super::Protocol::*;
use super::Trouble::*;
use super::*;
use crate::air::Measurand;
use crate::quantity::to_f64;

type Script = Vec<(&'static str, String)>;

/// Answers each request of the script in turn, and leaves any other unanswered. A `~` in a reply is a pause.
fn serve(wire: &mut (impl Read + Write), script: &mut Script) {
    let (mut heard, mut byte) = (String::new(), [0]);
    while !script.is_empty() && wire.read_exact(&mut byte).is_ok() {
        heard.push(byte[0].into());
        if heard.ends_with(script[0].0) {
            for (index, part) in script.remove(0).1.split('~').enumerate() {
                std::thread::sleep(Duration::from_millis(if index > 0 { 900 } else { 0 }));
                wire.write_all(part.as_bytes()).unwrap();
            }
            heard.clear();
        }
    }
}

fn over_tcp(mut script: Script) -> Route {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let route = Route::Tcp(listener.local_addr().unwrap().to_string());
    std::thread::spawn(move || {
        while !script.is_empty() {
            let mut stream = listener.accept().unwrap().0;
            serve(&mut stream, &mut script);
            let _ = std::io::copy(&mut stream, &mut std::io::sink());
        }
    });
    route
}

#[cfg(unix)]
fn over_terminal(mut script: Script) -> Route {
    use serialport::SerialPort;
    let (mut instrument, ours) = serialport::TTYPort::pair().unwrap();
    let route =
        Route::Serial { port: ours.name().unwrap(), baud: 2400, framing: "7E1".to_owned(), handshake: Handshake::None };
    instrument.set_timeout(Duration::from_secs(20)).unwrap();
    std::thread::spawn(move || {
        serve(&mut instrument, &mut script);
        std::thread::sleep(Duration::from_secs(20));
        drop(ours);
    });
    route
}

/// Runs a test over each kind of link, side by side.
fn on_each_link(protocol: Protocol, script: &Script, serial: Option<&str>, test: impl Fn(Driver) + Sync) {
    let format = LineFormat::parse("{pressure hPa} {temperature °C} {humidity %} {}");
    #[cfg(unix)]
    let routes = [over_tcp(script.clone()), over_terminal(script.clone())];
    #[cfg(not(unix))]
    let routes = [over_tcp(script.clone())];
    let driver = |route| {
        Driver::new(
            Connection {
                protocol,
                route,
                settle: Duration::ZERO,
                timeout: Duration::from_millis(1500),
                request: Some("SEND\r\n".to_owned()),
                format: format.clone(),
            },
            serial.map(str::to_owned),
        )
    };
    std::thread::scope(|scope| routes.map(driver).into_iter().for_each(|driver| _ = scope.spawn(|| test(driver))));
}

fn frame(text: &str) -> String {
    text.replace('·', " ").replace('|', "\r\n") + "\r\n"
}

/// Each reply, with its value in mg or its trouble. An empty text in a trouble stands for any.
fn weighs(
    protocol: Protocol,
    [ask, name]: [&'static str; 2],
    (reply, serial): (&str, &str),
    replies: &[(&str, Result<f64, Trouble>)],
) {
    let script =
        [(name, frame(reply))].into_iter().chain(replies.iter().map(|(reply, _)| (ask, frame(reply)))).collect();
    on_each_link(protocol, &script, Some(serial), |mut driver| {
        for (reply, expected) in replies {
            let found = driver.weigh(0.0).map(|written| to_f64(written.base)).map_err(|trouble| match trouble {
                Garbled(_) => Garbled(String::new()),
                Refused(_) => Refused(String::new()),
                other => other,
            });
            assert_eq!(&found, expected, "{reply}");
        }
        assert!(driver.serial.unwrap().contains(serial));
    });
}

const GARBLED: Result<f64, Trouble> = Err(Garbled(String::new()));
const REFUSED: Result<f64, Trouble> = Err(Refused(String::new()));

#[test]
fn mt_sics() {
    weighs(
        MtSics,
        ["S\r\n", "I4\r\n"],
        ("I4·A·\"B123456789\"", "B123456789"),
        &[
            // The second line is a press of the print key, which must not answer the next request.
            ("S·S·····100.00·g|S·S·····999.00·g", Ok(1e5)),
            ("S·S····-0.0082·g", Ok(-8.2)),
            ("S·D····-0.0082·g", Err(Unstable)),
            ("S·I", Err(Busy)),
            ("S·+", Err(Overload)),
            ("S·-", Err(Underload)),
            ("ET", REFUSED),
            ("T·S·····100.00·g", GARBLED),
            ("S·S·····1?0.00·g", GARBLED),
            ("S·S·····100.00·ct", GARBLED),
            ("S·S·····100.00·mg", Err(UnitChanged { was: "g", now: "mg" })),
            ("S·S·······0.01·g", Ok(10.0)),
        ],
    );
}

#[test]
fn mettler_at() {
    weighs(
        MettlerAt,
        ["S\r\n", "IDX\r\n"],
        ("AT106-1", "AT106-1"),
        &[
            ("S····10.000012·g", Ok(10_000.012)),
            ("SD···10.000015·g", Err(Unstable)),
            ("SI", Err(Busy)),
            ("SI+", Err(Overload)),
            ("SI-", Err(Underload)),
            ("EL", REFUSED),
            ("S·S·····100.00·g", GARBLED),
        ],
    );
}

#[test]
fn sartorius_sbi() {
    weighs(
        Sbi,
        ["\x1bP\r\n", "\x1bx2_\r\n"],
        ("SerNo.·0037402012", "37402012"),
        &[
            ("+···123.56·g··", Ok(123_560.0)),
            ("N·····-···123,56·g··", Ok(-123_560.0)),
            ("+··123.5[6]g··", Ok(123_560.0)),
            ("-···0.0012····", Err(Unstable)),
            ("······High····", Err(Overload)),
            ("Stat········L·······", Err(Underload)),
            ("···Err·123····", REFUSED),
            ("Stat·····ERR·123····", REFUSED),
            ("···Cal.Int.···", Err(Busy)),
            ("23.56·g··", GARBLED),
            ("G·····+····30.00·g··", Ok(30_000.0)),
            ("G·····+····30.00·g··|T·····+·····0.00·g··", Ok(30_000.0)),
            ("20.03.2026·10:15|G#····+····30.00·g··|T·····+····10.00·g··|N·····+····20.00·g··", Ok(20_000.0)),
            ("+111.25507·mg·", Err(UnitChanged { was: "g", now: "mg" })),
            ("G·····+····30.00·g··", Err(NoNet)),
        ],
    );
}

#[test]
fn radwag() {
    weighs(
        Radwag,
        ["S\r\n", "NB\r\n"],
        ("NB·A·\"692670\"", "692670"),
        &[
            ("S·A|S····-······8.5·g··", Ok(-8500.0)),
            ("S·A|S·····-······8.5·g··", Ok(-8500.0)),
            ("SI·?·······18.5·kg·", Err(Unstable)),
            ("SUI?·-···58.237·kg·", Err(Unstable)),
            ("S·A|S·E", Err(Busy)),
            ("S··^········0.0·g··", Err(Overload)),
            ("SI·········18.5·g··", GARBLED),
            ("ES", REFUSED),
        ],
    );
}

#[test]
fn a_and_d() {
    weighs(
        AandD,
        ["S\r\n", "?SN\r\n"],
        ("SN,6A7609446·", "6A7609446"),
        &[
            ("\x06|ST,+03142.06··g", Ok(3_142_060.0)),
            ("US,-00295.87··g", Err(Unstable)),
            ("OL,+9999999E+19", Err(Overload)),
            ("OL,-9999999E+19", Err(Underload)),
            ("EC,E02", Err(Busy)),
            ("EC,E01", REFUSED),
            ("QT,+00000012·PC", GARBLED),
            ("ST,+0312.06··g", GARBLED),
            ("", Err(NoReading)),
        ],
    );
}

#[test]
fn another_instrument_is_refused() {
    on_each_link(MtSics, &vec![("I4\r\n", frame("I4·A·\"B2\""))], Some("B21"), |mut driver| {
        assert!(matches!(driver.weigh(0.0), Err(Stranger { .. })))
    });
}

#[test]
fn a_coarse_frame_is_refused_and_settles_no_unit() {
    let replies = ["ST,+0000.000··g", "ST,+0000.012··g", "ST,+000000.0·mg", "ST,+00000.00·mg", "ST,-0000.120·mg"];
    let script = [("?SN\r\n", frame("SN,1"))].into_iter().chain(replies.map(|reply| ("S\r\n", frame(reply)))).collect();
    on_each_link(AandD, &script, None, |mut driver| {
        let coarse = |digit| Err(Coarse { digit, readability: 0.01 });
        let found = replies.map(|_| driver.weigh(0.01).map(|written| to_f64(written.base)));
        assert_eq!(found, [coarse(1.0), coarse(1.0), coarse(0.1), Ok(0.0), Ok(-0.12)]);
    });
}

#[test]
fn neither_a_tare_nor_a_gross_value_passes_for_the_net_value() {
    let script = vec![
        ("\x1bx2_\r\n", frame("123") + "T     "),
        ("\x1bP\r\n", frame("+···100.00·g··|N·····+·····0.52·g··") + "\x06"),
        ("\x1bP\r\n", frame("N·····+·····0.53·g··")),
        ("\x1bP\r\n", frame("G·····+···223.56·g··|T·····+···100.00·g··|~N·····+···123.56·g··")),
        // The time runs out within this line.
        ("\x1bP\r\n", "T     ".to_owned()),
        ("\x1bP\r\n", frame("+···100.00·g··|N·····+·····0.54·g··")),
        ("\x1bP\r\n", frame("G·····+···223.56·g··|T·····+···100.00·g··")),
    ];
    on_each_link(Sbi, &script, None, |mut driver| {
        let found = [(); 6].map(|()| driver.weigh(0.0).map(|written| to_f64(written.base)));
        assert_eq!(
            found,
            [Ok(520.0), Ok(530.0), Ok(123_560.0), Err(Garbled("T     ".to_owned())), Ok(540.0), Err(NoNet)]
        );
    });
}

#[test]
fn a_station_that_sends_by_itself_has_the_whole_timeout_for_a_line() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let route = Route::Tcp(listener.local_addr().unwrap().to_string());
    std::thread::spawn(move || {
        let mut stream = listener.accept().unwrap().0;
        for line in ["50\r\n", "450\r\n", "460\r\n"] {
            std::thread::sleep(Duration::from_millis(1200));
            stream.write_all(line.as_bytes()).unwrap();
        }
    });
    let (format, timeout) = (LineFormat::parse("{co2 ppm}"), Duration::from_secs(2));
    let mut driver =
        Driver::new(Connection { protocol: Line, route, settle: Duration::ZERO, timeout, request: None, format }, None);
    assert_eq!([(); 2].map(|()| driver.sample(&[]).unwrap()[&Measurand::Co2]), [450.0, 460.0]);
}

#[test]
fn air_stations() {
    let all = [Measurand::Temperature, Measurand::Pressure, Measurand::Humidity];
    let ptu300 = vec![
        ("*9900SN\r\n", frame("*9900SN|K1510011")),
        ("SEND\r\n", frame(">SEND|P=·1013.2·hPa·T=·68.0·'F·RH=·14.98%RH") + ">"),
        ("SEND\r\n", frame("P=·****.*·hPa·T=·31.1·'C·RH=·38.3·%RH")),
    ];
    let ithx = vec![
        ("*SRTC\r", "19.3\r".to_owned()),
        ("*SRH\r", "45.0\r".to_owned()),
        ("*SRTC\r", "Serial Time Out\r\r".to_owned()),
    ];
    for (protocol, script, wanted, expected) in [
        (Ptu300, ptu300, &all[..], &[20.0, 101_320.0, 14.98][..]),
        (Ithx, ithx, &[all[0], all[2]], &[19.3, 45.0]),
        (
            Thb,
            vec![
                ("THB.CURR\r\n", frame("<P=1002.31><D=1.18><H=45.2><T=20.15>")),
                ("THB.CURR\r\n", frame("<T=20.15><H=45.2><P=10")),
            ],
            &all,
            &[20.15, 100_231.0, 45.2],
        ),
        (
            Line,
            vec![("SEND\r\n", frame("1025.410··19.19··57.83·K1510011")), ("SEND\r\n", frame("19.19··57.83·K1510011"))],
            &all,
            &[19.19, 102_541.0, 57.83],
        ),
    ] {
        on_each_link(protocol, &script, Some("K1510011"), |mut driver| {
            assert_eq!(driver.sample(wanted).unwrap().into_values().collect::<Vec<_>>(), expected);
            let trouble = driver.sample(wanted).unwrap_err();
            assert!(
                matches!((protocol, &trouble), (Ptu300, NoValue(_)) | (Ithx | Thb | Line, Garbled(_))),
                "{trouble}"
            );
        });
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(3000))]

    #[test]
    fn no_line_makes_a_parser_panic(line in "(S|SI|ST,|N|G)?[ 0-9.,+\\-\\[\\]gµÿ=<>PT?]{0,22}") {
        for (_, protocol) in Protocol::NAMES {
            let _ = (frames::reading(protocol, &line), frames::gross(protocol, &line), frames::serial(protocol, &line), frames::is_tare(protocol, &line));
        }
        let _ = (stations::ptu300(&line), stations::thb(&line), LineFormat::parse("P={pressure hPa},{}").unwrap().read(&line));
    }
}

#[test]
fn a_frame_that_has_lost_its_start_is_no_reading() {
    for (protocol, whole) in [
        (MtSics, "S S     100.00 g"),
        (MettlerAt, "S    10.000012 g"),
        (Sbi, "-   123.56 g  "),
        (Radwag, "S    -      8.5 g  "),
        (AandD, "ST,-03142.06  g"),
    ] {
        assert!(matches!(frames::reading(protocol, whole), Ok(Some(_))));
        (1..whole.len())
            .for_each(|cut| assert!(!matches!(frames::reading(protocol, &whole[cut..]), Ok(Some(_))), "{whole} {cut}"));
    }
}
