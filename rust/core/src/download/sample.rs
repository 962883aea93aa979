//! How well a texture compresses: strips of its pixels are encoded in the format that ships, and then deflated.

use std::ops::Range;

use flate2::{Compress, Compression, FlushCompress, Status};
use half::f16;

use super::blocks::{self, Blocks, SIDE};
use super::strips::Strips;
use crate::pixels::{Image, Sample, mip_size};

/// Containers compress this many bytes at a time, and store them as they are unless that saves a twentieth.
const CONTAINER_BLOCK_BYTES: usize = 64 << 10;
const LEAST_SAVING: f64 = 0.05;
/// From one mip to the next, a picture's detail at most doubles its share of the blocks.
const MOST_GROWTH: f32 = 2.0;
const DEFLATE_LEVEL: u32 = 6;

/// How much of a mip is sampled.
const SAMPLED_ONE_IN: u32 = 12;
const LEAST_PIXELS: u32 = 1 << 12;
const MOST_PIXELS: u32 = 1 << 19;
const LEAST_STRIPS: u32 = 4;
/// Two rows of blocks, since a compressor finds many of its matches in the row above.
const STRIP_ROWS: u32 = 8;
const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;

/// How a format stores pixels, as far as that decides how well they compress.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    Blocks(Blocks),
    Bc6h,
    /// With the side of its blocks. BC7 stands in for it, with one block for each of its own.
    Astc(u32),
    /// Red alone, or with 4 channels all of them.
    Plain {
        channels: usize,
        sample: Sample,
    },
    R5G6B5,
}

impl Encoding {
    /// From a pixel format's name, as in a package's `Format` tag.
    pub(crate) fn named(format: &str) -> Self {
        let plain = |channels, sample| Self::Plain { channels, sample };
        let astc_side = format.strip_prefix("ASTC_").and_then(|sides| sides.split('x').next()?.parse().ok());
        match format {
            "DXT1" => Self::Blocks(Blocks::Bc1),
            "DXT5" => Self::Blocks(Blocks::Bc3),
            "BC4" | "ETC2_R11_EAC" => Self::Blocks(Blocks::Bc4),
            "BC5" => Self::Blocks(Blocks::Bc5),
            "BC7" => Self::Blocks(Blocks::Bc7),
            "BC6H" => Self::Bc6h,
            "G8" => plain(1, Sample::U8),
            "G16" => plain(1, Sample::U16),
            "R16F" => plain(1, Sample::F16),
            "R32_FLOAT" => plain(1, Sample::F32),
            "FloatRGBA" => plain(4, Sample::F16),
            "A32B32G32R32F" => plain(4, Sample::F32),
            "R5G6B5_UNORM" => Self::R5G6B5,
            _ => astc_side.map_or(plain(4, Sample::U8), Self::Astc),
        }
    }

    pub(super) fn is_bc(self) -> bool {
        matches!(self, Self::Blocks(_) | Self::Bc6h)
    }

    /// Its name among the figures.
    pub(super) fn family(self) -> &'static str {
        match self {
            Self::Blocks(Blocks::Bc1) => "BC1",
            Self::Blocks(Blocks::Bc3) => "BC3",
            Self::Blocks(Blocks::Bc4 | Blocks::Bc5) => "BC5",
            Self::Blocks(Blocks::Bc7) => "BC7",
            Self::Bc6h => "BC6H",
            Self::Astc(_) => "ASTC",
            Self::Plain { sample: Sample::F16 | Sample::F32, .. } => "float",
            Self::Plain { .. } | Self::R5G6B5 => "plain",
        }
    }

    /// About how long a pixel takes to encode and deflate, against BC1.
    fn effort(self) -> u32 {
        match self {
            Self::Blocks(Blocks::Bc7) | Self::Bc6h | Self::Astc(_) => 4,
            Self::Plain { channels: 4, .. } => 2,
            _ => 1,
        }
    }
}

/// Samples the mips of one image, each once.
pub(crate) struct Sampler<'a> {
    image: &'a Image<'a>,
    is_srgb: bool,
    known: Vec<(Encoding, (u32, u32), f32)>,
    deflater: Compress,
}

impl<'a> Sampler<'a> {
    /// `is_srgb` is whether the texture is built with that curve.
    pub(crate) fn new(image: &'a Image<'a>, is_srgb: bool) -> Self {
        Self { image, is_srgb, known: Vec::new(), deflater: Compress::new(Compression::new(DEFLATE_LEVEL), false) }
    }

