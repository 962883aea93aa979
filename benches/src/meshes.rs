//! The time that LOD chains take: beside meshoptimizer and MeshLab, on two cores, and for a huge mesh.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use cookweight_testkit::mesh::Shape;
use cookweight_testkit::read_tsv;
use meshopt::{SimplifyOptions, VertexDataAdapter};
use serde_json::json;

use crate::harness::{Target, Usage, best_in_turns, best_of, compare, cookweight, python, real_data};

/// A rock with this many segments has just over five million triangles.
const HUGE_SEGMENTS: u32 = 2238;
/// And with this many, just over two million.
const LARGE_SEGMENTS: u32 = 1416;
const BATCH_COPIES: usize = 4;

pub(crate) fn run() -> Result<()> {
    large_mesh()?;
    let files = real_meshes()?;
    speed(&files)?;
    two_cores(&files)?;
    huge_mesh()
}

pub(crate) fn real_meshes() -> Result<Vec<PathBuf>> {
    let folder = real_data("meshes")?;
    let mut files: Vec<_> =
        read_tsv(&folder.join("peer-baselines.tsv")).iter().map(|row| folder.join(&row["file"])).collect();
    files.sort();
    files.dedup();
    Ok(files)
}

fn chains(path: &Path, more: &[&dyn AsRef<OsStr>]) -> Result<Usage> {
    let usual: [&dyn AsRef<OsStr>; 5] = [&"lods", &path, &"--keep", &"50,25,10,3", &"--no-cache"];
    cookweight(&[&usual, more].concat())
}

/// Our time is the whole command's. meshoptimizer's is one call on positions that are in memory, and measures nothing.
fn large_mesh() -> Result<()> {
    let (folder, rock) = (tempfile::tempdir()?, Shape::rock(LARGE_SEGMENTS, 100.0, 1));
    let file = write_gltf(&rock, folder.path())?;
    let positions = VertexDataAdapter::new(bytemuck::cast_slice(&rock.positions), size_of::<[f32; 3]>(), 0)?;
    let target = rock.triangles() / 100 * 3;
    let (ours, plain) = best_in_turns(
        3,
        || cookweight(&[&"lods", &file, &"--keep", &"25,10,3,1", &"--no-cache", &"--threads", &"2"]),
        || Ok(meshopt::simplify(&rock.indices, &positions, target, f32::MAX, SimplifyOptions::None, None)),
    )?;
    let what = "four levels of two million triangles";
    compare(what, ours, "meshoptimizer, plain, to 1 %", plain, "s", Target::Within(2.0));
    Ok(())
}

fn write_gltf(shape: &Shape, folder: &Path) -> Result<PathBuf> {
    const FLOAT: u32 = 5126;
    const UNSIGNED_INT: u32 = 5125;
    let vertices = shape.positions.len();
    let arrays: [(&[u8], _, _, _); 4] = [
        (bytemuck::cast_slice(&shape.positions), FLOAT, "VEC3", vertices),
        (bytemuck::cast_slice(&shape.normals), FLOAT, "VEC3", vertices),
        (bytemuck::cast_slice(&shape.uvs), FLOAT, "VEC2", vertices),
        (bytemuck::cast_slice(&shape.indices), UNSIGNED_INT, "SCALAR", shape.indices.len()),
    ];
    let (mut binary, mut views, mut accessors) = (Vec::<u8>::new(), Vec::new(), Vec::new());
    for (bytes, number, kind, count) in arrays {
        accessors.push(json!({ "bufferView": views.len(), "componentType": number, "type": kind, "count": count }));
        views.push(json!({ "buffer": 0, "byteOffset": binary.len(), "byteLength": bytes.len() }));
        binary.extend(bytes);
    }
    let document = json!({
        "asset": { "version": "2.0" },
        "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0, "NORMAL": 1, "TEXCOORD_0": 2 }, "indices": 3 }] }],
        "accessors": accessors,
        "bufferViews": views,
        "buffers": [{ "uri": "rock.bin", "byteLength": binary.len() }],
    });
    fs::write(folder.join("rock.bin"), binary)?;
    fs::write(folder.join("rock.gltf"), document.to_string())?;
    Ok(folder.join("rock.gltf"))
}

/// Our time includes starting, reading the file and measuring each level. MeshLab's is its filter alone.
fn speed(files: &[PathBuf]) -> Result<()> {
    let mut totals = (0.0, 0.0);
    for file in files {
        let baseline = python("meshes_meshlab.py", &[file])?[0].as_f64().context("a time is missing")?;
        let ours = best_of(3, || chains(file, &[&"--threads", &"1"]))?;
        let what = format!("four levels of {}", file.file_name().unwrap_or_default().display());
        compare(&what, ours, "MeshLab with texture, one level", baseline, "s", Target::Within(1.0));
        totals = (totals.0 + ours, totals.1 + baseline);
    }
    compare("four levels of them all", totals.0, "MeshLab with texture, one level", totals.1, "s", Target::Within(1.0));
    Ok(())
}

fn two_cores(files: &[PathBuf]) -> Result<()> {
    let batch = tempfile::tempdir()?;
    for (index, file) in files.iter().cycle().take(files.len() * BATCH_COPIES).enumerate() {
        fs::copy(file, batch.path().join(index.to_string()).with_extension(file.extension().unwrap_or_default()))?;
    }
    let run = |threads: &str| chains(batch.path(), &[&"--threads", &threads]);
    let (two, one) = best_in_turns(2, || run("2"), || run("1"))?;
    compare("a folder of meshes on two cores", two, "one core", one, "s", Target::FasterBy(1.8));
    Ok(())
}

fn huge_mesh() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("huge.obj");
    fs::write(&file, Shape::rock(HUGE_SEGMENTS, 100.0, 1).obj())?;
    let usage = chains(&file, &[&"--out", &folder.path().join("levels")])?;
    let what = format!("five million triangles, in {:.0} s", usage.seconds);
    compare(&what, usage.peak_megabytes, "the limit", 4000.0, "MB", Target::Within(1.0));
    Ok(())
}
