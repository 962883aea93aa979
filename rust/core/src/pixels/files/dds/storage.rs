//! The ways in which a DDS stores its pixels.

use block_compression::decode::{decode_block_bc6h, decompress_blocks_as_rgba8};
use block_compression::{BC6HSettings, BC7Settings, CompressionVariant as Blocks};
use cookweight_formats::Result;
use ddsfile::{DxgiFormat, FourCC, PixelFormat, PixelFormatFlags};
use half::f16;

use crate::pixels::files::samples::{self, layout_of};
use crate::pixels::files::{damaged, unread_variant};
use crate::pixels::{Format, Layout, Sample};

#[derive(Clone, Copy, Debug)]
pub(super) enum Storage {
    /// Just as an image holds them.
    Plain(Format),
    /// Each pixel is a little-endian number, with red or grey, green, blue and alpha under these masks.
    Masked {
        bytes: usize,
        masks: [u32; 4],
    },
    Blocks(Blocks),
}

impl Storage {
    pub(super) fn of_dxgi(format: DxgiFormat) -> Result<Self> {
        use DxgiFormat as Dx;
        let masked = |bytes, masks| Self::Masked { bytes, masks };
        Ok(match format {
            Dx::R8G8B8A8_Typeless | Dx::R8G8B8A8_UNorm | Dx::R8G8B8A8_UNorm_sRGB => Self::Plain(Format::RGBA8),
            Dx::R8_UNorm | Dx::A8_UNorm => Self::Plain(Format::G8),
            Dx::R16_UNorm => Self::Plain(Format::G16),
            Dx::R16_Float => Self::Plain(Format::R16F),
            Dx::R32_Float => Self::Plain(Format::R32F),
            Dx::R16G16B16A16_UNorm => Self::Plain(Format::RGBA16),
            Dx::R16G16B16A16_Float => Self::Plain(Format::RGBA16F),
            Dx::R32G32B32_Float => Self::Plain(Format { layout: Layout::Rgb, sample: Sample::F32 }),
            Dx::R32G32B32A32_Float => Self::Plain(Format::RGBA32F),
            Dx::B8G8R8A8_Typeless | Dx::B8G8R8A8_UNorm | Dx::B8G8R8A8_UNorm_sRGB => {
                masked(4, [0xFF_0000, 0xFF00, 0xFF, 0xFF00_0000])
            }
            Dx::B8G8R8X8_Typeless | Dx::B8G8R8X8_UNorm | Dx::B8G8R8X8_UNorm_sRGB => {
                masked(4, [0xFF_0000, 0xFF00, 0xFF, 0])
            }
            Dx::R8G8_UNorm => masked(2, [0xFF, 0xFF00, 0, 0]),
            Dx::R16G16_UNorm => masked(4, [0xFFFF, 0xFFFF_0000, 0, 0]),
            Dx::R10G10B10A2_UNorm => masked(4, [0x3FF, 0x3FF << 10, 0x3FF << 20, 3 << 30]),
            Dx::B5G6R5_UNorm => masked(2, [0xF800, 0x7E0, 0x1F, 0]),
            Dx::B5G5R5A1_UNorm => masked(2, [0x7C00, 0x3E0, 0x1F, 0x8000]),
            Dx::BC1_Typeless | Dx::BC1_UNorm | Dx::BC1_UNorm_sRGB => Self::Blocks(Blocks::BC1),
            Dx::BC2_Typeless | Dx::BC2_UNorm | Dx::BC2_UNorm_sRGB => Self::Blocks(Blocks::BC2),
            Dx::BC3_Typeless | Dx::BC3_UNorm | Dx::BC3_UNorm_sRGB => Self::Blocks(Blocks::BC3),
            Dx::BC4_Typeless | Dx::BC4_UNorm => Self::Blocks(Blocks::BC4),
            Dx::BC5_Typeless | Dx::BC5_UNorm => Self::Blocks(Blocks::BC5),
            // The settings matter only to an encoder.
            Dx::BC6H_Typeless | Dx::BC6H_UF16 => Self::Blocks(Blocks::BC6H(BC6HSettings::basic())),
            Dx::BC7_Typeless | Dx::BC7_UNorm | Dx::BC7_UNorm_sRGB => {
                Self::Blocks(Blocks::BC7(BC7Settings::alpha_basic()))
            }
            other => return Err(unread_variant(format_args!("a DDS in the format {other:?}"))),
        })
    }

