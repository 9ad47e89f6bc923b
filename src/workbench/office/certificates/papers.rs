//! A record's files, and the papers that are made from it.

use serde::Deserialize;

use crate::archive::Filter;
use crate::error::Error;
use crate::laboratory::lookups;
use crate::laboratory::papers::{self, Consignment, Labelling};
use crate::workbench::Workbench;
use crate::workbench::web::{Nothing, Reply, given};

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct PaperQuery {
    number: String,
    file: String,
    /// A label for each weight.
    each: bool,
    /// For the delivery list of a whole order.
    customer: String,
    job: String,
}

/// Only a file that the record's seal covers.
fn sealed(workbench: &Workbench, number: &str, file: &str) -> Result<Vec<u8>, Error> {
    let filter = Filter { number: Some(number.to_owned()), ..Filter::default() };
    let files = lookups::latest(&workbench.laboratory, &filter)?.pop().map(|listed| listed.intact()).transpose()?;
    let bytes = files.and_then(|mut files| files.remove(file));
    bytes.ok_or_else(|| Error::plain("the archive has no such file", "choose one from its record"))
}

pub(super) fn download(workbench: &Workbench, query: PaperQuery) -> Result<Reply, Error> {
    Ok(Reply::download(format!("{}-{}", query.number, query.file), sealed(workbench, &query.number, &query.file)?))
}

/// To be read or printed in the browser.
pub(super) fn certificate(workbench: &Workbench, query: PaperQuery) -> Result<Reply, Error> {
    Ok(Reply::file("application/pdf", sealed(workbench, &query.number, "certificate.pdf")?))
}

pub(super) fn label(workbench: &Workbench, query: PaperQuery) -> Result<Reply, Error> {
    let numbers = [query.number.clone()];
    let request = Labelling { numbers: &numbers, each: query.each, ..Labelling::default() };
    let printed = papers::labels(&workbench.laboratory, &request)?;
    Ok(Reply::download(format!("{}-label.pdf", query.number), printed.pdf).warning(printed.warnings))
}

pub(super) fn delivery(workbench: &Workbench, query: PaperQuery) -> Result<Reply, Error> {
    let numbers = [query.number.clone()];
    let consignment = match given(&query.customer) {
        Some(name) => Consignment::OfCustomer { name, job: given(&query.job), since: None },
        None => Consignment::Numbers(&numbers),
    };
    let printed = papers::delivery(&workbench.laboratory, &consignment, None)?;
    let name = format!("{}-delivery.pdf", given(&query.job).unwrap_or(&query.number));
    Ok(Reply::download(name, printed.pdf).warning(printed.warnings))
}

/// With it, a customer or an assessor can check a certificate's seal.
pub(super) fn public_key(workbench: &Workbench, _: Nothing) -> Result<Reply, Error> {
    Ok(Reply::download("public-key.txt", format!("{}\n", workbench.laboratory.public_key()?).into_bytes()))
}
