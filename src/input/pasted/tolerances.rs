//! A table of classes: nominal values down its first column, and the limits of a class in each other.

use super::cells::{Amount, Cell, Row};
use super::headings::{Column, unit_in};
use super::split::{self, Line, Separator, is_sign};
use super::table::refuse;
use crate::disk::Source;
use crate::error::{Error, Fault, Misread};
use crate::input::plausible::NOMINAL;
use crate::quantity::{DecimalMark, Kind, Nominal, Written, split_numeral, to_f64};

const MOST_LINES: usize = 1000;
/// From one nominal value to the next, no class's limit changes by this factor. A slip of unit does.
const LARGEST_STEP: f64 = 30.0;
/// As a share of the nominal value. A column near the whole of it is that value in another unit.
const WIDEST_LIMIT: f64 = 0.9;

pub(crate) struct Limits {
    /// Without its unit.
    pub heading: String,
    pub by_nominal: Vec<(Nominal, Amount)>,
}

/// The classes, and the lines that were passed over as titles.
pub(crate) fn tolerances(source: &Source) -> Result<(Vec<Limits>, Vec<usize>), Error> {
    let unusable = |cause: &str| {
        let fix = "paste the nominal values and beside them the limits, under headings such as: nominal, Class 1 (mg)";
        Error::from(Fault::new(cause, fix).in_file(&source.name).on_line(1))
    };
    if source.text.lines().count() > MOST_LINES {
        return Err(unusable("this is too long for a table of classes"));
    }
    let lines = cut(&source.text);
    let first =
        lines.iter().position(is_row).ok_or_else(|| unusable("no row with a nominal value and a limit was found"))?;
    let width = lines.iter().filter(|line| is_row(line)).map(|line| line.pieces.len()).max().unwrap_or(0);
    let above = lines[..first].iter().filter(|line| line.pieces.len() == width).collect::<Vec<_>>();
    let heading =
        |column: usize| above.iter().map(|line| line.pieces[column].text.as_str()).collect::<Vec<_>>().join(" ");
    let headings: Vec<String> = (0..width).map(heading).collect();

    let figures = lines[first..].iter().flat_map(Line::filled).map(|text| split_numeral(text).0);
    let marks: Vec<DecimalMark> = figures.filter_map(DecimalMark::proved_by).collect();
    let reader =
        Row { mark: marks.first().copied().filter(|first| marks.iter().all(|mark| mark == first)), ..Row::default() };
    let mut columns: Vec<Vec<(usize, Nominal, Amount)>> = vec![Vec::new(); width - 1];
    let mut misfits = Vec::new();
    let mut units = Units::new(&headings);
    let last = lines.iter().rposition(is_row).unwrap_or(first);
    for line in &lines[first..=last] {
        if !is_row(line) {
            misfits.extend(units.change(line, &headings).err().map(|misread| (line.number, misread)));
            continue;
        }
        match row(line, &mut units, &reader) {
            Ok((nominal, limits)) => {
                for (column, limit) in columns.iter_mut().zip(limits) {
                    column.extend(limit.map(|limit| (line.number, nominal, limit)));
                }
            }
            Err(misread) => misfits.push((line.number, misread)),
        }
    }
    misfits.extend(columns.iter().flat_map(|column| slips(column.clone())));
    refuse(source, misfits)?;

    let class = |(heading, column): (&String, Vec<(usize, Nominal, Amount)>)| Limits {
        heading: without_unit(heading),
        by_nominal: column.into_iter().map(|(_, nominal, limit)| (nominal, limit)).collect(),
    };
    let classes = headings[1..].iter().zip(columns).filter(|(_, column)| !column.is_empty()).map(class).collect();
    let is_among_rows = |line: &Line| (lines[first].number..lines[last].number).contains(&line.number);
    let gives_units = |line: &Line| is_among_rows(line) && line.filled().any(|text| unit_of(text).is_some());
    let is_title =
        |line: &&Line| !is_row(line) && !gives_units(line) && above.iter().all(|own| own.number != line.number);
    Ok((classes, lines.iter().filter(is_title).map(|line| line.number).collect()))
}

/// By the separator that gives the most rows.
fn cut(text: &str) -> Vec<Line> {
    let lines = |separator: Separator| {
        let mut lines = separator.lines(text);
        for line in lines.iter_mut().filter(|_| separator == Separator::Spaces) {
            let piece = |text| split::Piece { text, ..split::Piece::default() };
            line.pieces = split::by_words(&line.text()).into_iter().map(piece).collect();
        }
        lines
    };
    let rows = |lines: &Vec<Line>| lines.iter().filter(|line| is_row(line)).count();
    let marked = Separator::ALL.into_iter().filter(|own| *own != Separator::Spaces).rev().map(lines).max_by_key(rows);
    marked.filter(|lines| rows(lines) > 0).unwrap_or_else(|| lines(Separator::Spaces))
}

fn is_row(line: &Line) -> bool {
    line.pieces.len() > 1 && line.pieces[0].text.starts_with(char::is_numeric)
}

/// What a number with no unit is in, as the table goes on.
struct Units {
    /// The text that last gave each column a unit.
    headings: Vec<String>,
    /// Whether a cell below that has had another unit of its own.
    is_unsure: Vec<bool>,
}

impl Units {
    fn new(headings: &[String]) -> Units {
        Units { headings: headings.to_vec(), is_unsure: vec![false; headings.len()] }
    }

