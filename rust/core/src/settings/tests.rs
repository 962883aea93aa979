use std::path::Path;

use super::*;

const GENERAL: &str = "[/Script/Cookweight.CookweightSettings]\n";
const TEXTURES: &str = "[/Script/Cookweight.CookweightTextureSettings]\n";

fn parse(text: &str) -> Result<Settings> {
    Settings::parse(text, Path::new("Test.ini"))
}

fn floor_size(settings: &Settings, asset: &str) -> Option<u32> {
    settings.for_asset(asset).map(|settings| settings.textures.floor_size)
}

#[test]
fn rules_override_the_file_flags_override_rules_and_exclusion_wins() {
    let general = r#"+Include=/Game
        +Exclude=/Game/Props/Hero*
        +Rules=(Include="/Game/Props",Exclude="*_Big",Set="FloorSize=64")
        +Rules=(Include="/Game/Props/Far",Set="Quality=Aggressive; FloorSize=8")"#;
    let mut settings = parse(&format!("{GENERAL}{general}\n{TEXTURES}floorsize = 16 ; a comment")).unwrap();
    let assets =
        ["/Game/A", "/Game/Props/A", "/Game/Props/A_Big", "/Game/Props/Far/A", "/Game/Props/Hero1", "/Other/A"];
    assert_eq!(assets.map(|asset| floor_size(&settings, asset)), [Some(16), Some(64), Some(16), Some(8), None, None]);
    settings.set("FloorSize", "128").unwrap();
    assert_eq!(floor_size(&settings, "/Game/Props/Far/A"), Some(128));
}

#[test]
fn a_loose_file_is_excluded_by_its_path_or_by_its_name() {
    let settings = parse(&format!("{GENERAL}+Exclude=Hero\n+Exclude=*.fbx\n+Exclude=*_ORM")).unwrap();
    let is_excluded = |name: &str, file: &str| settings.for_file(name, Path::new(file)).is_none();
    assert!(is_excluded("Sword", "Art/Hero/Sword.glb"));
    assert!(is_excluded("Rock", "Art/Rock.fbx"));
    assert!(is_excluded("Rock_ORM", "Art/Rock_ORM.png"));
    assert!(!is_excluded("Rock", "Art/Rock.glb"));
    assert!(!is_excluded("Rock", "Art/Hero/../Rock.glb"));
    assert!(!is_excluded("/Game/Rock", "Hero/Content/Rock.uasset"));
}

#[test]
fn arrays_take_every_form_that_unreal_writes() {
    let forms = [
        "+Maps=A\n+Maps=\"B\"\n+Maps=A",
        "Maps=A\nMaps=B",
        "Maps=(\"A\",\"B\")",
        "+Maps=X\n!Maps=ClearArray\n+Maps=A\n.Maps=B",
        "+Maps=A\n+Maps=X\n+Maps=B\n-Maps=X",
    ];
    for form in forms {
        let maps = parse(&format!("{GENERAL}{form}")).unwrap().general.maps;
        assert_eq!(maps.iter().map(Pattern::as_str).collect::<Vec<_>>(), ["A", "B"], "{form}");
    }
}

#[test]
fn a_mistake_is_reported_with_its_line_and_remedy() {
    let mistakes = [
        (format!("{TEXTURES}\nFlorSize=4"), "line 3: there is no setting named FlorSize. Did you mean FloorSize?"),
        (
            format!("{GENERAL}FloorSize=4"),
            "line 2: FloorSize belongs under [/Script/Cookweight.CookweightTextureSettings]",
        ),
        (format!("{TEXTURES}FloorSize=0"), "line 2: FloorSize: `0` is not between 1 and"),
        (format!("{TEXTURES}Quality=Best"), "`Best` is not one of Safe, Balanced, Aggressive"),
        (
            format!("{GENERAL}+Rules=(Include=A,Set=\"Platform=Mac\")"),
            "line 2: Rules: there is no setting named Platform",
        ),
        (format!("{GENERAL}+Rules=(Inclde=A)"), "Did you mean Include?"),
        (format!("{GENERAL}Novel=1\nFormatVersion=2"), "Update Cookweight."),
        ("[Cookweight]".into(), "line 1: there is no section [Cookweight]"),
    ];
    for (text, expected) in mistakes {
        let message = parse(&text).unwrap_err().to_string();
        assert!(message.starts_with("Test.ini: ") && message.contains(expected), "{message}");
    }
}

#[test]
fn names_are_unique_and_defaults_read_back() {
    let defaults = Settings::default();
    let mut names = std::collections::HashSet::new();
    for section in defaults.sections() {
        for key in section.keys() {
            assert!(names.insert(key.name.trim_start_matches('b').to_lowercase()), "{} is declared twice", key.name);
            let text = format!("[{}]\n{}", section.name(), section.lines(key.name).join("\n"));
            let read_back = Settings { is_platform_chosen: false, ..parse(&text).unwrap() };
            assert_eq!(format!("{read_back:?}"), format!("{defaults:?}"), "{text}");
        }
    }
}

#[test]
fn a_list_past_its_limit_is_refused() {
    let message = parse(&format!("{GENERAL}{}", ".Maps=A\n".repeat(50_001))).unwrap_err().to_string();
    assert!(message.contains("line 50002: Maps: it has over 50000 items"), "{message}");
}
