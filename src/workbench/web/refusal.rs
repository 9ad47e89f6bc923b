//! Why a form was not taken. Each objection stands beside its field, and all of them at the top of the page.

use serde::Serialize;

use crate::error::{Error, Fault};
use crate::quantity::print;

#[derive(Clone, Default, Serialize)]
pub(crate) struct Refusal {
    pub objections: Vec<Objection>,
}

#[derive(Clone, Serialize)]
pub(crate) struct Objection {
    /// A field's name, or a path within it: `density.U` is shown beside `density`.
    pub field: Option<String>,
    pub text: String,
}

impl Refusal {
    /// `field_of` names the field from the fault's key, row, column or weight. A fault that has a field is of what was
    /// typed. Any other may be of the user's own file, and so keeps its file and line.
    pub fn of(error: &Error, field_of: impl Fn(&Fault) -> Option<String>) -> Refusal {
        let objection = |fault: &Fault| match field_of(fault) {
            Some(field) => Objection { field: Some(field), text: sentence(fault) },
            None => Objection { field: None, text: sentence_with_place(fault) },
        };
        Refusal { objections: error.faults().iter().map(objection).collect() }
    }

    /// For a form whose fields are named as the faults' keys.
    pub fn by_key(error: &Error) -> Refusal {
        Refusal::of(error, |fault| fault.key().map(str::to_owned))
    }

    /// For an error that can only be of one field.
    pub fn beside(field: &str, error: &Error) -> Refusal {
        Refusal::of(error, |_| Some(field.to_owned()))
    }

    /// For an error that is of no field.
    pub fn plain(error: &Error) -> Refusal {
        Refusal::of(error, |_| None)
    }

    /// `text` is one or more whole sentences.
    pub fn add(&mut self, field: Option<&str>, text: impl Into<String>) {
        self.objections.push(Objection { field: field.map(str::to_owned), text: text.into() });
    }

    pub fn is_empty(&self) -> bool {
        self.objections.is_empty()
    }

    pub fn texts(&self) -> Vec<String> {
        self.objections.iter().map(|objection| objection.text.clone()).collect()
    }
}

fn sentence(fault: &Fault) -> String {
    in_print(&format!("{}. {}.", print::capitalised(&fault.cause), print::capitalised(&fault.fix)))
}

fn sentence_with_place(fault: &Fault) -> String {
    let file = fault.file.as_deref().and_then(|path| path.rsplit(['/', '\\']).next());
    match file.zip(fault.line) {
        Some((file, line)) => format!("{} ({file}, line {line})", sentence(fault)),
        None => sentence(fault),
    }
}

/// A message has the terminal's backticks around what it quotes, and a page has quotation marks.
pub(crate) fn in_print(message: &str) -> String {
    let message = without_asides(message);
    if !message.matches('`').count().is_multiple_of(2) {
        return message;
    }
    let mut marks = ['“', '”'].into_iter().cycle();
    message.chars().map(|letter| if letter == '`' { marks.next().unwrap_or(letter) } else { letter }).collect()
}

/// What a message says in brackets of an option, a command or a key is for the terminal alone.
fn without_asides(message: &str) -> String {
    let mut message = message.to_owned();
    while let Some(start) =
        [" (--", " (`ponderal ", " (in the procedure, "].into_iter().find_map(|opening| message.find(opening))
    {
        let Some(length) = message[start..].find(')') else { break };
        message.replace_range(start..=start + length, "");
    }
    message
}
