//! Bytes to text, however the file was saved.

use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::read_file;
use crate::error::Fault;
use crate::limits;

/// The text of a file, with `\n` for every line ending.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub name: String,
    pub text: String,
    pub encoding: &'static Encoding,
}

impl Source {
    pub fn read(path: &Path) -> Result<Source, Fault> {
        let bytes = read_file(path, limits::TEXT_FILE_BYTES)?;
        Source::decode(path.display().to_string(), &bytes)
    }

    pub fn decode(name: String, bytes: &[u8]) -> Result<Source, Fault> {
        let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (encoding_of(bytes), 0));
        let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
        // Old DOS programs end a file with Ctrl-Z.
        let text = text.trim_end_matches('\u{1a}').replace("\r\n", "\n").replace('\r', "\n");
        if text.contains('\0') {
            return Err(not_text().in_file(name));
        }
        if let Some(at) = text.find('\u{fffd}').filter(|_| damaged) {
            let fault = Fault::new(
                format!("this is not valid {}", encoding.name()),
                "retype the marked character, and save the file as UTF-8",
            );
            return Err(fault.in_file(name).at(&text, 1, at..at + 3));
        }
        if text.trim().is_empty() {
            return Err(Fault::new("the file is empty", "check that it is the right file, and that it was saved")
                .in_file(name)
                .on_line(1));
        }
        Ok(Source { name, text, encoding })
    }

    /// A letter that another Windows code page would read differently. °, µ and ³ are the same in most.
    pub fn doubtful_letter(&self) -> Option<char> {
        self.text
            .chars()
            .find(|c| !c.is_ascii() && !"°µ³²±·\u{a0}".contains(*c))
            .filter(|_| self.encoding == WINDOWS_1252)
    }
}

pub(crate) fn not_text() -> Fault {
    Fault::new("this is not a text file", "save it as plain text: TOML for a procedure, CSV for a table")
}

/// For bytes with no byte-order mark. They may end in the middle of a character.
pub(crate) fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    // In UTF-16, mostly-ASCII text has a zero in every other byte.
    let start = &bytes[..bytes.len().min(400)];
    let mostly_zero =
        |parity: usize| 3 * start.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count() > start.len();
    if mostly_zero(1) {
        UTF_16LE
    } else if mostly_zero(0) {
        UTF_16BE
    } else if std::str::from_utf8(bytes).err().is_none_or(|error| error.error_len().is_none() && bytes.len() > 1 << 16)
    {
        UTF_8
    } else {
        WINDOWS_1252
    }
}
