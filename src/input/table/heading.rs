//! A column's heading: a name, and perhaps a unit.

use unicode_normalization::UnicodeNormalization;

use crate::air::Measurand;
use crate::input::fields::tidy_id;
use crate::quantity::Kind;

/// Folded names of each condition, beside its own key. A single letter counts only with a unit that fits.
const CONDITIONS: [(Measurand, &[&str]); 7] = [
    (
        Measurand::Temperature,
        &[
            "temp",
            "t",
            "ta",
            "tair",
            "airtemp",
            "airtemperature",
            "ambienttemperature",
            "roomtemperature",
            "drybulb",
            "temperatur",
            "température",
            "temperatura",
        ],
    ),
    (
        Measurand::Pressure,
        &[
            "p",
            "pa",
            "press",
            "pres",
            "baro",
            "airpressure",
            "barometricpressure",
            "atmosphericpressure",
            "druck",
            "luftdruck",
            "pression",
        ],
    ),
    (
        Measurand::Humidity,
        &[
            "h",
            "rh",
            "hr",
            "hum",
            "relhum",
            "relhumidity",
            "relativehumidity",
            "airhumidity",
            "feuchte",
            "luftfeuchte",
            "rf",
            "humidité",
        ],
    ),
    (Measurand::DewPoint, &["td", "dp", "dewpt", "dewpointtemperature", "taupunkt"]),
    (Measurand::WetBulb, &["tw", "wetbulbtemperature"]),
    (Measurand::Co2, &["xco2", "carbondioxide"]),
    (Measurand::AirDensity, &["density", "rho", "rhoa", "ρ", "ρa"]),
];
const TIMES: [&str; 7] = ["time", "timestamp", "datetime", "dateandtime", "zeit", "uhrzeit", "heure"];

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Heading {
    /// As the file has it.
    pub text: String,
    /// Its name as it is spelled, which may be the id of a weight.
    pub spelling: String,
    /// In lower case, without spaces and punctuation.
    pub name: String,
    pub unit: Option<String>,
    /// The unit in its first cell, where the heading has none.
    pub(super) cell_unit: Option<String>,
    /// A mapping says that it is not read.
    pub is_ignored: bool,
    /// It completes another column, and is not read by itself.
    pub(super) companion: Option<Companion>,
    pub(super) sign_column: Option<usize>,
}

/// What a column gives to another that it completes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Companion {
    Unit,
    Sign,
    Stability,
    HalfDay,
    Zone,
}

pub(super) fn is_unit(text: &str) -> bool {
    Kind::any_has(text)
}

impl Heading {
    /// Reads `name (unit)`, `name [unit]`, `name / unit`, `name, unit` or `name unit`.
    pub fn parse(text: &str) -> Heading {
        let plain: String = text
            .trim()
            .chars()
            .map(|c| if ('！'..='～').contains(&c) { c.nfkc().next().unwrap_or(c) } else { c })
            .collect();
        let enclosed = |open, close| plain.strip_suffix(close).and_then(|rest| rest.split_once(open));
        let (name, unit) = match enclosed('(', ')').or_else(|| enclosed('[', ']')) {
            // A logger may add its serial number after the unit.
            Some((name, unit)) => Some(name).filter(|_| !is_unit(unit)).and_then(unit_at_end).unwrap_or((name, unit)),
            None => unit_at_end(&plain)
                .or_else(|| plain.split_once('/').filter(|(name, _)| Heading::fold(name) != "date"))
                .unwrap_or((&plain, "")),
        };
        Heading {
            text: text.trim().to_owned(),
            spelling: name.trim().to_owned(),
            name: Heading::fold(name),
            unit: Some(unit.trim().to_owned()).filter(|unit| !unit.is_empty()),
            ..Heading::default()
        }
    }

    /// A name without what spelling may change.
    pub fn fold(name: &str) -> String {
        let counts =
            |c: &char| !c.is_whitespace() && !matches!(c, '_' | '-' | '.' | ',' | '/' | '\u{feff}' | '\u{200b}');
        // The search for the headings folds every cell near the top, and normalising is slow.
        if name.is_ascii() {
            return name.chars().filter(counts).map(|c| c.to_ascii_lowercase()).collect();
        }
        name.nfkc().filter(counts).flat_map(char::to_lowercase).collect()
    }

