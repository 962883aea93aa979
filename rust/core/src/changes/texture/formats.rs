//! Building a texture in a cheaper format, which takes only properties.

use crate::changes::{Change, Edit, PropertyEdit, Proposal};
use crate::levers::table::{COMPRESS_TEXTURES, DROP_TEXTURE_ALPHA, TEXTURE_FORMATS};
use crate::levers::{Claim, Evidence, Item, Offer, Standing, Title};
use crate::maps::Basis;
use crate::textures::{FormatChange, TextureRow, WinKind, WinStanding};

pub(super) fn proposals(evidence: &Evidence) -> [Proposal; 3] {
    let proposal = |lever, verb, standing| {
        let offer = Offer::new(lever, Title::Counted(verb, ["texture", "textures"]), standing);
        Proposal::of_changes(offer, [], evidence)
    };
    let mut planned = proposal(&TEXTURE_FORMATS, "Use a cheaper format for", Standing::Free);
    let mut compress = proposal(&COMPRESS_TEXTURES, "Compress", Standing::Choice);
    let mut drop_alpha = proposal(&DROP_TEXTURE_ALPHA, "Drop the flat alpha of", Standing::Choice);
    for row in evidence.textures.into_iter().flat_map(|report| &report.textures) {
        let Some(format) = row.format_change() else { continue };
        let Some(claim) = claim(row, &format, evidence) else { continue };
        let proposal = match (format.standing, format.kind) {
            (WinStanding::Planned, _) => &mut planned,
            (_, WinKind::UnusedAlpha) => &mut drop_alpha,
            _ => &mut compress,
        };
        proposal.offer.claims.push(claim.detailed(format!("From {}.", format.reason)));
        proposal.changes.push(change(row, &format, None));
    }
    [planned, compress, drop_alpha]
}

fn claim(row: &TextureRow, format: &FormatChange, evidence: &Evidence) -> Option<Claim> {
    // Blocks pack far less well than plain pixels, so the download falls by less than the cook does.
    if evidence.basis() == Basis::Shipped {
        let item = Item::Package(evidence.own_package(&row.name)?);
        return Some(Claim::between(item, row.new_shipped_bytes, format.shipped_bytes));
    }
    let header = evidence.estimate(&row.name).saturating_sub(row.bytes);
    evidence.claim_cooked(&row.name, format.saved_bytes.cast_signed(), row.new_bytes + header)
}

/// `earlier` holds any other properties that the same change is to set.
pub(super) fn change(row: &TextureRow, format: &FormatChange, earlier: Option<PropertyEdit>) -> Change {
    let mut edit = earlier.unwrap_or_default();
    for (name, before, after) in format.settings {
        edit = edit.setting(name, before, after);
    }
    let bytes_saved = i64::try_from(format.saved_bytes).unwrap_or(i64::MAX);
    Change::new(&row.name, format.fingerprint, Edit::Properties(edit), bytes_saved, format.reason.clone())
}
