//! What measuring found of each asset, beyond its change. It is kept with a preview, for the Review action.

use rustc_hash::FxHashMap;

use crate::audit::Audit;
use crate::changes::Change;
use crate::maps::Basis;
use crate::meshes::LodReport;
use crate::textures::TextureReport;

#[derive(Clone, Copy, Default)]
pub(super) struct AssetFigures {
    /// 1 is the limit of what looks the same.
    pub(super) loss: Option<f64>,
    /// Of the coarsest LOD, as a share of the mesh's diagonal.
    pub(super) error: Option<f64>,
    /// In one instance.
    pub(super) triangles_saved: Option<u64>,
    /// How often the maps place it.
    pub(super) instances: Option<u64>,
    /// Predicted, after compression.
    pub(super) download_saved: Option<i64>,
}

#[derive(Default)]
pub(super) struct Figures {
    by_package: FxHashMap<String, AssetFigures>,
    /// Each asset that stays as it is, with the reason.
    pub(super) left_alone: Vec<(String, String)>,
}

impl Figures {
    pub(super) fn of(&self, package: &str) -> AssetFigures {
        self.by_package.get(package).copied().unwrap_or_default()
    }

    pub(super) fn with_textures(mut self, report: &TextureReport) -> Self {
        for row in &report.textures {
            if !row.is_reduced() && row.change().is_none() {
                self.left_alone.push((row.name.clone(), row.reason.clone()));
                continue;
            }
            let (loss, download_saved) = row.planned_effect();
            let figures = AssetFigures { loss, download_saved: Some(download_saved), ..AssetFigures::default() };
            self.by_package.insert(row.name.clone(), figures);
        }
        self
    }

    pub(super) fn with_meshes(mut self, report: &LodReport) -> Self {
        for row in &report.meshes {
            if row.change().is_none() {
                self.left_alone.push((row.name.clone(), row.reason.clone()));
                continue;
            }
            let error = row.base.iter().chain(&row.lods).map(|lod| lod.error).reduce(f64::max);
            let triangles_saved = Some(row.triangles_saved.into()).filter(|&saved| saved > 0);
            let figures = AssetFigures { error, triangles_saved, instances: row.instances, ..AssetFigures::default() };
            self.by_package.insert(row.name.clone(), figures);
        }
        self
    }

    /// An audit knows better what each asset takes off the download, since it knows what ships.
    pub(super) fn of_audit(audit: &Audit, changes: &[Change]) -> Self {
        let mut figures = Self::default();
        if let Some(textures) = audit.findings.textures {
            figures = figures.with_textures(textures);
        }
        if let Some(meshes) = audit.findings.meshes {
            figures = figures.with_meshes(meshes);
        }
        let mut saved: FxHashMap<&str, i64> = changes.iter().map(|change| (&*change.package, 0)).collect();
        figures.left_alone.retain(|(package, _)| !saved.contains_key(&**package));
        for saving in &audit.asset_savings {
            if let Some(bytes) = saved.get_mut(&*saving.package) {
                *bytes = bytes.saturating_add_unsigned(saving.bytes);
            }
        }
        for (package, bytes) in saved {
            let is_known = audit.saving_basis == Basis::Shipped && bytes > 0;
            figures.by_package.entry(package.into()).or_default().download_saved = is_known.then_some(bytes);
        }
        figures
    }
}
