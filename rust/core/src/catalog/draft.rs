//! The catalog while it is being assembled.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::names::Names;
use super::{Entry, Link, PackageId};

#[derive(Default)]
pub(super) struct Draft {
    pub(super) names: Names,
    pub(super) entries: Vec<Entry>,
    pub(super) edges: Vec<(PackageId, PackageId, Link)>,
    /// The maps that use World Composition.
    pub(super) compositions: BTreeSet<PackageId>,
    /// The primary asset labels that always cook their folder.
    pub(super) folder_labels: Vec<PackageId>,
    pub(super) classes: FxHashMap<Box<str>, u32>,
    /// Each package that is referred to and absent, with the first to refer to it.
    pub(super) missing: FxHashMap<String, PackageId>,
}
