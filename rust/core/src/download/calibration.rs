//! What a build of the project measured, kept so that later predictions can be corrected by it.
//!
//! Taking one reads no pixels, so it costs a run that has a build next to nothing.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::engine::Contents;
use super::{Evidence, Item, Line, MaterialCount, Setup, Stuff, Weight};
use crate::cache::{Computation, Entry};
use crate::project::Project;
use crate::size::sum;
use crate::{Job, Platform};

const CALIBRATION: Computation = Computation { name: "calibration", version: 1 };
/// The largest packages are remembered one by one, and the rest by their class.
const PACKAGES_KEPT: usize = 10_000;
/// Beyond this a class's correction says that the build is of something else.
const MOST_CORRECTION: f64 = 10.0;
const OTHER_PLUGINS: &str = "plugin:other";

/// What a build holds, set against its project.
#[derive(Default)]
pub(crate) struct Measured<'a> {
    /// The project's packages with their shipped bytes. Each is weighed by its class, a texture too.
    pub(crate) packages: Vec<(Item<'a>, u64)>,
    /// The names and shipped bytes of the packages of the engine and its plugins.
    pub(crate) engine_packages: Vec<(&'a str, u64)>,
    pub(crate) materials: MaterialCount,
    pub(crate) shader_bytes: u64,
    pub(crate) container_bytes: u64,
    /// Of the files that are not packages. 0 if the pak was not given.
    pub(crate) file_bytes: u64,
    pub(crate) total_bytes: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Calibration {
    /// The settings when it was taken, which the build is taken to have had.
    setup: Setup,
    build_bytes: u64,
    packages: BTreeMap<String, Remembered>,
    /// Measured over predicted bytes, by class.
    classes: BTreeMap<String, f64>,
    /// Measured over predicted bytes, by [`group_of`] a line.
    groups: BTreeMap<String, f64>,
    /// The bytes of the engine's packages that no line predicts.
    other_plugin_bytes: u64,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Remembered {
    source_bytes: u64,
    estimated_cooked_bytes: u64,
    shipped_bytes: u64,
}

impl Calibration {
    /// `stands_alone` is whether a package's measured bytes are still those of its file, and of that alone.
    pub(crate) fn new(setup: Setup, mut measured: Measured, stands_alone: impl Fn(&Item) -> bool) -> Self {
        let mut classes = BTreeMap::<&str, (u64, u64)>::new();
        for (item, shipped) in &measured.packages {
            let (measured, predicted) = classes.entry(item.class).or_default();
            *measured = measured.saturating_add(*shipped);
            *predicted = predicted.saturating_add(setup.shipped_bytes(&item.weight));
        }
        let class_factor = |(class, (measured, predicted)): (&str, (u64, u64))| {
            let factor = measured as f64 / predicted.max(1) as f64;
            (class.to_owned(), factor.clamp(1.0 / MOST_CORRECTION, MOST_CORRECTION))
        };
        let classes = classes.into_iter().map(class_factor).collect();
        let (groups, other_plugin_bytes) = group_factors(&setup, &measured);

        measured.packages.sort_by_key(|(_, shipped)| Reverse(*shipped));
        let remember = |(item, shipped): &(Item, u64)| {
            let (source_bytes, estimated_cooked_bytes) = (item.source_bytes, item.weight.cooked);
            (item.name.to_owned(), Remembered { source_bytes, estimated_cooked_bytes, shipped_bytes: *shipped })
        };
        let largest = measured.packages.iter().take(PACKAGES_KEPT);
        let packages = largest.filter(|(item, _)| stands_alone(item)).map(remember).collect();
        Self { setup, build_bytes: measured.total_bytes, packages, classes, groups, other_plugin_bytes }
    }

    /// In the cache, in place of the project's last one.
    pub(crate) fn save(&self, project: &Project, job: &Job) {
        if let Some(entry) = entry(project, self.setup.platform, job) {
            entry.write(self);
        }
    }

    /// One that was taken with another version of the engine says little, and is left alone.
    pub(crate) fn load(project: &Project, setup: &Setup, job: &Job) -> Option<Self> {
        entry(project, setup.platform, job)?.read::<Self>().filter(|found| found.setup.engine == setup.engine)
    }

    pub(crate) fn build_bytes(&self) -> u64 {
        self.build_bytes
    }

    /// What a package's prediction is multiplied by. It is taken under the build's settings, so that a change of
    /// settings since then still shows.
    pub(super) fn correction(&self, item: &Item) -> f64 {
        let is_unchanged = |old: &&Remembered| {
            // The estimate of a texture that was saved before it was built can lack its alpha, which doubles it.
            let is_near = (old.estimated_cooked_bytes..=old.estimated_cooked_bytes.saturating_mul(2))
                .contains(&item.weight.cooked);
            old.source_bytes == item.source_bytes && is_near
        };
        match self.packages.get(item.name).filter(is_unchanged) {
            Some(old) => old.shipped_bytes as f64 / self.setup.shipped_bytes(&item.weight).max(1) as f64,
            None if item.weight.evidence == Evidence::Class => self.classes.get(item.class).copied().unwrap_or(1.0),
            None => 1.0,
        }
    }

    pub(super) fn correct_lines(&self, lines: &mut Vec<Line>, setup: &Setup) {
        for line in lines.iter_mut() {
            if let Some(factor) = self.groups.get(group_of(&line.id)) {
                for bytes in [&mut line.bytes, &mut line.low_bytes, &mut line.high_bytes] {
                    *bytes = (*bytes as f64 * factor).round() as u64;
                }
            }
        }
        let usual = Weight::of_class("*", u64::from(u32::MAX));
        let factor = self.setup.factor(setup, Stuff::Package, usual.cooked, self.setup.shipped_bytes(&usual));
        let bytes = (self.other_plugin_bytes as f64 * factor).round() as u64;
        let name = "Other engine content, as in the build".into();
        lines.push(Line { id: OTHER_PLUGINS.into(), name, bytes, low_bytes: 0, high_bytes: bytes });
    }
}

fn entry(project: &Project, platform: Platform, job: &Job) -> Option<Entry> {
    job.cache().entry(CALIBRATION, &(project.root().to_string_lossy(), platform))
}

/// The lines that a build's index cannot tell apart share one correction.
fn group_of(line: &str) -> &str {
    match line.split(':').next() {
        Some("shaders" | "materials") => "shaders",
        Some("icu") => "pak",
        _ => line,
    }
}

/// Also the measured bytes that belong to no predicted line.
fn group_factors(setup: &Setup, measured: &Measured) -> (BTreeMap<String, f64>, u64) {
    let shipped_bytes = sum(measured.packages.iter().map(|(_, shipped)| *shipped));
    let lines = setup.engine_lines(Contents { materials: measured.materials, shipped_bytes });
    let mut predicted = BTreeMap::<&str, u64>::new();
    for line in &lines {
        *predicted.entry(group_of(&line.id)).or_default() += line.bytes;
    }

    let mut found = BTreeMap::from([
        ("shaders".to_owned(), measured.shader_bytes),
        ("containers".to_owned(), measured.container_bytes),
        ("pak".to_owned(), measured.file_bytes),
    ]);
    let mut unpredicted: u64 = 0;
    for &(name, bytes) in &measured.engine_packages {
        match Line::id_of(name) {
            Some(id) if predicted.contains_key(&*id) => *found.entry(id).or_default() += bytes,
            // The settings have turned this off since the build, and the next build will lack it.
            Some(id) if id == "editor" || setup.has_disabled(&id) => {}
            _ => unpredicted = unpredicted.saturating_add(bytes),
        }
    }

    let mut factors = BTreeMap::new();
    for (group, predicted) in predicted {
        let bytes = found.get(group).copied().unwrap_or(0);
        // Only a plugin can be wholly absent. Any other part is then in a file that was not given.
        if bytes > 0 || (group.starts_with("plugin:") && found.contains_key("engine")) {
            factors.insert(group.to_owned(), bytes as f64 / predicted as f64);
        }
    }
    (factors, unpredicted)
}
