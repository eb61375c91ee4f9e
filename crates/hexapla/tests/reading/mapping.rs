//! Mapping, and the rulings on it.

use hexapla::{Method, Publication};

use crate::books::{Book, assert_warns, land, package, page};

const ENGLISH: [&str; 2] = [
    "<p id='a'>aaaa aaaa</p><p id='b'>bbbb bbbb</p><p id='c'>cccc cccc</p><p id='d'>dddd dddd</p>",
    "<p id='e'>eeee</p><p id='f'>ffff</p>",
];
const FRENCH: &str =
    "<p>AAAA</p><p>BBBB</p><p><span id='mark'/>CCCC</p><p>DDDD</p><p id='E'>EEEE</p><p>FFFF</p>";

fn pair() -> Book {
    Book::default()
        .rendition("en", "", &ENGLISH)
        .rendition("fr", "", &[FRENCH])
}

#[track_caller]
fn assert_lands(book: &Publication, location: &str, text: &str, method: Method) {
    let landing = land(book, location, "en", "fr");
    assert_eq!(
        (&*landing.place().text(), landing.method()),
        (text, method),
        "{location}"
    );
}

#[test]
fn an_element_covers_its_content_in_any_order_of_lists() {
    let book = pair()
        .mapping(&[
            "fr/6/2!/4/10 en/6/4!/4/2",
            "en/6/2!/4/4 fr/6/2!/4/4",
            "en/6/2!/4/2 fr/6/2!/4/2",
        ])
        .open();
    assert_lands(&book, "epubcfi(/6/2!/4/4/1:6)", "BBBB", Method::Entry);
    assert_lands(
        &book,
        "en.opf#epubcfi(/6/4%5Br2%5D!/4/2)",
        "EEEE",
        Method::Entry,
    );
    assert_eq!(
        land(&book, "en/2.xhtml", "en", "fr")
            .place()
            .href()
            .to_string(),
        "fr/1.xhtml#E"
    );
    assert_eq!(
        land(&book, "fr/1.xhtml#E", "fr", "en")
            .place()
            .cfi()
            .to_string(),
        "epubcfi(/6/4[r2]!/4/2[e])"
    );
}

#[test]
fn positions_with_no_content_between_them_are_one_place() {
    let book = pair()
        .mapping(&[
            "en/6/2!/4/2/1:0 fr/6/2!/4/2/1",
            "en/6/2!/4/4/1:0 fr/6/2!/4/4/1",
            "en/6/2!/4/6/1 fr/6/2!/4/6/1",
        ])
        .open();
    for location in [
        "en/1.xhtml#b",
        "epubcfi(/6/2!/4/2/1:9)",
        "epubcfi(/6/2!/4/3)",
        "epubcfi(/6/2!/4/4/1:8)",
    ] {
        assert_lands(&book, location, "BBBB", Method::Entry);
    }
}

#[test]
fn a_point_covers_up_to_the_next_entry_across_documents() {
    let book = pair()
        .mapping(&[
            "en/6/2!/4/6/1:0 fr:fr/1.xhtml#mark",
            "en/6/4!/4/4 fr/6/2!/4/12",
        ])
        .open();
    assert_lands(&book, "en/1.xhtml#c", "CCCC", Method::Entry);
    assert_lands(&book, "en/2.xhtml#e", "EEEE", Method::Interpolated);
}

#[test]
fn the_narrowest_entry_wins() {
    let book = pair()
        .mapping(&[
            "en/6/2 fr/6/2!/4/2",
            "en/6/2!/4/4,/1:5,/1:9 fr/6/2!/4/12",
            "en/6/2!/4/4 fr/6/2!/4/4",
        ])
        .open();
    assert_lands(&book, "en/1.xhtml#b", "BBBB", Method::Entry);
    assert_lands(&book, "epubcfi(/6/2!/4/4/1:7)", "FFFF", Method::Entry);
    assert_lands(&book, "en/1.xhtml#c", "AAAA", Method::Entry);
}

