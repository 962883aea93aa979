//! Sorts the paths given, and the files in the folders among them, by what they are.

use std::fs;
use std::path::{Path, PathBuf};

use cookweight_formats::cooked::{Role, registry};
use cookweight_formats::{OpenFile, Source};
use rustc_hash::FxHashSet;

use super::install::{StagedFolder, root_above};
use super::loose::LooseCook;
use super::store::SHIPPED_REGISTRY;
use crate::project::{Walk, child, entries, has_extension, is_named, real_path, resolved};
use crate::{Job, Problem, Result};

pub(super) const DEVELOPMENT_REGISTRY: &str = "DevelopmentAssetRegistry.bin";
const LISTING_EXTENSIONS: [&str; 7] = ["csv", "json", "list", "log", "lst", "tsv", "txt"];

#[derive(Default)]
pub(super) struct Found {
    /// `.pak` and `.utoc` files.
    pub(super) containers: Vec<PathBuf>,
    pub(super) listings: Vec<PathBuf>,
    /// Text files in a folder that holds no container and no cook.
    pub(super) possible_listings: Vec<PathBuf>,
    pub(super) registries: Vec<PathBuf>,
    pub(super) cooks: Vec<LooseCook>,
    pub(super) shader_infos: Vec<PathBuf>,
    pub(super) manifests: Vec<PathBuf>,
    pub(super) key_files: Vec<PathBuf>,
    pub(super) staged: Vec<StagedFolder>,
    seen: FxHashSet<PathBuf>,
    /// Apart from `seen`, since a registry is also one of its cook's files.
    seen_in_cooks: FxHashSet<PathBuf>,
}

impl Found {
    pub(super) fn search(paths: &[PathBuf], job: &Job) -> Result<Self> {
        let mut found = Self::default();
        for path in paths {
            let path = real_path(path).map_err(|error| Problem::unreadable(path, error))?;
            if path.is_dir() {
                found.add_folder(&path, job)?;
            } else {
                found.add_file(path)?;
            }
        }
        // A development registry says all that the shipped one does.
        if found.registries.iter().any(|file| is_named(file, DEVELOPMENT_REGISTRY)) {
            found.registries.retain(|file| !is_named(file, SHIPPED_REGISTRY));
        }
        Ok(found)
    }

    fn add_file(&mut self, file: PathBuf) -> Result<()> {
        let file = if has_extension(&file, &["ucas"]) { index_of(&file)? } else { file };
        if Role::of_path(&file.to_string_lossy()).is_package_part() {
            let next_step = "Give the cooked folder that holds it, or use `inspect` if it is not cooked.";
            return Err(Problem::failure(&file, "this is one package, not a build", next_step).into());
        }
        if has_extension(&file, &["apk", "aab", "obb", "ipa", "zip"]) {
            return Err(Problem::failure(&file, "this is an archive", "Unzip it, and give the folder.").into());
        }
        if !self.add_known(&file) && self.seen.insert(file.clone()) {
            let start = OpenFile::open(&file).and_then(|source| source.read(0, source.size().min(16), "start"));
            let is_registry = registry::is_registry(&start.map_err(|error| Problem::unreadable(&file, error))?);
            (if is_registry { &mut self.registries } else { &mut self.listings }).push(file);
        }
        Ok(())
    }

    /// Returns whether the file's name says what it is.
    fn add_known(&mut self, file: &Path) -> bool {
        let name = file.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        let list = match name.rsplit_once('.').unwrap_or_default() {
            (_, "pak" | "utoc") => &mut self.containers,
            ("developmentassetregistry" | "assetregistry", "bin") => &mut self.registries,
            ("crypto", "json") => &mut self.key_files,
            (stem, "json") if stem.starts_with("shaderassetinfo-") => &mut self.shader_infos,
            (stem, "txt") if stem.starts_with("manifest_ufsfiles") => &mut self.manifests,
            _ => return false,
        };
        if self.seen.insert(resolved(file)) {
            list.push(file.to_owned());
        }
        true
    }

    fn add_folder(&mut self, folder: &Path, job: &Job) -> Result<()> {
        let files = walk(folder, job)?;
        let (mut containers, mut has_registry) = (Vec::new(), false);
        for file in &files {
            if belongs_to_another_program(file, folder) {
                continue;
            }
            if self.add_known(file) {
                has_registry |= has_extension(file, &["bin"]);
                if has_extension(file, &["pak", "utoc"]) {
                    containers.push(file.as_path());
                }
            } else if has_extension(file, &["ucas"])
                && let Err(problem) = index_of(file)
            {
                job.log(problem);
            }
        }
        let cooks = LooseCook::find(folder, &files, &mut self.seen_in_cooks);
        if containers.is_empty() && cooks.is_empty() {
            // The folders around a cook's registry are full of large tables of other kinds.
            let is_likely = |file: &&PathBuf| {
                !has_registry
                    || (file.parent() == Some(folder) && !is_named(folder, "Metadata"))
                    || is_named_as_a_listing(file)
            };
            let texts = files.iter().filter(|file| has_extension(file, &LISTING_EXTENSIONS)).filter(is_likely);
            self.possible_listings.extend(texts.filter(|&file| self.seen.insert(file.clone())).cloned());
        }
        self.cooks.extend(cooks);
        self.staged.extend(StagedFolder::find(folder, &containers, &files));
        warn_of_several_builds(folder, &containers, job);
        Ok(())
    }
}

