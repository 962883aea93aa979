//! Whether a texture is built with alpha, where its `Format` tag does not say.

use cookweight_formats::asset::texture::Texture;
use cookweight_formats::package::Package;

use super::SourceTexture;
use super::properties::TextureProperties;
use crate::Job;
use crate::cache::Computation;
use crate::pixels::{self, Alpha, Format, Image};

const ALPHA: Computation = Computation { name: "texture-alpha", version: 1 };
/// Every thread of a scan may be decoding one, so they are kept to about 8K.
const MAX_DECODING_BYTES: u64 = 400 << 20;

/// The editor's own word if it had built the texture, else its pixels'. False if those cannot be had.
pub(super) fn has_alpha(package: &Package, texture: &Texture, properties: &TextureProperties, job: &Job) -> bool {
    let was_built = !properties.format_tag.as_deref().is_some_and(|tag| tag.eq_ignore_ascii_case("unknown"));
    let is_tagged = texture.values.get("HasAlphaChannel").is_some_and(|flag| flag.eq_ignore_ascii_case("true"));
    if is_tagged || was_built || texture.decoding_bytes() > MAX_DECODING_BYTES {
        return is_tagged;
    }
    let look = || SourceTexture::embedded(properties).decode(package, texture, job).map(|image| is_see_through(&image));
    let seen = match texture.payload_hash() {
        Some(hash) => job.cache().get_or_compute(ALPHA, &(hash, texture.values.get("Format")), look),
        None => look(),
    };
    // `textures` reports pixels that cannot be read. An estimate only falls back on the smaller format.
    seen.unwrap_or(false)
}

fn is_see_through(image: &Image) -> bool {
    if image.format() == Format::BGRA8 {
        image.bytes().as_chunks().0.iter().any(|&[_, _, _, alpha]| alpha != u8::MAX)
    } else {
        image.format().has_alpha() && pixels::facts(image).alpha != Alpha::Unused
    }
}
