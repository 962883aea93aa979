//! Edits to a `.uproject`. What is added is laid out as its neighbours are.

use super::document::{indentation_at, line_end_near};
use super::json::{Container, is_string, quote};
use crate::{Error, Result};

pub(super) fn disable_plugin(text: &mut String, name: &str) -> Result<()> {
    if name.is_empty() || name.contains(|character: char| character.is_control() || character == '\u{FEFF}') {
        let cause = format!("{name:?} is not the name of a plugin");
        return Err(Error::Declined { cause, next_step: "Correct that edit." });
    }
    let root = Container::root(text)?;
    let style = Style::of(text, &root);
    let entry = style.block("{}", &[style.member("Name", &quote(name)), style.member("Enabled", "false")]);
    let Some(plugins) = root.member(text, "Plugins") else {
        style.append(text, &root, &style.member("Plugins", &style.block("[]", &[entry])));
        return Ok(());
    };

    let plugins = Container::at(text, plugins.value.start, "[")?;
    let mut is_listed = false;
    // From the end, so that an edit moves nothing that is still to come.
    for item in plugins.items.iter().rev() {
        let plugin = Container::at(text, item.value.start, "{")?;
        if plugin.member(text, "Name").is_some_and(|found| is_string(&text[found.value.clone()], name)) {
            is_listed = true;
            match plugin.member(text, "Enabled") {
                Some(enabled) => text.replace_range(enabled.value.clone(), "false"),
                None => style.append(text, &plugin, &style.member("Enabled", "false")),
            }
        }
    }
    if !is_listed {
        style.append(text, &plugins, &entry);
    }
    Ok(())
}

/// How a file is laid out. New text has `\n` for a line end and `\t` for a level until it is put in its place.
struct Style {
    /// One level of indentation, or `None` in a file that is on one line.
    level: Option<String>,
    colon: &'static str,
}

impl Style {
    fn of(text: &str, root: &Container) -> Self {
        let Some(first) = root.items.first() else { return Self { level: Some("\t".into()), colon: ": " } };
        let is_spread = text[root.open..root.close].contains(['\r', '\n']);
        let inner = indentation_at(text, first.name.start);
        let level = inner.strip_prefix(indentation_at(text, root.open)).unwrap_or(inner);
        let colon = if first.name.end + 1 == first.value.start { ":" } else { ": " };
        Self { level: is_spread.then(|| level.to_owned()), colon }
    }

    fn member(&self, name: &str, value: &str) -> String {
        [&quote(name), self.colon, value].concat()
    }

    fn block(&self, brackets: &str, items: &[String]) -> String {
        let (open, close) = brackets.split_at(1);
        format!("{open}\n\t{}\n{close}", items.join(",\n").replace('\n', "\n\t"))
    }

    /// Makes `item` the last of `container`.
    fn append(&self, text: &mut String, container: &Container, item: &str) {
        let last = container.items.last();
        let after_last = last.map_or(container.open + 1, |last| last.comma.map_or(last.value.end, |comma| comma + 1));
        // A comment after the last item stays with it.
        let position = after_last + text[after_last..container.close].trim_end().len();
        let closes_on_own_line = text[position..container.close].contains(['\r', '\n']);
        let end = line_end_near(text, position);

        let mut added = match (&self.level, last) {
            (Some(level), Some(last)) if closes_on_own_line => {
                let new_line = [end, indentation_at(text, last.name.start)].concat();
                format!("\n{item}").replace('\t', level).replace('\n', &new_line)
            }
            (Some(level), None) => {
                let new_line = [end, indentation_at(text, container.open)].concat();
                let before_close = if closes_on_own_line { "" } else { "\n" };
                let item = item.replace('\n', "\n\t");
                format!("\n\t{item}{before_close}").replace('\t', level).replace('\n', &new_line)
            }
            _ => {
                let gap = &self.colon[1..];
                let item = item.replace(",\n", &format!(",{gap}")).replace(['\n', '\t'], "");
                if last.is_some() { [gap, &item].concat() } else { item }
            }
        };
        if last.is_some_and(|last| last.comma.is_some()) {
            added.push(',');
        }
        text.insert_str(position, &added);
        if last.is_some_and(|last| last.comma.is_none()) {
            text.insert(after_last, ',');
        }
    }
}
