//! A laboratory's folder.

use std::path::{Path, PathBuf};

use crate::archive::folders::Folders;
use crate::archive::index::Index;
use crate::archive::keys::Keys;
use crate::disk::{self, Source};
use crate::error::Error;
use crate::input::lab::{self, Listing, Settings, Signatory};
use crate::input::{Connected, Files};
use crate::quantity::print;
use crate::report::Template;
use crate::report::lettering::{FontFile, FontFiles};
use crate::report::wording::{self, OwnFiles};
use crate::work::Work;

pub(super) const LAB_FILE: &str = "lab.toml";

/// A laboratory's folder: its register, its jobs, and its archive of certificates.
///
/// Nothing is held in memory, so other programs may work in the same folder. The [front page](crate#a-laboratory) has an example.
#[derive(Clone, Debug)]
pub struct Laboratory {
    folder: PathBuf,
    /// No file outside its folder may be read or written for it.
    is_confined: bool,
    pub(super) folders: Folders,
    pub(super) keys: Keys,
}

/// `lab.toml`, as it is now.
pub(crate) struct LabFile {
    pub settings: Settings,
    pub register: Vec<Listing>,
}

impl Laboratory {
    pub(super) fn at(folder: &Path) -> Laboratory {
        let folder = std::path::absolute(folder).unwrap_or_else(|_| folder.to_owned());
        Laboratory {
            folders: Folders(folder.join("archive")),
            keys: Keys(folder.join("keys")),
            folder,
            is_confined: false,
        }
    }

    /// Opens the folder that has `lab.toml`. That is not read yet, so a damaged one does not stop an audit.
    ///
    /// # Errors
    ///
    /// If the folder is no laboratory's.
    pub fn open(folder: impl AsRef<Path>) -> Result<Laboratory, Error> {
        let folder = folder.as_ref();
        let laboratory = Laboratory::at(folder);
        if disk::exists(&laboratory.file_path())? || disk::is_folder(&laboratory.folders.0)? {
            return Ok(laboratory);
        }
        Err(Error::plain(
            format!("{} is no laboratory's folder: it has no {LAB_FILE}", folder.display()),
            "check the name, or make one with `ponderal init`",
        ))
    }

    /// For the workbench. The folder need not be a laboratory's yet.
    pub(crate) fn confined(folder: &Path) -> Result<Laboratory, Error> {
        folder.read_dir().map_err(|error| Error::io("open", folder, &error))?;
        Ok(Laboratory { is_confined: true, ..Laboratory::at(folder) })
    }

    /// Refuses a confined laboratory what lies outside its folder, or among its records and keys.
    pub(crate) fn admit(&self, path: &Path) -> Result<(), Error> {
        // The part of the path that does not exist yet must lead straight down.
        let is_open = |(real, rest): (PathBuf, &Path)| {
            is_in(&real, &self.folder)
                && !is_in(&real, &self.keys.0)
                && !is_in(&real, &self.folders.0)
                && rest.components().all(|part| matches!(part, std::path::Component::Normal(_)))
        };
        if !self.is_confined || resolved(path).is_some_and(is_open) {
            return Ok(());
        }
        Err(Error::plain(
            format!("{} is outside what the workbench may use", path.display()),
            "keep the file in the laboratory's folder, apart from its archive and keys",
        ))
    }

    /// The files beside a procedure, as far as it admits them.
    pub(crate) fn files_beside(&self, procedure: &Path) -> Files {
        let own = self.clone();
        Files::beside(procedure).admitting(move |path| Ok(own.admit(path)?))
    }

    /// The nearest laboratory in or above a folder.
    pub(crate) fn around(folder: &Path) -> Option<Laboratory> {
        // Windows gives a canonical path a form that people do not know, so it is only used where `..` needs it.
        let folder = std::path::absolute(Path::new(".").join(folder)).ok()?;
        let folder = if folder.components().any(|part| part == std::path::Component::ParentDir) {
            // A folder that cannot be reached has no file to read or write either, which the caller then reports.
            folder.canonicalize().ok()?
        } else {
            folder
        };
        folder.ancestors().find(|folder| disk::may_be_file(&folder.join(LAB_FILE))).map(Laboratory::at)
    }

    /// Its folder, as an absolute path.
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// Whether the workbench has opened it.
    pub(super) fn is_confined(&self) -> bool {
        self.is_confined
    }

    pub(crate) fn file_path(&self) -> PathBuf {
        self.folder.join(LAB_FILE)
    }

    pub(crate) fn file(&self) -> Result<LabFile, Error> {
        let source = Source::read(&self.file_path())?;
        let (settings, register) = lab::read(&source)?;
        Ok(LabFile { settings, register })
    }

    /// The instruments with these ids, or with none named all that have a connection.
    pub(crate) fn connected(&self, ids: &[String]) -> Result<Vec<Connected>, Error> {
        let all: Vec<Connected> = self.file()?.register.into_iter().flat_map(|item| item.connected).collect();
        let find = |id: &String| {
            let found: Vec<Connected> = all.iter().filter(|own| own.id == id.trim()).cloned().collect();
            Some(found).filter(|found| !found.is_empty()).ok_or_else(|| {
                Error::plain(
                    format!("the register has no `{id}` with a connection"),
                    "check the id, and give it a `connection` in lab.toml",
                )
            })
        };
        if ids.is_empty() { Ok(all) } else { Ok(ids.iter().map(find).collect::<Result<Vec<_>, _>>()?.concat()) }
    }

