//! The cooked size of a sound, from its length. Its file is no guide, since only some engines compress the source.

use cookweight_formats::package::Tags;

pub(super) const CLASS: &str = "SoundWave";
/// The package's header and the codec's.
const FIXED_BYTES: f64 = 2000.0;
/// Fitted to real cooks that use Vorbis and Bink Audio.
const COMPRESSED_SAMPLE_BYTES: f64 = 0.2;
/// A month of eight channels.
const MAX_SAMPLES: f64 = 1e12;

/// `None` if the tags are not those of a sound.
pub(super) fn cooked_bytes(tags: &Tags) -> Option<u64> {
    let number = |name| tags.parse::<f64>(name);
    let samples = number("Duration")? * number("SampleRate")? * number("NumChannels")?;
    let sample_bytes = match tags.get("SoundAssetCompressionType") {
        Some("PCM") => 2.0,
        Some("ADPCM") => 0.5,
        _ => COMPRESSED_SAMPLE_BYTES,
    };
    (1.0..MAX_SAMPLES).contains(&samples).then_some((FIXED_BYTES + samples * sample_bytes) as u64)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stereo(seconds: &str, codec: &str) -> Option<u64> {
        let tags = [
            ("Duration", seconds),
            ("SampleRate", "48000"),
            ("NumChannels", "2"),
            ("SoundAssetCompressionType", codec),
        ];
        cooked_bytes(&tags.into_iter().map(|(name, value)| (name.to_owned(), value.to_owned())).collect())
    }

    #[test]
    fn a_sound_costs_by_its_samples_and_codec() {
        assert_eq!(stereo("10.000000", "PCM"), Some(1_922_000));
        assert_eq!(stereo("10.000000", "ProjectDefined"), Some(194_000));
        for seconds in ["0", "-1", "NaN", "inf", "long"] {
            assert_eq!(stereo(seconds, "PCM"), None);
        }
    }
}
