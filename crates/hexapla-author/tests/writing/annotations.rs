//! `META-INF/annotations.json` through merge, extract and weave.

use hexapla::Publication;
use serde_json::{Value, json};

use crate::book::*;

const PATH: &str = "META-INF/annotations.json";

/// A book with a spoken note on its one chapter, which the note calls `source`.
fn annotated(language: &str, source: &str) -> Book {
    let set = json!({
        "id": "urn:example:set",
        "type": "AnnotationSet",
        "about": { "dc:identifier": [language] },
        "items": [{
            "id": "urn:example:first",
            "target": { "source": source, "selector": [{ "type": "CssSelector", "value": "p" }] },
            "body": { "type": "Audio", "id": "notes/1.mp3" },
        }],
    });
    Book::new(language, language)
        .chapter("text/c 1.xhtml", &format!("<p>In {language}</p>"))
        .file(&format!("../{PATH}"), format!("\u{feff}{set}"))
        .file("../META-INF/notes/1.mp3", format!("said in {language}"))
}

fn set_of(book: &Publication) -> Value {
    serde_json::from_slice(&book.read(PATH).unwrap()).unwrap()
}

/// For each annotation, the text of the manifest item that it names and the content of its note.
fn followed(book: &Publication) -> Vec<String> {
    let follow = |annotation: &Value| {
        let mut items = book
            .renditions()
            .iter()
            .flat_map(|it| it.package().unwrap().manifest());
        let item = items
            .find(|item| annotation["target"]["source"] == item.url())
            .unwrap();
        let text =
            hexapla::markup::xml::text_of(book.document(item.path().unwrap()).unwrap().root());
        assert_eq!(annotation["target"]["selector"][0]["value"], "p");
        let note = format!("META-INF/{}", annotation["body"]["id"].as_str().unwrap());
        format!("{}, {}", text.trim_start_matches('T'), source(book, &note))
    };
    set_of(book)["items"]
        .as_array()
        .unwrap()
        .iter()
        .map(follow)
        .collect()
}

#[test]
fn annotations_follow_their_documents_in_and_out() {
    let book = merged(&[
        annotated("en", "text/c%201.xhtml"),
        annotated("fr", "OPS/text/c 1.xhtml"),
    ]);
    assert_eq!(followed(&book), ["In en, said in en", "In fr, said in fr"]);
    assert_ne!(
        set_of(&book)["items"][0]["id"],
        set_of(&book)["items"][1]["id"]
    );
    for (index, language) in ["en", "fr"].into_iter().enumerate() {
        let alone = extracted(&book, index);
        assert_eq!(
            followed(&alone),
            [format!("In {language}, said in {language}")]
        );
        assert_eq!(set_of(&alone)["about"]["dc:identifier"][0], language);
        named(&alone, ".mp3");
    }
    let again = written(&hexapla_author::merge(&[&book], &Default::default()).unwrap());
    assert_eq!(followed(&again), followed(&book));
}

#[test]
fn a_rendition_with_no_annotations_gets_no_set() {
    let book = merged(&[
        Book::new("de", "de").chapter("c.xhtml", "<p>Text</p>"),
        annotated("fr", "text/c%201.xhtml"),
    ]);
    assert_eq!(followed(&book), ["In fr, said in fr"]);
    assert!(
        names(&extracted(&book, 0))
            .iter()
            .all(|it| *it != PATH && !it.ends_with(".mp3"))
    );
}

#[test]
fn what_cannot_be_followed_is_kept_and_told() {
    let astray = draft(&[annotated("en", "lost.xhtml")], &[]).unwrap();
    assert_has(&warnings(&astray), &["1 annotations name no file"]);
    assert_eq!(
        set_of(&written(&astray))["items"][0]["target"]["source"],
        "lost.xhtml"
    );
    for text in ["{", "[]", r#"{"items": [1, {"target": "x", "id": 2}]}"#] {
        let book = Book::new("a", "en")
            .chapter("c.xhtml", "<p>Text</p>")
            .file(&format!("../{PATH}"), text);
        let draft = draft(&[book], &[]).unwrap();
        assert_has(&warnings(&draft), &[PATH]);
        assert!(names(&written(&draft)).contains(&PATH));
    }
}

#[test]
fn a_woven_book_leaves_them_out() {
    let woven = &by_each_operation(&annotated("fr", "text/c%201.xhtml"))[2];
    assert_has(&warnings(woven), &["annotations are left out"]);
    assert!(
        names(&written(woven))
            .iter()
            .all(|it| *it != PATH && !it.ends_with(".mp3"))
    );
}
