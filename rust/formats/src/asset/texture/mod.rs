//! A texture's settings and source art.

mod delta;
mod source;
mod values;

pub use source::{SourceFormat, SourcePixels};
pub use values::property_names;

use crate::package::{Export, Package, Tags};
use crate::reader::Reader;
use crate::{Error, OodleDecoder, Result, Source};
use source::SourceArt;

/// Whether assets of this class are built from source art, unlike render targets and media textures.
pub fn is_texture_class(class: &str) -> bool {
    matches!(
        class,
        "Texture2D"
            | "Texture2DArray"
            | "TextureCube"
            | "TextureCubeArray"
            | "VolumeTexture"
            | "TextureLightProfile"
            | "CurveLinearColorAtlas"
            | "LightMapTexture2D"
            | "LightMapVirtualTexture2D"
            | "ShadowMapTexture2D"
            | "VirtualTexture2D"
    )
}

/// The texture in a package. Its pixels are read only on request.
#[derive(Clone, Debug)]
pub struct Texture {
    /// As Unreal exports them as text, where a default may be left out:
    /// - those of [`property_names`], and `Class`;
    /// - from the source, `SizeX`, `SizeY`, `NumSlices`, `NumMips`, `NumLayers`, `NumBlocks` and `Format`;
    /// - `BuiltFormat`, the pixel format that the editor last built, and `FileVersion`, the package's UE5 version;
    /// - `HasAlphaChannel`, whether that format had alpha.
    pub values: Tags,
    art: SourceArt,
}

impl Texture {
    /// The most memory that [`Package::texture_pixels`] and decoding its result take together.
    pub fn decoding_bytes(&self) -> u64 {
        self.art.decoding_bytes()
    }

    /// A hash of its stored pixels, which packages have from Unreal 5.1 on.
    pub fn payload_hash(&self) -> Option<[u8; 20]> {
        self.art.payload.hash()
    }
}

impl<S: Source> Package<S> {
    /// `None` if the package's asset is something else, or has no source art.
    pub fn texture(&self, asset_name: &str) -> Result<Option<Texture>> {
        let Some(export) = self.main_export(asset_name)? else { return Ok(None) };
        let Some(mut texture) = self.texture_in(&export)? else { return Ok(None) };
        let tags = self.tags(asset_name)?;
        if let Some(format) = tags.get("Format") {
            texture.values.push("BuiltFormat", format);
        }
        let values = &mut texture.values;
        // Some classes have defaults of their own, which are not stored but show in the tags.
        for name in property_names().chain(["HasAlphaChannel"]) {
            if let Some(value) = tags.get(name).filter(|_| values.get(name).is_none()) {
                values.push(name, value);
            }
        }
        Ok(Some(texture))
    }

    /// Any object of the package, such as a lightmap, without the values that only an asset's tags give.
    pub fn texture_in(&self, export: &Export) -> Result<Option<Texture>> {
        let class = self.class_of(export)?;
        if !is_texture_class(&class) {
            return Ok(None);
        }
        if !self.summary.has_editor_data {
            let cause = "this texture is cooked, so it has no source art".into();
            return Err(Error::Declined { cause, next_step: "Give the project's own package." });
        }
        let data = self.export_data(export)?;
        let reader = &mut Reader::new(&data, "texture");
        let properties = self.properties(reader)?;
        let Some(source) = properties.fields("Source")? else { return Ok(None) };
        reader.skip(2)?; // Strip flags.
        let version = self.versions().ue5;
        let payload = if version > 0 { self.editor_bulk_data(reader)? } else { self.bulk_data(reader)? };
        let Some(art) = SourceArt::read(&source, payload)? else { return Ok(None) };

        let mut values = values::as_text(&properties)?;
        art.add_values(&mut values);
        values.push("Class", &class);
        values.push_shown("FileVersion", version);
        Ok(Some(Texture { values, art }))
    }

    /// The top mip of the first layer and block, with the slices of a cube, array or volume one under another.
    pub fn texture_pixels(&self, texture: &Texture, oodle: Option<OodleDecoder>) -> Result<SourcePixels> {
        texture.art.pixels(self.payload(&texture.art.payload, oodle)?)
    }
}
