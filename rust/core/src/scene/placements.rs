//! One map's placed triangles, mesh by mesh.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::path::Path;

use cookweight_formats::package::Package;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::tally::{Mesh, Tally};
use crate::catalog::{Catalog, PackageId};
use crate::project::short_name;
use crate::size::sum;
use crate::words::{counted, grouped};
use crate::{Job, Problem, Result};

/// How many packages a note names.
const NAMED_IN_A_NOTE: usize = 3;

/// What a map places, with its external actors, sublevels and level instances.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Placements {
    /// Every mesh that it places, those with most placed triangles first.
    #[serde(rename = "placements")]
    pub meshes: Vec<Placement>,
    /// How many different meshes it places, whether or not all are listed.
    #[serde(rename = "placed_meshes")]
    pub mesh_count: usize,
    /// The instances of all of them.
    #[serde(rename = "placed_instances")]
    pub instances: u64,
    /// Of the meshes without Nanite, with every instance at LOD 0.
    #[serde(rename = "placed_triangles")]
    pub triangles: u64,
    /// Of the meshes with Nanite, which draws far fewer.
    #[serde(rename = "placed_nanite_triangles")]
    pub nanite_triangles: u64,
    /// False when a package could not be read, so that the figures are lower bounds.
    #[serde(rename = "placements_complete")]
    pub complete: bool,
    /// The packages that could not be read.
    #[serde(rename = "placements_unreadable")]
    pub unreadable: Vec<String>,
    /// What the figures leave out, as sentences.
    #[serde(rename = "placement_notes")]
    pub notes: Vec<String>,
}

/// One mesh in one map.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Placement {
    /// Its package, or `package:object` for one that is stored inside another asset.
    pub mesh: String,
    /// How often it is placed.
    pub instances: u64,
    /// How many of those are hidden when the game starts.
    pub hidden: u64,
    /// Of one instance at LOD 0, or of Nanite's source. `None` if the mesh is absent or does not record them.
    pub triangles: Option<u64>,
    /// `instances` times `triangles`.
    pub placed_triangles: Option<u64>,
    /// Whether the mesh has Nanite on.
    pub nanite: bool,
}

#[derive(Clone, Copy, Default)]
struct MeshSize {
    triangles: Option<u64>,
    nanite: bool,
}

/// What the headers of the placed meshes say.
pub(crate) struct MeshSizes(FxHashMap<PackageId, std::result::Result<MeshSize, Problem>>);

impl MeshSizes {
    pub(super) fn read(catalog: &Catalog, meshes: BTreeSet<PackageId>, job: &Job) -> Result<Self> {
        let files: Vec<_> =
            meshes.into_iter().filter_map(|id| Some((id, catalog.entry(id).file.as_deref()?))).collect();
        let stage = job.stage("Reading placed meshes", files.len());
        let read_one = |&(id, file): &(PackageId, &Path)| {
            let size = mesh_size(file, short_name(catalog.name(id))).map_err(|error| Problem::unreadable(file, error));
            stage.advance(1).map(|()| (id, size))
        };
        files.par_iter().map(read_one).collect::<Result<_>>().map(Self)
    }
}

fn mesh_size(file: &Path, asset_name: &str) -> cookweight_formats::Result<MeshSize> {
    let tags = Package::open(file)?.tags(asset_name)?;
    // A mesh that was saved before it was built records 0.
    let count = |tag| tags.parse::<u64>(tag).filter(|&count| count > 0);
    let source = count("NaniteTriangles");
    let nanite = tags.get("NaniteEnabled").map_or(source.is_some(), |flag| flag.eq_ignore_ascii_case("true"));
    Ok(MeshSize { triangles: source.or(count("Triangles")), nanite })
}

