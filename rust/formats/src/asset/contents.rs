//! The few properties that decide the cooked size of landscapes, pose assets and sounds.

use super::properties::Properties;
use crate::package::{Export, ObjectIndex, Package};
use crate::reader::Reader;
use crate::{Result, Source};

/// What a `UPoseAsset` keeps for the game. The source poses beside it are the editor's alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PoseCounts {
    /// The bones that any pose may move.
    pub tracks: u64,
    /// Over all poses. An additive pose has one only for each bone that it moves.
    pub transforms: u64,
    /// Over all poses.
    pub curve_values: u64,
}

/// A `USoundWave`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SoundWave {
    /// Over all channels. 0 if the package does not say.
    pub samples: f64,
    /// Its `SoundAssetCompressionType`, such as `PCM`. `None` where it has the default.
    pub codec: Option<String>,
}

impl<S: Source> Package<S> {
    /// The height and weight maps that a `LandscapeComponent` is drawn with, and not those of its edit layers.
    pub fn landscape_textures(&self, component: &Export) -> Result<Vec<Export>> {
        self.with_properties(component, |properties| {
            let mut objects = Vec::from_iter(properties.object("HeightmapTexture")?);
            if let Some(list) = &mut properties.raw("WeightmapTextures") {
                objects.extend(list.list(4, ObjectIndex::read)?);
            }
            let mut textures = Vec::new();
            for object in objects {
                if let ObjectIndex::Export(index) = object {
                    textures.push(self.export(index)?);
                }
            }
            Ok(textures)
        })
    }

    /// Whether a texture is in one of the landscape's groups.
    pub fn is_terrain_texture(&self, texture: &Export) -> Result<bool> {
        self.with_properties(texture, |properties| {
            Ok(properties.text("LODGroup")?.is_some_and(|group| group.starts_with("TEXTUREGROUP_Terrain_")))
        })
    }

    /// The heights in a `LandscapeHeightfieldCollisionComponent`, with those of its simple collision.
    pub fn landscape_collision_heights(&self, component: &Export) -> Result<u64> {
        self.with_properties(component, |properties| {
            let mut heights = 0;
            for name in ["CollisionSizeQuads", "SimpleCollisionSizeQuads"] {
                let quads = properties.int(name)?.and_then(|quads| u16::try_from(quads).ok());
                heights += quads.map_or(0, |quads| (u64::from(quads) + 1).pow(2));
            }
            Ok(heights)
        })
    }

    /// `export` is of class `PoseAsset`.
    pub fn pose_counts(&self, export: &Export) -> Result<PoseCounts> {
        self.with_properties(export, |properties| {
            let Some(container) = properties.fields("PoseContainer")? else { return Ok(PoseCounts::default()) };
            let mut counts = PoseCounts { tracks: length(&container, "Tracks")?, ..PoseCounts::default() };
            for pose in container.structs("Poses")? {
                counts.transforms += length(&pose, "LocalSpacePose")?;
                counts.curve_values += length(&pose, "CurveData")?;
            }
            Ok(counts)
        })
    }

    /// `export` is of class `SoundWave`.
    pub fn sound_wave(&self, export: &Export) -> Result<SoundWave> {
        self.with_properties(export, |properties| {
            let number = |name| Ok::<_, crate::Error>(properties.int(name)?.unwrap_or(0) as f64);
            let seconds = properties.float("Duration")?.unwrap_or(0.0);
            Ok(SoundWave {
                samples: seconds * number("SampleRate")? * number("NumChannels")?,
                codec: properties.text("SoundAssetCompressionType")?.map(Into::into),
            })
        })
    }

    fn with_properties<T>(&self, export: &Export, read: impl FnOnce(&Properties<S>) -> Result<T>) -> Result<T> {
        let data = self.export_data(export)?;
        read(&self.properties(&mut Reader::new(&data, "object"))?)
    }
}

/// Of an array whose items take at least four bytes each.
fn length<S: Source>(properties: &Properties<S>, name: &str) -> Result<u64> {
    properties.raw(name).map_or(Ok(0), |mut list| Ok(list.count(4)? as u64))
}
