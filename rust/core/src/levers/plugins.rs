//! Content of the engine and its plugins that ships though nothing in the game reaches it.

use std::collections::{BTreeMap, BTreeSet};

use cookweight_formats::edit::TextEdit;
use cookweight_formats::package::Package;

use super::evidence::FILE;
use super::offer::GAME_INI;
use super::table::{EDITOR_CONTENT, PLUGIN, PLUGIN_CONTENT};
use super::{Claim, ConfigEdit, Evidence, Item, Offer, Standing};
use crate::Result;
use crate::catalog::PackageId;
use crate::project::{PACKAGING, Project, is_within};
use crate::size::sum;
use crate::trim::OutsideUses;

/// Less than this is not worth a decision.
const LEAST_BYTES: u64 = 100_000;
const EDITOR_FOLDERS: &str = "/Engine/Editor";
const UNKNOWN_USES: &str = "What the game refers to is not fully known here, so check that it uses none of this.";

#[derive(Clone, Copy, PartialEq)]
enum Need {
    /// It serves a feature that a packaged game does not have.
    Never,
    /// Only assets that refer to it need it.
    ByReference,
    /// The editor or other plugins may need it, without any asset showing that.
    Perhaps,
    /// A game on its devices cannot run without it, and no asset shows that.
    ByDevices,
}

/// What we know of the engine's plugins: their names, who needs them, and what turning them off gives up.
const KNOWN: [(&str, Need, &str); 9] = [
    ("NNEDenoiser", Need::Never, "Denoising in the path tracer, which renders stills and films."),
    ("SpeedTreeImporter", Need::ByReference, "Importing SpeedTree files."),
    ("Interchange", Need::Perhaps, "The editor's importers for glTF, MaterialX and, from 5.5, FBX."),
    ("InterchangeAssets", Need::Perhaps, "The parents of imported materials. Other importers may turn it on again."),
    ("ControlRig", Need::Perhaps, "Control rigs, in the editor too. Other animation plugins may turn it on again."),
    ("OpenXR", Need::ByDevices, ""),
    ("OculusXR", Need::ByDevices, ""),
    ("OculusVR", Need::ByDevices, ""),
    ("SteamVR", Need::ByDevices, ""),
];

/// The libraries that the denoiser's models run on, which belong to a plugin of their own.
const NEURAL_RUNTIME: (&str, [&str; 2]) = ("NNERuntimeORT", ["/directml.dll", "/onnxruntime.dll"]);

pub(super) fn offers(evidence: &Evidence) -> Result<Vec<Offer>> {
    let uses = OutsideUses::find(evidence.weighing, evidence.sources, evidence.job)?;
    let mut offers = Vec::from_iter(editor_content(evidence, &uses));
    for (plugin, packages) in shipping_plugins(evidence) {
        let known = KNOWN.iter().find(|(name, ..)| name.eq_ignore_ascii_case(&plugin));
        let need = known.map_or(Need::Perhaps, |&(_, need, _)| need);
        let is_reached = packages.iter().any(|&id| uses.reaches(id));
        if need == Need::ByDevices || is_reached || uses.of_plugin(&plugin).is_some() {
            offers.extend(unreached_folders(&plugin, &packages, evidence, &uses));
        } else {
            let mut offer = turn_off(&plugin, evidence, standing(&plugin, need, evidence, &uses)?);
            offer.claims = evidence.claim_leaving(&packages);
            offer.claims.extend(evidence.line(&format!("plugin:{plugin}")).map(|line| Claim::new(line, 1.0)));
            if let Some((.., gives_up)) = known {
                offer.gives_up = (*gives_up).into();
            }
            if need != Need::Never && !uses.are_references_known {
                offer.warn(UNKNOWN_USES);
            }
            offers.push(offer);
        }
    }
    offers.extend(neural_runtime(evidence, &uses));
    if evidence.weighing.predicted().is_some() && evidence.setup.assumes_engine {
        for offer in &mut offers {
            (offer.standing, offer.range[0]) = (Standing::Unverified, 0.0);
            offer.advice += " That is a guess, since the project does not say which engine it is for.";
        }
    }
    offers.retain(|offer| sum(offer.claims.iter().map(|claim| claimed(claim, evidence))) >= LEAST_BYTES);
    Ok(offers)
}

