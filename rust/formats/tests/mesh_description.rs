//! Mesh descriptions and static mesh properties. Real geometry needs Oodle, so the command line's tests read that.

use cookweight_formats::asset::mesh::MeshDescription;
use cookweight_formats::package::Package;
use cookweight_testkit::mesh::Shape;
use cookweight_testkit::package::Put;
use cookweight_testkit::shared_data;

fn end_of(bytes: &[u8], text: &[u8]) -> usize {
    bytes.windows(text.len()).position(|window| window == text).unwrap() + text.len()
}

#[test]
fn deleted_triangles_are_left_out() {
    let mut bytes = Shape::rock(4, 1.0, 0).description("Stone");
    let whole = MeshDescription::parse(&bytes).unwrap();
    assert_eq!((whole.triangles.len(), &*whole.group_names), (8, &["Stone".to_owned()][..]));
    let live_bits = end_of(&bytes, b"Triangles\0") + 8;
    bytes[live_bits] = 0b0010_0100;
    let holed = MeshDescription::parse(&bytes).unwrap();
    assert_eq!((holed.triangles, holed.groups.len()), (vec![whole.triangles[2], whole.triangles[5]], 2));
}

/// The layout is that of the skin weights of a real skeletal mesh, which a static mesh made from one keeps.
#[test]
fn attributes_of_any_length_are_skipped() {
    let plain = Shape::rock(4, 1.0, 0).description("Stone");
    let mut weights = Vec::new();
    weights.string("SkinWeights").u32(4).u32(0).count(2).count(1);
    weights.count(1).count(3).zeros(3 * 4).count(2).zeros(2 * 12).count(2).zeros(4 + 4 + 4);
    let first_attribute = end_of(&plain, b"Position \0") - 14;
    let mut skinned = plain.clone();
    skinned[first_attribute - 4] += 1;
    skinned.splice(first_attribute..first_attribute, weights);
    assert_eq!(MeshDescription::parse(&skinned).unwrap(), MeshDescription::parse(&plain).unwrap());
}

#[test]
fn a_cut_description_is_refused_and_a_mutated_one_never_panics() {
    let bytes = Shape::rock(4, 1.0, 0).description("Stone");
    assert!((0..bytes.len()).all(|length| MeshDescription::parse(&bytes[..length]).is_err()));
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..20_000 {
        let mut mutated = bytes.clone();
        (0..3).for_each(|_| mutated[random.usize(..bytes.len())] = [0, 0x7F, 0xFF, random.u8(..)][random.usize(..4)]);
        if let Ok(description) = MeshDescription::parse(&mutated) {
            assert!(description.positions.len() + description.triangles.len() < bytes.len());
        }
    }
}

#[test]
fn the_settings_of_real_meshes_agree_with_their_tags_and_survive_mutation() {
    let Some(root) = shared_data("") else { return };
    let (mut meshes, mut random) = (0, fastrand::Rng::with_seed(4));
    for entry in walkdir::WalkDir::new(root).sort_by_file_name().into_iter().flatten() {
        let name = entry.path().file_stem().unwrap().to_string_lossy();
        let Ok(package) = Package::open(entry.path()) else { continue };
        let Ok(Some(export)) = package.main_export(&name) else { continue };
        let tags = package.tags(&name).unwrap_or_default();
        if package.class_of(&export).unwrap() != "StaticMesh" || tags.get("Triangles").is_none() {
            continue;
        }
        let mesh = package.static_mesh(&export).unwrap_or_else(|error| panic!("{name}: {error}"));
        assert_eq!(mesh.nanite.is_enabled, tags.get("NaniteEnabled") == Some("True"), "{name}");
        assert!(tags.get("LODGroup").is_none_or(|group| group == mesh.lod_group), "{name}");
        assert!(tags.parse("LODs").is_none_or(|lods: usize| lods == mesh.source_models.len()), "{name}");
        meshes += 1;

        let mut bytes = std::fs::read(entry.path()).unwrap();
        let objects = package.header_bytes() as usize..(package.header_bytes() + package.export_bytes()) as usize;
        (0..40).for_each(|_| bytes[random.usize(objects.clone())] = random.u8(..));
        let package = Package::read(&bytes[..]).unwrap();
        for model in package.static_mesh(&export).map(|mesh| mesh.source_models).unwrap_or_default() {
            package.mesh_description(&model, None).ok();
        }
    }
    assert!(meshes > 400, "{meshes}");
}
