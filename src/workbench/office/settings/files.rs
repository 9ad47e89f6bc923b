//! The settings that are files: the logo, templates and fonts. And a file on which a layout is tried.

use serde::{Deserialize, Serialize};

use super::{Tab, next_page};
use crate::error::Error;
use crate::input::options::look_at;
use crate::input::{Account, Data, Mapping};
use crate::laboratory::{fonts, stationery};
use crate::workbench::web::{Address, Nothing, Page, Refusal, Reply, Section, given};
use crate::workbench::{Workbench, today};

const PAPERS: &str = "/settings/papers";
const FONTS: &str = "/settings/fonts";
const MOST_OFFERS: usize = 4;

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct FileForm {
    file: String,
    guided: bool,
    /// The layout that it is read with.
    layout: String,
}

pub(super) fn logo(workbench: &Workbench, _: Nothing) -> Result<Reply, Error> {
    let bytes = stationery::logo(&workbench.laboratory)?.unwrap_or_default();
    // Whatever the settings name, only a picture is served.
    match image::guess_format(&bytes) {
        Ok(format) => Ok(Reply::file(format.to_mime_type(), bytes)),
        Err(_) => Err(Error::plain("the laboratory has no logo that can be shown", "choose one in the settings")),
    }
}

pub(super) fn set_logo(workbench: &Workbench, form: FileForm, bytes: &[u8]) -> Result<Reply, Error> {
    stationery::set_logo(&workbench.laboratory, &form.file, bytes)?;
    Ok(Reply::go_to(next_page(form.guided, "/settings")).saying("The logo is saved."))
}

pub(super) fn remove_logo(workbench: &Workbench, _: Nothing) -> Result<Reply, Error> {
    stationery::remove_logo(&workbench.laboratory)?;
    Ok(Reply::go_to("/settings").saying("New certificates have no logo."))
}

pub(super) fn template(workbench: &Workbench, form: FileForm) -> Result<Reply, Error> {
    let bytes = stationery::read_template(&workbench.laboratory, &form.file)?;
    Ok(Reply::download(form.file.rsplit('/').next().unwrap_or_default(), bytes))
}

pub(super) fn add_template(workbench: &Workbench, form: FileForm, bytes: &[u8]) -> Result<Reply, Error> {
    let name = stationery::add_template(&workbench.laboratory, &form.file, bytes)?;
    Ok(Reply::go_to(PAPERS).saying(format!("{name} can now be chosen.")))
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
pub(super) struct FontForm {
    /// A text to try, such as a customer's name.
    text: String,
    font: String,
}

#[derive(Serialize)]
struct FontsPage {
    tab: Tab,
    form: FontForm,
    fallback: Vec<String>,
    lacks: Vec<Lacking>,
}

#[derive(Serialize)]
struct Lacking {
    words: String,
    /// The families on this computer that have it.
    offers: Vec<String>,
}

impl Page for FontsPage {
    const TEMPLATE: &'static str = "settings/fonts.html";
    const SECTION: Section = Section::Settings;
}

pub(super) fn fonts(workbench: &Workbench, form: FontForm) -> Result<Reply, Error> {
    let laboratory = &workbench.laboratory;
    let tried = given(&form.text).map(|text| fonts::lacks(Some(laboratory), &[text.to_owned()])).transpose();
    let refusal = tried.as_ref().err().map(Refusal::plain).unwrap_or_default();
    let lacks = tried.iter().flatten().flatten().map(|lack| Lacking {
        words: lack.in_words(),
        offers: fonts::offers(lack).into_iter().take(MOST_OFFERS).map(|offer| offer.family).collect(),
    });
    let fallback = laboratory.file()?.settings.fallback_fonts;
    Reply::refused(&FontsPage { tab: Tab::Fonts, form, fallback, lacks: lacks.collect() }, refusal)
}

pub(super) fn add_font(workbench: &Workbench, form: FileForm, bytes: &[u8]) -> Result<Reply, Error> {
    let family = stationery::add_font(&workbench.laboratory, &form.file, bytes)?;
    Ok(Reply::go_to(FONTS).saying(format!("{family} is added.")))
}

pub(super) fn add_offered_font(workbench: &Workbench, form: FontForm) -> Result<Reply, Error> {
    stationery::add_offered_font(&workbench.laboratory, &form.text, &form.font)?;
    Ok(Reply::go_to(Address::of(FONTS).with("text", &form.text)).saying(format!("{} is added.", form.font)))
}

pub(super) fn remove_font(workbench: &Workbench, form: FontForm) -> Result<Reply, Error> {
    stationery::remove_fallback_font(&workbench.laboratory, &form.font)?;
    Ok(Reply::go_to(FONTS).saying("The font is no longer used."))
}

#[derive(Serialize)]
struct Trial {
    accounts: Vec<Account>,
    faults: Vec<String>,
}

impl Page for Trial {
    const TEMPLATE: &'static str = "settings/trial.html";
    const SECTION: Section = Section::Settings;
}

/// The file is not kept.
pub(super) fn try_layout(workbench: &Workbench, form: FileForm, bytes: &[u8]) -> Result<Reply, Error> {
    let options = given(&form.layout).map(|name| ("mapping".to_owned(), name.into())).into_iter().collect();
    let mapping = Mapping::of_options(&options, &workbench.laboratory.file()?.settings.mappings)?;
    let (accounts, error) = look_at(&|| Ok(Data::of_bytes(form.file.clone(), bytes.to_vec())), &mapping, today())?;
    let faults = error.map(|error| Refusal::plain(&error).texts()).unwrap_or_default();
    crate::workbench::office::pasted::reply_with(workbench, &Trial { accounts, faults })
}
