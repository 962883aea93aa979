//! Turns the settings and a mesh's present state into an edit.

use super::chain::{Lod, Recipe, percent_of};
use super::edit::{Chain, ExistingLod, LodEdit, MeshEdit, MeshOptions, MeshState, NO_GROUP};
use super::facts::Facts;
use super::measure::{Made, Work};
use super::wish::{Choice, Wish};
use crate::Result;
use crate::settings::{MeshSettings, Switch};
use crate::words::counted;

/// Existing LODs this near to new ones are the same chain: the engine may reorder a mesh, which moves a result a little.
const SAME_TRIANGLES: f64 = 0.02;
const SAME_SCREEN_SIZE: f64 = 0.1;
/// At a share of 0, Nanite would keep no triangle.
const LEAST_NANITE_KEEP: f64 = 0.01;

const SAME_CHAIN: &str = "it has this chain already";

pub(super) struct Decision<T> {
    pub(super) edit: MeshEdit,
    pub(super) made: Made<T>,
    /// The triangles of each level that is left to the engine's reducer.
    pub(super) engine_lods: Vec<u32>,
    pub(super) work: Work,
    pub(super) reason: String,
}

/// `make` is called at most once, and only if there is something to simplify.
pub(super) fn decide<T>(
    state: &MeshState,
    facts: &Facts,
    settings: &MeshSettings,
    make: impl FnOnce(&Work) -> Result<Made<T>>,
) -> Result<Decision<T>> {
    Recipe::check(settings)?;
    let before = &state.options;
    let mut edit = MeshEdit { after: with_flags(before, settings), ..MeshEdit::unchanged(state) };
    let base_harm = settings.reduce_base_percent.0.and_then(|_| facts.harm(settings));
    let cut = settings.reduce_base_percent.0.filter(|_| base_harm.is_none()).map(|cut| BaseCut::new(cut, state, facts));
    let base_triangles = cut.map_or(before.built_triangles(state.triangles), |cut| cut.target.min(state.triangles));

    let choice = Choice::new(state, facts, base_triangles, settings);
    let wish = Wish::new(state, facts, base_triangles, &choice, settings);
    edit.after.nanite = matches!(wish, Wish::Nanite) || (before.nanite && choice.nanite != Switch::Off);
    if let Some(cut) = cut {
        cut.make(&mut edit, settings.replace_base_source, facts.can_mark);
    }
    let outdated = if edit.replace_base.is_some() { facts.own_lods(state) } else { facts.stale_lods(state) };
    let wish = wish.or_remaking(&outdated, settings);

    let recipe = wish.recipe();
    let is_base_wanted = recipe.is_some() || edit.replace_base.is_some() || edit.after.base_keep != before.base_keep;
    let work = Work { base: edit.base_target().filter(|_| is_base_wanted), recipe };
    let made = if work == Work::default() { Made::default() } else { make(&work)? };
    settle_base(&mut edit, made.base.as_ref().map(|(lod, _)| lod));

    let mut decision = Decision { edit, made, engine_lods: Vec::new(), work, reason: String::new() };
    decision.reason = decision.grant(wish, state, facts, settings);
    decision.finish(state, facts, settings);
    if let Some(why) = choice.instead_of_nanite.filter(|_| decision.edit.lods == LodEdit::FromGroup) {
        decision.reason += &format!(", and not Nanite, since {why}");
    }
    if let Some(harm) = base_harm.filter(|harm| *harm != decision.reason) {
        decision.reason += &format!("; LOD 0 is not reduced, since {harm}");
    }
    Ok(decision)
}

fn with_flags(before: &MeshOptions, settings: &MeshSettings) -> MeshOptions {
    MeshOptions {
        ray_tracing: settings.ray_tracing.or(before.ray_tracing),
        cpu_access: settings.cpu_access.or(before.cpu_access),
        distance_field_scale: settings.distance_field_scale.0.map_or(before.distance_field_scale, |scale| scale as f32),
        ..before.clone()
    }
}

/// A reduction of LOD 0, which is measured from the mesh before any earlier run.
#[derive(Clone, Copy)]
struct BaseCut {
    original: u32,
    target: u32,
    /// Of today's source.
    share: f64,
}

