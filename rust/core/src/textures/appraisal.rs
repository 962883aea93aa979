//! What a texture is for, what it costs today and whether it may change: all that is known before loss is measured.

use serde::{Deserialize, Serialize};

use super::cost::{BuildRules, CostModel};
use super::description::Description;
use super::settings::{Method, RoleChoice};
use super::subject::{Origin, Subject};
use super::{TextureSettings, names, special};
use crate::Fingerprint;
use crate::pixels::{self, Alpha, Image, Layout, Role, Sample, Usage};

/// Alpha that varies by no more than this many 8-bit steps carries no picture.
const FLAT_ALPHA_STEPS: u8 = 3;

/// What the pixels show.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Content {
    /// `None` when the pixels were not read, and the rest is assumed.
    pub(super) hash: Option<Fingerprint>,
    pub(super) is_solid: bool,
    pub(super) has_alpha: bool,
    pub(super) has_flat_alpha: bool,
    /// Its alpha shapes nothing, and would only hide the colours from the measure.
    is_veiled: bool,
    is_cutout: bool,
    is_linear: bool,
    role: Role,
}

impl Content {
    pub(super) const UNSEEN: Self = Self {
        hash: None,
        is_solid: false,
        has_alpha: false,
        has_flat_alpha: false,
        is_veiled: false,
        is_cutout: false,
        is_linear: false,
        role: Role::Color,
    };

    /// `is_linear` is what a loose file says of its own gamma.
    pub(super) fn of(image: &Image, is_linear: bool) -> Self {
        let facts = pixels::facts(image);
        let has_alpha = facts.alpha != Alpha::Unused;
        let has_flat_alpha = !has_alpha || has_flat_alpha(image);
        Self {
            hash: Some(facts.hash),
            is_solid: facts.solid.is_some(),
            has_alpha,
            has_flat_alpha,
            is_veiled: has_alpha && (has_flat_alpha || facts.is_clear),
            is_cutout: facts.alpha == Alpha::Cutout,
            is_linear,
            role: facts.role,
        }
    }
}

fn has_flat_alpha(image: &Image) -> bool {
    let format = image.format();
    if !(matches!(format.layout, Layout::Rgba | Layout::Bgra) && format.sample == Sample::U8) {
        return false;
    }
    let (mut least, mut most) = (u8::MAX, 0);
    image.bytes().as_chunks().0.iter().all(|&[_, _, _, alpha]| {
        (least, most) = (least.min(alpha), most.max(alpha));
        most - least <= FLAT_ALPHA_STEPS
    })
}

#[derive(Clone, Debug)]
pub(super) struct Appraisal {
    /// For a loose file, as it would be imported.
    pub(super) description: Description,
    pub(super) usage: Usage,
    pub(super) content: Content,
    pub(super) is_loose: bool,
}

impl Appraisal {
    pub(super) fn new(subject: &Subject, content: Content, settings: &TextureSettings) -> Self {
        let role = chosen_role(settings).unwrap_or_else(|| role(subject, &content));
        let description = match subject.origin {
            Origin::File { hint, .. } => {
                imported(subject, role, hint.is_srgb.unwrap_or(role == Role::Color && !content.is_linear))
            }
            _ => subject.description.clone(),
        };
        let threshold = (content.is_cutout && role == Role::Color).then_some(settings.cutout_threshold as f32);
        let weights = [settings.red_weight, settings.green_weight, settings.blue_weight, settings.alpha_weight];
        let mut usage = Usage::new(role);
        usage.is_srgb = description.is_srgb && role != Role::Normal && !subject.is_float();
        usage.uses_alpha = description.forced_alpha != Some(false) && !(role == Role::Color && content.is_veiled);
        usage.cutout = description.coverage_threshold.or(threshold).filter(|_| usage.uses_alpha);
        usage.weights = weights.map(|weight| weight as f32);
        Self { description, usage, content, is_loose: subject.is_loose() }
    }

    pub(super) fn rules(&self, model: &CostModel) -> BuildRules<'_> {
        let rules = model.rules(&self.description, self.content.has_alpha);
        if self.is_loose { rules.without_group() } else { rules }
    }

    /// Why it stays as it is, whatever its loss would be.
    pub(super) fn skip_reason(
        &self,
        subject: &Subject,
        rules: &BuildRules,
        settings: &TextureSettings,
    ) -> Option<&'static str> {
        let is_told = chosen_role(settings).is_some()
            || matches!(subject.origin, Origin::File { hint, .. } if hint.role.is_some());
        let by_settings = (!self.is_loose).then(|| special::by_settings(&self.description)).flatten();
        let by_name = (!is_told).then(|| special::by_name(&subject.name, &self.description)).flatten();
        let is_by_sharpness = settings.method == Method::Sharpness && settings.saving_target.is_none();
        let by_role = match self.usage.role {
            Role::Normal if is_by_sharpness => Some("a normal map, which sharpness cannot judge"),
            Role::Mask if is_by_sharpness => Some("a mask, which sharpness cannot judge"),
            _ => None,
        };
        special::obstacle(rules).or(by_settings.or(by_name).filter(|_| !settings.reduce_special_textures)).or(by_role)
    }
}

fn chosen_role(settings: &TextureSettings) -> Option<Role> {
    match settings.role {
        RoleChoice::Automatic => None,
        RoleChoice::Color => Some(Role::Color),
        RoleChoice::Normal => Some(Role::Normal),
        RoleChoice::Mask => Some(Role::Mask),
    }
}

fn role(subject: &Subject, content: &Content) -> Role {
    let texture = &subject.description;
    if let Origin::File { hint, .. } = subject.origin {
        return hint.role.or_else(|| names::role(&subject.name)).unwrap_or(content.role);
    }
    match &*texture.compression {
        "normalmap" => Role::Normal,
        "hdr" | "hdr_compressed" | "hdr_f32" => Role::Color,
        "masks" | "alpha" | "displacementmap" | "vectordisplacementmap" | "halffloat" | "singlefloat" => Role::Mask,
        _ if texture.is_srgb || subject.is_float() => Role::Color,
        _ if texture.group.ends_with("normalmap") => Role::Normal,
        _ => Role::Mask,
    }
}

/// The settings that a loose file would get in Unreal.
fn imported(subject: &Subject, role: Role, is_srgb: bool) -> Description {
    let compression = match role {
        _ if subject.is_float() => "hdr",
        Role::Color => "default",
        Role::Normal => "normalmap",
        Role::Mask => "masks",
    };
    Description { compression: compression.into(), is_srgb, ..subject.description.clone().with_imported_mips() }
}
