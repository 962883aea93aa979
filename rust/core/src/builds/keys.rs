//! The AES keys of a build.

use std::ffi::OsStr;
use std::path::Path;

use cookweight_formats::{cooked, text};

use crate::{Error, Problem, Result};

/// They are never printed or stored, and neither is text that failed to be one.
#[derive(Clone, Debug, Default)]
pub struct Keys(pub(super) cooked::Keys);

impl Keys {
    /// Adds keys in hex or base64, or those in a file: `Crypto.json`, `DefaultCrypto.ini` or plain text.
    pub fn add(&mut self, key_or_file: impl AsRef<OsStr>) -> Result<()> {
        let path = Path::new(&key_or_file);
        if path.is_file() {
            let text = text::read(path).map_err(|error| Problem::unreadable(path, error))?;
            let next_step = "Give a Crypto.json that has an encryption key, or a file with the key in hex or base64.";
            let none = || Problem::failure(path, "it holds no 256-bit AES key", next_step).into();
            return self.0.add_from(&text).then_some(()).ok_or_else(none);
        }
        let fault = "the key is not 64 hex digits, 44 characters of base64, or a file that exists";
        self.0.add_from(&path.to_string_lossy()).then_some(()).ok_or_else(|| Error::Argument(fault.into()))
    }
}
