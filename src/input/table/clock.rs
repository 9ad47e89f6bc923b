//! A time of day as it is written, perhaps with a date and a zone.

use std::borrow::Cow;

use chrono::{NaiveTime, Timelike};
use unicode_normalization::UnicodeNormalization;

use super::vocabulary::{self, Sense};

/// The zones whose letters mean one thing, with their offsets from UTC in hours.
const ZONES: [(&str, i32); 16] = [
    ("utc", 0),
    ("gmt", 0),
    ("cet", 1),
    ("mez", 1),
    ("cest", 2),
    ("mesz", 2),
    ("eet", 2),
    ("eest", 3),
    ("msk", 3),
    ("wib", 7),
    ("jst", 9),
    ("kst", 9),
    ("edt", -4),
    ("est", -5),
    ("pdt", -7),
    ("pst", -8),
];
/// What follows the hours, minutes and seconds in Chinese, Japanese and Korean.
const COUNTERS: [char; 8] = ['時', '时', '点', '시', '分', '분', '秒', '초'];
/// No date and time is longer, in bytes.
const LONGEST: usize = 100;

pub(super) struct Stamp<'t> {
    /// Empty if it has none.
    pub date: Cow<'t, str>,
    pub time: NaiveTime,
    /// Its offset from UTC, in minutes.
    pub zone: Option<i32>,
}

/// The ways of writing a time that are read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Forms {
    English,
    Worldwide,
    /// Beside a column of dates, `13.05` alone is a time too.
    BesideDate,
}

impl Stamp<'_> {
    pub fn read(text: &str, forms: Forms) -> Option<Stamp<'_>> {
        let is_plain = |stamp: &Stamp| stamp.date.as_bytes().last().is_none_or(u8::is_ascii_digit);
        match split(text) {
            Some(stamp) if is_plain(&stamp) => Some(stamp),
            other if forms == Forms::English || text.len() > LONGEST => other,
            other => rearranged(text, forms).or(other),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum HalfDay {
    Morning,
    Afternoon,
}

impl HalfDay {
    pub fn read(word: &str) -> Option<HalfDay> {
        vocabulary::senses(word).iter().find_map(|sense| match sense {
            Sense::Morning => Some(HalfDay::Morning),
            Sense::Afternoon => Some(HalfDay::Afternoon),
            _ => None,
        })
    }

    /// In a column of its own, one letter is enough.
    pub fn of_cell(text: &str) -> Option<HalfDay> {
        match text {
            "A" | "a" => Some(HalfDay::Morning),
            "P" | "p" => Some(HalfDay::Afternoon),
            _ => HalfDay::read(text),
        }
    }

    /// On the 24-hour clock. `None` for such as 13:00 AM.
    pub fn place(self, time: NaiveTime) -> Option<NaiveTime> {
        match self {
            HalfDay::Morning => time.with_hour(time.hour() % 12).filter(|_| time.hour() <= 12),
            HalfDay::Afternoon => time.with_hour(time.hour() % 12 + 12),
        }
    }
}

/// In minutes from UTC, for such as `CET`, `UTC+1` or `+01:00`.
pub(super) fn zone(word: &str) -> Option<i32> {
    let word = word.trim_matches(['(', ')']).to_lowercase();
    let signed = word.trim_start_matches("utc").trim_start_matches("gmt").trim_start();
    let is_offset = signed.strip_prefix(['+', '-']).is_some_and(|digits| {
        (1..=5).contains(&digits.len()) && digits.chars().all(|c| c.is_ascii_digit() || c == ':')
    });
    let named = ZONES.iter().find(|(name, _)| *name == word).map(|(_, hours)| 60 * hours);
    named.or(is_offset.then(|| offset(signed)))
}

/// Takes the clock, its half of the day and its zone from wherever they stand. The rest is the date.
fn rearranged(text: &str, forms: Forms) -> Option<Stamp<'static>> {
    let mut words = words(text);
    let has_colon = |word: &String| word.starts_with(|c: char| c.is_ascii_digit()) && word.contains(':');
    let place = match words.iter().position(has_colon) {
        Some(place) => place,
        None => {
            let place = words.iter().rposition(|word| word.starts_with(|c: char| c.is_ascii_digit()))?;
            words[place] = with_colons(&words[place], place > 0 || forms == Forms::BesideDate)?;
            place
        }
    };
    let clock = words.remove(place);
    let mut stamp = split(clock.trim_end_matches(',')).filter(|stamp| stamp.date.is_empty())?;
    // Before the clock, Sa is a day of the week.
    let may_lead = |word: &String| !word.eq_ignore_ascii_case("sa");
    let before = place.checked_sub(1).filter(|before| may_lead(&words[*before]));
    let half = [Some(place), before].into_iter().flatten().find_map(|at| Some((at, HalfDay::read(words.get(at)?)?)));
    if let Some((at, half)) = half {
        stamp.time = half.place(stamp.time)?;
        words.remove(at);
    }
    if let Some((at, zone)) = words.iter().enumerate().find_map(|(at, word)| Some((at, zone(word)?))) {
        stamp.zone = Some(zone);
        words.remove(at);
    }
    Some(Stamp { date: words.join(" ").into(), time: stamp.time, zone: stamp.zone })
}

