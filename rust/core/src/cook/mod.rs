//! What a cook takes from a project, and what it leaves out.

mod change;
mod lookup;
mod primary;
mod reasons;
mod rules;
mod staged;

pub(crate) use change::{AlwaysCook, RuleChange};
use fixedbitset::FixedBitSet;
pub(crate) use lookup::Lookup;
use rayon::prelude::*;
pub use reasons::{CookReason, CookRule, Omission};
pub(crate) use rules::CookRules;
pub(crate) use staged::staged_files;

use crate::catalog::{Catalog, Kind, Link, PackageId};
use crate::mentions::Mentions;
use crate::project::Project;
use crate::{Job, Platform, Result};

/// For each package, why it does not ship, if it does not.
#[derive(Clone)]
pub(crate) struct Cook(Vec<Option<Omission>>);

impl Cook {
    /// What a project's own rules would cook.
    pub(crate) fn of_project(project: &Project, catalog: &Catalog, platform: Platform, job: &Job) -> Result<Self> {
        let rules = CookRules::of(project, platform, job);
        let mentions = Mentions::search(project, catalog, platform, job)?;
        Ok(Self::predicted(catalog, &rules, &rules.roots(catalog, &mentions)))
    }

    /// What the rules would cook. `roots` are [`CookRules::roots`].
    pub(crate) fn predicted(catalog: &Catalog, rules: &CookRules, roots: &[(CookReason, PackageId)]) -> Self {
        Self::predicted_without(catalog, rules, roots, &FixedBitSet::new())
    }

    /// What the rules would cook if some packages were deleted.
    pub(crate) fn predicted_without(
        catalog: &Catalog,
        rules: &CookRules,
        roots: &[(CookReason, PackageId)],
        deleted: &FixedBitSet,
    ) -> Self {
        let rule = rules.rule();
        let is_swept_in = |id: PackageId| {
            let entry = catalog.entry(id);
            let is_swept = match entry.kind {
                Kind::Map => rule != CookRule::ListedMaps,
                Kind::Asset | Kind::Redirector => rule.takes_everything(),
                Kind::External | Kind::Cell => false,
            };
            is_swept && !catalog.is_engine(id)
        };
        let asked_for = roots.iter().filter(|(reason, _)| reason.makes_it_cook()).map(|&(_, id)| id);
        let roots = asked_for.chain(catalog.ids().filter(|&id| is_swept_in(id)));

        let unreached = |id: PackageId| rules.bars(catalog.name(id)).or(Some(Omission::NotReached));
        let mut omissions: Vec<_> = catalog.ids().into_par_iter().map(unreached).collect();
        let mut take = |id: PackageId| {
            let is_free = |why: &mut Omission| *why == Omission::NotReached && !deleted.contains(id as usize);
            omissions[id as usize].take_if(is_free).is_some()
        };
        let roots: Vec<_> = roots.filter(|&id| take(id)).collect();
        catalog.graph().walk(roots, |_, id| take(id));
        Self(omissions).with_plain_causes(catalog)
    }

    /// What a build holds. The prediction tells why the rest is absent, where it agrees.
    pub(crate) fn measured(catalog: &Catalog, predicted: &Self) -> Self {
        let omission = |id: PackageId| match catalog.entry(id).in_build {
            Some(_) => None,
            None => predicted.omission(id).or(Some(Omission::NotInBuild)),
        };
        let mut omissions: Vec<_> = catalog.ids().map(omission).collect();
        // An external actor has no package of its own in a build, but ships inside its map.
        for map in catalog.maps().filter(|&map| catalog.entry(map).in_build.is_some()) {
            for (actor, _) in catalog.graph().edges(map).filter(|&(_, link)| link == Link::External) {
                omissions[actor as usize] = catalog.entry(actor).is_editor_only.then_some(Omission::EditorOnly);
            }
        }
        Self(omissions)
    }

    pub(crate) fn omission(&self, id: PackageId) -> Option<Omission> {
        self.0[id as usize]
    }

    pub(crate) fn ships(&self, id: PackageId) -> bool {
        self.omission(id).is_none()
    }

    /// Whether it stays out even if something that ships refers to it.
    pub(crate) fn is_barred(&self, id: PackageId) -> bool {
        matches!(
            self.omission(id),
            Some(Omission::NeverCookFolder | Omission::DisabledPlugin | Omission::CultureNotStaged)
        )
    }

    /// The walk passes through an editor-only package, since a redirector is one.
    fn with_plain_causes(mut self, catalog: &Catalog) -> Self {
        for (id, omission) in catalog.ids().zip(&mut self.0) {
            let entry = catalog.entry(id);
            if entry.is_editor_only {
                omission.get_or_insert(Omission::EditorOnly);
            }
            if entry.is_orphan && *omission == Some(Omission::NotReached) {
                *omission = Some(Omission::OrphanedActor);
            }
        }
        self
    }
}
