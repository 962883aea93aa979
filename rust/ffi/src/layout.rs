//! Quick answers for a host that is drawing: which rows to show, what the ticks come to, a treemap, and a menu.

use std::ffi::c_char;

use cookweight_core::apply::Fits;

use crate::result::cw_result;
use crate::status::{Fault, cw_status, guard};
use crate::text::{array, from_c};

/// Reducing textures.
pub const CW_FITS_TEXTURES: u32 = 1;
/// Reducing the textures that meshes use.
pub const CW_FITS_MESH_TEXTURES: u32 = 2;
/// Generating LODs.
pub const CW_FITS_LODS: u32 = 4;
/// Showing a map's cost.
pub const CW_FITS_MAP_COST: u32 = 8;

/// One rectangle of a treemap.
#[repr(C)]
pub struct cw_tile {
    /// From the left.
    pub x: f32,
    /// From the top.
    pub y: f32,
    /// In the unit of the whole.
    pub width: f32,
    /// In the unit of the whole.
    pub height: f32,
    /// In sRGB. The colour is that of the asset's class, and white text can be read on it.
    pub red: u8,
    /// In sRGB.
    pub green: u8,
    /// In sRGB.
    pub blue: u8,
    /// Its row, or UINT32_MAX for the small assets of a class, together.
    pub row: u32,
    /// Its name and its size.
    pub label: *const c_char,
}

/// # Safety
/// `result` is null, or came from cw_run and has not been freed.
unsafe fn borrowed<'a>(result: *const cw_result) -> Result<&'a cw_result, Fault> {
    // SAFETY: the caller vouches for it.
    unsafe { result.as_ref() }.ok_or_else(|| Fault::null("result"))
}

/// Writes how many items there are, and as many of them as fit.
///
/// # Safety
/// `out` has room for `capacity` items, and `out_count` is null or can be written to.
unsafe fn fill<T>(items: Vec<T>, out: *mut T, capacity: usize, out_count: *mut usize) -> Result<(), Fault> {
    if out_count.is_null() || (out.is_null() && capacity > 0) {
        return Err(Fault::null("the output"));
    }
    // SAFETY: neither is null where it is written to, and the caller vouches for the room.
    unsafe {
        out_count.write(items.len());
        for (position, item) in items.into_iter().take(capacity).enumerate() {
            out.add(position).write(item);
        }
    }
    Ok(())
}

/// Writes the indices of the rows that hold every word of `search`, in the order of a column, or with SIZE_MAX in the
/// action's own order. `*out_count` is how many there are, of which at most `capacity` are written.
///
/// # Safety
/// `result` came from cw_run and has not been freed, and `out_rows` has room for `capacity` indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cw_result_rows(
    result: *const cw_result,
    column: usize,
    descending: bool,
    search: *const c_char,
    shows_left_alone: bool,
    out_rows: *mut u32,
    capacity: usize,
    out_count: *mut usize,
) -> cw_status {
    guard(|| {
        // SAFETY: the caller vouches for both.
        let (result, search) = unsafe { (borrowed(result)?, from_c(search, "search").map_err(Fault::argument)?) };
        let table = &result.outcome().table;
        let rows = table.matching(table.order(column, descending), &search, shows_left_alone);
        // SAFETY: the caller vouches for the room.
        unsafe { fill(rows.into_iter().map(|row| row as u32).collect(), out_rows, capacity, out_count) }
    })
}

/// Writes what the ticked rows come to, as sentences. `*out_count` is the bytes of that text with its closing zero, of
/// which at most `capacity` are written.
///
/// # Safety
/// `result` came from cw_run and has not been freed, `ticks` has `row_count` items, and `out_text` has room for
/// `capacity` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cw_result_total(
    result: *const cw_result,
    ticks: *const bool,
    row_count: usize,
    out_text: *mut c_char,
    capacity: usize,
    out_count: *mut usize,
) -> cw_status {
    guard(|| {
        // SAFETY: the caller vouches for both. The ticks are read as bytes, since C may leave any number in a bool.
        let (result, ticks) = unsafe { (borrowed(result)?, array(ticks.cast::<u8>(), row_count, 1, "ticks")) };
        if row_count != result.outcome().table.rows.len() {
            return Err(Fault::argument("the count of rows is not this result's"));
        }
        let ticks: Vec<_> = ticks.map_err(Fault::argument)?.iter().map(|&tick| tick != 0).collect();
        let text = crate::text::to_c(&result.outcome().total(&ticks)).into_bytes_with_nul();
        // SAFETY: the caller vouches for the room.
        unsafe { fill(text, out_text.cast(), capacity, out_count) }
    })
}

/// Lays out the rows of MapAssets as tiles that fill a rectangle. Any other result has none. `*out_count` is how many
/// there are, of which at most `capacity` are written.
///
/// # Safety
/// `result` came from cw_run and has not been freed, and `out_tiles` has room for `capacity` tiles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cw_result_treemap(
    result: *const cw_result,
    width: f32,
    height: f32,
    out_tiles: *mut cw_tile,
    capacity: usize,
    out_count: *mut usize,
) -> cw_status {
    guard(|| {
        // SAFETY: the caller vouches for it.
        let result = unsafe { borrowed(result) }?;
        let treemap = &result.outcome().treemap;
        let tiles = treemap.lay_out(width, height).into_iter().map(|tile| {
            let ([x, y, width, height], [red, green, blue]) = (tile.rectangle, tile.color);
            let row = treemap.areas[tile.area].row.map_or(u32::MAX, |row| row as u32);
            cw_tile { x, y, width, height, red, green, blue, row, label: result.tile_labels[tile.area] }
        });
        // SAFETY: the caller vouches for the room.
        unsafe { fill(tiles.collect(), out_tiles, capacity, out_count) }
    })
}

/// The CW_FITS_ bits of the actions that suit an asset of a class, such as "Texture2D". Empty text stands for a folder.
/// Null gives none.
///
/// # Safety
/// `class_name` is null or ends with a zero byte.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cw_fits(class_name: *const c_char) -> u32 {
    let mut bits = 0;
    guard(|| {
        // SAFETY: the caller vouches for it.
        let fits = Fits::class(&unsafe { from_c(class_name, "class_name") }.map_err(Fault::argument)?);
        let each = [
            (fits.textures, CW_FITS_TEXTURES),
            (fits.mesh_textures, CW_FITS_MESH_TEXTURES),
            (fits.lods, CW_FITS_LODS),
            (fits.map_cost, CW_FITS_MAP_COST),
        ];
        bits = each.into_iter().filter(|(fits, _)| *fits).map(|(_, bit)| bit).sum();
        Ok(())
    });
    bits
}
