//! Texture decisions on synthetic packages, and on pixels as the editor supplies them.

mod cubes;
mod formats;
mod resizing;
mod roles;
mod users;

use std::fs;
use std::path::Path;

use cookweight_core::plan::Edit;
use cookweight_core::project::Project;
use cookweight_core::textures::{
    Assessor, Request, Status, Subject, Texture, TextureEdit, TextureReport, TextureValues, WinKind, shrink,
};
use cookweight_core::{Job, Settings};
use cookweight_testkit::package::temporary_project;
use cookweight_testkit::texture::{Role, TextureBuilder, Value, noise, paint, waves};

/// `changes` is `Name=Value` settings, with spaces between.
fn run(root: &Path, changes: &str) -> TextureReport {
    let project = Project::open(root).unwrap();
    let mut settings = Settings::of_project(&project).unwrap();
    for (name, value) in changes.split_whitespace().filter_map(|change| change.split_once('=')) {
        settings.set(name, value).unwrap();
    }
    shrink(&Request::new(vec![root.into()]), Some(&project), &settings, &Job::default()).unwrap()
}

fn assess(texture: &TextureBuilder, changes: &str) -> Texture {
    let project = temporary_project();
    texture.package().write(project.path(), "/Game/T");
    run(project.path(), changes).textures.remove(0)
}

fn edit(row: &Texture) -> TextureEdit {
    match row.change().map(|change| change.edit) {
        Some(Edit::Texture(edit)) => edit,
        _ => panic!("no change: {}", row.reason),
    }
}

fn smooth(width: u32, height: u32) -> TextureBuilder {
    TextureBuilder::new(width, height, &waves(width, height, width as f32 * 8.0), Role::Color)
}

fn without_mips(texture: TextureBuilder) -> TextureBuilder {
    texture.set("MipGenSettings", Value::Enum("TMGS_NoMipmaps"))
}

fn applied(texture: TextureBuilder, values: TextureValues) -> TextureBuilder {
    texture
        .set("MaxTextureSize", Value::Int(values.max_texture_size as i32))
        .set("LODBias", Value::Int(values.lod_bias))
        .set("Downscale", Value::PerPlatformFloat(values.downscale))
}

#[test]
fn an_applied_plan_builds_what_it_said_and_leaves_nothing_to_do() {
    let biased = smooth(512, 512).set("LODBias", Value::Int(1));
    for texture in [smooth(256, 256), biased, without_mips(smooth(256, 128)), smooth(320, 192)] {
        for changes in ["Quality=Balanced", "Quality=Aggressive", "Method=Sharpness", "Method=Percent MinimumSize=16"] {
            let first = assess(&texture, changes);
            let second = assess(&applied(texture.clone(), edit(&first).after), changes);
            assert!(first.new_bytes < first.bytes && !edit(&first).resizes_source());
            assert_eq!((second.width, second.bytes), (first.new_width, first.new_bytes), "{changes}");
            assert_eq!(second.status, Status::Kept, "{changes}: {}", second.reason);
        }
    }
}

#[test]
fn a_cap_allows_for_the_bias_and_a_texture_without_mips_is_downscaled() {
    let halve = "Method=Percent MinimumSize=16";
    let biased = assess(&smooth(256, 256).set("LODBias", Value::Int(1)), halve);
    assert_eq!((biased.width, biased.new_width, edit(&biased).after.max_texture_size), (128, 64, 128));
    let after = edit(&assess(&without_mips(smooth(256, 256)), halve)).after;
    assert_eq!((after.max_texture_size, after.downscale), (0, 2.0));
}

#[test]
fn a_resized_source_is_not_reduced_twice() {
    let changes = "Method=Percent MinimumSize=16 bResizeSource=True";
    let first = assess(&smooth(256, 256).set("LODBias", Value::Int(1)), changes);
    let after = edit(&first).after;
    assert_eq!((first.width, first.new_width, after.source_width, after.lod_bias), (128, 64, 64, 0));
    let second = assess(&applied(smooth(64, 64), after), changes);
    assert_eq!((second.width, second.status), (64, Status::Skipped));
}

