//! A supplier's certificate, kept with its item.

use serde::Deserialize;

use super::page_of;
use crate::error::Error;
use crate::laboratory::attachments;
use crate::workbench::Workbench;
use crate::workbench::web::Reply;

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct AttachmentForm {
    item: String,
    file: String,
}

pub(super) fn download(workbench: &Workbench, form: AttachmentForm) -> Result<Reply, Error> {
    let bytes = attachments::read(&workbench.laboratory, &form.item, &form.file)?;
    // A download's name keeps only plain letters, and must still have its ending.
    let name = if form.file.is_ascii() { form.file } else { format!("attachment-{}", form.file) };
    Ok(Reply::download(name, bytes))
}

pub(super) fn add(workbench: &Workbench, form: AttachmentForm, bytes: &[u8]) -> Result<Reply, Error> {
    attachments::add(&workbench.laboratory, &form.item, &form.file, bytes)?;
    Ok(Reply::go_to(page_of(&form.item)).saying(format!("{} is attached.", form.file)))
}

pub(super) fn remove(workbench: &Workbench, form: AttachmentForm) -> Result<Reply, Error> {
    attachments::remove(&workbench.laboratory, &form.item, &form.file)?;
    Ok(Reply::go_to(page_of(&form.item)).saying(format!("{} is no longer attached.", form.file)))
}
