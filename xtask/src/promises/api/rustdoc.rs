//! The documented items of a checkout's libraries, from rustdoc's JSON.
//!
//! That format is unstable. This reads version 57, of Rust 1.95, and what it does not know is an
//! error, so that no item is left out unnoticed.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, bail};
use serde_json::Value;

use crate::project::stdout_of;

/// One crate's documentation.
pub(super) struct Library(Value);

/// An item, and a path by which a program can name it.
pub(super) struct Named<'a> {
    pub(super) path: String,
    pub(super) item: &'a Value,
}

/// Documents the libraries, in a build folder of their own.
pub(super) fn libraries(checkout: &Path) -> Result<Vec<Library>> {
    let target = checkout.join("target").join("api");
    stdout_of(
        Command::new(env!("CARGO"))
            .args([
                "doc",
                "--locked",
                "--no-deps",
                "--lib",
                "--workspace",
                "--exclude=xtask",
            ])
            .args(["--target-dir", "target/api"])
            .env("RUSTC_BOOTSTRAP", "1")
            .env("RUSTDOCFLAGS", "-Z unstable-options --output-format json")
            .current_dir(checkout),
    )?;
    let mut files = BTreeMap::new();
    for entry in target.join("doc").read_dir()? {
        let path = entry?.path();
        if path.extension().is_some_and(|it| it == "json") {
            files.insert(
                path.clone(),
                Library(serde_json::from_slice(&fs::read(path)?)?),
            );
        }
    }
    Ok(files.into_values().collect())
}

/// The variant's name and content, for a value that stands for a Rust enum.
pub(super) fn variant(value: &Value) -> (&str, &Value) {
    match value.as_object().and_then(|it| it.iter().next()) {
        Some((name, content)) => (name, content),
        None => (text(value), &Value::Null),
    }
}

pub(super) fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub(super) fn text(value: &Value) -> &str {
    value.as_str().unwrap_or("")
}

impl Library {
    pub(super) fn item(&self, id: &Value) -> &Value {
        &self.0["index"][id.to_string()]
    }

    /// Where an item is defined, which may be in a private module.
    pub(super) fn definition(&self, id: &Value) -> Vec<&str> {
        list(&self.0["paths"][id.to_string()]["path"])
            .iter()
            .map(text)
            .collect()
    }

    /// Every item that the documentation shows, at each of its paths. One that is re-exported from
    /// another crate is that crate's item.
    pub(super) fn public_items<'a>(
        &'a self,
        all: &'a [Self],
    ) -> Result<Vec<(&'a Self, Named<'a>)>> {
        let root = self.item(&self.0["root"]);
        let mut waiting = vec![(
            self,
            Named {
                path: text(&root["name"]).to_owned(),
                item: root,
            },
        )];
        let mut found = Vec::new();
        while let Some((library, named)) = waiting.pop() {
            let ("module", module) = variant(&named.item["inner"]) else {
                found.push((library, named));
                continue;
            };
            for member in list(&module["items"]).iter().map(|id| library.item(id)) {
                let (name, (home, item)) = match variant(&member["inner"]) {
                    ("use", import) if import["is_glob"] == true => {
                        bail!("{}: a glob is not supported", named.path)
                    }
                    ("use", import) => (&import["name"], library.imported(import, all)?),
                    _ => (&member["name"], (library, member)),
                };
                waiting.push((
                    home,
                    Named {
                        path: format!("{}::{}", named.path, text(name)),
                        item,
                    },
                ));
            }
        }
        found.sort_by(|(_, one), (_, other)| one.path.cmp(&other.path));
        Ok(found)
    }

    fn imported<'a>(&'a self, import: &Value, all: &'a [Self]) -> Result<(&'a Self, &'a Value)> {
        let own = self.item(&import["id"]);
        if !own.is_null() {
            return Ok((self, own));
        }
        let wanted = &self.0["paths"][import["id"].to_string()];
        let in_library = |library: &'a Self| {
            let mut paths = library.0["paths"].as_object()?.iter();
            let (id, _) = paths.find(|(_, it)| {
                it["crate_id"] == 0 && it["path"] == wanted["path"] && it["kind"] == wanted["kind"]
            })?;
            Some((library, &library.0["index"][id]))
        };
        all.iter()
            .find_map(in_library)
            .with_context(|| format!("{} is from outside the project", import["source"]))
    }
}
