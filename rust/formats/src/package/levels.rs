//! The sublevels of a map. Its references alone do not tell them from the maps that it merely opens.

use super::references::package_of_object_path;
use super::{Name, Package, version};
use crate::reader::Reader;
use crate::{Error, Result, Source};

/// The other maps that a map streams in.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Levels {
    /// The packages of its streaming levels.
    pub streamed: Vec<String>,
    /// Such a map also streams every map in its folder, and names none of them.
    pub has_world_composition: bool,
}

impl<S: Source> Package<S> {
    /// Reads a map's streaming levels, which takes their export data as well as the header.
    pub fn levels(&self) -> Result<Levels> {
        let mut levels = Levels::default();
        let (mut listed_paths, mut bytes_read) = (None, 0);
        for export in self.exports() {
            let export = export?;
            let class = self.class_of(&export)?;
            levels.has_world_composition |= class == "WorldComposition";
            // A studio's own subclass usually keeps these words in its name.
            if class.contains("LevelStreaming") && !class.ends_with("Volume") {
                let data = self.export_data(&export)?;
                bytes_read += data.len() as u64;
                if bytes_read > self.file_bytes() {
                    return Err(Error::damaged("its streaming levels overlap"));
                }
                levels.streamed.extend(self.streamed_package(&data, &mut listed_paths)?);
            }
        }
        Ok(levels)
    }

    pub(crate) fn streamed_package(&self, data: &[u8], listed_paths: &mut Option<Vec<Name>>) -> Result<Option<String>> {
        let properties = self.properties(&mut Reader::new(data, "streaming level"))?;
        let Some(mut value) = properties.raw("WorldAsset") else { return Ok(None) };
        let path = if self.summary.soft_object_paths.count > 0 {
            let listed = match listed_paths {
                Some(listed) => listed,
                None => listed_paths.insert(self.soft_object_packages()?),
            };
            let name = listed.get(value.u32()? as usize).ok_or_else(|| value.damaged("an unlisted path"))?;
            self.name(*name)?
        } else if self.versions().has(version::SOFT_REFERENCES_ARE_NAMES) {
            self.name(Name::read(&mut value)?)?
        } else {
            value.string()?
        };
        Ok(Some(package_of_object_path(&path).to_owned()))
    }

    /// The package of each entry in the list that soft object properties index.
    fn soft_object_packages(&self) -> Result<Vec<Name>> {
        let table = self.summary.soft_object_paths;
        let reader = &mut Reader::at(&self.front, table.offset, "soft object paths")?;
        let count = reader.fitting(table.count, 20)?;
        let entry = |_| {
            let (package, _asset) = (Name::read(reader)?, Name::read(reader)?);
            reader.raw_string().map(|_subobject| package)
        };
        (0..count).map(entry).collect()
    }
}
