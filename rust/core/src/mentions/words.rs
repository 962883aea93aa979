//! Picks out of any text what could be the name of an asset.

/// Something that a file or a package says.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Word {
    /// A package, a folder, or the start of a name that code completes.
    Path(String),
    /// The start of a path that a format string goes on with, as in `/Game/Skins/T_%d`.
    PathStart(String),
    /// A package that is named with its object, as in `/Game/A.A`, and so can be nothing else.
    Package(String),
    /// In lower case. Open Level takes a map's short name.
    ShortName(String),
    /// A module of code.
    Module(String),
    /// A search of the Asset Registry, or a path that code builds from `/Game` on. It could find any asset.
    AnyAsset,
}

/// They end a name wherever they stand.
const SEPARATORS: [char; 8] = ['"', '\'', '`', ',', ';', '|', '=', '\\'];
/// No package has these in its name, nor a separator or a space.
const NOT_IN_A_PATH: [char; 10] = ['.', ':', '?', '#', '<', '>', '&', '!', '~', '@'];
/// They start the part of a name that is filled in at run time.
const PLACEHOLDERS: [char; 4] = ['%', '{', '$', '*'];
const TRAVEL_COMMANDS: [&str; 4] = ["open", "travel", "servertravel", "openlevel"];

/// Whether code or a Blueprint that has this text looks for assets by their class.
pub(super) fn searches_the_registry(text: &str) -> bool {
    ["GetAssetsByClass", "GetDerivedClassNames", "GetAllAssets", "ARFilter"].iter().any(|call| text.contains(call))
}

/// Calls `found` with each path in `text`, and with each word that stands alone as a map's name would.
pub(super) fn for_each_word(text: &str, mut found: impl FnMut(Word)) {
    for piece in text.split(SEPARATORS).flat_map(outside_brackets) {
        for path in piece.split_whitespace().filter_map(path_in) {
            found(path);
        }
        let mut words = piece.split_whitespace();
        let alone = match (words.next(), words.next(), words.next()) {
            (Some(word), None, _) => word,
            (Some(command), Some(word), None) if TRAVEL_COMMANDS.contains(&&*command.to_lowercase()) => word,
            _ => continue,
        };
        let name = &alone[..alone.find(['?', '#', '.']).unwrap_or(alone.len())];
        let name = name.split(PLACEHOLDERS).next().and_then(|name| name.rsplit('/').next()).unwrap_or_default();
        if !alone.starts_with('/') && !name.is_empty() {
            found(Word::ShortName(name.to_lowercase()));
        }
    }
}

/// A bracket ends a name too, unless the name has its partner, as `/Game/Stage(Wind)/Map` does.
fn outside_brackets(piece: &str) -> impl Iterator<Item = &str> {
    let is_one_path = piece.starts_with('/') && piece.matches('(').count() == piece.matches(')').count();
    piece.split(move |character| !is_one_path && matches!(character, '(' | ')'))
}

fn path_in(word: &str) -> Option<Word> {
    if !word.strip_prefix('/')?.starts_with(char::is_alphanumeric) {
        return None;
    }
    let ends_a_path = |character| NOT_IN_A_PATH.contains(&character) || PLACEHOLDERS.contains(&character);
    let (path, rest) = word.split_at(word.find(ends_a_path).unwrap_or(word.len()));
    Some(if let Some(module) = path.strip_prefix("/Script/") {
        Word::Module(module.into())
    } else if path.trim_end_matches('/').eq_ignore_ascii_case("/Game") {
        Word::AnyAsset
    } else if rest.starts_with(PLACEHOLDERS) {
        Word::PathStart(path.into())
    } else if rest.starts_with('.') {
        Word::Package(path.into())
    } else {
        Word::Path(path.into())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(text: &str) -> Vec<Word> {
        let mut words = Vec::new();
        for_each_word(text, |word| words.push(word));
        words
    }

    #[test]
    fn paths_are_told_apart_by_how_they_end() {
        assert_eq!(
            words("/Script/Engine.Font'/Game/É.É'"),
            [Word::Module("Engine".into()), Word::Package("/Game/É".into())]
        );
        assert_eq!(words("/Game/Skins/T_%d.T_%d"), [Word::PathStart("/Game/Skins/T_".into())]);
        assert_eq!(words("could not open /Game/Maps/A?listen"), [Word::Path("/Game/Maps/A".into())]);
        assert_eq!(words("(/Game/A,\"/Game/B(C)\")"), [Word::Path("/Game/A".into()), Word::Path("/Game/B(C)".into())]);
        assert_eq!(words("/Game/%s"), [Word::AnyAsset]);
        assert_eq!(words("a / b // c"), []);
    }

    #[test]
    fn a_short_name_stands_alone_or_after_a_travel_command() {
        for text in ["Arena", "ServerTravel Arena?listen", "Maps/Arena", "Arena%02d"] {
            assert_eq!(words(text), [Word::ShortName("arena".into())], "{text}");
        }
        assert_eq!(words("Welcome to the Arena"), []);
    }
}
