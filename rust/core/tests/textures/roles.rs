//! How a texture's settings, name and pixels decide the way that it is judged.

use cookweight_core::pixels::Role as Judged;
use cookweight_core::textures::{FindingKind, Status};
use cookweight_testkit::package::temporary_project;
use cookweight_testkit::texture::{Role, TextureBuilder, Value, paint};

use crate::{assess, run};

const HALVE: &str = "Method=Percent MinimumSize=16";

#[test]
fn only_an_8_bit_source_has_a_gamma() {
    let loss = |format, bytes_each: usize, is_srgb| {
        let bytes = (0..64 * 64).flat_map(|at| vec![if at % 2 == 0 { 40 } else { 60 }; bytes_each]).collect();
        let texture = TextureBuilder::stored(64, 64, format, "TSCF_None", bytes).set("SRGB", Value::Bool(is_srgb));
        assess(&texture, &format!("{HALVE} Role=Color")).loss.unwrap()
    };
    assert_ne!(loss("TSF_G8", 1, true), loss("TSF_G8", 1, false));
    assert_eq!(loss("TSF_G16", 2, true), loss("TSF_G16", 2, false));
}

#[test]
fn a_ramp_that_wraps_loses_its_seam() {
    let ramp = TextureBuilder::new(128, 128, &paint(128, 128, |x, _| [40 + x as u8, 90, 90, 255]), Role::Color);
    let loss = |name, mode| assess(&ramp.clone().set(name, Value::Enum(mode)), HALVE).loss.unwrap();
    assert!(loss("AddressX", "TA_Wrap") > loss("AddressX", "TA_Clamp"));
    assert_eq!(loss("AddressX", "TA_Wrap"), loss("AddressY", "TA_Clamp"));
}

#[test]
fn a_normal_map_or_mask_imported_as_colour_passes_as_both_and_is_reported() {
    let grain = |x: u32| 128 + (14.0 * (x as f32 * 0.3).sin()) as i32;
    let bumps = paint(128, 128, |x, y| [grain(x) as u8, grain(y) as u8, 254, 255]);
    let grey = paint(128, 128, |x, _| [grain(x) as u8, grain(x) as u8, grain(x) as u8, 255]);
    let project = temporary_project();
    for (name, pixels) in [("T_Bumps", &bumps), ("T_Wall_D", &grey), ("T_Wall_ORM", &grey)] {
        TextureBuilder::new(128, 128, pixels, Role::Color).package().write(project.path(), &format!("/Game/{name}"));
    }
    let changes = "Method=Percent MinimumSize=16 ReducePercent=75";
    let report = run(project.path(), changes);
    let findings: Vec<_> = report.findings.iter().map(|found| (found.kind, &*found.texture, found.by_name)).collect();
    let expected =
        [(FindingKind::NormalMapAsColor, "/Game/T_Bumps", false), (FindingKind::MaskAsColor, "/Game/T_Wall_ORM", true)];
    assert_eq!(findings, expected);

    let loss_as = |role, row: usize| run(project.path(), &format!("{changes} Role={role}")).textures[row].loss.unwrap();
    for (row, judged, role) in [(0, Judged::Normal, "Normal"), (2, Judged::Mask, "Mask")] {
        assert_eq!(report.textures[row].also_judged_as, Some(judged));
        assert_eq!(report.textures[row].loss.unwrap(), loss_as("Color", row).max(loss_as(role, row)));
    }
    let width_as = |role| run(project.path(), &format!("Role={role}")).textures[0].new_width;
    assert_eq!(width_as("Automatic"), width_as("Color").max(width_as("Normal")));
}

#[test]
fn a_udim_tile_is_known_by_either_separator() {
    let project = temporary_project();
    let flat = cookweight_testkit::texture::png(64, 64, &[200; 64 * 64 * 4]);
    let art = project.path().join("Content");
    std::fs::create_dir_all(&art).unwrap();
    for name in ["Hero_D.1001.png", "Hero_D_1001.png", "Rock_D_1024.png"] {
        std::fs::write(art.join(name), &flat).unwrap();
    }
    let statuses: Vec<_> = crate::resizing::shrink_files(&art, "", None).iter().map(|row| row.status).collect();
    assert_eq!(statuses, [Status::Skipped, Status::Skipped, Status::Reduced]);
}
