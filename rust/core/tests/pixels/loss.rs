use cookweight_core::pixels::{Address, Comparison, Format, Image, ImageFile, Loss, Role, Usage, Viewing, mip_size};
use cookweight_core::{Error, Job, Observer};

use crate::made::{FORMATS, ROLES, paint, paint_floats, pattern, resized, rgba};

fn loss(image: &Image, usage: Usage, size: (u32, u32)) -> Loss {
    Comparison::new(image, &usage, &Job::default()).loss(size).unwrap()
}

/// Flat but for fine checkers in a small square around (900, 200).
fn one_detail() -> Image<'static> {
    let is_detail = |x: u32, y: u32| x.abs_diff(900) < 14 && y.abs_diff(200) < 14 && (x / 2 + y / 2).is_multiple_of(2);
    paint((1024, 512), |x, y| if is_detail(x, y) { [0, 0, 0, 255] } else { [128, 128, 255, 255] })
}

#[test]
fn scores_equal_those_of_an_independent_implementation() {
    // Colour, normal and mask, from numpy, OpenCV and NVIDIA's `flip-evaluator` on the same pattern.
    let cases = [
        ((600, 70), (300, 35), [3.331, 1.3555, 2.3133]),
        ((90, 530), (11, 66), [11.7685, 3.0223, 4.8363]),
        ((131, 77), (50, 41), [4.4994, 1.636, 2.4833]),
        ((5, 9), (2, 4), [1.9893, 0.1872, 1.472]),
        ((256, 128), (4, 2), [17.0015, 7.3917, 7.8689]),
    ];
    for (from, to, scores) in cases {
        for (role, expected) in ROLES.into_iter().zip(scores) {
            let score = loss(&pattern(from).converted(Format::RGB8), Usage::new(role), to).score;
            assert!((score / expected - 1.0_f64).abs() < 0.01, "{role:?} {from:?} to {to:?}: {score}, not {expected}");
        }
    }
}

#[test]
fn one_small_detail_limits_the_size_and_is_pointed_out() {
    let (image, job) = (one_detail(), Job::default());
    for role in ROLES {
        let comparison = Comparison::new(&image, &Usage::new(role), &job);
        // FLIP lets colour be halved once: the squares survive that, and only lose contrast.
        assert_eq!(comparison.decide(10, 1.0).unwrap().levels, u32::from(role == Role::Color), "{role:?}");
        let (x, y) = comparison.loss((256, 128)).unwrap().worst;
        assert!(x.abs_diff(900) <= 4 && y.abs_diff(200) <= 4, "{role:?} {x} {y}");
    }
}

#[test]
fn a_decision_is_the_last_level_within_the_limit_and_carries_its_full_loss() {
    let wave = |at: u32| (128.0 + 60.0 * (at as f32 / 25.0).sin()) as u8;
    let (image, job) = (paint((600, 300), |x, y| [wave(x), wave(y), 230, 255]), Job::default());
    for role in ROLES {
        let comparison = Comparison::new(&image, &Usage::new(role), &job);
        let all = comparison.losses(99, f64::INFINITY).unwrap();
        assert_eq!(all.len(), 9);
        for limit in [1.0, 4.0] {
            let within = all.iter().take_while(|loss| loss.score <= limit).count();
            let decision = comparison.decide(99, limit).unwrap();
            assert_eq!((decision.levels as usize, decision.loss), (within, all[within - 1]), "{role:?} {limit}");
            assert_eq!(comparison.losses(99, limit).unwrap(), all[..within]);
        }
        assert_eq!(comparison.decide(1, 4.0).unwrap().levels, 1);
    }
}

#[test]
fn results_are_the_same_on_any_number_of_threads() {
    let image = pattern((1100, 600));
    let [one, five] = [1, 5].map(|threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
            ROLES.map(Usage::new).map(|usage| (loss(&image, usage, (50, 30)), resized(&image, (333, 200), usage)))
        })
    });
    assert_eq!(one, five);
}

#[test]
fn weights_and_unused_alpha_decide_which_channels_count() {
    let image = paint((64, 64), |x, _| [0, x as u8 % 2 * 16, 0, 255 - x as u8 % 2 * 32]);
    let mask = Usage::new(Role::Mask);
    let score = |usage| (loss(&image, usage, (32, 32)).score * 100.0).round() / 100.0;
    assert_eq!(score(mask), 4.0);
    assert_eq!(score(Usage { uses_alpha: false, ..mask }), 2.0);
    assert_eq!(score(Usage { weights: [1.0, 3.0, 1.0, 1.0], ..mask }), 6.0);
    assert_eq!(score(Usage { weights: [1.0, 0.0, 1.0, 0.0], ..mask }), 0.0);
}

#[test]
fn a_cutout_that_would_vanish_is_a_loss_however_faint() {
    let image = paint((64, 64), |x, y| [118, 118, 118, if x % 4 == 0 && y % 4 == 0 { 129 } else { 126 }]);
    let color = Usage::new(Role::Color);
    assert!(loss(&image, color, (32, 32)).score < 1.0);
    assert!(loss(&image, Usage { cutout: Some(0.5), ..color }, (32, 32)).score > 4.0);
}

