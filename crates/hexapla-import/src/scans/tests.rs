//! A small book, scanned and recognised in many ways.

use hexapla::{Limit, Limits};

use crate::picture::tests::{jpeg, png, tiff};
use crate::testing::{Opened, folder, folder_within, refusal};
use crate::{Format, Options, Source, import_editions};

/// Each page's lines, in a type of 10 by 20 pixels on pages of 500 by 800.
const PAGES: [&[&str]; 3] = [
    &[
        "THE WEIR                              11",
        "",
        "  The keeper walked out along the sluice",
        "before it was light, and he counted each",
        "board of the sluice-gate.",
        "  Nobody came from the town on that day,",
        "and so he mended what he could. The car-",
    ],
    &[
        "12                              THE WE1R",
        "",
        "penter had sent word that the old sluice-",
        "gate would have to wait for the spring &",
        "<summer>.",
    ],
    &[
        "THE WEIR                              13",
        "",
        "  In the spring the water rose again and",
        "took the rest.",
    ],
];

const TEXT: [&str; 3] = [
    "p: {11}The keeper walked out along the sluice before it was light, and he counted each board of the sluice-gate.",
    "p: Nobody came from the town on that day, and so he mended what he could. The {12}carpenter had sent word that the old sluice-gate would have to wait for the spring & <summer>.",
    "p: {13}In the spring the water rose again and took the rest.",
];

/// Left, top, right and bottom.
type Sides = [usize; 4];

/// A page's markup, from that of its words and lines. Lengths are multiplied by `scale`.
fn markup(
    page: usize,
    scale: usize,
    word: impl Fn(&str, Sides) -> String,
    line: impl Fn(&str) -> String,
) -> String {
    let lines = PAGES[page]
        .iter()
        .enumerate()
        .filter(|(_, text)| !text.is_empty());
    let line = |(row, text): (usize, &&str)| {
        let mut column = 0;
        let mut words = String::new();
        for text in text.split(' ') {
            let sides = [
                50 + column * 10,
                40 + row * 30,
                50 + (column + text.len()) * 10,
                60 + row * 30,
            ];
            if !text.is_empty() {
                words += &word(
                    &hexapla_markup::xml::escape(text),
                    sides.map(|it| it * scale),
                );
            }
            column += text.len() + 1;
        }
        line(&words)
    };
    lines.map(line).collect()
}

fn hocr_page(page: usize, image: &str) -> String {
    let word = |text: &str, [l, t, r, b]: Sides| {
        format!("<span class=ocrx_word title='bbox {l} {t} {r} {b}; x_wconf 9'>{text}</span> ")
    };
    let lines = markup(page, 1, word, |words| {
        format!("<span class='ocr_line'>{words}</span><br>")
    });
    format!("<div class='ocr_page' title='image \"{image}\"; bbox 0 0 500 800'>{lines}</div>")
}

fn hocr(pages: &str) -> Vec<u8> {
    format!("<html><head><meta name='ocr-capabilities' content='ocr_page'></head><body>{pages}</body></html>").into()
}

fn alto(page: usize) -> Vec<u8> {
    let word = |text: &str, [l, t, r, b]: Sides| {
        let (text, hyphen) = text
            .strip_suffix('-')
            .map_or((text, ""), |it| (it, "<HYP CONTENT='-'/>"));
        format!(
            "<String CONTENT=\"{text}\" HPOS='{l}.0' VPOS='{t}' WIDTH='{}' HEIGHT='{}'/>{hyphen}",
            r - l,
            b - t
        )
    };
    let lines = markup(page, 4, word, |words| {
        format!("<TextLine>{words}</TextLine>")
    });
    format!(
        "<alto><Description><MeasurementUnit>inch1200</MeasurementUnit></Description><Layout>\
         <Page WIDTH='2000' HEIGHT='3200'><PrintSpace><TextBlock>{lines}</TextBlock></PrintSpace></Page></Layout></alto>"
    ).into()
}

/// As PAGE was in 2010, with an element for each point.
fn page_xml(page: usize, image: &str) -> Vec<u8> {
    let word = |text: &str, [l, t, r, b]: Sides| {
        format!(
            "<Word><Coords><Point x='{l}' y='{t}'/><Point x='{r}' y='{b}'/></Coords><TextEquiv><Unicode>{text}</Unicode></TextEquiv></Word>"
        )
    };
    let lines = markup(page, 2, word, |words| {
        format!("<TextLine>{words}</TextLine>")
    });
    format!("<PcGts><Page imageFilename='{image}' imageWidth='1000' imageHeight='1600'><TextRegion>{lines}</TextRegion></Page></PcGts>").into()
}

fn source(files: &[(&str, Vec<u8>)]) -> Source {
    folder(
        "weir",
        &files
            .iter()
            .map(|(path, bytes)| (*path, &bytes[..]))
            .collect::<Vec<_>>(),
    )
}

