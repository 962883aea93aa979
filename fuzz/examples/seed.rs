//! Fills `corpus/` from the real test data, the repository's samples and a few inputs made here.

use std::collections::HashSet;
use std::fs;
use std::io::Cursor;
use std::path::Path;

use cookweight_formats::cooked::iostore::Toc;
use cookweight_formats::cooked::pak::Pak;
use cookweight_formats::cooked::registry::is_registry;
use cookweight_formats::cooked::{Index, Role};
use cookweight_formats::package::Package;
use cookweight_fuzz::{ART_EXTENSIONS, BUFFER_MAGIC, PLANNED_FILE, PROJECT_FILES, find, join, keys};
use cookweight_testkit::mesh::Shape;
use cookweight_testkit::{repository, shared_data};
use image::{DynamicImage, ImageFormat, RgbaImage};
use serde_json::{Value, json};
use walkdir::WalkDir;

/// Larger inputs run too slowly to be worth mutating.
const MAX_SEED_BYTES: usize = 128 << 10;
const MAX_FILE_BYTES: u64 = 4 << 20;

const LISTINGS: [&str; 6] = [
    "LogPakFile: Display: Listing A.pak with mount point \"../../../\"\n\
     \"Game/Content/A.uasset\" offset: 0, size: 12 bytes, sha1: 00, compression: None.\n",
    "Filename, Offset, Size, Hash, Deleted, Compressed\nGame/Content/A.uexp, 0, \"1,234\", 00, false, true\n",
    "ChunkId;PackageName;Filename;ContainerName;Size;CompressedSize;ChunkType\n00;/Game/A;<a>;A.utoc;9;5;BulkData\n",
    "LogPakFile: Pak File: A.pak\nLogPakFile: Mount point ../../../Game/Content/\n\
     \"A.umap\" offset: 0, size: 7 bytes, sha1: 00, compression: Zlib.\n2 files (9 bytes), (0 filtered bytes).\n\
     LogPakFile: Error: Unable to open B.pak\n\"A.umap\" offset: 0, size: 8 bytes, sha1: 01, compression: Zlib.\n",
    "Id, Path, Offset, Class, Size, Compressed Size, SHA1, OwnerPak\n1, Game/A.uasset, 0, World, 9, 5, 00, A.ucas\n",
    r#"{"Exported File Count":1,"Exported Total Compressed Size":5,
"Files":[{"Path":"G/Content/A.uasset","Size":9,"Compressed Size":5,"Class":"World","OwnerPak":"A.pak"}]}"#,
];
const MANIFEST: &str = "Game/Content/Maps/A.umap\t2025-01-01T00:00:00.000Z\nGame.exe\t2025-01-01T00:00:00.000Z\n";
const PACKAGING: &str = "/Script/UnrealEd.ProjectPackagingSettings";
/// One for each of `PROJECT_FILES`.
const PROJECT: [&str; PROJECT_FILES.len()] = [
    r#"{"EngineAssociation":"5.5","Modules":[{"Name":"Game","Type":"Runtime"}],"Plugins":[{"Name":"Kit","Enabled":true}]}"#,
    "[/Script/UnrealEd.ProjectPackagingSettings]\nbCompressed=False\n+MapsToCook=(FilePath=\"/Game/Maps/Main\")\n\
     +DirectoriesToAlwaysStageAsUFS=(Path=\"Data\")\n+DirectoriesToNeverCook={(\nPath=\"/Game/Art\")}\n",
    "[/Script/EngineSettings.GameMapsSettings]\nGameDefaultMap=/Game/Maps/Main.Main\n",
    "[Windows DeviceProfile]\n+TextureLODGroups=(Group=TEXTUREGROUP_World,MaxLODSize=256) ; low\n",
    "[/Script/Cookweight.CookweightSettings]\n+Exclude=/Script/Engine.Texture2D'/Game/Art/Rock.Rock'\n",
    r#"{"EnabledByDefault":false,"Plugins":[{"Name":"NNEDenoiser","Enabled":true}]}"#,
    "static FObjectFinder<UObject> A(TEXT(\"/Game/Art/Rock.Rock\"));\nOpenLevel(\"Level_%d\");\n",
    r#"{"next":"open Level_2?listen","skins":"/Game/Art/(A)_{0}"}"#,
];
const GLTF: &str = r#"{"scenes":[{"nodes":[0]}],"nodes":[{"name":"A_LOD0","children":[1],"scale":[1,2,1]},
{"mesh":0,"extensions":{"EXT_mesh_gpu_instancing":{"attributes":{"TRANSLATION":0}}}}],
"meshes":[{"primitives":[{"attributes":{"POSITION":0,"TEXCOORD_0":0},"indices":1,"mode":5,"material":0}]}],
"materials":[{"normalTexture":{"index":0}}],"textures":[{"source":0}],"images":[{"bufferView":0}],
"accessors":[{"bufferView":0,"componentType":5121,"count":4,"type":"VEC3","normalized":true,
"sparse":{"count":1,"indices":{"bufferView":0,"componentType":5121},"values":{"bufferView":0}}},
{"bufferView":0,"byteOffset":12,"componentType":5121,"count":4}],"bufferViews":[{"buffer":0,"byteLength":18}],
"buffers":[{"uri":"data:;base64,AAAAZAAAAGQAZGRkAAECAwAA"}]}"#;

