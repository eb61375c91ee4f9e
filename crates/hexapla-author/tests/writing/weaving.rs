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
            r#"<p class="c woven1-1" id="woven1-a">F2"#,
        ],
    );
    // The body's margin is not one to repeat around each paragraph.
    let sheet = source(&book, "EPUB/book/woven-1.css");
    assert_has(&sheet, &[".woven1-1 { background: url(fr/q.png); }"]);
    assert!(!sheet.contains("margin"), "{sheet}");
}

/// A book of one chapter a side, whose passages are named by CFIs from the body on.
fn by_cfi(bodies: [&str; 2], pairs: &[[&str; 2]]) -> Publication {
    let books = [("en", bodies[0]), ("fr", bodies[1])]
        .map(|(language, body)| Book::new(language, language).chapter("c.xhtml", body));
    let link = |language, path| format!("../{language}.opf#epubcfi(/6/2!/4{path})");
    let links: Vec<_> = pairs
        .iter()
        .map(|[en, fr]| [link("en", en), link("fr", fr)])
        .collect();
    let links: Vec<_> = links.iter().map(|[en, fr]| [&**en, &**fr]).collect();
    mapped(&books, &links)
}

/// The woven chapter's body, with no attributes and no empty anchors.
fn outline(book: &Publication) -> String {
    let chapter = source(book, "EPUB/book/en/c.xhtml");
    let body = &chapter[chapter.find("<body").unwrap()..chapter.find("</html>").unwrap()];
    let mut bare = String::new();
    for piece in body.split('<').skip(1) {
        let (tag, text) = piece.split_once('>').unwrap();
        bare += &format!("<{}>{text}", tag.split(' ').next().unwrap());
    }
    bare.replace("<span></span>", "")
}

#[test]
fn paragraphs_in_an_inline_wrapper_are_woven_one_by_one() {
    let book = by_cfi(
        [
            r#"<a id="text"><p>E1</p><p>E2</p></a>"#,
            "<span><i><p>F1</p><p>F2</p></i></span>",
        ],
        &[["/2/2", "/2/2/2"], ["/2/4", "/2/2/4"]],
    );
    let after = woven(&book, WeaveStyle::After);
    assert_eq!(
        outline(&after),
        "<body><div><p>E1</p><div><div><p>F1</p></div></div><p>E2</p><div><div><p>F2</p></div></div></div></body>"
    );
    // A mark is a link, and may not stand in an `a`.
    assert_has(
        &outline(&woven(&book, WeaveStyle::Note)),
        &["<body><div><p>E1<a>fr</a></p>"],
    );
}

#[test]
fn paragraphs_parted_by_breaks_are_woven_one_by_one() {
    let book = by_cfi(
        [
            "<p>E1<br/> <br/>E2<br/>E3</p>",
            "<p><b>F1<br/>F2<br/>F3</b></p>",
        ],
        &[
            ["/2,/1:0,/1:2", "/2/2,/1:0,/1:2"],
            ["/2,/5:0,/7:2", "/2/2,/3:0,/5:2"],
        ],
    );
    // Lines that the mapping does not part stay together, as those of a poem must.
    assert_eq!(
        outline(&woven(&book, WeaveStyle::After)),
        "<body><div>E1<br/><div><p><b>F1</b></p></div> <br/>E2<br/>E3<div><p><b>F2<br/>F3</b></p></div></div></body>"
    );
    assert_eq!(
        order(&woven(&book, WeaveStyle::Beside)),
        ["E1 F1 E2 E3 F2 F3"]
    );
    assert_has(
        &outline(&woven(&book, WeaveStyle::Note)),
        &["<p>E1<a>fr</a><br/> <br/>E2<br/>E3<a>fr</a></p>"],
    );
}

#[test]
fn a_counterpart_is_cut_where_the_leading_paragraphs_end() {
    let book = by_cfi(
        [
            "<p>E1. E2.</p><p>E3. E4.</p>",
            "<p>F1.</p><p>F2 <i>é. F3</i> x. F4.</p>",
        ],
        &[
            ["/2,/1:0,/1:3", "/2"],
            ["/2,/1:4,/1:7", "/4,/1:0,/2/1:2"],
            ["/4,/1:0,/1:3", "/4,/2/1:3,/3:3"],
            ["/4,/1:4,/1:7", "/4,/3:4,/3:7"],
        ],
    );
    assert_eq!(
        outline(&woven(&book, WeaveStyle::After)),
        "<body><p>E1. E2.</p><div><p>F1.</p><p>F2 <i>é. </i></p></div>\
         <p>E3. E4.</p><div><p><i>F3</i> x. F4.</p></div></body>"
    );
}