#[test]
fn a_visible_range_takes_the_first_narrowest_entry() {
    let book = pair()
        .mapping(&[
            "en/6/2 fr/6/2!/4/2",
            "en/6/2!/4/6 fr/6/2!/4/6",
            "en/6/2!/4/8,/1:0,/1:2 fr/6/2!/4/8",
        ])
        .open();
    assert_lands(
        &book,
        "epubcfi(/6/2!/4,/4/1:3,/8/1:9)",
        "CCCC",
        Method::Entry,
    );
    assert_lands(
        &book,
        "epubcfi(/6/2!/4,/2/1:3,/4/1:9)",
        "AAAA",
        Method::Entry,
    );
}

#[test]
fn several_blocks_are_interpolated_unless_exact() {
    let book = pair().mapping(&["en/6/2 fr/6/2!/4,/2,/10"]).open();
    assert_lands(&book, "en/1.xhtml#c", "CCCC", Method::Interpolated);
    assert_lands(
        &book,
        "epubcfi(/6/2!/4/8/1:8)",
        "DDDD",
        Method::Interpolated,
    );
    let exact = book
        .map_exact(
            &"en/1.xhtml#c".parse().unwrap(),
            &book.renditions()[0],
            &book.renditions()[1],
        )
        .unwrap();
    assert_eq!(
        (&*exact.place().text(), exact.method()),
        ("AAAA", Method::Entry)
    );
    assert_eq!(
        exact.target_passage().unwrap().range().unwrap().to_string(),
        "epubcfi(/6/2[r1]!/4,/2/1:0,/8/1:4)"
    );
}

#[test]
fn a_gap_takes_the_entry_before_it_that_names_the_target() {
    let book = pair()
        .rendition("de", "", &["<p>x</p>"])
        .mapping(&[
            "en/6/2!/4/4 fr/6/2!/4/4",
            "en/6/2!/4/6 de/6/2",
            "en/6/4 fr/6/2!/4/10",
        ])
        .open();
    assert_lands(&book, "en/1.xhtml#c", "BBBB", Method::Nearest);
    assert_lands(&book, "en/1.xhtml#a", "BBBB", Method::Nearest);
    assert_lands(&book, "100%", "EEEE", Method::Entry);
}

#[test]
fn with_no_mapping_come_pages_then_contents_then_the_share() {
    let listed = |kind, ours, theirs| {
        pair()
            .navigation("en", kind, &[("1", "1.xhtml"), (ours, "1.xhtml#b")])
            .navigation("fr", kind, &[("1", "1.xhtml"), (theirs, "1.xhtml#E")])
            .open()
    };
    assert_lands(
        &listed("page-list", "Page 2", "2"),
        "page:2",
        "EEEE",
        Method::Fallback,
    );
    assert_lands(
        &listed("toc", "Two", "Deux"),
        "en/1.xhtml#b",
        "EEEE",
        Method::Fallback,
    );
    assert_lands(&pair().open(), "55%", "DDDD", Method::Fallback);
}

