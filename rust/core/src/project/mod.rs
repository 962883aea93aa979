//! Where a project's packages and config files are.

mod config;
mod config_faults;
mod cultures;
mod descriptor;
mod engine;
mod files;
mod inputs;
mod locator;
mod names;
mod parsed_configs;
mod protection;
mod settings_file;
mod walk;

use std::path::{Path, PathBuf};

pub(crate) use crate::paths::{has_extension, is_named, real_path, resolved};
pub(crate) use config::{ASSET_MANAGER, PACKAGING, is_game_setting};
pub(crate) use cultures::{Cultures, Localized};
pub(crate) use descriptor::Descriptor;
pub(crate) use engine::Engine;
pub(crate) use files::{PACKAGE_EXTENSIONS, child, entries};
pub(crate) use inputs::{Input, find_art, find_inputs};
pub(crate) use names::{folder_in, folder_of, is_within, package_in, short_name};
pub(crate) use protection::check_protection;
pub(crate) use walk::{Walk, walk_files};

use crate::{Problem, Result};
use files::{descriptor_in, find_plugins, with_forward_slashes};
use locator::Locator;
use parsed_configs::ParsedConfigs;
use rustc_hash::FxHashSet;

/// A content folder, and the first part of the names of the packages in it.
#[derive(Clone, Debug)]
pub(crate) struct Mount {
    /// `Game`, `Engine` or a plugin's name.
    pub(crate) name: String,
    pub(crate) content: PathBuf,
    /// The engine's packages count only where the project refers to them.
    pub(crate) is_engine: bool,
    /// False for a plugin of the project's that is turned off.
    pub(crate) is_enabled: bool,
    /// Empty for the engine and its plugins, which are too many to read.
    pub(crate) descriptor: Descriptor,
}

impl Mount {
    /// The folder of the project, plugin or engine.
    pub(crate) fn root(&self) -> &Path {
        self.content.parent().unwrap_or(&self.content)
    }

    /// From the path alone, since the name stored in a package can be stale.
    pub(crate) fn package_name(&self, file: &Path) -> Option<String> {
        // As text, which is several times quicker than a `Path`'s components.
        let (file, content) = (with_forward_slashes(file), with_forward_slashes(&self.content));
        let relative = file.strip_prefix(&*content).filter(|relative| relative.starts_with('/'))?;
        let extension = relative.rfind(['.', '/']).filter(|&at| relative[at..].starts_with('.'));
        Some(["/", &self.name, &relative[..extension.unwrap_or(relative.len())]].concat())
    }
}

/// A project, or a lone plugin.
#[derive(Clone, Debug)]
pub struct Project {
    name: String,
    root: PathBuf,
    engine: Option<PathBuf>,
    configs: ParsedConfigs,
    /// The first is its own.
    mounts: Vec<Mount>,
    descriptor_faults: Vec<Problem>,
}

impl Project {
    /// `path` is a `.uproject`, a `.uplugin`, or a folder that holds one of those, `Content` or `Plugins`.
    pub fn open(path: &Path) -> Result<Self> {
        let path = &real_path(path).map_err(|error| Problem::unreadable(path, error))?;
        let descriptor = if path.is_dir() { descriptor_in(path) } else { Some(path.clone()) };
        let is_project = match &descriptor {
            Some(file) => has_extension(file, &["uproject", "uplugin"]),
            None => ["Content", "Plugins"].iter().any(|folder| child(path, folder).is_dir()),
        };
        if !is_project {
            let next_step = "Give a .uproject or .uplugin file, or the folder that holds it.";
            return Err(Problem::failure(path, "this is not an Unreal project or plugin", next_step).into());
        }
        let root = descriptor.as_deref().and_then(Path::parent).unwrap_or(path).to_owned();
        let name = descriptor.as_deref().map_or(path.file_name(), Path::file_stem).unwrap_or_default();
        let mut project = Self {
            name: name.to_string_lossy().into(),
            configs: ParsedConfigs::default(),
            root,
            engine: None,
            mounts: Vec::new(),
            descriptor_faults: Vec::new(),
        };

        let is_plugin = descriptor.as_deref().is_some_and(|file| has_extension(file, &["uplugin"]));
        let mount_name = if is_plugin { project.name.clone() } else { "Game".into() };
        project.mount(mount_name, &project.root.clone(), descriptor.as_deref());
        let mut plugin_folders = vec![child(&project.root, "Plugins"), child(&project.root, "Mods")];
        plugin_folders.extend(project.additional_plugin_folders(descriptor.as_deref().unwrap_or(path)));
        for folder in plugin_folders {
            project.mount_plugins(&folder);
        }
        project.mark_disabled_plugins();
        Ok(project)
    }

    /// The project, else the lone plugin, of the first of `paths` that lies in one.
    pub fn around(paths: &[PathBuf]) -> Option<Self> {
        let mut locator = Locator::default();
        paths.iter().find_map(|path| locator.containing(path))
    }

    /// Adds the content, plugins and config of an installed engine: its root, or the `Engine` folder in that.
    pub fn with_engine(self, folder: &Path) -> Result<Self> {
        Ok(self.in_engine(&Engine::open(folder)?))
    }

