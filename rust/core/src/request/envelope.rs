//! The JSON document around every answer.

use serde::Serialize;

use crate::Problem;

const FORMAT: u32 = 1;

/// An answer's fields, after the format's number and before the problems.
#[derive(Serialize)]
pub struct Envelope<'a, T> {
    format: u32,
    #[serde(flatten)]
    answer: &'a T,
    /// Every problem, as a sentence.
    warnings: Vec<String>,
    unreadable: Vec<&'a Problem>,
}

impl<'a, T: Serialize> Envelope<'a, T> {
    /// `answer` must serialise as an object.
    pub fn new(answer: &'a T, problems: &'a [Problem]) -> Self {
        let warnings = problems.iter().map(Problem::to_string).collect();
        let unreadable = problems.iter().filter(|problem| problem.is_failure()).collect();
        Self { format: FORMAT, answer, warnings, unreadable }
    }
}