#[test]
fn a_share_of_a_comic_goes_by_its_pages() {
    let (picture, colophon) = (r#"<img src="a.png" alt=""/>"#, "<p>Printed by the sea.</p>");
    let pages = [picture, picture, picture, colophon];
    let book = pair().rendition("ja", "", &pages).open();
    let page = |share: &str| land(&book, share, "ja", "ja").place().spine_index();
    assert_eq!(
        ["0%", "30%", "70%", "80%", "100%"].map(page),
        [0, 1, 2, 3, 3]
    );
}

#[test]
fn a_broken_link_is_left_out_with_a_warning() {
    let book = pair()
        .mapping(&[
            "en/6/2!/4/2 fr/6/2!/4/2",
            "en/6/2!/4/4 fr/6/2!/4/60",
            "en/6/x fr:lost.xhtml",
        ])
        .open();
    assert_lands(&book, "en/1.xhtml#b", "AAAA", Method::Nearest);
    for words in [
        "step /60",
        "is not a CFI",
        "`lost.xhtml` is not in the book",
    ] {
        assert_warns(&book, words);
    }
}

#[test]
fn links_are_relative_to_the_mapping_document_then_to_the_root() {
    let mut files = pair()
        .mapping(&["en/6/2!/4/4 fr/6/2!/4/12"])
        .files()
        .into_iter();
    let text = |(_, bytes): (String, Vec<u8>)| String::from_utf8(bytes).unwrap();
    let container = text(files.nth(1).unwrap()).replace("map.xhtml", "maps/m.xhtml");
    let mapping = text(files.next_back().unwrap()).replace("en.opf", "../en.opf");
    let book = pair()
        .file("META-INF/container.xml", container)
        .file("maps/m.xhtml", mapping)
        .open();
    assert_lands(&book, "en/1.xhtml#b", "FFFF", Method::Entry);
    assert_eq!(book.warnings().len(), 1);
    assert_warns(&book, "`fr.opf` is not in the book");
}

/// A 200 by 400 image and a page with a video, as the rendition `xx`.
fn with_media(lists: &[&str]) -> Publication {
    let manifest = r#"<item id="i" href="p.gif" media-type="image/gif"/><item id="v" href="v.xhtml" media-type="application/xhtml+xml"/><item id="m" href="v.mp4" media-type="video/mp4"/>"#;
    let book = pair()
        .file(
            "xx.opf",
            package(
                "xx",
                "",
                manifest,
                r#"<itemref idref="i"/><itemref idref="v"/>"#,
            ),
        )
        .rootfile("xx.opf", "");
    book.file("p.gif", b"GIF89a\xc8\0\x90\x01\0\0\0\0")
        .file("v.mp4", "")
        .file("v.xhtml", page("<video src='v.mp4'/>"))
        .mapping(lists)
        .open()
}

#[test]
fn regions_of_an_image_map_both_ways() {
    let book = with_media(&[
        "en/6/2!/4/2 xx:p.gif",
        "en/6/2!/4/4 xx:p.gif#xywh=0,100,200,100",
        "en/6/2!/4/6 xx:p.gif#xywh=percent:0,50,100,25",
    ]);
    for (location, text) in [
        ("p.gif", "aaaa aaaa"),
        ("p.gif#xywh=10,110,5,5", "bbbb bbbb"),
        ("epubcfi(/6/2!@50:60)", "cccc cccc"),
        ("p.gif#xywh=0,390,5,5", "aaaa aaaa"),
        ("p.gif#xywh=0,150,200,250", "bbbb bbbb"),
    ] {
        assert_eq!(
            land(&book, location, "3", "en").place().text(),
            text,
            "{location}"
        );
    }
    let landing = land(&book, "en/1.xhtml#c", "en", "3");
    assert_eq!(
        landing.place().href().to_string(),
        "p.gif#xywh=0,200,200,100"
    );
    assert_eq!(landing.place().cfi().to_string(), "epubcfi(/6/2!@0:50)");
}

#[test]
fn times_in_a_video_map_both_ways() {
    let book = with_media(&[
        "en/6/2!/4/2 xx:v.mp4#t=0,10",
        "en/6/2!/4/4 xx/6/4!/4/2~10",
        "en/6/2!/4/6 xx/6/4!/4/2,~20,~30.5",
    ]);
    for (location, text) in [
        ("v.mp4#t=3", "aaaa aaaa"),
        ("v.mp4#t=npt:0:15", "bbbb bbbb"),
        ("epubcfi(/6/4!/4/2~25)", "cccc cccc"),
    ] {
        assert_eq!(
            land(&book, location, "3", "en").place().text(),
            text,
            "{location}"
        );
    }
    let landing = land(&book, "en/1.xhtml#c", "en", "3");
    assert_eq!(landing.place().cfi().to_string(), "epubcfi(/6/4!/4/2~20)");
    assert_eq!(landing.place().href().to_string(), "v.xhtml#t=20,30.5");
}

#[test]
fn a_path_tells_the_rendition_and_a_share_does_not() {
    let book = pair().open();
    let number = |location: &str| {
        book.rendition_of(&location.parse().unwrap())
            .map(|it| it.number())
            .ok()
    };
    assert_eq!(
        [
            "fr/1.xhtml#E",
            "fr.opf#epubcfi(/6/2)",
            "epubcfi(/6/2)",
            "42%"
        ]
        .map(number),
        [Some(2), Some(2), Some(1), None]
    );
    assert!(
        book.locate(
            &"fr.opf#epubcfi(/6/2)".parse().unwrap(),
            book.default_rendition()
        )
        .is_err()
    );
    assert!(
        book.locate(&"0%".parse().unwrap(), pair().open().default_rendition())
            .is_err()
    );
}
