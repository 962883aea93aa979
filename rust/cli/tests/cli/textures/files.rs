//! Loose files of every kind: none is skipped in silence, and none loses a part without a word.

use std::fs;
use std::path::Path;

use cookweight_core::pixels::{Format, Image, ImageFile};
use cookweight_testkit::repository;
use serde_json::Value;

use super::{column, save_flat};
use crate::run::{Run, cookweight, json};

fn folder_with(names: &[&str]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for name in names {
        fs::copy(repository().join("tests/images").join(name), folder.path().join(name)).unwrap();
    }
    folder
}

fn halve(art: &Path, out: &Path) -> Run {
    cookweight(&[&"textures", &art, &"--method=percent", &"--min-size=4", &"--out", &out, &"--json"])
}

fn warnings(report: &Value) -> Vec<&str> {
    report["warnings"].as_array().unwrap().iter().map(|warning| warning.as_str().unwrap()).collect()
}

fn is_copied(name: &str, from: &Path, to: &Path) -> bool {
    fs::read(from.join(name)).unwrap() == fs::read(to.join(name)).unwrap()
}

#[test]
fn what_is_not_read_is_named_and_copied() {
    let (art, out) = (folder_with(&["rgb.dds", "rgb-raw.psd"]), tempfile::tempdir().unwrap());
    for name in ["Moss.WEBP", "Old.pcx", "notes.txt"] {
        fs::write(art.path().join(name), name).unwrap();
    }
    let report = json(&[&"textures", &art.path(), &"--set=Exclude=Old*"]);
    assert_eq!(column(&report, "name"), ["rgb-raw", "rgb"]);
    assert!(matches!(warnings(&report)[..], [only] if only.contains("Moss.WEBP: Cookweight does not read .webp")));

    fs::write(art.path().join("Broken.png"), "not an image").unwrap();
    halve(art.path(), out.path()).exits(4);
    assert!(["Moss.WEBP", "Old.pcx", "Broken.png"].iter().all(|name| is_copied(name, art.path(), out.path())));
    assert_eq!(fs::read_dir(out.path()).unwrap().count(), 5);
}

#[test]
fn a_smaller_copy_says_what_it_lacks() {
    let art = folder_with(&["rgb-layered.psb", "rgba-five-channels.tif", "rgba-premultiplied.tif"]);
    let out = tempfile::tempdir().unwrap();
    let report = halve(art.path(), out.path()).exits(0).json();
    assert_eq!(column(&report, "status"), ["reduced"; 3]);
    let [layers, channels] = warnings(&report)[..] else { panic!("{}", report["warnings"]) };
    assert!(layers.contains("rgb-layered.psb") && layers.contains("flattened"), "{layers}");
    assert!(channels.contains("rgba-five-channels.tif") && channels.contains("channels besides"), "{channels}");
}

#[test]
fn a_flat_document_replaces_a_layered_one_only_if_that_is_a_copy_of_its_source() {
    const NAME: &str = "rgb-layered.psb";
    let (art, out) = (folder_with(&[NAME]), folder_with(&[NAME]));
    halve(art.path(), out.path()).exits(0);
    assert!(!is_copied(NAME, art.path(), out.path()));

    let mut other_work = fs::read(art.path().join(NAME)).unwrap();
    *other_work.last_mut().unwrap() ^= 1;
    fs::write(out.path().join(NAME), &other_work).unwrap();
    assert!(warnings(&halve(art.path(), out.path()).exits(4).json())[0].contains("has layers"));
    assert!(fs::read(out.path().join(NAME)).unwrap() == other_work);
}

#[test]
fn a_dds_with_mips_or_faces_is_costed_whole_and_copied() {
    let (art, out) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let write = |name: &str, mips: u32, faces: u8| {
        let mut words = [0_u32; 31];
        words[..7].copy_from_slice(&[124, 0x2_1007, 16, 16, 0, 0, mips]);
        words[18..21].copy_from_slice(&[32, 4, u32::from_le_bytes(*b"DXT1")]);
        words[27] = if faces == 6 { 0xFE00 } else { 0 };
        // The largest mip of each face is white, and its others are black.
        let face = [[255, 255, 0, 0, 0, 0, 0, 0].repeat(16), vec![0; 8 * 7 * usize::from(mips > 1)]].concat();
        let file = [b"DDS ", words.map(u32::to_le_bytes).as_flattened(), &face.repeat(faces.into())].concat();
        let image = ImageFile::decode(&file).unwrap().image;
        assert!(image.height() == 16 * u32::from(faces) && image.bytes().iter().all(|&byte| byte == 255));
        fs::write(art.path().join(name), file).unwrap();
    };
    write("a.dds", 1, 6);
    write("b.dds", 5, 6);
    write("c.dds", 5, 1);
    let report = halve(art.path(), out.path()).exits(0).json();
    assert_eq!(column(&report, "bytes"), ["1104", "1104", "184"]);
    for (reason, expected) in column(&report, "reason").iter().zip(["a cube", "hand-made mips", "hand-made mips"]) {
        assert!(reason.contains(expected), "{reason}");
    }
    assert!(["a.dds", "b.dds", "c.dds"].iter().all(|name| is_copied(name, art.path(), out.path())));
}

#[test]
fn the_edge_of_a_premultiplied_shape_keeps_its_colour() {
    let (art, out) = (folder_with(&["rgba-premultiplied.tif"]), tempfile::tempdir().unwrap());
    let path = art.path().join("rgba-premultiplied.tif");
    let stripes = cookweight_testkit::texture::paint(32, 32, |x, _| [200, 120, 40, if x % 8 < 3 { 255 } else { 0 }]);
    let stripes = Image::new(32, 32, Format::RGBA8, stripes).unwrap();
    fs::write(&path, ImageFile::open(&path).unwrap().encode(&stripes).unwrap()).unwrap();
    halve(art.path(), out.path()).exits(0);
    let small = ImageFile::open(&out.path().join("rgba-premultiplied.tif")).unwrap().image;
    assert_eq!(small.size(), (16, 16));
    for &[red, green, _, alpha] in small.bytes().as_chunks().0 {
        assert!(alpha < 32 || (red.abs_diff(200) <= 4 && green.abs_diff(120) <= 4), "{red} {green} {alpha}");
    }
}

#[test]
fn a_datasmith_bump_map_costs_what_a_normal_map_does_and_other_files_are_named() {
    let folder = tempfile::tempdir().unwrap();
    save_flat(folder.path(), "Plaster.png", (32, 32));
    let scene = folder.path().join("Room.udatasmith");
    let text = r#"<DatasmithUnrealScene>
        <Texture name="a" texturemode="6" file="Plaster.png"/> <Texture name="b" texturemode="0" file="Rug.gif"/>
        </DatasmithUnrealScene>"#;
    fs::write(&scene, text).unwrap();
    let report = json(&[&"textures", &scene]);
    assert_eq!([column(&report, "role"), column(&report, "format")], [["mask"], ["BC5"]]);
    assert!(warnings(&report)[0].contains("Rug.gif"));
}
