//! The package names that pasted text stands for: a copied reference, an object's path, a path in the Content
//! Browser, or the path of a file.

/// The project or a plugin: what its packages' names start with, and the folder that holds its `Content`.
pub(crate) struct ContentRoot {
    /// `Game`, `Engine` or the plugin's name.
    pub(crate) mount: String,
    /// With forward slashes.
    pub(crate) folder: String,
}

impl ContentRoot {
    fn folder_is(&self, name: &str) -> bool {
        self.folder.rsplit('/').next().is_some_and(|last| same(last, name))
    }
}

/// `text` has forward slashes and may hold wildcards. The result is empty if it needs no translation. Without `roots`,
/// a plugin is taken to have the name of its folder.
pub(super) fn package_names(text: &str, roots: &[ContentRoot]) -> Vec<String> {
    let path = without_object(without_class(text));
    let parts: Vec<_> = path.split('/').filter(|part| !part.is_empty()).collect();
    let is_mount = |name: &str| same(name, "Game") || roots.iter().any(|root| same(&root.mount, name));
    let names = match parts[..] {
        [first, ..] if path.starts_with('/') && is_mount(first) => Vec::new(),
        [first, ref rest @ ..] if path.starts_with('/') && same(first, "All") => in_content_browser(rest, roots),
        _ => on_disk(&parts, path.starts_with('/') || path.contains(':'), roots),
    };
    if names.is_empty() && path != text && !path.is_empty() { vec![path.to_owned()] } else { names }
}

/// What a path in the Content Browser stands for, such as `/Game/A` for `/All/Game/A`. Any other stands for itself.
pub(crate) fn without_browser_root(path: &str, roots: &[ContentRoot]) -> Vec<String> {
    let parts: Vec<_> = path.split('/').filter(|part| !part.is_empty()).collect();
    let names = match parts[..] {
        [first, ..] if !path.starts_with('/') || !same(first, "All") => return vec![path.into()],
        [] => return vec![path.into()],
        [_] => roots.iter().filter(|root| root.mount != "Engine").map(|root| rooted(&[&root.mount])).collect(),
        [_, ref rest @ ..] => in_content_browser(rest, roots),
    };
    names.into_iter().map(|name| if path.ends_with('/') { name + "/" } else { name }).collect()
}

/// `/Script/Engine.Texture2D'/Game/A.A'` gives `/Game/A.A`.
fn without_class(text: &str) -> &str {
    let quoted = text.strip_suffix('\'').and_then(|rest| rest.split_once('\''));
    quoted.map(|(_, path)| path.trim_matches('"')).filter(|path| path.starts_with('/')).unwrap_or(text)
}

/// `A.uasset`, `A.A`, `A.A_C` and `A.A:Part` all give `A`. `A.png` is another file.
fn without_object(path: &str) -> &str {
    let name_start = path.rfind('/').map_or(0, |slash| slash + 1);
    let Some((name, after)) = path[name_start..].split_once('.') else { return path };
    let object = after.split(':').next().unwrap_or(after);
    let is_package = ["uasset", "umap", name, &format!("{name}_C")].iter().any(|known| same(object, known));
    if is_package { &path[..name_start + name.len()] } else { path }
}

/// `parts` follow `/All`.
fn in_content_browser(parts: &[&str], roots: &[ContentRoot]) -> Vec<String> {
    match parts {
        [first, rest @ ..] if same(first, "EngineData") => in_content_browser(rest, roots),
        [first, rest @ ..] if same(first, "Plugins") => {
            // The folders that group plugins may stand before the plugin's name.
            let is_plugin = |part: &&str| roots.iter().any(|root| is_plugin(root) && same(&root.mount, part));
            match rest.iter().position(is_plugin) {
                Some(plugin) => vec![rooted(&rest[plugin..])],
                None => plugins_below(rest, roots),
            }
        }
        _ => vec![rooted(parts)],
    }
}

