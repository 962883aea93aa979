//! Builds and tests the plugin with a real engine, for anyone who has one.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::files;
use super::package::DESCRIPTOR;
use crate::process::{run, target_folder};

/// So that the virtual texture's test has one, and lightmaps matter.
const ENGINE_SETTINGS: &str = "[/Script/Engine.RendererSettings]\nr.VirtualTextures=True\nr.AllowStaticLighting=True\n";
/// A result is for pasting, so a long message is cut.
const MOST_MESSAGE_LETTERS: usize = 300;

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
    version_file: PathBuf,
}

impl Engine {
    /// `folder` is the engine's root, or the `Engine` folder in that.
    pub(super) fn find(folder: &Path) -> Result<Self> {
        let (folder, [platform, tool, editor]) = (std::path::absolute(folder)?, HOST);
        let within = |engine: PathBuf| Self {
            tool: engine.join("Build").join("BatchFiles").join(tool),
            editor: engine.join("Binaries").join(platform).join(editor),
            version_file: engine.join("Build").join("Build.version"),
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

    /// Writes and prints the result however far it gets.
    fn verify_in(&self, plugin: &Path, folder: &Path) -> Result<()> {
        files::empty_folder(folder)?;
        let (system, version) = (HOST[0], env!("CARGO_PKG_VERSION"));
        let mut lines = vec![format!("Cookweight {version} on Unreal {}, {system}", self.version())];
        let steps = self.take_steps(plugin, folder, &mut lines);
        lines.push(if steps.is_ok() { "Everything passed." } else { "Something failed." }.into());

        let (text, file) = (lines.join("\n") + "\n", folder.join("Result.txt"));
        fs::write(&file, &text)?;
        println!("\n{text}\nPaste that into a bug report. It is also in {}.", file.display());
        steps
    }

    fn version(&self) -> String {
        let Ok(version) = read_json(&self.version_file) else { return "of an unknown version".into() };
        format!("{}.{}.{}", version["MajorVersion"], version["MinorVersion"], version["PatchVersion"])
    }

    fn take_steps(&self, plugin: &Path, folder: &Path, lines: &mut Vec<String>) -> Result<()> {
        let project = folder.join("Verify/Verify.uproject");
        noted("The plugin builds", self.build(plugin, folder, &project), lines)?;
        let tests = self.run_tests(plugin, &project, &folder.join("Report"), lines);
        let tests = noted("Every automation test passes", tests, lines);
        noted("The commandlet runs", self.run_commandlet(&project), lines).and(tests)
    }

    /// Also makes an empty project that has the plugin.
    fn build(&self, plugin: &Path, folder: &Path, project: &Path) -> Result<()> {
        let built = folder.join("Out");
        run(Command::new(&self.tool)
            .arg("BuildPlugin")
            .arg(format!("-Plugin={}", plugin.join(DESCRIPTOR).display()))
            .arg(format!("-Package={}", built.display()))
            .args([&format!("-TargetPlatforms={}", HOST[0]), "-StrictIncludes"]))?;

        files::copy_folder(&built, &project.with_file_name("Plugins/Cookweight"))?;
        for name in ["Content", "Config"] {
            fs::create_dir_all(project.with_file_name(name))?;
        }
        fs::write(project.with_file_name("Config/DefaultEngine.ini"), ENGINE_SETTINGS)?;
        Ok(fs::write(project, r#"{"FileVersion": 3, "Plugins": [{"Name": "Cookweight", "Enabled": true}]}"#)?)
    }

    fn editor(&self, project: &Path) -> Command {
        let mut command = Command::new(&self.editor);
        command.arg(project).args(["-unattended", "-nosplash", "-stdout"]);
        command
    }

    fn run_tests(&self, plugin: &Path, project: &Path, report: &Path, lines: &mut Vec<String>) -> Result<()> {
        // An editor that cannot render builds no textures, so this one runs with the graphics card.
        let mut editor = self.editor(project);
        editor.arg(format!("-ReportExportPath={}", report.display()));
        add_test_commands(&mut editor);
        let exit = run(&mut editor);

        let report = read_json(&report.join("index.json"))?;
        let tests = report["tests"].as_array().map_or(&[][..], Vec::as_slice);
        lines.extend(tests.iter().flat_map(lines_of_test));
        // The editor can exit with 0 although a test failed, or none ran.
        let (passed, expected) = (tests.iter().filter(|test| test["state"] == "Success").count(), count_tests(plugin)?);
        ensure!(passed >= expected && passed == tests.len(), "{passed} of {expected} tests passed");
        exit
    }

    fn run_commandlet(&self, project: &Path) -> Result<()> {
        run(self.editor(project).args(["-nullrhi", "-run=Cookweight", "-Action=Textures"]))?;
        let result = read_json(&project.with_file_name("Saved/Cookweight/Result.json"))?;
        ensure!(result["exit_code"] == 0, "the commandlet said: {}", result["summary"]);
        Ok(())
    }
}

/// The error stays out of the lines, since it holds the user's paths.
fn noted(step: &str, result: Result<()>, lines: &mut Vec<String>) -> Result<()> {
    lines.push(line(step, result.is_ok()));
    result
}

fn line(what: &str, has_passed: bool) -> String {
    format!("{}  {what}", if has_passed { "pass" } else { "FAIL" })
}

/// Its name, and if it failed its first errors and warnings. The library logs its causes as warnings.
fn lines_of_test(test: &Value) -> Vec<String> {
    let events = test["entries"].as_array().into_iter().flatten().map(|entry| &entry["event"]);
    let has_passed = test["state"] == "Success";
    let errors =
        events.filter(|event| !has_passed && event["type"] != "Info").filter_map(|event| event["message"].as_str());
    let shown = |error: &str| {
        let on_one_line = error.split_whitespace().collect::<Vec<_>>().join(" ");
        format!("        {}", on_one_line.chars().take(MOST_MESSAGE_LETTERS).collect::<String>())
    };
    let name = line(test["fullTestPath"].as_str().unwrap_or("A test"), has_passed);
    [name].into_iter().chain(errors.take(3).map(shown)).collect()
}

fn count_tests(plugin: &Path) -> Result<usize> {
    let mut count = 0;
    for source in files::below(&plugin.join("Source"), &["cpp"])? {
        count += fs::read_to_string(source)?.matches("IMPLEMENT_SIMPLE_AUTOMATION_TEST(").count();
    }
    Ok(count)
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
        let version = r#"{"MajorVersion": 5, "MinorVersion": 6, "PatchVersion": 1}"#;
        fs::write(folder.path().join("Engine/Build/Build.version"), version).unwrap();
        script("Source/Tests.cpp", &"IMPLEMENT_SIMPLE_AUTOMATION_TEST(".repeat(2));

        let pass = r#"{"fullTestPath": "Cookweight.A", "state": "Success"}"#;
        let fail = r#"{"fullTestPath": "Cookweight.B", "state": "Fail",
                       "entries": [{"event": {"type": "Error", "message": "It is 8x8"}}]}"#;
        let cases = [
            (format!("{pass},{pass}"), "pass  The commandlet runs\nEverything passed."),
            (format!("{pass},{fail}"), "FAIL  Cookweight.B\n        It is 8x8\nFAIL  Every"),
            (pass.into(), "pass  Cookweight.A\nFAIL  Every"),
        ];
        for (tests, expected) in cases {
            let body = format!(
                r#"cd "$(dirname "$1")"; mkdir -p ../Report Saved/Cookweight
                echo '{{"tests": [{tests}]}}' > ../Report/index.json
                echo '{{"exit_code": 0}}' > Saved/Cookweight/Result.json"#
            );
            script("Engine/Binaries/Linux/UnrealEditor", &body);
            let result = Engine::find(folder.path()).unwrap().verify_in(folder.path(), &folder.path().join("work"));
            let text = fs::read_to_string(folder.path().join("work/Result.txt")).unwrap();
            assert!(text.contains("on Unreal 5.6.1, Linux") && text.contains(expected), "{text}");
            assert_eq!(result.is_ok(), !text.contains("FAIL"), "{result:?}");
        }
    }
}
