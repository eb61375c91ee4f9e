//! Braille pages in several layouts, and eBraille.

use super::cells;
use crate::testing::{Opened, file, folder, refusal};
use crate::{Format, Options, import};

/// North American: print pages at the top, braille pages at the foot, and a running head.
const PAGES: [&[&str]; 3] = [
    &[
        "           ,! ,WEIR         #G",
        "",
        "  ,! KEEP] WALK$ \\ AL;G ! WEIR",
        "2F X 0 LI<T1 & HE C.T$ !",
        "BO>DS4",
        "  8,:O IS \"!80 HE SD1 &     #A",
    ],
    &[
        "           ,! ,WEIR     A#G-#H",
        "NOBODY ANSW]$ HM1 S HE W5T ON",
        "----------------------------#H",
        "TO ! OLD & BROK5 DO[N SLUICE-",
        "GATE4",
        "                            #B",
    ],
    &[
        "           ,! ,WEIR        A#H",
        "",
        "    ,! ,T[N",
        "  ,NOBODY CAME F ! T[N ON T",
        "\"D4",
        "                            #C",
    ],
];

fn brf() -> String {
    PAGES.map(|page| page.join("\r\n") + "\r\n\x0c").concat()
}

/// The blocks in Braille ASCII.
fn blocks(book: &Opened) -> Vec<String> {
    let in_ascii = |c: char| match cells::cell(c).filter(|_| !c.is_ascii()) {
        Some(cell) => cells::ascii(&[cell]),
        None => c.to_string(),
    };
    book.blocks()
        .iter()
        .map(|block| block.chars().map(in_ascii).collect())
        .collect()
}

const BLOCKS: [&str; 5] = [
    "h1: {7},! ,WEIR",
    "p: ,! KEEP] WALK$ \\ AL;G ! WEIR 2F X 0 LI<T1 & HE C.T$ ! BO>DS4",
    "p: 8,:O IS \"!80 HE SD1 & NOBODY ANSW]$ HM1 S HE W5T ON {8}TO ! OLD & BROK5 DO[N SLUICE-GATE4",
    "h2: ,! ,T[N",
    "p: ,NOBODY CAME F ! T[N ON T \"D4",
];

