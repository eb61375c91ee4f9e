//! The result: entries, and the rendition mapping document that lists them
//! (Multiple-Rendition Publications §5.4).

use hexapla::{ContainerPath, Warning};
use hexapla_container::url;
use hexapla_markup::xml::{escape, ns};
use serde::{Deserialize, Serialize};

use crate::edition::Source;
use crate::link::Span;
use crate::rows::Row;
use crate::summary::Summary;
use crate::{confidences, parallel};

/// A mapping, before it is put into its book.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Mapping {
    packages: Vec<ContainerPath>,
    /// The number of each of those renditions.
    #[serde(skip)]
    numbers: Vec<usize>,
    entries: Vec<Entry>,
    summary: Option<Summary>,
    warnings: Vec<Warning>,
}

/// Passages that correspond, one in each rendition.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    cfis: Vec<String>,
    /// For each rendition, that of the link which put its passage here.
    confidences: Vec<f32>,
}

impl Entry {
    /// A CFI for each of [`Mapping::packages`]. A rendition that lacks the passage has the point
    /// where its next one starts.
    pub fn cfis(&self) -> &[String] {
        &self.cfis
    }

    /// How likely it is that the passages correspond, from 0 to 1.
    pub fn confidence(&self) -> f32 {
        self.confidences.iter().copied().fold(1.0, f32::min)
    }
}

impl Mapping {
    pub(crate) fn new(sources: &[Source<'_>], rows: &[Row], warnings: Vec<Warning>) -> Self {
        let columns: Vec<_> = (0..sources.len())
            .map(|s| column(&sources[s], s, rows))
            .collect();
        let entry = |index: usize| {
            let cells = sources.iter().zip(&columns);
            Entry {
                cfis: cells.map(|(it, column)| cfi(it, column[index])).collect(),
                confidences: (0..sources.len())
                    .map(|s| confidences::rounded(rows[index].confidence_of(s)))
                    .collect(),
            }
        };
        let package = |source: &Source<'_>| source.rendition.path().clone();
        Self {
            packages: sources.iter().map(package).collect(),
            numbers: sources.iter().map(|it| it.rendition.number()).collect(),
            entries: parallel::map(rows.len(), entry),
            summary: Some(Summary::new(sources, rows)),
            warnings,
        }
    }

    /// The package documents of the renditions that were mapped.
    pub fn packages(&self) -> &[ContainerPath] {
        &self.packages
    }

    /// The entries; none where nothing corresponds.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// How it turned out, if a mapping was attempted.
    pub fn summary(&self) -> Option<&Summary> {
        self.summary.as_ref()
    }

    /// What its maker should know.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The mapping document, to be stored at `path`; none if there is no entry.
    pub fn document(&self, path: &ContainerPath) -> Option<String> {
        if self.entries.is_empty() {
            return None;
        }
        let confidences: Vec<_> = self.entries.iter().map(|it| &*it.confidences).collect();
        let mut out = format!(
            r#"<?xml version="1.0" encoding="UTF-8"?>
<html xmlns="{}" xmlns:epub="{}">
<head>
<meta charset="utf-8"/>
<meta name="epub.multiple.renditions.version" content="1.0"/>
{}</head>
<body>
<nav epub:type="resource-map">
"#,
            ns::XHTML,
            ns::EPUB,
            confidences::metas(&self.numbers, &confidences),
        );
        let relative = |package| escape(&url::relative(Some(path), package)).into_owned();
        let packages: Vec<_> = self.packages.iter().map(relative).collect();
        for entry in &self.entries {
            out.push_str("<ul>");
            for (package, cfi) in packages.iter().zip(&entry.cfis) {
                let fragment = url::encode_fragment(cfi);
                out.extend([r#"<li><a href=""#, package, "#", &escape(&fragment)]);
                out.push_str(r#""/></li>"#);
            }
            out.push_str("</ul>\n");
        }
        Some(out + "</nav>\n</body>\n</html>\n")
    }
}

fn cfi(source: &Source<'_>, span: Span) -> String {
    let cfi = match span.is_point() {
        true => source.text.point_cfi(span.first()),
        false => source.text.passage_cfi(span.first(), span.last()),
    };
    cfi.to_string()
}

/// A source's span in every row. Where it has no passage, that is the point where its next one
/// starts, or its last: a point there covers no text that lacks a counterpart.
fn column(source: &Source<'_>, s: usize, rows: &[Row]) -> Vec<Span> {
    let last = rows.iter().rev().find_map(|row| row.span(s));
    let last = last.or(source.blocks.first().copied());
    let mut nearest = last.map(Span::first).unwrap_or_default();
    let mut column = Vec::with_capacity(rows.len());
    for row in rows.iter().rev() {
        let span = row.span(s).unwrap_or(Span::point(nearest));
        nearest = span.first();
        column.push(span);
    }
    column.reverse();
    column
}
