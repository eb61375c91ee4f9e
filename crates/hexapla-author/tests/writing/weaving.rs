//! Bilingual books.

use std::collections::HashSet;

use hexapla::{Limits, Publication};
use hexapla_author::{
    Granularity, MappingOptions, MergeOptions, WeaveOptions, WeaveStyle, merge, weave,
};
use hexapla_container::{Container, Entry};
use hexapla_markup::references;

use crate::book::*;

const STYLES: [WeaveStyle; 3] = [WeaveStyle::After, WeaveStyle::Beside, WeaveStyle::Note];

/// Merges an English and a French book with a mapping of the given pairs of links.
fn mapped(books: &[Book], pairs: &[[&str; 2]]) -> Publication {
    let book = merged(books);
    let item = |language, link| {
        format!(
            r#"<li><a href="EPUB/{language}/{link}" epub:rendition="EPUB/{language}.opf"/></li>"#
        )
    };
    let lists: String = pairs
        .iter()
        .map(|[en, fr]| format!("<ul>{}{}</ul>", item("en", en), item("fr", fr)))
        .collect();
    let mut container = source(&book, "META-INF/container.xml");
    container.truncate(container.find("</rootfiles>").unwrap());
    container += r#"</rootfiles><links><link href="map.xhtml" rel="mapping" media-type="application/xhtml+xml"/></links></container>"#;
    let new = [
        ("META-INF/container.xml", container),
        (
            "map.xhtml",
            page(
                "",
                &format!(r#"<nav epub:type="resource-map">{lists}</nav>"#),
            ),
        ),
    ];
    let mut entries = book.container().entries().to_vec();
    entries.extend(new.map(|(path, text)| Entry::from_bytes(path.parse().unwrap(), text)));
    Publication::from_container(Container::from_entries("both", entries, &Limits::new())).unwrap()
}

fn awkward() -> Publication {
    let english = Book::new("e", "en")
        .chapter("1.xhtml", r#"<h1 id="h">E1</h1><p id="a">E2</p><p>E3</p><ul><li id="l">E4</li></ul>"#)
        .chapter("2.xhtml", r#"<div id="r">E5 <![CDATA[<]]><p id="b">E6</p></div><table id="t"><tr><td>E7</td></tr></table>"#);
    let body = r##"<p>F0</p><section id="s"><h1 id="h">F1</h1><p id="a" class="c">F2 <a href="notes.xhtml#n">*</a> <a href="#b">+</a></p>
        <ol><li id="l" value="3">F4 <img src="p.png" alt=""/></li></ol></section><p id="r">F5</p><p id="b">F6 <a href="#s">^</a></p>
        <table id="t"><tr><td>F7</td></tr></table><p>F8</p>"##;
    let french = Book::new("f", "fr")
        .resource(
            "all.xhtml",
            page(r#"<link rel="stylesheet" href="s.css"/>"#, body),
        )
        .in_spine("")
        .resource(
            "notes.xhtml",
            page(
                "",
                r#"<aside id="n" epub:type="footnote"><a href="all.xhtml#a">F9</a></aside>"#,
            ),
        )
        .in_spine(r#"linear="no""#)
        .resource(
            "s.css",
            "body { margin: 9em } .c, #b { background: url(q.png) }",
        )
        .resource("p.png", "p")
        .resource("q.png", "q");
    let pairs = [("1", "h"), ("1", "a"), ("1", "l"), ("2", "b"), ("2", "t")]
        .map(|(file, id)| [format!("{file}.xhtml#{id}"), format!("all.xhtml#{id}")]);
    mapped(
        &[english, french],
        &pairs
            .each_ref()
            .map(|pair| pair.each_ref().map(String::as_str)),
    )
}

fn woven(book: &Publication, style: WeaveStyle) -> Publication {
    written(&weave(book, &WeaveOptions::new().style(style)).unwrap())
}

/// The words of each document that stand for its passages.
fn order(book: &Publication) -> Vec<String> {
    let passages = |text: &String| {
        let starts = text
            .match_indices(['E', 'F'])
            .map(|(at, _)| &text[at..at + 2]);
        starts.collect::<Vec<_>>().join(" ")
    };
    texts(book.default_rendition())
        .iter()
        .map(passages)
        .collect()
}

#[test]
fn each_passage_stands_with_its_counterpart() {
    let book = awkward();
    let in_line = ["F0 E1 F1 E2 F2 E3 E4 F4 F5", "E5 E6 F6 E7 F7 F8", "F9"];
    assert_eq!(order(&woven(&book, WeaveStyle::After)), in_line);
    assert_eq!(order(&woven(&book, WeaveStyle::Beside)), in_line);
    assert_eq!(
        order(&woven(&book, WeaveStyle::Note)),
        ["E1 E2 E3 E4 F0 F1 F2 F4 F5", "E5 E6 E7 F6 F7 F8", "F9"]
    );
}

#[test]
fn ids_stay_unique_and_every_link_lands() {
    let both = awkward();
    for style in STYLES {
        let book = woven(&both, style);
        let package = book.default_rendition().package().unwrap();
        let mut links = 0;
        for path in package
            .manifest()
            .iter()
            .filter_map(|item| item.path())
            .filter(|path| path.extension() == Some("xhtml"))
        {
            let (xml, mut ids) = (parsed(&book, path.as_str()), HashSet::new());
            assert!(
                xml.root()
                    .descendants()
                    .filter_map(|node| node.attribute("id"))
                    .all(|id| ids.insert(id))
            );
            references::in_document(xml.document(), |reference| {
                let href = book
                    .container()
                    .locate(Some(path), &reference.url)
                    .expect(&reference.url);
                assert!(package.item_at(href.path()).is_some());
                if let Some(id) = href.fragment() {
                    assert_has(
                        &source(&book, href.path().as_str()),
                        &[&format!("id=\"{id}\"")],
                    );
                    links += 1;
                }
            });
        }
        assert_eq!(links, if style == WeaveStyle::Note { 14 } else { 4 });
        assert_eq!((book.renditions().len(), book.warnings()), (1, Vec::new()));
    }
}

#[test]
fn the_second_language_keeps_its_tag_and_its_styles_to_itself() {
    let book = woven(&awkward(), WeaveStyle::After);
    let chapter = source(&book, "EPUB/book/en/1.xhtml");
    assert_has(
        &chapter,
        &[
            r#"<html lang="en""#,
            r#"<li id="l">E4<div class="woven-second" lang="fr" xml:lang="fr""#,
            "woven-second-1.css",
        ],
    );
    let expected = r#".woven-second body { margin: 9em } .woven-second .c, .woven-second [id$="-b"] { background: url(fr/q.png) }"#;
    assert_eq!(source(&book, "EPUB/book/woven-second-1.css"), expected);
}

#[test]
fn a_book_without_a_fine_mapping_is_aligned_first() {
    let editions =
        ["tests/books/en", "tests/books/fr"].map(|path| Publication::open(path).unwrap());
    for granularity in [
        Granularity::None,
        Granularity::Chapter,
        Granularity::Sentence,
    ] {
        let options = MergeOptions::new().mapping(MappingOptions::new().granularity(granularity));
        let book = woven(
            &written(&merge(&editions, &options).unwrap()),
            WeaveStyle::After,
        );
        assert_has(
            &texts(book.default_rendition())[0],
            &[
                "The Key La Clef In 1902",
                "none of them. Elle l’essaya",
                "aucune. Years later",
            ],
        );
    }
}

#[test]
fn a_chapter_with_no_counterpart_stays_whole() {
    let english = Book::new("e", "en")
        .chapter("1.xhtml", "<p id='a'>E1</p>")
        .chapter("3.xhtml", "<p id='a'>E3</p>");
    let french = (1..=3).fold(Book::new("f", "fr"), |book, at| {
        book.chapter(&format!("{at}.xhtml"), &format!("<p id='a'>F{at}</p>"))
    });
    let book = mapped(&[english, french], &[["1.xhtml#a"; 2], ["3.xhtml#a"; 2]]);
    assert_eq!(
        order(&woven(&book, WeaveStyle::After)),
        ["E1 F1", "F2", "E3 F3"]
    );
}

#[test]
fn one_rendition_or_a_fixed_one_is_refused() {
    let text = Book::new("e", "en").chapter("c.xhtml", "<p>E1</p>");
    let fixed = text
        .clone()
        .metadata(r#"<meta property="rendition:layout">pre-paginated</meta>"#);
    let book = merged(&[text, fixed]);
    assert_has(
        weave(&book, &WeaveOptions::new()).unwrap_err().message(),
        &["two reflowable"],
    );
    assert_has(
        weave(&book, &WeaveOptions::new().to("2"))
            .unwrap_err()
            .message(),
        &["fixed layout"],
    );
}
