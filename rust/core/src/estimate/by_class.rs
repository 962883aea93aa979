//! The cooked size of a package that has no model of its own, from its class and the sizes in its header.

/// The parts of an uncooked package after its header, which is mostly thumbnails and editor data.
#[derive(Clone, Copy)]
pub(super) struct Parts {
    export_bytes: u64,
    bulk_bytes: u64,
}

impl Parts {
    pub(super) fn new(file_bytes: u64, header_bytes: u64, export_bytes: u64) -> Self {
        Self { export_bytes, bulk_bytes: file_bytes.saturating_sub(header_bytes + export_bytes) }
    }
}

pub(super) fn cooked_bytes(class: &str, parts: Parts) -> u64 {
    // Fixed bytes, and the shares of the export data and the bulk data that survive the cook.
    let (fixed, export_share, bulk_share) = match class {
        // Fitted to real Windows cooks; docs/estimates.md has their error.
        "Blueprint" => (900.0, 0.16, 0.0),
        "WidgetBlueprint" => (1200.0, 0.17, 0.0),
        "AnimBlueprint" | "PhysicsAsset" => (2000.0, 0.09, 0.0),
        "ControlRigBlueprint" | "UserDefinedStruct" => (200.0, 0.25, 0.0),
        "AnimSequence" => (500.0, 0.08, 0.08),
        "Material" => (15_000.0, 0.67, 0.0),
        "MaterialInstanceConstant" => (10_500.0, 0.0, 0.0),
        "MaterialFunction" => (330.0, 0.0, 0.0),
        "NiagaraSystem" => (1000.0, 0.067, 0.0),
        // Not fitted. Sound is compressed about sevenfold, a skeletal mesh loses its import data, and fonts and
        // lighting are plain bytes.
        "SoundWave" => (1000.0, 0.0, 0.15),
        "SkeletalMesh" => (2000.0, 0.3, 0.3),
        "FontFace" | "MapBuildDataRegistry" => (220.0, 1.0, 1.0),
        // Tagged properties lose their tags, and bulk data is taken to ship as it is.
        _ => (220.0, 0.5, 1.0),
    };
    (fixed + export_share * parts.export_bytes as f64 + bulk_share * parts.bulk_bytes as f64) as u64
}
