//! Links the module, tests/plugin and the fake engine into one program, and runs it on the real library.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;
use cookweight_testkit::mesh::{Shape, static_mesh};
use cookweight_testkit::package::PackageBuilder;
use cookweight_testkit::repository;
use cookweight_testkit::scene::Level;

use super::c_test::SANITIZERS;
use super::module::{Module, run_all, stand_ins};
use super::{THIRD_PARTY, files, package};
use crate::process;

/// The oldest and the newest between them take both branches of every difference.
pub(super) fn run(module: &Module, minors: &[u32], library: &Path) -> Result<()> {
    let mut ends: Vec<_> = minors.first().into_iter().chain(minors.last()).copied().collect();
    ends.dedup();
    let fixtures = module.work.join("fixtures");
    write_fixtures(&fixtures, library)?;
    for minor in ends {
        let (program, scratch) = (build(module, minor)?, tempfile::tempdir()?);
        println!("plugin: scenarios on the fake of 5.{minor}");
        process::run(Command::new(program).arg(&fixtures).arg(scratch.path()))?;
    }
    Ok(())
}

fn build(module: &Module, minor: u32) -> Result<std::path::PathBuf> {
    let fake = stand_ins().join("fake");
    let parts = [
        ("Module", module.all_sources()),
        ("Fake", files::below(&fake, &["cpp"])?),
        ("Scenarios", files::below(&repository().join("tests/plugin"), &["cpp"])?),
    ];
    let (program, mut commands) = (module.work.join(format!("scenarios{minor}")), Vec::new());
    let mut link = Command::new("clang++");
    for (name, sources) in parts {
        let (unity, object) = (module.unity(&format!("{name}.cpp"), &sources)?, module.work.join(format!("{name}.o")));
        let compiler =
            commands.push_mut(module.compiler(minor)).args(SANITIZERS).args(["-fno-sanitize=vptr,function", "-c"]);
        compiler.arg("-I").arg(&fake).arg(unity).arg("-o").arg(&object);
        link.arg(object);
    }
    run_all(commands)?;
    process::run(link.args(SANITIZERS).args(["-ldl", "-pthread", "-o"]).arg(&program))?;
    Ok(program)
}

/// The plugin as it is packaged, one with only its binaries, three with a faulty library, and
/// packages that our own reader can weigh.
fn write_fixtures(folder: &Path, library: &Path) -> Result<()> {
    package::assemble(package::Kind::Cpp, &folder.join("Plugin"), &[library.to_owned()])?;
    let place = Path::new(THIRD_PARTY).join(package::place_of(library)?);
    let (damaged, mismatched, source) =
        (folder.join("Damaged").join(&place), folder.join("Mismatched").join(&place), folder.join("other.c"));
    files::copy(library, &folder.join("Synced/Binaries/ThirdParty").join(package::place_of(library)?))?;
    files::copy_folder(&folder.join("Plugin/Resources"), &folder.join("Synced/Resources"))?;
    fs::create_dir_all(folder.join("Missing"))?;
    fs::write(&source, "unsigned cw_abi_version(void) { return 999; }")?;
    files::copy(&source, &damaged)?;
    files::copy(&source, &mismatched)?;
    process::run(Command::new("clang").args(["-shared", "-fPIC", "-o"]).arg(mismatched).arg(source))?;

    let project = folder.join("Maps");
    PackageBuilder::map().hard("/Game/Shared").hard("/Game/Crate").write(&project, "/Game/Harbour");
    PackageBuilder::map().hard("/Game/Shared").write(&project, "/Game/Menu");
    PackageBuilder::new("DataTable").filler(20_000).write(&project, "/Game/Shared");
    PackageBuilder::new("Material").hard("/Game/Deep").write(&project, "/Game/Crate");
    PackageBuilder::new("DataTable").filler(50_000).write(&project, "/Game/Deep");
    static_mesh(&Shape::rock(32, 100.0, 1)).write(&folder.join("Meshes"), "/Game/SM_Boulder");

    let levels = folder.join("Levels");
    let quarry = Level::map().mesh("/Game/Pebble").mesh("/Game/Pebble").level("LevelInstance", "/Game/Shed");
    quarry.package().write(&levels, "/Game/Quarry");
    Level::map().mesh("/Game/Pebble").package().write(&levels, "/Game/Shed");
    static_mesh(&Shape::rock(8, 50.0, 1)).write(&levels, "/Game/Pebble");
    Ok(())
}
