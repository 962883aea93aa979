//! Who uses each texture of a project: which materials, through their functions and instances, and what else.
//!
//! It is always read from the whole project's files, so neither the front end nor the folder given can change it.

use std::ops::BitOr;
use std::sync::{Arc, OnceLock};
use std::thread;

use cookweight_formats::asset::material::Material;
use cookweight_formats::asset::texture::is_texture_class;
use cookweight_formats::package::Package;
use parking_lot::Mutex;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::scope::leads_to_textures;
use crate::catalog::{Catalog, Entry, Kind, PackageId};
use crate::project::{Project, short_name};
use crate::{Job, Result, Settings};

/// Real chains of instances are a few long, so a longer one is a loop.
const MAX_PARENTS: usize = 64;

/// The kinds of user that a texture has. With none, nothing that we can see uses it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Users(u8);

impl Users {
    const MASKED: Self = Self(1);
    const TRANSLUCENT: Self = Self(2);
    /// A material in any other blend mode, whose colour may show whatever alpha is.
    const SOLID: Self = Self(4);
    /// With one of those three: a material for meshes or decals.
    const SURFACE: Self = Self(8);
    /// A widget, a sprite, or a material for the interface.
    const INTERFACE: Self = Self(16);
    /// A material for something else, such as post-processing.
    const EFFECT: Self = Self(32);
    /// What is not a material, or one that could not be read. It may do anything with the texture.
    pub(super) const UNKNOWN: Self = Self(64);

    fn has_any(self, kinds: Self) -> bool {
        self.0 & kinds.0 != 0
    }

    /// Whether it has users, and each is a masked or translucent material.
    pub(super) fn hide_color_by_alpha(self) -> bool {
        self.has_any(Self::MASKED | Self::TRANSLUCENT) && !self.has_any(Self::SOLID | Self::UNKNOWN)
    }

    pub(super) fn include_masked(self) -> bool {
        self.has_any(Self::MASKED)
    }

    /// Whether some user may cut it out by its alpha, for all that is known.
    pub(super) fn may_clip(self) -> bool {
        self == Self::default() || self.has_any(Self::MASKED | Self::UNKNOWN)
    }

    /// Whether it has users, and each is a material for meshes or decals.
    pub(super) fn are_surfaces(self) -> bool {
        self.has_any(Self::SURFACE) && !self.has_any(Self::INTERFACE | Self::EFFECT | Self::UNKNOWN)
    }

    pub(super) fn include_interface(self) -> bool {
        self.has_any(Self::INTERFACE)
    }
}

impl BitOr for Users {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// Reads the project's headers when it is first asked, since a run may have no texture to measure.
#[derive(Debug)]
pub(super) struct UserIndex {
    project: Option<Project>,
    /// The caller's, until it is used.
    catalog: Mutex<Option<Arc<Catalog>>>,
    /// By the texture's package, in lower case. `None` if they cannot be known.
    users: OnceLock<Option<FxHashMap<String, Users>>>,
}

impl UserIndex {
    pub(super) fn new(project: Option<&Project>, catalog: Option<Arc<Catalog>>) -> Self {
        let catalog = catalog.filter(|catalog| is_of_files_alone(catalog));
        Self { project: project.cloned(), catalog: Mutex::new(catalog), users: OnceLock::new() }
    }

    pub(super) fn users_of(&self, package: &str, settings: &Settings, job: &Job) -> Result<Users> {
        let Some(project) = &self.project else { return Ok(Users::UNKNOWN) };
        let find_users = || {
            let (job, given) = (job.aside(), self.catalog.lock().take());
            let catalog = given.or_else(|| Catalog::scan(project, settings, &job).ok().map(Arc::new))?;
            read(&catalog, &job)
        };
        let users = self.users.get_or_init(|| on_threads_of_its_own(find_users)?);
        job.check_cancelled()?;
        Ok(users.as_ref().and_then(|users| users.get(&package.to_lowercase()).copied()).unwrap_or(Users::UNKNOWN))
    }
}

/// A build adds references of its own, and a package whose size could not be estimated may still give its references.
fn is_of_files_alone(catalog: &Catalog) -> bool {
    let differs = |entry: &Entry| entry.in_build.is_some() || (entry.is_unreadable && entry.estimate.is_some());
    !catalog.ids().any(|id| differs(catalog.entry(id)))
}

/// A worker that waited in its own pool would take up another texture, ask for its users, and wait for itself.
fn on_threads_of_its_own<T: Send>(work: impl FnOnce() -> T + Send) -> Option<T> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(rayon::current_num_threads()).build().ok()?;
    thread::scope(|scope| scope.spawn(|| pool.install(work)).join().ok())
}

