//! Ten times the input must cost no more than twelve times the time and the memory, for every command.

use std::ffi::OsStr;
use std::fs;
use std::path::Path;

use anyhow::Result;
use cookweight_testkit::containers::ContainerBuilder;
use cookweight_testkit::mesh::{Shape, static_mesh};
use cookweight_testkit::package::PackageBuilder;
use cookweight_testkit::texture::{Role, TextureBuilder, waves};

use crate::harness::{Target, Usage, compare, cookweight, scratch_folder};

/// Each level has a map, its assets, a texture and a mesh.
const LEVELS: usize = 100;
const ASSETS_PER_LEVEL: usize = 100;

/// `@` stands for the folder that holds the inputs of one size.
const COMMANDS: [&str; 11] = [
    "audit @/Game --html @/report.html",
    "maps @/Game",
    "maps @/Game --build @/New",
    "why @/Game Level0 /Game/Level0/Asset99",
    "inspect @/Game --json",
    "list @/New --json",
    "diff @/Old @/New",
    "textures @/Game",
    "lods @/Game",
    "init @/Game --force",
    "check @/Game",
];

pub(crate) fn run() -> Result<()> {
    let (small, large) = (scratch_folder()?, scratch_folder()?);
    write_inputs(small.path(), LEVELS)?;
    write_inputs(large.path(), 10 * LEVELS)?;
    for command in COMMANDS {
        let (small, large) = (measure(command, small.path())?, measure(command, large.path())?);
        let name = command.split(' ').filter(|word| !word.contains(['@', '0'])).collect::<Vec<_>>().join(" ");
        compare(
            &format!("{name}, 100,000 packages"),
            large.seconds,
            "10,000",
            small.seconds,
            "s",
            Target::Within(12.0),
        );
        compare("  its peak memory", large.peak_megabytes, "10,000", small.peak_megabytes, "MB", Target::Within(12.0));
    }
    Ok(())
}

fn measure(command: &str, folder: &Path) -> Result<Usage> {
    let words: Vec<_> =
        command.split(' ').chain(["--no-cache"]).map(|word| word.replace('@', &folder.to_string_lossy())).collect();
    let arguments: Vec<_> = words.iter().map(|word| word as &dyn AsRef<OsStr>).collect();
    (1..3).try_fold(cookweight(&arguments)?, |best, _| {
        let usage = cookweight(&arguments)?;
        Ok(if usage.seconds < best.seconds { usage } else { best })
    })
}

/// A project, and two builds of it in which one asset of each level differs.
fn write_inputs(folder: &Path, levels: usize) -> Result<()> {
    let project = folder.join("Game");
    let mut builds = [("Old", 100), ("New", 200)].map(|(name, bulk)| (name, bulk, ContainerBuilder::default()));
    for level in 0..levels {
        let name = |asset: &str| format!("/Game/Level{level}/{asset}");
        let asset = |index: usize| name(&format!("Asset{index}"));
        // Every map uses the first level's assets and half of its neighbour's, so there is sharing near and far.
        let neighbour = format!("/Game/Level{}/Asset{}", (level + 1) % levels, ASSETS_PER_LEVEL / 2);
        let uses = vec![asset(0), name("Texture"), name("Mesh"), neighbour, "/Game/Level0/Asset0".into()];
        let pixels = waves(64, 64, 200.0 + level as f32);
        let mut packages = vec![
            (name(&format!("Level{level}")), "umap", PackageBuilder::map(), uses),
            (name("Texture"), "uasset", TextureBuilder::new(64, 64, &pixels, Role::Color).package(), Vec::new()),
            (name("Mesh"), "uasset", static_mesh(&Shape::rock(20, 100.0, level as u64)), Vec::new()),
        ];
        for index in 0..ASSETS_PER_LEVEL {
            let uses = (index + 1..ASSETS_PER_LEVEL).take(4).map(asset).collect();
            packages.push((asset(index), "uasset", PackageBuilder::new("DataTable"), uses));
        }
        for (name, extension, package, uses) in packages {
            let uses: Vec<_> = uses.iter().map(String::as_str).collect();
            uses.iter().fold(package, |package, used| package.hard(used)).write(&project, &name);
            for (_, bulk, container) in &mut builds {
                let bulk = vec![1; if name.ends_with("Texture") { *bulk } else { 0 }];
                *container = std::mem::take(container).package(&format!("{name}.{extension}"), &uses, &bulk);
            }
        }
    }
    fs::write(project.join("Game.uproject"), "{}")?;
    for (name, _, container) in builds {
        fs::create_dir(folder.join(name))?;
        container.write(&folder.join(name).join("Game-Windows.utoc"));
    }
    Ok(())
}
