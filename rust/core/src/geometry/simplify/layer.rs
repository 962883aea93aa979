//! Normals, one UV channel or colours. Each layer has its own seams, so a hard edge does not tear the UVs.

use std::sync::Arc;

use glam::{Vec3A, Vec4, Vec4Swizzles};
use rayon::prelude::*;

use super::layout::{self, UvFace};
use super::ring::{Ring, Wing};
use super::surface::{Corner, Surface};
use crate::geometry::Mesh;
use crate::geometry::channel::Channel;
use crate::geometry::renumber::{Renumbering, gather};
use crate::geometry::triangle::area;
use crate::geometry::weld::{Distinct, value_bits};

/// What a texture that slides costs, against a surface that moves as far.
pub(super) const UV_WEIGHT: f32 = 0.25;
/// What a change of 1 costs, against a surface that moves by the size of a face.
pub(super) const COLOR_WEIGHT: f32 = 1.0;
/// Likewise, to start with. The collapser applies it, and steers it.
pub(super) const NORMAL_WEIGHT: f32 = 0.03;
/// Charts are weighed as if the whole mesh covered at least this share of its texture.
pub(super) const LEAST_UV_COVER: f64 = 0.25;
/// Seams with jumps this large show fully.
const PLAIN_UV_JUMP: f32 = 0.01;
const PLAIN_COLOR_JUMP: f32 = 0.25;
/// Low, since the planes of its faces already hold a crease.
const HARD_EDGE_STRENGTH: f32 = 0.02;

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
    /// The value that suits the faces best.
    fn best(&self) -> Vec4 {
        Some(self.value + self.offset / self.weight).filter(|best| best.is_finite()).unwrap_or(self.value)
    }

    /// The faces' weighted squared error at `value`.
    fn error_at(&self, value: Vec4) -> f32 {
        let step = value - self.value;
        (self.offset_squared + step.dot(step * self.weight - self.offset * 2.0)).abs()
    }
}

pub(super) struct Layer {
    pub(super) channel: Channel,
    /// Indices into `values`, for each face.
    ids: Vec<[u32; 3]>,
    values: Vec<Vec4>,
    /// For each value. Normals have no charts.
    chart_of: Vec<u32>,
    charts: Arc<[Chart]>,
    /// For each face: -1 where its values were mirrored at the start, 0 where its whole chart had no area, else 1.
    windings: Vec<i8>,
    /// What the last call to `plan` found: ids that become others, and the new values.
    merges: Vec<(u32, u32)>,
    groups: Vec<Group>,
    /// The faces of the ring in a UV channel, each with the id of its group.
    uv_faces: Vec<(u32, UvFace)>,
}

impl Layer {
    /// The values of `mesh` must be finite.
    pub(super) fn all(mesh: &Mesh, vertex_of_source: &[u32], surface: &Surface) -> Vec<Self> {
        mesh.channels().into_par_iter().map(|channel| Self::new(channel, mesh, vertex_of_source, surface)).collect()
    }

    fn new(channel: Channel, mesh: &Mesh, vertex_of_source: &[u32], surface: &Surface) -> Self {
        let mut distinct = Distinct::with_capacity(mesh.positions.len());
        let key = |vertex: u32| {
            let [x, y, z, w] = mesh.value(channel, vertex).to_array().map(value_bits);
            [vertex_of_source[vertex as usize], x, y, z, w]
        };
        let numbers: Vec<u32> = (0..mesh.positions.len() as u32).map(|vertex| distinct.number(vertex, key)).collect();
        let ids = mesh.triangles.iter().map(|triangle| triangle.map(|vertex| numbers[vertex as usize])).collect();
        let values = distinct.firsts.iter().map(|&vertex| mesh.value(channel, vertex)).collect();
        let mut layer = Self::without_charts(channel, ids, values);
        if channel != Channel::Normal {
            layer.find_charts(surface);
        }
        layer
    }

