//! The quality of LODs beside meshoptimizer's, on the meshes that we tuned on and on meshes that we did not.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use cookweight_core::geometry::Mesh;
use glam::{Mat4, Vec3};
use meshopt::SimplifyOptions;
use serde_json::Value;

use crate::harness::{BEFORE_VARIABLE, Target, compare, our_binary, python, real_data, scratch_folder};

const PERCENTS: [usize; 4] = [50, 25, 10, 3];
const LEAST_TRIANGLES: u64 = 1500;
/// What the peer weighs normals by, against 1 for UVs. The first is usual. The second was its best on the tuning meshes.
const PEER_NORMAL_WEIGHTS: [f32; 2] = [0.5, 0.1];
const CACHED_VERTICES: u32 = 16;

pub(crate) fn run() -> Result<()> {
    let mut projects = folders_in(&real_data("projects")?)?;
    match std::env::var_os("COOKWEIGHT_FIELD_DATA") {
        Some(field) => projects.extend(folders_in(Path::new(&field))?),
        None => println!("  COOKWEIGHT_FIELD_DATA is not set, so the held-out meshes lack the field games'."),
    }
    let mut names = BTreeSet::new();
    let mut held_out = Vec::new();
    for project in projects {
        // Many projects have the same starter content.
        held_out.extend(
            large_meshes(&project)?.into_iter().filter(|file| names.insert(file.file_stem().map(OsStr::to_owned))),
        );
    }
    judge("held out", &held_out)?;
    judge("tuned on", &crate::meshes::real_meshes()?)
}

fn folders_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut folders = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    folders.retain(|path| path.is_dir());
    folders.sort();
    Ok(folders)
}

/// The rows that `lods` gives. Real projects have files that cannot be read, so its status is not asked.
fn rows(binary: &Path, path: &Path, options: &[&dyn AsRef<OsStr>]) -> Result<Vec<Value>> {
    let mut command = Command::new(binary);
    command.args(["lods", "--json", "--no-cache"]).arg(path).args(options.iter().map(|option| option.as_ref()));
    let answer: Value = serde_json::from_slice(&command.output()?.stdout).unwrap_or_default();
    Ok(answer["meshes"].as_array().cloned().unwrap_or_default())
}

fn large_meshes(project: &Path) -> Result<Vec<PathBuf>> {
    let rows = rows(&our_binary()?, project, &[&"--chain", &"none"])?;
    let is_large = |row: &&Value| row["triangles"].as_u64() >= Some(LEAST_TRIANGLES) && row["basis"] != "tags";
    Ok(rows.iter().filter(is_large).filter_map(|row| row["file"].as_str().map(PathBuf::from)).collect())
}

/// The files of the levels that `binary` makes.
fn levels(binary: &Path, file: &Path, keep: &str, out: &Path) -> Result<Vec<PathBuf>> {
    let mut options: Vec<&dyn AsRef<OsStr>> = vec![&"--keep", &keep, &"--out", &out];
    options.extend::<[&dyn AsRef<OsStr>; 3]>([&"--replace-lods", &"--nanite=off", &"--lod-group=none"]);
    // Earlier binaries reduce any mesh, and lack the flag.
    if binary == our_binary()? {
        options.push(&"--reduce-any-mesh");
    }
    let rows = rows(binary, file, &options)?;
    let lods = rows.iter().filter_map(|row| row["lods"].as_array()).flatten();
    Ok(lods.filter_map(|lod| lod["file"].as_str().map(PathBuf::from)).collect())
}

fn judge(what: &str, files: &[PathBuf]) -> Result<()> {
    let (scratch, judged) = (scratch_folder()?, scratch_folder()?);
    let keep = PERCENTS.map(|percent| percent.to_string()).join(",");
    let (mut transforms, mut transforms_before) = (Vec::new(), Vec::new());
    for file in files {
        let name = file.file_stem().unwrap_or_default().to_string_lossy();
        // A level that lacks a ten-thousandth of the triangles is how a package's geometry gets out. Both start from it.
        let Some(source) = levels(&our_binary()?, file, "99.99", scratch.path())?.pop() else {
            println!("  {name} is left out: Cookweight leaves it alone.");
            continue;
        };
        let source =
            fs::rename(source, scratch.path().join("source.glb")).map(|()| scratch.path().join("source.glb"))?;
        let original = read_glb(&source)?;
        let ours = levels(&our_binary()?, &source, &keep, &scratch.path().join("ours"))?;
        ensure!(ours.len() == PERCENTS.len(), "{name} has only {} levels", ours.len());
        let folder = judged.path().join(&*name);
        fs::create_dir(&folder)?;
        write_arrays(&original, &folder.join("original"))?;
        for (percent, level) in PERCENTS.iter().zip(ours) {
            let (level, target) = (read_glb(&level)?, original.triangles.len() * percent / 100);
            ensure!(level.triangles.len() <= target, "{name} is over its target at {percent} %");
            transforms.push(transforms_per_triangle(&level));
            write_arrays(&level, &folder.join(format!("ours-{percent}")))?;
            for (number, weight) in PEER_NORMAL_WEIGHTS.into_iter().enumerate() {
                write_arrays(&peer_level(&original, target, weight), &folder.join(format!("peer{number}-{percent}")))?;
            }
        }
        if let Some(before) = std::env::var_os(BEFORE_VARIABLE) {
            for level in levels(Path::new(&before), &source, &keep, &scratch.path().join("before"))? {
                transforms_before.push(transforms_per_triangle(&read_glb(&level)?));
            }
        }
    }
    print_figures(what, &python("meshes_quality.py", &[&judged.path(), &real_data("../judges")?])?)?;
    if !transforms_before.is_empty() {
        let mean = |values: &[f64]| values.iter().sum::<f64>() / values.len() as f64;
        let (ours, before) = (mean(&transforms), mean(&transforms_before));
        compare("vertices transformed for each triangle", ours, "before", before, "", Target::Within(1.0));
    }
    Ok(())
}