    /// A plugin of the project's hides the engine's of the same name.
    pub(crate) fn in_engine(mut self, engine: &Engine) -> Self {
        let mut names: FxHashSet<_> = self.mounts.iter().map(|mount| mount.name.to_ascii_lowercase()).collect();
        self.mounts.extend(engine.mounts.iter().filter(|mount| names.insert(mount.name.to_ascii_lowercase())).cloned());
        self.engine = Some(engine.folder.clone());
        self
    }

    /// The name of its descriptor, else of its folder.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its folder, as an absolute path.
    pub fn root(&self) -> &Path {
        &self.root
    }

    /// What its `.uproject` is called, if it has one.
    pub(crate) fn descriptor_name(&self) -> String {
        format!("{}.uproject", self.name)
    }

    pub(crate) fn has_engine(&self) -> bool {
        self.engine.is_some()
    }

    pub(crate) fn mounts(&self) -> &[Mount] {
        &self.mounts
    }

    /// Its `.uproject`, or the `.uplugin` of a lone plugin.
    pub(crate) fn descriptor(&self) -> &Descriptor {
        &self.mounts[0].descriptor
    }

    /// Its own plugins that are turned on.
    pub(crate) fn plugins(&self) -> impl Iterator<Item = &Mount> {
        self.mounts[1..].iter().filter(|mount| mount.is_enabled && !mount.is_engine)
    }

    /// A file's path as a reader knows it: from the project's folder, with forward slashes.
    pub(crate) fn shown_path(&self, file: &Path) -> String {
        with_forward_slashes(file.strip_prefix(&self.root).unwrap_or(file)).into_owned()
    }

    /// The mount that a package's name starts with, if we have it.
    pub(crate) fn mount_of(&self, package: &str) -> Option<&Mount> {
        let name = package.strip_prefix('/')?.split('/').next()?;
        self.mounts.iter().find(|mount| mount.name.eq_ignore_ascii_case(name))
    }

    /// A descriptor that does not parse still marks a project or plugin. These warn of it.
    pub(crate) fn descriptor_faults(&self) -> &[Problem] {
        &self.descriptor_faults
    }

    /// The staged builds under `Saved`, sorted.
    pub(crate) fn staged_builds(&self) -> Vec<PathBuf> {
        let folder = child(&child(&self.root, "Saved"), "StagedBuilds");
        let mut builds: Vec<_> =
            files::entries(&folder).filter(|build| files::entries(build).next().is_some()).collect();
        builds.sort_unstable();
        builds
    }

    /// `file` is absolute, and below [`Project::root`] as that is spelled.
    pub(crate) fn package_name(&self, file: &Path) -> Option<String> {
        self.mounts.iter().find_map(|mount| mount.package_name(file))
    }

    /// The file of a package such as `/Game/Maps/Harbour`, if it exists.
    pub(crate) fn package_file(&self, package: &str) -> Option<PathBuf> {
        let mount = self.mount_of(package)?;
        let (_, rest) = package[1..].split_once('/')?;
        if rest.split(['/', '\\']).any(|part| part == ".." || part.contains(':')) {
            return None;
        }
        let file = |extension| {
            format!("{rest}.{extension}").split('/').fold(mount.content.clone(), |path, part| child(&path, part))
        };
        PACKAGE_EXTENSIONS.into_iter().map(file).find(|file| file.is_file())
    }

    /// The first mount of a name wins, as a project's plugin hides the engine's.
    fn mount(&mut self, name: String, root: &Path, descriptor: Option<&Path>) {
        if !self.mounts.iter().any(|mount| mount.name.eq_ignore_ascii_case(&name)) {
            let read = descriptor.map(Descriptor::read).transpose();
            let file = descriptor.unwrap_or(root);
            let descriptor =
                read.map_err(|fault| self.descriptor_faults.push(fault)).ok().flatten().unwrap_or_default();
            self.descriptor_faults.extend(descriptor.faults(file));
            self.mounts.push(Mount {
                name,
                content: child(root, "Content"),
                is_engine: false,
                is_enabled: true,
                descriptor,
            });
        }
    }

    fn mount_plugins(&mut self, folder: &Path) {
        for descriptor in find_plugins(folder) {
            if let (Some(name), Some(root)) = (descriptor.file_stem(), descriptor.parent()) {
                self.mount(name.to_string_lossy().into(), root, Some(&descriptor));
            }
        }
    }

    fn additional_plugin_folders(&mut self, descriptor: &Path) -> Vec<PathBuf> {
        let mut folders = Vec::new();
        for name in self.mounts[0].descriptor.list("AdditionalPluginDirectories").filter_map(|name| name.as_str()) {
            match real_path(self.root.join(name.replace('\\', "/"))) {
                Ok(folder) => folders.push(folder),
                Err(_) => {
                    let cause = format_args!("its plugin folder {name} does not exist, so nothing in that is counted");
                    self.descriptor_faults.push(Problem::warning(descriptor, cause, "Sync that folder, or unlist it."));
                }
            }
        }
        folders
    }

    fn mark_disabled_plugins(&mut self) {
        let plugins: Vec<_> = self.mounts[1..].iter().map(|mount| (mount.name.as_str(), &mount.descriptor)).collect();
        let enabled = descriptor::enabled_plugins(self.descriptor(), &plugins);
        for (mount, is_enabled) in self.mounts[1..].iter_mut().zip(enabled) {
            mount.is_enabled = is_enabled;
        }
    }
}
