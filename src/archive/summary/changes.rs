//! An amendment's changes as phrases. A record has its statements as English text, which is taken apart here.

use chrono::NaiveDate;

use crate::said::{Said, figure, range, said, text, word};

/// What a statement's value is made of.
#[derive(Clone, Copy)]
enum Kind {
    /// A user's own words.
    Text,
    Date,
    Word,
    /// Figures between commas, and perhaps a verdict after them.
    Figures,
    Rule,
}

/// Each stands alone, or before " of " and an id. A statement with another heading is printed as the record has it.
const HEADINGS: &[(&str, Kind)] = &[
    ("Adjustment", Kind::Word),
    ("Certificate", Kind::Text),
    ("Class", Kind::Text),
    ("Cleaning", Kind::Text),
    ("Condition", Kind::Text),
    ("Coverage factor", Kind::Figures),
    ("Customer", Kind::Text),
    ("Date of calibration", Kind::Date),
    ("Date of receipt", Kind::Date),
    ("Decision rule", Kind::Rule),
    ("Density", Kind::Figures),
    ("Description", Kind::Text),
    ("Force", Kind::Figures),
    ("Last day of calibration", Kind::Date),
    ("Manufacturer", Kind::Text),
    ("Mass", Kind::Figures),
    ("Method", Kind::Text),
    ("MPE", Kind::Figures),
    ("Name", Kind::Text),
    ("Next calibration", Kind::Date),
    ("Nominal value", Kind::Figures),
    ("Notes", Kind::Text),
    ("Omission", Kind::Text),
    ("Operator", Kind::Text),
    ("Order number", Kind::Text),
    ("Place of calibration", Kind::Text),
    ("Result as found", Kind::Figures),
    ("Result", Kind::Figures),
    ("Serial number", Kind::Text),
    ("Start of stabilisation", Kind::Text),
    ("Uncertainty on site", Kind::Figures),
    ("Volume certificate", Kind::Text),
    ("Volume", Kind::Figures),
];

/// Of the references and the air. The first release's records lack these.
const CIRCUMSTANCES: [&str; 8] =
    ["Value", "Temperature", "Pressure", "Humidity", "Dew point", "Wet bulb", "CO₂", "Air density"];

pub(super) fn is_circumstance(what: &str) -> bool {
    CIRCUMSTANCES.contains(&what.split(" of ").next().unwrap_or(what))
}

pub(super) fn changed(what: &str, before: &str, now: &str) -> Said {
    let (what, kind) = heading(what);
    let (before, now) = (value(before, kind), value(now, kind));
    said!("change-of-value", "{what}: was {before}; is now {now}.", what = what, before = before, now = now)
}

pub(super) fn corrected(what: &str) -> Said {
    said!("change-corrected", "{what}: corrected.", what = heading(what).0)
}

pub(super) fn added(what: &str) -> Said {
    said!("change-added", "{what}: added.", what = heading(what).0)
}

pub(super) fn gone(what: &str) -> Said {
    said!("change-gone", "{what}: no longer given.", what = heading(what).0)
}

fn heading(stored: &str) -> (Said, Kind) {
    if let Some(number) = stored.strip_prefix("Point ") {
        return (said!("change-point", "Point {number}", number = number), Kind::Figures);
    }
    let known = |&(name, kind): &(&str, Kind)| {
        let heading = match stored.strip_prefix(name)? {
            "" => word(name),
            " of the box" => said!("change-of-the-box", "{name} of the box", name = word(name)),
            rest => said!("change-of-item", "{name} of {id}", name = word(name), id = rest.strip_prefix(" of ")?),
        };
        Some((heading, kind))
    };
    let circumstances = CIRCUMSTANCES.map(|name| (name, Kind::Figures));
    HEADINGS.iter().chain(&circumstances).find_map(known).unwrap_or_else(|| (text(stored), Kind::Text))
}

fn value(stored: &str, kind: Kind) -> Said {
    let taken_apart = match kind {
        Kind::Text => None,
        Kind::Date => stored.parse::<NaiveDate>().ok().map(Said::Date),
        Kind::Word => Some(word(stored)),
        Kind::Figures => Some(figures(stored)),
        Kind::Rule => stored.split_once(", with a guard band of ").map(|(name, band)| {
            said!("change-rule", "{name}, with a guard band of {band}", name = word(name), band = figure(band))
        }),
    };
    // The English must stay the record's own.
    taken_apart.filter(|said| said.to_string() == stored).unwrap_or_else(|| text(stored))
}

/// "1 kg + 0.1 mg, U = 0.2 mg, does not conform (error, density and magnetism)"
fn figures(stored: &str) -> Said {
    let pieces: Vec<&str> = stored.split(", ").collect();
    let count = pieces.iter().take_while(|piece| piece.contains(|c: char| c.is_ascii_digit())).count();
    let mut parts: Vec<Said> = pieces[..count].iter().map(|piece| one_figure(piece)).collect();
    let verdict = pieces[count..].join(", ");
    match verdict.strip_suffix(')').and_then(|verdict| verdict.split_once(" (")) {
        Some((verdict, grounds)) => {
            parts.push(said!(
                "with-grounds",
                "{verdict} ({grounds})",
                verdict = word(verdict),
                grounds = word(grounds)
            ));
        }
        None => parts.extend((!verdict.is_empty()).then(|| word(verdict))),
    }
    Said::Each(parts)
}

/// A barometer's have words in them.
fn one_figure(stored: &str) -> Said {
    if let Some((least, most)) = stored.strip_prefix("corrections of ").and_then(|span| span.split_once(" to ")) {
        return said!("change-corrections", "corrections of {span}", span = range(least, most));
    }
    if let Some((value, quantity)) = stored.strip_suffix(')').and_then(|rest| rest.split_once(" (")) {
        return said!("with-grounds", "{verdict} ({grounds})", verdict = figure(value), grounds = word(quantity));
    }
    match stored.split_once(" at ") {
        Some((correction, reading)) => {
            said!("change-at", "{correction} at {reading}", correction = figure(correction), reading = figure(reading))
        }
        None => figure(stored),
    }
}
