//! A run's journal and plan, from reading them to resuming and reverting the run.

#![no_main]

use std::fs;
use std::path::Path;

use cookweight_core::Job;
use cookweight_core::apply::{self, Answer, Editor, EditorMesh, MeshChange};
use cookweight_core::geometry::Mesh;
use cookweight_core::meshes::MeshOptions;
use cookweight_core::pixels::Image;
use cookweight_fuzz::{PLANNED_FILE, split};
use cookweight_testkit::mesh::Shape;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let project = tempfile::tempdir().unwrap();
    let [journal, plan] = split(input);
    let files = [
        ("Saved/Cookweight/Runs/0001/Journal.jsonl", journal),
        ("Saved/Cookweight/Runs/0001/Plan.json", plan),
        ("Content/A.uasset", PLANNED_FILE),
    ];
    for (name, bytes) in files {
        let file = project.path().join(name);
        fs::create_dir_all(file.parent().unwrap()).and_then(|()| fs::write(&file, bytes)).unwrap();
    }
    for action in ["Resume", "Revert"] {
        let project = project.path().to_str().unwrap();
        let options = [("Project", project), ("Action", action), ("Apply", "True"), ("NoCache", "True")];
        apply::run(&options.map(|(name, value)| (name.into(), value.into())), None, Some(&ReadOnly), Job::default());
    }
});

/// Any asset is a small texture or a small rock, and none can be written.
struct ReadOnly;

fn refusal<T>() -> Answer<T> {
    Err("it is read-only".into())
}

impl Editor for ReadOnly {
    fn find_assets(&self, _: &str, _: bool) -> Answer<Vec<(String, String)>> {
        refusal()
    }

    fn find_references(&self, _: &str) -> Answer<Vec<String>> {
        refusal()
    }

    fn has_unsaved_edits(&self, _: &str) -> bool {
        false
    }

    fn read_texture(&self, _: &str, _: Vec<&'static str>) -> Answer<Vec<(String, String)>> {
        Ok([("SizeX", "8"), ("SizeY", "8"), ("Format", "TSF_G8")].map(|(name, text)| (name.into(), text.into())).into())
    }

    fn read_pixels(&self, _: &str) -> Answer<Vec<u8>> {
        Ok((0..64).collect())
    }

    fn write_texture(&self, _: &str, _: Vec<(&'static str, String)>, _: Option<Image<'static>>) -> Answer<()> {
        refusal()
    }

    fn read_mesh(&self, _: &str) -> Answer<EditorMesh> {
        let Shape { positions, indices, .. } = Shape::rock(4, 1.0, 0);
        let triangles = indices.as_chunks().0.to_vec();
        let geometry = Mesh { positions, materials: vec![0; triangles.len()], triangles, ..Mesh::default() };
        Ok(EditorMesh { geometry, options: MeshOptions::default(), build_scale: [1.0; 3], lods: Vec::new() })
    }

    fn write_mesh(&self, _: &str, _: MeshChange) -> Answer<()> {
        refusal()
    }

    fn check_out(&self, _: &str, _: &Path) -> Answer<()> {
        Ok(())
    }

    fn save(&self, _: &str) -> Answer<()> {
        refusal()
    }

    fn close_file(&self, _: &str) {}

    fn reload(&self, _: &str, _: &Path) -> Answer<()> {
        Ok(())
    }

    fn unload(&self) {}
}
