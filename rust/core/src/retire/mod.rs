//! What retiring some content would free, and what it would break. Nothing is deleted.

mod breaks;
mod selection;

use std::cmp::Reverse;

pub use breaks::{Break, BreakKind};
use fixedbitset::FixedBitSet;
use serde::Serialize;

use crate::catalog::PackageId;
use crate::cook::{Cook, CookReason};
use crate::maps::{Basis, PackageList, Weighing};
use crate::project::Project;
use crate::size::sum;
use crate::{Job, Result};

/// The game without some of its packages.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Retirement {
    /// Which bytes are counted.
    pub basis: Basis,
    /// False when they are estimated or predicted.
    pub measured: bool,
    /// Such as `shipped bytes, measured`.
    pub basis_label: String,
    /// False when a package or a source file could not be read, and so more may stay or break.
    pub complete: bool,
    /// The whole game as it is.
    pub total_bytes: u64,
    /// What would leave: the retired packages, their dependencies and their overhead.
    pub freed_bytes: u64,
    /// The packages that were named, with their external actors, localized copies and redirectors.
    pub retired: PackageList,
    /// What ships only for their sake, and so would leave with them.
    pub dependencies: PackageList,
    /// The predicted shaders and indexes of those. A build's shaders are among the dependencies, where they are traced.
    pub overhead_bytes: u64,
    /// What they use and the rest of the game does too. It stays.
    pub shared: PackageList,
    /// What nothing would use any more, and yet would still count.
    pub left_unused: PackageList,
    /// Everything that leaves, heaviest first.
    pub leaving: Vec<Leaver>,
    /// Everything that stays and refers to a retired package. Hard references are first.
    pub breaks: Vec<Break>,
    /// What to know about these figures, as sentences.
    pub notes: Vec<String>,
}

/// A package that would leave.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Leaver {
    /// The package.
    pub name: String,
    /// Such as `Texture2D`.
    pub class: String,
    /// Its own bytes.
    pub bytes: u64,
    /// False for one that leaves only because nothing else uses it.
    pub retired: bool,
}

/// Each of `paths` is a package or a folder, by its name in the game or its place on disk.
pub(crate) fn retire(weighing: &Weighing, project: &Project, paths: &[String], job: &Job) -> Result<Retirement> {
    let (catalog, report) = (weighing.catalog(), weighing.report());
    let retired = selection::select(catalog, project, paths)?;
    let is_retired = |id: PackageId| retired.contains(id as usize);
    let roots = weighing.rules().roots(catalog, weighing.mentions());
    let dependencies = no_longer_cooked(weighing, &roots, &retired);
    let leaves = |id: PackageId| is_retired(id) || dependencies.contains(id as usize);
    let (shared, left_unused) = what_stays(weighing, &roots, &retired, &leaves);

    let sized =
        |ids: &mut dyn Iterator<Item = PackageId>| ids.filter_map(|id| Some((id, weighing.bytes(id)?))).collect();
    let mut leaving: Vec<_> = sized(&mut catalog.ids().filter(|&id| leaves(id)));
    leaving.sort_by_key(|&(_, bytes)| Reverse(bytes));
    let leaver = |&(id, bytes): &(PackageId, u64)| Leaver {
        name: catalog.name(id).into(),
        class: catalog.class(id).into(),
        bytes,
        retired: is_retired(id),
    };
    // What does not ship is retired all the same, at no bytes.
    let named = catalog.ids().filter(|&id| is_retired(id)).map(|id| (id, weighing.bytes(id).unwrap_or(0)));
    let overhead_bytes = weighing.predicted_overhead_of(&leaves);
    let mut retirement = Retirement {
        basis: report.basis,
        measured: report.measured,
        basis_label: report.basis_label(),
        complete: report.complete && weighing.mentions().unsearched.is_empty(),
        total_bytes: report.total_bytes,
        freed_bytes: sum(leaving.iter().map(|&(_, bytes)| bytes)).saturating_add(overhead_bytes),
        retired: weighing.summarise(named.collect()),
        dependencies: weighing.summarise(sized(&mut dependencies.ones().map(|id| id as PackageId))),
        overhead_bytes,
        shared: weighing.summarise(sized(&mut shared.into_iter())),
        left_unused: weighing.summarise(sized(&mut left_unused.into_iter())),
        leaving: leaving.iter().map(leaver).collect(),
        breaks: breaks::find(weighing, &retired, job)?,
        notes: Vec::new(),
    };
    retirement.notes = notes(&retirement, weighing, retired.ones().any(|id| weighing.ships(id as PackageId)));
    Ok(retirement)
}

