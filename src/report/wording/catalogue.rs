//! The phrases of one language: the built-in ones, with a laboratory's own over them. See docs/languages.md.

use std::collections::{BTreeMap, BTreeSet};

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};
use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};

use crate::disk::Source;
use crate::error::{Error, Fault};
use crate::quantity::print;

/// English comes first, and has every phrase.
pub(crate) const BUILT_IN: [(&str, &str); 4] = [
    ("en", include_str!("../../../templates/languages/en.ftl")),
    ("de", include_str!("../../../templates/languages/de.ftl")),
    ("es", include_str!("../../../templates/languages/es.ftl")),
    ("fr", include_str!("../../../templates/languages/fr.ftl")),
];
/// Within the laboratory's folder.
pub(crate) const FOLDER: &str = "templates/languages";
/// Names the built-in language that fills the gaps in a laboratory's own.
const BASED_ON: &str = "based-on";
/// How the ids start that only a laboratory's own template uses.
const OWN: &str = "own-";
/// Fluent's parser calls itself for each bracket.
const MOST_BRACKETS: usize = 100;

/// A laboratory's files, by their language in small letters.
pub(crate) type OwnFiles = BTreeMap<String, Source>;

pub(super) struct Catalogue {
    pub language: String,
    /// The laboratory's file, and the ids that it has.
    pub own: Option<(Source, BTreeSet<String>)>,
    /// The built-in language that stands under it, and its text.
    pub base: Option<(&'static str, &'static str)>,
    bundle: FluentBundle<FluentResource>,
}

impl Catalogue {
    pub fn new(language: &str, files: &OwnFiles) -> Result<Catalogue, Error> {
        let file = files.get(&language.to_lowercase());
        let own = file.map(|file| checked(file).map(|resource| (file, resource))).transpose()?;
        let stated_base = own.as_ref().and_then(|(file, resource)| Some((*file, constant(resource, BASED_ON)?)));
        let base = match stated_base {
            Some((file, base)) => Some(built_in(&base).ok_or_else(|| {
                let fault =
                    Fault::new(format!("`{base}` is no built-in language"), format!("use {}", built_in_names()));
                at_phrase(fault, file, BASED_ON)
            })?),
            None => built_in(language),
        };
        if base.is_none() && own.is_none() {
            let fix = format!("use {}, or write {FOLDER}/{language}.ftl in the laboratory's folder", built_in_names());
            let fault = Fault::new(format!("there is no catalogue of the language `{language}`"), fix);
            return Err(fault.with_clue("language =").into());
        }

        let mut bundle = FluentBundle::new_concurrent(vec![language.parse().unwrap_or_default()]);
        // Values go through Markdown, and the layout isolates right-to-left text itself.
        bundle.set_use_isolating(false);
        if let Some((_, text)) = base {
            bundle.add_resource_overriding(parsed(text));
        }
        let own = own.map(|(file, resource)| {
            let ids = phrases(&resource).map(|(id, _)| id.to_owned()).collect();
            bundle.add_resource_overriding(resource);
            (file.clone(), ids)
        });
        Ok(Catalogue { language: language.to_owned(), own, base, bundle })
    }

    pub fn has(&self, id: &str) -> bool {
        self.bundle.has_message(id)
    }

    pub fn is_own(&self, id: &str) -> bool {
        self.own.as_ref().is_some_and(|(_, ids)| ids.contains(id))
    }

    /// A phrase on one line, with its values in it.
    pub fn words(&self, id: &str, values: &FluentArgs) -> Result<String, Fault> {
        let pattern = self.bundle.get_message(id).and_then(|message| message.value());
        let mut errors = Vec::new();
        let words = self.bundle.format_pattern(pattern.ok_or_else(|| self.lack(id))?, Some(values), &mut errors);
        match errors.first() {
            None => Ok(words.replace('\n', " ")),
            Some(error) => Err(self.fault(
                id,
                format!("the phrase `{id}` cannot be put into words: {error}"),
                "use only the values that the template gives it",
            )),
        }
    }

    pub fn fault(&self, id: &str, cause: String, fix: &str) -> Fault {
        match &self.own {
            Some((file, ids)) if ids.contains(id) => at_phrase(Fault::new(cause, fix), file, id),
            _ => Fault::new(cause, fix).with_clue(format!("\"{id}\"")),
        }
    }

    fn lack(&self, id: &str) -> Fault {
        let english = BUILT_IN[0].1.lines().find(|line| is_start_of(id, line));
        let cause = format!("the language `{}` has no phrase `{id}`", self.language);
        match (english, &self.own) {
            (Some(english), Some((file, _))) => {
                let fix =
                    format!("translate `{english}`, or write `{BASED_ON} = en` to print in English what is lacking");
                Fault::new(cause, fix).in_file(&file.name)
            }
            _ => self.fault(id, cause, &format!("correct its id, or add it to {FOLDER}/{}.ftl", self.language)),
        }
    }
}

fn built_in(language: &str) -> Option<(&'static str, &'static str)> {
    BUILT_IN.into_iter().find(|(own, _)| *own == language)
}

fn built_in_names() -> String {
    print::list(&BUILT_IN.map(|(language, _)| language), "or")
}

/// For the built-in texts, in which a test finds no fault.
pub(super) fn parsed(text: &str) -> FluentResource {
    FluentResource::try_new(text.to_owned()).unwrap_or_else(|(sound_part, _)| sound_part)
}

