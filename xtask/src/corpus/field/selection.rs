//! The right result of each case in `cases/selection`.

use std::io::Write;
use std::path::Path;
use std::process::Stdio;

use anyhow::{Context, Result, bail, ensure};
use hexapla::Publication;
use hexapla::markup::xml;

use crate::corpus::verdicts::errors;
use crate::project::{Project, json_of, stdout_of};

pub(super) fn check(project: &Project, name: &str, book: &Path, scratch: &Path) -> Result<()> {
    let selects = |choices: &[(&str, u64)]| {
        for (flags, number) in choices {
            let report = json_of(
                project
                    .hexapla()?
                    .arg("select")
                    .arg(book)
                    .args(flags.split(' ')),
            )?;
            ensure!(
                report["index"] == *number,
                "`{flags}` selects {}",
                report["index"]
            );
        }
        Ok(())
    };
    match name {
        "media-not-evaluated" => selects(&[
            ("--language en", 1),
            ("--language en --viewport 600x800", 1),
            ("--language en --viewport 1200x800", 2),
            ("--language en --layout pre-paginated", 2),
        ]),
        "no-language-matches" => selects(&[
            ("--language de --layout reflowable", 1),
            ("--language de,fr --layout reflowable", 2),
        ]),
        "likely-script" => selects(&[
            ("--language zh-TW", 2),
            ("--language zh-CN", 1),
            ("--language zh", 1),
        ]),
        "link-text-fragment" | "link-xpointer-element" => has_no_error(project, book),
        "mapping-second-nav" => keeps_other_navs(project, book, &scratch.join("aligned.epub")),
        "location-names-book" => takes_the_books_name(project, book),
        _ => bail!("its right result is not known here"),
    }
}

fn has_no_error(project: &Project, book: &Path) -> Result<()> {
    let errors = errors(project, book)?;
    ensure!(errors.is_empty(), "{errors:?}");
    Ok(())
}

/// The links of each `nav` in the mapping document.
fn links_by_nav(book: &Path) -> Result<Vec<Vec<String>>> {
    let book = Publication::open(book)?;
    let mapping = book.document(book.mapping_path().context("no mapping")?)?;
    let links = |nav| {
        xml::descendants(nav, "a")
            .filter_map(|it| Some(it.attribute("href")?.to_owned()))
            .collect()
    };
    Ok(xml::descendants(mapping.root(), "nav").map(links).collect())
}

fn keeps_other_navs(project: &Project, book: &Path, output: &Path) -> Result<()> {
    stdout_of(
        project
            .hexapla()?
            .arg("align")
            .arg(book)
            .arg("-o")
            .arg(output),
    )?;
    let old = links_by_nav(book)?;
    let new = links_by_nav(output)?;
    ensure!(
        old.len() > 1 && old.get(1..) == new.get(1..),
        "the other navs differ"
    );
    ensure!(
        old.first() != new.first(),
        "the resource map is the old one"
    );
    has_no_error(project, output)
}

fn takes_the_books_name(project: &Project, book: &Path) -> Result<()> {
    const LOCATION: &str = "location-names-book.epub#epubcfi(/6/4!/4/6)";
    const THERE: &str = "EPUB/fr/c2.xhtml#p2";
    let report = json_of(
        project
            .hexapla()?
            .arg("map")
            .arg(book)
            .args([LOCATION, "--to", "2"]),
    )?;
    ensure!(report["href"] == THERE, "it lands on {}", report["href"]);

    let mut map = project.hexapla()?;
    map.arg("map")
        .arg(book)
        .args(["-", "--to", "2", "--format", "json"]);
    let mut child = map.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    writeln!(child.stdin.take().context("no input")?, "{LOCATION}")?;
    let answer = String::from_utf8(child.wait_with_output()?.stdout)?;
    ensure!(answer.contains(THERE), "standard input gives {answer}");
    Ok(())
}