fn main() {
    let mut seeder = Seeder::default();
    let samples = ["tests/sample", "tests/formats"].map(|folder| repository().join(folder));
    for folder in samples.into_iter().chain(shared_data("")) {
        let files = WalkDir::new(folder).sort_by_file_name().into_iter().flatten();
        let is_small = |file: &walkdir::DirEntry| file.metadata().is_ok_and(|it| it.len() <= MAX_FILE_BYTES);
        files.filter(is_small).for_each(|file| seeder.offer(file.path()));
    }
    for listing in LISTINGS {
        save("listing", listing.as_bytes());
        save("builds", &join(&[&[], &[], &[], &[], listing.as_bytes()]));
    }
    save("project", &join(&PROJECT.map(str::as_bytes)));
    seed_journals();
    save_art("obj", Shape::rock(4, 1.0, 0).obj().as_ref());
    seed_images();
    seed_exported_images();
    save_art("obj", format!("{}\n\0\n", Shape::rock(4, 1.0, 0).obj().replace('.', ",")).as_ref());
    save("gltf", GLTF.as_bytes());
    for name in ["plain", "filters", "khr"] {
        save("gltf", &std::fs::read(repository().join(format!("tests/gltfpack/{name}.glb"))).unwrap());
    }
    save("mesh_description", &Shape::rock(4, 1.0, 0).description("Rock"));
}

/// The stored formats, and each of the plan's changes aimed at the target's own package, so that it gets prepared.
fn seed_journals() {
    let read = |name| fs::read_to_string(repository().join("tests/formats").join(name)).expect("it is committed");
    save("journal", &join(&[read("journal-2-text.jsonl").as_bytes(), read("plan-2-text.json").as_bytes()]));
    let (journal, plan) = (read("journal-1.jsonl"), read("plan-1.json"));
    save("journal", &join(&[journal.as_bytes(), plan.as_bytes()]));
    let plan: Value = serde_json::from_str(&plan).expect("it is JSON");
    for mut change in plan["changes"].as_array().into_iter().flatten().cloned() {
        let fingerprint = blake3::hash(PLANNED_FILE).to_string();
        (change["package"], change["fingerprint"]) = ("/Game/A".into(), fingerprint.as_str().into());
        let events = [
            json!({ "format": 1 }),
            json!({ "event": "begin", "change": change }),
            json!({ "event": "saved", "package": "/Game/A", "fingerprint": fingerprint, "is_inferred": false }),
        ];
        let journal = events.map(|event| format!("{event}\n")).concat();
        let plan = json!({ "format": 1, "changes": [change] }).to_string().replace(":128", ":8");
        save("journal", &join(&[journal.as_bytes(), plan.as_bytes()]));
    }
}

/// A real ini file or descriptor: alone, with an edit to make, and in its place in a project.
fn seed_project_file(file: &Path, bytes: &[u8]) {
    let is_ini = file.extension().is_some_and(|extension| extension == "ini");
    if is_ini {
        save("ini", bytes);
    }
    let key = if is_ini { "DirectoriesToNeverCook" } else { "NNEDenoiser" };
    save("edit", &join(&[PACKAGING.as_bytes(), key.as_bytes(), b"(Path=\"/Game/Caves\")", bytes]));
    let has_its_name = |name: &&str| Path::new(name).file_name() == file.file_name();
    if let Some(place) = if is_ini { PROJECT_FILES.iter().position(has_its_name) } else { Some(0) } {
        let mut parts = PROJECT.map(str::as_bytes);
        parts[place] = bytes;
        save("project", &join(&parts));
    }
}

/// A small image in every pixel format that each kind of file can hold. Real ones decode too slowly.
fn seed_images() {
    let image =
        DynamicImage::from(RgbaImage::from_fn(8, 8, |x, y| [x * 30, y * 30, 90, x * y].map(|it| it as u8).into()));
    let images: [DynamicImage; 6] = [
        image.to_luma8().into(),
        image.to_rgb8().into(),
        image.to_rgba16().into(),
        image.to_rgb32f().into(),
        image.to_rgba32f().into(),
        image,
    ];
    for (extension, kind) in ART_EXTENSIONS.iter().filter_map(|it| Some((it, ImageFormat::from_extension(it)?))) {
        for image in &images {
            let mut file = Cursor::new(Vec::new());
            if image.write_to(&mut file, kind).is_ok() {
                save_art(extension, file.get_ref());
            }
        }
    }
}

/// The files that other programs wrote for the tests.
fn seed_exported_images() {
    for file in fs::read_dir(repository().join("tests/images")).expect("it is committed").flatten() {
        if file.path().extension().is_some_and(|extension| extension != "py") {
            save("image", &fs::read(file.path()).expect("it is committed"));
        }
    }
}

