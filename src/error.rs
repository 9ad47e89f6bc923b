//! Why something could not be done: each fault with its place, its cause and its fix.

use std::fmt;
use std::ops::Range;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

/// Input that cannot be used. Its `Display` shows each fault with the line that has it.
#[derive(Clone, Debug)]
pub struct Error {
    faults: Vec<Fault>,
    /// Faults beyond those that are kept.
    unlisted: usize,
}

/// One thing that is wrong.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fault {
    /// What is wrong.
    pub cause: String,
    /// What to do about it.
    pub fix: String,
    /// The file that has the fault.
    pub file: Option<String>,
    /// The line in that file, from 1.
    pub line: Option<usize>,
    place: Box<Place>,
    /// The line's text, and the bytes in it that are at fault.
    excerpt: Option<Box<(String, Range<usize>)>>,
    /// Text to look for, where the fault was found far from the file that caused it.
    clue: Option<Box<str>>,
}

/// Where a fault is in a job or the register, whatever its file looks like.
#[derive(Clone, Debug, Default, PartialEq)]
struct Place {
    key: Option<String>,
    row: Option<usize>,
    column: Option<String>,
    /// In the file's table, from 0.
    column_index: Option<usize>,
    weight: Option<String>,
}

/// A fault that has no place yet: why something cannot be read, and how to mend it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Misread {
    pub cause: String,
    pub fix: String,
}

impl Misread {
    pub fn new(cause: impl Into<String>, fix: impl Into<String>) -> Self {
        Misread { cause: cause.into(), fix: fix.into() }
    }
}

/// A message may quote the input, which can be of any length.
const LONGEST_MESSAGE: usize = 1000;

impl Fault {
    /// In a procedure or in `lab.toml`, the path of the key that is wrong or missing, such as `test.2.density.U`.
    /// The entries of a list count from 0.
    pub fn key(&self) -> Option<&str> {
        self.place.key.as_deref()
    }

    /// Where a `Job` gives the fault, the row of its readings, from 1.
    pub fn row(&self) -> Option<usize> {
        self.place.row
    }

    /// The column in that row, such as `B1` or `temperature`.
    pub fn column(&self) -> Option<&str> {
        self.place.column.as_deref()
    }

    /// The id of the weight whose key or row it is.
    pub fn weight(&self) -> Option<&str> {
        self.place.weight.as_deref()
    }

    pub(crate) fn new(cause: impl Into<String>, fix: impl Into<String>) -> Self {
        let shorten = |text: String| match text.char_indices().nth(LONGEST_MESSAGE) {
            Some((end, _)) => format!("{} …", &text[..end]),
            None => text,
        };
        Fault {
            cause: shorten(cause.into()),
            fix: shorten(fix.into()),
            file: None,
            line: None,
            place: Box::default(),
            excerpt: None,
            clue: None,
        }
    }

    pub(crate) fn in_file(self, file: impl Into<String>) -> Self {
        Fault { file: Some(file.into()), ..self }
    }

    pub(crate) fn with_clue(self, clue: impl Into<String>) -> Self {
        Fault { clue: Some(clue.into().into()), ..self }
    }

    /// Without its file and its line, for a text that the person has never seen.
    pub(crate) fn unplaced(&self) -> Self {
        Fault { place: self.place.clone(), ..Fault::new(&self.cause, &self.fix) }
    }

    pub(crate) fn placed_as(self, other: &Fault) -> Self {
        Fault { cause: self.cause, fix: self.fix, ..other.clone() }
    }

    /// An empty path is that of the whole file.
    pub(crate) fn of_key(mut self, path: &str) -> Self {
        self.place.key = (!path.is_empty()).then(|| path.to_owned());
        self
    }

    pub(crate) fn of_weight(mut self, weight: Option<String>) -> Self {
        self.place.weight = weight;
        self
    }

    pub(crate) fn in_row(mut self, row: usize, column: Option<String>) -> Self {
        self.place.row = Some(row);
        self.place.column = column;
        self
    }

    pub(crate) fn in_column(mut self, index: usize) -> Self {
        self.place.column_index = Some(index);
        self
    }

    pub(crate) fn column_index(&self) -> Option<usize> {
        self.place.column_index
    }

    pub(crate) fn on_line(self, line: usize) -> Self {
        Fault { line: Some(line), ..self }
    }

    /// Points at the bytes `span` of `text`, whose first line has the number `first_line`.
    pub(crate) fn at(self, text: &str, first_line: usize, span: Range<usize>) -> Self {
        let boundary = |at: usize| (0..=at.min(text.len())).rev().find(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let start = boundary(span.start);
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
        let line_end = boundary(line_end.min(start + LONGEST_MESSAGE));
        let end = boundary(span.end).clamp(start, line_end);
        let excerpt = (start - line_start < 10 * LONGEST_MESSAGE)
            .then(|| Box::new((text[line_start..line_end].to_owned(), start - line_start..end - line_start)));
        Fault { excerpt, ..self.on_line(first_line + text[..start].matches('\n').count()) }
    }

    fn group(&self) -> Group<'_> {
        let mut group = Group::with_title(Level::ERROR.primary_title(&self.cause));
        match (&self.file, self.line, self.excerpt.as_deref()) {
            (Some(file), Some(line), Some((text, span))) if !text.is_empty() => {
                group = group.element(
                    Snippet::source(text)
                        .path(file)
                        .line_start(line)
                        .annotation(AnnotationKind::Primary.span(span.clone())),
                );
            }
            (Some(file), Some(line), _) => group = group.element(Origin::path(file).line(line)),
            (Some(file), None, _) => group = group.element(Origin::path(file)),
            (None, ..) => {}
        }
        // The renderer takes a message as already styled, so control characters from the input go here.
        group.element(Level::HELP.message(self.fix.replace(|c: char| c.is_control(), "�")))
    }
}

