//! What a balance sends when its print key is pressed. A cell counts as such only if every word of it is known.
//!
//! A spreadsheet or a terminal has often changed the spacing, so this goes by words, and not by places in a frame.

use crate::error::Misread;

/// Before or after a value that is stable and net.
const NET: [&str; 5] = ["N", "NT", "NET", "NETTO", "N1"];
const STABLE: [&str; 6] = ["S", "ST", "SI", "SU", "SUI", "WT"];
const GROSS: [&str; 6] = ["G", "G#", "GS", "B", "GROSS", "BRUTTO"];
const TARE: [&str; 7] = ["T", "T1", "T2", "TR", "PT", "TARE", "TARA"];
const UNSTABLE: [&str; 6] = ["D", "SD", "US", "U", "?", "*"];
const OUT_OF_RANGE: [&str; 5] = ["OL", "UL", "E", "^", "V"];
/// Whole lines that stand in place of a value, without their spaces.
const STATES: [&str; 24] = [
    "S+",
    "S-",
    "SI",
    "SI+",
    "SI-",
    "S^",
    "SV",
    "SE",
    "ES",
    "EL",
    "ET",
    "H",
    "L",
    "HH",
    "LL",
    "HIGH",
    "LOW",
    "OL",
    "UL",
    "OVERLOAD",
    "UNDERLOAD",
    "--",
    "CAL.EXT.",
    "CAL.INT.",
];
const UNITS: [&str; 5] = ["g", "mg", "kg", "ug", "µg"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Label {
    None,
    Net,
    Gross,
    Tare,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Printed {
    /// Such as `-0.012 g`.
    Stable(String, Label),
    Unstable,
    /// An overload, an underload or an error.
    NoValue,
}

/// The value in a balance's line, or why that is no reading. `None` if the text is no such line.
pub(crate) fn printed_value(text: &str) -> Option<Result<String, Misread>> {
    let printed = Printed::read(text)?;
    match (printed.misread(text), printed) {
        (Some(misread), _) => Some(Err(misread)),
        (None, Printed::Stable(value, _)) => Some(Ok(value)),
        (None, _) => None,
    }
}

impl Printed {
    pub fn read(text: &str) -> Option<Printed> {
        let text = text.trim_matches(|c: char| c.is_control() || c.is_whitespace());
        let packed: String = text.split_whitespace().collect::<String>().to_uppercase();
        let is_error = ["OL,", "EC,", "ERR"].iter().any(|start| packed.starts_with(start)) || text.starts_with("Stat ");
        if is_error || packed.ends_with(".ERR") || STATES.contains(&packed.as_str()) {
            return Some(Printed::NoValue);
        }
        let Line { sign, digits, unit, words } = Line::split(text)?;
        let has = |known: &[&str]| words.iter().any(|word| known.contains(&word.as_str()));
        let known = [&NET[..], &STABLE, &GROSS, &TARE, &UNSTABLE, &OUT_OF_RANGE].concat();
        if words.iter().any(|word| !known.contains(&word.as_str())) {
            return None;
        } else if unit.is_none() && (words.is_empty() || !digits.contains(['.', ','])) {
            // A bare number is just that, and `B 1` is a heading.
            return None;
        }
        let label = match () {
            () if has(&TARE) => Label::Tare,
            () if has(&GROSS) => Label::Gross,
            () if has(&NET) => Label::Net,
            () => Label::None,
        };
        Some(match unit {
            _ if has(&OUT_OF_RANGE) => Printed::NoValue,
            // Sartorius and Kern mark an unstable value only by leaving its unit out.
            Some(unit) if !has(&UNSTABLE) => Printed::Stable(format!("{sign}{digits} {unit}"), label),
            _ => Printed::Unstable,
        })
    }

    /// Why it is no reading, if it is none.
    pub(super) fn misread(&self, text: &str) -> Option<Misread> {
        let what = match self {
            Printed::Stable(_, Label::Tare) => "a tare",
            Printed::Stable(..) => return None,
            Printed::Unstable => "a value that the balance marks as unstable",
            Printed::NoValue => "how a balance reports an overload, an underload or an error",
        };
        Some(Misread::new(
            format!("`{text}` is {what}, and no reading"),
            "remove it if that load was read again. If not, exclude its cycle, or weigh again",
        ))
    }
}

/// A value, and the words around it.
struct Line<'t> {
    sign: &'static str,
    digits: String,
    unit: Option<&'t str>,
    /// In upper case.
    words: Vec<String>,
}

impl Line<'_> {
    fn split(text: &str) -> Option<Line<'_>> {
        // A balance may number its lines.
        let unnumbered = text.trim_start_matches(|c: char| c.is_ascii_digit());
        let text = if unnumbered.starts_with(' ') && unnumbered.trim_start().starts_with("N ") {
            unnumbered.trim_start()
        } else {
            text
        };
        // The digit of a label such as T1 is no value.
        let is_label = |at: usize| at == 1 && text.starts_with(['T', 'N']) && text[2..].starts_with(' ');
        let start = text.char_indices().find(|(at, c)| c.is_ascii_digit() && !is_label(*at))?.0;
        let (before, rest) = text.split_at(start);
        // A last digit in brackets is not legally verified, but belongs to the value.
        let (value, after) =
            rest.split_at(rest.find(|c| !matches!(c, '0'..='9' | '.' | ',' | '[' | ']')).unwrap_or(rest.len()));
        let digits = value.trim_end_matches(',').replace(['[', ']'], "");
        // `,5 g` and `5.0 t` are plain masses.
        if before.trim() == ","
            || (before.trim_matches(['+', '-', '−', ' ']).is_empty() && after.trim().eq_ignore_ascii_case("t"))
        {
            return None;
        }
        let before = before.trim_end();
        let sign = if before.ends_with(['-', '−']) { "-" } else { "" };
        let before = before.strip_suffix(['+', '-', '−']).unwrap_or(before);
        let (before, after) = (before.replace('?', " ? "), after.trim_start_matches([' ', ',']));
        let (unit, rest) = after.split_at(after.find(|c: char| !c.is_alphabetic()).unwrap_or(after.len()));
        // Kern's and Shinko's units are in capitals.
        let unit = UNITS.into_iter().find(|own| unit == *own || unit == own.to_uppercase());
        let after = if unit.is_some() { rest } else { after }.replace('?', " ? ");
        let words = [before, after].join(" ");
        let words = words.split([' ', '\t', ',', ':']).filter(|word| !word.is_empty()).map(str::to_uppercase).collect();
        (digits.matches(['.', ',']).count() <= 1).then_some(Line { sign, digits, unit, words })
    }
}

/// What a cell of a column of its own says of a reading's stability.
pub(super) fn is_stable(text: &str) -> Option<bool> {
    match text.to_uppercase().as_str() {
        "S" | "ST" | "S S" | "STABLE" | "STABIL" => Some(true),
        "D" | "SD" | "S D" | "U" | "US" | "OL" | "?" | "UNSTABLE" | "INSTABIL" | "DYNAMIC" => Some(false),
        _ => None,
    }
}
