//! How a mesh's materials draw it, each read through its parents.

mod motion;

use std::borrow::Cow;
use std::sync::Arc;

use cookweight_formats::asset::material::MaterialAsset;
use cookweight_formats::package::Package;
use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use crate::project::{Project, short_name};

/// Instances and redirectors between a slot and its base material. More than this is a loop.
const MAX_PARENTS: usize = 64;
/// The engine's stand-ins, which can draw any mesh.
const DEFAULT_MATERIALS: [&str; 2] =
    ["/Engine/EngineMaterials/WorldGridMaterial", "/Engine/EngineMaterials/DefaultMaterial"];

/// The material in one slot.
#[derive(Clone, Debug)]
pub(crate) struct Surface {
    pub(crate) package: String,
    /// The error is the package, its own or a parent's, that could not be read.
    pub(crate) look: Result<Look, String>,
}

/// A base material with its instances' overrides. Enum values are as Unreal names them.
#[derive(Clone, Debug)]
pub(crate) struct Look {
    pub(crate) base: String,
    pub(crate) blend_mode: String,
    pub(crate) domain: String,
    pub(crate) shading_model: String,
    pub(crate) is_sky: bool,
    pub(crate) is_used_with_nanite: bool,
    pub(crate) moves_vertices: bool,
}

/// A project's materials as they are saved, which is what a cook sees. Each is read once.
pub(crate) struct Materials<'a> {
    project: Option<Cow<'a, Project>>,
    /// By name in lower case. `None` for what is missing, unreadable or no material.
    assets: Mutex<FxHashMap<String, Option<Arc<MaterialAsset>>>>,
}

impl<'a> Materials<'a> {
    pub(crate) fn of(project: Option<Cow<'a, Project>>) -> Self {
        Self { project, assets: Mutex::default() }
    }

    pub(crate) fn project(&self) -> Option<&Project> {
        self.project.as_deref()
    }

    /// One for each different package, but none for the engine's default materials.
    pub(crate) fn surfaces<'p>(&self, packages: impl IntoIterator<Item = &'p str>) -> Vec<Surface> {
        let mut surfaces: Vec<Surface> = Vec::new();
        for package in packages {
            let is_default = DEFAULT_MATERIALS.iter().any(|default| default.eq_ignore_ascii_case(package));
            if !is_default && surfaces.iter().all(|surface| surface.package != package) {
                surfaces.push(Surface { package: package.into(), look: self.look(package) });
            }
        }
        surfaces
    }

    /// The nearest instance wins.
    fn look(&self, package: &str) -> Result<Look, String> {
        let mut package = package.to_owned();
        let (mut blend_mode, mut shading_model, mut switches) = (None, None, Vec::new());
        for _ in 0..MAX_PARENTS {
            match self.asset(&package).as_deref() {
                Some(MaterialAsset::Moved(target)) => package.clone_from(target),
                Some(MaterialAsset::Instance(instance)) => {
                    blend_mode = blend_mode.or_else(|| instance.blend_mode.clone());
                    shading_model = shading_model.or_else(|| instance.shading_model.clone());
                    switches.extend(instance.switches.iter().cloned());
                    package = instance.parent.clone().ok_or(package)?;
                }
                Some(MaterialAsset::Base(base)) => {
                    return Ok(Look {
                        base: package,
                        blend_mode: blend_mode.unwrap_or_else(|| base.blend_mode.clone()),
                        domain: base.domain.clone(),
                        shading_model: shading_model.unwrap_or_else(|| base.shading_model.clone()),
                        is_sky: base.is_sky,
                        is_used_with_nanite: base.is_used_with_nanite,
                        moves_vertices: motion::moves_vertices(base, &switches, self),
                    });
                }
                _ => break,
            }
        }
        Err(package)
    }

    fn asset(&self, package: &str) -> Option<Arc<MaterialAsset>> {
        let key = package.to_lowercase();
        if let Some(known) = self.assets.lock().get(&key) {
            return known.clone();
        }
        let asset = self.read(package).map(Arc::new);
        self.assets.lock().insert(key, asset.clone());
        asset
    }

    fn read(&self, package: &str) -> Option<MaterialAsset> {
        let file = self.project()?.package_file(package)?;
        Package::open(&file).ok()?.material_asset(short_name(package)).ok()?
    }
}