impl BaseCut {
    fn new(percent: f64, state: &MeshState, facts: &Facts) -> Self {
        // The first release kept the original count as a cap on LOD 0 that was too high to reduce anything.
        let marked = facts.original_triangles().or(state.options.base_reduced_from);
        let original = marked.unwrap_or(0).max(state.triangles);
        let share = (1.0 - percent / 100.0) * f64::from(original) / f64::from(state.triangles);
        Self { original, target: percent_of(original, 100.0 - percent), share }
    }

    fn make(self, edit: &mut MeshEdit, replaces_source: bool, can_mark: bool) {
        if self.target >= edit.triangles {
            return;
        }
        if replaces_source {
            (edit.replace_base, edit.after.base_keep) = (Some(self.target), 1.0);
            if can_mark {
                edit.original_triangles = Some(self.original);
            } else {
                edit.after.base_reduced_from = Some(self.original);
            }
        } else if edit.after.nanite {
            edit.after.nanite_keep = edit.before.nanite_keep.min(self.share.max(LEAST_NANITE_KEEP) as f32);
        } else {
            edit.after.base_keep = self.share as f32;
        }
    }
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
            (edit.replace_base, edit.original_triangles) = (None, None);
            (edit.after.base_keep, edit.after.base_reduced_from) =
                (edit.before.base_keep, edit.before.base_reduced_from);
        }
    }
}

impl<T> Decision<T> {
    pub(super) fn leave(state: &MeshState, reason: &str) -> Self {
        Self {
            edit: MeshEdit::unchanged(state),
            made: Made::default(),
            engine_lods: Vec::new(),
            work: Work::default(),
            reason: reason.into(),
        }
    }

    /// Whether LOD 0's geometry could give another answer, for a decision that was made without it.
    pub(super) fn rests_on_geometry(&self, settings: &MeshSettings) -> bool {
        let chose_nanite = settings.auto && self.edit.turns_nanite_on();
        self.work != Work::default() || self.edit.lods == LodEdit::FromGroup || chose_nanite
    }

    /// Sets the edit's LODs and group, and returns the reason.
    fn grant(&mut self, wish: Wish, state: &MeshState, facts: &Facts, settings: &MeshSettings) -> String {
        let edit = &mut self.edit;
        let only_base = if state.lods.is_empty() { LodEdit::Keep } else { LodEdit::Remove };
        if edit.before.has_group() && matches!(wish, Wish::Nanite | Wish::Bare(_) | Wish::Chain(_)) {
            edit.after.lod_group = NO_GROUP.into();
        }
        match wish {
            Wish::Leave(reason) => reason,
            Wish::Nanite => {
                edit.lods = only_base;
                if edit.before.nanite && edit.lods == LodEdit::Keep {
                    return "Nanite is on".into();
                }
                let on_phones = if facts.is_for_phones { ", but phones draw only its fallback" } else { "" };
                format!("Nanite needs only LOD 0{on_phones}")
            }
            Wish::Group(group) => {
                let name = format!("{group:?}");
                if !name.eq_ignore_ascii_case(&edit.before.lod_group) || state.lods.iter().any(|lod| lod.has_source) {
                    (edit.after.lod_group, edit.lods) = (name.clone(), LodEdit::FromGroup);
                }
                format!("the engine builds the chain of group {name}")
            }
            Wish::Chain(_) if self.made.levels.is_empty() => {
                // With nothing to put in their place, only a group's LODs go.
                if edit.before.has_group() {
                    edit.lods = only_base;
                }
                self.made.stop.map_or("", |stop| stop.reason()).replace("a further level", "even one level")
            }
            Wish::Chain(_) if settings.use_engine_reducer && !facts.is_art => self.leave_to_the_engine(state, facts),
            Wish::Chain(recipe) => self.supply(recipe, state, facts),
            Wish::Remake(recipe, numbers) => self.remake(recipe, numbers, state, facts),
            Wish::Bare(reason) => {
                edit.lods = only_base;
                reason.into()
            }
        }
    }

    fn expected(&self) -> Vec<Lod> {
        self.made.levels.iter().map(|(lod, _)| lod.clone()).collect()
    }

