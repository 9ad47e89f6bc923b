//! The source's imports run one way.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use crate::manual::{files, read};
use crate::support::repository;

#[test]
fn modules_use_only_those_that_the_architecture_has_above_them() {
    let page = read(repository("docs/architecture.md"));
    let rows = page.split("| In `src/` |").nth(1).unwrap().split("\n\n").next().unwrap().lines().skip(2);
    let names = |cell: &str| cell.split('`').skip(1).step_by(2).map(str::to_owned).collect::<Vec<_>>();
    let mut above = BTreeSet::new();
    for cells in rows.map(|row| row.split('|').collect::<Vec<_>>()) {
        let (modules, named) = (names(cells[1]), BTreeSet::from_iter(names(cells[3])));
        let allowed = if cells[3].contains("but") { &above - &named } else { above.clone() };
        for module in &modules {
            let path = repository("src").join(module);
            for file in [files(&path, "rs"), files(&path.with_extension("rs"), "rs")].concat() {
                for rest in read(&file).split("crate::").skip(1) {
                    let used: String = rest.chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect();
                    assert!(allowed.contains(&used) || used == *module || used == "testing", "{file:?} uses `{used}`");
                }
            }
        }
        above.extend(modules);
    }
    above.extend(["lib", "main", "testing", "fuzzing"].map(str::to_owned));
    let there = fs::read_dir(repository("src"))
        .unwrap()
        .map(|entry| entry.unwrap().path().file_stem().unwrap().display().to_string());
    assert_eq!(above, there.collect());
}

/// Such as `["mass", "model", "row"]`.
type ItemPath = Vec<String>;

/// The paths in a tree such as `super::{a::B, C}`.
fn branches(tree: &str) -> Vec<String> {
    let Some((start, rest)) = tree.split_once('{') else { return vec![tree.trim().to_owned()] };
    let mut depth = 0;
    let is_between = |letter: char| {
        depth += i32::from(letter == '{') - i32::from(letter == '}');
        letter == ',' && depth == 0
    };
    let parts = rest.trim_end().strip_suffix('}').unwrap().split(is_between).filter(|part| !part.trim().is_empty());
    parts.flat_map(branches).map(|branch| format!("{}{branch}", start.trim())).collect()
}

fn absolute(path: &str, within: &ItemPath) -> ItemPath {
    let mut absolute = within.clone();
    for name in path.split(" as ").next().unwrap().split("::") {
        match name {
            "crate" => absolute.clear(),
            "super" => _ = absolute.pop(),
            "self" => {}
            name => absolute.push(name.to_owned()),
        }
    }
    absolute
}

#[derive(Default)]
struct Imports {
    /// By file, the paths that it uses.
    uses: BTreeMap<ItemPath, Vec<ItemPath>>,
    /// What each imported name stands for.
    names: BTreeMap<ItemPath, ItemPath>,
}

impl Imports {
    fn add(&mut self, file: ItemPath, source: &str) {
        let without_tests = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let lines = without_tests.lines().map(|line| line.split("//").next().unwrap().trim());
        let is_use = |line: &str| {
            ["use ", "pub use "].iter().any(|start| line.starts_with(start))
                || line.starts_with("pub(") && line.contains(") use ")
        };
        // A mark that no code has, since the word is also in messages.
        let marked = lines.map(|line| if is_use(line) { line.replacen("use ", "\0", 1) } else { line.to_owned() });
        let code = marked.collect::<Vec<_>>().join(" ");
        let mut used = Vec::new();
        for statement in code.split(';') {
            let (before, tree) = statement.split_once('\0').unwrap_or((statement, ""));
            for branch in branches(tree).iter().filter(|branch| !branch.is_empty()) {
                let name = branch.rsplit([':', ' ']).next().unwrap();
                self.names.insert(absolute(name, &file), absolute(branch, &file));
                used.push(absolute(branch, &file));
            }
            let words = before.split(|letter: char| !letter.is_alphanumeric() && !"_:".contains(letter));
            let paths = words.filter(|word| word.starts_with("crate::") || word.starts_with("super::"));
            used.extend(paths.map(|path| absolute(path, &file)));
        }
        self.uses.insert(file, used);
    }

    /// The file that defines an item, through any re-exports.
    fn home(&self, item: &[String]) -> ItemPath {
        let length = (0..=item.len()).rfind(|length| self.uses.contains_key(&item[..*length])).unwrap_or(0);
        let name = item.get(..=length);
        match name.and_then(|name| self.names.get(name)).filter(|origin| !origin.starts_with(name.unwrap())) {
            Some(origin) => self.home(&[origin, &item[length + 1..]].concat()),
            None => item[..length].to_vec(),
        }
    }

    /// The files that are in a circle, or lead to one. A file may use the `mod.rs` of any folder that it is in.
    fn tangled(&self) -> Vec<String> {
        let mut left: BTreeMap<&ItemPath, BTreeSet<ItemPath>> = BTreeMap::new();
        for (file, used) in &self.uses {
            left.insert(file, used.iter().map(|item| self.home(item)).filter(|home| !file.starts_with(home)).collect());
        }
        while let Some((&free, _)) = left.iter().find(|(_, used)| used.iter().all(|home| !left.contains_key(home))) {
            left.remove(free);
        }
        left.keys().map(|file| file.join("::")).collect()
    }
}

#[test]
fn no_files_import_each_other() {
    let mut imports = Imports::default();
    for file in files(&repository("src"), "rs").iter().filter(|file| !file.ends_with("tests.rs")) {
        let within = file.strip_prefix(repository("src")).unwrap().with_extension("");
        let names = within.iter().map(|name| name.display().to_string());
        imports.add(names.filter(|name| name != "mod" && name != "lib").collect(), &read(file));
    }
    assert_eq!(imports.tangled(), Vec::<String>::new());
}

#[test]
fn a_circle_is_found_through_a_re_export() {
    let mut imports = Imports::default();
    let path = |text: &str| text.split("::").map(str::to_owned).collect();
    imports.add(path("air"), "mod one;\nmod two;\npub use one::{First, Second};");
    imports.add(path("air::one"), "fn first() { super::two::second(); }");
    imports.add(path("air::two"), "//! Two.\nuse crate::air::{self, First};");
    assert_eq!(imports.tangled(), ["air", "air::one", "air::two"]);
}
