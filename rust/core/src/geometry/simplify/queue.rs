//! The edges that wait to collapse, in buckets of nearly equal cost.

/// The bits of a positive `f32` rise with it. Dropping this many leaves two buckets for each doubling. Finer
/// ones gain little, and scatter the work over memory.
const DROPPED_BITS: u32 = 22;
/// Costs stay far below this unless a collapse is refused again and again.
const MAX_COST: f32 = 1e24;

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) ends: [u32; 2],
    /// The entry is stale once either end has changed after this.
    pub(super) time: u32,
}

pub(super) struct Queue {
    buckets: Vec<Vec<Entry>>,
    /// No bucket below this one holds anything.
    lowest: usize,
    /// The bucket that is being handed out.
    batch: Vec<Entry>,
    batch_cost: f32,
}

impl Queue {
    pub(super) fn new() -> Self {
        Self { buckets: vec![Vec::new(); bucket(MAX_COST)], lowest: 0, batch: Vec::new(), batch_cost: 0.0 }
    }

    /// An entry that costs too much is dropped.
    pub(super) fn push(&mut self, entry: Entry, cost: f32) {
        if let Some(entries) = self.buckets.get_mut(bucket(cost)) {
            entries.push(entry);
            self.lowest = self.lowest.min(bucket(cost));
        }
    }

    /// One of the cheapest entries that are not stale, and a cost just above its own, unless that is over `max_cost`.
    pub(super) fn pop(&mut self, changed_at: &[u32], max_cost: f32) -> Option<(Entry, f32)> {
        let is_fresh =
            |entry: &Entry| changed_at[entry.ends[0] as usize].max(changed_at[entry.ends[1] as usize]) <= entry.time;
        loop {
            while let Some(entry) = self.batch.pop() {
                if is_fresh(&entry) {
                    return Some((entry, self.batch_cost));
                }
            }
            self.lowest += self.buckets[self.lowest..].iter().position(|entries| !entries.is_empty())?;
            if cost_above(self.lowest) > max_cost {
                return None;
            }
            self.batch = std::mem::take(&mut self.buckets[self.lowest]);
            self.batch_cost = cost_above(self.lowest);
            self.batch.retain(is_fresh);
            // Vertices are numbered by place, so this order is kind to the cache.
            self.batch.sort_unstable_by_key(|entry| u64::from(entry.ends[0]) << 32 | u64::from(entry.ends[1]));
        }
    }

    /// The ends of the entry that is this many places from the front, if that is known yet.
    pub(super) fn ends_ahead(&self, places: usize) -> &[u32] {
        self.batch.len().checked_sub(places).map_or(&[], |at| &self.batch[at].ends)
    }

    /// The cost that the next entry would be given with, stale or not.
    pub(super) fn lowest_cost(&self) -> Option<f32> {
        if !self.batch.is_empty() {
            return Some(self.batch_cost);
        }
        self.buckets.iter().position(|entries| !entries.is_empty()).map(cost_above)
    }

    /// How many entries, stale or not, [`Self::pop`] could give with this `max_cost`.
    pub(super) fn count_under(&self, max_cost: f32) -> usize {
        self.batch.len() + self.buckets.iter().take(bucket(max_cost)).map(Vec::len).sum::<usize>()
    }
}

/// The cost under which `count` entries of these queues lie.
pub(super) fn cost_of_cheapest<'a>(queues: impl Iterator<Item = &'a Queue> + Clone, count: usize) -> f32 {
    let mut seen: usize = queues.clone().map(|queue| queue.batch.len()).sum();
    for index in 0..bucket(MAX_COST) {
        seen += queues.clone().map(|queue| queue.buckets[index].len()).sum::<usize>();
        if seen > count {
            return cost_above(index.saturating_sub(1));
        }
    }
    0.0
}

fn bucket(cost: f32) -> usize {
    (cost.to_bits() >> DROPPED_BITS) as usize
}

fn cost_above(bucket: usize) -> f32 {
    f32::from_bits((bucket as u32 + 1) << DROPPED_BITS)
}
