//! Which module of a crate names which, read from its source.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Item, UseTree};

/// A module, or something in one, by its names from the crate's root.
pub(crate) type Name = Vec<String>;

#[derive(Default)]
pub(crate) struct Crate {
    modules: BTreeMap<Name, Module>,
}

#[derive(Default)]
struct Module {
    /// What each `use` brings in, under the name that it has here.
    aliases: BTreeMap<String, Name>,
    /// Every path that is written in it, apart from those that it only passes on with `pub use`.
    paths: BTreeSet<Name>,
}

impl Crate {
    /// The crate whose root is this file, without its tests.
    pub(crate) fn read(root: &Path) -> Self {
        let mut this = Self::default();
        this.read_file(Vec::new(), root, root.parent().unwrap());
        this
    }

    fn read_file(&mut self, name: Name, file: &Path, folder: &Path) {
        let text = std::fs::read_to_string(file).unwrap();
        self.read_items(name, &syn::parse_file(&text).unwrap().items, folder);
    }

    fn read_items(&mut self, name: Name, items: &[Item], folder: &Path) {
        let mut module = Module::default();
        for item in items {
            match item {
                Item::Mod(child) if is_test(&child.attrs) => {}
                Item::Fn(function) if is_test(&function.attrs) => {}
                Item::Mod(child) => {
                    let own = child.ident.to_string();
                    let (name, folder) =
                        ([&name[..], std::slice::from_ref(&own)].concat(), folder.join(own));
                    let files = [folder.with_extension("rs"), folder.join("mod.rs")];
                    match &child.content {
                        Some((_, items)) => self.read_items(name, items, &folder),
                        None => self.read_file(
                            name,
                            files.iter().find(|it| it.exists()).unwrap(),
                            &folder,
                        ),
                    }
                }
                _ => module.visit_item(item),
            }
        }
        self.modules.insert(name, module);
    }

    /// Each pair of modules of which the first names something that the second defines.
    pub(crate) fn imports(&self) -> BTreeSet<(Name, Name)> {
        let of_module = |(name, module): (&Name, &Module)| {
            let homes = module.paths.iter().filter_map(|path| self.home(name, path));
            Vec::from_iter(homes.filter(|home| home != name).map(|home| (name.clone(), home)))
        };
        self.modules.iter().flat_map(of_module).collect()
    }

    /// The module that defines what a path means in `module`, through any re-exports.
    fn home(&self, module: &Name, path: &[String]) -> Option<Name> {
        let Some((first, rest)) = path.split_first() else { return Some(module.clone()) };
        let child = [&module[..], std::slice::from_ref(first)].concat();
        match (first.as_str(), self.modules[module].aliases.get(first)) {
            ("crate", _) => self.home(&Vec::new(), rest),
            ("self", _) => self.home(module, rest),
            ("super", _) => self.home(&module.split_last()?.1.to_vec(), rest),
            _ if self.modules.contains_key(&child) => self.home(&child, rest),
            (_, Some(alias)) if alias[0] != *first => {
                self.home(module, &[alias, rest].concat()).filter(|_| self.is_own(module, alias))
            }
            _ => Some(module.clone()),
        }
    }

    /// Whether a path stays in the crate.
    fn is_own(&self, module: &Name, path: &[String]) -> bool {
        ["crate", "self", "super"].contains(&path[0].as_str())
            || self.modules.contains_key(&[&module[..], &path[..1]].concat())
            || self.modules[module]
                .aliases
                .get(&path[0])
                .is_some_and(|it| it[0] != path[0] && self.is_own(module, it))
    }
}

fn is_test(attributes: &[syn::Attribute]) -> bool {
    attributes.iter().any(|it| match &it.meta {
        syn::Meta::List(list) => list.path.is_ident("cfg") && list.tokens.to_string() == "test",
        other => other.path().is_ident("test"),
    })
}

impl Module {
    fn take_use(&mut self, tree: &UseTree, mut path: Name, is_passed_on: bool) {
        let alias = match tree {
            UseTree::Group(group) => {
                return group
                    .items
                    .iter()
                    .for_each(|it| self.take_use(it, path.clone(), is_passed_on));
            }
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.take_use(&step.tree, path, is_passed_on);
            }
            UseTree::Name(name) => {
                path.extend(Some(name.ident.to_string()).filter(|it| it != "self"));
                path.last().cloned()
            }
            UseTree::Rename(rename) => {
                path.push(rename.ident.to_string());
                Some(rename.rename.to_string())
            }
            UseTree::Glob(_) => None,
        };
        self.aliases.extend(alias.map(|alias| (alias, path.clone())));
        self.paths.extend((!is_passed_on).then_some(path));
    }

    /// The paths in the arguments of a macro, which are only tokens.
    fn take_tokens(&mut self, tokens: TokenStream) {
        let (mut path, mut colons) = (Vec::new(), 0);
        for token in tokens {
            match token {
                TokenTree::Punct(mark) if mark.as_char() == ':' => colons += 1,
                other => {
                    if std::mem::take(&mut colons) != 2 {
                        self.paths
                            .extend(Some(std::mem::take(&mut path)).filter(|it| it.len() > 1));
                    }
                    match other {
                        TokenTree::Ident(name) => path.push(name.to_string()),
                        TokenTree::Group(group) => self.take_tokens(group.stream()),
                        _ => {}
                    }
                }
            }
        }
        self.paths.extend(Some(path).filter(|it| it.len() > 1));
    }
}

impl Visit<'_> for Module {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.take_use(&item.tree, Vec::new(), !matches!(item.vis, syn::Visibility::Inherited));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let names = Vec::from_iter(path.segments.iter().map(|it| it.ident.to_string()));
        // A lone name in lower case may be a variable's.
        if names.len() > 1 || names[0].starts_with(char::is_uppercase) {
            self.paths.insert(names);
        }
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.take_tokens(call.tokens.clone());
        visit::visit_macro(self, call);
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

/// The sets of modules that lead to each other.
pub(crate) fn circles(edges: &BTreeSet<(Name, Name)>) -> BTreeSet<BTreeSet<&Name>> {
    let reach = |start| {
        let (mut reached, mut pending) = (BTreeSet::new(), vec![start]);
        while let Some(next) = pending.pop() {
            let needed = edges.iter().filter(|(from, _)| from == next).map(|(_, to)| to);
            pending.extend(needed.filter(|it| reached.insert(*it)));
        }
        reached
    };
    let reached = BTreeMap::from_iter(edges.iter().map(|(from, _)| (from, reach(from))));
    let circle_of = |(name, all): (&&Name, &BTreeSet<_>)| {
        let leads_back = |other: &&Name| reached.get(other).is_some_and(|it| it.contains(name));
        all.iter().copied().filter(leads_back).collect::<BTreeSet<_>>()
    };
    reached.iter().map(circle_of).filter(|it| !it.is_empty()).collect()
}
