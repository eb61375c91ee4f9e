//! Page numbers from a print into a text.

use hexapla::{Device, Layout, Preferences, Publication, Rendition};
use hexapla_author::report::Outcome;
use hexapla_author::{
    Draft, Granularity, MappingOptions, MergeOptions, PaginateOptions, merge, paginate,
    paginate_from,
};

use crate::book::{Book, assert_has, merged, page, parsed, source, texts, warnings, written};

const FIRST: &str = "<h1>The ferry</h1>\
    <p id='p1'>The ferry left at dawn, and <em>nobody on the quay</em> waved. Gulls &amp; terns \r\n followed \
    <!-- a note -->it as far as the lighthouse, where the <i>water</i> turned green and the engine found its note.</p>\
    <p id='p2'>The purser counted the passengers twice. <![CDATA[“We are <one> too many,” he told the captain]]> at last.</p>";
const SECOND: &str = "<h1>The island</h1><p>A goat stood on the jetty, and would not let anybody land before noon.</p>";

const PAGES: [&str; 7] = [
    "Printed and bound somewhere else by quite other people",
    "The ferry|The ferry left at dawn, and nobody on",
    "the quay waved. Gulls &amp; terns followed it as far as the light-",
    "house, where the water turned green and the engine found its note.|The purser counted the passengers twice.",
    "“We are &lt;one> too many,” he told the captain at last.",
    "",
    "The island|A goat stood on the jetty, and would not|let anybody land before noon.",
];

fn text() -> Book {
    Book::new("urn:example:text", "en")
        .chapter("1.xhtml", FIRST)
        .chapter("2.xhtml", SECOND)
}

/// Each page has a running head, its lines, and its number.
fn print_of(pages: &[&str]) -> Book {
    let fixed = r#"<meta property="rendition:layout">pre-paginated</meta>"#;
    let mut book = Book::new("urn:isbn:9780000000002", "en").metadata(fixed);
    for (lines, number) in pages.iter().zip(1..) {
        let lines: String = lines
            .split('|')
            .map(|it| format!("<div>{it}</div>"))
            .collect();
        let body = format!("<div>THE FERRY AND THE ISLAND</div>{lines}<div>{number}</div>");
        let viewport = r#"<meta name="viewport" content="width=600, height=800"/>"#;
        book = book
            .resource(&format!("page{number}.xhtml"), page(viewport, &body))
            .in_spine("");
    }
    book
}

fn from_print(text: &Publication) -> Draft {
    paginate_from(text, &print_of(&PAGES).open(), &PaginateOptions::new()).unwrap()
}

/// Each page's label and its first two words.
fn page_starts(book: &Publication, rendition: &Rendition) -> Vec<String> {
    let start = |page: &hexapla::navigation::NavPoint| {
        let place = book
            .locate(&page.href().unwrap().clone().into(), rendition)
            .unwrap();
        let words: Vec<_> = place.text().split(' ').take(2).map(str::to_owned).collect();
        format!("{} {}", page.label(), words.join(" "))
    };
    rendition
        .navigation()
        .unwrap()
        .pages()
        .iter()
        .map(start)
        .collect()
}

const STARTS: [&str; 6] = [
    "2 The ferry",
    "3 the quay",
    "4 lighthouse, where",
    "5 “We are",
    "6 The island",
    "7 The island",
];

#[test]
fn each_page_is_marked_at_its_first_word_and_no_character_changes() {
    for edition in [text(), text().epub2()] {
        let input = edition.open();
        let draft = from_print(&input);
        let book = written(&draft);
        assert_eq!(page_starts(&book, book.default_rendition()), STARTS);
        assert_eq!(
            texts(book.default_rendition()),
            texts(input.default_rendition())
        );
        assert_has(
            parsed(&book, "OPS/1.xhtml").text(),
            &[
                "Gulls &amp; terns",
                "<!-- a note -->",
                r#"role="doc-pagebreak" aria-label="3"></span>the quay"#,
            ],
        );
        assert_has(
            &source(&book, "OPS/book.opf"),
            &[
                "pageBreakMarkers",
                "pageNavigation",
                "urn:isbn:9780000000002</dc:source>",
                r#"property="source-of">pagination"#,
            ],
        );
        assert_eq!(
            book.default_rendition()
                .package()
                .unwrap()
                .metadata()
                .values("dcterms:modified")
                .count(),
            1
        );

        let Outcome::Paginated { pagination, .. } = draft.report("out").outcome else {
            panic!("another outcome")
        };
        assert_eq!(
            (pagination.pages, pagination.marked, pagination.missing),
            (7, 6, vec!["1".to_owned()])
        );
    }
}