    fn without_charts(channel: Channel, ids: Vec<[u32; 3]>, values: Vec<Vec4>) -> Self {
        Self {
            channel,
            ids,
            values,
            chart_of: vec![],
            charts: Arc::default(),
            windings: vec![],
            merges: vec![],
            groups: vec![],
            uv_faces: vec![],
        }
    }

    /// A layer for these faces alone, and the source of each of its values.
    pub(super) fn part(&self, faces: &[u32]) -> (Self, Vec<u32>) {
        let mut numbers = Renumbering::new(self.values.len());
        let ids = faces.iter().map(|&face| self.ids[face as usize].map(|id| numbers.number(id))).collect();
        let mut part = Self::without_charts(self.channel, ids, gather(&self.values, &numbers.sources));
        if self.channel != Channel::Normal {
            part.chart_of = gather(&self.chart_of, &numbers.sources);
            part.charts = self.charts.clone();
            part.windings = gather(&self.windings, faces);
        }
        (part, numbers.sources)
    }

    /// Takes in what has become of a part.
    pub(super) fn put_back(&mut self, part: &Self, faces: &[u32], values: &[u32]) {
        for (ids, &face) in part.ids.iter().zip(faces) {
            self.ids[face as usize] = ids.map(|id| values[id as usize]);
        }
        for (&value, &source) in part.values.iter().zip(values) {
            self.values[source as usize] = value;
        }
    }

