//! Which levels a chain has, and the screen size at which each is shown.

use serde::{Deserialize, Serialize};

use crate::settings::{LodChain, MeshSettings};
use crate::{Error, Result};

/// LOD 0's, whenever levels are supplied.
pub const BASE_SCREEN_SIZE: f32 = 1.0;
/// The engine allows 8 LODs.
const MAX_LEVELS: usize = 7;
const FIXED_LEVELS: usize = 5;
/// Each screen size is at most this share of the one before, so that they strictly fall whatever the errors.
const SCREEN_SIZE_STEP: f64 = 0.9;
/// As a share of the diagonal. By default such a level would be shown at about 25 pixels.
const WRONG_LOOKING_ERROR: f64 = 0.04;
/// A level of a measured chain must save this many triangles, and this share of the level before.
const LEAST_TRIANGLES_SAVED: u32 = 64;
const LEAST_SHARE_SAVED: f64 = 0.25;

/// One generated level.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Lod {
    /// How many the level has, over all its materials.
    pub triangles: u32,
    /// Likewise. An estimate if the geometry could not be read.
    pub vertices: u32,
    /// The greatest distance from LOD 0, as a share of the diagonal of its bounding box.
    pub error: f64,
    /// The same distance in the mesh's units.
    pub distance: f64,
    /// The level is shown once the bounding sphere is this share of the screen or less.
    pub screen_size: f64,
    /// Where it was written.
    pub file: Option<String>,
}

/// How a chain is made. A plan stores it, so that the editor makes the same one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Recipe {
    pub(super) steps: Steps,
    /// As a share of the diagonal.
    pub(super) max_error: Option<f64>,
    /// The error that may show, as a share of the screen.
    pub(super) tolerance: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Steps {
    /// Halve for as long as that pays.
    Measured,
    /// Percentages of LOD 0, falling.
    Keep(Vec<f64>),
}

/// The size of the mesh that a chain starts from.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Extent {
    pub(super) triangles: u32,
    pub(super) radius: f64,
    pub(super) diagonal: f64,
}

/// A level as the simplifier left it.
pub(super) struct Reduced<T> {
    pub(super) triangles: u32,
    pub(super) vertices: u32,
    pub(super) distance: f64,
    pub(super) geometry: T,
}

/// Why a chain has fewer levels than its recipe allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Stop {
    LooksWrong,
    SavesLittle,
    CannotShrink,
}

impl Stop {
    pub(super) fn reason(self) -> &'static str {
        match self {
            Self::LooksWrong => "a further level would look wrong",
            Self::SavesLittle => "a further level would save too little",
            Self::CannotShrink => "it cannot be reduced further",
        }
    }
}

pub(super) struct Levels<T> {
    pub(super) levels: Vec<(Lod, T)>,
    pub(super) stop: Option<Stop>,
}

impl Recipe {
    /// Refuses more percentages than a mesh can have levels.
    pub(super) fn check(settings: &MeshSettings) -> Result<()> {
        match settings.keep_percents.len() {
            0..=MAX_LEVELS => Ok(()),
            count => Err(Error::Argument(format!(
                "KeepPercents: {count} levels were asked for, and a static mesh can have {MAX_LEVELS} beside LOD 0"
            ))),
        }
    }

    /// `None` when no chain is wanted.
    pub(super) fn new(settings: &MeshSettings) -> Option<Self> {
        let mut percents: Vec<f64> = settings.keep_percents.iter().map(|percent| percent.0).collect();
        percents.sort_by(|a, b| b.total_cmp(a));
        percents.dedup();
        let steps = match settings.chain {
            _ if !percents.is_empty() => Steps::Keep(percents),
            LodChain::Measured => Steps::Measured,
            LodChain::Fixed => Steps::Keep((1..=FIXED_LEVELS).map(|lod| 100.0 / f64::from(1 << lod)).collect()),
            LodChain::None => return None,
        };
        let asked = Some(settings.max_error_percent / 100.0).filter(|&share| share > 0.0);
        Some(Self {
            max_error: asked.or((steps == Steps::Measured).then_some(WRONG_LOOKING_ERROR)),
            steps,
            tolerance: settings.pixel_tolerance / f64::from(settings.screen_pixels),
        })
    }

    pub(super) fn is_in_range(&self) -> bool {
        let percents = if let Steps::Keep(percents) = &self.steps { &percents[..] } else { &[] };
        self.tolerance > 0.0 && self.tolerance < 1.0 && percents.iter().all(|&percent| percent > 0.0 && percent < 100.0)
    }

    /// The fewest triangles that a level must come down to, however it looks.
    pub(super) fn least_target(&self, triangles: u32) -> Option<u32> {
        match &self.steps {
            Steps::Measured => None,
            Steps::Keep(percents) => percents.last().map(|&percent| percent_of(triangles, percent)),
        }
    }

