//! What the engine adds to a game's own packages: shaders, default content, plugins and the containers themselves.

use serde::{Deserialize, Serialize};

use super::figures::{self, Figure};
use super::{Feature, Setup, ShaderFormat, Stuff};
use crate::project::is_within;

/// The engine's plugins whose content was seen to ship unasked, and whether each is on by default. Each is mounted
/// under its own name.
pub(super) const PLUGINS: [(&str, bool); 9] = [
    ("NNEDenoiser", true),
    ("Interchange", true),
    ("InterchangeAssets", true),
    ("ControlRig", true),
    ("SpeedTreeImporter", true),
    ("Paper2D", true),
    ("HDRIBackdrop", false),
    ("OpenXR", false),
    ("OculusXR", false),
];
/// How much wider a range is for a version, or a shader format, that no build was measured in.
const UNMEASURED_SPREAD: f64 = 1.5;
/// The engine's default content and tables grow slowly, so their figure is good for this many later versions.
const VERSIONS_COVERED: u32 = 1;

/// One named part of the engine's share.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Line {
    /// Stable: `shaders:SM6`, `materials:SM6`, `engine`, `editor`, `plugin:NNEDenoiser`, `containers`, `pak`, `icu`
    /// or `staged`.
    pub(crate) id: String,
    pub(crate) name: String,
    pub(crate) bytes: u64,
    pub(crate) low_bytes: u64,
    pub(crate) high_bytes: u64,
}

impl Line {
    fn new(id: String, name: String, figure: Figure, factor: f64) -> Self {
        let [bytes, low_bytes, high_bytes] = [figure.value, figure.low, figure.high].map(|it| (it * factor) as u64);
        Self { id, name, bytes, low_bytes, high_bytes }
    }

    /// Which line an engine package is a part of, if any.
    pub(crate) fn id_of(package: &str) -> Option<String> {
        if is_within(package, "/Engine") {
            let is_editor = package.starts_with("/Engine/Editor") || is_within(package, "/Engine/VREditor");
            return Some(if is_editor { "editor" } else { "engine" }.into());
        }
        let mount = package.split('/').nth(1)?;
        PLUGINS.iter().find(|(name, _)| name.eq_ignore_ascii_case(mount)).map(|(name, _)| format!("plugin:{name}"))
    }
}

/// The game's assets that have shaders of their own, counted in plain materials.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct MaterialCount(f64);

impl MaterialCount {
    pub(crate) fn add(&mut self, class: &str) {
        self.0 += match class {
            "Material" | "NiagaraSystem" => 1.0,
            // Only an instance that changes a static switch compiles anything.
            "MaterialInstanceConstant" => 0.25,
            _ => 0.0,
        };
    }

    pub(crate) fn share_of(self, all: Self) -> f64 {
        if all.0 > 0.0 { self.0 / all.0 } else { 0.0 }
    }
}

/// What the engine's share depends on, besides the settings.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct Contents {
    pub(super) materials: MaterialCount,
    /// Of the game's own packages.
    pub(super) shipped_bytes: u64,
}

impl ShaderFormat {
    /// Its name, and that of the format whose figures stand for it.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Sm5 => ("SM5", "SM5"),
            Self::Sm6 => ("SM6", "SM6"),
            Self::VulkanSm5 => ("Vulkan SM5", "SM5"),
            Self::VulkanSm6 => ("Vulkan SM6", "SM6"),
            Self::Metal => ("Metal", "SM5"),
            Self::Mobile => ("mobile", "mobile"),
        }
    }
}

