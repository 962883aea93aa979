//! Each map's total in two builds, and nothing else.

use super::basis::Scale;
use super::{Basis, Sources};
use crate::catalog::{Catalog, compared};
use crate::graph::Reach;
use crate::{Error, Job, Result, Settings};

type Totals = Vec<(String, u64)>;

/// `basis` is one that both builds measure. A map that the settings name need only be in one of them.
pub(crate) fn totals_in_both(
    [old, new]: [Sources; 2],
    basis: Basis,
    settings: &Settings,
    job: &Job,
) -> Result<[Totals; 2]> {
    let (old, old_faults) = totals(old, basis, settings, job)?;
    let (new, new_faults) = totals(new, basis, settings, job)?;
    old_faults.into_iter().zip(new_faults).find_map(|(old, new)| old.and(new)).map_or(Ok([old, new]), Err)
}

fn totals(sources: Sources, basis: Basis, settings: &Settings, job: &Job) -> Result<(Totals, Vec<Option<Error>>)> {
    let scale = Scale::choose(sources, Some(basis))?;
    let catalog = Catalog::load(sources.project, sources.build, None, settings, job)?;
    let (maps, faults) = compared::choose_present(&catalog, true, &settings.general.maps);
    let shares = Reach::of(catalog.graph(), &maps).shares(|id| scale.bytes(catalog.entry(id)));
    Ok((maps.iter().zip(shares).map(|(&map, share)| (catalog.name(map).to_owned(), share.total)).collect(), faults))
}
