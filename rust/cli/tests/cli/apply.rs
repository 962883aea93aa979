//! `cookweight apply` and `cookweight revert`.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use cookweight_core::apply::Status;
use cookweight_core::plan::Plan;
use cookweight_core::{Fingerprint, Job};
use cookweight_testkit::repository;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::run::{Run, cookweight};

const DESCRIPTOR: &str = "Toy.uproject";
const CONFIG: &str = "Config/DefaultGame.ini";
const NEW_CONFIG: &str = "Config/Android/AndroidEngine.ini";
/// In the order of the stored plan.
const FILES: [&str; 3] = [DESCRIPTOR, CONFIG, NEW_CONFIG];
const JOURNAL: &str = "Saved/Cookweight/Runs/0001/Journal.jsonl";

/// Every file's bytes and every folder, but for the project's own record of its runs.
type Snapshot = BTreeMap<PathBuf, Option<Vec<u8>>>;

/// The project that the stored plan was made for, in a folder beside that plan.
struct Game(TempDir);

impl Game {
    fn new() -> Self {
        let game = Self(tempfile::tempdir().unwrap());
        game.write(DESCRIPTOR, "{\r\n\t\"FileVersion\": 3\r\n}");
        let config = "\u{FEFF}; Café\r\n[/Script/UnrealEd.ProjectPackagingSettings]\r\nbCompressed=False ; slow\r\n\
                      +DirectoriesToAlwaysCook=(Path=\"/NNEDenoiser\")\r\n";
        game.write(CONFIG, config.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
        fs::copy(stored("plan-2-text.json"), game.plan()).unwrap();
        game
    }

    fn file(&self, name: &str) -> PathBuf {
        self.0.path().join("Toy").join(name)
    }

    fn plan(&self) -> PathBuf {
        self.0.path().join("plan.json")
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.file(name).parent().unwrap()).unwrap();
        fs::write(self.file(name), bytes).unwrap();
    }

    fn edit_plan(&self, edit: impl FnOnce(&mut Vec<Value>)) {
        let mut plan = read_json(&self.plan());
        edit(plan["changes"].as_array_mut().unwrap());
        fs::write(self.plan(), plan.to_string()).unwrap();
    }

    fn snapshot(&self) -> Snapshot {
        let entries = walkdir::WalkDir::new(self.0.path()).into_iter().filter_entry(|it| it.file_name() != "Saved");
        entries.map(|entry| entry.unwrap().into_path()).map(|path| (path.clone(), fs::read(path).ok())).collect()
    }

    fn apply(&self) -> Run {
        cookweight(&[&"apply", &self.file(""), &self.plan(), &"--json"])
    }

    fn revert(&self) -> Run {
        cookweight(&[&"revert", &self.file(""), &"--json"])
    }

    /// Puts the first `count` files as they are in `first`, and the others as they are in `rest`.
    fn mix(&self, first: &Snapshot, count: usize, rest: &Snapshot) {
        for (position, name) in FILES.into_iter().enumerate() {
            match if position < count { first } else { rest }.get(&self.file(name)) {
                Some(bytes) => self.write(name, bytes.as_ref().unwrap()),
                None => _ = fs::remove_dir_all(self.file(name).parent().unwrap()),
            }
        }
    }
}

fn stored(name: &str) -> PathBuf {
    repository().join("tests/formats").join(name)
}

fn read_json(file: &Path) -> Value {
    serde_json::from_slice(&fs::read(file).unwrap()).unwrap()
}

fn statuses(report: &Value) -> Vec<&str> {
    report["changes"].as_array().unwrap().iter().map(|change| change["status"].as_str().unwrap()).collect()
}

