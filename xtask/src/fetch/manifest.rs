//! The list of public sources, xtask/sources.json.

use std::path::{Component, Path};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use super::origin::Origin;
use super::recipe::Recipe;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Source {
    pub(super) name: String,
    pub(super) origin: Origin,
    pub(super) licence: String,
    /// What in this entry was inferred, and not seen at the origin.
    pub(super) unconfirmed: Option<String>,
    pub(super) items: Vec<Item>,
}

/// A file or folder of the corpus.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Item {
    /// Its path in the layout.
    pub(super) to: String,
    /// Its path in the origin.
    pub(super) from: String,
    pub(super) recipe: Recipe,
    /// The starts of paths to leave out of a book or a folder.
    #[serde(default)]
    pub(super) without: Vec<String>,
    /// Of what is laid out. A folder has none, and rests on its commit's full id.
    pub(super) sha256: Option<String>,
}

pub(super) fn read(file: &Path) -> Result<Vec<Source>> {
    let context = || format!("cannot read {}", file.display());
    let sources: Vec<Source> = serde_json::from_slice(&std::fs::read(file).with_context(context)?)
        .with_context(context)?;
    for source in &sources {
        for item in &source.items {
            let stays_inside = |path: &String| {
                Path::new(path)
                    .components()
                    .all(|it| matches!(it, Component::Normal(_)))
            };
            ensure!(
                [&source.name, &item.to, &item.from]
                    .into_iter()
                    .all(stays_inside),
                "{}: a path leaves its folder",
                item.to
            );
            let is_pinned = match item.recipe {
                Recipe::Folder => source.origin.is_exact(),
                _ => item.sha256.is_some(),
            };
            ensure!(
                is_pinned,
                "{}: a file needs a checksum, and a folder a full commit id",
                item.to
            );
        }
    }
    Ok(sources)
}
