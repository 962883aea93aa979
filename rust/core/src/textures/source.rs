//! A texture to assess: its name, its settings, and where its pixels come from.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use cookweight_formats::asset::texture::{SourceFormat, SourcePixels, Texture};
use cookweight_formats::package::{Package, Tags};

use super::TextureValues;
use super::datasmith::Hint;
use super::properties::TextureProperties;
use crate::pixels::{self, Format, Header, Image, ImageFile, Layout, Sample, Stack};
use crate::project::{Input, short_name};
use crate::{Error, Job, Problem, Result};

type Read<T> = cookweight_formats::Result<T>;

/// A texture as it was found, before its pixels are read.
#[derive(Clone, Debug)]
pub struct SourceTexture {
    pub(super) name: String,
    pub(super) file: PathBuf,
    pub(super) properties: TextureProperties,
    pub(super) origin: Origin,
    /// The most memory that loading its pixels takes.
    pub(super) decoding_bytes: u64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Origin {
    Editor,
    Package,
    File { format: Format, hint: Hint },
}

/// Decoded pixels. A loose file remembers how to write its own kind.
pub(super) enum Art {
    File(ImageFile),
    Embedded(Image<'static>),
}

impl Art {
    pub(super) fn image(&self) -> &Image<'static> {
        match self {
            Self::File(file) => &file.image,
            Self::Embedded(image) => image,
        }
    }
}

impl SourceTexture {
    /// A texture that the editor has loaded from `file`. `values` are text as Unreal exports it: those of
    /// [`property_names`](super::property_names), `Class`, and from the source `SizeX`, `SizeY`, `NumSlices`, `NumMips`,
    /// `NumLayers`, `NumBlocks` and `Format`. Only the size is required.
    pub fn new(package: &str, file: &Path, values: impl IntoIterator<Item = (String, String)>) -> Result<Self> {
        let no_size = || Error::Argument(format!("{package} needs a SizeX and a SizeY between 1 and 65536"));
        let properties = TextureProperties::parse(&values.into_iter().collect()).ok_or_else(no_size)?;
        Ok(Self { name: package.into(), file: file.into(), properties, origin: Origin::Editor, decoding_bytes: 0 })
    }

