//! Where a table comes from: a file, or the procedure's own text.

use std::fs::File;
use std::io::{Cursor, Read};
use std::path::Path;

use toml::de::DeValue;

use super::{DateOrder, Mapping, Mappings, Sought, Table};
use crate::correction::Corrections;
use crate::disk::open_file;
use crate::error::Error;
use crate::input::Files;
use crate::input::faults::Site;
use crate::input::fields::Field;
use crate::limits;

/// The bytes of a table.
pub(crate) struct Data {
    pub(super) name: String,
    pub(super) bytes: Box<dyn Read + Send>,
    /// Where a table within another file starts.
    pub(super) first_line: usize,
}

impl Data {
    /// A file that is read bit by bit, and not kept.
    pub fn stream(path: &Path) -> Result<Data, Error> {
        let file: File = open_file(path, limits::LOG_FILE_BYTES)?;
        Ok(Data { name: path.display().to_string(), bytes: Box::new(file), first_line: 1 })
    }

    pub fn of_bytes(name: String, bytes: Vec<u8>) -> Data {
        Data { name, bytes: Box::new(Cursor::new(bytes)), first_line: 1 }
    }
}

/// What the tables of one procedure share.
#[derive(Clone, Copy)]
pub(crate) struct Tables<'t> {
    pub files: &'t Files,
    pub mappings: &'t Mappings,
    pub date_order: Option<DateOrder>,
    pub corrections: Corrections,
}

impl Tables<'_> {
    /// Takes `{ file = "…", MAPPING }` apart. A name alone has no mapping.
    pub fn file_and_mapping<'a>(&self, field: Field<'a>) -> Option<(Field<'a>, Mapping)> {
        let (file, mut mapping) = if field.value.is_table() {
            let section = field.section("the table", &[&["file", "mapping"], Mapping::KEYS].concat())?;
            (section.require("file", "\"readings.xlsx\"")?, Mapping::read(&section, self.mappings)?)
        } else {
            (field, Mapping::default())
        };
        (mapping.usual_order, mapping.corrections) = (self.date_order, self.corrections);
        Some((file, mapping))
    }

    /// The table that a key names or holds, with all its rows.
    pub fn read<'a>(&self, field: Field<'a>, sought: &Sought) -> Option<Table<'a>> {
        let (field, mapping) = self.file_and_mapping(field)?;
        let data = match field.value {
            DeValue::String(text)
                if text.contains('\n') && (field.place.text().contains('\n') || text.contains('(')) =>
            {
                // TOML drops a line break that follows the opening quotes.
                let first_line = field.place.line() + usize::from(field.place.text().get(3..4) == Some("\n"));
                Data { first_line, ..Data::of_bytes(field.place.source.name.clone(), text.as_bytes().to_vec()) }
            }
            DeValue::String(_) => {
                let (name, bytes) = field.accept(self.files.read(&field.text()?, limits::TABLE_FILE_BYTES))?;
                Data::of_bytes(name, bytes)
            }
            _ => return field.expected("the name of a file, or a table between \"\"\" and \"\"\""),
        };
        let mut table = Table::open(data, mapping, sought, field.place.faults)?;
        table.read_whole().map(|()| table)
    }
}
