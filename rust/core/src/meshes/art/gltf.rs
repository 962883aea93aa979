//! Reads the default scene of a glTF or GLB file.

use std::path::Path;

use cookweight_formats::Result;
use glam::{DMat4, DQuat, DVec3, Quat, Vec3};

use super::accessor::Decoder;
use super::document::{Document, Gltf, Node, Primitive, item};
use super::{Contents, Materials, Placed, Role, invalid};
use crate::geometry::{MAX_UV_CHANNELS, Mesh};
use crate::meshes::scene::{Piece, Placement};

const TRIANGLES: u32 = 4;
const TRIANGLE_STRIP: u32 = 5;
const TRIANGLE_FAN: u32 = 6;

pub(super) fn read(bytes: &[u8], folder: &Path) -> Result<Contents> {
    let gltf = Gltf::parse(bytes, folder)?;
    let (document, decoder) = (&gltf.document, Decoder::new(&gltf));
    let materials = Materials::of_gltf(&gltf, folder);
    let mut contents = Contents { materials, centimetres_per_unit: 100.0, ..Contents::default() };
    contents.has_only_nodes = document.meshes.is_empty() && !document.nodes.is_empty();
    for (mesh, placed) in document.meshes.iter().zip(placements(document, &decoder)?) {
        let mut pieces = Vec::new();
        for primitive in mesh.primitives.iter().filter(|_| !placed.is_empty()) {
            contents.has_morph_targets |= !primitive.targets.is_empty();
            if let Some(mesh) = read_primitive(primitive, &decoder)? {
                let material = primitive.material.filter(|&material| material < document.materials.len());
                pieces.push(Piece { material: contents.materials.or_default(material), mesh });
            }
        }
        if !pieces.is_empty() {
            contents.objects.push((pieces, placed));
        }
    }
    Ok(contents)
}

/// Where each mesh is placed.
fn placements(document: &Document, decoder: &Decoder) -> Result<Vec<Vec<Placed>>> {
    let mut placed: Vec<Vec<Placed>> = document.meshes.iter().map(|_| Vec::new()).collect();
    let mut is_visited = vec![false; document.nodes.len()];
    let mut pending: Vec<_> =
        roots(document).into_iter().rev().map(|root| (root, DMat4::IDENTITY, Role::Plain)).collect();
    while let Some((index, parent, parent_role)) = pending.pop() {
        let node = item(&document.nodes, index, "node")?;
        if std::mem::replace(&mut is_visited[index], true) {
            return Err(invalid(format!("node {index} has two parents, or is its own ancestor")));
        }
        let mesh = node.mesh.map(|mesh| item(&document.meshes, mesh, "mesh")).transpose()?;
        let name = node.name.as_deref().or(mesh.and_then(|mesh| mesh.name.as_deref())).unwrap_or_default();
        let (transform, role) = (parent * local_transform(node), Role::of(name, &parent_role));
        if let Some(mesh) = node.mesh {
            placed[mesh].extend(instances(node, decoder)?.into_iter().map(|instance| Placed {
                placement: Placement::new(name, transform * instance),
                role: if node.skin.is_some() { Role::Skinned } else { role.clone() },
            }));
        }
        pending.extend(node.children.iter().rev().map(|&child| (child, transform, role.clone())));
    }
    // A library of meshes has no nodes.
    for (placed, mesh) in placed.iter_mut().zip(&document.meshes).filter(|_| document.nodes.is_empty()) {
        let name = mesh.name.clone().unwrap_or_default();
        let role = Role::of(&name, &Role::Plain);
        placed.push(Placed { placement: Placement::new(name, DMat4::IDENTITY), role });
    }
    Ok(placed)
}

fn roots(document: &Document) -> Vec<usize> {
    if let Some(scene) = document.scenes.get(document.scene) {
        return scene.nodes.clone();
    }
    let children: rustc_hash::FxHashSet<_> = document.nodes.iter().flat_map(|node| &node.children).collect();
    (0..document.nodes.len()).filter(|node| !children.contains(node)).collect()
}

