//! The replies of comparators. A line counts as a reading only if all of it fits the protocol.

use super::{Protocol, Trouble};
use crate::quantity::{DecimalMark, Kind, Written, parse_numeral};

/// What asks for a stable reading, and what for the serial number.
pub(super) fn commands(protocol: Protocol) -> (&'static str, &'static str) {
    match protocol {
        Protocol::MettlerAt => ("S", "IDX"),
        Protocol::Sbi => ("\x1bP", "\x1bx2_"),
        Protocol::Radwag => ("S", "NB"),
        Protocol::AandD => ("S", "?SN"),
        _ => ("S", "I4"),
    }
}

/// A stable reading, or `None` for a line that comes before it.
pub(super) fn reading(protocol: Protocol, line: &str) -> Result<Option<Written>, Trouble> {
    let words: Vec<&str> = line.split_whitespace().collect();
    let frame = match (protocol, &words[..]) {
        _ if !line.is_ascii() && !line.contains('µ') => None,
        (Protocol::MtSics | Protocol::MettlerAt | Protocol::Radwag, ["ES" | "ET" | "EL"]) => {
            Some(Err(Trouble::Refused(line.to_owned())))
        }
        (Protocol::MtSics, ["S", "S", value, unit]) | (Protocol::MettlerAt, ["S", value, unit]) => {
            mass("", value, unit)
        }
        (Protocol::MtSics, ["S", "D", _, _]) | (Protocol::MettlerAt, ["SD", _, _]) => Some(Err(Trouble::Unstable)),
        (Protocol::MtSics | Protocol::Radwag, ["S", "I"])
        | (Protocol::MettlerAt, ["SI"])
        | (Protocol::Radwag, ["S", "E"]) => Some(Err(Trouble::Busy)),
        (Protocol::MtSics, ["S", "+"]) | (Protocol::MettlerAt, ["SI+"]) => Some(Err(Trouble::Overload)),
        (Protocol::MtSics, ["S", "-"]) | (Protocol::MettlerAt, ["SI-"]) => Some(Err(Trouble::Underload)),
        (Protocol::Radwag, ["S", "A"]) => Some(Ok(None)),
        (Protocol::Radwag, _) => radwag(line),
        (Protocol::Sbi, _) => sbi(line, &words),
        (Protocol::AandD, _) => a_and_d(line.trim_start_matches('\x06')),
        _ => None,
    };
    frame.unwrap_or_else(|| Err(Trouble::Garbled(line.to_owned())))
}

/// `None` if it is garbled.
type Frame = Option<Result<Option<Written>, Trouble>>;

/// `sign` is one that stands apart from the digits.
fn mass(sign: &str, value: &str, unit: &str) -> Frame {
    let digits = if sign.is_empty() { value.strip_prefix(['-', '+']).unwrap_or(value) } else { value };
    let is_plain = digits.bytes().all(|byte| byte.is_ascii_digit() || b".,".contains(&byte))
        && digits.matches(['.', ',']).count() <= 1;
    let mark = if value.contains(',') { DecimalMark::Comma } else { DecimalMark::Point };
    let mut number = parse_numeral(&format!("{}{value}", sign.trim()), Some(mark))
        .ok()
        .filter(|_| is_plain && ["", " ", "+", "-"].contains(&sign))?;
    // The last digit shows the range, even where it is a zero.
    number.rescale(digits.split_once(['.', ',']).map_or(0, |(_, fraction)| fraction.len() as u32));
    // The t of a troy ounce or a tael that has lost a byte must not pass for a tonne.
    let unit = Kind::Mass.unit(unit).filter(|_| ["g", "mg", "kg", "ug", "µg"].contains(&unit))?;
    Some(Ok(Some(Written::new(number, unit))))
}

fn radwag(line: &str) -> Frame {
    // Some series have one more space after the command.
    let rest = line.get(3 + usize::from(line.len() == 20)..).filter(|rest| rest.len() == 16 && rest.is_ascii())?;
    match (line.get(..3)?.trim_end(), &rest[..1]) {
        ("S" | "SI" | "SU" | "SUI", "?") => Some(Err(Trouble::Unstable)),
        ("S" | "SI" | "SU" | "SUI", "^") => Some(Err(Trouble::Overload)),
        ("S" | "SI" | "SU" | "SUI", "v") => Some(Err(Trouble::Underload)),
        ("S", " ") if &rest[1..2] == " " && &rest[12..13] == " " => {
            mass(&rest[2..3], rest[3..12].trim_start(), rest[13..].trim_end())
        }
        _ => None,
    }
}

