//! Tells a whole JPEG from one that is cut off, which the decoder would finish in grey without a word.

use cookweight_formats::Result;

use super::{Input, take};

const MARKER: u8 = 0xFF;
const END_OF_IMAGE: u8 = 0xD9;

/// Walks the segments to the image's end. They are stepped over, since a thumbnail inside one has an end of its own.
pub(super) fn check_whole(input: &mut dyn Input) -> Result<()> {
    loop {
        input.skip_until(MARKER)?;
        let mut code = MARKER;
        while code == MARKER {
            [code] = take(input)?;
        }
        match code {
            END_OF_IMAGE => return Ok(()),
            // An escaped byte of data, a restart or the start of the image: none has a length.
            0x00 | 0x01 | 0xD0..=0xD8 => {}
            _ => {
                let length = u16::from_be_bytes(take(input)?);
                input.seek_relative(length.saturating_sub(2).into())?;
            }
        }
    }
}
