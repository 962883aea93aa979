//! What a build's files betray of how it was made: the engine, the platform and the compression.

use std::path::Path;

use cookweight_formats::cooked::{Entry, Role};

use super::ledger::Ledger;
use super::libraries::ShaderFormat;
use super::sources::Sources;
use super::store::{Backing, Store};
use crate::Platform;

/// Major and minor.
type Version = (u32, u32);

const OLDEST: Version = (4, 0);
const NEWEST: Version = (u32::MAX, 0);

/// Every cook takes this texture, whose header has changed its length from one engine to the next.
const NOISE_TEXTURE: &str = "/Engine/EngineMaterials/Good64x64TilingNoiseHighFreq";
/// Its cooked bytes in the IoStore builds measured.
const NOISE_TEXTURE_BYTES: [(u64, Version, Version); 5] = [
    (4570, (5, 0), (5, 1)),
    (4594, (5, 2), (5, 2)),
    (4614, (5, 3), (5, 3)),
    (4629, (5, 4), (5, 4)),
    (4625, (5, 5), NEWEST),
];

/// A file of the engine that is the same in many builds, and what Oodle makes of it.
struct Probe {
    package: &'static str,
    role: Role,
    cooked_bytes: u64,
    /// At Kraken's level 4.
    low_bytes: u64,
    /// The most that was seen at a higher level.
    high_bytes: u64,
}

