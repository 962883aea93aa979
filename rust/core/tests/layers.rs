//! No two top-level modules of the core import each other, directly or in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

/// A file's path below `src`, and its text.
type Source = (String, String);

/// Words and single marks, without comments, and without the tests at the file's end.
fn tokens(text: &str) -> Vec<&str> {
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let mut tokens = Vec::new();
    for line in code.lines().filter(|line| !line.trim_start().starts_with("//")) {
        let mut rest = line.trim_start();
        while let Some(first) = rest.chars().next() {
            let word = rest.find(|character: char| !character.is_alphanumeric() && character != '_');
            let (token, after) = rest.split_at(word.unwrap_or(rest.len()).max(first.len_utf8()));
            tokens.push(token);
            rest = after.trim_start();
        }
    }
    tokens
}

/// The first name of the path that `tokens` start with, or of each path in `{a::B, c::{D, E}}`.
fn first_names<'a>(tokens: &[&'a str]) -> Vec<&'a str> {
    let (mut names, mut depth, mut starts_path) = (Vec::new(), 0, true);
    for &token in tokens {
        match token {
            "{" => depth += 1,
            "}" => depth -= 1,
            _ if starts_path => names.push(token),
            _ => {}
        }
        if depth == 0 {
            break;
        }
        starts_path = depth == 1 && matches!(token, "{" | ",");
    }
    names
}

/// The names in the crate's root that a file uses, through `crate` or through enough of `super`.
fn root_names<'a>(path: &str, tokens: &[&'a str]) -> Vec<&'a str> {
    let depth = path.trim_end_matches("/mod.rs").split('/').count();
    let mut names = Vec::new();
    for start in [vec!["crate", ":", ":"], ["super", ":", ":"].repeat(depth)] {
        for position in (0..tokens.len()).filter(|&position| tokens[position..].starts_with(&start)) {
            names.extend(first_names(&tokens[position + start.len()..]));
        }
    }
    names
}

/// The module behind each name that the root exports, such as `job` for `Job`.
fn exports(root: &str) -> BTreeMap<&str, &str> {
    let mut exports = BTreeMap::new();
    for statement in tokens(root).split(|&token| token == ";") {
        if let Some(position) = statement.iter().position(|&token| token == "use")
            && let [module, ":", ":", names @ ..] = &statement[position + 1..]
            && *module != "crate"
        {
            exports.extend(first_names(names).into_iter().map(|name| (name, *module)));
        }
    }
    exports
}

/// For each circle, the imports that keep it closed.
fn circles(root: &str, sources: &[Source]) -> Vec<BTreeSet<String>> {
    let (exports, mut graph, mut nodes) = (exports(root), DiGraph::<&str, &str>::new(), BTreeMap::new());
    for (path, text) in sources {
        let module = path.split(['/', '.']).next().unwrap();
        for name in root_names(path, &tokens(text)) {
            let ends = [module, exports.get(name).copied().unwrap_or(name)];
            let [from, to] = ends.map(|module| *nodes.entry(module).or_insert_with(|| graph.add_node(module)));
            if from != to {
                graph.add_edge(from, to, path);
            }
        }
    }
    let imports_within = |members: Vec<_>| {
        let edges =
            graph.raw_edges().iter().filter(|it| members.contains(&it.source()) && members.contains(&it.target()));
        edges.map(|edge| format!("{} uses {}", edge.weight, graph[edge.target()])).collect()
    };
    kosaraju_scc(&graph).into_iter().filter(|members| members.len() > 1).map(imports_within).collect()
}

#[test]
fn no_modules_import_each_other() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut sources = Vec::new();
    for entry in walkdir::WalkDir::new(&folder) {
        let file = entry.unwrap().into_path();
        let path = file.strip_prefix(&folder).unwrap().to_str().unwrap().replace('\\', "/");
        if path.ends_with(".rs") && !path.ends_with("tests.rs") && path != "lib.rs" {
            sources.push((path, fs::read_to_string(file).unwrap()));
        }
    }
    assert!(sources.len() > 100);
    let circles = circles(&fs::read_to_string(folder.join("lib.rs")).unwrap(), &sources);
    assert!(circles.is_empty(), "{circles:#?}");
}

#[test]
fn a_circle_is_found_through_every_kind_of_import() {
    let circles_with = |last: &str| {
        let files = [("a/mod.rs", "use super::b;"), ("b.rs", "use crate::{d::{E, F}, Job};"), ("job/run.rs", last)];
        circles("pub use job::{Job, Observer};", &files.map(|(path, text)| (path.into(), text.into()))).len()
    };
    let closing = ["use crate::a::A;", "fn f() { crate::a::f() }", "use super::super::{d, a};"];
    assert_eq!(closing.map(circles_with), [1; 3]);
    let harmless =
        ["use super::a;", "/// [`crate::a`]", "use crate::d::{a, b};", "#[cfg(test)]\nmod tests { use crate::a; }"];
    assert_eq!(harmless.map(circles_with), [0; 4]);
}
