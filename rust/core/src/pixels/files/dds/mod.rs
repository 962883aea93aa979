//! DirectDraw surfaces: the largest mip of each face or slice, one under another.

mod storage;

use cookweight_formats::{Error, Result};
use ddsfile::{
    Caps2, D3D10ResourceDimension, D3DFormat, DxgiFormat, FourCC, Header10, MiscFlag, PixelFormat,
    PixelFormatFlags as Flags,
};

use self::storage::Storage;
use super::{Form, Header, ImageFile, Input, LeftOut, Stack, cut_off_or_io, damaged};
use crate::pixels::{Format, Image, mip_size};

pub(super) const SIGNATURE: &[u8; 4] = b"DDS ";
/// Enough for the longest side.
const MAX_MIPS: u32 = 17;

/// How a file names its format.
#[derive(Clone, Debug)]
pub(super) struct Style {
    storage: Storage,
    legacy: PixelFormat,
    /// The header that came with Direct3D 10.
    extended: Option<Header10>,
}

pub(super) fn header(input: &mut dyn Input, file_bytes: u64) -> Result<Header> {
    Ok(start(input, file_bytes)?.0)
}

pub(super) fn decode(input: &mut dyn Input, file_bytes: u64) -> Result<ImageFile> {
    let (header, style) = start(input, file_bytes)?;
    let (storage, size) = (style.storage, (header.width, header.height / header.slices));
    let stored_bytes = |(width, height): (u32, u32)| {
        (storage.band_bytes(width) * (height as usize).div_ceil(storage.band_rows())) as i64
    };
    // A volume has all its largest slices first. In the others, each is followed by its mips.
    let mips_between = if header.stack == Some(Stack::Volume) { 1 } else { header.mips };
    let bytes_between: i64 = (1..mips_between).map(|level| stored_bytes(mip_size(size, level))).sum();

    let (mut pixels, mut band) = (header.buffer()?, vec![0; storage.band_bytes(size.0)]);
    let row_bytes = size.0 as usize * header.format.pixel_bytes();
    for slice in pixels.chunks_exact_mut(size.1 as usize * row_bytes) {
        for rows in slice.chunks_mut(storage.band_rows() * row_bytes) {
            input.read_exact(&mut band).map_err(cut_off_or_io)?;
            storage.decode_band(&band, size.0, rows);
        }
        input.seek_relative(bytes_between)?;
    }
    let image = Image::new(header.width, header.height, header.format, pixels)?;
    let left_out = LeftOut::those_of([(LeftOut::Mips, header.mips > 1), (LeftOut::Images, header.slices > 1)]);
    Ok(ImageFile { image, form: Form::Dds(style), matte: None, left_out })
}

fn start(input: &mut dyn Input, file_bytes: u64) -> Result<(Header, Style)> {
    input.seek_relative(SIGNATURE.len() as i64)?;
    let mut file = ddsfile::Header::read(&mut *input).map_err(explain)?;
    let is_extended = file.spf.fourcc == Some(FourCC(FourCC::DX10));
    let extended = is_extended.then(|| Header10::read(&mut *input)).transpose().map_err(explain)?;
    let storage = match &extended {
        Some(extended) => Storage::of_dxgi(extended.dxgi_format)?,
        None => Storage::of_legacy(&mut file.spf)?,
    };

    let faces = match &extended {
        Some(extended) if extended.misc_flag.contains(MiscFlag::TEXTURECUBE) => 6,
        None if file.caps2.contains(Caps2::CUBEMAP) => (file.caps2 & Caps2::CUBEMAP_ALLFACES).bits().count_ones(),
        _ => 1,
    };
    let elements = extended.as_ref().map_or(1, |extended| extended.array_size);
    let (stack, slices) = match (file.depth.unwrap_or(1), elements.max(1).saturating_mul(faces.max(1))) {
        (depth @ 2.., _) => (Some(Stack::Volume), depth),
        (_, 1) => (None, 1),
        (_, slices) => (Some(if faces == 6 { Stack::Cubes } else { Stack::Array }), slices),
    };
    let header = Header::new((file.width, file.height.saturating_mul(slices)), storage.format(), file_bytes)?;
    let mips = file.mip_map_count.unwrap_or(1).clamp(1, MAX_MIPS);
    Ok((Header { stack, slices, mips, ..header }, Style { storage, legacy: file.spf, extended }))
}

impl Style {
    /// One flat image without mips. It is never block-compressed, which would add a loss that nobody measured.
    pub(super) fn encode(&self, image: &Image) -> Result<Vec<u8>> {
        if !self.storage.is_exact() {
            return self.uncompressed()?.encode(image);
        }
        let (width, height) = image.size();
        // Any uncompressed format will do to get the flags right.
        let mut header = ddsfile::Header::new_d3d(height, width, None, D3DFormat::L8, None, None).map_err(explain)?;
        (header.spf, header.pitch) = (self.legacy.clone(), Some(self.storage.band_bytes(width) as u32));
        let mut file = SIGNATURE.to_vec();
        header.write(&mut file).map_err(explain)?;
        if let Some(Header10 { dxgi_format, alpha_mode, .. }) = self.extended {
            let flat = Header10::new(dxgi_format, false, D3D10ResourceDimension::Texture2D, 1, alpha_mode);
            flat.write(&mut file).map_err(explain)?;
        }
        self.storage.encode(image.bytes(), &mut file);
        Ok(file)
    }

    /// The plain format that holds the same channels, under the same kind of header.
    fn uncompressed(&self) -> Result<Self> {
        use DxgiFormat as Dx;
        let is_srgb = self.extended.as_ref().is_some_and(|extended| {
            [Dx::BC1_UNorm_sRGB, Dx::BC2_UNorm_sRGB, Dx::BC3_UNorm_sRGB, Dx::BC7_UNorm_sRGB]
                .contains(&extended.dxgi_format)
        });
        let coded = |code| PixelFormat { flags: Flags::FOURCC, fourcc: Some(FourCC(code)), ..PixelFormat::default() };
        let (dxgi, mut legacy) = match self.storage.format() {
            Format::G8 => (Dx::R8_UNorm, PixelFormat { flags: Flags::LUMINANCE, ..D3DFormat::L8.into() }),
            Format::RGBA16 => (Dx::R16G16B16A16_UNorm, coded(FourCC::A16B16G16R16)),
            Format::RGBA16F => (Dx::R16G16B16A16_Float, coded(FourCC::A16B16G16R16F)),
            _ if is_srgb => (Dx::R8G8B8A8_UNorm_sRGB, D3DFormat::A8R8G8B8.into()),
            _ => (Dx::R8G8B8A8_UNorm, D3DFormat::A8R8G8B8.into()),
        };
        if let Some(extended) = &self.extended {
            let extended = Some(Header10 { dxgi_format: dxgi, ..extended.clone() });
            return Ok(Self { storage: Storage::of_dxgi(dxgi)?, legacy: self.legacy.clone(), extended });
        }
        Ok(Self { storage: Storage::of_legacy(&mut legacy)?, legacy, extended: None })
    }
}

fn explain(error: ddsfile::Error) -> Error {
    match error {
        ddsfile::Error::Io(error) => cut_off_or_io(error),
        other => damaged(other),
    }
}
