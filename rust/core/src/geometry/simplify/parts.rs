//! Does most of a large mesh's collapses in parts, on all threads.
//!
//! The vertices that parts share are locked, and all parts keep to one ceiling, so triangles still go where they are
//! missed least. The parts depend on the mesh alone, and so does the result.

use rayon::prelude::*;

use super::balance::Balance;
use super::collapse::Collapser;
use super::original::Original;
use super::pins::Pins;
use super::queue::cost_of_cheapest;
use crate::geometry::waves::in_waves;

/// Smaller meshes and shorter steps are not worth taking apart.
const LEAST_FACES: usize = 50_000;
const LEAST_SHARE_REMOVED: f64 = 0.25;
const MAX_PART_FACES: usize = 50_000;
/// There is a multiple of this many parts, which keeps two or four threads evenly busy.
const PARTS_STEP: usize = 4;
/// This share of the target is left for the whole to finish, which meets the target exactly.
const LAST_SHARE: f64 = 0.01;

/// Where the faces, vertices and values of a part lie in the whole.
pub(super) struct Sources {
    pub(super) faces: Vec<u32>,
    pub(super) vertices: Vec<u32>,
    /// For each layer.
    pub(super) values: Vec<Vec<u32>>,
}

pub(super) fn is_worthwhile(faces: usize, target: usize) -> bool {
    faces >= LEAST_FACES && (target as f64) < faces as f64 * (1.0 - LEAST_SHARE_REMOVED)
}

/// Brings `whole` near the target. When cancelled, it returns nothing and leaves `whole` as it was.
pub(super) fn reduce(
    whole: &mut Collapser,
    original: &Original,
    target: usize,
    is_cancelled: &dyn Fn() -> bool,
) -> Option<()> {
    let faces = whole.surface.live_face_numbers();
    let count = faces.len().div_ceil(MAX_PART_FACES).next_multiple_of(PARTS_STEP);
    let take_part = |faces: &[u32]| {
        let (mut part, sources) = whole.part(faces);
        part.fill_queue();
        (part, sources)
    };
    let parts = in_waves(faces.chunks(faces.len().div_ceil(count)), is_cancelled, take_part)?;
    let (mut parts, sources): (Vec<Collapser>, Vec<Sources>) = parts.into_iter().unzip();

    // A locked vertex is in two parts and has two faces to its name. They go later, at the rate of the rest.
    let locked: usize = parts.par_iter().map(|part| part.surface.locked_count()).sum();
    let goal = target + locked * (faces.len() - target) / faces.len();
    let slack = (target as f64 * LAST_SHARE) as usize + parts.len() * 4;
    let mut max_cost = cost_of_cheapest(parts.iter().map(|part| &part.queue), faces.len() - target);
    for part in &mut parts {
        part.start_ceiling(max_cost);
    }
    loop {
        let left: usize = parts.iter().map(|part| part.surface.face_count).sum();
        let Some(lowest) = parts.iter().filter_map(|part| part.queue.lowest_cost()).min_by(f32::total_cmp) else {
            break;
        };
        if left <= goal + 2 * slack {
            break;
        }
        max_cost = max_cost.max(lowest);
        let ready: Vec<usize> = parts.iter().map(|part| part.queue.count_under(max_cost)).collect();
        let (excess, all_ready) = (left - goal - slack, ready.iter().sum::<usize>());
        in_waves(parts.iter_mut().zip(ready), is_cancelled, |(part, ready)| {
            let share = (excess * ready).div_ceil(all_ready);
            part.ceiling = part.ceiling.max(max_cost);
            part.collapse_edges(original, part.surface.face_count.saturating_sub(share), max_cost, &|| false)
        })?;
        // One limit for all, since the worst distance is that of the worst part.
        let balance = Balance::mean(&parts.iter().map(|part| part.balance).collect::<Vec<_>>());
        for part in &mut parts {
            part.balance = balance;
        }
    }

    (whole.ceiling, whole.balance) = (parts[0].ceiling, parts[0].balance);
    whole.guard.pins = Pins::none(whole.surface.faces.len());
    for (part, sources) in parts.iter().zip(&sources) {
        whole.put_back(part, sources);
    }
    // This links the faces again, and closes the gaps between them in memory.
    *whole = whole.part(&whole.surface.live_face_numbers()).0;
    Some(())
}
