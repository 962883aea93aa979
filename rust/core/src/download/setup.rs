//! The project's settings that decide its download, as a plain value that can be varied.

use std::collections::BTreeSet;

use cookweight_formats::ini::{self, Config};
use cookweight_formats::package::Package;
use serde::{Deserialize, Serialize};

use super::compression::{Codec, Method};
use super::engine::PLUGINS;
use super::figures::{EngineVersion, parse_version};
use crate::project::{Descriptor, PACKAGING, Project, child};
use crate::{Job, Platform};

const RENDERER: &str = "/Script/Engine.RendererSettings";
const ENCODING: &str = "/Script/Engine.TextureEncodingProjectSettings";
const WINDOWS: &str = "/Script/WindowsTargetPlatform.WindowsTargetSettings";
const LINUX: &str = "/Script/LinuxTargetPlatform.LinuxTargetSettings";

/// Taken where nothing tells the version.
const USUAL_ENGINE: EngineVersion = (5, 5);
/// The first UE5 file version that each release saves.
const FILE_VERSIONS: [(i32, EngineVersion); 8] = [
    (0, (4, 27)),
    (1000, (5, 0)),
    (1005, (5, 1)),
    (1009, (5, 3)),
    (1010, (5, 4)),
    (1013, (5, 5)),
    (1014, (5, 6)),
    (1018, (5, 7)),
];
const DEFAULT_RDO_LAMBDA: u32 = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum ShaderFormat {
    Sm5,
    Sm6,
    VulkanSm5,
    VulkanSm6,
    Metal,
    Mobile,
}

/// A part of the renderer whose shaders ship unless it is turned off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Feature {
    RayTracing,
    /// It has shaders only together with ray tracing.
    PathTracing,
    Lumen,
    Nanite,
    MegaLights,
}

/// Each feature's console variable, and whether it is on where the project does not set that.
const FEATURES: [(Feature, &str, bool); 5] = [
    (Feature::RayTracing, "r.RayTracing", false),
    (Feature::PathTracing, "r.PathTracing", true),
    (Feature::Lumen, "r.Lumen.Supported", true),
    (Feature::Nanite, "r.Nanite.ProjectEnabled", true),
    (Feature::MegaLights, "r.MegaLights.Supported", true),
];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Setup {
    pub(crate) engine: EngineVersion,
    /// False when the version is a guess, since the project names none.
    pub(crate) names_engine: bool,
    /// Not even the start map's file gave a hint of the version.
    #[serde(default)]
    pub(crate) assumes_engine: bool,
    pub(crate) platform: Platform,
    pub(crate) codec: Codec,
    pub(crate) method: Method,
    /// Oodle's, for the configuration that the project packages.
    pub(crate) level: i32,
    /// The key that gives `level`.
    #[serde(skip)]
    pub(crate) level_key: &'static str,
    /// Set if textures are encoded with rate-distortion optimisation.
    pub(crate) rdo_lambda: Option<u32>,
    pub(crate) uses_io_store: bool,
    pub(crate) shader_formats: BTreeSet<ShaderFormat>,
    pub(crate) features: BTreeSet<Feature>,
    /// The enabled plugins of the engine, of those whose content ships unasked.
    pub(crate) plugins: BTreeSet<String>,
    pub(crate) skips_editor_content: bool,
    /// The `InternationalizationPreset`, in lower case.
    pub(crate) icu: String,
}

impl Setup {
    /// Without a project, the settings of a new one.
    pub(crate) fn read(project: Option<&Project>, platform: Platform, job: &Job) -> Self {
        let no_descriptor = Descriptor::default();
        let descriptor = project.map_or(&no_descriptor, Project::descriptor);
        let named_engine = descriptor.field("EngineAssociation").and_then(|engine| parse_version(engine.as_str()?));
        let config = |kind| Project::config_or_empty(project, kind, platform, job);
        let (game, engine_config) = (config("Game"), config("Engine"));
        let found_engine = named_engine.or_else(|| engine_of_start_map(project?, &engine_config));
        let engine = found_engine.unwrap_or(USUAL_ENGINE);
        let has_engine_config =
            project.is_some_and(|project| child(&project.config_folder(), "DefaultEngine.ini").exists());

        let is_ue5 = engine >= (5, 0);
        let packaging = |key| game.value(PACKAGING, key).unwrap_or_default().to_ascii_lowercase();
        let is_on = |key, default| flag(&game, PACKAGING, key).unwrap_or(default);
        let (level_key, default_level) = match &*packaging("BuildConfiguration") {
            "ppbc_shipping" if is_on("ForDistribution", false) => ("PackageCompressionLevel_Distribution", 7),
            "ppbc_shipping" | "ppbc_test" => ("PackageCompressionLevel_TestShipping", 5),
            _ => ("PackageCompressionLevel_DebugDevelopment", 4),
        };
        let uses_pak = is_on("UsePakFile", true) || is_on("bUseIoStore", false);
        let lambda = engine_config.value(ENCODING, "FinalRDOLambda").and_then(|lambda| lambda.parse().ok());
        let uses_rdo = flag(&engine_config, ENCODING, "bFinalUsesRDO") == Some(true);
        let is_enabled =
            |(_, key, default): &(Feature, &str, bool)| flag(&engine_config, RENDERER, key).unwrap_or(*default);
        Self {
            engine,
            names_engine: named_engine.is_some(),
            assumes_engine: found_engine.is_none(),
            platform,
            codec: match &*packaging("PackageCompressionFormat") {
                _ if !(uses_pak && is_on("bCompressed", is_ue5)) => Codec::Off,
                "none" => Codec::Off,
                "" if engine >= (4, 27) => Codec::Oodle,
                format if format.starts_with("oodle") => Codec::Oodle,
                _ => Codec::Zlib,
            },
            method: match &*packaging("PackageCompressionMethod") {
                "selkie" => Method::Selkie,
                "mermaid" => Method::Mermaid,
                "leviathan" => Method::Leviathan,
                _ => Method::Kraken,
            },
            level: packaging(level_key).parse().unwrap_or(default_level),
            level_key,
            rdo_lambda: uses_rdo.then(|| lambda.unwrap_or(DEFAULT_RDO_LAMBDA)),
            uses_io_store: uses_pak && is_on("bUseIoStore", is_ue5),
            shader_formats: shader_formats(has_engine_config.then_some(&*engine_config), platform, engine),
            features: FEATURES.into_iter().filter(is_enabled).map(|(feature, ..)| feature).collect(),
            plugins: enabled_plugins(descriptor),
            skips_editor_content: is_on("bSkipEditorContent", false),
            icu: packaging("InternationalizationPreset"),
        }
    }

