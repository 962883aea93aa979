//! From a file's path in a container to its package's name.

use cookweight_formats::cooked::package_id;
use rustc_hash::FxHashMap;

use super::store::Store;
use crate::project::Project;

const CONTENT: &str = "/Content/";
/// The names tried for plugins in all. A game with a thousand plugins needs a quarter of this at worst.
const MAX_GUESSES: usize = 4_000_000;

/// A package's path, split around its `Content` folder.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct PackagePath<'a> {
    /// The project's, engine's or plugin's folder.
    root: Option<&'a str>,
    /// Below `Content`, with no extension.
    rest: &'a str,
    is_rooted: bool,
}

impl<'a> PackagePath<'a> {
    /// Also gives the extensions, such as `o.ubulk`.
    pub(super) fn split(path: &'a str) -> (Self, &'a str) {
        let name_start = path.bytes().rposition(|byte| byte == b'/').map_or(0, |slash| slash + 1);
        let dot = path[name_start..].bytes().position(|byte| byte == b'.').map_or(path.len(), |dot| name_start + dot);
        let stem = without_mount_point(&path[..dot]);
        let is_rooted = stem.len() < dot;
        let (root, rest) = match (find_folder(stem, CONTENT), stem.split_once('/')) {
            (_, Some((first, rest))) if first.eq_ignore_ascii_case("Content") => (Some(""), rest),
            (Some(start), _) => (Some(&stem[..start]), &stem[start + CONTENT.len()..]),
            _ => (None, stem),
        };
        (Self { root, rest, is_rooted }, path.get(dot + 1..).unwrap_or_default())
    }

    /// The part below `Content`, unless the path shows whose `Content` that is.
    pub(super) fn without_owner(self) -> Option<&'a str> {
        (self.root.is_none_or(str::is_empty) && !self.is_rooted).then_some(self.rest)
    }

    /// Whether it may start anywhere below a `Content` folder.
    pub(super) fn is_adrift(self) -> bool {
        self.root.is_none() && !self.is_rooted
    }

    /// False too where the path does not tell.
    pub(super) fn is_in_game_folder(self) -> bool {
        let is_in_engine =
            |root: &str| root.as_bytes().split(|&byte| byte == b'/').any(|part| part.eq_ignore_ascii_case(b"Engine"));
        self.is_rooted && self.root.is_some_and(|root| !is_in_engine(root))
    }
}

pub(super) fn without_mount_point(mut path: &str) -> &str {
    // `trim_start_matches` would prepare a search for each of a million paths.
    while let Some(rest) = path.strip_prefix("../") {
        path = rest;
    }
    path.trim_start_matches('/')
}

/// Where `folder`, with its slashes, first is in `path`, in any case.
pub(super) fn find_folder(path: &str, folder: &str) -> Option<usize> {
    path.as_bytes()
        .windows(folder.len())
        .position(|part| part[0] == b'/' && part.eq_ignore_ascii_case(folder.as_bytes()))
}

pub(super) struct Namer<'a> {
    /// From registries and listings, by id.
    known: FxHashMap<u64, &'a str>,
    /// A plugin's name is that of its descriptor. These are by folder, in lower case.
    plugins: FxHashMap<String, String>,
    /// The first parts of the known names, and the project's plugins.
    candidates: Vec<String>,
    mounts: FxHashMap<String, String>,
    guesses_left: usize,
    /// Where the paths start in the store at hand, if it leaves out its mount point.
    start_folder: Option<String>,
}

impl<'a> Namer<'a> {
    pub(super) fn new(names: impl Iterator<Item = &'a str>, project: Option<&Project>) -> Self {
        let known: FxHashMap<_, _> = names.map(|name| (package_id(name), name)).collect();
        let mounts = project.iter().flat_map(|project| project.mounts());
        let folder = |content: &std::path::Path| Some(content.parent()?.file_name()?.to_string_lossy().to_lowercase());
        let plugins = mounts.clone().filter(|mount| !matches!(&*mount.name, "Game" | "Engine"));
        let plugins = plugins.filter_map(|mount| Some((folder(&mount.content)?, mount.name.clone()))).collect();
        let firsts = known.values().filter_map(|name| name.split('/').nth(1)).chain(mounts.map(|mount| &*mount.name));
        let candidates = firsts.collect::<std::collections::BTreeSet<_>>().into_iter().map(str::to_owned).collect();
        Self { known, plugins, candidates, mounts: FxHashMap::default(), guesses_left: MAX_GUESSES, start_folder: None }
    }

    /// The paths that follow are this store's.
    pub(super) fn start_store(&mut self, store: &Store) {
        self.start_folder.clone_from(&store.start_folder);
    }

