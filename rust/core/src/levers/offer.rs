//! One lever, as it stands for one game.

use cookweight_formats::edit::TextEdit;

use super::Lever;
use crate::catalog::PackageId;
use crate::words::counted;

pub(super) const GAME_INI: &str = "Config/DefaultGame.ini";
pub(super) const ENGINE_INI: &str = "Config/DefaultEngine.ini";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    /// It gives up nothing that the project uses, so it is counted, and planned if a plan can do it.
    Free,
    /// It is counted and planned only once the user takes it.
    Choice,
    /// A choice whose figure nobody has verified. It is never counted, even when it is taken.
    Unverified,
}

/// Something in the game that has bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Item {
    Package(PackageId),
    /// By its position among [`Evidence`](super::Evidence)'s lines.
    Line(usize),
}

/// A share of whatever earlier savings have left of an item. That is how no byte counts twice.
#[derive(Clone, Debug)]
pub(crate) struct Claim {
    pub(crate) item: Item,
    /// 1 takes it all. Below 0 the item grows.
    pub(crate) share: f64,
    /// What to do about this one asset, as a sentence, if it is to be listed.
    pub(crate) detail: Option<String>,
}

impl Claim {
    pub(crate) fn new(item: Item, share: f64) -> Self {
        Self { item, share, detail: None }
    }

    /// For an item that goes from `bytes` to `new_bytes`.
    pub(crate) fn between(item: Item, bytes: u64, new_bytes: u64) -> Self {
        Self::new(item, if bytes == 0 { 0.0 } else { 1.0 - new_bytes as f64 / bytes as f64 })
    }

    pub(crate) fn detailed(self, detail: impl Into<String>) -> Self {
        Self { detail: Some(detail.into()), ..self }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Title {
    Fixed(String),
    /// A verb, and a noun's singular and plural, around the number of assets that turn out to gain.
    Counted(&'static str, [&'static str; 2]),
}

impl Title {
    pub(crate) fn for_count(&self, assets: usize) -> String {
        match self {
            Self::Fixed(title) => title.clone(),
            Self::Counted(verb, noun) => format!("{verb} {}", counted(assets, *noun)),
        }
    }
}

impl<T: Into<String>> From<T> for Title {
    fn from(title: T) -> Self {
        Self::Fixed(title.into())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct ConfigEdit {
    /// From the project's folder, with forward slashes.
    pub(crate) file: String,
    pub(crate) edit: TextEdit,
}

impl ConfigEdit {
    pub(super) fn set(file: &str, section: &str, key: &str, value: &str) -> Self {
        Self {
            file: file.into(),
            edit: TextEdit::Set { section: section.into(), key: key.into(), value: value.into() },
        }
    }

    pub(super) fn add(file: &str, section: &str, key: &str, value: &str) -> Self {
        let edit = TextEdit::AddItem { section: section.into(), key: key.into(), value: value.into() };
        Self { file: file.into(), edit }
    }

    pub(super) fn remove(file: &str, section: &str, key: &str, value: &str) -> Self {
        let edit = TextEdit::RemoveItem { section: section.into(), key: key.into(), value: value.into() };
        Self { file: file.into(), edit }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Offer {
    pub(crate) lever: &'static Lever,
    /// The lever's, with a name after a colon where it has several offers.
    pub(crate) id: String,
    pub(crate) title: Title,
    pub(crate) standing: Standing,
    /// Why it saves, and how it is done, as sentences.
    pub(crate) advice: String,
    pub(crate) gives_up: String,
    pub(crate) claims: Vec<Claim>,
    /// Whether the claims take exactly what would leave, so that they are as certain as the sizes that they share.
    pub(crate) is_exact: bool,
    /// The least and the most that it is likely to save, as factors of what it claims.
    pub(crate) range: [f64; 2],
    pub(crate) edits: Vec<ConfigEdit>,
}

impl Offer {
    pub(crate) fn new(lever: &'static Lever, title: impl Into<Title>, standing: Standing) -> Self {
        Self {
            lever,
            id: lever.id.into(),
            title: title.into(),
            standing,
            advice: String::new(),
            gives_up: lever.gives_up.into(),
            claims: Vec::new(),
            is_exact: false,
            range: [1.0; 2],
            edits: Vec::new(),
        }
    }

    pub(crate) fn advising(self, advice: impl Into<String>) -> Self {
        Self { advice: advice.into(), ..self }
    }

    /// Adds a sentence about this game to what the lever gives up.
    pub(crate) fn warn(&mut self, sentence: impl std::fmt::Display) {
        self.gives_up = format!("{} {sentence}", self.gives_up);
    }
}
