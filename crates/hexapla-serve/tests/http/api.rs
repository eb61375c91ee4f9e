//! Selecting, mapping and downloading.

use std::fs;

use hexapla::Publication;
use serde_json::json;

use crate::support::{Site, write_book};

#[test]
fn a_download_is_the_rendition_that_header_and_query_select() {
    let site = Site::new();
    for (query, header, title) in [
        ("", "*", "The Gate"),
        ("", "fr-CA", "La Barrière"),
        ("", "en;q=0.4, fr;q=0.9, de", "La Barrière"),
        ("", "fr;q=0, de", "The Gate"),
        ("", "!!, en;q=x, fr ; Q=0.1", "La Barrière"),
        ("?language=en", "fr", "The Gate"),
        ("?rendition=Fran%C3%A7ais", "en", "La Barrière"),
    ] {
        let reply = site.get_with(
            &format!("/books/gate/download{query}"),
            &[&format!("Accept-Language: {header}")],
        );
        assert_eq!(
            (reply.header("vary"), reply.header("content-type")),
            ("Accept-Language", "application/epub+zip")
        );
        let book = Publication::from_bytes(reply.body).unwrap();
        assert_eq!(
            (book.renditions().len(), book.default_rendition().title()),
            (1, Some(title)),
            "{query} {header}"
        );
    }
}

#[test]
fn each_download_has_its_own_tag_and_name() {
    let site = Site::new();
    let french = site.get("/books/gate/download?language=fr");
    assert!(
        french
            .header("content-disposition")
            .contains("filename=\"gate.fr.epub\"")
    );
    let again = |language| {
        site.get_with(
            &format!("/books/gate/download?language={language}"),
            &[&format!("If-None-Match: {}", french.header("etag"))],
        )
    };
    assert_eq!(
        (
            again("fr").status,
            again("fr").header("vary"),
            again("en").status
        ),
        (304, "Accept-Language", 200)
    );
}

#[test]
fn both_forms_of_a_file_name_keep_every_script() {
    let site = Site::new();
    site.add("門 l'é;\u{202e}", &[]);
    let reply = site.get("/books/%E9%96%80%20l'%C3%A9;%E2%80%AE/download?language=fr");
    assert_eq!(
        reply.header("content-disposition"),
        "attachment; filename=\"門 l'é__.fr.epub\"; filename*=UTF-8''%E9%96%80%20l%27%C3%A9__.fr.epub"
    );
}

#[test]
fn the_whole_book_is_on_offer_packed_or_not() {
    let site = Site::new();
    let file = fs::read(site.path("gate.epub")).unwrap();
    assert!(site.get("/books/gate/original").body == file);
    assert!(
        site.get_with("/books/gate/original", &["Range: bytes=100-"])
            .body
            == file[100..]
    );
    write_book(&site.path("unpacked"), &[]);
    let packed = Publication::from_bytes(site.get("/books/unpacked/original").body).unwrap();
    assert_eq!(packed.renditions().len(), 2);
}

#[test]
fn select_takes_the_flags_of_the_command_line() {
    let site = Site::new();
    let query = "language=de,fr&layout=reflowable&access-mode=textual,visual&viewport=768x1024&media=color%3D8&device=phone";
    let answer = site.get(&format!("/books/gate/select?{query}")).json();
    assert_eq!(
        (
            &answer["index"],
            &answer["path"],
            &answer["trace"][1]["outcome"]
        ),
        (&json!(2), &json!("fr.opf"), &json!("selected"))
    );
    for query in [
        "language=!",
        "layout=wide",
        "viewport=big",
        "media=colour",
        "device=toaster",
        "access-mode=smell",
    ] {
        let reply = site.get(&format!("/books/gate/download?{query}"));
        assert!(
            reply.status == 400 && reply.json()["error"].is_string(),
            "{query}"
        );
    }
}

#[test]
fn map_gives_the_landing_and_both_passages() {
    let site = Site::new();
    let answer = site
        .get("/books/gate/map?location=en.xhtml%23two&to=fr")
        .json();
    let cfi = "epubcfi(/6/2!/4/6)";
    assert_eq!(
        (&answer["index"], &answer["cfi"], &answer["method"]),
        (&json!(2), &json!(cfi), &json!("entry"))
    );
    assert_eq!(answer["text"], "Personne n’avait la clé.");
    assert_eq!(
        (
            &answer["passages"]["from"][0]["cfi"],
            &answer["passages"]["to"][0]["cfi"]
        ),
        (&json!("epubcfi(/6/2!/4/4[two])"), &json!(cfi))
    );

    // The heading lies in no entry, so the first entry in sight counts.
    let visible = site.get("/books/gate/map?location=epubcfi(/6/2!/4/2/1:0)&end=epubcfi(/6/2!/4/6/1:4)&from=2&to=1").json();
    assert_eq!(
        (&visible["cfi"], &visible["method"]),
        (&json!("epubcfi(/6/2!/4/2)"), &json!("entry"))
    );
    let status = |query| site.get(&format!("/books/gate/map?{query}")).status;
    assert_eq!(
        [
            "to=2",
            "location=epubcfi(x)&to=2",
            "location=50%25&from=1&to=9"
        ]
        .map(status),
        [400, 400, 404]
    );
}
