//! Starts the binary and gathers what it did.

use std::ffi::OsStr;
use std::process::Command;

use serde_json::Value;

pub(crate) type Arguments<'a> = &'a [&'a dyn AsRef<OsStr>];

pub(crate) struct Run {
    pub(crate) code: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Run {
    pub(crate) fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code().unwrap_or(-1), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    #[track_caller]
    pub(crate) fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}", self.stderr);
        self
    }

    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}

/// For a test that sets the environment or the cache folder itself.
pub(crate) fn command(arguments: Arguments) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cookweight"));
    command.args(arguments.iter().map(|argument| argument.as_ref()));
    command
}

/// Runs without the cache, so that tests neither share results nor touch the user's folder.
pub(crate) fn cookweight(arguments: Arguments) -> Run {
    Run::of(command(arguments).arg("--no-cache"))
}

/// The JSON of a run that must succeed.
#[track_caller]
pub(crate) fn json(arguments: Arguments) -> Value {
    Run::of(command(arguments).args(["--no-cache", "--json"])).exits(0).json()
}
