//! LDR-FLIP, the perceived difference between two images that are shown in turn, a row at a time.
//!
//! Andersson, Nilsson, Akenine-Möller, Oskarsson, Åström and Fairchild, "FLIP: A Difference Evaluator for Alternating
//! Images", 2020.

mod filters;
mod metric;

pub use filters::REACH;
use filters::{FILTERS, NARROW, WIDE, even, odd};

/// Rows are filtered in whole vectors.
const BLOCK: usize = 16;

/// Takes rows of both images from top to bottom, and gives the error of the row [`REACH`] above the latest.
pub struct Flip {
    /// The number of errors in a row, rounded up to whole blocks.
    width: usize,
    /// Whether luminance is the only channel.
    is_grey: bool,
    images: [Recent; 2],
    rows_seen: usize,
    /// How many of the latest rows were the same in both images.
    equal_rows: usize,
    /// The results of the vertical filters, before the horizontal ones.
    columns: [Vec<f32>; 3],
    errors: Vec<f32>,
}

struct Recent {
    /// A ring of rows, each in the three opponent channels.
    rows: [[Vec<f32>; 3]; WIDE],
    /// The opponent channels as the eye resolves them.
    color: [Vec<f32>; 3],
    /// Edge and point responses, across and down.
    features: [Vec<f32>; 4],
}

impl Flip {
    /// As [`Self::new`] but quicker, for images whose red, green and blue are equal.
    pub fn grey(width: usize) -> Self {
        Self { is_grey: true, ..Self::new(width) }
    }

    /// For rows of `width` errors.
    pub fn new(width: usize) -> Self {
        let width = width.next_multiple_of(BLOCK);
        let padded = || vec![0.0; width + (2 * REACH).next_multiple_of(BLOCK)];
        let recent = || Recent {
            rows: std::array::from_fn(|_| std::array::from_fn(|_| padded())),
            color: std::array::from_fn(|_| vec![0.0; width]),
            features: std::array::from_fn(|_| vec![0.0; width]),
        };
        let columns = std::array::from_fn(|_| padded());
        Self {
            width,
            is_grey: false,
            images: [recent(), recent()],
            rows_seen: 0,
            equal_rows: 0,
            columns,
            errors: vec![0.0; width],
        }
    }

    /// Takes the next row of each image as linear red, green and blue. A row should have [`REACH`] more samples on each
    /// side than there are errors; `missing` of them lie off the image's left edge. Its ends are repeated to make up.
    pub fn push(&mut self, rows: [[&[f32]; 3]; 2], missing: usize) {
        let end = missing + rows[0][0].len();
        for (image, rgb) in self.images.iter_mut().zip(rows) {
            let channels = &mut image.rows[self.rows_seen % WIDE];
            let [luminance, red_green, blue_yellow] = channels.each_mut().map(|channel| &mut channel[missing..end]);
            if self.is_grey {
                crate::rows::clamp(luminance, rgb[0], 0.0, 1.0);
            } else {
                metric::to_opponent(luminance, red_green, blue_yellow, rgb);
            }
            for channel in &mut channels[..if self.is_grey { 1 } else { 3 }] {
                let (first, last) = (channel[missing], channel[end - 1]);
                channel[..missing].fill(first);
                channel[end..].fill(last);
            }
        }
        let is_equal = rows[0].iter().zip(rows[1]).all(|(first, second)| crate::rows::are_equal(first, second));
        self.equal_rows = if is_equal { self.equal_rows + 1 } else { 0 };
        self.rows_seen += 1;
    }

    /// From 0 to 1, once twice [`REACH`] and one rows have been pushed. There may be more than were asked for.
    pub fn errors(&mut self) -> &[f32] {
        if self.equal_rows >= WIDE {
            self.errors.fill(0.0);
        } else {
            self.images.iter_mut().for_each(|image| image.filter(self.rows_seen, self.is_grey, &mut self.columns));
            let [first, second] = &self.images;
            let errors = &mut self.errors[..self.width];
            if self.is_grey {
                metric::grey_gaps(errors, &first.color[0], &second.color[0]);
            } else {
                metric::color_gaps(errors, slices(&first.color), slices(&second.color));
            }
            metric::add_features(errors, slices(&first.features), slices(&second.features));
        }
        &self.errors
    }
}

impl Recent {
    fn filter(&mut self, oldest: usize, is_grey: bool, [plain, edge, point]: &mut [Vec<f32>; 3]) {
        let filters = &*FILTERS;
        let down = |channel: usize| -> [&[f32]; WIDE] {
            std::array::from_fn(|row| self.rows[(oldest + row) % WIDE][channel].as_slice())
        };
        even(plain, narrow(down(0)), &filters.luminance);
        even(&mut self.color[0], narrow(across(plain)), &filters.luminance);
        if !is_grey {
            even(plain, narrow(down(1)), &filters.red_green);
            even(&mut self.color[1], narrow(across(plain)), &filters.red_green);
            even(plain, down(2), &filters.blue_yellow);
            even(&mut self.color[2], across(plain), &filters.blue_yellow);
        }

        filters::detect(plain, edge, point, down(0), filters);
        let [edge_across, edge_down, point_across, point_down] = &mut self.features;
        odd(edge_across, across(plain), &filters.edge);
        even(point_across, across(plain), &filters.point);
        even(edge_down, across(edge), &filters.smooth);
        even(point_down, across(point), &filters.smooth);
    }
}

fn across(row: &[f32]) -> [&[f32]; WIDE] {
    std::array::from_fn(|shift| &row[shift..])
}

fn narrow(taps: [&[f32]; WIDE]) -> [&[f32]; NARROW] {
    std::array::from_fn(|tap| taps[tap + (WIDE - NARROW) / 2])
}

fn slices<const N: usize>(rows: &[Vec<f32>; N]) -> [&[f32]; N] {
    rows.each_ref().map(Vec::as_slice)
}
