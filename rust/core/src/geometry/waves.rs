//! Parallel work that the calling thread can cancel.

use rayon::prelude::*;

/// Enough that threads seldom wait for each other, and few enough that a wave is short.
const ITEMS_PER_THREAD: usize = 16;

/// The results in the order of the items, or nothing when cancelled. `is_cancelled` need not be shared between threads,
/// so it is asked between waves of items.
pub(super) fn in_waves<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    is_cancelled: &dyn Fn() -> bool,
    work: impl Fn(T) -> R + Sync,
) -> Option<Vec<R>> {
    let (mut items, mut results) = (items.into_iter(), Vec::new());
    loop {
        let wave: Vec<T> = items.by_ref().take(rayon::current_num_threads() * ITEMS_PER_THREAD).collect();
        if wave.is_empty() {
            return Some(results);
        }
        if is_cancelled() {
            return None;
        }
        results.par_extend(wave.into_par_iter().with_max_len(1).map(&work));
    }
}
