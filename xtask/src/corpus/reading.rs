//! Opening, selecting and mapping.

use std::fs;

use anyhow::{Context, Result, ensure};
use hexapla::Publication;
use serde_json::Value;

use crate::project::{Project, json_of};

/// Every book opens, with its navigation and overlays.
pub(super) fn open(project: &Project) -> Result<()> {
    let mut count = 0;
    for folder in ["books", "multi", "translations", "w3c-tests"] {
        for path in project.books(&format!("corpus/{folder}"))? {
            let book = Publication::open(&path)?;
            for rendition in book.renditions() {
                ensure!(
                    !rendition.navigation()?.contents().is_empty(),
                    "{}: no contents",
                    path.display()
                );
                for item in rendition.package()?.manifest() {
                    rendition.overlay(item)?;
                }
            }
            count += 1;
        }
    }
    println!("{count} of {count} books open");
    Ok(())
}

/// Each query selects a second rendition exactly where Chromium says that it matches.
pub(super) fn media_queries(project: &Project) -> Result<()> {
    let cases: Value =
        serde_json::from_slice(&fs::read(project.shared("cases/media-queries.json")?)?)?;
    let list = |value: &Value| value.as_array().cloned().context("a list was expected");
    let book = tempfile::tempdir()?;
    fs::create_dir(book.path().join("META-INF"))?;
    fs::write(
        book.path().join("a.opf"),
        "<package><manifest/><spine/></package>",
    )?;
    let (mut right, mut total) = (0, 0);
    for case in list(&cases["cases"])? {
        let query = hexapla::markup::xml::escape(case["query"].as_str().context("no query")?);
        let rootfiles = format!(
            r#"<rootfile full-path="a.opf"/><rootfile full-path="a.opf" r:media="{query}"/>"#
        );
        let container = format!(
            r#"<container xmlns:r="http://www.idpf.org/2013/rendition">{rootfiles}</container>"#
        );
        fs::write(book.path().join("META-INF/container.xml"), container)?;
        for (device, expected) in list(&cases["devices"])?.iter().zip(list(&case["matches"])?) {
            let flags = list(device)?;
            let answer = json_of(
                project
                    .hexapla()?
                    .arg("select")
                    .arg(book.path())
                    .args(flags.iter().filter_map(Value::as_str)),
            )?;
            total += 1;
            if expected == (answer["index"] == 2) {
                right += 1;
            } else {
                println!("{} should be {expected} with {device}", case["query"]);
            }
        }
    }
    println!("{right} of {total} answers equal Chromium's");
    ensure!(total > 0 && right == total, "some answers are wrong");
    Ok(())
}

/// Each untidy book selects and maps as the clean one does.
pub(super) fn untidy(project: &Project) -> Result<()> {
    let books = project.books("cases/untidy")?;
    for book in &books {
        let selected = json_of(
            project
                .hexapla()?
                .arg("select")
                .arg(book)
                .args(["--language", "fr"]),
        )?;
        ensure!(selected["index"] == 2, "{}: {selected}", book.display());
        let mapped = json_of(project.hexapla()?.arg("map").arg(book).args([
            "EPUB/en/c2.xhtml#p2",
            "--to",
            "2",
        ]))?;
        ensure!(
            mapped["cfi"] == "epubcfi(/6/4!/4/6)",
            "{}: {mapped}",
            book.display()
        );
    }
    println!(
        "{0} of {0} untidy books give the right answers",
        books.len()
    );
    Ok(())
}
