//! `cookweight textures`.

mod files;
mod real;

use std::fs;
use std::path::Path;

use cookweight_core::plan::Plan;
use cookweight_testkit::package::{PackageBuilder, temporary_project};
use cookweight_testkit::texture::{self, Role, TextureBuilder, noise, paint, png, waves};
use serde_json::Value;

use crate::run::{Run, command, cookweight, json};

fn rows(report: &Value) -> &[Value] {
    report["textures"].as_array().unwrap()
}

fn column(report: &Value, field: &str) -> Vec<String> {
    rows(report).iter().map(|row| row[field].to_string().trim_matches('"').to_owned()).collect()
}

fn save(folder: &Path, name: &str, (width, height): (u32, u32), rgba: &[u8]) {
    let file = folder.join(name);
    fs::create_dir_all(file.parent().unwrap()).unwrap();
    fs::write(file, png(width, height, rgba)).unwrap();
}

fn save_flat(folder: &Path, name: &str, size: (u32, u32)) {
    save(folder, name, size, &paint(size.0, size.1, |_, _| [90, 80, 70, 255]));
}

fn smooth() -> PackageBuilder {
    TextureBuilder::new(128, 128, &waves(128, 128, 1024.0), Role::Color)
        .set("AddressX", texture::Value::Enum("TA_Clamp"))
        .set("AddressY", texture::Value::Enum("TA_Clamp"))
        .package()
}

#[test]
fn percent_reduces_only_what_is_over_the_minimum() {
    let art = tempfile::tempdir().unwrap();
    for (name, size) in [("a.png", (2048, 2048)), ("b.png", (512, 1024)), ("c.png", (513, 513))] {
        save_flat(art.path(), name, size);
    }
    let widths = |percent| column(&json(&[&"textures", &art.path(), &"--method=percent", &percent]), "new_width");
    assert_eq!(widths("--percent=50"), ["1024", "512", "256"]);
    assert_eq!(widths("--percent=75"), ["512", "512", "128"]);
    assert_eq!(widths("--percent=25"), ["1536", "512", "384"]);
    assert_eq!(widths("--percent=100"), ["4", "512", "4"]);
    cookweight(&[&"textures", &art.path(), &"--percent=24"]).exits(2);
}

#[test]
fn sharpness_halves_once_for_each_doubling_under_the_target() {
    let art = tempfile::tempdir().unwrap();
    // A ramp's score is its slope.
    for (name, slope) in
        [("a.png", 6), ("b.png", 5), ("c.png", 3), ("d.png", 2), ("e.png", 0), ("f_normal.png", 0), ("g_orm.png", 0)]
    {
        let grey = |x: u32| (x * slope) as u8;
        save(art.path(), name, (32, 32), &paint(32, 32, |x, _| [grey(x), grey(x), grey(x), 255]));
    }
    let widths = |flag| column(&json(&[&"textures", &art.path(), &"--method=sharpness", &flag]), "new_width");
    assert_eq!(widths("--floor=4"), ["32", "16", "16", "8", "4", "32", "32"]);
    assert_eq!(widths("--floor=16"), ["32", "16", "16", "16", "16", "32", "32"]);
    assert_eq!(widths("--sharpness-target=20")[..3], ["16", "8", "8"]);
}

#[test]
fn out_mirrors_the_folders_and_never_replaces_an_input() {
    let folder = tempfile::tempdir().unwrap();
    let (art, out) = (folder.path().join("art"), folder.path().join("art/small"));
    save_flat(&art, "walls/flat.png", (64, 32));
    save(&art, "noise.png", (64, 64), &noise(64, 64, 1));
    let original = fs::read(art.join("walls/flat.png")).unwrap();

    let first = json(&[&"textures", &art, &"--out", &out]);
    assert_eq!(image::image_dimensions(out.join("walls/flat.png")).unwrap(), (8, 4));
    assert_eq!(fs::read(out.join("noise.png")).unwrap(), fs::read(art.join("noise.png")).unwrap());
    assert_eq!(json(&[&"textures", &art, &"--out", &out]), first);

    assert!(cookweight(&[&"textures", &art, &"--out", &art]).exits(4).stderr.contains("would overwrite an input"));
    cookweight(&[&"textures", &art, &"--plan", &art.join("walls/flat.png")]).exits(1);
    assert_eq!(fs::read(art.join("walls/flat.png")).unwrap(), original);
}

