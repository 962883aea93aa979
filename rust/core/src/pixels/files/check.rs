//! Reads a newly encoded file back, so that a fault in a writer is an error and never damaged art.

use std::io::Cursor;

use cookweight_formats::{Error, Result};
use image::ImageFormat;

use super::{ImageFile, Kind, examine, samples};
use crate::pixels::Image;

/// At our quality, pure noise is off by 3 steps of 255 on average.
const JPEG_MEAN_ERROR: f32 = 6.0 / 255.0;
/// As a share of a pixel's brightest channel: a step of the mantissas that share its exponent.
const HDR_ERROR: f32 = 1.0 / 127.0;
/// Likewise, for taking a matte out and putting it back.
const MATTE_ERROR: f32 = 1.5 / 255.0;

/// `stored` is what `file` should hold, over its matte if it has one.
pub(super) fn read_back(file: Vec<u8>, kind: Kind, stored: &Image) -> Result<Vec<u8>> {
    let is_tga = kind == Kind::Common(ImageFormat::Tga);
    let fault = match examine(&mut Cursor::new(&file), is_tga, ImageFile::read) {
        Err(error) => error.to_string(),
        Ok(ImageFile { mut image, matte, .. }) => {
            if let Some(matte) = matte {
                matte.put_under(&mut image);
            }
            match difference(stored, &image, kind, matte.is_some()) {
                Some(difference) => difference.into(),
                None => return Ok(file),
            }
        }
    };
    Err(Error::Declined {
        cause: format!("the image made from it did not read back as it should ({fault}), and was not written"),
        next_step: "Save it as a PNG or an EXR, and report this.",
    })
}

fn difference(meant: &Image, found: &Image, kind: Kind, has_matte: bool) -> Option<&'static str> {
    if (found.size(), found.format()) != (meant.size(), meant.format()) {
        return Some("it has another size or other channels");
    }
    let is_alike = match kind {
        _ if found.bytes() == meant.bytes() => true,
        Kind::Common(ImageFormat::Jpeg) => {
            let errors = meant.bytes().iter().zip(found.bytes()).map(|(a, b)| u64::from(a.abs_diff(*b)));
            errors.sum::<u64>() as f32 / 255.0 <= JPEG_MEAN_ERROR * meant.bytes().len() as f32
        }
        // It holds no negative light.
        Kind::Common(ImageFormat::Hdr) => is_within(meant, found, HDR_ERROR, 1e-30, |value| value.max(0.0)),
        _ => has_matte && is_within(meant, found, MATTE_ERROR, 1.0, |value| value),
    };
    (!is_alike).then_some("it has other colours")
}

/// Whether each sample is off by at most `share` of its pixel's largest, or of `least` if that is more.
fn is_within(meant: &Image, found: &Image, share: f32, least: f32, storable: impl Fn(f32) -> f32) -> bool {
    let (sample, pixel_bytes) = (meant.format().sample, meant.format().pixel_bytes());
    let slots = 0..pixel_bytes / sample.bytes();
    meant.bytes().chunks_exact(pixel_bytes).zip(found.bytes().chunks_exact(pixel_bytes)).all(|(meant, found)| {
        let wanted = |slot| storable(samples::get(meant, sample, slot));
        let allowed = share * slots.clone().map(wanted).fold(least, f32::max);
        meant == found || slots.clone().all(|slot| (wanted(slot) - samples::get(found, sample, slot)).abs() <= allowed)
    })
}

#[cfg(test)]
mod tests {
    use super::super::common::{self, Metadata};
    use super::*;
    use crate::pixels::{Format, Layout, Sample};

    #[test]
    fn a_file_that_holds_anything_else_is_refused() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut noise = || Image::new(16, 16, Format::RGB8, Vec::from_iter((0..768).map(|_| random.u8(..)))).unwrap();
        let (meant, other) = (noise(), noise());
        for format in [ImageFormat::Png, ImageFormat::Tga, ImageFormat::Jpeg, ImageFormat::Hdr] {
            let sample = if format == ImageFormat::Hdr { Sample::F32 } else { Sample::U8 };
            let [meant, other] = [&meant, &other].map(|it| it.converted(Format { layout: Layout::Rgb, sample }));
            let file = common::encode(&meant, format, &Metadata::default()).unwrap();
            let fault = |file: &[u8], image| read_back(file.into(), Kind::Common(format), image).err();
            assert!(fault(&file, &meant).is_none(), "{format:?}");
            assert!(fault(&file, &other).unwrap().to_string().contains("other colours"));
            assert!(fault(&file[..file.len() / 2], &meant).unwrap().to_string().contains("cut off"));
            let with_alpha = meant.converted(Format { layout: Layout::Rgba, sample });
            assert!(fault(&file, &with_alpha).unwrap().to_string().contains("other channels"));
        }
    }
}
