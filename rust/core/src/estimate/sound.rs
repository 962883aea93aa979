//! The cooked size of a sound, from its length. Its file is no guide, since only some engines compress the source.

use cookweight_formats::asset::contents::SoundWave;
use cookweight_formats::ini::Config;

pub(crate) const SOUND_CLASS: &str = "SoundWave";
/// The package's header and the codec's.
const FIXED_BYTES: f64 = 700.0;
/// A month of eight channels.
const MAX_SAMPLES: f64 = 1e12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Codec {
    Pcm,
    Adpcm,
    /// Bink Audio, Vorbis, Opus and the like, which are all near one rate at their default quality.
    Perceptual,
}

impl Codec {
    /// The default in a project's `Engine` config.
    pub(crate) fn of_project(engine: &Config) -> Self {
        let name = engine.value("/Script/Engine.AudioSettings", "DefaultAudioCompressionType");
        name.map_or(Self::Perceptual, |name| Self::named(&name))
    }

    /// That of a wave in a project with this default.
    pub(crate) fn of_wave(self, wave: &SoundWave) -> Self {
        wave.codec.as_deref().filter(|name| !name.eq_ignore_ascii_case("ProjectDefined")).map_or(self, Self::named)
    }

    fn named(name: &str) -> Self {
        match &*name.to_ascii_uppercase() {
            "PCM" => Self::Pcm,
            "ADPCM" => Self::Adpcm,
            _ => Self::Perceptual,
        }
    }

    /// `None` for a wave that does not give its length.
    pub(crate) fn cooked_bytes(self, samples: f64) -> Option<u64> {
        let sample_bytes = match self {
            Self::Pcm => 2.0,
            Self::Adpcm => 0.5,
            Self::Perceptual => 0.35,
        };
        (1.0..MAX_SAMPLES).contains(&samples).then_some((FIXED_BYTES + samples * sample_bytes) as u64)
    }
}