#[test]
fn a_plan_is_shown_applied_once_and_reverted_to_the_byte() {
    let game = Game::new();
    let before = game.snapshot();
    let shown = cookweight(&[&"apply", &game.file(""), &game.plan(), &"--dry-run"]).exits(0).stdout;
    assert!(
        shown.contains("\n-bCompressed=False ; slow\n") && shown.contains("\n+bCompressed=True ; slow\n"),
        "{shown}"
    );
    assert!(game.snapshot() == before && !game.file("Saved").exists());

    assert_eq!(statuses(&game.apply().exits(0).json()), ["applied"; 3]);
    let applied = game.snapshot();
    assert_eq!(read_json(&game.file(DESCRIPTOR))["Plugins"], json!([{ "Name": "NNEDenoiser", "Enabled": false }]));
    assert!(fs::read(game.file(CONFIG)).unwrap().starts_with(b"\xFF\xFE;\0") && game.file(NEW_CONFIG).is_file());
    assert_eq!(statuses(&game.apply().exits(0).json()), ["already_applied"; 3]);
    assert!(game.snapshot() == applied && !game.file("Saved/Cookweight/Runs/0002").exists());

    assert_eq!(statuses(&game.revert().exits(0).json()), ["reverted"; 3]);
    assert_eq!(game.snapshot(), before);
    assert_eq!(game.revert().exits(0).json()["changes"], json!([]));
}

#[test]
fn the_library_and_the_command_line_undo_each_other() {
    let game = Game::new();
    let library = |action: &str, plan: &[(&str, &str)]| {
        let project = game.file("");
        let options = [("Project", project.to_str().unwrap()), ("Action", action), ("Apply", "1"), ("NoCache", "1")];
        let options: Vec<_> = options.iter().chain(plan).map(|&(name, value)| (name.into(), value.into())).collect();
        let outcome = cookweight_core::apply::run(&options, None, None, Job::default());
        assert_eq!(outcome.status, Status::Done, "{}", outcome.summary);
        serde_json::from_str::<Value>(&outcome.json()).unwrap()["changes"].take()
    };
    let before = game.snapshot();
    let by_library = library("ApplyPlan", &[("Plan", game.plan().to_str().unwrap())]);
    let reverted = game.revert().exits(0).json();
    assert_eq!(game.snapshot(), before);
    assert_eq!(game.apply().exits(0).json()["changes"], by_library);
    assert_eq!(library("Revert", &[]), reverted["changes"]);
    assert_eq!(game.snapshot(), before);
}

#[test]
fn changes_that_need_the_editor_are_listed_and_are_no_error() {
    let game = Game::new();
    let old_plan = stored("plan-1.json");
    let listed = cookweight(&[&"apply", &game.file(""), &old_plan]).exits(0).stdout;
    assert!(listed.contains("need the editor") && listed.contains("/Game/Props/T_Floor_D"), "{listed}");

    game.edit_plan(|changes| changes.insert(0, read_json(&old_plan)["changes"][0].take()));
    let before = game.snapshot();
    assert_eq!(statuses(&game.apply().exits(0).json()), ["needs_editor", "applied", "applied", "applied"]);
    game.write("Saved/Cookweight/Runs/0002/Journal.jsonl", fs::read(stored("journal-1.jsonl")).unwrap());
    game.revert().exits(0);
    assert_eq!(game.snapshot(), before);
}

#[test]
fn a_file_that_has_changed_or_is_read_only_is_refused() {
    let game = Game::new();
    let set_read_only = |is_read_only| {
        let mut permissions = fs::metadata(game.file(DESCRIPTOR)).unwrap().permissions();
        permissions.set_readonly(is_read_only);
        fs::set_permissions(game.file(DESCRIPTOR), permissions).unwrap();
    };
    let refuses = |run: fn(&Game) -> Run| {
        let ours = fs::read(game.file(CONFIG)).unwrap();
        game.write(CONFIG, "; A colleague's\n");
        set_read_only(true);
        let [descriptor, config] = [DESCRIPTOR, CONFIG].map(|name| fs::read(game.file(name)).unwrap());
        let errors = run(&game).exits(4).stderr;
        assert!(errors.contains("Toy.uproject: it is read-only") && errors.contains("has changed since"), "{errors}");
        assert_eq!([DESCRIPTOR, CONFIG].map(|name| fs::read(game.file(name)).unwrap()), [descriptor, config]);
        game.write(CONFIG, ours);
        set_read_only(false);
        run(&game).exits(0);
    };
    let before = game.snapshot();
    refuses(Game::apply);
    assert_ne!(game.snapshot(), before);
    refuses(Game::revert);
    assert_eq!(game.snapshot(), before);
}

