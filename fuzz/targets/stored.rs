//! The JSON files that users keep: plans and baselines.

#![no_main]

use std::path::Path;

use cookweight_core::budgets::Baseline;
use cookweight_core::plan::Plan;

libfuzzer_sys::fuzz_target!(|text: &str| {
    Plan::parse(text, Path::new("plan.json")).ok();
    Baseline::parse(text, Path::new("baseline.json")).ok();
});
