//! Turns the settings and a mesh's present state into an edit.

use super::chain::{Lod, Recipe, percent_of};
use super::cost::{self, LodSize};
use super::edit::{Chain, ExistingLod, LodEdit, MeshEdit, MeshOptions, MeshState, NO_GROUP};
use super::measure::{Made, Work};
use crate::Result;
use crate::settings::{LodGroup, MeshSettings, Switch};

/// The engine's own settings for its three groups: four LODs, each half of the one before.
const GROUP_LEVELS: usize = 3;
/// Existing LODs this near to new ones are the same chain: the engine may reorder a mesh, which moves a result a little.
const SAME_TRIANGLES: f64 = 0.02;
const SAME_SCREEN_SIZE: f64 = 0.1;

const TINY: &str = "it has too few triangles to need LODs";

pub(super) struct Decision<T> {
    pub(super) edit: MeshEdit,
    pub(super) made: Made<T>,
    pub(super) work: Work,
    pub(super) reason: String,
}

/// What is wanted for LOD 1 and up.
enum Wish {
    Leave(&'static str),
    Nanite,
    Group(LodGroup),
    /// No group and no LODs, for this reason.
    Bare(&'static str),
    Chain(Recipe),
}

/// `make` is called at most once, and only if there is something to simplify.
pub(super) fn decide<T>(
    state: &MeshState,
    settings: &MeshSettings,
    make: impl FnOnce(&Work) -> Result<Made<T>>,
) -> Result<Decision<T>> {
    Recipe::check(settings)?;
    let before = &state.options;
    let mut edit = MeshEdit { after: with_flags(before, settings), ..MeshEdit::unchanged(state) };
    let base_triangles = reduce_base(&mut edit, settings);
    let (nanite, group) = match settings.auto.then(|| automatic_group(base_triangles, state.radius)) {
        Some(Some(group)) => (Switch::Off, group),
        Some(None) => (Switch::On, LodGroup::None),
        None => (settings.nanite, settings.lod_group),
    };
    edit.after.nanite &= nanite != Switch::Off;
    let wish = wish(state, base_triangles, nanite, group, settings);
    let recipe = if let Wish::Chain(recipe) = &wish { Some(recipe.clone()) } else { None };
    let is_base_wanted = recipe.is_some() || edit.replace_base.is_some() || edit.after.base_keep != before.base_keep;
    let work = Work { base: edit.base_target().filter(|_| is_base_wanted), recipe };
    let mut made = if work == Work::default() { Made::default() } else { make(&work)? };
    settle_base(&mut edit, made.base.as_ref().map(|(lod, _)| lod));

    let reason = grant(wish, &mut edit, state, &made);
    if edit.lods == LodEdit::Keep {
        made.levels.clear();
    }
    edit.replaces_source_lods = edit.lods != LodEdit::Keep && state.lods.iter().any(|lod| lod.has_source);
    if edit.after.nanite {
        edit.after.nanite_keep = settings.nanite_keep_percent.share().unwrap_or(before.nanite_keep);
        edit.after.nanite_fallback = settings.nanite_fallback_percent.share().or(before.nanite_fallback);
    }
    Ok(Decision { edit, made, work, reason })
}

fn with_flags(before: &MeshOptions, settings: &MeshSettings) -> MeshOptions {
    MeshOptions {
        ray_tracing: settings.ray_tracing.or(before.ray_tracing),
        cpu_access: settings.cpu_access.or(before.cpu_access),
        distance_field_scale: settings.distance_field_scale.0.map_or(before.distance_field_scale, |scale| scale as f32),
        ..before.clone()
    }
}

/// Returns the triangles that LOD 0 is meant to have. The percentage is of the mesh before any earlier run.
fn reduce_base(edit: &mut MeshEdit, settings: &MeshSettings) -> u32 {
    let triangles = edit.triangles;
    let Some(percent) = settings.reduce_base_percent.0 else { return edit.base_target().unwrap_or(triangles) };
    let original = edit.before.base_reduced_from.unwrap_or(0).max(triangles);
    let target = percent_of(original, 100.0 - percent);
    if target < triangles && settings.replace_base_source {
        edit.replace_base = Some(target);
        (edit.after.base_keep, edit.after.base_reduced_from) = (1.0, Some(original));
    } else if target < triangles {
        edit.after.base_keep = ((1.0 - percent / 100.0) * f64::from(original) / f64::from(triangles)) as f32;
    }
    target.min(triangles)
}

/// LOD 0 goes no lower than the least valid mesh, and is not replaced if it is that already.
fn settle_base(edit: &mut MeshEdit, reached: Option<&Lod>) {
    if edit.after.base_keep == edit.before.base_keep && edit.replace_base.is_none() {
        return;
    }
    match (reached, edit.base_target()) {
        (Some(lod), Some(target)) if lod.triangles <= target => {}
        (Some(lod), _) if edit.replace_base.is_some() => edit.replace_base = Some(lod.triangles),
        (Some(lod), _) => edit.after.base_keep = lod.triangles as f32 / edit.triangles as f32,
        (None, _) => {
            edit.replace_base = None;
            (edit.after.base_keep, edit.after.base_reduced_from) =
                (edit.before.base_keep, edit.before.base_reduced_from);
        }
    }
}

fn wish(state: &MeshState, triangles: u32, nanite: Switch, group: LodGroup, settings: &MeshSettings) -> Wish {
    let options = &state.options;
    // Without a group, someone set up even the LODs that the engine reduces.
    let is_hand_made = |lod: &ExistingLod| lod.has_source || !options.has_group();
    let is_tiny = triangles < settings.min_triangles && settings.keep_percents.is_empty();
    match group {
        _ if options.nanite && nanite == Switch::Keep => Wish::Leave("Nanite is on"),
        _ if state.lods.iter().any(is_hand_made) && !settings.replace_lods => Wish::Leave("its own LODs are kept"),
        _ if nanite == Switch::On => Wish::Nanite,
        LodGroup::Keep if options.has_group() && !settings.replace_lods => {
            Wish::Leave("its LOD group builds its chain")
        }
        LodGroup::Keep | LodGroup::None => match Recipe::new(settings) {
            None => Wish::Bare("no chain was asked for"),
            Some(_) if is_tiny && group == LodGroup::None && options.has_group() => Wish::Bare(TINY),
            Some(_) if is_tiny => Wish::Leave(TINY),
            Some(recipe) => Wish::Chain(recipe),
        },
        group => Wish::Group(group),
    }
}

/// `None` means Nanite.
fn automatic_group(triangles: u32, radius: f64) -> Option<LodGroup> {
    if triangles >= 50_000 || (triangles >= 10_000 && radius > 500.0) {
        None
    } else if radius <= 500.0 && triangles <= 10_000 {
        Some(LodGroup::SmallProp)
    } else if radius <= 500.0 || (radius <= 2000.0 && triangles < 100_000) {
        Some(LodGroup::LargeProp)
    } else {
        Some(LodGroup::LevelArchitecture)
    }
}

/// Sets the edit's LODs, group and Nanite, and returns the reason.
fn grant<T>(wish: Wish, edit: &mut MeshEdit, state: &MeshState, made: &Made<T>) -> String {
    let only_base = if state.lods.is_empty() { LodEdit::Keep } else { LodEdit::Remove };
    if edit.before.has_group() && matches!(wish, Wish::Nanite | Wish::Bare(_) | Wish::Chain(_)) {
        edit.after.lod_group = NO_GROUP.into();
    }
    match wish {
        Wish::Leave(reason) => reason.into(),
        Wish::Nanite => {
            (edit.after.nanite, edit.lods) = (true, only_base);
            "Nanite needs only LOD 0".into()
        }
        Wish::Group(group) => {
            let name = format!("{group:?}");
            if !name.eq_ignore_ascii_case(&edit.before.lod_group) || state.lods.iter().any(|lod| lod.has_source) {
                (edit.after.lod_group, edit.lods) = (name.clone(), LodEdit::FromGroup);
            }
            format!("the engine builds the chain of group {name}")
        }
        Wish::Chain(recipe) if !made.levels.is_empty() => {
            let expected: Vec<Lod> = made.levels.iter().map(|(lod, _)| lod.clone()).collect();
            if is_same_chain(&state.lods, &expected) && edit.replace_base.is_none() {
                return "it has this chain already".into();
            }
            edit.lods = LodEdit::Supply(Chain { recipe, expected });
            made.stop.map_or("every level was made", |stop| stop.reason()).into()
        }
        Wish::Chain(_) => {
            // With nothing to put in their place, only a group's LODs go.
            if edit.before.has_group() {
                edit.lods = only_base;
            }
            made.stop.map_or("", |stop| stop.reason()).replace("a further level", "even one level")
        }
        Wish::Bare(reason) => {
            edit.lods = only_base;
            reason.into()
        }
    }
}

fn is_same_chain(existing: &[ExistingLod], wanted: &[Lod]) -> bool {
    let is_near = |found: f64, wanted: f64, share: f64| (found - wanted).abs() <= wanted * share;
    existing.len() == wanted.len()
        && existing.iter().zip(wanted).all(|(found, wanted)| {
            found.has_source
                && is_near(found.triangles.into(), wanted.triangles.into(), SAME_TRIANGLES)
                && is_near(found.screen_size.into(), wanted.screen_size, SAME_SCREEN_SIZE)
        })
}

/// What an edit does to a mesh's weight.
pub(super) struct Effect {
    pub(super) bytes: u64,
    pub(super) new_bytes: u64,
    /// Between the lightest LOD before and the lightest after.
    pub(super) triangles_saved: u32,
}

impl<T> Decision<T> {
    pub(super) fn leave(state: &MeshState, reason: &str) -> Self {
        Self { edit: MeshEdit::unchanged(state), made: Made::default(), work: Work::default(), reason: reason.into() }
    }

    pub(super) fn effect(&self, state: &MeshState) -> Effect {
        let edit = &self.edit;
        let halved = |base: u32, lod: usize| LodSize { triangles: base.unbounded_shr(lod as u32), vertices: None };
        let existing = |base: u32| -> Vec<LodSize> {
            let size = |(lod, existing): (usize, &ExistingLod)| match existing.triangles {
                0 => halved(base, lod),
                triangles => LodSize { triangles, vertices: None },
            };
            [halved(base, 0)].into_iter().chain((1..).zip(&state.lods).map(size)).collect()
        };
        let before = existing(edit.before.built_triangles(state.triangles));
        let replaced = self.made.base.as_ref().filter(|_| edit.replace_base.is_some());
        let base = replaced.map_or(edit.after.built_triangles(state.triangles), |(lod, _)| lod.triangles);
        let after = match &edit.lods {
            LodEdit::Keep => existing(base),
            LodEdit::Remove => vec![halved(base, 0)],
            LodEdit::FromGroup => (0..=GROUP_LEVELS).map(|lod| halved(base, lod)).collect(),
            LodEdit::Supply(chain) => {
                let size = |lod: &Lod| LodSize { triangles: lod.triangles, vertices: Some(lod.vertices) };
                [halved(base, 0)].into_iter().chain(chain.expected.iter().map(size)).collect()
            }
        };
        let lightest = |lods: &[LodSize]| lods.last().map_or(0, |lod| lod.triangles);
        Effect {
            bytes: cost::estimate(state, &edit.before, &before),
            new_bytes: cost::estimate(state, &edit.after, &after),
            triangles_saved: lightest(&before).saturating_sub(lightest(&after)),
        }
    }
}
