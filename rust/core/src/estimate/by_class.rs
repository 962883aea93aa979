//! The cooked size of a package that has no model of its own, from its class and the sizes in its header.

use crate::catalog::Estimate;

/// The parts of an uncooked package after its header, which is mostly thumbnails and editor data.
#[derive(Clone, Copy)]
pub(super) struct Parts {
    export_bytes: u64,
    pub(super) bulk_bytes: u64,
}

impl Parts {
    pub(super) fn new(file_bytes: u64, header_bytes: u64, export_bytes: u64) -> Self {
        Self { export_bytes, bulk_bytes: file_bytes.saturating_sub(header_bytes + export_bytes) }
    }
}

/// `has_shaders` is whether it is a material instance with static parameters, and so with shader maps of its own.
pub(super) fn material_instance(has_shaders: bool) -> Estimate {
    Estimate::same(if has_shaders { 25_000 } else { 4000 }).revised(true)
}

pub(super) fn estimate(class: &str, parts: Parts) -> Estimate {
    // Fixed bytes, and the shares of the export data and the bulk data that survive the cook.
    let (fixed, export_share, bulk_share) = match class {
        // Fitted to real Windows cooks; docs/estimates.md has their error.
        "Blueprint" => (900.0, 0.16, 0.0),
        "WidgetBlueprint" => (1200.0, 0.17, 0.0),
        "AnimBlueprint" | "PhysicsAsset" => (2000.0, 0.09, 0.0),
        "UserDefinedStruct" => (200.0, 0.25, 0.0),
        "ControlRigBlueprint" | "PaperTileMap" => (200.0, 0.14, 0.0),
        "PaperTileSet" => (200.0, 0.05, 0.0),
        "AnimSequence" => (500.0, 0.08, 0.08),
        "Material" => (15_000.0, 0.67, 0.0),
        "MaterialInstanceConstant" => (10_500.0, 0.0, 0.0),
        "MaterialFunction" => (330.0, 0.0, 0.0),
        "NiagaraSystem" => (1000.0, 0.067, 0.0),
        // Fonts are plain bytes. The rest are for packages whose objects cannot be read.
        "SoundWave" => (1000.0, 0.0, 0.15),
        "SkeletalMesh" => (2000.0, 0.3, 0.3),
        "FontFace" | "MapBuildDataRegistry" => (220.0, 1.0, 1.0),
        // Tagged properties lose their tags, and bulk data is taken to ship as it is.
        _ => (220.0, 0.5, 1.0),
    };
    let bytes = fixed + export_share * parts.export_bytes as f64 + bulk_share * parts.bulk_bytes as f64;
    Estimate::same(bytes as u64).revised(matches!(class, "ControlRigBlueprint" | "PaperTileMap" | "PaperTileSet"))
}
