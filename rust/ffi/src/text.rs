//! Text and arrays, in both directions.

use std::ffi::{CStr, CString, c_char};
use std::{ptr, slice};

/// A name and its value.
#[repr(C)]
pub struct cw_pair {
    /// UTF-8 that ends with a zero byte. Never null.
    pub name: *const c_char,
    /// The same. It may be empty, but not null.
    pub value: *const c_char,
}

/// A list of names and their values.
#[repr(C)]
pub struct cw_pairs {
    /// It may be null if `count` is 0.
    pub items: *const cw_pair,
    /// The length of `items`.
    pub count: usize,
}

impl cw_pairs {
    pub(crate) const EMPTY: Self = Self { items: ptr::null(), count: 0 };

    /// Lets `borrow` see names and their values as C does.
    pub(crate) fn lend<T>(values: &[(&str, String)], borrow: impl FnOnce(&Self) -> T) -> T {
        let mut texts = Texts::default();
        let pairs: Vec<_> =
            values.iter().map(|(name, value)| cw_pair { name: texts.keep(name), value: texts.keep(value) }).collect();
        borrow(&Self { items: pairs.as_ptr(), count: pairs.len() })
    }

    /// # Safety
    /// As for [`array`] and [`from_c`].
    pub(crate) unsafe fn read(&self) -> Result<Vec<(String, String)>, String> {
        // SAFETY: the caller vouches for every pointer.
        unsafe {
            let pairs = array(self.items, self.count, 1, "a list of pairs")?.iter();
            pairs.map(|pair| Ok((from_c(pair.name, "a name")?, from_c(pair.value, "a value")?))).collect()
        }
    }
}

/// Names come from files, so one may hold a zero byte.
pub(crate) fn to_c(text: &str) -> CString {
    CString::new(text.replace('\0', "?")).unwrap_or_default()
}

/// # Safety
/// `text` is null or ends with a zero byte.
pub(crate) unsafe fn from_c(text: *const c_char, what: &str) -> Result<String, String> {
    if text.is_null() {
        return Err(format!("{what} is null"));
    }
    // SAFETY: it is not null, and the caller vouches for its end.
    let text = unsafe { CStr::from_ptr(text) };
    text.to_str().map(str::to_owned).map_err(|_| format!("{what}, `{}`, is not UTF-8", text.to_string_lossy()))
}

/// `count` items of `width` values each.
///
/// # Safety
/// `items` is null, or points to that many values, which stay as they are for `'a`.
pub(crate) unsafe fn array<'a, T>(items: *const T, count: usize, width: usize, what: &str) -> Result<&'a [T], String> {
    let length = count.checked_mul(width).filter(|&length| length <= isize::MAX as usize / size_of::<T>());
    match length {
        None => Err(format!("{what} is impossibly long")),
        Some(0) => Ok(&[]),
        Some(_) if items.is_null() => Err(format!("{what} is null")),
        Some(_) if !items.is_aligned() => Err(format!("{what} is not aligned")),
        // SAFETY: it is aligned, not null and not too long, and the caller vouches for the rest.
        Some(length) => Ok(unsafe { slice::from_raw_parts(items, length) }),
    }
}

/// Owns text that C points to.
#[derive(Default)]
pub(crate) struct Texts(Vec<Vec<u8>>);

impl Texts {
    pub(crate) fn keep(&mut self, text: &str) -> *const c_char {
        self.0.push_mut(to_c(text).into_bytes_with_nul()).as_ptr().cast()
    }
}
