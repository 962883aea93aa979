//! Finds the nearest of many triangles, in a four-way tree of boxes.

use glam::{Vec3, Vec3A, Vec4};
use rayon::prelude::*;

use super::triangle::{Points, Triangle, Triangles, centroid, least};

/// Marks a child as a leaf.
const LEAF: u32 = 1 << 31;
/// The home of an id that is not in the tree.
const ABSENT: u32 = u32::MAX;
/// A search gives up after this many leaves, and so overstates the distance. Only boxes that nearly all overlap, as
/// in a fan of many thousand triangles, come near it.
const MAX_LEAVES_SEARCHED: u32 = 1024;
/// Fewer items are not worth handing to another thread.
const ITEMS_PER_TASK: usize = 8192;
/// Added to four distances, each puts one out of reach.
const WITHOUT_LANE: [Vec4; 4] = [
    Vec4::new(f32::INFINITY, 0.0, 0.0, 0.0),
    Vec4::new(0.0, f32::INFINITY, 0.0, 0.0),
    Vec4::new(0.0, 0.0, f32::INFINITY, 0.0),
    Vec4::new(0.0, 0.0, 0.0, f32::INFINITY),
];

struct Node {
    min: Points,
    max: Points,
    children: [u32; 4],
    parent: Parent,
}

struct Leaf {
    triangles: Triangles,
    ids: [u32; 4],
    parent: Parent,
}

/// A node's number times four, plus the lane that holds the child.
type Parent = u32;
/// What the root has, which is beyond every node.
const NO_PARENT: Parent = u32::MAX;

pub(super) struct Tree {
    nodes: Vec<Node>,
    leaves: Vec<Leaf>,
    /// For each id, its leaf times four plus its lane.
    homes: Vec<u32>,
}

/// A triangle that a search found. The default is only good as a place to start from.
#[derive(Clone, Copy, Default)]
pub(super) struct Hit {
    pub(super) squared_distance: f32,
    leaf: u32,
    lane: u32,
}

struct Search<F> {
    point: Points,
    enough: f32,
    leaves_left: u32,
    best: Hit,
    correct: F,
}

impl Tree {
    /// There must be at least one triangle.
    pub(super) fn new(ids: &[u32], triangle: impl Fn(u32) -> Triangle + Sync) -> Self {
        Self::in_order(&spatial_order(ids, |id| centroid(triangle(id))), triangle)
    }

    /// `order` is what [`spatial_order`] gave.
    pub(super) fn in_order(order: &[(u64, u32)], triangle: impl Fn(u32) -> Triangle + Sync) -> Self {
        let mut groups = Vec::with_capacity(order.len() / 3);
        group_for_leaves(order, &mut groups);
        let leaf = |items: &&[(u64, u32)]| {
            let ids = std::array::from_fn(|lane| items[lane.min(items.len() - 1)].1);
            Leaf { triangles: Triangles::new(ids.map(&triangle)), ids, parent: NO_PARENT }
        };
        let leaves = groups.par_iter().with_min_len(ITEMS_PER_TASK).map(leaf).collect();
        let homes = vec![ABSENT; order.iter().map(|&(_, id)| id as usize + 1).max().unwrap_or(0)];
        let mut tree = Self { nodes: Vec::with_capacity(groups.len() / 2), leaves, homes };
        tree.build(order, &mut 0);
        tree
    }

    /// Returns the new child and its box.
    fn build(&mut self, items: &[(u64, u32)], next_leaf: &mut u32) -> (u32, Vec3A, Vec3A) {
        if items.len() <= 4 {
            let leaf = *next_leaf;
            *next_leaf += 1;
            for (lane, &(_, id)) in (0..).zip(items) {
                self.homes[id as usize] = leaf * 4 + lane;
            }
            let (min, max) = self.leaves[leaf as usize].triangles.enclose();
            return (leaf | LEAF, min, max);
        }
        let (mut children, mut min, mut max) = ([0; 4], [Vec3A::INFINITY; 4], [Vec3A::NEG_INFINITY; 4]);
        let mut lanes = 0;
        for part in quarters(items) {
            (children[lanes], min[lanes], max[lanes]) = self.build(part, next_leaf);
            lanes += 1;
        }
        for (parent, &child) in (self.nodes.len() as u32 * 4..).zip(&children[..lanes]) {
            match child & LEAF {
                0 => self.nodes[child as usize].parent = parent,
                _ => self.leaves[(child & !LEAF) as usize].parent = parent,
            }
        }
        self.nodes.push(Node { min: Points::new(min), max: Points::new(max), children, parent: NO_PARENT });
        (self.nodes.len() as u32 - 1, enclose(min.into_iter()).0, enclose(max.into_iter()).1)
    }

