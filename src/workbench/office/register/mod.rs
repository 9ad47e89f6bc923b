//! The register: sets and single weights, comparators and the air's instruments.

mod attachments;
mod certificate;
mod corrections;
mod figures;
mod impact;
mod instrument;
mod item;
mod list;
mod set;

use crate::error::{Error, Fault};
use crate::laboratory::register::{self, Registered};
use crate::workbench::Workbench;
use crate::workbench::web::{Address, Area, Route, built_in};

pub(super) fn area() -> Area {
    Area {
        routes: vec![
            Route::get("/register", list::show),
            Route::upload("/register/table", super::pasted::read_file),
            Route::get("/item", item::show),
            Route::post("/item", figures::save),
            Route::post("/item/remove", item::remove),
            Route::get("/set", set::show),
            Route::post("/set", set::enter),
            Route::post("/set/preview", set::preview),
            Route::get("/instrument", instrument::show),
            Route::post("/instrument", instrument::enter),
            Route::post("/instrument/preview", instrument::preview),
            Route::get("/attachment", attachments::download),
            Route::upload("/attachment", attachments::add),
            Route::post("/attachment/remove", attachments::remove),
            Route::get("/impact", impact::show),
        ],
        files: built_in!("register":
            "list.html",
            "item.html",
            "corrections.html",
            "figures.html",
            "lasting.html",
            "dated.html",
            "parts.html",
            "set.html",
            "set-preview.html",
            "instrument.html",
            "instrument-preview.html",
            "impact.html",
        ),
    }
}

/// The item of this id, or the set that has a weight of this id.
fn find(workbench: &Workbench, id: &str) -> Result<Registered, Error> {
    let is_it = |item: &Registered| item.id == id || item.members.iter().any(|member| member == id);
    let found = register::overview(&workbench.laboratory)?.into_iter().find(is_it);
    found.ok_or_else(|| Error::plain(format!("the register has no `{id}`"), "choose an item from the register"))
}

/// Why a new item cannot have this name.
fn new_name_fault(workbench: &Workbench, id: &str, example: &str) -> Result<Option<Fault>, Error> {
    let fault = if id.is_empty() {
        Fault::new("it has no name", format!("give it a short one, such as {example}"))
    } else if register::overview(&workbench.laboratory)?.iter().any(|own| own.id == id) {
        Fault::new(format!("the register already has `{id}`"), "choose another name, or open that item")
    } else {
        return Ok(None);
    };
    Ok(Some(fault.of_key("id")))
}

fn page_of(id: &str) -> Address {
    Address::of("/item").with("item", id)
}

/// Where an entry leads: back to the first steps if it came from there.
fn next_page(is_guided: bool, id: &str) -> Address {
    if is_guided { "/start".into() } else { page_of(id) }
}