/// Whether a file is called after a container. A cook's own `pakchunk0.txt` names no platform.
pub(super) fn is_named_as_a_listing(file: &Path) -> bool {
    let stem = file.file_stem().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    (stem.starts_with("pakchunk") && stem.contains('-')) || stem.ends_with(".pak") || stem.ends_with(".utoc")
}

/// Whether a path that was given as a project is plainly a build. It looks only where Unreal puts things.
pub(crate) fn is_a_build(path: &Path) -> bool {
    let is_of_a_build = |file: &Path| {
        has_extension(file, &["pak", "utoc", "ucas"])
            || [SHIPPED_REGISTRY, DEVELOPMENT_REGISTRY].iter().any(|name| is_named(file, name))
    };
    if !path.is_dir() {
        return path.is_file() && (is_of_a_build(path) || has_extension(path, &["csv", "log"]));
    }
    if entries(path).any(|file| has_extension(&file, &["uproject", "uplugin"])) {
        return false;
    }
    let games = [path.to_owned()].into_iter().chain(entries(path));
    let mut folders = games.flat_map(|game| [child(&child(&game, "Content"), "Paks"), game]);
    let holds_a_build = |folder: PathBuf| entries(&folder).any(|file| is_of_a_build(&file));
    // A project that lacks its descriptor may keep anything in its other folders.
    if child(path, "Content").is_dir() { folders.take(2).any(holds_a_build) } else { folders.any(holds_a_build) }
}

fn warn_of_several_builds(folder: &Path, containers: &[&Path], job: &Job) {
    let builds: FxHashSet<_> = containers.iter().filter_map(|file| root_above(file)).collect();
    let names: FxHashSet<_> = containers.iter().map(|file| file.file_name()).collect();
    if builds.len() > 1 || names.len() < containers.len() {
        let cause = "it seems to hold several builds, which are added up as one";
        job.log(Problem::warning(folder, cause, "Give the folder of one platform's build."));
    }
}

/// The embedded browser has `.pak` files of its own format, and the crash reporter is a game to itself.
fn belongs_to_another_program(file: &Path, folder: &Path) -> bool {
    let is_other = |part: &Path| {
        let is_in = |name| part.parent().is_some_and(|parent| is_named(parent, name));
        (is_named(part, "ThirdParty") && is_in("Binaries")) || (is_named(part, "Programs") && is_in("Engine"))
    };
    has_extension(file, &["pak", "utoc", "ucas"]) && file.ancestors().take_while(|&part| part != folder).any(is_other)
}

/// The `.utoc` of `X.ucas` or of a partition such as `X_s1.ucas`.
fn index_of(data: &Path) -> std::result::Result<PathBuf, Problem> {
    let stem = data.file_stem().unwrap_or_default().to_string_lossy();
    let whole = stem.trim_end_matches(|letter: char| letter.is_ascii_digit()).strip_suffix("_s");
    let candidates = [Some(&*stem), whole].into_iter().flatten();
    let mut candidates =
        candidates.flat_map(|stem| ["utoc", "UTOC"].map(|end| data.with_file_name(format!("{stem}.{end}"))));
    let missing = || Problem::failure(data, "its index, the .utoc file, is missing", "Copy that beside it.");
    candidates.find(|file| file.is_file()).ok_or_else(missing)
}

/// Every file below a folder, sorted, but for hidden ones and the editor's own working folders.
fn walk(folder: &Path, job: &Job) -> Result<Vec<PathBuf>> {
    let is_working_folder = |path: &Path| {
        path.parent() == Some(folder) && ["Intermediate", "DerivedDataCache"].iter().any(|name| is_named(path, name))
    };
    // A link that leads nowhere may stand for a whole folder of containers.
    let exists = |file: &Path| fs::metadata(file).map_err(|error| job.log(Problem::unreadable(file, error))).is_ok();
    // What a link that loops leads to is found without it.
    Walk { keeps: &exists, enters: &|path| !is_working_folder(path), skips_link: &|_, _| () }.files(folder, job)
}
