//! Reads FBX and OBJ files, both through ufbx.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use cookweight_formats::{Error, Result, text};
use glam::{DMat3, DMat4, DVec3};
use ufbx::{CoordinateAxis, ErrorType, FileFormat, LoadOpts};

use super::document::relative_file;
use super::{Contents, Materials, Placed, Role, invalid, obj_text, read_bytes};
use crate::geometry::{MAX_UV_CHANNELS, Mesh};
use crate::meshes::scene::{Object, Piece, Placement};

/// FBX arrays are deflated, so a small file can claim a great deal. Real ones take up to 30 times their size.
const FREE_MEMORY_BYTES: usize = 256 << 20;
const MEMORY_PER_FILE_BYTE: usize = 200;
const MAX_NODE_DEPTH: u32 = 1000;

pub(super) fn read_fbx(bytes: &[u8], folder: &Path) -> Result<Contents> {
    // The text form may have been saved again by an editor.
    let is_binary = bytes.starts_with(b"Kaydara FBX Binary");
    let text = (!is_binary).then(|| text::decode(bytes)).transpose().map_err(|_| Error::WrongKind("an FBX file"))?;
    let bytes = text.as_ref().map_or(bytes, String::as_bytes);
    let scene = load(bytes, LoadOpts { file_format: FileFormat::Fbx, ..LoadOpts::default() })?;
    let mut contents = contents(&scene, folder);
    contents.centimetres_per_unit = scene.settings.unit_meters * 100.0;
    contents.to_gltf_space = to_gltf_space(&scene.settings);
    let has_nurbs = !scene.nurbs_surfaces.is_empty() || !scene.nurbs_trim_surfaces.is_empty();
    if has_nurbs {
        contents.warnings.push(("its NURBS surfaces are not read".into(), "Convert them to polygons."));
    }
    // The first node is the root, which every scene has.
    contents.has_only_nodes = scene.meshes.is_empty() && (scene.nodes.len() > 1 || !scene.anim_stacks.is_empty());
    Ok(contents)
}

pub(super) fn read_obj(bytes: Vec<u8>, file: &Path, folder: &Path) -> Result<Contents> {
    let obj = obj_text::read(bytes).map_err(|error| match error {
        Error::WrongKind(_) => Error::WrongKind("a Wavefront OBJ file"),
        error => error,
    })?;
    let with_library = |library: String| {
        let obj_mtl_data = library.into_bytes().into();
        load(obj.as_bytes(), LoadOpts { file_format: FileFormat::Obj, obj_mtl_data, ..LoadOpts::default() })
    };
    let named = obj.lines().find_map(|line| relative_file(line.strip_prefix("mtllib ")?.trim(), folder));
    let has_content = |file: &PathBuf| file.metadata().is_ok_and(|found| found.is_file() && found.len() > 0);
    let mut warnings = Vec::new();
    let scene = match named.into_iter().chain([file.with_extension("mtl")]).find(has_content) {
        None => with_library(String::new())?,
        Some(library) => match read_bytes(&library).and_then(obj_text::read).and_then(with_library) {
            Ok(scene) => scene,
            // The geometry is of use even if its materials are not.
            Err(error) => {
                let name = library.file_name().unwrap_or_default().display();
                let cause = format!("its materials keep only their names, since `{name}` cannot be read: {error}");
                warnings.push((cause, error.next_step()));
                with_library(String::new())?
            }
        },
    };
    // OBJ has no unit, and Unreal imports it as centimetres.
    Ok(Contents { centimetres_per_unit: 1.0, warnings, ..contents(&scene, folder) })
}

/// From the file's unit and axes to glTF's: metres, with X to the right, Y up and Z to the front. What the file does
/// not state soundly is left as it is.
fn to_gltf_space(settings: &ufbx::SceneSettings) -> DMat4 {
    let direction = |axis| match axis {
        CoordinateAxis::PositiveX => DVec3::X,
        CoordinateAxis::NegativeX => DVec3::NEG_X,
        CoordinateAxis::PositiveY => DVec3::Y,
        CoordinateAxis::NegativeY => DVec3::NEG_Y,
        CoordinateAxis::PositiveZ => DVec3::Z,
        CoordinateAxis::NegativeZ => DVec3::NEG_Z,
        CoordinateAxis::Unknown => DVec3::ZERO,
    };
    let axes = &settings.axes;
    let turn = DMat3::from_cols(direction(axes.right), direction(axes.up), direction(axes.front)).transpose();
    let turn = if turn.determinant() == 0.0 { DMat3::IDENTITY } else { turn };
    let is_sound = settings.unit_meters.is_normal() && settings.unit_meters > 0.0;
    DMat4::from_mat3(turn * if is_sound { settings.unit_meters } else { 1.0 })
}

