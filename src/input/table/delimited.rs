//! CSV and its kin: the encoding, the separator, and the rows.

use std::io::{self, Cursor, Read};

use encoding_rs::{
    BIG5, Decoder, EUC_KR, Encoding, GBK, SHIFT_JIS, WINDOWS_874, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252,
    WINDOWS_1253, WINDOWS_1254,
};

use super::sought::MOST_TITLE_ROWS;
use super::{Account, Data, Mapping, Row, Rows, Sought};
use crate::correction::Correction;
use crate::disk::{encoding_of, not_text};
use crate::error::{Fault, explain_io};

/// The comma comes last, so that a single column may have decimal commas.
const SEPARATORS: [(u8, &str); 4] = [(b';', "semicolon"), (b'\t', "tab"), (b'|', "bar"), (b',', "comma")];
static CODE_PAGES: [&Encoding; 10] =
    [WINDOWS_1252, WINDOWS_1250, WINDOWS_1251, WINDOWS_1253, WINDOWS_1254, GBK, SHIFT_JIS, BIG5, EUC_KR, WINDOWS_874];
const BLOCK_BYTES: usize = 1 << 16;
const MOST_ROW_BYTES: u64 = 1 << 20;

pub(super) struct Lines {
    name: String,
    reader: csv::Reader<Text>,
    first_line: usize,
    mapping: Mapping,
}

pub(super) fn unreadable(name: &str, error: &io::Error) -> Fault {
    let (cause, fix) = explain_io(error);
    Fault::new(cause, fix).in_file(name)
}

/// `start` is a copy of the first bytes.
pub(super) fn open(
    data: Data,
    start: &[u8],
    mapping: &Mapping,
    sought: &Sought,
    account: &mut Account,
) -> Result<(Lines, char), Fault> {
    let stated = Encoding::for_bom(start).map(|(encoding, _)| encoding).or(mapping.encoding);
    let encoding = stated.unwrap_or_else(|| encoding_of(start));
    let text = encoding.decode(start).0;
    if text.trim_end_matches('\0').contains('\0') {
        return Err(not_text().in_file(data.name));
    }
    let lines = |bytes, separator, encoding: &'static Encoding| {
        let text = Text {
            bytes,
            decoder: encoding.new_decoder(),
            ready: Cursor::default(),
            after_return: false,
            has_ended: false,
            given: 0,
            most: MOST_ROW_BYTES,
        };
        let reader = csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text);
        Lines { name: data.name.clone(), reader, first_line: data.first_line, mapping: mapping.clone() }
    };
    let score = |separator: u8, encoding, least: usize| {
        let first_block = Cursor::new(start[..start.len().min(BLOCK_BYTES)].to_vec());
        let (mut lines, mut row) = (lines(Box::new(first_block), separator, encoding), Row::default());
        let rows: Vec<Row> =
            std::iter::from_fn(|| lines.next(&mut row).ok()?.then(|| row.clone())).take(MOST_TITLE_ROWS).collect();
        let (score, header) = sought.header_with_at_least(least, rows.iter(), mapping);
        // One column alone is no sign of its separator.
        (score, separator != b',' && rows.get(header).is_some_and(|row| row.cells.len() > 1))
    };
    let may_be_other =
        stated.is_none() && encoding == WINDOWS_1252 && mapping.corrections.has(Correction::RivalColumns);
    let known = |encoding: &&'static Encoding| SEPARATORS.map(|(mark, _)| score(mark, encoding, 1).0).into_iter().max();
    // Another code page is taken only if more headings are known in it.
    let encoding = if may_be_other { CODE_PAGES.into_iter().rev().max_by_key(known) } else { None }.unwrap_or(encoding);
    let stated = SEPARATORS.into_iter().find(|(separator, _)| {
        text.trim_start_matches('"').strip_prefix("sep=").is_some_and(|rest| rest.starts_with(char::from(*separator)))
    });
    let likeliest = || {
        // The commonest is most often right, and its score spares looking at much of the others.
        let commonest =
            SEPARATORS.into_iter().max_by_key(|(separator, _)| text.matches(char::from(*separator)).count())?;
        let to_beat = score(commonest.0, encoding, 1);
        let score_of = |own: u8| if own == commonest.0 { to_beat } else { score(own, encoding, to_beat.0.max(1)) };
        SEPARATORS.into_iter().rev().max_by_key(|(separator, _)| score_of(*separator))
    };
    let (separator, name) = stated.or_else(likeliest).unwrap_or(SEPARATORS[0]);
    (account.form, account.encoding, account.separator) = ("text", Some(encoding.name()), Some(name));
    Ok((lines(data.bytes, separator, encoding), separator.into()))
}

impl Rows for Lines {
    fn next(&mut self, row: &mut Row) -> Result<bool, Fault> {
        loop {
            let position = self.reader.position().clone();
            self.reader.get_mut().most = position.byte() + MOST_ROW_BYTES;
            let line = self.first_line + position.line() as usize - 1;
            let is_read = self.reader.read_record(&mut row.cells).map_err(|error| match error.kind() {
                csv::ErrorKind::Io(error) if error.kind() != io::ErrorKind::InvalidData => {
                    unreadable(&self.name, error)
                }
                _ => Fault::new(
                    "this row is longer than 1 MB",
                    "check that this is the right file, and that every quotation mark is closed",
                )
                .in_file(&self.name)
                .on_line(line),
            })?;
            if !is_read {
                return Ok(false);
            }
            // The reader now stands after the row's last line break.
            let within = if self.reader.position().line() == position.line() + 1 {
                0
            } else {
                row.cells.as_slice().matches('\n').count()
            };
            row.line = (self.first_line + self.reader.position().line() as usize).saturating_sub(2 + within).max(line);
            if self.mapping.crop(row) {
                return Ok(true);
            }
        }
    }
}

/// Bytes as UTF-8, with `\n` at the end of every line.
struct Text {
    bytes: Box<dyn Read + Send>,
    decoder: Decoder,
    ready: Cursor<Vec<u8>>,
    after_return: bool,
    has_ended: bool,
    /// How many bytes it has given, and may give before the present row must end.
    given: u64,
    most: u64,
}

impl Read for Text {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.given > self.most {
            return Err(io::ErrorKind::InvalidData.into());
        }
        while self.ready.position() >= self.ready.get_ref().len() as u64 && !self.has_ended {
            let mut block = Vec::with_capacity(BLOCK_BYTES);
            self.has_ended = self.bytes.by_ref().take(BLOCK_BYTES as u64).read_to_end(&mut block)? == 0;
            let mut text = String::with_capacity(3 * block.len() + 16);
            let _ = self.decoder.decode_to_string(&block, &mut text, self.has_ended);
            let mut bytes = text.into_bytes();
            bytes.extend(self.has_ended.then_some(b'\n'));
            if self.after_return || bytes.contains(&b'\r') || bytes.contains(&0x1a) {
                bytes.retain_mut(|byte| {
                    let is_second = std::mem::replace(&mut self.after_return, *byte == b'\r') && *byte == b'\n';
                    // Old DOS programs end a file with Ctrl-Z.
                    if matches!(*byte, b'\r' | 0x1a) {
                        *byte = b'\n';
                    }
                    !is_second
                });
            }
            self.ready = Cursor::new(bytes);
        }
        self.ready.read(buffer).inspect(|count| self.given += *count as u64)
    }
}
