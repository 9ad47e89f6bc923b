//! Charts. One description is drawn on the same canvas as a certificate, and so serves the PDF, SVG, PNG and JPEG alike.

mod axis;
mod bars;
mod plot;
mod raster;
mod svg;

use std::path::Path;

use chrono::{NaiveDate, NaiveDateTime, NaiveTime};

pub(crate) use plot::{Plot, Series, Stroke};

use super::canvas::{Colour, Mark, Page, Run};
use super::geometry::{Paper, Point};
use super::lettering::{Cut, Fonts, Letter, from_the_left, isolated, letters};
use crate::error::Error;

const TEXT_SIZE: f32 = 7.5;
const TITLE_HEIGHT: f32 = 20.0;
const PLOT_HEIGHT: f32 = 250.0;
const PANEL_HEIGHT: f32 = 115.0;
/// The width and the margin of a chart in a file of its own, in points.
const WIDTH: f32 = 540.0;
const MARGIN: f32 = 12.0;

#[derive(Clone, Debug)]
pub(crate) struct Chart {
    title: String,
    body: Body,
    /// Its figures have decimal commas.
    has_comma: bool,
}

#[derive(Clone, Debug)]
enum Body {
    /// One above the other.
    Plots(Vec<Plot>),
    /// The axis's label, and a name and a value for each bar.
    Bars(String, Vec<(String, f64)>),
}

/// A time as a value on an axis of times.
pub(crate) fn moment(time: NaiveDateTime) -> f64 {
    time.and_utc().timestamp_millis() as f64 / 1000.0
}

pub(crate) fn day(date: NaiveDate) -> f64 {
    moment(date.and_time(NaiveTime::MIN))
}

impl Chart {
    pub fn plot(title: String, plot: Plot) -> Chart {
        Chart::panels(title, vec![plot])
    }

    pub fn panels(title: String, plots: Vec<Plot>) -> Chart {
        Chart { title, body: Body::Plots(plots), has_comma: false }
    }

    pub fn bars(title: String, label: &str, bars: Vec<(String, f64)>) -> Chart {
        Chart { title, body: Body::Bars(label.to_owned(), bars), has_comma: false }
    }

    pub fn with_comma(self, has_comma: bool) -> Chart {
        Chart { has_comma, ..self }
    }

    pub fn untitled(self) -> Chart {
        Chart { title: String::new(), ..self }
    }

    fn title_height(&self) -> f32 {
        if self.title.is_empty() { 0.0 } else { TITLE_HEIGHT }
    }

    pub(super) fn natural_height(&self) -> f32 {
        let body = match &self.body {
            Body::Plots(plots) => PLOT_HEIGHT.max(PANEL_HEIGHT * plots.len() as f32),
            Body::Bars(_, bars) => bars::height(bars.len()),
        };
        self.title_height() + body
    }

    pub(super) fn marks(&self, fonts: &Fonts, width: f32, height: f32) -> Vec<Mark> {
        let mut pen = Pen { fonts, marks: Vec::new(), has_comma: self.has_comma };
        let title = pen.shortened(&self.title, width / 1.6);
        pen.styled(&title, Point { x: 0.0, y: 10.0 }, 10.5, true, Colour::ACCENT);
        let area = Area { left: 0.0, top: self.title_height(), right: width, bottom: height };
        match &self.body {
            Body::Plots(plots) => plot::draw_all(plots, area, &mut pen),
            Body::Bars(label, bars) => bars::draw(label, bars, area, &mut pen),
        }
        pen.marks
    }

    fn page(&self, fonts: &Fonts) -> Page {
        let height = self.natural_height();
        let marks = self.marks(fonts, WIDTH, height).into_iter().map(|mark| mark.moved(MARGIN, MARGIN)).collect();
        Page { paper: Paper { width: WIDTH + 2.0 * MARGIN, height: height + 2.0 * MARGIN }, marks }
    }

    pub fn svg(&self) -> Result<String, Error> {
        let fonts = Fonts::built_in()?;
        Ok(svg::write(&self.page(&fonts), &fonts, &self.title))
    }

    /// The chart in the format that a file's ending names.
    pub fn file(&self, path: &Path, fonts: &Fonts) -> Result<Vec<u8>, Error> {
        let format = match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
            "svg" => return Ok(svg::write(&self.page(fonts), fonts, &self.title).into_bytes()),
            "png" => image::ImageFormat::Png,
            "jpg" | "jpeg" => image::ImageFormat::Jpeg,
            _ => {
                return Err(Error::plain(
                    format!("{} does not end in a chart's format", path.display()),
                    "let its name end in .svg, .png or .jpg",
                ));
            }
        };
        raster::write(&self.page(fonts), fonts, format)
            .ok_or_else(|| Error::plain("the chart could not be drawn", "report this as a fault of Ponderal"))
    }
}

#[derive(Clone, Copy)]
struct Area {
    left: f32,
    top: f32,
    right: f32,
    bottom: f32,
}

struct Pen<'f> {
    fonts: &'f Fonts,
    marks: Vec<Mark>,
    has_comma: bool,
}

impl Pen<'_> {
    fn letters(&self, text: &str, bold: bool) -> Vec<Letter> {
        letters(&isolated(text).chars().collect::<Vec<_>>(), |_| Cut { bold, italic: false }, self.fonts)
    }

    fn figure(&self, figure: &str) -> String {
        if self.has_comma { figure.replace('.', ",") } else { figure.to_owned() }
    }

    fn width(&self, text: &str) -> f32 {
        self.letters(text, false).iter().map(|letter| letter.advance).sum::<f32>() * TEXT_SIZE
    }

    /// A label on one line, cut short if it is wider than `room`.
    fn shortened(&self, text: &str, room: f32) -> String {
        let (letters, mut used) = (self.letters(text, false), 0.0);
        let fits = |letter: &&Letter| {
            used += letter.advance * TEXT_SIZE;
            used <= room || letter.is_attached
        };
        let fitting: String = letters.iter().take_while(fits).map(|letter| letter.c).collect();
        if fitting.chars().count() < letters.len() { format!("{fitting}…") } else { fitting }
    }

    /// Text whose middle is at the height of `at`. `anchor` is 0 for its left end, 0.5 for its centre and 1 for its right end.
    fn text(&mut self, text: &str, at: Point, anchor: f32, colour: Colour) {
        self.styled(
            text,
            Point { x: at.x - anchor * self.width(text), y: at.y + 0.35 * TEXT_SIZE },
            TEXT_SIZE,
            false,
            colour,
        );
    }

    fn styled(&mut self, text: &str, mut at: Point, size: f32, bold: bool, colour: Colour) {
        for piece in from_the_left(&self.letters(text, bold), |letter| letter, |_, _| true) {
            let Letter { font, writing, .. } = piece[0];
            let text = piece.iter().map(|letter| letter.c).collect();
            self.marks.push(Mark::Text(at, Run { text, font, writing, size, colour }));
            at.x += piece.iter().map(|letter| letter.advance).sum::<f32>() * size;
        }
    }

    fn line(&mut self, points: Vec<Point>, thickness: f32, dash: [u8; 2], colour: Colour) {
        self.marks.extend((points.len() > 1).then_some(Mark::Line { points, thickness, dash, colour }));
    }

    fn rule(&mut self, from: (f32, f32), to: (f32, f32), thickness: f32, colour: Colour) {
        self.line([from, to].map(|(x, y)| Point { x, y }).into(), thickness, [0, 0], colour);
    }
}
