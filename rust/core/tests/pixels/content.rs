use cookweight_core::pixels::{Alpha, Format, Role, facts, sharpness};

use crate::made::{FORMATS, paint, pattern};

#[test]
fn sharpness_is_the_slope_of_a_ramp_up_to_its_edges() {
    for format in [Format::G8, Format::RGB8, Format::BGRA8, Format::RGBA16] {
        let ramp = |size| sharpness(&paint(size, |x, y| [(3 * x + 4 * y) as u8; 4]).converted(format));
        assert_eq!([(40, 30), (2, 2), (50, 1), (1, 50), (1, 1)].map(ramp), [5.0, 5.0, 3.0, 4.0, 0.0], "{format:?}");
    }
    let red = paint((2, 1), |x, _| [x as u8 * 255, 0, 0, 255]);
    assert_eq!(
        [Format::RGBA8, Format::BGRA8, Format::RGBA16F].map(|format| sharpness(&red.converted(format))),
        [76.0; 3]
    );
}

#[test]
fn one_odd_pixel_ends_solid_grey_and_opaque() {
    let with_last = |last: [u8; 4]| paint((40, 9), |x, y| if (x, y) == (39, 8) { last } else { [51, 51, 51, 255] });
    for format in FORMATS {
        let plain = facts(&with_last([51, 51, 51, 255]).converted(format));
        assert!(plain.is_grey && plain.alpha == Alpha::Unused, "{format:?}");
        assert!((plain.solid.unwrap()[1] - 0.2).abs() < 1e-3, "{format:?}");
    }
    let odd = facts(&with_last([51, 51, 52, 254]));
    assert_eq!((odd.solid, odd.is_grey, odd.alpha), (None, false, Alpha::Blended));
    assert_eq!(facts(&with_last([51, 51, 51, 0])).alpha, Alpha::Cutout);
}

#[test]
fn the_hash_follows_pixels_and_shape() {
    let hash = |size| facts(&paint(size, |_, _| [9; 4])).hash;
    assert_eq!(hash((4, 2)), hash((4, 2)));
    assert_ne!(hash((4, 2)), hash((2, 4)));
    assert_ne!(facts(&pattern((4, 2))).hash, hash((4, 2)));
}

#[test]
fn roles_are_guessed_from_content() {
    let role = |pixel: fn(u8, u8) -> [u8; 4]| facts(&paint((64, 64), |x, y| pixel(x as u8, y as u8))).role;
    assert_eq!(role(|x, y| [96 + x, 96 + y, 250, 255]), Role::Normal);
    assert_eq!(role(|x, y| [96 + x, 96 + y, 0, 255]), Role::Normal);
    assert_eq!(role(|x, y| [255 - x / 8, 60 + y, 0, 255]), Role::Mask);
    assert_eq!(role(|x, _| [120 + 2 * x, 60 + x, 20 + x / 2, 255]), Role::Color);
    assert_eq!(role(|x, _| [x, x, x, 255]), Role::Color);
}
