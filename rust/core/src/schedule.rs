//! Parallel work within a memory budget.
//!
//! No worker ever waits for memory: it could be in the middle of the very task that holds it, since rayon lets a thread
//! that is waiting on nested work take up other tasks. Instead each task that ends starts those that now fit.

use std::cmp::Reverse;

use parking_lot::Mutex;

use crate::Result;

struct Queue<T> {
    /// Positions, with the heaviest last.
    waiting: Vec<usize>,
    running: usize,
    bytes_in_use: u64,
    results: Vec<Option<Result<T>>>,
}

struct Schedule<'a, T> {
    weights: &'a [u64],
    budget: u64,
    work: &'a (dyn Fn(usize) -> Result<T> + Sync),
    queue: Mutex<Queue<T>>,
}

/// Calls `work` with each position of `weights`, and gives the results in that order. The weights of the calls under
/// way stay within `budget`, except that a single one may exceed it. The first error stops the rest.
pub(crate) fn run_within_budget<T: Send>(
    weights: &[u64],
    budget: u64,
    work: impl Fn(usize) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let mut waiting: Vec<_> = (0..weights.len()).collect();
    waiting.sort_by_key(|&position| (weights[position], Reverse(position)));
    let queue = Queue { waiting, running: 0, bytes_in_use: 0, results: weights.iter().map(|_| None).collect() };
    let schedule = Schedule { weights, budget, work: &work, queue: Mutex::new(queue) };
    rayon::scope(|scope| schedule.start_what_fits(scope));
    schedule.queue.into_inner().results.into_iter().flatten().collect()
}

impl<T: Send> Schedule<'_, T> {
    fn start_what_fits<'scope>(&'scope self, scope: &rayon::Scope<'scope>) {
        let mut queue = self.queue.lock();
        while queue.running < rayon::current_num_threads() {
            let room = if queue.running == 0 { u64::MAX } else { self.budget.saturating_sub(queue.bytes_in_use) };
            let Some(position) = queue.waiting.pop_if(|&mut position| self.weights[position] <= room) else { break };
            queue.running += 1;
            queue.bytes_in_use += self.weights[position];
            scope.spawn(move |scope| {
                self.finish(position, (self.work)(position));
                self.start_what_fits(scope);
            });
        }
    }

    fn finish(&self, position: usize, result: Result<T>) {
        let mut queue = self.queue.lock();
        queue.running -= 1;
        queue.bytes_in_use -= self.weights[position];
        if result.is_err() {
            queue.waiting.clear();
        }
        queue.results[position] = Some(result);
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicU64, Ordering::SeqCst};

    use rayon::prelude::*;

    use super::*;
    use crate::Error;

    #[test]
    fn nested_work_stays_within_the_budget() {
        let weights: Vec<u64> = (0..200).map(|position| [10, 45, 70, 500][position % 4]).collect();
        let in_use = AtomicU64::new(0);
        let work = |position: usize| {
            let others = in_use.fetch_add(weights[position], SeqCst);
            assert!(others == 0 || others + weights[position] <= 100);
            (0..64).into_par_iter().for_each(|_| std::thread::yield_now());
            in_use.fetch_sub(weights[position], SeqCst);
            Ok(position)
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(8).build().unwrap();
        assert_eq!(pool.install(|| run_within_budget(&weights, 100, work)).unwrap(), Vec::from_iter(0..200));
    }

    #[test]
    fn an_error_stops_the_rest() {
        let calls = AtomicU64::new(0);
        let work = |_| if calls.fetch_add(1, SeqCst) == 2 { Err(Error::Cancelled) } else { Ok(()) };
        assert!(matches!(run_within_budget(&[1; 50], 1, work), Err(Error::Cancelled)));
        assert_eq!(calls.into_inner(), 3);
    }
}
