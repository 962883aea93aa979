//! Package names as text, such as `/Game/Maps/Harbour`.

use cookweight_formats::ini::{self, Struct};

pub(crate) fn short_name(package: &str) -> &str {
    &package[package.bytes().rposition(|byte| byte == b'/').map_or(0, |slash| slash + 1)..]
}

pub(crate) fn folder_of(package: &str) -> &str {
    package.rsplit_once('/').map_or("", |(folder, _)| folder)
}

/// Whether `package` is `folder` or lies below it, in any case.
pub(crate) fn is_within(package: &str, folder: &str) -> bool {
    let split = package.split_at_checked(folder.len());
    split.is_some_and(|(start, rest)| start.eq_ignore_ascii_case(folder) && (rest.is_empty() || rest.starts_with('/')))
}

/// `Class'/Game/A.A'`, `/Game/A.A_C`, `/All/Game/A` and `Content\A.uasset` all give `/Game/A`.
pub(crate) fn package_in(text: &str) -> String {
    let path = text.split('\'').nth(1).unwrap_or(text).trim().replace('\\', "/");
    let last_part = path.rfind('/').unwrap_or(0);
    let name = path[last_part..].find('.').map_or(&*path, |dot| &path[..last_part + dot]);
    let in_game = name.strip_prefix("Content/").or(name.strip_prefix("/All/Game/"));
    in_game.map_or_else(|| name.to_owned(), |rest| format!("/Game/{rest}"))
}

/// `(Path="/Game/A/")` gives `/Game/A`, as do the older `(Path="A")` and a bare `/Game/A`.
pub(crate) fn folder_in(value: &str) -> Option<String> {
    let path = if value.starts_with('(') { Struct::parse(value)?.get("Path")? } else { ini::unquote(value) };
    let path = path.replace('\\', "/");
    let path = path.trim_end_matches('/');
    (!path.is_empty()).then(|| if path.starts_with('/') { path.to_owned() } else { format!("/Game/{path}") })
}