    fn find_charts(&mut self, surface: &Surface) {
        let count;
        (self.chart_of, count) = connected_sets(self.values.len(), &self.ids);
        let mut areas = vec![(0.0, 0.0); count];
        let mut signed_areas = vec![0.0; count];
        for (face, ids) in self.ids.iter().enumerate() {
            let (in_space, in_uv) = &mut areas[self.chart_of[ids[0] as usize] as usize];
            *in_space += f64::from(area(surface.triangle(face)));
            let signed_area = self.signed_area(face);
            *in_uv += f64::from(signed_area.abs());
            signed_areas[self.chart_of[ids[0] as usize] as usize] += signed_area;
            self.windings.push(sign(signed_area));
        }
        for (winding, ids) in self.windings.iter_mut().zip(&self.ids).filter(|(winding, _)| **winding == 0) {
            *winding = sign(signed_areas[self.chart_of[ids[0] as usize] as usize]);
        }
        let empty = Chart { min: Vec4::INFINITY, max: Vec4::NEG_INFINITY, area_per_uv: 0.0 };
        let mut charts = vec![empty; areas.len()];
        for (&chart, &value) in self.chart_of.iter().zip(&self.values) {
            let chart = &mut charts[chart as usize];
            (chart.min, chart.max) = (chart.min.min(value), chart.max.max(value));
        }
        let total: f64 = areas.iter().map(|areas| areas.0).sum();
        for (chart, (in_space, in_uv)) in charts.iter_mut().zip(areas) {
            // A chart that is squeezed to a line or a point, as on a palette, has no detail to slide.
            chart.area_per_uv = (in_space / in_uv).min(total / LEAST_UV_COVER) as f32;
        }
        self.charts = charts.into();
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

    pub(super) fn ids_of(&self, face: usize) -> [u32; 3] {
        self.ids[face]
    }

    pub(super) fn values_of(&self, face: usize) -> [Vec4; 3] {
        self.ids[face].map(|id| self.values[id as usize])
    }

    pub(super) fn values_mut(&mut self) -> &mut [Vec4] {
        &mut self.values
    }

    /// For UVs, what turns a squared difference on this face into a squared distance.
    pub(super) fn area_per_uv(&self, face: usize) -> Option<f32> {
        matches!(self.channel, Channel::Uv(_)).then(|| self.chart(self.ids[face][0]).area_per_uv)
    }

    fn chart(&self, id: u32) -> &Chart {
        &self.charts[self.chart_of[id as usize] as usize]
    }

    /// How plainly the edge between two faces shows, from 0 to 1. Each pair holds their corners at one of its ends.
    pub(super) fn seam_strength(&self, pairs: [[Corner; 2]; 2]) -> f32 {
        let jump = |[a, b]: [Corner; 2]| self.value(a).distance_squared(self.value(b));
        let jump = jump(pairs[0]).max(jump(pairs[1]));
        let is_mirrored = || self.windings[pairs[0][0].face()] * self.windings[pairs[0][1].face()] < 0;
        match self.channel {
            Channel::Normal => jump.min(1.0) * HARD_EDGE_STRENGTH,
            Channel::Uv(_) if is_mirrored() => 1.0,
            Channel::Uv(_) => (jump / PLAIN_UV_JUMP.powi(2)).min(1.0),
            Channel::Color => (jump / PLAIN_COLOR_JUMP.powi(2)).min(1.0),
        }
    }

    /// Chooses the values for a collapse, and returns its cost: a squared distance times an area. `reaches` has
    /// [`Wing::reach`] for each wing, and `face_area` is the mean that the level will have.
    /// Returns nothing if a UV channel would lose its layout.
    pub(super) fn plan(&mut self, ring: &Ring, reaches: &[(Vec3A, f32)], face_area: f32) -> Option<f32> {
        let is_uv = matches!(self.channel, Channel::Uv(_));
        self.plan_merges(ring);
        if is_uv && self.closes_a_seam(ring) {
            return None;
        }
        self.groups.clear();
        self.uv_faces.clear();
        for (index, (wing, &(weights, weight))) in ring.wings().zip(reaches).enumerate() {
            let [first, second, third] = wing.corner.first_of(self.ids[wing.corner.face()]);
            let id = self.merged(first);
            if is_uv {
                let corners = [first, second, third].map(|id| self.values[id as usize].xy());
                let winding = if index < ring.kept.len() { self.windings[wing.corner.face()].into() } else { 0.0 };
                self.uv_faces.push((id, UvFace { corners, winding }));
            }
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
        let mut cost = 0.0;
        for index in 0..self.groups.len() {
            let group = &self.groups[index];
            let (value, error) = self.settle(group, ring, face_area)?;
            self.groups[index].value = value;
            cost += error;
        }
        Some(cost)
    }

    /// A group's new value, and its cost.
    fn settle(&self, group: &Group, ring: &Ring, face_area: f32) -> Option<(Vec4, f32)> {
        let best = group.best();
        if self.channel == Channel::Normal {
            return Some((best.normalize_or(group.value), group.error_at(best) * face_area));
        }
        let chart = self.chart(group.id);
        let best = best.clamp(chart.min, chart.max);
        if self.channel == Channel::Color {
            return Some((best, group.error_at(best) * face_area * COLOR_WEIGHT));
        }
        let faces = self.uv_faces.iter().filter(|(id, _)| *id == group.id).map(|&(_, face)| face);
        let is_on_outline = self.groups.len() > 1 || ring.is_open();
        let value = layout::place(faces, best.xy(), is_on_outline)?.extend(0.0).extend(0.0);
        Some((value, group.error_at(value) * chart.area_per_uv * UV_WEIGHT))
    }

    /// Whether the merges join the two sides of a seam, which would stretch faces across the gap between them.
    fn closes_a_seam(&self, ring: &Ring) -> bool {
        if self.merges.len() < 2 {
            return false;
        }
        let on_edge = || {
            let at_ends = |wing: &Wing| {
                let at = wing.rim.iter().position(|&vertex| vertex == ring.ends[1])?;
                Some([self.id(wing.corner), self.id(wing.corner.turned(at + 1))])
            };
            ring.lost.iter().filter_map(at_ends)
        };
        on_edge().any(|one| on_edge().any(|other| (one[0] == other[0]) != (one[1] == other[1])))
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

fn sign(value: f32) -> i8 {
    i8::from(value > 0.0) - i8::from(value < 0.0)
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
