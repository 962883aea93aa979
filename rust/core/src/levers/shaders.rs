//! Shader formats and renderer features, set against what the project uses.

use cookweight_formats::ini;
use cookweight_formats::package::Package;

use super::offer::ENGINE_INI;
use super::table::{NO_LUMEN, NO_MEGALIGHTS, NO_NANITE, NO_PATH_TRACING, NO_RAY_TRACING, NO_SM5, NO_SM6};
use super::{Claim, ConfigEdit, Evidence, Lever, Offer, Standing};
use crate::download::{Feature, Forecast, Setup, ShaderFormat};
use crate::meshes::STATIC_CLASS;
use crate::project::short_name;
use crate::size::sum;
use crate::words::counted;
use crate::{Platform, Result};

pub(super) const RENDERER: &str = "/Script/Engine.RendererSettings";
const WINDOWS: &str = "/Script/WindowsTargetPlatform.WindowsTargetSettings";
const DIRECTX_12: &str = "D3D12TargetedShaderFormats";
const FORMAT_LISTS: [&str; 3] = ["TargetedRHIs", "D3D11TargetedShaderFormats", DIRECTX_12];
const SM5: &str = "PCD3D_SM5";
const SM6: &str = "PCD3D_SM6";
/// A build's shaders are split by other games' proportions where its data is absent. This is the low end of that.
const CAUTION: f64 = 0.85;

/// Each feature, its lever, its name, and the console variable and value that turn it off.
const FEATURES: [(Feature, &Lever, &str, &str, &str); 5] = [
    (Feature::RayTracing, &NO_RAY_TRACING, "hardware ray tracing", "r.RayTracing", "False"),
    (Feature::PathTracing, &NO_PATH_TRACING, "the path tracer", "r.PathTracing", "False"),
    (Feature::Lumen, &NO_LUMEN, "Lumen", "r.Lumen.Supported", "0"),
    (Feature::Nanite, &NO_NANITE, "Nanite", "r.Nanite.ProjectEnabled", "False"),
    (Feature::MegaLights, &NO_MEGALIGHTS, "MegaLights", "r.MegaLights.Supported", "False"),
];

pub(super) fn offers(evidence: &Evidence) -> Result<Vec<Offer>> {
    let setup = &evidence.setup;
    if setup.platform != Platform::Windows || !setup.shader_formats.contains(&ShaderFormat::Sm6) {
        return Ok(Vec::new());
    }
    // Without the project, nothing says what it uses.
    let nanite_meshes = evidence.sources.project.map(|_| count_nanite_meshes(evidence)).transpose()?;
    let mut offers = vec![without_sm6(evidence, nanite_meshes)];
    if setup.shader_formats.contains(&ShaderFormat::Sm5) {
        offers.push(without_sm5(evidence));
    }
    if let Some(nanite_meshes) = nanite_meshes {
        offers.extend(unused_features(evidence, nanite_meshes));
    }
    Ok(offers)
}

fn count_nanite_meshes(evidence: &Evidence) -> Result<usize> {
    let catalog = evidence.weighing.catalog();
    let meshes: Vec<_> = catalog.ids().filter(|&id| catalog.class(id) == STATIC_CLASS && evidence.is_own(id)).collect();
    let is_nanite = |id, package: &Package| {
        Ok(package.tags(short_name(catalog.name(id)))?.get("NaniteEnabled").and_then(ini::parse_bool))
    };
    let found = catalog.read_again(&meshes, "Looking for Nanite", is_nanite, evidence.job)?;
    Ok(found.into_iter().filter(|(_, is_nanite)| is_nanite.flatten() == Some(true)).count())
}

fn has_virtual_shadows(evidence: &Evidence) -> bool {
    evidence.renderer_value("r.Shadow.Virtual.Enable").is_some_and(|value| value != 0)
}

fn without_sm6(evidence: &Evidence, nanite_meshes: Option<usize>) -> Offer {
    let mut varied = evidence.setup.clone();
    varied.shader_formats.remove(&ShaderFormat::Sm6);
    varied.shader_formats.insert(ShaderFormat::Sm5);
    let mut offer = without_format(&NO_SM6, "Shader Model 6", SM6, &varied, evidence);
    // DirectX 12 needs a format of its own to run on.
    offer.edits.push(ConfigEdit::add(ENGINE_INI, WINDOWS, DIRECTX_12, SM5));
    if let Some(meshes) = nanite_meshes {
        let mut used = Vec::new();
        if meshes > 0 {
            used.push(format!("Nanite on {}", counted(meshes, ["mesh", "meshes"])));
        }
        if has_virtual_shadows(evidence) {
            used.push("virtual shadow maps".into());
        }
        if evidence.setup.features.contains(&Feature::RayTracing) {
            used.push("ray tracing".into());
        }
        offer.warn(match used.is_empty() {
            true => "No static mesh or renderer setting of this project uses them.".into(),
            false => format!("This project uses {}.", used.join(" and ")),
        });
    }
    offer
}

