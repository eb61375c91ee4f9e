//! What one module defines, imports and mentions, as it is written.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{Attribute, Expr, ImplItem, Item, Meta, Token, Type, UseTree, Visibility};

pub(super) type Segments = Vec<String>;

/// A path in the code.
pub(super) struct Mention {
    pub(super) path: Segments,
    pub(super) line: usize,
}

/// One leaf of a `use` tree.
pub(super) struct Import {
    /// The name that it binds; none for a glob.
    pub(super) name: Option<String>,
    pub(super) path: Segments,
}

/// A method of an inherent `impl`, which may be in another file than its type.
pub(super) struct Method {
    pub(super) of: Segments,
    pub(super) name: String,
}

#[derive(Default)]
pub(super) struct Mentions {
    pub(super) defined: BTreeSet<String>,
    pub(super) macros: BTreeSet<String>,
    pub(super) methods: Vec<Method>,
    pub(super) imports: Vec<Import>,
    /// Every path but those of re-exports. `self.f()` and `Self::f` are here as `Type::f`.
    pub(super) paths: Vec<Mention>,
    pub(super) invoked_macros: Vec<Mention>,
    /// The lines of `#[doc(hidden)]`.
    pub(super) hidden: Vec<usize>,
}

impl Mentions {
    pub(super) fn of(attributes: &[Attribute], items: &[Item]) -> Self {
        let mut walk = Walk::default();
        attributes.iter().for_each(|it| walk.visit_attribute(it));
        for item in items.iter().filter(|it| !is_for_tests(head_of(it).0)) {
            walk.found.defined.extend(head_of(item).1.map(name_of));
            walk.visit_item(item);
        }
        walk.found
    }
}

/// Whether the attributes keep their code out of every build but that of the tests.
pub(super) fn is_for_tests(attributes: &[Attribute]) -> bool {
    fn needs_test(condition: &Meta) -> bool {
        match condition {
            Meta::List(list) if list.path.is_ident("cfg") || list.path.is_ident("all") => list
                .parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated)
                .is_ok_and(|parts| parts.iter().any(needs_test)),
            other => other.path().is_ident("test"),
        }
    }
    attributes.iter().any(|it| needs_test(&it.meta))
}

/// An item's attributes, and the name that it defines unless it is a module.
fn head_of(item: &Item) -> (&[Attribute], Option<&Ident>) {
    match item {
        Item::Const(it) => (&it.attrs, Some(&it.ident)),
        Item::Enum(it) => (&it.attrs, Some(&it.ident)),
        Item::Fn(it) => (&it.attrs, Some(&it.sig.ident)),
        Item::Impl(it) => (&it.attrs, None),
        Item::Macro(it) => (&it.attrs, it.ident.as_ref()),
        Item::Mod(it) => (&it.attrs, None),
        Item::Static(it) => (&it.attrs, Some(&it.ident)),
        Item::Struct(it) => (&it.attrs, Some(&it.ident)),
        Item::Trait(it) => (&it.attrs, Some(&it.ident)),
        Item::Type(it) => (&it.attrs, Some(&it.ident)),
        Item::Union(it) => (&it.attrs, Some(&it.ident)),
        Item::Use(it) => (&it.attrs, None),
        _ => (&[], None),
    }
}

fn name_of(ident: &Ident) -> String {
    ident.unraw().to_string()
}

fn line_of(ident: &Ident) -> usize {
    ident.span().start().line
}

fn segments_of(path: &syn::Path) -> Segments {
    path.segments.iter().map(|it| name_of(&it.ident)).collect()
}

#[derive(Default)]
struct Walk {
    found: Mentions,
    /// The variables bound so far in the current function, which hide items of the same name.
    locals: BTreeSet<String>,
    /// The type of the current `impl`.
    self_type: Segments,
}

impl Walk {
    fn mention(&mut self, mut path: Segments, line: usize) {
        match path.as_slice() {
            [only] if self.locals.contains(only) => return,
            [first, rest @ ..] if first == "Self" => path = [&self.self_type, rest].concat(),
            _ => {}
        }
        self.found.paths.push(Mention { path, line });
    }

    fn import(&mut self, tree: &UseTree, mut path: Segments, is_reexport: bool) {
        let (ident, rename) = match tree {
            UseTree::Path(step) => {
                path.push(name_of(&step.ident));
                return self.import(&step.tree, path, is_reexport);
            }
            UseTree::Group(group) => {
                for tree in &group.items {
                    self.import(tree, path.clone(), is_reexport);
                }
                return;
            }
            UseTree::Glob(_) => return self.found.imports.push(Import { name: None, path }),
            UseTree::Name(leaf) => (&leaf.ident, None),
            UseTree::Rename(leaf) => (&leaf.ident, Some(name_of(&leaf.rename))),
        };
        if ident != "self" {
            path.push(name_of(ident));
        }
        // A trait is used through its import alone, so a private import counts as a use.
        if !is_reexport && ident != "self" {
            self.found.paths.push(Mention {
                path: path.clone(),
                line: line_of(ident),
            });
        }
        let name = rename.or_else(|| path.last().cloned());
        self.found.imports.push(Import { name, path });
    }

