//! What a file leaves open, or has in a layout of its own.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use encoding_rs::Encoding;

use super::{DateOrder, Heading, Row};
use crate::air::Measurand;
use crate::correction::{Correction, Corrections};
use crate::input::faults::{Site, suggestion};
use crate::input::fields::{Field, Section};
use crate::limits;
use crate::quantity::{DecimalMark, Kind};

#[derive(Clone, Debug, Default)]
pub(crate) struct Mapping {
    pub sheet: Option<String>,
    pub(super) range: Option<CellRange>,
    pub(super) encoding: Option<&'static Encoding>,
    pub(super) decimal: Option<DecimalMark>,
    pub(super) date_order: Option<DateOrder>,
    /// The procedure's order, for tables that state none.
    pub(super) usual_order: Option<DateOrder>,
    /// Our headings, column by column.
    pub(super) listed: Vec<String>,
    /// The file's headings, each with ours.
    pub(super) renamed: Vec<(String, String)>,
    /// For columns that have none.
    pub(super) units: Vec<String>,
    /// The file's names for what is on the pan, each with ours.
    pub positions: Vec<(String, String)>,
    /// No column says what is on the pan, and the readings follow the cycle's order.
    is_in_order: bool,
    /// All of them, except where an older record is read as it was then.
    pub(super) corrections: Corrections,
}

/// Columns from 0, and lines from 1.
#[derive(Clone, Debug)]
pub(super) struct CellRange {
    pub columns: RangeInclusive<usize>,
    pub lines: RangeInclusive<usize>,
}

/// The laboratory's, by name.
#[derive(Clone, Debug, Default)]
pub(crate) struct Mappings(BTreeMap<String, Mapping>);

impl Mappings {
    pub fn read(root: &Section) -> Mappings {
        let mut mappings = Mappings::default();
        for section in
            root.entries("mapping", "this mapping", &[&["name"], Mapping::KEYS].concat(), limits::INSTRUMENTS)
        {
            let name = section.require("name", "\"a name of your choice\"").and_then(|field| field.id());
            if let Some((name, mapping)) = name.zip(Mapping::read(&section, &mappings))
                && mappings.0.insert(name.clone(), mapping).is_some()
            {
                section.fault(format!("there are two mappings `{name}`"), "give each a name of its own");
            }
        }
        mappings
    }

    pub fn names(&self) -> Vec<&str> {
        self.0.keys().map(String::as_str).collect()
    }
}

impl Mapping {
    pub const KEYS: &[&str] = &["sheet", "range", "encoding", "decimal", "date_order", "columns", "units", "positions"];

    /// The keys of `section` go before those of the saved mapping that it names.
    pub(in crate::input) fn read(section: &Section, saved: &Mappings) -> Option<Mapping> {
        let mut mapping = match section.get("mapping") {
            None => Mapping::default(),
            Some(field) => {
                let name = field.id()?;
                saved.0.get(&name).cloned().or_else(|| {
                    field.refuse(format!("lab.toml has no mapping `{name}`"), suggestion(&name, &saved.names()))
                })?
            }
        };
        let texts = |field: Field| field.items().iter().map(Field::text).collect::<Option<Vec<_>>>();
        let pairs = |field: Field| {
            field
                .pairs()?
                .into_iter()
                .map(|field| Some((field.key.to_owned(), field.text()?)))
                .collect::<Option<Vec<_>>>()
        };
        for field in Mapping::KEYS.iter().filter_map(|key| section.get(key)) {
            match field.key {
                "sheet" => mapping.sheet = Some(field.text()?),
                "range" => {
                    mapping.range = Some(CellRange::parse(&field.text()?).or_else(|| {
                        field.refuse(
                            "this is no range of cells",
                            "write it as \"A4:C43\", or \"A4:C\" for all rows from there",
                        )
                    })?)
                }
                "encoding" => {
                    mapping.encoding =
                        Some(Encoding::for_label_no_replacement(field.text()?.as_bytes()).or_else(|| {
                            field.refuse(
                                "this is not a known encoding",
                                "name one such as \"windows-1250\" or \"shift_jis\"",
                            )
                        })?)
                }
                "decimal" => {
                    mapping.decimal =
                        Some(field.choice(&[("point", DecimalMark::Point), ("comma", DecimalMark::Comma)])?)
                }
                "date_order" => mapping.date_order = Some(field.choice(&DateOrder::NAMES)?),
                "columns" if field.value.is_table() => (mapping.listed, mapping.renamed) = (Vec::new(), pairs(field)?),
                "columns" => (mapping.listed, mapping.renamed) = (texts(field)?, Vec::new()),
                "positions" if field.value.is_str() => {
                    (mapping.positions, mapping.is_in_order) = (Vec::new(), field.choice(&[("in order", true)])?)
                }
                "positions" => (mapping.positions, mapping.is_in_order) = (pairs(field)?, false),
                _ => mapping.units = texts(field)?,
            }
        }
        if let Some(unit) = mapping.units.iter().find(|unit| !Kind::any_has(unit)) {
            return section
                .get("units")?
                .refuse(format!("`{unit}` is not a known unit"), "give such as \"mg\" or \"°C\"");
        }
        for kind in [Kind::Mass, Kind::Temperature, Kind::Pressure] {
            let mut symbols = mapping.units.iter().filter_map(|unit| Some(kind.unit(unit)?.symbol));
            if let Some((one, other)) = symbols.next().and_then(|one| Some((one, symbols.find(|other| *other != one)?)))
            {
                return section.get("units")?.refuse(
                    format!("both {one} and {other} are given for a {} with no unit", kind.name()),
                    "keep one, and write the other in its headings",
                );
            }
        }
        Some(mapping)
    }

