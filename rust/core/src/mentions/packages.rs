//! What a package names in its strings, as Open Level and a table of paths do.

use std::collections::BTreeSet;

use cookweight_formats::package::Package;

use super::words::{for_each_word, searches_the_registry};
use super::{Finder, Word};
use crate::catalog::PackageId;

/// The starts of the classes that hold art alone. Their data is large, and the paths in it are their history.
const ART: [&str; 11] = [
    "Texture",
    "Material",
    "StaticMesh",
    "Skelet",
    "AnimSequence",
    "PoseAsset",
    "PhysicsAsset",
    "SoundWave",
    "Font",
    "MapBuildData",
    "ObjectRedirector",
];

/// The words in one package, but for the paths of those that it has a real reference to, if only in the editor.
pub(crate) fn words_in_package(
    finder: &Finder,
    id: PackageId,
    package: &Package,
) -> cookweight_formats::Result<BTreeSet<Word>> {
    let (catalog, mut words) = (finder.catalog, BTreeSet::new());
    if ART.iter().any(|art| catalog.class(id).starts_with(art)) {
        return Ok(words);
    }
    let references = package.references()?;
    let mut explained: BTreeSet<_> = references.iter().map(|reference| reference.package.to_lowercase()).collect();
    explained.insert(catalog.name(id).to_lowercase());
    // The name table has `/Game/Rock_2` as `/Game/Rock`.
    let stems: Vec<_> = explained.iter().filter_map(|name| stem_of(name).map(str::to_owned)).collect();
    explained.extend(stems);

    let mut keep = |word: Word| {
        let is_new = match &word {
            Word::Path(path) | Word::Package(path) => !explained.contains(&path.to_lowercase()),
            Word::Module(_) => false,
            word => finder.is_worth_keeping(word),
        };
        if is_new {
            words.insert(word);
        }
    };
    package.for_each_name(|name| {
        if searches_the_registry(name) { keep(Word::AnyAsset) } else { for_each_word(name, &mut keep) }
    })?;
    // A level's address, a protocol and then a map, still names the map that it was copied from.
    let mut is_address = false;
    package.for_each_string(|text| {
        if !std::mem::replace(&mut is_address, text == "unreal") {
            for_each_word(text, &mut keep);
        }
    })?;
    Ok(words)
}

fn stem_of(name: &str) -> Option<&str> {
    name.rsplit_once('_').filter(|(_, number)| number.parse::<u32>().is_ok()).map(|(stem, _)| stem)
}