    /// Which of `names` a text means. Folding drops the dot that marks a duplicate, as in `200 g.`, so it counts
    /// only if no name is spelled exactly so, and if it leaves just one.
    pub fn meant<'n>(text: &str, names: impl Iterator<Item = &'n str> + Clone) -> Option<&'n str> {
        let (exact, folded) = (Heading::exact(text), Heading::fold(text));
        names.clone().find(|name| !exact.is_empty() && Heading::exact(name) == exact).or_else(|| {
            let mut alike = names.filter(|name| !folded.is_empty() && Heading::fold(name) == folded);
            alike.next().filter(|first| alike.all(|other| other == *first))
        })
    }

    /// The ids of a load, with only their spacing evened out.
    pub fn exact(load: &str) -> String {
        tidy_id(&load.replace('+', " + "))
    }

    /// Which of the `units` for bare columns is its own, whatever their order. `names` are those of all headings.
    pub(super) fn unit_among(&self, units: &[String], names: &[String]) -> Option<String> {
        let of_mass = units.iter().find(|unit| Kind::Mass.unit(unit).is_some());
        let of_condition = units.iter().find(|&unit| {
            let with_unit = Heading { cell_unit: Some(unit.clone()), ..self.clone() };
            with_unit.condition().is_some_and(|measurand| with_unit.is_in(measurand.kind()))
        });
        // T and P1 may be conditions, but beside R or P2 they are readings.
        let has = |wanted: &[&str]| names.iter().any(|name| wanted.contains(&name.as_str()));
        let is_reading = match self.name.trim_end_matches(|c: char| c.is_ascii_digit()) {
            "t" if self.name == "t" => has(&["r", "ref"]),
            "t" => has(&["r1"]),
            "p" => self.name != "p" && has(&["p2"]),
            _ => false,
        };
        let only = units.first().filter(|_| units.len() == 1);
        of_mass.filter(|_| is_reading).or(of_condition).or(of_mass).or(only).cloned()
    }

    pub(super) fn in_place_of(self, theirs: Heading) -> Heading {
        Heading { is_ignored: self.name.is_empty(), unit: self.unit.or(theirs.unit), text: theirs.text, ..self }
    }

    /// Whether its unit, or that in its cells, is of this kind.
    pub fn is_in(&self, kind: Kind) -> bool {
        self.unit.as_ref().or(self.cell_unit.as_ref()).is_some_and(|unit| kind.unit(unit).is_some())
    }

    pub fn condition(&self) -> Option<Measurand> {
        let is_named = |(measurand, names): &(Measurand, &[&str])| {
            let is_short = self.name.chars().count() == 1 || self.name == "density";
            let bare = self.name.trim_end_matches(|c: char| c.is_ascii_digit());
            let name = if bare != self.name && !self.name.ends_with("co2") && self.is_in(measurand.kind()) {
                bare
            } else {
                &self.name
            };
            (names.contains(&name) || measurand.key().replace('_', "") == name)
                && (!is_short || self.is_in(measurand.kind()))
        };
        CONDITIONS
            .iter()
            .find(|condition| is_named(condition))
            .map(|(measurand, _)| *measurand)
            .or((self.name == "%rh").then_some(Measurand::Humidity))
    }

    pub fn is_time(&self) -> bool {
        TIMES.iter().any(|name| {
            self.name
                .strip_prefix(name)
                .is_some_and(|zone| zone.is_empty() || zone.starts_with("gmt") || zone.starts_with("utc"))
        })
    }

    pub fn is_date(&self) -> bool {
        ["date", "datum"].contains(&self.name.as_str())
    }
}

/// The name and the unit of such as `Temp, °F`, `pressure in hPa`, `A1_mg` or `RH%`.
fn unit_at_end(text: &str) -> Option<(&str, &str)> {
    text.char_indices().skip(1).take(200).find_map(|(at, c)| {
        let (name, unit) = match c {
            ' ' | ',' | '_' | '/' => (&text[..at], text[at + 1..].trim()),
            '%' | '°' => text.split_at(at),
            _ => return None,
        };
        // `Weight T` and `Position C` have no unit.
        let is_label = c == ' ' && unit.len() == 1 && unit != "g" && unit != "%";
        (is_unit(unit) && !is_label && name.contains(char::is_alphabetic))
            .then(|| (name.trim_end().trim_end_matches(" in"), unit))
    })
}
