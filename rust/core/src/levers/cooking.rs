//! Keeping the game's own unused content out of the cook.

use std::cmp::Reverse;

use super::offer::GAME_INI;
use super::table::{DEAD_WEIGHT, UNOPENED_MAPS, UNUSED_CONTENT};
use super::{ConfigEdit, Evidence, Item, Offer, Standing};
use crate::size::sum;
use crate::trim::{self, Trim, TrimKind};
use crate::words::counted;
use crate::{Result, Size};

const FOLDERS_NAMED: usize = 4;

pub(super) fn offers(evidence: &Evidence) -> Result<Vec<Offer>> {
    let trims = trim::find(evidence.weighing, evidence.sources, evidence.job)?;
    let listed = trims.iter().find(|trim| trim.kind == TrimKind::UnusedContent).map(|trim| &trim.leaving);
    // A shorter list that drops nothing more is no choice worth offering.
    let adds_something = |trim: &&Trim| trim.kind != TrimKind::UnopenedMaps || Some(&trim.leaving) != listed;
    Ok(trims.iter().filter(adds_something).map(|trim| offer(trim, evidence)).collect())
}

fn offer(trim: &Trim, evidence: &Evidence) -> Offer {
    let maps = counted(trim.change.maps.len(), ["map", "maps"]);
    let (lever, title, why) = match trim.kind {
        TrimKind::UnusedContent => (
            &UNUSED_CONTENT,
            format!("Cook only what the game's {maps} can reach"),
            "With no list of maps to cook, everything in the project ships, used or not.",
        ),
        TrimKind::UnopenedMaps => (
            &UNOPENED_MAPS,
            format!("Cook only the {maps} that the game is seen to open"),
            "Test maps and old levels ship too, unless the list of maps to cook leaves them out.",
        ),
        TrimKind::DeadWeight => (
            &DEAD_WEIGHT,
            "Stop cooking what is unused in the always-cook folders".into(),
            "No map, config line or source file names these.",
        ),
    };
    let standing = match (trim.gives_up_nothing(), trim.is_upper_bound()) {
        (true, _) => Standing::Free,
        (false, false) => Standing::Choice,
        (false, true) => Standing::Unverified,
    };
    let mut offer = Offer::new(lever, title, standing).advising(format!("{why} {}", what_leaves(trim, evidence)));
    for doubt in &trim.doubts {
        offer.warn(doubt);
    }
    offer.claims = evidence.claim_leaving(&trim.leaving);
    for claim in &mut offer.claims {
        if matches!(claim.item, Item::Package(id) if evidence.is_own(id) && !evidence.is_shaders(id)) {
            claim.detail = Some("Nothing in the game uses it, so it need not be cooked.".into());
        }
    }
    offer.is_exact = !trim.is_upper_bound();
    offer.range = [if offer.is_exact { 1.0 } else { 0.0 }, 1.0];
    offer.edits = trim.edits().into_iter().map(|edit| ConfigEdit { file: GAME_INI.into(), edit }).collect();
    offer
}

fn what_leaves(trim: &Trim, evidence: &Evidence) -> String {
    let weighing = evidence.weighing;
    let weighed = |(folder, ids): (String, Vec<_>)| (folder, sum(ids.into_iter().filter_map(|id| weighing.bytes(id))));
    let mut folders: Vec<_> = trim.folders(weighing.catalog()).into_iter().map(weighed).collect();
    folders.sort_by_key(|&(_, bytes)| Reverse(bytes));
    let named = folders.iter().take(FOLDERS_NAMED).map(|(folder, bytes)| format!("{} of {folder}", Size(*bytes)));
    let mut parts: Vec<_> = named.collect();
    if folders.len() > FOLDERS_NAMED {
        parts.push(format!("{} elsewhere", Size(sum(folders[FOLDERS_NAMED..].iter().map(|(_, bytes)| *bytes)))));
    }
    let assets = counted(trim.leaving.len(), ["asset", "assets"]);
    format!("{assets} would leave the game and stay in the project: {}.", parts.join(", "))
}
