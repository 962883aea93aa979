//! Sorts a listing's rows into containers, and holds each against the count that closes it.

use std::borrow::Cow;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Gap, Listing, cells};
use crate::cooked::index::MAX_STATED_BYTES;
use crate::cooked::{ChunkId, Entry, Index, Role, package_id};
use crate::{Error, Result};

/// One line of any kind of listing.
#[derive(Default)]
pub(super) struct Row<'a> {
    pub(super) container: &'a str,
    /// Empty or in angle brackets for a chunk that has none.
    pub(super) path: Cow<'a, str>,
    pub(super) package: &'a str,
    pub(super) class: &'a str,
    pub(super) chunk_id: &'a str,
    pub(super) chunk_type: &'a str,
    pub(super) offset: &'a str,
    pub(super) hash: &'a str,
    pub(super) stored_bytes: u64,
    pub(super) uncompressed_bytes: Option<u64>,
    pub(super) is_deleted: bool,
}

/// How many files there are, and their stored bytes.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Count {
    pub(super) files: u64,
    pub(super) bytes: u64,
}

impl std::fmt::Display for Count {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let noun = if self.files == 1 { "file" } else { "files" };
        write!(formatter, "{} {noun} ({} bytes)", self.files, self.bytes)
    }
}

/// The rows of one container, as one run of the tool gave them.
#[derive(Default)]
struct Section {
    name: String,
    index: Index,
    /// A hash of each row that has an offset.
    rows: FxHashSet<u64>,
    has_row_at_start: bool,
    last_offset: u64,
    /// What its closing line says, and that line's number from 0.
    stated: Option<(Count, usize)>,
}

impl Section {
    fn listed(&self) -> Count {
        let bytes = self.index.entries.iter().map(|entry| entry.stored_bytes).sum();
        Count { files: self.index.entries.len() as u64, bytes }
    }

    /// The same for the same rows in any order.
    fn fingerprint(&self) -> (u64, Count) {
        (self.rows.iter().fold(0, |sum, &row| sum.wrapping_add(row)), self.listed())
    }

    fn gap(&self, container: usize) -> Option<Gap> {
        let ((stated, number), listed) = (self.stated?, self.listed());
        (stated != listed).then(|| Gap {
            cause: format!("line {} counts {stated}, and the lines before it list {listed}", number + 1),
            container: Some(container),
            bytes: stated.bytes.saturating_sub(listed.bytes),
        })
    }
}

#[derive(Default)]
pub(super) struct Builder {
    pub(super) listing: Listing,
    sections: Vec<Section>,
    /// The sections that still take rows, by name.
    open: FxHashMap<String, usize>,
}

impl Builder {
    pub(super) fn add(&mut self, row: Row) -> Result<()> {
        let path = if row.path.contains('\\') { row.path.replace('\\', "/").into() } else { row.path.clone() };
        let offset = cells::bytes(row.offset).ok();
        let mut number = self.section(row.container);
        // Where nothing parts the listings that were joined, each pak still starts at offset 0.
        let section = &self.sections[number];
        let starts_again = offset == Some(0) && section.has_row_at_start && section.last_offset > 0;
        if starts_again && row.container.is_empty() && row.chunk_id.is_empty() && row.stored_bytes > 0 {
            self.end();
            number = self.section("");
        }

        let section = &mut self.sections[number];
        if let Some(offset) = offset {
            section.has_row_at_start |= offset == 0;
            section.last_offset = offset;
            let texts = [&*path, row.hash, row.chunk_id].map(cityhasher::hash::<u64>);
            // A build log often has each line twice.
            if !section.rows.insert(FxBuildHasher.hash_one((texts, offset, row.stored_bytes))) {
                return Ok(());
            }
        }
        let is_named = !path.is_empty() && !path.starts_with('<');
        let role = if is_named { Role::of_path(&path) } else { role_of_type(row.chunk_type, &path) };
        let mut entry = Entry::plain(role, row.stored_bytes);
        (entry.uncompressed_bytes, entry.is_deleted) = (row.uncompressed_bytes, row.is_deleted);
        entry.hash = hex_start(row.hash);
        let package = Some(row.package).filter(|name| name.starts_with('/') && role.is_package_part());
        self.listing.packages.extend(package.map(str::to_owned));
        if !is_named {
            entry.id = hex_start(row.chunk_id).map(ChunkId);
            if let Some(package) = package {
                entry.id.get_or_insert(ChunkId([0; 12])).0[..8].copy_from_slice(&package_id(package).to_le_bytes());
            }
        } else if let Some(class) = class_in(row.class).filter(|_| role == Role::Header) {
            self.listing.classes.push((path.to_string(), class.to_owned()));
        }
        section.index.push(&[if is_named { &path } else { "" }], entry)
    }

