//! `language` and `annexes`, which `lab.toml` and a procedure both may have.

use super::faults::Site;
use super::fields::{Field, Section};
use crate::particulars::{Annex, Presentation};

/// What a file does not say is as in `usual`.
pub(super) fn read(root: &Section, usual: Presentation) -> Presentation {
    Presentation {
        languages: root.get("language").and_then(languages).unwrap_or(usual.languages),
        annexes: root.get("annexes").map(annexes).or(usual.annexes),
    }
}

fn languages(field: Field) -> Option<Vec<String>> {
    let languages: Vec<String> = field.items().iter().map(language).collect::<Option<_>>()?;
    match &languages[..] {
        [first, second] if first == second => field.refuse(format!("`{first}` is given twice"), "remove one"),
        [_] | [_, _] => Some(languages),
        _ => field.refuse("a certificate has one language or two", "write such as \"es\" or [\"de\", \"en\"]"),
    }
}

/// Such as "es" or "es-MX". It becomes the name of a file.
fn language(field: &Field) -> Option<String> {
    let code = field.text()?;
    let (language, region) = code.split_once('-').map_or((code.as_str(), None), |(one, other)| (one, Some(other)));
    let is_code = |part: &str, most| (2..=most).contains(&part.len()) && part.bytes().all(|b| b.is_ascii_alphabetic());
    if !is_code(language, 3) || region.is_some_and(|region| !is_code(region, 4)) {
        let fix = "use \"en\", \"de\", \"es\", \"fr\", or the code of a catalogue of your own, such as \"pt-BR\"";
        return field.refuse(format!("`{code}` is not the code of a language"), fix);
    }
    Some(language.to_lowercase() + &region.map_or(String::new(), |region| format!("-{region}")))
}

fn annexes(field: Field) -> Vec<Annex> {
    field.items().iter().filter_map(|item| Field { key: "annex", ..*item }.choice(&Annex::NAMES)).collect()
}
