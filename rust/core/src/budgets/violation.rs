//! A size held against its limit, and how a breach is put into words.

use serde::Serialize;

use super::Standing;
use crate::catalog::PackageId;

/// What a budget limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum BudgetKind {
    /// The whole game.
    Game,
    /// What one map reaches and no other compared map does.
    MapOwn,
    /// All that one map reaches, shared or not.
    MapTotal,
    /// All the assets that match a pattern, together.
    AssetsTotal,
    /// The heaviest of the assets that match a pattern.
    EachAsset,
    /// What the whole game has gained since the baseline.
    GameGrowth,
    /// What one map's total has gained since the baseline.
    MapGrowth,
}

impl BudgetKind {
    /// Whether its bytes are those added since the baseline.
    pub fn is_growth(self) -> bool {
        matches!(self, Self::GameGrowth | Self::MapGrowth)
    }

    /// What is limited, and the verb that leads to its size.
    pub(super) fn phrase(self, subject: &str) -> (String, &'static str) {
        match self {
            Self::Game => ("The game".into(), "is"),
            Self::MapOwn => (format!("The own size of {subject}"), "is"),
            Self::MapTotal => (format!("The total size of {subject}"), "is"),
            Self::AssetsTotal => (format!("The assets matching {subject}"), "come to"),
            Self::EachAsset => (format!("The heaviest asset matching {subject}"), "is"),
            Self::GameGrowth => ("The growth of the game".into(), "is"),
            Self::MapGrowth => (format!("The growth of {subject}"), "is"),
        }
    }

    /// The same whether or not the budget is kept, so that a build server can follow it from run to run.
    pub(crate) fn title(self, subject: &str) -> String {
        self.phrase(subject).0
    }
}

/// One budget and what was found for it.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub(crate) kind: BudgetKind,
    pub(crate) subject: String,
    pub(super) bytes: u64,
    pub(super) limit: u64,
    pub(super) scope: Scope,
}

/// Where to look for the assets responsible.
#[derive(Clone, Debug)]
pub(super) enum Scope {
    Game,
    /// By its position among the compared maps.
    Map(usize),
    Assets(Vec<(PackageId, u64)>),
}

impl Reading {
    pub(super) fn is_breached(&self) -> bool {
        self.bytes > self.limit
    }
}

/// A budget that is breached.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Violation {
    /// What the budget limits.
    pub kind: BudgetKind,
    /// The map's name, or the pattern. Empty for the whole game.
    pub subject: String,
    /// The size that was found, or for a growth budget the bytes added. Always above the limit.
    pub bytes: u64,
    /// The most that the budget allows.
    pub limit_bytes: u64,
    /// A sentence without its full stop.
    pub message: String,
    /// The heaviest, or those that added most. For [`BudgetKind::EachAsset`], all that are over the limit.
    pub assets: Vec<Culprit>,
}

/// An asset that is named as a cause of a breach.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Culprit {
    /// Its package's full name.
    pub name: String,
    /// Its size, or for a growth budget what it added.
    pub bytes: u64,
}

impl Violation {
    pub(super) fn new(reading: Reading, assets: Vec<Culprit>) -> Self {
        let Reading { kind, subject, bytes, limit, .. } = reading;
        let mut violation = Self { kind, subject, bytes, limit_bytes: limit, message: String::new(), assets };
        violation.message = violation.message_about(&violation.subject);
        violation
    }

    /// `subject` is this violation's, quoted as the output needs.
    pub(crate) fn message_about(&self, subject: &str) -> String {
        Standing { kind: self.kind, subject: subject.into(), bytes: self.bytes, limit: self.limit_bytes }.to_string()
    }

    pub(super) fn excess(&self) -> u64 {
        self.bytes - self.limit_bytes
    }
}
