//! Runs tests/c against the library, under AddressSanitizer.

use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::files;
use super::sources::must_fail;
use crate::{process, testing};

pub(crate) const SANITIZERS: [&str; 3] = ["-g1", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"];

pub(super) fn run(checkout: &Path, header_folder: &Path, library: &Path) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let program = folder.path().join("abi");
    let compiler = testing::sanitizing_compiler().unwrap_or("clang");
    process::run(
        Command::new(compiler)
            .args(["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wshadow"])
            // Our CI has clang, so nobody would see another compiler's warning before it failed a newcomer's run.
            .args((compiler == "clang").then_some("-Werror"))
            .args(SANITIZERS)
            .arg("-I")
            .arg(header_folder)
            .args(files::below(&checkout.join("tests/c"), &["c"])?)
            .arg(library)
            .arg("-o")
            .arg(&program),
    )?;
    let test = || {
        let mut test = Command::new(&program);
        test.arg(checkout.join("tests/sample")).arg(folder.path());
        test
    };
    process::run(&mut test())?;
    // The sanitizer must see the library's memory, and not only the program's.
    must_fail(test().arg("--use-after-free"), "heap-use-after-free")
}
