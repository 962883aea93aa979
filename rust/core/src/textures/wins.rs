//! Savings that need no smaller size: the changes of format that were measured, and what is left to do by hand.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use super::cost::{BuildRules, CostModel, is_in_blocks};
use super::properties::{TextureProperties, longest};
use super::{Status, TextureRow};
use crate::size::sum;

/// Where a texture wastes bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum WinKind {
    /// It has the pixels of another.
    Duplicate,
    /// It is one colour.
    SolidColor,
    /// It pays for an alpha that is the same everywhere.
    UnusedAlpha,
    /// It is not block-compressed.
    Uncompressed,
    /// Its source is larger than its group ships.
    OversizedSource,
}

/// Who makes a win.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum WinStanding {
    /// It gives up nothing, so every plan holds it.
    Planned,
    /// An audit's plan holds it once the user takes it.
    Choice,
    /// No plan can make it.
    ByHand,
}

/// A saving that needs no smaller size.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FreeWin {
    /// What is wasted.
    pub kind: WinKind,
    /// One name. For duplicates, the one to keep and then its copies, which have no other win by hand.
    pub textures: Vec<String>,
    /// On top of the reductions and of every other win, so that all of them add up.
    pub bytes: u64,
    /// What to do, in sentences.
    pub advice: String,
    /// Whether a plan makes it.
    pub standing: WinStanding,
    /// Of the new format and any reduction together. `None` for a win by hand.
    pub loss: Option<f64>,
    /// What it is predicted to take off the download. `None` for a win by hand.
    pub shipped_bytes: Option<u64>,
}

impl FreeWin {
    fn by_hand(kind: WinKind, textures: Vec<String>, bytes: u64, advice: String) -> Self {
        Self { kind, textures, bytes, advice, standing: WinStanding::ByHand, loss: None, shipped_bytes: None }
    }

    fn of_format(texture: &TextureRow) -> Option<Self> {
        let (change, reformatted) = (texture.format_change()?, texture.measured.reformatted.as_ref()?);
        let mut advice = match change.kind {
            WinKind::UnusedAlpha => "Its alpha is the same everywhere. Turn on Compress Without Alpha.".to_owned(),
            _ if reformatted.reformat.is_stretched => {
                "Stretch it to a multiple of 4, so that it can be compressed.".into()
            }
            _ => "Compress it.".into(),
        };
        if let Some(doubt) = reformatted.doubt {
            advice += &format!(" Look first: {doubt}.");
        }
        Some(Self {
            kind: change.kind,
            textures: vec![texture.name.clone()],
            bytes: change.saved_bytes,
            advice,
            standing: change.standing,
            loss: Some(reformatted.loss),
            shipped_bytes: Some(texture.new_shipped_bytes.saturating_sub(change.shipped_bytes)),
        })
    }
}

pub(super) fn find(textures: &[TextureRow], model: &CostModel) -> Vec<FreeWin> {
    let mut wins: Vec<_> = textures.iter().filter_map(FreeWin::of_format).collect();
    let mut copies = FxHashSet::default();
    for group in duplicates(textures) {
        copies.extend(group[1..].iter().copied());
        let left = |row: &TextureRow| row.new_bytes - row.format_change().map_or(0, |change| change.saved_bytes);
        wins.push(FreeWin::by_hand(
            WinKind::Duplicate,
            group.iter().map(|&row| textures[row].name.clone()).collect(),
            sum(group[1..].iter().map(|&row| left(&textures[row]))),
            "These have the same pixels. Use the first in place of the others.".into(),
        ));
    }
    let others = textures.iter().enumerate().filter(|(row, it)| !copies.contains(row) && it.status != Status::Excluded);
    for (_, texture) in others {
        let rules = texture.measured.classified.rules(model);
        let is_settled = texture.measured.reformatted.is_some() || texture.measured.is_best_uncompressed;
        let waste = waste(texture, &rules, model).filter(|_| !is_settled);
        for (kind, bytes, advice) in [waste, oversized_source(&rules)].into_iter().flatten() {
            wins.push(FreeWin::by_hand(kind, vec![texture.name.clone()], bytes, advice));
        }
    }
    wins.sort_by(|a, b| (Reverse(a.bytes), &a.textures).cmp(&(Reverse(b.bytes), &b.textures)));
    wins
}

