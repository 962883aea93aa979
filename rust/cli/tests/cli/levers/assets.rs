//! The levers for distance fields and sounds.

use std::fs;

use cookweight_testkit::mesh::{MeshBuilder, Shape};
use cookweight_testkit::package::PackageBuilder;
use cookweight_testkit::texture::Value::{Enum, Float, Int};
use serde_json::{Value, json};

use super::{ENGINE_INI, Game};

/// A game whose one map uses these assets.
fn game_with(assets: Vec<(&str, PackageBuilder)>, engine: &str) -> Game {
    let game = Game::new();
    game.write("Config/DefaultEngine.ini", &format!("{ENGINE_INI}\n{engine}\n"));
    let mut town = PackageBuilder::map();
    for (name, package) in assets {
        town = town.hard(name);
        game.add(name, package);
    }
    game.add("/Game/Maps/Town", town);
    game
}

fn offered(game: &Game, id: &str) -> Option<Value> {
    game.audit("")["savings"].as_array().unwrap().iter().find(|saving| saving["id"] == id).cloned()
}

/// The changes to assets in the plan that these flags give.
fn planned(game: &Game, flags: &str, kind: &str) -> Vec<Value> {
    game.audit(&format!("--plan plan.json {flags}"));
    let plan: Value = serde_json::from_slice(&fs::read(game.0.path().join("plan.json")).unwrap()).unwrap();
    plan["changes"].as_array().unwrap().iter().filter(|change| change["kind"] == kind).cloned().collect()
}

fn block(size: &str, distance_field_bytes: u64) -> PackageBuilder {
    // Meshes of one shape would be merged as duplicates first.
    let seed = size.bytes().map(u64::from).sum();
    let mesh = MeshBuilder { distance_field_bytes, ..MeshBuilder::new(&Shape::rock(8, 100.0, seed)) };
    mesh.package().tag("ApproxSize", size)
}

fn blocks() -> Vec<(&'static str, PackageBuilder)> {
    vec![
        ("/Game/Art/Crate", block("100x100x100", 19_392)),
        ("/Game/Art/House", block("600x600x600", 1_500_000)),
        ("/Game/Art/Hall", block("1600x1600x1600", 1_900_000)),
        ("/Game/Art/Mountain", block("9000x9000x9000", 1_900_000)),
    ]
}

#[test]
fn a_distance_field_is_coarsened_only_where_that_saves_and_only_when_taken() {
    let game = game_with(blocks(), "");
    let saving = offered(&game, "distance-fields").unwrap();
    assert_eq!((&saving["assets"], &saving["counted"]), (&json!(2), &json!(false)));
    assert!(planned(&game, "", "mesh").is_empty());

    let changes = planned(&game, "--take distance-fields", "mesh");
    assert_eq!(changes.len(), 2);
    // The hall is at the limit of voxels, and would still be at half the scale.
    for (name, scale, bytes) in [("/Game/Art/House", 0.5, 1_500_000), ("/Game/Art/Hall", 0.25, 1_900_000)] {
        let change = changes.iter().find(|change| change["package"] == name).unwrap();
        let mut expected = change["before"].clone();
        expected["distance_field_scale"] = json!(scale);
        assert_eq!((&change["after"], &change["lods"]), (&expected, &json!("keep")));
        assert!((bytes / 2..bytes * 7 / 8).contains(&change["bytes_saved"].as_u64().unwrap()), "{change}");
    }
}

#[test]
fn a_project_without_distance_fields_has_none_to_coarsen() {
    let game = game_with(blocks(), "[/Script/Engine.RendererSettings]\nr.GenerateMeshDistanceFields=False");
    assert_eq!(offered(&game, "distance-fields"), None);
}

#[test]
fn a_lower_scale_saves_nothing_on_a_mesh_at_the_limit_of_voxels() {
    let game = game_with(blocks(), "");
    let saved = |name: &str| {
        let bytes = |flags: &str| {
            let report = game.run(&format!("lods Content/Art/{name}.uasset {flags}")).exits(0).json();
            report["meshes"][0]["new_bytes"].as_i64().unwrap()
        };
        bytes("") - bytes("--distance-field-scale 0.5")
    };
    assert!(saved("Mountain").abs() <= 1 && saved("House") > 1_000_000);
}

fn stereo(seconds: f32, codec: Option<&'static str>) -> PackageBuilder {
    let mut properties = vec![("Duration", Float(seconds)), ("SampleRate", Int(48_000)), ("NumChannels", Int(2))];
    properties.extend(codec.map(|codec| ("SoundAssetCompressionType", Enum(codec))));
    PackageBuilder::new("SoundWave").properties(&properties)
}

fn sounds() -> Vec<(&'static str, PackageBuilder)> {
    vec![
        ("/Game/Audio/Theme", stereo(10.0, Some("ESoundAssetCompressionType::PCM"))),
        ("/Game/Audio/Click", stereo(0.1, Some("ESoundAssetCompressionType::PCM"))),
        ("/Game/Audio/Wind", stereo(10.0, None)),
        ("/Game/Audio/Rain", stereo(10.0, Some("ESoundAssetCompressionType::Opus"))),
    ]
}

#[test]
fn an_uncompressed_sound_is_planned_when_taken_and_the_download_falls_as_said() {
    let game = game_with(sounds(), "");
    assert!(planned(&game, "", "properties").is_empty());
    let [change] = &planned(&game, "--take compress-sounds", "properties")[..] else { panic!("one is expected") };
    assert_eq!((&change["package"], &change["bytes_saved"]), (&json!("/Game/Audio/Theme"), &json!(1_584_000)));
    assert_eq!(change["before"], json!({ "SoundAssetCompressionType": "PCM" }));
    assert_eq!(change["after"], json!({ "SoundAssetCompressionType": "BinkAudio" }));

    let (said, before) = (offered(&game, "compress-sounds").unwrap()["bytes"].as_i64().unwrap(), game.download());
    game.add("/Game/Audio/Theme", stereo(10.0, Some("ESoundAssetCompressionType::BinkAudio")));
    let fall = before - game.download();
    assert!((fall - said).abs() < said / 10, "{said} was said, and {fall} came");
    assert_eq!(offered(&game, "compress-sounds"), None);
}

#[test]
fn a_sound_follows_the_projects_default_and_can_be_excluded() {
    let game = game_with(sounds(), "[/Script/Engine.AudioSettings]\nDefaultAudioCompressionType=ADPCM");
    let flags = "--take compress-sounds --set +Exclude=/Game/Audio/Theme";
    let [change] = &planned(&game, flags, "properties")[..] else { panic!("one is expected") };
    assert_eq!((&change["package"], &change["bytes_saved"]), (&json!("/Game/Audio/Wind"), &json!(144_000)));
    assert_eq!(change["before"], json!({ "SoundAssetCompressionType": "ProjectDefined" }));
}
