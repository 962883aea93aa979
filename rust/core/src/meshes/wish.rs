//! What the settings ask for a mesh's LOD 1 and up, within what is safe for that mesh.

use super::chain::{Recipe, Steps};
use super::edit::{ExistingLod, MeshState};
use super::facts::Facts;
use super::mark::Mark;
use crate::settings::{LodGroup, MeshSettings, Switch};

const TINY: &str = "it has too few triangles to need LODs";

pub(super) enum Wish {
    Leave(String),
    Nanite,
    Group(LodGroup),
    /// No group and no LODs, for this reason.
    Bare(&'static str),
    Chain(Recipe),
    /// Our own LODs of these numbers, made again from today's LOD 0.
    Remake(Recipe, Vec<u32>),
}

/// Whether Nanite is wanted, and which group.
pub(super) struct Choice {
    pub(super) nanite: Switch,
    group: LodGroup,
    /// Why the automatic choice is a group for a mesh that is large enough for Nanite.
    pub(super) instead_of_nanite: Option<String>,
}

impl Choice {
    /// `triangles` are those that LOD 0 is meant to have.
    pub(super) fn new(state: &MeshState, facts: &Facts, triangles: u32, settings: &MeshSettings) -> Self {
        let plain = |nanite, group| Self { nanite, group, instead_of_nanite: None };
        if !settings.auto {
            return plain(settings.nanite, settings.lod_group);
        }
        if state.options.nanite {
            return plain(Switch::Keep, LodGroup::Keep);
        }
        let (radius, group) = (state.radius, automatic_group(triangles, state.radius));
        if triangles < 50_000 && (triangles < 10_000 || radius <= 500.0) {
            return plain(Switch::Keep, group);
        }
        let on_phones = facts.is_for_phones.then(|| "phones draw only its fallback".to_owned());
        match on_phones.or_else(|| facts.nanite_refusal.clone()) {
            None => plain(Switch::On, LodGroup::None),
            instead_of_nanite => Self { nanite: Switch::Keep, group, instead_of_nanite },
        }
    }
}

fn automatic_group(triangles: u32, radius: f64) -> LodGroup {
    if radius <= 500.0 && triangles <= 10_000 {
        LodGroup::SmallProp
    } else if radius <= 500.0 || (radius <= 2000.0 && triangles < 100_000) {
        LodGroup::LargeProp
    } else {
        LodGroup::LevelArchitecture
    }
}

impl Wish {
    pub(super) fn new(
        state: &MeshState,
        facts: &Facts,
        triangles: u32,
        choice: &Choice,
        settings: &MeshSettings,
    ) -> Self {
        let wish = Self::asked(state, triangles, choice, settings);
        let turns_nanite_on = matches!(wish, Self::Nanite) && !state.options.nanite;
        if let Some(refusal) = facts.nanite_refusal.as_ref().filter(|_| turns_nanite_on) {
            return Self::Leave(format!("Nanite is not turned on, since {refusal}"));
        }
        let adds_lods = matches!(wish, Self::Group(_) | Self::Chain(_));
        let removes_lods = matches!(wish, Self::Nanite | Self::Bare(_)) && !state.lods.is_empty();
        let harm = facts.harm(settings).filter(|_| adds_lods || (turns_nanite_on && settings.auto));
        let pin = facts.pin().filter(|_| adds_lods || removes_lods);
        harm.or(pin).map_or(wish, Self::Leave)
    }

    fn asked(state: &MeshState, triangles: u32, choice: &Choice, settings: &MeshSettings) -> Self {
        let (options, group) = (&state.options, choice.group);
        let leave = |reason: &str| Self::Leave(reason.into());
        // Without a group, someone set up even the LODs that the engine reduces.
        let is_hand_made = |lod: &ExistingLod| lod.has_source || !options.has_group();
        let is_tiny = triangles < settings.min_triangles && settings.keep_percents.is_empty();
        match group {
            _ if options.nanite && choice.nanite == Switch::Keep => leave("Nanite is on"),
            _ if state.lods.iter().any(is_hand_made) && !settings.replace_lods => leave("its own LODs are kept"),
            _ if choice.nanite == Switch::On => Self::Nanite,
            LodGroup::Keep if options.has_group() && !settings.replace_lods => leave("its LOD group builds its chain"),
            LodGroup::Keep | LodGroup::None => match Recipe::new(settings) {
                None => Self::Bare("no chain was asked for"),
                Some(_) if is_tiny && group == LodGroup::None && options.has_group() => Self::Bare(TINY),
                Some(_) if is_tiny => leave(TINY),
                Some(recipe) => Self::Chain(recipe),
            },
            group => Self::Group(group),
        }
    }

    /// LODs of ours that would be left `outdated` are made again, each at the share of the triangles that it had.
    pub(super) fn or_remaking(self, outdated: &[(u32, Mark)], settings: &MeshSettings) -> Self {
        match (&self, Recipe::new(settings)) {
            (Self::Leave(_), Some(asked)) if !outdated.is_empty() => {
                let percents = outdated.iter().map(|(_, mark)| mark.percent().min(99.9)).collect();
                let recipe = Recipe { steps: Steps::Keep(percents), max_error: None, ..asked };
                Self::Remake(recipe, outdated.iter().map(|&(number, _)| number).collect())
            }
            _ => self,
        }
    }

    pub(super) fn recipe(&self) -> Option<Recipe> {
        match self {
            Self::Chain(recipe) | Self::Remake(recipe, _) => Some(recipe.clone()),
            Self::Leave(_) | Self::Nanite | Self::Group(_) | Self::Bare(_) => None,
        }
    }
}
