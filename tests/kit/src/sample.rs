//! The synthetic project in `tests/sample`: a tiny game with one of each thing that Cookweight finds.

use std::fs;
use std::path::Path;

use crate::mesh::{Shape, static_mesh};
use crate::package::PackageBuilder;
use crate::texture::{Role, TextureBuilder, Value, paint};

const FILES: [(&str, &str); 4] = [
    (
        "Sample.uproject",
        "{\n  \"FileVersion\": 3,\n  \"EngineAssociation\": \"5.5\",\n  \"Description\": \"Synthetic: written by `cargo xtask sample`.\"\n}\n",
    ),
    (
        "README.md",
        "# A synthetic sample\n\n`cargo xtask sample` writes this folder. Cookweight reads its packages, but Unreal did not \
         save them and cannot open them.\n",
    ),
    (
        "Config/DefaultEngine.ini",
        "[/Script/EngineSettings.GameMapsSettings]\nGlobalDefaultGameMode=/Game/Core/BP_GameMode.BP_GameMode_C\n",
    ),
    (
        "Config/DefaultCookweight.ini",
        "[/Script/Cookweight.CookweightBudgetSettings]\nGameBudget=20MB\nMapOwnBudget=3MB\n",
    ),
];

pub fn write(project: &Path) {
    let add = |name: &str, package: PackageBuilder| package.write(project, &format!("/Game/{name}"));
    for (name, texture) in textures() {
        add(name, texture.package());
    }
    let material = |textures: &[&str]| using(PackageBuilder::new("Material").filler(4000), textures);
    add("Shared/M_Sky", material(&["Shared/T_Sky"]));
    add("Shared/M_Rock", material(&["Shared/T_Rock", "Shared/T_Rock_N"]));
    add("Harbour/M_Quay", material(&["Harbour/T_Bricks", "Harbour/T_Paint"]));
    add("Harbour/M_Water", material(&["Harbour/T_Swell_N"]));
    add("Forest/M_Ground", material(&["Forest/T_Moss", "Forest/T_Ground_ORM"]));
    add("Caves/M_Wall", material(&["Caves/T_Rock_Copy", "Shared/T_Rock_N"]));

    let mesh = |segments, radius, seed, material| using(static_mesh(&Shape::rock(segments, radius, seed)), &[material]);
    add("Shared/SM_Boulder", mesh(36, 150.0, 1, "Shared/M_Rock"));
    add("Forest/SM_Mound", mesh(28, 400.0, 2, "Forest/M_Ground"));
    add("Harbour/SM_Bollard", mesh(10, 30.0, 3, "Harbour/M_Quay"));

    let blueprint = |uses: &[&str]| using(PackageBuilder::new("Blueprint").filler(6000), uses);
    add("Core/BP_GameMode", blueprint(&["UI/T_Logo"]));
    add("Harbour/BP_Crane", blueprint(&["Harbour/SM_Bollard"]));

    let map = |uses: &[&str]| using(PackageBuilder::map().filler(20_000), uses);
    add(
        "Maps/Menu",
        map(&["Shared/M_Sky"]).soft("/Game/Maps/Harbour").soft("/Game/Maps/Forest").soft("/Game/Maps/Caves"),
    );
    add(
        "Maps/Harbour",
        map(&["Shared/M_Sky", "Shared/SM_Boulder", "Harbour/M_Water"]).editor_only_soft("/Game/Maps/LI_Quay"),
    );
    add("Maps/LI_Quay", map(&["Harbour/BP_Crane"]));
    add("Maps/Caves", map(&["Shared/SM_Boulder", "Caves/M_Wall"]));
    add("Maps/Forest", map(&["Shared/M_Sky"]));
    for (actor, mesh) in [
        ("0/1A/BOULDER1", "Shared/SM_Boulder"),
        ("3/C2/BOULDER2", "Shared/SM_Boulder"),
        ("7/9F/MOUND", "Forest/SM_Mound"),
    ] {
        add(
            &format!("__ExternalActors__/Maps/Forest/{actor}"),
            using(PackageBuilder::new("StaticMeshActor").filler(900), &[mesh]),
        );
    }

    fs::create_dir_all(project.join("Config")).expect("the folder can be made");
    for (file, text) in FILES {
        fs::write(project.join(file), text).expect("the file can be written");
    }
}

