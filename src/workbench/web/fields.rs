//! A form's fields as a tree, which serde reads into the form's struct.
//!
//! A name is a path, as a fault's key is: `customer.name`, or `weights.2.serial`. A list is given by numbers, or by one
//! name several times. Text is trimmed. Of a name that comes twice the last counts, so a hidden field can stand before a
//! checkbox. An `Option` is `None` if its field was not sent at all. What a person types is a `String`,
//! so that a wrong entry can be shown again.

use std::collections::BTreeMap;

use serde::de::value::{Error, MapDeserializer, SeqDeserializer};
use serde::de::{Deserializer, Error as _, IntoDeserializer, Visitor};

/// No form has a longer path, and reading one takes stack.
const DEEPEST: usize = 12;

#[derive(Default)]
pub(super) struct Fields {
    texts: Vec<String>,
    within: BTreeMap<String, Fields>,
}

impl Fields {
    pub fn add(&mut self, name: &str, text: &str) {
        let mut field = self;
        for part in name.splitn(DEEPEST, '.') {
            field = field.within.entry(part.to_owned()).or_default();
        }
        field.texts.push(text.replace("\r\n", "\n"));
    }

    fn of_text(text: String) -> Fields {
        Fields { texts: vec![text], within: BTreeMap::new() }
    }

    /// A pasted table keeps the tabs at its ends, which stand for empty cells.
    fn text(&self) -> &str {
        let text = self.texts.last().map_or("", String::as_str);
        match text.trim().contains(['\t', '\n']) {
            true => text.trim_matches([' ', '\n']),
            false => text.trim(),
        }
    }

    fn into_list(self) -> Vec<Fields> {
        let mut numbered: Vec<(usize, Fields)> =
            self.within.into_iter().filter_map(|(name, field)| Some((name.parse().ok()?, field))).collect();
        numbered.sort_by_key(|(number, _)| *number);
        self.texts.into_iter().map(Fields::of_text).chain(numbered.into_iter().map(|(_, field)| field)).collect()
    }
}

impl IntoDeserializer<'_> for Fields {
    type Deserializer = Fields;

    fn into_deserializer(self) -> Fields {
        self
    }
}

macro_rules! numbers {
    ($($method:ident => $visit:ident),*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            let text = self.text();
            visitor.$visit(text.parse().map_err(|_| Error::custom(format!("`{text}` is no whole number")))?)
        }
    )*};
}

impl<'de> Deserializer<'de> for Fields {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.within.is_empty() { self.deserialize_string(visitor) } else { self.deserialize_map(visitor) }
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_str(self.text())
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_bool(!["", "no", "false"].contains(&self.text()))
    }

    numbers!(deserialize_u32 => visit_u32, deserialize_u64 => visit_u64, deserialize_i64 => visit_i64);

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_some(self)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_seq(SeqDeserializer::new(self.into_list().into_iter()))
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let entries = self.within.into_iter().map(|(name, field)| (Fields::of_text(name), field));
        visitor.visit_map(MapDeserializer::new(entries))
    }

    fn deserialize_struct<V: Visitor<'de>>(self, _: &str, _: &[&str], visitor: V) -> Result<V::Value, Error> {
        self.deserialize_map(visitor)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(self, _: &str, _: &[&str], visitor: V) -> Result<V::Value, Error> {
        visitor.visit_enum(self.text().into_deserializer())
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }

    serde::forward_to_deserialize_any! {
        i8 i16 i32 u8 u16 f32 f64 char str bytes byte_buf unit unit_struct tuple tuple_struct identifier
    }
}

#[cfg(test)]
mod tests {
    use serde::Deserialize;

    use super::*;

    #[derive(Debug, Default, Deserialize, PartialEq)]
    #[serde(default)]
    struct Form {
        name: String,
        sent: Option<String>,
        unsent: Option<String>,
        ticked: bool,
        rows: Vec<Form>,
        by_number: BTreeMap<usize, String>,
    }

    #[test]
    fn names_are_paths_and_rows_keep_their_order() {
        let mut fields = Fields::default();
        let pairs = [("name", " a "), ("sent", ""), ("ticked", "no"), ("ticked", "yes"), ("by_number.7", "x")];
        for (name, text) in pairs.into_iter().chain([("rows.10.name", "late"), ("rows.2.name", "early")]) {
            fields.add(name, text);
        }
        let form = Form::deserialize(fields).unwrap();
        assert_eq!((form.name.as_str(), form.sent.as_deref(), form.unsent, form.ticked), ("a", Some(""), None, true));
        assert_eq!(form.rows.iter().map(|row| row.name.as_str()).collect::<Vec<_>>(), ["early", "late"]);
        assert_eq!(form.by_number[&7], "x");
    }
}
