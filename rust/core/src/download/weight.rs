//! What one package ships in, apart from the project's settings.

use super::{Encoding, figures};

/// What maps, their cells and their external actors all count as, since the cook moves actors between them.
pub(crate) const MAP_CLASS: &str = "World";
/// About what a package's header takes, since it is too short to compress.
const HEADER_BYTES: f64 = 450.0;
/// What the geometry of the largest meshes in real games shipped in, against their files.
const GEOMETRY_PER_SOURCE_BYTE: f64 = 1.3;
/// The least that was seen. A virtualised mesh's file says nothing.
const LEAST_GEOMETRY_RATIO: f64 = 0.15;

/// The kinds of data that packaging settings act on differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stuff {
    /// A texture in one of the BC formats, the only ones that rate-distortion optimisation changes.
    BlockTexture,
    OtherTexture,
    Package,
}

/// What a weight rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Evidence {
    Pixels,
    /// A texture whose pixels could not be had.
    Format,
    Class,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Weight {
    pub(crate) cooked: u64,
    /// Under Oodle Kraken at level 4, without rate-distortion optimisation.
    pub(crate) packed: u64,
    pub(crate) stuff: Stuff,
    pub(crate) evidence: Evidence,
}

impl Weight {
    pub(crate) fn of_class(class: &str, cooked: u64) -> Self {
        Self::new(cooked, figures::ratio("class", class), Stuff::Package, Evidence::Class)
    }

    /// By its class, and for a static mesh by its file too. `field` is the bytes of its distance field.
    pub(crate) fn of_package(class: &str, cooked: u64, field: u32, source_bytes: u64) -> Self {
        if class != "StaticMesh" || cooked == 0 {
            return Self::of_class(class, cooked);
        }
        // Its file holds the same triangles, compressed, so a small one betrays regular geometry.
        let (ratio, geometry) = (figures::ratio("class", class), cooked.saturating_sub(field.into()) as f64);
        let by_file = (GEOMETRY_PER_SOURCE_BYTE * source_bytes as f64).max(LEAST_GEOMETRY_RATIO * geometry);
        let packed = by_file.min(ratio * geometry) + ratio * f64::from(field);
        Self::new(cooked, packed / cooked as f64, Stuff::Package, Evidence::Class)
    }

    /// `sampled` is the ratio that a [`Sampler`](super::Sampler) gave, if the pixels could be had.
    pub(crate) fn of_texture(encoding: Encoding, cooked: u64, sampled: Option<f32>) -> Self {
        let stuff = if encoding.is_bc() { Stuff::BlockTexture } else { Stuff::OtherTexture };
        match sampled {
            Some(ratio) => {
                // The engine's encoder and Oodle differ from ours most where there is most to compress.
                let ratio = f64::from(ratio).powf(figures::ratio("exponent", encoding.family()));
                Self::new(cooked, ratio, stuff, Evidence::Pixels)
            }
            None => Self::new(cooked, figures::ratio("format", encoding.family()), stuff, Evidence::Format),
        }
    }

    fn new(cooked: u64, ratio: f64, stuff: Stuff, evidence: Evidence) -> Self {
        let packed = (HEADER_BYTES + ratio * cooked as f64) as u64;
        Self { cooked, packed: packed.min(cooked), stuff, evidence }
    }
}

#[cfg(test)]
mod tests {
    use cookweight_testkit::{read_tsv, shared_data};

    use super::*;

    #[test]
    fn a_small_file_lowers_a_meshs_geometry_and_not_its_distance_field() {
        let packed = |field, source_bytes| Weight::of_package("StaticMesh", 10_000_000, field, source_bytes).packed;
        let usual = Weight::of_class("StaticMesh", 10_000_000).packed;
        assert!(packed(0, 9_000_000).abs_diff(usual) <= 1 && packed(10_000_000, 20_000).abs_diff(usual) <= 1);
        assert!(packed(0, 20_000) < packed(0, 1_500_000) && packed(0, 1_500_000) < usual);
        assert_eq!(packed(0, 20_000), packed(0, 0));
    }

    /// Neither cook's classes took part in the fit.
    #[test]
    fn ratios_by_class_give_a_real_cook_its_shipped_bytes() {
        let Some(file) = shared_data("builds/cooked-sizes.tsv") else { return };
        let (mut predicted, mut measured) = (0, 0);
        for row in read_tsv(&file) {
            if matches!(&*row["engine"], "5.3" | "5.4") && !row["class"].starts_with("Texture") {
                predicted += Weight::of_class(&row["class"], row["cooked_bytes"].parse().unwrap()).packed;
                measured += row["shipped_bytes"].parse::<u64>().unwrap();
            }
        }
        let error = predicted as f64 / measured as f64 - 1.0;
        println!("{predicted} bytes predicted and {measured} measured");
        assert!(error.abs() < 0.25, "{error}");
    }
}
