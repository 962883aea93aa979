//! Writes a flat Photoshop document.

use super::{BLOCK_SIGNATURE, GREY_MODE, ICC_PROFILE, RAW, RGB_MODE, SIGNATURE};
use crate::pixels::{Image, Sample};

const LAYER_NAME: &[u8; 12] = b"\x09Flattened\0\0";
const TRANSPARENCY_CHANNEL: i16 = -1;

#[derive(Clone, Debug)]
pub(in crate::pixels::files) struct Style {
    /// PSB, in which some lengths take eight bytes.
    pub(in crate::pixels::files) is_large: bool,
    pub(super) is_transparent: bool,
    /// How a 32-bit document is shown.
    pub(super) toning: Vec<u8>,
    pub(super) icc_profile: Option<Vec<u8>>,
}

impl Style {
    /// Only a layer can be transparent, so such a document has one, with the `picture` in its own colours.
    pub(in crate::pixels::files) fn encode(&self, picture: &Image, layer: &Image) -> Vec<u8> {
        let (format, channels) = (picture.format(), channel_count(picture));
        let mut file = SIGNATURE.to_vec();
        file.extend((1 + u16::from(self.is_large)).to_be_bytes());
        file.extend([0; 6]);
        file.extend((channels as u16).to_be_bytes());
        file.extend(picture.height().to_be_bytes());
        file.extend(picture.width().to_be_bytes());
        file.extend((8 * format.sample.bytes() as u16).to_be_bytes());
        file.extend(if channels < 3 { GREY_MODE } else { RGB_MODE }.to_be_bytes());
        put_section(&mut file, false, &self.toning);
        put_section(&mut file, false, &self.resources());
        put_section(&mut file, self.is_large, &if self.is_transparent { self.layers(layer) } else { Vec::new() });
        file.extend(RAW.to_be_bytes());
        for channel in 0..channels {
            put_channel(&mut file, picture, channel);
        }
        file
    }

    fn resources(&self) -> Vec<u8> {
        let Some(profile) = &self.icc_profile else { return Vec::new() };
        let no_name = [0, 0];
        let mut resources = [&BLOCK_SIGNATURE[..], &ICC_PROFILE.to_be_bytes(), &no_name].concat();
        put_section(&mut resources, false, profile);
        resources.resize(resources.len().next_multiple_of(2), 0);
        resources
    }

    /// The section of layers and masks.
    fn layers(&self, image: &Image) -> Vec<u8> {
        let (list, mut section) = (self.list_of_one_layer(image), Vec::new());
        let deep_key = match image.format().sample {
            Sample::U8 => None,
            Sample::U16 => Some(b"Lr16"),
            Sample::F16 | Sample::F32 => Some(b"Lr32"),
        };
        put_section(&mut section, self.is_large, if deep_key.is_none() { &list } else { &[] });
        // The document has no mask.
        put_section(&mut section, false, &[]);
        if let Some(key) = deep_key {
            section.extend([*BLOCK_SIGNATURE, *key].as_flattened());
            put_section(&mut section, self.is_large, &list);
        }
        section
    }

    fn list_of_one_layer(&self, image: &Image) -> Vec<u8> {
        let channels = channel_count(image);
        // A negative count says that the picture's last channel is transparency.
        let mut list = (-1_i16).to_be_bytes().to_vec();
        list.extend([0, 0, image.height(), image.width()].map(u32::to_be_bytes).as_flattened());
        list.extend((channels as u16).to_be_bytes());
        for channel in 0..channels {
            list.extend(if channel + 1 == channels { TRANSPARENCY_CHANNEL } else { channel as i16 }.to_be_bytes());
            put_length(&mut list, self.is_large, size_of_val(&RAW) + image.bytes().len() / channels);
        }
        // It blends normally at full opacity, and has no clipping, flags, mask or blending ranges.
        list.extend([*BLOCK_SIGNATURE, *b"norm", [u8::MAX, 0, 0, 0]].as_flattened());
        put_section(&mut list, false, &[&[0; 8][..], LAYER_NAME].concat());
        for channel in 0..channels {
            list.extend(RAW.to_be_bytes());
            put_channel(&mut list, image, channel);
        }
        list.resize(list.len().next_multiple_of(4), 0);
        list
    }
}

fn channel_count(image: &Image) -> usize {
    image.format().pixel_bytes() / image.format().sample.bytes()
}

fn put_channel(file: &mut Vec<u8>, image: &Image, channel: usize) {
    let sample_bytes = image.format().sample.bytes();
    for pixel in image.bytes().chunks_exact(image.format().pixel_bytes()) {
        file.extend(pixel[channel * sample_bytes..][..sample_bytes].iter().rev());
    }
}

fn put_section(file: &mut Vec<u8>, is_long: bool, bytes: &[u8]) {
    put_length(file, is_long, bytes.len());
    file.extend(bytes);
}

fn put_length(file: &mut Vec<u8>, is_long: bool, length: usize) {
    file.extend(&(length as u64).to_be_bytes()[if is_long { 0 } else { 4 }..]);
}