#[test]
fn pages_are_undone() {
    let book = Opened::import(&file("weir", brf()));
    assert_eq!(book.summary.format(), Format::Brf);
    assert_eq!(blocks(&book), BLOCKS);
    assert_eq!(book.page_labels(), ["7", "8"]);
    assert_eq!(book.summary.language(), "und-Brai");
    assert!(
        book.file("EPUB/package.opf")
            .contains(r#""schema:accessMode">tactile<"#)
    );
}

#[test]
fn the_way_it_was_saved_changes_nothing() {
    let small = brf()
        .to_ascii_lowercase()
        .replace('[', "{")
        .replace('\\', "|")
        .replace(']', "}");
    let unicode: String = brf()
        .chars()
        .map(|c| cells::cell(c).map_or(c.to_string(), |it| cells::unicode(&[it])))
        .collect();
    let with_margin = format!(
        "   {}",
        brf()
            .replace('\x0c', "\x0c   ")
            .replace("\r\n", "\r\n   ")
            .replace("   \x0c", "\x0c")
    );
    for text in [
        small,
        unicode,
        with_margin,
        brf().replace('\x0c', ""),
        brf().replace("\r\n\x0c", "\x0c\n"),
    ] {
        assert_eq!(
            blocks(&Opened::import(&file("weir.txt", text.clone()))),
            BLOCKS,
            "{text}"
        );
    }
}

#[test]
fn british_pages_have_their_numbers_in_the_top_line() {
    let page =
        |print, braille, text| format!("{print:<3}        ,WEIR           {braille}\n{text}\x0c");
    let text = page(
        "#G",
        "#A",
        "  ,! KEEP] WALK$ \\ AL;G WEIRS\n2F X 0 LI<T1 & HE C.T$ ALL !\n",
    ) + &page(
        "#G",
        "#B",
        "BO>DS T 7 LO/ 9 ! NI<T1 & HE\n            \"3#H\nSANG4\n",
    ) + &page("#H", "#C", "  ,NOBODY CAME F ! T[N ON T\n\"D4\n");
    let book = Opened::import(&file("weir.brf", text));
    assert_eq!(book.page_labels(), ["7", "8"]);
    assert!(
        blocks(&book)[1].ends_with("C.T$ ALL ! BO>DS T 7 LO/ 9 ! NI<T1 & HE {8}SANG4"),
        "{:?}",
        blocks(&book)
    );
    assert_eq!(blocks(&book).len(), 3);
}

#[test]
fn on_both_sides_of_a_leaf_only_odd_pages_have_a_braille_number() {
    let tops = ["#A", "A#A", "#B", "#C", "#D", "A#D"];
    let feet = ["#A", "", "#C", "", "#E", ""];
    let page = |(at, (top, foot)): (usize, (&str, &str))| {
        format!("{top:>20}\n  ,! WAT] ROSE {at}1\nFELL{at}4{foot:>14}\n\x0c")
    };
    let text: String = tops.into_iter().zip(feet).enumerate().map(page).collect();
    let book = Opened::import(&file("weir.brf", text));
    assert_eq!(book.page_labels(), ["1", "2", "3", "4"]);
    assert!(!blocks(&book).concat().contains('#'));
}

#[test]
fn a_list_keeps_its_items_and_a_number_in_the_text_stays() {
    let text = ",BO>DS ( OAK = ! L[] GATE1 &\n  NAILS4\n,ROPE1 #AB\n,T>1 #C\n";
    let book = Opened::import(&file("list.brf", text));
    assert_eq!(
        blocks(&book),
        [
            "p: ,BO>DS ( OAK = ! L[] GATE1 & NAILS4",
            "p: ,ROPE1 #AB",
            "p: ,T>1 #C"
        ]
    );
}

fn pef() -> String {
    let cells = |row: &str| {
        row.chars()
            .filter_map(|c| char::from_u32(0x2800 + u32::from(cells::cell(c)?)))
            .collect::<String>()
    };
    let page = |page: &str| {
        format!(
            "<page>{}</page>",
            page.lines()
                .map(|row| format!("<row>{}</row>", cells(row)))
                .collect::<String>()
        )
    };
    format!(
        "<pef xmlns='http://www.daisy.org/ns/2008/pef'><head><meta xmlns:dc='http://purl.org/dc/elements/1.1/'>\
         <dc:title>The Weir</dc:title><dc:language>en-GB</dc:language></meta></head>\
         <body><volume cols='30' rows='6'><section>{}</section></volume></body></pef>",
        brf().split_terminator('\x0c').map(page).collect::<String>()
    )
}

#[test]
fn pef_gives_the_same_with_its_metadata() {
    let book = Opened::import(&file("a.xml", pef()));
    assert_eq!(blocks(&book), BLOCKS);
    assert_eq!(
        (book.summary.title(), book.summary.language()),
        ("The Weir", "en-Brai-GB")
    );
}

#[test]
fn what_would_lose_cells_is_refused() {
    let cut = pef().split("</section>").next().unwrap().to_owned();
    assert!(refusal(&file("a.pef", cut)).contains("cut off"));
    let foreign = refusal(&file("a.brf", brf().replace("KEEP]", "KEEPé")));
    assert!(
        foreign.contains("3:10") && foreign.contains("no braille cell"),
        "{foreign}"
    );
}

#[test]
fn print_in_capitals_is_no_braille() {
    let telegram = "WEIR BROKEN, SEND 14 BOARDS. KEEPER ALONE, ROAD B4 FLOODED.\n";
    assert_eq!(file("a.txt", telegram).format(), Some(Format::Text));
}

#[test]
fn ebraille_keeps_its_files_and_gets_a_valid_package() {
    let package = r##"<package xmlns="http://www.idpf.org/2007/opf" version="3.0" unique-identifier="i">
        <metadata xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:identifier id="i">weir</dc:identifier>
        <dc:title>The Weir</dc:title><dc:language>en</dc:language><dc:format>eBraille 1.0</dc:format>
        <dc:source id="s"/><meta refines="#s" property="dcterms:date">1900</meta>
        <meta property="a11y:brailleSystem">UEB grade2</meta></metadata>
        <manifest><item id="n" href="index.html" media-type="application/xhtml+xml" properties="nav"/></manifest>
        <spine><itemref idref="n"/></spine></package>"##;
    let index = r#"<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops"><head><title>⠺</title></head>
        <body><nav epub:type="toc"><ol><li><a href="index.html">⠺⠑⠊⠗</a></li></ol></nav></body></html>"#;
    let source = folder(
        "weir",
        &[
            ("package.opf", package.as_bytes()),
            ("index.html", index.as_bytes()),
        ],
    );
    let book = Opened::new(import(&source, &Options::new().title("Weir & mill")).unwrap());
    assert_eq!(
        (book.summary.title(), book.summary.language()),
        ("Weir & mill", "en-Brai")
    );
    assert_eq!(book.documents(), [index]);
    let mended = book.file("package.opf");
    assert!(
        mended.contains(r#"name="a11y:brailleSystem" content="UEB grade2""#),
        "{mended}"
    );
    assert!(
        mended.contains(">tactile<")
            && !mended.contains("dc:source")
            && !mended.contains("refines"),
        "{mended}"
    );
}