#[test]
fn a_second_pagination_replaces_the_first() {
    let once = written(&from_print(&text().open()));
    let draft = from_print(&once);
    assert_has(&warnings(&draft), &["had 6 page-break markers"]);
    let twice = written(&draft);
    assert_eq!(source(&twice, "OPS/1.xhtml"), source(&once, "OPS/1.xhtml"));
    assert_eq!(page_starts(&twice, twice.default_rendition()), STARTS);
    assert_eq!(
        source(&twice, "OPS/book.opf").matches("source-of").count(),
        1
    );
}

#[test]
fn an_old_marker_that_a_link_needs_stays_as_an_anchor() {
    let index =
        "<p><span epub:type='pagebreak' id='old' title='90'/>See <a href='#old'>above</a>.</p>";
    let book = written(&from_print(&text().chapter("index.xhtml", index).open()));
    let chapter = source(&book, "OPS/index.xhtml");
    assert!(
        chapter.contains("id='old'") && !chapter.contains("pagebreak"),
        "{chapter}"
    );
}

#[test]
fn the_mapping_still_holds() {
    let pairs = |book: &Publication| {
        let [text, print] = book.renditions() else {
            panic!("two renditions")
        };
        book.pairs(text, print)
            .unwrap()
            .into_iter()
            .map(|it| {
                (
                    it.source.extent.start,
                    it.source.extent.end,
                    it.target.extent,
                )
            })
            .collect::<Vec<_>>()
    };
    for granularity in [Granularity::Paragraph, Granularity::Sentence] {
        let options = MergeOptions::new().mapping(MappingOptions::new().granularity(granularity));
        let before = written(&merge(&[text().open(), print_of(&PAGES).open()], &options).unwrap());
        let after = written(&paginate(&before, &PaginateOptions::new()).unwrap());
        assert_eq!(page_starts(&after, after.default_rendition()), STARTS);
        assert!(pairs(&before).len() > 4);
        assert_eq!(pairs(&after), pairs(&before));
        assert_eq!(after.warnings(), []);
    }
}

#[test]
fn a_script_without_spaces_is_marked_at_the_very_letter() {
    let text = Book::new("urn:example:ja", "ja").chapter("1.xhtml", "<p>船は夜明けに港を出たが、Tom 以外は岸壁で手を振る者もなかった。かもめが<ruby>灯台<rt>とうだい</rt></ruby>の近くまでついてきた。</p>");
    let print = print_of(&[
        "船は夜明けに港を出たが、Tom 以外は岸",
        "壁で手を振る者もなかった。かもめが灯",
        "台の近くまでついてきた。",
    ]);
    let book =
        written(&paginate_from(&text.open(), &print.open(), &PaginateOptions::new()).unwrap());
    assert_has(
        &source(&book, "OPS/1.xhtml"),
        &["\"2\"></span>壁で", "\"3\"></span><ruby>"],
    );
}

#[test]
fn a_page_begins_at_its_heading_though_the_text_has_more_below_that() {
    let contents =
        "<h1>Isle</h1><ul><li>What the goat did at the jetty</li><li>Who got ashore</li></ul>";
    let second = SECOND.replace("<h1>The island</h1>", contents);
    let text = Book::new("urn:example:text", "en")
        .chapter("1.xhtml", FIRST)
        .chapter("2.xhtml", &second);
    let last = PAGES[6].replace("The island", "Isle");
    let print = print_of(&[&PAGES[..5], &[last.as_str()]].concat());
    let book =
        written(&paginate_from(&text.open(), &print.open(), &PaginateOptions::new()).unwrap());
    assert_eq!(
        page_starts(&book, book.default_rendition()).last().unwrap(),
        "6 Isle"
    );
}

#[test]
fn the_print_of_another_work_is_refused() {
    let other = print_of(&[
        "Boil six potatoes until quite soft, then drain",
        "Mash with butter, milk, nutmeg, salt",
    ]);
    let error = paginate_from(&text().open(), &other.open(), &PaginateOptions::new()).unwrap_err();
    assert_has(error.message(), &["do not have the same words"]);
    let swapped = paginate_from(
        &print_of(&PAGES).open(),
        &text().open(),
        &PaginateOptions::new(),
    );
    assert_has(swapped.unwrap_err().message(), &["fixed pages of its own"]);
}

#[test]
fn an_imported_replica_goes_to_wide_screens_and_its_text_to_narrow_ones() {
    let imported =
        print_of(&PAGES).metadata(r#"<meta name="generator" content="Hexapla import"/>"#);
    for editions in [[text(), imported.clone()], [imported.clone(), text()]] {
        let book = merged(&editions);
        for (device, layout) in [
            (Device::Phone, Layout::Reflowable),
            (Device::Desktop, Layout::PrePaginated),
        ] {
            let preferences = Preferences::new().language("en-GB").unwrap().device(device);
            assert_eq!(book.select(&preferences).rendition().layout(), Some(layout));
        }
    }
    let of_a_publisher = merged(&[text(), print_of(&PAGES)]);
    assert_eq!(of_a_publisher.renditions()[1].attributes().media(), None);
}
