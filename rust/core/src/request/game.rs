//! Opens what a request names.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::{Override, Request};
use crate::builds::{Build, Keys, is_a_build};
use crate::changes::{Selection, Workbench};
use crate::editor::Editor;
use crate::project::{Engine, Project};
use crate::{Job, Outputs, Problem, Result, Settings};

/// It keeps a key out of logs, and out of the editor's config files.
const KEY_VARIABLE: &str = "COOKWEIGHT_KEY";

/// A project, its settings and its build, as far as the request names them.
pub struct Game<'a> {
    pub(super) request: Request,
    pub(super) project: Option<Project>,
    pub(super) settings: Settings,
    pub(super) build: Option<Build>,
    pub(super) job: &'a Job,
    pub(super) editor: Option<&'a dyn Editor>,
    pub(super) selection: Selection,
}

impl<'a> Game<'a> {
    /// Reads the settings and the build's indexes, and no package yet.
    pub fn open(request: Request, job: &'a Job) -> Result<Self> {
        let project = open_project(&request, job)?;
        let settings =
            if request.ignores_settings { Settings::default() } else { open_settings(&request, project.as_ref())? };
        for doubt in &settings.doubts {
            job.log(doubt.clone());
        }
        let mut game =
            Self { request, project, settings, build: None, job, editor: None, selection: Selection::default() };
        if !game.request.builds.is_empty() {
            let build = Build::open(&game.request.builds, &game.keys()?, game.project(), job)?;
            game.settings = build.settings_for(&game.settings).into_owned();
            game.build = Some(build);
        }
        Ok(game)
    }

    /// Takes art from the editor, where there is one, and only from the assets that are selected.
    pub(crate) fn in_editor(self, editor: Option<&'a dyn Editor>, selection: Selection) -> Self {
        Self { editor, selection, ..self }
    }

    /// `None` for loose art, or a build on its own.
    pub fn project(&self) -> Option<&Project> {
        self.project.as_ref()
    }

    /// The settings file, with the request's overrides.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// For opening other builds than the request's own.
    pub fn keys(&self) -> Result<Keys> {
        let mut keys = Keys::default();
        for key in self.given_keys() {
            keys.add(key)?;
        }
        Ok(keys)
    }

    /// The files that the build and its keys were read from.
    pub fn build_files(&self) -> Vec<PathBuf> {
        let keys = self.given_keys().map(PathBuf::from).filter(|key| key.is_file());
        let containers = self.build.iter().flat_map(Build::inputs).map(PathBuf::from);
        self.request.builds.iter().cloned().chain(keys).chain(containers).collect()
    }

    /// A guard that keeps the files to be written apart from those of the request, and from `other_inputs`.
    pub fn outputs<'p>(&self, other_inputs: impl IntoIterator<Item = &'p Path>) -> Outputs {
        let mut inputs = self.build_files();
        inputs.extend(self.request.settings_file.clone());
        inputs.extend(other_inputs.into_iter().map(PathBuf::from));
        Outputs::apart_from(inputs)
    }

    pub(crate) fn workbench(&self) -> Workbench<'_> {
        let Self { settings, selection, job, editor, .. } = self;
        Workbench { project: self.project(), settings, editor: *editor, selection, job }
    }

    fn given_keys(&self) -> impl Iterator<Item = OsString> {
        let from_environment = std::env::var_os(KEY_VARIABLE).filter(|key| !key.is_empty());
        self.request.keys.iter().cloned().chain(from_environment)
    }
}

fn open_project(request: &Request, job: &Job) -> Result<Option<Project>> {
    let project = match &request.project {
        Some(path) if is_a_build(path) => {
            let next_step =
                format!("Give it with {}, and the project too if you have it.", job.wording().option("Build"));
            return Err(Problem::failure(path, "this is a build, not an Unreal project or plugin", next_step).into());
        }
        Some(path) => Some(Project::open(path)?),
        None => Project::around(&request.project_around),
    };
    match (project, &request.engine) {
        (Some(project), Some(engine)) if request.remembers_engine => {
            Ok(Some(project.in_engine(&*Engine::remembered(engine)?)))
        }
        (Some(project), Some(engine)) => project.with_engine(engine).map(Some),
        (project, _) => Ok(project),
    }
}

fn open_settings(request: &Request, project: Option<&Project>) -> Result<Settings> {
    let mut settings = match (&request.settings_file, project) {
        (Some(file), _) => Settings::load(file)?,
        (None, Some(project)) => Settings::of_project(project)?,
        (None, None) => Settings::default(),
    };
    for change in &request.overrides {
        match change {
            Override::Set(name, value) => settings.set(name, value)?,
            Override::Add(name, item) => settings.add(name, item)?,
        }
    }
    if !request.maps.is_empty() {
        settings.set("Maps", "")?;
    }
    for map in &request.maps {
        settings.add("Maps", map)?;
    }
    if let Some(project) = project {
        settings.resolve_paths(project);
    }
    Ok(settings)
}
