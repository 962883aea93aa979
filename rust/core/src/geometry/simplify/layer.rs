//! Normals, one UV channel or colours. Each layer has its own seams, so a hard edge does not tear the UVs.

use glam::{Vec3A, Vec4, Vec4Swizzles};

use super::ring::Ring;
use super::surface::{Corner, NONE, Surface};
use crate::geometry::Mesh;
use crate::geometry::triangle::area;
use crate::geometry::weld::{Distinct, finite_or_zero, value_bits};

/// What a texture that slides costs, against a surface that moves as far.
const UV_WEIGHT: f32 = 0.25;
/// What a change of 1 costs, against a surface that moves by the size of a face.
const COLOR_WEIGHT: f32 = 1.0;
const NORMAL_WEIGHT: f32 = 0.006;
/// Charts are weighed as if the whole mesh covered at least this share of its texture.
const LEAST_UV_COVER: f64 = 0.25;
/// Seams with jumps this large show fully.
const PLAIN_UV_JUMP: f32 = 0.01;
const PLAIN_COLOR_JUMP: f32 = 0.25;
/// Low, since the planes of its faces already hold a crease.
const HARD_EDGE_STRENGTH: f32 = 0.02;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Normal,
    Uv,
    Color,
}

/// Faces that are joined without a seam.
#[derive(Clone, Copy)]
struct Chart {
    /// Values stay in this box, so that UVs keep to their part of an atlas or a lightmap.
    min: Vec4,
    max: Vec4,
    /// Turns a squared difference of UVs into the squared distance that the texture slides on the surface.
    area_per_uv: f32,
}

/// The corners that would share one value after a collapse.
struct Group {
    id: u32,
    weight: f32,
    /// Sums over what the faces would have the value be, measured from the present one.
    offset: Vec4,
    offset_squared: f32,
    value: Vec4,
}

impl Group {
    /// Takes the value that suits the faces best, and returns their weighted squared error.
    fn settle(&mut self, chart: Option<&Chart>) -> f32 {
        let present = self.value;
        let best = Some(present + self.offset / self.weight).filter(|best| best.is_finite()).unwrap_or(present);
        self.value = chart.map_or_else(|| best.normalize_or(present), |chart| best.clamp(chart.min, chart.max));
        let step = if chart.is_some() { self.value } else { best } - present;
        (self.offset_squared + step.dot(step * self.weight - self.offset * 2.0)).abs()
    }
}

pub(super) struct Layer {
    pub(super) kind: Kind,
    /// Indices into `values`, for each face.
    ids: Vec<[u32; 3]>,
    values: Vec<Vec4>,
    /// For each value. Normals have no charts.
    chart_of: Vec<u32>,
    charts: Vec<Chart>,
    /// For each face of the original: -1 where its values are mirrored, 0 where they have no area, else 1.
    windings: Vec<i8>,
    /// What the last call to `plan` found: ids that become others, and the new values.
    merges: Vec<(u32, u32)>,
    groups: Vec<Group>,
}

impl Layer {
    pub(super) fn all(mesh: &Mesh, order: &[u32], surface: &Surface) -> Vec<Self> {
        (mesh.normals.iter().map(|normals| Self::new(Kind::Normal, normals, mesh, order, surface)))
            .chain(mesh.uvs.iter().map(|uvs| Self::new(Kind::Uv, uvs, mesh, order, surface)))
            .chain(mesh.colors.iter().map(|colors| Self::new(Kind::Color, colors, mesh, order, surface)))
            .collect()
    }

    fn new<const N: usize>(kind: Kind, source: &[[f32; N]], mesh: &Mesh, order: &[u32], surface: &Surface) -> Self {
        let mut distinct = Distinct::with_capacity(surface.vertices.len());
        let mut numbers = vec![NONE; source.len()];
        let widen = |vertex: u32| -> [f32; 4] {
            std::array::from_fn(|part| source[vertex as usize].get(part).copied().map_or(0.0, finite_or_zero))
        };
        let key = |vertex: u32| {
            let [x, y, z, w] = widen(vertex);
            [surface.vertex_of_source[vertex as usize], value_bits(x), value_bits(y), value_bits(z), value_bits(w)]
        };
        let mut number = |vertex: u32| {
            if numbers[vertex as usize] == NONE {
                numbers[vertex as usize] = distinct.number(vertex, key);
            }
            numbers[vertex as usize]
        };
        let ids = order.iter().map(|&triangle| mesh.triangles[triangle as usize].map(&mut number)).collect();
        let values = distinct.firsts.iter().map(|&vertex| widen(vertex).into()).collect();
        let mut layer = Self {
            kind,
            ids,
            values,
            chart_of: vec![],
            charts: vec![],
            windings: vec![],
            merges: vec![],
            groups: vec![],
        };
        if kind != Kind::Normal {
            layer.find_charts(surface);
        }
        layer
    }

    fn find_charts(&mut self, surface: &Surface) {
        let count;
        (self.chart_of, count) = connected_sets(self.values.len(), &self.ids);
        let mut areas = vec![(0.0, 0.0); count];
        for (face, ids) in self.ids.iter().enumerate() {
            let (in_space, in_uv) = &mut areas[self.chart_of[ids[0] as usize] as usize];
            *in_space += f64::from(area(surface.triangle(face)));
            let signed_area = self.signed_area(face);
            *in_uv += f64::from(signed_area.abs());
            self.windings.push(i8::from(signed_area > 0.0) - i8::from(signed_area < 0.0));
        }
        let empty = Chart { min: Vec4::INFINITY, max: Vec4::NEG_INFINITY, area_per_uv: 0.0 };
        self.charts = vec![empty; areas.len()];
        for (&chart, &value) in self.chart_of.iter().zip(&self.values) {
            let chart = &mut self.charts[chart as usize];
            (chart.min, chart.max) = (chart.min.min(value), chart.max.max(value));
        }
        let total: f64 = areas.iter().map(|areas| areas.0).sum();
        for (chart, (in_space, in_uv)) in self.charts.iter_mut().zip(areas) {
            // A chart that is squeezed to a line or a point, as on a palette, has no detail to slide.
            chart.area_per_uv = (in_space / in_uv).min(total / LEAST_UV_COVER) as f32;
        }
    }

