//! The laboratory's settings, a part at a time.

use toml_edit::{Item, Table, TableLike};

use super::key::{self, Key};
use super::shape::Shape::{self, Flag, List, Names, Number, Text, Words, WordsOrNone};
use super::{Typed, check_version, version_of};
use crate::disk::{self, Source};
use crate::error::{Error, Fault};
use crate::input::lab;
use crate::laboratory::document::{self, Document};
use crate::laboratory::init::BLANK_LAB_FILE;
use crate::laboratory::register::{Held, Mode};
use crate::laboratory::{Laboratory, fonts};
use crate::limits;
use crate::mass::Requirement;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Part {
    /// The letterhead, the signatories, and how certificates are numbered and decided.
    General,
    /// The method, and what the laboratory demands of its own work.
    Practice,
    Capability,
    Terms,
    Layouts,
    /// Templates, fonts and the label's size.
    Papers,
}

const GENERAL: &[(&str, Shape)] = &[
    ("name", Text),
    ("address", Text),
    ("country", Text),
    ("contact", Text),
    ("accreditation", Text),
    ("altitude", Text),
    ("number_pattern", Text),
    ("first_number", Number),
    ("decision_rule", Text),
    ("guard_band", Number),
    ("rounding", Text),
    ("carry_raw_data", Flag),
    ("language", Words),
    ("annexes", WordsOrNone),
];
const PRACTICE: &[(&str, Shape)] = &[("method.name", Text), ("method.revision", Text), ("traceability", Flag)];
const PAPERS: &[(&str, Shape)] = &[
    ("template", Text),
    ("barometer_template", Text),
    ("papers.label", Text),
    ("papers.sheet", Text),
    ("papers.delivery", Text),
    ("papers.label_size", Text),
    ("fonts.regular", Text),
    ("fonts.bold", Text),
    ("fonts.italic", Text),
    ("fonts.bold_italic", Text),
];

const SIGNATORY: &[(&str, Shape)] = &[("name", Text), ("role", Text)];
const STABILISATION: &[(&str, Shape)] = &[("class", Words), ("from", Text), ("to", Text), ("hours", Number)];
const CMC: &[(&str, Shape)] = &[("from", Text), ("to", Text), ("U", Text)];
const TERM: &[(&str, Shape)] = &[
    ("name", Text),
    ("comparator", Text),
    ("weights", List),
    ("half_width", Text),
    ("u", Text),
    ("U", Text),
    ("k", Number),
    ("dof", Number),
    ("shared", Flag),
];
const MAPPING: &[(&str, Shape)] = &[
    ("name", Text),
    ("sheet", Text),
    ("range", Text),
    ("columns", Names),
    ("units", Words),
    ("positions", Names),
    ("decimal", Text),
    ("date_order", Text),
    ("encoding", Text),
];

impl Part {
    /// Its keys outside its list.
    fn keys(self, classes: &[String]) -> Vec<Key> {
        match self {
            Part::General => Key::all(GENERAL),
            Part::Papers => Key::all(PAPERS),
            Part::Practice => {
                let mut keys = Key::all(PRACTICE);
                keys.push(Key::new("traceability", Text).named("own_traceability"));
                keys.extend(Requirement::NAMES.map(|(word, _)| Key::member("require", word)));
                keys.extend(classes.iter().map(|class| Key::entry("fewest_cycles", class, Number)));
                keys
            }
            Part::Capability | Part::Terms | Part::Layouts => Vec::new(),
        }
    }

    /// The name of its list, and the keys of one row.
    fn list(self) -> Option<(&'static str, Vec<Key>)> {
        Some(match self {
            Part::General => ("signatory", Key::all(SIGNATORY)),
            Part::Practice => ("stabilisation", Key::all(STABILISATION)),
            Part::Capability => ("cmc", Key::all(CMC)),
            Part::Terms => ("term", Key::all(TERM)),
            Part::Layouts => {
                let others = [Key::new("columns", List).named("listed"), Key::new("positions", Text).named("order")];
                ("mapping", Key::all(MAPPING).into_iter().chain(others).collect())
            }
            Part::Papers => return None,
        })
    }

