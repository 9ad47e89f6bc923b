//! The weighing sheet, labels and the delivery list, as downloads.

use crate::error::Error;
use crate::laboratory::papers::{self, Consignment, Labelling};
use crate::workbench::Workbench;
use crate::workbench::reply::{Form, Reply};

pub(super) fn sheet(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let all = form.given("all").is_some();
    let printed = papers::sheet(&workbench.procedure(form)?, Some(&workbench.laboratory), all, None)?;
    Ok(Reply::Download(format!("{}-sheet.pdf", form.get("name")), printed.pdf))
}

pub(super) fn label(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let numbers = [form.get("number").to_owned()];
    let request = Labelling { numbers: &numbers, each: form.given("each").is_some(), ..Labelling::default() };
    let printed = papers::labels(&workbench.laboratory, &request)?;
    Ok(Reply::Download(format!("{}-label.pdf", form.get("number")), printed.pdf))
}

pub(super) fn delivery(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let numbers = [form.get("number").to_owned()];
    let consignment = match form.given("customer") {
        Some(name) => Consignment::OfCustomer { name, job: form.given("job"), since: None },
        None => Consignment::Numbers(&numbers),
    };
    let printed = papers::delivery(&workbench.laboratory, &consignment, None)?;
    Ok(Reply::Download(format!("{}-delivery.pdf", form.given("job").unwrap_or(&numbers[0])), printed.pdf))
}
