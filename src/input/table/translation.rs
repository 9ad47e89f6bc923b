//! A heading in another language, or in a longer form, given our name for it.

use unicode_normalization::UnicodeNormalization;

use super::Heading;
use super::dates::DateOrder;
use super::heading::is_unit;
use super::vocabulary::{self, Sense};
use crate::air::Measurand;
use crate::quantity::Kind;

const BRACKETS: [char; 10] = ['(', ')', '[', ']', '{', '}', '【', '】', '〔', '〕'];
/// No spelling of a unit has more characters.
const LONGEST_UNIT: usize = 16;

impl Heading {
    /// Parses a heading in any language.
    pub fn read(text: &str) -> Heading {
        Heading::parse(text).translated()
    }

    pub(super) fn translated(mut self) -> Heading {
        if !self.text.contains(char::is_alphabetic) {
            return self;
        }
        if let Some(unit) = self.unit.as_deref().and_then(vocabulary::unit) {
            self.unit = Some(unit);
        }
        let has_odd_unit = self.unit.as_deref().is_some_and(|unit| !is_unit(unit));
        if self.is_time() || self.is_date() || (self.condition().is_some() && !has_odd_unit) {
            return self.unless_elsewhere();
        }
        let (name, unit) = name_and_unit(&self.text);
        if let Some(ours) = our_name(&name, unit.as_deref()) {
            (self.name, self.unit) = (ours, unit);
        } else if unit.is_some() && (has_odd_unit || self.unit.is_none()) {
            (self.name, self.spelling, self.unit) = (Heading::fold(&name), name.trim().to_owned(), unit);
        }
        self.unless_elsewhere()
    }

    /// `Pressure (QNH)` and `Temp (outdoor)` are not conditions of the room, whatever their first word.
    fn unless_elsewhere(mut self) -> Heading {
        if self.condition().is_some_and(|measurand| self.is_of_other_air(measurand)) {
            self.name = Heading::fold(&self.text);
        }
        self
    }

    /// Whether it says that it is reduced to sea level, or measured outdoors.
    pub(super) fn is_of_other_air(&self, measurand: Measurand) -> bool {
        let senses: &[Sense] =
            if measurand == Measurand::Pressure { &[Sense::SeaLevel, Sense::Relative] } else { &[Sense::Outdoor] };
        senses.iter().any(|sense| vocabulary::mentions(&self.text, *sense))
    }
}

/// The unit is in any pair of brackets, or at the end. The name is all the rest.
fn name_and_unit(text: &str) -> (String, Option<String>) {
    let narrow = |c: char| if ('！'..='～').contains(&c) { c.nfkc().next().unwrap_or(c) } else { c };
    let text: String = text.chars().map(narrow).collect();
    let mut pieces: Vec<&str> = text.split(BRACKETS).collect();
    if let Some((place, unit)) = (1..pieces.len()).rev().find_map(|at| Some((at, vocabulary::unit(pieces[at])?))) {
        pieces.remove(place);
        return (pieces.join(" "), Some(unit));
    }
    let skipped = text.chars().count().saturating_sub(LONGEST_UNIT).max(1);
    let at_end = text.char_indices().skip(skipped).find_map(|(at, c)| {
        let unit = match c {
            ' ' | ',' | '_' | '/' => text[at + 1..].trim(),
            '%' | '°' | 'º' | '℃' | '℉' | '㍱' | '㎩' | '㎪' => &text[at..],
            // Thai and the scripts of East Asia need no space before it.
            _ if c.is_ascii_alphabetic() && text[..at].ends_with(|c| c >= 'ก') => &text[at..],
            _ => return None,
        };
        // `Weight T` and `Position C` have no unit.
        let is_label = unit.len() == 1 && unit != "g" && unit != "%";
        // In `rel. Feuchte %`, the words before the sign are the name.
        let is_label = is_label || unit.find('%').is_some_and(|at| at > 0);
        Some((text[..at].to_owned(), Some(vocabulary::unit(unit).filter(|_| !is_label)?)))
    });
    at_end.unwrap_or((text, None))
}

fn our_name(name: &str, unit: Option<&str>) -> Option<String> {
    let is_in = |kind: Kind| unit.is_some_and(|unit| kind.unit(unit).is_some());
    if let Some(measurand) = condition(name) {
        // A letter or a number says too little, unless the unit bears it out.
        let is_vague = vocabulary::key(name).len() < 4 && name.is_ascii() || name.contains(char::is_numeric);
        let fits = is_in(measurand.kind()) || (unit.is_none() && !is_vague);
        return fits.then(|| Heading::fold(measurand.key()));
    }
    match unit {
        None => time(name).map(str::to_owned).or_else(|| column(name)),
        Some(_) => column(name).filter(|_| is_in(Kind::Mass)),
    }
}

fn condition(name: &str) -> Option<Measurand> {
    let senses = vocabulary::parts(name).or_else(|| vocabulary::parts(&name.replace(char::is_numeric, "")))?;
    let mut named: Vec<Measurand> = Vec::new();
    for sense in &senses {
        match sense {
            Sense::Condition(measurand) => named.push(*measurand),
            Sense::Air | Sense::Join | Sense::Relative | Sense::Station => {}
            _ => return None,
        }
    }
    named.sort();
    named.dedup();
    let measurand = match named[..] {
        [only] => only,
        [Measurand::Temperature, moisture @ (Measurand::DewPoint | Measurand::WetBulb)] => moisture,
        _ => return None,
    };
    // An absolute humidity is another quantity.
    (measurand == Measurand::Pressure || !senses.contains(&Sense::Station)).then_some(measurand)
}

fn time(name: &str) -> Option<&'static str> {
    // What follows the name may be a zone, or the form of the cells.
    let first = name.split(BRACKETS).next()?;
    let senses = vocabulary::parts(first).or_else(|| {
        DateOrder::stated_in(name)?;
        vocabulary::parts(first.split(' ').next()?)
    })?;
    let is_time = senses.iter().all(|sense| matches!(sense, Sense::Time | Sense::Date | Sense::Join));
    is_time.then_some(if senses.contains(&Sense::Time) { "time" } else { "date" })
}

fn column(name: &str) -> Option<String> {
    let word = name.trim_end_matches(|c: char| c.is_ascii_digit() || c.is_whitespace());
    let number = name[word.len()..].trim();
    let ours = vocabulary::senses(word).iter().find_map(|sense| match sense {
        Sense::Column(ours) => Some(*ours),
        _ => None,
    });
    match (ours, word.trim()) {
        // Cyrillic letters that look like ours.
        (_, "А") => Some(format!("a{number}")),
        (_, "В") => Some(format!("b{number}")),
        (Some(ours), _) if number.is_empty() => Some(ours.to_owned()),
        (Some("reference"), _) => Some(format!("r{number}")),
        (Some("test"), _) => Some(format!("t{number}")),
        _ => None,
    }
}
