//! Patterns that pick packages, maps or files by name.

use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;

use cookweight_formats::ini;
use globset::{GlobBuilder, GlobSet};

use super::pasted::package_names;
use super::{ContentRoot, LooseFile, Value};

/// Ignores case, and `*` crosses folders. It matches a name or any folder above it; one that does not start with `/`
/// may begin at any folder. So `/Game/UI`, `UI` and `T_Icon*` all match `/Game/UI/T_Icon_Save`.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    text: String,
    written: Globs,
    /// The packages that it stands for, if it is a reference or a path that was pasted.
    pasted: Option<Globs>,
    pub(crate) origin: Option<Origin>,
}

/// A line of a settings file.
#[derive(Clone, Debug)]
pub(crate) struct Origin {
    pub(crate) file: Arc<Path>,
    pub(crate) line: usize,
}

/// What a pattern may cover.
pub(crate) enum Asset<'a> {
    Package(Cow<'a, str>),
    File(LooseFile),
}

#[derive(Clone, Debug)]
struct Globs {
    texts: Vec<String>,
    matcher: GlobSet,
}

impl Pattern {
    pub(crate) fn new(text: &str) -> Result<Self, String> {
        let text = text.trim();
        // Explorer's Copy as Path adds quotes.
        let slashed = text.trim_matches('"').replace('\\', "/");
        let mut path = &*slashed;
        while let Some(rest) = path.strip_prefix("./").or(path.strip_prefix("../")) {
            path = rest;
        }
        if path.is_empty() {
            return Err("a pattern is empty".into());
        }
        let written = Globs::new(vec![path.to_owned()]).map_err(|fault| format!("`{text}` is {fault}"))?;
        let mut pattern = Self { text: text.to_owned(), written, pasted: None, origin: None };
        pattern.place_among(&[]);
        Ok(pattern)
    }

    /// Works out which packages a pasted path stands for.
    pub(super) fn place_among(&mut self, roots: &[ContentRoot]) {
        let names = package_names(&self.written.texts[0], roots);
        self.pasted = if names.is_empty() { None } else { Globs::new(names).ok() };
    }

    /// `name` is a package's.
    pub(crate) fn matches(&self, name: &str) -> bool {
        self.written.matches(name) || self.pasted.as_ref().is_some_and(|pasted| pasted.matches(name))
    }

    pub(crate) fn covers(&self, asset: &Asset) -> bool {
        match asset {
            Asset::Package(name) => self.matches(name),
            Asset::File(file) => file.places().iter().any(|place| {
                let has_folders = self.written.texts[0].trim_matches(['/', '*']).contains('/');
                self.matches_path(if has_folders { &place.whole } else { &place.inner })
                    || place.package.as_ref().is_some_and(|name| self.matches(name))
            }),
        }
    }

    /// With or without its extension. A file has no root as a package has, so any pattern may begin at any folder.
    fn matches_path(&self, path: &str) -> bool {
        let extension = path.rfind(['.', '/']).filter(|&position| path[position..].starts_with('.'));
        let stem = &path[..extension.unwrap_or(path.len())];
        let later_starts = stem.match_indices('/').map(|(slash, _)| slash).filter(|_| self.is_rooted());
        let mut starts = [0].into_iter().chain(later_starts);
        starts.any(|start| self.written.matches(&path[start..]) || self.written.matches(&stem[start..]))
    }

    fn is_rooted(&self) -> bool {
        self.written.texts[0].starts_with('/')
    }

    /// As it was given.
    pub(crate) fn as_str(&self) -> &str {
        &self.text
    }

    /// In the form of a package's name, where it was pasted in another.
    pub(crate) fn meaning(&self) -> &str {
        &self.pasted.as_ref().unwrap_or(&self.written).texts[0]
    }
}

impl Globs {
    fn new(texts: Vec<String>) -> Result<Self, String> {
        let mut globs = Vec::new();
        for text in &texts {
            let glob = format!("{}{}/*", if text.starts_with('/') { "/" } else { "*/" }, text.trim_matches('/'));
            let built = GlobBuilder::new(&folded(&glob).replace("//", "/")).backslash_escape(false).build();
            globs.push(built.map_err(|error| format!("not a valid pattern: {}", error.kind()))?);
        }
        // Compiling a lone glob panics when its expression is too large, whereas a set reports it.
        let matcher = GlobSet::new(&globs).map_err(|_| "too complex a pattern")?;
        Ok(Self { texts, matcher })
    }

    fn matches(&self, name: &str) -> bool {
        self.matcher.is_match(format!("/{}/.", folded(name.trim_start_matches('/'))).replace('\\', "/"))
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
