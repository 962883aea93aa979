//! Reads and writes image files, keeping their depth, channels and colour space.

mod common;
mod exr;
mod jpeg;
mod png;

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek, SeekFrom};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use cookweight_formats::{Error, Result};
use image::ImageFormat;

use super::{Format, Image, Layout, Sample};
use crate::project::has_extension;

/// Of the files that can be read, in lower case and without the dot.
pub const EXTENSIONS: [&str; 9] = ["png", "jpg", "jpeg", "tga", "bmp", "tif", "tiff", "exr", "hdr"];

/// Twice what a blank one-bit PNG reaches. A file that claims more cannot hold its pixels.
const MAX_PIXELS_PER_BYTE: u64 = 1 << 14;
const READ_BUFFER_BYTES: usize = 1 << 16;
const SAVE_AS: &str = "Save it as a PNG or an EXR.";

trait Input: BufRead + Seek {}
impl<T: BufRead + Seek> Input for T {}

/// What a file says about itself before its pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Header {
    /// In pixels.
    pub width: u32,
    /// In pixels.
    pub height: u32,
    /// What its pixels will be once loaded.
    pub format: Format,
    /// About the most memory that loading it takes.
    pub memory_bytes: u64,
}

impl Header {
    /// Refuses sizes that are absurd, or that a file of `file_bytes` cannot hold.
    fn new(kind: ImageFormat, (width, height): (u32, u32), format: Format, file_bytes: u64) -> Result<Self> {
        let image_bytes = format.checked_bytes((width, height))?;
        if u64::from(width) * u64::from(height) / MAX_PIXELS_PER_BYTE > file_bytes {
            return Err(Error::CutOff("pixels"));
        }
        let decoder_bytes = match kind {
            // Two copies of the file, and for a progressive one, two bytes for each coefficient.
            ImageFormat::Jpeg => 2 * file_bytes + 2 * image_bytes,
            ImageFormat::Tiff | ImageFormat::Hdr => image_bytes,
            _ => 0,
        };
        Ok(Self { width, height, format, memory_bytes: image_bytes + decoder_bytes })
    }

    /// Zeros that take no memory until they are written.
    fn buffer(&self) -> Result<Vec<u8>> {
        let bytes = usize::try_from(self.format.checked_bytes((self.width, self.height))?).unwrap_or(usize::MAX);
        bytemuck::allocation::try_zeroed_vec(bytes).map_err(|()| Error::Declined {
            cause: format!("there is not enough memory for {}x{} pixels", self.width, self.height),
            next_step: "Close other programs, or use a machine with more memory.",
        })
    }
}

/// What says how a file's values are to be read, to be written again as it was.
#[derive(Clone, Debug, Default)]
struct Metadata {
    icc_profile: Option<Vec<u8>>,
    /// Holds a JPEG's orientation.
    exif: Option<Vec<u8>>,
    png: png::ColorChunks,
    exr: exr::Channels,
}

/// A decoded image, with what it takes to write a file of the same kind again.
#[derive(Clone, Debug)]
pub struct ImageFile {
    /// Palettes and depths under 8 bits are expanded.
    pub image: Image<'static>,
    kind: ImageFormat,
    metadata: Metadata,
}

/// Finds a file's size and format without decoding its pixels.
pub fn read_header(path: &Path) -> Result<Header> {
    examine(&mut open(path)?, has_extension(path, &["tga"]), |input, kind, file_bytes| match kind {
        ImageFormat::OpenExr => exr::header(input, file_bytes),
        _ => common::header(input, kind, file_bytes),
    })
}

impl ImageFile {
    /// The content decides the kind of file. Only TGA, which has no signature, goes by its name.
    pub fn open(path: &Path) -> Result<Self> {
        examine(&mut open(path)?, has_extension(path, &["tga"]), Self::read)
    }

    /// Like [`ImageFile::open`] for a file in memory. It has no name, so it cannot be a TGA.
    pub fn decode(bytes: &[u8]) -> Result<Self> {
        examine(&mut Cursor::new(bytes), false, Self::read)
    }

    /// Whether the file says that it holds linear light and not sRGB.
    pub fn is_linear(&self) -> bool {
        self.image.format().is_float() || self.metadata.png.is_linear()
    }

