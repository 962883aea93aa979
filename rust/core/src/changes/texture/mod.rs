//! Making a texture smaller: by a cap on its size, or by resizing its source.

mod built;
mod formats;
mod measure;
mod pictures;

pub(super) use built::check_built_size;
pub(crate) use measure::{Pixels, measure};
pub(super) use pictures::pictures;

use super::properties::{PropertyEdit, refuse_surprises};
use super::{AssetKind, Change, Edit, Kind, Pictures, Proposal, Undo, Way, Workbench, Write, editor_fault, stale};
use crate::Result;
use crate::editor::{Answer, Editor};
use crate::levers::table::TEXTURES;
use crate::levers::{Claim, Evidence, Item, Offer, Standing, Title};
use crate::maps::Basis;
use crate::pixels::Image;
use crate::textures::{
    Assessor, SourceTexture, TextureEdit, TextureReport, TextureRow, TextureValues, WinStanding, property_names,
};

/// The editor's copy of the pixels, ours, and room to measure or resize.
const COPIES_OF_PIXELS: u64 = 3;
/// What replacing the source changes besides its pixels.
const SOURCE_SIZE: [&str; 3] = ["SizeX", "SizeY", "NumMips"];

impl TextureRow {
    /// Its entry in a plan: its reduction, and a cheaper format if that gives up nothing. `None` for an image file,
    /// and where there is nothing to do.
    pub fn change(&self) -> Option<Change> {
        let format = self.format_change().filter(|format| format.standing == WinStanding::Planned);
        let Some(format) = format else { return self.change_of_size() };
        let mut change = formats::change(self, &format, self.edit().map(|(_, edit, _)| properties_of(&edit)));
        if let Some(size) = self.change_of_size() {
            change.bytes_saved = change.bytes_saved.saturating_add(size.bytes_saved);
            change.reason = format!("{}; {}", size.reason, change.reason);
        }
        Some(change)
    }

    fn change_of_size(&self) -> Option<Change> {
        let (fingerprint, edit, filtering) = self.edit()?;
        let bytes_saved = i64::try_from(self.saved_bytes()).unwrap_or(i64::MAX);
        let sizes = format!("{}x{} to {}x{}", self.width, self.height, self.new_width, self.new_height);
        let reason = format!("{sizes}, {}", self.reason);
        Some(Change { filtering, ..Change::new(&self.name, fingerprint, Edit::Texture(edit), bytes_saved, reason) })
    }
}

impl TextureReport {
    /// One for each package that is reduced, or gets a cheaper format that gives up nothing.
    pub fn changes(&self) -> Vec<Change> {
        self.textures.iter().filter_map(TextureRow::change).collect()
    }
}

impl Kind for TextureEdit {
    fn propose(evidence: &Evidence) -> Result<Vec<Proposal>> {
        let offer = Offer::new(&TEXTURES, Title::Counted("Reduce", ["texture", "textures"]), Standing::Free);
        let rows = evidence.textures.into_iter().flat_map(|report| &report.textures);
        // A format is measured at the reduced size, and so claims its share of what the reduction leaves.
        let mut proposals = vec![Proposal::of_changes(offer, rows.filter_map(TextureRow::change_of_size), evidence)];
        proposals.extend(formats::proposals(evidence));
        Ok(proposals)
    }

    fn claim(&self, change: &Change, evidence: &Evidence) -> Option<Claim> {
        let (row, id) = (evidence.texture(&change.package)?, evidence.own_package(&change.package)?);
        let item = Item::Package(id);
        let claim = match evidence.basis() {
            // Only a resized source makes the file smaller, and by how much is not known.
            Basis::Source => Claim::new(item, 0.0),
            // A smaller mip holds more detail for its size, and so compresses less well.
            Basis::Shipped => Claim::between(item, row.shipped_bytes, row.new_shipped_bytes),
            _ => evidence.claim_cooked(&row.name, change.bytes_saved, evidence.estimate(&row.name).max(row.bytes))?,
        };
        Some(
            claim.detailed(format!(
                "Reduce it from {}x{} to {}x{}.",
                row.width, row.height, row.new_width, row.new_height
            )),
        )
    }

    fn format(&self) -> u32 {
        1
    }

