//! The kinds of file that the `image` crate reads and writes.

use std::borrow::Cow;
use std::io::Cursor;

use cookweight_formats::{Error, Result};
use image::codecs::bmp::BmpEncoder;
use image::codecs::hdr::{HdrDecoder, HdrEncoder};
use image::codecs::jpeg::JpegEncoder;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::codecs::tga::TgaEncoder;
use image::{ColorType, ImageDecoder, ImageEncoder, ImageError, ImageFormat, ImageReader, Limits};

use super::{Form, Header, ImageFile, Input, LeftOut, bmp, cut_off_or_io, damaged, jpeg, png, unread_variant};
use crate::pixels::{Format, Image, Layout, Sample};

const JPEG_QUALITY: u8 = 95;
/// What a decoder may allocate for profiles, text and tables.
const MAX_METADATA_BYTES: u64 = 256 << 20;

const FORMATS: [(ColorType, Layout, Sample); 10] = [
    (ColorType::L8, Layout::Grey, Sample::U8),
    (ColorType::La8, Layout::GreyAlpha, Sample::U8),
    (ColorType::Rgb8, Layout::Rgb, Sample::U8),
    (ColorType::Rgba8, Layout::Rgba, Sample::U8),
    (ColorType::L16, Layout::Grey, Sample::U16),
    (ColorType::La16, Layout::GreyAlpha, Sample::U16),
    (ColorType::Rgb16, Layout::Rgb, Sample::U16),
    (ColorType::Rgba16, Layout::Rgba, Sample::U16),
    (ColorType::Rgb32F, Layout::Rgb, Sample::F32),
    (ColorType::Rgba32F, Layout::Rgba, Sample::F32),
];

#[derive(Clone, Debug, Default)]
pub(super) struct Metadata {
    icc_profile: Option<Vec<u8>>,
    /// Holds a JPEG's orientation.
    exif: Option<Vec<u8>>,
    /// A BMP whose alpha is not declared.
    is_padded: bool,
    pub(super) png: png::ColorChunks,
}

pub(super) fn header(input: &mut dyn Input, kind: ImageFormat, file_bytes: u64) -> Result<Header> {
    let is_padded = kind == ImageFormat::Bmp && bmp::Padded::find(input)?.is_some();
    let header = start(input, kind, file_bytes)?.1;
    if !is_padded {
        return Ok(header);
    }
    Ok(Header::new((header.width, header.height), Format::RGBA8, file_bytes)?.with_more_memory(header.memory_bytes))
}

pub(super) fn decode(input: &mut dyn Input, kind: ImageFormat, file_bytes: u64) -> Result<ImageFile> {
    let (mut metadata, mut padded) = (Metadata::default(), None);
    match kind {
        ImageFormat::Png => metadata.png = png::ColorChunks::read(input)?,
        ImageFormat::Jpeg => jpeg::check_whole(input)?,
        ImageFormat::Bmp => padded = bmp::Padded::find(input)?,
        _ => {}
    }
    input.rewind()?;
    let (mut decoder, header) = start(input, kind, file_bytes)?;
    let mut is_cmyk = false;
    if kind == ImageFormat::Jpeg {
        let profile = decoder.icc_profile().ok().flatten();
        is_cmyk = profile.as_ref().is_some_and(|profile| profile.get(16..20) == Some(b"CMYK"));
        // CMYK is decoded to RGB, which its profile does not describe.
        metadata.icc_profile = profile.filter(|_| !is_cmyk);
        metadata.exif = decoder.exif_metadata().ok().flatten();
    }
    decoder.set_limits(limits(2 * header.memory_bytes + MAX_METADATA_BYTES)).map_err(explain)?;
    let mut bytes = header.buffer()?;
    decoder.read_image_boxed(&mut bytes).map_err(explain)?;
    let mut image = Image::new(header.width, header.height, header.format, bytes)?;
    if let Some(padded) = padded {
        image = padded.with_alpha(&image, input)?;
        metadata.is_padded = true;
    }
    let left_out = LeftOut::those_of([(LeftOut::Images, metadata.png.is_animated), (LeftOut::Inks, is_cmyk)]);
    Ok(ImageFile { image, form: Form::Common(kind, metadata), matte: None, left_out })
}

