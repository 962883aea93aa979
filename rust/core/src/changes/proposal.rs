//! An offer together with the changes to assets that would make it.

use rustc_hash::FxHashMap;

use super::{Change, Edit, PropertyEdit, Undo, Way};
use crate::levers::{Evidence, Offer};

pub(crate) struct Proposal {
    pub(crate) offer: Offer,
    /// One for each of the offer's claims, or none if it is made by its edits or by hand.
    pub(crate) changes: Vec<Change>,
}

impl Proposal {
    /// Has each change claim its bytes. One that claims none, as for an asset that does not ship, is dropped.
    pub(crate) fn of_changes(mut offer: Offer, changes: impl IntoIterator<Item = Change>, evidence: &Evidence) -> Self {
        let claimed = changes.into_iter().filter_map(|change| Some((change.kind().claim(&change, evidence)?, change)));
        let changes;
        (offer.claims, changes) = claimed.unzip();
        if offer.advice.is_empty() {
            offer.advice = "A plan does this, and the plugin can undo it.".into();
        }
        Self { offer, changes }
    }

    /// False for what has to be done by hand.
    pub(crate) fn can_be_planned(&self) -> bool {
        !(self.changes.is_empty() && self.offer.edits.is_empty())
    }
}

impl From<Offer> for Proposal {
    fn from(offer: Offer) -> Self {
        Self { offer, changes: Vec::new() }
    }
}

/// Gathers a plan's changes, of which each package can have only one.
#[derive(Default)]
pub(crate) struct Gathered {
    changes: Vec<Change>,
    positions: FxHashMap<String, usize>,
}

impl Gathered {
    /// Two that only set properties become one. Any other second change is refused, and waits for the next audit.
    pub(crate) fn add(&mut self, change: &Change) -> bool {
        let Some(&position) = self.positions.get(&change.package) else {
            self.positions.insert(change.package.clone(), self.changes.len());
            self.changes.push(change.clone());
            return true;
        };
        let first = &mut self.changes[position];
        let (Some(one), Some(other)) = (as_properties(first), as_properties(change)) else {
            return false;
        };
        first.edit = Edit::Properties(one.then(other));
        first.bytes_saved = first.bytes_saved.saturating_add(change.bytes_saved);
        first.reason = format!("{}; {}", first.reason, change.reason);
        true
    }

    pub(crate) fn into_changes(self) -> Vec<Change> {
        self.changes
    }
}

/// A change that is undone by setting properties back sets nothing else.
fn as_properties(change: &Change) -> Option<PropertyEdit> {
    let Way::Editor(kind) = change.kind().way() else { return None };
    match kind.undo() {
        Undo::Properties(undoing) => Some(undoing.reversed()),
        Undo::Backup => None,
    }
}
