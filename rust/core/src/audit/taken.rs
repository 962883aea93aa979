//! The choices that the user has taken.

use crate::changes::Proposal;
use crate::levers::table::{ALL, EXCLUSIVE};
use crate::levers::{Offer, Standing};
use crate::problem::suggestion;
use crate::{Error, Job, Problem, Result};

#[derive(Clone, Copy)]
pub(crate) struct Taken<'a>(&'a [String]);

impl<'a> Taken<'a> {
    /// Fails for an id that no lever has, and for two that cannot go together. It needs nothing measured.
    pub(crate) fn new(ids: &'a [String]) -> Result<Self> {
        if let Some(unknown) = ids.iter().find(|id| !ALL.iter().any(|lever| lever.has_id(id))) {
            let nearest = suggestion(unknown, ALL.iter().map(|lever| lever.id));
            return Err(Error::Argument(format!("there is no saving named {unknown}.{nearest}")));
        }
        for [one, other] in EXCLUSIVE {
            if [one, other].iter().all(|lever| ids.iter().any(|id| lever.has_id(id))) {
                let (one, other) = (one.id, other.id);
                return Err(Error::Argument(format!("the game would not run with both {one} and {other}. Take one.")));
            }
        }
        Ok(Self(ids))
    }

    /// Whether an offer gives up nothing, or was taken.
    pub(super) fn accepts(self, offer: &Offer) -> bool {
        offer.standing == Standing::Free || self.0.iter().any(|id| id.eq_ignore_ascii_case(&offer.id))
    }

    /// Only a warning, since a script goes on naming a saving after it has been made.
    pub(super) fn warn_of_idle(self, proposals: &[Proposal], job: &Job) {
        let offered = || proposals.iter().filter(|it| !it.offer.claims.is_empty()).map(|it| &*it.offer.id);
        for id in self.0.iter().filter(|id| !offered().any(|offered| offered.eq_ignore_ascii_case(id))) {
            let next_step = format!("It may have been made already.{}", suggestion(id, offered()));
            job.log(Problem::warning(
                id,
                "you asked to take this saving, but the audit does not offer it for this game",
                next_step,
            ));
        }
    }
}
