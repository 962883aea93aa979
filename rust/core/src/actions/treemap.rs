//! A map's assets as rectangles whose areas are their sizes, grouped and coloured by class.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::Size;
use crate::maps::AssetCost;
use crate::project::short_name;
use crate::size::sum;
use crate::words::counted;

/// More would be too small to see, and slow to draw.
const MOST_TILES: usize = 400;
/// sRGB, for the classes from the largest down. All are dark enough for white text.
const COLORS: [[u8; 3]; 7] =
    [[42, 104, 176], [176, 92, 28], [32, 128, 96], [138, 72, 160], [168, 56, 84], [116, 112, 24], [24, 120, 144]];
const GREY: [u8; 3] = [92, 96, 104];

/// One rectangle of a treemap.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tile {
    /// Its left, top, width and height.
    pub rectangle: [f32; 4],
    /// In sRGB.
    pub color: [u8; 3],
    /// Its position in [`Treemap::areas`].
    pub area: usize,
}

/// What one tile stands for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Area {
    /// Its row in the table. `None` for the small assets of a class, together.
    pub row: Option<usize>,
    /// Its name and its size.
    pub label: String,
    bytes: u64,
}

/// It can be laid out at any size.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Treemap {
    /// One class after another.
    pub areas: Vec<Area>,
    /// The positions in `areas` of each class, largest class first.
    classes: Vec<std::ops::Range<usize>>,
}

impl Treemap {
    /// `assets` are the table's rows, heaviest first.
    pub(super) fn of(assets: &[AssetCost]) -> Self {
        let mut by_class: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        for (row, asset) in assets.iter().enumerate().filter(|(_, asset)| asset.bytes > 0) {
            by_class.entry(&asset.class).or_default().push(row);
        }
        let bytes_of = |rows: &[usize]| sum(rows.iter().map(|&row| assets[row].bytes));
        let mut classes: Vec<_> = by_class.into_iter().collect();
        classes.sort_by_cached_key(|(class, rows)| (Reverse(bytes_of(rows)), *class));

        let mut treemap = Self::default();
        for (class, rows) in classes {
            let (large, small) = rows.split_at(rows.partition_point(|&row| row < MOST_TILES));
            let area = |row, name: &str, bytes| Area { row, label: format!("{name} {}", Size(bytes)), bytes };
            let mut areas: Vec<_> =
                large.iter().map(|&row| area(Some(row), short_name(&assets[row].name), assets[row].bytes)).collect();
            if !small.is_empty() {
                let name = format!("{class}, {}", counted(small.len(), ["small asset", "small assets"]));
                areas.push(area(None, &name, bytes_of(small)));
                areas.sort_by_key(|area| Reverse(area.bytes));
            }
            treemap.classes.push(treemap.areas.len()..treemap.areas.len() + areas.len());
            treemap.areas.extend(areas);
        }
        treemap
    }

    /// One tile for each area. Together they fill the rectangle.
    pub fn lay_out(&self, width: f32, height: f32) -> Vec<Tile> {
        if !(width > 0.0 && height > 0.0 && (width * height).is_finite()) {
            return Vec::new();
        }
        let sizes: Vec<_> = self.areas.iter().map(|area| area.bytes as f64).collect();
        let class_sizes: Vec<f64> = self.classes.iter().map(|class| sizes[class.clone()].iter().sum()).collect();
        let frames = squarify(&class_sizes, [0.0, 0.0, width.into(), height.into()]);
        let mut tiles = Vec::new();
        for (rank, (class, frame)) in self.classes.iter().zip(frames).enumerate() {
            let color = COLORS.get(rank).copied().unwrap_or(GREY);
            for (area, rectangle) in class.clone().zip(squarify(&sizes[class.clone()], frame)) {
                tiles.push(Tile { rectangle: rectangle.map(|part| part as f32), color, area });
            }
        }
        tiles
    }
}

/// The layout of Bruls, Huizing and van Wijk: strips along the shorter side, each grown while that makes it squarer.
fn squarify(largest_first: &[f64], [mut x, mut y, mut width, mut height]: [f64; 4]) -> Vec<[f64; 4]> {
    let (mut rest, mut rectangles) = (largest_first, Vec::new());
    while !rest.is_empty() {
        let (total, length, depth) = (rest.iter().sum::<f64>(), width.min(height), width.max(height));
        let worst_aspect = |strip: &[f64]| {
            let size: f64 = strip.iter().sum();
            let aspect = |part: f64| (length * part / size) / (depth * size / total);
            aspect(strip[0]).max(1.0 / aspect(strip[strip.len() - 1]))
        };
        let mut count = 1;
        while count < rest.len() && worst_aspect(&rest[..=count]) <= worst_aspect(&rest[..count]) {
            count += 1;
        }
        let strip;
        (strip, rest) = rest.split_at(count);

        let size: f64 = strip.iter().sum();
        let (thickness, is_upright, mut along) = (depth * size / total, width >= height, 0.0);
        for part in strip {
            let side = length * part / size;
            rectangles.push(if is_upright { [x, y + along, thickness, side] } else { [x + along, y, side, thickness] });
            along += side;
        }
        if is_upright {
            (x, width) = (x + thickness, (width - thickness).max(0.0));
        } else {
            (y, height) = (y + thickness, (height - thickness).max(0.0));
        }
    }
    rectangles
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tiles_have_their_share_of_the_area_and_never_overlap() {
        let asset = |row: u64| AssetCost {
            name: format!("/Game/A{row}"),
            class: format!("Class{}", row % 9),
            bytes: 1_000_000 / (row + 1),
            dominated_bytes: 0,
            other_maps: 0,
            shared_with: Vec::new(),
        };
        let assets: Vec<_> = (0..500).map(asset).collect();
        let (treemap, total) = (Treemap::of(&assets), sum(assets.iter().map(|asset| asset.bytes)));
        let tiles = treemap.lay_out(900.0, 300.0);
        assert_eq!(tiles.len(), MOST_TILES + 9);
        for (position, tile) in tiles.iter().enumerate() {
            let ([x, y, width, height], bytes) = (tile.rectangle, treemap.areas[tile.area].bytes);
            assert!((width * height / 270_000.0 - bytes as f32 / total as f32).abs() < 1e-5);
            assert!(x + width < 900.01 && y + height < 300.01 && width / height < 10.0 && height / width < 10.0);
            for [other_x, other_y, other_width, other_height] in tiles[..position].iter().map(|tile| tile.rectangle) {
                let across = (x + width).min(other_x + other_width) - x.max(other_x);
                let down = (y + height).min(other_y + other_height) - y.max(other_y);
                assert!(across.min(down) < 0.01);
            }
        }
        assert_eq!(treemap.lay_out(f32::NAN, 1.0), []);
    }
}
