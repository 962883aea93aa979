//! Shipped bytes, predicted without a build.

use std::fs;
use std::path::Path;

use cookweight_core::inspect::{inspect, predict_shipped};
use cookweight_core::maps::{Basis, Sources, weigh};
use cookweight_core::project::Project;
use cookweight_core::{Job, Settings};
use cookweight_testkit::package::{PackageBuilder, temporary_project};
use cookweight_testkit::shared_data;
use cookweight_testkit::texture::{Role, TextureBuilder, Value as Property, noise, swell};
use serde_json::Value;

use crate::run::{Arguments, Run, command, cookweight, json};

const PACKAGING: &str = "[/Script/UnrealEd.ProjectPackagingSettings]\n";
const RENDERER: &str = "[/Script/Engine.RendererSettings]\n";
const BOTH_FORMATS: &str = "[/Script/WindowsTargetPlatform.WindowsTargetSettings]
-D3D12TargetedShaderFormats=PCD3D_SM5
+D3D12TargetedShaderFormats=PCD3D_SM6
";

/// A 5.5 game with a material and two textures of the same cooked size.
fn game() -> tempfile::TempDir {
    let folder = temporary_project();
    let texture = |pixels: Vec<u8>| TextureBuilder::new(256, 256, &pixels, Role::Color).package();
    texture(noise(256, 256, 1)).write(folder.path(), "/Game/T_Noise");
    texture(swell(256, 256, 128.0)).write(folder.path(), "/Game/T_Swell");
    PackageBuilder::new("Material").hard("/Game/T_Noise").hard("/Game/T_Swell").write(folder.path(), "/Game/M_Rock");
    PackageBuilder::map().hard("/Game/M_Rock").write(folder.path(), "/Game/Harbour");
    configure(folder.path(), "", "", "");
    folder
}

fn configure(project: &Path, packaging: &str, engine: &str, descriptor: &str) {
    let name = Project::open(project).unwrap().name().to_owned();
    fs::write(project.join(name + ".uproject"), format!(r#"{{{descriptor}"EngineAssociation":"5.5"}}"#)).unwrap();
    fs::create_dir_all(project.join("Config")).unwrap();
    fs::write(project.join("Config/DefaultGame.ini"), format!("{PACKAGING}{packaging}")).unwrap();
    fs::write(project.join("Config/DefaultEngine.ini"), format!("{BOTH_FORMATS}{engine}")).unwrap();
}

fn predict(project: &Path) -> Value {
    json(&[&"maps", &project, &"--basis", &"shipped"])
}

fn number(value: &Value) -> u64 {
    value.as_u64().unwrap()
}

fn sum(rows: &Value, field: &str) -> u64 {
    rows.as_array().unwrap().iter().map(|row| number(&row[field])).sum()
}

fn named<'a>(rows: &'a Value, name: &str) -> &'a Value {
    rows.as_array().unwrap().iter().find(|row| row["name"] == name).unwrap()
}

#[test]
fn a_prediction_says_what_it_is_and_adds_up() {
    let folder = game();
    fs::create_dir(folder.path().join("Content/Movies")).unwrap();
    fs::write(folder.path().join("Content/Movies/Intro.mp4"), [0; 5000]).unwrap();
    let report = predict(folder.path());
    assert_eq!((&report["basis"], &report["measured"]), (&"shipped".into(), &false.into()));
    let parts =
        sum(&report["maps"], "fair_bytes") + number(&report["unreached_bytes"]) + sum(&report["overhead"], "bytes");
    assert_eq!(parts, number(&report["total_bytes"]));
    assert_eq!(named(&report["overhead"], "Movies")["bytes"], 5000);
    for line in report["overhead"].as_array().unwrap() {
        assert!((number(&line["low_bytes"])..=number(&line["high_bytes"])).contains(&number(&line["bytes"])), "{line}");
    }
    assert_eq!(report["overhead"][0]["id"], "plugin:NNEDenoiser");

    for arguments in [&["maps"][..], &["check"], &["why", "Harbour", "T_Noise"]] {
        let mut command = command(&[&arguments[0], &folder.path(), &"--basis", &"shipped", &"--no-cache"]);
        let run = Run::of(command.args(&arguments[1..])).exits(0);
        assert!(arguments[0] == "why" || run.stdout.contains("shipped bytes, predicted"), "{}", run.stdout);
    }
    assert_eq!(json(&[&"maps", &folder.path()])["basis"], "cooked");
}

