//! Mistakes in a texture's settings that cost no bytes, and spoil how it looks.

use serde::Serialize;

use super::{Status, TextureRow, names};
use crate::pixels::Role;

/// What is wrong with a texture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FindingKind {
    /// It is named or looks like a normal map, and was imported as colour.
    NormalMapAsColor,
    /// It is named or looks like a mask, and was imported as colour.
    MaskAsColor,
}

/// A mistake for an artist to look at. No plan mends it, since materials must change with it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// Those of one kind have the same advice.
    pub kind: FindingKind,
    /// The texture's package.
    pub texture: String,
    /// Whether its name says so. If not, only its pixels do.
    pub by_name: bool,
    /// What to do, in sentences.
    pub advice: &'static str,
}

pub(super) fn find(textures: &[TextureRow]) -> Vec<Finding> {
    let mut findings: Vec<_> = textures.iter().filter_map(import_mistake).collect();
    findings.sort_by_key(|finding| finding.kind);
    findings
}

fn import_mistake(texture: &TextureRow) -> Option<Finding> {
    let role = texture.also_judged_as?;
    let named = names::role(&texture.name);
    let by_name = named == Some(role);
    // Flat, bright pictures look like masks, and the interface is full of them.
    let may_be_a_picture = named.is_some() || texture.status == Status::Skipped || texture.mips == 1;
    // Without gamma the values reach the material as they are.
    if !texture.measured.classified.usage.is_srgb || (role == Role::Mask && !by_name && may_be_a_picture) {
        return None;
    }
    let (kind, advice) = match role {
        Role::Normal => (
            FindingKind::NormalMapAsColor,
            "It seems to be a normal map, but was imported as colour, so sRGB bends its directions. \
             Set its compression to Normalmap, and its samplers to Normal.",
        ),
        Role::Mask => (
            FindingKind::MaskAsColor,
            "It seems to be a mask, but was imported as colour, so sRGB darkens its values. \
             Unless its materials allow for that, set its compression and its samplers to Masks.",
        ),
        Role::Color => return None,
    };
    Some(Finding { kind, texture: texture.name.clone(), by_name, advice })
}