    /// Compressed over cooked bytes, for a build whose largest mip shows the whole image at `size`.
    pub(crate) fn ratio(&mut self, encoding: Encoding, size: (u32, u32), has_mips: bool) -> f32 {
        let top = self.ratio_of_mip(encoding, size);
        if !has_mips {
            return top;
        }
        // Smaller mips go on as the first two did: sparse detail fills more of each, until nothing compresses.
        let second = self.ratio_of_mip(encoding, mip_size(size, 1));
        let growth = (second / top).clamp(1.0, MOST_GROWTH);
        let (mut ratio, mut bytes) = (second, 0.25);
        let (mut compressed, mut cooked) = (top, 1.0);
        for _ in 0..size.0.max(size.1).max(1).ilog2() {
            compressed += ratio * bytes;
            cooked += bytes;
            (ratio, bytes) = ((ratio * growth).min(1.0), bytes / 4.0);
        }
        compressed / cooked
    }

    fn ratio_of_mip(&mut self, encoding: Encoding, size: (u32, u32)) -> f32 {
        if let Some(known) = self.known.iter().find(|known| (known.0, known.1) == (encoding, size)) {
            return known.2;
        }
        let block_side = if let Encoding::Astc(side) = encoding { side.max(SIDE) } else { SIDE };
        let scaled = |side: u32, source: u32| (side.saturating_mul(SIDE) / block_side).clamp(1, source);
        let mip = (scaled(size.0, self.image.width()), scaled(size.1, self.image.height()));
        let strips = Strips::take(self.image, mip, mip.0.next_multiple_of(SIDE), &choose_rows(mip, encoding));
        let ratio = self.deflated_share(&self.encode(&strips, encoding));
        self.known.push((encoding, size, ratio));
        ratio
    }

    fn encode(&self, strips: &Strips, encoding: Encoding) -> Vec<u8> {
        let format = self.image.format();
        let rgba8 = || strips.rgba8(self.is_srgb && (format.is_float() || format.sample == Sample::U16));
        match encoding {
            Encoding::Blocks(blocks) => blocks.encode(rgba8().as_flattened(), strips.size()),
            Encoding::Astc(_) => Blocks::Bc7.encode(rgba8().as_flattened(), strips.size()),
            Encoding::Bc6h => {
                let half = |value: f32| f16::from_f32(value.clamp(0.0, f16::MAX.into()));
                let halves: Vec<_> = strips.floats().into_iter().flatten().map(half).collect();
                blocks::encode_bc6h(&halves, strips.size())
            }
            Encoding::R5G6B5 => {
                let pack = |[red, green, blue, _]: [u8; 4]| {
                    (u16::from(red >> 3) << 11 | u16::from(green >> 2) << 5 | u16::from(blue >> 3)).to_le_bytes()
                };
                rgba8().into_iter().flat_map(pack).collect()
            }
            Encoding::Plain { channels: 4, sample: Sample::U8 } => rgba8().into_flattened(),
            Encoding::Plain { sample: Sample::U8, .. } => rgba8().into_iter().map(|pixel| pixel[0]).collect(),
            Encoding::Plain { channels, sample } => {
                let values = strips.floats().into_iter().flat_map(|pixel| pixel.into_iter().take(channels));
                match sample {
                    Sample::F32 => values.flat_map(f32::to_le_bytes).collect(),
                    Sample::F16 => values.flat_map(|value| f16::from_f32(value).to_le_bytes()).collect(),
                    _ => values.flat_map(|value| ((value * 65535.0 + 0.5) as u16).to_le_bytes()).collect(),
                }
            }
        }
    }

    fn deflated_share(&mut self, bytes: &[u8]) -> f32 {
        let mut output = vec![0; CONTAINER_BLOCK_BYTES.min(bytes.len())];
        let mut stored = 0;
        for block in bytes.chunks(CONTAINER_BLOCK_BYTES) {
            self.deflater.reset();
            let worthwhile = (block.len() as f64 * (1.0 - LEAST_SAVING)) as usize;
            stored += match self.deflater.compress(block, &mut output[..worthwhile], FlushCompress::Finish) {
                Ok(Status::StreamEnd) => self.deflater.total_out() as usize,
                _ => block.len(),
            };
        }
        stored as f32 / bytes.len() as f32
    }
}

