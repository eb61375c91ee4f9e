//! Imported PDFs against `pdftotext`, their labels, and the keys from paragraphs to pages.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use hexapla::{Location, Publication};
use unicode_normalization::UnicodeNormalization;

use crate::project::{Project, stdout_of};

const LEAST_LETTERS: f64 = 0.999;
const LEAST_PAGES: f64 = 0.99;
/// A book's size, as a multiple of its PDF's.
const MOST_SIZE: f64 = 2.0;

/// These have an EPUB of the same text, with keys.
const KEYED: [&str; 3] = ["project-history.en", "project-history.ja", "debmake-doc.en"];
const OTHERS: [&str; 3] = ["two-columns", "google-docs", "arabic-rotated"];

fn source(project: &Project, name: &str, extension: &str) -> Result<PathBuf> {
    project.shared(&format!("corpus/sources/pdf/{name}.{extension}"))
}

pub(super) fn run(project: &Project) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let mut faults = Vec::new();
    println!("| PDF | size to the PDF's | letters | labels | right page |\n|---|---|---|---|---|");
    for name in KEYED.into_iter().chain(OTHERS) {
        let (pdf, epub) = (
            source(project, name, "pdf")?,
            scratch.path().join(format!("{name}.epub")),
        );
        stdout_of(
            project
                .hexapla()?
                .arg("import")
                .arg(&pdf)
                .arg("-o")
                .arg(&epub),
        )?;
        stdout_of(project.hexapla()?.arg("check").arg(&epub))?;
        let book = Publication::open(&epub)?;
        let size = epub.metadata()?.len() as f64 / pdf.metadata()?.len() as f64;
        let letters = letters(&book, &pdf)?;
        let mut holds = size <= MOST_SIZE && letters >= LEAST_LETTERS;
        let key = format!("corpus/sources/pdf/{name}.pages.tsv");
        let has_keys = KEYED.contains(&name) && !project.skips(&key);
        print!("| {name} | {size:.2} | {letters:.4} |");
        if has_keys {
            let labels = book
                .default_rendition()
                .navigation()?
                .pages()
                .iter()
                .map(|it| it.label());
            let has_labels =
                labels.eq(fs::read_to_string(source(project, name, "labels.txt")?)?.lines());
            let pages = right_pages(project, name, &epub)?;
            holds &= has_labels && pages >= LEAST_PAGES;
            println!(
                " {} | {pages:.4} |",
                if has_labels { "all" } else { "wrong" }
            );
        } else {
            println!(" | |");
        }
        faults.extend((!holds).then_some(name));
    }
    ensure!(
        faults.is_empty(),
        "below the figures reached: {}",
        faults.join(", ")
    );
    password(project, scratch.path())
}

fn count_letters(text: &str) -> HashMap<char, usize> {
    let mut counts = HashMap::new();
    for letter in text.nfkc().filter(|it| it.is_alphanumeric()) {
        *counts.entry(letter).or_default() += 1;
    }
    counts
}

/// The letters that both have on the same page, out of those of whichever has more there.
fn letters(book: &Publication, pdf: &Path) -> Result<f64> {
    let peer = stdout_of(Command::new("pdftotext").arg(pdf).arg("-"))?;
    let text = book.default_rendition().text()?;
    ensure!(
        text.documents().len() == peer.matches('\u{c}').count(),
        "the pages differ in number"
    );
    let (mut shared, mut all) = (0, 0);
    for (index, page) in peer.split_terminator('\u{c}').enumerate() {
        let (ours, theirs) = (
            count_letters(text.document(index).text()),
            count_letters(page),
        );
        shared += ours
            .iter()
            .map(|(letter, count)| count.min(theirs.get(letter).unwrap_or(&0)))
            .sum::<usize>();
        all += ours.values().sum::<usize>().max(theirs.values().sum());
    }
    Ok(shared as f64 / all as f64)
}

/// The share of the key's paragraphs that map to the page on which they start.
fn right_pages(project: &Project, name: &str, replica: &Path) -> Result<f64> {
    let text = project.shared(&format!("corpus/translations/{name}.epub"))?;
    let merged = replica.with_extension("merged.epub");
    stdout_of(
        project
            .hexapla()?
            .arg("merge")
            .arg(text)
            .arg(replica)
            .arg("-o")
            .arg(&merged),
    )?;
    let book = Publication::open(merged)?;
    let (from, to) = (book.rendition("1")?, book.rendition("2")?);
    let key = fs::read_to_string(source(project, name, "pages.tsv")?)?;
    let mut right = 0;
    for line in key.lines() {
        let (paragraph, page) = line
            .split_once('\t')
            .context("a line of the key has no tab")?;
        let landing = book.map(&paragraph.parse::<Location>()?, from, to)?;
        right += usize::from(landing.place().extent().start.spine + 1 == page.parse::<usize>()?);
    }
    Ok(right as f64 / key.lines().count() as f64)
}

fn password(project: &Project, scratch: &Path) -> Result<()> {
    let epub = scratch.join("password.epub");
    let mut import = project.hexapla()?;
    import
        .arg("import")
        .arg(source(project, "password", "pdf")?)
        .arg("-o")
        .arg(&epub);
    let refusal = String::from_utf8(import.output()?.stderr)?;
    ensure!(
        refusal.contains("needs a password") && !epub.exists(),
        "without a password: {refusal}"
    );
    stdout_of(import.args(["--password", "openpassword"]))?;
    let book = Publication::open(epub)?;
    ensure!(
        book.default_rendition()
            .document_text(0)?
            .text()
            .contains("Lorem ipsum"),
        "its text is not read"
    );
    Ok(())
}
