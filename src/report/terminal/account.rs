//! How a table was read, in a terminal.

use super::Sheet;
use super::grid::row;
use crate::input::Account;
use crate::quantity::print;

impl Sheet {
    pub fn account(&mut self, account: &Account) {
        self.heading(&account.file);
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
        self.table("ll", 0, &facts.into_iter().filter_map(|(name, fact)| Some(row![name, fact?])).collect::<Vec<_>>());
        self.line("");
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
        self.table(
            "lllll",
            1,
            &[row!["Column", "Heading", "Read as", "Unit", "First cell"]]
                .into_iter()
                .chain(columns)
                .collect::<Vec<_>>(),
        );
        for run in account.skipped.chunk_by(|a, b| a.reason == b.reason) {
            let lines: Vec<String> = run.iter().map(|skipped| skipped.line.to_string()).collect();
            self.line(format!(
                "  {}",
                super::grid::hanging(
                    &format!(
                        "Skipped is line {}: {}.",
                        print::list(&lines, "and"),
                        run[0].reason.trim_end_matches('.')
                    ),
                    4
                )
            ));
        }
    }
}
