//! The rendition mapping document (Multiple-Rendition Publications §5.4).

use std::fmt::Write;

use hexapla::ContainerPath;
use hexapla_container::url;
use hexapla_markup::xml::{escape, ns};
use rayon::prelude::*;

use crate::link::{DOUBTFUL, Span};
use crate::rows::Row;
use crate::source::Source;

/// The name of the `meta` that gives the numbers, from 1, of the doubtful lists. Lists may have no
/// attributes, and reading systems may ignore any `meta`.
pub const DOUBTFUL_LISTS: &str = "hexapla.doubtful";

pub(crate) fn write(sources: &[Source<'_>], rows: &[Row], path: &ContainerPath) -> String {
    let doubtful = rows
        .iter()
        .zip(1usize..)
        .filter(|(row, _)| row.confidence() < DOUBTFUL);
    let doubtful: Vec<_> = doubtful.map(|(_, number)| number.to_string()).collect();
    let mut out = format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<html xmlns="{}" xmlns:epub="{}">
<head>
<meta charset="utf-8"/>
<meta name="epub.multiple.renditions.version" content="1.0"/>
<meta name="{DOUBTFUL_LISTS}" content="{}"/>
</head>
<body>
<nav epub:type="resource-map">
"#,
        ns::XHTML,
        ns::EPUB,
        if doubtful.is_empty() {
            "none".into()
        } else {
            doubtful.join(" ")
        },
    );
    let columns: Vec<_> = sources
        .iter()
        .enumerate()
        .map(|(s, source)| column(source, s, rows))
        .collect();
    let packages: Vec<_> = sources
        .iter()
        .map(|it| url::relative(Some(path), it.rendition.path()))
        .collect();
    let list = |index: usize| {
        let mut list = String::from("<ul>");
        for ((source, column), package) in sources.iter().zip(&columns).zip(&packages) {
            let span = column[index];
            let cfi = match span.is_point() {
                true => source.text.point_cfi(span.first()),
                false => source.text.passage_cfi(span.first(), span.last()),
            };
            let href = format!("{package}#{}", url::encode_fragment(&cfi.to_string()));
            let _ = write!(list, r#"<li><a href="{}"/></li>"#, escape(&href));
        }
        list + "</ul>\n"
    };
    out.par_extend((0..rows.len()).into_par_iter().map(list));
    out + "</nav>\n</body>\n</html>\n"
}

/// A source's span in every row. Where it has no passage, that is the point where its next one
/// starts, or its last: a point there covers no text that lacks a counterpart.
fn column(source: &Source<'_>, s: usize, rows: &[Row]) -> Vec<Span> {
    let last = rows
        .iter()
        .rev()
        .find_map(|row| row.cells[s])
        .or(source.blocks.first().copied());
    let mut nearest = last.map(Span::first).unwrap_or_default();
    let mut column: Vec<_> = rows
        .iter()
        .rev()
        .map(|row| {
            nearest = row.cells[s].map_or(nearest, Span::first);
            row.cells[s].unwrap_or(Span::point(nearest))
        })
        .collect();
    column.reverse();
    column
}
