use proptest::prelude::*;

use super::pages::{END_MARGIN, SIDE_MARGIN};
use super::*;
use crate::report::canvas::{Page, Run};
use crate::report::geometry::Point;
use crate::report::markup;

fn set(markdown: &str) -> Vec<Page> {
    pages(&markup::parse(markdown, &mut |_| unreachable!()).unwrap(), &Fonts::built_in().unwrap()).unwrap()
}

fn texts(page: &Page) -> impl Iterator<Item = (Point, &Run)> {
    page.marks.iter().filter_map(|mark| if let Mark::Text(at, run) = mark { Some((*at, run)) } else { None })
}

fn has(page: &Page, text: &str) -> bool {
    texts(page).any(|(_, run)| run.text == text)
}

#[test]
fn a_long_table_repeats_its_headings_and_pages_are_counted() {
    let rows: String = (0..150).map(|row| format!("| row {row} |\n")).collect();
    let pages = set(&format!("<!-- footer -->\npage <page> of <pages>\n<!-- end -->\n| Heading |\n|---|\n{rows}"));
    assert!(pages.len() > 2);
    for (page, number) in pages.iter().zip(1..) {
        assert!(has(page, "Heading") && has(page, &format!("page {number} of {}", pages.len())));
    }
    assert!((0..150).all(|row| pages.iter().filter(|page| has(page, &format!("row {row}"))).count() == 1));
}

#[test]
fn figures_line_up_on_their_decimal_marks() {
    let fonts = Fonts::built_in().unwrap();
    let pages = set("| Value |\n|--:|\n| 1234.5 |\n| −0.00012 |\n| 17 |\n| 1 kg + 0.112 mg |\n");
    let marks: Vec<f32> = texts(&pages[0])
        .skip(1)
        .map(|(at, run)| {
            at.x + Run { text: run.text.split('.').next().unwrap().to_owned(), ..run.clone() }.width(&fonts)
        })
        .collect();
    assert_eq!(marks.len(), 4);
    assert!(marks.iter().all(|x| (x - marks[0]).abs() < 0.01), "{marks:?}");
}

#[test]
fn a_heading_is_never_the_last_line_of_a_page() {
    for lines in 30..45 {
        let pages = set(&format!("{}## Heading\n\nIts text.", "A line.\n\n".repeat(lines)));
        assert!(pages.iter().any(|page| has(page, "Heading") && has(page, "Its text.")), "{lines}");
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(20))]

    #[test]
    fn no_text_is_lost_or_leaves_the_page(cells in prop::collection::vec("(x{1,12} ){0,400}x{1,300}", 1..6)) {
        let fonts = Fonts::built_in().unwrap();
        let pages = set(&format!("|{}\n|{}\n|{}|\n\n> {}\n\n- {}", "h|".repeat(cells.len()), "-|".repeat(cells.len()), cells.join("|"), cells[0], cells[0]));
        let mut printed = 0;
        for page in &pages {
            for (at, run) in texts(page) {
                printed += run.text.matches('x').count();
                prop_assert!(at.x >= SIDE_MARGIN && at.x + run.width(&fonts) <= page.paper.width - SIDE_MARGIN + 0.1);
                prop_assert!(at.y <= page.paper.height - END_MARGIN);
            }
        }
        prop_assert_eq!(printed, cells.concat().matches('x').count() + 2 * cells[0].matches('x').count());
    }
}
