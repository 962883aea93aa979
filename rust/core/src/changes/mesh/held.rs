//! A static mesh as the editor holds it, of which no more is read than is asked for.

use crate::Result;
use crate::changes::workbench::refusal;
use crate::changes::{Workbench, editor_fault};
use crate::editor::EditorMesh;
use crate::geometry::Mesh;
use crate::meshes::{
    Facts, LodFacts, Look, Mark, Materials, MeshDetails, MeshPart, MeshState, SlotMaterial, Surface, USAGE_FLAG,
    highest_override, source_hash, stored_materials,
};

/// In the order of `EBlendMode`. The rest are kinds of translucency.
const BLEND_MODES: [&str; 5] =
    ["BLEND_Opaque", "BLEND_Masked", "BLEND_Translucent", "BLEND_Additive", "BLEND_Modulate"];

pub(super) struct HeldMesh<'a> {
    package: &'a str,
    bench: &'a Workbench<'a>,
    /// Its counts are 0 until the geometry is read.
    pub(super) state: MeshState,
    pub(super) facts: Facts,
    slots: Vec<SlotMaterial>,
    /// An editor that cannot describe a mesh gives its geometry unasked.
    given: Option<Mesh>,
}

/// The numbers of the LODs that Cookweight made for another LOD 0 than the mesh has now, saved or not.
///
/// It reads no geometry unless a LOD has our mark.
pub(crate) fn stale_lods(package: &str, bench: &Workbench) -> Result<Vec<u32>> {
    let Some((mesh, details)) = describe(package, MeshPart::Settings, bench)? else { return Ok(Vec::new()) };
    let mut held = HeldMesh::described(package, mesh, details, bench);
    held.check_marks(false)?;
    Ok(held.facts.stale_lods(&held.state).into_iter().map(|(number, _)| number).collect())
}

impl<'a> HeldMesh<'a> {
    pub(super) fn read(package: &'a str, bench: &'a Workbench<'a>) -> Result<Self> {
        if let Some((mesh, details)) = describe(package, MeshPart::Settings, bench)? {
            return Ok(Self::described(package, mesh, details, bench));
        }
        let (state, geometry) = bench.editor()?.read_mesh(package).map_err(editor_fault(package))?.into_parts();
        Ok(Self { package, bench, state, facts: Facts::named(package), slots: Vec::new(), given: Some(geometry) })
    }

    fn described(package: &'a str, mesh: EditorMesh, details: MeshDetails, bench: &'a Workbench<'a>) -> Self {
        let (state, _) = mesh.into_parts();
        let mut facts = Facts::named(package);
        (facts.can_mark, facts.generated_lightmap) = (true, details.generated_lightmap);
        for lod in &details.lods {
            facts.lods.push(LodFacts { mark: Mark::parse(&lod.import_file), keep_share: lod.keep_share });
        }
        Self { package, bench, state, facts, slots: details.materials, given: None }
    }

    /// Finds out whether its marks still hold. That of LOD 0 is looked at only `with_base`.
    pub(super) fn check_marks(&mut self, with_base: bool) -> Result<()> {
        if self.facts.has_marked_lods() || (with_base && self.facts.base_mark().is_some()) {
            self.facts.source_hash = self.source_hash()?;
        }
        if !self.facts.stale_lods(&self.state).is_empty() {
            self.count_lod_triangles()?;
        }
        Ok(())
    }

    /// `None` if the editor gives no sound geometry.
    pub(super) fn source_hash(&self) -> Result<Option<u64>> {
        let stored = describe(self.package, MeshPart::Stored, self.bench)?.map(|(mesh, _)| mesh.geometry);
        Ok(stored.filter(|mesh| mesh.validate().is_ok()).map(|mesh| source_hash(&mesh)))
    }

    pub(super) fn count_lod_triangles(&mut self) -> Result<()> {
        if self.state.lods.iter().any(|lod| lod.has_source && lod.triangles == 0)
            && let Some((mesh, _)) = describe(self.package, MeshPart::LodTriangles, self.bench)?
        {
            self.state.lods = mesh.lods;
        }
        Ok(())
    }