#[test]
fn a_size_that_would_not_be_compressed_is_never_proposed() {
    let flat = TextureBuilder::new(200, 200, &paint(200, 200, |_, _| [9, 9, 9, 255]), Role::Color);
    assert_eq!(assess(&flat, "FloorSize=16").new_width, 100);
    assert_eq!(assess(&without_mips(flat.clone()), "").new_width, 100);
    assert_eq!(assess(&flat, "Method=Percent MinimumSize=16 ReducePercent=75 bResizeSource=True").new_width, 52);
}

#[test]
fn special_textures_are_scored_but_skipped_with_their_reason() {
    let in_group = |group| smooth(128, 128).set("LODGroup", Value::Enum(group));
    for (special, reason) in [
        (in_group("TEXTUREGROUP_UI"), "UI"),
        (in_group("TEXTUREGROUP_ColorLookupTable"), "lookup table"),
        (smooth(128, 128).set("CompressionSettings", Value::Enum("TC_VectorDisplacementmap")), "data"),
        (smooth(128, 128).class("LightMapTexture2D"), "light map"),
        (smooth(128, 128).set("MipGenSettings", Value::Enum("TMGS_LeaveExistingMips")), "hand-made mips"),
        (smooth(128, 128).set_on_source("NumLayers", Value::Int(2)), "layers"),
    ] {
        let row = assess(&special, "bExplain=True");
        assert!(row.status == Status::Skipped && row.reason.contains(reason), "{}", row.reason);
        assert!(row.sharpness > Some(0.0) && row.loss == Some(0.0) && row.loss_if_halved > Some(0.0));
    }
    assert!(assess(&in_group("TEXTUREGROUP_UI"), "bReduceSpecialTextures=True Quality=Aggressive").is_reduced());
}

#[test]
fn a_mask_is_judged_by_the_channels_that_are_given_weight() {
    let speckled_red = paint(64, 64, |x, y| [((x ^ y) % 2 * 255) as u8, 128, 0, 255]);
    let mask = TextureBuilder::new(64, 64, &speckled_red, Role::Mask);
    assert_eq!([assess(&mask, "").new_width, assess(&mask, "RedWeight=0").new_width], [64, 4]);
}

#[test]
fn every_source_format_and_a_cube_are_decoded() {
    let formats = [
        "TSF_G8",
        "TSF_G16",
        "TSF_BGRA8",
        "TSF_BGRE8",
        "TSF_RGBA16",
        "TSF_RGBA16F",
        "TSF_RGBA32F",
        "TSF_R16F",
        "TSF_R32F",
    ];
    for (format, pixel_bytes) in formats.into_iter().zip([1, 2, 4, 4, 8, 8, 16, 2, 4]) {
        let flat = TextureBuilder::stored(32, 32, format, "TSCF_None", vec![0x3C; 6 * 32 * 32 * pixel_bytes]);
        let row = assess(&flat.class("TextureCube").set_on_source("NumSlices", Value::Int(6)), "");
        assert_eq!((row.new_width, row.new_height), (4, 4), "{format}: {}", row.reason);
    }
}

#[test]
fn device_profiles_rules_and_exclusions_apply() {
    let project = temporary_project();
    let profiles = "[Windows DeviceProfile]\n+TextureLODGroups=(Group=TEXTUREGROUP_World,MaxLODSize=128)\n";
    fs::write(project.path().join("Config/DefaultDeviceProfiles.ini"), profiles).unwrap();
    let settings = r#"[/Script/Cookweight.CookweightSettings]
        +Exclude=/Game/Hero
        +Rules=(Include="/Game/Props",Set="ReducePercent=75")"#;
    fs::write(project.path().join("Config/DefaultCookweight.ini"), settings).unwrap();
    for name in ["/Game/A/T", "/Game/Hero/T", "/Game/Props/T"] {
        smooth(256, 256).package().write(project.path(), name);
    }
    let report = run(project.path(), "Method=Percent MinimumSize=16");
    let sizes: Vec<_> = report.textures.iter().map(|row| (row.width, row.new_width)).collect();
    assert_eq!(sizes, [(128, 64), (128, 128), (128, 32)]);
    assert_eq!(report.textures[1].status, Status::Excluded);
    assert!(report.free_wins.iter().any(|win| win.kind == WinKind::OversizedSource));
}