    /// Makes the chain. `reduce` is given falling numbers of triangles.
    pub(super) fn run<T>(
        &self,
        extent: Extent,
        mut reduce: impl FnMut(u32) -> Result<Reduced<T>>,
    ) -> Result<Levels<T>> {
        let mut levels: Vec<(Lod, T)> = Vec::new();
        for step in 0.. {
            let previous = levels.last().map_or(extent.triangles, |(lod, _)| lod.triangles);
            let target = match &self.steps {
                _ if levels.len() == MAX_LEVELS => break,
                Steps::Measured if previous / 2 < LEAST_TRIANGLES_SAVED => {
                    return Ok(Levels { levels, stop: Some(Stop::SavesLittle) });
                }
                Steps::Measured => previous / 2,
                Steps::Keep(percents) if step == percents.len() => break,
                Steps::Keep(percents) => percent_of(extent.triangles, percents[step]).min(previous.saturating_sub(1)),
            };
            let reduced = reduce(target)?;
            let mut lod = extent.lod(&reduced);
            if let Some(stop) = self.fault(&lod, previous) {
                return Ok(Levels { levels, stop: Some(stop) });
            }
            let earned = 2.0 * extent.radius * self.tolerance / reduced.distance;
            // The level before is of no use if this one can be shown about as early.
            if self.steps == Steps::Measured {
                levels.pop_if(|(last, _)| earned > last.screen_size * SCREEN_SIZE_STEP);
            }
            let above = levels.last().map_or(BASE_SCREEN_SIZE.into(), |(last, _)| last.screen_size);
            lod.screen_size = earned.min(above * SCREEN_SIZE_STEP);
            levels.push((lod, reduced.geometry));
        }
        Ok(Levels { levels, stop: None })
    }

    fn fault(&self, lod: &Lod, previous: u32) -> Option<Stop> {
        let saves_little = f64::from(lod.triangles) > f64::from(previous) * (1.0 - LEAST_SHARE_SAVED);
        if lod.triangles >= previous {
            Some(Stop::CannotShrink)
        } else if self.max_error.is_some_and(|limit| lod.error > limit) {
            Some(Stop::LooksWrong)
        } else {
            (self.steps == Steps::Measured && saves_little).then_some(Stop::SavesLittle)
        }
    }
}

impl Extent {
    /// With the screen size of LOD 0.
    pub(super) fn lod<T>(&self, reduced: &Reduced<T>) -> Lod {
        Lod {
            triangles: reduced.triangles,
            vertices: reduced.vertices,
            error: reduced.distance / self.diagonal,
            distance: reduced.distance,
            screen_size: BASE_SCREEN_SIZE.into(),
            file: None,
        }
    }
}

/// Rounded down, but not for the last bit of a product that should be whole.
pub(super) fn percent_of(triangles: u32, percent: f64) -> u32 {
    ((f64::from(triangles) * percent / 100.0 + 1e-6) as u32).max(1)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The triangles and screen size of each level, when a level's distance is `distance(triangles)`.
    fn chain(steps: Steps, distance: fn(u32) -> f64) -> (Vec<(u32, f64)>, Option<Stop>) {
        let max_error = (steps == Steps::Measured).then_some(WRONG_LOOKING_ERROR);
        let recipe = Recipe { steps, max_error, tolerance: 1.0 / 1080.0 };
        let extent = Extent { triangles: 1024, radius: 100.0, diagonal: 200.0 };
        let reduce = |target: u32| {
            Ok(Reduced { triangles: target.max(4), vertices: 0, distance: distance(target), geometry: () })
        };
        let made = recipe.run(extent, reduce).unwrap();
        let rounded = |(lod, ()): &(Lod, ())| (lod.triangles, (lod.screen_size * 100.0).round() / 100.0);
        (made.levels.iter().map(rounded).collect(), made.stop)
    }

    #[test]
    fn screen_sizes_follow_the_error_and_fall_even_when_it_does_not_rise() {
        let keep = || Steps::Keep(vec![50.0, 25.0]);
        assert_eq!(chain(keep(), |triangles| 256.0 / f64::from(triangles)).0, [(512, 0.37), (256, 0.19)]);
        assert_eq!(chain(keep(), |_| 0.5).0, [(512, 0.37), (256, 0.33)]);
        assert_eq!(chain(keep(), |_| 0.0).0, [(512, 0.9), (256, 0.81)]);
    }

    #[test]
    fn a_measured_chain_stops_and_drops_levels_that_the_next_can_stand_in_for() {
        let lossless_to_256 = |triangles| if triangles >= 256 { 0.0 } else { 128.0 / f64::from(triangles) };
        let levels = vec![(256, 0.9), (128, 0.19), (64, 0.09)];
        assert_eq!(chain(Steps::Measured, lossless_to_256), (levels, Some(Stop::SavesLittle)));
        let breaks_at_256 = |triangles| if triangles > 256 { 1.0 } else { 9.0 };
        assert_eq!(chain(Steps::Measured, breaks_at_256), (vec![(512, 0.19)], Some(Stop::LooksWrong)));
    }

    #[test]
    fn a_chain_ends_at_the_least_valid_mesh() {
        let made = chain(Steps::Keep(vec![0.3, 0.2, 0.1]), |_| 1.0);
        assert_eq!(made, (vec![(4, 0.19)], Some(Stop::CannotShrink)));
    }
}
