//! The layout of a merged book, shared resources, and untidy inputs.

use hexapla_author::{MergeOptions, merge};

use crate::book::*;

fn illustrated(language: &str, picture: &str, head: &str) -> Book {
    let head = format!(r#"<link rel="stylesheet" href="../s.css"/>{head}"#);
    Book::new(language, language)
        .resource(
            "text/c.xhtml",
            page(
                &head,
                r#"<p>Text <img src="../a.png" srcset="../a.png 2x" alt=""/></p>"#,
            ),
        )
        .in_spine("")
        .resource("a.png", "same")
        .resource("b.png", picture)
        .resource("s.css", "p { background: url(b.png) }")
}

fn files_in<'a>(book: &'a hexapla::Publication, folder: &str) -> Vec<&'a str> {
    let names = names(book)
        .into_iter()
        .filter_map(|name| name.strip_prefix(folder));
    names.filter(|name| *name != "nav.xhtml").collect()
}

#[test]
fn identical_resources_are_stored_once() {
    let book = merged(&[illustrated("en", "x", ""), illustrated("fr", "x", "")]);
    assert_eq!(files_in(&book, "EPUB/fr/"), ["text/c.xhtml"]);
    assert_has(
        &source(&book, "EPUB/fr/text/c.xhtml"),
        &[r#"href="../../en/s.css""#, r#"srcset="../../en/a.png 2x""#],
    );
    let french = extracted(&book, 1);
    assert_eq!(files_in(&french, "EPUB/en/"), ["a.png", "b.png", "s.css"]);
    assert_eq!(french.warnings(), []);
}

#[test]
fn a_sheet_stays_with_the_pictures_that_differ() {
    let book = merged(&[illustrated("en", "x", ""), illustrated("fr", "y", "")]);
    assert_eq!(
        files_in(&book, "EPUB/fr/"),
        ["text/c.xhtml", "b.png", "s.css"]
    );
}

#[test]
fn nothing_moves_away_from_a_script() {
    let book = merged(&[
        illustrated("en", "x", ""),
        illustrated("fr", "x", "<script>load()</script>"),
    ]);
    assert_eq!(
        files_in(&book, "EPUB/fr/"),
        ["text/c.xhtml", "a.png", "b.png", "s.css"]
    );
    assert_has(&source(&book, "EPUB/fr.opf"), &[r#"properties="scripted""#]);
}

#[test]
fn merging_a_merged_book_keeps_its_shape() {
    let book = merged(&[illustrated("en", "x", ""), illustrated("fr", "x", "")]);
    let again = written(&merge(&[&book], &MergeOptions::new()).unwrap());
    assert_eq!(again.identifier(), book.identifier());
    assert_eq!(names(&again), names(&book));
}

#[test]
fn unlisted_files_stay_with_their_rendition() {
    let book = merged(&[
        illustrated("en", "x", "").file("notes.txt", "en"),
        illustrated("fr", "x", "").file("../about.txt", "fr"),
    ]);
    let unlisted = |index| {
        names(&extracted(&book, index))
            .into_iter()
            .filter(|name| name.ends_with(".txt"))
            .collect::<String>()
    };
    assert_eq!(
        [unlisted(0), unlisted(1)],
        ["EPUB/en/notes.txt", "EPUB/fr/unlisted/about.txt"]
    );
}

#[test]
fn untidy_links_and_markup_are_mended() {
    let chapter = b"<html><head><title>T</title></head><body><p>Caf\xe9&nbsp;cr\xe8me<br><img src=\"\\OPS\\Pic.PNG\"><a href='book.opf#epubcfi(/6/2)'>x</a></body></html>";
    let book = merged(&[Book::new("a", "fr")
        .resource("c.xhtml", &chapter[..])
        .in_spine("")
        .file("pic.png", "pixels")]);
    assert_has(
        parsed(&book, "EPUB/fr/c.xhtml").text(),
        &[
            "Café&#160;crème",
            r#"src="pic.png""#,
            "../fr.opf#epubcfi(/6/2)",
        ],
    );
    assert_has(
        &source(&book, "EPUB/fr.opf"),
        &[r#"href="fr/pic.png" media-type="image/png""#],
    );
}

#[test]
fn a_lost_chapter_keeps_its_place_in_the_spine() {
    let book = Book::new("a", "en")
        .item("lost.xhtml", "")
        .in_spine("")
        .item("unused.png", "")
        .chapter("c.xhtml", "<p>Second</p>");
    let draft = draft(&[book], &[]).unwrap();
    assert_has(
        &warnings(&draft),
        &["`OPS/lost.xhtml` is lost", "`OPS/unused.png` is lost"],
    );
    let book = written(&draft);
    assert_eq!(texts(book.default_rendition()), ["", "Second"]);
    assert_eq!(book.warnings(), []);
}

#[test]
fn a_broken_package_is_written_valid() {
    let mut book = Book::new("a", "en").chapter("c.xhtml", "<p>Text</p>");
    book.metadata = r##"<dc:subject id="s"/><meta refines="#s" property="authority">x</meta><meta property="dcterms:modified">today</meta>"##.into();
    book.manifest += r#"<item id="1 a" href="c.xhtml#again" media-type="application/xhtml+xml"/><item id="i0" href="d.png" media-type="image/jpg" fallback="none"/>"#;
    book.spine += r#"<itemref idref="1 a"/><itemref idref="nothing"/>"#;
    let book = merged(&[book.file("d.png", "pixels")]);
    assert_eq!(book.warnings(), []);
    let package = book.default_rendition().package().unwrap();
    assert_eq!((package.spine().len(), package.manifest().len()), (1, 3));
    assert!(
        package
            .manifest()
            .iter()
            .all(|item| item.fallback().is_none())
    );
    let metadata = package.metadata();
    assert_eq!(
        (metadata.title(), metadata.language()),
        (Some("test"), Some("und"))
    );
    assert!(
        metadata.identifier().unwrap().starts_with("urn:uuid:")
            && metadata.modified().unwrap().ends_with('Z')
    );
    assert!(
        metadata
            .statements()
            .iter()
            .all(|it| it.refines().is_none())
    );
}

#[test]
fn links_and_collections_follow_their_files() {
    let mut book = Book::new("a", "en")
        .metadata(r#"<link rel="record" href="../meta/r.xml" media-type="application/marc"/>"#)
        .chapter("c.xhtml", "<p id='p'>Text</p>")
        .file("../meta/r.xml", "<record/>");
    book.tail = r#"<collection role="index"><link href="c.xhtml#p"/></collection>"#.into();
    let book = extracted(
        &merged(&[
            Book::new("b", "fr").chapter("c.xhtml", "<p>Texte</p>"),
            book,
        ]),
        1,
    );
    let package = book.default_rendition().package().unwrap();
    assert_eq!(
        book.read(package.metadata().links()[0].href().unwrap().path())
            .unwrap(),
        b"<record/>"
    );
    assert_eq!(
        package.collections()[0].links()[0]
            .href()
            .unwrap()
            .to_string(),
        "EPUB/en/c.xhtml#p"
    );
}

#[test]
fn an_extract_has_a_well_formed_package() {
    let book = Book::new("a", "en")
        .metadata("<dc:creator>A & B</dc:creator>")
        .chapter("c.xhtml", "<p>Text</p>");
    assert_has(
        parsed(&extracted(&book.open(), 0), "OPS/book.opf").text(),
        &["A &amp; B"],
    );
}

#[test]
fn an_extract_mends_the_chapters_that_other_apps_would_refuse() {
    let tidy = page("", "<p>R&amp;D&#160;</p>");
    let latin = [
        b"<?xml version='1.0' encoding='latin1'?>",
        page("", "<p>e</p>").as_bytes(),
    ]
    .concat();
    let book = Book::new("a", "en")
        .resource("tidy.xhtml", &*tidy)
        .in_spine("")
        .chapter("entity.xhtml", "<p>A&nbsp;B</p>")
        .chapter("open.xhtml", "<p>A<br>B</p>")
        .resource("latin.xhtml", latin);
    let book = extracted(&book.open(), 0);
    assert_eq!(source(&book, "OPS/tidy.xhtml"), tidy);
    for (name, part) in [
        ("entity", "A&#160;B"),
        ("open", "A<br/>B"),
        ("latin", "UTF-8"),
    ] {
        assert_has(parsed(&book, &format!("OPS/{name}.xhtml")).text(), &[part]);
    }
}

#[test]
fn an_extract_names_its_files_as_they_are() {
    let book = Book::new("a", "en")
        .item("One.XHTML", "")
        .in_spine("")
        .file(
            "one.xhtml",
            page("", r#"<p><a href="Two b.xhtml">Next</a></p>"#),
        )
        .chapter("two b.xhtml", "<p>Two</p>");
    let book = extracted(&book.open(), 0);
    assert_has(&source(&book, "OPS/book.opf"), &[r#"href="one.xhtml""#]);
    assert_has(
        &source(&book, "OPS/one.xhtml"),
        &[r#"href="two%20b.xhtml""#],
    );
    assert_eq!(book.warnings(), []);
}

#[test]
fn a_chapter_of_no_bytes_becomes_an_empty_page() {
    let book = Book::new("a", "en").resource("one.xhtml", "").in_spine("");
    let book = merged(&[book.chapter("two.xhtml", "<p>Two</p>")]);
    assert_has(parsed(&book, "EPUB/en/one.xhtml").text(), &["<body"]);
}

#[test]
fn a_cfi_holds_although_spine_items_before_it_are_left_out() {
    let mut book = Book::new("a", "en").chapter("one.xhtml", "<p>One</p>");
    book.spine += r#"<itemref idref="i0"/><itemref idref="nothing"/>"#;
    let book = merged(&[book.chapter("two.xhtml", "<p>Two</p>")]);
    let rendition = book.default_rendition();
    let place = book.locate(&"epubcfi(/6/8!/4/2)".parse().unwrap(), rendition);
    assert_eq!(place.unwrap().text(), "Two");
    let spine = rendition.package().unwrap().spine();
    assert_eq!(
        spine.iter().map(|it| it.is_linear()).collect::<Vec<_>>(),
        [true, false, false, true]
    );
}
