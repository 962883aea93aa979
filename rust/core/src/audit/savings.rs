//! A saving, as users see it.

use serde::Serialize;

use crate::changes::Proposal;
use crate::levers::table::EXCLUSIVE;
use crate::levers::{Item, SavingKind, Standing};
use crate::size::sum;

/// One way to make the game smaller.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Saving {
    /// What to name to take it, such as `texture-rdo` or `plugin:NNEDenoiser`. It never changes.
    pub id: String,
    /// Its family.
    pub kind: SavingKind,
    /// What to do, in a few words.
    pub title: String,
    /// On top of the savings that are counted.
    pub bytes: u64,
    /// The least that it is likely to be.
    pub low_bytes: u64,
    /// The most that it is likely to be.
    pub high_bytes: u64,
    /// How many packages it makes smaller, or removes.
    pub assets: usize,
    /// Whether its bytes were read from a build, or from the files themselves.
    pub measured: bool,
    /// Whether it is in the audit's sum: it gives up nothing or was taken, and its figure is not in doubt.
    pub counted: bool,
    /// Whether it gives up something, so that the team must choose it.
    pub optional: bool,
    /// False for a figure that rests on someone's estimate, or on references that could not be seen.
    pub verified: bool,
    /// Whether the audit's plan makes it.
    pub planned: bool,
    /// Whether no plan can make it.
    pub by_hand: bool,
    /// Why it saves, and how it is done, as sentences.
    pub advice: String,
    /// Sentences.
    pub gives_up: String,
    /// The engine versions that it applies to, such as `5.0 and later`.
    pub engines: String,
    /// What it changes in the project's text files.
    pub edits: Vec<ShownEdit>,
    /// The ids of the savings that cannot be taken with it.
    pub excludes: Vec<&'static str>,
}

/// One edit of a text file.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ShownEdit {
    /// From the project's folder.
    pub file: String,
    /// The section and its line, or the descriptor's entry.
    pub text: String,
}

/// One asset's part of a counted saving.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct AssetSaving {
    /// The asset's full name.
    pub package: String,
    /// The family of the saving.
    pub kind: SavingKind,
    /// What this asset saves.
    pub bytes: u64,
    /// What to do, as a sentence.
    pub detail: String,
}

/// What has been decided about a proposal.
#[derive(Clone, Copy)]
pub(super) struct Decision {
    pub(super) is_counted: bool,
    pub(super) is_planned: bool,
}

impl Saving {
    /// How it stands, in a few words: `in the plan`, `by hand` or `your choice`, and whether it is unverified.
    pub fn state(&self) -> &'static str {
        match (self.planned, self.counted, self.verified) {
            (true, _, true) => "in the plan",
            (true, _, false) => "in the plan, unverified",
            (false, true, _) => "by hand",
            (false, false, true) => "your choice",
            (false, false, false) => "your choice, unverified",
        }
    }

    /// `got` is what each of the proposal's claims got.
    pub(super) fn new(proposal: &Proposal, got: &[i64], decision: Decision, are_sizes_measured: bool) -> Self {
        let offer = &proposal.offer;
        let [gained, lost] = [1, -1].map(|sign| sum(got.iter().map(|bytes| (bytes * sign).max(0).unsigned_abs())));
        let bytes = gained.saturating_sub(lost);
        let gaining = offer.claims.iter().zip(got).filter(|(_, bytes)| **bytes > 0);
        let assets = gaining.filter(|(claim, _)| matches!(claim.item, Item::Package(_))).count();
        let [low_bytes, high_bytes] = offer.range.map(|factor| (bytes as f64 * factor).round() as u64);
        let rivals = EXCLUSIVE.iter().filter(|pair| pair.iter().any(|lever| lever.id == offer.lever.id)).flatten();
        let edits = offer.edits.iter().map(|edit| ShownEdit { file: edit.file.clone(), text: edit.edit.to_string() });
        Self {
            id: offer.id.clone(),
            kind: offer.lever.kind,
            title: offer.title.for_count(assets),
            bytes,
            low_bytes,
            high_bytes,
            assets,
            measured: are_sizes_measured && offer.is_exact,
            counted: decision.is_counted,
            optional: offer.standing != Standing::Free,
            verified: offer.standing != Standing::Unverified,
            planned: decision.is_planned,
            by_hand: !proposal.can_be_planned(),
            advice: offer.advice.clone(),
            gives_up: offer.gives_up.clone(),
            engines: offer.lever.engines_in_words(),
            edits: edits.collect(),
            excludes: rivals.map(|lever| lever.id).filter(|&id| id != offer.lever.id).collect(),
        }
    }
}
