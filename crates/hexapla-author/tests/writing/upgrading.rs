//! EPUB 2 to EPUB 3.

use hexapla::Publication;
use hexapla::navigation::NavPoint;

use crate::book::*;

const DOCTYPE: &str = r#"<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.1//EN" "http://www.w3.org/TR/xhtml11/DTD/xhtml11.dtd">"#;

/// Upgrades one chapter, and checks that its text and the shape of its tree stay.
fn upgraded(css: &str, body: &str) -> (String, String) {
    let head = r#"<link rel="stylesheet" href="s.css"/><meta http-equiv="Content-Type" content="application/xhtml+xml; charset=utf-8"/>"#;
    let old = Book::new("a", "en")
        .epub2()
        .resource("c.html", format!("{DOCTYPE}{}", page(head, body)))
        .in_spine("")
        .resource("s.css", css);
    let (before, after) = (old.open(), merged(&[old]));
    assert_eq!(
        texts(before.default_rendition()),
        texts(after.default_rendition())
    );
    let parents = |book: &Publication| -> Vec<_> {
        book.default_rendition()
            .text()
            .unwrap()
            .document(0)
            .elements()
            .iter()
            .map(|it| it.parent())
            .collect()
    };
    assert_eq!(parents(&before), parents(&after));
    (
        parsed(&after, "EPUB/en/c.html").text().to_owned(),
        source(&after, "EPUB/en/s.css"),
    )
}

#[test]
fn doctype_entities_and_pragmas() {
    let (html, _) = upgraded("", "<p>a&nbsp;b&mdash;c</p>");
    assert_has(
        &html,
        &[
            "<!DOCTYPE html>",
            "a&#160;b&#8212;c",
            r#"<meta charset="utf-8""#,
        ],
    );
}

#[test]
fn obsolete_elements_keep_their_looks_and_their_rules() {
    let body = r#"<center><big>A</big> <tt class="k">b</tt> <font color="f00" size="+1">c</font></center><dl><dd>d</dd></dl>"#;
    let (html, css) = upgraded(
        "p > tt.k:hover, acronym { color: red } big { font-size: 3em }",
        body,
    );
    assert_has(
        &html,
        &[
            "text-align: center",
            r#"<span class="epub2-big">A</span>"#,
            r#"<samp class="k epub2-tt">b</samp>"#,
        ],
    );
    assert_has(
        &html,
        &["color: #f00; font-size: large;", "margin-left: 40px"],
    );
    assert_eq!(
        css,
        "p > tt.k:hover, p > .epub2-tt.k:hover, acronym { color: red } big, .epub2-big { font-size: 3em }"
    );
}

#[test]
fn presentational_attributes_become_styles_that_rules_still_beat() {
    let body = r#"<table border="2" cellpadding="3" summary="S"><col width="50%"/><tr><td align="right" style="color: red">a</td><td class="c" align="right">b</td></tr></table><p><a name="n">x</a></p>"#;
    let (html, _) = upgraded("table .c { text-align: left; padding: 0 }", body);
    assert_has(
        &html,
        &[
            r#"border="1""#,
            "border-width: 2px",
            r#"data-summary="S""#,
            r#"<colgroup style="width: 50%;""#,
        ],
    );
    assert_has(
        &html,
        &[
            "padding: 3px; text-align: right; color: red",
            r#"<td class="c" >b"#,
            r#"<a id="n">"#,
        ],
    );
}

