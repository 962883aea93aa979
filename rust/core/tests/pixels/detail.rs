//! Detail that averages miss, and what the way of drawing a texture changes.

use cookweight_core::Job;
use cookweight_core::pixels::{Address, Comparison, Format, Image, Role, Usage, Viewing};

use crate::made::{ROLES, paint, paint_floats, pattern, resized};

const SAFE: f64 = 1.0;
const SIZE: (u32, u32) = (256, 256);

fn levels(image: &Image, role: Role) -> u32 {
    viewed_levels(image, role, Viewing::default())
}

fn viewed_levels(image: &Image, role: Role, viewing: Viewing) -> u32 {
    let job = Job::default();
    Comparison::new(image, &Usage::new(role), &job).viewed(viewing).decide(6, SAFE).unwrap().levels
}

fn grey(value: impl Fn(u32, u32) -> u8) -> Image<'static> {
    paint(SIZE, |x, y| [value(x, y), value(x, y), value(x, y), 255])
}

fn wave(at: u32, period: f32) -> f32 {
    (at as f32 * std::f32::consts::TAU / period).sin()
}

#[test]
fn faint_grain_in_a_normal_map_is_kept() {
    // It tilts by 1.8 degrees, which is under the limit of the mean angle.
    let grain = paint(SIZE, |x, _| [if x % 2 == 0 { 124 } else { 132 }, 128, 255, 255]);
    assert_eq!(levels(&grain, Role::Normal), 0);
}

#[test]
fn thin_grid_lines_are_kept() {
    let grid = grey(|x, y| if x % 64 == 0 || y % 64 == 0 { 150 } else { 125 });
    assert_eq!([Role::Color, Role::Mask].map(|role| levels(&grid, role)), [0, 0]);
}

#[test]
fn stars_are_kept() {
    let sky = grey(|x, y| if (x * 31 + y * 17) % 4999 == 0 { 160 } else { 5 });
    assert_eq!(levels(&sky, Role::Color), 0);
}

#[test]
fn only_a_nearly_exact_result_is_halved_more_than_twice() {
    for role in ROLES {
        let speckled = |height: u8| grey(move |x, y| 128 + if (x + 3 * y) % 11 == 0 { height } else { 0 });
        assert_eq!([1, 3].map(|height| levels(&speckled(height), role)), [6, 2], "{role:?}");
    }
}

#[test]
fn soft_lettering_in_a_distance_field_is_halved_at_most_twice() {
    let rings = grey(|x, y| {
        let from_edge = ((x as f32 - 128.0).hypot(y as f32 - 128.0) - 60.0).abs();
        (200.0 - from_edge * 1.5).max(0.0) as u8
    });
    assert_eq!(levels(&rings, Role::Mask), 2);
}

#[test]
fn small_swatches_in_the_corner_of_a_palette_are_not_run_together() {
    let swatch = |x: u32, y: u32| [x / 2 * 60, y / 2 * 60, 200 - x / 2 * 40, 255].map(|value| value as u8);
    let palette = paint(SIZE, |x, y| if x < 8 && y < 8 { swatch(x, y) } else { [128, 128, 128, 255] });
    assert_eq!(levels(&palette, Role::Color), 1);
}

#[test]
fn a_lone_star_is_kept_at_the_safe_limit_but_is_no_obvious_loss() {
    let (sky, job) = (grey(|x, y| if (x, y) == (101, 57) { 255 } else { 5 }), Job::default());
    assert_eq!(levels(&sky, Role::Color), 0);
    let loss = Comparison::new(&sky, &Usage::new(Role::Color), &job).loss((64, 64)).unwrap();
    assert_eq!((loss.score, loss.worst), (1.5, (104, 56)));
}

#[test]
fn one_crisp_scratch_may_be_softened_but_not_smeared() {
    let plate = paint((512, 512), |x, y| [if x == 70 && (100..110).contains(&y) { 160 } else { 128 }, 128, 255, 255]);
    assert_eq!([Role::Normal, Role::Mask].map(|role| levels(&plate, role)), [1, 1]);
}

#[test]
fn relief_finer_than_8_bits_is_kept_in_data_that_can_hold_it() {
    let height = |x: u32, scale: f32| scale * (0.5 + 0.001 * wave(x, 4.0));
    let relief = |scale: f32| paint_floats(SIZE, |x, _| [height(x, scale), height(x, scale), height(x, scale), 1.0]);
    for role in [Role::Mask, Role::Color] {
        for format in [Format::G16, Format::RGBA16, Format::R32F] {
            assert_eq!(levels(&relief(1.0).converted(format), role), 0, "{role:?} {format:?}");
        }
        assert_eq!(levels(&relief(1.0).converted(Format::G8), role), 6, "{role:?}");
    }
    assert_eq!(levels(&relief(1e-4), Role::Mask), 0);
}

