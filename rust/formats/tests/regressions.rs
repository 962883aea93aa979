//! Small files that once took time or memory out of all proportion to their size.

use cookweight_formats::cooked::Keys;
use cookweight_formats::cooked::iostore::Toc;
use cookweight_formats::cooked::listing::Listing;
use cookweight_formats::cooked::pak::Pak;
use cookweight_formats::ini::Config;
use cookweight_formats::package::Package;
use cookweight_formats::{Error, Result};
use cookweight_testkit::package::{PackageBuilder, Put};

const PAK_MAGIC: u32 = 0x5A6F_12E1;
/// The size of a block, once decompressed.
const BLOCK_BYTES: usize = 1 << 16;

#[track_caller]
fn assert_refused<T>(result: Result<T>, cause: &str) {
    let message = result.err().map(|error| error.to_string()).unwrap_or_default();
    assert!(message.contains(cause), "expected `{cause}`, found `{message}`");
}

#[test]
fn a_long_section_name_is_not_copied_for_each_key() {
    let section = "s".repeat(1 << 20);
    let keys: String = (0..50_000).map(|key| format!("K{key}=1\n")).collect();
    let mut config = Config::default();
    config.apply(&format!("[{section}]\n{keys}"));
    assert_eq!(config.entries().count(), 50_000);
}

#[test]
fn a_line_of_brackets_is_scanned_once() {
    let listing = Listing::parse(&format!("{}Filename,Size\nA.uasset,1\n", "[]".repeat(1 << 20))).unwrap();
    assert_eq!(listing.containers[0].1.entries.len(), 1);
}

#[test]
fn a_name_that_many_rows_share_is_of_limited_length() {
    let long = "n".repeat(5000);
    let file = PackageBuilder::new("Material").soft(&format!("/Game/{long}")).to_bytes("/Game/A");
    assert_refused(Package::read(&file[..]), "a name's length");
    assert_refused(Listing::parse(&format!("Listing {long}.pak\n\"A\" offset: 0, size: 1 bytes")), "over the limit");

    // A folder of slashes adds nothing to any path, so the limit on all paths together does not catch it.
    let mut pak = Vec::new();
    let directory_bytes = pak.count(1).string(&"/".repeat(5000)).count(1).string("A").i32(i32::MIN).len() as u64;
    pak.string("").zeros(12 + 4).u32(1).u64(0).u64(directory_bytes).zeros(20 + 4 + 4);
    let index_bytes = pak.len() as u64 - directory_bytes;
    pak.zeros(17).u32(PAK_MAGIC).u32(11).u64(directory_bytes).u64(index_bytes).zeros(20 + 160);
    assert_refused(Pak::read(&&pak[..], &Keys::default()), "a name's length");
}

#[test]
fn streaming_levels_do_not_share_their_data() {
    let mut map = PackageBuilder::map();
    for number in 0..8 {
        map.subobject("LevelStreamingDynamic", &format!("Level{number}"), vec![0; if number == 0 { 7777 } else { 77 }]);
    }
    let mut file = map.to_bytes("/Game/Map");
    assert!(Package::read(&file[..]).unwrap().levels().is_ok());
    // Each export has its size and then its offset.
    let field = |file: &[u8], size: u64| file.windows(8).position(|bytes| bytes == size.to_le_bytes());
    let large = field(&file, 7777).unwrap();
    while let Some(small) = field(&file, 77) {
        file.copy_within(large..large + 16, small);
    }
    assert_refused(Package::read(&file[..]).unwrap().levels(), "overlap");
}

fn deflated_zeros() -> Vec<u8> {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::best());
    std::io::Write::write_all(&mut encoder, &[0; BLOCK_BYTES]).and_then(|()| encoder.finish()).unwrap()
}

/// The one file of a version 7 pak, whose `blocks` are all `data` and claim `block_bytes` each.
fn pak_file(data: &[u8], blocks: usize, block_bytes: usize) -> Result<Vec<u8>> {
    let (mut record, start) = (Vec::new(), 57 + 16 * blocks as u64);
    record.u64(0).u64(data.len() as u64).u64((blocks * block_bytes) as u64).u32(1).zeros(20).count(blocks);
    for _ in 0..blocks {
        record.u64(start).u64(start + data.len() as u64);
    }
    record.zeros(1).count(block_bytes);
    let mut file = [&record, data].concat();
    let index_offset = file.len() as u64;
    let index_bytes = file.string("").count(1).string("A").bytes(&record).len() as u64 - index_offset;
    file.zeros(17).u32(PAK_MAGIC).u32(7).u64(index_offset).u64(index_bytes).zeros(20);
    Pak::read(&&file[..], &Keys::default())?.1.contents(&&file[..], 0, u64::MAX, None)
}

/// A `.utoc` of one chunk, whose `blocks` are all the first `stored_bytes` of the `.ucas`.
fn utoc(stored_bytes: usize, blocks: usize, block_bytes: usize) -> Result<Toc> {
    let mut file = b"-==--==--==--==-".to_vec();
    file.u32(8).u32(144).count(1).count(blocks).u32(12).count(1).u32(4).count(block_bytes).zeros(96);
    file.zeros(12 + 5).bytes(&((blocks * block_bytes) as u64).to_be_bytes()[3..]);
    for _ in 0..blocks {
        file.zeros(5).bytes(&stored_bytes.to_le_bytes()[..3]).bytes(&block_bytes.to_le_bytes()[..3]).bytes(&[1]);
    }
    file.bytes(b"Zlib").zeros(24);
    Toc::read(&&file[..], &Keys::default()).map(|(_, toc)| toc)
}

#[test]
fn the_blocks_of_a_file_do_not_share_their_data() {
    let data = deflated_zeros();
    let ucas = [&data[..], &[0; 16]].concat();
    let chunk = |blocks| utoc(data.len(), blocks, BLOCK_BYTES)?.contents(&[&ucas[..]], 0, u64::MAX, None);
    for read in [&chunk as &dyn Fn(_) -> _, &|blocks| pak_file(&data, blocks, BLOCK_BYTES)] {
        assert_eq!(read(1).unwrap(), [0; BLOCK_BYTES]);
        assert_refused(read(100), "overlap");
    }
}

#[test]
fn a_block_cannot_claim_more_than_its_method_can_give() {
    assert_refused(pak_file(&deflated_zeros(), 1, 64 << 20), "claims more");
}

#[test]
fn the_size_of_a_chunk_is_safe_to_add_up() {
    assert!(matches!(utoc(0xFF_FFFF, 70_000, 1), Err(Error::OverLimit { .. })));
}
