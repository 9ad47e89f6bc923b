//! A date as it is written, and the orders in which it can be read.

use chrono::NaiveDate;

use super::vocabulary;

const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const WEEKDAYS: [&str; 7] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
/// As in `24 de marzo de 2026` and `24 марта 2026 г.`, and the Japanese days of the week.
const FILLERS: [&str; 11] = ["de", "г", "r", "klo", "kl", "uhr", "火", "水", "木", "金", "土"];
/// What follows a year, a month and a day in Chinese, Japanese and Korean.
const COUNTERS: [char; 6] = ['年', '月', '日', '년', '월', '일'];
/// The letters for day, month and year in a pattern such as `dd/mm/yyyy`, in several languages.
const PATTERNS: [[char; 3]; 11] = [
    ['d', 'm', 'y'],
    ['t', 'm', 'j'],
    ['j', 'm', 'a'],
    ['d', 'm', 'a'],
    ['g', 'm', 'a'],
    ['d', 'm', 'j'],
    ['d', 'm', 'r'],
    ['p', 'k', 'v'],
    ['g', 'a', 'y'],
    ['д', 'м', 'г'],
    ['日', '月', '年'],
];
/// Thai computers count the years of the Buddhist era.
const BUDDHIST_YEARS: std::ops::Range<u32> = 2500..2700;
const BUDDHIST_LEAD: u32 = 543;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DateOrder {
    Day,
    Month,
    Year,
}

impl DateOrder {
    /// Each is named for what comes first.
    pub const NAMES: [(&str, DateOrder); 3] =
        [("day-month-year", DateOrder::Day), ("month-day-year", DateOrder::Month), ("year-month-day", DateOrder::Year)];

    pub(super) fn name(self) -> &'static str {
        DateOrder::NAMES[self as usize].0
    }

    /// The order of a pattern such as `dd/mm/yyyy`, `JJJJ-MM-TT` or `yymmdd` within a text.
    pub(super) fn stated_in(text: &str) -> Option<DateOrder> {
        let words: Vec<String> =
            text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).map(vocabulary::key).collect();
        let apart = words.windows(3).map(<[String]>::concat);
        // A short word may have such letters by chance.
        let is_pattern = |word: &&String| word.len() >= 6 || ["dmy", "mdy", "ymd"].contains(&word.as_str());
        apart.chain(words.iter().filter(is_pattern).cloned()).find_map(|letters| DateOrder::of_letters(&letters))
    }

    fn of_letters(letters: &str) -> Option<DateOrder> {
        let mut letters: Vec<char> = letters.chars().collect();
        letters.dedup();
        let orders = |[d, m, y]: [char; 3]| {
            [([d, m, y], DateOrder::Day), ([m, d, y], DateOrder::Month), ([y, m, d], DateOrder::Year)]
        };
        PATTERNS.into_iter().flat_map(orders).find(|(pattern, _)| letters == pattern).map(|(_, order)| order)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Date {
    /// In each [`DateOrder`].
    pub days: [Option<NaiveDate>; 3],
    pub names_month: bool,
    pub is_buddhist: bool,
}

#[derive(Clone, Copy)]
enum Part {
    Number(u32),
    Month(u32),
}

impl Date {
    pub fn certain(day: NaiveDate) -> Date {
        Date { days: [Some(day); 3], names_month: false, is_buddhist: false }
    }

    pub fn in_order(&self, order: DateOrder) -> Option<NaiveDate> {
        self.days[order as usize]
    }

    /// In the first order that makes a date of it.
    pub fn provisional(&self) -> NaiveDate {
        self.days.into_iter().flatten().next().unwrap_or_default()
    }

    /// Without `is_worldwide`, only English months are known, and a short year comes last.
    pub fn read(text: &str, is_worldwide: bool) -> Option<Date> {
        use Part::{Month, Number};
        let parts = parts(text, is_worldwide)?;
        let is_buddhist = |year: u32| is_worldwide && BUDDHIST_YEARS.contains(&year);
        let ymd = |year: u32, month, day| {
            let year = match year {
                ..100 => 2000 + year,
                _ if is_buddhist(year) => year - BUDDHIST_LEAD,
                _ => year,
            };
            NaiveDate::from_ymd_opt(year as i32, month, day)
        };
        let year_first = |year: u32, month, day| ymd(year, month, day).filter(|_| is_worldwide && year < 100);
        let (year, days) = match parts[..] {
            [Number(packed @ 18_000_101..=99_991_231)] => {
                (packed / 10_000, [ymd(packed / 10_000, packed / 100 % 100, packed % 100); 3])
            }
            [Number(year @ 1800..=9999), Number(month) | Month(month), Number(day)] => {
                (year, [ymd(year, month, day); 3])
            }
            [Number(year @ ..100), Number(month), Number(day)] if text.contains(['年', '년']) => {
                (year, [ymd(year, month, day); 3])
            }
            [Number(first), Month(month), Number(last @ ..100)] => {
                (last, [ymd(last, month, first), ymd(last, month, first), year_first(first, month, last)])
            }
            [Month(month), Number(day), Number(year @ (..100 | 1800..=9999))]
            | [Number(day), Month(month), Number(year @ 1800..=9999)] => (year, [ymd(year, month, day); 3]),
            [Number(first), Number(second), Number(last @ (..100 | 1800..=9999))] => {
                (last, [ymd(last, second, first), ymd(last, first, second), year_first(first, second, last)])
            }
            _ => return None,
        };
        let names_month = parts.iter().any(|part| matches!(part, Month(_)));
        days.iter().any(Option::is_some).then_some(Date { days, names_month, is_buddhist: is_buddhist(year) })
    }
}

fn parts(text: &str, is_worldwide: bool) -> Option<Vec<Part>> {
    let lower = text.to_lowercase();
    let is_idle = |word: &str| {
        word.is_empty() || WEEKDAYS.iter().any(|day| word.starts_with(day)) || (is_worldwide && FILLERS.contains(&word))
    };
    let part = |word: &str| {
        let foreign = || vocabulary::month(word).filter(|_| is_worldwide);
        let english = || MONTHS.iter().zip(1..).find(|(name, _)| word.starts_with(**name)).map(|(_, month)| month);
        word.parse().ok().map(Part::Number).or_else(|| foreign().or_else(english).map(Part::Month))
    };
    let words = lower.split(|c: char| !c.is_alphanumeric() || (is_worldwide && COUNTERS.contains(&c)));
    let words: Vec<&str> = words.filter(|word| !is_idle(word)).collect();
    // A word before a whole date is its day of the week.
    let has_weekday = is_worldwide && words.len() == 4 && words[0].chars().all(char::is_alphabetic);
    words[usize::from(has_weekday)..].iter().copied().map(part).collect()
}
