//! What the project's compression settings do to a package's bytes.
//!
//! Factors are against Oodle Kraken at level 4. `docs/download.md` gives the evidence for each.

use super::{Setup, Stuff, Weight};

/// By Oodle's level. Only 4 and 5 are measured.
const LEVELS: [(f64, f64); 6] = [(-4.0, 1.3), (1.0, 1.12), (4.0, 1.0), (5.0, 0.945), (7.0, 0.925), (9.0, 0.915)];
/// By the lambda of rate-distortion optimisation.
const LAMBDAS: [(f64, f64); 5] = [(0.0, 1.0), (1.0, 0.95), (10.0, 0.85), (40.0, 0.56), (100.0, 0.5)];
/// Data that compresses to this or less gets the whole effect of a codec, and data that does not compress gets none.
const WHOLE_EFFECT_RATIO: f64 = 0.7;
/// Taken for measured bytes that were not compressed, where nothing says how well they would be.
const USUAL_RATIO: f64 = 0.35;
/// A pak has a record before each of a package's files, where IoStore has none.
const PAK_RECORD_BYTES: u64 = 150;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Codec {
    Off,
    Zlib,
    Oodle,
}

/// Oodle's `PackageCompressionMethod`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Method {
    Selkie,
    Mermaid,
    Kraken,
    Leviathan,
}

impl Setup {
    /// A package's bytes in the containers.
    pub(crate) fn shipped_bytes(&self, weight: &Weight) -> u64 {
        let records = if self.uses_io_store || weight.cooked == 0 { 0 } else { PAK_RECORD_BYTES };
        (self.compressed(weight.stuff, weight.cooked as f64, weight.packed as f64) as u64).saturating_add(records)
    }

    /// What bytes that ship under these settings are multiplied by under `other`.
    pub(crate) fn factor(&self, other: &Self, stuff: Stuff, cooked: u64, shipped: u64) -> f64 {
        let (cooked, shipped) = (cooked.max(shipped) as f64, shipped as f64);
        if shipped == 0.0 {
            return 1.0;
        }
        let packed = match self.codec {
            Codec::Off => cooked * USUAL_RATIO,
            Codec::Zlib | Codec::Oodle => (shipped * shipped / self.compressed(stuff, cooked, shipped)).min(cooked),
        };
        other.compressed(stuff, cooked, packed) / self.compressed(stuff, cooked, packed)
    }

    pub(super) fn compressed(&self, stuff: Stuff, cooked: f64, packed: f64) -> f64 {
        let is_texture = stuff != Stuff::Package;
        let codec = match self.codec {
            Codec::Off => return cooked,
            Codec::Zlib if is_texture => 1.05,
            Codec::Zlib => 1.15,
            Codec::Oodle => {
                let method = match self.method {
                    Method::Selkie => 1.3,
                    Method::Mermaid => 1.12,
                    Method::Kraken => 1.0,
                    Method::Leviathan if is_texture => 0.98,
                    Method::Leviathan => 0.92,
                };
                method * interpolate(&LEVELS, self.level.into())
            }
        };
        let lambda = self.rdo_lambda.filter(|_| stuff == Stuff::BlockTexture).unwrap_or(0);
        let packed = packed * interpolate(&LAMBDAS, lambda.into());
        let effect = ((1.0 - packed / cooked.max(1.0)) / (1.0 - WHOLE_EFFECT_RATIO)).clamp(0.0, 1.0);
        (packed * (1.0 + (codec - 1.0) * effect)).min(cooked)
    }
}

/// Along straight lines between the points, and level beyond them.
fn interpolate(points: &[(f64, f64)], x: f64) -> f64 {
    let x = x.clamp(points[0].0, points[points.len() - 1].0);
    let after = points.partition_point(|point| point.0 < x).max(1);
    let ((x0, y0), (x1, y1)) = (points[after - 1], points[after]);
    y0 + (y1 - y0) * (x - x0) / (x1 - x0)
}
