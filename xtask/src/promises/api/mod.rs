//! Recording a release's Rust API as a program that compiles only while all of it is there.

mod rustdoc;
mod spelling;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use anyhow::{Context, Result, bail};
use serde_json::Value;

use rustdoc::{Library, Named, list, text, variant};
use spelling::{PublicPaths, Spelling};

const HEAD: &str = "\
//! Every documented item of this release, with its signature and its traits.
//! `cargo xtask record` wrote this. Never change it: if it does not compile, a promise is broken.
#![allow(warnings, clippy::all)]
";

/// Traits that rustdoc lists and no stable program can name.
const UNSTABLE: [&str; 3] = ["Freeze", "StructuralPartialEq", "UnsafeUnpin"];

/// The program for the libraries of a checkout.
pub(super) fn program(checkout: &Path) -> Result<String> {
    let libraries = rustdoc::libraries(checkout)?;
    let mut items = Vec::new();
    for library in &libraries {
        items.extend(library.public_items(&libraries)?);
    }
    let mut public = PublicPaths::new();
    for (library, named) in &items {
        public
            .entry(library.definition(&named.item["id"]))
            .or_insert_with(|| named.path.clone());
    }
    let mut program = HEAD.to_owned();
    for (library, named) in &items {
        let mut writer = Writer {
            library,
            blank: Spelling::new(library, &public),
            lines: Vec::new(),
        };
        writer.item(named).with_context(|| named.path.clone())?;
        let lines = writer.lines.join("\n    ");
        program += &format!(
            "\nconst _: () = {{\n    use {} as _;\n    {lines}\n}};\n",
            named.path
        );
    }
    Ok(program)
}

/// Writes the functions that hold one item.
struct Writer<'a> {
    library: &'a Library,
    blank: Spelling<'a>,
    lines: Vec<String>,
}

fn is_exhaustive(item: &Value) -> bool {
    !list(&item["attrs"]).iter().any(|it| it == "non_exhaustive")
}

impl<'a> Writer<'a> {
    fn item(&mut self, Named { path, item }: &Named) -> Result<()> {
        let (kind, inner) = variant(&item["inner"]);
        if kind == "function" {
            return self.function(self.blank.clone(), path, item);
        }
        let mut spelling = self.blank.clone();
        let own = format!("{path}{}", spelling.declare(&inner["generics"])?);
        spelling.self_type.clone_from(&own);
        match kind {
            "constant" | "static" => return self.constant(spelling, path, &inner["type"]),
            "type_alias" => return self.alias(spelling, path, inner),
            "trait" => return self.a_trait(spelling, inner),
            "struct" => drop(self.fields(spelling, path, item)?),
            "enum" => self.variants(spelling, path, item)?,
            other => bail!("an item of the kind {other} is not supported"),
        }
        self.impls(&inner["impls"])
    }

    /// Adds a function. Its name only has to differ from the others in the item's block.
    fn add(&mut self, spelling: &Spelling, parameters: &str, output: &str, body: &str) {
        let head = spelling.head(&format!("f{}", self.lines.len()), parameters, output);
        self.lines.push(format!("{head} {{ {body} }}"));
    }

    fn constant(&mut self, mut spelling: Spelling, path: &str, a_type: &Value) -> Result<()> {
        spelling.elided = None;
        let body = format!("let _: &{} = &{path};", spelling.of(a_type)?);
        self.add(&spelling, "", "", &body);
        Ok(())
    }

    fn alias(&mut self, mut spelling: Spelling, path: &str, alias: &Value) -> Result<()> {
        let meaning = spelling.output(&alias["type"])?;
        self.add(
            &spelling,
            &format!("it: {}", spelling.self_type),
            &meaning,
            "it",
        );
        // The parameters that may be left out keep their defaults.
        let (mut short, mut full) = (Vec::new(), Vec::new());
        for parameter in list(&alias["generics"]["params"]) {
            match &parameter["kind"]["type"]["default"] {
                Value::Null => short.push(text(&parameter["name"])),
                default => full.push(spelling.of(default)?),
            }
        }
        if !full.is_empty() {
            let short: String = short.iter().map(|name| format!("{name}, ")).collect();
            let output = format!(" -> {path}<{short}{}>", full.join(", "));
            self.add(&spelling, &format!("it: {path}<{short}>"), &output, "it");
        }
        Ok(())
    }

