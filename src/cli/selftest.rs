//! `ponderal selftest`

use std::path::PathBuf;

use clap::Args;

use super::files::Outputs;
use super::{Outcome, output};
use crate::check::Status;
use crate::error::Error;
use crate::report::terminal::grid::{hanging, row};
use crate::report::terminal::{Sheet, coloured};
use crate::selftest::{Origin, SelfTest};

/// Compute the built-in published examples on this machine, as a record of validation
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal selftest --pdf selftest.pdf")]
pub(super) struct Selftest {
    /// Write the record that you can file. Only its summary is then printed
    #[arg(long, value_name = "FILE")]
    pdf: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Selftest {
    pub fn execute(self) -> Result<Outcome, Error> {
        let test = SelfTest::run();
        let mut files = Outputs::apart_from(Vec::new());
        self.pdf.iter().try_for_each(|path| files.add(path, "the record", test.pdf()?))?;
        files.write()?;
        output::either(self.json, &test, |test, sheet| {
            if self.pdf.is_none() {
                examples(test, sheet);
            }
            sheet.heading("Self-test");
            sheet.table("ll", 0, &test.facts().into_iter().map(Vec::from).collect::<Vec<_>>());
            sheet.line(coloured(&test.verdict(), Status::Fail.unless(test.passed)));
        })?;
        Ok(Outcome::failed_if(!test.passed))
    }
}

fn examples(test: &SelfTest, sheet: &mut Sheet) {
    for (origin, heading, meaning) in Origin::ALL {
        sheet.heading(heading.to_uppercase());
        sheet.line(hanging(meaning, 0));
        for example in test.of(origin) {
            sheet.heading(example.title);
            let about = format!("Source: {}. {}", example.source, example.remark.unwrap_or_default());
            sheet.line(format!("  {}", hanging(&about, 2)));
            if let Some(error) = &example.error {
                sheet
                    .line(coloured(&format!("  FAIL. It could not be computed: {}.", hanging(error, 2)), Status::Fail));
                continue;
            }
            let rows = example.figures.iter().map(|figure| figure.cells().into());
            let headings = row!["Figure", "Expected", "Computed", "Tolerance", "Unit", "Result"];
            sheet.table("lrrrll", 1, &[headings].into_iter().chain(rows).collect::<Vec<_>>());
        }
    }
}
