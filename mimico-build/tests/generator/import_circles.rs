//! No files or folders that stand side by side import each other in a circle, in any crate of the product.
//! `docs/architecture.md` states the rule.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fs;
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};

use crate::support::{entries, save, scratch};

/// A path, or a module by its path from the crate's root.
type Names = Vec<String>;

#[test]
fn no_crate_has_one() {
    let mut crates = entries(Path::new(".."));
    crates.retain(|folder| folder.join("Cargo.toml").exists() && folder.join("src").exists());
    assert!(crates.len() >= 7, "{crates:?}");
    let found: Vec<String> = crates.iter().flat_map(|folder| circles(&folder.join("src"))).collect();
    assert!(
        found.is_empty(),
        "move what both need into a file of its own, or into their parent:\n{}",
        found.join("\n")
    );
}

#[test]
fn one_is_found_through_folders_reexports_and_paths_in_code() {
    let folder = scratch("circle");
    save(&folder.join("lib.rs"), "mod a; mod b; mod c; pub use c::C as D; struct Own;");
    save(&folder.join("a/mod.rs"), "mod inner; use super::Own;");
    save(&folder.join("a/inner.rs"), "use crate::{Own, b::{self, B}};");
    save(&folder.join("b.rs"), "fn f() { g(super::D) }");
    save(&folder.join("c.rs"), "use super::Own; // use crate::a::A;");
    assert_eq!(circles(&folder), [""; 0]);

    save(&folder.join("c.rs"), "use crate::a::A;");
    let found = circles(&folder);
    assert!(found.len() == 1 && found[0].ends_with(": a -> b (B) -> c (D) -> a (A)"), "{found:?}");
}

/// A shortest circle through each module that is in one, unless an earlier one has shown it.
fn circles(source: &Path) -> Vec<String> {
    let mut modules = Modules::default();
    modules.read_folder(source, &[]);
    let (imports, mut shown, mut circles) = (modules.imports(), BTreeSet::new(), Vec::new());
    for start in imports.keys() {
        let mut seen = BTreeSet::new();
        let mut pending = VecDeque::from([(vec![start], start.join("/"))]);
        while let Some((path, words)) = pending.pop_front().filter(|_| !shown.contains(start)) {
            for (next, name) in imports.get(path[path.len() - 1]).into_iter().flatten() {
                let words = format!("{words} -> {} ({name})", next.join("/"));
                if next == start {
                    shown.extend(path.iter().copied());
                    circles.push(format!("{}: {words}", source.display()));
                } else if seen.insert(next) {
                    pending.push_back(([&path[..], &[next]].concat(), words));
                }
            }
        }
    }
    circles
}

#[derive(Default)]
struct Modules(BTreeMap<Names, Module>);

#[derive(Default)]
struct Module {
    /// Those in a `use`, and those in code that start with `crate` or `super`.
    paths: Vec<Names>,
    /// What each name from a `use` stands for.
    aliases: BTreeMap<String, Names>,
}

impl Modules {
    fn read_folder(&mut self, folder: &Path, module: &[String]) {
        for path in entries(folder) {
            let name = path.file_stem().unwrap().to_str().unwrap();
            let child = [module, &[name.to_owned()]].concat();
            if path.is_dir() {
                self.read_folder(&path, &child);
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                let tokens = fs::read_to_string(&path).unwrap().parse().unwrap();
                self.read(tokens, if ["lib", "main", "mod"].contains(&name) { module } else { &child });
            }
        }
    }

    fn read(&mut self, tokens: TokenStream, name: &[String]) {
        if name.last().is_some_and(|last| last == "tests") {
            return;
        }
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let mut rest = tokens.as_slice();
        self.0.entry(name.to_vec()).or_default();
        while let [first, later @ ..] = rest {
            rest = match (first, later) {
                (TokenTree::Ident(word), [TokenTree::Ident(inner), TokenTree::Group(body), later @ ..])
                    if word == "mod" =>
                {
                    self.read(body.stream(), &[name, &[inner.to_string()]].concat());
                    later
                }
                (TokenTree::Ident(word), _) if word == "use" => self.0.get_mut(name).unwrap().path(later, &[], true),
                (TokenTree::Ident(word), _) if word == "crate" || word == "super" => {
                    self.0.get_mut(name).unwrap().path(rest, &[], false)
                }
                (TokenTree::Group(group), _) => {
                    self.read(group.stream(), name);
                    later
                }
                _ => later,
            };
        }
    }

    /// For each module, the siblings that anything within it names, each with one such name.
    fn imports(&self) -> BTreeMap<Names, BTreeMap<Names, String>> {
        let mut imports: BTreeMap<Names, BTreeMap<Names, String>> = BTreeMap::new();
        for (user, path) in self.0.iter().flat_map(|(user, module)| module.paths.iter().map(move |path| (user, path))) {
            let used = self.resolve(user, path);
            if let Some(fork) = user.iter().zip(&used).position(|(one, other)| one != other) {
                let name = path[path.len() - 1].clone();
                imports.entry(user[..=fork].to_vec()).or_default().insert(used[..=fork].to_vec(), name);
            }
        }
        imports
    }

    /// The module that defines what the path names. For another crate's item, that which imports it.
    fn resolve(&self, from: &[String], path: &[String]) -> Names {
        let mut module = from.to_vec();
        for name in path {
            let child = [&module[..], std::slice::from_ref(name)].concat();
            let alias = self.0.get(&module).and_then(|module| module.aliases.get(name));
            match (name.as_str(), alias) {
                ("crate", _) => module.clear(),
                ("super", _) => drop(module.pop()),
                ("self", _) => {}
                _ if self.0.contains_key(&child) => module = child,
                (_, Some(alias)) if alias[0] != *name => return self.resolve(&module, alias),
                _ => break,
            }
        }
        module
    }
}

impl Module {
    /// Takes a path, which may branch as in `a::{b, c as d}`, and gives the tokens after it.
    fn path<'a>(&mut self, tokens: &'a [TokenTree], before: &[String], is_use: bool) -> &'a [TokenTree] {
        let is = |token: &TokenTree, mark: char| matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark);
        let (name, later) = match tokens {
            [TokenTree::Ident(name), later @ ..] => (name.to_string(), later),
            [TokenTree::Group(branches), later @ ..] => {
                let branches: Vec<TokenTree> = branches.stream().into_iter().collect();
                branches.split(|token| is(token, ',')).for_each(|branch| _ = self.path(branch, before, is_use));
                return later;
            }
            [] => return tokens,
            _ => ("*".to_owned(), tokens),
        };
        let path = [before, std::slice::from_ref(&name)].concat();
        let alias = match later {
            [one, two, later @ ..] if is(one, ':') && is(two, ':') && name != "*" => {
                return self.path(later, &path, is_use);
            }
            [TokenTree::Ident(word), alias, ..] if word == "as" => alias.to_string(),
            _ => name,
        };
        self.aliases.extend(is_use.then(|| (alias, path.clone())));
        self.paths.push(path);
        later
    }
}
