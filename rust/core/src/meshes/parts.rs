//! Moving, joining and splitting meshes.

use glam::{DMat3, DMat4, Vec3};

use crate::geometry::Mesh;

/// A mirroring transform also reverses each triangle, so that it still faces the way of its normals.
pub(super) fn transformed(mut mesh: Mesh, transform: DMat4) -> Mesh {
    if transform == DMat4::IDENTITY {
        return mesh;
    }
    for position in &mut mesh.positions {
        *position = transform.transform_point3(Vec3::from(*position).as_dvec3()).as_vec3().into();
    }
    let for_normals = DMat3::from_mat4(transform).inverse().transpose();
    for normal in mesh.normals.iter_mut().flatten() {
        *normal = (for_normals * Vec3::from(*normal).as_dvec3()).normalize_or_zero().as_vec3().into();
    }
    if transform.determinant() < 0.0 {
        reverse(&mut mesh);
    }
    mesh
}

pub(super) fn reverse(mesh: &mut Mesh) {
    mesh.triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
}

/// One mesh of valid parts, each in the slot given. An attribute that a part lacks is constant over it.
pub(super) fn joined(parts: impl IntoIterator<Item = (u32, Mesh)>) -> Mesh {
    let mut whole = Mesh::default();
    for (slot, part) in parts {
        let (start, end) = (whole.positions.len(), whole.positions.len() + part.positions.len());
        whole.positions.extend(part.positions);
        append(&mut whole.normals, part.normals, start..end, [0.0, 1.0, 0.0]);
        append(&mut whole.colors, part.colors, start..end, [1.0; 4]);
        whole.uvs.resize_with(whole.uvs.len().max(part.uvs.len()), || vec![[0.0; 2]; start]);
        whole.uvs.iter_mut().zip(part.uvs).for_each(|(channel, uvs)| channel.extend(uvs));
        whole.uvs.iter_mut().for_each(|channel| channel.resize(end, [0.0; 2]));
        whole.triangles.extend(part.triangles.iter().map(|triangle| triangle.map(|index| index + start as u32)));
        whole.materials.resize(whole.triangles.len(), slot);
    }
    whole
}

fn append<T: Copy>(whole: &mut Option<Vec<T>>, part: Option<Vec<T>>, range: std::ops::Range<usize>, filler: T) {
    if let Some(part) = part {
        whole.get_or_insert_with(|| vec![filler; range.start]).extend(part);
    } else if let Some(whole) = whole {
        whole.resize(range.end, filler);
    }
}

/// The triangles of each slot as a mesh of their own, in the order of the slots. Every index must be in range.
pub(super) fn split(mesh: &Mesh) -> Vec<(u32, Mesh)> {
    let mut order: Vec<u32> = (0..mesh.triangles.len() as u32).collect();
    let slot_of = |triangle: &u32| mesh.materials[*triangle as usize];
    order.sort_by_key(slot_of);
    let mut new_index = vec![u32::MAX; mesh.positions.len()];
    let part = |triangles: &[u32]| {
        let mut used = Vec::new();
        let mut renumber = |index: u32| {
            if new_index[index as usize] == u32::MAX {
                new_index[index as usize] = used.len() as u32;
                used.push(index);
            }
            new_index[index as usize]
        };
        let corners = triangles.iter().map(|&triangle| mesh.triangles[triangle as usize].map(&mut renumber)).collect();
        used.iter().for_each(|&index| new_index[index as usize] = u32::MAX);
        let part = Mesh {
            positions: gather(&mesh.positions, &used),
            normals: mesh.normals.as_ref().map(|normals| gather(normals, &used)),
            uvs: mesh.uvs.iter().map(|channel| gather(channel, &used)).collect(),
            colors: mesh.colors.as_ref().map(|colors| gather(colors, &used)),
            triangles: corners,
            materials: vec![0; triangles.len()],
        };
        (slot_of(&triangles[0]), part)
    };
    order.chunk_by(|a, b| slot_of(a) == slot_of(b)).map(part).collect()
}

fn gather<T: Copy>(values: &[T], indices: &[u32]) -> Vec<T> {
    indices.iter().map(|&index| values[index as usize]).collect()
}

/// Drops the attributes that [`joined`] made up for a part.
pub(super) fn with_attributes_of(mut mesh: Mesh, original: &Mesh) -> Mesh {
    mesh.normals.take_if(|_| original.normals.is_none());
    mesh.colors.take_if(|_| original.colors.is_none());
    mesh.uvs.truncate(original.uvs.len());
    mesh
}
