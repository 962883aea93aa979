//! What a weighing could not know, as sentences.

use super::{Basis, Sources, Weighing};
use crate::download::Forecast;
use crate::project::Project;
use crate::wording::Wording;

impl Weighing {
    pub(super) fn notes(&self, sources: Sources, wording: Wording) -> Vec<String> {
        let mut notes = sources.build.map(|build| build.unknowns().to_vec()).unwrap_or_default();
        match (sources.project, sources.build) {
            (None, Some(build)) if build.knows_sublevels() => notes.push(
                "Without the project, sublevels are inferred from the classes in each map, and why an unreached package was cooked is not known.".into(),
            ),
            (None, _) => notes.push(
                "Without the project, a sublevel cannot be told from any other map, and why an unreached package was cooked is not known.".into(),
            ),
            (Some(project), None) => {
                notes.extend(self.note_on_outside_packages(project, wording));
                notes.extend(self.note_on_uncooked_maps());
                notes.extend(note_on_staged_builds(project, wording));
            }
            (Some(_), Some(_)) => {}
        }
        if sources.build.is_none() && self.report.basis == Basis::Cooked {
            notes.push(
                "The estimate leaves out shaders and the engine's own startup content, and is before compression."
                    .into(),
            );
        }
        notes.extend(self.predicted().into_iter().flat_map(Forecast::notes));
        notes
    }

    fn note_on_outside_packages(&self, project: &Project, wording: Wording) -> Option<String> {
        let outside = self.catalog.outside_packages();
        let (engine, build) = (wording.option("Engine"), wording.option("Build"));
        let remedy =
            if project.has_engine() { String::new() } else { format!(" Give {engine} or {build} to count them.") };
        // A prediction has the engine's usual content among its overhead.
        (outside > 0 && self.predicted().is_none()).then(|| {
            format!("Packages of the engine or of absent plugins are not counted ({outside} referred to).{remedy}")
        })
    }

    fn note_on_uncooked_maps(&self) -> Option<String> {
        let mut uncooked = self.maps.iter().filter_map(|&map| Some((self.catalog.name(map), self.cook.omission(map)?)));
        let (first, why) = uncooked.next()?;
        Some(match uncooked.count() {
            0 => format!("{first} is not cooked ({why}). It is weighed, and in the total, because it was named."),
            more => format!(
                "{first} and {more} more of these maps are not cooked. They are weighed, and in the total, because they were named."
            ),
        })
    }
}

fn note_on_staged_builds(project: &Project, wording: Wording) -> Option<String> {
    let builds: Vec<_> = project.staged_builds().iter().map(|build| build.display().to_string()).collect();
    (!builds.is_empty()).then(|| {
        format!(
            "There is a staged build in {}. Give it with {} for measured sizes.",
            builds.join(" and in "),
            wording.option("Build")
        )
    })
}
