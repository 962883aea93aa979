use std::collections::BTreeMap;

use cookweight_testkit::{read_tsv, shared_data};

use super::*;

/// The record has headers and tags only, so this checks the classes that need no more.
#[test]
fn the_recorded_cooks_are_estimated_within_a_tenth_from_their_headers() {
    let Some(file) = shared_data("builds/cooked-sizes.tsv") else { return };
    let job = Job::default();
    let estimator = Estimator::new(None, &Settings::default(), &job);
    let mut totals = BTreeMap::<_, (u64, u64)>::new();
    for row in read_tsv(&file).into_iter().filter(|row| row["engine"] != "5.1") {
        let [file, header, export, cooked] =
            ["file", "header", "export", "cooked"].map(|part| row[&format!("{part}_bytes")].parse().unwrap());
        let tags = serde_json::from_str::<BTreeMap<String, String>>(&row["tags"]).unwrap().into_iter().collect();
        let total = totals.entry(row["engine"].clone()).or_default();
        total.0 += estimator.by_header(&row["class"], &tags, Parts::new(file, header, export)).cooked;
        total.1 += cooked;
    }
    assert_eq!(totals.len(), 2);
    for (engine, (estimated, cooked)) in totals {
        assert!(estimated.abs_diff(cooked) < cooked / 10, "{engine}: {estimated} for {cooked}");
    }
}
