//! Which of a build's maps are part of another.
//!
//! A cooked map refers to a sublevel just as it does to a map that it opens. But only a map with streaming objects has
//! sublevels, and its header says how many.

use cookweight_formats::cooked::Streaming;

use super::{Build, PackageKind};

/// What a build says of the levels in one map.
#[derive(Clone, Copy, Debug)]
pub(super) struct Levels {
    pub(super) streaming: Streaming,
    /// A header lists every object, and a registry only their classes.
    pub(super) are_counted: bool,
}

impl Levels {
    /// Which of the maps that it refers to are its sublevels.
    fn choose(self, mut maps: Vec<u32>, stands_alone: impl Fn(u32) -> bool) -> Vec<u32> {
        let most = self.streaming.levels as usize;
        if !self.are_counted || maps.len() > most {
            maps.retain(|&map| !stands_alone(map));
        }
        // A map that is compared needlessly does less harm than one that is hidden.
        if most == 0 || (self.are_counted && maps.len() > most) { Vec::new() } else { maps }
    }
}

impl Build {
    /// The maps that one streams or places, as places in [`Build::packages`].
    pub(crate) fn sublevels(&self, map: usize) -> Vec<u32> {
        let Some(levels) = self.packages[map].levels else { return Vec::new() };
        let targets = |from: usize| self.references(from).iter().map(|to| to.package);
        let kind = |package: u32| self.packages[package as usize].kind;
        // Two maps that refer to each other open each other, and a World Partition map is seldom streamed by another.
        let stands_alone =
            |other: u32| targets(other as usize).any(|to| to as usize == map || kind(to) == PackageKind::Cell);
        levels.choose(targets(map).filter(|&to| kind(to) == PackageKind::Map).collect(), stands_alone)
    }

    pub(crate) fn has_world_composition(&self, map: usize) -> bool {
        self.packages[map].levels.is_some_and(|levels| levels.streaming.has_world_composition)
    }

    /// Whether the classes in any map are known.
    pub(crate) fn knows_sublevels(&self) -> bool {
        self.packages.iter().any(|package| package.levels.is_some())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_map_has_no_more_sublevels_than_its_header_counts() {
        let choose = |count, are_counted| {
            let mut streaming = Streaming::default();
            streaming.levels = count;
            Levels { streaming, are_counted }.choose(vec![1, 2, 3], |map| map == 3)
        };
        assert_eq!([choose(3, true), choose(2, true), choose(1, true)], [vec![1, 2, 3], vec![1, 2], vec![]]);
        assert_eq!([choose(1, false), choose(0, false)], [vec![1, 2], vec![]]);
    }
}