    /// Ends a container's rows with the count on line `number`.
    pub(super) fn close(&mut self, container: &str, stated: Count, number: usize) {
        let section = self.section(container);
        self.sections[section].stated = Some((stated, number));
        self.end();
    }

    /// Whatever follows is another container's, even if it has the same name.
    pub(super) fn end(&mut self) {
        self.open = FxHashMap::default();
    }

    pub(super) fn add_gap(&mut self, cause: String) {
        self.listing.gaps.push(Gap { cause, container: None, bytes: 0 });
    }

    /// Of every row so far.
    pub(super) fn listed(&self) -> Count {
        let mut total = Count::default();
        for count in self.sections.iter().map(Section::listed) {
            total = Count { files: total.files + count.files, bytes: total.bytes.saturating_add(count.bytes) };
        }
        total
    }

    /// Leaves out what only repeats an earlier section, as a build log often repeats a tool's output.
    pub(super) fn finish(self) -> Result<Listing> {
        let Self { mut listing, sections, .. } = self;
        let has_several = sections.len() > 1;
        let (mut earlier_rows, mut total_bytes) = (FxHashSet::default(), 0_u64);
        let mut names_by_content = FxHashMap::<_, FxHashSet<String>>::default();
        let mut names = FxHashSet::default();
        for section in sections {
            let twins = names_by_content.entry((section.fingerprint(), section.stated.map(|it| it.0))).or_default();
            let is_anonymous = section.name.is_empty();
            let has_twin = twins.contains(&section.name) || twins.contains("") || (is_anonymous && !twins.is_empty());
            let is_excerpt = is_anonymous && section.stated.is_none() && section.rows.is_subset(&earlier_rows);
            if !section.rows.is_empty() && (has_twin || is_excerpt) {
                continue;
            }
            twins.insert(section.name.clone());
            if has_several {
                earlier_rows.extend(section.rows.iter().copied());
            }
            if !is_anonymous && !names.insert(section.name.clone()) {
                listing.doubts.push(format!("it lists {} twice, differently, and both are counted", section.name));
            }
            let gap = section.gap(listing.containers.len());
            total_bytes += section.listed().bytes + gap.as_ref().map_or(0, |gap| gap.bytes);
            Error::check_limit("the size of its entries together in bytes", total_bytes, MAX_STATED_BYTES)?;
            listing.gaps.extend(gap);
            listing.containers.push((section.name, section.index));
        }
        Ok(listing)
    }

    fn section(&mut self, container: &str) -> usize {
        let name = container.rsplit(['/', '\\']).next().unwrap_or_default();
        if let Some(&number) = self.open.get(name) {
            return number;
        }
        self.open.insert(name.to_owned(), self.sections.len());
        self.sections.push(Section { name: name.to_owned(), ..Section::default() });
        self.sections.len() - 1
    }
}

/// UnrealPakViewer drops the first slash of a package's name, which is all the path that it has for IoStore.
pub(super) fn viewer_path<'a>(path: &'a str, container: &str) -> Cow<'a, str> {
    let container = container.to_ascii_lowercase();
    let is_a_name = (container.ends_with(".utoc") || container.ends_with(".ucas")) && !path.contains("/Content/");
    if is_a_name && !path.starts_with(['/', '.']) { format!("/{path}").into() } else { path.into() }
}

/// Where UnrealPakViewer does not know a class, it gives the file's extension.
fn class_in(cell: &str) -> Option<&str> {
    let class = cell.rsplit('.').next()?;
    let is_stand_in = ["", "uasset", "umap", "none", "unknown"].iter().any(|word| class.eq_ignore_ascii_case(word));
    (!is_stand_in).then_some(class)
}

fn role_of_type(chunk_type: &str, placeholder: &str) -> Role {
    let name = if chunk_type.is_empty() { placeholder.trim_matches(['<', '>']) } else { chunk_type };
    match name.to_ascii_lowercase().as_str() {
        "exportbundledata" => Role::Header,
        "bulkdata" => Role::Bulk,
        "optionalbulkdata" => Role::OptionalBulk,
        "memorymappedbulkdata" => Role::MappedBulk,
        "scriptobjects" => Role::ScriptObjects,
        "containerheader" => Role::ContainerHeader,
        "shadercodelibrary" => Role::ShaderLibrary,
        "shadercode" => Role::ShaderCode,
        _ => Role::File,
    }
}

/// `None` for what a spreadsheet has turned into a number.
fn hex_start<const N: usize>(text: &str) -> Option<[u8; N]> {
    let mut bytes = [0; N];
    hex::decode_to_slice(text.trim_start_matches("0x").get(..2 * N)?, &mut bytes).ok()?;
    Some(bytes)
}
