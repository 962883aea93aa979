//! OpenEXR, keeping half floats and single channels as they are.

use std::io::Cursor;

use cookweight_formats::{Error, Result};
use exr::block::lines::LineRef;
use exr::block::reader::{ChunksReader, Reader};
use exr::meta::attribute::{Chromaticities, SampleType, Text};
use exr::prelude::{AnyChannel, AnyChannels, Encoding, FlatSamples, Vec2, WritableImage, f16};

use super::{Form, Header, ImageFile, Input, LeftOut, cut_off_or_io, damaged, unread_variant};
use crate::pixels::{Format, Image, Layout, Sample};

#[derive(Clone, Debug, Default)]
pub(super) struct Channels {
    /// In the order of a pixel's samples.
    names: Vec<Text>,
    chromaticities: Option<Chromaticities>,
}

impl Channels {
    pub(super) fn usual(layout: Layout) -> Self {
        let names: &[&str] = match layout {
            Layout::Grey => &["Y"],
            Layout::GreyAlpha => &["Y", "A"],
            Layout::Rgb => &["R", "G", "B"],
            _ => &["R", "G", "B", "A"],
        };
        Self { names: names.iter().map(|&name| name.into()).collect(), chromaticities: None }
    }
}

pub(super) fn header(input: &mut dyn Input, file_bytes: u64) -> Result<Header> {
    Ok(start(input, file_bytes)?.1)
}

/// The data window of the first part, at its largest level.
pub(super) fn decode(input: &mut dyn Input, file_bytes: u64) -> Result<ImageFile> {
    let (reader, header, found) = start(input, file_bytes)?;
    let left_out = LeftOut::those_of([
        (LeftOut::Channels, reader.headers()[0].channels.list.len() > found.names.len()),
        (LeftOut::Images, reader.headers().len() > 1),
    ]);
    let (mut bytes, pixel_bytes) = (header.buffer()?, header.format.pixel_bytes());
    let chunks = reader.filter_chunks(false, |_, _, block| block.layer == 0 && block.level == Vec2(0, 0));
    let decoded = chunks.map_err(explain)?.decompress_sequential(false, |file, block| {
        let list = &file.headers[0].channels;
        for line in block.lines(list) {
            let channel = &list.list[line.location.channel];
            if let Some(slot) = found.names.iter().position(|name| *name == channel.name) {
                let Vec2(x, y) = line.location.position;
                let start = (y * header.width as usize + x) * pixel_bytes + slot * header.format.sample.bytes();
                copy_line(line, channel.sample_type, bytes.get_mut(start..).unwrap_or_default(), header.format);
            }
        }
        Ok(())
    });
    decoded.map_err(explain)?;
    let image = Image::new(header.width, header.height, header.format, bytes)?;
    Ok(ImageFile { image, form: Form::Exr(found), matte: None, left_out })
}

fn start(input: &mut dyn Input, file_bytes: u64) -> Result<(Reader<&mut dyn Input>, Header, Channels)> {
    let reader = exr::block::read(input, false).map_err(explain)?;
    let part = reader.headers().first().ok_or_else(|| damaged("it has no image"))?;
    let find = |name: &str| part.channels.list.iter().find(|channel| channel.name.eq_case_insensitive(name));
    let all = |names: &[&str]| names.iter().map(|name| find(name)).collect::<Option<Vec<_>>>();
    let (layout, channels) = match (all(&["R", "G", "B"]), all(&["Y", "A"]), part.channels.list.as_slice()) {
        (Some(colors), ..) => match find("A") {
            Some(alpha) => (Layout::Rgba, [colors, vec![alpha]].concat()),
            None => (Layout::Rgb, colors),
        },
        (_, Some(both), [_, _]) => (Layout::GreyAlpha, both),
        (.., [only]) => (Layout::Grey, vec![only]),
        _ => {
            return Err(Error::Declined {
                cause: "it has neither RGB channels nor a single one".into(),
                next_step: "Save it as RGB or RGBA.",
            });
        }
    };
    let is_half = channels.iter().all(|channel| channel.sample_type == SampleType::F16);
    let format = Format { layout, sample: if is_half { Sample::F16 } else { Sample::F32 } };
    let side = |side: usize| u32::try_from(side).unwrap_or(u32::MAX);
    let header = Header::new((side(part.layer_size.0), side(part.layer_size.1)), format, file_bytes)?;
    let names = channels.iter().map(|channel| channel.name.clone()).collect();
    let chromaticities = part.shared_attributes.chromaticities;
    Ok((reader, header, Channels { names, chromaticities }))
}

/// `samples` starts at the channel's sample in the line's first pixel.
fn copy_line(line: LineRef, stored: SampleType, samples: &mut [u8], format: Format) {
    let targets = samples.chunks_mut(format.pixel_bytes());
    for (target, value) in targets.zip(line.value.chunks_exact(stored.bytes_per_sample())) {
        match (stored, format.sample, value) {
            (SampleType::F16, Sample::F32, &[a, b]) => {
                target[..4].copy_from_slice(&f16::from_ne_bytes([a, b]).to_f32().to_le_bytes())
            }
            (SampleType::U32, _, &[a, b, c, d]) => {
                target[..4].copy_from_slice(&(u32::from_ne_bytes([a, b, c, d]) as f32).to_le_bytes())
            }
            _ => target[..value.len()].copy_from_slice(value),
        }
    }
}

pub(super) fn encode(image: &Image, channels: &Channels) -> Result<Vec<u8>> {
    let format = image.format();
    let list = channels.names.iter().enumerate().map(|(slot, name)| {
        let values =
            image.bytes().chunks_exact(format.pixel_bytes()).map(|pixel| &pixel[slot * format.sample.bytes()..]);
        AnyChannel::new(
            name.clone(),
            match format.sample {
                Sample::F16 => FlatSamples::F16(values.map(|v| f16::from_le_bytes([v[0], v[1]])).collect()),
                _ => FlatSamples::F32(values.map(|v| f32::from_le_bytes([v[0], v[1], v[2], v[3]])).collect()),
            },
        )
    });
    let size = (image.width() as usize, image.height() as usize);
    let mut output =
        exr::image::Image::from_encoded_channels(size, Encoding::SMALL_LOSSLESS, AnyChannels::sort(list.collect()));
    output.attributes.chromaticities = channels.chromaticities;
    let mut file = Cursor::new(Vec::new());
    output.write().non_parallel().to_buffered(&mut file).map_err(explain)?;
    Ok(file.into_inner())
}

fn explain(error: exr::error::Error) -> Error {
    match error {
        exr::error::Error::Io(error) => cut_off_or_io(error),
        exr::error::Error::Invalid(cause) if cause.contains("missing bytes") => Error::CutOff("pixels"),
        exr::error::Error::NotSupported(what) => unread_variant(format_args!("this variant ({what})")),
        other => damaged(other),
    }
}
