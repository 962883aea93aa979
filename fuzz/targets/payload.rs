//! A UE5 compressed buffer, given a right checksum and a package that agrees with it on its size.

#![no_main]

use cookweight_formats::package::Package;
use cookweight_fuzz::{BUFFER_MAGIC, accepted, find};
use cookweight_testkit::texture::TextureBuilder;

const HEADER_BYTES: usize = 64;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if input.len() >= HEADER_BYTES {
        let file = package_with(&sealed(input));
        let package = Package::read(&file[..]).unwrap();
        accepted(package.texture_pixels(&package.texture("T").unwrap().unwrap(), None));
    }
});

fn sealed(input: &[u8]) -> Vec<u8> {
    let is_stored = input[8] == 0;
    let blocks = if is_stored { 0 } else { u32::from_be_bytes(input[12..16].try_into().unwrap()) as usize };
    let checksum = crc32fast::hash(&input[8..input.len().min(HEADER_BYTES + 4 * blocks)]);
    [BUFFER_MAGIC, &checksum.to_be_bytes(), &input[8..]].concat()
}

/// A texture whose own buffer is replaced.
fn package_with(buffer: &[u8]) -> Vec<u8> {
    let mut file = TextureBuilder::stored(1, 1, "TSF_G8", "TSCF_None", vec![0]).package().to_bytes("/Game/T");
    // In the payload's record, the size follows the id.
    let size_field = find(&file, &blake3::hash(&[0]).as_bytes()[..20]).unwrap() + 20;
    let size = u64::from_be_bytes(buffer[16..24].try_into().unwrap());
    file[size_field..][..8].copy_from_slice(&size.to_le_bytes());
    let (start, package_tag) = (find(&file, BUFFER_MAGIC).unwrap(), &file[..4]);
    [&file[..start], buffer, package_tag].concat()
}