#[test]
fn nothing_outside_the_config_and_the_descriptor_is_written() {
    let game = Game::new();
    game.write("../Elsewhere/Other.ini", "");
    let absolute = game.0.path().join("New.ini");
    let mut names = vec![
        "../New.ini",
        "Config/../New.ini",
        "Config/../../New.ini",
        r"Config\..\New.ini",
        absolute.to_str().unwrap(),
        "Source/New.ini",
        "Config/New.bat",
        "Config/DefaultGame.ini:stream.ini",
        "Other.uproject",
    ];
    #[cfg(unix)]
    for (link, target, name) in [
        ("Config/Linked.ini", "../../Elsewhere/Other.ini", "Config/Linked.ini"),
        ("Config/Dangling.ini", "../../Elsewhere/None.ini", "Config/Dangling.ini"),
        ("Config/Folder", "../../Elsewhere", "Config/Folder/New.ini"),
    ] {
        std::os::unix::fs::symlink(target, game.file(link)).unwrap();
        names.push(name);
    }
    game.edit_plan(|changes| {
        let template = changes.pop().unwrap();
        assert_eq!(template["fingerprint"], Fingerprint::of_bytes(b"").to_string());
        *changes = vec![template; names.len()];
        for (change, name) in changes.iter_mut().zip(&names) {
            change["package"] = json!(name);
        }
    });
    let before = game.snapshot();
    assert_eq!(game.apply().exits(4).stderr.matches("within its Config folder").count(), names.len());
    assert_eq!(game.snapshot(), before);
}

/// Each file is replaced all at once, between its `writing` and its `saved` event, and restored before its `reverted`.
#[test]
fn a_kill_at_any_step_reverts_whole_and_can_be_applied_again() {
    let game = Game::new();
    let before = game.snapshot();
    game.apply().exits(0);
    let applied = game.snapshot();
    game.revert().exits(0);
    let journal = fs::read_to_string(game.file(JOURNAL)).unwrap();
    let line_ends = journal.match_indices('\n').map(|(position, _)| position + 1);

    for length in line_ends.flat_map(|end| [end - 9, end]) {
        let whole_lines = &journal[..journal[..length].rfind('\n').map_or(0, |end| end + 1)];
        let count = |event: &str| whole_lines.matches(&format!("\"event\":\"{event}\"")).count();
        let states = match count("finished") {
            0 => [(&applied, count("saved"), &before), (&applied, count("writing"), &before)],
            _ => [(&before, count("reverted"), &applied), (&before, count("reverted") + 1, &applied)],
        };
        for (first, changed, rest) in states {
            for applies_again in [false, true] {
                fs::remove_dir_all(game.file("Saved/Cookweight/Runs/0002")).ok();
                game.write(JOURNAL, &journal[..length]);
                game.mix(first, changed, rest);
                if applies_again {
                    game.apply().exits(0);
                    assert_eq!(game.snapshot(), applied, "{whole_lines}");
                }
                // After a revert that was cut off, applying again is a run of its own.
                if game.file("Saved/Cookweight/Runs/0002").exists() {
                    game.revert().exits(0);
                }
                game.revert().exits(0);
                assert_eq!(game.snapshot(), before, "{whole_lines}");
            }
        }
    }
}

#[test]
fn the_stored_plan_and_journal_of_format_2_open_whole() {
    let game = Game::new();
    let before = game.snapshot();
    Plan::load(&game.plan()).unwrap().save(&game.plan()).unwrap();
    assert_eq!(read_json(&game.plan()), read_json(&stored("plan-2-text.json")));

    game.apply().exits(0);
    assert_eq!(read_json(&game.file("Saved/Cookweight/Runs/0001/Plan.json"))["format"], 2);
    assert!(fs::read_to_string(game.file(JOURNAL)).unwrap().starts_with("{\"format\":2,"));
    // The journal was written where a new file's lines end in LF.
    game.write(NEW_CONFIG, fs::read_to_string(game.file(NEW_CONFIG)).unwrap().replace('\r', ""));
    game.write(JOURNAL, fs::read(stored("journal-2-text.jsonl")).unwrap());
    game.revert().exits(0);
    assert_eq!(game.snapshot(), before);
}
