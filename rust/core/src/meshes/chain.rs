//! Which levels a chain has, and the screen size at which each is shown.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::settings::{LodChain, MeshSettings};
use crate::{Error, Result};

/// LOD 0's, whenever levels are supplied.
pub const BASE_SCREEN_SIZE: f32 = 1.0;
/// The engine allows 8 LODs.
pub(super) const MAX_LEVELS: usize = 7;
const FIXED_LEVELS: usize = 5;
/// Each screen size is at most this share of the one before, so that they strictly fall whatever the errors.
const SCREEN_SIZE_STEP: f64 = 0.9;
/// As a share of the diagonal. By default such a level would be shown at about 25 pixels.
const WRONG_LOOKING_ERROR: f64 = 0.04;
/// Colours that are off by this share of their range, on average, look wrong from any distance.
const WRONG_LOOKING_COLORS: f64 = 0.1;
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
    /// The same distance in centimetres, as a mesh's radius is.
    pub distance: f64,
    /// The largest of `error` and the errors in shading, UVs and colours, each as a share of the diagonal. It sets the
    /// screen size. `None` if the geometry could not be read.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub visible_error: Option<f64>,
    /// Which of those is the largest.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub limited_by: Option<Aspect>,
    /// The level is shown once the bounding sphere is this share of the screen or less.
    pub screen_size: f64,
    /// Where it was written.
    pub file: Option<String>,
}

/// A way in which a level differs from LOD 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Aspect {
    /// Where its surface is.
    Shape,
    /// Its normals.
    Shading,
    /// Where its textures and its lightmap lie.
    Uvs,
    /// Its vertex colours.
    Colors,
}

impl fmt::Display for Aspect {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Shape => "shape",
            Self::Shading => "shading",
            Self::Uvs => "UVs",
            Self::Colors => "colours",
        })
    }
}

/// What shows most of a level's difference from LOD 0.
#[derive(Clone, Copy)]
pub(super) struct Appearance {
    pub(super) aspect: Aspect,
    /// In the mesh's units. It does not show while this is under a pixel.
    pub(super) length: f64,
    /// By area, as a share of their range.
    pub(super) mean_color_change: f64,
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
    /// `None` for an estimate.
    pub(super) appearance: Option<Appearance>,
    pub(super) geometry: T,
}

/// Why a chain has fewer levels than its recipe allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Stop {
    LooksWrong,
    SavesLittle,
    CannotShrink,
    LosesColors,
}

impl Stop {
    pub(super) fn reason(self) -> &'static str {
        match self {
            Self::LooksWrong => "a further level would look wrong",
            Self::LosesColors => "a further level would lose its vertex colours",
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
            if let Some(stop) = self.fault(&lod, reduced.appearance, previous) {
                return Ok(Levels { levels, stop: Some(stop) });
            }
            let visible = reduced.appearance.map_or(reduced.distance, |appearance| appearance.length);
            let earned = 2.0 * extent.radius * self.tolerance / visible;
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

    fn fault(&self, lod: &Lod, appearance: Option<Appearance>, previous: u32) -> Option<Stop> {
        let is_recolored = appearance.is_some_and(|appearance| appearance.mean_color_change > WRONG_LOOKING_COLORS);
        let saves_little = f64::from(lod.triangles) > f64::from(previous) * (1.0 - LEAST_SHARE_SAVED);
        if lod.triangles >= previous {
            Some(Stop::CannotShrink)
        } else if self.steps == Steps::Measured && is_recolored {
            Some(Stop::LosesColors)
        } else if self.max_error.is_some_and(|limit| lod.visible_error.unwrap_or(lod.error) > limit) {
            Some(if lod.limited_by == Some(Aspect::Colors) { Stop::LosesColors } else { Stop::LooksWrong })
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
            visible_error: reduced.appearance.map(|appearance| appearance.length / self.diagonal),
            limited_by: reduced.appearance.map(|appearance| appearance.aspect),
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
            Ok(Reduced {
                triangles: target.max(4),
                vertices: 0,
                distance: distance(target),
                appearance: None,
                geometry: (),
            })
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
    fn shading_and_colours_lower_a_screen_size_and_end_a_chain_where_the_shape_is_exact() {
        let recipe = Recipe { steps: Steps::Measured, max_error: Some(WRONG_LOOKING_ERROR), tolerance: 1.0 / 1000.0 };
        let run = |aspect, lengths: [f64; 2], mean_color_change| {
            let reduce = |triangles| {
                let length = lengths[usize::from(triangles < 512)];
                let appearance = Some(Appearance { aspect, length, mean_color_change });
                Ok(Reduced { triangles, vertices: 0, distance: 0.0, appearance, geometry: () })
            };
            let made = recipe.run(Extent { triangles: 1024, radius: 100.0, diagonal: 200.0 }, reduce).unwrap();
            (made.levels.iter().map(|(lod, ())| lod.screen_size).collect::<Vec<_>>(), made.stop)
        };
        assert_eq!(run(Aspect::Shading, [2.0, 9.0], 0.0), (vec![0.1], Some(Stop::LooksWrong)));
        assert_eq!(run(Aspect::Colors, [2.0, 9.0], 0.0), (vec![0.1], Some(Stop::LosesColors)));
        assert_eq!(run(Aspect::Colors, [2.0, 2.0], 0.3), (vec![], Some(Stop::LosesColors)));
    }

    #[test]
    fn a_chain_ends_at_the_least_valid_mesh() {
        let made = chain(Steps::Keep(vec![0.3, 0.2, 0.1]), |_| 1.0);
        assert_eq!(made, (vec![(4, 0.19)], Some(Stop::CannotShrink)));
    }
}
