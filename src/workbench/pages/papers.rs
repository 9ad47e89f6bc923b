//! The weighing sheet, labels and the delivery list, as downloads.

use crate::error::Error;
use crate::laboratory::papers;
use crate::workbench::Workbench;
use crate::workbench::reply::{Form, Reply};

pub(super) fn sheet(workbench: &Workbench, form: &Form) -> Result<Reply, Error> {
    let all = form.given("all").is_some();
    let printed = papers::sheet(&workbench.procedure(form)?, Some(&workbench.laboratory), all, None)?;
    Ok(Reply::Download(format!("{}-sheet.pdf", form.get("name")), printed.pdf))
}
