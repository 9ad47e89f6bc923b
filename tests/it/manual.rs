//! The manual says what is so.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Folder, Ran, pdf_pages, repository};

pub fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}

pub fn files(path: &Path, ending: &str) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path(), ending)).collect(),
        Err(_) => Vec::from_iter(
            (path.is_file() && path.extension().is_some_and(|own| own == ending)).then(|| path.to_owned()),
        ),
    }
}

/// Writes each block that names a file, runs each command, and looks for each text in the last output.
fn follow(page: &str) -> Folder {
    let (folder, mut within, mut printed) = (Folder::new(), String::new(), String::new());
    for block in page.split("```").skip(1).step_by(2) {
        let (info, text) = block.split_once('\n').unwrap();
        if let Some((_, name)) = info.split_once(" file=") {
            folder.put(&format!("{within}{name}"), text);
        } else if info == "text" {
            assert!(text.lines().all(|line| printed.contains(line)), "no {text} in {printed}");
        } else {
            let status = info.strip_prefix("sh status=").map_or(0, |status| status.parse().unwrap());
            for line in text.lines() {
                match line.split(' ').collect::<Vec<_>>()[..] {
                    ["cd", name] => within = format!("{name}/"),
                    ["cargo", "run", "--release", "--", ref arguments @ ..] => {
                        for example in
                            [files(&repository("procedures"), "toml"), files(&repository("procedures"), "csv")].concat()
                        {
                            folder
                                .put(&format!("procedures/{}", example.file_name().unwrap().display()), read(&example));
                        }
                        printed = folder.run(arguments).ends(status, &[]).out;
                    }
                    ["ponderal", ref arguments @ ..] => {
                        let output = folder.command(arguments).current_dir(folder.path(&within)).output().unwrap();
                        let ran = Ran::from(output).ends(status, &[]);
                        printed = ran.out + &ran.err;
                    }
                    _ => assert!(line.starts_with("cargo "), "{line}"),
                }
            }
        }
    }
    folder
}

#[test]
fn the_readmes_commands_give_what_it_shows() {
    let readme = read(repository("README.md"));
    let first_block = readme.split("```").nth(1).unwrap();
    assert_eq!(
        first_block,
        "sh\ncargo run --release -- run procedures/kilogram.toml --pdf certificate.pdf\ncargo test\n"
    );
    let folder = follow(&readme);
    assert!(pdf_pages(&fs::read(folder.path("certificate.pdf")).unwrap())[0].contains("1 kg + 0.112 mg"));
    assert!(folder.path("demo/archive/000001-001000").exists());
}

#[test]
fn the_tutorial_ends_in_an_audited_certificate_whose_backup_restores() {
    let folder = follow(&read(repository("docs/tutorial.md")));
    let fingerprint = folder.run(&["audit", "--lab", "tutorial", "--json"]).ends(0, &[]).json()["fingerprint"].clone();
    let restore = |name: &str| fs::rename(folder.path("tutorial").join(name), folder.path("copy").join(name)).unwrap();
    fs::create_dir(folder.path("copy")).unwrap();
    ["archive", "lab.toml", "procedures"].into_iter().for_each(restore);
    folder.run(&["audit", "--lab", "copy", "--fingerprint", fingerprint.as_str().unwrap()]).ends(0, &["In order"]);
    restore("keys");
    folder.run(&["amend", "T-001", "copy/procedures/job-1.toml", "--reason", "A test"]).ends(0, &["T-002"]);
}

#[test]
fn every_link_leads_somewhere_and_the_readme_lists_every_page() {
    let (readme, pages) = (repository("README.md"), files(&repository("docs"), "md"));
    for page in pages.iter().chain([&readme]) {
        assert!(
            *page == readme || read(&readme).contains(&format!("(docs/{})", page.file_name().unwrap().display())),
            "{page:?}"
        );
        let text: String = read(page).split('`').step_by(2).collect();
        for link in
            text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap()).filter(|link| !link.contains("://"))
        {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let anchor = |line: &str| {
                line.to_lowercase()
                    .replace(|c: char| !c.is_alphanumeric() && !" -_".contains(c), "")
                    .trim()
                    .replace(' ', "-")
            };
            assert!(target.exists(), "{link} in {page:?}");
            assert!(
                heading.is_empty() || read(target).lines().any(|line| line.starts_with('#') && anchor(line) == heading),
                "{link} in {page:?}"
            );
        }
    }
}
