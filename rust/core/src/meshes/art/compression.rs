//! Decodes the buffer views of `EXT_meshopt_compression` and `KHR_meshopt_compression`, as gltfpack writes them.

use bytemuck::{Pod, cast_slice, cast_slice_mut};
use serde::Deserialize;

const MAX_STRIDE: usize = 256;

/// Where a view's compressed bytes are, and what they hold.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Compressed {
    pub(super) buffer: usize,
    #[serde(default)]
    pub(super) byte_offset: usize,
    pub(super) byte_length: usize,
    byte_stride: usize,
    count: usize,
    mode: Mode,
    #[serde(default)]
    filter: Filter,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
enum Mode {
    Attributes,
    Triangles,
    Indices,
}

#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
enum Filter {
    #[default]
    None,
    Octahedral,
    Quaternion,
    Exponential,
    Color,
}

impl Compressed {
    pub(super) fn decoded_bytes(&self) -> usize {
        self.count.saturating_mul(self.byte_stride)
    }

    /// The error says what is wrong with the view. The caller must have limited [`Self::decoded_bytes`].
    pub(super) fn decode(&self, stored: &[u8]) -> Result<Vec<u8>, String> {
        // The decoders take these for granted.
        let (count, stride) = (self.count, self.byte_stride);
        if !self.allows_stride() {
            return Err(format!("has a stride of {stride} bytes, which its mode and filter do not allow"));
        }
        if matches!(self.mode, Mode::Triangles) && !count.is_multiple_of(3) {
            return Err(format!("has {count} indices, which are not whole triangles"));
        }
        if count == 0 {
            return Ok(Vec::new());
        }
        let decoded = match (self.mode, stride) {
            (Mode::Triangles, 2) => meshopt::decode_index_buffer::<u16>(stored, count).map(bytes_of),
            (Mode::Triangles, _) => meshopt::decode_index_buffer::<u32>(stored, count).map(bytes_of),
            (Mode::Indices, 2) => meshopt::decode_index_sequence::<u16>(stored, count).map(bytes_of),
            (Mode::Indices, _) => meshopt::decode_index_sequence::<u32>(stored, count).map(bytes_of),
            (Mode::Attributes, _) => ELEMENT_DECODERS[stride / 4 - 1](stored, count).map(|mut words| {
                self.undo_filter(&mut words);
                bytes_of(words)
            }),
        };
        decoded.map_err(|_| "cannot be decoded: it is damaged, or of a newer version".into())
    }

    fn allows_stride(&self) -> bool {
        let stride = self.byte_stride;
        match (self.mode, self.filter) {
            (Mode::Triangles | Mode::Indices, filter) => filter == Filter::None && (stride == 2 || stride == 4),
            (_, Filter::None | Filter::Exponential) => stride.is_multiple_of(4) && (4..=MAX_STRIDE).contains(&stride),
            (_, Filter::Octahedral | Filter::Color) => stride == 4 || stride == 8,
            (_, Filter::Quaternion) => stride == 8,
        }
    }

    fn undo_filter(&self, words: &mut [u32]) {
        match (self.filter, self.byte_stride) {
            (Filter::None, _) => {}
            (Filter::Octahedral, 4) => meshopt::decode_filter_oct::<i8>(cast_slice_mut(words)),
            (Filter::Octahedral, _) => meshopt::decode_filter_oct::<i16>(cast_slice_mut(words)),
            (Filter::Color, 4) => meshopt::decode_filter_color::<u8>(cast_slice_mut(words)),
            (Filter::Color, _) => meshopt::decode_filter_color::<u16>(cast_slice_mut(words)),
            (Filter::Quaternion, _) => meshopt::decode_filter_quat(cast_slice_mut(words)),
            (Filter::Exponential, _) => meshopt::decode_filter_exp::<1>(cast_slice_mut(words)),
        }
    }
}

fn bytes_of<T: Pod>(values: Vec<T>) -> Vec<u8> {
    cast_slice(&values).to_vec()
}

/// The safe decoder takes the stride from a type, so there is one for each stride that the extension allows.
#[derive(Clone)]
struct Element<const WORDS: usize>([u32; WORDS]);

impl<const WORDS: usize> Default for Element<WORDS> {
    fn default() -> Self {
        Self([0; WORDS])
    }
}

fn decode_elements<const WORDS: usize>(stored: &[u8], count: usize) -> meshopt::Result<Vec<u32>> {
    let elements = meshopt::decode_vertex_buffer::<Element<WORDS>>(stored, count)?;
    Ok(elements.into_iter().map(|element| element.0).collect::<Vec<_>>().into_flattened())
}

type DecodeElements = fn(&[u8], usize) -> meshopt::Result<Vec<u32>>;

macro_rules! decoders {
    ($($words:literal)*) => { [$(decode_elements::<$words>),*] };
}

const ELEMENT_DECODERS: [DecodeElements; MAX_STRIDE / 4] = decoders!(
    1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32
    33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64
);
