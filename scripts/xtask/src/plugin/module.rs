//! The C++ module, as the stand-in engine sees it.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;
use std::{fs, thread};

use anyhow::{Result, ensure};
use cookweight_testkit::{python, repository};

use super::{files, header};
use crate::process::{run, target_folder};

pub(super) const ENGINE_MINORS: [u32; 6] = [3, 4, 5, 6, 7, 8];
const FLAGS: &str = "-std=c++20 -Wall -Wextra -Wundef -Werror -Wshadow -fno-exceptions -fno-rtti -DCOOKWEIGHT_API=";

#[derive(Clone)]
pub(super) struct Module {
    pub(super) sources: Vec<PathBuf>,
    pub(super) headers: Vec<PathBuf>,
    /// The engine modules that Build.cs lists.
    pub(super) dependencies: BTreeSet<String>,
    /// Each engine module's public dependencies.
    engine: BTreeMap<String, Vec<String>>,
    /// Holds what the header tool wrote, and whatever the checks build.
    pub(super) work: PathBuf,
}

impl Module {
    /// Runs the stand-in for the header tool, which also enforces its rules.
    pub(super) fn prepare() -> Result<Self> {
        let engine: BTreeMap<_, _> = serde_json::from_slice(&fs::read(stand_ins().join("modules.json"))?)?;
        let rules = fs::read_to_string(folder().join("Cookweight.Build.cs"))?;
        let listed = rules.lines().filter_map(|line| line.trim().strip_prefix('"')?.strip_suffix("\","));
        let module = Self {
            sources: files::below(&folder(), &["cpp"])?,
            headers: files::below(&folder(), &["h"])?,
            dependencies: listed.map(str::to_owned).collect(),
            engine,
            work: target_folder().join("plugin"),
        };
        let unknown: Vec<_> = module.dependencies.iter().filter(|name| !module.engine.contains_key(*name)).collect();
        ensure!(unknown.is_empty(), "Build.cs lists modules that have no stand-in: {unknown:?}");
        files::empty_folder(&module.work)?;
        run(&mut header_tool(&module.work, &module.headers))?;
        Ok(module)
    }

    /// The engine module whose folder has this header.
    pub(super) fn owner_of(&self, include: &str) -> Option<&str> {
        self.engine
            .keys()
            .map(String::as_str)
            .find(|name| stand_ins().join("include").join(name).join(include).is_file())
    }

    pub(super) fn flags(&self, minor: u32) -> Vec<OsString> {
        let mut flags: Vec<OsString> = FLAGS.split(' ').map(Into::into).collect();
        flags.push(format!("-DSTANDIN_ENGINE_MINOR={minor}").into());
        let engine = self.engine.keys().map(|name| stand_ins().join("include").join(name));
        for root in
            engine.chain([folder().join("Public"), folder().join("Private"), header::folder(), self.work.clone()])
        {
            flags.extend(["-I".into(), root.into()]);
        }
        flags
    }

    pub(super) fn compiler(&self, minor: u32) -> Command {
        let mut compiler = Command::new("clang++");
        compiler.args(self.flags(minor));
        compiler
    }

    /// Writes a source that includes these.
    pub(super) fn unity(&self, name: &str, sources: &[PathBuf]) -> Result<PathBuf> {
        let file = self.work.join(name);
        let lines: Vec<_> = sources.iter().map(|source| format!("#include \"{}\"\n", source.display())).collect();
        fs::write(&file, lines.concat())?;
        Ok(file)
    }

    /// The sources, and the one that the header tool wrote.
    pub(super) fn all_sources(&self) -> Vec<PathBuf> {
        self.sources.iter().cloned().chain([self.work.join("Cookweight.gen.cpp")]).collect()
    }
}

fn folder() -> PathBuf {
    repository().join("Source/Cookweight")
}

pub(super) fn stand_ins() -> PathBuf {
    repository().join("tests/engine")
}

pub(super) fn header_tool(out: &Path, headers: &[PathBuf]) -> Command {
    let mut python = python();
    python
        .arg(stand_ins().join("tools/header_tool.py"))
        .args(["--module", "Cookweight", "--out"])
        .arg(out)
        .args(headers);
    python
}

/// Runs them all, one on each core at a time, and gives the first failure.
pub(super) fn run_all(commands: Vec<Command>) -> Result<()> {
    let queue = Mutex::new(commands.into_iter());
    let next = || queue.lock().ok()?.next();
    let work = || std::iter::from_fn(next).try_for_each(|mut command| run(&mut command));
    thread::scope(|scope| {
        let workers: Vec<_> = (0..thread::available_parallelism()?.get()).map(|_| scope.spawn(work)).collect();
        workers.into_iter().try_for_each(|worker| worker.join().expect("running a command does not panic"))
    })
}
