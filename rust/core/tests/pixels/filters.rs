//! The filters that are not the box.

use std::collections::BTreeSet;

use cookweight_core::Job;
use cookweight_core::pixels::{Comparison, Filter, Format, Image, ImageFile, Role, Usage, mip_size, resample};
use cookweight_testkit::{read_tsv, shared_data};
use rayon::prelude::*;

use crate::made::{FORMATS, paint, paint_floats, rgba};

const FILTERS: [Filter; 6] =
    [Filter::Box, Filter::Bilinear, Filter::Hamming, Filter::Mitchell, Filter::CatmullRom, Filter::Lanczos3];

fn sharp(image: &Image, size: (u32, u32), role: Role) -> Image<'static> {
    resample(image, size, &Usage::new(role), Filter::default(), false, &Job::default()).unwrap()
}

#[test]
fn a_solid_image_stays_solid_at_any_ratio() {
    for (from, to) in [((7, 5), (3, 2)), ((1, 1), (4, 3)), ((3000, 1), (1, 1)), ((2, 700), (2, 333))] {
        for format in FORMATS {
            let solid = |size| paint(size, |_, _| [51, 102, 204, 153]).converted(format);
            assert_eq!(rgba(&sharp(&solid(from), to, Role::Color)), rgba(&solid(to)), "{format:?} {from:?}");
        }
    }
}

#[test]
fn a_tile_still_tiles_and_bands_leave_no_seam() {
    let wave = |at: u32| (128.0 + 90.0 * (at as f32 * std::f32::consts::TAU / 20.0 + 1.0).sin()).round() as u8;
    let result = rgba(&sharp(&paint((60, 300), |x, y| [wave(x), wave(y), 0, 255]), (42, 210), Role::Mask));
    for (at, pixel) in result.iter().enumerate() {
        let in_one_period = result[(at / 42 % 14 + 14) * 42 + at % 14 + 14];
        assert!((0..2).all(|channel| pixel[channel].abs_diff(in_one_period[channel]) <= 1), "at {at}");
    }
}

#[test]
fn an_image_that_does_not_tile_takes_nothing_from_its_far_edge() {
    let halves = paint((64, 8), |x, _| [if x < 32 { 50 } else { 200 }; 4]);
    let result = rgba(&sharp(&halves, (24, 4), Role::Mask));
    assert_eq!((result[0], result[23]), ([50; 4], [200; 4]));
}

#[test]
fn a_sun_does_not_ring_into_negative_light() {
    let sun = paint_floats((32, 32), |x, y| if (x, y) == (16, 16) { [5000.0; 4] } else { [0.1, 0.1, 0.1, 1.0] });
    let result = sharp(&sun.converted(Format::RGBA32F), (16, 16), Role::Color);
    assert!(result.bytes().as_chunks().0.iter().all(|&bytes| f32::from_le_bytes(bytes) >= 0.0));
}

/// Prints the table in `docs/textures.md`.
#[test]
#[ignore = "it resizes and measures each image 18 times"]
fn the_default_filter_loses_least_on_real_art() {
    let Some(folder) = shared_data("textures") else { return };
    let rows = read_tsv(&folder.join("scores.tsv"));
    let art: BTreeSet<_> = rows.iter().map(|row| (&row["file"], &row["kind"])).collect();
    let of_image = |(file, kind): &(&String, &String)| {
        let usage = Usage::new(serde_json::from_value(kind.as_str().into()).unwrap());
        let (image, job) = (ImageFile::open(&folder.join(file)).unwrap().image, Job::default());
        let comparison = Comparison::new(&image, &usage, &job);
        let sizes =
            [(image.width() * 7 / 10, image.height() * 7 / 10), mip_size(image.size(), 1), mip_size(image.size(), 2)];
        let loss = |size, filter| comparison.loss_of(&resample(&image, size, &usage, filter, false, &job).unwrap());
        sizes.map(|size| FILTERS.map(|filter| loss(size, filter).unwrap().score.max(1e-3)))
    };
    let losses: Vec<[[f64; 6]; 3]> = art.par_iter().map(of_image).collect();
    let mut overall = Vec::new();
    for (position, filter) in FILTERS.into_iter().enumerate() {
        let against_box = |size: usize| {
            let logs = losses.iter().map(|image| (image[size][position] / image[size][0]).ln());
            (logs.sum::<f64>() / losses.len() as f64).exp()
        };
        let ratios = [0, 1, 2].map(against_box);
        let worse = losses.iter().flatten().filter(|losses| losses[position] > losses[0]).count();
        println!("{filter:?}: {ratios:.3?} of the box's loss, and worse in {worse} of {}", 3 * losses.len());
        overall.push((ratios.iter().product::<f64>(), filter));
    }
    assert_eq!(overall.iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap().1, Filter::default());
}