    /// For a file without the header of Direct3D 10. It fills in what `ddsfile` passes over, to be written again.
    pub(super) fn of_legacy(format: &mut PixelFormat) -> Result<Self> {
        if let Some(FourCC(code)) = format.fourcc {
            return Self::of_code(code);
        }
        if format.flags == PixelFormatFlags::ALPHA {
            format.rgb_bit_count = Some(8);
            return Ok(Self::Plain(Format::G8));
        }
        let Some(bits @ (8 | 16 | 24 | 32)) = format.rgb_bit_count else {
            return Err(unread_variant("a DDS with a palette, YUV or signed channels"));
        };
        let all = u32::MAX >> (32 - bits);
        // Pillow gives grey's alpha the mask that it would have in 32 bits.
        if format.flags.contains(PixelFormatFlags::LUMINANCE) && bits == 16 && format.a_bit_mask == Some(0xFF00_0000) {
            format.a_bit_mask = Some(0xFF00);
        }
        let alpha = format.a_bit_mask.unwrap_or(0) & all;
        let red_or_grey = *format.r_bit_mask.get_or_insert(all & !alpha);
        let masks = [red_or_grey, format.g_bit_mask.unwrap_or(0), format.b_bit_mask.unwrap_or(0), alpha];
        let is_sound = |&mask: &u32| mask <= all && shifted_down(mask, mask).trailing_ones() == mask.count_ones();
        if red_or_grey == 0 || !masks.iter().all(|mask| is_sound(mask) && mask.count_ones() <= 16) {
            return Err(damaged("the masks of its channels make no sense"));
        }
        Ok(Self::Masked { bytes: bits as usize / 8, masks })
    }

    fn of_code(code: u32) -> Result<Self> {
        Self::of_dxgi(match code {
            FourCC::DXT1 => DxgiFormat::BC1_UNorm,
            FourCC::DXT3 => DxgiFormat::BC2_UNorm,
            FourCC::DXT5 => DxgiFormat::BC3_UNorm,
            FourCC::ATI1 | FourCC::BC4_UNORM => DxgiFormat::BC4_UNorm,
            _ if code == FourCC::ATI2 || code.to_le_bytes() == *b"BC5U" => DxgiFormat::BC5_UNorm,
            FourCC::A16B16G16R16 => DxgiFormat::R16G16B16A16_UNorm,
            FourCC::R16F => DxgiFormat::R16_Float,
            FourCC::R32F => DxgiFormat::R32_Float,
            FourCC::A16B16G16R16F => DxgiFormat::R16G16B16A16_Float,
            FourCC::A32B32G32R32F => DxgiFormat::R32G32B32A32_Float,
            0..256 => return Err(unread_variant(format_args!("a DDS in Direct3D's format {code}"))),
            _ => return Err(unread_variant(format_args!("a DDS in the format {}", code.to_le_bytes().escape_ascii()))),
        })
    }

    /// Whether it holds any pixel of its [`Storage::format`] without loss.
    pub(super) fn is_exact(self) -> bool {
        let bits = 8 * self.format().sample.bytes() as u32;
        match self {
            Self::Plain(_) => true,
            Self::Masked { masks, .. } => self.slots(masks).all(|mask| mask.count_ones() == bits),
            Self::Blocks(_) => false,
        }
    }

    /// Of the pixels once they are decoded.
    pub(super) fn format(self) -> Format {
        match self {
            Self::Plain(format) => format,
            Self::Masked { masks, .. } => {
                let is_deep = masks.iter().any(|mask| mask.count_ones() > 8);
                let sample = if is_deep { Sample::U16 } else { Sample::U8 };
                let bits = 8 * sample.bytes() as u32;
                let (has_color, has_alpha) = (masks[1] != 0 || masks[2] != 0, masks[3] != 0);
                let colors = if has_color { &masks[..3] } else { &masks[..1] };
                let is_whole =
                    colors.iter().chain(has_alpha.then_some(&masks[3])).all(|mask| mask.count_ones() == bits);
                // The rest are written again with four channels.
                Format { layout: if is_whole { layout_of(has_color, has_alpha) } else { Layout::Rgba }, sample }
            }
            Self::Blocks(Blocks::BC4) => Format::G8,
            Self::Blocks(Blocks::BC6H(_)) => Format::RGBA16F,
            Self::Blocks(_) => Format::RGBA8,
        }
    }