#[test]
fn free_wins_are_found_and_count_nothing_twice() {
    let project = temporary_project();
    let color = |width, rgba: &[u8]| TextureBuilder::new(width, 64, rgba, Role::Color);
    let mut stray_alpha = noise(64, 64, 2);
    stray_alpha[3] = 254;
    for (name, texture) in [
        ("Alpha", color(64, &stray_alpha)),
        ("Odd", color(63, &noise(63, 64, 1))),
        ("OddCopy", color(63, &noise(63, 64, 1))),
        ("Plain", color(64, &noise(64, 64, 3))),
        ("Solid", color(64, &[255; 64 * 64 * 4])),
    ] {
        texture.package().write(project.path(), &format!("/Game/{name}"));
    }
    let report = run(project.path(), "");
    let wins: Vec<_> = report.free_wins.iter().map(|win| (win.kind, win.textures.join(" "))).collect();
    let expected = [
        (WinKind::Duplicate, "/Game/Odd /Game/OddCopy"),
        (WinKind::Uncompressed, "/Game/Odd"),
        (WinKind::UnusedAlpha, "/Game/Alpha"),
        (WinKind::SolidColor, "/Game/Solid"),
    ];
    assert_eq!(wins, expected.map(|(kind, names)| (kind, names.to_owned())));
    assert_eq!(report.free_wins[2].bytes, report.textures[0].bytes / 2);
    assert!(report.free_wins.iter().map(|win| win.bytes).sum::<u64>() < report.new_bytes);
}

#[test]
fn a_saving_target_takes_from_the_texture_that_loses_least() {
    let project = temporary_project();
    TextureBuilder::new(128, 128, &noise(128, 128, 1), Role::Color).package().write(project.path(), "/Game/Noise");
    smooth(128, 128).package().write(project.path(), "/Game/Smooth");
    let sides = |target| run(project.path(), target).textures.iter().map(|row| row.new_width).collect::<Vec<_>>();
    assert_eq!(sides("SavingTarget=0"), [128, 128]);
    assert!(matches!(sides("SavingTarget=8000")[..], [128, 4..=64]));
    assert!(matches!(sides("SavingTarget=16000")[..], [64, 4..=64]));
}

#[test]
fn the_editors_pixels_and_text_give_the_same_change_as_the_package() {
    let project = temporary_project();
    smooth(512, 512).set("LODBias", Value::Int(1)).package().write(project.path(), "/Game/T");
    let (from_disk, job) = (run(project.path(), "").textures.remove(0), Job::default());
    let subject = |group: &str| {
        let values =
            [("SizeX", "512"), ("SizeY", "512"), ("Format", "TSF_BGRA8"), ("LODBias", "1"), ("LODGroup", group)];
        let values = values.into_iter().chain([("Downscale", "(Default=0.000000)"), ("SRGB", "True")]);
        Subject::new("/Game/T", from_disk.file.as_ref(), values.map(|(name, value)| (name.into(), value.into())))
            .unwrap()
    };
    let (assessor, world) = (Assessor::new(None, &Settings::default(), &job), subject("TEXTUREGROUP_World"));
    assert!(assessor.needs_pixels(&world) && !assessor.needs_pixels(&subject("TEXTUREGROUP_UI")));

    let bgra: Vec<u8> = waves(512, 512, 4096.0).as_chunks().0.iter().flat_map(|&[r, g, b, a]| [b, g, r, a]).collect();
    let image = world.image(&bgra).unwrap();
    assert_eq!(assessor.assess(&world, Some(&image), &job).unwrap().change().unwrap(), from_disk.change().unwrap());
    assert_eq!(assessor.resize_source(&world, &image, (64, 32), &job).unwrap().bytes().len(), 64 * 32 * 4);
    assert!(world.image(&bgra[4..]).is_err());

    let crops = from_disk.crops(32, &job).unwrap().unwrap();
    assert!(crops.before.starts_with(b"\x89PNG") && crops.before != crops.after);
}