    /// The usual extension of what the file really is.
    pub fn extension(&self) -> &'static str {
        self.kind.extensions_str()[0]
    }

    /// A file of the same kind and colour space that holds `image`, in this file's pixel format.
    pub fn encode(&self, image: &Image) -> Result<Vec<u8>> {
        if image.format() != self.image.format() {
            return self.encode(&image.converted(self.image.format()));
        }
        match self.kind {
            ImageFormat::OpenExr => exr::encode(image, &self.metadata.exr),
            ImageFormat::Png => Ok(self.metadata.png.inserted_into(encode(image)?.0)),
            kind => common::encode(image, kind, &self.metadata),
        }
    }

    fn read(input: &mut dyn Input, kind: ImageFormat, file_bytes: u64) -> Result<Self> {
        let mut metadata = Metadata::default();
        match kind {
            ImageFormat::Png => metadata.png = png::ColorChunks::read(input)?,
            ImageFormat::Jpeg => jpeg::check_whole(input)?,
            _ => {}
        }
        input.rewind()?;
        let image = match kind {
            ImageFormat::OpenExr => exr::decode(input, file_bytes, &mut metadata.exr)?,
            _ => common::decode(input, kind, file_bytes, &mut metadata)?,
        };
        Ok(Self { image, kind, metadata })
    }
}

/// A file that holds `image` without loss, and its extension: PNG for integers and EXR for floats.
pub fn encode(image: &Image) -> Result<(Vec<u8>, &'static str)> {
    let format = image.format();
    match format.layout {
        Layout::Bgra => encode(&image.converted(Format { layout: Layout::Rgba, ..format })),
        Layout::Bgre => encode(&image.converted(Format { layout: Layout::Rgb, sample: Sample::F32 })),
        layout if format.is_float() => Ok((exr::encode(image, &exr::Channels::usual(layout))?, "exr")),
        _ => Ok((common::encode(image, ImageFormat::Png, &Metadata::default())?, "png")),
    }
}

fn open(path: &Path) -> Result<BufReader<File>> {
    // Opening a pipe would wait for ever.
    if !path.metadata()?.is_file() {
        return Err(Error::WrongKind("a file"));
    }
    Ok(BufReader::with_capacity(READ_BUFFER_BYTES, File::open(path)?))
}

/// Finds the file's kind and length and hands them to `read`.
fn examine<T>(
    input: &mut dyn Input,
    is_named_tga: bool,
    read: impl FnOnce(&mut dyn Input, ImageFormat, u64) -> Result<T>,
) -> Result<T> {
    let mut start = Vec::new();
    input.take(64).read_to_end(&mut start)?;
    Error::reject_placeholder(&start)?;
    let kind = match image::guess_format(&start) {
        Ok(kind) if EXTENSIONS.contains(&kind.extensions_str()[0]) => kind,
        // A TGA's first bytes can pass for those of an icon.
        Ok(ImageFormat::Ico) | Err(_) if is_named_tga && is_like_tga(&start) => ImageFormat::Tga,
        Ok(other) => {
            let cause =
                format!("this is a {} file, which Cookweight does not read", other.extensions_str()[0].to_uppercase());
            return Err(Error::Declined { cause, next_step: SAVE_AS });
        }
        Err(_) if start.starts_with(b"#?RGBE") => ImageFormat::Hdr,
        Err(_) => return Err(Error::WrongKind("a PNG, JPEG, TGA, BMP, TIFF, EXR or HDR image")),
    };
    let file_bytes = input.seek(SeekFrom::End(0))?;
    input.rewind()?;
    // The decoders are not ours, and one bad file must not end a batch.
    catch_unwind(AssertUnwindSafe(|| read(input, kind, file_bytes)))
        .unwrap_or_else(|_| Err(Error::Damaged("its decoder gave up".into())))
}

/// Its second byte says whether it has a palette, and its third is one of a few image types.
fn is_like_tga(start: &[u8]) -> bool {
    matches!(start, [_, 0 | 1, 1..=3 | 9..=11, ..])
}

fn cut_off_or_io(error: io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::UnexpectedEof => Error::CutOff("pixels"),
        io::ErrorKind::InvalidData | io::ErrorKind::InvalidInput => damaged(error),
        _ => Error::Io(error),
    }
}

/// Makes a clause of a decoder's message.
fn damaged(cause: impl ToString) -> Error {
    Error::Damaged(cause.to_string().trim().trim_end_matches('.').replace(char::is_control, " "))
}