fn print_figures(what: &str, judged: &Value) -> Result<()> {
    println!("  {} levels of meshes that were {what}", judged["levels"]);
    for (what, measure, unit, most) in [
        ("Hausdorff distance, of the diagonal", "hausdorff", "%", 0.55),
        ("mean distance, of the diagonal", "mean_distance", "%", 1.0),
        ("mean angle between normals", "normal_angle", "deg", 1.0),
        ("surface whose UVs are off", "uv_off_share", "%", 1.0),
    ] {
        for (number, weight) in PEER_NORMAL_WEIGHTS.into_iter().enumerate() {
            let against = &judged[measure][number];
            let figure = |name: &str| against[name].as_f64().context("a figure is missing");
            let peer = format!("meshoptimizer, normals at {weight}");
            compare(what, figure("ours")?, &peer, figure("peer")?, unit, Target::Within(most));
            let (lost, worst) = (figure("lost")?, figure("worst")?);
            println!("    worse on {lost} levels, and at most {worst:.2} times, on {}", against["worst_level"]);
        }
    }
    Ok(())
}

/// Its best mode: free to cross seams, weighing normals and UVs, and moving vertices. Each level starts from the original.
fn peer_level(original: &Mesh, target: usize, normal_weight: f32) -> Mesh {
    let weights = [normal_weight, normal_weight, normal_weight, 1.0, 1.0];
    let mut level = original.clone();
    let mut attributes = attributes(original);
    let indices = meshopt::simplify_with_update(
        level.triangles.as_flattened_mut(),
        &mut level.positions,
        attributes.as_flattened_mut(),
        &weights,
        size_of_val(&weights),
        None,
        target * 3,
        f32::MAX,
        SimplifyOptions::Permissive,
        None,
    );
    level.triangles.truncate(indices / 3);
    level.normals = Some(attributes.iter().map(|&[x, y, z, ..]| [x, y, z]).collect());
    level.uvs = vec![attributes.iter().map(|&[.., u, v]| [u, v]).collect()];
    level
}

/// Each vertex's normal and first UV.
fn attributes(mesh: &Mesh) -> Vec<[f32; 5]> {
    mesh.normals.iter().flatten().zip(&mesh.uvs[0]).map(|(&[x, y, z], &[u, v])| [x, y, z, u, v]).collect()
}

fn transforms_per_triangle(mesh: &Mesh) -> f64 {
    meshopt::analyze_vertex_cache(mesh.triangles.as_flattened(), mesh.positions.len(), CACHED_VERTICES, 0, 0)
        .acmr
        .into()
}

/// As the judge reads them.
fn write_arrays(mesh: &Mesh, stem: &Path) -> Result<()> {
    fs::write(stem.with_extension("positions"), bytemuck::cast_slice(&mesh.positions))?;
    fs::write(stem.with_extension("attributes"), bytemuck::cast_slice(&attributes(mesh)))?;
    Ok(fs::write(stem.with_extension("triangles"), bytemuck::cast_slice(&mesh.triangles))?)
}

/// A written level's scene as one mesh, read by another reader than ours. Missing normals and UVs are zero.
fn read_glb(path: &Path) -> Result<Mesh> {
    let file = gltf::Gltf::open(path)?;
    let (mut mesh, mut normals, mut uvs) = (Mesh::default(), Vec::new(), Vec::new());
    let scene = file.default_scene().context("a level has no scene")?;
    let mut pending: Vec<_> = scene.nodes().map(|node| (node, Mat4::IDENTITY)).collect();
    while let Some((node, parent)) = pending.pop() {
        let transform = parent * Mat4::from_cols_array_2d(&node.transform().matrix());
        pending.extend(node.children().map(|child| (child, transform)));
        let for_normals = transform.inverse().transpose();
        for primitive in node.mesh().iter().flat_map(gltf::Mesh::primitives) {
            let (reader, first) = (primitive.reader(|_| file.blob.as_deref()), mesh.positions.len() as u32);
            let indices: Vec<u32> = reader.read_indices().context("a level has no indices")?.into_u32().collect();
            mesh.triangles.extend(indices.as_chunks().0.iter().map(|triangle| triangle.map(|index| index + first)));
            let positions = reader.read_positions().into_iter().flatten();
            mesh.positions.extend(positions.map(|position| transform.transform_point3(position.into()).to_array()));
            let turned = |normal| for_normals.transform_vector3(Vec3::from(normal)).normalize_or_zero().to_array();
            normals.extend(reader.read_normals().into_iter().flatten().map(turned));
            uvs.extend(reader.read_tex_coords(0).into_iter().flat_map(|uvs| uvs.into_f32()));
            normals.resize(mesh.positions.len(), [0.0; 3]);
            uvs.resize(mesh.positions.len(), [0.0; 2]);
        }
    }
    Ok(Mesh { normals: Some(normals), uvs: vec![uvs], ..mesh })
}
