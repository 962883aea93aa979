//! What a mesh's project says about it.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use cookweight_formats::ini;
use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use super::facts::Facts;
use super::field::RENDERER;
use super::materials::Materials;
use super::nanite::usage_needs;
use crate::project::{Project, resolved};
use crate::settings::{MeshSettings, Switch};
use crate::{Job, Settings};

const HARDWARE: &str = "/Script/HardwareTargeting.HardwareTargetingSettings";

pub(crate) struct Site<'a> {
    pub(crate) materials: Materials<'a>,
    /// The whole run's, and not those of a rule.
    settings: &'a Settings,
    is_for_phones: bool,
    has_static_lighting: bool,
}

impl<'a> Site<'a> {
    pub(crate) fn new(project: Option<Cow<'a, Project>>, settings: &'a Settings, job: &Job) -> Self {
        let platform = settings.general.platform;
        let config = Project::config_or_empty(project.as_deref(), "Engine", platform, job);
        let static_lighting = config.value(RENDERER, "r.AllowStaticLighting").and_then(|flag| ini::parse_bool(&flag));
        let targets_phones = config.value(HARDWARE, "TargetedHardwareClass").is_some_and(|class| class == "Mobile");
        Self {
            materials: Materials::of(project),
            settings,
            is_for_phones: platform.is_mobile() || targets_phones,
            has_static_lighting: static_lighting.unwrap_or(true),
        }
    }

    /// Adds what follows from the project to what a mesh says of itself.
    pub(crate) fn complete(&self, facts: &mut Facts, settings: &MeshSettings) {
        facts.is_for_phones = self.is_for_phones;
        facts.lightmap_resolution.take_if(|_| !self.has_static_lighting);
        if settings.auto || settings.nanite == Switch::On {
            match usage_needs(&facts.surfaces, self.materials.project(), self.settings) {
                Ok(needs) => facts.usage_needs = needs,
                Err(refusal) => facts.nanite_refusal = Some(refusal),
            }
        }
    }
}

/// The sites of a batch, whose files may lie in several projects or in none.
pub(super) struct Sites<'a> {
    settings: &'a Settings,
    opened: Mutex<Opened<'a>>,
}

#[derive(Default)]
struct Opened<'a> {
    sites: Vec<Arc<Site<'a>>>,
    by_folder: FxHashMap<PathBuf, Arc<Site<'a>>>,
}

impl<'a> Sites<'a> {
    /// `known` is a project that is open already, perhaps with its engine.
    pub(super) fn new(known: Option<&'a Project>, settings: &'a Settings, job: &Job) -> Self {
        let sites = Vec::from_iter(known.map(|known| Arc::new(Site::new(Some(Cow::Borrowed(known)), settings, job))));
        Self { settings, opened: Mutex::new(Opened { sites, ..Opened::default() }) }
    }

    pub(super) fn around(&self, file: &Path, job: &Job) -> Arc<Site<'a>> {
        let (folder, mut opened) = (file.parent().unwrap_or(file), self.opened.lock());
        if let Some(site) = opened.by_folder.get(folder) {
            return Arc::clone(site);
        }
        // A link to a package belongs to the project that the link is in.
        let real = resolved(&folder.join(".")).join(file.file_name().unwrap_or_default());
        let holds = |site: &&Arc<Site>| site.materials.project().is_some_and(|it| it.package_name(&real).is_some());
        let site = match opened.sites.iter().find(holds) {
            Some(site) => Arc::clone(site),
            None => {
                let project = Project::around(&[real.with_file_name("")]);
                let site = Arc::new(Site::new(project.map(Cow::Owned), self.settings, job));
                opened.sites.extend(site.materials.project().map(|_| Arc::clone(&site)));
                site
            }
        };
        opened.by_folder.insert(folder.into(), Arc::clone(&site));
        site
    }
}