    fn keys_of_row(self, row: usize) -> Vec<Key> {
        let Some((list, keys)) = self.list() else { return Vec::new() };
        let place = format!("{list}.{row}");
        keys.into_iter().map(|key| key.within(&place, &format!("{place}."))).collect()
    }

    fn all_keys(self, classes: &[String], rows: usize) -> Vec<Key> {
        self.keys(classes).into_iter().chain((0..rows).flat_map(|row| self.keys_of_row(row))).collect()
    }

    fn rows_in(self, document: &Document) -> usize {
        self.list().map_or(0, |(list, _)| document.entries(list).len())
    }

    /// How many rows there are up to the last that has an entry.
    pub fn filled_rows(self, typed: &Typed) -> usize {
        let mut filled = typed.clone();
        filled.retain(|_, text| !text.is_empty());
        self.rows_of(&filled)
    }

    /// Adds the fields that so many rows lack, as empty ones.
    pub fn fit_to(self, typed: &mut Typed, rows: usize) {
        for key in (0..rows).flat_map(|row| self.keys_of_row(row)) {
            typed.entry(key.name).or_default();
        }
    }

    /// How many rows of its list these fields reach to.
    pub fn rows_of(self, typed: &Typed) -> usize {
        let Some((list, _)) = self.list() else { return 0 };
        let row = |name: &String| name.strip_prefix(list)?.split('.').nth(1)?.parse::<usize>().ok();
        typed.keys().filter_map(row).filter(|row| *row < limits::REGISTER_ENTRIES).max().map_or(0, |last| last + 1)
    }
}

pub(crate) struct Shown {
    pub typed: Typed,
    pub version: String,
    /// Those of R 111, and then the laboratory's own.
    pub classes: Vec<String>,
}

pub(crate) fn is_set_up(laboratory: &Laboratory) -> Result<bool, Error> {
    disk::exists(&laboratory.file_path())
}

/// Where there is no laboratory yet, what a new one would have. A value that is at fault is shown, to be mended.
pub(crate) fn show(laboratory: &Laboratory, part: Part) -> Result<Shown, Error> {
    let source = if is_set_up(laboratory)? { Source::read(&laboratory.file_path())? } else { blank(laboratory)? };
    Ok(shown(&with_ranges(Document::parse(&source)?), part))
}

fn blank(laboratory: &Laboratory) -> Result<Source, Error> {
    Ok(Source::decode(laboratory.file_path().display().to_string(), BLANK_LAB_FILE.as_bytes())?)
}

fn shown(document: &Document, part: Part) -> Shown {
    let classes = classes(document);
    let typed = key::read(&part.all_keys(&classes, part.rows_in(document)), document);
    Shown { version: version_of(&format!("{typed:?}")), typed, classes }
}

pub(super) fn classes(document: &Document) -> Vec<String> {
    let tables = document.entries("tolerance");
    let own = tables.iter().filter_map(|table| document::id_in(table.get("class")?.as_value()?));
    crate::r111::Class::NAMES.iter().map(|(name, _)| (*name).to_owned()).chain(own).collect()
}

/// Gives the warnings. `seen` is the version that the person was shown.
pub(crate) fn save(laboratory: &Laboratory, part: Part, typed: &Typed, seen: &str) -> Result<Vec<String>, Error> {
    let held = Held::take(laboratory)?;
    let present = with_ranges(held.document()?);
    let Some(edited) = edited(&held.source, &present, part, typed)? else { return Ok(Vec::new()) };
    check_version(seen, &shown(&present, part).version)?;
    let before = held.source.text.clone();
    held.write(&edited, Mode::default())?;
    Ok(fonts::unprintable(laboratory, &edited.text, &before))
}

