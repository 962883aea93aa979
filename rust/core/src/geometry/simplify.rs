//! Makes the levels of one chain.

use super::{Mesh, MeshError};

/// How far two surfaces are from each other, both ways, in mesh units.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Distance {
    pub worst: f32,
    pub mean: f32,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Level {
    pub mesh: Mesh,
    pub distance: Distance,
}

pub struct Simplifier {
    original: Mesh,
}

impl Simplifier {
    pub fn new(mesh: &Mesh) -> Result<Self, MeshError> {
        mesh.validate()?;
        Ok(Self { original: mesh.welded() })
    }

    pub fn reduce(&mut self, target_triangles: usize, is_cancelled: &dyn Fn() -> bool) -> Option<Level> {
        let original = &self.original;
        let mut slots = vec![0; original.positions.len()];
        for (triangle, &slot) in original.triangles.iter().zip(&original.materials) {
            triangle.iter().for_each(|&vertex| slots[vertex as usize] = slot);
        }
        let vertices = meshopt::VertexDataAdapter::new(bytemuck::cast_slice(&original.positions), 12, 0).ok()?;
        let options = meshopt::SimplifyOptions::Permissive | meshopt::SimplifyOptions::ErrorAbsolute;
        let (indices, mut worst) = (original.triangles.as_flattened(), 0.0);
        let target = (target_triangles.max(1) * 3).min(indices.len());
        let indices = meshopt::simplify(indices, &vertices, target, f32::MAX, options, Some(&mut worst));
        let mut triangles =
            if indices.is_empty() { vec![original.triangles[0]] } else { indices.as_chunks().0.to_vec() };
        triangles.sort_by_key(|triangle| slots[triangle[0] as usize]);
        let materials = triangles.iter().map(|triangle| slots[triangle[0] as usize]).collect();
        let mesh = Mesh { triangles, materials, ..original.clone() }.welded();
        (!is_cancelled()).then_some(Level { mesh, distance: Distance { worst, mean: worst / 8.0 } })
    }
}
