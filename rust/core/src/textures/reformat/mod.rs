//! Cheaper pixel formats that setting a property gives: no alpha, compression, or a size that can be compressed.
//!
//! Only settings that keep a texture's sampler type are offered, since a material with the wrong one does not compile.

mod decide;
mod trial;

pub(super) use decide::changes_formats;
pub(super) use trial::in_format;

use super::classified::ClassifiedTexture;
use super::cost::{BuildRules, Built, CostModel, is_in_blocks};
use super::properties::{Shape, TextureProperties};
use super::{TextureValues, WinKind, WinStanding};
use crate::download::Setup;
use crate::pixels::Role;

/// The first engine that can stretch a texture as it builds it.
const FIRST_TO_STRETCH: (u32, u32) = (5, 4);

/// A property's name, and its value before and after, as Unreal exports them to text.
pub(crate) type Setting = (&'static str, String, String);

/// One way to build a texture in a cheaper format.
#[derive(Clone, Debug)]
pub(super) struct Reformat {
    pub(super) kind: WinKind,
    pub(super) settings: Vec<Setting>,
    pub(super) built: Built,
    pub(super) is_stretched: bool,
}

/// A reformat whose loss is within the limit.
#[derive(Clone, Debug)]
pub(super) struct Reformatted {
    pub(super) reformat: Reformat,
    pub(super) loss: f64,
    /// Of its whole package, once it is reduced and reformatted.
    pub(super) shipped_bytes: u64,
    /// Why it is for the user to choose, as a clause. `None` if it gives up nothing.
    pub(super) doubt: Option<&'static str>,
}

impl Reformatted {
    pub(super) fn standing(&self) -> WinStanding {
        if self.doubt.is_some() { WinStanding::Choice } else { WinStanding::Planned }
    }
}

/// Finds the reformats of one texture.
pub(super) struct Reformats<'a> {
    pub(super) texture: &'a ClassifiedTexture,
    /// As its reduction leaves them, if it has one.
    pub(super) values: TextureValues,
    pub(super) model: &'a CostModel,
    pub(super) setup: &'a Setup,
}

impl Reformats<'_> {
    fn rules(&self) -> BuildRules<'_> {
        self.texture.rules(self.model)
    }

    pub(super) fn without_alpha(&self) -> Option<Reformat> {
        if !(self.rules().build(&self.values).format.pays_for_alpha() && self.texture.summary.has_flat_alpha) {
            return None;
        }
        let opaque = TextureProperties { forced_alpha: Some(false), ..self.texture.properties.clone() };
        self.reformat(WinKind::UnusedAlpha, opaque, vec![("CompressionNoAlpha", "False".into(), "True".into())])
    }

    /// For an uncompressed texture, the cheapest first. The error says why there is none, as a clause.
    pub(super) fn compressed(&self) -> Result<Vec<Reformat>, &'static str> {
        let today = &self.texture.properties;
        let (name, others): (_, &[_]) = match &*today.compression {
            _ if today.is_uncompressed => {
                return Err("its CompressionNone is on, which someone may have set on purpose");
            }
            "editoricon" => ("TC_EditorIcon", &["TC_Default", "TC_BC7"]),
            "default" => ("TC_Default", &["TC_Default", "TC_BC7"]),
            "bc7" => ("TC_BC7", &["TC_BC7"]),
            "masks" => ("TC_Masks", &["TC_Masks"]),
            "normalmap" => ("TC_Normalmap", &["TC_Normalmap"]),
            "hdr" if self.texture.summary.has_alpha => return Err("HDR Compressed would drop its alpha"),
            "hdr" => ("TC_HDR", &["TC_HDR_Compressed"]),
            _ => return Err("any other compression needs its materials' samplers changed too"),
        };
        let (properties, stretching) = self.in_blocks()?;
        let reformat = |other: &&str| {
            let mut settings = stretching.clone();
            if *other != name {
                settings.push(("CompressionSettings", name.into(), (*other).into()));
            }
            let properties =
                TextureProperties { compression: super::properties::bare_name(other), ..properties.clone() };
            self.reformat(WinKind::Uncompressed, properties, settings)
        };
        let reformats: Vec<_> = others.iter().filter_map(reformat).collect();
        if reformats.is_empty() {
            Err("no setting would compress it at this size, on this platform")
        } else {
            Ok(reformats)
        }
    }

    /// Its properties with sides that are whole blocks, and the settings that make them so.
    fn in_blocks(&self) -> Result<(TextureProperties, Vec<Setting>), &'static str> {
        let (today, (width, height)) = (self.texture.properties.clone(), self.values.source_size());
        if is_in_blocks(self.rules().padded((width, height))) {
            return Ok((today, Vec::new()));
        }
        let can_stretch =
            if self.setup.names_engine { self.setup.engine >= FIRST_TO_STRETCH } else { !today.is_before_5_4 };
        if !can_stretch {
            return Err("a side is not a multiple of 4, and only Unreal 5.4 or later can stretch it");
        }
        let is_built_whole = self.rules().build(&self.values).size == (width, height);
        if today.shape != Shape::Flat || today.power_of_two != "none" || !is_built_whole {
            return Err("a side is not a multiple of 4, and other settings already decide its size");
        }
        let (old, new) = (today.resize_during_build, (width.next_multiple_of(4), height.next_multiple_of(4)));
        let settings = vec![
            ("PowerOfTwoMode", "None".into(), "ResizeToSpecificResolution".into()),
            ("ResizeDuringBuildX", old.0.to_string(), new.0.to_string()),
            ("ResizeDuringBuildY", old.1.to_string(), new.1.to_string()),
        ];
        let power_of_two = "resizetospecificresolution".into();
        Ok((TextureProperties { power_of_two, resize_during_build: new, ..today }, settings))
    }

    /// `None` unless it comes out cheaper, no smaller in size, and in a format whose loss can be measured.
    fn reformat(&self, kind: WinKind, properties: TextureProperties, settings: Vec<Setting>) -> Option<Reformat> {
        let properties = TextureProperties { format_tag: None, ..properties };
        let built = self.model.rules(&properties, self.texture.summary.has_alpha).build(&self.values);
        let today = self.rules().build(&self.values);
        let is_sound = built.format.has_encoder() && built.bytes < today.bytes && built.size >= today.size;
        (is_sound && !settings.is_empty()).then_some(Reformat {
            kind,
            settings,
            built,
            is_stretched: built.size != today.size,
        })
    }

    /// What a reformat might give up that no measure of its pixels can show.
    pub(super) fn doubt(&self, reformat: &Reformat) -> Option<&'static str> {
        let (texture, users) = (self.texture, self.texture.users);
        if reformat.kind == WinKind::UnusedAlpha {
            let is_harmless = texture.summary.is_nearly_opaque && texture.properties.forced_alpha.is_none();
            return (!is_harmless).then_some("a material that reads its alpha would get 1");
        }
        let is_a_picture = texture.usage.is_srgb || texture.usage.role == Role::Normal;
        match (users.are_surfaces(), is_a_picture && texture.second_usage.is_none()) {
            (true, true) => None,
            (true, false) => Some("its materials may read it as data"),
            (false, _) if users.include_interface() => Some("the interface draws it, where blocks show most"),
            (false, _) => Some("something other than a surface material may use it, and may need its exact values"),
        }
    }
}