fn on_disk(parts: &[&str], is_absolute: bool, roots: &[ContentRoot]) -> Vec<String> {
    let plugins = parts.iter().rposition(|part| same(part, "Plugins") || same(part, "Mods"));
    let contents = || (0..parts.len()).filter(|&position| same(parts[position], "Content"));
    let below = |mount: &str, content: usize| vec![rooted(&[&[mount], &parts[content + 1..]].concat())];
    for content in contents() {
        let Some(&owner) = parts[..content].last() else { return below("Game", content) };
        // A project and its plugin often have the same name.
        let is_in_plugins = plugins.is_some_and(|plugins| plugins < content);
        let namesakes = roots.iter().filter(|root| root.folder_is(owner));
        if let Some(root) = namesakes.min_by_key(|root| is_plugin(root) != is_in_plugins) {
            return below(&root.mount, content);
        }
    }
    // On another machine the project's folder may have any name.
    match (contents().next(), plugins) {
        (Some(content), Some(plugins)) if plugins < content => below(parts[content - 1], content),
        (Some(content), _) if is_absolute || content == 1 => below("Game", content),
        (None, Some(plugins)) if !roots.is_empty() => plugins_below(&parts[plugins + 1..], roots),
        _ => Vec::new(),
    }
}

/// The plugins in these folders below `Plugins`. If none is known, the first folder is taken for one.
fn plugins_below(folders: &[&str], roots: &[ContentRoot]) -> Vec<String> {
    let wanted = format!("{}/", rooted(&[&["Plugins"], folders].concat())).to_lowercase();
    let is_below =
        |root: &&ContentRoot| is_plugin(root) && format!("{}/", root.folder).to_lowercase().contains(&wanted);
    let mut names: Vec<_> = roots.iter().filter(is_below).map(|root| rooted(&[&root.mount])).collect();
    if names.is_empty() && !folders.is_empty() {
        names.push(rooted(folders));
    }
    names
}

fn is_plugin(root: &ContentRoot) -> bool {
    !["Game", "Engine"].contains(&&*root.mount)
}

fn rooted(parts: &[&str]) -> String {
    format!("/{}", parts.join("/"))
}

fn same(one: &str, other: &str) -> bool {
    one.to_lowercase() == other.to_lowercase()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_form_gives_the_package_or_folder_that_it_means() {
        let roots = [
            ("Game", "/work/Toy"),
            ("Toy", "/work/Toy/Plugins/Toy"),
            ("Kit", "/work/Toy/Plugins/Bought/Kit-main"),
            ("Far", "/work/Shared/Far"),
        ];
        let roots = roots.map(|(mount, folder)| ContentRoot { mount: mount.into(), folder: folder.into() });
        let cases = [
            ("/Script/Engine.Texture2D'/Game/A/T.T'", "/Game/A/T"),
            ("Texture2D'\"/Kit/T.T\"'", "/Kit/T"),
            ("/Game/BP.BP_C", "/Game/BP"),
            ("/Game/Map.Map:PersistentLevel.Actor_1", "/Game/Map"),
            ("/Game/A/T.uasset", "/Game/A/T"),
            ("T.T", "T"),
            ("/All/Game/A", "/Game/A"),
            ("/All/Plugins/Kit/A", "/Kit/A"),
            ("/All/Plugins/Bought/Kit/A", "/Kit/A"),
            ("/All/Plugins/Bought", "/Kit"),
            ("/All/Plugins", "/Toy /Kit"),
            ("/All/EngineData/Engine/A", "/Engine/A"),
            ("Content/A/T.uasset", "/Game/A/T"),
            ("content/Pack/Content/A", "/Game/Pack/Content/A"),
            ("D:/p4/Other/Content/A/*", "/Game/A/*"),
            ("D:/Content/Toy/Content/A", "/Game/A"),
            ("/home/me/Toy/Plugins/Toy/Content/A", "/Toy/A"),
            ("Plugins/Bought/Kit-main/Content/A", "/Kit/A"),
            ("Plugins/Bought/Kit-main", "/Kit"),
            ("Plugins/Unknown/Content/A", "/Unknown/A"),
            ("//server/Shared/Far/Content", "/Far"),
            ("/Game/Content/A", ""),
            ("/Kit/A/Content/B", ""),
            ("Rock.png", ""),
            ("Bob's", ""),
        ];
        for (text, expected) in cases {
            assert_eq!(package_names(text, &roots).join(" "), expected, "{text}");
        }
    }
}
