//! Cheaper formats: which are planned, which are a choice, and why a texture stays uncompressed.

use cookweight_core::plan::Edit;
use cookweight_core::textures::{Status, TextureReport, WinKind, WinStanding};
use cookweight_testkit::material::material;
use cookweight_testkit::package::{PackageBuilder, temporary_project};
use cookweight_testkit::texture::{Role, TextureBuilder, Value, noise, paint};

use crate::cubes::panorama;
use crate::{run, without_mips};

/// Grey grain on a slope: a block format holds it, and neither a halving nor package compression does.
fn grain(width: u32, height: u32, alpha: u8) -> TextureBuilder {
    let mut random = fastrand::Rng::with_seed(7);
    let pixels = paint(width, height, |x, y| {
        let grey = (x / 4 + y / 4) as u8 + random.u8(40..140);
        [grey, grey, grey, alpha]
    });
    TextureBuilder::new(width, height, &pixels, Role::Color)
}

fn uncompressed(texture: TextureBuilder) -> TextureBuilder {
    texture.set("CompressionSettings", Value::Enum("TC_EditorIcon"))
}

fn used_by(user: PackageBuilder, texture: &TextureBuilder, changes: &str) -> TextureReport {
    let project = temporary_project();
    texture.package().write(project.path(), "/Game/T");
    user.hard("/Game/T").write(project.path(), "/Game/User");
    run(project.path(), changes)
}

fn on_a_wall(texture: &TextureBuilder, changes: &str) -> TextureReport {
    used_by(material("BLEND_Opaque"), texture, changes)
}

fn planned(report: &TextureReport) -> Vec<String> {
    match report.changes().pop().map(|change| change.edit) {
        Some(Edit::Properties(edit)) => edit.after.iter().map(|(name, value)| format!("{name}={value}")).collect(),
        _ => Vec::new(),
    }
}

#[track_caller]
fn assert_left(report: &TextureReport, why: &str) {
    let because = report.textures[0].uncompressed_because.as_deref().unwrap_or_default();
    assert!(because.contains(why) && report.changes().is_empty(), "{because}");
}

#[test]
fn an_alpha_that_is_all_but_opaque_is_dropped_and_any_other_flat_one_is_a_choice() {
    let report = on_a_wall(&grain(64, 64, 254), "");
    assert_eq!(planned(&report), ["CompressionNoAlpha=True"]);
    assert_eq!(report.changes()[0].bytes_saved as u64, report.bytes / 2);
    let applied = on_a_wall(&grain(64, 64, 254).set("CompressionNoAlpha", Value::Bool(true)), "");
    assert!(applied.changes().is_empty() && applied.bytes == report.bytes / 2);

    let report = on_a_wall(&grain(64, 64, 128), "");
    assert_eq!((report.free_wins[0].kind, report.free_wins[0].standing), (WinKind::UnusedAlpha, WinStanding::Choice));
    assert!(report.changes().is_empty());
}

#[test]
fn a_reduction_and_a_format_are_one_change() {
    let flat = paint(64, 64, |x, _| [90 + (x / 32) as u8, 90, 90, 254]);
    let report = on_a_wall(&TextureBuilder::new(64, 64, &flat, Role::Color), "Quality=Balanced");
    let (row, changes) = (&report.textures[0], report.changes());
    assert_eq!(planned(&report), ["CompressionNoAlpha=True".into(), format!("MaxTextureSize={}", row.new_width)]);
    assert_eq!((changes.len(), changes[0].bytes_saved as u64), (1, row.bytes - row.new_bytes / 2));
}