    /// The mask of each sample of a decoded pixel.
    fn slots(self, masks: [u32; 4]) -> impl Iterator<Item = u32> + Clone {
        let format = self.format();
        let is_grey = masks[1] == 0 && masks[2] == 0;
        let colors = (0..format.color_slots().len()).map(move |slot| masks[if is_grey { 0 } else { slot }]);
        colors.chain(format.has_alpha().then_some(masks[3]))
    }

    /// The rows of pixels that are stored together.
    pub(super) fn band_rows(self) -> usize {
        if matches!(self, Self::Blocks(_)) { 4 } else { 1 }
    }

    pub(super) fn band_bytes(self, width: u32) -> usize {
        match self {
            Self::Plain(format) => width as usize * format.pixel_bytes(),
            Self::Masked { bytes, .. } => width as usize * bytes,
            Self::Blocks(blocks) => blocks.bytes_per_row(width) as usize,
        }
    }

    /// `rows` may be fewer than a band's at the foot of an image.
    pub(super) fn decode_band(self, band: &[u8], width: u32, rows: &mut [u8]) {
        let format = self.format();
        match self {
            Self::Plain(_) => rows.copy_from_slice(band),
            Self::Masked { bytes, masks } => {
                let slots = self.slots(masks);
                for (stored, pixel) in band.chunks_exact(bytes).zip(rows.chunks_exact_mut(format.pixel_bytes())) {
                    let number = stored.iter().rev().fold(0, |number, &byte| number << 8 | u32::from(byte));
                    for (slot, mask) in slots.clone().enumerate() {
                        let value = match shifted_down(mask, mask) {
                            0 => f32::from(Some(slot) == format.alpha_slot()),
                            most => shifted_down(number & mask, mask) as f32 / most as f32,
                        };
                        samples::set(pixel, format.sample, slot, value);
                    }
                }
            }
            Self::Blocks(blocks) => {
                let decoded = decode_blocks(blocks, band, width.next_multiple_of(4));
                let targets = rows.chunks_exact_mut(width as usize * format.pixel_bytes());
                for (target, row) in targets.zip(decoded.chunks_exact(decoded.len() / 4)) {
                    target.copy_from_slice(&row[..target.len()]);
                }
            }
        }
    }

    /// For storage that [`Storage::is_exact`].
    pub(super) fn encode(self, pixels: &[u8], file: &mut Vec<u8>) {
        let Self::Masked { bytes, masks } = self else { return file.extend(pixels) };
        let (format, slots) = (self.format(), self.slots(masks));
        for pixel in pixels.chunks_exact(format.pixel_bytes()) {
            // Unused bits are set, since some readers take them for alpha.
            let mut number = u32::MAX;
            for (slot, mask) in slots.clone().enumerate() {
                let value = samples::get(pixel, format.sample, slot) * shifted_down(mask, mask) as f32;
                number = number & !mask | (value.round() as u32) << mask.trailing_zeros();
            }
            file.extend(&number.to_le_bytes()[..bytes]);
        }
    }
}

/// Four rows of `width` pixels, which is a multiple of 4.
fn decode_blocks(blocks: Blocks, band: &[u8], width: u32) -> Vec<u8> {
    if let Blocks::BC6H(_) = blocks {
        return decode_bc6h(band, width as usize);
    }
    let mut bytes = vec![0; width as usize * 16];
    decompress_blocks_as_rgba8(blocks, width, 4, band, &mut bytes);
    match blocks {
        Blocks::BC4 => bytes.into_iter().step_by(4).collect(),
        Blocks::BC5 => bytes.as_chunks().0.iter().flat_map(|&[red, green, _, _]| [red, green, 0, u8::MAX]).collect(),
        _ => bytes,
    }
}

/// The library's decoder for whole images packs three channels into rows that are meant for four.
fn decode_bc6h(band: &[u8], width: usize) -> Vec<u8> {
    let mut colors = vec![[f16::ZERO; 3]; 4 * width];
    for (number, block) in band.chunks_exact(16).enumerate() {
        let mut tile = [[f16::ZERO; 3]; 16];
        decode_block_bc6h(block, tile.as_flattened_mut(), 12, false);
        for (y, row) in tile.chunks_exact(4).enumerate() {
            colors[y * width + 4 * number..][..4].copy_from_slice(row);
        }
    }
    colors.into_iter().flat_map(|[red, green, blue]| [red, green, blue, f16::ONE]).flat_map(f16::to_le_bytes).collect()
}

fn shifted_down(bits: u32, mask: u32) -> u32 {
    bits.checked_shr(mask.trailing_zeros()).unwrap_or(0)
}
