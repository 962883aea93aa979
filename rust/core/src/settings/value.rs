//! The types that a setting can have, and their text in the ini file.

use std::ops::RangeInclusive;

use cookweight_formats::ini::{self, Operation};

use super::{Remark, Tidied};
use crate::Size;

/// Each new item is compared with the rest, and each pattern with every asset.
const MAX_ITEMS: usize = 50_000;

pub(crate) trait Value: Sized + PartialEq {
    /// `text` is as written, with any quotes. The error is a clause that shows the value and what would be valid.
    fn parse(text: &str) -> Result<Self, String>;
    fn show(&self) -> String;
    /// `None` for text that is a value or a plain mistake, which [`Value::parse`] tells apart.
    fn remark(_text: &str) -> Option<Remark> {
        None
    }
}

/// A single [`Value`], or an array of them.
pub(crate) trait Field {
    fn edit(&mut self, operation: Operation, text: &str) -> Result<(), String>;
    fn tidied(operation: Operation, text: &str) -> Tidied;
    fn lines(&self, key: &str) -> Vec<String>;
}

impl<T: Value> Field for T {
    fn edit(&mut self, operation: Operation, text: &str) -> Result<(), String> {
        if operation != Operation::Set {
            return Err("it takes one value, so its line has no +, -, . or ! in front".into());
        }
        *self = T::parse(text)?;
        Ok(())
    }

    fn tidied(_: Operation, text: &str) -> Tidied {
        Tidied::value(text, T::remark(text))
    }

    fn lines(&self, key: &str) -> Vec<String> {
        vec![format!("{key}={}", self.show())]
    }
}

impl<T: Value> Field for Vec<T> {
    fn edit(&mut self, operation: Operation, text: &str) -> Result<(), String> {
        match operation {
            Operation::Clear => self.clear(),
            Operation::Set => *self = parse_array(text)?,
            Operation::Remove => {
                let removed = T::parse(text)?;
                self.retain(|item| *item != removed);
            }
            Operation::Add => self.push(T::parse(text)?),
            Operation::AddUnique => {
                let added = T::parse(text)?;
                if !self.contains(&added) {
                    self.push(added);
                }
            }
        }
        if self.len() > MAX_ITEMS { Err(format!("it has over {MAX_ITEMS} items; use patterns")) } else { Ok(()) }
    }

    fn tidied(operation: Operation, text: &str) -> Tidied {
        let item = |text: &str| Tidied::value(text, Remark::if_blank(text).or_else(|| T::remark(text)));
        match (operation, whole_array(text)) {
            (Operation::Clear, _) => Tidied::value(text, None),
            // This empties the array.
            (Operation::Set, None) if text.is_empty() => Tidied::value(text, None),
            (Operation::Set, Some(items)) if !items.is_empty() => {
                let (kept, doubts): (Vec<_>, Vec<_>) =
                    items.into_iter().map(item).map(|it| (it.text, it.doubts)).unzip();
                let kept: Vec<_> = kept.into_iter().flatten().collect();
                Tidied { text: Some(format!("({})", kept.join(","))), doubts: doubts.concat() }
            }
            _ => item(text),
        }
    }

    fn lines(&self, key: &str) -> Vec<String> {
        self.iter().map(|item| format!("+{key}={}", item.show())).collect()
    }
}

/// Nothing, one item, or Unreal's text for a whole array: `(a,b)`.
fn parse_array<T: Value>(text: &str) -> Result<Vec<T>, String> {
    match whole_array(text) {
        Some(items) => items.into_iter().map(T::parse).collect(),
        _ if ini::unquote(text).is_empty() => Ok(Vec::new()),
        _ => Ok(vec![T::parse(text)?]),
    }
}

fn whole_array(text: &str) -> Option<Vec<&str>> {
    let is_field_of_one_struct = |item: &&str| !item.starts_with(['(', '"']) && item.contains('=');
    ini::items(text).filter(|items| !items.iter().any(is_field_of_one_struct))
}

/// Empty text means that the setting is not given.
impl<T: Value> Value for Option<T> {
    fn parse(text: &str) -> Result<Self, String> {
        if ini::unquote(text).is_empty() { Ok(None) } else { T::parse(text).map(Some) }
    }

    fn show(&self) -> String {
        self.as_ref().map(T::show).unwrap_or_default()
    }

    fn remark(text: &str) -> Option<Remark> {
        T::remark(text).filter(|remark| !matches!(remark, Remark::Blank))
    }
}

impl Value for bool {
    fn parse(text: &str) -> Result<Self, String> {
        ini::parse_bool(text).ok_or_else(|| format!("`{text}` is not True or False"))
    }

    fn show(&self) -> String {
        if *self { "True" } else { "False" }.into()
    }
}

impl Value for u32 {
    fn parse(text: &str) -> Result<Self, String> {
        ini::unquote(text).parse().map_err(|_| format!("`{text}` is not a whole number of 0 or more"))
    }

    fn show(&self) -> String {
        self.to_string()
    }
}

impl Value for f64 {
    fn parse(text: &str) -> Result<Self, String> {
        let number = ini::unquote(text).parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| format!("`{text}` is not a number such as 2 or 0.5"))
    }

    fn show(&self) -> String {
        self.to_string()
    }
}

impl Value for String {
    fn parse(text: &str) -> Result<Self, String> {
        Ok(ini::unquote(text).into_owned())
    }

    fn show(&self) -> String {
        ini::quote(self)
    }
}

impl Value for Size {
    fn parse(text: &str) -> Result<Self, String> {
        ini::unquote(text).parse()
    }

    /// Rounded text only where it reads back exactly.
    fn show(&self) -> String {
        let short = self.to_string().replace(' ', "");
        if short.parse() == Ok(*self) { short } else { format!("{}B", self.0) }
    }

    fn remark(text: &str) -> Option<Remark> {
        let doubt = |bytes| format!("`{bytes}` has no unit, so it counts bytes; write {bytes}MB or {bytes}B, say");
        let bare_number = ini::unquote(text).trim().parse::<u64>().ok().filter(|&bytes| bytes > 0);
        bare_number.map(|bytes| Remark::Doubtful(doubt(bytes))).or_else(|| Remark::if_blank(text))
    }
}

/// Text that is not a number is left for the setting's own type to judge.
pub(crate) fn check_range<T: Into<f64> + Copy>(text: &str, range: RangeInclusive<T>) -> Result<(), String> {
    let (least, most) = ((*range.start()).into(), (*range.end()).into());
    match ini::unquote(text).parse::<f64>() {
        Ok(number) if number < least || number > most => Err(format!("`{text}` is not between {least} and {most}")),
        _ => Ok(()),
    }
}

pub(crate) fn parse_choice<T: Copy>(text: &str, choices: &[(&str, T)]) -> Result<T, String> {
    let bare = text.trim().replace(['-', '_', ' '], "");
    let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(&bare));
    found.map(|&(_, choice)| choice).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|&(name, _)| name).collect();
        format!("`{text}` is not one of {}", names.join(", "))
    })
}

/// `SmallProp` gives `small prop`.
pub(crate) fn words(name: &str) -> String {
    let spaced =
        name.chars().flat_map(|letter| [letter.is_uppercase().then_some(' '), Some(letter.to_ascii_lowercase())]);
    spaced.flatten().skip(1).collect()
}
