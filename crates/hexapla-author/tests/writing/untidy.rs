//! Fonts on a reading device, and chapters of the wrong media type.

use crate::book::*;

fn with_sheet(sheet: &str) -> Book {
    let chapter = page(r#"<link rel="stylesheet" href="own.css"/>"#, "<p>Text</p>");
    Book::new("a", "fr")
        .resource("c.xhtml", chapter)
        .in_spine("")
        .resource("own.css", sheet)
        .resource("f.ttf", "font")
}

#[test]
fn sources_on_a_device_go_and_all_else_stays() {
    for (before, after) in [
        (
            "a{}@font-face { font-family: A; src: url(res:///a.ttf); }b{}",
            "a{}b{}",
        ),
        (
            "@FONT-FACE{SRC:URL('FILE:///a.ttf') format('truetype'),url(\"res:///b\")}",
            "",
        ),
        (
            "@media all{@font-face{src:url(/system/fonts/a.ttf)}p{}}",
            "@media all{p{}}",
        ),
        ("@font-face{src:url(res:///My Fonts/a.ttf)}p{}", "p{}"),
        (
            "@font-face{src:url(res:///a), url(f.ttf), url(file:///b), local(A)}",
            "@font-face{src:url(f.ttf), local(A)}",
        ),
        (
            "@font-face{src:local(A), url(../../../mnt/a.ttf);font-weight:bold}",
            "@font-face{src:local(A);font-weight:bold}",
        ),
        (
            "@font-face{src:url(f.ttf);src:url(res:///a);}",
            "@font-face{src:url(f.ttf);}",
        ),
        ("@import url(res:///a.css);p{}", "p{}"),
    ] {
        for book in [with_sheet(before), with_sheet(before).epub2()] {
            for draft in &by_each_operation(&book)[..2] {
                let output = written(draft);
                assert_eq!(source(&output, named(&output, "own.css")), after);
                assert_has(&warnings(draft), &["own.css", "reading device"]);
            }
        }
    }
    let sound = r#"/* res: */ @font-face{src:url(https://example.org/a.ttf),url(data:font/ttf,x)} p::after{content:"res:///"}"#;
    let output = merged(&[with_sheet(sound)]);
    assert_eq!(source(&output, named(&output, "own.css")), sound);
}

#[test]
fn a_device_font_goes_from_style_elements_and_the_manifest() {
    let head = "<style>/*<![CDATA[*/ @font-face{font-family:A;src:url(res:///a.ttf)} /*]]>*/ p{color:red}</style>\
        <style>@font-face{font-family:B;src:url(&quot;file:///b.ttf&quot;)}</style>";
    let book = Book::new("a", "fr")
        .resource("c.xhtml", page(head, "<p>Text</p>"))
        .in_spine("")
        .item("res:///a.ttf", "");
    for output in by_each_operation(&book).iter().map(written) {
        let all: String = names(&output)
            .iter()
            .map(|it| source(&output, it))
            .collect();
        assert!(!all.contains(":///") && all.contains("red"), "{all}");
    }
}

#[test]
fn a_chapter_is_read_as_what_it_holds() {
    let chapter = format!(
        "<?xml version=\"1.0\"?>\n<!-- a > b -->\n{}",
        page("", "<p>Two</p>")
    );
    for (name, stated) in [
        ("d.xhtm", "application/octet-stream"),
        ("d", "text/plain"),
        ("d.xml", "application/xml"),
        ("d.xhtml", "image/jpeg"),
        ("d.xhtml", "image/svg+xml"),
        ("d.html", "text/html"),
    ] {
        let mut book = Book::new("a", "fr")
            .chapter("c.xhtml", "<p>One</p>")
            .file(name, chapter.clone());
        book.manifest += &format!(r#"<item id="i1" href="{name}" media-type="{stated}"/>"#);
        let book = book.in_spine("");
        assert_eq!(
            texts(book.open().default_rendition()),
            ["One", "Two"],
            "{stated}"
        );
        for book in [book.clone(), book.epub2()] {
            for output in by_each_operation(&book).iter().map(written) {
                assert!(
                    !source(&output, named(&output, ".opf")).contains(stated),
                    "{stated}"
                );
                assert_has(&texts(output.default_rendition()).concat(), &["Two"]);
            }
        }
    }
}

#[test]
fn a_picture_in_the_spine_stays_a_picture() {
    let book = Book::new("a", "fr")
        .resource("p.png", b"\x89PNG <html>")
        .in_spine("")
        .open();
    let package = book.default_rendition().package().unwrap();
    assert_eq!(package.manifest()[0].media_type(), "image/png");
}