fn without_sm5(evidence: &Evidence) -> Offer {
    let mut varied = evidence.setup.clone();
    varied.shader_formats.remove(&ShaderFormat::Sm5);
    let mut offer = without_format(&NO_SM5, "Shader Model 5", SM5, &varied, evidence);
    offer.edits.push(ConfigEdit::set(ENGINE_INI, WINDOWS, "DefaultGraphicsRHI", "DefaultGraphicsRHI_DX12"));
    offer
}

fn without_format(lever: &'static Lever, model: &str, format: &str, varied: &Setup, evidence: &Evidence) -> Offer {
    let mut offer = Offer::new(lever, format!("Stop compiling shaders for {model}"), Standing::Choice)
        .advising("Every shader ships once for each shader model.");
    let build = evidence.sources.build.filter(|_| evidence.weighing.predicted().is_none());
    let formats = build.map(|build| build.shader_formats()).unwrap_or_default();
    let measured = formats.iter().find(|built| built.name == format).and_then(|built| built.bytes);
    let keeps_the_rest = varied.shader_formats.is_subset(&evidence.setup.shader_formats);
    match build.zip(measured).filter(|_| keeps_the_rest) {
        Some((build, bytes)) => {
            offer.claims = evidence.claim_built_shaders(bytes as f64 / build.shader_bytes().max(1) as f64);
            offer.is_exact = true;
        }
        None => {
            (offer.claims, offer.range) = (modelled_claims(evidence, varied), [0.7, 1.15]);
            if build.is_some() {
                offer.standing = Standing::Unverified;
            }
        }
    }
    let lists_it = |key: &&str| {
        let listed = evidence.engine_config.values(WINDOWS, key);
        listed.into_iter().any(|value| ini::unquote(value).eq_ignore_ascii_case(format))
    };
    let mut lists: Vec<_> = FORMAT_LISTS.into_iter().filter(lists_it).collect();
    if lists.is_empty() {
        lists.push(if format == SM6 { DIRECTX_12 } else { FORMAT_LISTS[1] });
    }
    offer.edits = lists.into_iter().map(|key| ConfigEdit::remove(ENGINE_INI, WINDOWS, key, format)).collect();
    offer
}

fn unused_features(evidence: &Evidence, nanite_meshes: usize) -> Vec<Offer> {
    let has = |feature| evidence.setup.features.contains(&feature);
    let is_set_to_1 = |key| evidence.renderer_value(key) == Some(1);
    let mut offers = Vec::new();
    for (feature, lever, name, key, value) in FEATURES {
        let why = match feature {
            _ if !has(feature) => continue,
            Feature::RayTracing => "New projects turn it on, whether or not the game needs it.",
            Feature::PathTracing if has(Feature::RayTracing) => "It comes with ray tracing, and games seldom use it.",
            Feature::Lumen
                if !is_set_to_1("r.DynamicGlobalIlluminationMethod") && !is_set_to_1("r.ReflectionMethod") =>
            {
                "The project's settings use it neither for lighting nor for reflections."
            }
            Feature::Nanite if nanite_meshes == 0 && !has_virtual_shadows(evidence) => {
                "No static mesh that ships uses it."
            }
            Feature::MegaLights if !is_set_to_1("r.MegaLights.EnableForProject") => {
                "The project's settings do not use it."
            }
            _ => continue,
        };
        let mut varied = evidence.setup.clone();
        varied.features.remove(&feature);
        let mut offer = Offer::new(lever, format!("Leave out the shaders of {name}"), Standing::Unverified)
            .advising(format!("{why} The figure is one team's estimate for its own game."));
        (offer.claims, offer.range) = (modelled_claims(evidence, &varied), [0.3, 1.5]);
        offer.edits.push(ConfigEdit::set(ENGINE_INI, RENDERER, key, value));
        offers.push(offer);
    }
    offers
}

/// By the prediction's model of the engine's shaders. A build's shaders are taken to fall by the same share.
fn modelled_claims(evidence: &Evidence, varied: &Setup) -> Vec<Claim> {
    if let Some(forecast) = evidence.weighing.predicted() {
        return evidence.claim_lines(forecast, &evidence.setup, varied);
    }
    let model = Forecast::new(evidence.setup.clone(), std::iter::empty(), Vec::new());
    let shader_bytes = |setup| {
        let lines = model.overhead_under(setup);
        sum(lines.iter().filter(|line| line.id.starts_with("shaders:")).map(|line| line.bytes)) as f64
    };
    let share = 1.0 - shader_bytes(varied) / shader_bytes(&evidence.setup).max(1.0);
    evidence.claim_built_shaders(share.max(0.0) * CAUTION)
}
