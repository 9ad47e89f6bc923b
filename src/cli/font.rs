//! `ponderal font`

use clap::{Args, Subcommand};
use serde_json::json;

use super::{Outcome, Place, output};
use crate::error::Error;
use crate::laboratory::fonts;

/// Find and add fonts for names in other scripts
#[derive(Args)]
#[command(after_help = "Example:\n  ponderal font find 示例衡器有限公司")]
pub(super) struct Font {
    #[command(subcommand)]
    action: Action,
    /// Print JSON in place of the report
    #[arg(long, global = true)]
    json: bool,
}

#[derive(Subcommand)]
enum Action {
    /// List this computer's fonts that have what the laboratory's lack of a text
    #[command(after_help = "Example:\n  ponderal font find 示例衡器有限公司")]
    Find {
        /// Such as a customer's name
        text: String,
    },
    /// Copy a font into the laboratory's folder, and add it to `fallback_fonts` in lab.toml
    #[command(after_help = "Example:\n  ponderal font add \"NotoSansCJK-Regular.ttc#2\"")]
    Add {
        /// A .ttf, .otf or .ttc file. A number after # chooses among a collection's fonts, from 0
        file: String,
    },
}

impl Font {
    pub fn execute(self, place: &Place) -> Result<Outcome, Error> {
        match self.action {
            Action::Find { text } => find(place, text, self.json),
            Action::Add { file } => add(place, &file, self.json),
        }
    }
}

fn find(place: &Place, text: String, as_json: bool) -> Result<Outcome, Error> {
    let lacks = fonts::lacks(place.find(None)?.as_ref(), &[text])?;
    let found: Vec<_> = lacks.iter().map(|lack| (lack, fonts::offers(lack))).collect();
    if as_json {
        let lacking = found.iter().map(|(lack, offers)| json!({ "script": lack.script(), "fonts": offers }));
        output::json(&json!({ "lacking": lacking.collect::<Vec<_>>() }))?;
    } else if found.is_empty() {
        output::result("The certificate's fonts have every letter of it.\n")?;
    } else {
        for (lack, offers) in &found {
            let lead = match offers.is_empty() {
                true => "No font that may be embedded was found for it on this computer.",
                false => "Any one of these commands adds a font that has it:",
            };
            let lines =
                offers.iter().map(|offer| format!("  {}\n    ponderal font add \"{}\"\n", offer.family, offer.file));
            output::result(&format!("{}.\n{lead}\n{}", lack.in_words(), lines.collect::<String>()))?;
        }
    }
    Ok(Outcome::failed_if(found.iter().any(|(_, offers)| offers.is_empty())))
}

fn add(place: &Place, file: &str, as_json: bool) -> Result<Outcome, Error> {
    let added = fonts::add(&place.require(None)?, file)?;
    if as_json {
        output::json(&added)?;
    } else if added.changed {
        output::result(&format!(
            "Added {} as {}.\nIt allows embedding in a PDF. Its licence says whether the file may go to other computers.\n",
            added.family, added.file
        ))?;
    } else {
        output::result(&format!("The laboratory already has {} as {}.\n", added.family, added.file))?;
    }
    Ok(Outcome::Done)
}
