//! The words of tables in many languages. They are data, in `vocabulary.txt`.

use std::collections::HashMap;
use std::sync::LazyLock;

use unicode_normalization::UnicodeNormalization;

use crate::air::Measurand;
use crate::quantity::Kind;

/// No heading that is made of known words is longer, in bytes.
const LONGEST_HEADING: usize = 120;
/// A shorter word may stand inside another by chance.
const LETTERS_TO_STAND_OUT: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sense {
    Condition(Measurand),
    Air,
    Relative,
    Station,
    SeaLevel,
    Outdoor,
    Join,
    Time,
    Date,
    /// Another column of readings, by our name for it.
    Column(&'static str),
    Unit,
    Sign,
    Zone,
    Modifier,
    Battery,
    Statistic,
    Morning,
    Afternoon,
}

impl Sense {
    const NAMES: [(&str, Sense); 16] = [
        ("air", Sense::Air),
        ("relative", Sense::Relative),
        ("station", Sense::Station),
        ("sea_level", Sense::SeaLevel),
        ("outdoor", Sense::Outdoor),
        ("join", Sense::Join),
        ("time", Sense::Time),
        ("date", Sense::Date),
        ("unit", Sense::Unit),
        ("sign", Sense::Sign),
        ("zone", Sense::Zone),
        ("modifier", Sense::Modifier),
        ("battery", Sense::Battery),
        ("statistic", Sense::Statistic),
        ("morning", Sense::Morning),
        ("afternoon", Sense::Afternoon),
    ];

    fn named(name: &'static str) -> Option<Sense> {
        let condition = Measurand::ALL.into_iter().find(|measurand| measurand.key() == name);
        let other = Sense::NAMES.iter().find(|(own, _)| *own == name).map(|(_, sense)| *sense);
        condition.map(Sense::Condition).or(other).or(name.strip_prefix("column ").map(Sense::Column))
    }

    /// Whether a heading can be put together from words of this sense.
    fn combines(self) -> bool {
        use Sense::*;
        matches!(self, Condition(_) | Air | Relative | Station | SeaLevel | Outdoor | Join | Time | Date)
    }
}

#[derive(Default)]
struct Vocabulary {
    senses: HashMap<String, Vec<Sense>>,
    months: Vec<(String, u32)>,
    /// Each spelling, with the unit's symbol.
    units: HashMap<String, &'static str>,
}

static VOCABULARY: LazyLock<Vocabulary> = LazyLock::new(|| {
    let (mut vocabulary, mut section) = (Vocabulary::default(), "");
    for line in include_str!("vocabulary.txt").lines().filter(|line| !line.starts_with('#')) {
        if let Some(name) = line.strip_prefix('[') {
            section = name.trim_end_matches(']');
        }
        let Some((_, words)) = line.split_once(": ") else { continue };
        let words = words.split(", ");
        if let Some(symbol) = section.strip_prefix("spelling ") {
            vocabulary.units.extend(words.map(|word| (unit_key(word), symbol)));
        } else if section == "months" {
            vocabulary.months.extend(words.map(key).zip(1..));
        } else if let Some(sense) = Sense::named(section) {
            words.for_each(|word| vocabulary.senses.entry(key(word)).or_default().push(sense));
        }
    }
    vocabulary
});

/// The letters and digits of a text, in lower case and without accents.
pub(super) fn key(text: &str) -> String {
    if text.is_ascii() {
        return text.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect();
    }
    let plain = |c: char| match c {
        'ł' => 'l',
        'ı' => 'i',
        'ø' => 'o',
        'đ' => 'd',
        other => other,
    };
    let letters = text.nfkd().flat_map(char::to_lowercase).filter(|c| c.is_alphanumeric());
    letters.map(plain).collect::<String>().replace('ß', "ss")
}

fn unit_key(text: &str) -> String {
    text.chars().filter(|c| !c.is_whitespace() && *c != '.').flat_map(char::to_lowercase).collect()
}

/// The senses that a text has as a whole.
pub(super) fn senses(text: &str) -> &'static [Sense] {
    VOCABULARY.senses.get(&key(text)).map_or(&[], Vec::as_slice)
}

