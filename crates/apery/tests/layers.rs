//! The folders show the layers: imports go down only, and no files import each other in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// The library from the bottom up. A folder may use those before it.
const LAYERS: [&str; 17] = [
    "base",
    "planner",
    "lattice",
    "polytope",
    "counting",
    "monomial",
    "staircase",
    "cone",
    "groebner",
    "engine",
    "ring",
    "semigroup",
    "system",
    "invariant",
    "notation",
    "census",
    "family",
];
/// These may use all of the above, and nothing uses them.
const TOP: [&str; 2] = ["draw", "four_ti_two"];

type Module = Vec<String>;

/// The code of each module, without its comments and tests.
fn modules(folder: &Path, prefix: &Module, found: &mut BTreeMap<Module, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let module = if ["mod", "lib"].contains(&&stem[..]) { prefix.clone() } else { [&prefix[..], &[stem]].concat() };
        if path.is_dir() {
            modules(&path, &module, found);
        } else if !path.ends_with("tests.rs") && path.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests").next().unwrap().lines();
            found.insert(
                module,
                code.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n"),
            );
        }
    }
}

/// The paths that `text` starts with, with braces multiplied out, and what follows them.
fn expand(text: &str) -> (Vec<Module>, &str) {
    if let Some(mut rest) = text.strip_prefix('{') {
        let mut paths = Vec::new();
        while !rest.trim_start().starts_with('}') {
            let (inner, after) = expand(rest.trim_start());
            paths.extend(inner);
            rest = after[after.find([',', '}']).unwrap()..].trim_start_matches(',');
        }
        return (paths, &rest.trim_start()[1..]);
    }
    let (name, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()));
    let (tails, rest) = rest.strip_prefix("::").map_or((vec![Vec::new()], rest), expand);
    (tails.into_iter().map(|tail| [vec![name.to_owned()], tail].concat()).collect(), rest)
}

struct Crate(BTreeMap<Module, String>);

impl Crate {
    fn read(name: &str) -> Self {
        let mut found = BTreeMap::new();
        modules(&PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("..").join(name).join("src"), &Vec::new(), &mut found);
        Crate(found)
    }

    /// The file that defines what `path` names, seen from `from`. Exports are followed to their source.
    fn resolve(&self, from: &Module, path: &[String]) -> Module {
        let mut module = from.clone();
        for name in path {
            let inner = [&module[..], std::slice::from_ref(name)].concat();
            match &name[..] {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                _ if self.0.contains_key(&inner) => module = inner,
                _ => {
                    let mut uses = self.0[&module].split("use ").skip(1).flat_map(|rest| expand(rest).0);
                    let is_own =
                        |used: &Module| used.len() > 1 && self.0.contains_key(&[&module[..], &used[..1]].concat());
                    let source = uses.find(|used| used.last() == Some(name) && is_own(used));
                    return source.map_or(module.clone(), |used| self.resolve(&module, &used));
                }
            }
        }
        module
    }

    fn imports(&self, module: &Module) -> BTreeSet<Module> {
        let code = &self.0[module];
        let starts = ["crate::", "super::"].into_iter().flat_map(|start| code.match_indices(start));
        let paths = starts.filter(|(at, _)| !code[..*at].ends_with("::")).flat_map(|(at, _)| expand(&code[at..]).0);
        paths.map(|path| self.resolve(module, &path)).filter(|used| used != module).collect()
    }

    /// A file may use what the `mod.rs` above it defines, which is no circle.
    fn circle_from(&self, path: &mut Vec<Module>, cleared: &mut BTreeSet<Module>) -> bool {
        let module = path.last().unwrap().clone();
        for used in self.imports(&module).into_iter().filter(|used| !module.starts_with(used)) {
            let is_closed = path.contains(&used);
            if !cleared.contains(&used) {
                path.push(used);
                if is_closed || self.circle_from(path, cleared) {
                    return true;
                }
                path.pop();
            }
        }
        cleared.insert(module);
        false
    }
}

#[test]
fn imports_go_down_only() {
    let library = Crate::read("apery");
    let height = |module: &Module| match LAYERS.iter().position(|layer| *layer == module[0]) {
        None if TOP.contains(&&module[0][..]) => LAYERS.len(),
        found => found.unwrap_or_else(|| panic!("{module:?} is in no layer")),
    };
    let mut crossings = 0;
    for module in library.0.keys().filter(|module| !module.is_empty()) {
        for used in library.imports(module).iter().filter(|used| !used.is_empty() && used[0] != module[0]) {
            assert!(height(used) < height(module), "{module:?} uses {used:?}");
            crossings += 1;
        }
    }
    assert!(crossings > 200, "only {crossings} imports were seen");
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    for source in ["apery", "apery-questions", "apery-cli", "apery-py"].map(Crate::read) {
        let mut cleared = BTreeSet::new();
        for module in source.0.keys() {
            let mut path = vec![module.clone()];
            assert!(!source.circle_from(&mut path, &mut cleared), "{path:?}");
        }
    }
}

#[test]
fn the_library_names_no_flag() {
    for (module, code) in Crate::read("apery").0 {
        let is_flag = |(at, _): &(usize, &str)| {
            code[..*at].ends_with([' ', '`']) && code[at + 2..].starts_with(|c: char| c.is_ascii_lowercase())
        };
        assert_eq!(code.match_indices("--").find(is_flag), None, "{module:?}");
    }
}
