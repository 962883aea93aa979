//! What the editor's Review tab and options are given.

use std::fs;

use cookweight_core::apply::{Outcome, Status};

use crate::editor::FakeEditor;

const PREVIEW: &str = "-Action=Textures -FloorSize=16";

pub(crate) fn cell<'a>(outcome: &'a Outcome, package: &str, label: &str) -> &'a str {
    let column = outcome.table.columns.iter().position(|column| column.label == label).expect(label);
    &outcome.table.rows.iter().find(|row| row.package == package).expect(package).cells[column].text
}

pub(crate) fn value<'a>(outcome: &'a Outcome, name: &str) -> &'a str {
    outcome.values.iter().find(|(known, _)| *known == name).map_or("", |(_, value)| value)
}

fn write_settings(editor: &FakeEditor, class: &str, lines: &str) {
    fs::create_dir_all(editor.path("Config")).unwrap();
    let text = format!("[/Script/Cookweight.Cookweight{class}Settings]\n{lines}\n");
    fs::write(editor.path("Config/DefaultCookweight.ini"), text).unwrap();
}

#[test]
fn a_review_adds_figures_and_reasons_and_its_total_follows_the_ticks() {
    let editor = FakeEditor::with_textures(&["T_A_D", "T_B_D", "T_Small_D"]);
    editor.run(&format!("{PREVIEW} -Path=/Game/T_Small_D -Apply"));
    let preview = editor.run(PREVIEW);
    let review = editor.follow(&preview, "-Action=Review");
    assert_eq!((preview.table.rows.len(), review.table.rows.len(), review.can_apply()), (2, 3, true));
    assert_eq!(cell(&review, "/Game/T_A_D", "Loss"), "0.00");
    assert!(cell(&review, "/Game/T_Small_D", "Reason").contains("floor size"));
    assert!(review.table.columns.iter().all(|column| column.label != "Error"));

    let shown = |search, shows_left_alone| review.table.matching(vec![0, 1, 2], search, shows_left_alone);
    assert_eq!([shown("", false), shown("t_b CAPPED", true), shown("floor", true)], [vec![0, 1], vec![1], vec![2]]);
    // A 64 pixel BC1 chain is 2,744 bytes, and a 16 pixel one 184.
    assert!(
        review
            .total(&[true, false, false])
            .starts_with("1 of 2 changes ticked. The cooked assets get an estimated 2.56 KB smaller.")
    );
    assert!(review.total(&[true, true, false]).contains("5.12 KB smaller"));
    assert_eq!(review.total(&[false; 3]), "0 of 2 changes ticked.");

    editor.follow(&review, &format!("{PREVIEW} -Skip=/All/Game/T_A_D -Apply"));
    assert_eq!(editor.sizes(), [64, 16, 16]);
}

#[test]
fn pictures_show_what_a_plan_would_erase_and_refuse_a_texture_that_has_changed() {
    let mut editor = FakeEditor::with_textures(&["T_A_D"]);
    editor.stripes = [[0, 0, 255, 255], [0, 0, 0, 255]];
    for how in ["", "-ResizeSource"] {
        editor.run(&format!("-Action=Textures -Method=Percent -MinimumSize=16 {how} -Plan=plan.json"));
        let review = editor.follow(&editor.run("-Action=ApplyPlan -Plan=plan.json"), "-Action=Review");
        assert!(review.table.rows[0].facts.has_pictures);
        let drawn = editor.follow(&review, "-Action=Pictures -Asset=/Game/T_A_D.T_A_D");
        let [before, after] = &drawn.pictures[..] else { panic!("{}", drawn.summary) };
        assert!(drawn.pictures_flip && after.caption.starts_with("32x32") && (after.width, after.height) == (64, 64));
        assert_eq!(&before.bgra[..8], editor.stripes.as_flattened());
        let is_even_red = |pixel: &[u8]| pixel[..2] == [0, 0] && (150..220).contains(&pixel[2]);
        assert!(after.bgra.chunks(4).skip(8).take(48).all(is_even_red), "{how}: {:?}", &after.bgra[32..48]);

        editor.follow(&review, "-Action=ApplyPlan -Plan=plan.json -Apply");
        let stale = editor.follow(&review, "-Action=Pictures -Asset=/Game/T_A_D");
        assert!(stale.pictures.is_empty() && stale.summary.contains("has changed since"), "{}", stale.summary);
        editor.run("-Action=Revert -Apply");
    }
}

