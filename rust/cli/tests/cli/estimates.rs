//! The cooked size of a package, from what it holds.

mod real;

use std::fs;

use cookweight_testkit::package::{PackageBuilder, temporary_project};
use cookweight_testkit::texture::Value::{Array, Bool, Enum, Float, Int, Struct};
use cookweight_testkit::texture::{Role, TextureBuilder};

use crate::run::json;

const FIELDS: &str = "[/Script/Engine.RendererSettings]\nr.GenerateMeshDistanceFields=";

/// In a project of its own, whose `DefaultEngine.ini` is `engine`.
fn estimate_in(package: &PackageBuilder, name: &str, engine: &str, platform: &str) -> u64 {
    let project = temporary_project();
    fs::write(project.path().join("Config/DefaultEngine.ini"), engine).unwrap();
    package.write(project.path(), name);
    json(&[&"inspect", &project.path(), &"--platform", &platform])["packages"][0]["cooked_bytes"].as_u64().unwrap()
}

fn estimate(package: &PackageBuilder) -> u64 {
    estimate_in(package, "/Game/Asset", "", "Windows")
}

/// Headers and properties may add up to 10 kB.
#[track_caller]
fn assert_holds(estimated: u64, contents: u64) {
    assert!((contents..contents + 10_000).contains(&estimated), "{estimated} for contents of {contents}");
}

/// With no pixels to speak of, so that the file's size is no guide.
fn blank(side: u32, mips: i32) -> TextureBuilder {
    TextureBuilder::stored(side, side, "TSF_BGRA8", "TSCF_PNG", vec![0; 50_000])
        .set_on_source("NumMips", Int(mips))
        .set("MipGenSettings", Enum("TMGS_LeaveExistingMips"))
}

#[test]
fn lighting_costs_its_textures_as_built_and_its_samples() {
    let mut lighting = PackageBuilder::new("MapBuildDataRegistry").filler(40_000);
    let lightmap = blank(512, 10).class("LightMapTexture2D");
    lightmap.embed(&mut lighting);
    lightmap.set("CompressionNoAlpha", Bool(true)).embed(&mut lighting);
    let shadows = TextureBuilder::stored(256, 256, "TSF_G8", "TSCF_PNG", Vec::new()).class("ShadowMapTexture2D");
    shadows.set("CompressionNone", Bool(true)).set("SRGB", Bool(false)).embed(&mut lighting);
    blank(128, 8).class("TextureCube").set_on_source("NumSlices", Int(6)).embed(&mut lighting);
    // BC3, BC1 and G8. The cube is for mobile platforms.
    assert_holds(estimate(&lighting), 40_000 + 349_552 + 174_776 + 87_381);
}

#[test]
fn a_landscape_costs_its_collision_and_each_drawn_texture_once() {
    let mut proxy = PackageBuilder::new("LandscapeStreamingProxy");
    let terrain =
        blank(256, 9).set("CompressionNone", Bool(true)).set("LODGroup", Enum("TEXTUREGROUP_Terrain_Heightmap"));
    let [heights, weights, _edit_layer] = [(); 3].map(|()| terrain.embed(&mut proxy));
    for _ in 0..4 {
        let drawn =
            proxy.object_data(&[("HeightmapTexture", Int(heights)), ("WeightmapTextures", Array(vec![Int(weights)]))]);
        proxy.subobject("LandscapeComponent", "Drawn", drawn);
        let collision = proxy.object_data(&[("CollisionSizeQuads", Int(126))]);
        proxy.subobject("LandscapeHeightfieldCollisionComponent", "Collision", collision);
    }
    let estimated = estimate_in(&proxy, "/Game/__ExternalActors__/Isle/A/BC/DEF", "", "Windows");
    assert_holds(estimated, 2 * 349_524 + 4 * 127 * 127 * 3);
}

#[test]
fn a_map_keeps_its_instances_and_loses_its_blueprint_graph() {
    let mut map = PackageBuilder::map();
    map.subobject("FoliageInstancedStaticMeshComponent", "Grass", vec![0; 128_000]);
    map.subobject("K2Node_CallFunction", "Node", vec![0; 500_000]);
    assert_holds(estimate(&map), 128_000);
}

#[test]
fn a_map_whose_objects_are_damaged_is_still_estimated() {
    let mut map = PackageBuilder::map();
    map.subobject("LandscapeComponent", "Broken", vec![0xFF; 100_000]);
    assert_holds(estimate(&map), 50_000);
}

