//! R 111's alloys, by the names that people call them. The list of names is a model's.

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::error::Misread;
use crate::quantity::print;
use crate::r111::{self, Alloy};

/// Other names for each alloy. One that stands under several is refused, since their densities differ.
const NAMES: [(&str, &str); 9] = [
    ("platinum", "platin, platino, platine"),
    ("nickel silver", "german silver, neusilber, alpaca, maillechort, argentan"),
    ("brass", "messing, laton, laiton, ottone"),
    (
        "stainless steel",
        "stainless, ss, inox, austenitic steel, austenitic stainless steel, edelstahl, rostfreier stahl, \
         acero inoxidable, acier inoxydable, acier inox, acciaio inox, steel, stahl, acero, acier",
    ),
    ("carbon steel", "mild steel, kohlenstoffstahl, acero al carbono, acier au carbone, steel, stahl, acero, acier"),
    ("iron", "eisen, hierro, fer"),
    (
        "cast iron (white)",
        "weisses gusseisen, weißes gusseisen, fundicion blanca, fonte blanche, cast iron, gusseisen, fundicion, \
         hierro fundido, fonte",
    ),
    (
        "cast iron (grey)",
        "gray cast iron, grey iron, gray iron, grauguss, fundicion gris, fonte grise, cast iron, gusseisen, fundicion, \
         hierro fundido, fonte",
    ),
    ("aluminium", "aluminum, aluminio, alu"),
];

fn words(text: &str) -> BTreeSet<String> {
    let plain: String = text.nfkd().filter(|c| !is_combining_mark(*c)).flat_map(char::to_lowercase).collect();
    plain.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// Whatever the order of its words.
pub(crate) fn alloy(text: &str) -> Result<Alloy, Misread> {
    let given = words(text);
    let is_named = |alloy: &Alloy| {
        let others = NAMES.iter().filter(|(own, _)| *own == alloy.name).flat_map(|(_, names)| names.split(','));
        super::folded(alloy.name) == super::folded(text) || others.chain([alloy.name]).any(|name| words(name) == given)
    };
    let mut candidates: Vec<Alloy> = r111::alloys().filter(is_named).collect();
    if let [only] = candidates[..] {
        return Ok(only);
    } else if candidates.is_empty() {
        candidates.extend(r111::alloys().filter(|alloy| !words(alloy.name).is_disjoint(&given)));
    }
    if candidates.is_empty() {
        let known: Vec<&str> = r111::alloys().map(|alloy| alloy.name).collect();
        let fix = format!("use {}; or give the weight's own density", print::list(&known, "or"));
        return Err(Misread::new(format!("`{text}` is not a known material"), fix));
    }
    let offer = |alloy: &Alloy| format!("\"{}\" for {} kg/m³", alloy.name, print::plain(alloy.density.kg_m3));
    Err(Misread::new(
        format!("`{text}` does not say which material it is, and its density moves the result"),
        format!(
            "write {}; or give the weights' own density",
            print::list(&candidates.iter().map(offer).collect::<Vec<_>>(), "or")
        ),
    ))
}
