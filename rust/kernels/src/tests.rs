//! Every vector loop against its portable build, bit for bit.

use crate::dispatch::IS_PORTABLE;
use crate::flip::{Flip, REACH};
use crate::{bytes, cells, gradient, halve, normals, rows, srgb, unpack, window};

/// Shorter than a vector, whole vectors, and vectors with a remainder.
const WIDTHS: [usize; 4] = [3, 64, 97, 533];

fn assert_same_on_both_paths(work: impl Fn(&mut fastrand::Rng, usize) -> Vec<f32>) {
    for width in WIDTHS {
        let [vector, portable] = [false, true].map(|is_portable| {
            IS_PORTABLE.set(is_portable);
            work(&mut fastrand::Rng::with_seed(1), width).into_iter().map(f32::to_bits).collect::<Vec<_>>()
        });
        assert!(vector.iter().any(|&bits| bits != 0));
        assert_eq!(vector, portable, "width {width}");
    }
}

fn noise<const N: usize>(random: &mut fastrand::Rng, width: usize) -> [Vec<f32>; N] {
    std::array::from_fn(|_| (0..width).map(|_| random.f32()).collect())
}

#[test]
fn row_arithmetic() {
    assert_same_on_both_paths(|random, width| {
        let [mut row, a, b] = noise(random, width);
        let lefts: Vec<u32> = (0..width as u32).map(|x| x / 3).collect();
        type Step<'a> = &'a dyn Fn(&mut [f32]);
        let steps: [Step; 17] = [
            &|row| rows::add(row, &a, 0.3),
            &|row| rows::multiply(row, &a),
            &|row| rows::divide(row, &b),
            &|row| rows::clamp(row, &a, 0.1, 0.7),
            &|row| rows::tone_map(row, 3.0),
            &|row| rows::blend_over_grey(row, &a),
            &|row| rows::quantise(row),
            &|row| rows::interpolate(row, &a, &b, 0.3),
            &|row| rows::stretch(row, &a, &lefts, &b),
            &|row| rows::double(row, &a),
            &|row| rows::magnify::<4>(row, &a),
            &|row| rows::magnify::<8>(row, &a),
            &|row| srgb::encode(row),
            &|row| rows::mix(row, 0.6, &b, 0.5),
            &|row| srgb::quantise(row),
            &|row| rows::average_pairs(row, &a),
            &|row| rows::squared_gaps(row, &a, &b),
        ];
        let mut results = vec![rows::sum(&a) as f32, rows::count_at_least(&a, 0.4) as f32];
        for step in steps {
            step(&mut row);
            results.extend(&row);
        }
        results
    });
}

#[test]
fn windows() {
    assert_same_on_both_paths(|random, width| {
        let [mut columns, entering, leaving] = noise(random, width + window::SIDE);
        window::slide(&mut columns, &entering, &leaving);
        let (start, sum) = window::worst_run(&columns, 0.0, &mut Default::default()).unwrap();
        let plain = columns.windows(window::SIDE).map(|run| run.iter().sum()).fold(0.0, f32::max);
        assert!((sum - plain).abs() < 1e-4);
        vec![start as f32, sum]
    });
}

#[test]
fn cell_sums() {
    assert_same_on_both_paths(|random, width| {
        let [before, after] = noise(random, width);
        let mut sums = vec![cells::Sums::default(); width.div_ceil(cells::SIDE)];
        cells::start(&mut sums, &before);
        cells::add_row(&mut sums, &before, &after);
        let mut results = Vec::new();
        for (sums, values) in sums.iter().zip(before.chunks(cells::SIDE)) {
            let moments = sums.moments(values.len());
            assert!((moments.mean * values.len() as f32 - values.iter().sum::<f32>()).abs() < 1e-4);
            results.extend([moments.mean, moments.variance, moments.squared_error, moments.squared_peak]);
        }
        results
    });
}

#[test]
fn grey_flip() {
    assert_same_on_both_paths(|random, width| {
        let mut flips = [Flip::grey(width), Flip::new(width)];
        for _ in 0..=2 * REACH {
            let [a, b] = noise(random, width);
            flips.iter_mut().for_each(|flip| flip.push([[&a; 3], [&b; 3]], REACH));
        }
        let [grey, color] = flips.map(|mut flip| flip.errors()[..width].to_vec());
        assert!(grey.iter().zip(color).all(|(grey, color)| (grey - color).abs() < 0.01));
        grey
    });
}

#[test]
fn bytes() {
    for pixel_bytes in 1..=4 {
        assert_same_on_both_paths(|random, width| {
            let pixels: [Vec<u8>; 3] =
                std::array::from_fn(|_| (0..2 * width * pixel_bytes).map(|_| random.u8(..)).collect());
            let [above, middle, below] = pixels.each_ref().map(|pixels| {
                let mut row = vec![0; width];
                gradient::grey(&mut row, pixels, pixel_bytes, false);
                row
            });
            let mut results = vec![0.0; 2 * width];
            for (row, is_srgb) in results.chunks_mut(width).zip([false, true]) {
                unpack::Channel { pixel_bytes, row_bytes: 0, offset: pixel_bytes / 2, is_srgb }
                    .read(row, &pixels[0][width * pixel_bytes..]);
            }
            results.push(f32::from(bytes::are_equal(&pixels[0], &pixels[1], &pixels[2])));
            results.push(f32::from(bytes::are_equal(&pixels[0], &pixels[0], &pixels[2])));
            results.extend(middle.iter().copied().map(f32::from));
            results.push(gradient::length_sum(&above, &middle, &below) as f32);
            for weighs_by_alpha in [false, true] {
                let mut halved = vec![0; width * pixel_bytes];
                halve::srgb(&mut halved, &pixels[0], &pixels[1], pixel_bytes, weighs_by_alpha);
                results.extend(halved.into_iter().map(f32::from));
            }
            results
        });
    }
}

#[test]
fn normal_vectors() {
    assert_same_on_both_paths(|random, width| {
        let [mut x, mut y, mut z, mut u, mut v, mut w, mut angles] = noise(random, width);
        normals::decode(&mut x, &mut y, &mut z, true);
        normals::decode(&mut u, &mut v, &mut w, false);
        normals::angles(&mut angles, [&x, &y, &z], [&u, &v, &w]);
        normals::encode(&mut x, &mut y, &mut z);
        let mut counts = Vec::new();
        normals::count_angles_over(&mut counts, &angles, 20.0);
        assert_eq!(counts.iter().sum::<u64>(), angles.iter().filter(|&&angle| angle > 20.0).count() as u64);
        [x, y, z, angles, counts.into_iter().map(|count| count as f32).collect()].concat()
    });
}

#[test]
fn flip() {
    assert_same_on_both_paths(|random, width| {
        let mut flip = Flip::new(width);
        for _ in 0..=2 * REACH {
            let [a, b, c, d, e, f] = noise(random, width);
            flip.push([[&a, &b, &c], [&d, &e, &f]], REACH);
        }
        flip.errors().to_vec()
    });
}
