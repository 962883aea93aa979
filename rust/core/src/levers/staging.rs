//! Files beside the containers that players do not need.

use super::evidence::FILE;
use super::offer::GAME_INI;
use super::table::{CRASH_REPORTER, INSTALLERS, LEFTOVERS, SYMBOLS};
use super::{Claim, ConfigEdit, Evidence, Lever, Offer, Standing};
use crate::builds::InstallKind;
use crate::project::PACKAGING;

/// Each kind of file, its lever, its title, its standing, and the packaging setting that stages it.
const STAGED: [(InstallKind, &Lever, &str, Standing, Option<&str>); 4] = [
    (InstallKind::Symbols, &SYMBOLS, "Leave out the debug symbols", Standing::Free, Some("IncludeDebugFiles")),
    (InstallKind::Installer, &INSTALLERS, "Leave out the installers", Standing::Choice, Some("IncludePrerequisites")),
    (
        InstallKind::CrashReporter,
        &CRASH_REPORTER,
        "Leave out the crash reporter",
        Standing::Choice,
        Some("IncludeCrashReporter"),
    ),
    (InstallKind::Saved, &LEFTOVERS, "Leave out what running the game left behind", Standing::Free, None),
];

pub(super) fn offers(evidence: &Evidence) -> Vec<Offer> {
    let mut offers = Vec::new();
    for (kind, lever, title, standing, setting) in STAGED {
        let is_of_kind = |id: &str| id.strip_prefix(FILE).is_some_and(|path| InstallKind::of(path) == kind);
        let files = evidence.lines().filter(|(_, id)| is_of_kind(id));
        let mut offer = Offer::new(lever, title, standing).advising(match setting {
            Some(_) => "They lie beside the containers, in the staged folder.",
            None => "By hand: delete the Saved folders from the staged build before you upload it.",
        });
        offer.claims = files.map(|(file, _)| Claim::new(file, 1.0)).collect();
        offer.edits.extend(setting.map(|key| ConfigEdit::set(GAME_INI, PACKAGING, key, "False")));
        offer.is_exact = true;
        offers.push(offer);
    }
    offers
}