fn claimed(claim: &Claim, evidence: &Evidence) -> u64 {
    (evidence.bytes(claim.item) as f64 * claim.share) as u64
}

/// The engine's plugins whose content ships, each with its packages. One that is only predicted has none.
fn shipping_plugins(evidence: &Evidence) -> BTreeMap<String, Vec<PackageId>> {
    let catalog = evidence.weighing.catalog();
    let mut plugins: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (id, _) in evidence.weighing.packages().filter(|&(id, _)| catalog.is_engine(id)) {
        if let Some(mount) = catalog.name(id).split('/').nth(1).filter(|mount| !mount.eq_ignore_ascii_case("Engine")) {
            plugins.entry(mount.to_owned()).or_default().push(id);
        }
    }
    for plugin in evidence.lines().filter_map(|(_, id)| id.strip_prefix("plugin:")) {
        plugins.entry(plugin.to_owned()).or_default();
    }
    plugins
}

/// For a plugin that nothing in the game is seen to use.
fn standing(plugin: &str, need: Need, evidence: &Evidence, uses: &OutsideUses) -> Result<Standing> {
    let mut listed = evidence.sources.project.into_iter().flat_map(|project| project.descriptor().plugins());
    let was_asked_for = listed.any(|(name, is_on)| is_on && name.eq_ignore_ascii_case(plugin));
    Ok(match need {
        Need::Never if was_asked_for => Standing::Choice,
        Need::Never => Standing::Free,
        _ if !uses.are_references_known => Standing::Unverified,
        Need::ByReference if was_asked_for || evidence.sources.project.is_none() => Standing::Choice,
        Need::ByReference if !is_referred_to_in_the_editor(plugin, evidence)? => Standing::Free,
        _ => Standing::Choice,
    })
}

/// An asset that does not ship would still break in the editor without the plugin that it refers to.
fn is_referred_to_in_the_editor(plugin: &str, evidence: &Evidence) -> Result<bool> {
    let (catalog, mount) = (evidence.weighing.catalog(), format!("/{plugin}"));
    // Only these can use what an importer's plugin holds.
    let may_refer = |&id: &PackageId| catalog.class(id).contains("Material") || catalog.entry(id).is_unreadable;
    let refers = |_, package: &Package| Ok(package.references()?.iter().any(|to| is_within(&to.package, &mount)));
    let materials: Vec<_> = catalog.ids().filter(may_refer).collect();
    let found = catalog.read_again(&materials, "Looking for uses of a plugin", refers, evidence.job)?;
    Ok(found.into_iter().any(|(_, refers)| refers != Some(false)))
}

fn turn_off(plugin: &str, evidence: &Evidence, standing: Standing) -> Offer {
    let mut offer = Offer::new(&PLUGIN, format!("Turn off the plugin {plugin}"), standing)
        .advising("Its content ships, though nothing in the game is seen to use it.");
    offer.id = format!("{}:{plugin}", PLUGIN.id);
    offer.is_exact = standing != Standing::Unverified;
    offer.range = [if offer.is_exact { 1.0 } else { 0.0 }, 1.0];
    if evidence.sources.project.is_some_and(|project| !project.root().join(project.descriptor_name()).is_file()) {
        return offer
            .advising("Its content ships unused. By hand, in the editor: this folder has no .uproject to edit.");
    }
    let file = evidence.sources.project.map_or("YourGame.uproject".into(), Project::descriptor_name);
    offer.edits.push(ConfigEdit { file, edit: TextEdit::DisablePlugin { name: plugin.into() } });
    // The editor copies a plugin's own always-cook lines into the project's config, where they would outlive it.
    let folders = evidence.weighing.rules().always_cook_folders();
    for always in folders.iter().filter(|always| is_within(&always.folder, &format!("/{plugin}"))) {
        let remove = |line: &String| ConfigEdit::remove(GAME_INI, PACKAGING, "DirectoriesToAlwaysCook", line);
        offer.edits.extend(always.line.as_ref().map(remove));
    }
    offer
}

