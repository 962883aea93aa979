//! glTF, OBJ and FBX files: their encodings, their conventions, and what is written for them.

use std::fs;
use std::path::{Path, PathBuf};

use base64::prelude::{BASE64_STANDARD, Engine};
use cookweight_core::meshes::{LodReport, make_lods};
use cookweight_core::{Job, Settings};
use cookweight_testkit::mesh::Shape;
use cookweight_testkit::shared_data;
use serde_json::{Value, json};

struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn with(self, name: &str, bytes: impl AsRef<[u8]>) -> Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
        self
    }

    /// The report and the problems of a run that writes these levels to `out`.
    fn run(&self, keep: &str) -> (LodReport, Vec<String>) {
        let (mut settings, job) = (Settings::default(), Job::default());
        settings.set("KeepPercents", keep).unwrap();
        let report = make_lods(&[self.0.path().into()], Some(&self.path("out")), &settings, &job).unwrap();
        (report, job.problems().iter().map(ToString::to_string).collect())
    }

    fn glb(&self, name: &str) -> Value {
        let bytes = fs::read(self.path(name)).unwrap();
        let length = u32::from_le_bytes(bytes[12..16].try_into().unwrap()) as usize;
        serde_json::from_slice(&bytes[20..][..length]).unwrap()
    }
}

#[derive(Default)]
struct Gltf {
    accessors: Vec<Value>,
    views: Vec<Value>,
    bytes: Vec<u8>,
}

impl Gltf {
    fn view<T: bytemuck::Pod>(&mut self, values: &[T]) -> usize {
        self.views.push(json!({ "buffer": 0, "byteOffset": self.bytes.len(), "byteLength": size_of_val(values) }));
        self.bytes.extend_from_slice(bytemuck::cast_slice(values));
        self.views.len() - 1
    }

    fn accessor<T: bytemuck::Pod>(&mut self, values: &[T], kind: u32, shape: &str) -> usize {
        let (view, count) = (self.view(values), values.len());
        self.accessors.push(json!({ "bufferView": view, "componentType": kind, "count": count, "type": shape }));
        self.accessors.len() - 1
    }

    fn mesh(&mut self, shape: &Shape) -> Value {
        let attributes = json!({
            "POSITION": self.accessor(&shape.positions, 5126, "VEC3"),
            "NORMAL": self.accessor(&shape.normals, 5126, "VEC3"),
            "TEXCOORD_0": self.accessor(&shape.uvs, 5126, "VEC2"),
        });
        let indices = self.accessor(&shape.indices, 5125, "SCALAR");
        json!({ "primitives": [{ "attributes": attributes, "indices": indices }] })
    }

    fn text(&self, mut document: Value) -> String {
        let uri = format!("data:application/octet-stream;base64,{}", BASE64_STANDARD.encode(&self.bytes));
        document["buffers"] = json!([{ "uri": uri }]);
        (document["accessors"], document["bufferViews"]) = (json!(self.accessors), json!(self.views));
        document.to_string()
    }
}

/// A document with a rock of 224 triangles as mesh 0.
fn rock_gltf(mut document: Value) -> String {
    let mut gltf = Gltf::default();
    document["meshes"] = json!([gltf.mesh(&Shape::rock(16, 1.0, 1))]);
    document["meshes"][0]["primitives"][0]["material"] = 0.into();
    gltf.text(document)
}

/// Rocks of these numbers of segments, each after its line.
fn obj(parts: &[(&str, u32)]) -> String {
    parts.iter().map(|(line, segments)| format!("{line}\n{}", Shape::rock(*segments, 1.0, 1).obj())).collect()
}

fn names(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|item| item["name"].as_str().unwrap()).collect()
}

