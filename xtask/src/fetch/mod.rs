//! Laying the corpus out from its public sources. See docs/corpus.md.
//!
//! An item is made aside, tested against its checksum, and then moved into place. So what is in
//! place is whole, and a second run only does what the first left undone.

mod digest;
mod manifest;
mod origin;
mod recipe;
#[cfg(test)]
mod tests;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use manifest::{Item, Source};

/// Lays out the named sources of a manifest, or all of them, under `shared`.
pub(crate) fn run(manifest: &Path, names: &[String], shared: &Path) -> Result<()> {
    let mut sources = manifest::read(manifest)?;
    for name in names {
        ensure!(
            sources.iter().any(|it| it.name == *name),
            "the manifest has no source `{name}`"
        );
    }
    sources.retain(|source| names.is_empty() || names.contains(&source.name));
    let mut failed = Vec::new();
    for source in &sources {
        match lay_out(source, shared) {
            Ok(made) => println!(
                "{}: {} in place, {made} of them new ({})",
                source.name,
                source.items.len(),
                source.licence
            ),
            Err(error) => {
                println!("{}: FAILED: {error:#}", source.name);
                if let Some(doubt) = &source.unconfirmed {
                    println!("  not confirmed in the manifest: {doubt}");
                }
                failed.push(source.name.as_str());
            }
        }
    }
    ensure!(failed.is_empty(), "failed: {}", failed.join(", "));
    Ok(())
}

/// Returns how many items it made. One that fails does not stop the others.
fn lay_out(source: &Source, shared: &Path) -> Result<usize> {
    let mut missing = Vec::new();
    let mut faults = Vec::new();
    for item in &source.items {
        let place = shared.join(&item.to);
        if !place.exists() {
            missing.push(item);
        } else if let Err(error) = verify(item, &place) {
            faults.push(format!(
                "{} is there already and is left alone, but {error:#}",
                item.to
            ));
        }
    }
    if !missing.is_empty() {
        let downloads = shared.join(".sources").join(&source.name);
        fs::create_dir_all(&downloads)
            .with_context(|| format!("cannot make {}", downloads.display()))?;
        let scratch = tempfile::tempdir_in(&downloads)?;
        let tree = scratch.path().join("tree");
        fs::create_dir(&tree)?;
        source.origin.unpack(&downloads, &tree)?;
        for item in &missing {
            if let Err(error) = make(item, &tree, scratch.path(), shared) {
                faults.push(format!("{}: {error:#}", item.to));
            }
        }
    }
    ensure!(faults.is_empty(), "{}", faults.join("\n  "));
    Ok(missing.len())
}

fn make(item: &Item, tree: &Path, scratch: &Path, shared: &Path) -> Result<()> {
    let aside = tempfile::tempdir_in(scratch)?;
    let draft = aside.path().join("draft");
    item.recipe
        .apply(&tree.join(&item.from), &item.without, &draft)
        .with_context(|| format!("from {}", item.from))?;
    verify(item, &draft)?;
    let place = shared.join(&item.to);
    fs::create_dir_all(place.with_file_name(""))?;
    Ok(fs::rename(draft, place)?)
}

fn verify(item: &Item, path: &Path) -> Result<()> {
    let Some(expected) = &item.sha256 else {
        return Ok(());
    };
    let found = match item.recipe {
        recipe::Recipe::Pack => digest::of_book(path)?,
        _ => digest::of_bytes(&fs::read(path)?),
    };
    ensure!(
        found == *expected,
        "its checksum is {found}, where the manifest has {expected}"
    );
    Ok(())
}
