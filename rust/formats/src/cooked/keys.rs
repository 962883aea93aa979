//! AES keys, in the forms that people keep them in, and the two ciphers that containers use.

use std::fmt;

use aes::Aes256;
use aes::cipher::{BlockCipherDecrypt, KeyInit, KeyIvInit, StreamCipher};
use base64::prelude::{BASE64_STANDARD_NO_PAD, Engine};
use serde_json::Value;

use crate::reader::Reader;
use crate::{Error, Result};

/// Every key is tried on every encrypted container.
const MAX_KEYS: usize = 4096;
const MAX_MOUNT_POINT_BYTES: usize = 4096;
const WRONG_KEY: &str = "Give the key that this build was packaged with: the cook leaves it in Metadata/Crypto.json.";

pub(super) type Iv = [u8; 12];

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Key([u8; 32]);

impl Key {
    /// CTR with an IV, and ECB without.
    pub(super) fn decrypt(&self, bytes: &mut [u8], iv: Option<Iv>) {
        match iv {
            Some(iv) => {
                let mut counter = [0; 16];
                counter[..12].copy_from_slice(&iv);
                ctr::Ctr32BE::<Aes256>::new(&self.0.into(), &counter.into()).apply_keystream(bytes);
            }
            None => Aes256::new(&self.0.into()).decrypt_blocks(aes::Block::slice_as_chunks_mut(bytes).0),
        }
    }

    fn parse(word: &str) -> Option<Self> {
        let digits = word.strip_prefix("0x").or(word.strip_prefix("0X")).unwrap_or(word);
        let bytes = hex::decode(digits).ok().or_else(|| BASE64_STANDARD_NO_PAD.decode(word).ok())?;
        bytes.try_into().ok().map(Self)
    }
}

/// The keys to try. Nothing shows them, not even `Debug`.
#[derive(Clone, Default)]
pub struct Keys(Vec<Key>);

impl fmt::Debug for Keys {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Keys({})", self.0.len())
    }
}

impl Keys {
    /// Adds each 256-bit key in hex or base64 that `text` holds, be it a bare key, a note, an ini file or
    /// `Crypto.json`. Returns whether there was any.
    pub fn add_from(&mut self, text: &str) -> bool {
        match serde_json::from_str(text) {
            Ok(json @ (Value::Object(_) | Value::Array(_))) => self.add_from_json(&json),
            _ => self.add_words(text),
        }
    }

    /// Whether there is no key to try.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether an error says that keys were given and none fits.
    pub fn were_refused(error: &Error) -> bool {
        matches!(error, Error::Declined { next_step: WRONG_KEY, .. })
    }

    fn add_from_json(&mut self, json: &Value) -> bool {
        let mut add = |found, value| self.add_from_json(value) | found;
        match json {
            Value::Array(items) => items.iter().fold(false, &mut add),
            Value::Object(fields) => fields.values().fold(false, &mut add),
            Value::String(text) => self.add_words(text),
            _ => false,
        }
    }

    fn add_words(&mut self, text: &str) -> bool {
        let words = text.split(|letter: char| !letter.is_ascii_alphanumeric() && !matches!(letter, '+' | '/'));
        let mut found = false;
        for key in words.filter_map(Key::parse) {
            found = true;
            if self.0.len() < MAX_KEYS && !self.0.contains(&key) {
                self.0.push(key);
            }
        }
        found
    }

    /// Decrypts an index, which starts with its mount point, with the key that makes sense of that.
    pub(super) fn unlock(&self, index: &mut [u8], iv: Option<Iv>) -> Result<Key> {
        let fits = |key: &&Key| {
            let mut start = index[..index.len().min(MAX_MOUNT_POINT_BYTES)].to_vec();
            key.decrypt(&mut start, iv);
            let mount_point = Reader::new(&start, "mount point").string();
            mount_point.is_ok_and(|text| !text.contains(char::is_control))
        };
        let key = *self.0.iter().find(fits).ok_or_else(|| self.refusal())?;
        key.decrypt(index, iv);
        Ok(key)
    }

    /// For data behind a plain index: the first key with which `read` makes sense of it.
    pub(super) fn try_each<T>(&self, read: impl Fn(&Key) -> Result<T>) -> Result<T> {
        self.0.iter().find_map(|key| read(key).ok()).ok_or_else(|| self.refusal())
    }

    pub(super) fn only(key: Key) -> Self {
        Self(vec![key])
    }

    pub(super) fn refusal(&self) -> Error {
        if self.is_empty() {
            let next_step = "Give its AES key with the key option or the variable COOKWEIGHT_KEY, as hex, base64 or a Crypto.json file.";
            Error::Declined { cause: "it is encrypted, and no key was given".into(), next_step }
        } else {
            Error::Declined { cause: "wrong key: the AES key given does not decrypt it".into(), next_step: WRONG_KEY }
        }
    }
}