#[test]
fn an_instanced_mesh_is_simplified_once_and_the_budget_goes_where_it_shows() {
    let mut gltf = Gltf::default();
    let meshes = [gltf.mesh(&Shape::rock(24, 1.0, 1)), gltf.mesh(&Shape::rock(24, 1.0, 2))];
    let nodes = json!([
        { "name": "Boulder", "mesh": 0, "scale": [20, 20, 20] },
        { "name": "Pebbles", "translation": [30, 0, 0], "children": [2, 3] },
        { "name": "Left", "mesh": 1, "translation": [0, 5, 0], "scale": [-1, 1, 1] },
        { "name": "Right", "mesh": 1 },
    ]);
    let folder = Folder::new().with("rocks.gltf", gltf.text(json!({ "meshes": meshes, "nodes": nodes })));
    let (report, problems) = folder.run("40");
    let (mesh, glb) = (&report.meshes[0], folder.glb("out/rocks_LOD1.glb"));
    assert_eq!((mesh.triangles, problems), (3 * 528, Vec::new()));
    assert_eq!((names(&glb["nodes"]), names(&glb["meshes"]).len()), (vec!["Boulder", "Left", "Right"], 2));
    assert_eq!([0, 12, 13].map(|entry| glb["nodes"][1]["matrix"][entry].as_f64().unwrap()), [-1.0, 30.0, 5.0]);
    let [boulder, pebble] = [0, 1].map(|mesh| {
        let indices = glb["meshes"][mesh]["primitives"][0]["indices"].as_u64().unwrap();
        glb["accessors"][indices as usize]["count"].as_u64().unwrap() as u32 / 3
    });
    assert_eq!(mesh.lods[0].triangles, boulder + 2 * pebble);
    assert!((540..=633).contains(&mesh.lods[0].triangles) && boulder > 3 * pebble, "{boulder} and {pebble}");
}

#[test]
fn many_small_objects_still_reach_a_low_target() {
    let mut gltf = Gltf::default();
    let meshes: Vec<_> = (0..40).map(|seed| gltf.mesh(&Shape::rock(4, 1.0, seed))).collect();
    let nodes: Vec<_> = (0..40).map(|mesh| json!({ "mesh": mesh, "translation": [mesh, 0, 0] })).collect();
    let folder = Folder::new().with("gravel.gltf", gltf.text(json!({ "meshes": meshes, "nodes": nodes })));
    assert!(folder.run("10").0.meshes[0].lods[0].triangles <= 32);
}

#[test]
fn quantised_sparse_and_strip_data_are_decoded() {
    const ONE: i16 = i16::MAX;
    let mut gltf = Gltf::default();
    let positions = gltf.accessor(&[[0; 4], [ONE, 0, 0, 0], [0; 4], [ONE, 0, 0, 0]], 5122, "VEC3");
    gltf.views[0]["byteStride"] = 8.into();
    let indices = json!({ "bufferView": gltf.view(&[2_u16, 3]), "componentType": 5123 });
    let values = json!({ "bufferView": gltf.view(&[[0, -ONE, 0], [ONE, -ONE, 0]]) });
    gltf.accessors[positions]["normalized"] = true.into();
    gltf.accessors[positions]["sparse"] = json!({ "count": 2, "indices": indices, "values": values });
    let primitives = [5, 6, 1].map(|mode| json!({ "attributes": { "POSITION": positions }, "mode": mode }));
    let folder = Folder::new().with("quad.gltf", gltf.text(json!({ "meshes": [{ "primitives": primitives }] })));
    let mesh = &folder.run("").0.meshes[0];
    assert_eq!((mesh.triangles, mesh.radius.round()), (4, 71.0));
}

#[test]
fn faces_of_an_obj_may_lack_what_others_have() {
    let text = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 1\nvt 0 0\nvn 0 0 1\nf 1/1/1 2/1/1 3/1/1\nf 2 3 4\nf 1//1 2//1 4//1\n";
    let (report, problems) = Folder::new().with("mixed.obj", text).run("70");
    assert_eq!((report.meshes[0].triangles, problems), (3, Vec::new()));
}