/// The packages that the cook takes now, and would not without the retired ones.
fn no_longer_cooked(weighing: &Weighing, roots: &[(CookReason, PackageId)], retired: &FixedBitSet) -> FixedBitSet {
    let (catalog, rules) = (weighing.catalog(), weighing.rules());
    // A file stays on disk until somebody deletes it.
    if weighing.report().basis == Basis::Source {
        return FixedBitSet::new();
    }
    // What a build holds for no reason that we can see is taken to stay, with all that it uses.
    let before = Cook::predicted(catalog, rules, roots);
    let unexplained = catalog.ids().filter(|&id| weighing.ships(id) && !before.ships(id));
    let roots: Vec<_> = roots.iter().copied().chain(unexplained.map(|id| (CookReason::ConfigReference, id))).collect();
    let after = Cook::predicted_without(catalog, rules, &roots, retired);
    let leaves = |&id: &PackageId| weighing.ships(id) && !after.ships(id) && !retired.contains(id as usize);
    catalog.ids().filter(leaves).map(|id| id as usize).collect()
}

/// Of what the retired packages use and does not leave: what something else uses too, and what nothing does.
fn what_stays(
    weighing: &Weighing,
    roots: &[(CookReason, PackageId)],
    retired: &FixedBitSet,
    leaves: &dyn Fn(PackageId) -> bool,
) -> (Vec<PackageId>, Vec<PackageId>) {
    let catalog = weighing.catalog();
    // A way back to the menu does not make the whole game a dependency.
    let other_maps: FixedBitSet =
        weighing.maps().iter().filter(|&&map| !leaves(map)).map(|&map| map as usize).collect();
    let mut used = catalog.reach(retired.ones().map(|id| id as PackageId), |id| !other_maps.contains(id as usize));
    used.retain(|&id| !leaves(id) && !other_maps.contains(id as usize));

    let is_used: FixedBitSet = used.iter().map(|&id| id as usize).collect();
    let is_user = |&id: &PackageId| weighing.bytes(id).is_some() && !is_used.contains(id as usize);
    let is_wanted = |&&(reason, id): &&(CookReason, PackageId)| match reason {
        CookReason::CookAll => false,
        // A sublevel of a retired map is no reason in itself.
        CookReason::OtherMap => !is_used.contains(id as usize),
        _ => true,
    };
    let users = catalog.ids().filter(is_user).chain(roots.iter().filter(is_wanted).map(|&(_, id)| id));
    let still_used = catalog.reach(users.filter(|&id| !leaves(id)), |id| !leaves(id));
    let still_used: FixedBitSet = still_used.into_iter().map(|id| id as usize).collect();
    used.into_iter().partition(|&id| still_used.contains(id as usize))
}

fn notes(retirement: &Retirement, weighing: &Weighing, any_ships: bool) -> Vec<String> {
    let mut notes = Vec::new();
    if retirement.leaving.is_empty() && !any_ships {
        notes.push("None of this ships, so retiring it frees nothing.".to_owned());
    }
    if retirement.left_unused.bytes > 0 {
        notes.push(match retirement.basis {
            Basis::Source => "Some assets would be left unused. They stay on disk until you delete them too.".to_owned(),
            _ if weighing.rules().rule().takes_everything() => {
                "The assets left unused would still ship, since the project cooks everything. Retire them too, or list the maps to cook.".to_owned()
            }
            _ => "The assets left unused would still ship, since a rule such as an always-cook folder includes them.".to_owned(),
        });
    }
    let catalog = weighing.catalog();
    let has_material = retirement.leaving.iter().any(|package| package.class.starts_with("Material"));
    let is_of_a_build = retirement.measured && retirement.basis == Basis::Shipped;
    if is_of_a_build && has_material && !catalog.ids().any(|id| catalog.entry(id).is_shaders) {
        notes.push(
            "The build's shaders could not be traced to their materials, so those that would leave are not counted."
                .to_owned(),
        );
    }
    for place in &weighing.mentions().unsearched {
        notes.push(format!("{place} is absent or cannot be read, so code in it may break too."));
    }
    notes
}
