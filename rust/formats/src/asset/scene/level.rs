//! What a map's own package, or one of its external actors, places.

use super::component::{Component, may_draw_mesh};
use crate::package::{Export, Name, ObjectIndex, ObjectPath, Package};
use crate::reader::Reader;
use crate::{Error, Result, Source};

/// These repeat other actors for the distance, and can outlive them.
const STAND_IN_CLASS: &str = "WorldPartitionHLOD";

/// What one package adds to its level.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct LevelContents {
    /// Every component that may draw a mesh.
    pub components: Vec<PlacedComponent>,
    /// The package of each streaming level and level instance, as often as it is placed.
    pub levels: Vec<String>,
    /// Whether it also streams the maps in its folder, without naming them.
    pub has_world_composition: bool,
    /// Why the first object that could not be read is left out. The others are all here.
    pub fault: Option<Error>,
}

/// A component of an actor in a level.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PlacedComponent {
    /// By which its template is found.
    pub name: String,
    /// Its own class.
    pub class: ObjectPath,
    /// The class that holds its template.
    pub actor_class: ObjectPath,
    /// Where it differs from its template.
    pub settings: Component,
}

struct LevelReader<'a, S> {
    package: &'a Package<S>,
    own_name: &'a str,
    names_levels: bool,
    listed_paths: Option<Vec<Name>>,
    bytes_read: u64,
    contents: LevelContents,
}

impl<S: Source> Package<S> {
    /// Reads the actors of a map or of an external actor's package, one object at a time. `own_name` is its name.
    pub fn level_contents(&self, own_name: &str) -> Result<LevelContents> {
        let mut reader = LevelReader {
            package: self,
            own_name,
            names_levels: self.has_name("WorldAsset"),
            listed_paths: None,
            bytes_read: 0,
            contents: LevelContents::default(),
        };
        for export in self.exports() {
            if let Err(error) = reader.add(&export?) {
                reader.contents.fault.get_or_insert(error);
            }
            if reader.bytes_read > self.file_bytes() {
                return Err(Error::damaged("its objects overlap"));
            }
        }
        Ok(reader.contents)
    }
}

impl<S: Source> LevelReader<'_, S> {
    fn add(&mut self, export: &Export) -> Result<()> {
        let package = self.package;
        let class = package.class_of(export)?;
        self.contents.has_world_composition |= class == "WorldComposition";
        if self.is_level(export.outer)? || class.contains("LevelStreaming") {
            return self.add_inner_level(export);
        }
        let ObjectIndex::Export(outer) = export.outer else { return Ok(()) };
        let actor = package.export(outer)?;
        if self.is_level(actor.outer)? { self.add_component(export, &actor) } else { Ok(()) }
    }

    /// An external actor imports its level.
    fn is_level(&self, object: ObjectIndex) -> Result<bool> {
        match object {
            ObjectIndex::None => Ok(false),
            ObjectIndex::Import(_) => Ok(self.package.object_name(object)?.as_deref() == Some("PersistentLevel")),
            ObjectIndex::Export(index) => Ok(self.package.class_of(&self.package.export(index)?)? == "Level"),
        }
    }

    fn add_component(&mut self, export: &Export, actor: &Export) -> Result<()> {
        let package = self.package;
        let Some(class) = package.object_path(export.class, self.own_name)?.filter(may_draw_mesh) else {
            return Ok(());
        };
        let actor_class = package.object_path(actor.class, self.own_name)?;
        let Some(actor_class) = actor_class.filter(|class| class.name != STAND_IN_CLASS) else { return Ok(()) };
        self.bytes_read = self.bytes_read.saturating_add(export.bytes());
        let settings = package.component(export, &class, self.own_name)?;
        let name = package.name(export.name)?.into_owned();
        self.contents.components.push(PlacedComponent { name, class, actor_class, settings });
        Ok(())
    }

    /// `export` is an actor or a streaming level.
    fn add_inner_level(&mut self, export: &Export) -> Result<()> {
        if !self.names_levels {
            return Ok(());
        }
        let package = self.package;
        self.bytes_read = self.bytes_read.saturating_add(export.bytes());
        let data = package.export_data(export)?;
        let properties = package.properties(&mut Reader::new(&data, "actor"))?;
        // A packed level actor holds copies of its level's meshes as its own instances.
        let is_packed = package.class_of(export)?.contains("Packed")
            || ["PackedVersion", "PackedHash"].iter().any(|name| properties.raw(name).is_some());
        if properties.raw("WorldAsset").is_some() && !is_packed {
            let level = package.streamed_package(&data, &mut self.listed_paths)?;
            self.contents.levels.extend(level.filter(|level| level.starts_with('/')));
        }
        Ok(())
    }
}
