//! How a message names an option, which depends on the front end that its reader uses.

use crate::Error;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Wording {
    /// The command line's flags.
    #[default]
    Flags,
    /// The options of the editor, the commandlet and the C ABI.
    Options,
}

impl Wording {
    /// `name` is the commandlet's. `NoCache` gives `--no-cache`, or `the NoCache option`.
    pub(crate) fn option(self, name: &str) -> String {
        if self == Self::Options {
            return format!("the {name} option");
        }
        let mut flag = String::from("-");
        for letter in name.chars() {
            if letter.is_ascii_uppercase() {
                flag.push('-');
            }
            flag.push(letter.to_ascii_lowercase());
        }
        flag
    }

    /// For what the two front ends do in different ways.
    pub(crate) fn either<'a>(self, with_flags: &'a str, with_options: &'a str) -> &'a str {
        match self {
            Self::Flags => with_flags,
            Self::Options => with_options,
        }
    }

    pub(crate) fn missing(self, name: &str) -> Error {
        Error::Argument(format!("this action needs {}.", self.option(name)))
    }
}
