//! The ways to make a game smaller, and what each would save in this one.
//!
//! A [`Lever`] is a row of fixed data. An [`Offer`] is that lever as it stands for one game: its bytes, what it gives
//! up, and its exact edits. The files here make the offers that edit config files. Those that change assets come from
//! their kind in `changes`.

mod compression;
mod cooking;
mod evidence;
mod offer;
mod plugins;
mod shaders;
mod staging;
pub(crate) mod table;

pub(crate) use evidence::Evidence;
pub(crate) use offer::{Claim, ConfigEdit, Item, Offer, Standing, Title};
pub(crate) use table::Lever;
pub use table::SavingKind;

use crate::Result;
use crate::maps::Basis;

/// What leaves the game comes first, so that compression is only credited with what stays.
pub(crate) fn offers(evidence: &Evidence) -> Result<Vec<Offer>> {
    let mut offers = Vec::new();
    // No setting makes a source file smaller.
    if evidence.basis() == Basis::Source || !evidence.is_a_game() {
        return Ok(offers);
    }
    offers.extend(cooking::offers(evidence)?);
    offers.extend(plugins::offers(evidence)?);
    if evidence.basis() == Basis::Shipped {
        offers.extend(staging::offers(evidence));
        offers.extend(shaders::offers(evidence)?);
        offers.extend(compression::offers(evidence));
    }
    offers.retain(|offer| offer.lever.engines.contains(&evidence.setup.engine));
    Ok(offers)
}
