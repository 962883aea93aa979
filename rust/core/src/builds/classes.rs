//! Classes for the packages that no registry describes.

use std::cmp::Reverse;
use std::sync::Arc;

use cookweight_formats::cooked::Role;
use cookweight_formats::package::Package as Uncooked;
use rayon::prelude::*;

use super::ledger::Ledger;
use super::place::State;
use super::store::Store;
use super::{Package, PackageKind};
use crate::project::{Project, short_name};

/// A listing opens no more headers than this for their classes, so that it stays quick on a million packages.
const MAX_HEADERS: usize = 5000;

/// Epic's recommended prefixes, and others in wide use.
const PREFIXES: [(&str, &str); 15] = [
    ("T", "Texture2D"),
    ("TX", "Texture2D"),
    ("SM", "StaticMesh"),
    ("SK", "SkeletalMesh"),
    ("SKM", "SkeletalMesh"),
    ("M", "Material"),
    ("MI", "MaterialInstanceConstant"),
    ("MF", "MaterialFunction"),
    ("BP", "Blueprint"),
    ("ABP", "AnimBlueprint"),
    ("WBP", "WidgetBlueprint"),
    ("AS", "AnimSequence"),
    ("NS", "NiagaraSystem"),
    ("FXS", "NiagaraSystem"),
    ("DT", "DataTable"),
];

/// The heaviest of the packages whose class is not known, by their numbers.
pub(super) fn heaviest_without_class(stores: &[Store], ledger: &Ledger) -> Vec<u32> {
    let mut bytes = vec![0_u64; ledger.packages.len()];
    for (entry, place) in stores.iter().flat_map(|store| store.index.entries.iter().zip(&store.places)) {
        if let Some(number) = place.package {
            bytes[number as usize] = bytes[number as usize].saturating_add(entry.disk_bytes);
        }
    }
    let lacking = (0..).zip(&ledger.packages).filter(|(_, package)| package.known_class().is_none());
    let mut numbers: Vec<u32> = lacking.map(|(number, _)| number).collect();
    if numbers.len() > MAX_HEADERS {
        numbers.select_nth_unstable_by_key(MAX_HEADERS, |&number| (Reverse(bytes[number as usize]), number));
        numbers.truncate(MAX_HEADERS);
    }
    numbers
}

/// A file that cannot be read changes no size here, and only leaves its package without a class.
pub(super) fn read_from_project(numbers: &[u32], project: &Project, ledger: &mut Ledger) {
    let read = |&number: &u32| {
        let package = Some(&ledger.packages[number as usize]).filter(|package| package.class.is_none())?;
        let uncooked = Uncooked::open(&project.package_file(&package.name)?).ok()?;
        let class = uncooked.class_of(&uncooked.main_export(short_name(&package.name)).ok()??).ok()?;
        Some((number, Arc::from(&*class)))
    };
    for (number, class) in numbers.par_iter().filter_map(read).collect::<Vec<_>>() {
        ledger.packages[number as usize].class = Some(class);
    }
}

/// Guesses from the size of a package's parts, else from its name.
pub(super) fn infer(stores: &[Store], packages: &mut [Package]) {
    for (entry, place) in stores.iter().flat_map(|store| store.index.entries.iter().zip(&store.places)) {
        if let Some((number, bytes)) = place.package.zip(entry.uncompressed_bytes)
            && place.state == State::Live
        {
            let package = &mut packages[number as usize];
            package.inferred_class = package.inferred_class.or_else(|| by_size(entry.role, bytes));
        }
    }
    packages.par_iter_mut().filter(|package| package.kind == PackageKind::Asset).for_each(|package| {
        let name = short_name(&package.name);
        package.inferred_class = match package.inferred_class {
            _ if name.ends_with("_BuiltData") => Some("MapBuildDataRegistry"),
            None => by_prefix(name),
            by_size => by_size,
        };
    });
}

/// Only pixels come in such round sizes.
fn by_size(role: Role, bytes: u64) -> Option<&'static str> {
    /// The least that a streamed mip takes, and the most that a texture's header does.
    const GRAIN: u64 = 4096;
    /// Below this, too many other things are round by chance.
    const LARGE: u64 = 256 << 10;
    let in_grains = |bytes: u64| bytes - bytes % GRAIN;
    match role {
        Role::Bulk | Role::OptionalBulk => (bytes > 0 && bytes.is_multiple_of(GRAIN)).then_some("Texture2D"),
        Role::Header | Role::Exports if bytes >= LARGE => {
            // The largest mip is all of the pixels, or three quarters of them.
            [in_grains(bytes), in_grains(bytes / 4 * 3)].into_iter().find_map(|largest| match largest {
                _ if largest.is_power_of_two() => Some("Texture2D"),
                _ if largest.is_multiple_of(6) && (largest / 6).is_power_of_two() => Some("TextureCube"),
                _ => None,
            })
        }
        _ => None,
    }
}

fn by_prefix(name: &str) -> Option<&'static str> {
    let (prefix, _) = name.split_once('_')?;
    let &(_, class) = PREFIXES.iter().find(|(known, _)| *known == prefix)?;
    // The editor names an instance after its parent.
    Some(if class == "Material" && name.ends_with("_Inst") { "MaterialInstanceConstant" } else { class })
}