fn sbi(line: &str, words: &[&str]) -> Frame {
    match words {
        ["High"] | ["Stat", "High" | "H"] => return Some(Err(Trouble::Overload)),
        ["Low"] | ["Stat", "Low" | "L"] => return Some(Err(Trouble::Underload)),
        ["Cal.Ext." | "Cal.Int."] | ["Stat", "C" | "Cal.Ext." | "Cal.Int."] => return Some(Err(Trouble::Busy)),
        _ if line.to_uppercase().contains("ERR") => return Some(Err(Trouble::Refused(words.join(" ")))),
        // A printout may start with the date and time, and give the tare before the net value.
        ["T" | "T1" | "T2", ..] => return Some(Ok(None)),
        _ if line.contains(':') => return Some(Ok(None)),
        _ => {}
    }
    let (label, frame) = line
        .split_at_checked(line.len().checked_sub(14)?)
        .filter(|_| line.is_ascii() && [14, 20].contains(&line.len()))?;
    // A last digit in brackets is not legally verified, but belongs to the value.
    let value = frame[1..11]
        .strip_suffix(' ')
        .map(str::to_owned)
        .or_else(|| Some(frame[1..11].strip_suffix(']')?.replacen('[', "", 1)))?;
    match (label.trim_end(), frame[11..].trim_end()) {
        ("G" | "G#", _) => Some(Ok(None)),
        ("" | "N", "") => mass(&frame[..1], value.trim_start(), "g").and(Some(Err(Trouble::Unstable))),
        ("" | "N", unit) => mass(&frame[..1], value.trim_start(), unit),
        _ => None,
    }
}

/// The value of a line that is labelled as gross, which counts if there is neither a tare nor a net value.
pub(super) fn gross(protocol: Protocol, line: &str) -> Option<Result<Option<Written>, Trouble>> {
    line.strip_prefix('G')
        .and_then(|rest| rest.get(5..))
        .filter(|_| protocol == Protocol::Sbi)
        .map(|frame| reading(protocol, frame))
}

/// Whether the line gives a tare that is not plainly zero.
pub(super) fn is_tare(protocol: Protocol, line: &str) -> bool {
    let is_zero = |frame| matches!(reading(protocol, frame), Ok(Some(tare)) if tare.number.is_zero());
    protocol == Protocol::Sbi
        && matches!(line.split_whitespace().next(), Some("T" | "T1" | "T2"))
        && !line.get(6..).is_some_and(is_zero)
}

fn a_and_d(line: &str) -> Frame {
    match line.split_at_checked(3).unwrap_or((line, "")) {
        ("", _) => Some(Ok(None)),
        ("EC,", "E02") => Some(Err(Trouble::Busy)),
        ("EC,", _) => Some(Err(Trouble::Refused(line.to_owned()))),
        // Its 9999999E+19 would pass for a number.
        ("OL,", rest) => Some(Err(if rest.starts_with('-') { Trouble::Underload } else { Trouble::Overload })),
        ("US,", _) => Some(Err(Trouble::Unstable)),
        ("ST,", rest) if rest.len() == 12 && rest.is_ascii() && rest.starts_with(['+', '-']) => {
            mass(&rest[..1], &rest[1..9], rest[9..].trim_start())
        }
        _ => None,
    }
}

/// The serial number in a reply, or for a Mettler AT the label that its user stored.
pub(super) fn serial(protocol: Protocol, line: &str) -> Option<String> {
    let serial = match protocol {
        Protocol::MtSics => line.strip_prefix("I4 A ")?,
        Protocol::Radwag => line.strip_prefix("NB A ")?,
        Protocol::AandD => line.trim_start_matches('\x06').strip_prefix("SN,")?,
        // These are free text, so only what is no other reply counts.
        _ => Some(line).filter(|line| {
            !line.contains('=') && matches!(reading(protocol, line), Err(Trouble::Garbled(_)))
                || line.starts_with("Ser")
        })?,
    };
    Some(serial.trim().trim_matches('"').to_owned())
        .filter(|serial| !serial.is_empty() && !serial.contains(char::is_control))
}
