//! The JSON Schemas of `schemas/`, each made whole, since not every editor follows a reference to another file.

use serde_json::{Map, Value};

pub(crate) fn procedure() -> String {
    whole(include_str!("../schemas/procedure.json"))
}

pub(crate) fn lab() -> String {
    whole(include_str!("../schemas/lab.json"))
}

fn whole(root: &str) -> String {
    let keys = |text: &str| serde_json::from_str::<Map<String, Value>>(&text.replace("definitions.json#", "#"));
    let parts = [include_str!("../schemas/definitions.json"), root].into_iter().flat_map(keys);
    format!("{:#}\n", Value::Object(parts.flatten().collect()))
}
