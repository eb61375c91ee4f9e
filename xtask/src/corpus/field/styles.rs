//! Each passage of a woven book has the computed style that it has in its own edition, in Chromium.

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use hexapla::Publication;
use hexapla::container::url;

use super::case::Case;
use crate::project::stdout_of;

/// For each run of text, its properties and their values.
type Styles = HashMap<String, BTreeMap<String, String>>;

pub(super) fn check(case: &Case) -> Result<()> {
    let woven = case.woven()?;
    let books = case.editions.iter().chain(woven.iter().map(|it| &it.path));
    let mut documents = Vec::new();
    for (index, book) in books.enumerate() {
        documents.push(unpack(book, &case.scratch, &format!("book-{index}"))?);
    }
    let measured = measure(&case.scratch, &documents)?;
    let (own, theirs) = measured
        .split_at_checked(2)
        .context("no editions were measured")?;
    ensure!(theirs.len() == woven.len(), "not every book was measured");
    for pair in case.ten_pairs()? {
        for (text, edition) in pair.iter().zip(own) {
            let right = edition
                .get(text)
                .with_context(|| format!("“{text}” is not shown"))?;
            for (book, styles) in woven.iter().zip(theirs) {
                let found = styles.get(text);
                ensure!(
                    found == Some(right),
                    "{}: “{text}” has {found:?}, not {right:?}",
                    book.path.display()
                );
            }
        }
    }
    Ok(())
}

/// Writes a book's files into the folder `name`, and returns the URLs of its spine from `scratch`.
fn unpack(book: &Path, scratch: &Path, name: &str) -> Result<Vec<String>> {
    let book = Publication::open(book)?;
    for entry in book.files() {
        let file = scratch.join(name).join(entry.path().as_str());
        fs::create_dir_all(file.parent().context("no folder")?)?;
        fs::write(file, book.read(entry.path())?)?;
    }
    let spine = book.default_rendition().text()?.documents().iter();
    Ok(spine
        .map(|it| format!("{name}/{}", url::encode_path(it.path().as_str())))
        .collect())
}

fn measure(scratch: &Path, books: &[Vec<String>]) -> Result<Vec<Styles>> {
    let page = scratch.join("measure.html");
    fs::write(
        &page,
        include_str!("measure.html").replace("BOOKS", &serde_json::to_string(books)?),
    )?;
    let mut chromium = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    chromium
        .args([
            "--headless",
            "--no-sandbox",
            "--disable-gpu",
            "--disable-background-networking",
        ])
        // It needs nothing but these files.
        .arg("--host-resolver-rules=MAP * ~NOTFOUND")
        .args([
            "--allow-file-access-from-files",
            "--virtual-time-budget=20000",
            "--dump-dom",
        ])
        .arg(format!(
            "--user-data-dir={}",
            scratch.join("profile").display()
        ))
        .arg(&page);
    let dom = stdout_of(&mut chromium)?;
    let result = dom
        .split_once("<output>")
        .and_then(|(_, rest)| rest.split_once("</output>"));
    let (encoded, _) = result.context("Chromium gave no measures")?;
    Ok(serde_json::from_str(&url::decode(encoded))?)
}
