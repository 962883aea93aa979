//! What the classes of a cooked map's objects say of the levels that are part of it.

/// How a map takes in other maps. A cook keeps no more than this in its headers and its registry.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Streaming {
    /// How many of the classes that were noted stand for a sublevel or a level instance.
    pub levels: u32,
    /// Such a map streams every map in its folder, and names none of them.
    pub has_world_composition: bool,
}

impl Streaming {
    /// `class` is that of one of the map's objects, with or without its module.
    pub(super) fn note(&mut self, class: &str) {
        let class = class.rsplit('.').next().unwrap_or(class);
        // World Partition streams the map's own cells.
        let is_sublevel =
            class.contains("LevelStreaming") && !class.ends_with("Volume") && !class.starts_with("WorldPartition");
        self.levels = self.levels.saturating_add(u32::from(is_sublevel || class == "LevelInstance"));
        self.has_world_composition |= class == "WorldComposition";
    }
}