    /// Where the triangle with this id is.
    pub(super) fn find(&self, id: usize) -> Option<Hit> {
        let home = self.homes.get(id).filter(|&&home| home != ABSENT)?;
        Some(Hit { squared_distance: 0.0, leaf: home / 4, lane: home % 4 })
    }

    pub(super) fn triangle(&self, hit: Hit) -> Triangle {
        self.leaves[hit.leaf as usize].triangles.lane(hit.lane as usize)
    }

    pub(super) fn id(&self, hit: Hit) -> u32 {
        self.leaves[hit.leaf as usize].ids[hit.lane as usize]
    }

    /// The nearest triangle, or any whose squared distance is at most `enough`. It is quickest when `start` is a hit
    /// for a point close by.
    pub(super) fn nearest(&self, point: Vec3A, enough: f32, start: Hit) -> Hit {
        let point = Points::splat(point);
        let distances = self.leaves[start.leaf as usize].triangles.prepare().squared_distances(point);
        let (squared_distance, lane) = least(distances);
        let best = Hit { squared_distance, leaf: start.leaf, lane: lane as u32 };
        if squared_distance <= enough {
            return best;
        }
        let mut search =
            Search { point, enough, leaves_left: MAX_LEAVES_SEARCHED, best, correct: |_, distance| distance };
        self.climb(start.leaf, &mut search);
        search.best
    }

    /// Like [`Self::nearest`], by another measure: `measure` is given a triangle's id and its plain squared distance. Only
    /// those that are nearer than `limit` by both count.
    pub(super) fn nearest_by(
        &self,
        point: Vec3A,
        enough: f32,
        limit: f32,
        start: Hit,
        measure: impl Fn(u32, f32) -> f32,
    ) -> Option<Hit> {
        let (point, best) = (Points::splat(point), Hit { squared_distance: limit, ..start });
        let mut search = Search { point, enough, leaves_left: MAX_LEAVES_SEARCHED, best, correct: measure };
        if !self.search_leaf(start.leaf, &mut search) {
            self.climb(start.leaf, &mut search);
        }
        (search.best.squared_distance < limit).then_some(search.best)
    }

    /// Searches all but `leaf`, from there outwards. Most searches find enough long before they reach the root.
    fn climb(&self, leaf: u32, search: &mut Search<impl Fn(u32, f32) -> f32>) {
        let mut parent = self.leaves[leaf as usize].parent as usize;
        while let Some(node) = self.nodes.get(parent / 4)
            && !self.search_node(node, WITHOUT_LANE[parent % 4], search)
        {
            parent = node.parent as usize;
        }
        // From a start on the far side of a round mesh, nearly every leaf on the way is about as near as the best so
        // far, and they use up the search. The root leads straight to the point.
        if let Some(root) = self.nodes.last().filter(|_| search.leaves_left == 0) {
            search.leaves_left = MAX_LEAVES_SEARCHED;
            self.search_node(root, Vec4::ZERO, search);
        }
    }

    /// Visits the nearest child first, and none that is infinite in `skipped`. Returns whether the search is over.
    fn search_node(&self, node: &Node, skipped: Vec4, search: &mut Search<impl Fn(u32, f32) -> f32>) -> bool {
        let mut distances = search.point.squared_distances_to_boxes(node.min, node.max) + skipped;
        while distances.cmplt(Vec4::splat(search.best.squared_distance)).any() {
            let lane = least(distances).1;
            let is_over = match node.children[lane] {
                child if child & LEAF != 0 => self.search_leaf(child & !LEAF, search),
                child => self.search_node(&self.nodes[child as usize], Vec4::ZERO, search),
            };
            if is_over {
                return true;
            }
            distances += WITHOUT_LANE[lane];
        }
        false
    }

    fn search_leaf(&self, index: u32, search: &mut Search<impl Fn(u32, f32) -> f32>) -> bool {
        let leaf = &self.leaves[index as usize];
        let distances = leaf.triangles.prepare().squared_distances(search.point);
        if distances.min_element() < search.best.squared_distance {
            for (lane, distance) in distances.to_array().into_iter().enumerate() {
                if distance < search.best.squared_distance {
                    let squared_distance = (search.correct)(leaf.ids[lane], distance);
                    if squared_distance < search.best.squared_distance {
                        search.best = Hit { squared_distance, leaf: index, lane: lane as u32 };
                    }
                }
            }
        }
        search.leaves_left -= 1;
        search.best.squared_distance <= search.enough || search.leaves_left == 0
    }
}

