//! The cultures that a game is packaged for, and the copies of assets that belong to each.

use cookweight_formats::ini::{self, Config};

use super::PACKAGING;

#[derive(Clone, Debug, Default)]
pub(crate) struct Cultures(Vec<String>);

impl Cultures {
    pub(crate) fn staged_by(game: &Config) -> Self {
        Self(game.values(PACKAGING, "CulturesToStage").map(|culture| ini::unquote(culture).to_lowercase()).collect())
    }

    /// A staged culture brings its parents: `fr-CA` falls back on `fr`.
    pub(crate) fn includes(&self, culture: &str) -> bool {
        let is_parent_of = |staged: &String| {
            let mut tags = staged.split(['-', '_']);
            let mut wanted = culture.split(['-', '_']);
            let is_same_language = tags.next().zip(wanted.next()).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b));
            is_same_language && wanted.all(|wanted| tags.any(|tag| tag.eq_ignore_ascii_case(wanted)))
        };
        self.0.iter().any(is_parent_of)
    }
}

/// The parts of `/Game/L10N/fr/Voice/Hello`.
pub(crate) struct Localized<'a> {
    mount: &'a str,
    pub(crate) culture: &'a str,
    path: &'a str,
}

impl<'a> Localized<'a> {
    pub(crate) fn of(package: &'a str) -> Option<Self> {
        let (mount, rest) = package.strip_prefix('/')?.split_once('/')?;
        let (folder, rest) = rest.split_at_checked("L10N/".len())?;
        if !folder.eq_ignore_ascii_case("L10N/") {
            return None;
        }
        let (culture, path) = rest.split_once('/')?;
        Some(Self { mount, culture, path })
    }

    /// The package that this one stands in for.
    pub(crate) fn original(&self) -> String {
        format!("/{}/{}", self.mount, self.path)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_culture_brings_its_parents_and_not_its_children() {
        let staged = Cultures(vec!["zh-hans-cn".into(), "fr".into()]);
        assert_eq!(["zh", "zh-Hans", "zh-CN", "FR"].map(|culture| staged.includes(culture)), [true; 4]);
        assert_eq!(["zh-Hant", "fr-CA", "cn", ""].map(|culture| staged.includes(culture)), [false; 4]);
    }
}
