//! The library's modules import one way only.

use std::fs;
use std::path::Path;

/// A module may name only those before it. `docs/architecture.md` says what each is for.
const LAYERS: &[&str] = &[
    "support",
    "board",
    "imagery",
    "planes",
    "tiles",
    "switch",
    "join",
    "problem",
    "graph",
    "count",
    "solve",
    "cover",
    "symmetry",
    "design",
    "generators",
    "pipeline",
    "shape",
    "play",
    "draw",
    "analyse",
    "formats",
    "puzzle",
    "methods",
    "topics",
];

/// What a file of `module`, so many modules deep, names against the order.
///
/// Every path from the crate's root must go through a layer, so the re-exports of `lib.rs` cannot hide an import.
fn faults(module: &str, depth: usize, source: &str) -> Vec<String> {
    let rank = |name: &str| LAYERS.iter().position(|&layer| layer == name);
    let code: Vec<&str> = source.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let code = code.join("\n");
    // Within a file's own `mod tests`, one more `super` stays in the file.
    let (own, tests) = code.split_once("mod tests {").unwrap_or((&code, ""));
    let rooted =
        [(own, depth), (tests, depth + 1)].map(|(code, depth)| code.replace(&"super::".repeat(depth), "crate::"));
    let paths = rooted.iter().flat_map(|code| code.split("crate::").skip(1));
    let names = paths.map(|path| path.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap());
    names
        .filter(|name| rank(name).is_none() || rank(name) > rank(module))
        .map(|name| format!("crate::{name}"))
        .collect()
}

fn check(path: &Path, module: &str, depth: usize, found: &mut Vec<String>) {
    if path.is_dir() {
        for entry in fs::read_dir(path).unwrap().map(Result::unwrap) {
            check(&entry.path(), module, depth + usize::from(entry.file_name() != "mod.rs"), found);
        }
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        let faults = faults(module, depth, &fs::read_to_string(path).unwrap());
        found.extend(faults.iter().map(|fault| format!("{} names {fault}", path.display())));
    }
}

#[test]
fn every_module_is_a_layer_and_names_only_those_before_it() {
    let (mut found, mut modules) = (Vec::new(), Vec::new());
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap().to_owned();
        if module != "lib" {
            check(&path, &module, 1, &mut found);
            modules.push(module);
        }
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
    let mut layers = LAYERS.to_vec();
    layers.sort_unstable();
    modules.sort_unstable();
    assert_eq!(modules, layers);
}

#[test]
fn an_import_against_the_order_is_found_however_it_is_spelt() {
    assert!(faults("solve", 2, "use crate::join::join;\nuse super::draft;\n/// [`Cover`](crate::Cover)").is_empty());
    for source in [
        "use crate::cover::Cover;",
        "use crate::Cover;",
        "use crate::{board::Board, cover::Cover};",
        "use super::super::cover::Cover;",
        "fn f() { crate::pipeline::tour(8, 8, 1); }",
    ] {
        assert_eq!(faults("solve", 2, source).len(), 1, "{source}");
    }
}
