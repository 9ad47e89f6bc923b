//! Tables: the widths of their columns, and their rows as strips.

use std::rc::Rc;

use super::text::{Look, Text, indent};
use super::{Frame, Strip, keep_together};
use crate::report::canvas::{Colour, Mark};
use crate::report::document::{Align, Table};
use crate::report::geometry::Point;

/// A table whose figures do not fit is set smaller, in these steps, before any figure is broken.
const SCALES: [f32; 4] = [1.0, 0.9, 0.8, 0.7];
/// A longer word is broken before the table is set smaller, and a longer text is given this much at least. In ems.
const LONGEST_WORD: f32 = 11.0;

struct Column {
    align: Align,
    /// The widest parts of its figures before and from the decimal mark.
    figures: (f32, f32),
    least: f32,
    full: f32,
}

struct Grid {
    cells: Vec<Vec<Text>>,
    columns: Vec<Column>,
    look: Look,
    gutter: f32,
    /// The width that the columns share.
    room: f32,
}

pub(super) fn strips(table: &Table, look: Look, frame: Frame) -> Vec<Strip> {
    let grid = |scale: f32| Grid::new(table, Look { size: scale * look.size, ..look }, frame);
    let fits = |grid: &Grid| {
        table.shares.is_some() || grid.columns.iter().map(|column| column.least).sum::<f32>() <= grid.room
    };
    let mut grid = SCALES.into_iter().map(grid).find(fits).unwrap_or_else(|| grid(SCALES[SCALES.len() - 1]));
    let widths = grid.widths(table.shares.as_deref());
    // Room that the columns do not need goes between them.
    grid.gutter += (grid.room - widths.iter().sum::<f32>()) / widths.len().saturating_sub(1).max(1) as f32;
    let Some((headings, body)) = grid.cells.split_first() else { return Vec::new() };
    if !table.has_headings() {
        return body.iter().flat_map(|row| grid.row(row, &widths, false)).collect();
    }

    let rule = |strip: Option<&mut Strip>, at_foot: bool, thickness: f32, colour| {
        strip.into_iter().for_each(|strip| {
            strip.marks.push(Mark::rule(
                if at_foot { strip.height - thickness } else { 0.0 },
                frame.width,
                thickness,
                colour,
            ))
        });
    };
    let mut strips = grid.row(headings, &widths, true);
    rule(strips.first_mut(), false, 0.7, Colour::INK);
    rule(strips.last_mut(), true, 0.45, Colour::INK);
    strips.iter_mut().for_each(|strip| strip.with_next = true);
    let repeated = Rc::new(strips.clone());
    for (index, row) in body.iter().enumerate() {
        let mut row = grid.row(row, &widths, false);
        if let Some(height) = table.form {
            super::form::make_room(&mut row, height, &widths, grid.gutter);
        }
        let (thickness, colour) = if index + 1 == body.len() { (0.7, Colour::INK) } else { (0.3, Colour::HAIRLINE) };
        rule(row.last_mut(), true, thickness, colour);
        // No row stands alone at the foot or the head of a page.
        let tied = index + 1 < body.len() && (index == 0 || index + 2 == body.len());
        strips.extend(row.into_iter().map(|strip| Strip {
            headings: Some(Rc::clone(&repeated)),
            with_next: strip.with_next || tied,
            ..strip
        }));
    }
    strips
}

impl Grid {
    fn new(table: &Table, look: Look, frame: Frame) -> Grid {
        let measure = |index: usize, cell: &Vec<_>| {
            Text::new(cell, if index == 0 { Look { size: 0.92 * look.size, bold: true, ..look } } else { look }, frame)
        };
        let cells: Vec<Vec<Text>> = table
            .rows
            .iter()
            .enumerate()
            .map(|(index, row)| row.iter().map(|cell| measure(index, cell)).collect())
            .collect();
        let column = |(index, &align): (usize, &Align)| {
            let texts = || cells.iter().filter_map(|row| row.get(index));
            let figures = texts().skip(1).filter(|_| align == Align::Right).filter_map(Text::around_decimal_mark);
            let figures =
                figures.fold((0.0_f32, 0.0_f32), |widest, figure| (widest.0.max(figure.0), widest.1.max(figure.1)));
            let widest = |width: fn(&Text) -> f32| texts().map(width).fold(0.0, f32::max);
            let (longest, full) = (LONGEST_WORD * look.size, widest(Text::full_width));
            let least = if full > 2.0 * longest { longest } else { widest(Text::least_width).min(longest) };
            Column { align, figures, least: least.max(figures.0 + figures.1), full: full.max(figures.0 + figures.1) }
        };
        let columns: Vec<Column> = table.aligns.iter().enumerate().map(column).collect();
        let gutter = (1.1 * look.size).min(frame.width / (2 * columns.len()) as f32);
        Grid { room: frame.width - gutter * columns.len().saturating_sub(1) as f32, cells, columns, look, gutter }
    }

    fn widths(&self, shares: Option<&[f32]>) -> Vec<f32> {
        let in_proportion = |sizes: Vec<f32>| {
            let total = sizes.iter().sum::<f32>().max(f32::MIN_POSITIVE);
            sizes.iter().map(|size| size / total * self.room).collect()
        };
        if let Some(shares) = shares {
            return in_proportion(shares.to_vec());
        }
        let total = |width: &dyn Fn(&Column) -> f32| self.columns.iter().map(width).sum::<f32>();
        let (least, full) = (total(&|column| column.least), total(&|column| column.full));
        if self.columns.len() == 1 {
            return vec![self.room];
        }
        if full <= self.room {
            return self.columns.iter().map(|column| column.full).collect();
        }
        if least >= self.room {
            return in_proportion(self.columns.iter().map(|column| column.least).collect());
        }
        // The room above the least widths goes by need. A very long text has no more need than a whole line.
        let need = |column: &Column| column.full.min(2.0 * self.room) - column.least;
        let share = (self.room - least) / total(&need).max(f32::MIN_POSITIVE);
        self.columns.iter().map(|column| column.least + share * need(column)).collect()
    }

    /// A strip for each line of the row. Headings stand on the row's last line.
    fn row(&self, cells: &[Text], widths: &[f32], is_heading: bool) -> Vec<Strip> {
        let (leading, padding) = (0.94 * self.look.leading(), 0.2 * self.look.size);
        let lines: Vec<_> = cells.iter().zip(widths).map(|(cell, width)| cell.lines(*width)).collect();
        let count = lines.iter().map(Vec::len).max().unwrap_or(0).max(1);
        let mut strips = vec![Strip { height: leading, ..Strip::default() }; count];
        strips[0].height += padding;
        strips[count - 1].height += 1.4 * padding;
        let mut left = 0.0;
        for (((cell, lines), column), &width) in cells.iter().zip(&lines).zip(&self.columns).zip(widths) {
            let (before, after) = column.figures;
            let figure = cell
                .around_decimal_mark()
                .filter(|_| column.align == Align::Right && !is_heading && before + after <= width + 0.01);
            for (index, line) in (if is_heading { count - lines.len() } else { 0 }..).zip(lines) {
                let x = figure.map_or(indent(column.align, width - line.width()), |(whole, _)| width - after - whole);
                strips[index]
                    .marks
                    .extend(line.marks(Point { x: left + x, y: if index == 0 { padding } else { 0.0 } }));
            }
            left += width + self.gutter;
        }
        keep_together(&mut strips);
        strips
    }
}
