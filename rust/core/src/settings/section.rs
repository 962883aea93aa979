//! Declares a section of the settings file once, for the file, the flags and the C ABI alike.

use cookweight_formats::ini::Operation;

/// A setting's name and help, as `cookweight init` writes them.
pub(crate) struct Key {
    pub(crate) name: &'static str,
    pub(crate) help: &'static [&'static str],
}

pub(crate) trait Section {
    /// The ini section, which is the path of the plugin's class that edits it.
    fn name(&self) -> &'static str;
    fn keys(&self) -> &'static [Key];
    /// `key` is one of [`Section::keys`].
    fn edit(&mut self, key: &str, operation: Operation, text: &str) -> Result<(), String>;
    /// What to make of `text`, which may be unfinished, before it goes to [`Section::edit`].
    fn tidied(&self, key: &str, operation: Operation, text: &str) -> super::Tidied;
    /// The ini lines that hold a key's present value.
    fn lines(&self, key: &str) -> Vec<String>;
}

/// Defines a struct of settings. Each field is `"IniName" field: Type = default`, then `, in range` if it has one.
/// Names are unique across sections, and a bool's starts with `b`, as the plugin's property does.
macro_rules! settings_section {
    (
        $(#[$attribute:meta])*
        $visibility:vis struct $section:ident in $ini_name:literal {
            $($(#[doc = $help:literal])+ $key:literal $field:ident: $type:ty = $default:expr $(, in $range:expr)?;)*
        }
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Debug)]
        $visibility struct $section {
            $($(#[doc = $help])+ pub(crate) $field: $type,)*
        }

        impl Default for $section {
            fn default() -> Self {
                Self { $($field: $default,)* }
            }
        }

        impl $crate::settings::Section for $section {
            fn name(&self) -> &'static str {
                $ini_name
            }

            fn keys(&self) -> &'static [$crate::settings::Key] {
                &[$($crate::settings::Key { name: $key, help: &[$($help),+] },)*]
            }

            fn edit(
                &mut self,
                key: &str,
                operation: cookweight_formats::ini::Operation,
                text: &str,
            ) -> std::result::Result<(), String> {
                $(if key == $key {
                    $($crate::settings::check_range(text, $range)?;)?
                    return $crate::settings::Field::edit(&mut self.$field, operation, text);
                })*
                Err(format!("{key} is not in this section"))
            }

            fn tidied(
                &self,
                key: &str,
                operation: cookweight_formats::ini::Operation,
                text: &str,
            ) -> $crate::settings::Tidied {
                $(if key == $key {
                    return <$type as $crate::settings::Field>::tidied(operation, text);
                })*
                $crate::settings::Tidied { text: Some(text.into()), doubts: Vec::new() }
            }

            fn lines(&self, key: &str) -> Vec<String> {
                $(if key == $key {
                    return $crate::settings::Field::lines(&self.$field, key);
                })*
                Vec::new()
            }
        }
    };
}

/// Defines an enum that is a setting's value. It is `SmallProp` in the ini file and `small_prop` in JSON, and parses
/// from either, or from `small-prop`.
macro_rules! choice {
    (
        $(#[$attribute:meta])*
        $visibility:vis enum $choice:ident { $($(#[$variant_attribute:meta])* $variant:ident),+ $(,)? }
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
        #[serde(rename_all = "snake_case")]
        $visibility enum $choice { $($(#[$variant_attribute])* $variant),+ }

        impl std::str::FromStr for $choice {
            type Err = String;

            fn from_str(text: &str) -> std::result::Result<Self, String> {
                $crate::settings::parse_choice(text, &[$((stringify!($variant), Self::$variant)),+])
            }
        }

        /// In lower case, with spaces between words.
        impl std::fmt::Display for $choice {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.pad(&$crate::settings::words(&format!("{self:?}")))
            }
        }

        impl $crate::settings::Value for $choice {
            fn parse(text: &str) -> std::result::Result<Self, String> {
                cookweight_formats::ini::unquote(text).parse()
            }

            fn show(&self) -> String {
                format!("{self:?}")
            }
        }
    };
}
