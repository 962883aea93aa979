//! What UnrealPak prints for `-List`, and writes for `-csv`, for paks and IoStore containers.

mod cells;
mod log;
mod table;

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{ChunkId, Entry, Index, Role, package_id};
use crate::{Error, Result};

const SAVE_AGAIN: &str = "Save the listing again as UnrealPak wrote it, with whole lines and sizes in bytes.";

/// What a listing tells of the containers that it was made from.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Listing {
    /// Each container with its name, which is empty where the listing does not say. An entry's `disk_bytes` is its
    /// stored size, since no listing gives what surrounds it.
    pub containers: Vec<(String, Index)>,
    /// The package names that it gives.
    pub packages: Vec<String>,
}

impl Listing {
    /// Reads either kind of listing, whichever `text` is. Fails if it lists no container.
    pub fn parse(text: &str) -> Result<Self> {
        if text.trim().is_empty() {
            return Err(Error::Empty);
        }
        let mut builder = Builder::default();
        if !table::read(text, &mut builder)? {
            log::read(text, &mut builder)?;
        }
        if builder.listing.containers.is_empty() {
            return Err(Error::Declined {
                cause: "it is no container or registry, and has no -List lines and no rows under Filename and Size"
                    .into(),
                next_step: "Give a .pak, a .utoc, a registry, or all that UnrealPak wrote for -List or -csv.",
            });
        }
        Ok(builder.listing)
    }

    /// Whether an error says that the text is a listing, though not a sound one.
    pub fn is_broken(error: &Error) -> bool {
        matches!(error, Error::Declined { next_step: SAVE_AGAIN, .. })
    }
}

/// One line of either kind of listing.
#[derive(Default)]
struct Row<'a> {
    container: &'a str,
    /// Empty or in angle brackets for a chunk that has none.
    path: Cow<'a, str>,
    package: &'a str,
    chunk_id: &'a str,
    chunk_type: &'a str,
    offset: &'a str,
    hash: &'a str,
    stored_bytes: u64,
    uncompressed_bytes: Option<u64>,
    is_deleted: bool,
}

#[derive(Default)]
struct Builder {
    listing: Listing,
    numbers: FxHashMap<String, usize>,
    seen: FxHashSet<(usize, u64, u64, u64)>,
}

impl Builder {
    fn add(&mut self, row: Row) -> Result<()> {
        let container = self.container(row.container.rsplit(['/', '\\']).next().unwrap_or_default());
        let path = if row.path.contains('\\') { row.path.replace('\\', "/").into() } else { row.path.clone() };
        // A build log often repeats a tool's output.
        if let Ok(offset) = cells::bytes(row.offset)
            && !self.seen.insert((container, cityhasher::hash(&*path), offset, row.stored_bytes))
        {
            return Ok(());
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
        }
        self.listing.containers[container].1.push(&[if is_named { &path } else { "" }], entry)
    }

    fn container(&mut self, name: &str) -> usize {
        let containers = &mut self.listing.containers;
        self.numbers.get(name).copied().unwrap_or_else(|| {
            self.numbers.insert(name.to_owned(), containers.len());
            containers.push((name.to_owned(), Index::default()));
            containers.len() - 1
        })
    }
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

/// `number` counts from 0.
fn bad_line(number: usize, fault: &str) -> Error {
    Error::Declined { cause: format!("line {} {fault}", number + 1), next_step: SAVE_AGAIN }
}
