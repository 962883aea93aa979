//! Which of a project's text files are searched, and what each line of one says.

use std::path::{Path, PathBuf};

use cookweight_formats::ini::{self, Line, Operation};
use cookweight_formats::text;

use super::words::{for_each_word, searches_the_registry};
use super::{Role, Word};
use crate::project::{Mount, Project, Walk, child, has_extension, is_game_setting, is_named};
use crate::{Job, Platform, Result};

const CODE: [&str; 12] = ["h", "hpp", "inl", "c", "cc", "cpp", "mm", "cs", "as", "lua", "js", "ts"];
/// Staged tables may name assets too.
const DATA: [&str; 5] = ["json", "csv", "txt", "xml", "yaml"];

pub(super) struct TextFile {
    pub(super) path: PathBuf,
    /// False in an editor module, a disabled plugin or the editor's config.
    is_for_the_game: bool,
}

pub(super) fn find(project: &Project, platform: Platform, job: &Job) -> Result<Vec<TextFile>> {
    let list = |folder: &Path, extensions: &[&str]| {
        // Other people's libraries are large, and know nothing of the game's assets.
        let enters = |folder: &Path| !is_named(folder, "ThirdParty");
        let walk = Walk { keeps: &|file| has_extension(file, extensions), enters: &enters, skips_link: &|_, _| {} };
        if folder.is_dir() { walk.files(folder, job) } else { Ok(Vec::new()) }
    };
    let mut files = Vec::new();
    for mount in project.mounts().iter().filter(|mount| !mount.is_engine) {
        for folder in ["Source", "Script"].map(|name| child(mount.root(), name)) {
            for path in list(&folder, &CODE)? {
                let is_for_the_game =
                    mount.is_enabled && !is_editor_code(mount, path.strip_prefix(&folder).unwrap_or(&path));
                files.push(TextFile { path, is_for_the_game });
            }
        }
        for folder in ["Config", "Platforms"].map(|name| child(mount.root(), name)) {
            for path in list(&folder, &["ini"])? {
                files.push(TextFile { is_for_the_game: mount.is_enabled && !is_editor_config(&path), path });
            }
        }
    }
    for (_, folder) in project.staged_folders(&project.config("Game", platform, job)) {
        let paths = list(&folder, &[&CODE[..], &DATA].concat())?;
        files.extend(paths.into_iter().map(|path| TextFile { path, is_for_the_game: true }));
    }
    Ok(files)
}

fn is_editor_code(mount: &Mount, below_source: &Path) -> bool {
    below_source
        .iter()
        .any(|folder| mount.descriptor.editor_modules().any(|module| folder.eq_ignore_ascii_case(module)))
}

fn is_editor_config(file: &Path) -> bool {
    let name = file.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_of_a_tool = ["editor", "cookweight", "filterplugin"].iter().any(|tool| name.contains(tool));
    // These say which folders to gather text from.
    is_of_a_tool || file.parent().is_some_and(|folder| is_named(folder, "Localization"))
}

impl TextFile {
    /// Calls `found` with each word, its line and its role.
    pub(super) fn search(&self, mut found: impl FnMut(Word, usize, Role)) -> cookweight_formats::Result<()> {
        let mut found = |word, line, role| found(word, line, if self.is_for_the_game { role } else { Role::Tool });
        if has_extension(&self.path, &["ini"]) {
            search_config(&self.path, &mut found)
        } else if has_extension(&self.path, &DATA) {
            text::for_each_line(&self.path, |number, line| for_each_word(line, |word| found(word, number, Role::Code)))
        } else {
            search_code(&self.path, &mut found)
        }
    }
}

fn search_config(file: &Path, found: &mut impl FnMut(Word, usize, Role)) -> cookweight_formats::Result<()> {
    let mut section = String::new();
    text::for_each_line(file, |number, line| match ini::lines(line).next() {
        Some((_, Line::Section(name))) => section = name.to_lowercase(),
        Some((_, Line::Entry { operation, key, value })) if operation != Operation::Remove => {
            let role = if is_game_setting(&section, &key.to_lowercase()) { Role::Config } else { Role::Tool };
            // The engine's own settings are full of plain words, such as the names of keys and collision channels.
            let may_name_a_map = ["map", "level", "world"].iter().any(|word| key.to_lowercase().contains(word))
                || !section.starts_with("/script/engine");
            for_each_word(value, |word| {
                if may_name_a_map || !matches!(word, Word::ShortName(_)) {
                    found(word, number, role);
                }
            });
        }
        _ => {}
    })
}

fn search_code(file: &Path, found: &mut impl FnMut(Word, usize, Role)) -> cookweight_formats::Result<()> {
    let lists_modules = file.to_string_lossy().to_lowercase().ends_with(".build.cs");
    let mut is_in_a_finder = false;
    text::for_each_line(file, |number, line| {
        let line = line.trim_ascii();
        if ["//", "/**", "* ", "#include"].iter().any(|start| line.starts_with(start)) {
            return;
        }
        is_in_a_finder |= line.contains("Finder<") && (line.contains("FObjectFinder") || line.contains("FClassFinder"));
        if let Some((first, last)) = line.find(['"', '\'', '`']).zip(line.rfind(['"', '\'', '`'])) {
            let role = if is_in_a_finder { Role::Startup } else { Role::Code };
            for_each_word(&line[first..last], |word| match word {
                Word::ShortName(module) if lists_modules => found(Word::Module(module), number, role),
                word => found(word, number, role),
            });
        }
        if searches_the_registry(line) {
            found(Word::AnyAsset, number, Role::Code);
        }
        is_in_a_finder &= !line.contains(';');
    })
}
