//! UnrealPakViewer's export as JSON.

use serde::Deserialize;

use super::builder::viewer_path;
use super::{Builder, Count, Row, broken};
use crate::cooked::index::MAX_ENTRY_BYTES;
use crate::{Error, Result};

#[derive(Deserialize)]
struct Export {
    #[serde(rename = "Exported File Count")]
    file_count: Option<f64>,
    #[serde(rename = "Exported Total Compressed Size")]
    stored_bytes: Option<f64>,
    #[serde(rename = "Files")]
    files: Vec<File>,
}

/// Unreal writes every number of a JSON file as a float.
#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct File {
    path: String,
    size: f64,
    #[serde(rename = "Compressed Size")]
    compressed_size: f64,
    #[serde(rename = "SHA1", default)]
    sha1: String,
    #[serde(default)]
    class: String,
    #[serde(default)]
    owner_pak: String,
}

/// Returns whether the text is such an export at all.
pub(super) fn read(text: &str, builder: &mut Builder) -> Result<bool> {
    let own_fields = ["\"Exported File Count\"", "\"Compressed Size\""];
    if !text.trim_start().starts_with('{') || !own_fields.iter().any(|field| text.contains(field)) {
        return Ok(false);
    }
    let export: Export = serde_json::from_str(text).map_err(|error| broken(format!("its JSON is faulty: {error}")))?;
    for file in &export.files {
        builder.add(Row {
            container: &file.owner_pak,
            path: viewer_path(&file.path, &file.owner_pak),
            class: &file.class,
            hash: &file.sha1,
            stored_bytes: whole_bytes(file.compressed_size)?,
            uncompressed_bytes: Some(whole_bytes(file.size)?),
            ..Row::default()
        })?;
    }
    if let Some((files, bytes)) = export.file_count.zip(export.stored_bytes) {
        let (stated, listed) = (Count { files: files as u64, bytes: bytes as u64 }, builder.listed());
        if stated != listed {
            builder.add_gap(format!("it counts {stated}, and lists {listed}"));
        }
    }
    Ok(true)
}

fn whole_bytes(size: f64) -> Result<u64> {
    if size < 0.0 || size.fract() != 0.0 {
        return Err(broken(format!("it has the size {size}, which is not a whole number of bytes")));
    }
    Error::check_limit("a file's size in bytes", size as u64, MAX_ENTRY_BYTES)?;
    Ok(size as u64)
}
