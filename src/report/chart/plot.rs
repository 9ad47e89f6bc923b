//! Values against a quantity or against time. Series are named at their ends, so no meaning rests on colour.

use super::axis::Axis;
use super::{Area, Pen, TEXT_SIZE};
use crate::report::canvas::{Colour, Mark};
use crate::report::geometry::Point;
use crate::uncertainty::statistics::extremes;

const LEFT_ROOM: f32 = 42.0;
const LABEL_HEIGHT: f32 = 15.0;
const TICK_HEIGHT: f32 = 15.0;
const PALETTE: [Colour; 6] = [
    Colour::DATA,
    Colour(0xc2, 0x57, 0x0c),
    Colour(0x0b, 0x7a, 0x5c),
    Colour(0x8a, 0x3f, 0x9e),
    Colour(0x8a, 0x6d, 0x00),
    Colour(0x17, 0x3a, 0x63),
];

#[derive(Clone, Debug)]
pub(crate) struct Plot {
    /// `None` for an axis of times.
    pub x_label: Option<String>,
    pub y_label: String,
    pub from_zero: bool,
    pub series: Vec<Series>,
}

#[derive(Clone, Debug)]
pub(crate) struct Series {
    name: String,
    stroke: Stroke,
    /// A point that is not finite breaks the line.
    points: Vec<(f64, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stroke {
    Line,
    LineAndDots,
    /// Marks points that need a look.
    Crosses,
    /// Filled down to zero.
    Area,
    /// A thin line to compare with.
    Guide,
    /// A dashed line that should not be crossed.
    Limit,
}

impl Series {
    pub fn new(name: impl Into<String>, stroke: Stroke, points: Vec<(f64, f64)>) -> Series {
        Series { name: name.into(), stroke, points }
    }

    fn finite(&self) -> impl Iterator<Item = (f64, f64)> {
        self.points.iter().copied().filter(|(x, y)| x.is_finite() && y.is_finite())
    }
}

impl Plot {
    pub fn new(x_label: &str, y_label: &str, series: Vec<Series>) -> Plot {
        Plot { x_label: Some(x_label.to_owned()), ..Plot::over_time(y_label, series) }
    }

    pub fn over_time(y_label: &str, series: Vec<Series>) -> Plot {
        Plot { x_label: None, y_label: y_label.to_owned(), from_zero: false, series }
    }
}

/// The plots share their horizontal axis.
pub(super) fn draw_all(plots: &[Plot], area: Area, pen: &mut Pen) {
    let Some(last) = plots.last() else { return };
    let series = || plots.iter().flat_map(|plot| &plot.series).filter(|series| series.finite().next().is_some());
    let names = series().map(|series| pen.width(&series.name)).fold(0.0, f32::max).min(0.25 * (area.right - area.left));
    let (left, right) = (area.left + LEFT_ROOM, area.right - if names > 0.0 { names + 22.0 } else { 16.0 });
    let range = extremes(series().flat_map(Series::finite).map(|(x, _)| x)).unwrap_or_default();
    let x = if last.x_label.is_some() {
        // There is no half of a weight or of a cycle.
        let counts = series().flat_map(Series::finite).all(|(x, _)| x.fract() == 0.0);
        Axis::of_numbers(range, ((right - left) / 45.0).min(if counts { (range.1 - range.0) as f32 } else { f32::MAX }))
    } else {
        Axis::of_times(range, (right - left) / 58.0)
    };
    let height = (area.bottom - area.top - LABEL_HEIGHT + 4.0) / plots.len() as f32;
    for (index, plot) in plots.iter().enumerate() {
        let top = area.top + index as f32 * height;
        pen.text(&plot.y_label, Point { x: area.left, y: top + 4.0 }, 0.0, Colour::INK);
        draw(plot, &x, Area { left, right, top: top + LABEL_HEIGHT, bottom: top + height - TICK_HEIGHT }, names, pen);
    }
    let label = last.x_label.clone().unwrap_or(x.day.map_or("Date".to_owned(), |day| format!("Time ({day})")));
    pen.text(&label, Point { x: (left + right) / 2.0, y: area.bottom - 5.0 }, 0.5, Colour::INK);
}

fn draw(plot: &Plot, x: &Axis, area: Area, name_room: f32, pen: &mut Pen) {
    let values = plot.series.iter().flat_map(Series::finite).map(|(_, y)| y).chain(plot.from_zero.then_some(0.0));
    let y = Axis::of_numbers(extremes(values).unwrap_or_default(), (area.bottom - area.top) / 22.0);
    let place = |(at, value): (f64, f64)| Point {
        x: x.place(at, area.left, area.right),
        y: y.place(value, area.bottom, area.top),
    };
    for (value, text) in &y.ticks {
        let y = y.place(*value, area.bottom, area.top);
        pen.rule((area.left, y), (area.right, y), 0.3, Colour::HAIRLINE);
        pen.text(&pen.figure(text), Point { x: area.left - 4.0, y }, 1.0, Colour::GREY);
    }
    for (value, text) in &x.ticks {
        let x = x.place(*value, area.left, area.right);
        pen.rule((x, area.top), (x, area.bottom + 2.5), 0.3, Colour::HAIRLINE);
        pen.text(&pen.figure(text), Point { x, y: area.bottom + 8.5 }, 0.5, Colour::GREY);
    }
    pen.line(
        [(area.left, area.top), (area.left, area.bottom), (area.right, area.bottom)]
            .map(|(x, y)| Point { x, y })
            .into(),
        0.6,
        [0, 0],
        Colour::GREY,
    );

    let (mut colours, mut names) = (PALETTE.into_iter().cycle(), Vec::new());
    for series in &plot.series {
        let colour = match series.stroke {
            Stroke::Guide => Colour::GREY,
            Stroke::Limit | Stroke::Crosses => Colour::ALERT,
            _ => colours.next().unwrap_or(Colour::DATA),
        };
        // The limit for a single value has no length of its own.
        if let (Stroke::Guide | Stroke::Limit, &[only]) = (series.stroke, &series.points[..])
            && only.1.is_finite()
        {
            let across = [area.left, area.right].map(|x| Point { x, y: place(only).y });
            trace(series.stroke, across.into(), colour, area.bottom, pen);
        }
        for piece in series.points.split(|(x, y)| !x.is_finite() || !y.is_finite()) {
            trace(series.stroke, piece.iter().copied().map(place).collect(), colour, area.bottom, pen);
        }
        // A line that comes back down, such as a bracket, is named at its top.
        let points: Vec<Point> = series.finite().map(place).collect();
        let end = points
            .iter()
            .rev()
            .take_while(|point| Some(point.x) == points.last().map(|last| last.x))
            .min_by(|a, b| a.y.total_cmp(&b.y));
        names.extend(end.filter(|_| !series.name.is_empty()).map(|end| (*end, series, colour)));
    }
    name_series(names, area, name_room, pen);
}

fn trace(stroke: Stroke, points: Vec<Point>, colour: Colour, floor: f32, pen: &mut Pen) {
    let around = |centre: Point, radius: f32, turns: f32| {
        let angle = turns * std::f32::consts::TAU;
        Point { x: centre.x + radius * libm::cosf(angle), y: centre.y + radius * libm::sinf(angle) }
    };
    if stroke == Stroke::LineAndDots || (points.len() == 1 && stroke == Stroke::Line) {
        pen.marks.push(Mark::Shape(
            points
                .iter()
                .map(|point| (0..12_u8).map(|step| around(*point, 2.0, f32::from(step) / 12.0)).collect())
                .collect(),
            colour,
        ));
    }
    match stroke {
        Stroke::Line | Stroke::LineAndDots => pen.line(points, 1.0, [0, 0], colour),
        Stroke::Guide => pen.line(points, 0.7, [0, 0], colour),
        Stroke::Limit => pen.line(points, 0.8, [4, 2], colour),
        Stroke::Crosses => {
            for (point, start) in points.iter().flat_map(|point| [(*point, 0.125), (*point, 0.375)]) {
                pen.line(vec![around(point, 5.0, start), around(point, 5.0, start + 0.5)], 1.2, [0, 0], colour);
            }
        }
        Stroke::Area => {
            let feet = [points.last(), points.first()]
                .into_iter()
                .flatten()
                .map(|end| Point { y: floor, ..*end })
                .collect::<Vec<_>>();
            pen.marks.push(Mark::Shape(vec![[points, feet].concat()], Colour::DATA_TINT));
        }
    }
}

/// Each name stands at the right, at the height of its series' end as far as the others leave room, after a sample of its stroke.
fn name_series(mut names: Vec<(Point, &Series, Colour)>, area: Area, room: f32, pen: &mut Pen) {
    // A line that leaves the plot at its top is named there.
    for (end, series, colour) in names.extract_if(.., |(end, series, _)| {
        series.stroke == Stroke::Line && end.y < area.top + 0.5 && end.x < area.right - 10.0
    }) {
        pen.text(&series.name, Point { y: area.top - 5.0, ..end }, 0.5, colour);
    }
    names.sort_by(|a, b| a.0.y.total_cmp(&b.0.y));
    let (pitch, mut above) = (1.2 * TEXT_SIZE, f32::MIN);
    for (place, (end, series, colour)) in names.iter().enumerate() {
        let y = end.y.min(area.bottom - pitch * (names.len() - 1 - place) as f32).max(above + pitch);
        above = y;
        let sample: &[f32] = if series.stroke == Stroke::Crosses { &[10.0] } else { &[4.0, 16.0] };
        trace(
            if series.stroke == Stroke::LineAndDots { Stroke::Line } else { series.stroke },
            sample.iter().map(|x| Point { x: area.right + x, y }).collect(),
            *colour,
            y,
            pen,
        );
        pen.text(&pen.shortened(&series.name, room + 0.1), Point { x: area.right + 19.0, y }, 0.0, *colour);
    }
}
