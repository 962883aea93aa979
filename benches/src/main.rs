//! Prints each figure beside its baseline from the same run. Run it with `cargo xtask bench [GROUP]...`.

mod builds;
mod cache;
mod harness;
mod lods;
mod maps;
mod meshes;
mod scaling;
mod textures;

use anyhow::{Result, bail};

type Group = (&'static str, fn() -> Result<()>);

const GROUPS: [Group; 7] = [
    ("maps", maps::run),
    ("builds", builds::run),
    ("textures", textures::run),
    ("meshes", meshes::run),
    ("lods", lods::run),
    ("scaling", scaling::run),
    ("cache", cache::run),
];

fn main() -> Result<()> {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    if let Some(unknown) = wanted.iter().find(|name| GROUPS.iter().all(|(group, _)| group != name)) {
        bail!("there is no group {unknown}: choose from {}", GROUPS.map(|(name, _)| name).join(", "));
    }
    for (name, run) in GROUPS {
        if wanted.is_empty() || wanted.iter().any(|group| group == name) {
            println!("\n{name}");
            run()?;
        }
    }
    Ok(())
}
