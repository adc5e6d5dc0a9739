//! The modules of the crate are layers: each uses only those below it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// From the bottom up.
#[rustfmt::skip]
const LAYERS: [&str; 18] = [
    "numbers", "notation", "draw", "spec", "store", "estimates", "csv", "scene", "interaction",
    "plot", "figure", "views", "link", "plan", "export", "guide", "chart", "deprecated",
];

fn files(path: PathBuf) -> Vec<PathBuf> {
    match std::fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|it| files(it.unwrap().path())).collect(),
        Err(_) => vec![path],
    }
}

/// A file without its comments and its tests.
fn code(path: &Path) -> String {
    let text = std::fs::read_to_string(path).unwrap();
    let lines = text.lines().take_while(|line| *line != "#[cfg(test)]");
    Vec::from_iter(lines.filter(|line| !line.trim_start().starts_with("//"))).join("\n")
}

fn first_word(text: &str) -> &str {
    let mut words = text
        .trim_start()
        .split(|c: char| !c.is_alphanumeric() && c != '_');
    words.next().unwrap()
}

/// What `path` starts with: one name, or the first name of each item of a list in braces.
fn heads(path: &str) -> Vec<&str> {
    let (mut heads, mut depth) = (vec![first_word(path)], 0);
    for (at, c) in path.char_indices().take_while(|_| path.starts_with('{')) {
        depth += i32::from(c == '{') - i32::from(c == '}');
        match (depth, c) {
            (0, _) => break,
            (1, '{' | ',') => heads.push(first_word(&path[at + 1..])),
            _ => {}
        }
    }
    heads.retain(|head| !head.is_empty());
    heads
}

#[test]
fn no_module_uses_one_above_it() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let rank = |name: &str| LAYERS.iter().position(|layer| *layer == name);
    let root = code(&source.join("lib.rs"));
    // The layer of each name that the root exports.
    let mut homes = BTreeMap::new();
    for export in root.split("pub use ").skip(1) {
        let (layer, names) = export.split_once(';').unwrap().0.split_once("::").unwrap();
        let names = names.split(|c: char| !c.is_alphanumeric() && c != '_');
        homes.extend(names.map(|name| (name, rank(layer).unwrap())));
    }
    let mut all = Vec::new();
    for path in files(source.clone())
        .into_iter()
        .filter(|path| !path.ends_with("lib.rs"))
    {
        let layer = path.strip_prefix(&source).unwrap().to_str().unwrap();
        let layer = rank(first_word(layer)).unwrap_or_else(|| panic!("{layer} is in no layer"));
        all.push((layer, code(&path), path));
    }
    // A method of `Spec` belongs to the layer that adds it.
    let mut methods = Vec::new();
    for (layer, code, _) in &all {
        for block in code.split("\nimpl Spec {").skip(1) {
            let names = block.split("\n}").next().unwrap().split(" fn ").skip(1);
            methods.extend(names.map(|name| (format!("spec.{}(", first_word(name)), *layer)));
        }
    }
    assert!(methods.contains(&("spec.draw(".into(), rank("views").unwrap())));

    let mut faults = Vec::new();
    for (layer, code, path) in &all {
        // A deprecated item keeps its released path, which its old module names.
        let code = code.replace("pub use crate::deprecated::", "");
        let names = code.split("crate::").skip(1).flat_map(heads);
        let used = names.map(|name| (name, rank(name).unwrap_or_else(|| homes[name])));
        let called = methods.iter().filter(|method| code.contains(&method.0));
        let used = used.chain(called.map(|method| (&*method.0, method.1)));
        faults.extend(
            used.filter(|it| it.1 > *layer)
                .map(|it| format!("{path:?} uses {}", it.0)),
        );
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
