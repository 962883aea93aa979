//! A cached result is trusted for as long as its computation's version stands. So what each version gives for a few
//! inputs is on record in `tests/cached`, and a result that changes under the same version fails here.
//!
//! After raising a version, run this with `COOKWEIGHT_RECORD=1`, and delete the older record. It never rewrites one.

use std::collections::BTreeMap;
use std::path::Path;
use std::{env, fs};

use base64::prelude::{BASE64_STANDARD, Engine};
use cookweight_core::meshes::make_lods;
use cookweight_core::pixels::{Format, ImageFile};
use cookweight_core::project::Project;
use cookweight_core::textures::{Request, shrink};
use cookweight_core::{Cache, Job, Settings};
use cookweight_testkit::material::material;
use cookweight_testkit::mesh::{Shape, static_mesh};
use cookweight_testkit::package::{PackageBuilder, temporary_project};
use cookweight_testkit::repository;
use cookweight_testkit::texture::{Role, TextureBuilder, Value as Property, paint, png};
use serde_json::{Value, json};

/// Every computation that these inputs must reach.
const COMPUTATIONS: [&str; 8] = [
    "mesh-levels",
    "mesh-pictures",
    "mesh-survey",
    "texture-crops",
    "texture-format",
    "texture-measurement",
    "texture-samples",
    "texture-summary",
];
/// Floats differ by less than this share between processors.
const TOLERANCE: f64 = 2e-3;
const HASH_BYTES: usize = 32;

fn art(grain: u8, alpha: impl Fn(u32, u32) -> u8) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(1);
    paint(96, 96, |x, y| {
        let noise = random.u8(..=grain);
        [100 + (x / 2) as u8 + noise, 100 + (y / 2) as u8 + noise, 200 + noise / 4, alpha(x, y)]
    })
}

fn textures() -> Vec<(&'static str, PackageBuilder)> {
    let texture = |pixels: Vec<u8>, role| TextureBuilder::new(96, 96, &pixels, role);
    let disc = |x: u32, y: u32| (255.0 * (40.0 - (x as f32 - 47.0).hypot(y as f32 - 45.0)).clamp(0.0, 1.0)) as u8;
    let uncompressed =
        texture(art(50, |_, _| 255), Role::Color).set("CompressionSettings", Property::Enum("TC_EditorIcon"));
    vec![
        ("colour", texture(art(3, |_, _| 255), Role::Color).package()),
        ("normal", texture(art(3, |_, _| 255), Role::Normal).package()),
        ("mask", texture(art(3, |x, _| x as u8), Role::Mask).package()),
        ("cut-out", texture(art(3, disc), Role::Color).package()),
        ("uncompressed", uncompressed.package()),
    ]
}

fn measure_textures(path: &Path, changes: &[(&str, &str)], job: &Job) {
    let (project, mut settings) = (Project::around(&[path.into()]), Settings::default());
    for (name, value) in changes {
        settings.set(name, value).unwrap();
    }
    for row in shrink(&Request::new(vec![path.into()]), project.as_ref(), &settings, job).unwrap().textures {
        row.crops(32, job).unwrap();
    }
}

/// Each entry's heading, such as `mesh-levels 1`, and its result.
fn entries(folder: &Path) -> Vec<(String, Value)> {
    let mut entries = Vec::new();
    for file in walkdir::WalkDir::new(folder).min_depth(2) {
        let bytes = fs::read(file.unwrap().path()).unwrap();
        if let Some((heading, result)) =
            str::from_utf8(bytes.get(HASH_BYTES..).unwrap_or_default()).unwrap().split_once('\n')
        {
            entries.push((heading.into(), without_pictures(serde_json::from_str(result).unwrap())));
        }
    }
    entries
}

/// A picture's bytes differ between processors and encoders, so the mean of each quarter of it stands in.
fn without_pictures(value: Value) -> Value {
    match value {
        Value::Array(items) => items.into_iter().map(without_pictures).collect(),
        Value::String(text) if text.starts_with("iVBOR") => {
            let image =
                ImageFile::decode(&BASE64_STANDARD.decode(text).unwrap()).unwrap().image.converted(Format::RGB8);
            let mean = |bytes: &[u8]| bytes.iter().map(|&byte| f64::from(byte)).sum::<f64>() / bytes.len() as f64;
            image.bytes().chunks(image.bytes().len() / 4).map(mean).collect()
        }
        other => other,
    }
}

