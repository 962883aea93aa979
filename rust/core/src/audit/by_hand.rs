//! The savings that no plan can make.

use rustc_hash::FxHashSet;

use crate::levers::table::{CHUNK_COPIES, NO_REFERENCE, PATCHED, TEXTURE_WASTE, UNMEASURED_CUBES, UNMEASURED_FORMATS};
use crate::levers::{Claim, Evidence, Item, Offer, Standing, Title};
use crate::maps::{Basis, CookReason};
use crate::textures::{Status, WinKind, WinStanding};
use crate::words::counted;

/// A smaller cube is not worth a look.
const LEAST_CUBE_BYTES: u64 = 1_000_000;

/// `planned` are the offers that a plan can make.
pub(super) fn offers(evidence: &Evidence, planned: &[&Offer]) -> Vec<Offer> {
    let mut offers = vec![
        texture_waste(evidence),
        unmeasured_formats(evidence),
        unmeasured_cubes(evidence),
        no_reference(evidence, planned),
    ];
    let of_the_build = [
        (&CHUNK_COPIES, "Store once what several chunks hold", "Listing the build suggests a shared chunk for each."),
        (&PATCHED, "Drop what patches have replaced", "A full release does this."),
    ];
    for (line, (lever, title, advice)) in evidence.build_lines().into_iter().zip(of_the_build) {
        let claims = line.map(|line| Claim::new(line, 1.0)).into_iter().collect();
        offers.push(Offer { claims, is_exact: true, ..Offer::new(lever, title, Standing::Free).advising(advice) });
    }
    offers
}

fn texture_waste(evidence: &Evidence) -> Offer {
    let title = Title::Counted("Cut waste in", ["texture", "textures"]);
    with_wins(Offer::new(&TEXTURE_WASTE, title, Standing::Free), &[WinKind::SolidColor], evidence)
}

/// Formats that no property gives, so that neither their loss nor their download was measured.
fn unmeasured_formats(evidence: &Evidence) -> Offer {
    let title = Title::Counted("Rework", ["texture for a cheaper format", "textures for a cheaper format"]);
    let offer = Offer::new(&UNMEASURED_FORMATS, title, Standing::Unverified);
    with_wins(offer, &[WinKind::Uncompressed, WinKind::UnusedAlpha], evidence)
}

fn with_wins(offer: Offer, kinds: &[WinKind], evidence: &Evidence) -> Offer {
    let mut offer = offer.advising("By hand: each one says how.");
    let wins = evidence.textures.into_iter().flat_map(|report| &report.free_wins);
    for win in wins.filter(|win| win.standing == WinStanding::ByHand && kinds.contains(&win.kind)) {
        let Some(row) = win.textures.first().and_then(|name| evidence.texture(name)) else { continue };
        let claim = evidence.claim_cooked(&row.name, win.bytes.cast_signed(), row.new_bytes);
        offer.claims.extend(claim.map(|claim| claim.detailed(&win.advice)));
    }
    offer
}

/// Cubes whose pixels we do not have: those of a build alone, and those whose file is absent or unreadable.
fn unmeasured_cubes(evidence: &Evidence) -> Offer {
    let title = Title::Counted("Halve the faces of", ["cube texture", "cube textures"]);
    let mut offer = Offer::new(&UNMEASURED_CUBES, title, Standing::Choice);
    let (catalog, mut largest) = (evidence.weighing.catalog(), (0, ""));
    for (id, bytes) in evidence.weighing.packages().filter(|_| evidence.basis() != Basis::Source) {
        let is_unmeasured = || evidence.texture(catalog.name(id)).is_none_or(|row| row.status == Status::Unreadable);
        if bytes >= LEAST_CUBE_BYTES
            && evidence.is_own(id)
            && evidence.likely_class(id) == "TextureCube"
            && is_unmeasured()
        {
            // Half the width and half the height.
            offer.claims.push(Claim::new(Item::Package(id), 0.75).detailed("Halve its Maximum Texture Size."));
            largest = largest.max((bytes, catalog.name(id)));
        }
    }
    offer.advising(format!(
        "By hand, in the texture editor, starting with {}. Its pixels could not be read, so the loss is not measured.",
        largest.1
    ))
}

/// What nothing is seen to use, and no change to the cook's rules has offered to drop.
fn no_reference(evidence: &Evidence, planned: &[&Offer]) -> Offer {
    let weighing = evidence.weighing;
    let claims = planned.iter().flat_map(|offer| &offer.claims);
    let leaving: FxHashSet<_> = claims.filter(|claim| claim.share == 1.0).map(|claim| claim.item).collect();
    // With no map, as in a pack of content, nothing can be told from references.
    let is_unreferenced =
        |id| weighing.cook_reason(id) == Some(CookReason::NoReferenceFound) && !weighing.maps().is_empty();
    let ids = weighing.packages().map(|(id, _)| id).filter(|&id| is_unreferenced(id) && evidence.is_own(id));
    let items = ids.map(Item::Package).filter(|item| !leaving.contains(item));
    let claims: Vec<_> = items.map(|item| Claim::new(item, 1.0)).collect();
    let title = format!("Review {} with no reference found", counted(claims.len(), ["asset", "assets"]));
    let offer = Offer::new(&NO_REFERENCE, title, Standing::Unverified).advising("By hand. They are cooked even so.");
    Offer { claims, is_exact: true, ..offer }
}
