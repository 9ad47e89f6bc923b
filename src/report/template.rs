//! A certificate's template: Tera that fills in Markdown. docs/templates.md describes both.

use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;
use tera::{Context, ErrorKind, Tera};

use crate::error::{Error, Fault};
use crate::input::Source;

const BUILT_IN: &str = include_str!("../../templates/certificate.md");
const MOST_OUTPUT_BYTES: usize = 32 << 20;
const HELP: &str = "correct the template here. docs/templates.md lists its syntax and the names that it can use";

/// The wording and layout of a certificate. The default is the one that is built in.
#[derive(Clone, Debug)]
pub struct Template {
    name: String,
    text: String,
}

impl Default for Template {
    fn default() -> Self {
        Template { name: "certificate.md".to_owned(), text: BUILT_IN.to_owned() }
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
        Ok(Template { name, text })
    }

    /// The template sees `values` and nothing else: no file, no clock and no environment.
    pub(super) fn fill(&self, values: &impl Serialize) -> Result<String, Error> {
        let mut tera = Tera::new();
        tera.autoescape_on([""]);
        tera.set_escape_fn(escape);
        let mut output = Bounded(Vec::new());
        let filled = tera
            .add_raw_template(&self.name, &self.text)
            .and_then(|()| tera.render_to(&self.name, &Context::from_serialize(values)?, &mut output));
        filled.map_err(|error| self.fault(&error))?;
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

/// Users' text stays text: no character of it can act as Markdown.
fn escape(text: &str, output: &mut dyn Write) -> io::Result<()> {
    text.chars().try_for_each(|c| match c {
        '\n' => output.write_all(b"<br>"),
        c if c.is_ascii_punctuation() => write!(output, "&#{};", u32::from(c)),
        c => write!(output, "{c}"),
    })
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