/// A strip of whole blocks from each of some equal bands, or the whole of a small mip.
fn choose_rows((width, height): (u32, u32), encoding: Encoding) -> Vec<Range<u32>> {
    let wanted_pixels = (width.saturating_mul(height) / SAMPLED_ONE_IN).clamp(LEAST_PIXELS, MOST_PIXELS);
    let count = (wanted_pixels / encoding.effort() / (width * STRIP_ROWS)).max(LEAST_STRIPS);
    if count * STRIP_ROWS >= height {
        let whole = 0..height.next_multiple_of(SIDE);
        return vec![whole];
    }
    let band = f64::from(height) / f64::from(count);
    let strip = |index: u32| {
        // Even spacing would fall in step with planks, tiles and the frames of a flipbook.
        let within = (0.5 + f64::from(index) * GOLDEN_RATIO).fract() * (band - f64::from(STRIP_ROWS));
        let start = (f64::from(index) * band + within) as u32 / SIDE * SIDE;
        start..start + STRIP_ROWS
    };
    (0..count).map(strip).collect()
}

#[cfg(test)]
mod tests {
    use cookweight_testkit::shared_data;
    use cookweight_testkit::texture::noise;

    use super::*;
    use crate::pixels::{Format, ImageFile};

    const FORMATS: [&str; 16] = [
        "DXT1",
        "DXT5",
        "BC4",
        "BC5",
        "BC6H",
        "BC7",
        "ASTC_4x4",
        "ASTC_12x12",
        "G8",
        "G16",
        "R16F",
        "R32_FLOAT",
        "FloatRGBA",
        "A32B32G32R32F",
        "R5G6B5_UNORM",
        "B8G8R8A8",
    ];

    #[test]
    fn noise_compresses_far_less_than_one_colour_in_every_format() {
        let noisy = Image::new(128, 128, Format::RGBA8, noise(128, 128, 1)).unwrap();
        let flat = Image::new(128, 128, Format::RGBA8, vec![200; 128 * 128 * 4]).unwrap();
        for format in FORMATS {
            let ratio = |image| Sampler::new(image, false).ratio(Encoding::named(format), (128, 128), false);
            let (noisy, flat) = (ratio(&noisy), ratio(&flat));
            assert!(noisy > 0.25 && noisy <= 1.0 && flat < 0.05, "{format}: {noisy} and {flat}");
        }
    }

    #[test]
    fn any_shape_of_any_source_gives_a_ratio() {
        let sources = [Format::G8, Format::BGRA8, Format::RGB8, Format::BGRE8, Format::RGBA16F, Format::RGBA32F];
        for (width, height) in [(1, 1), (3, 5), (1, 301), (301, 2), (70, 37)] {
            for source in sources {
                // As floats, these bytes include infinities, NaNs and negatives.
                let mut bytes = noise(width * 4, height, 2);
                bytes.truncate((width * height) as usize * source.pixel_bytes());
                let image = Image::new(width, height, source, bytes).unwrap();
                for format in FORMATS {
                    for size in [(width, height), (width / 3, height / 3), (512, 512)] {
                        let ratio = Sampler::new(&image, true).ratio(Encoding::named(format), size, true);
                        assert!(ratio > 0.0 && ratio <= 1.0, "{image:?} as {format} at {size:?}: {ratio}");
                    }
                }
            }
        }
    }

    #[test]
    fn strips_of_real_art_compress_as_the_whole_of_it_does() {
        let Some(folder) = shared_data("textures") else { return };
        let (mut error, mut total) = (0.0, 0.0);
        for (role, format) in [("color", "DXT1"), ("normal", "BC5")] {
            let mut files: Vec<_> = folder.join(role).read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
            files.sort();
            for file in files.iter().step_by(3) {
                let image = ImageFile::open(file).unwrap().image;
                let (mut sampler, encoding) = (Sampler::new(&image, false), Encoding::named(format));
                let rows = 0..image.height().next_multiple_of(SIDE);
                let whole = Strips::take(&image, image.size(), image.width().next_multiple_of(SIDE), &[rows]);
                let blocks = sampler.encode(&whole, encoding);
                let truth = sampler.deflated_share(&blocks);
                error += (sampler.ratio(encoding, image.size(), false) - truth).abs() * blocks.len() as f32;
                total += truth * blocks.len() as f32;
            }
        }
        assert!(error / total < 0.08, "{}", error / total);
    }
}
