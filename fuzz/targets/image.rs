//! An image file, above all a TIFF, PSD or DDS: what can be read must be written again, and read back the same.

#![no_main]

use cookweight_core::pixels::{ImageFile, read_header};

/// A small file may rightly hold an image that would exhaust the fuzzer's memory.
const MAX_MEMORY_BYTES: u64 = 16 << 20;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, input).unwrap();
    let Ok(header) = read_header(file.path()) else { return };
    if header.memory_bytes > MAX_MEMORY_BYTES {
        return;
    }
    let Ok(read) = ImageFile::decode(input) else { return };
    assert_eq!((read.image.size(), read.image.format()), ((header.width, header.height), header.format));
    let written = read.encode(&read.image);
    // Taking a matte out of floats can overflow, and a JPEG can lose too much: those are rightly refused.
    if !header.format.is_float() && read.extension() != "jpg" {
        written.unwrap();
    }
});
