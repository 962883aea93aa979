//! Limits on size, and whether a project keeps to them.

mod settings;

pub(crate) use settings::BudgetSettings;
