//! The replies of air stations. Values are in their base units.

use std::collections::BTreeMap;

use crate::air::Measurand;
use crate::quantity::{DecimalMark, Unit, Written, parse_numeral, split_numeral, to_f64};

pub(crate) type Sample = BTreeMap<Measurand, f64>;

fn value(number: &str, unit: &'static Unit) -> Option<f64> {
    let mark = if number.contains(',') { DecimalMark::Comma } else { DecimalMark::Point };
    Some(to_f64(Written::new(parse_numeral(number, Some(mark)).ok()?, unit).base))
}

/// Such as `P= 1013.2 hPa T= 31.1 'C RH= 38.3 %RH`. A value of stars is left out.
pub(super) fn ptu300(line: &str) -> Sample {
    let pieces: Vec<&str> = line.split('=').collect();
    let field = |pair: &[&str]| {
        let measurand = match pair[0].split_whitespace().last()?.trim_start_matches('>') {
            "P" => Measurand::Pressure,
            "T" => Measurand::Temperature,
            "RH" => Measurand::Humidity,
            "Td" => Measurand::DewPoint,
            _ => return None,
        };
        let (number, rest) = split_numeral(pair[1].trim_start());
        let unit = measurand.kind().unit(&rest.split_whitespace().next()?.replace('\'', "°"))?;
        Some((measurand, value(number, unit).filter(|_| !number.contains(' '))?))
    };
    pieces.windows(2).filter_map(field).collect()
}

/// Such as `<T=20.1><H=45.2><P=1002.3>`, in any order.
pub(super) fn thb(line: &str) -> Sample {
    let fields = [("<T=", Measurand::Temperature), ("<H=", Measurand::Humidity), ("<P=", Measurand::Pressure)];
    fields
        .into_iter()
        .filter_map(|(start, measurand)| {
            Some((measurand, bare(line.split_once(start)?.1.split_once('>')?.0, measurand)?))
        })
        .collect()
}

pub(super) fn ithx_command(measurand: Measurand) -> Option<&'static str> {
    [(Measurand::Temperature, "*SRTC"), (Measurand::Humidity, "*SRH"), (Measurand::DewPoint, "*SRDC")]
        .into_iter()
        .find(|(own, _)| *own == measurand)
        .map(|(_, command)| command)
}

/// A number alone, in °C, % or hPa.
pub(super) fn bare(text: &str, measurand: Measurand) -> Option<f64> {
    value(text.trim(), measurand.kind().unit(measurand.printed_unit().0)?)
}

/// A line as its user describes it, such as `CO2= {co2 ppm} {}`. Spaces match any spaces, and `{}` any word.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct LineFormat(Vec<Piece>);

#[derive(Clone, Debug, PartialEq)]
enum Piece {
    Text(String),
    Value(Measurand, &'static Unit),
    Any,
}

impl LineFormat {
    /// `None` unless every field is a condition with its unit, and there is one.
    pub fn parse(format: &str) -> Option<LineFormat> {
        let text = |text: &str| text.split_whitespace().map(|word| Piece::Text(word.to_owned())).collect::<Vec<_>>();
        let mut parts = format.split('{');
        let mut pieces = text(parts.next()?);
        for part in parts {
            let (field, rest) = part.split_once('}')?;
            pieces.push(match field.trim().split_once(' ') {
                None if field.is_empty() => Piece::Any,
                named => {
                    let measurand = Measurand::ALL
                        .into_iter()
                        .find(|measurand| named.is_some_and(|(name, _)| name == measurand.key()))?;
                    Piece::Value(measurand, measurand.kind().unit(named?.1.trim_matches(['(', ')']))?)
                }
            });
            pieces.extend(text(rest));
        }
        pieces.iter().any(|piece| matches!(piece, Piece::Value(..))).then_some(LineFormat(pieces))
    }

    /// Empty unless the whole line fits.
    pub(super) fn read(&self, line: &str) -> Sample {
        let (mut rest, mut sample) = (line, Sample::new());
        let fits = self.0.iter().enumerate().all(|(index, piece)| {
            rest = rest.trim_start();
            let next = if let Some(Piece::Text(text)) = self.0.get(index + 1) { text.chars().next() } else { None };
            let (word, after) =
                rest.split_at(rest.find(|c: char| c.is_whitespace() || Some(c) == next).unwrap_or(rest.len()));
            let after = match piece {
                Piece::Text(text) => rest.strip_prefix(text.as_str()),
                Piece::Any => Some(after),
                Piece::Value(measurand, unit) => {
                    value(word, unit).map(|value| sample.insert(*measurand, value)).and(Some(after))
                }
            };
            after.map(|after| rest = after).is_some()
        });
        if fits && rest.trim().is_empty() { sample } else { Sample::new() }
    }
}
