//! A certificate's template: Tera that fills in Markdown. docs/templates.md describes both.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use serde::Serialize;
use tera::{Context, ErrorKind, Kwargs, State, Tera};

use super::lettering::FontFiles;
use super::released;
use super::wording::{self, OwnFiles, Wording, decimal_commas, escaped};
use crate::disk::{Source, exists, read_file};
use crate::error::{Error, Fault, Misread};
use crate::limits;
use crate::particulars::Presentation;

pub(crate) const WEIGHTS: &str = include_str!("../../templates/certificate.md");
pub(crate) const BAROMETER: &str = include_str!("../../templates/barometer.md");
const MOST_OUTPUT_BYTES: usize = 32 << 20;
const HELP: &str = "correct the template here. docs/templates.md lists its syntax and the names that it can use";

/// The wording and layout of a certificate. The default is the one that is built in.
#[derive(Clone, Debug)]
pub struct Template {
    name: String,
    text: String,
    /// Where its pictures are. One that is built in has none.
    folder: Option<PathBuf>,
    logo: Option<PathBuf>,
    catalogues: OwnFiles,
    fonts: FontFiles,
}

impl Default for Template {
    fn default() -> Self {
        Template::built_in("certificate.md", WEIGHTS)
    }
}

impl Template {
    /// Reads a template of your own.
    ///
    /// # Errors
    ///
    /// If the file cannot be read as text. Faults in its content show when it is used.
    pub fn read(path: impl AsRef<Path>) -> Result<Template, Error> {
        let Source { name, text, .. } = Source::read(path.as_ref())?;
        let real = path.as_ref().canonicalize();
        // Some drives know no canonical path. The text still serves, and a picture is then reported as lacking.
        let folder = real.ok().and_then(|path| Some(path.parent()?.to_owned()));
        Ok(Template { folder, ..Template::built_in(&name, &released::mended(&text)) })
    }

    pub(crate) fn built_in(name: &str, text: &str) -> Template {
        Template {
            name: name.to_owned(),
            text: text.to_owned(),
            folder: None,
            logo: None,
            catalogues: OwnFiles::new(),
            fonts: Default::default(),
        }
    }

    /// Gives it the laboratory's logo and fonts.
    pub(crate) fn with_assets(self, logo: Option<PathBuf>, fonts: FontFiles) -> Template {
        Template { logo, fonts, ..self }
    }

    pub(crate) fn with_catalogues(self, catalogues: OwnFiles) -> Template {
        Template { catalogues, ..self }
    }

    /// Whether it takes its words from the catalogues. One from before those has its own.
    pub(super) fn speaks(&self) -> bool {
        let tags = self.text.split("{{").skip(1).filter_map(|rest| rest.split("}}").next());
        let mut filters = tags.flat_map(|tag| tag.split('|').skip(1));
        filters.any(|filter| {
            matches!(filter.trim_start().split(|c: char| !c.is_alphanumeric()).next(), Some("say" | "stack"))
        })
    }

    pub(super) fn wording(&self, presentation: &Presentation) -> Result<Wording, Error> {
        if self.speaks() {
            Wording::new(&presentation.languages, &self.catalogues)
        } else {
            Wording::new(&[], &OwnFiles::new())
        }
    }

    /// The catalogues that it takes its words from, for a record.
    pub(crate) fn catalogues(&self, presentation: &Presentation) -> Result<BTreeMap<String, Vec<u8>>, Error> {
        Ok(if self.speaks() { self.wording(presentation)?.files() } else { BTreeMap::new() })
    }

