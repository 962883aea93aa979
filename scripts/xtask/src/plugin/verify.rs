//! Builds and tests the plugin with a real engine, for anyone who has one.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::files;
use super::package::DESCRIPTOR;
use crate::process::{run, target_folder};

const AUTOMATION_TESTS: u64 = 3;

/// The platform's name, the automation tool, and the editor.
const HOST: [&str; 3] = if cfg!(windows) {
    ["Win64", "RunUAT.bat", "UnrealEditor-Cmd.exe"]
} else if cfg!(target_os = "macos") {
    ["Mac", "RunUAT.sh", "UnrealEditor.app/Contents/MacOS/UnrealEditor"]
} else {
    ["Linux", "RunUAT.sh", "UnrealEditor"]
};

pub(super) struct Engine {
    tool: PathBuf,
    editor: PathBuf,
}

impl Engine {
    /// `folder` is the engine's root, or the `Engine` folder in that.
    pub(super) fn find(folder: &Path) -> Result<Self> {
        let (folder, [platform, tool, editor]) = (std::path::absolute(folder)?, HOST);
        let within = |engine: PathBuf| Self {
            tool: engine.join("Build").join("BatchFiles").join(tool),
            editor: engine.join("Binaries").join(platform).join(editor),
        };
        let mut candidates = [folder.join("Engine"), folder.clone()].into_iter().map(within);
        candidates.find(|engine| engine.tool.is_file() && engine.editor.is_file()).with_context(|| {
            format!("{} has no {tool} and {editor}. Give the folder where Unreal is installed.", folder.display())
        })
    }

    pub(super) fn verify(&self, plugin: &Path) -> Result<()> {
        // A short name, since the build's paths are long and Windows allows 260 characters.
        let folder = target_folder().join("ue");
        self.verify_in(plugin, &folder).with_context(|| format!("the project and its logs are in {}", folder.display()))
    }

    fn verify_in(&self, plugin: &Path, folder: &Path) -> Result<()> {
        files::empty_folder(folder)?;
        let (built, project, report) =
            (folder.join("Out"), folder.join("Verify/Verify.uproject"), folder.join("Report"));
        run(Command::new(&self.tool)
            .arg("BuildPlugin")
            .arg(format!("-Plugin={}", plugin.join(DESCRIPTOR).display()))
            .arg(format!("-Package={}", built.display()))
            .args([&format!("-TargetPlatforms={}", HOST[0]), "-StrictIncludes"]))?;

        files::copy_folder(&built, &folder.join("Verify/Plugins/Cookweight"))?;
        fs::create_dir_all(project.with_file_name("Content"))?;
        fs::write(&project, r#"{"FileVersion": 3, "Plugins": [{"Name": "Cookweight", "Enabled": true}]}"#)?;
        let editor = || {
            let mut command = Command::new(&self.editor);
            command.arg(&project).args(["-unattended", "-nullrhi", "-nosplash", "-stdout"]);
            command
        };
        let mut tests = editor();
        tests.arg(format!("-ReportExportPath={}", report.display()));
        add_test_commands(&mut tests);
        run(&mut tests)?;
        // The editor can exit with 0 although a test failed, or none ran.
        let report = read_json(&report.join("index.json"))?;
        let passed: u64 = ["succeeded", "succeededWithWarnings"].iter().filter_map(|key| report[key].as_u64()).sum();
        ensure!(
            passed >= AUTOMATION_TESTS && report["failed"] == 0,
            "{passed} tests passed, and {} failed",
            report["failed"]
        );

        run(editor().args(["-run=Cookweight", "-Action=Textures"]))?;
        let result = read_json(&project.with_file_name("Saved/Cookweight/Result.json"))?;
        ensure!(result["exit_code"] == 0, "the commandlet said: {}", result["summary"]);
        println!("The plugin builds, its {passed} automation tests pass, and its commandlet runs.");
        Ok(())
    }
}

/// Unreal reads the raw command line on Windows, and wants the quotes after the equals sign.
fn add_test_commands(editor: &mut Command) {
    #[cfg(windows)]
    std::os::windows::process::CommandExt::raw_arg(editor, r#"-ExecCmds="Automation RunTests Cookweight;Quit""#);
    #[cfg(not(windows))]
    editor.arg("-ExecCmds=Automation RunTests Cookweight;Quit");
}

fn read_json(file: &Path) -> Result<Value> {
    let text = fs::read_to_string(file).with_context(|| format!("the editor wrote no {}", file.display()))?;
    Ok(serde_json::from_str(text.trim_start_matches('\u{FEFF}'))?)
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use std::os::unix::fs::PermissionsExt;

    use super::*;

    /// With shell scripts in the place of an engine, so this tests our own steps and nothing of Unreal's.
    #[test]
    fn a_failed_or_missing_test_fails_although_the_editor_exits_with_0() {
        let folder = tempfile::tempdir().unwrap();
        let script = |path: &str, body: &str| {
            let path = folder.path().join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(&path, format!("#!/bin/sh\n{body}\n")).unwrap();
            fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
        };
        assert!(Engine::find(folder.path()).is_err());
        script("Engine/Build/BatchFiles/RunUAT.sh", r#"mkdir "${3#*=}""#);
        for (passed, failed, is_ok) in [(3, 0, true), (3, 1, false), (0, 0, false)] {
            let body = format!(
                r#"cd "$(dirname "$1")"; mkdir -p ../Report Saved/Cookweight
                echo '{{"succeeded": {passed}, "failed": {failed}}}' > ../Report/index.json
                echo '{{"exit_code": 0}}' > Saved/Cookweight/Result.json"#
            );
            script("Engine/Binaries/Linux/UnrealEditor", &body);
            let result = Engine::find(folder.path()).unwrap().verify_in(folder.path(), &folder.path().join("work"));
            assert_eq!(result.is_ok(), is_ok, "{result:?}");
        }
    }
}
