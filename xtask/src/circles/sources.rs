//! Parsing a crate into its tree of modules, without the code that only tests see.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use syn::ext::IdentExt;
use syn::{Expr, Item, ItemMod, Lit};

use super::mentions::{Mentions, is_for_tests};

/// An index into a crate's modules. The root is the first.
pub(super) type ModuleId = usize;

pub(super) struct Module {
    pub(super) name: String,
    /// For messages.
    pub(super) file: String,
    pub(super) parent: Option<ModuleId>,
    /// The module that is this one's file: itself, unless it is written inline.
    pub(super) owner: ModuleId,
    pub(super) children: BTreeMap<String, ModuleId>,
    pub(super) mentions: Mentions,
}

/// Reads the crate whose first file is `root`. Files are named relative to `base`.
pub(super) fn read(root: &Path, base: &Path) -> Result<Vec<Module>> {
    let mut reader = Reader {
        base,
        modules: Vec::new(),
    };
    reader.add_file("crate".to_owned(), None, root, &root.with_file_name(""))?;
    Ok(reader.modules)
}

struct Reader<'a> {
    base: &'a Path,
    modules: Vec<Module>,
}

impl Reader<'_> {
    /// `folder` is where the files of the module's children are.
    fn add_file(
        &mut self,
        name: String,
        parent: Option<ModuleId>,
        file: &Path,
        folder: &Path,
    ) -> Result<()> {
        let shown = file
            .strip_prefix(self.base)
            .unwrap_or(file)
            .display()
            .to_string();
        let text = fs::read_to_string(file).with_context(|| format!("cannot read {shown}"))?;
        let parsed = syn::parse_file(&text).with_context(|| format!("cannot parse {shown}"))?;
        if is_for_tests(&parsed.attrs) {
            return Ok(());
        }
        let module = Module {
            name,
            file: shown,
            parent,
            owner: self.modules.len(),
            children: BTreeMap::new(),
            mentions: Mentions::of(&parsed.attrs, &parsed.items),
        };
        self.add(module, &parsed.items, file, folder)
    }

    fn add(&mut self, module: Module, items: &[Item], file: &Path, folder: &Path) -> Result<()> {
        let id = self.modules.len();
        if let Some(parent) = module.parent {
            self.modules[parent]
                .children
                .insert(module.name.clone(), id);
        }
        self.modules.push(module);
        for item in items {
            match item {
                Item::Mod(child) if !is_for_tests(&child.attrs) => {
                    self.add_child(id, child, file, folder)?
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn add_child(
        &mut self,
        parent: ModuleId,
        child: &ItemMod,
        file: &Path,
        folder: &Path,
    ) -> Result<()> {
        let name = child.ident.unraw().to_string();
        let below = folder.join(&name);
        if let Some((_, items)) = &child.content {
            let inline = Module {
                name,
                file: self.modules[parent].file.clone(),
                parent: Some(parent),
                owner: self.modules[parent].owner,
                children: BTreeMap::new(),
                mentions: Mentions::of(&[], items),
            };
            return self.add(inline, items, file, &below);
        }
        if let Some(path) = path_attribute(child) {
            let named = file.with_file_name(path);
            return self.add_file(name, Some(parent), &named, &named.with_file_name(""));
        }
        let flat = below.with_extension("rs");
        let found = if flat.exists() {
            flat
        } else {
            below.join("mod.rs")
        };
        self.add_file(name, Some(parent), &found, &below)
    }
}

fn path_attribute(module: &ItemMod) -> Option<PathBuf> {
    let attribute = module.attrs.iter().find(|it| it.path().is_ident("path"))?;
    match &attribute.meta.require_name_value().ok()?.value {
        Expr::Lit(syn::ExprLit {
            lit: Lit::Str(path),
            ..
        }) => Some(path.value().into()),
        _ => None,
    }
}
