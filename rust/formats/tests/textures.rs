//! Reading source art, from synthetic packages and from real ones that are cut and mutated.

use std::fs;

use cookweight_formats::asset::texture::SourcePixels;
use cookweight_formats::package::Package;
use cookweight_formats::{Error, Result};
use cookweight_testkit::shared_data;
use cookweight_testkit::texture::{TextureBuilder, Value, noise};

fn pixels(file: &[u8]) -> Result<Option<SourcePixels>> {
    let package = Package::read(file)?;
    package.texture("T")?.map(|texture| package.texture_pixels(&texture, None)).transpose()
}

fn raw(texture: &TextureBuilder) -> Result<Vec<u8>> {
    match pixels(&texture.package().to_bytes("/Game/T"))? {
        Some(SourcePixels::Raw(bytes)) => Ok(bytes),
        other => panic!("{other:?}"),
    }
}

#[test]
fn only_the_top_mip_of_every_slice_is_given() {
    let stored: Vec<u8> = (0..6 * (16 + 4) * 2).collect();
    let cube = TextureBuilder::stored(4, 4, "TSF_G16", "TSCF_None", stored.clone()).class("TextureCube");
    let cube = cube.set_on_source("NumSlices", Value::Int(6)).set_on_source("NumMips", Value::Int(2));
    assert_eq!(raw(&cube).unwrap(), stored[..6 * 16 * 2]);
}

#[test]
fn an_unconfirmed_delta_layout_is_accepted_only_with_its_hash() {
    let art = noise(8, 4, 1);
    let words: Vec<u16> = art.as_chunks().0.iter().copied().map(u16::from_le_bytes).collect();
    let delta = |at: usize| if at < 16 { words[at] } else { words[at].wrapping_sub(words[at - 16]) };
    let stored = (0..words.len()).flat_map(|at| delta(at).to_le_bytes()).collect();
    let texture = TextureBuilder::stored(4, 4, "TSF_RGBA16", "TSCF_UEDELTA", stored);
    let with_id =
        |id| texture.clone().set_on_source("Id", Value::Guid(id)).set_on_source("bGuidIsHash", Value::Bool(true));
    assert_eq!(raw(&with_id(*blake3::hash(&art).as_bytes().first_chunk().unwrap())).unwrap(), art);
    assert!(matches!(raw(&with_id([7; 16])), Err(Error::Declined { .. })));
    assert!(matches!(raw(&texture), Err(Error::Declined { .. })));
}

#[test]
fn what_cannot_be_read_is_named() {
    let cause = |texture: TextureBuilder| raw(&texture).unwrap_err().to_string();
    let stored = |format, compression| TextureBuilder::stored(4, 4, format, compression, vec![9; 16]);
    assert!(cause(stored("TSF_G8", "TSCF_None").virtualised()).contains("virtualised"));
    assert!(cause(stored("TSF_G8", "TSCF_UEJPEG")).contains("TSCF_UEJPEG"));
    assert!(cause(stored("TSF_Future", "TSCF_None")).contains("TSF_Future"));
    assert!(cause(stored("TSF_BGRA8", "TSCF_None")).contains("cut off"));
}

#[test]
fn a_changed_pixel_or_buffer_header_is_caught() {
    let file = TextureBuilder::stored(4, 4, "TSF_G8", "TSCF_None", vec![9; 16]).package().to_bytes("/Game/T");
    let buffer = file.windows(4).position(|bytes| bytes == b"\xB7ucb").unwrap();
    for offset in 0..64 + 16 {
        let mut file = file.clone();
        file[buffer + offset] ^= 1;
        assert!(pixels(&file).is_err(), "{offset}");
    }
}

#[test]
fn real_packages_survive_cuts_and_mutations() {
    let Some(pairs) = shared_data("pairs") else { return };
    let mut random = fastrand::Rng::with_seed(1);
    for name in [
        "AirSim4/irPalette",
        "MRTK425/T_Affordance_M",
        "ArcGIS53/warning",
        "ArcGIS53/Toggle_ON",
        "ALSLadder/v1018/T_Als_Footprint_M",
    ] {
        let file = fs::read(pairs.join(name).with_extension("uasset")).unwrap();
        assert!(matches!(pixels(&file), Ok(Some(_)) | Err(Error::NeedsOodle)), "{name}");
        let objects = Package::read(&file[..]).unwrap().header_bytes() as usize;
        for _ in 0..1500 {
            // A package is known to be whole by its last four bytes, so those are kept.
            let cut = [&file[..random.usize(..file.len() - 4)], &file[file.len() - 4..]].concat();
            pixels(&cut).ok();
            let mut mutated = file.clone();
            for _ in 0..random.usize(1..4) {
                let at = random.usize(objects..file.len().min(objects + 2500));
                mutated[at] = [0, 0xFF, 0x7F, random.u8(..)][random.usize(..4)];
            }
            pixels(&mutated).ok();
        }
    }
}