impl Error {
    pub(crate) fn new(faults: Vec<Fault>, unlisted: usize) -> Self {
        Error { faults, unlisted }
    }

    pub(crate) fn plain(cause: impl Into<String>, fix: impl Into<String>) -> Self {
        Fault::new(cause, fix).into()
    }

    /// The system would not let `action`, such as "read", be done to a file.
    pub(crate) fn io(action: &str, path: &Path, error: &std::io::Error) -> Self {
        let (cause, fix) = explain_io(error);
        Error::plain(format!("cannot {action} {}: {cause}", path.display()), fix)
    }

    /// The faults, in the order of their files and lines. Past 100 they are only counted, in the `Display`.
    pub fn faults(&self) -> &[Fault] {
        &self.faults
    }

    /// What is wrong, to go within a sentence.
    pub(crate) fn cause(&self) -> &str {
        self.faults.first().map_or("", |fault| &fault.cause)
    }

    /// As a warning has it: the cause and the fix, each as a sentence.
    pub(crate) fn in_words(&self) -> String {
        let sentence = |text: &str| {
            let mut letters = text.chars();
            letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).chain(['.']).collect::<String>()
        };
        let parts = self.faults.iter().take(1).flat_map(|fault| [sentence(&fault.cause), sentence(&fault.fix)]);
        parts.collect::<Vec<_>>().join(" ")
    }

    /// Places each fault that has no file yet at its clue, if this file holds that.
    pub(crate) fn sought_in(self, file: &str, text: &str) -> Self {
        let place = |fault: Fault| match fault
            .clue
            .as_deref()
            .filter(|_| fault.file.is_none())
            .and_then(|clue| Some((text.find(clue)?, clue.len())))
        {
            Some((start, length)) => fault.in_file(file).at(text, 1, start..start + length),
            None => fault,
        };
        self.map(place)
    }

    /// Takes its line from each fault in this file.
    pub(crate) fn unplaced_from(self, file: &str) -> Self {
        self.map(|fault| if fault.file.as_deref() == Some(file) { fault.unplaced() } else { fault })
    }

    /// Gives this key to each fault that has none.
    pub(crate) fn of_key(self, key: &str) -> Self {
        self.map(|fault| if fault.key().is_none() { fault.of_key(key) } else { fault })
    }

    pub(crate) fn map(self, change: impl FnMut(Fault) -> Fault) -> Self {
        Error { faults: self.faults.into_iter().map(change).collect(), ..self }
    }

    pub(crate) fn render(&self, renderer: &Renderer) -> String {
        let mut parts: Vec<String> = self.faults.iter().map(|fault| renderer.render(&[fault.group()])).collect();
        match (self.faults.len(), self.unlisted) {
            (1, 0) => {}
            (count, 0) => parts.push(format!("{count} faults were found.")),
            (count, unlisted) => {
                parts.push(format!("{} faults were found. The first {count} are shown.", count + unlisted))
            }
        }
        parts.join("\n\n")
    }
}

/// A system error's cause and fix.
pub(crate) fn explain_io(error: &std::io::Error) -> (String, &'static str) {
    use std::io::ErrorKind::*;
    let (cause, fix) = match error.kind() {
        NotFound => ("there is no such file or folder", "check the name, and that the folder exists"),
        PermissionDenied | ReadOnlyFilesystem => {
            ("permission is denied", "close any program that has it open, and check the folder's permissions")
        }
        StorageFull | QuotaExceeded => ("the disk is full", "free some space, and try again"),
        IsADirectory => ("it is a folder", "give the name of a file"),
        NotADirectory => ("a file stands where a folder is needed", "check the name"),
        _ => return (error.to_string(), "check the file and its disk, and try again"),
    };
    (cause.to_owned(), fix)
}

impl From<Misread> for Fault {
    fn from(misread: Misread) -> Self {
        Fault::new(misread.cause, misread.fix)
    }
}

impl From<Misread> for Error {
    fn from(misread: Misread) -> Self {
        Fault::from(misread).into()
    }
}

impl From<Error> for Misread {
    fn from(error: Error) -> Self {
        error.faults().first().map_or(Misread::new("", ""), |fault| Misread::new(&fault.cause, &fault.fix))
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        Error::new(vec![fault], 0)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(&Renderer::plain()))
    }
}

impl std::error::Error for Error {}