    /// A line among the rows may give columns new units. It may not start other classes.
    fn change(&mut self, line: &Line, first: &[String]) -> Result<(), Misread> {
        let unclear = || {
            let cause = "this line stands among the rows, and may change what those below it mean";
            Misread::new(cause, "enter the part below it as a table of its own, or remove the line")
        };
        if line.filled().count() <= 1 && line.filled().all(|text| unit_of(text).is_none()) {
            return Ok(());
        } else if line.pieces.len() != first.len() {
            return Err(unclear());
        }
        for (column, piece) in line.pieces.iter().enumerate().filter(|(_, piece)| !piece.text.is_empty()) {
            let name = without_unit(&piece.text);
            if column > 0 && !name.is_empty() && !without_unit(&first[column]).ends_with(&name) {
                return Err(unclear());
            } else if unit_of(&piece.text).is_some() {
                (self.headings[column], self.is_unsure[column]) = (piece.text.clone(), false);
            }
        }
        Ok(())
    }

    fn check(&mut self, column: usize, text: &str, written: Written) -> Result<Written, Misread> {
        let (heading, unit) = (unit_of(&self.headings[column]), written.unit.symbol);
        if text.contains(char::is_alphabetic) {
            self.is_unsure[column] = heading != Some(unit);
        } else if self.is_unsure[column] {
            let cause = format!("`{text}` has no unit, and the cell above it has another than the heading's {unit}");
            return Err(Misread::new(cause, "write the unit in each cell"));
        }
        Ok(written)
    }
}

fn unit_of(heading: &str) -> Option<&'static str> {
    customary_in(heading).or(unit_in(heading, Kind::Mass).map(|unit| unit.symbol))
}

fn row(line: &Line, units: &mut Units, reader: &Row) -> Result<(Nominal, Vec<Option<Amount>>), Misread> {
    let headings = units.headings.clone();
    if line.pieces.len() != headings.len() {
        let cause = format!("this row has {} cells, but the widest has {}", line.pieces.len(), headings.len());
        return Err(Misread::new(cause, "put a dash in each empty cell"));
    }
    let quantity = |column: usize| {
        let (text, heading) = (line.pieces[column].text.trim_start_matches(['±', ' ']), &headings[column]);
        let unit = customary_in(heading).filter(|_| !text.contains(char::is_alphabetic));
        match unit.or_else(|| unit_in(heading, Kind::Mass).map(|unit| unit.symbol)) {
            _ if text.contains(char::is_alphabetic) => Written::parse_customary(text, Kind::Mass, reader.mark),
            Some(unit) => Written::parse_customary(&format!("{text} {unit}"), Kind::Mass, reader.mark),
            None => reader.written(
                &Cell { column: Column::Other, heading: heading.clone(), text: text.into() },
                text,
                Kind::Mass,
            ),
        }
    };
    let mut checked = |column: usize| units.check(column, &line.pieces[column].text, quantity(column)?);
    let nominal = Nominal::from(NOMINAL.check(checked(0)?)?);
    let limit = |column: usize| {
        let is_empty = line.pieces[column].text.chars().all(|c| is_sign(c) || ". …".contains(c));
        let Some(written) = (!is_empty).then(|| checked(column)).transpose()? else { return Ok(None) };
        let limit = Amount { number: written.number, unit: written.unit };
        if to_f64(written.base) > WIDEST_LIMIT * nominal.mass().mg {
            let fix = "check its unit, and remove any column that is no class";
            return Err(Misread::new(format!("{limit} is no limit for a weight of {nominal}"), fix));
        }
        Ok(Some(limit))
    };
    Ok((nominal, (1..headings.len()).map(limit).collect::<Result<_, Misread>>()?))
}

fn words(heading: &str) -> impl DoubleEndedIterator<Item = &str> {
    heading.split(|c: char| c.is_whitespace() || "()[]（）,±".contains(c)).filter(|word| !word.is_empty())
}

fn customary_in(heading: &str) -> Option<&'static str> {
    let unit = |word| Some(Written::parse_customary(&format!("1 {word}"), Kind::Mass, None).ok()?.unit);
    words(heading).rev().filter_map(unit).find(|unit| unit.is_customary()).map(|unit| unit.symbol)
}

fn without_unit(heading: &str) -> String {
    let unit = unit_of(heading);
    let is_unit = |word: &str| {
        let written = Written::parse_customary(&format!("1 {word}"), Kind::Mass, None);
        written.is_ok_and(|written| Some(written.unit.symbol) == unit)
    };
    let mut words: Vec<&str> = words(heading).collect();
    if words.pop_if(|word| is_unit(word)).is_some() {
        // It may stand in the heading, and again in a row of units.
        words.pop_if(|word| Some(*word) == unit);
        words.pop_if(|word| *word == "in");
    }
    words.join(" ")
}

fn slips(mut column: Vec<(usize, Nominal, Amount)>) -> Vec<(usize, Misread)> {
    column.sort_by_key(|(_, nominal, _)| nominal.mg);
    let slip = |pair: &[(usize, Nominal, Amount)]| {
        let [(_, lighter, its), (line, nominal, limit)] = pair else { return None };
        let step = to_f64(limit.base()) / to_f64(its.base());
        let is_even = (1.0 / LARGEST_STEP..=LARGEST_STEP * nominal.mass().mg / lighter.mass().mg).contains(&step);
        let cause = match lighter.mg == nominal.mg {
            true if its.base() == limit.base() => return None,
            true => format!("{nominal} has a limit of {limit} here, and of {its} as {lighter}"),
            false if is_even => return None,
            false => format!("{limit} for {nominal} does not go with {its} for {lighter}"),
        };
        Some((*line, Misread::new(cause, "check both numbers and their units")))
    };
    column.windows(2).filter_map(slip).collect()
}
