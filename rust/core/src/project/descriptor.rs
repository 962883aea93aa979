//! The JSON of a `.uproject` or `.uplugin`.

use std::path::Path;

use cookweight_formats::text;
use serde_json::Value;

use crate::Problem;

const MEND: &str = "Mend its JSON.";

/// Empty where there is no file, or none that can be read.
#[derive(Clone, Debug, Default)]
pub(crate) struct Descriptor(Value);

impl Descriptor {
    /// Unreal takes trailing commas, so we do too.
    pub(super) fn read(file: &Path) -> Result<Self, Problem> {
        let fault = |cause: &dyn std::fmt::Display, next_step: &str| {
            let cause = format_args!("it was not understood ({cause}), so which plugins it turns on or off is unknown");
            Problem::warning(file, cause, next_step)
        };
        let text = text::read(file).map_err(|error| fault(&error, error.next_step()))?;
        let value: Value = serde_json_lenient::from_str(&text).map_err(|error| fault(&error, MEND))?;
        if value.is_object() { Ok(Self(value)) } else { Err(fault(&"it is not a JSON object", MEND)) }
    }

    /// Warns of the fields that we read and that are valid JSON of the wrong shape.
    pub(super) fn faults(&self, file: &Path) -> Vec<Problem> {
        let mut causes = Vec::new();
        for name in ["Plugins", "Modules", "AdditionalPluginDirectories"] {
            if self.field(name).is_some_and(|value| !value.is_array()) {
                causes.push(format!("{name} is not a list in square brackets"));
            }
        }
        for name in ["EnabledByDefault", "ExplicitlyLoaded"] {
            if self.field(name).is_some() && self.flag(name).is_none() {
                causes.push(format!("{name} is neither true nor false"));
            }
        }
        if self.list("AdditionalPluginDirectories").any(|folder| !folder.is_string()) {
            causes.push("an item of AdditionalPluginDirectories is not a path in quotes".into());
        }
        for (number, plugin) in (1..).zip(self.list("Plugins")) {
            match (field(plugin, "Name").and_then(Value::as_str), field(plugin, "Enabled").and_then(flag)) {
                (None, _) => causes.push(format!("item {number} of Plugins has no Name")),
                (Some(name), _) if name.is_empty() || name.trim() != name || name.contains(char::is_control) => {
                    causes.push(format!("{name:?} is not the name of a plugin"));
                }
                (Some(name), None) => causes.push(format!("the plugin {name} has no Enabled that is true or false")),
                _ => {}
            }
        }
        let warning = |cause| Problem::warning(file, format_args!("{cause}, so it is left out"), MEND);
        causes.into_iter().map(warning).collect()
    }

    /// A field at the top, whose name ignores case.
    pub(crate) fn field(&self, name: &str) -> Option<&Value> {
        field(&self.0, name)
    }

    pub(crate) fn flag(&self, name: &str) -> Option<bool> {
        self.field(name).and_then(flag)
    }

    /// Each plugin that it lists, and whether it turns that on.
    pub(crate) fn plugins(&self) -> impl Iterator<Item = (&str, bool)> {
        self.list("Plugins")
            .filter_map(|plugin| Some((field(plugin, "Name")?.as_str()?, flag(field(plugin, "Enabled")?)?)))
    }

    /// The names of its modules that no packaged game has.
    pub(crate) fn editor_modules(&self) -> impl Iterator<Item = &str> {
        self.list("Modules")
            .filter(|module| !is_game_module(module))
            .filter_map(|module| field(module, "Name")?.as_str())
    }

    pub(crate) fn has_game_modules(&self) -> bool {
        self.list("Modules").any(is_game_module)
    }

    pub(super) fn list(&self, name: &str) -> impl Iterator<Item = &Value> + use<'_> {
        self.field(name).and_then(Value::as_array).into_iter().flatten()
    }
}

fn is_game_module(module: &Value) -> bool {
    let kind = field(module, "Type").and_then(Value::as_str).unwrap_or_default();
    !["Editor", "Developer", "UncookedOnly", "Program"].iter().any(|tool| kind.starts_with(tool))
}

fn field<'a>(object: &'a Value, name: &str) -> Option<&'a Value> {
    object.as_object()?.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| value)
}

fn flag(value: &Value) -> Option<bool> {
    value.as_bool().or_else(|| cookweight_formats::ini::parse_bool(value.as_str()?))
}

/// Whether each of a project's own plugins is on. One that is on turns on those that it depends on.
pub(super) fn enabled_plugins(project: &Descriptor, plugins: &[(&str, &Descriptor)]) -> Vec<bool> {
    let is_on_by_itself = |(name, plugin): &(&str, &Descriptor)| {
        let listed = project.plugins().filter(|(listed, _)| listed.eq_ignore_ascii_case(name)).last();
        // A game feature is off by default, and a build script that we cannot run turns it on.
        let by_default =
            plugin.flag("EnabledByDefault") != Some(false) || plugin.flag("ExplicitlyLoaded") == Some(true);
        listed.map_or(by_default, |(_, is_on)| is_on)
    };
    let mut enabled: Vec<bool> = plugins.iter().map(is_on_by_itself).collect();
    let mut pending: Vec<usize> = (0..plugins.len()).filter(|&position| enabled[position]).collect();
    while let Some(position) = pending.pop() {
        for (needed, _) in plugins[position].1.plugins().filter(|&(_, is_on)| is_on) {
            if let Some(found) = plugins.iter().position(|(name, _)| name.eq_ignore_ascii_case(needed))
                && !enabled[found]
            {
                enabled[found] = true;
                pending.push(found);
            }
        }
    }
    enabled
}
