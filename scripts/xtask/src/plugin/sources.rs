//! Checks of the C++ that run nothing. Each also proves, on a planted fault, that it can fail.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};
use cookweight_testkit::repository;

use super::module::{ENGINE_MINORS, Module, header_tool, run_all, stand_ins};
use super::{files, header};
use crate::testing;

const NEWEST: u32 = ENGINE_MINORS[ENGINE_MINORS.len() - 1];

/// Code that the compiler must refuse, and a word of its complaint.
const FAULTS: [(&str, &str); 4] = [
    ("int F(int A) { { int A = 1; return A; } }", "shadow"),
    ("void F() { throw 1; }", "exceptions"),
    ("struct A { virtual ~A(); }; struct B : A {}; B* F(A* P) { return dynamic_cast<B*>(P); }", "rtti"),
    ("#include \"Engine/StaticMesh.h\"\nbool F(UStaticMesh& M) { return M.NaniteSettings.bEnabled; }", "deprecated"),
];

pub(super) fn compile(module: &Module, minors: &[u32]) -> Result<()> {
    for file in module.sources.iter().chain(&module.headers) {
        let unlisted = unlisted_modules(module, &fs::read_to_string(file)?);
        ensure!(
            unlisted.is_empty(),
            "{} includes headers of {unlisted:?}, which Build.cs does not list",
            file.display()
        );
    }

    let unity = module.unity("Unity.cpp", &module.all_sources())?;
    let shared = stand_ins().join("include/Core/CoreMinimal.h");
    let precompiled = |minor| module.work.join(format!("CoreMinimal{minor}.pch"));
    let (mut first, mut then) = (Vec::new(), Vec::new());
    for &minor in minors {
        first.push_mut(module.compiler(minor)).arg("-fsyntax-only").arg(&unity);
        let header = module.unity("Shared.h", std::slice::from_ref(&shared))?;
        first.push_mut(module.compiler(minor)).args(["-x", "c++-header"]).arg(header).arg("-o").arg(precompiled(minor));
        for source in &module.sources {
            then.push_mut(module.compiler(minor))
                .args(["-fsyntax-only", "-include-pch"])
                .arg(precompiled(minor))
                .arg(source);
        }
    }
    run_all(first)?;
    run_all(then)?;
    plant_faults(module)
}

/// A header that only a dependency's dependency has would compile, and then fail to link.
fn unlisted_modules<'a>(module: &'a Module, source: &str) -> Vec<&'a str> {
    let includes = source.lines().filter_map(|line| line.strip_prefix("#include \"")?.strip_suffix('"'));
    includes
        .filter_map(|include| module.owner_of(include))
        .filter(|name| !module.dependencies.contains(*name))
        .collect()
}

fn plant_faults(module: &Module) -> Result<()> {
    for (code, complaint) in FAULTS {
        must_fail(module.compiler(NEWEST).arg("-fsyntax-only").arg(plant(module, "Fault.cpp", code)?), complaint)?;
    }
    let library = fs::read_to_string(repository().join("Source/Cookweight/Public/CookweightLibrary.h"))?;
    let faulty = plant(module, "fault/CookweightLibrary.h", &library.replace(", Category = \"Cookweight\"", ""))?;
    must_fail(&mut header_tool(&module.work.join("fault"), &[faulty]), "Category")?;

    let mut lacking = module.clone();
    lacking.dependencies.remove("ImageCore");
    ensure!(
        unlisted_modules(&lacking, "#include \"ImageCore.h\"") == ["ImageCore"],
        "an unlisted module went unnoticed"
    );
    Ok(())
}

pub(super) fn lint(module: &Module) -> Result<()> {
    let tests = files::below(&repository().join("tests/plugin"), &["h", "cpp"])?;
    let c_test = files::below(&repository().join("tests/c"), &["h", "c"])?;
    let tidy = |sources: &[PathBuf]| {
        let mut tidy = linter("clang-tidy");
        tidy.arg("--quiet")
            .arg(format!("--config-file={}", repository().join(".clang-tidy").display()))
            .args(sources)
            .arg("--");
        tidy
    };
    let mut commands = Vec::new();
    let format = commands.push_mut(linter("clang-format")).args(["--dry-run", "--Werror"]);
    format.args(&module.sources).args(&module.headers).args(&tests).args(&c_test);
    commands.push_mut(tidy(&[module.unity("Lint.cpp", &module.sources)?])).args(module.flags(NEWEST));
    commands.push_mut(tidy(&files::below(&repository().join("tests/c"), &["c"])?)).arg("-I").arg(header::folder());
    run_all(commands)?;
    must_fail(&mut tidy(&[plant(module, "Fault.cpp", "float F(int A) { return 1.0f + A / 2; }")?]), "integer-division")
}

fn linter(name: &str) -> Command {
    Command::new(testing::linter(name).unwrap_or_else(|| name.to_owned()))
}

fn plant(module: &Module, name: &str, code: &str) -> Result<PathBuf> {
    let file = module.work.join(name);
    file.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(&file, code)?;
    Ok(file)
}

pub(super) fn must_fail(command: &mut Command, complaint: &str) -> Result<()> {
    let output = command.output()?;
    let said = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    ensure!(
        !output.status.success() && said.contains(complaint),
        "a planted fault ({complaint}) went unnoticed:\n{said}"
    );
    Ok(())
}
