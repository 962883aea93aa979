//! Says what the files given could not tell.

use cookweight_formats::cooked::Role;
use cookweight_formats::cooked::registry::Registry;

use super::edges::References;
use super::ledger::Ledger;
use super::sources::Sources;
use super::store::{Backing, Store};
use super::{Install, PackageKind};
use crate::Size;
use crate::words::counted;

const COOK_REGISTRY: &str = "the cook's Metadata/DevelopmentAssetRegistry.bin";

/// `references` is `None` if they were not asked for.
pub(super) fn list(
    sources: &Sources,
    ledger: &Ledger,
    references: Option<&References>,
    install: Option<&Install>,
    has_project: bool,
) -> Vec<String> {
    let mut sentences = of_stores(&sources.counted);
    let packages = ledger.packages.iter().filter(|package| package.kind != PackageKind::Shaders);
    let (total, unnamed) = (packages.clone().count(), packages.filter(|package| !package.is_named()).count());
    let mut say = |count: usize, what: &str| {
        let subject = if count == total { "the packages".into() } else { format!("{count} of the {total} packages") };
        if count > 0 {
            sentences.push(what.replace("{}", &subject));
        }
    };
    // A remedy names only what was not given.
    let ask = |verb: &str, inputs: &[(bool, &str)]| {
        let lacking: Vec<_> = inputs.iter().filter(|(is_given, _)| !is_given).map(|&(_, input)| input).collect();
        if lacking.is_empty() { String::new() } else { format!(" {verb} {}.", lacking.join(", or ")) }
    };
    let is_locked = |store: &Store| matches!(&store.backing, Backing::IoStore { toc, .. } if toc.is_locked());
    let key = (!sources.counted.iter().any(is_locked), "the key");
    let project = (has_project, "the project");
    let any_registry = (!sources.registries.is_empty(), "an asset registry");
    let has_sizes = |registry: &Registry| registry.packages.iter().any(|package| package.cooked_bytes.is_some());
    let is_of_the_cook = |registry: &Registry| !registry.edges.is_empty() || has_sizes(registry);
    let cook_registry = (sources.registries.iter().any(is_of_the_cook), COOK_REGISTRY);

    say(unnamed, &format!("Nothing names {{}}, which go by their ids.{}", ask("Give", &[key, project, any_registry])));
    if let Some(References { has_hard, has_soft, .. }) = references {
        let instead = if has_project { " The project's own files are followed where it has them." } else { "" };
        let missing = has_hard.iter().filter(|&&is_known| !is_known).count();
        let remedy = ask("Add", &[cook_registry, project]);
        say(missing, &format!("The build does not say what {{}} refer to.{instead}{remedy}"));
        let guessed = has_hard.iter().zip(has_soft).filter(|&(&hard, &soft)| hard && !soft).count();
        let remedy = ask("Add", &[cook_registry]);
        say(guessed, &format!("The soft references of {{}} are inferred, and some may be missed.{instead}{remedy}"));
        sentences.extend(of_shaders(&sources.counted, ledger));
    }
    let registered = sources.registries.iter().flat_map(|registry| &registry.packages);
    let absent = registered.filter_map(|package| package.cooked_bytes.filter(|_| ledger.find(&package.name).is_none()));
    let (count, bytes) = absent.fold((0, 0_u64), |(count, sum), bytes| (count + 1, sum.saturating_add(bytes)));
    if count > 0 {
        let size = Size(bytes);
        sentences.push(format!(
            "{count} cooked packages in the registry ({size}) are not in the files given, and are not counted."
        ));
    }
    if let Some(missing @ [example, ..]) = install.map(|install| &install.missing[..]) {
        let files = counted(missing.len(), ["file", "files"]);
        sentences.push(format!(
            "The staged folder lacks {files} that its manifests name, such as {example}, so the real install is larger."
        ));
    }
    sentences
}

fn of_stores(stores: &[Store]) -> Vec<String> {
    let sentence = |what: &str, is_meant: fn(&Store) -> bool| {
        let mut meant = stores.iter().filter(|store| is_meant(store));
        let first = &meant.next()?.name;
        Some(match meant.count() {
            0 => what.replace("{}", first),
            more => what.replace("{}", &format!("{first} and {more} more")),
        })
    };
    let sentences = [
        sentence("Nothing is known of the contents of {}, so every figure is incomplete.", |store| {
            matches!(store.backing, Backing::Unreadable)
        }),
        sentence(
            "There is no .ucas for {}: sizes come from the index and are exact, but no data could be read.",
            |store| matches!(&store.backing, Backing::IoStore { partitions, .. } if partitions.is_empty()),
        ),
        sentence(
            "No key decrypts {}: sizes are exact, but no paths or data could be read. Give it with the key option.",
            |store| matches!(&store.backing, Backing::IoStore { toc, .. } if toc.is_locked()),
        ),
        sentence("The names of the files in {} were left out when it was packaged.", |store| {
            let first = store.index.entries.first();
            matches!(store.backing, Backing::Pak(_)) && first.is_some_and(|entry| store.index.path(entry).is_empty())
        }),
        sentence(
            "The listing of {} leaves out indexes, records and padding, so the build is a little larger.",
            |store| matches!(store.backing, Backing::Listing),
        ),
        sentence(
            "A shipped registry such as {} has no sizes: give DevelopmentAssetRegistry.bin or the containers.",
            |store| matches!(store.backing, Backing::Registry) && store.total_bytes == 0,
        )
        .filter(|_| stores.iter().all(|store| store.total_bytes == 0)),
    ];
    sentences.into_iter().flatten().collect()
}

fn of_shaders(stores: &[Store], ledger: &Ledger) -> Option<String> {
    let mut entries = stores.iter().flat_map(|store| &store.index.entries);
    let has_shaders = entries.any(|entry| matches!(entry.role, Role::ShaderLibrary | Role::ShaderCode));
    let are_traced = ledger.packages.iter().any(|package| package.kind == PackageKind::Shaders);
    (has_shaders && !are_traced).then(|| "Shaders could not be traced to their materials, so they are overhead.".into())
}