#[test]
fn smooth_16_bit_data_can_still_be_halved() {
    let hills = paint_floats(SIZE, |x, y| [0.5 + 0.2 * wave(x, 200.0) * wave(y, 170.0); 4]);
    assert_eq!(levels(&hills.converted(Format::G16), Role::Mask), 2);
}

#[test]
fn eight_bits_widened_to_16_are_judged_as_8() {
    let speckled = grey(|x, y| 128 + u8::from((x + 3 * y) % 11 == 0));
    assert_eq!(levels(&speckled.converted(Format::G16), Role::Mask), 6);
}

#[test]
fn colour_under_alpha_counts_unless_every_material_hides_it() {
    let panel = |alpha: u8| paint(SIZE, move |x, y| [(x / 3 % 2 * 90 + y / 8) as u8, 90, 60, alpha]);
    let hiding = Viewing::new([Address::Clamp; 2], true);
    assert_eq!(levels(&panel(255), Role::Color), 0);
    assert_eq!(levels(&panel(0), Role::Color), 0);
    assert_eq!(viewed_levels(&panel(255), Role::Color, hiding), 0);
    assert_eq!(viewed_levels(&panel(0), Role::Color, hiding), 6);
}

#[test]
fn wrapping_bleeds_the_opposite_edge_in_on_its_own_axis_alone() {
    let ramps = [grey(|x, _| x as u8), grey(|_, y| y as u8)];
    for (axis, ramp) in ramps.iter().enumerate() {
        let with = |axis: usize, mode: Address| {
            let mut address = [Address::Clamp; 2];
            address[axis] = mode;
            viewed_levels(ramp, Role::Mask, Viewing::new(address, false))
        };
        let clamped = levels(ramp, Role::Mask);
        assert!(clamped >= 2);
        assert_eq!([with(axis, Address::Wrap), with(axis, Address::Mirror)], [0, clamped]);
        assert_eq!(with(1 - axis, Address::Wrap), clamped);
    }
}

#[test]
fn a_wrapped_texture_loses_the_same_wherever_its_seam_is() {
    let (job, wrapped) = (Job::default(), Viewing::new([Address::Wrap; 2], false));
    let score = |shift: u32, side: u32| {
        let tiling = grey(|x, y| (128.0 + 60.0 * wave(x + shift, 128.0) + 60.0 * wave(y + shift, 128.0)).round() as u8);
        let comparison = Comparison::new(&tiling, &Usage::new(Role::Color), &job).viewed(wrapped);
        comparison.loss((side, side)).unwrap().score
    };
    let [at_slope, at_crest] = [0, 32].map(|shift| score(shift, 8));
    assert!(at_slope > 2.5 && (at_slope / at_crest - 1.0).abs() < 0.02, "{at_slope} {at_crest}");
}

#[test]
fn a_seam_loses_no_more_than_the_same_edge_within_the_texture() {
    let (job, wrapped) = (Job::default(), Viewing::new([Address::Wrap; 2], false));
    for role in ROLES {
        let [at_seam, within] = [0, 64].map(|shift| {
            let squares = grey(|x, y| if (x + shift) / 128 % 2 == (y + shift) / 128 % 2 { 10 } else { 240 });
            Comparison::new(&squares, &Usage::new(role), &job).viewed(wrapped).loss((128, 128)).unwrap().score
        });
        assert!(within > 0.5 && (at_seam / within - 1.0).abs() < 0.02, "{role:?}: {at_seam}, not {within}");
    }
}

#[test]
fn given_pixels_are_judged_as_they_are() {
    let (image, job) = (pattern((200, 120)).converted(Format::RGB8), Job::default());
    for usage in ROLES.map(Usage::new) {
        let comparison = Comparison::new(&image, &usage, &job);
        for size in [(100, 60), (150, 77)] {
            let expected = comparison.loss(size).unwrap().score;
            let given = comparison.loss_of(&resized(&image, size, usage)).unwrap().score;
            // The two filters round some ties apart.
            assert!((given / expected - 1.0).abs() < 0.05, "{usage:?} {size:?}: {given}, not {expected}");
            let blank = paint(size, |_, _| [128; 4]);
            assert_eq!(comparison.loss_of_within(&blank, 1.5 * expected).unwrap(), None);
        }
        assert!(comparison.loss_of(&image).unwrap().score < 0.02);
    }
}
