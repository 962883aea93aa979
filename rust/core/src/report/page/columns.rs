//! Every asset, as columns, which take a fraction of the room and the parsing time of one object each.

use rustc_hash::FxHashMap;
use serde::{Serialize, Serializer};

use crate::catalog::PackageId;
use crate::maps::PackageOrder;
use crate::maps::{CookReason, Weighing};
use crate::project::short_name;

#[derive(Serialize)]
pub(super) struct AssetColumns<'a> {
    /// With their closing slash.
    folders: Distinct<&'a str>,
    classes: Distinct<&'a str>,
    reasons: Distinct<String>,
    folder: Vec<usize>,
    leaf: Vec<&'a str>,
    class: Vec<usize>,
    bytes: Vec<u64>,
    /// How many maps reach it.
    users: Vec<usize>,
    /// The first of those maps.
    owner: Vec<usize>,
    /// Among the reasons. It is empty for an asset that a map reaches, or that nothing refers to.
    cooked_because: Vec<usize>,
    reference_count: Vec<usize>,
    /// Each asset's references in turn, each as the step from the one before, and the first from the asset itself.
    reference_steps: Vec<i64>,
    /// The assets that could not be read.
    unreadable: Vec<usize>,
    /// The assets that are only listed because a chain passes through them.
    weightless: Vec<usize>,
}

impl<'a> AssetColumns<'a> {
    pub(super) fn new(weighing: &'a Weighing, order: &PackageOrder) -> Self {
        let (catalog, reach, ids) = (weighing.catalog(), weighing.reach(), order.ids());
        let (mut folders, mut classes, mut reasons) = (Distinct::default(), Distinct::default(), Distinct::default());
        let folder = |id| catalog.name(id).strip_suffix(short_name(catalog.name(id))).unwrap_or_default();
        let reason = |id| weighing.cook_reason(id).filter(|&reason| reason != CookReason::NoReferenceFound);
        let reason_text = |id| reason(id).map(|reason| reason.to_string()).unwrap_or_default();
        let positions_where = |test: &dyn Fn(PackageId) -> bool| (0..ids.len()).filter(|&at| test(ids[at])).collect();
        let (reference_count, reference_steps) = references(order);
        Self {
            folder: column(ids, |id| folders.position_of(folder(id))),
            leaf: column(ids, |id| short_name(catalog.name(id))),
            class: column(ids, |id| classes.position_of(catalog.class(id))),
            bytes: column(ids, |id| weighing.bytes(id).unwrap_or(0)),
            users: column(ids, |id| reach.root_count(id)),
            owner: column(ids, |id| reach.roots(id).next().unwrap_or(0)),
            cooked_because: column(ids, |id| reasons.position_of(reason_text(id))),
            reference_count,
            reference_steps,
            unreadable: positions_where(&|id| catalog.entry(id).is_unreadable),
            weightless: positions_where(&|id| weighing.bytes(id).is_none()),
            folders,
            classes,
            reasons,
        }
    }
}

fn column<T>(ids: &[PackageId], value: impl FnMut(PackageId) -> T) -> Vec<T> {
    ids.iter().copied().map(value).collect()
}

fn references(order: &PackageOrder) -> (Vec<usize>, Vec<i64>) {
    let (mut counts, mut steps) = (Vec::new(), Vec::new());
    for (mut previous, &id) in (0..).zip(order.ids()) {
        let targets = order.references(id);
        counts.push(targets.len());
        for target in targets.into_iter().map(i64::from) {
            steps.push(target - previous);
            previous = target;
        }
    }
    (counts, steps)
}

/// Values that many assets have in common, each stored once.
#[derive(Default)]
struct Distinct<T>(FxHashMap<T, usize>);

impl<T: Eq + std::hash::Hash> Distinct<T> {
    fn position_of(&mut self, value: T) -> usize {
        let next = self.0.len();
        *self.0.entry(value).or_insert(next)
    }
}

impl<T: Serialize> Serialize for Distinct<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut values: Vec<_> = self.0.iter().collect();
        values.sort_unstable_by_key(|&(_, position)| position);
        serializer.collect_seq(values.into_iter().map(|(value, _)| value))
    }
}
