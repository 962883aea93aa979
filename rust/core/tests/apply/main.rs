//! Applying and reverting where the C++ scenarios cannot go: crashes, damaged records, and runs on top of runs.

mod batches;
mod editor;
mod panel;
mod reflection;
mod review;

use std::fs::{self, File};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, SystemTime};

use cookweight_core::apply::Status;
use cookweight_core::plan::{Edit, Plan};
use cookweight_testkit::repository;
use editor::{Crash, FakeEditor};

const APPLY: &str = "-Action=Textures -FloorSize=16 -Apply";
const RESIZE: &str = "-Action=Textures -FloorSize=16 -ResizeSource -Apply";
const REVERT: &str = "-Action=Revert -Apply";

fn crash(editor: &FakeEditor, line: &str, when: Crash) {
    editor.crash_at(when, "/Game/T_B_D");
    assert!(catch_unwind(AssertUnwindSafe(|| editor.run(line))).is_err());
    editor.restart();
    assert!(editor.result().contains("has not ended"));
}

#[test]
fn a_run_that_crashes_at_any_step_can_be_resumed_or_reverted() {
    for line in [APPLY, RESIZE] {
        for when in [Crash::Writing, Crash::BeforeSaving, Crash::AfterSaving] {
            for next in [None, Some("-Action=Resume -Apply")] {
                let editor = FakeEditor::with_textures(&["T_A_D", "T_B_D", "T_C_D"]);
                crash(&editor, line, when);
                if let Some(next) = next {
                    assert_eq!(editor.run(next).status, Status::Done);
                    assert_eq!(editor.sizes(), [16; 3], "{line} {when:?}");
                }
                assert_eq!(editor.run(REVERT).status, Status::Done);
                assert_eq!(editor.sizes(), [64; 3], "{line} {when:?} {next:?}");
            }
        }
    }
}

#[test]
fn asking_again_after_a_crash_goes_on_with_the_same_run() {
    let editor = FakeEditor::with_textures(&["T_A_D", "T_B_D", "T_C_D"]);
    crash(&editor, APPLY, Crash::BeforeSaving);
    editor.run(APPLY);
    assert!(editor.run(REVERT).summary.starts_with("Reverted 3 of 3"));
}

#[test]
fn applying_part_of_an_interrupted_run_leaves_the_rest_to_resume() {
    let editor = FakeEditor::with_textures(&["T_A_D", "T_B_D", "T_C_D"]);
    crash(&editor, APPLY, Crash::BeforeSaving);
    editor.run(&format!("{APPLY} -Path=/Game/T_B_D"));
    assert_eq!(editor.sizes(), [16, 16, 64]);
    editor.run("-Action=Resume -Apply");
    assert_eq!(editor.sizes(), [16; 3]);
}

#[test]
fn an_asset_that_was_restored_from_outside_and_changed_again_does_not_hold_up_reverting() {
    let editor = FakeEditor::with_textures(&["T_A_D", "T_B_D"]);
    let file = editor.path("Content/T_A_D.uasset");
    let original = fs::read(&file).unwrap();
    crash(&editor, APPLY, Crash::Writing);
    fs::write(&file, original).unwrap();
    editor.run("-Action=Resume -Apply");
    assert!(editor.run(REVERT).summary.starts_with("Reverted 2 of 2"));
    assert_eq!(editor.run(REVERT).summary, "There is no run to revert.");
}

#[test]
fn an_option_that_narrows_a_run_is_obeyed_or_refused() {
    let editor = FakeEditor::with_textures(&["T_A_D", "T_B_D"]);
    assert_eq!(editor.run(&format!("{APPLY} -Asset=/Game/T_A_D")).status, Status::BadArgument);
    editor.run(&format!("{APPLY} -Skip=/Game"));
    assert_eq!(editor.sizes(), [64, 64]);
    editor.run(&format!("{APPLY} -Skip=/Game/T_A_D.T_A_D"));
    assert_eq!(editor.sizes(), [64, 16]);
}

