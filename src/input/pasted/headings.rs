//! What a heading means, in English, German, Spanish and French.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::quantity::{Kind, Unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Column {
    Id,
    Marking,
    Serial,
    Nominal,
    /// The whole conventional mass.
    Value,
    /// A weight's value less its nominal value, or an instrument's reading less the reference's.
    Error,
    Expanded,
    Coverage,
    Density,
    DensityU,
    Volume,
    VolumeU,
    /// The unit of the column before it.
    Unit,
    Load,
    S,
    Dof,
    /// How many cycles an s comes from.
    Count,
    /// A readability or a resolution.
    Step,
    Reading,
    Reference,
    Correction,
    Other,
}

/// A word that ends in `*` stands for all that start so. The first line that has one of a heading's words counts.
type Words = &'static [(Column, &'static str)];

const LIMITS: &str =
    "mpe mpes emp emt toleran* toleranz* permissible permitido maxim* max fehlergrenze* zulassig* limit*";
const UNCERTAINTY: &str =
    "u u95 uncert* unc unsicherheit* messunsicherheit* incertidumbre* incertitude* expanded erweiterte";
const COVERAGE: &str = "coverage erweiterungsfaktor cobertura elargissement";
const UNIT: &str = "unit units einheit unidad unite";
const STEP: &str = "readability resolution d ablesbarkeit auflosung teilung resolucion legibilidad lisibilite";
const ERROR: &str = "error errors deviation* abweichung* messabweichung* fehler desviacion* erreur* ecart*";
const CORRECTION: &str = "correction* corr korrektion* korrektur* correccion*";
const NOMINAL: &str = "nominal* nennwert* nennmasse denomination";
const DENSITY: &str = "density dichte densidad densite volumique ρ rho";
const VOLUME: &str = "volume volumen";

const WEIGHTS: Words = &[
    (Column::Other, LIMITS),
    (
        Column::Other,
        "true vacuum wahre* verdadera vraie found before vor antes avant previous drift standard standardunsicherheit",
    ),
    (Column::Expanded, UNCERTAINTY),
    (Column::Coverage, COVERAGE),
    (Column::Density, DENSITY),
    (Column::Volume, VOLUME),
    (Column::Error, ERROR),
    (Column::Error, CORRECTION),
    (Column::Value, "conventional* konventionell* wagewert convencional* conventionnel*"),
    (Column::Nominal, NOMINAL),
    (Column::Serial, "serial seriennummer serie"),
    (
        Column::Marking,
        "mark marks marking* markierung* kennzeich* kennung marca marcado marcacion marquage marque repere identifi*",
    ),
    (Column::Id, "id"),
    (Column::Unit, UNIT),
    (Column::Coverage, "k"),
];
const LOADS: Words = &[
    (Column::Dof, "dof df ν freedom freiheitsgrad* libertad liberte"),
    (
        Column::S,
        "s sd std stdev deviation repeatability standardabweichung wiederholbarkeit desviacion repetibilidad ecart repetabilite",
    ),
    (Column::Count, "n cycles zyklen ciclos"),
    (Column::Load, "load loads last belastung carga charge nominal* up"),
    (Column::Step, STEP),
    (Column::Unit, UNIT),
];
const CORRECTIONS: Words = &[
    (Column::Other, LIMITS),
    (Column::Expanded, UNCERTAINTY),
    (Column::Coverage, COVERAGE),
    (Column::Correction, CORRECTION),
    (Column::Error, ERROR),
    (Column::Reference, "reference standard true applied referenz* bezugswert normal referencia patron etalon"),
    (Column::Reading, "reading* indicat* display* anzeige* lectura indicacion lecture"),
    (Column::Step, "resolution auflosung resolucion"),
    (Column::Unit, UNIT),
];

/// The headings of one kind of table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Vocabulary {
    Weights,
    Loads,
    Corrections,
}

impl Vocabulary {
    pub const ALL: [Vocabulary; 3] = [Vocabulary::Weights, Vocabulary::Loads, Vocabulary::Corrections];