impl Placements {
    pub(super) fn new(catalog: &Catalog, mut tally: Tally, sizes: &MeshSizes, job: &Job) -> Self {
        let mut meshes = Vec::with_capacity(tally.meshes.len());
        for (mesh, count) in &tally.meshes {
            let (name, size) = match mesh {
                Mesh::Other(name) => (&**name, MeshSize::default()),
                Mesh::Package(id) => {
                    let size = sizes.0.get(id).cloned().unwrap_or(Ok(MeshSize::default()));
                    let size = size.map_err(|problem| tally.unreadable.insert(*id, problem));
                    (catalog.name(*id), size.unwrap_or_default())
                }
            };
            meshes.push(Placement {
                mesh: name.into(),
                instances: count.instances,
                hidden: count.hidden,
                triangles: size.triangles,
                placed_triangles: size.triangles.map(|triangles| triangles.saturating_mul(count.instances)),
                nanite: size.nanite,
            });
        }
        let rank = |mesh: &Placement| Reverse((mesh.placed_triangles, mesh.instances));
        meshes.sort_unstable_by(|a, b| (rank(a), &a.mesh).cmp(&(rank(b), &b.mesh)));
        for problem in tally.problems() {
            job.log(problem.clone());
        }

        let triangles_where = |nanite: bool| {
            sum(meshes.iter().filter(|mesh| mesh.nanite == nanite).filter_map(|mesh| mesh.placed_triangles))
        };
        let mut unreadable: Vec<String> = tally.unreadable.keys().map(|&id| catalog.name(id).into()).collect();
        unreadable.sort_unstable();
        Self {
            mesh_count: meshes.len(),
            instances: sum(meshes.iter().map(|mesh| mesh.instances)),
            triangles: triangles_where(false),
            nanite_triangles: triangles_where(true),
            complete: unreadable.is_empty(),
            notes: notes(&meshes, &unreadable, &tally, job),
            unreadable,
            meshes,
        }
    }

    /// Keeps the first `most` meshes with Nanite, and as many without.
    pub(crate) fn heaviest(mut self, most: usize) -> Self {
        let mut seen = [0, 0];
        self.meshes.retain(|mesh| {
            seen[usize::from(mesh.nanite)] += 1;
            seen[usize::from(mesh.nanite)] <= most
        });
        self.meshes.shrink_to_fit();
        self
    }

    /// The totals, as a sentence.
    pub fn sentence(&self) -> String {
        if self.mesh_count == 0 {
            return if self.notes.is_empty() { "It places no mesh." } else { "No placed mesh was found." }.into();
        }
        let at_least = if self.complete { "" } else { "at least " };
        let instances = if self.instances == 1 { "instance" } else { "instances" };
        let meshes = counted(self.mesh_count, ["mesh", "meshes"]);
        let placed = format!("It places {at_least}{} {instances} of {meshes}", grouped(self.instances));
        let (plain, nanite) = (grouped(self.triangles), grouped(self.nanite_triangles));
        match (self.triangles, self.nanite_triangles) {
            (0, 0) => format!("{placed}."),
            (_, 0) => format!("{placed}: {plain} triangles at LOD 0."),
            (0, _) => format!("{placed}: {nanite} triangles in Nanite meshes."),
            _ => format!("{placed}: {plain} triangles at LOD 0, and {nanite} more in Nanite meshes."),
        }
    }
}

fn notes(meshes: &[Placement], unreadable: &[String], tally: &Tally, job: &Job) -> Vec<String> {
    let mut notes = Vec::new();
    if !unreadable.is_empty() {
        notes.push(format!("Not counted in full, since they could not be read: {}.", some_of(unreadable.iter())));
    }
    if !tally.absent.is_empty() {
        let names = some_of(tally.absent.iter());
        notes.push(format!(
            "These Blueprints or levels are not in the project, so their meshes may be missed: {names}."
        ));
    }
    if let unknown @ 1.. = meshes.iter().filter(|mesh| mesh.triangles.is_none()).count() {
        let meshes = counted(unknown, ["mesh", "meshes"]);
        notes.push(format!(
            "The totals lack the triangles of {meshes}, which the project does not hold or does not record."
        ));
    }
    if tally.meshes.keys().any(|mesh| matches!(mesh, Mesh::Other(name) if name.starts_with("/Engine/"))) {
        notes.push(format!("Give {} to count the triangles of the engine's meshes.", job.wording().option("Engine")));
    }
    if tally.empty_components > 0 {
        let components =
            counted(tally.empty_components as usize, ["instanced component is", "instanced components are"]);
        notes.push(format!("{components} saved empty. What code adds to them is not counted."));
    }
    notes
}

fn some_of<'a>(names: impl ExactSizeIterator<Item = &'a String>) -> String {
    let more = names.len().saturating_sub(NAMED_IN_A_NOTE);
    let named = names.take(NAMED_IN_A_NOTE).map(String::as_str).collect::<Vec<_>>().join(", ");
    if more == 0 { named } else { format!("{named} and {more} more") }
}