#[test]
fn an_uncompressed_texture_is_judged_by_who_uses_it() {
    let texture = uncompressed(grain(128, 128, 255));
    let report = on_a_wall(&texture, "");
    let (row, win) = (&report.textures[0], &report.free_wins[0]);
    assert_eq!(planned(&report), ["CompressionSettings=TC_BC7"]);
    assert!(row.status == Status::Kept && row.uncompressed_because.is_none());
    assert!(win.loss.is_some_and(|loss| loss > 0.0 && loss <= 1.0) && win.shipped_bytes > Some(0));
    let applied = on_a_wall(&texture.clone().set("CompressionSettings", Value::Enum("TC_BC7")), "");
    assert!(applied.changes().is_empty() && applied.bytes == row.bytes - win.bytes);

    let report = used_by(PackageBuilder::new("WidgetBlueprint"), &texture, "");
    assert_eq!((report.textures[0].status, report.free_wins[0].standing), (Status::Skipped, WinStanding::Choice));
    assert_left(&report, "the interface draws it");
}

#[test]
fn a_texture_that_a_widget_uses_keeps_its_size_whatever_its_name_and_group() {
    let plain = TextureBuilder::new(128, 128, &paint(128, 128, |x, _| [90 + (x / 64) as u8, 90, 90, 255]), Role::Color);
    assert!(on_a_wall(&plain, "").textures[0].new_width < 128);
    let report = used_by(PackageBuilder::new("WidgetBlueprint"), &plain, "");
    assert_eq!(report.textures[0].status, Status::Skipped);
    assert!(report.textures[0].reason.contains("a widget"), "{}", report.textures[0].reason);
}

#[test]
fn a_texture_that_stays_uncompressed_says_why() {
    let texture = uncompressed(grain(128, 128, 255));
    let confetti = uncompressed(TextureBuilder::new(128, 128, &noise(128, 128, 1), Role::Color));
    assert_left(&on_a_wall(&confetti, ""), "compressing it loses more");
    assert_left(&on_a_wall(&texture.clone().set("Filter", Value::Enum("TF_Nearest")), ""), "pixel art");
    assert_left(&on_a_wall(&texture.clone().set("CompressionSettings", Value::Enum("TC_Grayscale")), ""), "samplers");
    assert_left(&on_a_wall(&texture, "Method=Percent"), "Loss method");
    // Each row repeats the first from another start, which package compression finds and no block does.
    let (line, mut random) = (noise(256, 1, 5), fastrand::Rng::with_seed(3));
    let starts: Vec<u32> = (0..256).map(|_| random.u32(..256)).collect();
    let shifted = paint(256, 256, |x, y| {
        let grey = 80 + line[4 * ((x + starts[y as usize]) % 256) as usize] / 3;
        [grey, grey, grey, 255]
    });
    assert_left(&on_a_wall(&uncompressed(TextureBuilder::new(256, 256, &shifted, Role::Color)), ""), "only memory");
}

#[test]
fn a_side_that_is_no_multiple_of_4_is_stretched_only_where_that_does_not_show() {
    let mut random = fastrand::Rng::with_seed(2);
    let soft = paint(254, 127, |x, y| [60 + (x / 2) as u8, 60 + y as u8, 90 + random.u8(..3), 255]);
    let soft = without_mips(TextureBuilder::new(254, 127, &soft, Role::Color));
    let report = on_a_wall(&soft, "FloorSize=128 Quality=Aggressive");
    let stretch = ["PowerOfTwoMode=ResizeToSpecificResolution", "ResizeDuringBuildX=256", "ResizeDuringBuildY=128"];
    assert!(planned(&report).ends_with(&stretch.map(String::from)), "{:?}", report.textures[0].uncompressed_because);
    assert_left(&on_a_wall(&without_mips(grain(126, 127, 255)), ""), "stretching it");
}

#[test]
fn compressing_an_hdr_cube_is_a_choice() {
    let sky = panorama(|x, y| 1.0 + y as f32 / 256.0 + fastrand::Rng::with_seed((y * 512 + x).into()).f32() / 50.0);
    let sky = sky.set("CompressionSettings", Value::Enum("TC_HDR"));
    let report = used_by(PackageBuilder::new("Blueprint"), &sky, "FloorSize=256 Quality=Balanced");
    let win = &report.free_wins[0];
    assert_eq!((win.standing, win.bytes), (WinStanding::Choice, report.bytes / 8 * 7), "{:?}", report.textures[0]);
}