/// With `13時05分` as `13:05`, and `p. m.` as one word.
fn words(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    for c in text.nfkc() {
        let is_wide = |c: char| c >= 'ก' && c.is_alphabetic();
        if COUNTERS.contains(&c) {
            spaced.push(':');
        } else if c == 'T' && spaced.ends_with(|last: char| last.is_ascii_digit()) {
            spaced.push(' ');
        } else if c != ' ' || !spaced.ends_with(':') {
            // A word in those scripts needs no space around it.
            let ends_word = spaced.ends_with(|last| is_wide(last) != is_wide(c) || matches!(last, '日' | '일'));
            spaced.extend(ends_word.then_some(' '));
            spaced.push(c);
        }
    }
    spaced.replace(". m.", "m").split_whitespace().map(|word| word.trim_end_matches(':').to_owned()).collect()
}

/// `13h05`, or where it is `beside_date`, `13.05.00` and `130500`.
fn with_colons(word: &str, beside_date: bool) -> Option<String> {
    if beside_date && word.len() == 6 && word.bytes().all(|byte| byte.is_ascii_digit()) {
        return Some(format!("{}:{}:{}", &word[..2], &word[2..4], &word[4..]));
    }
    let parts: Vec<&str> = word.split(|c| c == 'h' || (c == '.' && beside_date)).collect();
    // 0.42 is more likely a fraction of a day.
    let is_clock = parts.len() > 1 && parts[0] != "0" && parts[1..].iter().all(|part| part.len() == 2);
    is_clock.then(|| parts.join(":"))
}

/// A date, and then a clock with colons, which AM or PM and a zone may follow.
fn split(text: &str) -> Option<Stamp<'_>> {
    // Most logs have just this form.
    if let [.., b' ' | b'T', h1, h2, b':', m1, m2, b':', s1, s2] = *text.as_bytes()
        && [h1, h2, m1, m2, s1, s2].iter().all(u8::is_ascii_digit)
    {
        let two = |tens: u8, ones: u8| u32::from(10 * (tens - b'0') + (ones - b'0'));
        return Some(Stamp {
            date: text[..text.len() - 9].trim_end_matches([' ', ',']).into(),
            time: NaiveTime::from_hms_opt(two(h1, h2), two(m1, m2), two(s1, s2))?,
            zone: None,
        });
    }
    let start = text[..text.find(':')?].trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let (date, clock) = text.split_at(start);
    let (clock, rest) =
        clock.split_at(clock.find(|c: char| !matches!(c, '0'..='9' | ':' | '.' | ',')).unwrap_or(clock.len()));
    let (clock, fraction) = clock.split_once(['.', ',']).unwrap_or((clock, ""));
    let mut parts = clock.split(':').map(|part| part.parse::<u32>().ok().filter(|_| part.len() <= 2));
    let (mut hour, minute, second) = (parts.next()??, parts.next()??, parts.next().unwrap_or(Some(0))?);
    let milli = if fraction.is_empty() {
        0
    } else {
        format!("{fraction:0<3}").get(..3)?.parse().ok().filter(|_| clock.len() > 5)?
    };
    let rest = if rest.is_empty() { String::new() } else { rest.trim().replace('.', "").to_lowercase() };
    let zone = match rest.split_at_checked(2) {
        Some((half @ ("am" | "pm"), zone)) if (1..=12).contains(&hour) => {
            hour = hour % 12 + if half == "pm" { 12 } else { 0 };
            zone.trim()
        }
        _ => &rest,
    };
    let offset = zone.trim_start_matches("utc").trim_start_matches("gmt").trim();
    let is_zone = ["", "z"].contains(&offset)
        || offset.strip_prefix(['+', '-']).is_some_and(|digits| digits.chars().all(|c| c.is_ascii_digit() || c == ':'));
    let time =
        NaiveTime::from_hms_milli_opt(hour, minute, second, milli).filter(|_| is_zone && parts.next().is_none())?;
    let zone = (!zone.is_empty()).then(|| self::offset(offset));
    Some(Stamp { date: date.trim_end_matches(['T', ' ', ',']).into(), time, zone })
}

/// In minutes, from the `+02:00`, `+0200` or `+2` that a text starts with.
pub(super) fn offset(text: &str) -> i32 {
    let Some(rest) = text.trim_start().strip_prefix(['+', '-']) else { return 0 };
    let digits: String = rest.chars().filter(|c| *c != ':').take_while(char::is_ascii_digit).take(4).collect();
    let number: i32 = digits.parse().unwrap_or_default();
    let minutes = if digits.len() > 2 { number / 100 * 60 + number % 100 } else { 60 * number };
    if text.trim_start().starts_with('-') { -minutes } else { minutes }
}
