//! Each proposal is made on a project, written into its config, and checked by weighing that again.

use std::fs;
use std::path::Path;

use cookweight_formats::edit;
use cookweight_testkit::containers::ContainerBuilder;
use cookweight_testkit::package::{PackageBuilder, Put, temporary_project};
use cookweight_testkit::shared_data;

use super::*;
use crate::Settings;
use crate::builds::{Build, Keys};
use crate::maps::weigh;
use crate::project::{PACKAGING, Project};

const STARTER_MAP: &str = "/Game/StarterContent/Maps/StarterMap";

struct Game(tempfile::TempDir);

impl Game {
    /// The default map `Menu` uses a sample chair. Nothing uses the sample map, its sample rock, or `Old/Stray`.
    fn new() -> Self {
        let game = Self(temporary_project());
        game.add("/Game/Maps/Menu", PackageBuilder::map().hard("/Game/StarterContent/Chair").hard("/Game/Door"));
        game.add(
            STARTER_MAP,
            PackageBuilder::map().hard("/Game/StarterContent/Chair").hard("/Game/StarterContent/Rock"),
        );
        game.assets(&["StarterContent/Chair", "StarterContent/Rock", "Door", "Old/Stray"]);
        game.put(
            "Config/DefaultEngine.ini",
            "[/Script/EngineSettings.GameMapsSettings]\nGameDefaultMap=/Game/Maps/Menu.Menu",
        );
        game
    }

    fn add(&self, name: &str, package: PackageBuilder) {
        package.write(self.0.path(), name);
    }

    fn assets(&self, names: &[&str]) {
        for name in names {
            self.add(&format!("/Game/{name}"), PackageBuilder::new("DataTable").filler(1000));
        }
    }

    /// Makes `Door`, which the menu uses, a Blueprint with these strings.
    fn door_says(&self, strings: &[&str]) {
        let (mut door, mut data) = (PackageBuilder::new("Blueprint"), Vec::new());
        for text in strings {
            data.string(text);
        }
        door.subobject("K2Node_CallFunction", "Call", data);
        self.add("/Game/Door", door);
    }

    fn put(&self, file: &str, contents: impl AsRef<[u8]>) {
        let file = self.0.path().join(file);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, contents).unwrap();
    }

    fn packaging(&self, lines: &str) {
        self.put("Config/DefaultGame.ini", format!("[{PACKAGING}]\n{lines}\n"));
    }

    fn with_weighing<T>(&self, look: impl FnOnce(&Weighing, Sources, &Job) -> T) -> T {
        let (project, job) = (Project::open(self.0.path()).unwrap(), Job::default());
        let sources = Sources { project: Some(&project), build: None };
        let settings = Settings::of_project(&project).unwrap();
        look(&weigh(sources, None, &settings, &job).unwrap(), sources, &job)
    }

    fn trim(&self, kind: TrimKind) -> Option<Trim> {
        let trims = self.with_weighing(|weighing, sources, job| find(weighing, sources, job).unwrap());
        trims.into_iter().find(|trim| trim.kind == kind)
    }

    fn shipping(&self) -> Vec<PackageId> {
        self.with_weighing(|weighing, _, _| weighing.catalog().ids().filter(|&id| weighing.ships(id)).collect())
    }

    /// The proposal and what leaves by it, below `/Game`. The project is left as it was.
    #[track_caller]
    fn proven(&self, kind: TrimKind) -> (Trim, Vec<String>) {
        let trim = self.trim(kind).expect("a proposal");
        let mut expected = self.shipping();
        expected.retain(|id| !trim.leaving.contains(id));
        let before = fs::read(self.0.path().join("Config/DefaultGame.ini")).unwrap_or_default();
        self.put("Config/DefaultGame.ini", edit::apply(&before, &trim.edits()).unwrap());
        assert_eq!(self.shipping(), expected, "exactly what was said leaves");
        assert!(self.trim(kind).is_none(), "nothing is left to propose");
        self.put("Config/DefaultGame.ini", before);
        let names = self.with_weighing(|weighing, _, _| {
            trim.leaving.iter().map(|&id| weighing.catalog().name(id).replace("/Game/", "")).collect()
        });
        (trim, names)
    }
}