/// The senses of the words that a text is put together from, if it is made of nothing else.
pub(super) fn parts(text: &str) -> Option<Vec<Sense>> {
    let key = key(text);
    if key.len() > LONGEST_HEADING {
        return None;
    }
    // For each place in the key, the fewest words that lead there.
    let mut ways: Vec<Option<Vec<Sense>>> = vec![None; key.len() + 1];
    ways[0] = Some(Vec::new());
    for start in 0..key.len() {
        let Some(before) = ways[start].clone() else { continue };
        for (end, way) in ways.iter_mut().enumerate().skip(start + 1) {
            let senses = key.get(start..end).and_then(|word| VOCABULARY.senses.get(word));
            let is_inside = start > 0 && end < key.len();
            let fits = |sense: &&Sense| sense.combines() && (is_inside || **sense != Sense::Join);
            if let Some(sense) = senses.and_then(|senses| senses.iter().find(fits))
                && way.as_ref().is_none_or(|other| other.len() > before.len() + 1)
            {
                *way = Some([&before[..], &[*sense]].concat());
            }
        }
    }
    ways.pop().flatten().filter(|senses| !senses.is_empty())
}

/// Whether a word of this sense stands anywhere in a text.
pub(super) fn mentions(text: &str, sense: Sense) -> bool {
    let is_it = |word: &str| {
        word.chars().count() > 1
            && (senses(word).contains(&sense) || parts(word).is_some_and(|parts| parts.contains(&sense)))
    };
    // Thai and the scripts of East Asia have no spaces between words.
    let stands_out = |word: &str| word.chars().count() >= LETTERS_TO_STAND_OUT || word.starts_with(|c| c >= 'ก');
    let whole = key(text);
    let mut words = VOCABULARY.senses.iter().filter(|(_, senses)| senses.contains(&sense)).map(|(word, _)| word);
    is_it(text)
        || text.split(|c: char| !c.is_alphabetic()).any(is_it)
        || words.any(|word| stands_out(word) && whole.contains(word.as_str()))
}

/// From 1, for a month's name or the start of it.
pub(super) fn month(word: &str) -> Option<u32> {
    let (word, months) = (key(word), &VOCABULARY.months);
    if let Some((_, month)) = months.iter().find(|(name, _)| *name == word) {
        return Some(*month);
    }
    let mut alike = months.iter().filter(|(name, _)| word.chars().count() >= 3 && name.starts_with(&word));
    let (_, month) = alike.next()?;
    alike.all(|(_, other)| other == month).then_some(*month)
}

/// A spelling that is known, for a unit that may be in another script, or garbled by a wrong code page.
pub(super) fn unit(text: &str) -> Option<String> {
    let narrow: String = text.trim().nfkc().collect();
    if let Some(known) = [text.trim(), &narrow].into_iter().find(|spelling| Kind::any_has(spelling)) {
        return Some(known.to_owned());
    }
    let listed = [text, &narrow].into_iter().find_map(|spelling| VOCABULARY.units.get(&unit_key(spelling)).copied());
    listed.or_else(|| degrees(text.trim())).or_else(|| per_cent_humidity(&narrow)).map(str::to_owned)
}

/// Whatever became of the degree sign, it is one to three characters that are no plain letters or digits.
fn degrees(text: &str) -> Option<&'static str> {
    let symbol = if text.ends_with('F') { "°F" } else { "°C" };
    // The last is the Cyrillic letter.
    let sign = text.strip_suffix(['C', 'F', 'С'])?;
    let is_garbled = |c: char| c == '?' || !(c.is_ascii() || ('А'..='я').contains(&c));
    ((1..=3).contains(&sign.chars().count()) && sign.chars().all(is_garbled)).then_some(symbol)
}

/// Such as `%UR` or `RH(%)`.
fn per_cent_humidity(text: &str) -> Option<&'static str> {
    let is_of_humidity = |sense: &Sense| matches!(sense, Sense::Condition(Measurand::Humidity) | Sense::Relative);
    (text.contains('%') && parts(text)?.iter().all(is_of_humidity)).then_some("%")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_section_is_known_and_no_word_of_a_heading_has_two_senses() {
        for name in include_str!("vocabulary.txt").lines().filter_map(|line| line.strip_prefix('[')) {
            let name = name.trim_end_matches(']');
            let is_unit = name.strip_prefix("spelling ").is_some_and(Kind::any_has);
            assert!(is_unit || name == "months" || Sense::named(name).is_some(), "{name}");
        }
        for (word, senses) in &VOCABULARY.senses {
            let mut of_headings = senses.iter().filter(|sense| sense.combines() || matches!(sense, Sense::Column(_)));
            let first = of_headings.next();
            assert!(!word.is_empty() && of_headings.all(|other| Some(other) == first), "{word}: {senses:?}");
        }
        for (name, month) in &VOCABULARY.months {
            assert!(VOCABULARY.months.iter().all(|(other, own)| other != name || own == month), "{name}");
        }
    }
}