#[test]
fn direction_moves_from_css_to_markup() {
    let (html, css) = upgraded(
        "body { direction: rtl; unicode-bidi: embed; margin: 0 }",
        r#"<p style="direction: ltr">a</p>"#,
    );
    assert_has(&html, &[r#"<body dir="rtl">"#, r#"<p dir="ltr" style="">"#]);
    assert_eq!(css, "body {   margin: 0 }");
}

#[test]
fn direction_follows_tests_and_overrides() {
    let css = "p:lang(ar), [title=x] { direction: rtl } .o { direction: rtl; unicode-bidi: bidi-override }";
    let (html, css) = upgraded(
        css,
        r#"<p lang="ar-EG">a</p><p title="x">b</p><p>c<span class="o">d</span></p>"#,
    );
    assert_has(
        &html,
        &[
            r#"<p dir="rtl" lang"#,
            r#"<p dir="rtl" title"#,
            r#"<p>c<bdo dir="rtl" class="o">d</bdo>"#,
        ],
    );
    assert!(!css.contains("direction") && !css.contains("bidi"));
}

#[test]
fn dtbook_becomes_xhtml() {
    let dtbook = r##"<dtbook xmlns="http://www.daisy.org/z3986/2005/dtbook/"><head/><book><bodymatter><level1><h1>A</h1>
        <list type="ol"><li><sent>B</sent><noteref idref="#n">1</noteref></li></list><note id="n"><p>C</p></note></level1></bodymatter></book></dtbook>"##;
    let mut old = Book::new("a", "en")
        .epub2()
        .resource("c.xml", dtbook)
        .in_spine("");
    old.manifest = old
        .manifest
        .replace("application/xml", "application/x-dtbook+xml");
    let book = merged(&[old]);
    assert_eq!(texts(book.default_rendition()), ["A B1 C"]);
    assert_has(
        parsed(&book, "EPUB/en/c.xml").text(),
        &[
            "http://www.w3.org/1999/xhtml",
            "<section",
            "</ol>",
            "<span>B</span>",
            r##"href="#n""##,
        ],
    );
    assert!(!source(&book, "EPUB/en.opf").contains("dtbook"));
}

#[test]
fn metadata_attributes_become_refinements() {
    let metadata = r#"<dc:creator opf:role="aut" opf:file-as="Mill, A">A Mill</dc:creator><dc:identifier opf:scheme="ISBN">978</dc:identifier>
        <dc:date opf:event="creation">1999</dc:date><dc:date opf:event="publication">2001</dc:date><meta name="cover" content="i1"/>"#;
    let svg = r#"<svg xmlns="http://www.w3.org/2000/svg"><image href="c.png"/></svg>"#;
    let book = merged(&[Book::new("a", "en")
        .epub2()
        .metadata(metadata)
        .chapter("c.xhtml", svg)
        .resource("c.png", "pixels")]);
    let opf = source(&book, "EPUB/en.opf");
    assert!(!opf.contains("opf:"));
    assert_has(
        &opf,
        &[
            r#"version="3.0""#,
            "<dc:date>2001<",
            r#""dcterms:created">1999<"#,
            r#"properties="svg""#,
            r#"properties="cover-image""#,
        ],
    );
    let metadata = book.default_rendition().package().unwrap().metadata();
    let creator = metadata.find("dc:creator").next().unwrap();
    assert_eq!(
        ["role", "file-as"].map(|it| metadata.refinement(creator, it)),
        [Some("aut"), Some("Mill, A")]
    );
    assert_eq!(
        metadata.refinement(
            metadata.find("dc:identifier").nth(1).unwrap(),
            "identifier-type"
        ),
        Some("ISBN")
    );
}

#[test]
fn the_ncx_and_the_guide_become_a_navigation_document() {
    let entry = |name, label, src, inner: &str| {
        format!(
            r#"<{name} id="same"><navLabel><text>{label}</text></navLabel><content src="{src}"/>{inner}</{name}>"#
        )
    };
    let parts = entry("navPoint", "Stale", "c.xhtml#gone", "")
        + &entry("navPoint", "Lost", "lost.xhtml", "");
    let (map, pages) = (
        entry("navPoint", "A &amp; B", "c.xhtml", &parts),
        entry("pageTarget", "7", "c.xhtml#p", ""),
    );
    let ncx = format!(
        r#"<ncx xmlns="http://www.daisy.org/z3986/2005/ncx/"><navMap>{map}</navMap><pageList>{pages}</pageList></ncx>"#
    );
    let mut old = Book::new("a", "en")
        .epub2()
        .resource("front.xhtml", page("", "<p>Front</p>"))
        .in_spine(r#"linear="no""#);
    old = old
        .chapter("c.xhtml", r#"<p><a name="p"/>Text</p>"#)
        .resource("toc.ncx", ncx);
    old.tail = r#"<guide><reference type="text" title="Start" href="c.xhtml"/></guide>"#.into();
    let book = merged(&[old]);
    let navigation = book.default_rendition().navigation().unwrap();
    let listed = |points: &[NavPoint]| -> Vec<_> {
        points
            .iter()
            .flat_map(NavPoint::flatten)
            .map(|it| format!("{} {}", it.label(), it.href().unwrap()))
            .collect()
    };
    assert_eq!(
        listed(navigation.contents()),
        ["A & B EPUB/en/c.xhtml", "Stale EPUB/en/c.xhtml"]
    );
    assert_eq!(listed(navigation.pages()), ["7 EPUB/en/c.xhtml#p"]);
    assert_eq!(
        listed(navigation.landmarks()),
        ["Start EPUB/en/c.xhtml", "T EPUB/en/front.xhtml"]
    );
    assert_has(
        &source(&book, "EPUB/en/toc.ncx"),
        &[
            r#"name="dtb:uid" content="a""#,
            r#"id="point-2" playOrder="1""#,
        ],
    );
}
