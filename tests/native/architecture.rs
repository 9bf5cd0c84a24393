//! Imports point up the list of layers, and never in a circle inside a folder.

use crate::root;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A module may import from its own layer and from those above it.
const LAYERS: [&[&str]; 16] = [
    &["error", "late", "limits", "warning", "words"],
    &["math", "units"],
    &["physics"],
    &["problem"],
    &["network"],
    &["solve"],
    &["working"],
    &["explain"],
    &["formats"],
    &["answer"],
    &["engine"],
    &["forms"],
    &["plot"],
    &["study"],
    &["ui"],
    &["bin", "first_screen", "fuzzing", "js", "tests"],
];

/// A path from the crate's root.
type Module = Vec<String>;
/// For each module, the others that it imports.
type Imports = BTreeMap<Module, BTreeSet<Module>>;

fn module(path: &str) -> Module {
    path.split("::").map(Into::into).collect()
}

/// Adds the text of every file in a folder, which holds the children of `parent`.
fn read_sources(folder: &Path, parent: &[String], sources: &mut BTreeMap<Module, String>) {
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let mut module = parent.to_vec();
        if !["lib", "mod"].contains(&name) {
            module.push(name.into());
        }
        if path.is_dir() {
            read_sources(&path, &module, sources);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            sources.insert(module, fs::read_to_string(&path).unwrap());
        }
    }
}

/// A file's text without its comment lines and its unit tests.
fn code(source: &str) -> String {
    let (source, _) = source.split_once("\nmod tests {").unwrap_or((source, ""));
    let lines = source.lines().map(str::trim);
    lines
        .filter(|line| !line.starts_with("//"))
        .collect::<Vec<_>>()
        .join(" ")
}

fn is_in_name(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

/// Adds the paths of the `use` tree at the start of `text`, and gives the text after it.
fn read_tree<'a>(text: &'a str, mut path: Module, paths: &mut Vec<Module>) -> &'a str {
    let text = text.trim_start();
    if let Some(mut rest) = text.strip_prefix('{') {
        loop {
            rest = read_tree(rest, path.clone(), paths);
            let (separator, after) = rest[rest.find([',', '}']).unwrap()..].split_at(1);
            if separator == "}" {
                return after;
            }
            rest = after;
        }
    }
    let rest = text.trim_start_matches(is_in_name);
    match &text[..text.len() - rest.len()] {
        "crate" => path.clear(),
        "super" => path.truncate(path.len() - 1),
        "self" | "" => {}
        name => path.push(name.into()),
    }
    if let Some(rest) = rest.strip_prefix("::") {
        return read_tree(rest, path, paths);
    }
    paths.push(path);
    rest
}

/// Every path that starts with `crate` or `super`, whether in a `use` or in the code itself.
fn paths(source: &str, own: &Module) -> Vec<Module> {
    let code = code(source);
    let mut paths = Vec::new();
    for (at, _) in code
        .match_indices("crate::")
        .chain(code.match_indices("super::"))
    {
        if !code[..at].ends_with(|letter| is_in_name(letter) || letter == ':') {
            read_tree(&code[at..], own.clone(), &mut paths);
        }
    }
    paths
}

/// Imports between a module and its own ancestors or descendants are left out.
fn imports(sources: &BTreeMap<Module, String>) -> Imports {
    let mut imports = Imports::new();
    for (own, source) in sources {
        let imported = imports.entry(own.clone()).or_default();
        for mut path in paths(source, own) {
            while !path.is_empty() && !sources.contains_key(&path) {
                path.pop();
            }
            if !own.starts_with(&path) && !path.starts_with(own) {
                imported.insert(path);
            }
        }
    }
    imports
}

fn layer(module: &Module) -> usize {
    let top = module[0].as_str();
    let layer = LAYERS.iter().position(|layer| layer.contains(&top));
    layer.unwrap_or_else(|| panic!("`{top}` needs a place in LAYERS"))
}

fn downward(imports: &Imports) -> Vec<String> {
    let mut found = Vec::new();
    for (from, imported) in imports {
        for to in imported.iter().filter(|to| layer(to) > layer(from)) {
            found.push(format!("{} -> {}", from.join("::"), to.join("::")));
        }
    }
    found
}

/// The imports inside each layer, as between the members of one folder. A subfolder is one member.
fn between_siblings(imports: &Imports) -> Imports {
    let mut siblings = Imports::new();
    for (from, imported) in imports {
        for to in imported.iter().filter(|to| layer(to) == layer(from)) {
            let depth = from.iter().zip(to).take_while(|(a, b)| a == b).count();
            let imported = siblings.entry(from[..=depth].to_vec()).or_default();
            imported.insert(to[..=depth].to_vec());
        }
    }
    siblings
}

fn reaches(imports: &Imports, start: &Module, goal: &Module) -> bool {
    let mut visited = BTreeSet::from([start]);
    let mut waiting = vec![start];
    while let Some(module) = waiting.pop() {
        for next in imports.get(module).into_iter().flatten() {
            if visited.insert(next) {
                waiting.push(next);
            }
        }
    }
    visited.contains(goal)
}

/// Each import that is part of a circle.
fn circular(imports: &Imports) -> Vec<String> {
    let siblings = between_siblings(imports);
    let mut found = Vec::new();
    for (from, imported) in &siblings {
        for to in imported.iter().filter(|to| reaches(&siblings, to, from)) {
            found.push(format!("{} -> {}", from.join("::"), to.join("::")));
        }
    }
    found
}

fn imports_of_the_crate() -> Imports {
    let mut sources = BTreeMap::new();
    read_sources(&root().join("src"), &[], &mut sources);
    let imports = imports(&sources);
    assert!(imports[&module("formats")].contains(&module("problem")));
    imports
}

#[test]
fn no_import_points_down() {
    let found = downward(&imports_of_the_crate());
    assert!(found.is_empty(), "these point down: {found:#?}");
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let found = circular(&imports_of_the_crate());
    assert!(found.is_empty(), "these lie on circles: {found:#?}");
}

#[test]
fn faults_are_found_however_an_import_is_written() {
    let sources = [
        (
            "math",
            "// crate::ui::a\nuse crate::{units::X as Y, plot::{self, Z}};",
        ),
        ("plot", "\nmod tests { use crate::ui; }"),
        ("ui", "use crate::ui::a::A;"),
        ("ui::a", "use super::{Parent, b::inner::B};"),
        ("ui::b", ""),
        ("ui::b::inner", "fn f() { super::super::c::g() }"),
        ("ui::c", "use crate::ui::{a::*, d};"),
        ("ui::d", "use crate::math;"),
        ("units", ""),
    ];
    let imports = imports(
        &sources
            .map(|(path, text)| (module(path), text.into()))
            .into(),
    );
    assert_eq!(downward(&imports), ["math -> plot"]);
    assert_eq!(
        circular(&imports),
        ["ui::a -> ui::b", "ui::b -> ui::c", "ui::c -> ui::a"]
    );
}
