//! Paths as Windows users have them. `scripts/check-windows.sh` runs these under Wine.

use std::fs;
use std::path::{Path, PathBuf};

use cookweight_testkit::mesh::Shape;
use cookweight_testkit::package::PackageBuilder;
use cookweight_testkit::texture::{png, waves};

use crate::run::json;

/// Spaces, three scripts, and more than the 260 characters that old Windows programs allow.
fn awkward_project(parent: &Path) -> PathBuf {
    let project =
        (0..6).fold(parent.to_owned(), |path, _| path.join("My Game Моя игра 私のゲーム with a long folder name"));
    PackageBuilder::map().hard("/game/地図/КАМЕНЬ").write(&project, "/Game/地図/Гавань");
    PackageBuilder::new("DataTable").write(&project, "/Game/地図/Камень");
    fs::write(project.join("Моя игра.uproject"), "{}").unwrap();
    assert!(project.to_str().unwrap().chars().count() > 260);
    project
}

#[test]
fn a_project_is_weighed_however_its_path_is_spelled() {
    let folder = tempfile::tempdir().unwrap();
    let project = awkward_project(folder.path());
    let text = project.to_str().unwrap();
    let mut spellings =
        vec![text.to_owned(), format!("{text}/"), format!("{text}/Content/.."), format!("{text}/Моя игра.uproject")];
    if cfg!(windows) {
        assert_eq!(text.get(1..3), Some(":\\"));
        spellings.extend([text.replace('\\', "/"), format!("{text}\\"), text.to_lowercase(), format!("\\\\?\\{text}")]);
    }
    for spelling in spellings {
        let chain = json(&[&"why", &spelling, &"Гавань", &"Content\\地図\\Камень.uasset"]);
        assert_eq!(chain["chain"], serde_json::json!(["/Game/地図/Гавань", "/Game/地図/Камень"]), "{spelling}");
    }
    assert_eq!(json(&[&"inspect", &project.join("Content").join("地図")])["packages"][0]["name"], "/Game/地図/Гавань");
}

#[test]
fn outputs_are_written_under_such_paths() {
    let folder = tempfile::tempdir().unwrap();
    let project = awkward_project(folder.path());
    let (art, out) = (project.join("Raw art"), project.join("Меньше"));
    fs::create_dir_all(art.join("空")).unwrap();
    fs::write(art.join("空/небо.png"), png(64, 64, &waves(64, 64, 512.0))).unwrap();
    fs::write(art.join("空/岩.obj"), Shape::rock(24, 100.0, 1).obj()).unwrap();

    json(&[&"textures", &art, &"--quality", &"aggressive", &"--out", &out]);
    assert!(out.join("空/небо.png").is_file());
    let level = &json(&[&"lods", &art, &"--keep", &"50", &"--out", &out])["meshes"][0]["lods"][0];
    assert!(Path::new(level["file"].as_str().unwrap()).is_file());
    json(&[&"audit", &project, &"--html", &out.join("отчёт.html")]);
    assert!(fs::read_to_string(out.join("отчёт.html")).unwrap().contains("Гавань"));
}
