//! What a texture is for, what it costs today and whether it may change: all that is known before loss is measured.

use super::cost::{BuildRules, CostModel};
use super::properties::{Shape, TextureProperties};
use super::source::{Origin, SourceTexture};
use super::summary::PixelSummary;
use super::users::Users;
use super::{TextureSettings, names, special};
use crate::pixels::{Role, Usage, Viewing};
use crate::settings::{Method, RoleChoice};

/// A [`SourceTexture`] whose role is settled.
#[derive(Clone, Debug)]
pub(super) struct ClassifiedTexture {
    /// For a loose file, as it would be imported.
    pub(super) properties: TextureProperties,
    pub(super) usage: Usage,
    /// What its name or its pixels say that it is, where its settings say otherwise. It must pass as both.
    pub(super) second_usage: Option<Usage>,
    pub(super) viewing: Viewing,
    pub(super) users: Users,
    pub(super) summary: PixelSummary,
    pub(super) is_loose: bool,
}

impl ClassifiedTexture {
    pub(super) fn new(source: &SourceTexture, summary: PixelSummary, users: Users, settings: &TextureSettings) -> Self {
        let role = chosen_role(settings).unwrap_or_else(|| role(source, &summary));
        let properties = match source.origin {
            Origin::File { hint, .. } => {
                imported(source, role, hint.is_srgb.unwrap_or(role == Role::Color && !summary.is_linear))
            }
            _ => source.properties.clone(),
        };
        let is_clipped =
            if users.include_masked() { !summary.has_flat_alpha } else { summary.is_cutout && users.may_clip() };
        let threshold = (is_clipped && role == Role::Color).then_some(settings.cutout_threshold as f32);
        let weights = [settings.red_weight, settings.green_weight, settings.blue_weight, settings.alpha_weight];
        let mut usage = Usage::new(role);
        usage.is_srgb = properties.is_srgb && role != Role::Normal && source.has_gamma();
        usage.uses_alpha = properties.forced_alpha != Some(false) && !(role == Role::Color && summary.is_veiled);
        usage.cutout = properties.coverage_threshold.or(threshold).filter(|_| usage.uses_alpha);
        usage.weights = weights.map(|weight| weight as f32);

        let second_role = second_role(source, &summary, role).filter(|_| chosen_role(settings).is_none());
        let second_usage = second_role.map(|role| Usage { role, is_srgb: false, cutout: None, ..usage });
        // A file has no address mode until it is imported.
        let address = if source.is_loose() { Viewing::default().address } else { properties.address };
        let viewing = Viewing::new(address, users.hide_color_by_alpha() || summary.is_matted);
        Self { properties, usage, second_usage, viewing, users, summary, is_loose: source.is_loose() }
    }

    /// Whether the engine's own mips could thin or thicken it, and if so the alpha at which it is cut.
    pub(super) fn unguarded_cutout(&self) -> Option<f32> {
        self.usage.cutout.filter(|_| self.properties.coverage_threshold.is_none())
    }

    pub(super) fn rules(&self, model: &CostModel) -> BuildRules<'_> {
        let rules = model.rules(&self.properties, self.summary.has_alpha);
        if self.is_loose { rules.without_group() } else { rules }
    }

    /// Why its values must stay as they are, whatever the loss of a change would be.
    pub(super) fn exact_reason(
        &self,
        source: &SourceTexture,
        rules: &BuildRules,
        settings: &TextureSettings,
    ) -> Option<&'static str> {
        let by_name = special::exact_by_name(&source.name, &self.properties).filter(|_| !is_told(source, settings));
        let kind = special::exact_by_settings(&self.properties).filter(|_| !self.is_loose).or(by_name);
        let is_stacked_file = self.is_loose && self.properties.shape == Shape::Sliced;
        let as_file = is_stacked_file.then_some("a cube or an array, which is reduced once it is imported");
        special::obstacle(rules).or(as_file).or(kind.filter(|_| !settings.reduce_special_textures))
    }

    /// Why it keeps its size, whatever its loss would be.
    pub(super) fn skip_reason(
        &self,
        source: &SourceTexture,
        rules: &BuildRules,
        settings: &TextureSettings,
    ) -> Option<&'static str> {
        // The interface's settings are also how people turn compression off for a wall or a poster.
        let is_on_surfaces = self.users.are_surfaces() && !rules.today().format.is_compressed();
        let by_name = special::interface_by_name(source).filter(|_| !is_told(source, settings));
        // A brush's margins and size are in texels, so a smaller texture changes the layout even if it looks the same.
        let by_users = self.users.include_interface().then_some("a UI texture, since a widget or a sprite uses it");
        let as_interface = special::interface_by_settings(&self.properties).or(by_name).or(by_users);
        let as_interface = as_interface.filter(|_| !settings.reduce_special_textures && !is_on_surfaces);
        let is_by_sharpness = settings.method == Method::Sharpness && settings.saving_target.is_none();
        let by_role = match self.second_usage.unwrap_or(self.usage).role {
            Role::Normal if is_by_sharpness => Some("a normal map, which sharpness cannot judge"),
            Role::Mask if is_by_sharpness => Some("a mask, which sharpness cannot judge"),
            _ => None,
        };
        self.exact_reason(source, rules, settings).or(as_interface).or(by_role)
    }
}

/// Whether someone said what it is for, so that its name need not be guessed from.
fn is_told(source: &SourceTexture, settings: &TextureSettings) -> bool {
    chosen_role(settings).is_some() || matches!(source.origin, Origin::File { hint, .. } if hint.role.is_some())
}

fn chosen_role(settings: &TextureSettings) -> Option<Role> {
    match settings.role {
        RoleChoice::Automatic => None,
        RoleChoice::Color => Some(Role::Color),
        RoleChoice::Normal => Some(Role::Normal),
        RoleChoice::Mask => Some(Role::Mask),
    }
}

fn role(source: &SourceTexture, summary: &PixelSummary) -> Role {
    let texture = &source.properties;
    if let Origin::File { hint, .. } = source.origin {
        return hint.role.or_else(|| names::role(&source.name)).unwrap_or(summary.role);
    }
    match &*texture.compression {
        "normalmap" => Role::Normal,
        "hdr" | "hdr_compressed" | "hdr_f32" => Role::Color,
        "masks" | "alpha" | "displacementmap" | "vectordisplacementmap" | "halffloat" | "singlefloat" => Role::Mask,
        _ if texture.is_srgb || source.is_float() => Role::Color,
        _ if texture.group.ends_with("normalmap") => Role::Normal,
        _ => Role::Mask,
    }
}

fn second_role(source: &SourceTexture, summary: &PixelSummary, role: Role) -> Option<Role> {
    if source.is_loose() || source.is_float() || source.properties.shape != Shape::Flat {
        return None;
    }
    let seems = |other| names::role(&source.name) == Some(other) || summary.role == other;
    match role {
        Role::Color | Role::Mask if seems(Role::Normal) => Some(Role::Normal),
        Role::Color if seems(Role::Mask) => Some(Role::Mask),
        _ => None,
    }
}

/// The settings that a loose file would get in Unreal.
fn imported(source: &SourceTexture, role: Role, is_srgb: bool) -> TextureProperties {
    let compression = match role {
        _ if matches!(source.origin, Origin::File { hint, .. } if hint.is_bump) => "normalmap",
        _ if source.is_float() => "hdr",
        Role::Color => "default",
        Role::Normal => "normalmap",
        Role::Mask => "masks",
    };
    TextureProperties { compression: compression.into(), is_srgb, ..source.properties.clone().with_imported_mips() }
}