    /// Finds paths in a macro's tokens, which need not parse as Rust.
    fn scan(&mut self, stream: TokenStream) {
        let tokens: Vec<_> = stream.into_iter().collect();
        let is = |at: usize, sign: char| matches!(tokens.get(at), Some(TokenTree::Punct(it)) if it.as_char() == sign);
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            let before = at.wrapping_sub(1);
            at += 1;
            let first = match token {
                TokenTree::Group(group) => {
                    self.scan(group.stream());
                    continue;
                }
                TokenTree::Ident(first) => first,
                _ => continue,
            };
            let mut path = vec![name_of(first)];
            while let (true, Some(TokenTree::Ident(next))) =
                (is(at, ':') && is(at + 1, ':'), tokens.get(at + 2))
            {
                path.push(name_of(next));
                at += 3;
            }
            let is_member = is(before, '.') && !is(before.wrapping_sub(1), '.');
            let is_fragment = is(before, '$') && first != "crate";
            let is_label = path.len() == 1 && is(at, ':') && !is(at + 1, ':');
            if is_member || is_fragment || is_label {
                continue;
            }
            let line = line_of(first);
            if is(at, '!') && !is(at + 1, '=') {
                self.found.invoked_macros.push(Mention {
                    path: path.clone(),
                    line,
                });
            }
            self.mention(path, line);
        }
    }

    /// Notes the types and constants that a macro's invocation plainly defines.
    fn define_from(&mut self, stream: TokenStream) {
        const KEYWORDS: [&str; 6] = ["const", "enum", "static", "struct", "trait", "type"];
        let tokens: Vec<_> = stream.into_iter().collect();
        for pair in tokens.windows(2) {
            if let [TokenTree::Ident(keyword), TokenTree::Ident(name)] = pair
                && KEYWORDS.iter().any(|it| keyword == it)
            {
                self.found.defined.insert(name_of(name));
            }
        }
    }
}

impl Visit<'_> for Walk {
    fn visit_item(&mut self, item: &Item) {
        if is_for_tests(head_of(item).0) {
            return;
        }
        let outer = std::mem::take(&mut self.locals);
        match item {
            // Its content is a module of its own.
            Item::Mod(module) => module.attrs.iter().for_each(|it| self.visit_attribute(it)),
            _ => visit::visit_item(self, item),
        }
        self.locals = outer;
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        item.attrs.iter().for_each(|it| self.visit_attribute(it));
        self.import(
            &item.tree,
            Vec::new(),
            !matches!(item.vis, Visibility::Inherited),
        );
    }

    fn visit_item_macro(&mut self, item: &syn::ItemMacro) {
        match &item.ident {
            Some(name) => self.found.macros.extend([name_of(name)]),
            None => self.define_from(item.mac.tokens.clone()),
        }
        visit::visit_item_macro(self, item);
    }

    fn visit_item_impl(&mut self, block: &syn::ItemImpl) {
        let self_type = match &*block.self_ty {
            Type::Path(named) => segments_of(&named.path),
            _ => vec!["Self".to_owned()],
        };
        for item in &block.items {
            if let (ImplItem::Fn(method), None) = (item, &block.trait_) {
                let name = name_of(&method.sig.ident);
                self.found.methods.push(Method {
                    of: self_type.clone(),
                    name,
                });
            }
        }
        let outer = std::mem::replace(&mut self.self_type, self_type);
        visit::visit_item_impl(self, block);
        self.self_type = outer;
    }

    fn visit_impl_item_fn(&mut self, method: &syn::ImplItemFn) {
        if !is_for_tests(&method.attrs) {
            self.locals.clear();
            visit::visit_impl_item_fn(self, method);
        }
    }

    fn visit_local(&mut self, local: &syn::Local) {
        // The value comes first: in `let text = text();` the call is not yet hidden.
        if let Some(value) = &local.init {
            self.visit_local_init(value);
        }
        self.visit_pat(&local.pat);
    }

    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        let name = name_of(&pattern.ident);
        if name.starts_with(char::is_uppercase) {
            self.mention(vec![name], line_of(&pattern.ident));
        } else {
            self.locals.insert(name);
        }
        visit::visit_pat_ident(self, pattern);
    }

    fn visit_expr_method_call(&mut self, call: &syn::ExprMethodCall) {
        if matches!(&*call.receiver, Expr::Path(it) if it.path.is_ident("self")) {
            self.mention(
                vec!["Self".to_owned(), name_of(&call.method)],
                line_of(&call.method),
            );
        }
        visit::visit_expr_method_call(self, call);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if let Some(first) = path.segments.first() {
            self.mention(segments_of(path), line_of(&first.ident));
        }
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, invocation: &syn::Macro) {
        if let Some(name) = invocation.path.get_ident() {
            self.found.invoked_macros.push(Mention {
                path: vec![name_of(name)],
                line: line_of(name),
            });
        } else {
            self.visit_path(&invocation.path);
        }
        self.scan(invocation.tokens.clone());
    }

    fn visit_attribute(&mut self, attribute: &Attribute) {
        let Meta::List(list) = &attribute.meta else {
            return;
        };
        let text: String = list.tokens.to_string().split_whitespace().collect();
        let is_hidden = list.path.is_ident("doc") && text.split(',').any(|it| it == "hidden");
        if is_hidden || text.contains("doc(hidden") {
            self.found
                .hidden
                .push(attribute.pound_token.span.start().line);
        }
    }
}