    fn describe(&self) -> (String, String) {
        let Self { before, after } = self;
        let words = |values: &TextureValues| {
            let source = format!("{}x{}", values.source_width, values.source_height);
            let mut words = if self.resizes_source() { format!("source {source}") } else { source };
            if before.max_texture_size != after.max_texture_size && values.max_texture_size > 0 {
                words += &format!(" capped at {}", values.max_texture_size);
            }
            if before.lod_bias != after.lod_bias {
                words += &format!(", LOD bias {}", values.lod_bias);
            }
            if before.downscale != after.downscale && values.downscale > 1.0 {
                words += &format!(", downscale {}", values.downscale);
            }
            words
        };
        (words(before), words(after))
    }

    fn way(&self) -> Way<'_> {
        Way::Editor(self)
    }
}

impl AssetKind for TextureEdit {
    fn is_made(&self, package: &str, bench: &Workbench) -> Result<bool> {
        Ok(read_texture(package, bench)?.values() == self.after)
    }

    fn working_bytes(&self) -> u64 {
        let pixels = u64::from(self.before.source_width) * u64::from(self.before.source_height);
        if self.resizes_source() { pixels.saturating_mul(4 * COPIES_OF_PIXELS) } else { 0 }
    }

    fn apply(&self, change: &Change, bench: &Workbench) -> Result<Write> {
        let package = &change.package;
        let texture = read_texture(package, bench)?;
        if texture.values() != self.before {
            return Err(stale(package));
        }
        if !self.resizes_source() {
            return properties_of(self).write(package);
        }
        let (pixels, size) = (read_pixels(package, &texture, bench)?, self.after.source_size());
        let assessor = Assessor::new(bench.project().ok(), bench.settings, bench.job);
        let source = assessor.resize_source_by(change.filtering, &texture, &pixels, size, bench.job)?;
        let wanted = properties_of(self).wanted(package)?;
        let stops_streaming = change.filtering.is_some_and(|filtering| filtering.stops_streaming);
        Ok(Box::new(move |editor, package| replace_source(editor, package, wanted, source, stops_streaming)))
    }

    fn confirm(&self, package: &str, bench: &Workbench) -> Result<()> {
        check_built_size(package, bench)
    }

    fn prerequisites(&self) -> &[String] {
        &[]
    }

    fn undo(&self) -> Undo {
        if self.resizes_source() { Undo::Backup } else { Undo::Properties(properties_of(self).reversed()) }
    }

    fn has_pictures(&self) -> bool {
        true
    }

    fn pictures(&self, change: &Change, bench: &Workbench) -> Result<Pictures> {
        if read_texture(&change.package, bench)?.values() != self.before {
            return Err(stale(&change.package));
        }
        pictures(change, &properties_of(self), self.resizes_source().then(|| self.after.source_size()), bench)
    }
}

fn properties_of(TextureEdit { before, after }: &TextureEdit) -> PropertyEdit {
    let downscale = |values: &TextureValues| format!("(Default={})", values.downscale);
    PropertyEdit::default()
        .setting("MaxTextureSize", before.max_texture_size, after.max_texture_size)
        .setting("LODBias", before.lod_bias, after.lod_bias)
        .setting("Downscale", downscale(before), downscale(after))
}

fn replace_source(
    editor: &dyn Editor,
    package: &str,
    wanted: Vec<(&'static str, String)>,
    source: Image<'static>,
    stops_streaming: bool,
) -> Answer<()> {
    let read = || editor.read_texture(package, property_names().collect());
    let before = read()?;
    editor.write_texture(package, wanted.clone(), Some(source))?;
    let mut after = read()?;
    after.retain(|(name, _)| !SOURCE_SIZE.contains(&name.as_str()));
    after.retain(|(name, _)| !(stops_streaming && name == "NeverStream"));
    refuse_surprises(&before, &after, &wanted)
}

fn read_texture(package: &str, bench: &Workbench) -> Result<SourceTexture> {
    let file = bench.saved_file_of(package)?;
    let values = bench.editor()?.read_texture(package, property_names().collect());
    SourceTexture::new(package, &file, values.map_err(editor_fault(package))?)
}

fn read_pixels(package: &str, texture: &SourceTexture, bench: &Workbench) -> Result<Image<'static>> {
    texture.image(bench.editor()?.read_pixels(package).map_err(editor_fault(package))?)
}
