//! The cooked size of a map, an external actor or a map's lighting, object by object.

use cookweight_formats::Result;
use cookweight_formats::asset::texture::is_texture_class;
use cookweight_formats::package::{Export, Package};

use super::Estimator;
use crate::meshes::{self, DistanceFields};

/// The package's header, and the world, level and settings that every map has.
const MAP_BYTES: f64 = 1400.0;
/// An object's rows in the header, and the share of its tagged properties that is left without the tags.
const OBJECT_BYTES: f64 = 105.0;
const PROPERTY_SHARE: f64 = 0.31;
/// A height of two bytes, and the physical material.
const HEIGHTFIELD_BYTES: f64 = 3.0;
/// Built geometry and collision, as a share of a mesh description: the median of ordinary static meshes.
const DESCRIPTION_SHARE: f64 = 0.5;
/// Each component of a level's brush geometry cooks its collision with all of the model's points.
const BRUSH_COLLISION_SHARE: f64 = 0.09;
/// No real cook with more components has been measured.
const MOST_BRUSH_COMPONENTS: f64 = 32.0;

enum Fate {
    Stripped,
    /// Arrays and native data, which cook to much the same size.
    Whole,
    Properties,
}

/// What is known only once every object of a package has been seen.
#[derive(Default)]
struct Tally {
    bytes: f64,
    landscape_textures: Vec<Export>,
    largest_model: f64,
    brush_components: f64,
    /// Whether the package's bulk data is the source of something whose cooked size is in `bytes`.
    is_bulk_source_art: bool,
}

impl Estimator<'_> {
    /// `class` is that of the package's asset.
    pub(super) fn level_bytes(&self, class: &str, package: &Package, bulk_bytes: u64) -> Result<u64> {
        let mut tally = Tally { bytes: if class == "World" { MAP_BYTES } else { 0.0 }, ..Tally::default() };
        let mut unread = package.file_bytes();
        for export in package.exports() {
            let export = export?;
            // Objects that overlap could have one file read any number of times.
            let overlap = || cookweight_formats::Error::Damaged("its objects are larger than the file".into());
            unread = unread.checked_sub(export.bytes()).ok_or_else(overlap)?;
            self.add_object(package, &export, &mut tally)?;
        }
        // Components share their textures.
        tally.landscape_textures.sort_unstable_by_key(Export::offset);
        tally.landscape_textures.dedup_by_key(|export| export.offset());
        for texture in &tally.landscape_textures {
            tally.bytes += self.textures.of_embedded(package, texture)? as f64;
        }
        tally.bytes += tally.largest_model * tally.brush_components.min(MOST_BRUSH_COMPONENTS) * BRUSH_COLLISION_SHARE;
        Ok((tally.bytes as u64).saturating_add(if tally.is_bulk_source_art { 0 } else { bulk_bytes }))
    }

    fn add_object(&self, package: &Package, export: &Export, tally: &mut Tally) -> Result<()> {
        let (class, size) = (package.class_of(export)?, export.bytes() as f64);
        match &*class {
            "LandscapeComponent" => tally.landscape_textures.extend(package.landscape_textures(export)?),
            "LandscapeHeightfieldCollisionComponent" => {
                tally.bytes += package.landscape_collision_heights(export)? as f64 * HEIGHTFIELD_BYTES;
            }
            "Model" => tally.largest_model = tally.largest_model.max(size),
            "ModelComponent" => tally.brush_components += 1.0,
            meshes::STATIC_CLASS => {
                tally.bytes += self.embedded_mesh_bytes(package, export)?;
                tally.is_bulk_source_art = true;
            }
            // A reflection capture is kept as a cube for mobile platforms alone.
            "TextureCube" if !self.is_mobile => tally.is_bulk_source_art = true,
            class if is_texture_class(class) => {
                // Those of a landscape count through its components, which leaves out the edit layers'.
                if !package.is_terrain_texture(export)? {
                    tally.bytes += self.textures.of_embedded(package, export)? as f64;
                }
                tally.is_bulk_source_art = true;
                return Ok(());
            }
            _ => {}
        }
        tally.bytes += match fate(&class) {
            Fate::Stripped => 0.0,
            Fate::Whole => OBJECT_BYTES + size,
            Fate::Properties => OBJECT_BYTES + size * PROPERTY_SHARE,
        };
        Ok(())
    }

    /// Such as an HLOD's, which has no tags.
    fn embedded_mesh_bytes(&self, package: &Package, export: &Export) -> Result<f64> {
        let mesh = package.static_mesh(export)?;
        let geometry: f64 = mesh.source_models.iter().map(|model| model.description_bytes() as f64).sum();
        // With no tags to go by, a silent project has the default of its engine.
        let has_fields = self.fields == DistanceFields::On
            || (self.fields == DistanceFields::Unstated && package.versions().ue5 > 0);
        let field = match (mesh.box_size, mesh.source_models.first()) {
            (Some(size), Some(base)) if has_fields => meshes::field_bytes(size, base.distance_field_scale.into()),
            _ => 0,
        };
        Ok(geometry * DESCRIPTION_SHARE + field as f64)
    }
}

fn fate(class: &str) -> Fate {
    match class {
        "MapBuildDataRegistry" | "Level" | "RecastNavMesh" | "NavigationDataChunkActor" | "BodySetup" | "Function" => {
            Fate::Whole
        }
        "MetaData"
        | "AssetImportData"
        | "Polys"
        | "BillboardComponent"
        | "ArrowComponent"
        | "BookMark"
        | "LevelScriptBlueprint"
        | "ActorFolder"
        | "WorldSettings"
        | "WorldThumbnailInfo"
        | "DrawSphereComponent"
        | "DrawFrustumComponent"
        | "WorldPartitionMiniMap"
        | "WorldPartitionHLODSourceActorsFromCell" => Fate::Stripped,
        _ if class.starts_with("K2Node") || class.starts_with("EdGraph") || class.ends_with("Builder") => {
            Fate::Stripped
        }
        _ if class.ends_with("InstancedStaticMeshComponent") => Fate::Whole,
        _ => Fate::Properties,
    }
}
