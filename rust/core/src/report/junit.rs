//! A check as JUnit XML, which build servers show as a list of tests.

use super::escape_markup;
use crate::Size;
use crate::budgets::{Check, Violation};

enum Outcome {
    Passed,
    /// The element's name, its message and its text.
    Other(&'static str, String, String),
}

impl Check {
    /// One test for each budget, and one for whether every file was read.
    pub fn junit(&self) -> String {
        let mut cases = vec![("Every file was read".to_owned(), self.scan_outcome())];
        cases.extend(
            self.violations.iter().map(|violation| (violation.kind.title(&violation.subject), failure(violation))),
        );
        cases.extend(self.kept.iter().map(|kept| (kept.kind.title(&kept.subject), Outcome::Passed)));
        let skipped = |cause: &str| Outcome::Other("skipped", cause.to_owned(), String::new());
        cases.extend(self.idle.iter().map(|idle| (idle.setting.clone(), skipped(idle.cause))));

        let totals = format!(
            r#"name="Cookweight" tests="{}" failures="{}" errors="{}" skipped="{}""#,
            cases.len(),
            self.violations.len(),
            usize::from(!self.complete),
            self.idle.len(),
        );
        let cases: String = cases.iter().map(|(name, outcome)| test_case(name, outcome)).collect();
        let declaration = r#"<?xml version="1.0" encoding="UTF-8"?>"#;
        format!("{declaration}\n<testsuites>\n  <testsuite {totals}>\n{cases}  </testsuite>\n</testsuites>\n")
    }

    fn scan_outcome(&self) -> Outcome {
        if self.complete {
            return Outcome::Passed;
        }
        let files = self.failures.iter().map(|problem| format!("{problem}\n")).collect();
        Outcome::Other("error", "The scan is incomplete, so the sizes may be too low".into(), files)
    }
}

fn failure(violation: &Violation) -> Outcome {
    let assets = violation.assets.iter().map(|asset| format!("{:>8}  {}\n", Size(asset.bytes), asset.name)).collect();
    Outcome::Other("failure", violation.message.clone(), assets)
}

fn test_case(name: &str, outcome: &Outcome) -> String {
    let start = format!(r#"    <testcase classname="Cookweight.Budgets" name="{}""#, escape_markup(name));
    match outcome {
        Outcome::Passed => format!("{start}/>\n"),
        Outcome::Other(element, message, text) => {
            let (message, text) = (escape_markup(message), escape_markup(text));
            format!("{start}>\n      <{element} message=\"{message}\">{text}</{element}>\n    </testcase>\n")
        }
    }
}