/// Rows that could stand in for each other, the costliest and so the best first.
fn duplicates(textures: &[TextureRow]) -> impl Iterator<Item = Vec<usize>> {
    let mut groups = FxHashMap::<_, Vec<usize>>::default();
    for (row, texture) in textures.iter().enumerate() {
        let it = &texture.measured.classified.properties;
        // Only the first part of any other is hashed.
        if let Some(hash) = texture.pixel_hash.filter(|_| it.blocks * it.layers * it.source_mips.min(2) == 1) {
            let is_loose = texture.measured.source.is_loose();
            let key = (hash, it.values.source_size(), &it.class, &it.compression, it.is_srgb, is_loose);
            groups.entry(key).or_default().push(row);
        }
    }
    groups.into_values().filter(|group| group.len() > 1).map(|mut group| {
        group.sort_by_key(|&row| Reverse(textures[row].new_bytes));
        group
    })
}

type Found = Option<(WinKind, u64, String)>;

fn waste(texture: &TextureRow, rules: &BuildRules, model: &CostModel) -> Found {
    let (summary, built, today) = (texture.measured.classified.summary, texture.new_build(), rules.texture);
    if summary.is_solid && today.blocks * today.layers == 1 {
        return Some((WinKind::SolidColor, built.bytes, "It is one colour. Use a constant in its place.".into()));
    }
    let with = |compression: &str| TextureProperties {
        compression: compression.into(),
        is_uncompressed: false,
        ..today.clone()
    };
    let is_on_surfaces = built.mips > 1 && today.group != "ui";
    let (kind, better, advice) = match &*today.compression {
        _ if built.format.pays_for_alpha() && summary.has_flat_alpha => (
            WinKind::UnusedAlpha,
            TextureProperties { forced_alpha: Some(false), ..today.clone() },
            "Its alpha is the same everywhere. Turn on Compress Without Alpha, unless a material reads it.",
        ),
        _ if built.format.is_compressed() || today.is_unfiltered => return None,
        "grayscale" if today.is_srgb => (
            WinKind::Uncompressed,
            TextureProperties { is_srgb: false, ..today.clone() },
            "Grayscale with sRGB on is built with four channels. Turn sRGB off, or use Default compression.",
        ),
        "editoricon" if is_on_surfaces => (
            WinKind::Uncompressed,
            with("default"),
            "It has mips but UserInterface2D compression. Use Default if it is not UI.",
        ),
        "hdr" if is_on_surfaces => (
            WinKind::Uncompressed,
            with("hdr_compressed"),
            "It is uncompressed HDR. Use HDR Compressed if it is not data.",
        ),
        compression if today.is_uncompressed => {
            (WinKind::Uncompressed, with(compression), "Compression is turned off. Turn it on.")
        }
        compression if !is_in_blocks(rules.padded(today.values.source_size())) => (
            WinKind::Uncompressed,
            with(compression),
            "A side is not a multiple of 4, so it is not compressed. Pad or crop it.",
        ),
        _ => return None,
    };
    let format = model.rules(&better, summary.has_alpha).predicted;
    let saved = built.bytes.saturating_sub(rules.bytes(format, built.size, built.mips));
    (saved > 0).then(|| (kind, saved, advice.into()))
}

fn oversized_source(rules: &BuildRules) -> Found {
    let (source, allowed) = (longest(rules.texture.values.source_size()), rules.group.max_size);
    (source > allowed && !rules.texture.is_virtual && rules.today().mips > 1).then(|| {
        let advice = format!("Its source is {source} pixels and its group ships {allowed}. A smaller source shrinks the project, not the game.");
        (WinKind::OversizedSource, 0, advice)
    })
}