    /// Whether a path is in the archive or among the keys, where no output may go.
    pub(crate) fn guards(&self, path: &Path) -> bool {
        let path = Path::new(".").join(path);
        let folder = path.parent().and_then(resolved);
        folder.is_some_and(|(real, _)| is_in(&real, &self.folders.0) || is_in(&real, &self.keys.0))
    }

    pub(super) fn index(&self, quick: bool) -> Result<Index, Error> {
        Index::open(&self.folder.join("index.sqlite"), &self.folders, quick)
    }

    /// The laboratory's template, or a `chosen` one, with the laboratory's logo and fonts.
    pub(crate) fn template(&self, chosen: Option<&Path>, work: &Work) -> Result<Template, Error> {
        match work {
            Work::Weights(_) => self.template_for_weights(chosen),
            Work::Barometer(_) => self.template_of(chosen, |settings| &settings.barometer_template, work.template()),
        }
    }

    pub(crate) fn template_for_weights(&self, chosen: Option<&Path>) -> Result<Template, Error> {
        self.template_of(chosen, |settings| &settings.template, Template::default())
    }

    pub(super) fn template_of(
        &self,
        chosen: Option<&Path>,
        own: fn(&Settings) -> &Option<String>,
        built_in: Template,
    ) -> Result<Template, Error> {
        let settings = self.file()?.settings;
        let own = own(&settings).as_ref().map(|name| self.path(name)).transpose()?;
        let template = chosen.map(Path::to_owned).or(own).map_or(Ok(built_in), Template::read)?;
        Ok(self.dress(template, &settings)?.with_catalogues(self.catalogues()?))
    }

    /// The laboratory's own phrases and languages.
    pub(super) fn catalogues(&self) -> Result<OwnFiles, Error> {
        let mut files = OwnFiles::new();
        for entry in crate::disk::entries(&self.folder.join(wording::FOLDER))? {
            if let Some(language) = entry.name.to_lowercase().strip_suffix(".ftl").filter(|_| !entry.is_litter) {
                self.admit(&entry.path)?;
                files.insert(language.to_owned(), Source::read(&entry.path)?);
            }
        }
        Ok(files)
    }

    pub(super) fn dress(&self, template: Template, settings: &Settings) -> Result<Template, Error> {
        let logo = settings.logo.as_ref().map(|name| self.path(name)).transpose()?;
        Ok(template.with_assets(logo, self.font_files(settings)?))
    }

    pub(super) fn font_files(&self, settings: &Settings) -> Result<FontFiles, Error> {
        let mut files = FontFiles { fallback: self.read_fonts(&settings.fallback_fonts)?, ..FontFiles::default() };
        for (file, name) in files.own.iter_mut().zip(&settings.fonts) {
            *file = self.read_fonts(name.as_slice())?.pop();
        }
        Ok(files)
    }

    /// A collection is read once, however many of its fonts are named.
    pub(super) fn read_fonts(&self, names: &[String]) -> Result<Vec<FontFile>, Error> {
        let mut files: Vec<FontFile> = Vec::new();
        for name in names {
            let (name, index) = FontFile::parse_name(name);
            let path = self.path(name)?;
            files.push(match files.iter().find(|file| file.path == path) {
                Some(file) => FontFile { index, ..file.clone() },
                None => FontFile::read(&path, index)?,
            });
        }
        Ok(files)
    }

    fn path(&self, name: &str) -> Result<PathBuf, Error> {
        let path = self.folder.join(name.replace('\\', "/"));
        self.admit(&path).map(|()| path)
    }
}

/// The start of a path that can be reached, with its links followed, and the rest.
fn resolved(path: &Path) -> Option<(PathBuf, &Path)> {
    // Why the rest cannot be reached shows when it is read or written.
    path.ancestors().find_map(|start| Some((start.canonicalize().ok()?, path.strip_prefix(start).ok()?)))
}

fn is_in(real: &Path, folder: &Path) -> bool {
    // A folder that cannot be reached holds no path that can.
    folder.canonicalize().is_ok_and(|folder| real.starts_with(folder))
}

impl LabFile {
    /// The signatory of this name, or the only one. If there is none such, what is needed.
    pub(super) fn signatory(&self, name: Option<&str>) -> Result<&Signatory, String> {
        let signatories = &self.settings.signatories;
        let names = print::list(
            &signatories.iter().map(|signatory| format!("\"{}\"", signatory.name)).collect::<Vec<_>>(),
            "or",
        );
        match (name.map(str::trim), &signatories[..]) {
            (_, []) => Err("No one may sign: add a [[signatory]] with a name to lab.toml.".to_owned()),
            (None, [only]) => Ok(only),
            (None, _) => Err(format!("The signatory is not named: give --by {names}.")),
            (Some(name), _) => {
                let found = signatories.iter().find(|signatory| signatory.name.to_lowercase() == name.to_lowercase());
                found.ok_or(format!("\"{name}\" is not a signatory in lab.toml: give --by {names}."))
            }
        }
    }
}