    /// Holds the public fields of a struct or a variant, and returns a pattern that matches it.
    fn fields(&mut self, mut spelling: Spelling, path: &str, item: &Value) -> Result<String> {
        let (form, content) = variant(&variant(&item["inner"]).1["kind"]);
        let ids = list(if form == "tuple" {
            content
        } else {
            &content["fields"]
        });
        let is_whole = is_exhaustive(item)
            && !ids.contains(&Value::Null)
            && (form == "tuple" || content["has_stripped_fields"] != true);
        let own = spelling.self_type.clone();
        let (mut names, mut types) = (Vec::new(), Vec::new());
        for field in ids
            .iter()
            .filter(|id| !id.is_null())
            .map(|id| self.library.item(id))
        {
            let name = text(&field["name"]);
            let a_type = spelling.of(&field["inner"]["struct_field"])?;
            let body = format!(
                "if let {path} {{ {name}: field, .. }} = it {{ let _: [{a_type}; 1] = [field]; }}"
            );
            self.add(&spelling, &format!("it: {own}"), "", &body);
            names.push(name);
            types.push(a_type);
        }
        // With no field out of sight, a program can also build one.
        if is_whole {
            let values = Vec::from_iter(names.iter().map(|name| format!("{name}: panic!()")));
            let body = match form {
                "tuple" => format!("let _: fn({}) -> {own} = {path};", types.join(", ")),
                _ if content.is_null() => format!("let _: {own} = {path};"),
                _ => format!("let _: {own} = {path} {{ {} }};", values.join(", ")),
            };
            self.add(&spelling, "", "", &body);
        }
        Ok(format!("{path} {{ .. }}"))
    }

    fn variants(&mut self, spelling: Spelling, path: &str, item: &Value) -> Result<()> {
        let inner = &item["inner"]["enum"];
        let mut arms = String::new();
        for variant in list(&inner["variants"])
            .iter()
            .map(|id| self.library.item(id))
        {
            let path = format!("{path}::{}", text(&variant["name"]));
            arms += &format!(
                "{} => {{}} ",
                self.fields(spelling.clone(), &path, variant)?
            );
        }
        if !is_exhaustive(item) || inner["has_stripped_variants"] == true {
            arms += "_ => {} ";
        }
        self.add(
            &spelling,
            &format!("it: {}", spelling.self_type),
            "",
            &format!("match it {{ {arms}}}"),
        );
        Ok(())
    }

    /// Holds a trait's methods, and that a program can implement it with the required ones alone.
    fn a_trait(&mut self, spelling: Spelling<'a>, inner: &Value) -> Result<()> {
        let name = spelling.self_type.clone();
        let mut required = String::new();
        for method in list(&inner["items"]).iter().map(|id| self.library.item(id)) {
            let ("function", function) = variant(&method["inner"]) else {
                bail!("only a trait of methods is supported");
            };
            let mut of_any = spelling.clone();
            of_any.add_type("Any", &name);
            of_any.self_type = "Any".to_owned();
            self.function(
                of_any,
                &format!("<Any as {name}>::{}", text(&method["name"])),
                method,
            )?;
            if function["has_body"] == false {
                let mut own = self.blank.clone();
                own.declare(&function["generics"])?;
                let mut parameters = Vec::new();
                for input in list(&function["sig"]["inputs"]) {
                    let name = if input[0] == "self" { "self" } else { "_" };
                    parameters.push(format!("{name}: {}", own.of(&input[1])?));
                }
                own.is_output = true;
                let output = own.output(&function["sig"]["output"])?;
                required += &format!(
                    "{} {{ panic!() }} ",
                    own.head(text(&method["name"]), &parameters.join(", "), &output)
                );
            }
        }
        self.lines.push(format!(
            "#[derive(Clone, Debug)] struct Ours; impl {name} for Ours {{ {required}}}"
        ));
        if inner["is_dyn_compatible"] == true {
            self.add(&spelling, &format!("_: &dyn {name}"), "", "");
        }
        Ok(())
    }

