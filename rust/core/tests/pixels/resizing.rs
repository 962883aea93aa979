use cookweight_core::pixels::{self, Format, Image, Role, Usage, mip_size};
use cookweight_core::{Error, Job};

use crate::made::{FORMATS, ROLES, paint, paint_floats, pattern, resized, rgba};

fn checkers(size: (u32, u32), squares: [[u8; 4]; 2]) -> Image<'static> {
    paint(size, |x, y| squares[(x + y) as usize % 2])
}

#[test]
fn only_srgb_colour_is_averaged_through_its_curve() {
    let image = checkers((8, 8), [[0, 0, 0, 255], [255; 4]]);
    let linear = Usage { is_srgb: false, ..Usage::new(Role::Color) };
    for format in [Format::BGRA8, Format::RGB8, Format::G8, Format::G16, Format::RGBA16] {
        for (usage, grey) in [(Usage::new(Role::Color), 188), (linear, 128), (Usage::new(Role::Mask), 128)] {
            for size in [(4, 4), (2, 1)] {
                let pixel = rgba(&resized(&image.converted(format), size, usage))[0];
                assert_eq!(pixel, [grey, grey, grey, 255], "{format:?} {usage:?} {size:?}");
            }
        }
    }
}

#[test]
fn transparent_pixels_lend_no_colour_but_keep_their_own() {
    let (leaf, hidden) = ([0, 200, 0, 255], [255, 0, 255, 0]);
    let image = paint((16, 8), |x, y| if x < 8 && (x + y) % 2 == 0 { leaf } else { hidden });
    for size in [(8, 4), (2, 1)] {
        let pixels = rgba(&resized(&image, size, Usage::new(Role::Color)));
        assert_eq!((pixels[0], pixels[pixels.len() - 1]), ([0, 200, 0, 128], hidden));
    }
    assert_eq!(rgba(&resized(&image, (8, 4), Usage::new(Role::Mask)))[0], [128, 100, 128, 128]);
}

#[test]
fn the_quick_halving_equals_the_general_filter() {
    let image = pattern((202, 64));
    let quick = resized(&image, (101, 32), Usage::new(Role::Color));
    let general =
        resized(&image.converted(Format::RGBA16), (101, 32), Usage::new(Role::Color)).converted(Format::RGBA8);
    let gaps: Vec<u8> = quick.bytes().iter().zip(general.bytes()).map(|(a, b)| a.abs_diff(*b)).collect();
    assert!(gaps.iter().all(|&gap| gap <= 1));
    let colors = gaps.chunks(4).flat_map(|pixel| &pixel[..3]);
    assert!(colors.filter(|&&gap| gap > 0).count() < gaps.len() / 100);
}

#[test]
fn normals_are_renormalised_whichever_way_they_face() {
    let normal = Usage::new(Role::Normal);
    for (stored_z, z) in [(218, 255), (37, 0)] {
        let ridges = checkers((8, 8), [[37, 128, stored_z, 255], [218, 128, stored_z, 255]]);
        let [x, y, new_z, _] = rgba(&resized(&ridges, (4, 4), normal))[0];
        assert!(x.abs_diff(128) <= 1 && y == 128 && new_z == z, "{x} {y} {new_z}");
    }
    let two_channels = checkers((8, 8), [[118, 128, 0, 255], [138, 128, 0, 255]]);
    assert_eq!(rgba(&resized(&two_channels, (4, 4), normal))[0], [128, 128, 0, 255]);
    let with_roughness = checkers((8, 8), [[128, 128, 100, 255], [128, 128, 140, 255]]);
    assert_eq!(rgba(&resized(&with_roughness, (4, 4), normal))[0], [128, 128, 120, 255]);
}

#[test]
fn a_sparse_cutout_does_not_dissolve() {
    let is_leaf = |x: u32, y: u32| fastrand::Rng::with_seed((x / 2 * 1000 + y / 2).into()).f32() < 0.2;
    let image = paint((256, 256), |x, y| [40, 160, 40, if is_leaf(x, y) { 255 } else { 0 }]);
    let coverage = |image: &Image| {
        rgba(image).iter().filter(|pixel| pixel[3] >= 128).count() as f64 / f64::from(image.width() * image.height())
    };
    let plain = Usage::new(Role::Color);
    assert!(coverage(&resized(&image, (30, 30), plain)) < 0.02);
    for format in [Format::BGRA8, Format::RGBA16, Format::RGBA16F] {
        let kept = resized(&image.converted(format), (30, 30), Usage { cutout: Some(0.5), ..plain });
        assert!((coverage(&kept) - coverage(&image)).abs() < 0.01, "{format:?}");
    }
}

#[test]
fn a_solid_image_stays_solid_in_every_format_at_every_size() {
    for (from, to) in
        [((7, 5), (3, 2)), ((1, 1), (4, 3)), ((3000, 1), (1, 1)), ((2, 700), (1, 333)), ((66, 2), (33, 1))]
    {
        for format in FORMATS {
            let solid = |size| paint(size, |_, _| [51, 102, 204, 153]).converted(format);
            for role in [Role::Color, Role::Mask] {
                let result = resized(&solid(from), to, Usage::new(role));
                assert_eq!((result.format(), result.size()), (format, to));
                assert_eq!(rgba(&result), rgba(&solid(to)), "{format:?} {role:?} {from:?}");
            }
        }
    }
}

#[test]
fn odd_sizes_weigh_each_pixel_by_the_area_covered() {
    let ramp = paint((5, 1), |x, _| [[0, 50, 100, 150, 250][x as usize]; 4]);
    assert_eq!(rgba(&resized(&ramp, (2, 1), Usage::new(Role::Mask))), [[40; 4], [180; 4]]);
}

#[test]
fn hdr_keeps_its_range_and_survives_values_that_are_not_numbers() {
    let image = paint_floats((2, 2), |x, y| [if x == y { 1000.0 } else { 0.0 }, 8.0, 0.0, 1.0]);
    for format in [Format::RGBA32F, Format::RGBA16F, Format::BGRE8] {
        let result = resized(&image.converted(format), (1, 1), Usage::new(Role::Color));
        assert_eq!(pixels::facts(&result).solid, Some([500.0, 8.0, 0.0, 1.0]), "{format:?}");
    }
    let broken = paint_floats((4, 4), |x, _| [[f32::NAN, f32::INFINITY, f32::NEG_INFINITY, 1.0][x as usize]; 4]);
    for role in ROLES {
        let result = resized(&broken, (2, 2), Usage::new(role));
        assert!(result.bytes().as_chunks().0.iter().all(|&bytes| f32::from_le_bytes(bytes).is_finite()));
    }
}

#[test]
fn impossible_sizes_are_refused() {
    assert_eq!((mip_size((1024, 6), 2), mip_size((8, 8), 40)), ((256, 1), (1, 1)));
    for size in [(0, 4), (u32::MAX, 1), (65_536, 65_536)] {
        let result = pixels::resize(&pattern((4, 4)), size, &Usage::new(Role::Color), &Job::default());
        assert!(matches!(result, Err(Error::Argument(_))));
    }
    assert!(Image::new(4, 4, Format::G16, vec![0; 16]).is_err());
    assert!(Image::new(0, 4, Format::G8, vec![]).is_err());
}
