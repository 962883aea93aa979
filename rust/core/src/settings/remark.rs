//! Text that Project Settings can write, and that is not quite a value: an unfinished row, or a size with no unit.

use cookweight_formats::ini::{self, Operation};

use super::{Settings, struct_fields};

pub(crate) enum Remark {
    /// Nothing was typed, so it is passed over.
    Blank,
    /// It is passed over, for this reason.
    Unfinished(String),
    /// It is used, but is probably a mistake, for this reason.
    Doubtful(String),
}

impl Remark {
    pub(super) fn if_blank(text: &str) -> Option<Self> {
        ini::unquote(text).trim().is_empty().then_some(Self::Blank)
    }

    /// Of a struct, each of whose `needed` lists names the fields of which one must be filled in.
    pub(super) fn of_row<const N: usize>(text: &str, names: [&str; N], needed: &[&[&str]]) -> Option<Self> {
        let fields = struct_fields(text, names).ok()?;
        let is_filled = |name: &&str| names.iter().zip(&fields).any(|(it, text)| it == name && !text.trim().is_empty());
        if !names.iter().any(is_filled) {
            return Some(Self::Blank);
        }
        let missing = needed.iter().find(|either| !either.iter().any(is_filled))?;
        Some(Self::Unfinished(format!("a row has no {}", missing.join(" or "))))
    }
}

/// A setting's text, without what is passed over.
pub(crate) struct Tidied {
    /// `None` if nothing is left.
    pub(crate) text: Option<String>,
    /// Each is a clause.
    pub(crate) doubts: Vec<String>,
}

impl Tidied {
    pub(super) fn value(text: &str, remark: Option<Remark>) -> Self {
        let (is_kept, doubt) = match remark {
            None => (true, None),
            Some(Remark::Blank) => (false, None),
            Some(Remark::Unfinished(why)) => (false, Some(format!("{why}, so it is ignored"))),
            Some(Remark::Doubtful(why)) => (true, Some(why)),
        };
        Self { text: is_kept.then(|| text.to_owned()), doubts: doubt.into_iter().collect() }
    }
}

impl Settings {
    pub(crate) fn tidied(&self, name: &str, operation: Operation, text: &str) -> Tidied {
        for section in self.sections() {
            if let Some(key) = super::find_key(section, name) {
                let mut tidied = section.tidied(key, operation, text.trim());
                tidied.doubts = tidied.doubts.iter().map(|doubt| format!("{key}: {doubt}")).collect();
                return tidied;
            }
        }
        Tidied::value(text, None)
    }
}
