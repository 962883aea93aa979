//! Lines of ini files and descriptors that people wrote by hand.

use std::fs;

use cookweight_testkit::package::{PackageBuilder, temporary_project};

use crate::run::json;

const PACKAGING: &str = "[/Script/UnrealEd.ProjectPackagingSettings]";

/// The number of maps and the warnings, for a project of two maps that has this file.
fn weigh_with(file: &str, text: &str) -> (usize, String) {
    let project = temporary_project();
    for name in ["/Game/Pier", "/Game/Gym/Gym"] {
        PackageBuilder::map().write(project.path(), name);
    }
    fs::create_dir_all(project.path().join("Config")).unwrap();
    fs::write(project.path().join(file), text).unwrap();
    let report = json(&[&"maps", &project.path()]);
    (report["maps"].as_array().unwrap().len(), report["warnings"].to_string())
}

#[test]
fn a_rule_holds_with_a_comment_or_over_several_lines() {
    for value in ["(Path=\"/Game/Gym\") ; not yet", "(\\\n  Path=\"/Game/Gym\")", "{(\n  Path=\"/Game/Gym\"\n)}"] {
        let text = format!("{PACKAGING}\n+DirectoriesToNeverCook={value}\n");
        assert_eq!(weigh_with("Config/DefaultGame.ini", &text), (1, "[]".into()), "{value}");
    }
}

#[test]
fn a_line_that_is_not_understood_is_named() {
    let lines = [
        "+DirectoriesToNeverCook=(Path=\"/Game/Gym\"",
        "+DirectoriesToNeverCook=(Path=\"/Game/Gym\") not yet",
        "+DirectoriesToNeverCook=(Folder=\"/Game/Gym\")",
        "+DirectoriesToNeverCook=(Path=“/Game/Gym”)",
        "+DirectoriesToNeverCook (/Game/Gym)",
        "bCookAll=Ture",
        "<<<<<<< HEAD",
        "+TextureLODGroups=(Group=TEXTUREGROUP_World,MaxLODSize=2k)",
    ];
    let astray = "[/Script/UnrealEd.PackagingSettings]\n+MapsToCook=(FilePath=\"/Game/Pier\")".to_owned();
    for text in lines.map(|line| format!("{PACKAGING}\n{line}\n")).into_iter().chain([astray]) {
        let (maps, warnings) = weigh_with("Config/DefaultGame.ini", &text);
        assert!(maps == 2 && warnings.contains("line 2 was not understood"), "{text}: {warnings}");
    }
}

#[test]
fn a_descriptor_of_the_wrong_shape_is_named() {
    for (text, cause) in [
        ("[]", "not a JSON object"),
        (r#"{"Plugins":{"Name":"Kit"}}"#, "Plugins is not a list"),
        (r#"{"Plugins":[{"Name":"Kit","Enabled":"nope"}]}"#, "Kit has no Enabled"),
        (r#"{"Plugins":[{"Name":"Kit ","Enabled":false}]}"#, "is not the name of a plugin"),
        (r#"{"AdditionalPluginDirectories":["Absent"]}"#, "Absent does not exist"),
    ] {
        let (maps, warnings) = weigh_with("A.uproject", text);
        assert!(maps == 2 && warnings.contains(cause), "{text}: {warnings}");
    }
}

#[test]
fn a_map_that_a_level_blueprint_opens_is_no_level_instance() {
    let project = temporary_project();
    let mut ending = PackageBuilder::map().editor_only_soft("/Game/Title");
    ending.name("OpenLevelBySoftObjectPtr");
    ending.write(project.path(), "/Game/Ending");
    PackageBuilder::map().write(project.path(), "/Game/Title");
    assert_eq!(json(&[&"maps", &project.path()])["maps"].as_array().unwrap().len(), 2);
}