fn editions(files: &[(&str, Vec<u8>)]) -> Vec<Opened> {
    import_editions(&source(files), &Options::new().language("en"))
        .unwrap()
        .into_iter()
        .map(Opened::new)
        .collect()
}

fn images(paths: [&str; 3]) -> Vec<(&str, Vec<u8>)> {
    paths.map(|path| (path, png(500, 800))).to_vec()
}

fn plain() -> Vec<(&'static str, Vec<u8>)> {
    let ocr = ["p9.hocr", "p10.hocr", "p11.hocr"]
        .into_iter()
        .zip(0..)
        .map(|(path, page)| (path, hocr(&hocr_page(page, "gone.tif"))));
    ocr.chain(images(["p10.png", "p11.png", "p9.png"]))
        .collect()
}

#[test]
fn scans_give_a_replica_and_flowing_text() {
    let books = editions(&plain());
    assert_eq!(books[1].blocks(), TEXT);
    assert_eq!(books[0].warnings(), "");
    for book in &books {
        assert_eq!(book.page_labels(), ["11", "12", "13"]);
    }
    assert_eq!(
        books[0].blocks()[3..5],
        [
            "header: 12 THE WE1R",
            "p: penter had sent word that the old sluice-/gate would have to wait for the spring &/<summer>."
        ]
    );
    assert!(books[0].documents()[2].contains("left:50px;top:100px;width:400px;height:50px"));
}

#[test]
fn formats_units_and_names_change_nothing() {
    let expected = editions(&plain())[0].documents();
    let whole_book = |images: [&str; 3]| {
        hocr(
            &(0..3)
                .map(|it| hocr_page(it, images[it]))
                .collect::<String>(),
        )
    };
    let white = vec![255; 500 * 800];
    let page = (&white[..], &[(256, &[500][..]), (257, &[800])][..]);
    let with = |mut images: Vec<(&'static str, Vec<u8>)>, more: &[(&'static str, Vec<u8>)]| {
        images.extend_from_slice(more);
        images
    };
    for files in [
        with(
            images(["img/1.png", "img/2.png", "img/3.png"]),
            &[
                ("alto/1.xml", alto(0)),
                ("alto/2.xml", alto(1)),
                ("alto/3.alto.xml", alto(2)),
            ],
        ),
        with(
            images(["a.png", "b.png", "c.png"]),
            &[
                ("x", page_xml(2, "C:\\scans\\c.tif")),
                ("y", page_xml(0, "a.png")),
                ("z", page_xml(1, "b.png")),
            ],
        ),
        with(
            images(["s-1.png", "s-2.png", "s-3.png"]),
            &[
                ("ocr/t0.xml", alto(0)),
                ("ocr/t1.xml", alto(1)),
                ("ocr/t2.xml", alto(2)),
            ],
        ),
        with(
            images(["a.png", "b.png", "c.png"]),
            &[(
                "a.html",
                whole_book(["/tmp/a.png", "/tmp/b.png", "/tmp/c.png"]),
            )],
        ),
        with(
            images(["a.png", "b.png", "c.png"]),
            &[("all.html", whole_book(["book.pdf"; 3]))],
        ),
        vec![
            ("book.tif", tiff(&[page; 3])),
            ("out.hocr", whole_book(["book.tif"; 3])),
        ],
        with(
            plain(),
            &[
                ("thumbs/p9.png", png(5, 8)),
                ("tiff/p9.tif", tiff(&[page])),
                ("__MACOSX/._p9.png", vec![0]),
                ("p9.xml", alto(0)),
            ],
        ),
    ] {
        let names: Vec<_> = files.iter().map(|(path, _)| path).collect();
        assert_eq!(editions(&files)[0].documents(), expected, "{names:?}");
    }
}

