//! The tree of folders and files that names a container's chunks.

use crate::cooked::Index;
use crate::reader::Reader;
use crate::{Error, Result};

const NONE: u32 = u32::MAX;

pub(super) fn read(bytes: &[u8], index: &mut Index) -> Result<()> {
    let reader = &mut Reader::new(bytes, "directory");
    let mut path = reader.string()?.into_owned();
    if !path.is_empty() && !path.ends_with('/') {
        path.push('/');
    }
    let (folders, files) = (reader.counted_bytes(16)?, reader.counted_bytes(12)?);
    let names = reader.list(4, Reader::string)?;
    let broken = || Error::damaged("its directory is not a tree");
    let name = |number: u32| names.get(number as usize).ok_or_else(broken);

    // Each folder and file is visited once in a tree, so any more steps mean a loop.
    let mut steps = 0..folders.len() / 16 + files.len() / 12;
    let mut pending = if folders.is_empty() { Vec::new() } else { vec![(0, path.len())] };
    while let Some((folder, parent_length)) = pending.pop() {
        steps.next().ok_or_else(broken)?;
        let [folder_name, child, sibling, mut file] = row(folders, folder)?;
        path.truncate(parent_length);
        if folder_name != NONE {
            let name = name(folder_name)?;
            index.spend(name.len())?;
            path.extend([name, "/"]);
        }
        pending.extend([(sibling, parent_length), (child, path.len())].into_iter().filter(|next| next.0 != NONE));
        while file != NONE {
            steps.next().ok_or_else(broken)?;
            let [file_name, next, chunk] = row(files, file)?;
            index.name(chunk as usize, &[&path, name(file_name)?])?;
            file = next;
        }
    }
    Ok(())
}

fn row<const N: usize>(table: &[u8], number: u32) -> Result<[u32; N]> {
    let (rows, _) = table.as_chunks::<4>().0.as_chunks::<N>();
    let row = rows.get(number as usize).ok_or_else(|| Error::damaged("its directory points outside itself"))?;
    Ok(row.map(u32::from_le_bytes))
}
