//! Real game art, against figures from independent tools.

use std::collections::BTreeMap;

use cookweight_core::Job;
use cookweight_core::pixels::{Comparison, ImageFile, Role, Usage, facts, sharpness};
use cookweight_testkit::{read_tsv, shared_data};
use rayon::prelude::*;

/// Safe, balanced and aggressive.
const LIMITS: [f64; 3] = [1.0, 2.0, 4.0];

/// Savings are shares of one texture's bytes, so that each texture counts alike.
struct Outcome {
    is_over: bool,
    saved: f64,
    allowed: f64,
}

#[test]
fn sharpness_equals_numpy() {
    let Some(folder) = shared_data("textures") else { return };
    for row in read_tsv(&folder.join("expected-sharpness.tsv")) {
        let score = sharpness(&ImageFile::open(&folder.join(&row["file"])).unwrap().image);
        assert!((score - row["sharpness"].parse::<f64>().unwrap()).abs() < 1e-6, "{}: {score}", row["file"]);
    }
}

#[test]
fn each_size_keeps_to_the_judges_limit_and_takes_the_saving_that_it_allows() {
    let Some(folder) = shared_data("textures") else { return };
    let mut judged: BTreeMap<_, Vec<f64>> = BTreeMap::new();
    for row in read_tsv(&folder.join("scores.tsv")) {
        let scores = judged.entry((row["file"].clone(), row["kind"].clone())).or_insert(vec![0.0]);
        scores.push(row["score"].parse().unwrap());
    }
    assert_eq!(judged.len(), 36);
    let outcomes = judged.par_iter().map(|((file, kind), scores)| {
        let role: Role = serde_json::from_value(kind.as_str().into()).unwrap();
        let (image, job) = (ImageFile::open(&folder.join(file)).unwrap().image, Job::default());
        assert_eq!(facts(&image).role, role, "{file}");
        let comparison = Comparison::new(&image, &Usage::new(role), &job);
        LIMITS.map(|limit| {
            let decision = comparison.decide(scores.len() as u32 - 1, limit).unwrap();
            let score = scores[decision.levels as usize];
            assert!(score <= 1.1 * limit, "{file} at {limit}: {score}");
            assert!(decision.loss.score >= 0.98 * score - 0.005, "{file}: {decision:?}, not {score}");
            let allowed_levels = scores.iter().rposition(|&score| score <= limit).unwrap();
            let saving = |levels: usize| 1.0 - 0.25_f64.powi(levels as i32);
            Outcome { is_over: score > limit, saved: saving(decision.levels as usize), allowed: saving(allowed_levels) }
        })
    });
    let outcomes: Vec<_> = outcomes.collect();
    for (quality, limit) in LIMITS.into_iter().enumerate() {
        let outcomes = outcomes.iter().map(|outcomes| &outcomes[quality]);
        let over = outcomes.clone().filter(|outcome| outcome.is_over).count();
        let saved: f64 = outcomes.clone().map(|outcome| outcome.saved).sum();
        let allowed: f64 = outcomes.map(|outcome| outcome.allowed).sum();
        println!("at {limit}: {over} over the limit, {:.1} % of the saving", 100.0 * saved / allowed);
        assert!(over <= 2 && saved >= 0.9 * allowed, "at {limit}: {over} over, {saved} of {allowed}");
    }
}