#[test]
fn materials_and_the_images_that_exist_are_kept() {
    let material = json!({
        "name": "Moss",
        "pbrMetallicRoughness": { "roughnessFactor": 0.25, "baseColorTexture": { "index": 1 } },
        "normalTexture": { "index": 0 },
    });
    let images = json!([{ "uri": "gone.png" }, { "uri": "maps/wet%20moss.png" }]);
    let document = json!({ "materials": [material], "textures": [{ "source": 0 }, { "source": 1 }], "images": images });
    let folder = Folder::new().with("art/rock.gltf", rock_gltf(document)).with("art/maps/wet moss.png", "");
    assert_eq!(folder.run("50").1, [""; 0]);
    let glb = folder.glb("out/art/rock_LOD1.glb");
    let surface = json!({ "roughnessFactor": 0.25, "baseColorTexture": { "index": 0 } });
    assert_eq!(glb["materials"], json!([{ "name": "Moss", "pbrMetallicRoughness": surface }]));
    assert_eq!(glb["images"], json!([{ "uri": "../../art/maps/wet%20moss.png" }]));
    assert_eq!(glb["meshes"][0]["primitives"][0]["attributes"].as_object().unwrap().len(), 3);
}

#[test]
fn collision_is_never_simplified_and_a_stray_name_is_pointed_out() {
    let parts = [("mtllib a.mtl\no Rock\nusemtl Red", 16), ("o UCX_Rock_01", 8), ("o UBX_Rokc", 8)];
    let folder = Folder::new().with("rock.obj", obj(&parts)).with("a.mtl", "newmtl Red\nKd 1 0 0\n");
    let folder = folder.with("houdini.obj", obj(&[("g", 16), ("g walls collision_geo_ucx", 8), ("g roof", 4)]));
    let folder = folder.with("tower.obj", obj(&[("o Tower\ng walls", 16), ("g collision_geo", 8)]));
    let (report, problems) = folder.run("50");
    assert_eq!(report.meshes.iter().map(|mesh| mesh.triangles).collect::<Vec<_>>(), [232, 224, 224]);
    assert_eq!(report.meshes[1].collision, ["UCX_Rock_01", "UBX_Rokc"]);
    assert!(problems.len() == 1 && problems[0].contains("`UBX_Rokc` matches no mesh"), "{problems:?}");
    let glb = folder.glb("out/rock_LOD1.glb");
    assert_eq!((names(&glb["nodes"]), names(&glb["materials"])), (vec!["Rock"], vec!["Red"]));
    assert_eq!(glb["materials"][0]["pbrMetallicRoughness"]["baseColorFactor"], json!([1.0, 0.0, 0.0, 1.0]));
}

#[test]
fn existing_lods_are_recognised_in_every_form() {
    let geometry = |id: u32, indices: &str| {
        let count = indices.split(',').count();
        format!(
            "Geometry: {id}, \"Geometry::\", \"Mesh\" {{\nVertices: *12 {{\na: 0,0,0,1,0,0,1,1,0,0,1,0\n}}\n\
            PolygonVertexIndex: *{count} {{\na: {indices}\n}}\n}}\n"
        )
    };
    let fbx = format!(
        "; FBX 7.4.0 project file\nObjects: {{\n{}{}NodeAttribute: 3, \"NodeAttribute::\", \"LodGroup\" {{\n}}\n\
        Model: 4, \"Model::Sign\", \"LodGroup\" {{\n}}\nModel: 5, \"Model::Near\", \"Mesh\" {{\n}}\n\
        Model: 6, \"Model::Far\", \"Mesh\" {{\n}}\n}}\nConnections: {{\nC: \"OO\",4,0\nC: \"OO\",3,4\nC: \"OO\",5,4\n\
        C: \"OO\",6,4\nC: \"OO\",1,5\nC: \"OO\",2,6\n}}\n",
        geometry(1, "0,1,2,-4"),
        geometry(2, "0,1,-3"),
    );
    let folder = Folder::new()
        .with("a.obj", obj(&[("o Rock_LOD0", 16), ("o Rock_LOD1", 8), ("o Rock_LOD2", 4), ("o Twig", 4)]))
        .with("b.obj", obj(&[("o Rock", 16), ("o Rock_LOD1", 8)]))
        .with("c.obj", obj(&[("g lod_low", 8), ("g lod_top", 16)]))
        .with("d.obj", obj(&[("", 16)]))
        .with("d_LOD1.obj", obj(&[("", 8)]))
        .with("e.fbx", fbx);
    let (report, problems) = folder.run("50");
    let found: Vec<_> = report.meshes.iter().map(|mesh| (mesh.triangles, mesh.existing_lods)).collect();
    assert_eq!((found, problems), (vec![(232, 2), (224, 1), (224, 1), (224, 1), (2, 1)], Vec::new()));
    assert!(report.skipped.len() == 1 && !folder.path("out").exists());
}

