//! Whether a weight had the hours to take the room's temperature that the laboratory asks for.

use chrono::{NaiveDateTime, NaiveTime, TimeDelta};

use super::Findings;
use crate::check::Status;
use crate::mass::{Adjustment, Calibration, Purpose};
use crate::particulars::Moment;
use crate::quantity::print;

const ID: &str = "stabilisation.hours";

pub(super) fn check(index: usize, calibration: &Calibration, findings: &mut Findings) {
    let weight = &calibration.weights[index];
    let is_as_found = matches!(weight.purpose, Purpose::Test(Adjustment::Before(_)));
    let Some(needed) = calibration.policy.stabilisation_hours(weight).filter(|_| weight.is_test() && !is_as_found)
    else {
        return;
    };
    let rule = format!("the laboratory asks for {} h", print::plain(needed));
    let Some(start) = calibration.particulars.stabilisation_start else {
        let message = format!("The start of its thermal stabilisation is not on record, and {rule}.");
        return findings.add(ID, Status::Warn, message);
    };
    let weighed = first_weighing(index, calibration);
    let hours = |span: TimeDelta| span.num_seconds().max(0) as f64 / 3600.0;
    let (least, most) = (hours(earliest(weighed) - latest(start)), hours(latest(weighed) - earliest(start)));
    let shown = |hours: f64| print::trimmed(hours, 3);
    let bound = |word: &'static str| if least == most { "" } else { word };
    let (status, message) = if least >= needed {
        (Status::Pass, format!("It had {}{} h to stabilise, and {rule}.", bound("at least "), shown(least)))
    } else if most < needed {
        (Status::Fail, format!("It had {}{} h to stabilise, but {rule}.", bound("at most "), shown(most)))
    } else {
        let (least, most) = (shown(least), shown(most));
        (Status::Warn, format!("It had between {least} and {most} h to stabilise, and {rule}. Give the times of day."))
    };
    findings.add(ID, status, message);
}

/// Before any adjustment too. Readings with no time may be of the job's first day.
fn first_weighing(index: usize, calibration: &Calibration) -> Moment {
    let states = [Some(index), calibration.weights[index].as_found()];
    let own = calibration.comparisons.iter().filter(|own| states.iter().flatten().any(|state| own.has(*state)));
    let times: Option<Vec<NaiveDateTime>> = own.flat_map(|own| &own.cycles).map(|cycle| cycle.time).collect();
    match times.and_then(|times| times.into_iter().min()) {
        Some(first) => Moment { date: first.date(), time: Some(first.time()) },
        None => Moment { date: calibration.particulars.date, time: None },
    }
}

fn earliest(moment: Moment) -> NaiveDateTime {
    moment.date.and_time(moment.time.unwrap_or(NaiveTime::MIN))
}

fn latest(moment: Moment) -> NaiveDateTime {
    earliest(moment) + TimeDelta::days(moment.time.is_none().into())
}
