//! What happens to a job while it is weighed: an adjustment, a missing weight, a bad cycle, a change of mind.

use super::opened::after;
use super::sheet::key_of;
use super::weighing::{self, Action, ChangeForm};
use crate::error::Error;
use crate::laboratory::jobs::{Change, Changed, Job, Operation, Particular, upload};
use crate::laboratory::plan::Choices;
use crate::workbench::web::{Refusal, Reply, given};
use crate::workbench::{Workbench, today};

pub(super) fn make(workbench: &Workbench, form: ChangeForm) -> Result<Reply, Error> {
    let Some(action) = form.action else {
        return Err(Error::plain("this request does not say what to do", "open the page again"));
    };
    match form.named.as_shown(workbench).and_then(|mut job| apply(workbench, action, &form, &mut job)) {
        Ok(changed) => Ok(match action {
            Action::Undo => after(changed, form.named.at("/journal")),
            Action::Cancel => after(changed, "/".into()),
            _ if form.weight.is_empty() || action == Action::Drop => after(changed, form.named.at("/job")),
            _ => after(changed, form.named.at("/job").at(&key_of(&form.weight))),
        }),
        Err(error) if action == Action::ExcludeUploaded => {
            weighing::page(workbench, form, Refusal::beside("cycle", &error))
        }
        Err(error) => weighing::page(workbench, form, Refusal::plain(&error)),
    }
}

pub(super) fn exclude_uploaded(workbench: &Workbench, form: ChangeForm) -> Result<Reply, Error> {
    make(workbench, ChangeForm { action: Some(Action::ExcludeUploaded), ..form })
}

fn apply(workbench: &Workbench, action: Action, form: &ChangeForm, job: &mut Job) -> Result<Changed, Error> {
    let (weight, by) = (form.weight.clone(), &workbench.person());
    let operation = match action {
        Action::Adjust => Operation::Adjust(weight),
        Action::AddCycle => Operation::AddCycle(weight),
        Action::Drop => Operation::Drop(weight),
        Action::Restore => Operation::Restore { weight, choices: Choices::default() },
        Action::Exclude => Operation::Exclude { row: form.row.parse().unwrap_or(0), repeat: form.repeat },
        Action::ExcludeUploaded => {
            let misread = |_| Error::plain("the cycle is no whole number", "give one, such as 3");
            return upload::exclude(&workbench.laboratory, job, by, form.cycle.parse().map_err(misread)?, &form.reason);
        }
        Action::Include => Operation::Include { row: form.row.parse().unwrap_or(0) },
        Action::StartToday => {
            Operation::Particulars(vec![(Particular::Date, today().to_string()), (Particular::Until, String::new())])
        }
        Action::LastUntilToday => Operation::Particulars(vec![(Particular::Until, today().to_string())]),
        Action::ForgetLog => return upload::use_log(job, by, None),
        Action::Cancel => Operation::Cancel,
        Action::Reopen => Operation::Reopen,
        Action::Undo => Operation::Undo,
    };
    let change = Change::from(operation);
    job.change(by, if let Some(reason) = given(&form.reason) { change.because(reason) } else { change })
}