/// Makes the laboratory, but only once its first settings are in order.
pub(crate) fn set_up(laboratory: &Laboratory, typed: &Typed) -> Result<Vec<String>, Error> {
    if typed.get("name").is_none_or(|name| name.trim().is_empty()) {
        let fault = Fault::new("the laboratory has no name", "write it as its certificates are to show it");
        return Err(fault.of_key("name").into());
    }
    // What a new laboratory leaves empty keeps its default.
    let mut typed = typed.clone();
    typed.retain(|_, text| !text.trim().is_empty());
    let source = blank(laboratory)?;
    let document = Document::parse(&source)?;
    edited(&source, &document, Part::General, &typed)?;
    Laboratory::init(laboratory.folder(), false)?;
    save(laboratory, Part::General, &typed, &shown(&document, Part::General).version)
}

/// The file with what was typed, as the reader accepts it. `None` if nothing was changed.
fn edited(source: &Source, present: &Document, part: Part, typed: &Typed) -> Result<Option<Source>, Error> {
    let mut document = present.clone();
    let rows = part.rows_in(present).max(part.rows_of(typed));
    let keys = part.all_keys(&classes(present), rows);
    if key::changes(&keys, present, typed).is_empty() {
        return Ok(None);
    }
    if let Some((list, _)) = part.list() {
        (part.rows_in(present)..rows).for_each(|_| document.push(list, Table::new()));
    }
    key::write(&keys, &mut document, typed)?;
    let kept = remove_blank_rows(&mut document, part, rows);
    let edited = Source { text: with_single_values(document).to_string(), ..source.clone() };

    // A row's place in the file is no longer its place in the form.
    let mut placed = part.keys(&classes(present));
    for (in_file, in_form) in kept.into_iter().enumerate() {
        let names = part.keys_of_row(in_form);
        placed.extend(part.keys_of_row(in_file).into_iter().zip(names).map(|(key, own)| key.named(&own.name)));
    }
    let place = |fault: Fault| {
        let path = fault.key().unwrap_or_default().replace(".nominal", ".from");
        key::place(&fault.of_key(&path), &placed)
    };
    lab::read(&edited).map_err(|error| error.map(place))?;
    Ok(Some(edited))
}

/// Gives the places that the remaining rows had.
fn remove_blank_rows(document: &mut Document, part: Part, rows: usize) -> Vec<usize> {
    let Some((list, _)) = part.list().filter(|_| rows > 0) else { return Vec::new() };
    let is_blank = |item: &Item| item.as_str() == Some("") || item.as_bool() == Some(false);
    let is_filled = |entry: &dyn TableLike| !entry.iter().all(|(_, item)| is_blank(item));
    let entries = document.entries(list);
    let kept: Vec<usize> = (0..entries.len()).filter(|row| is_filled(entries[*row])).collect();
    for row in (0..rows).rev() {
        if !kept.contains(&row) {
            document.remove(list, row);
        } else if document.item(&format!("{list}.{row}.name")).is_some_and(is_blank) {
            // The reader would pass over a signatory whose name is empty.
            document.set(&format!("{list}.{row}.name"), None);
        }
    }
    kept
}

/// A form has a CMC for one nominal value as a range with no end.
fn with_ranges(document: Document) -> Document {
    renamed_in_cmc(document, "nominal", "from")
}

fn with_single_values(document: Document) -> Document {
    renamed_in_cmc(document, "from", "nominal")
}

/// In the lines that have no end. Each key keeps its place and its comments.
fn renamed_in_cmc(mut document: Document, old: &str, new: &str) -> Document {
    let needs_it = |line: &dyn TableLike| line.contains_key(old) && !line.contains_key("to") && !line.contains_key(new);
    if !document.entries("cmc").into_iter().any(needs_it) {
        return document;
    }
    let lines = document::entries(document.root_mut(), "cmc").into_iter().flat_map(|lines| lines.iter_mut());
    for line in lines.filter(|line| needs_it(*line)) {
        let names: Vec<String> = line.iter().map(|(name, _)| name.to_owned()).collect();
        for name in names {
            let Some((key, item)) = line.remove_entry(&name) else { continue };
            let renamed = toml_edit::Key::new(new).with_leaf_decor(key.leaf_decor().clone());
            line.insert_formatted(if name == old { &renamed } else { &key }, item);
        }
    }
    document
}
