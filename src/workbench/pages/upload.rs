//! Keeping an upload.

use crate::error::Error;
use crate::laboratory::jobs::upload;
use crate::workbench::Workbench;
use crate::workbench::reply::Form;

pub(super) fn keep(workbench: &Workbench, folder: &str, form: &Form) -> Result<String, Error> {
    upload::keep(&workbench.laboratory, &workbench.path(folder)?, form.get("file"), &form.bytes)
}
