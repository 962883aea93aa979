//! Chunks, and the bytes that a build spends twice.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::Serialize;

use super::identical::{self, Identical};
use super::place::State;
use super::{Build, PackageKind, Store};
use crate::{Job, Result};

/// How a build is divided into chunks, and what it stores needlessly.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Waste {
    /// In the order of their numbers.
    pub chunks: Vec<Chunk>,
    /// Most wasteful first.
    pub copies: Vec<Copies>,
    /// Most wasteful first.
    pub identical: Vec<Identical>,
    /// What patches have replaced, which stays on the disk.
    pub dead_bytes: u64,
}

/// The containers of one chunk number, with their patches.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Chunk {
    /// Such as `pakchunk0`.
    pub name: String,
    /// Its containers on disk.
    pub bytes: u64,
    /// How many it holds, with those that other chunks hold too.
    pub packages: usize,
    /// To packages that this chunk lacks, so it needs those chunks installed.
    pub references: Vec<ChunkReferences>,
}

/// The references that lead from one chunk into another.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ChunkReferences {
    /// The name of the chunk that they lead to.
    pub chunk: String,
    /// How many are hard, and so are loaded along with the package that refers.
    pub hard: usize,
    /// How many are soft.
    pub soft: usize,
    /// One of them, a hard one if there is any: from and to.
    pub example: [String; 2],
}

/// The packages that are stored in each of the same chunks.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Copies {
    /// The names of those chunks.
    pub chunks: Vec<String>,
    /// Most wasteful first.
    pub packages: Vec<String>,
    /// On disk, for every copy but one of each package.
    pub wasted_bytes: u64,
    /// A number that no chunk has yet. A label of higher priority with this chunk stores the packages once.
    pub suggested_chunk: u32,
}

impl Build {
    /// Reads the hashes of entries of equal size, so it may need the containers' files again.
    pub fn waste(&self, job: &Job) -> Result<Waste> {
        let layout = Layout::of(self);
        let entries = self.stores.iter().flat_map(|store| store.index.entries.iter().zip(&store.places));
        let dead_bytes =
            entries.filter(|(_, place)| place.state == State::Dead).map(|(entry, _)| entry.disk_bytes).sum();
        Ok(Waste {
            chunks: layout.chunks(),
            copies: layout.copies(),
            identical: identical::find(self, job)?,
            dead_bytes,
        })
    }
}

/// Which chunks hold which packages.
struct Layout<'a> {
    build: &'a Build,
    /// Each chunk's name and bytes, in the order of their numbers.
    chunks: Vec<(&'a str, u64)>,
    /// Pairs of package and chunk, sorted.
    holdings: Vec<(u32, u32)>,
    /// The bytes of each package's extra copies.
    wasted: Vec<u64>,
}

impl<'a> Layout<'a> {
    fn of(build: &'a Build) -> Self {
        let mut by_chunk = BTreeMap::<_, Vec<_>>::new();
        for (store, name) in build.stores.iter().filter_map(|store| Some((store, store.chunk_if_any()?))) {
            by_chunk.entry((store.chunk_number(), name)).or_default().push(store);
        }
        let wasted = vec![0; build.packages.len()];
        let mut layout = Self { build, chunks: Vec::new(), holdings: Vec::new(), wasted };
        for (chunk, ((_, name), stores)) in (0..).zip(by_chunk) {
            layout.chunks.push((name, stores.iter().map(|store| store.total_bytes).sum()));
            for (entry, place) in stores.iter().flat_map(|store| store.index.entries.iter().zip(&store.places)) {
                let Some(package) = place.package.filter(|_| matches!(place.state, State::Live | State::Copy)) else {
                    continue;
                };
                layout.holdings.push((package, chunk));
                layout.wasted[package as usize] += if place.state == State::Copy { entry.disk_bytes } else { 0 };
            }
        }
        layout.holdings.sort_unstable();
        layout.holdings.dedup();
        layout
    }

    fn chunks(&self) -> Vec<Chunk> {
        let empty =
            |&(name, bytes): &(&str, u64)| Chunk { name: name.into(), bytes, packages: 0, references: Vec::new() };
        let mut chunks: Vec<_> = self.chunks.iter().map(empty).collect();
        let name = |package: u32| self.build.packages[package as usize].name.clone();
        let mut crossings = BTreeMap::new();
        for &(from, chunk) in &self.holdings {
            chunks[chunk as usize].packages +=
                usize::from(self.build.packages[from as usize].kind != PackageKind::Shaders);
            for to in self.build.references(from as usize) {
                if self.holdings.binary_search(&(to.package, chunk)).is_ok() {
                    continue;
                }
                let first = self.holdings.get(self.holdings.partition_point(|holding| holding.0 < to.package));
                let Some(&(_, other)) = first.filter(|holding| holding.0 == to.package) else { continue };
                let (hard, soft, example) = crossings.entry((chunk, other)).or_insert((0, 0, [from, to.package]));
                if to.is_hard && *hard == 0 {
                    *example = [from, to.package];
                }
                *(if to.is_hard { hard } else { soft }) += 1;
            }
        }
        for ((chunk, other), (hard, soft, example)) in crossings {
            let other = self.chunks[other as usize].0.into();
            chunks[chunk as usize].references.push(ChunkReferences {
                chunk: other,
                hard,
                soft,
                example: example.map(name),
            });
        }
        chunks
    }

    fn copies(&self) -> Vec<Copies> {
        let wasted = |package: u32| self.wasted[package as usize];
        let mut groups = BTreeMap::<Vec<u32>, Vec<u32>>::new();
        for holders in
            self.holdings.chunk_by(|a, b| a.0 == b.0).filter(|holders| holders.len() > 1 && wasted(holders[0].0) > 0)
        {
            groups.entry(holders.iter().map(|holding| holding.1).collect()).or_default().push(holders[0].0);
        }
        let describe = |(chunks, mut packages): (Vec<u32>, Vec<u32>)| {
            packages.sort_by_key(|&package| Reverse(wasted(package)));
            Copies {
                chunks: chunks.iter().map(|&chunk| self.chunks[chunk as usize].0.into()).collect(),
                wasted_bytes: packages.iter().map(|&package| wasted(package)).sum(),
                packages: packages.iter().map(|&package| self.build.packages[package as usize].name.clone()).collect(),
                suggested_chunk: 0,
            }
        };
        let mut copies: Vec<_> = groups.into_iter().map(describe).collect();
        copies.sort_by_key(|group| Reverse(group.wasted_bytes));
        let highest = self.build.stores.iter().filter_map(Store::chunk_number).max().unwrap_or(0);
        (1..).zip(&mut copies).for_each(|(step, group)| group.suggested_chunk = highest.saturating_add(step));
        copies
    }
}