/// A material, a function or a redirector.
#[derive(Default)]
struct Node {
    material: Option<Material>,
    /// With those that only the editor follows: a material's graph, and so its functions, are among them.
    references: Vec<PackageId>,
}

fn read(catalog: &Catalog, job: &Job) -> Option<FxHashMap<String, Users>> {
    // A package that cannot be read might use any texture.
    if catalog.ids().any(|id| catalog.entry(id).is_unreadable) {
        return None;
    }
    let ids: Vec<_> = catalog.ids().filter(|&id| leads_to_textures(catalog.class(id))).collect();
    let stage = job.stage("Reading materials", ids.len());
    let read_one = |&id: &PackageId| {
        stage.advance(1).ok()?;
        Some((id, read_node(catalog, id)?))
    };
    let nodes: FxHashMap<_, _> = ids.par_iter().map(read_one).collect::<Option<_>>()?;

    let users = spread(catalog, &nodes);
    let textures = catalog.ids().filter(|&id| is_texture_class(catalog.class(id)));
    Some(textures.map(|id| (catalog.name(id).to_lowercase(), users[id as usize])).collect())
}

fn read_node(catalog: &Catalog, id: PackageId) -> Option<Node> {
    let Some(file) = &catalog.entry(id).file else { return Some(Node::default()) };
    let package = Package::open(file).ok()?;
    let references = package.references().ok()?;
    let references = references.iter().filter_map(|reference| catalog.find(&reference.package));
    Some(Node {
        material: package.material(short_name(catalog.name(id))).ok().flatten(),
        references: references.filter(|&target| target != id).collect(),
    })
}

/// Hands each user's kind down to the textures that it reaches. An instance counts for all of its parents' textures.
fn spread(catalog: &Catalog, nodes: &FxHashMap<PackageId, Node>) -> Vec<Users> {
    let mut users = vec![Users::default(); catalog.ids().len()];
    for id in catalog.ids() {
        let class = catalog.class(id);
        if class.starts_with("MaterialFunction") || catalog.entry(id).kind == Kind::Redirector {
            continue;
        }
        let node = nodes.get(&id);
        let kind = match node {
            Some(_) => kind_of_material(catalog, nodes, id).unwrap_or(Users::UNKNOWN),
            None => kind_of_class(class),
        };
        let mut pending = catalog.graph().targets(id).to_vec();
        pending.extend(node.iter().flat_map(|node| &node.references));
        while let Some(target) = pending.pop() {
            // A mesh uses its material's textures only as that material does.
            let onward =
                nodes.get(&target).filter(|_| node.is_some() || catalog.entry(target).kind == Kind::Redirector);
            let known = &mut users[target as usize];
            if *known | kind != *known && (onward.is_some() || !nodes.contains_key(&target)) {
                *known = *known | kind;
                pending.extend(onward.iter().flat_map(|onward| &onward.references));
            }
        }
    }
    users
}

/// `None` if the chain of its parents cannot be followed to a material.
fn kind_of_material(catalog: &Catalog, nodes: &FxHashMap<PackageId, Node>, mut id: PackageId) -> Option<Users> {
    let mut nearest_override: Option<&str> = None;
    for _ in 0..MAX_PARENTS {
        let node = nodes.get(&id)?;
        id = match &node.material {
            Some(Material::Base { blend_mode, domain }) => {
                return Some(kind_of_blending(nearest_override.unwrap_or(blend_mode)) | kind_of_domain(domain));
            }
            Some(Material::Instance { blend_mode, parent }) => {
                nearest_override = nearest_override.or(blend_mode.as_deref());
                catalog.find(parent.as_ref()?)?
            }
            None if catalog.entry(id).kind == Kind::Redirector => *node.references.first()?,
            _ => return None,
        };
    }
    None
}

fn kind_of_blending(blend_mode: &str) -> Users {
    match blend_mode {
        "BLEND_Masked" => Users::MASKED,
        "BLEND_Translucent" | "BLEND_TranslucentGreyTransmittance" => Users::TRANSLUCENT,
        _ => Users::SOLID,
    }
}

fn kind_of_domain(domain: &str) -> Users {
    match domain {
        "MD_Surface" | "MD_DeferredDecal" => Users::SURFACE,
        "MD_UI" => Users::INTERFACE,
        _ => Users::EFFECT,
    }
}

fn kind_of_class(class: &str) -> Users {
    let is_interface = ["Widget", "Slate", "Paper", "Font"].iter().any(|start| class.starts_with(start));
    if is_interface { Users::INTERFACE | Users::UNKNOWN } else { Users::UNKNOWN }
}
