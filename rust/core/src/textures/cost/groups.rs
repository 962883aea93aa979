//! Texture groups, from the project's device profiles over the engine's defaults.

use cookweight_formats::ini::{Config, Struct};
use rustc_hash::FxHashMap;

use crate::Platform;
use crate::textures::properties::bare_name;

/// Parents beyond this many are a cycle.
const MAX_PROFILE_DEPTH: usize = 32;
/// What `MaxLODSize` is where an entry leaves it out.
const UNSTATED_MAX_SIZE: u32 = 4096;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Group {
    pub(crate) lod_bias: i32,
    pub(crate) min_size: u32,
    pub(crate) max_size: u32,
    /// For virtual textures; 0 means no limit.
    pub(crate) max_virtual_size: u32,
    pub(crate) has_mips: bool,
    pub(crate) downscale: f32,
}

impl Group {
    pub(super) const UNSTATED: Self = Self {
        lod_bias: 0,
        min_size: 1,
        max_size: UNSTATED_MAX_SIZE,
        max_virtual_size: 0,
        has_mips: true,
        downscale: 1.0,
    };

    /// As in UE5's own profiles.
    fn built_in(name: &str) -> Self {
        let has_no_entry = ["hierarchicallod", "impostor", "colorlookuptable", "ieslight", "procbuilding", "project"];
        let max_size = match name {
            "bokeh" => 256,
            "8bitdata" | "16bitdata" => UNSTATED_MAX_SIZE,
            _ if has_no_entry.iter().any(|start| name.starts_with(start)) => UNSTATED_MAX_SIZE,
            _ => 16384,
        };
        Self { max_size, has_mips: !matches!(name, "ui" | "8bitdata" | "16bitdata"), ..Self::UNSTATED }
    }

    /// Fields that an entry leaves out take the struct's defaults, not the parent profile's.
    fn parse(entry: &str) -> Option<(String, Self)> {
        fn number<T: std::str::FromStr>(entry: &Struct, name: &str, default: T) -> T {
            entry.get(name).and_then(|value| value.parse().ok()).unwrap_or(default)
        }
        let (entry, default) = (&Struct::parse(entry)?, Self::UNSTATED);
        let group = Self {
            lod_bias: number(entry, "LODBias", default.lod_bias),
            min_size: number(entry, "MinLODSize", default.min_size),
            max_size: number(entry, "MaxLODSize", default.max_size),
            max_virtual_size: number(entry, "MaxLODSize_VT", default.max_virtual_size),
            has_mips: entry.get("MipGenSettings").is_none_or(|setting| bare_name(&setting) != "nomipmaps"),
            downscale: number(entry, "Downscale", default.downscale),
        };
        Some((entry.get("Group").map_or_else(|| "world".into(), |name| bare_name(&name)), group))
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Groups(FxHashMap<String, Group>);

impl Groups {
    pub(super) fn read(profiles: &Config, platform: Platform) -> Self {
        let mut sections = Vec::new();
        let mut profile = Some(platform.config_name().to_owned());
        while let Some(name) = profile.filter(|name| !name.is_empty() && sections.len() < MAX_PROFILE_DEPTH) {
            let section = format!("{name} DeviceProfile");
            profile = profiles.value(&section, "BaseProfileName").map(String::from);
            // The engine's own profiles, which may not be at hand, put both phone platforms under this one.
            if platform.is_mobile() && sections.is_empty() {
                profile.get_or_insert("Mobile".into());
            }
            sections.push(section);
        }
        sections.extend(["GlobalDefaults DeviceProfile", "/Script/Engine.TextureLODSettings"].map(String::from));
        let entries = sections.iter().rev().flat_map(|section| profiles.values(section, "TextureLODGroups"));
        Self(entries.filter_map(Group::parse).collect())
    }

    pub(super) fn get(&self, name: &str) -> Group {
        self.0.get(name).copied().unwrap_or_else(|| Group::built_in(name))
    }
}
