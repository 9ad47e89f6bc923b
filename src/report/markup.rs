//! Markdown, with directives in comments, read into a [`Document`].

use std::rc::Rc;

use pulldown_cmark::{Alignment, Event, Options, Parser, Tag, TagEnd};

use super::chart::Chart;
use super::document::{Align, Block, Content, Document, Inline, Script, Style, Table};
use super::geometry::Paper;
use super::pictures::Picture;
use crate::error::Fault;

const MOST_NESTING: usize = 8;
const POINTS_PER_MM: f32 = 72.0 / 25.4;
const PICTURE_HEIGHT_MM: f32 = 18.0;
const LEAST_CHART_MM: f32 = 30.0;
const MOST_PICTURES: usize = 2_000;
const DIRECTIVES: &str = "the directives are header, footer, together, beside, end, page break, small, normal, centre, right, widths: 30 70, form: 8, space: 10, paper: letter and paper: 89 x 36. A comment is written {# … #}";

/// What `![…](name)` can show.
pub(super) enum Figure {
    Picture(Picture),
    Chart(Chart),
}

/// `load` gives a figure by its name.
pub(super) fn parse(markdown: &str, load: &mut dyn FnMut(&str) -> Result<Figure, Fault>) -> Result<Document, Fault> {
    let mut reader = Reader::default();
    for event in Parser::new_ext(markdown, Options::ENABLE_TABLES) {
        match event {
            Event::Start(Tag::Image { dest_url, .. }) => {
                let picture = reader.start_picture().and_then(|()| load(&dest_url));
                reader.picture = Some(picture.map_err(|fault| fault.with_clue(format!("]({dest_url}")))?);
            }
            event => reader.take(event)?,
        }
    }
    match reader.open.pop() {
        Some((group, _)) => {
            Err(Fault::new(format!("{} is never closed", group.directive()), "add <!-- end --> after its last line")
                .with_clue(group.directive()))
        }
        None if reader.document.body.is_empty() => Err(Fault::new(
            "the template makes an empty certificate",
            "write its text outside the header and the footer",
        )),
        None => Ok(reader.document),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Group {
    Header,
    Footer,
    Together,
    Beside,
    Panel,
}

impl Group {
    fn directive(self) -> &'static str {
        ["<!-- header -->", "<!-- footer -->", "<!-- together -->", "<!-- beside -->", "> "][self as usize]
    }
}

#[derive(Default)]
struct Reader {
    document: Document,
    open: Vec<(Group, Vec<Block>)>,
    inlines: Vec<Inline>,
    style: Style,
    small: bool,
    /// For the next block only.
    align: Align,
    shares: Option<Vec<f32>>,
    form: Option<f32>,
    table: Table,
    /// The next number of each open list, or `None` for bullets.
    lists: Vec<Option<u64>>,
    marker: Option<String>,
    /// The picture whose description is being read, and how many there have been.
    picture: Option<Figure>,
    pictures: usize,
}

impl Reader {
    fn take(&mut self, event: Event) -> Result<(), Fault> {
        match event {
            Event::Start(tag) => self.start(tag)?,
            Event::End(tag) => self.end(tag)?,
            Event::Text(text) | Event::Code(text) => self.text(&text),
            Event::SoftBreak => self.text(" "),
            Event::HardBreak => self.text("\n"),
            Event::Rule => self.push(Content::Rule),
            Event::InlineHtml(tag) => self.tag(&tag)?,
            Event::Html(line) if line.trim().is_empty() => {}
            Event::Html(line) => self.directive(line.trim())?,
            _ => {}
        }
        Ok(())
    }

    fn start(&mut self, tag: Tag) -> Result<(), Fault> {
        match tag {
            Tag::Strong => self.style.bold = true,
            Tag::Emphasis => self.style.italic = true,
            Tag::BlockQuote(_) => self.open_group(Group::Panel)?,
            Tag::List(first) => {
                self.end_text();
                self.lists.push(first);
            }
            Tag::Item => {
                let number =
                    self.lists.last_mut().and_then(Option::as_mut).map(|next| std::mem::replace(next, *next + 1));
                self.marker = Some(number.map_or("•".to_owned(), |number| format!("{number}.")));
            }
            Tag::Table(alignments) => {
                let align = |alignment: &Alignment| match alignment {
                    Alignment::Right => Align::Right,
                    Alignment::Center => Align::Centre,
                    _ => Align::Left,
                };
                self.table = Table {
                    aligns: alignments.iter().map(align).collect(),
                    shares: self.shares.take(),
                    form: self.form.take(),
                    rows: Vec::new(),
                };
                if let Some(shares) = self.table.shares.as_ref().filter(|shares| shares.len() != alignments.len()) {
                    let cause =
                        format!("there are {} widths for a table of {} columns", shares.len(), alignments.len());
                    let clue = shares.iter().fold("widths:".to_owned(), |clue, share| format!("{clue} {share}"));
                    return Err(Fault::new(cause, "give one width for each column").with_clue(clue));
                }
            }
            Tag::TableHead | Tag::TableRow => self.table.rows.push(Vec::new()),
            _ => {}
        }
        Ok(())
    }

    fn end(&mut self, tag: TagEnd) -> Result<(), Fault> {
        match tag {
            TagEnd::Strong => self.style.bold = false,
            TagEnd::Emphasis => self.style.italic = false,
            TagEnd::Paragraph | TagEnd::CodeBlock | TagEnd::Item => self.end_text(),
            TagEnd::Heading(level) => {
                let inlines = self.take_inlines();
                self.push(Content::Heading(level as u8, inlines));
            }
            TagEnd::BlockQuote(_) => self.close_group(true)?,
            TagEnd::Image => self.end_picture(),
            TagEnd::List(_) => _ = self.lists.pop(),
            TagEnd::TableCell => {
                let cell = self.take_inlines();
                self.table.rows.last_mut().into_iter().for_each(|row| row.push(cell.clone()));
            }
            TagEnd::Table => {
                let table = std::mem::take(&mut self.table);
                self.push(Content::Table(table));
            }
            _ => {}
        }
        Ok(())
    }

    fn start_picture(&mut self) -> Result<(), Fault> {
        self.pictures += 1;
        if !self.table.rows.is_empty() || self.pictures > MOST_PICTURES {
            return Err(Fault::new(
                "a picture cannot stand here",
                format!("give it a line of its own, outside any table. There can be {MOST_PICTURES}"),
            ));
        }
        self.end_text();
        Ok(())
    }

    /// A description such as "20 mm" is the picture's height.
    fn end_picture(&mut self) {
        let height = match &self.take_inlines()[..] {
            [Inline::Text(text, _)] => text
                .strip_suffix("mm")
                .and_then(|mm| mm.trim().parse::<f32>().ok())
                .filter(|mm| (1.0..=200.0).contains(mm)),
            _ => None,
        };
        match self.picture.take() {
            Some(Figure::Picture(picture)) => {
                self.push(Content::Picture(Rc::new(picture), height.unwrap_or(PICTURE_HEIGHT_MM) * POINTS_PER_MM))
            }
            Some(Figure::Chart(chart)) => {
                let height = height.map_or(chart.natural_height(), |mm| mm.max(LEAST_CHART_MM) * POINTS_PER_MM);
                self.push(Content::Chart(chart, height));
            }
            None => {}
        }
    }

    fn text(&mut self, text: &str) {
        match self.inlines.last_mut() {
            Some(Inline::Text(earlier, style)) if *style == self.style => earlier.push_str(text),
            _ => self.inlines.push(Inline::Text(text.to_owned(), self.style)),
        }
    }

    fn take_inlines(&mut self) -> Vec<Inline> {
        self.style = Style::default();
        std::mem::take(&mut self.inlines)
    }

    fn end_text(&mut self) {
        let inlines = self.take_inlines();
        if !inlines.is_empty() {
            match self.marker.take().or_else(|| self.lists.last().map(|_| String::new())) {
                Some(marker) => self.push(Content::Item(marker, inlines)),
                None => self.push(Content::Paragraph(inlines)),
            }
        }
    }

    fn push(&mut self, content: Content) {
        let block = Block { content, small: self.small, align: std::mem::take(&mut self.align) };
        self.open.last_mut().map_or(&mut self.document.body, |(_, blocks)| blocks).push(block);
    }

    fn tag(&mut self, tag: &str) -> Result<(), Fault> {
        let opens = !tag.starts_with("</");
        let script = |script| if opens { script } else { Script::Baseline };
        match tag.trim_matches(['<', '>', '/', ' ']) {
            "br" => self.text("\n"),
            "b" => self.style.bold = opens,
            "i" => self.style.italic = opens,
            "grey" => self.style.grey = opens,
            "sub" => self.style.script = script(Script::Below),
            "sup" => self.style.script = script(Script::Above),
            "page" | "pages" if !self.open.iter().any(|(group, _)| matches!(group, Group::Header | Group::Footer)) => {
                return Err(Fault::new(
                    format!("{tag} stands outside the header and the footer"),
                    "move it into one of them",
                )
                .with_clue(tag));
            }
            "page" => self.inlines.push(Inline::PageNumber(self.style)),
            "pages" => self.inlines.push(Inline::PageCount(self.style)),
            _ if tag.starts_with("<!--") => {
                return Err(
                    Fault::new(format!("{tag} stands inside a line"), "give it a line of its own").with_clue(tag)
                );
            }
            _ => {
                return Err(Fault::new(
                    format!("{tag} is not a known tag"),
                    "the tags are <br>, <b>, <i>, <grey>, <sub>, <sup>, <page> and <pages>",
                )
                .with_clue(tag));
            }
        }
        Ok(())
    }

    fn directive(&mut self, line: &str) -> Result<(), Fault> {
        let unknown = || Fault::new(format!("{line} is not a known directive"), DIRECTIVES).with_clue(line);
        let inner = line.strip_prefix("<!--").and_then(|rest| rest.strip_suffix("-->")).ok_or_else(unknown)?;
        let (name, argument) =
            inner.split_once(':').map_or((inner.trim(), ""), |(name, argument)| (name.trim(), argument.trim()));
        let number =
            |text: &str| text.parse::<f32>().ok().filter(|number| (0.1..=200.0).contains(number)).ok_or_else(unknown);
        match (name, argument) {
            ("header", "") => self.open_group(Group::Header)?,
            ("footer", "") => self.open_group(Group::Footer)?,
            ("together", "") => self.open_group(Group::Together)?,
            ("beside", "") => self.open_group(Group::Beside)?,
            ("end", "") => self.close_group(false)?,
            ("page break", "") => self.push(Content::PageBreak),
            ("small" | "normal", "") => self.small = name == "small",
            ("centre" | "center", "") => self.align = Align::Centre,
            ("right", "") => self.align = Align::Right,
            ("widths", shares) => self.shares = Some(shares.split_whitespace().map(number).collect::<Result<_, _>>()?),
            ("space", mm) => self.push(Content::Space(number(mm)? * POINTS_PER_MM)),
            ("paper", "letter") => self.document.paper = Paper::LETTER,
            ("paper", "A4") => self.document.paper = Paper::default(),
            ("paper", size) => self.document.paper = Paper::sized(size).ok_or_else(unknown)?,
            ("form", mm) => self.form = Some(number(mm)? * POINTS_PER_MM),
            _ => return Err(unknown()),
        }
        Ok(())
    }

    fn open_group(&mut self, group: Group) -> Result<(), Fault> {
        if self.open.len() >= MOST_NESTING {
            return Err(Fault::new(
                format!("blocks are nested more than {MOST_NESTING} deep"),
                "close each with <!-- end -->",
            )
            .with_clue(group.directive()));
        }
        self.open.push((group, Vec::new()));
        Ok(())
    }

    fn close_group(&mut self, is_panel: bool) -> Result<(), Fault> {
        match self.open.pop().filter(|(group, _)| (*group == Group::Panel) == is_panel) {
            Some((Group::Header, blocks)) => self.document.header = blocks,
            Some((Group::Footer, blocks)) => self.document.footer = blocks,
            Some((Group::Together, blocks)) => self.push(Content::Together(blocks)),
            Some((Group::Beside, blocks)) => self.push(Content::Beside(blocks)),
            Some((Group::Panel, blocks)) => self.push(Content::Panel(blocks)),
            None => {
                let fix = "give each header, footer, together and beside one <!-- end -->";
                return Err(Fault::new("an <!-- end --> is missing, or closes nothing", fix).with_clue("<!-- end -->"));
            }
        }
        Ok(())
    }
}