fn load(bytes: &[u8], mut options: LoadOpts) -> Result<ufbx::SceneRoot> {
    let memory_limit = FREE_MEMORY_BYTES + bytes.len() * MEMORY_PER_FILE_BYTE;
    (options.temp_allocator.memory_limit, options.result_allocator.memory_limit) = (memory_limit, memory_limit);
    (options.ignore_animation, options.ignore_embedded, options.skip_skin_vertices) = (true, true, true);
    // Sound files have faces that lack a UV or a normal, so only the positions' indices are checked, below.
    options.index_error_handling = ufbx::IndexErrorHandling::NoIndex;
    options.node_depth_limit = MAX_NODE_DEPTH;
    let kind = if options.file_format == FileFormat::Obj { "OBJ" } else { "FBX" };
    let out_of_range = || invalid("a face has an index that is out of range");
    let scene = ufbx::load_memory(bytes, options).map_err(|error| match error.type_ {
        ErrorType::EmptyFile => Error::Empty,
        ErrorType::TruncatedFile => Error::CutOff("data"),
        ErrorType::BadIndex => out_of_range(),
        ErrorType::MemoryLimit => Error::Damaged("it claims far more data than it holds".into()),
        _ => invalid(format!("it is not valid {kind} ({})", error.description.to_lowercase())),
    })?;
    let is_in_range = |list: &ufbx::VertexVec3| list.indices.iter().all(|&index| (index as usize) < list.values.len());
    if scene.meshes.iter().all(|mesh| is_in_range(&mesh.vertex_position)) { Ok(scene) } else { Err(out_of_range()) }
}

fn contents(scene: &ufbx::Scene, folder: &Path) -> Contents {
    let mut contents = Contents::default();
    for material in &scene.materials {
        let base = &material.pbr.base_color;
        let color =
            if base.has_value { [base.value_vec4.x, base.value_vec4.y, base.value_vec4.z, 1.0] } else { [1.0; 4] };
        let image = base.texture.as_ref().and_then(|texture| relative_file(&texture.relative_filename, folder));
        contents.materials.add(&material.element.name, color, image);
    }
    let roles = node_roles(scene);
    for mesh in scene.meshes.iter().filter(|mesh| mesh.num_triangles > 0) {
        contents.has_morph_targets |= !mesh.blend_deformers.is_empty();
        let instances = instances_by_sharing(mesh, &mut contents.materials);
        for (group, faces) in faces_by_group(mesh) {
            let pieces = Object::new(&read_faces(mesh, &faces), Vec::new()).pieces;
            for instances in instances.values() {
                let usual = &instances[0].materials;
                let place = |Instance { node, materials }: &Instance| {
                    let name = group.unwrap_or(&node.element.name);
                    let role = Role::of(name, &roles[node.element.typed_id as usize]);
                    let mut placement = Placement::new(name, matrix(&node.geometry_to_world));
                    for (slot, own) in materials.iter().filter(|(slot, own)| usual[slot] != **own) {
                        placement.swapped_materials.insert(usual[slot], *own);
                    }
                    Placed { placement, role: if mesh.skin_deformers.is_empty() { role } else { Role::Skinned } }
                };
                let dressed = |piece: &Piece| Piece { material: usual[&piece.material], mesh: piece.mesh.clone() };
                contents.objects.push((pieces.iter().map(dressed).collect(), instances.iter().map(place).collect()));
            }
        }
    }
    contents
}

/// A node that shows a mesh.
struct Instance<'a> {
    node: &'a ufbx::Node,
    /// For each slot that the mesh's faces use.
    materials: BTreeMap<u32, u32>,
}

/// In FBX the materials belong to the node and not to the mesh. Nodes can be one object with its materials swapped only
/// if the same slots share a material in each, so the key gives, for each slot, the first that has its material.
fn instances_by_sharing<'a>(mesh: &'a ufbx::Mesh, known: &mut Materials) -> BTreeMap<Vec<u32>, Vec<Instance<'a>>> {
    let slots: BTreeSet<u32> = (0..mesh.faces.len()).map(|face| slot_of(mesh, face)).collect();
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for node in &mesh.element.instances {
        let (mut materials, mut first_slots, mut sharing) = (BTreeMap::new(), BTreeMap::new(), Vec::new());
        for &slot in &slots {
            let found = node.materials.get(slot as usize).map(|found| found.element.typed_id as usize);
            let material = known.or_default(found);
            materials.insert(slot, material);
            sharing.push(*first_slots.entry(material).or_insert(slot));
        }
        groups.entry(sharing).or_default().push(Instance { node, materials });
    }
    groups
}

fn slot_of(mesh: &ufbx::Mesh, face: usize) -> u32 {
    mesh.face_material.get(face).copied().unwrap_or(0)
}