    pub fn column(self, heading: &str) -> Column {
        let words = words(heading);
        // A capital K is the kelvin, unless it stands alone.
        if words == ["k"] || words == ["k", "factor"] || words == ["factor", "k"] {
            return Column::Coverage;
        }
        let lines = [WEIGHTS, LOADS, CORRECTIONS][self as usize];
        let column = lines.iter().find(|(_, known)| has_any(&words, known)).map_or(Column::Other, |line| line.0);
        let is_of =
            |names, kind| self == Vocabulary::Weights && (has_any(&words, names) || unit_in(heading, kind).is_some());
        match column {
            Column::Expanded if is_of(DENSITY, Kind::Density) => Column::DensityU,
            Column::Expanded if is_of(VOLUME, Kind::Volume) => Column::VolumeU,
            // The conventional mass less the nominal value.
            Column::Value if has_any(&words, NOMINAL) => Column::Error,
            column => column,
        }
    }

    /// Whether a line with these columns is a row of headings.
    pub fn is_header(self, columns: &[Column]) -> bool {
        let (leading, others): (&[Column], &[Column]) = match self {
            Vocabulary::Weights => (&[Column::Nominal], &[Column::Value, Column::Error, Column::Expanded]),
            Vocabulary::Loads => (&[Column::Load], &[Column::S]),
            Vocabulary::Corrections if columns.contains(&Column::Reading) => {
                (&[Column::Reading], &[Column::Reference, Column::Correction, Column::Error])
            }
            Vocabulary::Corrections => (&[Column::Reference], &[Column::Correction, Column::Error]),
        };
        [leading, others].iter().all(|wanted| wanted.iter().any(|column| columns.contains(column)))
    }

    pub fn example(self) -> &'static str {
        ["nominal, error (mg), U (mg), k", "load, s (mg), dof", "reading, correction, U, k"][self as usize]
    }
}

/// In lower case, and without accents.
pub(super) fn words(text: &str) -> Vec<String> {
    let plain: String = text.nfkd().filter(|c| !is_combining_mark(*c)).flat_map(char::to_lowercase).collect();
    plain.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

fn has_any(words: &[String], known: &str) -> bool {
    let fits = |known: &str, word: &str| known.strip_suffix('*').map_or(word == known, |start| word.starts_with(start));
    known.split(' ').any(|known| words.iter().any(|word| fits(known, word)))
}

/// The unit that a heading names, as in `Error (mg)`, `Dichte in kg/m³` or `U/mg`.
pub(super) fn unit_in(heading: &str, kind: Kind) -> Option<&'static Unit> {
    const LONGEST: usize = 16;
    let letters: Vec<char> = heading.chars().take(200).collect();
    let is_bound = |at: usize| {
        letters.get(at).is_none_or(|c| !c.is_alphanumeric() && !matches!(c, '°' | '\'' | '’' | '\u{fffd}' | '?'))
    };
    let starts = (0..letters.len()).filter(|&start| start == 0 || is_bound(start - 1));
    let spans = starts.flat_map(|start| (start + 1..=letters.len().min(start + LONGEST)).map(move |end| start..end));
    let named = spans.filter(|span| is_bound(span.end)).filter_map(|span| {
        let spelling: String = letters[span].iter().collect();
        let spelling = spelling.trim();
        // Other single letters are symbols, such as the k of `U (k = 2)`.
        let is_symbol = spelling.len() == 1 && !["g", "K", "%"].contains(&spelling);
        let is_coverage = spelling == "K" && !stated_k(heading).is_empty() && heading.matches(['k', 'K']).count() == 1;
        Some((spelling.len(), kind.unit(spelling).filter(|_| !is_symbol && !is_coverage)?))
    });
    named.max_by_key(|(length, _)| *length).map(|(_, unit)| unit)
}

/// The number of each `k = 2` in a text.
pub(super) fn stated_k(text: &str) -> Vec<f64> {
    let stated = text.split('=').zip(text.split('=').skip(1)).filter_map(|(before, after)| {
        let name = before.trim_end().strip_suffix(['k', 'K', '𝑘'])?;
        let number: String = after.trim_start().chars().take_while(|c| matches!(c, '0'..='9' | '.' | ',')).collect();
        let k = number.trim_end_matches(['.', ',']).replace(',', ".").parse().ok();
        k.filter(|_| !name.ends_with(char::is_alphanumeric))
    });
    stated.collect()
}
