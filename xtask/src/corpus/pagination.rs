//! `paginate` against `pdftotext`: a marker is right in the paragraph that holds its page's first line.

use std::fs;
use std::ops::RangeInclusive;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use hexapla::text::{Point, RenditionText, fold};
use hexapla::{Publication, Rendition};

use crate::project::{Project, stdout_of};

const LEAST_RIGHT: f64 = 0.99;
const BOOKS: [&str; 3] = ["project-history.en", "project-history.ja", "debmake-doc.en"];
/// A line is known by this many letters at its start, since the print may have other words later in it.
const OPENING: usize = 30;
/// Their pages without running heads and page numbers, in points.
const BODY: [&str; 8] = ["-x", "0", "-y", "56", "-W", "600", "-H", "735"];

pub(super) fn run(project: &Project) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let (mut right, mut all) = (0, 0);
    for name in BOOKS {
        let source =
            |extension: &str| project.shared(&format!("corpus/sources/pdf/{name}.{extension}"));
        let input = project.shared(&format!("corpus/translations/{name}.epub"))?;
        let output = scratch.path().join("paged.epub");
        stdout_of(
            project
                .hexapla()?
                .arg("paginate")
                .arg(&input)
                .arg(source("pdf")?)
                .arg("-o")
                .arg(&output),
        )?;
        // The last book has faults of its own, such as lost images.
        if name != "debmake-doc.en" {
            stdout_of(project.hexapla()?.arg("check").arg(&output))?;
        }

        let before = Publication::open(&input)?;
        let after = Publication::open(&output)?;
        let text = after.default_rendition().text()?;
        ensure!(
            all_of(text) == all_of(before.default_rendition().text()?),
            "the text of {name} has changed"
        );

        let key = Key::read(&before, &fs::read_to_string(source("pages.tsv")?)?)?;
        let labels = fs::read_to_string(source("labels.txt")?)?;
        let printed = stdout_of(
            Command::new("pdftotext")
                .arg("-layout")
                .args(BODY)
                .arg(source("pdf")?)
                .arg("-"),
        )?;
        for ((page, label), number) in printed
            .split_terminator('\u{c}')
            .zip(labels.lines())
            .zip(1..)
        {
            // The key tells between which paragraphs the page begins. A page of which the text has no
            // line there, such as the printed contents, has no right place.
            let stretch = key.around(number, text);
            let there = letters(&text.plain(*stretch.start(), end_of_block(text, *stretch.end())));
            let Some(line) = page
                .lines()
                .map(|line| letters(line).chars().take(OPENING).collect::<String>())
                .find(|line| line.chars().count() > 1 && there.contains(line))
            else {
                continue;
            };
            let markers = markers(&after, after.default_rendition(), label)?;
            let is_right = markers
                .into_iter()
                .any(|it| stretch.contains(&it) && holds(text, it, &line));
            if !is_right {
                println!("{name}, page {label}: the marker is not at `{line}`");
            }
            right += usize::from(is_right);
            all += 1;
        }
    }
    println!("markers in the right paragraph: {right} of {all}");
    ensure!(
        right as f64 >= LEAST_RIGHT * all as f64 && all > 150,
        "below the figure reached"
    );
    Ok(())
}

/// Paragraphs, each with the page on which it starts.
struct Key(Vec<(Point, usize)>);

impl Key {
    fn read(book: &Publication, table: &str) -> Result<Self> {
        let entry = |line: &str| {
            let (cfi, page) = line
                .split_once('\t')
                .context("a line of the key has no tab")?;
            Ok((
                book.locate(&cfi.parse()?, book.default_rendition())?
                    .start(),
                page.parse()?,
            ))
        };
        table.lines().map(entry).collect::<Result<_>>().map(Self)
    }

    /// From the last paragraph that starts before a page to the first that does not.
    fn around(&self, page: usize, text: &RenditionText) -> RangeInclusive<Point> {
        let next = self
            .0
            .iter()
            .position(|&(_, it)| it >= page)
            .unwrap_or(self.0.len());
        let start = next
            .checked_sub(1)
            .map_or(Point::default(), |it| self.0[it].0);
        start..=self.0.get(next).map_or(text.end(), |it| it.0)
    }
}

/// A title page and the first of the text may both be page 1.
fn markers(book: &Publication, rendition: &Rendition, label: &str) -> Result<Vec<Point>> {
    let pages = rendition.navigation()?.pages().iter();
    let hrefs = pages
        .filter(|it| it.label() == label)
        .filter_map(|it| it.href());
    hrefs
        .map(|it| Ok(book.locate(&it.clone().into(), rendition)?.start()))
        .collect()
}

/// Whether the block at a marker has a line, or the first cell of one that runs through a table's row.
fn holds(text: &RenditionText, marker: Point, line: &str) -> bool {
    let document = text.document(marker.spine);
    let block =
        letters(&document.text()[document.blocks()[document.block_at(marker.offset)].span()]);
    block.contains(line) || !block.is_empty() && line.starts_with(&block)
}

fn end_of_block(text: &RenditionText, point: Point) -> Point {
    let document = text.document(point.spine);
    Point::new(
        point.spine,
        document.blocks()[document.block_at(point.offset)]
            .span()
            .end,
    )
}

fn letters(text: &str) -> String {
    fold(text)
        .chars()
        .filter(|it| it.is_alphanumeric())
        .collect()
}

fn all_of(text: &RenditionText) -> Vec<&str> {
    text.originals()
        .map(|spine| text.document(spine).text())
        .collect()
}