    /// Learns a plugin's name if `path` is its descriptor.
    pub(super) fn notice(&mut self, path: &str) {
        if let Some((folder, name)) = path.strip_suffix(".uplugin").and_then(|stem| stem.rsplit_once('/')) {
            self.plugins.insert(without_mount_point(folder).to_lowercase(), name.into());
        }
    }

    pub(super) fn known(&self, id: u64) -> Option<&'a str> {
        self.known.get(&id).copied()
    }

    /// `id` is the package's, where the container gives it.
    pub(super) fn name(&mut self, path: PackagePath, id: Option<u64>) -> String {
        if let Some((folder, rest)) = self.start_folder.as_deref().zip(path.without_owner()) {
            return [folder, "/", rest].concat();
        }
        let Some(root) = path.root else {
            // A listing may leave out a mount point that reaches into the project's content.
            return [if path.is_rooted { "/" } else { "/Game/" }, path.rest].concat();
        };
        if let Some(mount) = self.mounts.get(root) {
            return ["/", mount, "/", path.rest].concat();
        }
        let mount = self.choose_mount(root, path.rest, id);
        self.mounts.insert(root.into(), mount);
        self.name(path, id)
    }

    fn choose_mount(&mut self, root: &str, rest: &str, id: Option<u64>) -> String {
        let parts: Vec<_> = root.rsplit('/').collect();
        let has = |name: &str| parts.iter().any(|part| part.eq_ignore_ascii_case(name));
        let likeliest = if let Some(plugin) = self.plugins.get(&root.to_lowercase()) {
            plugin
        } else if has("Plugins") || has("Mods") {
            self.plugins.get(&parts[0].to_lowercase()).map_or(parts[0], String::as_str)
        } else if has("Engine") {
            "Engine"
        } else {
            "Game"
        };
        // Such as InterchangeAssets, in Interchange/Assets.
        let joined = parts.get(1).map(|above| [above, parts[0]].concat());
        let others = parts.iter().copied().chain(joined.as_deref()).chain(self.candidates.iter().map(String::as_str));
        let is_plugin = !matches!(likeliest, "Game" | "Engine");
        // With no id to confirm it, the project's package of the same name is no evidence about a plugin.
        let others = others.filter(|&mount| id.is_some() || !is_plugin || !matches!(mount, "Game" | "Engine"));
        let is_right = |mount: &&str| {
            let guess = package_id(&["/", mount, "/", rest].concat());
            id.map_or_else(|| self.known.contains_key(&guess), |id| id == guess)
        };
        let budget = self.guesses_left;
        let tried = [likeliest].into_iter().chain(others.take(budget));
        let mount = tried.inspect(|_| self.guesses_left = self.guesses_left.saturating_sub(1)).find(is_right);
        mount.unwrap_or(likeliest).to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn name(namer: &mut Namer, path: &str, real_name: Option<&str>) -> String {
        namer.name(PackagePath::split(path).0, real_name.map(package_id))
    }

    #[test]
    fn a_path_tells_the_plugins_of_the_game_from_those_of_the_engine() {
        for (path, expected) in [
            ("../../../Shooter/Plugins/GameFeatures/Guns/Content/Engine/Piston.uasset", true),
            ("../../../Engine/Plugins/Interchange/Runtime/Content/M.uasset", false),
            ("Interchange/Runtime/Content/M.uasset", false),
            ("/Interchange/M", false),
        ] {
            assert_eq!(PackagePath::split(path).0.is_in_game_folder(), expected, "{path}");
        }
    }

    #[test]
    fn paths_give_the_names_that_unreal_does() {
        let namer = &mut Namer::new(["/Weapons/Rifle"].into_iter(), None);
        namer.notice("../../../Shooter/Plugins/Tools-main/Tools.uplugin");
        for (path, expected) in [
            ("../../../Shooter/Content/Maps/Content/A.umap", "/Game/Maps/Content/A"),
            ("../../../Engine/content/Sky.m.ubulk", "/Engine/Sky"),
            ("../../../Shooter/Plugins/Tools-main/Content/T.o.uasset", "/Tools/T"),
            ("../../../Shooter/Mods/Guns/Content/Rifle.uexp", "/Weapons/Rifle"),
            ("../../../Shooter/Plugins/Plain/Content/P.uasset", "/Plain/P"),
            ("Maps/Harbour.umap", "/Game/Maps/Harbour"),
        ] {
            assert_eq!(name(namer, path, None), expected);
        }
        let path = "../../../Engine/Plugins/Interchange/Runtime/Content/M.uasset";
        assert_eq!(name(namer, path, Some("/Interchange/M")), "/Interchange/M");
    }
}