/// For a plugin that must stay on: its folders of which the game reaches nothing. Its root is never one of them, since
/// that is reported to fail the cook.
fn unreached_folders(plugin: &str, packages: &[PackageId], evidence: &Evidence, uses: &OutsideUses) -> Option<Offer> {
    let catalog = evidence.weighing.catalog();
    let folder_of = |id: PackageId| {
        let name = catalog.name(id);
        name.match_indices('/').nth(2).map(|(end, _)| &name[..end])
    };
    let kept: BTreeSet<_> = packages.iter().filter(|&&id| uses.reaches(id)).map(|&id| folder_of(id)).collect();
    let is_unused = |folder: &&str| !kept.contains(&Some(*folder)) && uses.under(&format!("{folder}/")).is_none();
    let leaving: Vec<_> = packages.iter().copied().filter(|&id| folder_of(id).filter(is_unused).is_some()).collect();
    let folders: BTreeSet<_> = leaving.iter().filter_map(|&id| folder_of(id)).collect();
    if folders.is_empty() {
        return None;
    }
    let title = format!("Stop cooking the unused content of the plugin {plugin}");
    let mut offer = Offer::new(&PLUGIN_CONTENT, title, Standing::Unverified).advising(
        "The plugin stays on. Nothing in the game is seen to use these folders of it. Test a packaged build.",
    );
    offer.id = format!("{}:{plugin}", PLUGIN_CONTENT.id);
    (offer.claims, offer.range) = (evidence.claim_leaving(&leaving), [0.0, 1.0]);
    let never_cook =
        |folder| ConfigEdit::add(GAME_INI, PACKAGING, "DirectoriesToNeverCook", &format!("(Path=\"{folder}\")"));
    offer.edits = folders.into_iter().map(never_cook).collect();
    Some(offer)
}

fn neural_runtime(evidence: &Evidence, uses: &OutsideUses) -> Option<Offer> {
    let (plugin, libraries) = NEURAL_RUNTIME;
    let is_library = |id: &str| id.starts_with(FILE) && libraries.iter().any(|name| id.to_lowercase().ends_with(name));
    let claims: Vec<_> =
        evidence.lines().filter(|(_, id)| is_library(id)).map(|(file, _)| Claim::new(file, 1.0)).collect();
    if claims.is_empty() || uses.of_plugin("NNE").is_some() {
        return None;
    }
    let offer = turn_off(plugin, evidence, Standing::Unverified).advising("Its libraries lie beside the executable.");
    let gives_up = "Running neural models, in the denoiser and in any other plugin, which may turn it on again.".into();
    Some(Offer { claims, gives_up, ..offer })
}

fn editor_content(evidence: &Evidence, uses: &OutsideUses) -> Option<Offer> {
    let catalog = evidence.weighing.catalog();
    let under = |start: &str| -> Vec<_> {
        evidence.weighing.packages().map(|(id, _)| id).filter(|&id| catalog.name(id).starts_with(start)).collect()
    };
    let (editors, vr_editors) = (under(EDITOR_FOLDERS), under("/Engine/VREditor/"));
    let is_used = uses.under(EDITOR_FOLDERS).or(uses.under("/Engine/VREditor/")).is_some()
        || editors.iter().chain(&vr_editors).any(|&id| uses.reaches(id));
    if is_used {
        return None;
    }
    let is_sure = uses.are_references_known && evidence.sources.project.is_some();
    let standing = if is_sure { Standing::Free } else { Standing::Choice };
    let mut offer = Offer::new(&EDITOR_CONTENT, "Leave out the editor's content", standing)
        .advising("It is cooked by default, and nothing in the game is seen to use it.");
    if !is_sure {
        offer.warn(UNKNOWN_USES);
    }
    offer.claims = evidence.claim_leaving(&editors);
    offer.claims.extend(evidence.line("editor").map(|line| Claim::new(line, 1.0)));
    // Whether the setting covers the VR editor's folder too is not documented.
    let bytes = |ids: &[PackageId]| sum(ids.iter().map(|&id| evidence.bytes(Item::Package(id)))) as f64;
    offer.range[1] += bytes(&vr_editors) / bytes(&editors).max(1.0);
    offer.is_exact = true;
    offer.edits.push(ConfigEdit::set(GAME_INI, PACKAGING, "bSkipEditorContent", "True"));
    Some(offer)
}