    /// In the plane of the first two components. It is negative where UVs are mirrored.
    fn signed_area(&self, face: usize) -> f32 {
        let corner = |index: usize| self.values[self.ids[face][index] as usize].xy();
        (corner(1) - corner(0)).perp_dot(corner(2) - corner(0)) / 2.0
    }

    pub(super) fn prefetch(&self, face: usize) {
        cookweight_kernels::prefetch(&self.ids, face);
    }

    pub(super) fn id_count(&self) -> usize {
        self.values.len()
    }

    pub(super) fn id(&self, corner: Corner) -> u32 {
        self.ids[corner.face()][corner.index()]
    }

    pub(super) fn value(&self, corner: Corner) -> Vec4 {
        self.values[self.id(corner) as usize]
    }

    /// How plainly the edge between two faces shows, from 0 to 1. Each pair holds their corners at one of its ends.
    pub(super) fn seam_strength(&self, pairs: [[Corner; 2]; 2]) -> f32 {
        let jump = |[a, b]: [Corner; 2]| self.value(a).distance_squared(self.value(b));
        let jump = jump(pairs[0]).max(jump(pairs[1]));
        let is_mirrored = || self.windings[pairs[0][0].face()] * self.windings[pairs[0][1].face()] < 0;
        match self.kind {
            Kind::Normal => jump.min(1.0) * HARD_EDGE_STRENGTH,
            Kind::Uv if is_mirrored() => 1.0,
            Kind::Uv => (jump / PLAIN_UV_JUMP.powi(2)).min(1.0),
            Kind::Color => (jump / PLAIN_COLOR_JUMP.powi(2)).min(1.0),
        }
    }

    /// Chooses the values for a collapse, and returns its cost: a squared distance times an area. `reaches` has
    /// [`super::ring::Wing::reach`] for each wing, and `face_area` is the mean that the level will have.
    pub(super) fn plan(&mut self, ring: &Ring, reaches: &[(Vec3A, f32)], face_area: f32) -> f32 {
        self.plan_merges(ring);
        self.groups.clear();
        for (index, (wing, &(weights, weight))) in ring.wings().zip(reaches).enumerate() {
            let [first, second, third] = wing.corner.first_of(self.ids[wing.corner.face()]);
            let id = self.merged(first);
            let present = self.values[id as usize];
            let part = |id: u32, weight: f32| (self.values[id as usize] - present) * weight;
            let offset = part(first, weights.x) + part(second, weights.y) + part(third, weights.z);
            let (offset, offset_squared) = (offset * weight, offset.length_squared() * weight);
            if let Some(group) = self.groups.iter_mut().find(|group| group.id == id) {
                group.weight += weight;
                group.offset += offset;
                group.offset_squared += offset_squared;
            } else if index < ring.kept.len() {
                self.groups.push(Group { id, weight, offset, offset_squared, value: present });
            }
        }
        self.groups
            .iter_mut()
            .map(|group| {
                let chart = self.chart_of.get(group.id as usize).map(|&chart| &self.charts[chart as usize]);
                let error = group.settle(chart);
                match (self.kind, chart) {
                    (Kind::Uv, Some(chart)) => error * chart.area_per_uv * UV_WEIGHT,
                    (Kind::Color, _) => error * face_area * COLOR_WEIGHT,
                    _ => error * face_area * NORMAL_WEIGHT,
                }
            })
            .sum()
    }

    /// Values at the two ends become one where a face on the edge joins them. The others keep their seams.
    fn plan_merges(&mut self, ring: &Ring) {
        self.merges.clear();
        for wing in &ring.lost {
            if let Some(at) = wing.rim.iter().position(|&vertex| vertex == ring.ends[1]) {
                let merge = (self.merged(self.id(wing.corner.turned(at + 1))), self.merged(self.id(wing.corner)));
                if merge.0 != merge.1 {
                    self.merges.push(merge);
                }
            }
        }
    }

    fn merged(&self, id: u32) -> u32 {
        self.merges.iter().fold(id, |id, &(from, to)| if id == from { to } else { id })
    }

    /// Carries out the last plan.
    pub(super) fn collapse(&mut self, ring: &Ring) {
        for wing in &ring.kept {
            self.ids[wing.corner.face()][wing.corner.index()] = self.merged(self.id(wing.corner));
        }
        self.groups.iter().for_each(|group| self.values[group.id as usize] = group.value);
    }
}

/// Numbers the sets of items that faces join, and counts them.
fn connected_sets(items: usize, faces: &[[u32; 3]]) -> (Vec<u32>, usize) {
    // Each item points to itself or to a lower one of its set.
    let mut links: Vec<_> = (0..items as u32).collect();
    for face in faces {
        let roots = face.map(|mut item| {
            while links[item as usize] != item {
                links[item as usize] = links[links[item as usize] as usize];
                item = links[item as usize];
            }
            item
        });
        roots.iter().for_each(|&root| links[root as usize] = roots[0].min(roots[1]).min(roots[2]));
    }
    let mut count = 0;
    for item in 0..items {
        let link = links[item] as usize;
        links[item] = if link == item { count } else { links[link] };
        count += u32::from(link == item);
    }
    (links, count as usize)
}