    /// Whether the geometry is here already, so that using it costs nothing.
    pub(super) fn has_geometry(&self) -> bool {
        self.given.is_some()
    }

    /// What LODs are made from. `None` for an editor that cannot give geometry.
    pub(super) fn take_geometry(&mut self) -> Result<Option<Mesh>> {
        let geometry = match self.given.take() {
            Some(geometry) => Some(geometry),
            None => describe(self.package, MeshPart::Built, self.bench)?.map(|(mesh, _)| mesh.into_parts().1),
        };
        let geometry = geometry.filter(|geometry| !geometry.positions.is_empty());
        if let Some(geometry) = &geometry {
            (self.state.triangles, self.state.vertices) = (geometry.triangles.len() as u32, 0);
            self.state.uv_channels = geometry.uvs.len() as u32;
        }
        Ok(geometry)
    }

    pub(super) fn require_geometry(&mut self) -> Result<Mesh> {
        let next_step = "Use the C++ plugin, or make the plan with the engine's reducer.";
        self.take_geometry()?
            .ok_or_else(|| refusal(self.package, "this editor cannot give or take geometry", next_step))
    }

    /// The settings that name a LOD by its number, and the size of its lightmap.
    pub(super) fn read_lod_settings(&mut self) -> Result<()> {
        if !self.facts.can_mark {
            return Ok(());
        }
        let names = ["MinLOD", "QualityLevelMinLOD", "LODForCollision", "LightMapResolution"];
        let [by_platform, by_quality, collision, resolution] = self.properties(self.package, names)?;
        self.facts.min_lod = highest_override(&by_platform).max(highest_override(&by_quality));
        self.facts.collision_lod = highest_override(&collision);
        self.facts.lightmap_resolution = resolution.parse().ok();
        Ok(())
    }

    /// As they are saved, since the editor mends a material in memory only. It is asked about those we cannot read.
    pub(super) fn surfaces(&self, materials: &Materials) -> Result<Vec<Surface>> {
        if !self.facts.can_mark {
            let stored = stored_materials(&self.bench.file_of(self.package)?);
            return Ok(materials.surfaces(stored.iter().map(String::as_str)));
        }
        let mut surfaces = materials.surfaces(self.slots.iter().map(|slot| &*slot.package));
        for surface in surfaces.iter_mut().filter(|surface| surface.look.is_err()) {
            let slot = self.slots.iter().find(|slot| slot.package == surface.package);
            if let Some(look) = slot.and_then(|slot| self.look_in_editor(slot)) {
                surface.look = Ok(look);
            }
        }
        Ok(surfaces)
    }

    fn look_in_editor(&self, slot: &SlotMaterial) -> Option<Look> {
        let names = ["MaterialDomain", "ShadingModel", "bIsSky", USAGE_FLAG];
        let [domain, shading_model, is_sky, usage] = self.properties(&slot.base_package, names).ok()?;
        (!domain.is_empty()).then(|| Look {
            base: slot.base_package.clone(),
            blend_mode: BLEND_MODES.get(slot.blend_mode as usize).copied().unwrap_or("BLEND_Translucent").into(),
            domain,
            shading_model,
            is_sky: is_sky.eq_ignore_ascii_case("True"),
            is_used_with_nanite: usage.eq_ignore_ascii_case("True"),
            moves_vertices: slot.has_position_offset,
        })
    }

    /// One that the asset lacks is empty.
    fn properties<const N: usize>(&self, package: &str, names: [&'static str; N]) -> Result<[String; N]> {
        let found = self.bench.editor()?.read_properties(package, names.into()).map_err(editor_fault(package))?;
        let value = |name| found.iter().find(|(found, _)| found == name).map(|(_, value)| value.clone());
        Ok(names.map(|name| value(name).unwrap_or_default()))
    }
}

fn describe(package: &str, part: MeshPart, bench: &Workbench) -> Result<Option<(EditorMesh, MeshDetails)>> {
    bench.editor()?.describe_mesh(package, part).map_err(editor_fault(package))
}
