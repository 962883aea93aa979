//! Saving a given number of bytes with the least loss.
//!
//! A player notices the worst texture, so the worst loss is made as small as it can be. Then whatever the target does
//! not need is given back, most loss for each byte first.

use super::{Quality, Status, TextureRow};
use crate::size::sum;
use crate::{Job, Problem, Size};

/// One way to reduce one texture.
#[derive(Clone, Copy, Debug)]
struct Step {
    saving: u64,
    loss: f64,
}

pub(super) fn meet(textures: &mut [TextureRow], target: Size, job: &Job) {
    let steps_of = |row: &TextureRow| {
        let steps =
            row.reductions().iter().map(|it| Step { saving: row.bytes - it.choice.built.bytes, loss: it.loss.score });
        steps.collect()
    };
    let steps: Vec<Vec<Step>> = textures.iter().map(steps_of).collect();
    let ceiling = Quality::Aggressive.limit();
    let picks = choose(&steps, target.0).unwrap_or_else(|| {
        let cause = format!(
            "{target} cannot be saved: the floor size gives {}. These are the reductions up to a loss of {ceiling}",
            Size(saving(&steps, &within(&steps, f64::INFINITY)))
        );
        job.log(Problem::warning("saving target", cause, "Lower the target, or widen the scope."));
        within(&steps, ceiling)
    });
    let is_met = saving(&steps, &picks) >= target.0;
    for (texture, pick) in textures.iter_mut().zip(picks) {
        match pick {
            Some(index) => texture.reduce(index, &format!("towards saving {target}")),
            None if !is_met && !texture.reductions().is_empty() => {
                texture.leave(Status::Kept, &format!("any smaller is over a loss of {ceiling}"));
            }
            None => {}
        }
    }
    if let Some(worst) =
        textures.iter().filter_map(|texture| texture.loss).reduce(f64::max).filter(|&worst| worst > ceiling)
    {
        let cause = format!("saving {target} takes a loss of {worst:.1}, which is obvious damage");
        job.log(Problem::warning("saving target", cause, "Lower the target, or look at each texture first."));
    }
}

/// The step to take for each texture. `None` if no steps save enough.
fn choose(steps: &[Vec<Step>], target: u64) -> Option<Vec<Option<usize>>> {
    let mut limits: Vec<f64> = steps.iter().flatten().map(|step| step.loss).chain([0.0]).collect();
    limits.sort_unstable_by(f64::total_cmp);
    let limit = *limits.get(limits.partition_point(|&limit| saving(steps, &within(steps, limit)) < target))?;
    let mut picks = within(steps, limit);
    let mut surplus = saving(steps, &picks) - target;

    let mut taken: Vec<_> =
        picks.iter().enumerate().filter_map(|(row, &pick)| Some((row, steps[row][pick?]))).collect();
    taken.sort_by(|(_, a), (_, b)| (b.loss / b.saving as f64).total_cmp(&(a.loss / a.saving as f64)));
    for (row, step) in taken {
        let is_enough =
            |milder: &Step| milder.loss <= step.loss && milder.saving.saturating_add(surplus) >= step.saving;
        picks[row] = if step.saving <= surplus { None } else { steps[row].iter().position(is_enough) };
        surplus -= step.saving - picks[row].map_or(0, |index| steps[row][index].saving);
    }
    Some(picks)
}

/// Each texture's steps come in rising saving.
fn within(steps: &[Vec<Step>], limit: f64) -> Vec<Option<usize>> {
    steps.iter().map(|steps| steps.iter().rposition(|step| step.loss <= limit)).collect()
}

fn saving(steps: &[Vec<Step>], picks: &[Option<usize>]) -> u64 {
    sum(steps.iter().zip(picks).filter_map(|(steps, &pick)| Some(steps[pick?].saving)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_other_set_has_a_smaller_worst_loss_and_no_reduction_is_spare() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..200 {
            let mut two_steps = || {
                let (saving, loss) = (random.u64(1..100), random.f64() * 3.0);
                vec![Step { saving: saving * 4, loss }, Step { saving: saving * 5, loss: random.f64() * 6.0 }]
            };
            let steps: Vec<_> = (0..4).map(|_| two_steps()).collect();
            let target = random.u64(1..1200);
            let taken = |picks: &[Option<usize>]| -> Vec<Step> {
                steps.iter().zip(picks).filter_map(|(steps, &pick)| Some(steps[pick?])).collect()
            };
            let worst = |picks: &[Option<usize>]| taken(picks).iter().fold(0.0, |worst, step| step.loss.max(worst));
            let every_set = (0..81).map(|set: usize| [1, 3, 9, 27].map(|unit| (set / unit % 3).checked_sub(1)));
            let best =
                every_set.filter(|picks| saving(&steps, picks) >= target).map(|picks| worst(&picks)).reduce(f64::min);

            let picks = choose(&steps, target);
            assert_eq!(picks.as_deref().map(worst), best);
            if let Some(picks) = picks {
                let surplus = saving(&steps, &picks).checked_sub(target).expect("the target is met");
                assert!(taken(&picks).iter().all(|step| step.saving > surplus));
            }
        }
    }
}
