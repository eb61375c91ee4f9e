//! Real translations, woven in each style, lose no text of either side.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use hexapla::Publication;

use super::round_trip::texts;
use crate::project::{Project, stdout_of};

/// Editions that are merged with a mapping, and woven.
const WORKS: [[&str; 2]; 6] = [
    ["project-history.en", "project-history.ja"],
    ["project-history.de", "project-history.en"],
    ["alice.en", "alice.fr"],
    ["jlreq.en", "jlreq.ja"],
    ["live-manual.en", "live-manual.fr"],
    ["debmake-doc.en", "debmake-doc.zh-tw"],
];

/// The pairs of editions under `corpus/translations`, less those that a public layout lacks.
pub(super) fn works(project: &Project) -> impl Iterator<Item = [&'static str; 2]> {
    let is_skipped = |name: &&str| project.skips(&format!("corpus/translations/{name}.epub"));
    WORKS
        .into_iter()
        .filter(move |names| !names.iter().any(is_skipped))
}

/// Returns the editions; and the merged work, followed by that woven in each style.
pub(super) fn merge_and_weave(
    project: &Project,
    names: [&str; 2],
    folder: &Path,
) -> Result<(Vec<PathBuf>, Vec<PathBuf>)> {
    let editions = names.map(|name| project.shared(&format!("corpus/translations/{name}.epub")));
    let editions = editions.into_iter().collect::<Result<Vec<_>>>()?;
    let merged = folder.join(format!("{}.epub", names.join("+")));
    let outputs = weave(project, &editions, &merged)?;
    Ok((editions, outputs))
}

/// Merges editions into `merged`, which is returned with the books woven from it.
pub(super) fn weave(
    project: &Project,
    editions: &[PathBuf],
    merged: &Path,
) -> Result<Vec<PathBuf>> {
    stdout_of(
        project
            .hexapla()?
            .arg("merge")
            .args(editions)
            .arg("-o")
            .arg(merged),
    )?;
    let mut outputs = vec![merged.to_owned()];
    for style in ["after", "beside", "note"] {
        let woven = merged.with_extension(format!("{style}.epub"));
        stdout_of(
            project
                .hexapla()?
                .arg("weave")
                .arg(merged)
                .args(["--style", style, "-o"])
                .arg(&woven),
        )?;
        outputs.push(woven);
    }
    Ok(outputs)
}

/// How often each character stands in the books' text.
fn census(books: &[PathBuf]) -> Result<HashMap<char, usize>> {
    let mut counts = HashMap::new();
    for book in books {
        let text = texts(Publication::open(book)?.default_rendition())?.concat();
        text.chars()
            .filter(|c| !c.is_whitespace())
            .for_each(|c| *counts.entry(c).or_default() += 1);
    }
    Ok(counts)
}

pub(super) fn run(project: &Project) -> Result<()> {
    let folder = tempfile::tempdir()?;
    for names in works(project) {
        let (editions, outputs) = merge_and_weave(project, names, folder.path())?;
        let both = census(&editions)?;
        for woven in outputs[1..].chunks(1) {
            let found = census(woven)?;
            // Only the marks of notes add characters.
            let has_marks = woven[0].to_string_lossy().ends_with(".note.epub");
            let keeps_all = both.iter().all(|(c, count)| found.get(c) >= Some(count));
            ensure!(
                keeps_all && (has_marks || found == both),
                "{}: the text differs",
                woven[0].display()
            );
        }
        println!(
            "{}: all {} characters, in each style",
            names.join(" and "),
            both.values().sum::<usize>()
        );
    }
    Ok(())
}
