//! How many more maps fit in a budget.

use std::fmt;

use serde::Serialize;

use super::{MapCost, Weighing};
use crate::Size;
use crate::project::is_within;
use crate::size::{difference, sum};
use crate::words::grouped;

/// What a budget leaves.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Room {
    /// The budget for the whole game.
    pub budget_bytes: u64,
    /// Negative when over budget.
    pub free_bytes: i64,
    /// If each new map costs the average fair bytes. `None` when there is no map to go by.
    pub more_maps_min: Option<u64>,
    /// If each new map costs the average own bytes.
    pub more_maps_max: Option<u64>,
    /// What the range rests on, as a sentence.
    pub assumption: String,
}

impl Room {
    /// Whether the total exceeds the budget.
    pub fn is_over_budget(&self) -> bool {
        self.free_bytes < 0
    }
}

/// One sentence, without the assumption.
impl fmt::Display for Room {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (budget, margin) = (Size(self.budget_bytes), Size(self.free_bytes.unsigned_abs()));
        if self.is_over_budget() {
            return write!(formatter, "The game is {margin} over the budget of {budget}, so no more maps fit.");
        }
        let maps = |count: u64| format!("{} more map{}", grouped(count), if count == 1 { "" } else { "s" });
        let fit = match (self.more_maps_min, self.more_maps_max) {
            (Some(least), Some(most)) if least < most => {
                format!(": room for {} to {} like these", grouped(least), maps(most))
            }
            (Some(least), None) => format!(": room for at least {} like these", maps(least)),
            (Some(0), _) => ": no more maps like these fit".into(),
            (Some(least), _) => format!(": room for {} like these", maps(least)),
            (None, _) => String::new(),
        };
        write!(formatter, "The budget of {budget} leaves {margin}{fit}.")
    }
}

impl Weighing {
    /// How many more maps like the compared ones fit in `budget`.
    pub fn room(&self, budget: Size) -> Room {
        let report = &self.report;
        let free = budget.0.saturating_sub(report.total_bytes);
        // Every build holds the engine's empty entry map, which is like none of the game's.
        let maps = || report.maps.iter().filter(|map| !is_within(&map.name, "/Engine"));
        let average = |bytes: fn(&MapCost) -> u64| sum(maps().map(bytes)).checked_div(maps().count() as u64);
        let (fair, own) = (average(|map| map.fair_bytes), average(|map| map.own_bytes));
        let assumption = match fair.zip(own) {
            None => "There is no map to go by.".into(),
            Some((fair, own)) if fair == own => {
                format!("This assumes that each new map adds {}, as nothing is shared between maps so far.", Size(fair))
            }
            Some((fair, own)) => format!(
                "The lower number assumes that each new map adds {}, the average fair size. The higher one assumes that it reuses the shared assets and adds only {}, the average own size.",
                Size(fair),
                Size(own)
            ),
        };
        Room {
            budget_bytes: budget.0,
            free_bytes: difference(report.total_bytes, budget.0),
            more_maps_min: fair.and_then(|each| free.checked_div(each)),
            more_maps_max: own.and_then(|each| free.checked_div(each)),
            assumption,
        }
    }
}