impl Setup {
    /// Every line that has any bytes.
    pub(super) fn engine_lines(&self, contents: Contents) -> Vec<Line> {
        let mut lines = Vec::new();
        for &format in &self.shader_formats {
            lines.extend(self.shader_lines(format, contents.materials).into_iter().flatten());
        }
        lines.extend(self.content_line("content", "engine", "engine".into(), "The engine's default content".into()));
        if !self.skips_editor_content {
            lines.extend(self.content_line("content", "editor", "editor".into(), "The editor's content".into()));
        }
        for plugin in &self.plugins {
            // The importers' content is cooked for the desktop only.
            if !(self.platform.is_mobile() && plugin.starts_with("Interchange")) {
                lines.extend(self.content_line(
                    "plugin",
                    plugin,
                    format!("plugin:{plugin}"),
                    format!("Plugin {plugin}"),
                ));
            }
        }
        lines.extend(self.container_line(contents));
        lines.extend(self.content_line("files", "pak", "pak".into(), "Config, fonts and interface images".into()));
        let preset = if figures::find("icu", &self.icu, self.engine).is_some() { &self.icu } else { "english" };
        lines.extend(self.content_line("icu", preset, "icu".into(), "Language data (ICU)".into()));
        lines.retain(|line| line.bytes > 0);
        lines
    }

    /// Whether a line is that of a plugin that is on by default, and off here.
    pub(super) fn has_disabled(&self, line: &str) -> bool {
        line.strip_prefix("plugin:").is_some_and(|name| PLUGINS.contains(&(name, true)) && !self.plugins.contains(name))
    }

    /// Shaders are compressed before they are packaged, so package compression leaves them alone.
    fn shader_lines(&self, format: ShaderFormat, materials: MaterialCount) -> Option<[Line; 2]> {
        let (name, like) = format.names();
        let figure = |kind| Some(widened(self.figure(kind, like)?, name != like));
        let features = if like == "SM6" { self.feature_factor() } else { 1.0 };
        let line = |id: &str, title: &str, figure, factor| {
            Line::new(format!("{id}:{}", name.replace(' ', "")), format!("{title}, {name}"), figure, factor)
        };
        Some([
            line("shaders", "The engine's shaders", figure("shaders")?, features),
            line("materials", "Shaders of the game's materials", figure("material")?, materials.0),
        ])
    }

    /// The figures are for a renderer with everything but ray tracing.
    fn feature_factor(&self) -> f64 {
        let has = |feature| self.features.contains(&feature);
        let share = |feature: Feature| {
            let figure = figures::find("feature", &format!("{feature:?}"), self.engine);
            figure.filter(|figure| figure.engine <= self.engine).map_or(0.0, |figure| figure.value)
        };
        let mut factor = 1.0;
        for feature in [Feature::RayTracing, Feature::PathTracing] {
            if has(Feature::RayTracing) && has(feature) {
                factor += share(feature);
            }
        }
        for feature in [Feature::Lumen, Feature::Nanite, Feature::MegaLights] {
            if !has(feature) {
                factor -= share(feature);
            }
        }
        factor
    }

    fn content_line(&self, kind: &str, key: &str, id: String, name: String) -> Option<Line> {
        let figure = self.figure(kind, key).filter(|figure| figure.value > 0.0)?;
        Some(Line::new(id, name, figure, self.compressed(Stuff::Package, figure.cooked, figure.value) / figure.value))
    }

    /// The table of script objects, the indexes, and the padding that grows with the game.
    fn container_line(&self, contents: Contents) -> Option<Line> {
        let mut figure = self.figure("files", "containers").filter(|_| self.uses_io_store)?;
        let growth = figures::ratio("padding", "*") * contents.shipped_bytes as f64;
        figure.value += growth;
        figure.high += growth * 2.0;
        Some(Line::new("containers".into(), "Indexes, padding and the global container".into(), figure, 1.0))
    }

    fn figure(&self, kind: &str, name: &str) -> Option<Figure> {
        let figure = figures::find(kind, name, self.engine)?;
        let (major, minor) = figure.engine;
        let is_covered = (figure.engine..=(major, minor + VERSIONS_COVERED)).contains(&self.engine);
        // The notation for a figure that holds in every version.
        Some(widened(figure, !is_covered && figure.engine != (0, 0)))
    }
}

fn widened(figure: Figure, is_unmeasured: bool) -> Figure {
    let spread = if is_unmeasured { UNMEASURED_SPREAD } else { 1.0 };
    Figure { low: figure.low / spread, high: figure.high * spread, ..figure }
}
