//! Reads and writes image files, keeping their depth, channels and colour space.

mod bmp;
mod check;
mod common;
mod dds;
mod exr;
mod header;
mod jpeg;
mod png;
mod psd;
mod samples;
mod tiff;

use std::borrow::Cow;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek, SeekFrom};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use cookweight_formats::{Error, Result};
pub use header::Header;
pub(crate) use header::Stack;
use header::{check_limit, zeroed};
use image::ImageFormat;
use samples::Matte;

use super::{Format, Image, Layout, Sample};
use crate::project::has_extension;

/// Of the most usual files that can be read, in lower case and without the dot. [`ALL_EXTENSIONS`] has the rest too.
pub const EXTENSIONS: [&str; 9] = ["png", "jpg", "jpeg", "tga", "bmp", "tif", "tiff", "exr", "hdr"];
/// Of the files that can be read, in lower case and without the dot.
pub const ALL_EXTENSIONS: &[&str] =
    &["png", "jpg", "jpeg", "jfif", "tga", "bmp", "tif", "tiff", "exr", "hdr", "psd", "psb", "dds"];

const READ_BUFFER_BYTES: usize = 1 << 16;
const SAVE_AS: &str = "Save it as a PNG or an EXR.";

trait Input: BufRead + Seek {}
impl<T: BufRead + Seek> Input for T {}

/// Which reader a file needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Common(ImageFormat),
    Tiff,
    Exr,
    Psd,
    Dds,
}

/// A file's kind, with what says how its values are to be read, to be written again as it was.
#[derive(Clone, Debug)]
enum Form {
    Common(ImageFormat, common::Metadata),
    Tiff(tiff::Style),
    Exr(exr::Channels),
    Psd(psd::Style),
    Dds(dds::Style),
}

/// A part of a file that is not among its decoded pixels, and so not in a file that is encoded from them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LeftOut {
    Layers,
    /// Those besides the colours and one alpha.
    Channels,
    /// Pages, parts, frames or slices.
    Images,
    Mips,
    /// CMYK, which is decoded to RGB.
    Inks,
}

impl LeftOut {
    fn those_of<const N: usize>(parts: [(Self, bool); N]) -> Vec<Self> {
        parts.into_iter().filter_map(|(part, is_present)| is_present.then_some(part)).collect()
    }
}

/// A decoded image, with what it takes to write a file of the same kind again.
#[derive(Clone, Debug)]
pub struct ImageFile {
    /// Palettes and depths under 8 bits are expanded, and colours are not multiplied by alpha.
    pub image: Image<'static>,
    form: Form,
    /// What was taken out of the colours, to be put back when they are written.
    matte: Option<Matte>,
    pub(crate) left_out: Vec<LeftOut>,
}

/// Finds a file's size and format without decoding its pixels.
pub fn read_header(path: &Path) -> Result<Header> {
    examine(&mut open(path)?, has_extension(path, &["tga"]), |input, kind, file_bytes| match kind {
        Kind::Common(format) => common::header(input, format, file_bytes),
        Kind::Tiff => tiff::header(input, file_bytes),
        Kind::Exr => exr::header(input, file_bytes),
        Kind::Psd => psd::header(input, file_bytes),
        Kind::Dds => dds::header(input, file_bytes),
    })
}

/// Whether it is a Photoshop document that was not flattened.
pub(crate) fn has_several_layers(file: &[u8]) -> bool {
    file.starts_with(psd::SIGNATURE) && psd::layer_count(&mut Cursor::new(file)).is_ok_and(|count| count > 1)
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
        self.image.format().is_float() || matches!(&self.form, Form::Common(_, metadata) if metadata.png.is_linear())
    }

    /// Whether the file keeps only as much of a colour as its alpha lets show.
    pub(crate) fn is_matted(&self) -> bool {
        self.matte.is_some()
    }

    /// The usual extension of what the file really is.
    pub fn extension(&self) -> &'static str {
        match &self.form {
            Form::Common(format, _) => format.extensions_str()[0],
            Form::Tiff(_) => "tiff",
            Form::Exr(_) => "exr",
            Form::Psd(style) if style.is_large => "psb",
            Form::Psd(_) => "psd",
            Form::Dds(_) => "dds",
        }
    }

    /// A file of the same kind and colour space that holds `image`, in this file's pixel format, and nothing else: no
    /// layers, pages or mips. It is read back, and is an error unless it gives `image` again.
    pub fn encode(&self, image: &Image) -> Result<Vec<u8>> {
        if image.format() != self.image.format() {
            return self.encode(&image.converted(self.image.format()));
        }
        let mut stored = Cow::Borrowed(image);
        if let Some(matte) = self.matte {
            matte.put_under(stored.to_mut());
        }
        let (file, kind) = match &self.form {
            Form::Common(format, metadata) => (common::encode(&stored, *format, metadata)?, Kind::Common(*format)),
            Form::Tiff(style) => (style.encode(&stored)?, Kind::Tiff),
            Form::Exr(channels) => (exr::encode(&stored, channels)?, Kind::Exr),
            Form::Psd(style) => (style.encode(&stored, image), Kind::Psd),
            Form::Dds(style) => (style.encode(&stored)?, Kind::Dds),
        };
        check::read_back(file, kind, &stored)
    }

    fn read(input: &mut dyn Input, kind: Kind, file_bytes: u64) -> Result<Self> {
        match kind {
            Kind::Common(format) => common::decode(input, format, file_bytes),
            Kind::Tiff => tiff::decode(input, file_bytes),
            Kind::Exr => exr::decode(input, file_bytes),
            Kind::Psd => psd::decode(input, file_bytes),
            Kind::Dds => dds::decode(input, file_bytes),
        }
    }
}

