//! Writing rustdoc's types and bounds as Rust, by paths that a program outside can use.

use std::collections::BTreeMap;

use anyhow::{Result, bail};
use serde_json::Value;

use super::rustdoc::{Library, list, text, variant};

/// The public path of each of the project's items, by the path of its definition.
pub(super) type PublicPaths<'a> = BTreeMap<Vec<&'a str>, String>;

/// Spells the parts of one signature, and gathers the generics that they need.
#[derive(Clone)]
pub(super) struct Spelling<'a> {
    library: &'a Library,
    public: &'a PublicPaths<'a>,
    pub(super) self_type: String,
    /// The name to give a lifetime that is left out; with none it stays left out.
    pub(super) elided: Option<&'static str>,
    /// Whether `impl Trait` stays so. In an argument it becomes a type parameter.
    pub(super) is_output: bool,
    lifetimes: Vec<String>,
    types: Vec<String>,
    predicates: Vec<String>,
}

impl<'a> Spelling<'a> {
    pub(super) fn new(library: &'a Library, public: &'a PublicPaths<'a>) -> Self {
        Self {
            library,
            public,
            self_type: "Self".to_owned(),
            elided: None,
            is_output: false,
            lifetimes: Vec::new(),
            types: Vec::new(),
            predicates: Vec::new(),
        }
    }

    /// Takes in an item's generics, and returns them as arguments, such as `<'a, W>`.
    pub(super) fn declare(&mut self, generics: &Value) -> Result<String> {
        let mut names = Vec::new();
        for parameter in list(&generics["params"]) {
            let name = text(&parameter["name"]);
            match variant(&parameter["kind"]) {
                ("lifetime", _) if name == "'_" => continue,
                ("lifetime", lifetime) => {
                    self.lifetimes.push(name.to_owned());
                    let outlived = list(&lifetime["outlives"]).iter();
                    self.predicates
                        .extend(outlived.map(|it| format!("{name}: {}", text(it))));
                }
                ("type", it) if it["is_synthetic"] == true => continue,
                ("type", it) => {
                    let bounds = self.bounds(&it["bounds"])?;
                    self.add_type(name, &bounds);
                }
                (other, _) => bail!("a {other} parameter is not supported"),
            }
            names.push(name.to_owned());
        }
        for predicate in list(&generics["where_predicates"]) {
            let ("bound_predicate", it) = variant(predicate) else {
                bail!("{predicate} is not supported");
            };
            let spelled = format!("{}: {}", self.of(&it["type"])?, self.bounds(&it["bounds"])?);
            self.predicates.push(spelled);
        }
        Ok(angled(&names))
    }

    pub(super) fn add_type(&mut self, name: &str, bounds: &str) {
        self.types.push(if bounds.is_empty() {
            name.to_owned()
        } else {
            format!("{name}: {bounds}")
        });
    }

    /// The head of a function with the generics gathered so far.
    pub(super) fn head(&self, name: &str, parameters: &str, output: &str) -> String {
        let generics = angled(&[self.lifetimes.as_slice(), &self.types].concat());
        let mut head = format!("fn {name}{generics}({parameters}){output}");
        if !self.predicates.is_empty() {
            head += &format!(" where {}", self.predicates.join(", "));
        }
        head
    }

    /// ` -> T`, or nothing.
    pub(super) fn output(&mut self, output: &Value) -> Result<String> {
        if output.is_null() {
            return Ok(String::new());
        }
        Ok(format!(" -> {}", self.of(output)?))
    }

    pub(super) fn of(&mut self, a_type: &Value) -> Result<String> {
        Ok(match variant(a_type) {
            ("generic", name) if name == "Self" => self.self_type.clone(),
            ("generic" | "primitive", name) => text(name).to_owned(),
            ("resolved_path", path) => self.path(path, Vec::new())?,
            ("slice", element) => format!("[{}]", self.of(element)?),
            ("array", array) => format!("[{}; {}]", self.of(&array["type"])?, text(&array["len"])),
            ("tuple", parts) if list(parts).len() == 1 => format!("({},)", self.each(parts)?),
            ("tuple", parts) => format!("({})", self.each(parts)?),
            ("borrowed_ref", reference) => {
                let lifetime = self.lifetime(&reference["lifetime"]);
                let lifetime = if lifetime == "'_" {
                    String::new()
                } else {
                    lifetime + " "
                };
                let access = if reference["is_mutable"] == true {
                    "mut "
                } else {
                    ""
                };
                format!("&{lifetime}{access}{}", self.of(&reference["type"])?)
            }
            ("dyn_trait", object) => {
                let traits = list(&object["traits"])
                    .iter()
                    .map(|it| self.path(&it["trait"], Vec::new()));
                let mut bounds = traits.collect::<Result<Vec<_>>>()?;
                bounds.extend(
                    object["lifetime"]
                        .is_string()
                        .then(|| self.lifetime(&object["lifetime"])),
                );
                format!("(dyn {})", bounds.join(" + "))
            }
            ("impl_trait", bounds) if self.is_output => format!("impl {}", self.bounds(bounds)?),
            ("impl_trait", bounds) => {
                // A bound of a type parameter cannot leave a lifetime out.
                let outer = self.elided.replace("'bound");
                let bounds = self.bounds(bounds)?;
                self.elided = outer;
                let name = format!("T{}", self.types.len());
                self.add_type(&name, &bounds);
                name
            }
            (other, _) => bail!("a type of the kind {other} is not supported"),
        })
    }

