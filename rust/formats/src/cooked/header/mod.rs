//! The headers of cooked packages. They seldom carry a version, so their layout is worked out from their offsets.

mod legacy;
mod zen;

use std::collections::BTreeSet;

pub use zen::ScriptObjects;

use super::Streaming;
use super::names::Names;
use crate::{Error, Result};

/// A map with a million objects has a header of about 150 MB.
const MAX_HEADER_BYTES: u64 = 1 << 30;

/// How a cooked package is stored.
#[derive(Clone, Copy)]
pub enum Form<'a> {
    /// Loose or in a pak, with its objects in a `.uexp`.
    Legacy,
    /// In a UE5 IoStore container. Its classes are named in the global container.
    Zen(&'a ScriptObjects),
}

/// What a cooked package's header says of its class and its references.
#[derive(Default)]
#[non_exhaustive]
pub struct Header<'a> {
    /// Of the object that the package is for.
    pub class: Option<String>,
    /// Its hard references. A zen package leaves them to the container header.
    pub imports: Vec<String>,
    /// The other packages in its name table, which is where soft references end up.
    pub mentions: Vec<Mention>,
    /// Of a map, with each of its objects counted. `None` for any other package, and where the classes have no names.
    pub streaming: Option<Streaming>,
    /// The length of the `.uexp` that goes with it. A zen package has none.
    pub exports_file_bytes: Option<u64>,
    names: Names<'a>,
}

/// A name table holds `/Game/Level` for `/Game/Level_2` too: see [`Header::packages_named_in`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Mention {
    /// The package's name, without any number at its end.
    pub stem: String,
    /// Whether the package's own name or an import accounts for it being there.
    pub is_explained: bool,
    index: u32,
}

impl<'a> Header<'a> {
    /// The length of the header that starts with `start`.
    pub fn length(start: &[u8], form: Form) -> Result<u64> {
        let length = match form {
            Form::Legacy => legacy::length(start)?,
            Form::Zen(_) => zen::length(start)?,
        };
        Error::check_limit("the header's size in bytes", length, MAX_HEADER_BYTES)?;
        Ok(length)
    }

    /// `asset_name` is the last part of the package's name.
    pub fn read(bytes: &'a [u8], form: Form, asset_name: &str) -> Result<Self> {
        let bytes = bytes.get(..Self::length(bytes, form)? as usize).ok_or(Error::CutOff("package header"))?;
        match form {
            Form::Legacy => legacy::read(bytes, asset_name),
            Form::Zen(scripts) => zen::read(bytes, scripts, asset_name),
        }
    }

    /// Searches a package's data for object paths that start with a mention, and gives their packages' full names.
    pub fn packages_named_in(&self, data: &[u8]) -> Vec<String> {
        let mut is_mention = vec![false; self.names.len()];
        for mention in &self.mentions {
            is_mention[mention.index as usize] = true;
        }
        let package_at = |window: &[u8]| {
            let word = |at: usize| u32::from_le_bytes(window.as_chunks().0[at]);
            if !*is_mention.get(word(0) as usize)? || word(2) == word(0) {
                return None;
            }
            let (asset, package) = (self.names.get(word(2), word(3)).ok()?, self.names.get(word(0), word(1)).ok()?);
            is_main_object(&asset, package.rsplit('/').next()?).then(|| package.into_owned())
        };
        data.windows(16).filter_map(package_at).collect::<BTreeSet<_>>().into_iter().collect()
    }

    fn with_mentions(mut self, names: Names<'a>, is_explained: impl Fn(u32, &str) -> bool) -> Self {
        for (index, path) in names.paths().filter(|(_, path)| !path.starts_with("/Script/")) {
            // UE4 keeps the whole object path as one name.
            let stem = path.split(['.', ':']).next().unwrap_or_default().to_owned();
            self.mentions.push(Mention { is_explained: is_explained(index, &path), stem, index });
        }
        Self { names, ..self }
    }
}

/// A cooked Blueprint keeps only its class, `Name_C`.
fn is_main_object(object: &str, asset_name: &str) -> bool {
    [Some(object), object.strip_suffix("_C")].into_iter().flatten().any(|name| name.eq_ignore_ascii_case(asset_name))
}