#[test]
fn a_skinned_mesh_is_skipped_with_the_reason() {
    let folder = Folder::new().with("hero.gltf", rock_gltf(json!({ "nodes": [{ "mesh": 0, "skin": 0 }] })));
    let (report, problems) = folder.run("50");
    assert!(report.meshes[0].lods.is_empty() && report.meshes[0].reason.contains("skinned") && problems.is_empty());
}

#[test]
fn folders_are_mirrored_and_a_second_run_writes_the_same() {
    let folder = Folder::new().with("a/rock.obj", obj(&[("", 16)])).with("a/Rock.gltf", rock_gltf(json!({})));
    let folder = folder.with("b/rock.v2.obj", obj(&[("", 16)]));
    let written = || {
        let (report, problems) = folder.run("50");
        assert_eq!(problems, [""; 0]);
        let files = report.meshes.iter().flat_map(|mesh| mesh.files());
        files.map(|file| (PathBuf::from(file), fs::read(file).unwrap())).collect::<Vec<_>>()
    };
    let first = written();
    let expected = ["out/a/Rock_gltf_LOD1.glb", "out/a/rock_obj_LOD1.glb", "out/b/rock.v2_LOD1.glb"];
    assert_eq!(first.iter().map(|(file, _)| file.clone()).collect::<Vec<_>>(), expected.map(|name| folder.path(name)));
    assert!(written() == first);
}

#[test]
fn each_bad_file_is_named_with_its_cause_and_the_batch_goes_on() {
    let mut gltf = Gltf::default();
    let mut broken = Shape::rock(4, 1.0, 1);
    broken.indices[0] = 999;
    let meshes = [gltf.mesh(&broken)];
    let endless = json!({
        "accessors": [{ "componentType": 5126, "type": "VEC3", "count": 4_000_000_000_u32 }],
        "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0 } }] }],
    });
    let mut repeated = endless.clone();
    repeated["accessors"][0]["count"] = 6_000_000.into();
    repeated["buffers"] = vec![json!({ "uri": "good.obj" }); 1000].into();
    let cases = [
        ("bomb.gltf", endless.to_string(), "far more data than it holds"),
        ("buffer.gltf", json!({ "buffers": [{ "uri": "gone.bin" }] }).to_string(), "`gone.bin` cannot be read"),
        ("cut.glb", "glTF\x02\0\0\0".into(), "cut off"),
        ("cycle.gltf", rock_gltf(json!({ "scenes": [{ "nodes": [0] }], "nodes": [{ "children": [0] }] })), "ancestor"),
        ("draco.gltf", json!({ "extensionsRequired": ["KHR_draco_mesh_compression"] }).to_string(), "Draco"),
        ("empty.fbx", String::new(), "is empty"),
        ("flat.obj", "v 0 0 0\nv 1 0 0\nv 2 0 0\nf 1 2 3\n".into(), "degenerate"),
        ("index.gltf", gltf.text(json!({ "meshes": meshes })), "out of range"),
        ("index.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 9\n".into(), "out of range"),
        ("lfs.glb", "version https://git-lfs.github.com/spec/v1\n".into(), "Git LFS"),
        ("name.gltf", json!({ "meshes": [{ "name": "n".repeat(2000) }] }).to_string(), "a name of more than"),
        ("nan.obj", "v nan 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n".into(), "NaN"),
        ("points.obj", "v 0 0 0\n".into(), "mesh is empty"),
        ("repeated.gltf", repeated.to_string(), "far more data than it holds"),
    ];
    let folder = cases.iter().fold(Folder::new(), |folder, (name, text, _)| folder.with(name, text));
    let (report, problems) = folder.with("good.obj", obj(&[("", 16)])).run("50");
    assert_eq!((report.meshes.len(), report.meshes[0].lods.len(), problems.len()), (1, 1, cases.len()), "{problems:?}");
    for (problem, (name, _, cause)) in problems.iter().zip(cases) {
        assert!(problem.contains(name) && problem.contains(cause), "{problem}");
    }
}

