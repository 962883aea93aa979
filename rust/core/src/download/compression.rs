//! What the project's compression settings do to a package's bytes.
//!
//! Factors are against Oodle Kraken at level 4. `docs/download.md` gives the evidence for each.

use super::{Setup, Stuff, Weight};

/// By Oodle's level. Only 4 and 5 are measured.
const LEVELS: [(f64, f64); 6] = [(-4.0, 1.3), (1.0, 1.12), (4.0, 1.0), (5.0, 0.945), (7.0, 0.925), (9.0, 0.915)];
/// Rate-distortion optimisation at this lambda halves a texture that did not compress at all. It has less to take from
/// one that did.
const HALVING_LAMBDA: f64 = 40.0;
/// Data that compresses to this or less gets the whole effect of a codec, and data that does not compress gets none.
const WHOLE_EFFECT_RATIO: f64 = 0.7;
/// Taken for measured bytes that were not compressed, where nothing says how well they would be.
const USUAL_RATIO: f64 = 0.35;
const BISECTIONS: usize = 24;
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
            Codec::Zlib | Codec::Oodle => self.packed(stuff, cooked, shipped),
        };
        other.compressed(stuff, cooked, packed) / self.compressed(stuff, cooked, packed)
    }

    /// Undoes [`Setup::compressed`], by bisection.
    fn packed(&self, stuff: Stuff, cooked: f64, shipped: f64) -> f64 {
        let (mut low, mut high) = (0.0, cooked);
        for _ in 0..BISECTIONS {
            let middle = (low + high) / 2.0;
            if self.compressed(stuff, cooked, middle) < shipped { low = middle } else { high = middle }
        }
        high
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
        let packed = packed / (1.0 + f64::from(lambda) / HALVING_LAMBDA * packed / cooked.max(1.0));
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

#[cfg(test)]
mod tests {
    use cookweight_testkit::{read_tsv, shared_data};

    use super::*;
    use crate::download::Evidence;
    use crate::{Job, Platform};

    fn usual() -> Setup {
        Setup::read(None, Platform::Windows, &Job::default())
    }

    #[test]
    fn a_factor_leads_from_one_prediction_to_the_other() {
        let setups = [
            usual(),
            Setup { level: 9, method: Method::Leviathan, ..usual() },
            Setup { codec: Codec::Zlib, rdo_lambda: Some(30), ..usual() },
        ];
        for packed in [20_000, 400_000, 900_000] {
            let weight = Weight { cooked: 1_000_000, packed, stuff: Stuff::BlockTexture, evidence: Evidence::Pixels };
            for from in &setups {
                for to in setups.iter().chain([&Setup { codec: Codec::Off, ..usual() }]) {
                    let shipped = from.shipped_bytes(&weight);
                    let converted = shipped as f64 * from.factor(to, weight.stuff, weight.cooked, shipped);
                    assert!((converted / to.shipped_bytes(&weight) as f64 - 1.0).abs() < 0.001, "{from:?} to {to:?}");
                }
            }
        }
    }

    #[test]
    fn a_real_oodle_container_converts_to_its_zlib_twin() {
        let Some(folder) = shared_data("builds/FixturesUE58/IoStore") else { return };
        let rows = |name: &str| read_tsv(&folder.join(name).join("expected.tsv"));
        let (oodle, zlib) = (usual(), Setup { codec: Codec::Zlib, ..usual() });
        let mut converted = 0.0;
        for row in rows("Oodle") {
            let [cooked, shipped] = ["uncompressed_bytes", "stored_bytes"].map(|column| row[column].parse().unwrap());
            converted += shipped as f64 * oodle.factor(&zlib, Stuff::Package, cooked, shipped);
        }
        let measured: f64 = rows("Zlib").iter().map(|row| row["stored_bytes"].parse::<f64>().unwrap()).sum();
        assert!((converted / measured - 1.0).abs() < 0.08, "{converted} against {measured}");
    }
}
