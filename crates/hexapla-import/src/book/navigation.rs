//! The navigation document (EPUB 3.3 §7).

use hexapla_markup::xml::escape;

use super::{Book, Heading};

/// Deeper entries are listed at this depth, which keeps the document within any parser's limits.
const DEEPEST: usize = 16;

pub(super) fn body(book: &Book) -> String {
    let contents = nested(&book.contents);
    let mut body = format!("<body>\n<nav epub:type=\"toc\" role=\"doc-toc\">\n{contents}</nav>\n");
    let pages = book.pages.iter().map(|it| link("", &it.href, &it.label));
    body += &hidden_list(r#"epub:type="page-list" role="doc-pagelist""#, pages);
    let landmarks = book.landmarks.iter();
    let landmarks =
        landmarks.map(|it| link(&format!(r#" epub:type="{}""#, it.kind), &it.href, &it.label));
    body += &hidden_list(r#"epub:type="landmarks""#, landmarks);
    body + "</body>"
}

fn link(attributes: &str, href: &str, label: &str) -> String {
    format!(
        r#"<a{attributes} href="{}">{}</a>"#,
        escape(href),
        escape(label.trim())
    )
}

fn hidden_list(attributes: &str, links: impl Iterator<Item = String>) -> String {
    let items: String = links.map(|link| format!("<li>{link}</li>\n")).collect();
    if items.is_empty() {
        return items;
    }
    format!("<nav {attributes} hidden=\"hidden\">\n<ol>\n{items}</ol>\n</nav>\n")
}

fn nested(headings: &[Heading]) -> String {
    let mut out = String::new();
    // The levels of the entries whose `li` is open.
    let mut open: Vec<usize> = Vec::new();
    for heading in headings {
        let depth = open
            .partition_point(|&level| level < heading.level)
            .min(DEEPEST - 1);
        if depth == open.len() {
            out += "<ol>\n";
        } else {
            out += &"</li>\n</ol>\n".repeat(open.len() - depth - 1);
            out += "</li>\n";
        }
        open.truncate(depth);
        open.push(heading.level);
        out += "<li>";
        out += &link("", &heading.href, &heading.label);
    }
    out + &"</li>\n</ol>\n".repeat(open.len())
}
