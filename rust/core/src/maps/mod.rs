//! What each map costs, and how much of that it shares with the others.

mod basis;
mod chain;
mod cycles;
mod detail;
mod dot;
mod forecast;
mod not_cooked;
mod notes;
mod order;
mod placed;
mod prediction;
mod report;
mod room;
mod totals;
mod unreached;

pub use chain::Chain;
pub use cycles::Cycle;
pub use detail::{AssetCost, GroupCost, MapDetail, Sharer};
pub use not_cooked::NotCookedGroup;
pub(crate) use order::PackageOrder;
pub use prediction::{Disagreement, PackageList, Prediction};
pub use report::{MapCost, MapsReport, OverheadLine};
pub use room::Room;
pub(crate) use totals::totals_in_both;
pub use unreached::UnreachedGroup;

use std::borrow::Cow;
use std::sync::Arc;

use cookweight_formats::package::Package;

use crate::builds::Build;
pub use crate::catalog::Link;
use crate::catalog::{Catalog, PackageId, compared};
use crate::cook::{Cook, CookRules, staged_files};
pub use crate::cook::{CookReason, CookRule, Omission};
use crate::download::Forecast;
use crate::estimate::Estimator;
use crate::graph::Reach;
use crate::mentions::Mentions;
use crate::project::{Localized, Project};
pub use crate::scene::{Placement, Placements};
pub use crate::settings::Basis;
use crate::{Error, Job, Result, Settings};
use basis::Scale;

/// What to weigh: a project, a build, or both.
#[derive(Clone, Copy, Default)]
pub struct Sources<'a> {
    /// The uncooked project.
    pub project: Option<&'a Project>,
    /// What was cooked or packaged from it.
    pub build: Option<&'a Build>,
}

/// Every package's bytes, and which of the compared maps reach it.
#[derive(Clone)]
pub struct Weighing {
    catalog: Arc<Catalog>,
    /// Sorted by name. [`Reach`] knows each by its position here.
    maps: Vec<PackageId>,
    /// The names and patterns that chose them. None for the default.
    chosen_maps: Vec<String>,
    reach: Reach,
    /// `None` for a package that is not part of what is weighed: one that is not in the build, say.
    bytes: Vec<Option<u64>>,
    /// For each package that no map reaches.
    cook_reasons: Vec<CookReason>,
    cook: Cook,
    rules: CookRules,
    mentions: Mentions,
    /// The bytes of each kind of file that ships without being cooked. A build measures those itself.
    staged: Vec<OverheadLine>,
    /// Set when the bytes are predicted.
    forecast: Option<Forecast>,
    report: MapsReport,
}

/// Weighs the maps that the settings name. The default basis is the truest that the sources allow.
/// Shipped bytes are predicted where no packaged build measures them.
pub fn weigh(sources: Sources, basis: Option<Basis>, settings: &Settings, job: &Job) -> Result<Weighing> {
    weigh_or_predict(sources, basis, false, settings, job)
}

/// Like [`weigh`], but a prediction is corrected by the last build of the project that was weighed with the job's
/// cache. That is closer, and differs between machines, so budgets and baselines refuse it.
pub fn weigh_calibrated(sources: Sources, basis: Option<Basis>, settings: &Settings, job: &Job) -> Result<Weighing> {
    weigh_or_predict(sources, basis, true, settings, job)
}

fn weigh_or_predict(
    sources: Sources,
    basis: Option<Basis>,
    calibrates: bool,
    settings: &Settings,
    job: &Job,
) -> Result<Weighing> {
    let settings = &*sources.build.map_or(Cow::Borrowed(settings), |build| build.settings_for(settings));
    let is_predicted = basis == Some(Basis::Shipped) && sources.build.and_then(Build::shipped).is_none();
    let Some(project) = sources.project.filter(|_| is_predicted) else {
        let weighing = weigh_packages(sources, basis, settings, job)?;
        weighing.keep_calibration(sources, job);
        return Ok(weighing);
    };
    let cooked = weigh_packages(sources, Some(Basis::Cooked), settings, job)?;
    let predict = if calibrates { Weighing::forecast } else { Weighing::uncalibrated_forecast };
    let forecast = predict(&cooked, project, settings, &[], job)?;
    Ok(cooked.into_predicted(forecast, sources, job))
}