#[test]
fn a_navigation_document_in_the_spine_keeps_one_list_of_each_kind() {
    let long = "and so on ".repeat(9);
    // The one is a page of contents, and the other holds the text as well.
    for text in [String::new(), format!("<p id='t'>{long}</p>")] {
        let books = [("en", 'E'), ("fr", 'F')].map(|(language, letter)| {
            let nav = format!(
                r#"<nav id="n" epub:type="toc"><ol><li><a href="c.xhtml">{letter}0</a></li></ol></nav>{text}"#
            );
            Book::new(language, language)
                .item("nav.xhtml", r#"properties="nav""#)
                .file("nav.xhtml", page("", &nav))
                .in_spine("")
                .chapter("c.xhtml", &format!("<p id='a'>{letter}1</p>"))
        });
        let both = mapped(&books, &[["nav.xhtml#n"; 2], ["c.xhtml#a"; 2]]);
        for style in STYLES {
            let book = woven(&both, style);
            let nav = source(&book, "EPUB/book/en/nav.xhtml");
            assert_eq!(
                [nav.matches("<nav").count(), nav.matches("\"toc\"").count()],
                [1, 1]
            );
            let expected: &[&str] = if text.is_empty() {
                &["E0", "F0", "E1 F1"]
            } else {
                &["E0 F0", "E1 F1"]
            };
            assert_eq!(order(&book), expected);
        }
    }
}

#[test]
fn a_side_from_right_to_left_has_its_direction_though_its_documents_state_none() {
    let english = Book::new("e", "en").chapter("c.xhtml", "<p id='a'>E1</p>");
    let both = merged(&[
        english,
        Book::new("a", "ar").chapter("c.xhtml", "<p id='a'>قط</p>"),
    ]);
    for from in ["en", "ar"] {
        let book = written(&weave(&both, &WeaveOptions::new().from(from)).unwrap());
        let documents = names(&book)
            .into_iter()
            .filter(|name| name.ends_with("c.xhtml"));
        let all: String = documents.map(|name| source(&book, name)).collect();
        assert_has(&all, &[r#"lang="ar" xml:lang="ar" dir="rtl""#]);
    }
}

#[test]
fn a_box_that_no_engine_breaks_becomes_a_block_when_it_grows() {
    let poem = r#"<div style="display: flex"><p id="a" style="display: inline-block">E1</p></div>"#;
    let table = format!("<table>{}</table>", "<tr><td>F1</td></tr>".repeat(9));
    let both = by_cfi([poem, &table], &[["/2/2", "/2"]]);
    let chapter = source(&woven(&both, WeaveStyle::Beside), "EPUB/book/en/c.xhtml");
    assert_has(
        &chapter,
        &[
            r#"<div class="woven-flow""#,
            r#"<p class="woven-unbreakable""#,
            r#"<table class="woven-long-table""#,
        ],
    );
}

#[test]
fn the_rules_for_reading_aloud_and_for_foreign_elements_still_apply() {
    let head = "<style>@namespace e 'http://www.idpf.org/2007/ops'; p.said { color: red } e|case { color: blue }</style>";
    let body = r#"<p id="a">E1</p><epub:switch><epub:case required-namespace="x"/><epub:default/></epub:switch>"#;
    let english = Book::new("e", "en")
        .metadata(r#"<meta property="media:active-class">said</meta>"#)
        .resource("c.xhtml", page(head, body))
        .in_spine("");
    let french = Book::new("f", "fr").chapter("c.xhtml", "<p id='a'>F1</p>");
    let book = woven(
        &mapped(&[english, french], &[["c.xhtml#a"; 2]]),
        WeaveStyle::After,
    );
    assert_has(
        &source(&book, "EPUB/book/woven-1.css"),
        &[
            ".woven0-1.said { color: red; }",
            ".woven0-0-around case { color: blue; }",
        ],
    );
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
