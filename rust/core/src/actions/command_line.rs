//! The commandlet's command line, which also holds the engine's own switches.

/// Each `-Name=Value`, and each `-Name` with no value. Quotes group words, wherever in a switch they are.
pub(super) fn switches(line: &str) -> Vec<(String, Option<String>)> {
    let mut is_quoted = false;
    let words = line.split(|character: char| {
        is_quoted ^= character == '"';
        character.is_whitespace() && !is_quoted
    });
    let switch = |word: &str| {
        let word = word.replace('"', "");
        // A word processor turns a hyphen into a dash, and a lost -Path would widen a run to the whole project.
        let bare = word.trim_start_matches(['-', '\u{2013}', '\u{2014}']);
        match bare.split_once('=') {
            Some((name, value)) => Some((name.to_owned(), Some(value.to_owned()))),
            None => (bare.len() < word.len()).then(|| (bare.to_owned(), None)),
        }
    };
    words.filter_map(switch).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn quotes_group_words_in_either_place() {
        let found = super::switches(r#"My.uproject -A="x y"  "-B=C:\a b" --C D=1 –E=2 word"#);
        let found: Vec<_> = found.iter().map(|(name, value)| (&**name, value.as_deref())).collect();
        assert_eq!(
            found,
            [("A", Some("x y")), ("B", Some(r"C:\a b")), ("C", None), ("D", Some("1")), ("E", Some("2"))]
        );
    }
}
