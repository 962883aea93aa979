//! Named values as text.

use std::fmt::{self, Write};

/// What the editor recorded about an asset when it saved it, such as `Dimensions` or `Triangles`.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Tags {
    /// Every name and value, one after another. A string for each would be most of the cost of reading a package.
    text: String,
    /// Where each name ends, and where its value does.
    ends: Vec<(usize, usize)>,
}

impl Tags {
    /// With room for those of a usual asset.
    pub(crate) fn roomy() -> Self {
        Self { text: String::with_capacity(1000), ends: Vec::with_capacity(32) }
    }

    /// The first value of this name, in any case.
    pub fn get(&self, name: &str) -> Option<&str> {
        let mut start = 0;
        let is_named = |&&(middle, end): &&(usize, usize)| {
            let start = std::mem::replace(&mut start, end);
            middle - start == name.len() && self.text.as_bytes()[start..middle].eq_ignore_ascii_case(name.as_bytes())
        };
        self.ends.iter().find(is_named).map(|&(middle, end)| &self.text[middle..end])
    }

    /// The value, trimmed and parsed. `None` if it is absent or does not parse.
    pub fn parse<T: std::str::FromStr>(&self, name: &str) -> Option<T> {
        self.get(name)?.trim().parse().ok()
    }

    /// Every name and value, in the order in which they were read.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        let starts = [0].into_iter().chain(self.ends.iter().map(|&(_, end)| end));
        starts.zip(&self.ends).map(|(start, &(middle, end))| (&self.text[start..middle], &self.text[middle..end]))
    }

    pub(crate) fn push(&mut self, name: &str, value: &str) {
        self.text.push_str(name);
        let middle = self.text.len();
        self.text.push_str(value);
        self.ends.push((middle, self.text.len()));
    }

    pub(crate) fn push_shown(&mut self, name: &str, value: impl fmt::Display) {
        self.text.push_str(name);
        let middle = self.text.len();
        write!(self.text, "{value}").expect("a string takes any text");
        self.ends.push((middle, self.text.len()));
    }
}

impl FromIterator<(String, String)> for Tags {
    fn from_iter<I: IntoIterator<Item = (String, String)>>(pairs: I) -> Self {
        let mut tags = Self::default();
        for (name, value) in pairs {
            tags.push(&name, &value);
        }
        tags
    }
}

impl fmt::Debug for Tags {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_map().entries(self.iter()).finish()
    }
}
