//! What the page's scripts are given.

use serde::Serialize;

use super::columns::AssetColumns;
use super::proposals::Proposals;
use super::sharing::Sharing;
use crate::audit::{Audit, Overlap};
use crate::maps::{Basis, PackageOrder, Placements};
use crate::meshes::MeshRow;
use crate::textures::Texture;
use crate::{Job, Problem, Result};

/// How many of a map's meshes are listed with Nanite, and how many without.
const PLACED_MESHES: usize = 8;

#[derive(Serialize)]
struct Placed {
    #[serde(flatten)]
    placements: Placements,
    sentence: String,
}

#[derive(Serialize)]
pub(super) struct PageData<'a> {
    audit: &'a Audit<'a>,
    /// The basis in a few words, and in a sentence.
    caption: String,
    meaning: &'static str,
    /// What the cook leaves out, in a sentence.
    not_cooked: Option<String>,
    assets: AssetColumns<'a>,
    /// Each compared map's position among the assets.
    map_assets: Vec<u32>,
    sharing: Sharing,
    /// For each compared map that the project has.
    placed: Vec<Option<Placed>>,
    textures: Option<Proposals<&'a Texture>>,
    meshes: Option<Proposals<MeshRow>>,
    /// For adding up the choices that the reader ticks.
    overlaps: &'a [Overlap],
    problems: Vec<Problem>,
}

impl<'a> PageData<'a> {
    pub(super) fn new(audit: &'a Audit, pictures: usize, job: &Job) -> Result<Self> {
        let (weighing, findings) = (audit.weighing, audit.findings);
        let order = PackageOrder::of(weighing);
        let mut caption = audit.costs.basis_label();
        caption[..1].make_ascii_uppercase();
        let scene = weighing.scene(job)?;
        let placed = weighing.placements_in(&scene, PLACED_MESHES, job)?;
        let with_sentence = |placements: Placements| Placed { sentence: placements.sentence(), placements };
        let tally = scene.tally_of_all();
        let instances = |mesh: &str| tally.instances(weighing.catalog().find(mesh)?);
        Ok(Self {
            audit,
            caption,
            meaning: meaning(audit.costs.basis),
            not_cooked: audit.costs.not_cooked_sentence(),
            assets: AssetColumns::new(weighing, &order),
            map_assets: order.maps().collect(),
            sharing: Sharing::of(weighing),
            placed: placed.into_iter().map(|placements| placements.map(with_sentence)).collect(),
            textures: findings.textures.map(|report| Proposals::of_textures(report, pictures, job)).transpose()?,
            meshes: findings.meshes.map(|report| Proposals::of_meshes(report, instances, pictures, job)).transpose()?,
            overlaps: &audit.overlaps,
            problems: job.problems(),
        })
    }
}

fn meaning(basis: Basis) -> &'static str {
    match basis {
        Basis::Source => "Source bytes are the files in the project. They are exact, but not what ships.",
        Basis::Cooked => "Cooked bytes are what the engine makes of each asset, before the build is compressed.",
        Basis::Memory => "Memory bytes are what each asset takes when it is loaded with every mip.",
        Basis::Shipped => "Shipped bytes are what each asset takes on disk in the packaged build.",
    }
}
