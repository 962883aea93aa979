//! Edits to ini files and to a project's descriptor, which leave every other byte as it was.
//!
//! ```
//! use cookweight_formats::edit::{self, TextEdit};
//!
//! let edits = [TextEdit::Set { section: "Packaging".into(), key: "bCompressed".into(), value: "True".into() }];
//! let edited = edit::apply(b"[Packaging]\r\nbCompressed=False ; slow\r\n", &edits)?;
//! assert_eq!(edited, b"[Packaging]\r\nbCompressed=True ; slow\r\n");
//! # Ok::<(), cookweight_formats::Error>(())
//! ```

mod descriptor;
mod document;
mod ini;
mod json;

use std::fmt;

use document::Document;
use serde::{Deserialize, Serialize};

use crate::{Error, Result};

/// One edit. Making it a second time changes nothing. A `section` has no brackets, and is added if it is missing.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "edit", rename_all = "snake_case")]
#[non_exhaustive]
pub enum TextEdit {
    /// Gives a key of an ini file one value.
    Set {
        /// Where the key belongs.
        section: String,
        /// The key's name.
        key: String,
        /// As it is to be written, with any quotes.
        value: String,
    },
    /// Puts an item into an array of an ini file, with a `+` line.
    AddItem {
        /// Where the array belongs.
        section: String,
        /// The array's name.
        key: String,
        /// As it is to be written, with any quotes.
        value: String,
    },
    /// Takes an item out of an array, with a `-` line, whether this file or an earlier layer put it there.
    RemoveItem {
        /// Where the array belongs.
        section: String,
        /// The array's name.
        key: String,
        /// As an earlier layer would write it. In this file it is found whatever its case, quotes and spaces.
        value: String,
    },
    /// Turns a plugin off in a `.uproject`.
    DisablePlugin {
        /// The plugin's name.
        name: String,
    },
}

impl TextEdit {
    /// Whether it is for a `.uproject`, and not for an ini file.
    pub fn is_for_descriptor(&self) -> bool {
        matches!(self, Self::DisablePlugin { .. })
    }
}

/// The section and its line, or the descriptor's entry.
impl fmt::Display for TextEdit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Set { section, key, value } => write!(formatter, "[{section}] {key}={value}"),
            Self::AddItem { section, key, value } => write!(formatter, "[{section}] +{key}={value}"),
            Self::RemoveItem { section, key, value } => write!(formatter, "[{section}] -{key}={value}"),
            Self::DisablePlugin { name } => {
                write!(formatter, "\"Plugins\": {{ \"Name\": {}, \"Enabled\": false }}", json::quote(name))
            }
        }
    }
}

/// The bytes of a file after `edits`, in its own encoding and with its own line ends. No bytes stand for a new file.
pub fn apply(bytes: &[u8], edits: &[TextEdit]) -> Result<Vec<u8>> {
    let mut document = Document::decode(bytes)?;
    for edit in edits {
        if document.is_in_code_page() && !edit.to_string().is_ascii() {
            let cause = "it is in a legacy code page, and the edit has letters beyond ASCII";
            return Err(Error::Declined { cause: cause.into(), next_step: "Save the file as UTF-8." });
        }
        let text = &mut document.text;
        match edit {
            TextEdit::Set { section, key, value } => ini::Entry::new(section, key, value)?.set(text)?,
            TextEdit::AddItem { section, key, value } => ini::Entry::new(section, key, value)?.add(text)?,
            TextEdit::RemoveItem { section, key, value } => ini::Entry::new(section, key, value)?.remove(text)?,
            TextEdit::DisablePlugin { name } => descriptor::disable_plugin(text, name)?,
        }
    }
    Ok(document.encode())
}