#[test]
fn no_output_replaces_an_input() {
    let editor = FakeEditor::with_textures(&["T_A_D"]);
    editor.run("-Action=Textures -Plan=plan.json");
    fs::write(editor.path("Game.ini"), "[A]").unwrap();
    for (line, input) in
        [("-Action=ApplyPlan -Plan=plan.json -Result=", "plan.json"), ("-Action=Textures -Plan=", "Game.ini")]
    {
        let before = fs::read(editor.path(input)).unwrap();
        assert_eq!(editor.run(&format!("{line}{input}")).status, Status::BadArgument);
        assert_eq!(fs::read(editor.path(input)).unwrap(), before);
    }
}

#[test]
fn an_export_says_that_an_input_failed() {
    let mut editor = FakeEditor::with_textures(&[]);
    editor.others = vec![("/Game/SM_Unsaved", "StaticMesh", vec![])];
    editor.run("-Action=Lods -Export=lods.json");
    assert!(fs::read_to_string(editor.path("lods.json")).unwrap().contains(r#""exit_code": 4"#));
}

#[test]
fn a_mesh_is_not_changed_by_a_plan_that_missed_its_lods_or_has_wrong_numbers() {
    let mut editor = FakeEditor::with_textures(&[]);
    editor.others = vec![("/Game/SM_Rock", "StaticMesh", vec![])];
    fs::write(editor.path("Content/SM_Rock.uasset"), "rock").unwrap();
    editor.run("-Action=Lods -ReplaceLods -Nanite=On -NaniteKeepPercent=50 -Plan=plan.json");
    let plan = fs::read_to_string(editor.path("plan.json")).unwrap();
    for (from, to, refusal) in [
        ("", "", "this editor writes no meshes"),
        (r#""replaces_source_lods": true"#, r#""replaces_source_lods": false"#, "that the plan did not see"),
        (r#""nanite_keep": 0.5"#, r#""nanite_keep": -1"#, "out of range"),
    ] {
        fs::write(editor.path("plan.json"), plan.replace(from, to)).unwrap();
        editor.run("-Action=ApplyPlan -Plan=plan.json -Apply");
        assert!(editor.result().contains(refusal), "{}", editor.result());
    }
}

#[test]
fn a_file_saved_long_after_a_crash_is_the_users() {
    let editor = FakeEditor::with_textures(&["T_A_D", "T_B_D"]);
    crash(&editor, RESIZE, Crash::AfterSaving);
    let file = File::options().write(true).open(editor.path("Content/T_B_D.uasset")).unwrap();
    file.set_modified(SystemTime::now() + Duration::from_secs(3600)).unwrap();
    assert!(editor.run(REVERT).summary.contains("Left alone: 1"));
    assert_eq!(editor.sizes(), [64, 16]);
}

#[test]
fn runs_are_reverted_last_first_and_a_reverted_plan_applies_again() {
    let editor = FakeEditor::with_textures(&["T_A_D"]);
    editor.run("-Action=Textures -FloorSize=32 -Plan=first.json -Apply");
    editor.run(APPLY);
    for size in [32, 64] {
        editor.run(REVERT);
        assert_eq!(editor.sizes(), [size]);
    }
    assert_eq!(editor.run("-Action=ApplyPlan -Plan=first.json -Apply").status, Status::Done);
    assert_eq!(editor.sizes(), [32]);

    // As on another machine, which has the change from source control and no journal.
    fs::remove_dir_all(editor.path("Saved")).unwrap();
    assert!(editor.run("-Action=ApplyPlan -Plan=first.json -Apply").summary.contains("Already changed: 1"));
}

#[test]
fn a_skipped_asset_can_be_reverted_later() {
    let editor = FakeEditor::with_textures(&["T_A_D", "T_B_D"]);
    editor.run(APPLY);
    editor.run("-Action=Revert -Skip=/Game/T_B_D -Apply");
    assert_eq!(editor.sizes(), [64, 16]);
    editor.run(REVERT);
    assert_eq!(editor.sizes(), [64, 64]);
    assert_eq!(editor.run("-Action=Revert -RunId=9").status, Status::BadArgument);
}

#[test]
fn a_damaged_backup_or_journal_is_never_acted_on() {
    let editor = FakeEditor::with_textures(&["T_A_D"]);
    editor.run("-Action=Textures -FloorSize=32 -ResizeSource -Apply");
    editor.run(RESIZE);
    fs::write(editor.path("Saved/Cookweight/Runs/0002/Backup/Game/T_A_D.uasset"), "1 1 1").unwrap();
    assert_eq!(editor.run(REVERT).status, Status::Incomplete);
    fs::write(editor.path("Saved/Cookweight/Runs/0002/Journal.jsonl"), "?\n").unwrap();
    assert_eq!(editor.run(REVERT).status, Status::Failed);
    assert_eq!(editor.sizes(), [16]);
}

#[test]
fn a_value_that_the_engine_rewrites_is_not_saved() {
    let mut editor = FakeEditor::with_textures(&["T_A_D"]);
    editor.least_cap = 32;
    assert_eq!(editor.run(APPLY).status, Status::Incomplete);
    assert!(editor.result().contains("made its MaxTextureSize 32"));
    assert_eq!(editor.sizes(), [64]);
}

#[test]
fn nothing_is_changed_when_no_journal_can_be_written() {
    let editor = FakeEditor::with_textures(&["T_A_D"]);
    fs::create_dir_all(editor.path("Saved/Cookweight")).unwrap();
    fs::write(editor.path("Saved/Cookweight/Runs"), "in the way").unwrap();
    assert_eq!(editor.run(APPLY).status, Status::Failed);
    assert_eq!(editor.sizes(), [64]);
}

#[test]
fn meshes_lead_to_their_textures_once_and_only_through_materials() {
    let mut editor = FakeEditor::with_textures(&["T_A_D", "T_B_D", "T_C_D"]);
    editor.others = vec![
        ("/Game/Props/SM_One", "StaticMesh", vec!["/Game/MI", "/Game/Data", "/Script/Engine"]),
        ("/Game/Props/SM_Two", "StaticMesh", vec!["/Game/M"]),
        ("/Game/MI", "MaterialInstanceConstant", vec!["/Game/M", "/Game/T_A_D"]),
        ("/Game/M", "Material", vec!["/Game/MI", "/Game/T_A_D", "/Game/T_B_D", "/Engine/T_Default"]),
        ("/Game/Data", "DataAsset", vec!["/Game/T_C_D"]),
        ("/Engine/T_Default", "Texture2D", vec![]),
    ];
    let outcome = editor.run("-Action=MeshTextures -Path=/Game/Props -FloorSize=16 -Apply");
    assert_eq!((outcome.status, outcome.table.rows.len()), (Status::Done, 2));
    assert_eq!(editor.sizes(), [16, 16, 64]);
}

#[test]
fn a_source_is_filtered_as_it_was_when_the_plan_was_made() {
    // Black and white average to 188 as light, and to 128 as a quantity.
    let applied = |role_of_plan: &str, role_of_apply: &str, keeps_filtering: bool| {
        let mut editor = FakeEditor::with_textures(&["T_A_D"]);
        editor.stripes = [[0, 0, 0, 255], [255; 4]];
        editor.run(&format!(
            "-Action=Textures -Method=Percent -MinimumSize=16 -ResizeSource -Role={role_of_plan} -Plan=plan.json"
        ));
        if !keeps_filtering {
            let mut plan: serde_json::Value =
                serde_json::from_slice(&fs::read(editor.path("plan.json")).unwrap()).unwrap();
            plan["changes"][0].as_object_mut().unwrap().remove("filtering").unwrap();
            fs::write(editor.path("plan.json"), plan.to_string()).unwrap();
        }
        assert_eq!(
            editor.run(&format!("-Action=ApplyPlan -Plan=plan.json -Role={role_of_apply} -Apply")).status,
            Status::Done
        );
        editor.written_pixel.lock()[0]
    };
    assert_eq!(applied("Mask", "Automatic", true), 128);
    assert_eq!(applied("Automatic", "Mask", true), 188);
    assert_eq!(applied("Mask", "Automatic", false), 188);
}

/// Plans to resize a source from 64 to 48, and applies that. The first release's plans lack the later fields.
fn resize_by_a_quarter(editor: &FakeEditor, is_first_release: bool) -> Status {
    editor.run(
        "-Action=Textures -Method=Percent -ReducePercent=25 -MinimumSize=16 -ResizeSource -Role=Mask -Plan=plan.json",
    );
    if is_first_release {
        let mut plan: serde_json::Value = serde_json::from_slice(&fs::read(editor.path("plan.json")).unwrap()).unwrap();
        plan["changes"][0]["filtering"] =
            serde_json::json!({"role": "mask", "srgb": false, "uses_alpha": true, "cutout": null});
        fs::write(editor.path("plan.json"), plan.to_string()).unwrap();
    }
    editor.run("-Action=ApplyPlan -Plan=plan.json -Apply").status
}

#[test]
fn a_plan_of_the_first_release_still_resizes_with_the_box() {
    let mut editor = FakeEditor::with_textures(&["T_A_D"]);
    editor.stripes = [[0, 0, 0, 255], [255; 4]];
    assert_eq!(resize_by_a_quarter(&editor, true), Status::Done);
    // All of a black pixel, and a third of a white one.
    assert_eq!(editor.written_pixel.lock()[0], 64);
}

#[test]
fn a_texture_stops_streaming_only_if_its_plan_said_so() {
    for (is_first_release, status, side) in [(false, Status::Done, 48), (true, Status::Incomplete, 64)] {
        let mut editor = FakeEditor::with_textures(&["T_A_D"]);
        editor.ends_streaming = true;
        assert_eq!((resize_by_a_quarter(&editor, is_first_release), editor.sizes()), (status, vec![side]));
        assert_eq!(editor.result().contains("made its NeverStream True"), is_first_release);
    }
}

#[test]
fn a_plan_cannot_reach_outside_the_project() {
    let editor = FakeEditor::with_textures(&["T_A_D"]);
    editor.run("-Action=Textures -Plan=plan.json");
    let text = fs::read_to_string(editor.path("plan.json")).unwrap();
    fs::write(editor.path("plan.json"), text.replace("/Game/T_A_D", "/Game/../Content/T_A_D")).unwrap();
    assert_eq!(editor.run("-Action=ApplyPlan -Plan=plan.json -Apply").status, Status::Incomplete);
    assert_eq!(editor.sizes(), [64]);
}

#[test]
fn plan_format_1_opens_and_no_damage_to_it_panics() {
    let file = repository().join("tests/formats/plan-1.json");
    let (plan, text) = (Plan::load(&file).unwrap(), fs::read_to_string(&file).unwrap());
    let [texture, mesh] = &plan.changes[..] else { panic!("it has two changes") };
    assert!(matches!(&texture.edit, Edit::Texture(edit) if edit.after.max_texture_size > 0));
    assert!(matches!(&mesh.edit, Edit::Mesh(edit) if edit.needs_geometry()));
    assert!(Plan::parse(&text.replacen("\"format\": 1", "\"format\": 99", 1), &file).is_err());
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let at = random.usize(..text.trim_end().len());
        assert!(Plan::parse(&text[..at], &file).is_err());
        Plan::parse(&format!("{}{}{}", &text[..at], random.char(' '..='~'), &text[at + 1..]), &file).ok();
    }
}