const PROBES: [Probe; 2] = [
    Probe {
        package: "/SpeedTreeImporter/SpeedTree9/game_wind_noise",
        role: Role::Bulk,
        cooked_bytes: 1_376_256,
        low_bytes: 667_300,
        high_bytes: 531_095,
    },
    Probe {
        package: "/Engine/EngineMaterials/DefaultBloomKernel",
        role: Role::Header,
        cooked_bytes: 33_554_900,
        low_bytes: 3_794_900,
        high_bytes: 3_532_412,
    },
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Facts {
    pub(crate) engine: EngineRange,
    pub(crate) platform: Option<Platform>,
    pub(crate) compression: Compression,
    /// Known only for Oodle, and only where the build has one of the engine's files that we know.
    pub(crate) level: Option<CompressionLevel>,
}

/// The engines that could have made a build, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct EngineRange {
    pub(crate) oldest: Version,
    /// Far above any real version where nothing limits it.
    pub(crate) newest: Version,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Compression {
    /// A loose cook, a registry or a listing does not say.
    Unknown,
    Off,
    /// As the container names it, such as `Oodle` or `Zlib`.
    Method(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CompressionLevel {
    /// Kraken's level 4, the default for development builds.
    Low,
    High,
}

impl Facts {
    pub(super) fn of(sources: &Sources, ledger: &Ledger, formats: &[ShaderFormat]) -> Self {
        let stores = &sources.counted;
        let compression = compression_of(stores);
        let is_oodle = matches!(&compression, Compression::Method(name) if name.eq_ignore_ascii_case("Oodle"));
        let level = PROBES.iter().filter(|_| is_oodle).find_map(|probe| probe.level_in(stores, ledger));
        Self { engine: engine_of(sources, ledger), platform: platform_of(stores, formats), compression, level }
    }
}

impl Probe {
    fn level_in(&self, stores: &[Store], ledger: &Ledger) -> Option<CompressionLevel> {
        let is_near = |bytes: u64, known: u64| bytes.abs_diff(known) <= known / 100;
        let (_, entry) = find_entry(stores, ledger, self.package, self.role)?;
        if !is_near(entry.uncompressed_bytes?, self.cooked_bytes) {
            None
        } else if is_near(entry.stored_bytes, self.low_bytes) {
            Some(CompressionLevel::Low)
        } else {
            // Anything else that is larger comes from another of Oodle's compressors.
            (entry.stored_bytes <= self.high_bytes + self.high_bytes / 100).then_some(CompressionLevel::High)
        }
    }
}

fn find_entry<'a>(stores: &'a [Store], ledger: &Ledger, package: &str, role: Role) -> Option<(&'a Store, &'a Entry)> {
    let package = Some(ledger.find(package)?);
    stores.iter().find_map(|store| {
        let mut entries = store.index.entries.iter().zip(&store.places);
        entries.find(|(entry, place)| place.package == package && entry.role == role).map(|(entry, _)| (store, entry))
    })
}

fn engine_of(sources: &Sources, ledger: &Ledger) -> EngineRange {
    let mut clues: Vec<_> = sources.counted.iter().map(engines_that_write).collect();
    clues.extend(sources.registries.iter().map(|registry| match registry.counts.version {
        ..=8 => (OLDEST, (5, 0)),
        9..=16 => ((5, 0), (5, 1)),
        17 => ((5, 2), (5, 5)),
        18..=21 => ((5, 5), (5, 7)),
        _ => ((5, 7), NEWEST),
    }));
    if let Some((store, entry)) = find_entry(&sources.counted, ledger, NOISE_TEXTURE, Role::Header)
        && matches!(store.backing, Backing::IoStore { .. })
    {
        let known = NOISE_TEXTURE_BYTES.iter().find(|(bytes, ..)| entry.uncompressed_bytes == Some(*bytes));
        clues.extend(known.map(|&(_, oldest, newest)| (oldest, newest)));
    }
    let mut range = EngineRange { oldest: OLDEST, newest: NEWEST };
    for (oldest, newest) in clues {
        // The surer clues come first, so one that contradicts them is dropped.
        if oldest <= range.newest && newest >= range.oldest {
            range = EngineRange { oldest: range.oldest.max(oldest), newest: range.newest.min(newest) };
        }
    }
    range
}

fn engines_that_write(store: &Store) -> (Version, Version) {
    match &store.backing {
        Backing::IoStore { toc, .. } => match toc.version() {
            ..=3 => ((4, 25), (5, 0)),
            4 | 5 => ((5, 0), (5, 3)),
            6 => ((5, 4), (5, 4)),
            7 => ((5, 4), (5, 5)),
            8 => ((5, 5), NEWEST),
            _ => ((5, 8), NEWEST),
        },
        Backing::Pak(pak) => match pak.version() {
            ..=7 => (OLDEST, (4, 21)),
            8 | 9 => ((4, 22), (4, 25)),
            10 | 11 => ((4, 26), (5, 7)),
            _ => ((5, 7), NEWEST),
        },
        _ => (OLDEST, NEWEST),
    }
}

/// That of the container with most bytes of packages. The pak beside an IoStore container has its own.
fn compression_of(stores: &[Store]) -> Compression {
    let package_bytes = |store: &&Store| {
        let parts = store.index.entries.iter().filter(|entry| entry.role.is_package_part());
        (parts.map(|entry| entry.disk_bytes).sum::<u64>(), store.total_bytes)
    };
    let method = match stores.iter().max_by_key(package_bytes).map(|store| &store.backing) {
        Some(Backing::IoStore { toc, .. }) => toc.compression_method(),
        Some(Backing::Pak(pak)) => pak.compression_method(),
        _ => return Compression::Unknown,
    };
    method.map_or(Compression::Off, |name| Compression::Method(name.into()))
}

/// From the containers' names, else the shader formats, else the folder that the cook or the staging made.
fn platform_of(stores: &[Store], formats: &[ShaderFormat]) -> Option<Platform> {
    let by_container = |store: &Store| platform_named(store.base_and_patch().0.rsplit_once('-')?.1);
    let by_format = |format: &ShaderFormat| match &format.name {
        name if name.starts_with("PCD3D") => Some(Platform::Windows),
        name if name.ends_with("ANDROID") => Some(Platform::Android),
        _ => None,
    };
    let by_folder = |store: &Store| platform_above(&store.file);
    let named = stores.iter().find_map(by_container);
    named.or_else(|| formats.iter().find_map(by_format)).or_else(|| stores.iter().find_map(by_folder))
}

fn platform_above(file: &Path) -> Option<Platform> {
    let names: Vec<_> = file.iter().map(|name| name.to_string_lossy()).collect();
    let is_output = |name: &str| ["Cooked", "StagedBuilds"].iter().any(|output| name.eq_ignore_ascii_case(output));
    names.windows(2).rev().filter(|pair| is_output(&pair[0])).find_map(|pair| platform_named(&pair[1]))
}

/// From a cook's name for its target, such as `WindowsNoEditor` or `Android_ASTC`.
fn platform_named(target: &str) -> Option<Platform> {
    let target = target.to_ascii_lowercase();
    let is_named = |platform: &Platform| {
        let Some(flavour) = target.strip_prefix(&platform.config_name().to_ascii_lowercase()) else { return false };
        flavour.is_empty() || ["_", "noeditor", "client", "server", "arm"].iter().any(|it| flavour.starts_with(it))
    };
    [Platform::Windows, Platform::Mac, Platform::Linux, Platform::Android, Platform::Ios].into_iter().find(is_named)
}

#[cfg(test)]
mod tests {
    use cookweight_testkit::shared_data;

    use super::CompressionLevel::{High, Low};
    use super::*;
    use crate::Job;
    use crate::builds::{Build, Keys};

    #[test]
    fn real_builds_betray_their_engine_and_compression() {
        let Some(builds) = shared_data("builds") else { return };
        let method = |name: &str| Compression::Method(name.into());
        for (folder, engines, compression, level) in [
            ("ToonTanksUE51", ((5, 0), (5, 1)), method("Oodle"), Some(High)),
            ("RangerUE51/51855623", ((5, 0), (5, 1)), method("Oodle"), Some(Low)),
            ("BfsUE53/Staged", ((5, 3), (5, 3)), method("Oodle"), Some(Low)),
            ("FixturesUE58/IoStore/Zlib", ((5, 5), NEWEST), method("Zlib"), None),
            ("FixturesUE58/IoStore/Uncompressed", ((5, 5), NEWEST), Compression::Off, None),
            ("FixturesUE58/LegacyPak/Zlib", ((5, 7), NEWEST), method("Zlib"), None),
            ("FixturesUE58/LegacyPak/Oodle", ((5, 7), NEWEST), method("Oodle"), None),
            ("FixturesUE58/LegacyPak/Uncompressed", ((5, 7), NEWEST), Compression::Off, None),
            ("NoTimeToFoldUE53", ((5, 2), (5, 5)), Compression::Unknown, None),
        ] {
            let build = Build::open_for_listing(&[builds.join(folder)], &Keys::default(), None, &Job::default());
            let build = build.unwrap();
            let Facts { engine, .. } = build.facts();
            let found = ((engine.oldest, engine.newest), &build.facts().compression, build.facts().level);
            assert_eq!(found, (engines, &compression, level), "{folder}");
        }
    }

    #[test]
    fn a_cooks_target_names_its_platform() {
        assert_eq!(platform_named("Android_ASTC"), Some(Platform::Android));
        assert_eq!(platform_named("WindowsNoEditor"), Some(Platform::Windows));
        assert_eq!(platform_named("Machines"), None);
        assert_eq!(platform_above(Path::new("Mac/Saved/Cooked/IOS/Harbour")), Some(Platform::Ios));
    }
}
