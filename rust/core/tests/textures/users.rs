//! What a texture's users change in its verdict.

use std::fs;

use cookweight_core::project::Project;
use cookweight_core::textures::{Assessor, Request, SourceTexture, shrink};
use cookweight_core::{Job, Settings};
use cookweight_formats::asset::material::Material;
use cookweight_formats::package::Package;
use cookweight_testkit::material::{instance, material};
use cookweight_testkit::package::{PackageBuilder, temporary_project};
use cookweight_testkit::shared_data;
use cookweight_testkit::texture::{Role, TextureBuilder, paint};
use tempfile::TempDir;

use crate::run;

const TEXTURE: &str = "/Game/Art/T";
const SIDE: u32 = 128;

/// Sharp stripes under no alpha at all, well away from a soft patch that has some.
fn hidden_stripes() -> Vec<u8> {
    paint(SIDE, SIDE, |x, y| {
        let grey = if (8..40).contains(&y) { 60 + (x % 2 * 120) as u8 } else { 120 };
        let distance = (y as f32 - 88.0).abs() / 32.0;
        [grey, grey, grey, (120.0 * (1.0 - distance * distance).max(0.0).powi(2)) as u8]
    })
}

fn project_with(users: &[(&str, PackageBuilder)]) -> TempDir {
    let project = temporary_project();
    TextureBuilder::new(SIDE, SIDE, &hidden_stripes(), Role::Color).package().write(project.path(), TEXTURE);
    for (name, user) in users {
        user.write(project.path(), &format!("/Game/{name}"));
    }
    project
}

fn is_reduced(users: &[(&str, PackageBuilder)]) -> bool {
    run(project_with(users).path(), "Quality=Balanced").textures[0].is_reduced()
}

fn translucent() -> (&'static str, PackageBuilder) {
    ("M", material("BLEND_Translucent").hard(TEXTURE))
}

#[test]
fn colour_under_alpha_counts_less_only_if_every_user_is_masked_or_translucent() {
    assert!(is_reduced(&[translucent()]));
    assert!(is_reduced(&[translucent(), ("Mesh", PackageBuilder::new("StaticMesh").hard("/Game/M"))]));
    assert!(!is_reduced(&[]));
    for other in [material("BLEND_Opaque"), material("BLEND_Additive"), PackageBuilder::new("Blueprint")] {
        assert!(!is_reduced(&[translucent(), ("Other", other.hard(TEXTURE))]));
    }
}

#[test]
fn an_instance_blends_as_its_parents_do_unless_it_overrides_them() {
    let opaque = || ("M", material("BLEND_Opaque"));
    let overriding = || ("A", instance("/Game/M", Some("BLEND_Translucent")));
    assert!(is_reduced(&[opaque(), overriding(), ("B", instance("/Game/A", None).hard(TEXTURE))]));
    assert!(!is_reduced(&[opaque(), ("B", instance("/Game/M", None).hard(TEXTURE))]));
    assert!(!is_reduced(&[translucent(), ("Heir", instance("/Game/M", Some("BLEND_Opaque")))]));
    assert!(!is_reduced(&[("Orphan", instance("/Engine/M", None).hard(TEXTURE))]));
    assert!(!is_reduced(&[("A", instance("/Game/B", None).hard(TEXTURE)), ("B", instance("/Game/A", None))]));
}

#[test]
fn functions_and_redirectors_pass_their_users_on() {
    for class in ["MaterialFunction", "ObjectRedirector"] {
        let between = || ("F", PackageBuilder::new(class).hard(TEXTURE));
        let caller = |blend_mode| ("Caller", material(blend_mode).editor_only_hard("/Game/F"));
        assert!(is_reduced(&[between(), caller("BLEND_Translucent")]), "{class}");
        assert!(!is_reduced(&[between(), caller("BLEND_Opaque"), translucent()]), "{class}");
    }
}

#[test]
fn neither_the_folder_given_nor_the_front_end_changes_the_verdict() {
    let folder = project_with(&[translucent()]);
    let (project, job) = (Project::open(folder.path()).unwrap(), Job::default());
    let mut settings = Settings::default();
    settings.set("Quality", "Balanced").unwrap();
    let of_folder = || {
        let request = Request::new(vec![folder.path().join("Content/Art")]);
        shrink(&request, Some(&project), &settings, &job).unwrap().textures.remove(0)
    };
    let whole = run(folder.path(), "Quality=Balanced").textures.remove(0);
    assert!(whole.is_reduced() && of_folder().change() == whole.change());

    let values = [("SizeX", "128"), ("SizeY", "128"), ("Format", "TSF_BGRA8"), ("AddressY", "TA_Wrap")];
    let source = SourceTexture::new(TEXTURE, whole.file.as_ref(), values.map(|(a, b)| (a.into(), b.into()))).unwrap();
    let image = source.image(hidden_stripes()).unwrap();
    let in_editor = Assessor::new(Some(&project), &settings, &job).assess(&source, Some(&image), &job).unwrap();
    assert_eq!(in_editor.change(), whole.change());

    // It might be an opaque material. But it lies outside the folder given, so it is no failure of this run.
    fs::write(folder.path().join("Content/Damaged.uasset"), "not a package").unwrap();
    assert!(!of_folder().is_reduced() && job.problems().is_empty());
}

#[test]
fn real_materials_blend_as_their_tags_say_and_real_instances_name_a_parent_that_they_import() {
    let Some(folder) = shared_data("projects") else { return };
    let (mut tagged, mut instances, mut overrides) = (0, 0, 0);
    for file in walkdir::WalkDir::new(folder).into_iter().map(|entry| entry.unwrap().into_path()) {
        let Ok(package) = Package::open(&file) else { continue };
        let name = file.file_stem().unwrap().to_str().unwrap();
        match package.material(name).unwrap_or_else(|error| panic!("{}: {error}", file.display())) {
            Some(Material::Base { blend_mode, .. }) => {
                if let Some(tag) = package.tags(name).unwrap().get("BlendMode") {
                    assert_eq!(tag, blend_mode, "{name}");
                    tagged += 1;
                }
            }
            Some(Material::Instance { blend_mode, parent: Some(parent) }) => {
                assert!(package.references().unwrap().iter().any(|reference| reference.package == parent), "{name}");
                instances += 1;
                overrides += usize::from(blend_mode.is_some());
            }
            _ => {}
        }
    }
    println!("{tagged} materials, {instances} instances, {overrides} overrides");
    assert!(tagged > 50 && instances > 50 && overrides > 0);
}