/// A laboratory's file, if each of its phrases can take the place of ours.
fn checked(file: &Source) -> Result<FluentResource, Error> {
    let at = |fault: Fault, place: usize| fault.in_file(&file.name).at(&file.text, 1, place..place + 1);
    if let Some(place) = too_deep(&file.text) {
        return Err(at(Fault::new("this phrase has too many brackets", "make it simpler"), place).into());
    }
    let resource = FluentResource::try_new(file.text.clone()).map_err(|(_, errors)| {
        let fix = "write a phrase as `id = words`, a value in it as `{ $name }`, and indent its further lines";
        let fault = |error: &fluent_syntax::parser::ParserError| {
            // An open bracket shows only at the start of the next phrase.
            let start = error.slice.as_ref().map_or(error.pos.start, |entry| entry.start);
            at(Fault::new(format!("this phrase cannot be read. {}", error.kind), fix), start)
        };
        Error::new(errors.iter().take(10).map(fault).collect(), errors.len().saturating_sub(10))
    })?;

    let english = parsed(BUILT_IN[0].1);
    let known: BTreeMap<&str, &Pattern<&str>> = phrases(&english).collect();
    let mut seen = BTreeSet::new();
    let objection = |(id, pattern)| {
        let fault = match known.get(id) {
            _ if !seen.insert(id) => Fault::new(format!("the phrase `{id}` is given twice"), "remove one"),
            Some(ours) => unknown_value(id, pattern, ours)?,
            None if id == BASED_ON || id.starts_with(OWN) => return None,
            None => unknown_phrase(id, known.keys().copied()),
        };
        Some(at_phrase(fault, file, id))
    };
    let faults: Vec<Fault> = phrases(&resource).filter_map(objection).take(10).collect();
    if faults.is_empty() { Ok(resource) } else { Err(Error::new(faults, 0)) }
}

fn too_deep(text: &str) -> Option<usize> {
    // A closing bracket in a string would hide an open one, so those of each phrase are only counted up.
    let (mut braces, mut parentheses) = (0, 0);
    text.char_indices().find_map(|(place, c)| {
        match c {
            '{' => braces += 1,
            '(' => parentheses += 1,
            '\n' if starts_an_entry(&text[place + 1..]) => (braces, parentheses) = (0, 0),
            _ => {}
        }
        (braces.max(parentheses) > MOST_BRACKETS).then_some(place)
    })
}

fn starts_an_entry(text: &str) -> bool {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "-_".contains(c));
    rest.len() < text.len() && rest.trim_start_matches(' ').starts_with('=')
}

fn unknown_phrase<'k>(id: &str, known: impl Iterator<Item = &'k str>) -> Fault {
    let nearest = known.min_by_key(|other| strsim::levenshtein(id, other)).unwrap_or_default();
    let fix = format!("the nearest is `{nearest}`. The id of a phrase for your own template starts with `{OWN}`");
    Fault::new(format!("`{id}` is no phrase of a certificate"), fix)
}

fn unknown_value(id: &str, pattern: &Pattern<&str>, ours: &Pattern<&str>) -> Option<Fault> {
    let given = values_of(ours);
    let unknown = values_of(pattern).into_iter().find(|name| !given.contains(name))?;
    let names: Vec<String> = given.iter().map(|name| format!("${name}")).collect();
    let fix = if names.is_empty() { "remove it".to_owned() } else { format!("use {}", print::list(&names, "or")) };
    Some(Fault::new(format!("the phrase `{id}` has no value ${unknown}"), fix))
}

fn is_start_of(id: &str, line: &str) -> bool {
    line.strip_prefix(id).is_some_and(|rest| rest.trim_start().starts_with('='))
}

fn at_phrase(fault: Fault, file: &Source, id: &str) -> Fault {
    let fault = fault.in_file(&file.name);
    match file.text.lines().zip(1..).filter(|(line, _)| is_start_of(id, line)).last() {
        Some((line, number)) => fault.at(line, number, 0..id.len()),
        None => fault,
    }
}

pub(super) fn phrases(resource: &FluentResource) -> impl Iterator<Item = (&str, &Pattern<&str>)> {
    resource.entries().filter_map(|entry| match entry {
        Entry::Message(message) => Some((message.id.name, message.value.as_ref()?)),
        _ => None,
    })
}

fn constant(resource: &FluentResource, id: &str) -> Option<String> {
    let (_, pattern) = phrases(resource).find(|(own, _)| *own == id)?;
    let text = |element: &PatternElement<&str>| match element {
        PatternElement::TextElement { value } => (*value).to_owned(),
        PatternElement::Placeable { .. } => "{…}".to_owned(),
    };
    Some(pattern.elements.iter().map(text).collect())
}

/// The names of the values that a phrase uses.
pub(super) fn values_of<'p>(pattern: &Pattern<&'p str>) -> BTreeSet<&'p str> {
    let of_element = |element: &PatternElement<&'p str>| match element {
        PatternElement::Placeable { expression } => values_in(expression),
        PatternElement::TextElement { .. } => BTreeSet::new(),
    };
    pattern.elements.iter().flat_map(of_element).collect()
}

fn values_in<'p>(expression: &Expression<&'p str>) -> BTreeSet<&'p str> {
    let (inline, variants) = match expression {
        Expression::Inline(inline) => (inline, &[][..]),
        Expression::Select { selector, variants } => (selector, &variants[..]),
    };
    let mut names = match inline {
        InlineExpression::VariableReference { id } => BTreeSet::from([id.name]),
        InlineExpression::Placeable { expression } => values_in(expression),
        _ => BTreeSet::new(),
    };
    names.extend(variants.iter().flat_map(|variant| values_of(&variant.value)));
    names
}