    fn impls(&mut self, ids: &Value) -> Result<()> {
        // The traits of one type under the same conditions share a function.
        let mut traits: BTreeMap<String, (Spelling, BTreeSet<String>)> = BTreeMap::new();
        for block in list(ids)
            .iter()
            .map(|id| &self.library.item(id)["inner"]["impl"])
        {
            let is_unstable = UNSTABLE.contains(&text(&block["trait"]["path"]));
            if is_unstable || block["is_negative"] == true || !block["blanket_impl"].is_null() {
                continue;
            }
            let mut spelling = self.blank.clone();
            spelling.declare(&block["generics"])?;
            spelling.elided = Some("'a");
            spelling.self_type = spelling.of(&block["for"])?;
            let members = list(&block["items"]).iter().map(|id| self.library.item(id));
            if block["trait"].is_null() {
                for member in members {
                    let path = format!("<{}>::{}", spelling.self_type, text(&member["name"]));
                    match variant(&member["inner"]) {
                        ("function", _) => self.function(spelling.clone(), &path, member)?,
                        (_, constant) => {
                            self.constant(spelling.clone(), &path, &constant["type"])?
                        }
                    }
                }
                continue;
            }
            let mut bindings = Vec::new();
            for member in members {
                if let ("assoc_type", it) = variant(&member["inner"]) {
                    bindings.push(format!(
                        "{} = {}",
                        text(&member["name"]),
                        spelling.of(&it["type"])?
                    ));
                }
            }
            let bound = spelling.path(&block["trait"], bindings)?;
            let conditions = spelling.head("", &spelling.self_type, "");
            traits
                .entry(conditions)
                .or_insert((spelling, BTreeSet::new()))
                .1
                .insert(bound);
        }
        for (spelling, bounds) in traits.into_values() {
            let output = format!(" -> impl {}", Vec::from_iter(bounds).join(" + "));
            self.add(
                &spelling,
                &format!("it: {}", spelling.self_type),
                &output,
                "it",
            );
        }
        Ok(())
    }

    /// Coerces the function to a pointer of its exact type. A call would also pass where an
    /// argument or the result only converts to what it was.
    fn function(&mut self, mut spelling: Spelling, path: &str, item: &Value) -> Result<()> {
        let function = &item["inner"]["function"];
        let signature = &function["sig"];
        if function["header"]["is_async"] == true {
            bail!("{path}: an async function is not supported");
        }
        spelling.declare(&function["generics"])?;
        let inputs = list(&signature["inputs"]);
        let borrows_self = inputs
            .first()
            .is_some_and(|it| it[0] == "self" && it[1]["borrowed_ref"].is_object());
        let lifetime_of_self = borrows_self.then_some("'this");
        let mut types = Vec::new();
        for input in inputs {
            spelling.elided = lifetime_of_self.filter(|_| input[0] == "self");
            types.push(spelling.of(&input[1])?);
        }
        spelling.elided = lifetime_of_self;
        spelling.is_output = true;
        let output = spelling.output(&signature["output"])?;

        // As parameters, the types also bring the bounds that they imply among their lifetimes.
        let names = Vec::from_iter((0..types.len()).map(|nth| format!("a{nth}")));
        let parameters = Vec::from_iter(
            names
                .iter()
                .zip(&types)
                .map(|(name, it)| format!("{name}: {it}")),
        )
        .join(", ");
        let call = format!("{path}({})", names.join(", "));
        let is_const = function["header"]["is_const"] == true;
        // No pointer's type can name an `impl Trait` result.
        let is_opaque = output.contains("impl ");
        if !is_opaque {
            self.add(
                &spelling,
                &parameters,
                "",
                &format!("let _: fn({}){output} = {path};", types.join(", ")),
            );
        }
        if is_opaque || is_const {
            self.add(&spelling, &parameters, &output, &call);
        }
        if is_const && let Some(line) = self.lines.last_mut() {
            line.insert_str(0, "const ");
        }
        Ok(())
    }
}
