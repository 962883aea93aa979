//! The order of a batch's steps, and the check on what the engine built.

use cookweight_core::apply::Status;

use crate::editor::FakeEditor;
use crate::{APPLY, RESIZE, REVERT};

#[test]
fn a_batch_is_checked_out_once_and_waited_for_once_both_ways() {
    let editor = FakeEditor::with_textures(&["T_A_D", "T_B_D", "T_C_D"]);
    let expected = "check out 2, edit /Game/T_A_D, edit /Game/T_B_D, wait for 2, save /Game/T_A_D, save /Game/T_B_D, \
                    check out 1, edit /Game/T_C_D, wait for 1, save /Game/T_C_D";
    for line in [APPLY, REVERT] {
        assert_eq!(editor.run(&format!("{line} -BatchSize=2")).status, Status::Done);
        assert_eq!(std::mem::take(&mut *editor.steps.lock()).join(", "), expected);
    }
}

#[test]
fn a_refused_check_out_spares_that_asset_alone() {
    let editor = FakeEditor::with_textures(&["T_A_D", "T_Locked_D", "T_Z_D"]);
    assert_eq!(editor.run(APPLY).status, Status::Incomplete);
    assert!(editor.result().contains("/Game/T_Locked_D: someone else has it"));
    assert_eq!(editor.sizes(), [16, 64, 16]);
}

#[test]
fn a_texture_that_is_built_at_another_size_than_planned_is_put_back() {
    for line in [APPLY, RESIZE] {
        let mut editor = FakeEditor::with_textures(&["T_A_D", "T_B_D"]);
        editor.builds_too_small = "/Game/T_A_D";
        assert_eq!(editor.run(line).status, Status::Incomplete);
        assert!(editor.result().contains("built it at 8x8 and the plan expected 16x16"));
        assert_eq!(editor.sizes(), [64, 16]);
        assert!(editor.run(REVERT).summary.starts_with("Reverted 1 of 1"));
    }
}

#[test]
fn a_file_that_is_synced_while_its_batch_builds_is_not_saved_over() {
    for is_reverting in [false, true] {
        let mut editor = FakeEditor::with_textures(&["T_A_D", "T_B_D"]);
        if is_reverting {
            editor.run(APPLY);
        }
        editor.synced_meanwhile = "/Game/T_A_D";
        assert_eq!(editor.run(if is_reverting { REVERT } else { APPLY }).status, Status::Incomplete);
        assert_eq!(editor.sizes(), [128, if is_reverting { 64 } else { 16 }]);
    }
}
