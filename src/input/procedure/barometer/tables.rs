//! A barometer's readings, and its influence tests.

use std::collections::BTreeMap;

use crate::air::Measurand;
use crate::barometer::{Exposure, Reading, Reference, points_of};
use crate::input::faults::{Site, suggestion};
use crate::input::fields::{Field, Section};
use crate::input::plausible::{BAROMETRIC, Plausible};
use crate::input::procedure::instruments::correct;
use crate::input::table::{Column, Heading, Sought, Table, Tables, Wording};
use crate::quantity::{Density, Temperature, print};

const NUMBERINGS: [&str; 4] = ["cycle", "point", "no", "#"];
const NAMES: [&str; 7] = ["reference", "reading", "count", "residual", "direction", "temperature", "humidity"];

/// The name of a column that is read, or an empty one for a column that is only for people.
fn name(heading: &Heading) -> Option<&'static str> {
    let name = match (heading.name.as_str(), heading.condition()) {
        _ if heading.is_ignored || heading.is_time() || heading.is_date() => return Some(""),
        (name, _) if NUMBERINGS.contains(&name) || ["note", "notes"].contains(&name) => return Some(""),
        ("ref" | "standard", _) => "reference",
        ("indication" | "barometer", _) => "reading",
        ("counts", _) => "count",
        ("residualpressure" | "vacuum", _) => "residual",
        ("pistontemperature", _) => "temperature",
        (_, Some(measurand)) => measurand.key(),
        (name, None) => name,
    };
    NAMES.into_iter().find(|known| *known == name)
}

struct Columns<'a> {
    table: Table<'a>,
    places: BTreeMap<&'static str, usize>,
}

impl<'a> Columns<'a> {
    fn read(field: Field<'a>, tables: Tables) -> Option<Self> {
        let mut table = tables.read(
            field,
            &Sought { is_known: &|heading| !heading.is_ignored && name(heading).is_some(), is_log: false },
        )?;
        let mut places = BTreeMap::new();
        for (column, heading) in table.headings.iter().enumerate() {
            match name(heading) {
                Some("") => {}
                Some(name) if places.insert(name, column).is_some() => {
                    table.heading(column).fault(format!("the column `{name}` is given twice"), "remove one of the two")
                }
                Some(name) => table.note_column(column, name),
                None if table.mapping.has_columns() || table.rows.iter().all(|row| row.text(column).is_empty()) => {}
                None => table
                    .heading(column)
                    .fault(format!("`{}` is not a known column", heading.text), suggestion(&heading.name, &NAMES)),
            }
        }
        let is_numbering = |column: &usize| NUMBERINGS.contains(&table.headings[*column].name.as_str());
        let number = (0..table.headings.len()).find(is_numbering);
        let is_free = |column: &usize| !is_numbering(column) && places.values().all(|own| own != column);
        let free = (0..table.headings.len()).filter(is_free).collect();
        let values: Vec<usize> = places.values().copied().collect();
        table.set_aside_footers(&Wording { ids: Vec::new(), free, number, values: values.clone() });
        table.settle_mark(&values);
        table.note_rows();
        if table.rows.is_empty() {
            return table.heading(0).refuse("there are no readings below the headings", "add a row for each reading");
        }
        Some(Columns { table, places })
    }

    fn place(&self, name: &str) -> Option<usize> {
        self.places.get(name).copied().or_else(|| {
            self.table.heading(0).refuse(format!("the table has no column `{name}`"), "add it, with its unit")
        })
    }

    fn values(&self, name: &str, range: Plausible) -> Option<Vec<f64>> {
        Column::new(&self.table, self.place(name)?, range)?.floats(&self.table)
    }