/// A file that holds `image` without loss, and its extension: PNG for integers and EXR for floats. It is read back, and
/// is an error unless it gives `image` again.
pub fn encode(image: &Image) -> Result<(Vec<u8>, &'static str)> {
    let format = image.format();
    match format.layout {
        Layout::Bgra => encode(&image.converted(Format { layout: Layout::Rgba, ..format })),
        Layout::Bgre => encode(&image.converted(Format { layout: Layout::Rgb, sample: Sample::F32 })),
        layout if format.is_float() => {
            let file = exr::encode(image, &exr::Channels::usual(layout))?;
            Ok((check::read_back(file, Kind::Exr, image)?, "exr"))
        }
        _ => {
            let file = common::encode(image, ImageFormat::Png, &common::Metadata::default())?;
            Ok((check::read_back(file, Kind::Common(ImageFormat::Png), image)?, "png"))
        }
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
    read: impl FnOnce(&mut dyn Input, Kind, u64) -> Result<T>,
) -> Result<T> {
    let mut start = Vec::new();
    input.take(64).read_to_end(&mut start)?;
    Error::reject_placeholder(&start)?;
    let kind = kind_of(&start, is_named_tga)?;
    let file_bytes = input.seek(SeekFrom::End(0))?;
    input.rewind()?;
    // The decoders are not ours, and one bad file must not end a batch.
    catch_unwind(AssertUnwindSafe(|| read(input, kind, file_bytes)))
        .unwrap_or_else(|_| Err(Error::Damaged("its decoder gave up".into())))
}

fn kind_of(start: &[u8], is_named_tga: bool) -> Result<Kind> {
    use ImageFormat::{Bmp, Hdr, Ico, Jpeg, OpenExr, Png, Tga};
    Ok(match image::guess_format(start) {
        _ if start.starts_with(psd::SIGNATURE) => Kind::Psd,
        _ if start.starts_with(dds::SIGNATURE) => Kind::Dds,
        _ if tiff::SIGNATURES.iter().any(|signature| start.starts_with(*signature)) => Kind::Tiff,
        Ok(OpenExr) => Kind::Exr,
        Ok(format @ (Png | Jpeg | Bmp | Hdr)) => Kind::Common(format),
        // A TGA's first bytes can pass for those of an icon.
        Ok(Ico) | Err(_) if is_named_tga && is_like_tga(start) => Kind::Common(Tga),
        Ok(other) => {
            let cause =
                format!("this is a {} file, which Cookweight does not read", other.extensions_str()[0].to_uppercase());
            return Err(Error::Declined { cause, next_step: SAVE_AS });
        }
        Err(_) if start.starts_with(b"#?RGBE") => Kind::Common(Hdr),
        Err(_) => return Err(Error::WrongKind("a PNG, JPEG, TGA, BMP, TIFF, EXR, HDR, PSD or DDS image")),
    })
}

/// Its second byte says whether it has a palette, and its third is one of a few image types.
fn is_like_tga(start: &[u8]) -> bool {
    matches!(start, [_, 0 | 1, 1..=3 | 9..=11, ..])
}

fn take<const N: usize>(input: &mut dyn Input) -> Result<[u8; N]> {
    let mut bytes = [0; N];
    input.read_exact(&mut bytes).map_err(cut_off_or_io)?;
    Ok(bytes)
}

/// `what` comes with its article: "a TIFF of signed integers".
fn unread_variant(what: impl Display) -> Error {
    Error::Declined { cause: format!("Cookweight does not read {what}"), next_step: SAVE_AS }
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
