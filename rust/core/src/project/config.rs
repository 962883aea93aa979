//! A project's ini files, layered as a cook sees them.

use std::path::PathBuf;

use cookweight_formats::ini::Config;
use cookweight_formats::text;

use super::files::{child, entries};
use super::{Project, config_faults, folder_in, has_extension};
use crate::{Job, Platform, Problem};

/// The section of the `Game` config that says what to cook and stage.
pub(crate) const PACKAGING: &str = "/Script/UnrealEd.ProjectPackagingSettings";
pub(crate) const ASSET_MANAGER: &str = "/Script/Engine.AssetManagerSettings";

/// Whether a path in a setting is one that the game loads. Both names are in lower case.
pub(crate) fn is_game_setting(section: &str, key: &str) -> bool {
    let is_for_the_editor = section.contains("editor") || section.contains("unrealed") || key.contains("editor");
    !(is_for_the_editor || key.contains("redirect") || section.eq_ignore_ascii_case(ASSET_MANAGER))
}

/// What a project targets until its own config takes these away.
const DEFAULT_SHADER_FORMATS: &str = "
[/Script/WindowsTargetPlatform.WindowsTargetSettings]
+D3D12TargetedShaderFormats=PCD3D_SM5
+D3D11TargetedShaderFormats=PCD3D_SM5
[/Script/LinuxTargetPlatform.LinuxTargetSettings]
+TargetedRHIs=SF_VULKAN_SM5
";

impl Project {
    pub(crate) fn config_folder(&self) -> PathBuf {
        child(&self.root, "Config")
    }

    /// The work behind [`Project::config`].
    pub(super) fn parse_config(&self, kind: &str, platform: Platform, job: &Job) -> Config {
        let mut config = Config::default();
        // The engine's own file has this line, and projects add to it or take it away.
        if kind == "Game" && self.engine.is_none() {
            config.apply(&format!("[{PACKAGING}]\n+CulturesToStage=en"));
        }
        if kind == "Engine" && self.engine.is_none() {
            config.apply(DEFAULT_SHADER_FORMATS);
        }
        for file in self.config_files(kind, platform) {
            match text::read(&file) {
                Ok(text) => {
                    config.apply(&text);
                    // The engine's own files are not the user's to correct.
                    if self.engine.as_ref().is_none_or(|engine| !file.starts_with(engine)) {
                        for fault in config_faults::find(&text, &file) {
                            job.log(fault);
                        }
                    }
                }
                Err(error) => job.log(Problem::unreadable(file, error)),
            }
        }
        config
    }

    /// The files of one kind of config that exist. Each overrides those before it.
    pub(crate) fn config_files(&self, kind: &str, platform: Platform) -> Vec<PathBuf> {
        let platform = platform.config_name();
        let engine = self.engine.as_deref().map(|engine| child(engine, "Config"));
        let in_engine = |name: String| engine.as_ref().map(|engine| engine.join(name));
        let project = self.config_folder();

        let mut files = Vec::new();
        files.extend(in_engine(format!("Base{kind}.ini")));
        files.extend(in_engine(format!("{platform}/Base{platform}{kind}.ini")));
        for folder in self.plugin_config_folders() {
            files.extend([format!("{kind}.ini"), format!("Default{kind}.ini")].map(|name| folder.join(name)));
        }
        files.push(child(&project, &format!("Default{kind}.ini")));
        files.extend(in_engine(format!("{platform}/{platform}{kind}.ini")));
        files.push(project.join(format!("{platform}/{platform}{kind}.ini")));
        files.push(self.root.join(format!("Platforms/{platform}/Config/{platform}{kind}.ini")));
        files.retain(|file| file.exists());
        files
    }

    /// `Engine`, `Input`, and every other kind that the project or one of its plugins has a default file for.
    pub(crate) fn config_kinds(&self) -> Vec<String> {
        let mut kinds = vec!["Engine".to_owned(), "Input".to_owned()];
        for folder in self.plugin_config_folders().chain([self.config_folder()]) {
            for file in entries(&folder).filter(|file| has_extension(file, &["ini"])) {
                let stem = file.file_stem().unwrap_or_default().to_string_lossy();
                kinds.extend(stem.strip_prefix("Default").map(str::to_owned));
            }
        }
        kinds.sort_unstable();
        kinds.dedup();
        kinds
    }

    /// The folders whose files the `Game` config stages as they are, each with its path from `Content`.
    pub(crate) fn staged_folders(&self, game: &Config) -> Vec<(String, PathBuf)> {
        let keys = ["DirectoriesToAlwaysStageAsUFS", "DirectoriesToAlwaysStageAsNonUFS"];
        let values = keys.into_iter().flat_map(|key| game.values(PACKAGING, key));
        let mut folders = Vec::new();
        for path in values.filter_map(folder_in) {
            let path = path.strip_prefix("/Game/").unwrap_or(&path).trim_matches('/');
            if !path.is_empty() {
                let folder = path.split('/').fold(child(&self.root, "Content"), |folder, part| child(&folder, part));
                folders.push((path.to_owned(), folder));
            }
        }
        folders
    }

    fn plugin_config_folders(&self) -> impl Iterator<Item = PathBuf> {
        self.plugins().map(|plugin| plugin.root().join("Config")).filter(|folder| folder.is_dir())
    }
}
