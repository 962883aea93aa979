//! TIFF: what its samples mean, and how to say the same of a smaller copy.

mod bands;
mod write;

use std::io::ErrorKind;

use cookweight_formats::{Error, Result};
use tiff::TiffError;
use tiff::tags::{CompressionMethod, ExtraSamples, PhotometricInterpretation as Photometric, SampleFormat, Tag};
pub(super) use write::Style;

use self::bands::{BandDecoder, Hidden};
use super::samples::{self, Matte, layout_of};
use super::{Form, Header, ImageFile, Input, LeftOut, check_limit, cut_off_or_io, damaged, unread_variant};
use crate::pixels::{Format, Image, Sample};

/// In each byte order, for the usual form and for BigTIFF.
pub(super) const SIGNATURES: [&[u8; 4]; 4] = [b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"];
const PHOTOSHOP_LAYERS: Tag = Tag::Unknown(37724);
/// Photoshop allows 56 channels.
const MAX_BANDS: u64 = 64;
const PLANAR: u16 = 2;
const LOWEST_BIT_FIRST: u16 = 2;

/// The first image of a file.
struct Description {
    size: (u32, u32),
    photometric: Photometric,
    bits: u16,
    /// What holds one sample once it is decompressed.
    sample: Sample,
    bands: usize,
    /// Those of the colour, and then one for alpha if there are more.
    kept_bands: Vec<usize>,
    /// What the file calls that one.
    alpha: Option<ExtraSamples>,
    is_planar: bool,
    is_compressed: bool,
}

pub(super) fn header(input: &mut dyn Input, file_bytes: u64) -> Result<Header> {
    let (mut decoder, hidden) = bands::open(input)?;
    Description::read(&mut decoder, &hidden)?.header(file_bytes)
}

pub(super) fn decode(input: &mut dyn Input, file_bytes: u64) -> Result<ImageFile> {
    let (mut decoder, hidden) = bands::open(input)?;
    let file = Description::read(&mut decoder, &hidden)?;
    let header = file.header(file_bytes)?;
    if file.is_compressed {
        check_whole(&mut decoder, file_bytes)?;
    }
    let palette = if file.photometric == Photometric::RGBPalette { palette(&mut decoder, file.bits)? } else { vec![] };
    let pixels = file.colors(bands::read(&mut decoder, &file)?, &palette, &header)?;
    let mut image = Image::new(header.width, header.height, header.format, pixels)?;
    let is_premultiplied = file.alpha == Some(ExtraSamples::AssociatedAlpha) && Matte::Black.take_out_of(&mut image);

    let left_out = LeftOut::those_of([
        (LeftOut::Layers, decoder.image_ifd().find_entry(PHOTOSHOP_LAYERS).is_some()),
        (LeftOut::Channels, file.bands > file.kept_bands.len()),
        (LeftOut::Images, decoder.more_images()),
        (LeftOut::Inks, file.photometric == Photometric::CMYK),
    ]);
    let form = Form::Tiff(Style::of(&mut decoder, &file));
    Ok(ImageFile { image, form, matte: is_premultiplied.then_some(Matte::Black), left_out })
}

impl Description {
    fn read(decoder: &mut BandDecoder, hidden: &Hidden) -> Result<Self> {
        let size = (hidden.width, decoder.dimensions().map_err(explain)?.1);
        let extras: Vec<u16> = decoder.find_tag_unsigned_vec(Tag::ExtraSamples).map_err(explain)?.unwrap_or_default();
        let mut first = |tag| -> Result<u16> {
            let values = decoder.find_tag_unsigned_vec(tag).map_err(explain)?.unwrap_or_default();
            // This is the default of every tag that is asked for.
            Ok(values.first().copied().unwrap_or(1))
        };
        let (bits, bands) = (first(Tag::BitsPerSample)?, usize::from(first(Tag::SamplesPerPixel)?));
        check_limit("the number of channels", bands as u64, MAX_BANDS)?;
        let sample = sample_of(SampleFormat::from_u16_exhaustive(first(Tag::SampleFormat)?), bits)?;
        if first(Tag::FillOrder)? == LOWEST_BIT_FIRST {
            return Err(unread_variant("a TIFF with its bits in reverse order"));
        }
        let is_planar = first(Tag::PlanarConfiguration)? == PLANAR;
        let compression = CompressionMethod::from_u16_exhaustive(first(Tag::Compression)?);

        let photometric = Photometric::from_u16(hidden.photometric).unwrap_or(Photometric::TransparencyMask);
        let colors = match photometric {
            // Scientific tools store packed channels so.
            Photometric::BlackIsZero if bands >= 3 && extras.iter().all(|&extra| extra == 0) => 3,
            Photometric::BlackIsZero | Photometric::WhiteIsZero => 1,
            Photometric::RGBPalette if bits <= 8 => 1,
            Photometric::RGB => 3,
            Photometric::YCbCr if compression == CompressionMethod::ModernJPEG && !is_planar && bits == 8 => 3,
            Photometric::CMYK => 4,
            Photometric::YCbCr => return Err(unread_variant("a TIFF in YCbCr without JPEG compression")),
            Photometric::RGBPalette => return Err(unread_variant("a TIFF with a palette of over 256 colours")),
            _ => return Err(unread_variant("a TIFF in Lab or another rare colour space")),
        };
        if bands < colors {
            return Err(damaged("it has too few channels for its colours"));
        }
        // The tag describes the last bands. The first that it calls alpha is taken, or else the first after the colours.
        let kind_of = |band: usize| match (band + extras.len()).checked_sub(bands) {
            Some(place) => ExtraSamples::from_u16(extras[place]).unwrap_or(ExtraSamples::Unspecified),
            None => ExtraSamples::UnassociatedAlpha,
        };
        let alpha_band = (colors..bands).min_by_key(|&band| kind_of(band) == ExtraSamples::Unspecified);
        let (kept_bands, alpha) = ((0..colors).chain(alpha_band).collect(), alpha_band.map(kind_of));
        let is_compressed = compression != CompressionMethod::None;
        Ok(Self { size, photometric, bits, sample, bands, kept_bands, alpha, is_planar, is_compressed })
    }

    fn color_bands(&self) -> usize {
        self.kept_bands.len() - usize::from(self.alpha.is_some())
    }

    fn header(&self, file_bytes: u64) -> Result<Header> {
        let has_color = self.color_bands() > 1 || self.photometric == Photometric::RGBPalette;
        let format = Format { layout: layout_of(has_color, self.alpha.is_some()), sample: self.sample };
        let header = Header::new(self.size, format, file_bytes)?;
        // The whole image may be one strip.
        Ok(header.with_more_memory(self.stored_bytes()))
    }

    /// Of all its bands, decompressed. Its size must be within the limits.
    fn stored_bytes(&self) -> u64 {
        u64::from(self.size.0) * u64::from(self.size.1) * self.bands as u64 * u64::from(self.bits.div_ceil(8))
    }

    /// Turns the kept bands into the pixels that `header` announces.
    fn colors(&self, bands: Vec<u8>, palette: &[[f32; 3]], header: &Header) -> Result<Vec<u8>> {
        if self.bits >= 8 && matches!(self.photometric, Photometric::BlackIsZero | Photometric::RGB) {
            return Ok(bands);
        }
        let (format, sample) = (header.format, self.sample);
        let to_full_range = if self.bits < 8 { 255.0 / f32::from((1_u8 << self.bits) - 1) } else { 1.0 };
        let mut pixels = header.buffer()?;
        let stored = bands.chunks_exact(self.kept_bands.len() * sample.bytes());
        for (stored, pixel) in stored.zip(pixels.chunks_exact_mut(format.pixel_bytes())) {
            let band = |band| samples::get(stored, sample, band) * to_full_range;
            let color = match self.photometric {
                Photometric::WhiteIsZero => [1.0 - band(0); 3],
                Photometric::RGBPalette => palette[usize::from(stored[0])],
                Photometric::CMYK => [0, 1, 2].map(|ink| (1.0 - band(ink)) * (1.0 - band(3))),
                Photometric::YCbCr => from_jpeg_colors([0, 1, 2].map(band)),
                _ if self.color_bands() == 1 => [band(0); 3],
                _ => [0, 1, 2].map(band),
            };
            for (&slot, value) in format.color_slots().iter().zip(color) {
                samples::set(pixel, sample, slot, value);
            }
            if let Some(slot) = format.alpha_slot() {
                samples::set(pixel, sample, slot, band(self.color_bands()));
            }
        }
        Ok(pixels)
    }
}

/// A JPEG strip that is cut off would be finished in grey without a word.
fn check_whole(decoder: &mut BandDecoder, file_bytes: u64) -> Result<()> {
    for tags in [[Tag::StripOffsets, Tag::StripByteCounts], [Tag::TileOffsets, Tag::TileByteCounts]] {
        let [starts, lengths] = tags.map(|tag| decoder.get_tag_u64_vec(tag).unwrap_or_default());
        if starts.into_iter().zip(lengths).any(|(start, length)| start.saturating_add(length) > file_bytes) {
            return Err(Error::CutOff("pixels"));
        }
    }
    Ok(())
}

fn sample_of(format: SampleFormat, bits: u16) -> Result<Sample> {
    Ok(match (format, bits) {
        (SampleFormat::Uint, 1 | 2 | 4 | 8) => Sample::U8,
        (SampleFormat::Uint, 16) => Sample::U16,
        (SampleFormat::IEEEFP, 16) => Sample::F16,
        (SampleFormat::IEEEFP, 32 | 64) => Sample::F32,
        (SampleFormat::Int, _) => return Err(unread_variant("a TIFF of signed integers")),
        (SampleFormat::Uint, _) => return Err(unread_variant(format_args!("a TIFF of {bits}-bit integers"))),
        (SampleFormat::IEEEFP, _) => return Err(unread_variant(format_args!("a TIFF of {bits}-bit floats"))),
        _ => return Err(unread_variant("a TIFF whose samples are not plain numbers")),
    })
}

/// A colour for every index of this many bits.
fn palette(decoder: &mut BandDecoder, bits: u16) -> Result<Vec<[f32; 3]>> {
    let values: Vec<u16> = decoder.find_tag_unsigned_vec(Tag::ColorMap).map_err(explain)?.unwrap_or_default();
    let count = values.len() / 3;
    if count < 1 << bits {
        return Err(damaged("its palette is too short"));
    }
    // An 8-bit value is stored times 257 or times 256, and by old programs as it is.
    let shift = if values.iter().all(|&value| value < 256) { 0 } else { 8 };
    let color = |index: usize| [0, 1, 2].map(|channel| f32::from(values[channel * count + index] >> shift) / 255.0);
    Ok((0..count).map(color).collect())
}

/// JPEG's own conversion to red, green and blue.
fn from_jpeg_colors([luma, blue, red]: [f32; 3]) -> [f32; 3] {
    let [blue, red] = [blue, red].map(|difference| difference - 128.0 / 255.0);
    [luma + 1.402 * red, luma - 0.344_136 * blue - 0.714_136 * red, luma + 1.772 * blue]
}

fn explain(error: TiffError) -> Error {
    match error {
        // The fax decoder's way to refuse its data.
        TiffError::IoError(error) if error.kind() == ErrorKind::Other => damaged(error),
        TiffError::IoError(error) => cut_off_or_io(error),
        TiffError::UnsupportedError(error) => unread_variant(format_args!("this variant of TIFF ({error})")),
        TiffError::LimitsExceeded => damaged("it asks for more memory than an image of its size needs"),
        TiffError::FormatError(error) => damaged(error),
        other => damaged(other),
    }
}