#[test]
fn hdr_is_judged_alike_at_any_brightness() {
    let stripes = |scale: f32| {
        paint_floats((64, 64), |x, _| {
            if x / 3 % 2 == 0 { [scale, scale, scale, 1.0] } else { [3.0 * scale, scale, scale, 1.0] }
        })
    };
    let [dim, plain, bright] =
        [1e-3, 1.0, 1e4].map(|scale| loss(&stripes(scale), Usage::new(Role::Color), (16, 16)).score);
    assert!(
        plain > 1.0 && (dim / plain - 1.0).abs() < 0.01 && (bright / plain - 1.0).abs() < 0.01,
        "{dim} {plain} {bright}"
    );
}

#[test]
fn linear_colour_scores_as_the_same_light_in_srgb_does() {
    let stripes = |values: [u8; 2]| paint((64, 64), |x, _| [values[x as usize / 3 % 2]; 4]).converted(Format::G16);
    let srgb = loss(&stripes([124, 203]), Usage::new(Role::Color), (16, 16)).score;
    let linear = loss(&stripes([51, 152]), Usage { is_srgb: false, ..Usage::new(Role::Color) }, (16, 16)).score;
    assert!((linear / srgb - 1.0).abs() < 0.02, "{linear} {srgb}");
}

#[test]
fn detail_that_is_already_gone_from_the_reference_is_no_loss() {
    let (image, job) = (paint((128, 128), |x, y| [(x + y) as u8 % 2 * 200; 4]), Job::default());
    let comparison = || Comparison::new(&image, &Usage::new(Role::Mask), &job);
    assert_eq!(comparison().decide(3, 1.0).unwrap().levels, 0);
    assert_eq!(comparison().below(1).unwrap().decide(99, 1.0).unwrap().levels, 6);
}

#[test]
fn any_bytes_in_any_format_and_size_get_a_finite_score() {
    let (mut random, job) = (fastrand::Rng::with_seed(7), Job::default());
    for format in FORMATS {
        for size in [(1, 1), (2, 1), (1, 40), (17, 33), (9, 10), (530, 3)] {
            let length = (size.0 * size.1) as usize * format.pixel_bytes();
            // One byte in, so that wide samples are not aligned.
            let bytes: Vec<u8> = (0..=length).map(|_| random.u8(..)).collect();
            let image = Image::new(size.0, size.1, format, &bytes[1..]).unwrap();
            let usages = ROLES.map(|role| Usage { cutout: Some(0.3), ..Usage::new(role) });
            let viewings = [Viewing::default(), Viewing::new([Address::Wrap; 2], true)];
            for (usage, viewing) in usages.into_iter().flat_map(|usage| viewings.map(|viewing| (usage, viewing))) {
                let comparison = Comparison::new(&image, &usage, &job).viewed(viewing);
                for loss in comparison.losses(99, f64::INFINITY).unwrap() {
                    assert!(
                        loss.score.is_finite() && loss.worst.0 < size.0 && loss.worst.1 < size.1,
                        "{image:?} {loss:?}"
                    );
                }
                comparison.crops(mip_size(size, 1), (u32::MAX, 0), 16).unwrap();
                assert_eq!(resized(&image, mip_size(size, 2), usage).format(), format);
            }
        }
    }
}

#[test]
fn crops_show_the_spot_before_and_after() {
    let (image, job) = (one_detail(), Job::default());
    let crops = Comparison::new(&image, &Usage::new(Role::Color), &job).crops((256, 128), (900, 200), 8).unwrap();
    let [before, after] = [crops.before, crops.after].map(|file| rgba(&ImageFile::decode(&file).unwrap().image));
    let source = rgba(&image);
    assert_eq!(before, (196..204).flat_map(|y| source[y * 1024 + 896..][..8].to_vec()).collect::<Vec<_>>());
    assert_eq!(after, [[92, 92, 188, 255]; 64]);
}

#[test]
fn crops_of_a_normal_map_are_lit_so_that_a_slight_tilt_shows() {
    let (image, job) = (paint((8, 8), |x, _| [if x % 2 == 0 { 124 } else { 132 }, 128, 255, 255]), Job::default());
    let crops = Comparison::new(&image, &Usage::new(Role::Normal), &job).crops((4, 4), (4, 4), 8).unwrap();
    let [before, after] = [crops.before, crops.after].map(|file| rgba(&ImageFile::decode(&file).unwrap().image));
    assert!(before[0][0] > before[1][0] + 12, "{:?}", &before[..2]);
    assert_eq!(after[0], after[1]);
}

#[test]
fn a_cancelled_job_stops() {
    struct Cancelled;
    impl Observer for Cancelled {
        fn progress(&self, _: &str, _: u64, _: u64) {}
        fn is_cancelled(&self) -> bool {
            true
        }
    }
    let (image, usage, job) = (pattern((64, 64)), Usage::new(Role::Color), Job::default().with_observer(Cancelled));
    assert!(matches!(Comparison::new(&image, &usage, &job).decide(3, 1.0), Err(Error::Cancelled)));
    assert!(matches!(cookweight_core::pixels::resize(&image, (9, 9), &usage, &job), Err(Error::Cancelled)));
}
