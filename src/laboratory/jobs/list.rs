//! Every job of a laboratory, with its state. The files are the truth: a cache only spares reading those that have
//! not changed, and can be deleted at any time.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use rayon::prelude::*;

use super::listed::{JobState, ListedJob};
use super::outline::Outline;
use crate::archive::index::searchable;
use crate::disk::{self, WORKING_FOLDER, read_if_there};
use crate::error::Error;
use crate::laboratory::Laboratory;
use crate::limits;

/// Its name changes with what it holds.
const CACHE: &str = "jobs-1.jsonl";
/// No job lies in these, at the top of a laboratory's folder.
const NOT_OF_JOBS: [&str; 5] = ["archive", "keys", "schemas", "templates", "lab.toml"];
const DEEPEST: usize = 4;

/// By their paths. `words` is a part of the name, the customer, the order, or an item's id or serial number.
pub(crate) fn list(laboratory: &Laboratory, words: Option<&str>) -> Result<Vec<ListedJob>, Error> {
    let (outlines, certificates) = rayon::join(|| survey(laboratory), || laboratory.index(true)?.numbers_by_input());
    let (outlines, certificates) = (outlines?, certificates?);
    let standing: HashSet<&str> = certificates.iter().map(|(_, number)| number.as_str()).collect();
    let by_input: HashMap<&str, &String> =
        certificates.iter().map(|(input, number)| (input.as_str(), number)).collect();

    let words = words.map(|words| searchable(words.trim()));
    let is_found = |outline: &Outline| words.as_ref().is_none_or(|words| outline.words.contains(words));
    let with_archive = |outline: Outline| {
        let issued_as = outline.input.as_deref().and_then(|input| by_input.get(input));
        let mut job = outline.listed()?;
        let is_withdrawn = job.certificate.as_deref().is_some_and(|number| !standing.contains(number));
        if let Some(number) = issued_as {
            job.state = JobState::Issued;
            job.certificate = Some((*number).clone());
        } else if job.state == JobState::Issued && is_withdrawn {
            job.state = JobState::Ready;
        }
        Some(job)
    };
    Ok(outlines.into_par_iter().filter(is_found).filter_map(with_archive).collect())
}

fn survey(laboratory: &Laboratory) -> Result<Vec<Outline>, Error> {
    let cache = laboratory.folder().join(WORKING_FOLDER).join(CACHE);
    let (paths, (fresh, cached)) = rayon::join(|| procedures(laboratory.folder(), "", 0), || fresh(&cache, laboratory));
    let paths = paths?;
    if cached == paths.len() && fresh.iter().map(|outline| &outline.path).eq(&paths) {
        return Ok(fresh);
    }
    let mut fresh: HashMap<String, Outline> =
        fresh.into_iter().map(|outline| (outline.path.clone(), outline)).collect();
    let paths: Vec<(Option<Outline>, String)> = paths.into_iter().map(|path| (fresh.remove(&path), path)).collect();
    let outlines: Vec<Outline> =
        paths.into_par_iter().map(|(fresh, path)| fresh.unwrap_or_else(|| Outline::read(laboratory, path))).collect();
    let lines: Vec<String> = outlines.par_iter().filter_map(|outline| serde_json::to_string(outline).ok()).collect();
    // Without the cache the answers are the same, and only slower.
    let _ = disk::working_folder(laboratory.folder())
        .and_then(|_| disk::replace_unflushed(&cache, lines.join("\n").as_bytes()));
    Ok(outlines)
}

/// The outlines of the cache whose files have not changed, and how many it has in all.
fn fresh(cache: &Path, laboratory: &Laboratory) -> (Vec<Outline>, usize) {
    // A cache that cannot be read is made again.
    let bytes = read_if_there(cache, limits::JOB_CACHE_BYTES).ok().flatten().unwrap_or_default();
    let lines: Vec<&str> = std::str::from_utf8(&bytes).unwrap_or_default().lines().collect();
    let outlines = lines.par_iter().filter_map(|line| serde_json::from_str::<Outline>(line).ok());
    (outlines.filter(|outline| outline.is_fresh(laboratory)).collect(), lines.len())
}

/// The files of TOML in a folder and below it, from the laboratory's folder.
fn procedures(folder: &Path, start: &str, depth: usize) -> Result<Vec<String>, Error> {
    let entries = disk::names_in(folder, |name, is_folder| is_folder || name.to_ascii_lowercase().ends_with(".toml"))?;
    // A folder with its own lab.toml is another laboratory's.
    if depth > 0 && entries.iter().any(|(name, _)| name == "lab.toml") {
        return Ok(Vec::new());
    }
    let mut paths = Vec::new();
    for (name, is_folder) in entries {
        let is_template = name == "blank.toml" && start == "procedures/";
        if name.starts_with(['.', '~']) || is_template || (depth == 0 && NOT_OF_JOBS.contains(&name.as_str())) {
            continue;
        } else if !is_folder {
            paths.push(format!("{start}{name}"));
        } else if depth < DEEPEST {
            paths.extend(procedures(&folder.join(&name), &format!("{start}{name}/"), depth + 1)?);
        }
    }
    Ok(paths)
}