#[test]
fn cut_and_mutated_real_files_give_a_row_or_a_problem() {
    let Some(data) = shared_data("") else { return };
    let mut random = fastrand::Rng::with_seed(4);
    let mut folder = Folder::new();
    let sources = ["meshes/tree_cards.glb", "pairs/Kenney5/tree.obj", "pairs/Richardson4/SM_Collisions_Box.fbx"];
    for (source, copy) in sources.into_iter().flat_map(|source| (0..60).map(move |copy| (source, copy))) {
        let mut bytes = fs::read(data.join(source)).unwrap();
        // A GLB's JSON is at its start, and a changed digit leaves it valid.
        let reach = if copy % 2 == 0 { 2000 } else { bytes.len() };
        for place in Vec::from_iter((0..8).map(|_| random.usize(..reach))) {
            if bytes[place].is_ascii_digit() || copy % 2 == 1 {
                bytes[place] = if copy % 2 == 0 { random.u8(b'0'..=b'9') } else { random.u8(..) };
            }
        }
        bytes.truncate(if copy % 5 == 0 { random.usize(..bytes.len()) } else { usize::MAX });
        folder = folder.with(&format!("{copy}/{}", Path::new(source).file_name().unwrap().display()), bytes);
    }
    let (report, problems) = folder.run("50");
    assert!(report.meshes.len() > 20 && problems.len() > 20 && report.meshes.len() + problems.len() >= 180);
}

/// A text FBX with these global settings, objects and connections.
fn fbx(settings: &[(&str, f64)], objects: &str, links: &[(u32, u32)]) -> String {
    let setting = |(name, value): &(&str, f64)| format!("P: \"{name}\", \"double\", \"Number\", \"\",{value}\n");
    let settings: String = settings.iter().map(setting).collect();
    let links: String = links.iter().map(|(child, parent)| format!("C: \"OO\",{child},{parent}\n")).collect();
    format!(
        "; FBX 7.4.0 project file\nGlobalSettings: {{\nProperties70: {{\n{settings}}}\n}}\n\
        Objects: {{\n{objects}}}\nConnections: {{\n{links}}}\n"
    )
}

/// Geometry 1: a rock whose faces are in slot 0, and then in slot 1.
fn fbx_rock() -> String {
    let shape = Shape::rock(16, 1.0, 1);
    let array =
        |name: &str, values: Vec<String>| format!("{name}: *{} {{\na: {}\n}}\n", values.len(), values.join(","));
    let corners = shape.indices.as_chunks().0.iter().flat_map(|&[a, b, c]| [a as i32, b as i32, !(c as i32)]);
    let faces = shape.indices.len() / 3;
    format!(
        "Geometry: 1, \"Geometry::\", \"Mesh\" {{\n{}{}LayerElementMaterial: 0 {{\n\
        MappingInformationType: \"ByPolygon\"\nReferenceInformationType: \"IndexToDirect\"\n{}}}\n}}\n",
        array("Vertices", shape.positions.as_flattened().iter().map(f32::to_string).collect()),
        array("PolygonVertexIndex", corners.map(|index| index.to_string()).collect()),
        array("Materials", (0..faces).map(|face| (2 * face / faces).to_string()).collect()),
    )
}

