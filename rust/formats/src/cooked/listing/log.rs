//! The log of `UnrealPak -List`: `"path" offset: N, size: N bytes, sha1: HEX, compression: METHOD.`

use super::{Builder, Row, bad_line, cells};
use crate::Result;
use crate::reader::check_name;

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let (mut container, mut mount_point) = ("", "");
    for (number, line) in text.lines().enumerate() {
        // Of the same length, so that places in one are places in the other.
        let lower = line.to_ascii_lowercase();
        let after = |label: &str| lower.rfind(label).map(|start| line[start + label.len()..].trim());
        if let Some(end) = lower.rfind("offset:").filter(|&end| line[..end].trim_end().ends_with('"')) {
            let broken = || bad_line(number, "is cut off (truncated) or wrapped");
            let (_, path) = line[..end].trim_end().trim_end_matches('"').rsplit_once('"').ok_or_else(broken)?;
            let field = |label| after(label).map(|rest| rest.split(", ").next().unwrap_or(rest).trim_end_matches('.'));
            let size = field("size:").and_then(|size| size.rsplit_once(char::is_whitespace));
            let (size, _) = size.filter(|(_, unit)| unit.eq_ignore_ascii_case("bytes")).ok_or_else(broken)?;
            let stored_bytes = cells::bytes(size).map_err(|fault| bad_line(number, &fault))?;
            let is_whole = path.starts_with(['<', '/']) || path.starts_with("..") || mount_point.is_empty();
            let slash = if mount_point.ends_with(['/', '\\']) { "" } else { "/" };
            let is_plain = field("compression:").is_some_and(|method| method.eq_ignore_ascii_case("none"));
            builder.add(Row {
                container,
                path: if is_whole { path.into() } else { [mount_point, slash, path].concat().into() },
                offset: field("offset:").unwrap_or_default(),
                hash: field("sha1:").or(field("hash:")).unwrap_or_default(),
                stored_bytes,
                uncompressed_bytes: is_plain.then_some(stored_bytes),
                ..Row::default()
            })?;
        } else if ["bytes, sha1:", "bytes, hash:"].iter().any(|part| lower.contains(part)) {
            return Err(bad_line(number, "is the end of a line that was wrapped"));
        } else if cells::without_log_prefix(line).starts_with('"') && line.matches('"').count() == 1 {
            return Err(bad_line(number, "is cut off (truncated) or wrapped"));
        } else {
            if let Some(rest) = after("mount point") {
                mount_point =
                    rest.trim_start_matches(':').trim().split('"').find(|part| !part.is_empty()).unwrap_or("");
            }
            if lower.contains("listing ") || lower.contains("-list") {
                container = container_in(line, &lower).unwrap_or(container);
            }
            check_name(mount_point.as_bytes()).and(check_name(container.as_bytes()))?;
        }
    }
    Ok(())
}

/// The container that a command line or a `Listing X with mount point` line names.
fn container_in<'a>(line: &'a str, lower: &str) -> Option<&'a str> {
    let end = [".pak", ".utoc"].iter().find_map(|extension| Some(lower.rfind(extension)? + extension.len()))?;
    line[..end].rsplit(['/', '\\', '"', '\'', '=', ' ']).next()
}