#[test]
fn a_pose_asset_costs_the_transforms_that_the_game_keeps() {
    let list = |length| Array(vec![Int(0); length]);
    let poses = |kept| {
        let pose = Struct(vec![("SourceLocalSpacePose", list(20_000)), ("LocalSpacePose", list(kept))]);
        let container = Struct(vec![("Tracks", list(150)), ("Poses", Array(vec![pose; 10]))]);
        estimate(&PackageBuilder::new("PoseAsset").properties(&[("PoseContainer", container)]))
    };
    assert!(poses(5) < 12_000 && poses(150) > 100_000);
}

#[test]
fn an_animation_costs_what_the_editor_compressed_it_to() {
    let mut animation = PackageBuilder::new("AnimSequence");
    animation.subobject("AnimDataModel", "Model", vec![0; 1_000_000]);
    assert_holds(estimate(&animation.clone().tag("Compressed Size (KB)", "200.00")), 204_800);
    assert_holds(estimate(&animation.tag("Compressed Size (KB)", "0.00")), 60_000);
}

#[test]
fn a_cascade_system_is_not_costed_by_its_thumbnail() {
    let mut system = PackageBuilder::new("ParticleSystem");
    blank(256, 1).embed(&mut system);
    let bare = estimate(&system);
    system.subobject("ParticleModuleSpawn", "Spawn", vec![0; 1000]);
    assert!(bare < 5000 && estimate(&system) > bare);
}

#[test]
fn a_sound_takes_its_own_codec_or_else_the_projects() {
    let length = [("Duration", Float(10.0)), ("SampleRate", Int(48_000)), ("NumChannels", Int(2))];
    let wave = |codec| {
        PackageBuilder::new("SoundWave")
            .properties(&[&length[..], &[("SoundAssetCompressionType", Enum(codec))]].concat())
    };
    let adpcm = "[/Script/Engine.AudioSettings]\nDefaultAudioCompressionType=ADPCM";
    for (codec, engine, contents) in [
        ("ESoundAssetCompressionType::PCM", adpcm, 1_920_000),
        ("ESoundAssetCompressionType::ProjectDefined", adpcm, 480_000),
        ("ESoundAssetCompressionType::ProjectDefined", "", 336_000),
    ] {
        assert_holds(estimate_in(&wave(codec), "/Game/Wave", engine, "Windows"), contents);
    }
}

#[test]
fn a_mesh_has_a_distance_field_if_the_project_builds_them() {
    let mesh = PackageBuilder::new("StaticMesh").tag("Triangles", 12).tag("ApproxSize", "4000x4000x0");
    let with = |mesh: &PackageBuilder, flag| estimate_in(mesh, "/Game/Floor", &format!("{FIELDS}{flag}"), "Windows");
    assert_holds(with(&mesh, "True"), 221_568);
    let built = mesh.tag("DistanceFieldSize", 300_000);
    assert_holds(with(&built, "True"), 300_000);
    assert_holds(with(&built, "False"), 0);
}

#[test]
fn a_texture_that_was_saved_unbuilt_is_costed_by_its_alpha() {
    let mut pixels = vec![255; 512 * 512 * 4];
    let texture = |pixels: &[u8]| TextureBuilder::new(512, 512, pixels, Role::Color).package();
    let opaque = texture(&pixels);
    assert_holds(estimate(&opaque.clone().tag("Format", "unknown")), 174_776);
    assert_holds(estimate(&opaque.tag("HasAlphaChannel", "True")), 349_552);
    *pixels.last_mut().unwrap() = 0;
    assert_holds(estimate(&texture(&pixels).tag("Format", "unknown")), 349_552);
    assert_holds(estimate(&texture(&pixels).tag("Format", "DXT1")), 174_776);
}

#[test]
fn a_normal_map_for_android_has_the_projects_block_size() {
    let normals = TextureBuilder::stored(2048, 2048, "TSF_BGRA8", "TSCF_PNG", Vec::new());
    let normals = normals.set("CompressionSettings", Enum("TC_Normalmap")).package();
    // A real 5.4 cook made 2,498,747 bytes of such a texture.
    assert!(estimate_in(&normals, "/Game/T_N", "", "Android").abs_diff(2_498_747) < 1000);
}
