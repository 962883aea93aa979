//! Weighing maps: on real packages, and on a generated graph.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::Result;
use cookweight_core::graph::{Graph, Node, Reach};
use rayon::prelude::*;
use walkdir::WalkDir;

use crate::harness::{Target, best_in_turns, best_of, compare, cookweight, on_threads, real_data, scratch_folder};

const REAL_PACKAGES: usize = 100_000;
const NODES: u32 = 1_000_000;
const EDGES: usize = 8_000_000;
const MAPS: u32 = 1000;

pub(crate) fn run() -> Result<()> {
    real_packages()?;
    generated_graph()
}

fn real_packages() -> Result<()> {
    let folder = scratch_folder()?;
    let project = folder.path().join("Project");
    link_copies(&project, &folder.path().join("Originals"), REAL_PACKAGES)?;
    for threads in [1, rayon::current_num_threads()] {
        let mut peak_megabytes = 0.0;
        let maps = || {
            let usage = cookweight(&[&"maps", &project, &"--no-cache", &"--threads", &threads.to_string()])?;
            peak_megabytes = usage.peak_megabytes;
            Ok(())
        };
        let (seconds, baseline) = best_in_turns(9, maps, || on_threads(threads, || read_starts(&project)))?;
        let what = format!("maps, 100,000 packages, {threads} thread(s)");
        compare(&what, seconds, "reading 16 KiB of each, likewise", baseline, "s", Target::Within(2.0));
        compare("  its peak memory", peak_megabytes, "limit", 400.0, "MB", Target::Within(1.0));
    }
    Ok(())
}

/// Fills a project with `count` hard links to the real packages. The first copy keeps its names, and the others lie
/// in folders of their own and refer into the first.
fn link_copies(project: &Path, store: &Path, count: usize) -> Result<()> {
    let mut originals = Vec::new();
    for file in package_files(&real_data("projects")?) {
        let parts: Vec<_> = file.iter().collect();
        let Some(content) = parts.iter().rposition(|&part| part == "Content") else { continue };
        let mount = if parts[..content].contains(&"Plugins".as_ref()) {
            Path::new("Plugins").join(parts[content - 1])
        } else {
            PathBuf::new()
        };
        // A link cannot cross from the data's disk to this one.
        let stored = store.join(originals.len().to_string());
        fs::create_dir_all(store)?;
        fs::write(&stored, fs::read(&file)?)?;
        originals.push((stored, mount, parts[content + 1..].iter().collect::<PathBuf>()));
    }
    let copies = (0..).flat_map(|copy| originals.iter().map(move |original| (copy, original)));
    let mut linked = 0;
    for (copy, (stored, mount, relative)) in copies {
        let root = project.join(mount);
        let mut parts: Vec<_> = relative.iter().collect();
        let copy_folder = format!("Copy{copy}");
        if copy > 0 {
            // An external actor finds its map by the path after this first folder.
            parts.insert(usize::from(relative.to_string_lossy().starts_with("__External")), copy_folder.as_ref());
        }
        let link = root.join("Content").join(parts.iter().collect::<PathBuf>());
        fs::create_dir_all(link.parent().unwrap_or(&root))?;
        if let Some(plugin) = mount.file_name().filter(|_| copy == 0) {
            fs::write(root.join(plugin).with_extension("uplugin"), "{}")?;
        }
        linked += usize::from(!link.exists() && fs::hard_link(stored, link).map(|()| true)?);
        if linked == count {
            break;
        }
    }
    Ok(fs::write(project.join("Copies.uproject"), "{}")?)
}

fn package_files(folder: &Path) -> Vec<PathBuf> {
    let is_package =
        |path: &PathBuf| path.extension().is_some_and(|extension| extension == "uasset" || extension == "umap");
    WalkDir::new(folder).into_iter().flatten().map(walkdir::DirEntry::into_path).filter(is_package).collect()
}

fn read_starts(project: &Path) -> Result<usize> {
    let read_start = |file: &PathBuf| Ok(File::open(file)?.read(&mut [0; 16 << 10])?);
    package_files(project).par_iter().map(read_start).sum()
}

fn generated_graph() -> Result<()> {
    let mut random = fastrand::Rng::with_seed(1);
    // Most references lead to something nearby, and some to anything later; one in a thousand goes back, for cycles.
    let mut edge = |index: usize| {
        let from = (index % NODES as usize) as Node;
        let to = match random.u32(..1000) {
            _ if from < MAPS => random.u32(MAPS..NODES / 2),
            0 => from.saturating_sub(random.u32(..100)),
            1..200 => random.u32(from..NODES),
            _ => (from + random.u32(1..2000)).min(NODES - 1),
        };
        (from, to, ())
    };
    let edges: Vec<_> = (0..EDGES).map(&mut edge).collect();
    let graph = Graph::new(NODES as usize, edges.iter().copied());
    drop(edges);
    let maps: Vec<Node> = (0..MAPS).collect();

    let walks = best_of(3, || Ok(maps.chunks(64).map(|group| plain_walk(&graph, group)).sum::<usize>()))?;
    let seconds = best_of(3, || Ok(Reach::of(&graph, &maps).shares(|node| Some(node.into()))))?;
    compare(
        "1M packages, 8M references, 1,000 maps",
        seconds,
        "one plain walk per 64 maps",
        walks,
        "s",
        Target::Within(5.0),
    );
    if let Some(megabytes) = peak_megabytes() {
        compare("  peak memory of this process", megabytes, "limit", 2000.0, "MB", Target::Within(1.0));
    }
    Ok(())
}

fn plain_walk(graph: &Graph, roots: &[Node]) -> usize {
    let mut is_seen = vec![false; graph.node_count()];
    let (mut queue, mut next) = (roots.to_vec(), 0);
    while let Some(&node) = queue.get(next) {
        next += 1;
        queue.extend(graph.targets(node).iter().filter(|&&to| !std::mem::replace(&mut is_seen[to as usize], true)));
    }
    queue.len()
}

/// Only Linux tells it so.
fn peak_megabytes() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes: f64 = status.split("VmHWM:").nth(1)?.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}