#[test]
fn every_command_gives_a_texture_the_same_bytes_from_its_pixels() {
    let folder = game();
    let packages = &json(&[&"inspect", &folder.path(), &"--basis", &"shipped"])["packages"];
    let rows = &json(&[&"textures", &folder.path()])["textures"];
    let shipped = |name| number(&named(packages, name)["shipped_bytes"]);
    assert!(shipped("/Game/T_Noise") > 2 * shipped("/Game/T_Swell"));
    for name in ["/Game/T_Noise", "/Game/T_Swell"] {
        assert_eq!(named(rows, name)["shipped_bytes"], shipped(name));
    }
    assert_eq!(predict(folder.path())["maps"][0]["total_bytes"], sum(packages, "shipped_bytes"));
    assert!(json(&[&"inspect", &folder.path()])["packages"][0].get("shipped_bytes").is_none());

    // The reduction that is proposed, once made, weighs what was promised.
    let row = named(rows, "/Game/T_Swell");
    assert_eq!(row["status"], "reduced");
    let cap = Property::Int(number(&row["new_width"]) as i32);
    let capped = TextureBuilder::new(256, 256, &swell(256, 256, 128.0), Role::Color).set("MaxTextureSize", cap);
    capped.package().write(folder.path(), "/Game/T_Swell");
    let packages = &json(&[&"inspect", &folder.path(), &"--basis", &"shipped"])["packages"];
    assert_eq!(named(packages, "/Game/T_Swell")["shipped_bytes"], row["new_shipped_bytes"]);
}

