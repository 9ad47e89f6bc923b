use proptest::prelude::*;

use super::*;

/// The characters as they stand from the left, with capitals for Hebrew letters, as Unicode's annex 9 writes them.
/// Braces enclose a value.
fn seen(text: &str) -> String {
    let hebrew = |c: char| if c.is_ascii_uppercase() { char::from_u32(c as u32 - 0x41 + 0x5d0).unwrap() } else { c };
    let latin =
        |c: char| if ('\u{5d0}'..='\u{5ea}').contains(&c) { (c as u32 - 0x5d0 + 0x41) as u8 as char } else { c };
    let text: String = text.chars().map(hebrew).collect();
    let parts = text.split(['{', '}']).enumerate();
    let filled: String = parts.map(|(place, part)| if place % 2 == 1 { isolated(part) } else { part.into() }).collect();
    let letters = set(&filled);
    let mut seen = Vec::new();
    for piece in from_the_left(&letters, |letter| letter, |_, _| true) {
        let mut characters: Vec<char> = piece.iter().map(|letter| latin(letter.c)).collect();
        if piece[0].writing.is_right_to_left() {
            characters.reverse();
        }
        seen.extend(characters);
    }
    seen.into_iter().collect()
}

fn set(text: &str) -> Vec<Letter> {
    letters(&text.chars().collect::<Vec<_>>(), |_| Cut::default(), &Fonts::built_in().unwrap())
}

/// The text, with a bar wherever a line may end.
fn broken(text: &str) -> String {
    let (characters, letters) = (text.chars().collect::<Vec<_>>(), set(text));
    let marked = letters.iter().zip(breaks(&characters, &letters));
    marked.flat_map(|(letter, end)| [Some(letter.c), end.map(|_| '|')]).flatten().collect()
}

#[test]
fn figures_keep_their_order_beside_leftward_text() {
    for figure in
        ["1 kg + 0.112 mg", "2026-0001", "−3,53 mg", "± 0.027 mg", "-5 °c", "47 %", "1 000 000", "1/2", "< 0.1"]
    {
        assert_eq!(seen(&format!("{{ABC}} {{{figure}}}")), format!("CBA {figure}"));
        assert_eq!(seen(&format!("ABC {figure}")), format!("CBA {figure}"));
        assert_eq!(seen(&format!("{{ABC {figure} DEF}}")), format!("FED {figure} CBA"));
        assert_eq!(seen(&format!("{{ABC {figure}}}")), format!("{figure} CBA"));
    }
    let arabic = seen("{طلب 2026-0001} {1 kg + 0.112 mg}");
    assert_eq!(arabic, "2026-0001 بلط 1 kg + 0.112 mg");
}

#[test]
fn values_keep_the_order_that_the_template_gives_them() {
    assert_eq!(seen("{ABC} − {DEF}: {5 g}"), "CBA − FED: 5 g");
    assert_eq!(seen("for {ABC DEF.} on"), "for .FED CBA on");
}

#[test]
fn a_value_runs_the_way_of_its_words() {
    assert_eq!(seen("{ABC 12, 6100 DEF}"), "FED 6100 ,12 CBA");
    assert_eq!(seen("{ABC-2026}"), "2026-CBA");
    assert_eq!(seen("{ABC acme DEF}"), "FED acme CBA");
    assert_eq!(seen("{ABC was not weighed: 5 g.}"), "CBA was not weighed: 5 g.");
}

#[test]
fn no_unseen_character_reverses_a_figure() {
    assert_eq!(seen("{\u{202e}123 mg} {4}"), "123 mg 4");
    assert_eq!(seen("{A 1\u{200f}2\u{202e}34}"), "1234 A");
    assert_eq!(seen("{\u{2069}\u{2067}AB} 1 {CD}"), "BA 1 DC");
}

#[test]
fn arabic_letters_take_their_joined_forms() {
    let fonts = Fonts::built_in().unwrap();
    let glyphs = |text: &str| -> Vec<u16> {
        let Letter { font, writing, .. } = set(text)[0];
        clusters(text, fonts.face(font), writing)
            .iter()
            .flat_map(|cluster| &cluster.glyphs)
            .map(|glyph| glyph.0)
            .collect()
    };
    let forms = |text: &str| text.chars().map(|c| fonts.face(Font(0)).glyph(c).unwrap()).collect::<Vec<_>>();
    // Unicode's presentation forms, from the left: final meem, medial lam and initial ain; and lam with alef.
    assert_eq!(glyphs("علم"), forms("\u{fee2}\u{fee0}\u{fecb}"));
    assert_eq!(glyphs("لا"), forms("\u{fefb}"));
}

#[test]
fn lines_end_where_each_script_allows() {
    assert_eq!(broken("7950 kg/m³ or 1\u{a0}kg"), "7950 |kg/m³ |or |1 kg|");
    assert_eq!(broken("衡器。公司"), "衡|器。|公|司|");
    assert_eq!(broken("예시 계량"), "예시 |계량|");
    assert_eq!(broken("บริษัทประเทศ"), "บริษัท|ประเทศ|");
}

#[test]
fn a_lack_is_one_for_each_script() {
    let fonts = Fonts::built_in().unwrap();
    let lacks = Lack::among(["Łódź", "「計量」はかり", "บริษัท ตัวอย่าง", "จำกัด", "שלום"], |c| fonts.lacks(c));
    assert_eq!(lacks.iter().map(|lack| lack.script().unwrap()).collect::<Vec<_>>(), ["Japanese", "Thai"]);
    assert!(lacks[1].in_words().starts_with("“บริษัท ตัวอย่าง” and one other text cannot be printed"));
}

proptest! {
    #![proptest_config(crate::testing::seeded(200))]

    #[test]
    fn no_letter_is_lost_in_any_mixture(text in "[a1 ,(\\-\nאبلاَ\u{301}\u{200d}\u{202e}\u{2066}-\u{2069}ก้計한कि्]{0,30}") {
        let (fonts, letters) = (Fonts::built_in().unwrap(), set(&text));
        prop_assert_eq!(breaks(&text.chars().collect::<Vec<_>>(), &letters).len(), letters.len());
        let mut bytes = 0;
        for piece in from_the_left(&letters, |letter| letter, |_, _| true) {
            let text: String = piece.iter().map(|letter| letter.c).collect();
            bytes += clusters(&text, fonts.face(piece[0].font), piece[0].writing).iter().map(|cluster| cluster.text.len()).sum::<usize>();
        }
        prop_assert_eq!(bytes, text.replace(is_direction_control, "").len());
    }
}
