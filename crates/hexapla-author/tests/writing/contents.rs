//! Empty tables of contents.

use hexapla::navigation::NavPoint;

use crate::book::*;

fn story() -> Book {
    Book::new("a", "fr")
        .chapter(
            "a.xhtml",
            r#"<h1>Part</h1><section id="s"><h2>One</h2></section><h2>Two<br/>ways</h2>"#,
        )
        .chapter("b.xhtml", "<h2>Three</h2><p>Text</p>")
}

fn ncx(inside: &str) -> String {
    format!(
        r#"<ncx xmlns="http://www.daisy.org/z3986/2005/ncx/" version="2005-1"><head><meta name="dtb:uid" content="a"/></head><docTitle><text>T</text></docTitle>{inside}</ncx>"#
    )
}

/// Each entry with its file and fragment, and those beneath it in brackets.
fn shown(points: &[NavPoint]) -> String {
    let entries = points.iter().map(|point| {
        let href = point.href().unwrap();
        let fragment = href
            .fragment()
            .map(|id| format!("#{id}"))
            .unwrap_or_default();
        format!(
            "{} {}{fragment}[{}]",
            point.label(),
            href.path().file_name(),
            shown(point.children())
        )
    });
    entries.collect::<String>().replace("[]", ";")
}

const FROM_HEADINGS: &str =
    "Part a.xhtml[One a.xhtml#heading-1;Two ways a.xhtml#heading-2;Three b.xhtml;]";

#[test]
fn an_empty_table_is_made_from_the_headings() {
    for book in [
        story().nav(r#"<nav epub:type="toc"><h1>Contents</h1><ol></ol></nav>"#),
        story().nav(r#"<nav epub:type="toc"><h1>Contents</h1></nav>"#),
        story().nav(r#"<nav epub:type="toc"/>"#),
        story()
            .nav(r#"<nav epub:type="toc"><ol><li><a href="lost.xhtml">Lost</a></li></ol></nav>"#),
        story().nav("<p>No table</p>"),
        story()
            .item("nav.xhtml", r#"properties="nav""#)
            .file("nav.xhtml", ""),
        story().epub2().resource("toc.ncx", ncx("<navMap/>")),
    ] {
        let drafts = by_each_operation(&book);
        for draft in &drafts[..2] {
            assert_has(&warnings(draft), &["made from the headings"]);
        }
        for output in drafts[..3].iter().map(written) {
            let rendition = output.default_rendition();
            assert_eq!(
                shown(rendition.navigation().unwrap().contents()),
                FROM_HEADINGS,
                "{book:?}"
            );
            assert_has(
                &source(&output, named(&output, "/a.xhtml")),
                &[r#"id="heading-2""#],
            );
        }
    }
}

#[test]
fn a_reader_gets_the_headings_that_a_link_can_reach() {
    let book = story()
        .chapter("c.xhtml", "<p>No heading</p>")
        .nav(r#"<nav epub:type="toc"><ol/></nav>"#)
        .open();
    let contents = shown(book.default_rendition().contents().unwrap());
    assert_eq!(
        contents,
        "Part a.xhtml[One a.xhtml#s;Three b.xhtml;No heading c.xhtml;]"
    );
}

#[test]
fn one_table_fills_the_other() {
    let point = r#"<navMap><navPoint id="p"><navLabel><text>Own</text></navLabel><content src="b.xhtml"/></navPoint></navMap>"#;
    let toc = r#"<nav epub:type="toc"><ol><li><a href="b.xhtml">Own</a></li></ol></nav>"#;
    for book in [
        story()
            .nav(r#"<nav epub:type="toc"><ol/></nav>"#)
            .resource("toc.ncx", ncx(point)),
        story()
            .nav(toc)
            .resource("toc.ncx", ncx("<navMap></navMap>")),
    ] {
        for output in by_each_operation(&book)[..3].iter().map(written) {
            for file in ["nav.xhtml", "toc.ncx"] {
                assert_has(
                    &source(&output, named(&output, file)),
                    &[">Own<", "b.xhtml"],
                );
            }
        }
    }
}

#[test]
fn other_empty_lists_go_and_the_rest_of_the_page_stays() {
    let body = r#"<nav epub:type="landmarks" id="l"><ol/></nav><p>Kept</p><nav epub:type="toc"><ol><li><a href="b.xhtml">Own</a><ol></ol></li></ol></nav>"#;
    let output = merged(&[story().nav(body)]);
    let expected = r#"<div id="l" hidden="hidden"/><p>Kept</p><nav epub:type="toc"><ol><li><a href="b.xhtml">Own</a></li></ol></nav>"#;
    assert_has(&source(&output, named(&output, "nav.xhtml")), &[expected]);
}
