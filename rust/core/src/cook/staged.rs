//! The files that ship without being cooked: movies, translations, and whatever the config stages.

use std::path::{Path, PathBuf};

use cookweight_formats::ini::{self, Config};
use rustc_hash::FxHashSet;

use crate::project::{Cultures, PACKAGE_EXTENSIONS, PACKAGING, Project, Walk, child, has_extension, resolved};
use crate::{Job, Platform, Problem, Result};

/// Each kind of staged file by its name, with its bytes. Kinds that the project lacks are left out.
pub(crate) fn staged_files(project: &Project, platform: Platform, job: &Job) -> Result<Vec<(String, u64)>> {
    let game = project.config("Game", platform, job);
    let content = child(project.root(), "Content");
    let mut tally = Tally { seen: FxHashSet::default(), lines: Vec::new(), job };

    let kept_movies = kept_movies(&game);
    let is_kept = |file: &Path| {
        let stem = file.file_stem().unwrap_or_default();
        kept_movies.as_ref().is_none_or(|kept| kept.iter().any(|movie| stem.eq_ignore_ascii_case(movie)))
    };
    tally.add("Movies".into(), &child(&content, "Movies"), &is_kept)?;

    let cultures = Cultures::staged_by(&game);
    let is_staged_text = |file: &Path| {
        let culture = file.parent().and_then(Path::file_name).unwrap_or_default().to_string_lossy();
        has_extension(file, &["locmeta"]) || (has_extension(file, &["locres"]) && cultures.includes(&culture))
    };
    tally.add("Translations".into(), &child(&content, "Localization"), &is_staged_text)?;

    for (name, folder) in project.staged_folders(&game) {
        tally.add(format!("Files staged from {name}"), &folder, &|_| true)?;
    }
    Ok(tally.lines)
}

/// The names of the movies that ship, without extensions. `None` if all do.
fn kept_movies(game: &Config) -> Option<Vec<String>> {
    let skips_movies = game.value(PACKAGING, "bSkipMovies").and_then(|value| ini::parse_bool(&value))?;
    let listed = ["UFSMovies", "NonUFSMovies"].into_iter().flat_map(|key| game.values(PACKAGING, key));
    let stem = |movie| Path::new(&*ini::unquote(movie)).file_stem().unwrap_or_default().to_string_lossy().into_owned();
    skips_movies.then(|| listed.map(stem).collect())
}

struct Tally<'a> {
    /// Two rules may stage one file.
    seen: FxHashSet<PathBuf>,
    lines: Vec<(String, u64)>,
    job: &'a Job,
}

impl Tally<'_> {
    fn add(&mut self, name: String, folder: &Path, is_staged: &(dyn Fn(&Path) -> bool + Sync)) -> Result<()> {
        if !folder.is_dir() {
            return Ok(());
        }
        let keeps = |file: &Path| !has_extension(file, &PACKAGE_EXTENSIONS) && is_staged(file);
        let walk = Walk { keeps: &keeps, enters: &|_| true, skips_link: &|_, _| {} };
        let mut bytes = 0_u64;
        for file in walk.files(&resolved(folder), self.job)? {
            match file.metadata() {
                Ok(metadata) if self.seen.insert(file.clone()) => bytes = bytes.saturating_add(metadata.len()),
                Ok(_) => {}
                Err(error) => self.job.log(Problem::unreadable(file, error)),
            }
        }
        if bytes > 0 {
            self.lines.push((name, bytes));
        }
        Ok(())
    }
}