    /// Wraps the top mip of the source, as `FTextureSource` holds it, without a copy.
    pub fn image<'a>(&self, bytes: impl Into<Cow<'a, [u8]>>) -> Result<Image<'a>> {
        Ok(self.raw_image(bytes.into()).map_err(|error| Problem::unreadable(&self.name, error))?)
    }

    pub(crate) fn values(&self) -> TextureValues {
        self.properties.values
    }

    /// Of the source's top mip. 0 if its format is not known.
    pub(crate) fn source_bytes(&self) -> u64 {
        let pixel_bytes = self.properties.source_format.map_or(0, |format| pixel_format(format).pixel_bytes());
        u64::from(self.values().source_width) * u64::from(self.values().source_height) * pixel_bytes as u64
    }

    /// Reads headers only. `None` for a package that is not a texture.
    pub(super) fn read(input: &Input, hint: Hint) -> Read<Option<Self>> {
        let (values, origin, decoding_bytes) = if input.is_package() {
            let Some(texture) = Package::open(&input.file)?.texture(input.asset_name())? else { return Ok(None) };
            let decoding_bytes = texture.decoding_bytes();
            (texture.values, Origin::Package, decoding_bytes)
        } else {
            let header = pixels::read_header(&input.file)?;
            (imported_values(&header), Origin::File { format: header.format, hint }, header.memory_bytes)
        };
        let properties =
            TextureProperties::parse(&values).ok_or_else(|| damaged("its size is not between 1 and 65536"))?;
        Ok(Some(Self { name: input.name.clone(), file: input.file.clone(), properties, origin, decoding_bytes }))
    }

    pub(super) fn is_loose(&self) -> bool {
        matches!(self.origin, Origin::File { .. })
    }

    pub(super) fn is_float(&self) -> bool {
        self.format().is_some_and(Format::is_float)
    }

    /// The engine takes every source but an 8-bit one as linear, whatever `SRGB` says.
    pub(super) fn has_gamma(&self) -> bool {
        self.format().is_none_or(|format| format.sample == Sample::U8 && !format.is_float())
    }

    fn format(&self) -> Option<Format> {
        match self.origin {
            Origin::File { format, .. } => Some(format),
            Origin::Editor | Origin::Package => self.properties.source_format.map(pixel_format),
        }
    }

    pub(super) fn load(&self, job: &Job) -> Result<Art> {
        let art = if self.is_loose() { ImageFile::open(&self.file).map(Art::File) } else { self.load_embedded(job) };
        Ok(art.map_err(|error| Problem::unreadable(&self.file, error))?)
    }

    fn load_embedded(&self, job: &Job) -> Read<Art> {
        let package = Package::open(&self.file)?;
        let texture = package.texture(short_name(&self.name))?;
        // Its settings were read earlier than its fingerprint, and it must be judged by those that it has now.
        let texture = texture.filter(|now| TextureProperties::parse(&now.values).as_ref() == Some(&self.properties));
        let cause = "it was saved with other settings while it was being read";
        let texture = texture
            .ok_or_else(|| cookweight_formats::Error::Declined { cause: cause.into(), next_step: "Run again." })?;
        self.decode(&package, &texture, job).map(Art::Embedded)
    }

    /// One that is only to be decoded, from a package that is open already.
    pub(super) fn embedded(properties: &TextureProperties) -> Self {
        let (name, file) = Default::default();
        Self { name, file, properties: properties.clone(), origin: Origin::Package, decoding_bytes: 0 }
    }

    pub(super) fn decode(&self, package: &Package, texture: &Texture, job: &Job) -> Read<Image<'static>> {
        let is_bgr = matches!(self.properties.source_format, Some(SourceFormat::Bgra8 | SourceFormat::Bgre8));
        Ok(match package.texture_pixels(texture, job.oodle())? {
            SourcePixels::Raw(bytes) => self.raw_image(bytes.into())?,
            SourcePixels::Png(file) => {
                let image = ImageFile::decode(&file)?.image;
                let is_whole = image.format().layout == Layout::Rgba && image.format().sample == Sample::U8;
                let image = if is_bgr && !is_whole { image.converted(Format::RGBA8) } else { image };
                self.raw_image(image.into_bytes().into())?
            }
            SourcePixels::Jpeg(file) => {
                let is_whole = |image: &Image| image.size() == self.properties.values.source_size();
                Some(ImageFile::decode(&file)?.image)
                    .filter(is_whole)
                    .ok_or_else(|| damaged("its JPEG has another size"))?
            }
        })
    }

    fn raw_image<'a>(&self, bytes: Cow<'a, [u8]>) -> Read<Image<'a>> {
        let format = pixel_format(self.properties.source_format.ok_or_else(|| damaged("its source has no format"))?);
        let (width, height) = self.properties.values.source_size();
        // A cube's or an array's slices lie one under another, unless only the first was given.
        let is_one_slice = bytes.len() as u64 == self.source_bytes();
        Image::new(width, if is_one_slice { height } else { height * self.properties.slices }, format, bytes)
    }
}

/// What a file's header decides of the texture that it would be imported as.
fn imported_values(header: &Header) -> Tags {
    let class = match header.stack {
        None => "Texture2D",
        Some(Stack::Cubes) if header.slices == 6 => "TextureCube",
        Some(Stack::Cubes) => "TextureCubeArray",
        Some(Stack::Array) => "Texture2DArray",
        Some(Stack::Volume) => "VolumeTexture",
    };
    let height = header.height / header.slices;
    let numbers = [("SizeX", header.width), ("SizeY", height), ("NumSlices", header.slices), ("NumMips", header.mips)];
    let mip_setting = (header.mips > 1).then_some(("MipGenSettings", "TMGS_LeaveExistingMips"));
    let names = [("Class", class)].into_iter().chain(mip_setting).map(|(name, value)| (name.into(), value.into()));
    names.chain(numbers.map(|(name, number)| (name.into(), number.to_string()))).collect()
}

fn pixel_format(format: SourceFormat) -> Format {
    match format {
        SourceFormat::G8 => Format::G8,
        SourceFormat::G16 => Format::G16,
        SourceFormat::Bgra8 => Format::BGRA8,
        SourceFormat::Bgre8 => Format::BGRE8,
        SourceFormat::Rgba16 => Format::RGBA16,
        SourceFormat::Rgba16F => Format::RGBA16F,
        SourceFormat::Rgba32F => Format::RGBA32F,
        SourceFormat::R16F => Format::R16F,
        SourceFormat::R32F => Format::R32F,
    }
}

fn damaged(cause: &str) -> cookweight_formats::Error {
    cookweight_formats::Error::Damaged(cause.into())
}
