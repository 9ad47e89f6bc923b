//! `ponderal read`

use std::path::{Path, PathBuf};

use chrono::Local;
use clap::Args;
use serde_json::json;
use toml::{Table, Value};

use super::{Outcome, Place, output};
use crate::error::Error;
use crate::input::options::look_at;
use crate::input::{Account, Data, Mapping};
use crate::laboratory::reading;
use crate::quantity::print;
use crate::report::terminal::Sheet;
use crate::report::terminal::grid::row;

/// Show how a table, or each table of a procedure, is understood
#[derive(Args)]
#[command(
    after_help = "Examples:\n  ponderal read procedures/kilogram.toml\n  ponderal read export.xlsx --sheet Data --column \"Ref 1=A1 (mg)\""
)]
pub(super) struct Read {
    /// A procedure, a table of readings or an air log
    file: PathBuf,
    #[command(flatten)]
    layout: Layout,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Args)]
pub(super) struct Layout {
    /// A mapping that is saved in lab.toml
    #[arg(long, value_name = "NAME")]
    mapping: Option<String>,
    /// A workbook's sheet
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The cells to read, such as A4:C43
    #[arg(long)]
    range: Option<String>,
    /// What a column is, such as "Ch 2=temperature (°C)". With nothing after the = it is left out
    #[arg(long, value_name = "THEIRS=OURS", value_parser = super::pair)]
    column: Vec<(String, String)>,
    /// A unit for columns that have none, such as °C
    #[arg(long)]
    unit: Vec<String>,
    /// Where the dates do not show it
    #[arg(long, value_parser = ["day-month-year", "month-day-year", "year-month-day"])]
    date_order: Option<String>,
    /// The decimal mark, where the numbers do not show it
    #[arg(long, value_parser = ["point", "comma"])]
    decimal: Option<String>,
    /// A code page that the headings do not show, such as windows-1250
    #[arg(long)]
    encoding: Option<String>,
}

impl Layout {
    pub fn mapping(&self, place: &Place, file: Option<&Path>) -> Result<Mapping, Error> {
        let texts = [
            ("mapping", &self.mapping),
            ("sheet", &self.sheet),
            ("range", &self.range),
            ("date_order", &self.date_order),
            ("decimal", &self.decimal),
            ("encoding", &self.encoding),
        ];
        let columns: Table = self.column.iter().map(|(theirs, ours)| (theirs.clone(), ours.as_str().into())).collect();
        let lists = [
            ("columns", (!columns.is_empty()).then(|| columns.into())),
            ("units", (!self.unit.is_empty()).then(|| self.unit.clone().into())),
        ];
        let saved =
            self.mapping.as_ref().map(|_| place.require(file)?.file()).transpose()?.map(|file| file.settings.mappings);
        Mapping::of_options(
            &super::keys(texts.map(|(key, text)| (key, text.clone().map(Value::from))).into_iter().chain(lists)),
            &saved.unwrap_or_default(),
        )
    }
}

impl Read {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        let (accounts, faults) = if self.file.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("toml")) {
            (reading::read(&self.file, place.find(Some(&self.file))?.as_ref())?.accounts, None)
        } else {
            look_at(
                &|| Data::stream(&self.file),
                &self.layout.mapping(place, Some(&self.file))?,
                Local::now().date_naive(),
            )?
        };
        output::either(self.json, &json!({ "tables": accounts }), |_, sheet| {
            match accounts.is_empty() && faults.is_none() {
                true => sheet.line("This procedure has no table."),
                false => accounts.iter().for_each(|account| show(account, sheet)),
            }
        })?;
        faults.map_or(Ok(Outcome::Done), Err)
    }
}

fn show(account: &Account, sheet: &mut Sheet) {
    sheet.heading(&account.file);
    let rows = format!("{} read, {} skipped", account.rows, account.rows_skipped);
    let facts = [
        ("Form", Some(account.form)),
        ("Sheet", account.sheet.as_deref()),
        ("Encoding", account.encoding),
        ("Separator", account.separator),
        ("Decimal mark", account.decimal_mark),
        ("Dates", account.date_order),
        ("Rows", Some(&rows)),
    ];
    sheet.table("ll", 0, &facts.into_iter().filter_map(|(name, fact)| Some(row![name, fact?])).collect::<Vec<_>>());
    sheet.line("");
    let columns = account
        .columns
        .iter()
        .enumerate()
        .filter(|(_, column)| !column.heading.is_empty() || column.read_as.is_some())
        .map(|(index, column)| {
            let first = account.first_rows.first().and_then(|row| row.get(index)).cloned().unwrap_or_default();
            let heading = if column.heading.chars().count() > 30 {
                format!("{}…", column.heading.chars().take(29).collect::<String>())
            } else {
                column.heading.clone()
            };
            row![
                column.column,
                heading,
                column.read_as.as_deref().unwrap_or("not read"),
                column.unit.unwrap_or_default(),
                first
            ]
        });
    sheet.table(
        "lllll",
        1,
        &[row!["Column", "Heading", "Read as", "Unit", "First cell"]].into_iter().chain(columns).collect::<Vec<_>>(),
    );
    for run in account.skipped.chunk_by(|a, b| a.reason == b.reason) {
        let lines: Vec<String> = run.iter().map(|skipped| skipped.line.to_string()).collect();
        sheet.line(format!(
            "  {}",
            crate::report::terminal::grid::hanging(
                &format!("Skipped is line {}: {}.", print::list(&lines, "and"), run[0].reason.trim_end_matches('.')),
                4
            )
        ));
    }
}
