//! Whether a weight had the hours to take the room's temperature that the laboratory asks for.

use chrono::{NaiveDateTime, NaiveTime, TimeDelta};

use super::Findings;
use crate::check::Status;
use crate::mass::{Adjustment, Calibration, Purpose};
use crate::particulars::Moment;
use crate::quantity::print;
use crate::said::{figure, range, said};

const ID: &str = "stabilisation.hours";

pub(super) fn check(index: usize, calibration: &Calibration, findings: &mut Findings) {
    let weight = &calibration.weights[index];
    let is_as_found = matches!(weight.purpose, Purpose::Test(Adjustment::Before(_)));
    let Some(needed) = calibration.policy.stabilisation_hours(weight).filter(|_| weight.is_test() && !is_as_found)
    else {
        return;
    };
    let asked = figure(print::plain(needed));
    let Some(start) = calibration.particulars.stabilisation_start else {
        let message = said!(
            "remark-stabilisation-unknown",
            "The start of its thermal stabilisation is not on record, and the laboratory asks for {asked} h.",
            asked = asked
        );
        return findings.add(ID, Status::Warn, message);
    };
    let weighed = first_weighing(index, calibration);
    let hours = |span: TimeDelta| span.num_seconds().max(0) as f64 / 3600.0;
    let (least, most) = (hours(earliest(weighed) - latest(start)), hours(latest(weighed) - earliest(start)));
    // Rounded down, too few hours never look like enough.
    let shown = |hours: f64| print::plain((hours * 10.0).floor() / 10.0);
    let (status, advice) = match (least >= needed, most >= needed) {
        (true, _) => (Status::Pass, ""),
        (_, true) => (Status::Warn, " Give the times of day."),
        _ => (Status::Fail, ""),
    };
    let message = said!(
        "remark-stabilisation",
        "It had {hours} h to stabilise, and the laboratory asks for {asked} h.{advice}",
        hours = range(shown(least), shown(most)),
        asked = asked
    );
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
