//! Following each path through imports and re-exports to the file that defines its item.

use std::collections::{BTreeMap, BTreeSet};

use super::mentions::Mention;
use super::sources::{Module, ModuleId};

/// One file's use of an item of another.
pub(super) struct Use {
    pub(super) from: ModuleId,
    pub(super) to: ModuleId,
    pub(super) item: String,
    pub(super) line: usize,
}

/// What a name stands for. One name may stand for both a module and a function.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Meaning {
    Module(ModuleId),
    Item(ModuleId, String),
}

/// Every use that crosses from one file to another.
pub(super) fn uses(modules: &[Module]) -> Vec<Use> {
    let mut names = Names {
        modules,
        open: BTreeSet::new(),
    };
    let mut methods = BTreeMap::new();
    for (id, module) in modules.iter().enumerate() {
        for method in &module.mentions.methods {
            for of in names.follow(id, &method.of) {
                methods.insert((of, &method.name), id);
            }
        }
    }

    let mut uses = Vec::new();
    for (id, module) in modules.iter().enumerate() {
        let mut note = |to: ModuleId, item: String, line: usize| {
            uses.push(Use {
                from: module.owner,
                to: modules[to].owner,
                item,
                line,
            });
        };
        for Mention { path, line } in &module.mentions.paths {
            for meaning in names.follow(id, path) {
                let Meaning::Item(home, item) = meaning.clone() else {
                    continue;
                };
                if let [_, .., last] = path.as_slice()
                    && let Some(&file) = methods.get(&(meaning, last))
                {
                    note(file, format!("{item}::{last}"), *line);
                }
                note(home, item, *line);
            }
        }
        for Mention { path, line } in &module.mentions.invoked_macros {
            if let [name] = path.as_slice()
                && let Some(home) = names.home_of_macro(id, name)
            {
                note(home, format!("{name}!"), *line);
            }
        }
    }
    uses.retain(|it| it.from != it.to);
    uses
}

struct Names<'a> {
    modules: &'a [Module],
    /// The look-ups under way, since imports may lead back to themselves.
    open: BTreeSet<(ModuleId, Option<&'a str>)>,
}

impl<'a> Names<'a> {
    /// What a path means in a module: nothing if it leads out of the crate. A path that goes on
    /// into an item, such as `Kind::Missing`, means that item.
    fn follow(&mut self, from: ModuleId, path: &'a [String]) -> Vec<Meaning> {
        let Some((first, rest)) = path.split_first() else {
            return Vec::new();
        };
        let mut meanings = self.look_up(from, first);
        for segment in rest {
            let module = meanings.iter().find_map(|meaning| match meaning {
                Meaning::Module(id) => Some(*id),
                Meaning::Item(..) => None,
            });
            let Some(module) = module else {
                // A function is no prefix: `html::parse` beside `fn html` is another crate's.
                meanings.retain(|it| matches!(it, Meaning::Item(_, name) if name.starts_with(char::is_uppercase)));
                break;
            };
            meanings = self.look_up(module, segment);
            // What a module is asked for and does not visibly have, one of its macros made.
            if meanings.is_empty() && !self.imports(module, segment) {
                meanings.push(Meaning::Item(
                    self.exported_macro(module, segment),
                    segment.clone(),
                ));
            }
        }
        meanings
    }

    fn look_up(&mut self, id: ModuleId, name: &'a str) -> Vec<Meaning> {
        let module = &self.modules[id];
        match name {
            "crate" => return vec![Meaning::Module(0)],
            "self" => return vec![Meaning::Module(id)],
            "super" => return module.parent.map(Meaning::Module).into_iter().collect(),
            _ => {}
        }
        let mut meanings: Vec<_> = module
            .children
            .get(name)
            .copied()
            .map(Meaning::Module)
            .into_iter()
            .collect();
        if module.mentions.defined.contains(name) {
            meanings.push(Meaning::Item(id, name.to_owned()));
        }
        let imports = &module.mentions.imports;
        if self.open.insert((id, Some(name))) {
            for import in imports.iter().filter(|it| it.name.as_deref() == Some(name)) {
                meanings.extend(self.follow(id, &import.path));
            }
            self.open.remove(&(id, Some(name)));
        }
        let is_bound =
            !meanings.is_empty() || imports.iter().any(|it| it.name.as_deref() == Some(name));
        if !is_bound && self.open.insert((id, None)) {
            for glob in imports.iter().filter(|it| it.name.is_none()) {
                for source in self.follow(id, &glob.path) {
                    if let Meaning::Module(source) = source {
                        meanings.extend(self.look_up(source, name));
                    }
                }
            }
            self.open.remove(&(id, None));
        }
        meanings
    }

    /// Whether a module imports the name, perhaps from another crate.
    fn imports(&self, id: ModuleId, name: &str) -> bool {
        let imports = &self.modules[id].mentions.imports;
        imports.iter().any(|it| it.name.as_deref() == Some(name))
    }

    /// `#[macro_export]` puts a macro at the root, wherever it is written.
    fn exported_macro(&self, asked: ModuleId, name: &str) -> ModuleId {
        let home = self
            .modules
            .iter()
            .position(|it| it.mentions.macros.contains(name));
        home.filter(|_| asked == 0).unwrap_or(asked)
    }

    /// A macro's scope is textual, so it needs no import. The nearest enclosing definition wins,
    /// and then any other, which `#[macro_use]` brought.
    fn home_of_macro(&mut self, from: ModuleId, name: &'a str) -> Option<ModuleId> {
        if self.imports(from, name) {
            return self
                .look_up(from, name)
                .into_iter()
                .find_map(|meaning| match meaning {
                    Meaning::Item(home, _) => Some(home),
                    Meaning::Module(_) => None,
                });
        }
        std::iter::successors(Some(from), |&id| self.modules[id].parent)
            .chain(0..self.modules.len())
            .find(|&id| self.modules[id].mentions.macros.contains(name))
    }
}
