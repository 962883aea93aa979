//! Orders a mesh for the GPU.

use super::Mesh;
use super::renumber::Renumbering;

impl Mesh {
    /// Each run of one material in the order that transforms the fewest vertices, and the vertices in order of first use.
    pub(super) fn in_drawing_order(&self) -> Mesh {
        let mut triangles: Vec<[u32; 3]> = Vec::with_capacity(self.triangles.len());
        let mut vertices = Renumbering::new(self.positions.len());
        for run in self.materials.chunk_by(|a, b| a == b) {
            let corners = self.triangles[triangles.len()..][..run.len()].as_flattened();
            // Numbered by themselves, or each of many small runs would cost as much as the whole mesh.
            let indices: Vec<u32> = corners.iter().map(|&vertex| vertices.number(vertex)).collect();
            let sources = vertices.finish();
            let ordered = meshopt::optimize_vertex_cache(&indices, sources.len());
            triangles
                .extend(ordered.as_chunks().0.iter().map(|triangle| triangle.map(|index| sources[index as usize])));
        }
        self.with_triangles(triangles, self.materials.clone())
    }
}