fn fbx_object(id: u32, class: &str, name: &str, kind: &str) -> String {
    format!("{class}: {id}, \"{class}::{name}\", \"{kind}\" {{\n}}\n")
}

#[test]
fn each_instance_in_an_fbx_keeps_its_own_materials() {
    let nodes =
        [("Plain", ["Oak", "Oak"]), ("Left", ["Oak", "Tin"]), ("Right", ["Tin", "Oak"]), ("Far", ["Oak", "Tin"])];
    let mut objects = fbx_rock() + &fbx_object(2, "Material", "Oak", "") + &fbx_object(3, "Material", "Tin", "");
    let mut links = Vec::new();
    for (id, (name, materials)) in (10..).zip(nodes) {
        objects += &fbx_object(id, "Model", name, "Mesh");
        links.extend([(id, 0), (1, id)]);
        links.extend(materials.map(|material| (if material == "Oak" { 2 } else { 3 }, id)));
    }
    let folder = Folder::new().with("set.fbx", fbx(&[], &objects, &links));
    assert_eq!(folder.run("50").1, [""; 0]);
    gltf::Gltf::from_slice(&fs::read(folder.path("out/set_LOD1.glb")).unwrap()).unwrap();
    let glb = folder.glb("out/set_LOD1.glb");
    let index = |value: &Value| value.as_u64().unwrap() as usize;
    let primitives = |name: &str| {
        let node = glb["nodes"].as_array().unwrap().iter().find(|node| node["name"] == name).unwrap();
        glb["meshes"][index(&node["mesh"])]["primitives"].as_array().unwrap()
    };
    for (name, materials) in nodes {
        let found = primitives(name).iter().map(|primitive| names(&glb["materials"])[index(&primitive["material"])]);
        assert_eq!(found.collect::<Vec<_>>(), materials, "{name}");
    }
    assert_eq!(
        (names(&glb["meshes"]).len(), &primitives("Left")[0]["indices"]),
        (3, &primitives("Right")[0]["indices"])
    );
}

#[test]
fn a_root_node_puts_an_fbx_in_metres_with_y_up() {
    let objects = fbx_rock() + &fbx_object(2, "Model", "Rock", "Mesh");
    let file = |unit: f64, up: f64, front: f64, front_sign: f64| {
        let axes = [("UpAxis", up), ("FrontAxis", front), ("FrontAxisSign", front_sign), ("CoordAxis", 0.0)];
        fbx(&[&axes[..], &[("UnitScaleFactor", unit)]].concat(), &objects, &[(2, 0), (1, 2)])
    };
    let folder = Folder::new()
        .with("centimetres.fbx", file(1.0, 1.0, 2.0, 1.0))
        .with("inches_z_up.fbx", file(2.54, 2.0, 1.0, -1.0))
        .with("metres.fbx", file(100.0, 1.0, 2.0, 1.0));
    assert_eq!(folder.run("50").1, [""; 0]);
    // In tenths of a millimetre.
    for (name, expected) in [("centimetres", [100.0, 200.0, 300.0]), ("inches_z_up", [254.0, 762.0, -508.0])] {
        let glb = folder.glb(&format!("out/{name}_LOD1.glb"));
        assert_eq!((&glb["scenes"][0]["nodes"], &glb["nodes"][1]["children"]), (&json!([1]), &json!([0])));
        let root = glam::DMat4::from_cols_array(&serde_json::from_value(glb["nodes"][1]["matrix"].clone()).unwrap());
        assert_eq!((root.transform_point3([1.0, 2.0, 3.0].into()) * 1e4).round().to_array(), expected, "{name}");
    }
    assert_eq!(names(&folder.glb("out/metres_LOD1.glb")["nodes"]), ["Rock"]);
}