fn using(package: PackageBuilder, uses: &[&str]) -> PackageBuilder {
    uses.iter().fold(package, |package, name| package.hard(&format!("/Game/{name}")))
}

fn textures() -> Vec<(&'static str, TextureBuilder)> {
    let texture = |side: u32, role, pixel: &dyn Fn(f32, f32) -> [f32; 3]| {
        let rgba = paint(side, side, |x, y| {
            let [red, green, blue] =
                pixel(x as f32 / side as f32, y as f32 / side as f32).map(|value| (value * 255.0).round() as u8);
            [red, green, blue, 255]
        });
        TextureBuilder::new(side, side, &rgba, role)
    };
    let rock = || texture(512, Role::Color, &|u, v| mix([0.25, 0.23, 0.22], [0.62, 0.58, 0.52], clouds(u, v, 6, 1)));
    let logo =
        texture(256, Role::Color, &|u, v| if (u - 0.5).hypot(v - 0.5) < 0.4 { [0.9, 0.6, 0.2] } else { [0.1; 3] });
    vec![
        ("Shared/T_Sky", texture(1024, Role::Color, &|_, v| mix([0.2, 0.4, 0.8], [0.9, 0.85, 0.8], v))),
        ("Shared/T_Rock", rock()),
        ("Caves/T_Rock_Copy", rock()),
        ("Shared/T_Rock_N", texture(256, Role::Normal, &|u, v| normal(clouds(u, v, 16, 2), clouds(u, v, 16, 3)))),
        ("Harbour/T_Bricks", texture(1024, Role::Color, &bricks)),
        ("Harbour/T_Paint", texture(512, Role::Color, &|_, _| [0.1, 0.3, 0.5])),
        ("Harbour/T_Swell_N", texture(512, Role::Normal, &|_, v| normal(0.5, clouds(0.0, v, 4, 4)))),
        (
            "Forest/T_Moss",
            texture(512, Role::Color, &|u, v| mix([0.1, 0.22, 0.08], [0.45, 0.55, 0.2], clouds(u, v, 3, 5))),
        ),
        ("Forest/T_Ground_ORM", texture(512, Role::Mask, &|u, v| [1.0, clouds(u, v, 2, 6), 0.0])),
        ("UI/T_Logo", logo.set("LODGroup", Value::Enum("TEXTUREGROUP_UI"))),
        (
            "Old/T_Prototype",
            texture(512, Role::Color, &|u, v| [((u * 8.0) as u8 ^ (v * 8.0) as u8) as f32 % 2.0 * 0.3 + 0.3; 3]),
        ),
    ]
}

/// Thin mortar lines, which no halving keeps.
fn bricks(u: f32, v: f32) -> [f32; 3] {
    let row = (v * 16.0).floor();
    let across = u * 8.0 + row * 0.5;
    if (v * 16.0).fract() < 0.04 || across.fract() < 0.02 {
        return [0.85, 0.83, 0.78];
    }
    mix([0.4, 0.14, 0.1], [0.62, 0.3, 0.2], lattice(across as u32, row as u32, 7))
}

fn normal(x: f32, y: f32) -> [f32; 3] {
    let (x, y) = (x - 0.5, y - 0.5);
    [x, y, (1.0 - x * x - y * y).sqrt()].map(|part| part / 2.0 + 0.5)
}

fn mix(from: [f32; 3], to: [f32; 3], share: f32) -> [f32; 3] {
    [0, 1, 2].map(|channel| from[channel] + (to[channel] - from[channel]) * share)
}

/// Three octaves of value noise, between 0 and 1, with `cells` cells across in the coarsest.
fn clouds(u: f32, v: f32, cells: u32, seed: u64) -> f32 {
    let octave = |cells: u32| {
        let (x, y) = (u * cells as f32, v * cells as f32);
        let ease = |part: f32| part * part * (3.0 - 2.0 * part);
        let corner = |right, down| lattice(x as u32 + right, y as u32 + down, seed + u64::from(cells));
        let row = |down| corner(0, down) + (corner(1, down) - corner(0, down)) * ease(x.fract());
        row(0) + (row(1) - row(0)) * ease(y.fract())
    };
    (4.0 * octave(cells) + 2.0 * octave(cells * 2) + octave(cells * 4)) / 7.0
}

fn lattice(x: u32, y: u32, seed: u64) -> f32 {
    fastrand::Rng::with_seed(u64::from(x) << 40 | u64::from(y) << 20 | seed).f32()
}
