//! Finds and mends the faces that meshoptimizer's strides turn over in a texture.

use glam::{Vec2, Vec3A};
use rustc_hash::FxHashMap;

use crate::geometry::Mesh;
use crate::geometry::triangle::normal;

/// A face is a sliver in the texture when its area is less than this share of its longest edge squared.
const SLIVER: f32 = 2e-3;
/// Only a face whose height on the surface is under this share of its length is swapped away.
const THIN: f32 = 0.15;
const PASSES: usize = 4;

/// Which ways the faces at each vertex run in one UV channel.
pub(super) struct Windings<'a> {
    uvs: &'a [[f32; 2]],
    /// A bit for each way.
    ways: Vec<u8>,
}

impl<'a> Windings<'a> {
    pub(super) fn new(uvs: &'a [[f32; 2]], triangles: &[[u32; 3]]) -> Self {
        let mut windings = Self { uvs, ways: vec![0; uvs.len()] };
        for &triangle in triangles {
            let way = windings.way(triangle);
            for vertex in triangle {
                windings.ways[vertex as usize] |= way;
            }
        }
        windings
    }

    fn way(&self, triangle: [u32; 3]) -> u8 {
        let area = uv_area(self.uvs, triangle);
        u8::from(area > 0.0) | u8::from(area < 0.0) << 1
    }

    /// Whether faces run both ways at the vertex.
    pub(super) fn is_mirror(&self, vertex: usize) -> bool {
        self.ways[vertex].count_ones() == 2
    }

    /// Whether a new face runs a way that no face did at one of its corners.
    pub(super) fn is_turned(&self, triangle: [u32; 3]) -> bool {
        let way = self.way(triangle);
        triangle.iter().any(|&vertex| self.ways[vertex as usize] & way != way)
    }

    fn is_turned_or_sliver(&self, triangle: [u32; 3]) -> bool {
        let [a, b, c] = triangle.map(|vertex| Vec2::from(self.uvs[vertex as usize]));
        let longest = a.distance_squared(b).max(b.distance_squared(c)).max(c.distance_squared(a));
        let had_area = self.ways[triangle[0] as usize] != 0;
        self.is_turned(triangle) || (had_area && uv_area(self.uvs, triangle).abs() < longest * SLIVER)
    }
}

/// Negative where the texture is mirrored.
pub(super) fn uv_area(uvs: &[[f32; 2]], triangle: [u32; 3]) -> f32 {
    let [a, b, c] = triangle.map(|vertex| Vec2::from(uvs[vertex as usize]));
    (b - a).perp_dot(c - a) / 2.0
}

/// A turned face is mostly a sliver too, and goes when its longest edge is swapped for the other diagonal of the two faces
/// on that edge. Since it is a sliver, that hardly moves the surface.
pub(super) fn mend_slivers(mesh: &Mesh, triangles: &mut [[u32; 3]], windings: &[Windings]) {
    let is_bad = |triangle: [u32; 3]| windings.iter().any(|windings| windings.is_turned_or_sliver(triangle));
    let position = |vertex: u32| Vec3A::from(mesh.positions[vertex as usize]);
    let turns = |[a, b, c]: [u32; 3]| [[a, b, c], [b, c, a], [c, a, b]];
    let bad: Vec<usize> = (0..triangles.len()).filter(|&face| is_bad(triangles[face])).collect();
    if bad.is_empty() {
        return;
    }
    let edges_of =
        |face: usize, triangle: [u32; 3]| turns(triangle).map(|[start, end, far]| ([start, end], (face, far)));
    let mut on_edge: FxHashMap<_, _> = (0..).zip(&*triangles).flat_map(|(face, &it)| edges_of(face, it)).collect();
    for &face in bad.iter().cycle().take(bad.len() * PASSES) {
        if !is_bad(triangles[face]) {
            continue;
        }
        let length = |&[a, b, _]: &[u32; 3]| position(a).distance_squared(position(b)).to_bits();
        let [a, b, tip] = turns(triangles[face]).into_iter().max_by_key(length).unwrap_or_default();
        let Some(&(other, far)) = on_edge.get(&[b, a]) else { continue };
        let (facing, swapped) = (normal([b, a, far].map(position)), [[a, far, tip], [far, b, tip]]);
        let is_sound = |&new: &[u32; 3]| !is_bad(new) && normal(new.map(position)).dot(facing) > 0.0;
        let is_thin = normal([a, b, tip].map(position)).length() < position(a).distance_squared(position(b)) * THIN;
        if is_thin && swapped.iter().all(is_sound) && !on_edge.contains_key(&[far, tip]) {
            [triangles[face], triangles[other]] = swapped;
            on_edge.remove(&[a, b]);
            on_edge.remove(&[b, a]);
            on_edge.extend(edges_of(face, swapped[0]).into_iter().chain(edges_of(other, swapped[1])));
        }
    }
}