#[test]
fn a_datasmith_scene_gives_roles_and_the_flag_overrides_it() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["a_normal", "b", "c&d", "unused"] {
        save_flat(folder.path(), &format!("Assets/{name}.png"), (16, 16));
    }
    let scene = folder.path().join("House.udatasmith");
    let text = r#"<DatasmithUnrealScene>
        <Texture name="a" texturemode="0" srgb="0" file="Assets\a_normal.png"><Hash value="1"/></Texture>
        <Texture name="b" texturemode="3" file="Assets/b.png"/>
        <!-- <Texture name="unused" texturemode="2" file="Assets/unused.png"/> -->
        <Texture name="c" texturemode="5" srgb="2" file="Assets/c&amp;d.png"/>
        </DatasmithUnrealScene>"#;
    fs::write(&scene, text).unwrap();
    assert_eq!(column(&json(&[&"textures", &scene]), "role"), ["color", "normal", "mask"]);
    let with_folder = json(&[&"textures", &folder.path(), &"--datasmith", &scene]);
    assert_eq!(column(&with_folder, "role"), ["color", "normal", "mask", "color"]);
    assert_eq!(column(&json(&[&"textures", &scene, &"--role=mask"]), "role"), ["mask"; 3]);
    fs::write(&scene, &text[..200]).unwrap();
    assert!(cookweight(&[&"textures", &scene]).exits(1).stderr.contains("cut off"));
}

#[test]
fn a_plan_and_a_csv_hold_the_reductions() {
    let project = temporary_project();
    smooth().write(project.path(), "/Game/T_Sky");
    let (plan, csv) = (project.path().join("plan.json"), project.path().join("rows.csv"));
    let text = cookweight(&[&"textures", &project.path(), &"--plan", &plan, &"--csv", &csv]).exits(0).stdout;
    assert!(text.contains("/Game/T_Sky") && text.contains("estimates") && text.contains("Wrote 1 change"), "{text}");

    let (report, changes) = (json(&[&"textures", &project.path()]), Plan::load(&plan).unwrap().changes);
    assert_eq!(changes[0].bytes_saved, report["bytes"].as_i64().unwrap() - report["new_bytes"].as_i64().unwrap());
    let stored: Value = serde_json::from_slice(&fs::read(plan).unwrap()).unwrap();
    assert_eq!(stored["changes"][0]["after"]["MaxTextureSize"], rows(&report)[0]["new_width"]);
    assert!(fs::read_to_string(csv).unwrap().lines().nth(1).unwrap().contains(",/Game/T_Sky,color,128,128,"));
}

#[test]
fn scopes_follow_meshes_and_maps() {
    let project = temporary_project();
    let root = project.path();
    for name in ["/Game/Art/T_Rock", "/Game/Art/T_Sky", "/Game/Props/T_Spare"] {
        smooth().write(root, name);
    }
    PackageBuilder::new("Material").hard("/Game/Art/T_Rock").write(root, "/Game/Art/M_Rock");
    for name in ["/Game/Props/SM_A", "/Game/Props/SM_B"] {
        PackageBuilder::new("StaticMesh").hard("/Game/Art/M_Rock").write(root, name);
    }
    PackageBuilder::map().hard("/Game/Props/SM_A").soft("/Game/Art/T_Sky").write(root, "/Game/Harbour");
    PackageBuilder::map().hard("/Game/Props/T_Spare").write(root, "/Game/Other");

    let by_meshes = json(&[&"textures", &root.join("Content/Props"), &"--used-by-meshes"]);
    assert_eq!(column(&by_meshes, "name"), ["/Game/Art/T_Rock"]);
    assert_eq!(column(&json(&[&"textures", &root, &"--map=Harbour"]), "name"), ["/Game/Art/T_Rock", "/Game/Art/T_Sky"]);
    assert!(cookweight(&[&"textures", &root, &"--map=Harbor"]).exits(2).stderr.contains("Harbour"));
}

