//! Modules of one crate that import one another.
//!
//! A module depends on those that its `use` paths lead into. Its ancestors do not count, since a
//! parent holds the types that its children share, and declares the children.

use std::collections::{BTreeMap, BTreeSet};

/// The path of a module from the root of its crate.
pub type Module = Vec<String>;

/// Each set of modules that reach one another through imports. `sources` holds formatted code.
pub fn circles(sources: &BTreeMap<Module, String>) -> BTreeSet<BTreeSet<&Module>> {
    let imports: BTreeMap<&Module, BTreeSet<&Module>> =
        sources.keys().map(|module| (module, imports(module, sources))).collect();
    let reached_from = |start: &Module| {
        let mut reached = BTreeSet::new();
        let mut pending = Vec::from_iter(imports[start].iter().copied());
        while let Some(module) = pending.pop() {
            if reached.insert(module) {
                pending.extend(&imports[module]);
            }
        }
        reached
    };
    let reach: BTreeMap<&Module, BTreeSet<&Module>> =
        sources.keys().map(|module| (module, reached_from(module))).collect();
    let circle_of = |module: &Module| -> BTreeSet<&Module> {
        reach[module].iter().copied().filter(|&other| reach[other].contains(module)).collect()
    };
    sources.keys().map(circle_of).filter(|circle| !circle.is_empty()).collect()
}

fn imports<'a>(module: &Module, sources: &'a BTreeMap<Module, String>) -> BTreeSet<&'a Module> {
    let code = sources[module].split("#[cfg(test)]\nmod tests {").next().unwrap_or_default();
    let starts = ["\nuse ", "\npub use ", "\npub(crate) use ", "\npub(super) use ", "    use "];
    let trees = starts.iter().flat_map(|start| code.split(start).skip(1));
    trees
        .flat_map(|rest| paths(rest.split(';').next().unwrap_or_default()))
        .filter_map(|path| target(module, &path, sources))
        .filter(|target| !module.starts_with(target))
        .collect()
}

/// The paths of a tree such as `a::{b, c::{d, e}}`.
fn paths(tree: &str) -> Vec<String> {
    let mut paths = Vec::new();
    let mut prefixes = vec![String::new()];
    for piece in tree.split_inclusive(['{', '}', ',']) {
        let name = piece.trim_end_matches(['{', '}', ',']).split_whitespace().next();
        let path = format!("{}{}", prefixes[prefixes.len() - 1], name.unwrap_or_default());
        if piece.ends_with('{') {
            prefixes.push(path);
            continue;
        }
        paths.extend(name.map(|_| path));
        if piece.ends_with('}') && prefixes.len() > 1 {
            prefixes.pop();
        }
    }
    paths
}

/// The deepest module of the crate on a path.
fn target<'a>(
    from: &Module,
    path: &str,
    sources: &'a BTreeMap<Module, String>,
) -> Option<&'a Module> {
    let mut module = from.clone();
    for name in path.split("::") {
        match name {
            "crate" => module.clear(),
            "super" => drop(module.pop()),
            "self" => {}
            _ => module.push(name.into()),
        }
        if !sources.contains_key(&module) {
            module.pop();
            break;
        }
    }
    sources.get_key_value(&module).map(|(module, _)| module)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn circle_sizes(files: &[(&str, &str)]) -> Vec<usize> {
        let module = |path: &str| path.split_terminator('/').map(String::from).collect();
        let sources =
            files.iter().map(|(path, code)| (module(path), format!("\n{code}"))).collect();
        circles(&sources).iter().map(BTreeSet::len).collect()
    }

    #[test]
    fn a_circle_is_found_through_nested_paths() {
        let files = [
            ("", "pub use a::A;"),
            ("a", "use crate::{Error, b::{self, c::C as D}};"),
            ("b", ""),
            ("b/c", "use super::e::E;"),
            ("b/e", "use std::fmt;\nuse crate::a::A;"),
        ];
        assert_eq!(circle_sizes(&files), [3]);
    }

    #[test]
    fn a_parent_and_its_child_are_no_circle() {
        let files = [("", ""), ("a", "pub use b::B;"), ("a/b", "use super::A;")];
        assert!(circle_sizes(&files).is_empty());
    }
}