const UNUSED: [&str; 3] = ["Old/Stray", "StarterContent/Maps/StarterMap", "StarterContent/Rock"];

#[test]
fn samples_and_unreferenced_assets_leave_for_nothing() {
    let game = Game::new();
    for rule in ["", "bCookAll=True"] {
        game.packaging(rule);
        let (trim, leaving) = game.proven(TrimKind::UnusedContent);
        assert_eq!(
            (leaving, &trim.change.maps),
            (UNUSED.map(String::from).to_vec(), &vec!["/Game/Maps/Menu".to_owned()])
        );
        assert!(trim.gives_up_nothing() && game.trim(TrimKind::UnopenedMaps).is_none());
        let folders = game.with_weighing(|weighing, _, _| trim.folders(weighing.catalog()));
        let folders: Vec<_> = folders.iter().map(|(name, packages)| (name.as_str(), packages.len())).collect();
        assert_eq!(folders, [("/Game/Old", 1), ("/Game/StarterContent", 2)]);
    }
}

#[test]
fn a_map_of_the_teams_own_leaves_only_by_choice() {
    let game = Game::new();
    for map in ["Arena", "Level_1", "Level_2", "Credits", "Boss", "Gym"] {
        game.add(&format!("/Game/Maps/{map}"), PackageBuilder::map());
    }
    let mut arena = PackageBuilder::map();
    arena.name("Level");
    game.add("/Game/Maps/Arena", arena);
    game.door_says(&["arena", "Welcome to the Gym"]);
    game.put("Source/Toy/Flow.cpp", "OpenLevel(this, TEXT(\"Credits\"));\n// OpenLevel(this, \"Gym\");");
    game.put("Config/DefaultToy.ini", "[/Script/Toy.Flow]\nFinale=Boss");

    let (trim, leaving) = game.proven(TrimKind::UnusedContent);
    assert_eq!((leaving, trim.gives_up_nothing()), (UNUSED.map(String::from).to_vec(), true));
    let (trim, leaving) = game.proven(TrimKind::UnopenedMaps);
    assert_eq!((&leaving[0], &leaving[1..]), (&"Maps/Gym".to_owned(), &UNUSED.map(String::from)[..]));
    assert_eq!(trim.doubts, [Doubt::OwnMaps(vec!["/Game/Maps/Gym".into()])]);
}

#[test]
fn a_sample_map_that_is_opened_stays() {
    let game = Game::new();
    game.door_says(&["StarterMap"]);
    assert_eq!(game.proven(TrimKind::UnusedContent).1, ["Old/Stray"]);
}

#[test]
fn a_map_does_not_open_the_one_that_it_was_copied_from() {
    let (game, mut copy, mut url) = (Game::new(), PackageBuilder::map(), Vec::new());
    url.string("unreal").zeros(4).string(STARTER_MAP);
    copy.subobject("Level", "PersistentLevel", url);
    game.add("/Game/Maps/Copy", copy);
    assert_eq!(game.proven(TrimKind::UnusedContent).1, UNUSED);
}