    /// As stated, or else from the order of the rows. At a turn, a point that is read again starts the other direction.
    fn directions(&self, points: &[usize]) -> Option<Vec<bool>> {
        let table = &self.table;
        if let Some(&column) = self.places.get("direction") {
            let direction = |row| match table.cell(row, column).text().to_lowercase().as_str() {
                "up" | "rising" | "increasing" | "↑" => Some(true),
                "down" | "falling" | "decreasing" | "↓" => Some(false),
                _ => table.cell(row, column).refuse("this is no direction", "write rising or falling"),
            };
            return table.rows.iter().map(direction).collect();
        }
        let last = points.iter().max()?;
        if let Some(row) = (1..points.len()).find(|&row| {
            points[row] == points[row - 1]
                && (![0, *last].contains(&points[row]) || points.get(row + 1) == Some(&points[row]))
        }) {
            return table.cell(&table.rows[row], 0).refuse(
                "this point is read again, so the rows do not show the direction",
                "add a column `direction`, with rising or falling",
            );
        }
        let mut directions = vec![points.get(1)? > &points[0]];
        for pair in points.windows(2) {
            directions.push(if pair[0] == pair[1] { pair[0] == 0 } else { pair[1] > pair[0] });
        }
        Some(directions)
    }
}

pub(super) fn readings(root: &Section, tables: Tables, reference: &Reference, air: Density) -> Option<Vec<Reading>> {
    let columns = Columns::read(root.require("readings", "\"readings.csv\"")?, tables)?;
    let (table, indications) = (&columns.table, columns.values("reading", BAROMETRIC));
    let references = match (reference, columns.places.get("count")) {
        (Reference::Gauge(gauge), Some(&column)) if !columns.places.contains_key("reference") => {
            let (counts, celsius, residuals) = (
                table.numbers(column),
                columns.values("temperature", Plausible::of(Measurand::Temperature)),
                columns.values("residual", super::SMALL.step("residual pressure")),
            );
            root.require("air_density", "\"1.18 kg/m3\"");
            let pressure = |(((count, celsius), residual), row)| {
                let pa = gauge.pressure(count, Temperature { celsius }, residual, air);
                Some(pa).filter(|pa| BAROMETRIC.holds(*pa)).or_else(|| {
                    table.cell(row, column).refuse(
                        format!("this count gives {} hPa", print::trimmed(pa / 100.0, 6)),
                        "check it, and the gauge's conversion and counts_per_kg",
                    )
                })
            };
            counts?
                .into_iter()
                .zip(celsius?)
                .zip(residuals?)
                .zip(&table.rows)
                .map(pressure)
                .collect::<Option<Vec<f64>>>()?
        }
        (_, Some(&column)) => {
            return table
                .heading(column)
                .refuse("`count` is for a gauge, in place of `reference`", "remove one of the two columns");
        }
        (_, None) => {
            let mut references = columns.values("reference", BAROMETRIC)?;
            if let Reference::WorkingStandard(sensor) = reference {
                correct(&mut references, sensor, table.faults);
            }
            references
        }
    };
    table.close();
    let points = points_of(&references);
    if points.iter().all(|point| *point == 0) {
        return table.heading(0).refuse("all readings are at one pressure", "calibrate over the barometer's range");
    }
    let rows = references.into_iter().zip(indications?).zip(points.iter().zip(columns.directions(&points)?));
    Some(
        rows.map(|((reference, indication), (&point, is_rising))| Reading { reference, indication, point, is_rising })
            .collect(),
    )
}

pub(super) fn exposures(field: Field, tables: Tables) -> Option<Vec<Exposure>> {
    let columns = Columns::read(field, tables)?;
    let (references, readings) = (columns.values("reference", BAROMETRIC), columns.values("reading", BAROMETRIC));
    let celsius = columns.values("temperature", Plausible::anywhere(Measurand::Temperature));
    let has_humidity = field.key == "humidity_test" || columns.places.contains_key("humidity");
    let percent =
        if has_humidity { Some(columns.values("humidity", Plausible::of(Measurand::Humidity))?) } else { None };
    columns.table.close();
    let (references, readings) = (references?, readings?);
    let exposure = |(row, temperature_c): (usize, f64)| Exposure {
        temperature_c,
        humidity_percent: percent.as_ref().map(|percent| percent[row]),
        error_pa: readings[row] - references[row],
    };
    Some(celsius?.into_iter().enumerate().map(exposure).collect())
}
