//! The files of a staged or packaged folder that lie beside its containers.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fmt, fs};

use cookweight_formats::text;
use rustc_hash::FxHashSet;
use serde::Serialize;

use super::store::Store;
use crate::project::{has_extension, is_named};
use crate::size::sum;
use crate::{Job, Problem};

/// All that a player's copy of the game holds.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Install {
    /// The containers and the files beside them.
    pub total_bytes: u64,
    /// The files beside the containers alone.
    pub beside_bytes: u64,
    /// Those files by kind, largest first.
    pub kinds: Vec<InstallGroup>,
    /// Each of those files, largest first.
    pub files: Vec<InstallFile>,
    /// Files that the staging manifests name and the folder lacks. They are in no total.
    pub missing: Vec<String>,
}

/// The files of one kind beside the containers.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct InstallGroup {
    /// What they are for.
    pub kind: InstallKind,
    /// How many there are.
    pub files: u64,
    /// Their lengths together.
    pub bytes: u64,
}

/// One file beside the containers.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct InstallFile {
    /// From the staged folder, with forward slashes.
    pub path: String,
    /// What it is for.
    pub kind: InstallKind,
    /// Its length.
    pub bytes: u64,
}

/// What a file beside the containers is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum InstallKind {
    /// The game and its launcher.
    Executable,
    /// A `.dll`, `.so` or `.dylib`.
    Library,
    /// Debug symbols, which players do not need.
    Symbols,
    /// The installers of the runtime's prerequisites.
    Installer,
    /// The engine's crash reporter, with its own content.
    CrashReporter,
    /// A video that is played from its file.
    Movie,
    /// Logs, settings and crash dumps that running the game left in a `Saved` folder.
    Saved,
    /// Anything else.
    Other,
}

impl fmt::Display for InstallKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Executable => "Executables",
            Self::Library => "Libraries",
            Self::Symbols => "Debug symbols",
            Self::Installer => "Installers",
            Self::CrashReporter => "Crash reporter",
            Self::Movie => "Movies",
            Self::Saved => "Left by running the game",
            Self::Other => "Other files",
        })
    }
}

impl InstallKind {
    /// `path` is from the staged folder, with forward slashes.
    pub(crate) fn of(path: &str) -> Self {
        let path = format!("/{}", path.to_ascii_lowercase());
        let (folder, name) = path.rsplit_once('/').unwrap_or_default();
        let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
        if path.split('/').nth(2) == Some("saved") {
            Self::Saved
        } else if matches!(extension, "pdb" | "debug" | "sym") || path.contains(".dsym/") {
            Self::Symbols
        } else if path.contains("/crashreportclient") {
            Self::CrashReporter
        } else if path.contains("/extras/redist/") || extension == "msi" {
            Self::Installer
        } else if matches!(extension, "dll" | "so" | "dylib") || name.contains(".so.") {
            Self::Library
        } else if is_movie(&path) {
            Self::Movie
        } else if extension == "exe"
            || (extension.is_empty() && (path.contains("/binaries/") || folder.ends_with("/macos")))
        {
            Self::Executable
        } else {
            Self::Other
        }
    }
}

/// `path` is in lower case.
pub(super) fn is_movie(path: &str) -> bool {
    const ENDINGS: [&str; 6] = [".mp4", ".bk2", ".webm", ".mov", ".wmv", ".avi"];
    path.contains("/content/movies/") || ENDINGS.iter().any(|ending| path.ends_with(ending))
}

/// A folder that holds one whole build, and every file below it.
pub(super) struct StagedFolder {
    root: PathBuf,
    files: Vec<PathBuf>,
}

impl StagedFolder {
    /// Those within `folder`, whose files are `files`. The part of a build that `folder` may be is no install.
    pub(super) fn find(folder: &Path, containers: &[&Path], files: &[PathBuf]) -> Vec<Self> {
        let mut roots: Vec<_> = containers.iter().filter_map(|file| root_above(file)).collect();
        roots.extend(files.iter().filter(|file| lists_files_beside(file)).filter_map(|file| file.parent()));
        roots.retain(|root| root.starts_with(folder));
        roots.sort_unstable();
        roots.dedup_by(|inner, outer| inner.starts_with(outer));
        let staged = |root: &Path| {
            let files = files.iter().filter(|file| file.starts_with(root)).cloned().collect();
            Self { root: root.to_owned(), files }
        };
        roots.into_iter().map(staged).collect()
    }