fn is_alike(first: &Value, second: &Value) -> bool {
    match (first, second) {
        (Value::Array(first), Value::Array(second)) => {
            first.len() == second.len() && first.iter().zip(second).all(|(first, second)| is_alike(first, second))
        }
        (Value::Object(first), Value::Object(second)) => {
            first.keys().eq(second.keys()) && first.iter().all(|(key, value)| is_alike(value, &second[key]))
        }
        _ => match first.as_f64().zip(second.as_f64()) {
            Some((first, second)) => (first - second).abs() <= TOLERANCE * first.abs().max(second.abs()),
            None => first == second,
        },
    }
}

#[test]
fn no_result_changes_under_the_same_version() {
    let mut results = BTreeMap::<String, BTreeMap<&str, Value>>::new();
    let mut run = |input, work: &dyn Fn(&Job)| {
        let cache = tempfile::tempdir().unwrap();
        work(&Job::default().with_cache(Cache::in_folder(cache.path())));
        for (heading, result) in entries(cache.path()) {
            assert!(results.entry(heading).or_default().insert(input, result).is_none(), "{input} has two of a kind");
        }
    };
    for (input, texture) in textures() {
        let project = temporary_project();
        texture.write(project.path(), "/Game/T");
        material("BLEND_Masked").hard("/Game/T").write(project.path(), "/Game/M");
        run(input, &|job| measure_textures(project.path(), &[("Quality", "Aggressive"), ("bExplain", "True")], job));
    }
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("Wall_D.png"), png(96, 96, &art(9, |_, _| 255))).unwrap();
    let by_a_third = [("Method", "Percent"), ("ReducePercent", "33"), ("MinimumSize", "4")];
    run("file", &|job| measure_textures(folder.path(), &by_a_third, job));

    let project = temporary_project();
    static_mesh(&Shape::rock(36, 150.0, 1)).write(project.path(), "/Game/SM");
    run("mesh", &|job| {
        let report = make_lods(&[project.path().into()], None, &Settings::default(), job).unwrap();
        report.meshes[0].pictures(32, job).unwrap();
    });

    let names: Vec<_> = results.keys().map(|heading| heading.split(' ').next().unwrap()).collect();
    assert_eq!(names, COMPUTATIONS);
    for (heading, results) in results {
        let file = repository().join(format!("tests/cached/{}.json", heading.replace(' ', "-")));
        let results = json!(results);
        if !file.exists() && env::var_os("COOKWEIGHT_RECORD").is_some() {
            fs::create_dir_all(file.parent().unwrap()).unwrap();
            fs::write(&file, format!("{results}\n")).unwrap();
        }
        let record =
            fs::read(&file).unwrap_or_else(|_| panic!("{heading} has no record: run with COOKWEIGHT_RECORD=1"));
        let record = serde_json::from_slice(&record).unwrap();
        assert!(is_alike(&record, &results), "{heading} gives other results now, so raise its version:\n{results}");
    }
}

#[test]
fn a_copy_at_another_path_is_answered_from_the_cache_unless_its_name_says_otherwise() {
    let (cache, folder) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let job = Job::default().with_cache(Cache::in_folder(cache.path()));
    let entries_after = |relative: &str, typed: &str| {
        let file = folder.path().join(relative);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, png(96, 96, &art(3, |_, _| 255))).unwrap();
        measure_textures(&folder.path().join(typed), &[], &job);
        entries(cache.path()).len()
    };
    let first = entries_after("Art/Walls/Brick_D.png", "Art");
    assert_eq!(entries_after("Art/Walls/Brick_D.png", "Art/Walls"), first);
    assert_eq!(entries_after("Other/Stone_D.png", "Other"), first);
    assert!(entries_after("Other/Stone_ORM.png", "Other") > first);
}
