//! Counts the instances of an instanced static mesh component.
//!
//! They are an array of matrices in the component's native data. What comes before it varies with the version, the
//! class and its flags, so the array is found by its shape.

use crate::package::Versions;

const DOUBLE_MATRICES: i32 = 1004;
/// Enough to tell matrices from anything else, and it keeps the search linear.
const MATRICES_CHECKED: usize = 16;
/// The element size of the array of custom data, which follows that of the instances.
const CUSTOM_DATA_SIZE: [u8; 4] = 4_u32.to_le_bytes();

/// `None` if the component stores no array, and so has its template's.
pub(super) fn count(native: &[u8], versions: Versions) -> Option<u64> {
    // Until 4.18 or so, two pairs of lightmap coordinates followed each matrix.
    let sizes: &[usize] = if versions.has(DOUBLE_MATRICES) { &[128] } else { &[64, 80] };
    for start in 0..native.len() {
        let (size, rest) = native[start..].split_first_chunk()?;
        let size = u32::from_le_bytes(*size) as usize;
        if sizes.contains(&size)
            && let Some(count) = array_length(rest, size)
        {
            return Some(count as u64);
        }
    }
    None
}

/// `bytes` start after the element size.
fn array_length(bytes: &[u8], size: usize) -> Option<usize> {
    let (count, items) = bytes.split_first_chunk()?;
    let count = u32::from_le_bytes(*count) as usize;
    if count == 0 {
        return (items.is_empty() || items.starts_with(&CUSTOM_DATA_SIZE)).then_some(0);
    }
    let matrices = items.get(..count.checked_mul(size)?)?.chunks_exact(size);
    let last = matrices.clone().next_back();
    let mut checked = matrices.step_by(count.div_ceil(MATRICES_CHECKED)).chain(last);
    checked.all(is_transform).then_some(count)
}

/// The last column of a transform is 0, 0, 0, 1.
fn is_transform(matrix: &[u8]) -> bool {
    let cell = |index: usize| match matrix.len() {
        128 => f64::from_le_bytes(matrix.as_chunks().0[index]),
        _ => f32::from_le_bytes(matrix.as_chunks().0[index]).into(),
    };
    [3, 7, 11, 15].map(cell) == [0.0, 0.0, 0.0, 1.0]
}

#[cfg(test)]
mod tests {
    use super::*;

    const UE4: Versions = Versions { legacy: -7, ue4: 522, ue5: 0 };
    const UE5: Versions = Versions { legacy: -8, ue4: 522, ue5: 1012 };

    fn identity() -> impl Iterator<Item = f32> {
        (0..16).map(|cell| if cell % 5 == 0 { 1.0 } else { 0.0 })
    }

    fn array(count: u32, item: &[u8]) -> Vec<u8> {
        [&(item.len() as u32).to_le_bytes()[..], &count.to_le_bytes(), &item.repeat(count as usize)].concat()
    }

    #[test]
    fn the_array_is_found_after_bytes_that_only_start_like_one() {
        let doubles: Vec<u8> = identity().flat_map(|cell| f64::from(cell).to_le_bytes()).collect();
        let native = [vec![9], array(2, &[0; 128]), array(40, &doubles)].concat();
        assert_eq!(count(&native, UE5), Some(40));
        assert_eq!(count(&native[..native.len() - 1], UE5), None);
    }

    #[test]
    fn ue4_stores_floats() {
        let floats: Vec<u8> = identity().flat_map(f32::to_le_bytes).collect();
        assert_eq!(count(&array(3, &floats), UE4), Some(3));
        assert_eq!(count(&array(3, &[floats, vec![7; 16]].concat()), UE4), Some(3));
    }

    #[test]
    fn an_empty_array_is_not_an_absent_one() {
        assert_eq!(count(&[array(0, &[0; 128]), array(0, &[0; 4])].concat(), UE5), Some(0));
        assert_eq!(count(&[0; 40], UE5), None);
    }
}
