//! Text as a search compares it.

use unicode_normalization::UnicodeNormalization;

/// The same for "Básculas" and "basculas": no accents, no capitals, plain forms of letters, and single spaces.
pub(crate) fn searchable(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for letter in text.nfkd().flat_map(char::to_lowercase).filter(|letter| !is_passed_over(*letter)) {
        match spelt_out(letter) {
            Some(letters) => plain.push_str(letters),
            None => plain.push(letter),
        }
    }
    // Korean syllables and voiced kana are put together again, so that no part of one is found.
    plain.split_whitespace().collect::<Vec<_>>().join(" ").nfc().collect()
}

/// Accents and what cannot be seen. The marks of scripts such as Thai and Devanagari are letters, and stay.
fn is_passed_over(letter: char) -> bool {
    let is_accent = matches!(letter, '\u{300}'..='\u{36f}' | '\u{1ab0}'..='\u{1aff}' | '\u{1dc0}'..='\u{1dff}');
    let is_hebrew_point = matches!(letter, '\u{591}'..='\u{5bd}' | '\u{5bf}' | '\u{5c1}' | '\u{5c2}' | '\u{5c7}');
    let is_arabic_sign = matches!(letter, '\u{640}' | '\u{64b}'..='\u{65f}' | '\u{670}');
    let is_invisible = matches!(letter, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}');
    is_accent || is_hebrew_point || is_arabic_sign || is_invisible
}

/// Letters that Unicode does not take apart, and signs that word processors put in.
fn spelt_out(letter: char) -> Option<&'static str> {
    Some(match letter {
        'ß' => "ss",
        'æ' => "ae",
        'œ' => "oe",
        'þ' => "th",
        'ø' => "o",
        'ł' => "l",
        'đ' | 'ð' => "d",
        'ħ' => "h",
        'ŧ' => "t",
        'ı' => "i",
        'ς' => "σ",
        '‘' | '’' | 'ʼ' => "'",
        '“' | '”' | '„' => "\"",
        '‐' | '‒' | '–' | '—' | '−' => "-",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::searchable;

    #[test]
    fn spellings_of_one_name_agree() {
        let pairs = [
            ("Básculas  Ñandú", "basculas nandu"),
            ("GROẞE Straße", "grosse strasse"),
            ("SØREN Łódź", "soren lodz"),
            ("İSTANBUL ısı", "istanbul isi"),
            ("ＡＢＣ－１２\u{3000}ｶﾞｽ", "abc-12 ガス"),
            ("ΖΥΓΌΣ ζυγός", "ζυγοσ ζυγοσ"),
            ("ВСЁ Đo lường", "все do luong"),
            ("مِيزَان", "ميزان"),
            ("O’Neill\u{a0}1 µg", "o'neill 1 μg"),
        ];
        pairs.into_iter().for_each(|(written, plain)| assert_eq!(searchable(written), plain));
    }

    #[test]
    fn marks_that_make_another_word_stay() {
        for word in ["ชั่ง", "तुला", "ガス", "저울", "200 g*"] {
            assert_eq!(searchable(word), word);
        }
    }
}
