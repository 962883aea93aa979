//! Patterns that pick packages, maps or files by name.

use cookweight_formats::ini;
use globset::{GlobBuilder, GlobSet};

use super::Value;

/// Ignores case, and `*` crosses folders. It matches a name or any folder above it; one that does not start with `/`
/// may begin at any folder. So `/Game/UI`, `UI` and `T_Icon*` all match `/Game/UI/T_Icon_Save`.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    text: String,
    matcher: GlobSet,
}

impl Pattern {
    pub(crate) fn new(text: &str) -> Result<Self, String> {
        let slashed = text.trim().replace('\\', "/");
        let body = slashed.trim_end_matches('/');
        if slashed.is_empty() {
            return Err("a pattern is empty".into());
        }
        let glob = format!("{}{body}/*", if slashed.starts_with('/') { "" } else { "*/" });
        let glob = folded(&glob);
        let built = GlobBuilder::new(&glob).backslash_escape(false).build();
        let glob = built.map_err(|error| format!("`{text}` is not a valid pattern: {}", error.kind()))?;
        // Compiling a lone glob panics when its expression is too large, whereas a set reports it.
        let matcher = GlobSet::new([&glob]).map_err(|_| format!("`{text}` is too complex a pattern"))?;
        Ok(Self { text: text.trim().to_owned(), matcher })
    }

    pub(crate) fn matches(&self, name: &str) -> bool {
        self.matcher.is_match(format!("/{}/.", folded(name.trim_start_matches('/'))).replace('\\', "/"))
    }

    pub(super) fn matches_any(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.matches(name))
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.text
    }
}

/// A glob's own folding of case stops at ASCII. Greek's final sigma depends on what follows, which may be a `*`.
fn folded(text: &str) -> String {
    if text.is_ascii() { text.to_ascii_lowercase() } else { text.to_lowercase().replace('ς', "σ") }
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Value for Pattern {
    fn parse(text: &str) -> Result<Self, String> {
        Self::new(&ini::unquote(text))
    }

    fn show(&self) -> String {
        ini::quote(&self.text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patterns_match_whole_folders_and_names() {
        let matches = |pattern| Pattern::new(pattern).unwrap().matches("/Game/UI/T_Icon_Save");
        let hits = [
            "/Game/UI",
            "/game/ui/",
            "UI",
            "T_Icon*",
            "/Game/*",
            "/Game/**",
            "*Save",
            "*",
            "/",
            "UI\\T_*",
            "/Game/UI/**",
        ];
        for pattern in hits {
            assert!(matches(pattern), "{pattern}");
        }
        for pattern in ["/Game/U", "/UI", "Icon", "T_Icon", "/Game/UI/T_Icon_Save/*/x"] {
            assert!(!matches(pattern), "{pattern}");
        }
        assert!(Pattern::new("/Game/герой").unwrap().matches("/Game/Герой/T_Skin"));
        assert!(Pattern::new("ΟΔΟΣ*").unwrap().matches("/Game/ΟΔΟΣΑ"));
        assert!(Pattern::new("/Game/[").is_err());
    }
}
