//! The C header, which is generated and committed.

use std::fs;
use std::path::PathBuf;

use anyhow::{Result, anyhow, ensure};
use cookweight_testkit::repository;

pub(super) fn folder() -> PathBuf {
    repository().join(super::THIRD_PARTY).join("include")
}

fn file() -> PathBuf {
    folder().join("cookweight_ffi.h")
}

fn generate() -> Result<String> {
    let config = cbindgen::Config::from_file(repository().join("cbindgen.toml")).map_err(|error| anyhow!(error))?;
    let source = repository().join("rust/ffi/src/lib.rs");
    let mut text = Vec::new();
    cbindgen::Builder::new().with_config(config).with_src(source).generate()?.write(&mut text);
    Ok(String::from_utf8(text)?)
}

pub(super) fn write() -> Result<()> {
    fs::create_dir_all(folder())?;
    Ok(fs::write(file(), generate()?)?)
}

pub(super) fn check() -> Result<()> {
    compare(&fs::read_to_string(file())?)
}

fn compare(committed: &str) -> Result<()> {
    ensure!(generate()?.lines().eq(committed.lines()), "{} is stale. Run `cargo xtask header`.", file().display());
    Ok(())
}

#[test]
fn a_stale_header_is_noticed() {
    let fresh = generate().unwrap();
    assert!(compare(&fresh).is_ok());
    assert!(compare(&fresh.replace("uint32_t threads", "uint64_t threads")).is_err());
}
