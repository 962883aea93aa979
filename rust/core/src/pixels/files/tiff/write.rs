//! Writes a TIFF in plain strips, with the tags that say what its original's samples mean.

use std::io::Cursor;

use cookweight_formats::Result;
use tiff::TiffResult;
use tiff::encoder::compression::{CompressionAlgorithm, Lzw};
use tiff::encoder::{Rational, TiffEncoder};
use tiff::tags::{CompressionMethod, ExtraSamples, PhotometricInterpretation as Photometric, SampleFormat, Tag, Type};

use super::bands::BandDecoder;
use super::{Description, explain};
use crate::pixels::Image;

const STRIP_BYTES: usize = 1 << 18;

#[derive(Clone, Debug)]
pub(in crate::pixels::files) struct Style {
    alpha: Option<ExtraSamples>,
    is_compressed: bool,
    orientation: Option<u16>,
    icc_profile: Option<Vec<u8>>,
}

impl Style {
    pub(super) fn of(decoder: &mut BandDecoder, file: &Description) -> Self {
        // Inks become RGB, which their profile does not describe.
        let icc_profile =
            decoder.get_tag_u8_vec(Tag::IccProfile).ok().filter(|_| file.photometric != Photometric::CMYK);
        let orientation = decoder.get_tag_unsigned(Tag::Orientation).ok();
        Self { alpha: file.alpha, is_compressed: file.is_compressed, orientation, icc_profile }
    }

    /// `image` is grey or RGB, with alpha if the original had it.
    pub(in crate::pixels::files) fn encode(&self, image: &Image) -> Result<Vec<u8>> {
        let mut file = Cursor::new(Vec::new());
        self.write(&mut file, image).map_err(explain)?;
        Ok(file.into_inner())
    }

    fn write(&self, file: &mut Cursor<Vec<u8>>, image: &Image) -> TiffResult<()> {
        let mut encoder = TiffEncoder::new(file)?;
        let mut directory = encoder.image_directory()?;
        let rows_per_strip = (STRIP_BYTES / image.row_bytes()).clamp(1, image.height() as usize);
        let (mut offsets, mut lengths) = (Vec::new(), Vec::new());
        for rows in image.bytes().chunks(rows_per_strip * image.row_bytes()) {
            let mut strip = Vec::new();
            if self.is_compressed {
                Lzw.write_to(&mut strip, rows)?;
            } else {
                strip.extend(rows);
            }
            lengths.push(u32::try_from(strip.len())?);
            // What follows must start at an even offset.
            strip.resize(strip.len().next_multiple_of(2), 0);
            offsets.push(u32::try_from(directory.write_data(&strip[..])?)?);
        }

        let format = image.format();
        let bands = format.pixel_bytes() / format.sample.bytes();
        let photometric = if bands < 3 { Photometric::BlackIsZero } else { Photometric::RGB };
        let compression = if self.is_compressed { CompressionMethod::LZW } else { CompressionMethod::None };
        let number = if format.is_float() { SampleFormat::IEEEFP } else { SampleFormat::Uint };
        directory.write_tag(Tag::ImageWidth, image.width())?;
        directory.write_tag(Tag::ImageLength, image.height())?;
        directory.write_tag(Tag::BitsPerSample, &vec![8 * format.sample.bytes() as u16; bands][..])?;
        directory.write_tag(Tag::SampleFormat, &vec![number.to_u16(); bands][..])?;
        directory.write_tag(Tag::SamplesPerPixel, bands as u16)?;
        directory.write_tag(Tag::PhotometricInterpretation, photometric.to_u16())?;
        directory.write_tag(Tag::Compression, compression.to_u16())?;
        directory.write_tag(Tag::RowsPerStrip, rows_per_strip as u32)?;
        directory.write_tag(Tag::StripOffsets, &offsets[..])?;
        directory.write_tag(Tag::StripByteCounts, &lengths[..])?;
        // The format requires a resolution, which means nothing for a texture.
        directory.write_tag(Tag::XResolution, Rational { n: 72, d: 1 })?;
        directory.write_tag(Tag::YResolution, Rational { n: 72, d: 1 })?;
        if let Some(alpha) = self.alpha {
            directory.write_tag(Tag::ExtraSamples, alpha.to_u16())?;
        }
        if let Some(orientation) = self.orientation {
            directory.write_tag(Tag::Orientation, orientation)?;
        }
        if let Some(profile) = &self.icc_profile {
            let entry = directory.write_entry_bytes(Type::UNDEFINED, profile)?;
            directory.extend_from(&[(Tag::IccProfile, entry)].into_iter().collect());
        }
        directory.finish()
    }
}
