//! Finds the nearest of many triangles, in a four-way tree of boxes.

use glam::{Vec3A, Vec4};

use super::triangle::{Points, Triangle, Triangles, centroid, least};

/// Marks a child as a leaf.
const LEAF: u32 = 1 << 31;
/// A search gives up after this many leaves, and so overstates the distance. Only boxes that nearly all overlap, as
/// in a fan of many thousand triangles, come near it.
const MAX_LEAVES_SEARCHED: u32 = 1024;

struct Node {
    min: Points,
    max: Points,
    children: [u32; 4],
}

struct Leaf {
    triangles: Triangles,
    ids: [u32; 4],
}

pub(super) struct Tree {
    nodes: Vec<Node>,
    leaves: Vec<Leaf>,
    root: u32,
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
    pub(super) fn new(ids: impl Iterator<Item = u32> + Clone, triangle: impl Fn(u32) -> Triangle) -> Self {
        let order = spatial_order(ids, |id| centroid(triangle(id)));
        let mut tree =
            Self { nodes: Vec::new(), leaves: Vec::with_capacity(order.len() / 3), root: 0, homes: Vec::new() };
        tree.homes.resize(order.iter().map(|&(_, id)| id as usize + 1).max().unwrap_or(0), 0);
        tree.root = tree.build(&order, &triangle).0;
        tree
    }

    /// Returns the new child and its box.
    fn build(&mut self, items: &[(u64, u32)], triangle: &impl Fn(u32) -> Triangle) -> (u32, Vec3A, Vec3A) {
        if items.len() <= 4 {
            let ids = std::array::from_fn(|lane| items[lane.min(items.len() - 1)].1);
            let triangles = ids.map(triangle);
            (0..).zip(items).for_each(|(lane, &(_, id))| self.homes[id as usize] = self.leaves.len() as u32 * 4 + lane);
            self.leaves.push(Leaf { triangles: Triangles::new(triangles), ids });
            let (min, max) = enclose(triangles.as_flattened().iter().copied());
            return ((self.leaves.len() as u32 - 1) | LEAF, min, max);
        }
        let (mut children, mut min, mut max) = ([0; 4], [Vec3A::INFINITY; 4], [Vec3A::NEG_INFINITY; 4]);
        for (lane, part) in split(items).into_iter().flat_map(split).filter(|part| !part.is_empty()).enumerate() {
            (children[lane], min[lane], max[lane]) = self.build(part, triangle);
        }
        self.nodes.push(Node { min: Points::new(min), max: Points::new(max), children });
        (self.nodes.len() as u32 - 1, enclose(min.into_iter()).0, enclose(max.into_iter()).1)
    }

    pub(super) fn triangles(&self) -> impl Iterator<Item = Triangle> + Clone {
        self.leaves.iter().flat_map(|leaf| {
            let lanes = (0..4).filter(|&lane| lane == 0 || leaf.ids[lane] != leaf.ids[lane - 1]);
            lanes.map(|lane| leaf.triangles.lane(lane))
        })
    }

    /// Where the triangle with this id is, or any place if there is none.
    pub(super) fn find(&self, id: usize) -> Hit {
        let home = self.homes.get(id).copied().unwrap_or(0);
        Hit { squared_distance: 0.0, leaf: home / 4, lane: home % 4 }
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
        if squared_distance <= enough { best } else { self.search(point, enough, best, |_, distance| distance) }
    }

    /// Like [`Self::nearest`], among triangles that may have moved or gone since the tree was built: `current` gives
    /// the squared distance to one as it is now. Only those nearer than `limit` count.
    pub(super) fn nearest_now(
        &self,
        point: Vec3A,
        enough: f32,
        limit: f32,
        current: impl Fn(u32) -> f32,
    ) -> Option<Hit> {
        let none = Hit { squared_distance: limit, ..Hit::default() };
        let hit = self.search(Points::splat(point), enough, none, |id, _| current(id));
        (hit.squared_distance < limit).then_some(hit)
    }

    fn search(&self, point: Points, enough: f32, best: Hit, correct: impl Fn(u32, f32) -> f32) -> Hit {
        let mut search = Search { point, enough, leaves_left: MAX_LEAVES_SEARCHED, best, correct };
        self.descend(self.root, &mut search);
        search.best
    }

    /// Returns whether the search is over.
    fn descend(&self, child: u32, search: &mut Search<impl Fn(u32, f32) -> f32>) -> bool {
        if child & LEAF != 0 {
            return self.search_leaf(child & !LEAF, search);
        }
        let node = &self.nodes[child as usize];
        let mut distances = search.point.squared_distances_to_boxes(node.min, node.max);
        loop {
            let (distance, lane) = least(distances);
            if distance >= search.best.squared_distance {
                return false;
            }
            if self.descend(node.children[lane], search) {
                return true;
            }
            distances = Vec4::select(Vec4::AXES[lane].cmpgt(Vec4::ZERO), Vec4::INFINITY, distances);
        }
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
pub(super) fn spatial_order(ids: impl Iterator<Item = u32> + Clone, place: impl Fn(u32) -> Vec3A) -> Vec<(u64, u32)> {
    let (min, max) = enclose(ids.clone().map(&place));
    let scale = ((1 << 21) - 1) as f32 / (max - min).max_element();
    let code = |id| {
        let cell = ((place(id) - min) * scale).as_uvec3();
        spread_bits(cell.x) | spread_bits(cell.y) << 1 | spread_bits(cell.z) << 2
    };
    let mut order: Vec<_> = ids.map(|id| (code(id), id)).collect();
    order.sort_unstable_by_key(|&(code, id)| u128::from(code) << 32 | u128::from(id));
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