    fn supply(&mut self, recipe: Recipe, state: &MeshState, facts: &Facts) -> String {
        let expected = self.expected();
        let is_ours = facts.own_lods(state).len() == state.lods.len() && facts.stale_lods(state).is_empty();
        if is_same_chain(&state.lods, &expected) && (is_ours || !facts.can_mark) && self.edit.replace_base.is_none() {
            return SAME_CHAIN.into();
        }
        self.edit.lods = LodEdit::Supply(Chain { recipe, expected, remade: Vec::new(), is_in_place: false });
        self.made.stop.map_or("every level was made", |stop| stop.reason()).into()
    }

    /// Only the counts are ours, so the levels get neither our errors nor the screen sizes that follow from those.
    fn leave_to_the_engine(&mut self, state: &MeshState, facts: &Facts) -> String {
        let base = self.made.base.as_ref().map_or(state.triangles, |(lod, _)| lod.triangles);
        let triangles: Vec<u32> = self.made.levels.iter().map(|(lod, _)| lod.triangles).collect();
        let shares: Vec<f32> = triangles.iter().map(|&count| count as f32 / base as f32).collect();
        let existing = state.lods.iter().zip(facts.lods.iter().skip(1));
        let same = existing.zip(&shares).filter(|&((lod, facts), &share)| {
            !lod.has_source && is_near(facts.keep_share.into(), share.into(), SAME_TRIANGLES)
        });
        if same.count() == shares.len() && state.lods.len() == shares.len() && !state.options.has_group() {
            return SAME_CHAIN.into();
        }
        (self.edit.lods, self.edit.engine_lods, self.engine_lods) = (LodEdit::Remove, shares, triangles);
        "the engine makes the levels at these triangle counts, so their error is not measured".into()
    }

    fn remake(&mut self, recipe: Recipe, remade: Vec<u32>, state: &MeshState, facts: &Facts) -> String {
        if self.edit.replace_base.is_none() && facts.stale_lods(state).is_empty() {
            return "its own LODs are kept".into();
        }
        let stale = format!("LOD 0 is no longer what {} came from", counted(remade.len(), ["LOD", "LODs"]));
        let mut expected = self.expected();
        let has_others = remade.len() < state.lods.len();
        let is_in_place = has_others || facts.pin().is_some();
        if is_in_place && expected.len() < remade.len() {
            return format!("{stale}, and it is now too simple to give as many");
        }
        if is_in_place {
            // Someone has fitted these sizes around the other LODs, or around the one that the mesh names.
            for (&number, (lod, made)) in remade.iter().zip(expected.iter_mut().zip(&mut self.made.levels)) {
                lod.screen_size = state.lods[number as usize - 1].screen_size.into();
                made.0.screen_size = lod.screen_size;
            }
        }
        self.edit.lods = match expected.len() {
            0 => LodEdit::Remove,
            _ => LodEdit::Supply(Chain { recipe, expected, remade, is_in_place }),
        };
        if has_others { format!("{stale}, and the others are kept") } else { stale }
    }

    /// Sets what follows from the rest of the edit.
    fn finish(&mut self, state: &MeshState, facts: &Facts, settings: &MeshSettings) {
        let edit = &mut self.edit;
        if !matches!(edit.lods, LodEdit::Supply(_)) {
            self.made.levels.clear();
        }
        edit.replaces_source_lods = edit.lods != LodEdit::Keep && state.lods.iter().any(|lod| lod.has_source);
        edit.leaves_marks = facts.can_mark && edit.needs_geometry();
        if edit.after.nanite {
            edit.after.nanite_keep = settings.nanite_keep_percent.share().unwrap_or(edit.after.nanite_keep);
            edit.after.nanite_fallback = settings.nanite_fallback_percent.share().or(edit.before.nanite_fallback);
        }
        if edit.turns_nanite_on() {
            edit.prerequisites = facts.usage_needs.iter().map(|need| need.package.clone()).collect();
        }
    }
}

fn is_same_chain(existing: &[ExistingLod], wanted: &[Lod]) -> bool {
    existing.len() == wanted.len()
        && existing.iter().zip(wanted).all(|(found, wanted)| {
            found.has_source
                && is_near(found.triangles.into(), wanted.triangles.into(), SAME_TRIANGLES)
                && is_near(found.screen_size.into(), wanted.screen_size, SAME_SCREEN_SIZE)
        })
}

fn is_near(found: f64, wanted: f64, share: f64) -> bool {
    (found - wanted).abs() <= wanted * share
}
