//! What could be saved, in the audit's own basis.

use std::cmp::Reverse;

use serde::Serialize;

use super::Findings;
use super::duplicates::{self, Duplicates};
use super::ledger::Ledger;
use crate::Size;
use crate::builds::Waste;
use crate::maps::{Basis, Weighing};
use crate::meshes::LodReport;
use crate::size::sum;
use crate::textures::{TextureReport, WinKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum SavingKind {
    Texture,
    TextureWaste,
    Mesh,
    Duplicate,
    ChunkCopies,
    Patched,
    Unreached,
}

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Saving {
    pub kind: SavingKind,
    pub title: String,
    pub bytes: u64,
    pub assets: usize,
    pub measured: bool,
    /// False for what a person must look into before it can be called a saving.
    pub counted: bool,
    /// Sentences.
    pub advice: String,
}

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct AssetSaving {
    pub package: String,
    pub kind: SavingKind,
    pub bytes: u64,
    pub detail: String,
}

pub(super) struct Savings {
    pub(super) by_kind: Vec<Saving>,
    pub(super) by_asset: Vec<AssetSaving>,
    pub(super) duplicates: Vec<Duplicates>,
    pub(super) notes: Vec<String>,
}

/// Each kind, its title around the count, the noun's singular and plural, and how the saving is made.
const COUNTED_KINDS: [(SavingKind, &str, [&str; 2], &str); 4] = [
    (SavingKind::Texture, "Reduce", ["texture", "textures"], "A plan does this, and the plugin can undo it."),
    (
        SavingKind::TextureWaste,
        "Cut waste in",
        ["texture", "textures"],
        "Unused alpha, no compression or one colour. By hand.",
    ),
    (SavingKind::Mesh, "Lighten", ["mesh", "meshes"], "A plan does this, and the plugin can undo it."),
    (SavingKind::Duplicate, "Merge away", ["duplicate", "duplicates"], "By hand, with Replace References."),
];

impl Savings {
    /// What a plan can do claims first, so that its figure holds whether or not the rest is done by hand.
    pub(super) fn rank(weighing: &Weighing, findings: &Findings) -> Self {
        let mut ledger = Ledger::new(weighing);
        findings.textures.inspect(|textures| claim_textures(&mut ledger, textures));
        findings.meshes.inspect(|meshes| claim_meshes(&mut ledger, meshes));
        let duplicates = duplicates::claim(&mut ledger, findings);

        let mut by_kind = counted_kinds(&ledger.counted, weighing.report().measured);
        by_kind.extend(findings.waste.into_iter().flat_map(build_overhead));
        by_kind.extend(unreferenced(&ledger, weighing));
        by_kind.sort_by_key(|saving| Reverse(saving.bytes));
        let notes = notes(&ledger, weighing, findings);
        let mut by_asset = ledger.counted;
        by_asset.sort_by_key(|saving| Reverse(saving.bytes));
        Self { by_kind, by_asset, duplicates, notes }
    }
}

fn claim_textures(ledger: &mut Ledger, report: &TextureReport) {
    for texture in report.textures.iter().filter(|texture| texture.is_reduced()) {
        let (from, to) = ((texture.width, texture.height), (texture.new_width, texture.new_height));
        let detail = format!("Reduce it from {}x{} to {}x{}.", from.0, from.1, to.0, to.1);
        ledger.claim_cooked(&texture.name, SavingKind::Texture, texture.saved_bytes(), texture.bytes, detail);
    }
    let estimates: rustc_hash::FxHashMap<_, _> = report.textures.iter().map(|row| (&row.name, row.bytes)).collect();
    for win in report.free_wins.iter().filter(|win| !matches!(win.kind, WinKind::Duplicate | WinKind::OversizedSource))
    {
        let Some((name, &estimate)) = win.textures.first().and_then(|name| estimates.get_key_value(name)) else {
            continue;
        };
        ledger.claim_cooked(name, SavingKind::TextureWaste, win.bytes, estimate, win.advice.clone());
    }
}

fn claim_meshes(ledger: &mut Ledger, report: &LodReport) {
    for mesh in report.meshes.iter().filter(|mesh| mesh.new_bytes < mesh.bytes) {
        let saved = mesh.bytes - mesh.new_bytes;
        ledger.claim_cooked(&mesh.name, SavingKind::Mesh, saved, mesh.bytes, mesh.reason.clone());
    }
}

fn counted_kinds(claims: &[AssetSaving], is_measured: bool) -> Vec<Saving> {
    let is_whole_packages = claims.iter().all(|claim| claim.kind == SavingKind::Duplicate);
    let saving = |(kind, verb, nouns, advice): (_, &str, [&str; 2], &str)| {
        let sizes: Vec<_> = claims.iter().filter(|claim| claim.kind == kind).map(|claim| claim.bytes).collect();
        let assets = sizes.len();
        (assets > 0).then(|| Saving {
            kind,
            title: format!("{verb} {assets} {}", nouns[usize::from(assets > 1)]),
            bytes: sum(sizes),
            assets,
            measured: is_measured && is_whole_packages,
            counted: true,
            advice: advice.into(),
        })
    };
    COUNTED_KINDS.into_iter().filter_map(saving).collect()
}

/// These bytes belong to no package, so nothing else can have claimed them.
fn build_overhead(waste: &Waste) -> impl Iterator<Item = Saving> {
    let saving = |kind, title: &str, bytes, assets, advice: &str| Saving {
        kind,
        title: title.into(),
        bytes,
        assets,
        measured: true,
        counted: true,
        advice: advice.into(),
    };
    let copied_bytes = sum(waste.copies.iter().map(|copies| copies.wasted_bytes));
    let copied = waste.copies.iter().map(|copies| copies.packages.len()).sum();
    let how = "The list command on the build suggests a shared chunk for each.";
    let savings = [
        saving(SavingKind::ChunkCopies, "Store once what several chunks hold", copied_bytes, copied, how),
        saving(
            SavingKind::Patched,
            "Drop what patches have replaced",
            waste.dead_bytes,
            0,
            "A full release does this.",
        ),
    ];
    savings.into_iter().filter(|saving| saving.bytes > 0)
}

fn unreferenced(ledger: &Ledger, weighing: &Weighing) -> Option<Saving> {
    let ids = weighing.packages().map(|(id, _)| id).filter(|&id| ledger.is_unreferenced(id));
    let sizes: Vec<_> = ids.map(|id| ledger.uncounted(id)).collect();
    let (assets, bytes) = (sizes.len(), sum(sizes));
    let doubt = match weighing.report().basis {
        Basis::Shipped => "they are in the build, but code may load them by name",
        _ => "they may not ship at all, or code may load them by name",
    };
    (bytes > 0).then(|| Saving {
        kind: SavingKind::Unreached,
        title: format!("Review {assets} {} with no reference found", if assets == 1 { "asset" } else { "assets" }),
        bytes,
        assets,
        measured: weighing.report().measured,
        counted: false,
        advice: format!("Not counted as a saving: {doubt}."),
    })
}

fn notes(ledger: &Ledger, weighing: &Weighing, findings: &Findings) -> Vec<String> {
    let meshes = findings.meshes.into_iter().flat_map(|report| &report.meshes);
    let shipping = meshes.filter(|mesh| ledger.find(&mesh.name).is_some_and(|id| ledger.ships(id)));
    let added = sum(shipping.map(|mesh| mesh.new_bytes.saturating_sub(mesh.bytes)));
    let has_proposals = findings.textures.is_some() || findings.meshes.is_some();
    let notes = [
        (!has_proposals, "Textures and meshes were not examined. The audit command on the project does that.".into()),
        (
            has_proposals && weighing.report().basis == Basis::Source,
            "Reductions leave source files as they are, so they are only ranked on the other bases.".into(),
        ),
        (
            ledger.doubtful_bytes > 0,
            format!(
                "If the assets with no reference do ship, the same changes save {} more.",
                Size(ledger.doubtful_bytes)
            ),
        ),
        (added > 0, format!("The proposed LODs draw faster, but add an estimated {} of cooked bytes.", Size(added))),
    ];
    notes.into_iter().filter(|(applies, _)| *applies).map(|(_, note)| note).collect()
}