/// Lists the items of each leaf, in the order in which [`Tree::build`] meets them.
fn group_for_leaves<'a>(items: &'a [(u64, u32)], groups: &mut Vec<&'a [(u64, u32)]>) {
    if items.len() <= 4 {
        groups.push(items);
        return;
    }
    for part in quarters(items) {
        group_for_leaves(part, groups);
    }
}

fn quarters(items: &[(u64, u32)]) -> impl Iterator<Item = &[(u64, u32)]> {
    let [[a, b], [c, d]] = split(items).map(split);
    [a, b, c, d].into_iter().filter(|part| !part.is_empty())
}

/// Splits at the highest bit in which the codes differ. What fits a leaf stays whole.
fn split(items: &[(u64, u32)]) -> [&[(u64, u32)]; 2] {
    let at = match items {
        [(first, _), _, _, _, .., (last, _)] if items.len() > 8 && first != last => {
            let bit = 1 << (first ^ last).ilog2();
            items.partition_point(|(code, _)| code & bit == 0)
        }
        _ => (items.len() / 2).next_multiple_of(4).max(4).min(items.len()),
    };
    items.split_at(at).into()
}

pub(super) fn enclose(points: impl Iterator<Item = Vec3A>) -> (Vec3A, Vec3A) {
    points.fold((Vec3A::INFINITY, Vec3A::NEG_INFINITY), |(min, max), point| (min.min(point), max.max(point)))
}

/// Sorts items along a Morton curve, so that neighbours in space are mostly neighbours in the list.
pub(super) fn spatial_order(ids: &[u32], place: impl Fn(u32) -> Vec3A + Sync) -> Vec<(u64, u32)> {
    let places: Vec<_> = ids.par_iter().with_min_len(ITEMS_PER_TASK).map(|&id| (Vec3::from(place(id)), id)).collect();
    let (min, max) = enclose(places.iter().map(|&(place, _)| place.into()));
    let scale = ((1 << 21) - 1) as f32 / (max - min).max_element();
    let code = |place: Vec3| {
        let cell = ((Vec3A::from(place) - min) * scale).as_uvec3();
        spread_bits(cell.x) | spread_bits(cell.y) << 1 | spread_bits(cell.z) << 2
    };
    let mut order: Vec<_> =
        places.par_iter().with_min_len(ITEMS_PER_TASK).map(|&(place, id)| (code(place), id)).collect();
    // Faces start in this order and stay near it, which a stable sort turns to its advantage.
    order.par_sort_by_key(|&(code, _)| code);
    order
}

/// Puts two zeros between each of the low 21 bits.
fn spread_bits(value: u32) -> u64 {
    const STEPS: [(u32, u64); 5] = [
        (32, 0x001f_0000_0000_ffff),
        (16, 0x001f_0000_ff00_00ff),
        (8, 0x100f_00f0_0f00_f00f),
        (4, 0x10c3_0c30_c30c_30c3),
        (2, 0x1249_2492_4924_9249),
    ];
    STEPS.iter().fold(u64::from(value), |bits, (shift, mask)| (bits | bits << shift) & mask)
}

#[cfg(test)]
mod tests {
    use cookweight_testkit::mesh::Shape;

    use super::*;

    #[test]
    fn a_point_is_found_from_the_far_side_of_a_dense_ball() {
        let Shape { positions, indices, .. } = Shape::rock(400, 100.0, 1);
        let triangles: &[[u32; 3]] = indices.as_chunks().0;
        let on_ball = |vertex: u32| Vec3A::from(positions[vertex as usize]).normalize() * 100.0;
        let triangle = |face: u32| triangles[face as usize].map(on_ball);
        let faces: Vec<u32> = (0..triangles.len() as u32).collect();
        let tree = Tree::new(&faces, triangle);
        for &face in faces.iter().step_by(997) {
            let point = centroid(triangle(face));
            let start = tree.find(faces.len() - 1 - face as usize).unwrap();
            assert!(tree.nearest(point, 0.0, start).squared_distance < 1e-4, "face {face}");
        }
    }
}
