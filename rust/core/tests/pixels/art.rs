//! Real game art, against figures from independent tools.

use std::collections::BTreeMap;

use cookweight_core::Job;
use cookweight_core::pixels::{Comparison, ImageFile, Role, Usage, facts, sharpness};
use cookweight_testkit::{read_tsv, shared_data};
use rayon::prelude::*;

#[test]
fn sharpness_equals_numpy() {
    let Some(folder) = shared_data("textures") else { return };
    for row in read_tsv(&folder.join("expected-sharpness.tsv")) {
        let score = sharpness(&ImageFile::open(&folder.join(&row["file"])).unwrap().image);
        assert!((score - row["sharpness"].parse::<f64>().unwrap()).abs() < 1e-6, "{}: {score}", row["file"]);
    }
}

#[test]
fn each_size_is_the_smallest_that_the_judge_allows_and_has_its_score() {
    let Some(folder) = shared_data("textures") else { return };
    let mut judged: BTreeMap<_, Vec<f64>> = BTreeMap::new();
    for row in read_tsv(&folder.join("judged.tsv")) {
        judged
            .entry((row["file"].clone(), row["kind"].clone()))
            .or_insert(vec![0.0])
            .push(row["score"].parse().unwrap());
    }
    assert_eq!(judged.len(), 36);
    judged.par_iter().for_each(|((file, kind), scores)| {
        let role: Role = serde_json::from_value(kind.as_str().into()).unwrap();
        let (image, job) = (ImageFile::open(&folder.join(file)).unwrap().image, Job::default());
        assert_eq!(facts(&image).role, role, "{file}");
        let comparison = Comparison::new(&image, &Usage::new(role), &job);
        for limit in [1.0, 2.0, 4.0] {
            let decision = comparison.decide(scores.len() as u32 - 1, limit).unwrap();
            let (level, allowed) =
                (decision.levels as usize, scores.iter().take_while(|&&score| score <= limit).count() - 1);
            assert!(level >= allowed && scores[level] <= limit, "{file} at {limit}: level {level}, not {allowed}");
            let gap = (decision.loss.score - scores[level]).abs();
            assert!(gap <= 0.01 * scores[level] + 0.005, "{file}: {decision:?}, not {}", scores[level]);
        }
    });
}
