//! The container header, which lists what each package imports.

use crate::cooked::shaders::ShaderMapHash;
use crate::reader::Reader;
use crate::{Error, Result};

const MAGIC: [u8; 4] = 0x496F_436E_u32.to_le_bytes();
const NEWEST_VERSION: u32 = 5;
const WHAT: &str = "container header";

/// One package's record in a container header.
pub struct StoredPackage<'a> {
    /// The [`package_id`](crate::cooked::package_id) of its name.
    pub id: u64,
    imports: &'a [[u8; 8]],
    /// The shader maps that it uses. Empty in a UE4 container.
    pub shader_maps: &'a [ShaderMapHash],
}

impl StoredPackage<'_> {
    /// The ids of its hard references, which may be in another container or in none.
    pub fn imports(&self) -> impl Iterator<Item = u64> {
        self.imports.iter().copied().map(u64::from_le_bytes)
    }
}

/// Reads a chunk of the role [`crate::cooked::Role::ContainerHeader`].
pub fn read_package_store(bytes: &[u8]) -> Result<Vec<StoredPackage<'_>>> {
    let reader = &mut Reader::new(bytes, WHAT);
    // An entry's length, where its imports are, and whether shader maps follow them.
    let (stride, imports_at, has_shader_maps) = if bytes.starts_with(&MAGIC) {
        reader.skip(4)?;
        let version = reader.u32()?;
        if version > NEWEST_VERSION {
            let found = format!("container header version {version}, and the newest known is {NEWEST_VERSION}");
            return Err(Error::TooNew(found));
        }
        reader.skip(if version < 2 { 12 } else { 8 })?; // The container's id, and a count.
        if version < 3 { (24, 8, true) } else { (16, 0, true) }
    } else {
        reader.skip(12)?;
        reader.counted_bytes(1)?; // UE4's names and their hashes.
        reader.counted_bytes(1)?;
        (32, 24, false)
    };
    let (ids, _) = reader.counted_bytes(8)?.as_chunks();
    let buffer = reader.counted_bytes(1)?;
    let mut unclaimed = buffer.len();
    let mut view = |position: usize, item_bytes: usize| {
        let reader = &mut Reader::at(buffer, position, WHAT)?;
        let (length, distance) = ((reader.u32()? as usize).saturating_mul(item_bytes), reader.u32()? as usize);
        unclaimed = unclaimed.checked_sub(length).ok_or_else(|| reader.damaged("lists that overlap"))?;
        if length == 0 { Ok(&[][..]) } else { Reader::at(buffer, position + distance, WHAT)?.bytes(length) }
    };
    let package = |(number, id): (usize, &[u8; 8])| {
        let position = number * stride + imports_at;
        let imports = view(position, 8)?.as_chunks().0;
        let shader_maps = if has_shader_maps { view(position + 8, 20)?.as_chunks().0 } else { &[] };
        Ok(StoredPackage { id: u64::from_le_bytes(*id), imports, shader_maps })
    };
    ids.iter().enumerate().map(package).collect()
}