fn save_art(extension: &str, bytes: &[u8]) {
    let kind = ART_EXTENSIONS.iter().position(|&known| known == extension).expect("it is listed");
    if bytes.len() <= MAX_SEED_BYTES / 4 {
        save("art", &[&[kind as u8], bytes].concat());
    }
}

#[derive(Default)]
struct Seeder {
    /// One seed is kept of each kind, such as a class in an engine version.
    kinds: HashSet<String>,
}

impl Seeder {
    fn offer(&mut self, file: &Path) {
        let read = || fs::read(file).unwrap_or_default();
        match file.extension().and_then(|extension| extension.to_str()).unwrap_or_default() {
            "uasset" | "umap" => _ = self.package(file),
            "pak" => self.pak(&key_above(file), &read()),
            "utoc" => self.utoc(&key_above(file), &read(), &fs::read(file.with_extension("ucas")).unwrap_or_default()),
            "bin" => self.cooked_file(Role::File, &read()),
            extension @ ("fbx" | "udatasmith") => save_art(extension, &read()),
            "ini" if file.starts_with(repository()) => ["ini", "settings"].iter().for_each(|it| save(it, &read())),
            "ini" | "uproject" => seed_project_file(file, &read()),
            "json" if file.starts_with(repository()) => save("stored", &read()),
            "json" => save("chunk", &read()),
            _ => {}
        }
    }

    fn package(&mut self, file: &Path) -> Option<()> {
        let package = Package::open(file).ok().filter(|package| package.file_bytes() <= MAX_SEED_BYTES as u64)?;
        let class = package.class_of(&package.main_export("").ok()??).ok()?;
        let places_meshes = ["StaticMeshComponent", "InstancingRandomSeed", "SCS_Node", "Records", "WorldAsset"]
            .map(|name| package.has_name(name));
        if places_meshes.contains(&true) && self.kinds.insert(format!("{:?} {places_meshes:?}", package.versions())) {
            save("scene", &fs::read(file).ok()?);
        }
        if self.kinds.insert(format!("{class} {}", package.versions().ue5 / 8)) {
            save("estimate", &fs::read(file).ok()?);
        }
        let is_read_deeply = ["Texture2D", "StaticMesh", "World", "MaterialInstanceConstant"].contains(&&*class);
        if self.kinds.insert(format!("{:?} {:?}", package.versions(), is_read_deeply.then_some(&class))) {
            let bytes = fs::read(file).ok()?;
            save("package", &bytes);
            let buffer = &bytes[find(&bytes, BUFFER_MAGIC)?..];
            save("payload", &buffer[..buffer.len().min(1024)]);
        }
        Some(())
    }

    fn pak(&mut self, key: &[u8], file: &[u8]) {
        save("keys", key);
        save("pak", &join(&[key, file]));
        save("builds", &join(&[file]));
        if let Ok((index, pak)) = Pak::read(&file, &keys(key)) {
            self.contents(&index, |entry| pak.contents(&file, entry, u64::MAX, None).ok());
        }
    }

    fn utoc(&mut self, key: &[u8], utoc: &[u8], ucas: &[u8]) {
        let start = &ucas[..ucas.len().min(MAX_SEED_BYTES / 8)];
        save("utoc", &join(&[key, utoc, start]));
        save("builds", &join(&[&[], utoc, start, &[], &[], MANIFEST.as_bytes(), MANIFEST.as_bytes()]));
        if let Ok((index, toc)) = Toc::read(&utoc, &keys(key)) {
            self.contents(&index, |chunk| toc.contents(&[ucas], chunk, u64::MAX, None).ok());
        }
    }

    fn contents(&mut self, index: &Index, read: impl Fn(usize) -> Option<Vec<u8>>) {
        for (number, entry) in index.entries.iter().enumerate() {
            self.cooked_file(entry.role, &read(number).unwrap_or_default());
        }
    }

    fn cooked_file(&mut self, role: Role, bytes: &[u8]) {
        let is_parsed = matches!(role, Role::Header | Role::ContainerHeader | Role::ShaderLibrary);
        if is_registry(bytes) {
            save("registry", bytes);
            save("builds", &join(&[&[], &[], &[], bytes]));
        } else if is_parsed && self.kinds.insert(format!("{role:?} {:?} {}", bytes.get(..4), bytes.len() / 512)) {
            save("chunk", &bytes[..bytes.len().min(MAX_SEED_BYTES / 8)]);
        }
    }
}

fn key_above(file: &Path) -> Vec<u8> {
    file.ancestors().find_map(|folder| fs::read(folder.join("KEY.txt")).ok()).unwrap_or_default()
}

fn save(target: &str, bytes: &[u8]) {
    if bytes.len() <= MAX_SEED_BYTES {
        let folder = repository().join("fuzz/corpus").join(target);
        let file = folder.join(&blake3::hash(bytes).to_hex()[..16]);
        fs::create_dir_all(&folder).and_then(|()| fs::write(file, bytes)).expect("the corpus can be written");
    }
}
