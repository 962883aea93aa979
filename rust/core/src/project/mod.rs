//! Where a project's packages and config files are.

mod files;
mod inputs;
mod locator;
mod names;
mod settings_file;
mod walk;

use std::path::{Path, PathBuf};

use cookweight_formats::ini::Config;
use cookweight_formats::text;
pub(crate) use files::{PACKAGE_EXTENSIONS, has_extension, is_named, real_path, resolved};
pub(crate) use inputs::{Input, find_inputs};
pub(crate) use names::{folder_of, is_within, package_in, short_name};
pub(crate) use walk::{Walk, walk_files};

use crate::{Job, Platform, Problem, Result};
use files::{child, descriptor_in, find_plugins, with_forward_slashes};
use locator::Locator;

/// A content folder, and the first part of the names of the packages in it.
#[derive(Clone, Debug)]
pub(crate) struct Mount {
    /// `Game`, `Engine` or a plugin's name.
    pub(crate) name: String,
    pub(crate) content: PathBuf,
    /// The engine's packages count only where the project refers to them.
    pub(crate) is_engine: bool,
}

impl Mount {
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
    mounts: Vec<Mount>,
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
        let mut project = Self { name: name.to_string_lossy().into(), root, engine: None, mounts: Vec::new() };

        let is_plugin = descriptor.as_deref().is_some_and(|file| has_extension(file, &["uplugin"]));
        let mount_name = if is_plugin { project.name.clone() } else { "Game".into() };
        project.mount(mount_name, &project.root.clone(), false);
        let mut plugin_folders = vec![child(&project.root, "Plugins"), child(&project.root, "Mods")];
        plugin_folders.extend(descriptor.iter().flat_map(|file| additional_plugin_folders(file)));
        for folder in plugin_folders {
            project.mount_plugins(&folder, false);
        }
        Ok(project)
    }

    /// The project, else the lone plugin, of the first of `paths` that lies in one.
    pub fn around(paths: &[PathBuf]) -> Option<Self> {
        let mut locator = Locator::default();
        paths.iter().find_map(|path| locator.containing(path))
    }

    /// Adds the content, plugins and config of an installed engine: its root, or the `Engine` folder in that.
    pub fn with_engine(mut self, folder: &Path) -> Result<Self> {
        let folder = real_path(folder).map_err(|error| Problem::unreadable(folder, error))?;
        let Some(engine) =
            [child(&folder, "Engine"), folder.clone()].into_iter().find(|engine| child(engine, "Content").is_dir())
        else {
            let next_step = "Give the folder where Unreal is installed, such as UE_5.6.";
            return Err(Problem::failure(&folder, "there is no Engine/Content here", next_step).into());
        };
        self.mount("Engine".into(), &engine, true);
        self.mount_plugins(&child(&engine, "Plugins"), true);
        self.engine = Some(engine);
        Ok(self)
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    pub(crate) fn has_engine(&self) -> bool {
        self.engine.is_some()
    }

    pub(crate) fn mounts(&self) -> &[Mount] {
        &self.mounts
    }

    pub(crate) fn config_folder(&self) -> PathBuf {
        child(&self.root, "Config")
    }

    /// `file` is absolute, and below [`Project::root`] as that is spelled.
    pub(crate) fn package_name(&self, file: &Path) -> Option<String> {
        self.mounts.iter().find_map(|mount| mount.package_name(file))
    }

    /// The file of a package such as `/Game/Maps/Harbour`, if it exists.
    pub(crate) fn package_file(&self, package: &str) -> Option<PathBuf> {
        let (mount, rest) = package.strip_prefix('/')?.split_once('/')?;
        let mount = self.mounts.iter().find(|known| known.name.eq_ignore_ascii_case(mount))?;
        if rest.split(['/', '\\']).any(|part| part == ".." || part.contains(':')) {
            return None;
        }
        let file = |extension| {
            format!("{rest}.{extension}").split('/').fold(mount.content.clone(), |path, part| child(&path, part))
        };
        PACKAGE_EXTENSIONS.into_iter().map(file).find(|file| file.is_file())
    }

    /// One kind of config, such as `Game` or `DeviceProfiles`, layered as the cook for `platform` sees it.
    pub(crate) fn config(&self, kind: &str, platform: Platform, job: &Job) -> Config {
        let platform = platform.config_name();
        let (project, engine) =
            (Some(self.config_folder()), self.engine.as_deref().map(|engine| child(engine, "Config")));
        let extension = Some(self.root.join("Platforms").join(platform).join("Config"));
        let layers = [
            (&engine, format!("Base{kind}.ini")),
            (&engine, format!("{platform}/Base{platform}{kind}.ini")),
            (&project, format!("Default{kind}.ini")),
            (&engine, format!("{platform}/{platform}{kind}.ini")),
            (&project, format!("{platform}/{platform}{kind}.ini")),
            (&extension, format!("{platform}{kind}.ini")),
        ];
        let mut config = Config::default();
        for file in layers
            .into_iter()
            .filter_map(|(folder, name)| Some(folder.as_ref()?.join(name)))
            .filter(|file| file.exists())
        {
            match text::read(&file) {
                Ok(text) => config.apply(&text),
                Err(error) => job.log(Problem::unreadable(file, error)),
            }
        }
        config
    }

    /// The first mount of a name wins, as a project's plugin hides the engine's.
    fn mount(&mut self, name: String, root: &Path, is_engine: bool) {
        if !self.mounts.iter().any(|mount| mount.name.eq_ignore_ascii_case(&name)) {
            self.mounts.push(Mount { name, content: child(root, "Content"), is_engine });
        }
    }

    fn mount_plugins(&mut self, folder: &Path, is_engine: bool) {
        for descriptor in find_plugins(folder) {
            if let (Some(name), Some(root)) = (descriptor.file_stem(), descriptor.parent()) {
                self.mount(name.to_string_lossy().into(), root, is_engine);
            }
        }
    }
}

/// A descriptor that does not parse still marks a project, and only this rare field is lost.
fn additional_plugin_folders(descriptor: &Path) -> Vec<PathBuf> {
    let json = text::read(descriptor).ok().and_then(|text| serde_json::from_str::<serde_json::Value>(&text).ok());
    let folders = json.iter().filter_map(|json| json["AdditionalPluginDirectories"].as_array()).flatten();
    let resolve =
        |folder: &serde_json::Value| real_path(descriptor.with_file_name(folder.as_str()?.replace('\\', "/"))).ok();
    folders.filter_map(resolve).collect()
}
