//! What the server prepares for the reader.

use serde_json::json;

use crate::support::{Site, page};

#[test]
fn a_document_is_adapted_without_changing_its_tree() {
    let site = Site::new();
    let written = page(
        r#"<img src="/art/A.png"/><a href="../../en.xhtml#x">a</a><p style="-epub-hyphens: auto">b</p><meta http-equiv="refresh" content="0"/>"#,
    );
    let css = b".-epub-x { -epub-text-combine-horizontal: all; /* c */ -epub-line-break: strict; text-transform: -epub-fullwidth; background: url(/art/a.png) }";
    site.add(
        "book",
        &[
            ("en.xhtml", written.as_bytes()),
            ("art/a.png", b""),
            ("art/s.css", css),
        ],
    );
    let shown = page(
        r#"<img src="art/a.png"/><a href="en.xhtml#x">a</a><p style="hyphens: auto">b</p><meta http-equiv="" content="0"/>"#,
    );
    assert_eq!(site.get("/books/book/reader/local/en.xhtml").text(), shown);
    assert_eq!(site.get("/books/book/files/en.xhtml").text(), written);
    assert_eq!(
        site.get("/books/book/reader/local/art/s.css").text(),
        ".-epub-x { text-combine-upright: all; /* c */ line-break: strict; text-transform: full-width; font-variant-east-asian: full-width; text-orientation: upright; background: url(a.png) }"
    );
}

#[test]
fn a_document_in_another_encoding_is_shown_as_a_clean_one() {
    let site = Site::new();
    let text = page("<p>Il était déjà là, près de la fenêtre.</p>");
    let utf16: Vec<u8> = format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let latin1: Vec<u8> = text.chars().map(|c| c as u8).collect();
    for bytes in [utf16, latin1] {
        site.add("book", &[("en.xhtml", &bytes)]);
        assert_eq!(site.get("/books/book/reader/local/en.xhtml").text(), text);
    }
}

#[test]
fn remote_content_and_unlisted_files_need_consent() {
    let site = Site::new();
    let allows = |route: &str, headers| {
        let reply = site.get_with(&format!("/books/gate/{route}"), headers);
        let policy = reply.header("content-security-policy");
        assert!(reply.status != 200 || policy.contains("script-src 'none'"));
        (reply.status, policy.contains("https:"))
    };
    assert_eq!(allows("files/en.xhtml", &[]), (200, false));
    assert_eq!(
        allows("reader/local/en.xhtml", &["Cookie: hexapla-remote=1"]),
        (200, false)
    );
    assert_eq!(allows("reader/local/map.xhtml", &[]), (404, false));
    assert_eq!(allows("reader/remote/en.xhtml", &[]), (403, false));
    assert_eq!(
        allows(
            "reader/remote/map.xhtml",
            &["Cookie: a=b; hexapla-remote=1"]
        ),
        (200, true)
    );
}

#[test]
fn search_finds_across_elements_and_counts_in_utf16() {
    let site = Site::new();
    let text = page(&format!(
        "<p>𝄞 Un <em>CAFÉ</em>\n  noir.</p><p>{}</p>",
        "la ".repeat(150)
    ));
    site.add("book", &[("en.xhtml", text.as_bytes())]);
    let search = |query: &str| {
        site.get(&format!("/books/book/reader/search?rendition=1&{query}"))
            .json()
    };
    let hits = search("q=un+cafe+no");
    assert_eq!(hits["hits"][0]["cfi"], "epubcfi(/6/2!/4/2,/1:3,/3:5)");
    assert_eq!(
        hits["hits"][0]["excerpt"],
        json!(["𝄞 ", "Un CAFÉ no", "ir."])
    );
    let count = |query| {
        (
            search(query)["hits"].as_array().unwrap().len(),
            search(query)["more"] == true,
        )
    };
    assert_eq!(
        [count("q=la"), count("q=la&skip=100"), count("q=%CC%81")],
        [(100, true), (50, false), (0, false)]
    );
}