/// Parents come before their children in the scene's list.
fn node_roles(scene: &ufbx::Scene) -> Vec<Role> {
    let mut roles = vec![Role::Plain; scene.nodes.len()];
    for node in &scene.nodes {
        let role = roles[node.element.typed_id as usize].clone();
        for (lod, child) in (0..).zip(&node.children) {
            let inherited = if node.attrib_type == ufbx::ElementType::LodGroup { Role::Lod(lod) } else { role.clone() };
            roles[child.element.typed_id as usize] = Role::of(&child.element.name, &inherited);
        }
    }
    roles
}

/// Of the groups inside an OBJ's object, only those whose names mean something set faces apart.
fn faces_by_group(mesh: &ufbx::Mesh) -> BTreeMap<Option<&str>, Vec<usize>> {
    let means_something = |name: &&str| Role::of(name, &Role::Plain) != Role::Plain;
    let names: Vec<_> = mesh.face_groups.iter().map(|group| Some(&*group.name).filter(means_something)).collect();
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for face in 0..mesh.faces.len() {
        let name = mesh.face_group.get(face).and_then(|&group| *names.get(group as usize)?);
        groups.entry(name).or_default().push(face);
    }
    groups
}

fn read_faces(source: &ufbx::Mesh, faces: &[usize]) -> Mesh {
    let uv_sets: Vec<_> = source.uv_sets.iter().map(|set| &set.vertex_uv).take(MAX_UV_CHANNELS).collect();
    let (positions, normals, colors) = (&source.vertex_position, &source.vertex_normal, &source.vertex_color);
    let mut corners = Vec::new();
    let mut mesh = Mesh::default();
    let mut triangulated = Vec::new();
    for &face in faces {
        let triangles = ufbx::triangulate_face_vec(&mut triangulated, source, source.faces[face]) as usize;
        corners.extend_from_slice(&triangulated[..triangles * 3]);
        mesh.materials.resize(corners.len() / 3, slot_of(source, face));
    }
    // The simplifier welds by value. Sharing the corners that have the same indices only saves it memory.
    let index_lists = [&positions.indices, &normals.indices, &colors.indices].into_iter();
    let index_lists: Vec<&[u32]> =
        index_lists.chain(uv_sets.iter().map(|set| &set.indices)).map(|list| &**list).collect();
    let mut latest_at = rustc_hash::FxHashMap::<u32, u32>::default();
    let mut kept: Vec<usize> = Vec::new();
    let mut vertex_of = |corner: u32| {
        let corner = corner as usize;
        let latest = latest_at.entry(positions.indices[corner]).or_insert(u32::MAX);
        let is_same = |&other: &usize| index_lists.iter().all(|list| list.get(other) == list.get(corner));
        if !kept.get(*latest as usize).is_some_and(is_same) {
            *latest = kept.len() as u32;
            kept.push(corner);
        }
        *latest
    };
    mesh.triangles = corners.as_chunks().0.iter().map(|triangle: &[u32; 3]| triangle.map(&mut vertex_of)).collect();

    let vector = |value: ufbx::Vec3| [value.x, value.y, value.z].map(|axis| axis as f32);
    let color = |value: ufbx::Vec4| [value.x, value.y, value.z, value.w].map(|channel| channel as f32);
    // glTF counts V from the top, and these formats from the bottom.
    let uv = |value: ufbx::Vec2| [value.x as f32, (1.0 - value.y) as f32];
    mesh.positions = at_corners(&positions.values, &positions.indices, &kept, vector);
    mesh.normals = normals.exists.then(|| at_corners(&normals.values, &normals.indices, &kept, vector));
    mesh.colors = colors.exists.then(|| at_corners(&colors.values, &colors.indices, &kept, color));
    mesh.uvs = uv_sets.iter().map(|set| at_corners(&set.values, &set.indices, &kept, uv)).collect();
    mesh
}

/// A face of an OBJ may lack an attribute that others have.
fn at_corners<T: Copy + Default, U>(
    values: &[T],
    indices: &[u32],
    corners: &[usize],
    convert: impl Fn(T) -> U,
) -> Vec<U> {
    let value = |&corner: &usize| indices.get(corner).and_then(|&index| values.get(index as usize)).copied();
    corners.iter().map(|corner| convert(value(corner).unwrap_or_default())).collect()
}

fn matrix(m: &ufbx::Matrix) -> DMat4 {
    DMat4::from_cols_array_2d(&[
        [m.m00, m.m10, m.m20, 0.0],
        [m.m01, m.m11, m.m21, 0.0],
        [m.m02, m.m12, m.m22, 0.0],
        [m.m03, m.m13, m.m23, 1.0],
    ])
}