    fn missing_files(&self, job: &Job) -> Vec<String> {
        let present: FxHashSet<_> = self.files.iter().map(|file| self.path_of(file).to_lowercase()).collect();
        let mut missing = Vec::new();
        for manifest in self.files.iter().filter(|file| lists_files_beside(file) && file.parent() == Some(&self.root)) {
            let listed = match text::read(manifest) {
                Ok(listed) => listed,
                Err(error) => {
                    job.log(Problem::warning(manifest, error, "It is left out, which changes no size."));
                    continue;
                }
            };
            if let Some(number) = listed.lines().position(|line| !line.trim().is_empty() && !line.contains('\t')) {
                let cause = format!("line {} is not a path, a tab and a time, as staging writes them", number + 1);
                job.log(Problem::warning(manifest, cause, "It is left out, which changes no size."));
                continue;
            }
            for path in manifest_paths(&listed) {
                let path = path.replace('\\', "/");
                if !present.contains(&path.to_lowercase()) {
                    missing.push(path);
                }
            }
        }
        missing
    }

    fn path_of(&self, file: &Path) -> String {
        file.strip_prefix(&self.root).unwrap_or(file).to_string_lossy().replace('\\', "/")
    }
}

/// Each line of a staging manifest is a path, a tab and a time.
pub(super) fn manifest_paths(text: &str) -> impl Iterator<Item = &str> + Clone {
    let paths = text.lines().filter_map(|line| line.split('\t').next());
    paths.map(|path| path.trim().trim_matches('"')).filter(|path| !path.is_empty())
}

/// Containers lie in `<staged folder>/<project>/Content/Paks`, and on a Mac all that is in `<game>.app/Contents/UE`.
pub(super) fn root_above(container: &Path) -> Option<&Path> {
    let root = container.ancestors().find(|above| is_named(above, "Paks"))?.ancestors().nth(3)?;
    Some(root.ancestors().take(3).find(|above| has_extension(above, &["app"])).unwrap_or(root))
}

fn lists_files_beside(file: &Path) -> bool {
    let name = || file.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    has_extension(file, &["txt"])
        && ["manifest_nonufsfiles", "manifest_debugfiles"].iter().any(|start| name().starts_with(start))
}

impl Install {
    /// `None` without a staged folder. What `stores` count already is not counted again.
    pub(super) fn measure(folders: &[StagedFolder], stores: &[Store], job: &Job) -> Option<Self> {
        if folders.is_empty() {
            return None;
        }
        let mut counted: FxHashSet<_> = stores.iter().flat_map(Store::files_on_disk).collect();
        let (mut files, mut missing) = (Vec::new(), Vec::new());
        for folder in folders {
            for file in folder.files.iter().filter(|&file| counted.insert(file.clone())) {
                let path = folder.path_of(file);
                match fs::metadata(file) {
                    Ok(found) => files.push(InstallFile { kind: InstallKind::of(&path), path, bytes: found.len() }),
                    Err(error) => job.log(Problem::unreadable(file, error)),
                }
            }
            missing.extend(folder.missing_files(job));
        }
        files.sort_by_key(|file| Reverse(file.bytes));
        missing.sort_unstable();
        missing.dedup();

        let mut by_kind = BTreeMap::new();
        for file in &files {
            let group = by_kind.entry(file.kind).or_insert(InstallGroup { kind: file.kind, files: 0, bytes: 0 });
            group.files += 1;
            group.bytes = group.bytes.saturating_add(file.bytes);
        }
        let mut kinds: Vec<_> = by_kind.into_values().collect();
        kinds.sort_by_key(|group| Reverse(group.bytes));
        let beside_bytes = sum(kinds.iter().map(|group| group.bytes));
        let total_bytes = sum(stores.iter().map(|store| store.total_bytes)).saturating_add(beside_bytes);
        Some(Self { total_bytes, beside_bytes, kinds, files, missing })
    }
}

#[cfg(test)]
mod tests {
    use super::InstallKind::*;
    use super::*;

    #[test]
    fn a_files_kind_follows_from_its_path_on_each_desktop_platform() {
        for (path, kind) in [
            ("Harbour.exe", Executable),
            ("Harbour/Binaries/Linux/Harbour-Linux-Shipping", Executable),
            ("Contents/MacOS/Harbour", Executable),
            ("Engine/Binaries/Win64/DirectML.DLL", Library),
            ("Engine/Binaries/ThirdParty/MsQuic/libmsquic.so.2", Library),
            ("Engine/Binaries/Win64/CrashReportClient.pdb", Symbols),
            ("Harbour.dSYM/Contents/Resources/DWARF/Harbour", Symbols),
            ("Engine/Binaries/Win64/CrashReportClient.exe", CrashReporter),
            ("Engine/Programs/CrashReportClient/Content/Paks/CrashReportClient.pak", CrashReporter),
            ("Engine/Extras/Redist/en-us/UEPrereqSetup_x64.exe", Installer),
            ("Harbour/Content/Movies/Intro.ogv", Movie),
            ("Harbour/Saved/Config/CrashReportClient/CrashReportClient.ini", Saved),
            ("Harbour/Content/Saved/Notes.txt", Other),
            ("LICENSE", Other),
        ] {
            assert_eq!(InstallKind::of(path), kind, "{path}");
        }
    }
}