    /// A warning for each key that has no effect with this template.
    pub(crate) fn passes_over(&self, presentation: &Presentation) -> Vec<String> {
        let keys = [
            ("language", !presentation.languages.is_empty() && !self.speaks()),
            ("annexes", presentation.annexes.is_some() && !self.text.contains("annexes")),
        ];
        let warning = |key| format!("The template {} does not use `{key}`. The built-in one does.", self.name);
        keys.into_iter().filter(|(_, is_unused)| *is_unused).map(|(key, _)| warning(key)).collect()
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn has_logo(&self) -> bool {
        self.logo.is_some()
    }

    pub(super) fn fonts(&self) -> &FontFiles {
        &self.fonts
    }

    /// The name and bytes of the logo, or of a file within the template's own folder.
    pub(super) fn picture(&self, name: &str) -> Result<(String, Vec<u8>), Fault> {
        if let Some(logo) = self.logo.as_ref().filter(|_| name == "logo") {
            return Ok((format!("logo.{}", logo.extension().unwrap_or_default().display()), asset(logo)?));
        }
        let stays_inside =
            Path::new(name).components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir));
        if let Some(folder) = self.folder.as_ref().filter(|_| stays_inside) {
            exists(&folder.join(name)).map_err(Misread::from)?;
        }
        // Following links first shows where the file really is. The disk's other errors were reported above.
        let found = self
            .folder
            .as_ref()
            .filter(|_| stays_inside)
            .and_then(|folder| folder.join(name).canonicalize().ok().filter(|path| path.starts_with(folder)));
        let path = found.ok_or_else(|| {
            Fault::new(
                format!("there is no picture `{name}` in the template's folder"),
                "put the file beside the template. `logo` is the one that lab.toml names",
            )
        })?;
        Ok((name.to_owned(), asset(&path)?))
    }

    /// The template sees `values` and nothing else: no file, no clock and no environment.
    pub(super) fn fill(&self, values: &impl Serialize, wording: Option<&Arc<Wording>>) -> Result<String, Error> {
        let mut tera = Tera::new();
        tera.autoescape_on([""]);
        tera.set_escape_fn(|text, output| output.write_all(escaped(text).as_bytes()));
        if let Some(wording) = wording {
            wording::register(&mut tera, wording);
        }
        tera.register_filter("comma", |text: &str, _: Kwargs, _: &State| decimal_commas(text));
        let mut output = Bounded(Vec::new());
        let filled = tera
            .add_raw_template(&self.name, &self.text)
            .and_then(|()| tera.render_to(&self.name, &Context::from_serialize(values)?, &mut output));
        filled.map_err(|error| self.fault(&error))?;
        wording.map_or(Ok(()), |wording| wording.check()).map_err(|error| self.locate(error))?;
        Ok(String::from_utf8_lossy(&output.0).into_owned())
    }

    /// Points a fault of the filled-in text at the template's line, if it has that text.
    pub(super) fn locate(&self, error: Error) -> Error {
        error.sought_in(&self.name, &self.text)
    }

    fn fault(&self, error: &tera::Error) -> Fault {
        if let ErrorKind::SyntaxError(report) | ErrorKind::RenderingError(report) = error.kind() {
            return Fault::new(report.message(), HELP).in_file(&self.name).at(
                &self.text,
                1,
                report.span().range.clone(),
            );
        }
        // Unknown filters and includes come as finished text, with `--> name:line:column` in it.
        let text = error.to_string();
        let cause = text.lines().next().unwrap_or_default().trim_start_matches("error: ");
        let fault = Fault::new(cause, HELP).in_file(&self.name);
        let line = text
            .split_once(&format!("--> {}:", self.name))
            .and_then(|(_, rest)| rest.split(':').next()?.parse::<usize>().ok());
        match line.and_then(|line| Some((line, self.text.lines().nth(line.checked_sub(1)?)?))) {
            Some((line, text)) => fault.at(text, line, 0..text.len()),
            None => fault,
        }
    }
}

fn asset(path: &Path) -> Result<Vec<u8>, Fault> {
    read_file(path, limits::PICTURE_OR_FONT_BYTES).map_err(Fault::from)
}

struct Bounded(Vec<u8>);

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() + bytes.len() > MOST_OUTPUT_BYTES {
            return Err(io::Error::other(format!(
                "the template makes more than {} MB of text",
                MOST_OUTPUT_BYTES >> 20
            )));
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
