//! Pictures of a change, for the editor to show before it is made.

use super::{Change, Way, Workbench};
use crate::pixels::{Format, ImageFile};
use crate::{Error, Result};

/// One picture of an asset.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Picture {
    /// Such as `Before` or `LOD 2`.
    pub label: String,
    /// Its figures, on one line or several.
    pub caption: String,
    /// In pixels.
    pub width: u32,
    /// In pixels.
    pub height: u32,
    /// Blue, green, red and alpha in sRGB, from the top row down.
    pub bgra: Vec<u8>,
}

impl Picture {
    pub(super) fn of_png(label: impl Into<String>, caption: String, png: &[u8]) -> Result<Self> {
        let file = ImageFile::decode(png).map_err(|error| Error::Argument(format!("it cannot be drawn: {error}")))?;
        let (width, height) = file.image.size();
        Ok(Self { label: label.into(), caption, width, height, bgra: file.image.converted(Format::BGRA8).into_bytes() })
    }
}

pub(crate) struct Pictures {
    /// What they show, as sentences.
    pub(crate) summary: String,
    pub(crate) pictures: Vec<Picture>,
    /// Whether they are before and after, of one spot.
    pub(crate) flip: bool,
}

impl Change {
    /// Drawn from the asset as the editor holds it, which must be as the plan found it.
    pub(crate) fn pictures(&self, bench: &Workbench) -> Result<Option<Pictures>> {
        let Way::Editor(kind) = self.kind().way() else { return Ok(None) };
        if !kind.has_pictures() {
            return Ok(None);
        }
        bench.saved_file_of(&self.package)?;
        // It stays loaded, since unloading on every click would empty the undo history of an older editor.
        kind.pictures(self, bench).map(Some)
    }
}