    fn each(&mut self, types: &Value) -> Result<String> {
        let spelled = list(types).iter().map(|it| self.of(it));
        Ok(spelled.collect::<Result<Vec<_>>>()?.join(", "))
    }

    fn lifetime(&mut self, written: &Value) -> String {
        match (written.as_str().unwrap_or("'_"), self.elided) {
            ("'_", Some(name)) => {
                if !self.lifetimes.iter().any(|it| it == name) {
                    self.lifetimes.push(name.to_owned());
                }
                name.to_owned()
            }
            (name, _) => name.to_owned(),
        }
    }

    fn bounds(&mut self, bounds: &Value) -> Result<String> {
        let spelled = list(bounds).iter().map(|bound| match variant(bound) {
            ("trait_bound", it) if it["modifier"] == "maybe" => Ok("?Sized".to_owned()),
            ("trait_bound", it) => self.path(&it["trait"], Vec::new()),
            ("outlives", lifetime) => Ok(self.lifetime(lifetime)),
            ("use", captured) => {
                let names = list(captured).iter().map(|it| self.lifetime(variant(it).1));
                Ok(format!("use<{}>", names.collect::<Vec<_>>().join(", ")))
            }
            (other, _) => bail!("a bound of the kind {other} is not supported"),
        });
        Ok(spelled.collect::<Result<Vec<_>>>()?.join(" + "))
    }

    /// A type or trait with its arguments, and with further `Name = Type` bindings.
    pub(super) fn path(&mut self, path: &Value, bindings: Vec<String>) -> Result<String> {
        let name = self.name(path)?;
        let mut arguments = Vec::new();
        match variant(&path["args"]) {
            ("parenthesized", call) => {
                let outer = self.elided.take();
                let spelled = format!(
                    "{name}({}){}",
                    self.each(&call["inputs"])?,
                    self.output(&call["output"])?
                );
                self.elided = outer;
                return Ok(spelled);
            }
            (_, angle) => {
                for argument in list(&angle["args"]) {
                    arguments.push(match variant(argument) {
                        ("lifetime", lifetime) => self.lifetime(lifetime),
                        (_, a_type) => self.of(a_type)?,
                    });
                }
                for it in list(&angle["constraints"]) {
                    let bound = self.of(&it["binding"]["equality"]["type"])?;
                    arguments.push(format!("{} = {bound}", text(&it["name"])));
                }
            }
        }
        arguments.extend(bindings);
        Ok(name + &angled(&arguments))
    }

    fn name(&self, path: &Value) -> Result<String> {
        const PRELUDE: [&str; 22] = [
            "AsRef",
            "Box",
            "Clone",
            "Copy",
            "Default",
            "Eq",
            "Fn",
            "FnMut",
            "FnOnce",
            "From",
            "Into",
            "IntoIterator",
            "Iterator",
            "Option",
            "Ord",
            "PartialEq",
            "PartialOrd",
            "Send",
            "String",
            "Sync",
            "Unpin",
            "Vec",
        ];
        let definition = self.library.definition(&path["id"]);
        if let Some(public) = self.public.get(&definition) {
            return Ok(public.clone());
        }
        // Other crates' definitions lie in private modules too, and are re-exported near the root.
        Ok(match definition[..] {
            ["core" | "alloc" | "std", .., name] if PRELUDE.contains(&name) => name.to_owned(),
            ["core" | "alloc" | "std", module, .., name] => format!("std::{module}::{name}"),
            ["serde_core", .., name] => format!("serde::{name}"),
            [other, .., name] if !other.starts_with("hexapla") => format!("{other}::{name}"),
            _ => bail!("{} has no public path", path["path"]),
        })
    }
}

fn angled(parts: &[String]) -> String {
    if parts.is_empty() {
        String::new()
    } else {
        format!("<{}>", parts.join(", "))
    }
}
