//! The plugin's config classes must stay the same as the settings: key for property, with equal defaults, choices
//! and help.

use std::fs;

use crate::Settings;

struct Property {
    name: String,
    kind: String,
    /// As the editor would write it to the ini file.
    default: String,
    limits: Vec<String>,
    /// The comment above it, which the editor shows.
    tooltip: String,
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> Option<&'a str> {
    Some(text.split_once(start)?.1.split_once(end)?.0)
}

fn properties(header: &str) -> Vec<Property> {
    let property = |(before, text): (&str, &str)| {
        let comment = before.trim_end().strip_suffix("*/").and_then(|rest| rest.rsplit("/**").next());
        let (specifiers, declaration) = text.split_once(";\n").unwrap().0.rsplit_once(")\n").unwrap();
        let (declared, default) = declaration.trim().split_once(" = ").unwrap_or((declaration.trim(), ""));
        let (kind, name) = declared.rsplit_once(' ').unwrap();
        let default = between(default, "TEXT(\"", "\")").unwrap_or(default.rsplit("::").next().unwrap());
        let limits = ["ClampMin = \"", "ClampMax = \""].iter().filter_map(|start| between(specifiers, start, "\""));
        Property {
            name: name.into(),
            kind: kind.into(),
            default: default.into(),
            limits: limits.map(Into::into).collect(),
            tooltip: one_line(comment.unwrap_or_default().lines().map(|line| line.trim().trim_start_matches('*'))),
        }
    };
    let parts = header.split("UPROPERTY(Config");
    parts.clone().zip(parts.skip(1)).map(property).collect()
}

fn one_line<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    lines.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}

/// The names of an enum's values, or of a struct's fields.
fn members(header: &str, declaration: &str, end: char) -> Vec<String> {
    let body = between(header, declaration, "};").unwrap_or_else(|| panic!("no {declaration}"));
    let lines = body.lines().map(str::trim).filter(|line| line.ends_with(end) && !line.starts_with(['*', '/']));
    lines.map(|line| line.trim_start_matches("FString ").split([' ', end]).next().unwrap().into()).collect()
}

fn drift(section: usize, header: &str) -> Result<(), String> {
    let lines = |settings: &Settings, key: &str| settings.sections()[section].lines(key);
    let set = |name: &str, text: &str| {
        let mut settings = Settings::default();
        settings.set(name, text).map(|()| settings).map_err(|error| error.to_string())
    };
    let (defaults, properties) = (Settings::default(), properties(header));
    let keys = defaults.sections()[section].keys().iter().map(|key| key.name);
    if !keys.clone().eq(properties.iter().map(|property| &property.name)) {
        return Err(format!("the properties are not {:?}", keys.collect::<Vec<_>>()));
    }
    for (Property { name, kind, default, limits, tooltip }, key) in
        properties.iter().zip(defaults.sections()[section].keys())
    {
        // An example of an ini line means nothing in the editor.
        let help = one_line(key.help.iter().copied().filter(|line| !line.trim().starts_with('+')));
        if *tooltip != help {
            return Err(format!("the comment on {name} is not its help: {help}"));
        }
        if lines(&set(name, default)?, name) != lines(&defaults, name) {
            return Err(format!("{name} has another default than {default}"));
        }
        for limit in limits {
            set(name, limit)?;
        }
        let refusal = set(name, "?").err().unwrap_or_default();
        let choices = refusal.split_once("is not one of ").map(|(_, choices)| choices.to_owned());
        let values = kind.starts_with('E').then(|| members(header, &format!("enum class {kind} "), ',').join(", "));
        if choices != values {
            return Err(format!("{name} offers {values:?}, and not {choices:?}"));
        }
        if let Some(item) = between(kind, "TArray<FCookweight", ">") {
            let value = |field: &str| if field == "Set" { "Quality=Safe" } else { "1GB" };
            let fields = members(header, &format!(" FCookweight{item}\n"), ';');
            let text: Vec<_> = fields.iter().map(|field| format!("{field}=\"{}\"", value(field))).collect();
            let shown = lines(&set(name, &format!("(({}))", text.join(",")))?, name).concat();
            if shown.matches("=\"").count() != fields.len() {
                return Err(format!("{name} has other fields than {shown}"));
            }
        }
    }
    Ok(())
}

fn header(section: usize) -> String {
    let class = Settings::default().sections()[section].name().strip_prefix("/Script/Cookweight.").unwrap();
    let text = fs::read_to_string(cookweight_testkit::repository().join(format!("Source/Cookweight/Public/{class}.h")));
    text.ok().filter(|text| text.contains(&format!(" U{class} : public UDeveloperSettings"))).expect(class)
}

#[test]
fn each_config_class_mirrors_its_section() {
    for section in 0..Settings::default().sections().len() {
        assert_eq!(drift(section, &header(section)), Ok(()), "in Source/Cookweight/Public");
    }
}

#[test]
fn each_kind_of_drift_is_noticed() {
    let changes = [
        (0, "TArray<FString> Maps", "TArray<FString> Levels"),
        (0, "\tFString Exclude;", ""),
        (2, "= ECookweightQuality::Safe", "= ECookweightQuality::Balanced"),
        (2, "\tAggressive,", "\tAggressive,\n\tReckless,"),
        (2, "ClampMin = \"25\"", "ClampMin = \"5\""),
        (2, "The same for blue.", "The same for red."),
        (2, "/** The same for alpha. */", ""),
    ];
    for (section, from, to) in changes {
        assert!(drift(section, &header(section).replace(from, to)).is_err(), "{from}");
    }
}
