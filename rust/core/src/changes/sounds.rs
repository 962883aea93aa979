//! The lever for sounds that are stored as PCM or ADPCM.

use cookweight_formats::asset::contents::SoundWave;
use cookweight_formats::package::Package;
use rayon::prelude::*;

use super::{Change, Edit, PropertyEdit, Proposal};
use crate::catalog::PackageId;
use crate::estimate::{Codec, SOUND_CLASS};
use crate::levers::table::COMPRESS_SOUNDS;
use crate::levers::{Evidence, Offer, Standing, Title};
use crate::project::short_name;
use crate::{Fingerprint, Problem, Result};

const PROPERTY: &str = "SoundAssetCompressionType";
/// What the editor shows for a wave that stores no value.
const DEFAULT_VALUE: &str = "ProjectDefined";
/// The one codec that every platform has with every feature.
const NEW_VALUE: &str = "BinkAudio";
/// Short sounds are often left uncompressed on purpose, to start at once.
const LEAST_SAVED_BYTES: u64 = 50_000;

pub(super) fn propose(evidence: &Evidence) -> Result<Proposal> {
    let catalog = evidence.weighing.catalog();
    let is_candidate = |&id: &PackageId| {
        catalog.class(id) == SOUND_CLASS
            && catalog.entry(id).estimate.is_some_and(|estimate| estimate.cooked > LEAST_SAVED_BYTES)
            && evidence.is_own(id)
            && evidence.settings.for_asset(catalog.name(id)).is_some()
    };
    let has_property = COMPRESS_SOUNDS.engines.contains(&evidence.setup.engine);
    let sounds: Vec<_> = catalog.ids().filter(|id| has_property && is_candidate(id)).collect();
    let default = Codec::of_project(&evidence.engine_config);
    let read = |&id: &PackageId| {
        evidence.job.check_cancelled()?;
        Ok(change_of(id, default, evidence))
    };
    let changes: Vec<_> = sounds.par_iter().map(read).collect::<Result<_>>()?;

    let offer = Offer::new(&COMPRESS_SOUNDS, Title::Counted("Compress", ["sound", "sounds"]), Standing::Choice)
        .advising("They are stored as PCM or ADPCM. A plan sets each one to Bink Audio, and the plugin can undo it.");
    Ok(Proposal::of_changes(Offer { range: [0.7, 1.1], ..offer }, changes.into_iter().flatten(), evidence))
}

fn change_of(id: PackageId, default: Codec, evidence: &Evidence) -> Option<Change> {
    let catalog = evidence.weighing.catalog();
    let (name, file) = (catalog.name(id), catalog.entry(id).file.as_deref()?);
    let report = |error| evidence.job.log(Problem::unreadable(file, error));
    let wave = read_wave(file, name).map_err(report).ok()??;
    let codec = default.of_wave(&wave);
    let saved = codec.cooked_bytes(wave.samples)?.saturating_sub(Codec::Perceptual.cooked_bytes(wave.samples)?);
    if saved < LEAST_SAVED_BYTES {
        return None;
    }
    let fingerprint = Fingerprint::of_file(file).map_err(|error| report(error.into())).ok()?;
    let edit = PropertyEdit::default().setting(PROPERTY, wave.codec.as_deref().unwrap_or(DEFAULT_VALUE), NEW_VALUE);
    let reason =
        format!("it is stored as {}, and becomes Bink Audio", if codec == Codec::Pcm { "PCM" } else { "ADPCM" });
    Some(Change::new(name, fingerprint, Edit::Properties(edit), saved.cast_signed(), reason))
}

fn read_wave(file: &std::path::Path, name: &str) -> cookweight_formats::Result<Option<SoundWave>> {
    let package = Package::open(file)?;
    package.main_export(short_name(name))?.map(|export| package.sound_wave(&export)).transpose()
}
