//! Decodes glTF accessors: interleaved, quantised and sparse ones alike.

use std::cell::Cell;
use std::ops::Range;

use cookweight_formats::{Error, Result};

use super::document::{Accessor, Gltf, item};
use super::invalid;

/// Primitives may share accessors, and an accessor need store nothing, so a small file could otherwise ask for any
/// amount of memory. These allow for far more sharing than real files have.
const FREE_ELEMENTS: usize = 1 << 22;
const ELEMENTS_PER_BYTE: usize = 8;

type ReadNumber = fn(&[u8]) -> f64;

pub(super) struct Decoder<'a> {
    gltf: &'a Gltf<'a>,
    elements_left: Cell<usize>,
}

impl<'a> Decoder<'a> {
    pub(super) fn new(gltf: &'a Gltf<'a>) -> Self {
        Self {
            gltf,
            elements_left: Cell::new(FREE_ELEMENTS + gltf.buffer_bytes() * ELEMENTS_PER_BYTE + gltf.decoded_bytes()),
        }
    }

    pub(super) fn count(&self, accessor: usize) -> Result<usize> {
        Ok(item(&self.gltf.document.accessors, accessor, "accessor")?.count)
    }

    pub(super) fn indices(&self, accessor: usize) -> Result<Vec<u32>> {
        self.decode(accessor, 0..self.count(accessor)?, |[index, ..]| index as u32)
    }

    /// Components that the accessor lacks are 1, as the alpha of an RGB colour is.
    pub(super) fn vectors<const N: usize>(&self, accessor: usize, range: Range<usize>) -> Result<Vec<[f32; N]>> {
        self.decode(accessor, range, |value| std::array::from_fn(|axis| value[axis] as f32))
    }

    pub(super) fn spend(&self, elements: usize) -> Result<()> {
        let left = self.elements_left.get().checked_sub(elements);
        self.elements_left.set(left.ok_or_else(|| invalid("its accessors claim far more data than it holds"))?);
        Ok(())
    }

    fn decode<T>(&self, index: usize, range: Range<usize>, convert: impl Fn([f64; 4]) -> T) -> Result<Vec<T>> {
        let accessor = item(&self.gltf.document.accessors, index, "accessor")?;
        if range.end > accessor.count {
            return Err(invalid(format!("accessor {index} has fewer values than its mesh has vertices")));
        }
        let dense = self.elements(accessor, accessor, accessor.count)?;
        self.spend(range.len())?;
        let mut values: Vec<T> = range.clone().map(|index| convert(dense.get(index))).collect();
        if let Some(sparse) = &accessor.sparse {
            self.spend(sparse.count)?;
            let places = self.elements(&sparse.indices, &sparse.indices, sparse.count)?;
            let replacements = self.elements(&sparse.values, accessor, sparse.count)?;
            for entry in 0..sparse.count {
                let place = places.get(entry)[0] as usize;
                if range.contains(&place) {
                    values[place - range.start] = convert(replacements.get(entry));
                }
            }
        }
        Ok(values)
    }

    /// `place` says where the elements are, and `format` what they are.
    fn elements(&self, place: &Accessor, format: &Accessor, count: usize) -> Result<Elements<'a>> {
        let (component_bytes, read, largest): (usize, ReadNumber, f64) = match format.component_type {
            5120 => (1, number::<i8>, i8::MAX.into()),
            5121 => (1, number::<u8>, u8::MAX.into()),
            5122 => (2, number::<i16>, i16::MAX.into()),
            5123 => (2, number::<u16>, u16::MAX.into()),
            5125 => (4, number::<u32>, u32::MAX.into()),
            5126 => (4, number::<f32>, 0.0),
            other => return Err(invalid(format!("an accessor has the unknown component type {other}"))),
        };
        let components = ["VEC2", "VEC3", "VEC4"].iter().position(|&shape| shape == format.shape).map_or(1, |n| n + 2);
        let size = components * component_bytes;
        let (bytes, stride) = match place.buffer_view {
            None => (&[0; 16][..], 0),
            Some(view) => {
                let bytes = self.gltf.view(view)?.get(place.byte_offset..).unwrap_or_default();
                let stride = self.gltf.document.buffer_views[view].byte_stride.unwrap_or(0).max(size);
                if count > 0 && (count - 1).saturating_mul(stride).saturating_add(size) > bytes.len() {
                    return Err(Error::Damaged("an accessor runs past the end of its buffer view".into()));
                }
                (bytes, stride)
            }
        };
        let divisor = (format.normalized && largest > 0.0).then_some(largest);
        Ok(Elements { bytes, stride, size, component_bytes, read, divisor })
    }
}

struct Elements<'a> {
    bytes: &'a [u8],
    stride: usize,
    size: usize,
    component_bytes: usize,
    read: ReadNumber,
    divisor: Option<f64>,
}

impl Elements<'_> {
    fn get(&self, index: usize) -> [f64; 4] {
        let mut value = [1.0; 4];
        let components = self.bytes[index * self.stride..][..self.size].chunks_exact(self.component_bytes);
        for (component, stored) in value.iter_mut().zip(components.map(self.read)) {
            *component = self.divisor.map_or(stored, |divisor| (stored / divisor).max(-1.0));
        }
        value
    }
}

fn number<T: bytemuck::Pod + Into<f64>>(bytes: &[u8]) -> f64 {
    bytemuck::pod_read_unaligned::<T>(bytes).into()
}
