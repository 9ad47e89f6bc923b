//! What a character's script asks of the layout.

use unicode_script::{Script, UnicodeScript};

/// How a piece of text is written. The default is plain text.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::report) struct Writing {
    /// The script to shape it by.
    pub script: Option<Script>,
    /// Its level in Unicode's bidirectional algorithm.
    pub level: u8,
    /// Chinese and Japanese share characters, but draw some of them differently.
    pub is_japanese: bool,
}

impl Writing {
    pub fn is_right_to_left(self) -> bool {
        self.level % 2 == 1
    }
}

/// It has one glyph wherever it stands, and no direction but from left to right.
pub(super) fn is_plain(c: char) -> bool {
    matches!(c,
        '\0'..='\u{2ff}' | '\u{370}'..='\u{482}' | '\u{48a}'..='\u{58f}' | '\u{1d00}'..='\u{1dbf}' | '\u{1e00}'..='\u{200a}'
        | '\u{2010}'..='\u{2029}' | '\u{202f}'..='\u{2060}' | '\u{2070}'..='\u{20cf}' | '\u{2100}'..='\u{2bff}')
}

/// A soft hyphen, a space of no width or a byte order mark, which come with pasted text.
pub(super) fn is_stray(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}' | '\u{feff}')
}

/// A joiner or a variation selector. It changes its neighbours, and needs no glyph.
pub(super) fn is_modifier(c: char) -> bool {
    matches!(c, '\u{34f}' | '\u{200c}' | '\u{200d}' | '\u{fe00}'..='\u{fe0f}' | '\u{e0100}'..='\u{e01ef}')
}

pub(super) fn is_kana(c: char) -> bool {
    matches!(c.script(), Script::Hiragana | Script::Katakana)
}

/// Kana count as Han, so that a Japanese name comes from one font. Signs that scripts share are `Common`.
pub(super) fn script_of(c: char) -> Script {
    match c.script() {
        Script::Hiragana | Script::Katakana | Script::Bopomofo => Script::Han,
        Script::Inherited | Script::Unknown => Script::Common,
        script => script,
    }
}

/// Arabic, Syriac and the scripts of India, Myanmar and Cambodia are misspelt by a font that cannot join them.
pub(super) fn must_be_joined(c: char) -> bool {
    matches!(c, '\u{620}'..='\u{74f}' | '\u{900}'..='\u{dff}' | '\u{1000}'..='\u{109f}' | '\u{1780}'..='\u{17ff}')
        && c.is_alphabetic()
}