    /// Such as `Oodle Kraken at level 4`.
    pub(crate) fn compression_label(&self) -> String {
        let codec = match self.codec {
            Codec::Off => return "no package compression".into(),
            Codec::Zlib => "Zlib".into(),
            Codec::Oodle => format!("Oodle {:?} at level {}", self.method, self.level),
        };
        match self.rdo_lambda {
            Some(lambda) => format!("{codec}, and texture RDO at lambda {lambda}"),
            None => codec,
        }
    }
}

/// A console variable is as often a number as a word.
fn flag(config: &Config, section: &str, key: &str) -> Option<bool> {
    let value = config.value(section, key)?;
    ini::parse_bool(&value).or_else(|| Some(value.parse::<i32>().ok()? != 0))
}

/// For an engine that was built from source, which a project names only by an id.
fn engine_of_start_map(project: &Project, config: &Config) -> Option<EngineVersion> {
    let file_version = |key| {
        let map = config.value("/Script/EngineSettings.GameMapsSettings", key)?;
        let file = project.package_file(map.split('.').next()?)?;
        Some(Package::open(&file).ok()?.versions().ue5)
    };
    let newest = ["GameDefaultMap", "EditorStartupMap"].into_iter().filter_map(file_version).max()?;
    FILE_VERSIONS.iter().rfind(|(first, _)| *first <= newest).map(|(_, engine)| *engine)
}

/// A project with no config at all is taken to have that of a new one.
fn shader_formats(config: Option<&Config>, platform: Platform, engine: EngineVersion) -> BTreeSet<ShaderFormat> {
    let lists: &[_] = match platform {
        Platform::Android | Platform::Ios => return [ShaderFormat::Mobile].into(),
        Platform::Mac => return [ShaderFormat::Metal].into(),
        Platform::Linux => &[(LINUX, "TargetedRHIs")],
        Platform::Windows => &[
            (WINDOWS, "TargetedRHIs"),
            (WINDOWS, "D3D11TargetedShaderFormats"),
            (WINDOWS, "D3D12TargetedShaderFormats"),
            (WINDOWS, "VulkanTargetedShaderFormats"),
        ],
    };
    let Some(config) = config else {
        return match platform {
            Platform::Linux => [ShaderFormat::VulkanSm5].into(),
            _ if engine >= (5, 2) => [ShaderFormat::Sm5, ShaderFormat::Sm6].into(),
            _ => [ShaderFormat::Sm5].into(),
        };
    };
    let format = |name: &str| match &*ini::unquote(name).to_ascii_uppercase() {
        "PCD3D_SM5" => Some(ShaderFormat::Sm5),
        "PCD3D_SM6" => Some(ShaderFormat::Sm6),
        "SF_VULKAN_SM5" => Some(ShaderFormat::VulkanSm5),
        "SF_VULKAN_SM6" => Some(ShaderFormat::VulkanSm6),
        name => name.contains("ES31").then_some(ShaderFormat::Mobile),
    };
    lists.iter().flat_map(|(section, key)| config.values(section, key)).filter_map(format).collect()
}

fn enabled_plugins(descriptor: &Descriptor) -> BTreeSet<String> {
    let has_defaults = descriptor.flag("DisableEnginePluginsByDefault") != Some(true);
    let mut enabled = BTreeSet::new();
    for (name, is_default) in PLUGINS {
        let listed = descriptor.plugins().filter(|(listed, _)| listed.eq_ignore_ascii_case(name)).last();
        if listed.map(|(_, is_on)| is_on).unwrap_or(is_default && has_defaults) {
            enabled.insert(name.to_owned());
        }
    }
    enabled
}
