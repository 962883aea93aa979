//! The real projects, builds and art that some tests run on. They are not ours to commit.

use std::collections::HashMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("the kit is two folders down")
}

/// Where the real data would be: `COOKWEIGHT_TEST_DATA`, else `../shared/data`.
pub fn shared_data_folder() -> PathBuf {
    env::var_os("COOKWEIGHT_TEST_DATA").map_or_else(|| repository().with_file_name("shared/data"), PathBuf::from)
}

/// A path in the real data. If that is absent it says so and gives `None`, or in CI fails.
pub fn shared_data(relative: &str) -> Option<PathBuf> {
    let root = shared_data_folder();
    if root.is_dir() {
        return Some(root.join(relative));
    }
    assert!(env::var_os("CI").is_none(), "the real test data is absent from {}", root.display());
    // Written directly, since the harness hides what a passing test prints.
    let test = std::thread::current();
    writeln!(
        io::stderr(),
        "skipped {}: the real test data is absent from {}",
        test.name().unwrap_or("a test"),
        root.display()
    )
    .ok();
    None
}

/// The rows of a tab-separated file, by column name.
pub fn read_tsv(path: &Path) -> Vec<HashMap<String, String>> {
    let text = fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let mut rows = text.lines().map(|line| line.split('\t').map(str::to_owned));
    let columns: Vec<_> = rows.next().expect("a header row").collect();
    rows.map(|row| columns.iter().cloned().zip(row).collect()).collect()
}
