//! Sealed files whose line ends were converted, as git, FTP and editors do.

/// The same text with all line ends LF, or all CRLF, if that is what was sealed.
pub(super) fn restored(bytes: &[u8], is_sealed: impl Fn(&[u8]) -> bool) -> Option<Vec<u8>> {
    let with = |ending: &[u8]| {
        let mut converted = Vec::with_capacity(bytes.len());
        for line in bytes.split_inclusive(|byte| *byte == b'\n') {
            match line.strip_suffix(b"\r\n").or(line.strip_suffix(b"\n")) {
                Some(text) => converted.extend(text.iter().chain(ending)),
                None => converted.extend(line),
            }
        }
        converted
    };
    [&b"\n"[..], b"\r\n"].into_iter().map(with).find(|converted| is_sealed(converted))
}