#[test]
fn mets_gives_order_labels_contents_and_description() {
    let mets = r##"<mets xmlns:x="http://www.w3.org/1999/xlink">
        <dmdSec><mods><titleInfo><nonSort>The</nonSort><title>Weir</title></titleInfo></mods></dmdSec>
        <fileSec><fileGrp>
        <file ID="a"><FLocat x:href="file://./a.png"/></file><file ID="b"><FLocat x:href="b%20b.png"/></file>
        <file ID="t"><FLocat x:href="text.xml"/></file><file ID="m"><FLocat x:href="missing.png"/></file></fileGrp></fileSec>
        <structMap TYPE="LOGICAL"><div LABEL="All"><div ID="l" LABEL="Spring"/></div></structMap>
        <structMap TYPE="PHYSICAL"><div>
        <div ID="p2" ORDER="2" ORDERLABEL="1"><fptr FILEID="a"/><fptr><area FILEID="t"/></fptr></div>
        <div ID="p1" ORDER="1" ORDERLABEL="iv"><fptr FILEID="b"/></div><div ORDER="3"><fptr FILEID="m"/></div></div></structMap>
        <structLink><smLink x:from="l" x:to="p2"/></structLink></mets>"##;
    let files = [
        images(["a.png", "b b.png", "target.png"]),
        vec![("m.xml", mets.into()), ("text.xml", alto(2))],
    ]
    .concat();
    let book = &editions(&files)[0];
    assert_eq!(
        (book.summary.title(), book.page_labels()),
        ("The Weir", vec!["iv".to_owned(), "1".to_owned()])
    );
    assert!(book.documents()[1].contains("spring"));
    assert!(
        book.file("EPUB/nav.xhtml")
            .contains(r#"<a href="page-0002.xhtml">Spring</a>"#)
    );
    assert!(book.warnings().contains("`missing.png`") && book.warnings().contains("`target.png`"));
}

#[test]
fn lines_that_an_editor_has_moved_are_put_back() {
    let mut files = plain();
    let page = String::from_utf8(files[1].1.clone()).unwrap();
    let mut lines: Vec<&str> = page.split_inclusive("<br>").collect();
    lines.swap(1, 3);
    files[1].1 = lines.concat().into();
    assert_eq!(editions(&files)[1].blocks(), TEXT);
}

#[test]
fn a_comic_has_its_direction_spreads_and_chapters() {
    let info = "<ComicInfo><Series>Weir</Series><Number>2</Number><Writer>A, B</Writer><LanguageISO>ja</LanguageISO>\
        <Manga>YesAndRightToLeft</Manga><Pages><Page Image='1' Type='Deleted'/></Pages></ComicInfo>";
    let files = [
        ("Part 10/1.jpg", jpeg(80, 60)),
        ("Part 2/1.png", png(40, 60)),
        ("Part 2/2.png", png(40, 60)),
        ("Part 2/3.png", png(40, 60)),
        ("ComicInfo.xml", info.into()),
    ];
    let book = Opened::import(&source(&files));
    assert_eq!(
        (
            book.summary.format(),
            book.summary.title(),
            book.summary.language()
        ),
        (Format::Comic, "Weir 2", "ja")
    );
    assert_eq!(book.contents(), ["Part 2", "Part 10"]);
    assert_eq!(book.book.read("EPUB/images/0003.jpg").unwrap(), files[0].1);
    let package = book.file("EPUB/package.opf");
    assert!(package.contains(r#"direction="rtl""#));
    assert!(package.contains(r#"0003.xhtml" properties="rendition:page-spread-center""#));
}

#[test]
fn a_photograph_on_its_side_is_shown_upright() {
    let exif =
        b"\xff\xe1\0\x22Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    let file = jpeg(80, 60);
    let book = Opened::import(&source(&[(
        "1.jpg",
        [&file[..2], exif, &file[2..]].concat(),
    )]));
    assert!(book.documents()[0].contains("width=60, height=80"));
}

#[test]
fn hebrew_turns_its_pages_to_the_left() {
    let page = "<div class=ocr_page title='bbox 0 0 50 80'><span class=ocr_line>\
        <span class=ocrx_word title='bbox 5 30 20 36'>עולם</span><span class=ocrx_word title='bbox 25 30 45 36'>שלום</span></span></div>";
    for book in editions(&[("1.png", png(50, 80)), ("1.hocr", hocr(page))]) {
        assert!(book.blocks()[0].ends_with("שלום עולם"));
        assert!(book.file("EPUB/package.opf").contains(r#"direction="rtl""#));
    }
}

#[test]
fn damage_is_refused_with_the_files_name() {
    let deep = format!("<alto>{}</alto>", "<a>".repeat(2000));
    for (path, content, cause) in [
        ("p5.png", Vec::new(), "empty"),
        (
            "p5.png",
            b"<html>Not found</html>".to_vec(),
            "named as an image",
        ),
        ("p5.png", png(500, 800)[..60].to_vec(), "cut off"),
        ("p5.xml", alto(0)[..900].to_vec(), "cut off"),
        ("p5.xml", deep.into(), "nested"),
    ] {
        let message = refusal(&source(&[plain(), vec![(path, content)]].concat()));
        assert!(
            message.contains(path) && message.contains(cause),
            "{message}"
        );
    }
    assert!(refusal(&source(&[("1.xml", alto(0))])).contains("no page images"));
    let page = png(5, 5);
    let many = folder_within(
        "many",
        &[("1.png", &page), ("2.png", &page)],
        &Limits::new().with(Limit::Pages, 1),
    );
    assert!(refusal(&many).contains("more than 1"));
}

#[test]
fn the_pictures_of_a_damaged_epub_are_no_scans() {
    for (path, content) in [
        ("mimetype", "application/epub+zip"),
        ("c1.xhtml", "<html/>"),
        ("book.opf", ""),
    ] {
        assert_eq!(
            source(&[("cover.png", png(5, 5)), (path, content.into())]).format(),
            None
        );
    }
}