#[test]
fn a_file_of_bones_alone_is_left_with_the_reason() {
    let bones = fbx_object(1, "Model", "pelvis", "LimbNode") + &fbx_object(2, "Model", "spine", "LimbNode");
    let folder = Folder::new()
        .with("idle.fbx", fbx(&[], &bones, &[(1, 0), (2, 1)]))
        .with("walk.gltf", json!({ "nodes": [{ "name": "pelvis" }] }).to_string());
    let (report, problems) = folder.run("50");
    assert_eq!((report.meshes.len(), report.complete, problems), (2, true, Vec::new()));
    assert!(report.meshes.iter().all(|mesh| mesh.lods.is_empty() && mesh.reason.contains("only bones")));
}

#[test]
fn a_closing_nul_is_ignored_but_a_hole_is_not() {
    let rock = obj(&[("", 16)]);
    let wide = format!("\u{FEFF}{rock}\0\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let folder = Folder::new()
        .with("closed.obj", format!("{rock}\n\0\n"))
        .with("joined.obj", format!("{rock}\n\0\n{rock}\n\0\n"))
        .with("resaved.obj", wide)
        .with("with_hole.obj", format!("{rock}\0\0\0\0\n{rock}"));
    let (report, problems) = folder.run("50");
    assert_eq!(report.meshes.iter().map(|mesh| mesh.triangles).collect::<Vec<_>>(), [224, 448, 224]);
    assert!(problems.len() == 1 && problems[0].contains("with_hole.obj"), "{problems:?}");
}

#[test]
fn decimal_commas_give_the_same_levels_as_points() {
    let written = |mark: &str| {
        let text = format!("mtllib a.mtl\no 1,5\nusemtl Moss,wet\n{}", obj(&[("", 16)]).replace('.', mark));
        let library = format!("newmtl Moss,wet\nKd 0{mark}25 5{mark}0E-1 1\nmap_Kd -s 1{mark}5 1 1 moss1,5.png\n");
        let folder = Folder::new().with("a.obj", text).with("a.mtl", library).with("moss1,5.png", "");
        assert_eq!(folder.run("50").1, [""; 0]);
        (folder.glb("out/a_LOD1.glb"), fs::read(folder.path("out/a_LOD1.glb")).unwrap())
    };
    let (glb, bytes) = written(",");
    assert!(bytes == written(".").1);
    assert_eq!((names(&glb["nodes"]), names(&glb["materials"])), (vec!["1,5"], vec!["Moss,wet"]));
    assert_eq!(glb["materials"][0]["pbrMetallicRoughness"]["baseColorFactor"], json!([0.25, 0.5, 1.0, 1.0]));
    assert_eq!(glb["images"][0]["uri"], "../moss1%2C5.png");

    for vertex in ["v 1,2,3", "v 1, 2, 3", "v 1,200 0.5 3", "v 1.200,5 0 3"] {
        let problems = Folder::new().with("a.obj", format!("v 0 0 0\n{vertex}\nv 0 1 0\nf 1 2 3\n")).run("50").1;
        assert!(problems[0].contains("line 2 has commas"), "{vertex}: {problems:?}");
    }
}

#[test]
fn what_is_not_read_is_named() {
    let folder = Folder::new()
        .with("rock.obj", obj(&[("mtllib rock.mtl", 16)]))
        .with("rock.mtl", "version https://git-lfs.github.com/spec/v1\n")
        .with("rock.USDZ", "PK")
        .with("notes.txt", "Not art.");
    let (report, problems) = folder.run("50");
    assert!(report.complete && folder.path("out/rock_LOD1.glb").exists());
    assert_eq!(problems.len(), 2, "{problems:?}");
    for cause in ["rock.USDZ: Cookweight does not read .usdz files", "`rock.mtl` cannot be read: this is a Git LFS"] {
        assert!(problems.iter().any(|problem| problem.contains(cause)), "{problems:?}");
    }
}
