//! Cubes that are built from a panorama.

use cookweight_core::textures::Status;
use cookweight_testkit::texture::{TextureBuilder, Value};

use crate::{applied, assess, edit, without_mips};

pub(crate) fn panorama(light: impl Fn(u32, u32) -> f32) -> TextureBuilder {
    let pixels = (0..512 * 256).map(|at| light(at % 512, at / 512));
    let bytes = pixels.flat_map(|light| [light, light, 1.5 * light, 1.0]).flat_map(f32::to_le_bytes).collect();
    let cube = TextureBuilder::stored(512, 256, "TSF_RGBA32F", "TSCF_None", bytes).class("TextureCube");
    without_mips(cube.set("SRGB", Value::Bool(false)).set("CompressionSettings", Value::Enum("TC_HDR_Compressed")))
}

#[test]
fn a_soft_sky_is_capped_and_a_starry_one_is_not() {
    let sky = panorama(|_, y| 1.0 + y as f32 / 256.0);
    let row = assess(&sky, "");
    assert_eq!((row.width, row.bytes), (256, 6 * 256 * 256));
    assert!(row.new_width <= 64 && row.new_bytes == u64::from(6 * row.new_width.pow(2)), "{}", row.reason);
    assert_eq!(edit(&row).after.max_texture_size, row.new_width);
    assert_eq!(assess(&applied(sky, edit(&row).after), "").status, Status::Kept);

    let stars = panorama(|x, y| if x % 23 == 0 && y % 19 == 0 { 4.0 } else { 0.05 });
    assert_eq!(assess(&stars, "").status, Status::Kept);
}