    /// Whether it says what the columns are. Those that it leaves unknown are then not read.
    pub fn has_columns(&self) -> bool {
        !self.listed.is_empty() || !self.renamed.is_empty()
    }

    /// Whether readings with no position are in the cycle's order. A list of columns that names none says so too.
    pub fn is_in_order(&self) -> bool {
        self.is_in_order || !self.listed.is_empty()
    }

    /// Whether a heading is of its making.
    pub fn names(&self, heading: &Heading) -> bool {
        self.listed
            .iter()
            .chain(self.renamed.iter().map(|(_, ours)| ours))
            .any(|ours| Heading::parse(ours).name == heading.name)
    }

    /// Whether it has given one of the file's headings another name.
    pub fn renames(&self, heading: &Heading) -> bool {
        self.renamed.iter().any(|(theirs, _)| is_meant(theirs, &heading.text))
    }

    /// Our heading for one of the file's. It keeps the file's unit, unless ours has one.
    pub(super) fn heading(&self, text: &str) -> Heading {
        let (own, is_worldwide) = (Heading::parse(text), self.corrections.has(Correction::RivalColumns));
        let theirs = self.renamed.iter().map(|(theirs, _)| theirs.as_str());
        let meant = Heading::meant(text, theirs.clone()).or_else(|| Heading::meant(&own.spelling, theirs));
        match self.renamed.iter().find(|(theirs, _)| Some(theirs.as_str()) == meant) {
            Some((_, ours)) if is_worldwide => Heading::parse(ours).in_place_of(own.translated()),
            Some((_, ours)) => Heading::parse(ours).in_place_of(own),
            None if is_worldwide => {
                Some(own.clone().translated()).filter(|ours| self.admits(ours, &own)).unwrap_or(own)
            }
            None => own,
        }
    }

    /// Once it names columns, those in other languages are left out, but for the air and the time that it does not name.
    fn admits(&self, translated: &Heading, own: &Heading) -> bool {
        let names = |is: &dyn Fn(&Heading) -> bool| self.renamed.iter().any(|(_, ours)| is(&Heading::parse(ours)));
        let is_moisture =
            |ours: &Heading| Measurand::MOISTURE.iter().any(|kind| ours.name == Heading::fold(kind.key()));
        if self.renamed.is_empty() || translated.name == own.name || own.condition().is_some() {
            true
        } else if let Some(measurand) = translated.condition() {
            !names(&|ours| ours.condition() == Some(measurand) || (is_moisture(ours) && is_moisture(translated)))
        } else {
            (translated.is_time() && !names(&Heading::is_time)) || (translated.is_date() && !names(&Heading::is_date))
        }
    }

    /// Empties the cells outside the range, and says whether any is left.
    pub(super) fn crop(&self, row: &mut Row) -> bool {
        match &self.range {
            Some(range) if !range.lines.contains(&row.line) => return false,
            Some(range) => {
                row.cells = row
                    .cells
                    .iter()
                    .enumerate()
                    .take(range.columns.end() + 1)
                    .map(|(column, text)| if range.columns.contains(&column) { text } else { "" })
                    .collect()
            }
            None => {}
        }
        row.width() > 0
    }
}

/// A mapping may name a heading with its unit or without.
pub(super) fn is_meant(name: &str, heading: &str) -> bool {
    !name.trim().is_empty() && [Heading::fold(heading), Heading::parse(heading).name].contains(&Heading::fold(name))
}

/// The column from 0, and the line if it has one, of an address such as `C5`.
pub(super) fn corner(text: &str) -> Option<(usize, Option<usize>)> {
    let text = text.trim().replace('$', "").to_ascii_uppercase();
    let (letters, digits) = text.split_at(text.find(|c: char| !c.is_ascii_uppercase()).unwrap_or(text.len()));
    let column = (1..=3)
        .contains(&letters.len())
        .then(|| letters.bytes().fold(0, |column, letter| 26 * column + usize::from(letter - b'A') + 1) - 1)?;
    Some((column, if digits.is_empty() { None } else { Some(digits.parse::<usize>().ok()?) }))
}

impl CellRange {
    fn parse(text: &str) -> Option<CellRange> {
        let (first, last) = text.split_once(':')?;
        let ((left, top), (right, bottom)) = (corner(first)?, corner(last)?);
        Some(CellRange { columns: left..=right, lines: top.unwrap_or(1)..=bottom.unwrap_or(usize::MAX) })
            .filter(|range| !range.columns.is_empty() && !range.lines.is_empty())
    }
}
