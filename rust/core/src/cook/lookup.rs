//! Whether some packages ship, without reading the whole project where that can be avoided.

use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use super::{Cook, CookRules, Omission};
use crate::catalog::{Catalog, external_path, possible_owners};
use crate::project::{Project, has_extension};
use crate::{Job, Problem, Result, Settings};

pub(crate) struct Lookup<'a> {
    project: &'a Project,
    rules: CookRules,
    /// `None` if the cook takes everything, when a package's name tells whether it ships.
    walked: Option<(Catalog, Cook)>,
    /// Whether each map exists, since thousands of actors may ask about one.
    maps: Mutex<FxHashMap<String, bool>>,
}

impl<'a> Lookup<'a> {
    pub(crate) fn new(project: &'a Project, settings: &Settings, job: &Job) -> Result<Self> {
        let rules = CookRules::of(project, settings.general.platform, job);
        let mut walked = None;
        if !rules.rule().takes_everything() {
            // Faults in packages that nobody asked about must not fail the run.
            let (catalog, problems) = job.keeping_problems_apart(|| Catalog::scan(project, settings, job));
            if let Some(unreadable) = problems.iter().find(|problem| problem.is_failure()) {
                let cause = "it cannot be read, so a package that only it refers to is taken not to ship";
                job.log(Problem::warning(&unreadable.file, cause, &*unreadable.next_step));
            }
            let catalog = catalog?;
            let cook = Cook::of_project(project, &catalog, settings.general.platform, job)?;
            walked = Some((catalog, cook));
        }
        Ok(Self { project, rules, walked, maps: Mutex::default() })
    }

    /// Whether a name is that of a package in one of the project's mounts.
    pub(crate) fn covers(&self, name: &str) -> bool {
        self.project.mount_of(name).is_some()
    }

    /// Why a package of the project does not ship, if it does not.
    pub(crate) fn omission(&self, name: &str, is_editor_only: bool) -> Option<Omission> {
        if let Some((catalog, cook)) = &self.walked {
            return catalog.find(name).map_or(Some(Omission::NotReached), |id| cook.omission(id));
        }
        let is_orphan =
            || external_path(name).is_some() && !possible_owners(name).into_iter().any(|map| self.exists(map));
        self.rules
            .bars(name)
            .or_else(|| is_orphan().then_some(Omission::OrphanedActor))
            .or(is_editor_only.then_some(Omission::EditorOnly))
    }

    fn exists(&self, map: String) -> bool {
        let is_map = |map: &String| self.project.package_file(map).is_some_and(|file| has_extension(&file, &["umap"]));
        *self.maps.lock().entry(map).or_insert_with_key(is_map)
    }
}
