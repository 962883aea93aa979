//! What each map costs, and how much of that it shares with the others.

mod basis;
mod chain;
mod detail;
mod order;
mod prediction;
mod report;
mod room;
mod totals;
mod unreached;

pub use chain::Chain;
pub use detail::{AssetCost, GroupCost, MapDetail, Sharer};
pub(crate) use order::PackageOrder;
pub use prediction::{Disagreement, PackageList, Prediction};
pub use report::{MapCost, MapsReport, OverheadLine};
pub use room::Room;
pub(crate) use totals::totals_in_both;
pub use unreached::UnreachedGroup;

use cookweight_formats::package::Package;

use crate::builds::Build;
pub use crate::catalog::Link;
use crate::catalog::{Catalog, PackageId, compared};
pub use crate::estimate::CookReason;
use crate::estimate::Estimator;
use crate::graph::Reach;
use crate::project::Project;
pub use crate::settings::Basis;
use crate::{Error, Job, Result, Settings};
use basis::Scale;

/// What to weigh: a project, a build, or both.
#[derive(Clone, Copy, Default)]
pub struct Sources<'a> {
    pub project: Option<&'a Project>,
    pub build: Option<&'a Build>,
}

/// Every package's bytes, and which of the compared maps reach it.
pub struct Weighing {
    catalog: Catalog,
    /// Sorted by name. [`Reach`] knows each by its position here.
    maps: Vec<PackageId>,
    reach: Reach,
    /// `None` for a package that is not part of what is weighed: one that is not in the build, say.
    bytes: Vec<Option<u64>>,
    /// For each package that no map reaches.
    cook_reasons: Vec<CookReason>,
    report: MapsReport,
}

/// Weighs the maps that the settings name. The default basis is the truest that the sources allow.
pub fn weigh(sources: Sources, basis: Option<Basis>, settings: &Settings, job: &Job) -> Result<Weighing> {
    if sources.project.is_none() && sources.build.is_none() {
        return Err(Error::Argument("there is nothing to weigh. Give a project, a build, or both.".into()));
    }
    let scale = Scale::choose(sources, basis)?;
    let estimator = Estimator::new(sources.project, settings, job);
    let needs_estimates = scale.basis != Basis::Source || sources.build.is_some();
    let estimate = |name: &str, class: &str, package: &Package| estimator.estimate(name, class, package);
    let catalog = Catalog::load(sources.project, sources.build, needs_estimates.then_some(&estimate), settings, job)?;
    let rules = estimator.cook_rules();

    let maps = compared::choose(&catalog, sources.build.is_some(), &settings.general.maps)?;
    let reach = Reach::of(catalog.graph(), &maps);
    let bytes = catalog.ids().map(|id| scale.bytes(catalog.entry(id))).collect();
    let cook_reasons = unreached::reasons(&catalog, &reach, rules);
    job.check_cancelled()?;

    let report = MapsReport::empty(&scale, settings.general.platform);
    let mut weighing = Weighing { catalog, maps, reach, bytes, cook_reasons, report };
    weighing.fill_report(sources, &scale, job);
    weighing.report.prediction = weighing.compare_with_build(sources, rules, job);
    Ok(weighing)
}

impl Weighing {
    pub fn report(&self) -> &MapsReport {
        &self.report
    }

    pub(crate) fn catalog(&self) -> &Catalog {
        &self.catalog
    }

    /// The compared maps, in the order of [`MapsReport::maps`].
    pub(crate) fn maps(&self) -> &[PackageId] {
        &self.maps
    }

    pub(crate) fn reach(&self) -> &Reach {
        &self.reach
    }

    pub(crate) fn bytes(&self, id: PackageId) -> Option<u64> {
        self.bytes[id as usize]
    }

    /// The packages that count on this basis, with their bytes.
    pub(crate) fn packages(&self) -> impl Iterator<Item = (PackageId, u64)> {
        self.catalog.ids().filter_map(|id| Some((id, self.bytes(id)?)))
    }

    /// `None` for a package that a compared map reaches.
    pub(crate) fn cook_reason(&self, id: PackageId) -> Option<CookReason> {
        (!self.reach.is_reached(id)).then(|| self.cook_reasons[id as usize])
    }

    /// Whether the walk from `map` may enter a package: it never enters another compared map.
    fn may_enter(&self, map: PackageId) -> impl Fn(PackageId) -> bool + use<> {
        let mut is_closed = fixedbitset::FixedBitSet::with_capacity(self.bytes.len());
        is_closed.extend(self.maps.iter().filter(|&&other| other != map).map(|&other| other as usize));
        move |id| !is_closed.contains(id as usize)
    }

    fn map_names(&self, positions: impl Iterator<Item = usize>) -> Vec<String> {
        positions.map(|position| self.catalog.name(self.maps[position]).to_owned()).collect()
    }
}