#[test]
fn bad_files_are_named_and_the_rest_is_done() {
    let project = temporary_project();
    let content = project.path().join("Content");
    smooth().write(project.path(), "/Game/Good");
    TextureBuilder::new(8, 8, &[1; 256], Role::Color).virtualised().package().write(project.path(), "/Game/Virtual");
    fs::write(content.join("empty.png"), "").unwrap();
    fs::write(content.join("pointer.tga"), "version https://git-lfs.github.com/spec/v1\n").unwrap();
    fs::write(content.join("cut.png"), &png(64, 64, &noise(64, 64, 1))[..900]).unwrap();

    let report = cookweight(&[&"textures", &content, &"--json"]).exits(4).json();
    assert_eq!(column(&report, "status"), ["reduced", "unreadable"]);
    assert_eq!((&report["complete"], &rows(&report)[1]["loss"]), (&Value::Bool(false), &Value::Null));
    for (file, cause) in [("Virtual", "virtualised"), ("empty", "is empty"), ("pointer", "LFS"), ("cut", "cut off")] {
        let is_about =
            |warning: &Value| warning.as_str().is_some_and(|text| text.contains(file) && text.contains(cause));
        assert!(report["warnings"].as_array().unwrap().iter().any(is_about), "{file}: {}", report["warnings"]);
    }
}

#[test]
fn neither_the_cache_nor_the_thread_count_changes_a_result() {
    let (art, cache) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let cached = |flag: &str| {
        let mut command = command(&[&"textures", &art.path(), &"--json", &flag]);
        Run::of(command.env("COOKWEIGHT_CACHE_DIR", cache.path())).exits(0).json()
    };
    for period in [40.0, 300.0] {
        save(art.path(), "waves.png", (256, 256), &waves(256, 256, period));
        for flag in ["--quality=safe", "--quality=aggressive", "--role=mask", "--save=40KB", "--platform=android"] {
            let fresh = json(&[&"textures", &art.path(), &"--threads=1", &flag]);
            assert_eq!([cached(flag), cached(flag)], [fresh.clone(), fresh], "{flag}");
        }
    }
    assert!(fs::read_dir(cache.path()).unwrap().count() > 0);
}

#[cfg(target_os = "linux")]
#[test]
fn memory_follows_the_budget_with_8k_and_16k_sources() {
    const BUDGET: u64 = 420_000_000;
    let art = tempfile::tempdir().unwrap();
    let stripes = |name: &str, side: u16| {
        let [low, high] = side.to_le_bytes();
        let header = [0, 0, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, low, high, low, high, 8, 32];
        let grey_tga = [&header[..], &[0, 255].repeat(usize::from(side).pow(2) / 2)].concat();
        fs::write(art.path().join(name), grey_tga).unwrap();
    };
    stripes("16k.tga", 16384);
    stripes("8k.tga", 8192);
    (0..7).for_each(|copy| fs::hard_link(art.path().join("8k.tga"), art.path().join(format!("{copy}.tga"))).unwrap());

    let mut run = command(&[&"textures", &art.path(), &"--no-cache", &"--threads=8", &format!("--memory={BUDGET}")]);
    let mut child = run.stdout(std::process::Stdio::null()).spawn().unwrap();
    let mut peak_bytes = 0;
    while child.try_wait().unwrap().is_none() {
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let kibibytes =
            status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse().ok());
        peak_bytes = peak_bytes.max(1024 * kibibytes.unwrap_or(0_u64));
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    assert!(child.wait().unwrap().success());
    // The images come to 805 MB, and the largest to 268.
    assert!((268_000_000..BUDGET).contains(&peak_bytes), "{peak_bytes}");
}

#[test]
fn alpha_that_hides_every_pixel_does_not_hide_their_detail() {
    let art = tempfile::tempdir().unwrap();
    for (name, alpha) in [("clear_D.png", 0), ("faint_D.png", 6)] {
        let checker = paint(64, 64, |x, y| if (x + y) % 2 == 0 { [255, 0, 0, alpha] } else { [0, 0, 255, alpha] });
        save(art.path(), name, (64, 64), &checker);
    }
    assert_eq!(column(&json(&[&"textures", &art.path()]), "new_width"), ["64", "64"]);
}

#[test]
fn a_damaged_texture_that_is_excluded_is_no_failure() {
    let art = tempfile::tempdir().unwrap();
    fs::write(art.path().join("Broken.png"), "not an image").unwrap();
    cookweight(&[&"textures", &art.path()]).exits(4);
    cookweight(&[&"textures", &art.path(), &"--set=Exclude=Broken*"]).exits(0);
}