#[test]
fn whatever_is_named_is_kept_by_an_always_cook_line() {
    let game = Game::new();
    game.assets(&["Code/One", "Skins/Red/A", "Skins/Blue/B", "Guns/W_1", "Pawn/Hero", "Pawn/Spare", "Table/Icon"]);
    game.assets(&["Wide/É", "Items/Sword", "Declared/Extra", "Tools/Brush", "Staged/Row"]);
    let cue =
        PackageBuilder::new("Blueprint").tag("NativeParentClass", "/Script/GameplayAbilities.GameplayCueNotify_Burst");
    game.add("/Game/Cues/GC_Hit", cue);
    game.door_says(&["/Game/Table/Icon.Icon"]);
    let code = "Load(TEXT(\"DataTable'/Game/Code/One.One'\")); Scan(\"/Game/Skins\"); Printf(\"/Game/Guns/W_%d\");
        static ConstructorHelpers::FClassFinder<APawn> Hero(\n TEXT(\"/Game/Pawn/Hero\"));";
    game.put("Source/Toy/Toy.cpp", code);
    game.put(
        "Source/Toy/Wide.h",
        "Load(\"/Game/Wide/É\");".encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    );
    game.put("Source/ToyTools/Tools.cpp", "Load(\"/Game/Tools/Brush\"); Scan(\"/Game\");");
    game.put("Test.uproject", r#"{"Modules":[{"Name":"Toy","Type":"Runtime"},{"Name":"ToyTools","Type":"Editor"}]}"#);
    game.put("Content/Data/Rows.json", r#"{"icon": "/Game/Staged/Row.Row"}"#);
    let ours = "[/Script/Cookweight.CookweightSettings]\n+ExtraReferences=(From=\"/Game/Door\",To=\"/Game/Declared\")";
    game.put("Config/DefaultCookweight.ini", ours);
    game.packaging(
        "+DirectoriesToAlwaysStageAsUFS=(Path=\"Data\")\n[/Script/Engine.AssetManagerSettings]
        +PrimaryAssetTypesToScan=(AssetBaseClass=/Script/Toy.Item,Directories=((Path=\"/Game/Items\")),Rules=(CookRule=Unknown))",
    );

    let (trim, leaving) = game.proven(TrimKind::UnusedContent);
    assert_eq!(leaving, [UNUSED[0], "Pawn/Spare", UNUSED[1], UNUSED[2], "Tools/Brush"]);
    let folders = ["Code", "Cues", "Declared", "Guns", "Items", "Skins", "Staged", "Table", "Wide"];
    assert_eq!(trim.change.always_cook, folders.map(|folder| format!("/Game/{folder}")));
    assert_eq!(trim.doubts, []);
}

#[test]
fn what_an_always_cooked_asset_names_stays() {
    let game = Game::new();
    game.add("/Game/Maps/Menu", PackageBuilder::map());
    let mut list = PackageBuilder::new("DataTable");
    list.name("/Game/Old/Stray");
    game.add("/Game/Always/List", list);
    game.packaging("+DirectoriesToAlwaysCook=(Path=\"/Game/Always\")");
    assert_eq!(game.proven(TrimKind::UnusedContent).0.change.always_cook, ["/Game/Old"]);
}

#[test]
fn a_map_that_is_newer_than_the_build_is_listed_too_and_shaders_leave_with_their_material() {
    let game = Game::new();
    game.add("/Game/Maps/New", PackageBuilder::map());
    let file = game.0.path().join("Test-Windows.utoc");
    let container = ContainerBuilder::default().package("/Game/Maps/Menu.umap", &[], &[]);
    container.package("/Game/Old/Stray.uasset", &[], &[1; 900]).using_shaders(&[1]).shader_group(1, 3000).write(&file);
    let (trim, folders) = of_build(&[&file], Some(game.0.path()));
    assert_eq!(trim.change.maps, ["/Game/Maps/Menu", "/Game/Maps/New"]);
    assert_eq!(folders.iter().map(|(name, _)| name).collect::<Vec<_>>(), ["/Game/Old", "/Shaders"]);
}

#[test]
fn what_cannot_be_searched_makes_it_a_choice() {
    let doubts = |change: &dyn Fn(&Game)| {
        let game = Game::new();
        change(&game);
        game.trim(TrimKind::UnusedContent).unwrap().doubts
    };
    let in_code = doubts(&|game| game.put("Source/Toy/Toy.cpp", "\nLoad(Printf(TEXT(\"/Game/%s\"), *Name));"));
    assert_eq!(in_code, [Doubt::FindsAssetsAtRunTime("Source/Toy/Toy.cpp:2".into())]);
    let no_code = doubts(&|game| game.put("Test.uproject", r#"{"Modules":[{"Name":"Toy","Type":"Runtime"}]}"#));
    assert_eq!(no_code, [Doubt::CodeNotSearched("Source".into())]);
    let no_start = doubts(&|game| {
        game.add("/Game/Maps/Other", PackageBuilder::map());
        fs::remove_file(game.0.path().join("Content/Maps/Menu.umap")).unwrap();
    });
    assert_eq!(no_start, [Doubt::SomeReferencesUnknown("/Game/Maps/Menu".into())]);
    let damaged = doubts(&|game| game.put("Content/Door.uasset", "damaged"));
    assert_eq!(damaged, [Doubt::SomeReferencesUnknown("/Game/Door".into())]);
}

#[test]
fn nothing_is_proposed_that_could_not_work() {
    let pack = Game(temporary_project());
    pack.assets(&["Rock"]);
    assert!(pack.trim(TrimKind::UnusedContent).is_none(), "there is no map to list");
    let overridden = Game::new();
    overridden.put("Config/Windows/WindowsGame.ini", format!("[{PACKAGING}]\nbCookAll=True"));
    assert!(overridden.trim(TrimKind::UnusedContent).is_none());
}

#[test]
fn an_always_cook_folder_is_narrowed_to_what_is_named() {
    let game = Game::new();
    game.add("/Game/Door", PackageBuilder::new("Blueprint").hard("/Game/Kit/Props/Handle"));
    game.assets(&[
        "Kit/Props/Handle",
        "Kit/Props/Dead",
        "Kit/Skins/Red",
        "Kit/Skins/Old/Dead",
        "Kit/Skins/Shared/Mask",
    ]);
    game.add("/Game/Kit/Skins/Spare", PackageBuilder::new("DataTable").soft("/Game/Kit/Skins/Shared/Mask"));
    game.add("/Game/Kit/Maps/Bonus", PackageBuilder::map());
    game.put("Source/Toy/Toy.cpp", "Load(\"/Game/Kit/Skins/Red\");");
    let always = "+DirectoriesToAlwaysCook=(Path=\"Kit/\")";

    game.packaging(&format!("+MapsToCook=(FilePath=\"/Game/Maps/Menu\")\n{always}"));
    let (trim, leaving) = game.proven(TrimKind::DeadWeight);
    assert_eq!(leaving, ["Kit/Props/Dead", "Kit/Skins/Old/Dead"]);
    let RuleChange { maps, always_cook, never_cook, .. } = trim.change;
    assert_eq!(
        [maps, always_cook, never_cook],
        [["/Game/Kit/Maps/Bonus"], ["/Game/Kit/Skins"], ["/Game/Kit/Skins/Old"]]
    );
    assert_eq!(trim.doubts, [Doubt::FolderWasAskedFor]);

    // When everything is cooked only a never-cook line drops anything, and an unused asset's reference must hold too.
    game.packaging(always);
    assert_eq!(game.proven(TrimKind::DeadWeight).1, ["Kit/Skins/Old/Dead"]);
    game.add("/Game/Old/Stray", PackageBuilder::new("DataTable").hard("/Game/Kit/Skins/Old/Dead"));
    assert!(game.trim(TrimKind::DeadWeight).is_none());
}

#[test]
fn uses_of_the_engine_come_from_what_ships_and_from_code() {
    let game = Game::new();
    let door = PackageBuilder::new("Blueprint")
        .hard("/Water/Wave")
        .hard("/Script/ControlRig")
        .editor_only_hard("/Interchange/Pipe");
    game.add("/Game/Door", door.soft("/Engine/EditorMeshes/Cube"));
    game.add("/Game/Old/Stray", PackageBuilder::new("DataTable").hard("/SpeedTreeImporter/Wind"));
    game.put("Source/Toy/Toy.Build.cs", "Add(new[] { \"Core\",\n \"NiagaraCore\" });");
    game.packaging("+MapsToCook=(FilePath=\"/Game/Maps/Menu\")\n+DirectoriesToAlwaysCook=(Path=\"/NNEDenoiser\")");
    let uses = game.with_weighing(|weighing, sources, job| OutsideUses::find(weighing, sources, job).unwrap());
    let users = ["Water", "ControlRig", "Niagara"].map(|plugin| uses.of_plugin(plugin));
    assert_eq!(users, ["/Game/Door", "/Game/Door", "Source/Toy/Toy.Build.cs:2"].map(Some));
    assert_eq!(["Interchange", "SpeedTreeImporter", "NNEDenoiser"].map(|plugin| uses.of_plugin(plugin)), [None; 3]);
    assert_eq!((uses.under("/Engine/Editor"), uses.are_references_known), (Some("/Game/Door"), true));
}

/// The list of maps for a build, with the shipped bytes that leave each folder.
fn of_build(build: &[&Path], project: Option<&Path>) -> (Trim, Vec<(String, u64)>) {
    let (job, project) = (Job::default(), project.map(|project| Project::open(project).unwrap()));
    let paths: Vec<_> = build.iter().map(|&path| path.to_owned()).collect();
    let build = Build::open(&paths, &Keys::default(), project.as_ref(), &job).unwrap();
    let sources = Sources { project: project.as_ref(), build: Some(&build) };
    let weighing = weigh(sources, None, &Settings::default(), &job).unwrap();
    let trim = find(&weighing, sources, &job).unwrap().remove(0);
    let bytes = |(name, ids): (String, Vec<_>)| (name, ids.into_iter().filter_map(|id| weighing.bytes(id)).sum());
    let folders = trim.folders(weighing.catalog()).into_iter().map(bytes).collect();
    (trim, folders)
}

#[test]
fn starter_content_is_found_in_a_build_that_has_no_references() {
    let Some(build) = shared_data("builds/NeoscapesUE5") else { return };
    let (trim, folders) = of_build(&[&build], None);
    assert_eq!(folders, [("/Game/StarterContent".to_owned(), 288_480_336)]);
    assert!(trim.is_upper_bound() && trim.change.maps.contains(&"/Game/Maps/Gameplay".to_owned()));
}

#[test]
#[ignore = "needs the field games in COOKWEIGHT_FIELD_DATA"]
fn unreached_assets_are_found_in_a_build_with_or_without_its_project() {
    let game = Path::new(&std::env::var_os("COOKWEIGHT_FIELD_DATA").unwrap()).join("GhostHands54Android");
    for project in [Some(game.join("Project")), None] {
        let (trim, folders) = of_build(&[&game.join("Staged"), &game.join("Cooked")], project.as_deref());
        assert!(folders.iter().map(|(_, bytes)| bytes).sum::<u64>() > 25_000_000, "{folders:?}");
        assert_eq!(trim.gives_up_nothing(), project.is_some(), "{:?}", trim.doubts);
    }
}

/// These teams wrote their own lists, so their cooks show what their games need.
#[test]
#[ignore = "needs the field games in COOKWEIGHT_FIELD_DATA"]
fn the_shortest_list_has_every_map_that_real_teams_listed() {
    let field = std::path::PathBuf::from(std::env::var_os("COOKWEIGHT_FIELD_DATA").unwrap());
    for name in ["Collection50", "DVJam52", "Floor13_54"] {
        let (real, game) = (field.join(name).join("Project"), Game(temporary_project()));
        for file in walkdir::WalkDir::new(&real).into_iter().map(|entry| entry.unwrap().into_path()) {
            if file.is_file() {
                game.put(file.strip_prefix(&real).unwrap().to_str().unwrap(), fs::read(&file).unwrap());
            }
        }
        let needed = game.shipping();
        game.packaging("");
        let kind = game.trim(TrimKind::UnopenedMaps).map_or(TrimKind::UnusedContent, |trim| trim.kind);
        let (trim, leaving) = game.proven(kind);
        let lost: Vec<_> = trim.leaving.iter().zip(&leaving).filter(|(id, _)| needed.contains(id)).collect();
        println!("{name}: {} of {} unneeded packages leave", leaving.len(), game.shipping().len() - needed.len());
        assert!(lost.is_empty(), "{name}: {lost:?}");
    }
}
