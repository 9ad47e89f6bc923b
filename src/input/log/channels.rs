//! Which column of a log holds each condition.

use std::collections::BTreeMap;

use crate::air::Measurand;
use crate::check::Status;
use crate::correction::Correction;
use crate::input::faults::Site;
use crate::input::table::Table;
use crate::quantity::Kind;

pub(super) fn places(table: &Table) -> Option<BTreeMap<Measurand, usize>> {
    let mut places = BTreeMap::new();
    for measurand in Measurand::ALL.into_iter().filter(|measurand| *measurand != Measurand::AirDensity) {
        // A logger's dew point is computed from its humidity.
        if Measurand::MOISTURE.contains(&measurand)
            && Measurand::MOISTURE.iter().any(|other| places.contains_key(other))
        {
            continue;
        }
        match candidates(table, measurand)[..] {
            [] => {}
            [column] => _ = places.insert(measurand, column),
            [first, column, ..] => {
                let (first, second) = (&table.headings[first].text, &table.headings[column].text);
                let fix = format!("say which: --column \"{first}={}\", or `columns` in a mapping", measurand.key());
                let cause = format!("both `{first}` and `{second}` may be the {}", measurand.name());
                return table.heading(column).refuse(cause, fix);
            }
        }
    }
    places.iter().for_each(|(measurand, column)| table.note_column(*column, measurand.key()));
    if places.is_empty() {
        return table.heading(0).refuse(
            "the log has no column of temperature, pressure or humidity",
            "head them so, or name them with `columns` or --column",
        );
    }
    remark_on_unread(table, &places);
    Some(places)
}

fn candidates(table: &Table, measurand: Measurand) -> Vec<usize> {
    let those = |is: &dyn Fn(usize) -> bool| table.usable().filter(|column| is(*column)).collect::<Vec<_>>();
    let heading = |column: usize| &table.headings[column];
    let is_named = |column| heading(column).condition() == Some(measurand);
    let is_station = |column| {
        measurand == Measurand::Pressure && table.has(Correction::RivalColumns) && heading(column).is_station_pressure()
    };
    // Numbered channels are known by their units.
    let is_channel = |column| {
        let name = heading(column).name.trim_end_matches(|c: char| c.is_ascii_digit());
        ["no", "ch", "channel", ""].contains(&name)
            && measurand <= Measurand::Humidity
            && heading(column).is_in(measurand.kind())
    };
    let is_chosen = |column| table.mapping.renames(heading(column));
    let in_their_order: [&dyn Fn(usize) -> bool; 5] = [
        &|column| is_named(column) && is_chosen(column),
        &is_station,
        &is_named,
        &|column| is_channel(column) && is_chosen(column),
        &is_channel,
    ];
    in_their_order.into_iter().map(those).find(|found| !found.is_empty()).unwrap_or_default()
}

fn remark_on_unread(table: &Table, places: &BTreeMap<Measurand, usize>) {
    let is_time = |column: usize| table.headings[column].is_time() || table.headings[column].is_date();
    let is_unread = |column: &usize| !is_time(*column) && places.values().all(|own| own != column);
    let mut unread: Vec<usize> = table.usable().filter(is_unread).collect();
    if table.has(Correction::RivalColumns) {
        let read: Vec<_> = places.iter().map(|(measurand, column)| (*measurand, *column)).collect();
        let rivals = table.check_rivals(&read, &unread);
        unread.retain(|column| !rivals.contains(column));
    }
    for heading in unread.iter().map(|column| &table.headings[*column]) {
        let is_of_air = [Kind::Pressure, Kind::Temperature, Kind::Co2].into_iter().any(|kind| heading.is_in(kind));
        if is_of_air && heading.condition().is_none() {
            let message = format!("The column `{}` is not known, and is not read.", heading.text);
            table.faults.remark("input.unused", Status::Warn, table.subject(), message);
        }
    }
}
