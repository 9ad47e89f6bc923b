//! A document before it is laid out.

use std::rc::Rc;

use super::chart::Chart;
use super::geometry::Paper;
use super::pictures::Picture;

#[derive(Debug, Default)]
pub(super) struct Document {
    pub paper: Paper,
    /// What stands at the top of every page.
    pub header: Vec<Block>,
    pub footer: Vec<Block>,
    pub body: Vec<Block>,
}

impl Document {
    /// All of its words, with no layout.
    pub fn plain_text(&self) -> String {
        let mut text = String::new();
        [&self.header, &self.body, &self.footer].into_iter().for_each(|blocks| add_text(blocks, &mut text));
        text
    }
}

fn add_text(blocks: &[Block], text: &mut String) {
    let words = |inline: &Inline| if let Inline::Text(words, _) = inline { words.clone() } else { String::new() };
    for block in blocks {
        match &block.content {
            Content::Heading(_, inlines) | Content::Paragraph(inlines) | Content::Item(_, inlines) => {
                text.extend(inlines.iter().map(words))
            }
            Content::Table(table) => text.extend(table.rows.iter().flatten().flatten().map(words)),
            Content::Panel(blocks) | Content::Together(blocks) | Content::Beside(blocks) => add_text(blocks, text),
            _ => {}
        }
    }
}

#[derive(Debug)]
pub(super) struct Block {
    pub content: Content,
    pub small: bool,
    pub align: Align,
}

#[derive(Debug)]
pub(super) enum Content {
    Heading(u8, Vec<Inline>),
    Paragraph(Vec<Inline>),
    /// An item of a list, with its bullet or number.
    Item(String, Vec<Inline>),
    Table(Table),
    /// Blocks on a tinted ground.
    Panel(Vec<Block>),
    /// Blocks that stay on one page.
    Together(Vec<Block>),
    /// Blocks with the pictures among them at their right.
    Beside(Vec<Block>),
    /// With its height in points.
    Picture(Rc<Picture>, f32),
    /// With its height in points.
    Chart(Chart, f32),
    Rule,
    /// Empty height, in points.
    Space(f32),
    PageBreak,
}

#[derive(Debug, Default)]
pub(super) struct Table {
    pub aligns: Vec<Align>,
    /// The columns' shares of the width, where the template gives them.
    pub shares: Option<Vec<f32>>,
    /// For a table that is filled in by hand, the least height of a row, in points.
    pub form: Option<f32>,
    /// The first row holds the headings. If those are empty, the table has no rules.
    pub rows: Vec<Vec<Vec<Inline>>>,
}

impl Table {
    pub fn has_headings(&self) -> bool {
        self.rows.first().is_some_and(|headings| headings.iter().any(|cell| !cell.is_empty()))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Align {
    #[default]
    Left,
    Centre,
    /// In a table, numbers line up on their decimal marks.
    Right,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Inline {
    /// `\n` breaks the line.
    Text(String, Style),
    PageNumber(Style),
    PageCount(Style),
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Style {
    pub bold: bool,
    pub italic: bool,
    pub grey: bool,
    pub script: Script,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Script {
    #[default]
    Baseline,
    Below,
    Above,
}
