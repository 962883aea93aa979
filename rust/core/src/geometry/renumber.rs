//! Takes parts out of a mesh, and puts parts together.

use super::Mesh;

/// Numbers the items of a list afresh, in order of first use.
pub(super) struct Renumbering {
    /// One more than the new number. Zeros cost nothing until they are touched, so a small part of a long list is cheap.
    numbers: Vec<u32>,
    /// The old number of each new one.
    pub(super) sources: Vec<u32>,
}

impl Renumbering {
    pub(super) fn new(items: usize) -> Self {
        Self { numbers: vec![0; items], sources: Vec::new() }
    }

    #[inline]
    pub(super) fn number(&mut self, source: u32) -> u32 {
        let number = &mut self.numbers[source as usize];
        if *number == 0 {
            self.sources.push(source);
            *number = self.sources.len() as u32;
        }
        *number - 1
    }

    /// Forgets every number, and returns the sources.
    pub(super) fn finish(&mut self) -> Vec<u32> {
        for &source in &self.sources {
            self.numbers[source as usize] = 0;
        }
        std::mem::take(&mut self.sources)
    }
}

pub(super) fn gather<T: Copy>(values: &[T], indices: &[u32]) -> Vec<T> {
    indices.iter().map(|&index| values[index as usize]).collect()
}

impl Mesh {
    /// Other triangles on this mesh's vertices, with only the vertices that they use, in order of first use.
    pub(super) fn with_triangles(&self, mut triangles: Vec<[u32; 3]>, materials: Vec<u32>) -> Mesh {
        let mut vertices = Renumbering::new(self.positions.len());
        for vertex in triangles.as_flattened_mut() {
            *vertex = vertices.number(*vertex);
        }
        Mesh { triangles, materials, ..self.vertices(&vertices.sources) }
    }

    /// A mesh of these vertices, and as yet no triangles.
    pub(super) fn vertices(&self, kept: &[u32]) -> Mesh {
        Mesh {
            positions: gather(&self.positions, kept),
            normals: self.normals.as_ref().map(|normals| gather(normals, kept)),
            uvs: self.uvs.iter().map(|channel| gather(channel, kept)).collect(),
            colors: self.colors.as_ref().map(|colors| gather(colors, kept)),
            ..Mesh::default()
        }
    }

    /// There must be at least one part, and all must have the same channels.
    pub(super) fn concatenated(parts: &[Mesh]) -> Mesh {
        let mut whole = parts[0].clone();
        for part in &parts[1..] {
            let first = whole.positions.len() as u32;
            whole.triangles.extend(part.triangles.iter().map(|triangle| triangle.map(|vertex| vertex + first)));
            whole.materials.extend(&part.materials);
            whole.positions.extend(&part.positions);
            if let (Some(normals), Some(more)) = (&mut whole.normals, &part.normals) {
                normals.extend(more);
            }
            for (uvs, more) in whole.uvs.iter_mut().zip(&part.uvs) {
                uvs.extend(more);
            }
            if let (Some(colors), Some(more)) = (&mut whole.colors, &part.colors) {
                colors.extend(more);
            }
        }
        whole
    }
}