fn start<'a>(
    input: &'a mut dyn Input,
    kind: ImageFormat,
    file_bytes: u64,
) -> Result<(Box<dyn ImageDecoder + 'a>, Header)> {
    let decoder: Box<dyn ImageDecoder> = match kind {
        // The strict decoder knows only one of the signatures in use.
        ImageFormat::Hdr => Box::new(HdrDecoder::new_nonstrict(input).map_err(explain)?),
        _ => {
            let mut reader = ImageReader::with_format(input, kind);
            reader.limits(limits(MAX_METADATA_BYTES));
            Box::new(reader.into_decoder().map_err(explain)?)
        }
    };
    let known = FORMATS.iter().find(|(color, ..)| *color == decoder.color_type());
    let &(_, layout, sample) = known.ok_or(Error::WrongKind("a pixel format that Cookweight reads"))?;
    let header = Header::new(decoder.dimensions(), Format { layout, sample }, file_bytes)?;
    let decoder_bytes = match kind {
        // Two copies of the file, and for a progressive one, two bytes for each coefficient.
        ImageFormat::Jpeg => 2 * file_bytes + 2 * header.memory_bytes,
        ImageFormat::Hdr => header.memory_bytes,
        _ => 0,
    };
    Ok((decoder, header.with_more_memory(decoder_bytes)))
}

fn limits(bytes: u64) -> Limits {
    let mut limits = Limits::no_limits();
    limits.max_alloc = Some(bytes);
    limits
}

pub(super) fn encode(image: &Image, kind: ImageFormat, metadata: &Metadata) -> Result<Vec<u8>> {
    let mut file = Cursor::new(Vec::new());
    match kind {
        ImageFormat::Jpeg => write(JpegEncoder::new_with_quality(&mut file, JPEG_QUALITY), image, metadata),
        // The encoder's runs cross from row to row, which the format forbids and some readers refuse.
        ImageFormat::Tga => write(TgaEncoder::new(&mut file).disable_rle(), image, metadata),
        ImageFormat::Bmp if metadata.is_padded => return Ok(bmp::encode_padded(image)),
        ImageFormat::Bmp => write(BmpEncoder::new(&mut file), image, metadata),
        ImageFormat::Hdr => write(HdrEncoder::new(&mut file), image, metadata),
        _ => write(
            PngEncoder::new_with_quality(&mut file, CompressionType::Default, FilterType::Adaptive),
            image,
            metadata,
        ),
    }?;
    Ok(if kind == ImageFormat::Png { metadata.png.inserted_into(file.into_inner()) } else { file.into_inner() })
}

fn write(mut encoder: impl ImageEncoder, image: &Image, metadata: &Metadata) -> Result<()> {
    let format = image.format();
    let known = FORMATS.iter().find(|&&(_, layout, sample)| Format { layout, sample } == format);
    let &(color, ..) = known.ok_or(Error::WrongKind("a pixel format that this kind of file holds"))?;
    // An encoder that has no place for one of these refuses it, and then the file never had it.
    if let Some(profile) = &metadata.icc_profile {
        encoder.set_icc_profile(profile.clone()).ok();
    }
    if let Some(exif) = &metadata.exif {
        encoder.set_exif_metadata(exif.clone()).ok();
    }
    // Encoders read wide samples in place, which needs them aligned.
    let words: Cow<[u32]> = match bytemuck::try_cast_slice(image.bytes()) {
        Ok(words) => Cow::Borrowed(words),
        Err(_) => Cow::Owned(bytemuck::pod_collect_to_vec(image.bytes())),
    };
    let bytes = &bytemuck::cast_slice(&words)[..image.bytes().len()];
    encoder.write_image(bytes, image.width(), image.height(), color.into()).map_err(explain)
}

fn explain(error: ImageError) -> Error {
    match error {
        ImageError::IoError(error) => cut_off_or_io(error),
        ImageError::Unsupported(error) => unread_variant(format_args!("this variant ({error})")),
        ImageError::Decoding(error) if error.to_string().contains("EOF") => Error::CutOff("header"),
        ImageError::Limits(_) => damaged("it asks for more memory than an image of its size needs"),
        other => damaged(std::error::Error::source(&other).map_or_else(|| other.to_string(), ToString::to_string)),
    }
}