fn local_transform(node: &Node) -> DMat4 {
    let rotation = node.rotation.map_or(DQuat::IDENTITY, |rotation| DQuat::from_array(rotation).normalize());
    let scale = node.scale.map_or(DVec3::ONE, DVec3::from);
    let composed = || DMat4::from_scale_rotation_translation(scale, rotation, node.translation.into());
    node.matrix.as_ref().map_or_else(composed, DMat4::from_cols_array)
}

/// One, unless the node has `EXT_mesh_gpu_instancing`.
fn instances(node: &Node, decoder: &Decoder) -> Result<Vec<DMat4>> {
    /// A placement takes as much memory as this many vertices.
    const COST: usize = 64;
    let attributes = &node.extensions["EXT_mesh_gpu_instancing"]["attributes"];
    let accessors = ["SCALE", "ROTATION", "TRANSLATION"].map(|name| attributes[name].as_u64().map(|n| n as usize));
    let Some(&first) = accessors.iter().flatten().next() else { return Ok(vec![DMat4::IDENTITY]) };
    let count = decoder.count(first)?;
    decoder.spend(count.saturating_mul(COST))?;
    let column = |which: usize, default: [f32; 4]| {
        accessors[which].map_or_else(|| Ok(vec![default; count]), |accessor| decoder.vectors(accessor, 0..count))
    };
    let (scales, rotations, offsets) = (column(0, [1.0; 4])?, column(1, Quat::IDENTITY.into())?, column(2, [0.0; 4])?);
    let instance = |index: usize| {
        let [scale, offset] = [&scales, &offsets].map(|column| Vec3::from_slice(&column[index]).as_dvec3());
        DMat4::from_scale_rotation_translation(scale, Quat::from_array(rotations[index]).as_dquat().normalize(), offset)
    };
    Ok((0..count).map(instance).collect())
}

/// `None` for points and lines.
fn read_primitive(primitive: &Primitive, decoder: &Decoder) -> Result<Option<Mesh>> {
    let mode = primitive.mode.unwrap_or(TRIANGLES);
    let attribute = |name: &str| primitive.attributes.get(name).copied();
    let Some(positions) = attribute("POSITION").filter(|_| (TRIANGLES..=TRIANGLE_FAN).contains(&mode)) else {
        return Ok(None);
    };
    let vertices = decoder.count(positions)?;
    let mut indices = match primitive.indices {
        Some(accessor) => decoder.indices(accessor)?,
        None => decoder.spend(vertices).map(|()| (0..vertices as u32).collect())?,
    };
    let (Some(&first), Some(&last)) = (indices.iter().min(), indices.iter().max()) else { return Ok(None) };
    if last as usize >= vertices {
        return Err(invalid(format!("a triangle has index {last}, out of range for {vertices} vertices")));
    }
    // Primitives may each use a small part of one long accessor.
    let used = || first as usize..last as usize + 1;
    indices.iter_mut().for_each(|index| *index -= first);
    let triangles = triangles_of(&indices, mode);
    let uvs = (0..MAX_UV_CHANNELS).map_while(|channel| attribute(&format!("TEXCOORD_{channel}")));
    Ok(Some(Mesh {
        positions: decoder.vectors(positions, used())?,
        normals: attribute("NORMAL").map(|accessor| decoder.vectors(accessor, used())).transpose()?,
        uvs: uvs.map(|accessor| decoder.vectors(accessor, used())).collect::<Result<_>>()?,
        colors: attribute("COLOR_0").map(|accessor| decoder.vectors(accessor, used())).transpose()?,
        materials: vec![0; triangles.len()],
        triangles,
    }))
}

fn triangles_of(indices: &[u32], mode: u32) -> Vec<[u32; 3]> {
    let runs = indices.array_windows();
    match mode {
        TRIANGLE_STRIP => {
            runs.zip(0_u32..).map(|(&[a, b, c], n)| if n % 2 == 0 { [a, b, c] } else { [b, a, c] }).collect()
        }
        TRIANGLE_FAN => runs.map(|&[_, b, c]| [indices[0], b, c]).collect(),
        _ => indices.as_chunks().0.to_vec(),
    }
}