#[test]
fn each_setting_moves_the_prediction_its_own_way() {
    let folder = game();
    let total = |packaging: &str, engine: &str, descriptor: &str| {
        configure(folder.path(), packaging, engine, descriptor);
        number(&predict(folder.path())["total_bytes"])
    };
    let renderer = |lines: &str| total("", &format!("{RENDERER}{lines}"), "");
    let usual = total("", "", "");
    let smaller = [
        total("PackageCompressionLevel_DebugDevelopment=7", "", ""),
        total("BuildConfiguration=PPBC_Shipping", "", ""),
        total("PackageCompressionMethod=Leviathan", "", ""),
        total("bSkipEditorContent=True", "", ""),
        total("", "[/Script/Engine.TextureEncodingProjectSettings]\nbFinalUsesRDO=True", ""),
        total("", "-D3D12TargetedShaderFormats=PCD3D_SM6", ""),
        total("", "-D3D11TargetedShaderFormats=PCD3D_SM5", ""),
        renderer("r.Lumen.Supported=0"),
        renderer("r.Nanite.ProjectEnabled=False"),
        total("", "", r#""DisableEnginePluginsByDefault":true,"#),
    ];
    assert!(smaller.iter().all(|&bytes| bytes < usual), "{smaller:?} against {usual}");
    let larger = [
        total("bCompressed=False", "", ""),
        total("PackageCompressionFormat=Zlib", "", ""),
        total("InternationalizationPreset=All", "", ""),
        renderer("r.RayTracing=True\nr.PathTracing=0"),
    ];
    assert!(larger.iter().all(|&bytes| bytes > usual), "{larger:?} against {usual}");
    assert!(renderer("r.RayTracing=True") > larger[3]);
    assert_eq!(total("PackageCompressionLevel_Distribution=9", "", ""), usual);
    let denoiser = usual - total("", "", r#""Plugins":[{"Name":"NNEDenoiser","Enabled":false}],"#);
    assert!((102_000_000..105_000_000).contains(&denoiser), "{denoiser}");

    configure(folder.path(), "bCompressed=False", "", "");
    assert_eq!(
        predict(folder.path())["maps"][0]["total_bytes"],
        json(&[&"maps", &folder.path()])["maps"][0]["total_bytes"]
    );
}

#[test]
fn pixels_that_we_cannot_read_come_from_the_editor_or_else_are_owned_up_to() {
    let folder = game();
    let pixels = noise(256, 256, 2);
    TextureBuilder::new(256, 256, &pixels, Role::Color).virtualised().package().write(folder.path(), "/Game/T_Away");
    let run = cookweight(&[&"maps", &folder.path(), &"--basis", &"shipped"]).exits(0);
    assert!(run.stdout.contains("pixels could not be read") && run.stderr.contains("T_Away"), "{}", run.stdout);

    let (project, settings) = (Project::open(folder.path()).unwrap(), Settings::default());
    let weigh = |job: &Job| {
        let sources = Sources { project: Some(&project), build: None };
        weigh(sources, Some(Basis::Shipped), &settings, job).unwrap().report().clone()
    };
    let editor = |bytes: Vec<u8>| {
        Job::default().with_pixels(Box::new(move |name| (name == "/Game/T_Away").then(|| bytes.clone())))
    };
    let (guessed, sampled) = (weigh(&Job::default()), weigh(&editor(pixels.clone())));
    assert_eq!((guessed.unsampled_bytes, sampled.unsampled_bytes), (Some(guessed.unreached_bytes), Some(0)));
    assert!(sampled.unreached_bytes > 2 * guessed.unreached_bytes);
    assert_eq!(weigh(&editor(vec![0; 7])).unreached_bytes, guessed.unreached_bytes);

    let (file, job) = (folder.path().join("Content/T_Away.uasset"), editor(pixels));
    let mut packages = inspect(&[file], Some(&project), &settings, &job).unwrap();
    predict_shipped(&mut packages, Some(&project), &settings, &job).unwrap();
    assert_eq!(packages[0].shipped_bytes, Some(sampled.unreached_bytes));
}

#[test]
fn a_real_build_calibrates_the_next_prediction_and_no_budget() {
    let Some(game) = shared_data("builds/BfsUE53") else { return };
    let (project, build, scratch) = (game.join("Project"), game.join("Staged"), tempfile::tempdir().unwrap());
    let cached = |arguments: Arguments| {
        Run::of(command(arguments).arg("--json").env("COOKWEIGHT_CACHE_DIR", scratch.path().join("cache"))).json()
    };
    let maps: Arguments = &[&"maps", &project, &"--basis", &"shipped"];
    let baseline = scratch.path().join("baseline.json");
    let before = cached(maps);
    cached(&[&"check", &project, &"--basis", &"shipped", &"--save-baseline", &baseline]);
    let measured = cached(&[&"maps", &project, &"--build", &build]);
    let after = cached(maps);
    assert_eq!((&before["calibrated"], &after["calibrated"]), (&false.into(), &true.into()));
    assert!(after["notes"].to_string().contains("calibrated"));

    let shaders = |report: &Value| -> u64 {
        let lines = report["overhead"].as_array().unwrap().iter();
        lines.filter(|line| line["name"].as_str().unwrap().contains("haders")).map(|line| number(&line["bytes"])).sum()
    };
    assert!(shaders(&before).abs_diff(shaders(&measured)) > 100_000);
    assert!(shaders(&after).abs_diff(shaders(&measured)) < 10);
    let packages = &json(&[&"list", &build])["entries"];
    let is_mesh = |entry: &&Value| entry["package"].as_str().is_some_and(|name| name.starts_with("/Game/_GEO/SM_"));
    let meshes: u64 = packages.as_array().unwrap().iter().filter(is_mesh).map(|it| number(&it["disk_bytes"])).sum();
    let error = |report: &Value| number(&named(&report["detail"]["classes"], "StaticMesh")["bytes"]).abs_diff(meshes);
    assert!(error(&after) < error(&before) / 10, "{} and then {}", error(&before), error(&after));

    assert_eq!(json(maps)["total_bytes"], before["total_bytes"]);
    let check = cached(&[&"check", &project, &"--baseline", &baseline]);
    assert_eq!(
        (&check["total_bytes"], &check["growth"]["old_bytes"]),
        (&before["total_bytes"], &before["total_bytes"])
    );
    let budgeted = cached(&[&"maps", &project, &"--basis", &"shipped", &"--budget", &"1GB"]);
    assert_eq!(budgeted["total_bytes"], before["total_bytes"]);
}

#[test]
fn the_engines_share_of_a_real_build_lies_within_the_predicted_range() {
    let Some(game) = shared_data("builds/BfsUE53") else { return };
    let listing = json(&[&"list", &game.join("Staged")]);
    let is_own = |entry: &&Value| entry["package"].as_str().is_some_and(|name| name.starts_with("/Game/"));
    let own: u64 =
        listing["entries"].as_array().unwrap().iter().filter(is_own).map(|it| number(&it["disk_bytes"])).sum();
    let measured = number(&listing["total_bytes"]) - own;

    // The build's pak is not in the data.
    let mut lines = predict(&game.join("Project"))["overhead"].take();
    lines.as_array_mut().unwrap().retain(|line| line["id"] != "pak" && line["id"] != "icu");
    assert!((sum(&lines, "low_bytes")..sum(&lines, "high_bytes")).contains(&measured));
    assert!(sum(&lines, "bytes").abs_diff(measured) < measured / 10);
}