#[test]
fn never_change_writes_an_exclusion_that_holds_even_for_an_older_preview() {
    let editor = FakeEditor::with_textures(&["T_A_D", "T_B[1]_D"]);
    let preview = editor.run(PREVIEW);
    for _ in 0..2 {
        assert_eq!(editor.run("-Action=NeverChange -Path=/All/Game/T_B[1]_D").status, Status::Done);
    }
    let settings = fs::read_to_string(editor.path("Config/DefaultCookweight.ini")).unwrap();
    assert_eq!(settings.matches("+Exclude=").count(), 1, "{settings}");
    assert_eq!(editor.follow(&preview, &format!("{PREVIEW} -Apply")).status, Status::Done);
    assert_eq!(editor.sizes(), [16, 64]);
    assert_eq!(editor.run("-Action=NeverChange -Path=/Engine/T_Default").status, Status::BadArgument);
}

#[test]
fn the_content_browsers_paths_are_understood() {
    let editor = FakeEditor::with_textures(&["T_A_D", "T_B_D"]);
    for (path, count) in [("/All", 2), ("/All/Game/", 2), ("/All/Game/T_A_D", 1)] {
        assert_eq!(editor.run(&format!("{PREVIEW} -Path={path}")).table.rows.len(), count, "{path}");
    }
    assert_eq!(editor.run(&format!("{PREVIEW} -Path=/All/Plugins")).status, Status::BadArgument);
}

#[test]
fn the_options_start_from_the_file_and_the_rules_and_hide_what_is_idle() {
    let editor = FakeEditor::with_textures(&[]);
    write_settings(&editor, "", "+Exclude=A\n+Exclude=B\n+Rules=(Include=/Game/Props,Set=\"Quality=Aggressive\")");
    let for_paths = |paths: &str| editor.run(&format!("-Action=Settings {paths}"));
    assert_eq!(value(&for_paths("-Path=/Game/Props/"), "Quality"), "Aggressive");
    assert_eq!(value(&for_paths("-Path=/Game/Props/ -Path=/Game/Maps/"), "Quality"), "Safe");
    let plain = for_paths("");
    assert_eq!(["Exclude", "Maps", "MemoryBudget"].map(|name| value(&plain, name)), ["(\"A\",\"B\")", "()", "2.00GB"]);
    assert!(value(&plain, "Idle").contains("ReducePercent") && !value(&plain, "Idle").contains("Quality"));
    assert!(value(&for_paths("-Method=Percent"), "Idle").contains("Quality"));
}

#[test]
fn whatever_project_settings_can_write_loads_and_a_bare_size_is_questioned() {
    let editor = FakeEditor::with_textures(&[]);
    let cases = [
        ("", "+Maps=\n+Include=\"\"\n+Exclude=\n+Rules=()\n+Rules=(Include=\"\",Exclude=\"\",Set=\"\")", ""),
        ("", "+ExtraReferences=(From=\"/Game/A\",To=\"\")", "line 2: ExtraReferences: a row has no To"),
        ("Budget", "+MapBudgets=(Maps=\"\",Own=\"\",Total=\"\")\nGameBudget=\nMapOwnBudget=40B", ""),
        ("Budget", "+AssetBudgets=(Assets=\"/Game\",Total=\"\",Each=\"\")", "a row has no Total or Each"),
        ("Budget", "GameBudget=40", "line 2: GameBudget: `40` has no unit"),
        ("Budget", "+MapBudgets=(Maps=\"A\",Own=\"800\")", "`800` has no unit"),
        ("Texture", "MemoryBudget=", ""),
        ("Mesh", "+KeepPercents=50.000000\n+KeepPercents=0.000000", ""),
        ("Mesh", "+KeepPercents=100\nReduceBasePercent=5\nDistanceFieldScale=0.1", "0.1 is under the least, 0.25"),
    ];
    for (class, lines, warning) in cases {
        write_settings(&editor, class, lines);
        let outcome = editor.run("-Action=Settings");
        let warnings: String = outcome.messages.iter().map(|message| &*message.text).collect();
        assert_eq!(outcome.status, Status::Done, "{}", outcome.summary);
        assert!(warnings.contains(warning) && warnings.is_empty() == warning.is_empty(), "{lines}: {warnings}");
    }
    assert_eq!(value(&editor.run("-Action=Settings -KeepPercents=(50,0)"), "KeepPercents"), "(50)");
    assert!(editor.run("-Action=Settings -SavingTarget=500").messages.iter().any(|it| it.text.contains("no unit")));
}