fn weigh_packages(sources: Sources, basis: Option<Basis>, settings: &Settings, job: &Job) -> Result<Weighing> {
    if sources.project.is_none() && sources.build.is_none() {
        return Err(Error::Argument("there is nothing to weigh. Give a project, a build, or both.".into()));
    }
    let scale = Scale::choose(sources, basis)?;
    let estimator = Estimator::new(sources.project, settings, job);
    let needs_estimates = scale.basis != Basis::Source || sources.build.is_some();
    let estimate = |name: &str, class: &str, package: &Package| estimator.estimate(name, class, package);
    let catalog = Catalog::load(sources.project, sources.build, needs_estimates.then_some(&estimate), settings, job)?;
    let platform = settings.general.platform;
    let rules = sources.project.map(|project| CookRules::of(project, platform, job)).unwrap_or_default();
    let mentions = sources.project.map(|project| Mentions::search(project, &catalog, platform, job));
    let mentions = mentions.transpose()?.unwrap_or_default();
    let roots = rules.roots(&catalog, &mentions);
    let predicted = Cook::predicted(&catalog, &rules, &roots);
    let (cook, predicted) = match sources.build {
        Some(_) => (Cook::measured(&catalog, &predicted), Some(predicted)),
        None => (predicted, None),
    };

    let has_build = sources.build.is_some();
    let maps = compared::choose_shipping(&catalog, has_build, &settings.general.maps, |map| cook.ships(map))?;
    let reach = Reach::of(catalog.graph(), &maps);
    let is_counted = not_cooked::counted(&catalog, &cook, &rules, &maps);
    let bytes_of = |id: PackageId| match scale.basis {
        Basis::Source => scale.bytes(catalog.entry(id)),
        _ if !is_counted[id as usize] => None,
        // A localized copy is loaded in place of its original, and never beside it.
        Basis::Memory if Localized::of(catalog.name(id)).is_some() => Some(0),
        _ => scale.bytes(catalog.entry(id)),
    };
    let bytes = catalog.ids().map(bytes_of).collect();
    let cook_reasons = unreached::reasons(&catalog, &reach, &roots, &cook);
    job.check_cancelled()?;

    let mut staged = Vec::new();
    if let (Some(project), None) = (sources.project, sources.build) {
        rules.warn_of_absent_maps(&catalog, project, job);
        if scale.basis != Basis::Memory {
            let files = staged_files(project, platform, job)?;
            staged.extend(files.into_iter().map(|(name, bytes)| OverheadLine::new(name, bytes)));
        }
    }

    let report = MapsReport::empty(&scale, platform, if has_build { CookRule::Build } else { rules.rule() });
    let chosen_maps = settings.general.maps.iter().map(|pattern| pattern.as_str().to_owned()).collect();
    let mut weighing = Weighing {
        catalog: Arc::new(catalog),
        maps,
        chosen_maps,
        reach,
        bytes,
        cook_reasons,
        cook,
        rules,
        mentions,
        staged,
        forecast: None,
        report,
    };
    weighing.fill_report(sources, &scale, job);
    weighing.report.prediction = predicted.and_then(|predicted| weighing.compare_with_build(sources, &predicted, job));
    Ok(weighing)
}

impl Weighing {
    /// The figures of all the compared maps.
    pub fn report(&self) -> &MapsReport {
        &self.report
    }

    pub(crate) fn catalog(&self) -> &Catalog {
        &self.catalog
    }

    /// For work that outlives this borrow.
    pub(crate) fn shared_catalog(&self) -> Arc<Catalog> {
        Arc::clone(&self.catalog)
    }

    /// The compared maps, in the order of [`MapsReport::maps`].
    pub(crate) fn maps(&self) -> &[PackageId] {
        &self.maps
    }

    pub(crate) fn chosen_maps(&self) -> &[String] {
        &self.chosen_maps
    }

    pub(crate) fn rules(&self) -> &CookRules {
        &self.rules
    }

    /// What the project's code and config name.
    pub(crate) fn mentions(&self) -> &Mentions {
        &self.mentions
    }

    pub(crate) fn reach(&self) -> &Reach {
        &self.reach
    }

    pub(crate) fn bytes(&self, id: PackageId) -> Option<u64> {
        self.bytes[id as usize]
    }

    /// Whether the cook takes it. With a build, whether that has it, or the map that it is an external actor of.
    pub(crate) fn ships(&self, id: PackageId) -> bool {
        self.cook.ships(id)
    }

    /// Whether it ships, or would in a new cook. A build may be old or partial, so this is what a change must keep.
    pub(crate) fn ships_or_would(&self, id: PackageId) -> bool {
        matches!(self.cook.omission(id), None | Some(Omission::NotInBuild))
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
