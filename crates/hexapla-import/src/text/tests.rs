//! Plain text as people save it, and files that are no plain text.

use crate::Format;
use crate::testing::{Opened, file, folder, refusal};

const WRAPPED: &str = "\
CHAPTER I.

The Weir

The keeper walked out along the weir before it was light, and he
counted the boards that the flood had carried off in the night, one
after another, as his father had done before him at the old sluice-
gate in the year of the long frost.

He sang to himself as he went:

    The river takes the willow,
      The river takes the mill,
    And when the town is sleeping
      The river’s taking still.

CHAPTER II.

Nobody came from the town that day, and nobody came on the day that
followed it, so he mended what he could with the wood that he had.
";

const BLOCKS: [&str; 6] = [
    "h1: CHAPTER I.|The Weir",
    "p: The keeper walked out along the weir before it was light, and he counted the boards that the flood had carried off in the night, one after another, as his father had done before him at the old sluice-gate in the year of the long frost.",
    "p: He sang to himself as he went:",
    "p: The river takes the willow,|\u{a0}\u{a0}The river takes the mill,|And when the town is sleeping|\u{a0}\u{a0}The river’s taking still.",
    "h1: CHAPTER II.",
    "p: Nobody came from the town that day, and nobody came on the day that followed it, so he mended what he could with the wood that he had.",
];

#[test]
fn wrapped_text_gives_paragraphs_verse_and_chapters() {
    let book = Opened::import(&file("weir.txt", WRAPPED));
    assert_eq!(book.blocks(), BLOCKS);
    assert_eq!(book.contents(), ["CHAPTER I. The Weir", "CHAPTER II."]);
    assert_eq!(
        (book.summary.documents(), book.summary.language()),
        (2, "en")
    );
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    let windows = WRAPPED.replace('\n', "\r\n");
    let utf16: Vec<u8> = format!("\u{feff}{windows}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for bytes in [
        utf16,
        encoding_rs::WINDOWS_1252.encode(&windows).0.into_owned(),
        format!("\u{feff}{windows}\u{1a}").into_bytes(),
        WRAPPED.replace('\n', "\r").into_bytes(),
        WRAPPED.replace('\n', " \r\r\n").into_bytes(),
        WRAPPED.replace('\n', "\n\n").into_bytes(),
    ] {
        assert_eq!(Opened::import(&file("weir", bytes)).blocks(), BLOCKS);
    }
}

#[test]
fn a_paragraph_a_line_gives_the_same() {
    let lines = BLOCKS.map(|block| block.split_once(": ").unwrap().1.replace('|', "\n"));
    assert_eq!(
        Opened::import(&file("weir.txt", lines.join("\n\n"))).blocks(),
        BLOCKS
    );
}

#[test]
fn indents_part_paragraphs_where_no_blank_line_does() {
    let text = "   The keeper walked out along the weir before it was light, and\n\
        he counted the boards that the flood had carried off that night.\n   \
        Nobody came from the town that day, and nobody came on the day\n\
        that followed it.\n";
    assert_eq!(Opened::import(&file("a.txt", text)).blocks().len(), 2);
}

#[test]
fn japanese_in_a_legacy_encoding_keeps_its_words() {
    let text = "第一章　堰\n　番人は夜が明ける前に堰の上を歩いて、流された板を一枚ずつ数えた。\n　その日は町から誰も来なかった。\n第二章　町\n　次の日も、やはり誰も来なかったので、彼は一人で板を直した。\n";
    for encoding in [
        encoding_rs::SHIFT_JIS,
        encoding_rs::EUC_JP,
        encoding_rs::ISO_2022_JP,
    ] {
        let book = Opened::import(&file("a.txt", encoding.encode(text).0));
        assert_eq!(book.contents(), ["第一章　堰", "第二章　町"]);
        assert_eq!(book.blocks()[2], "p: その日は町から誰も来なかった。");
    }
}

#[test]
fn a_list_of_chapters_and_a_speaker_are_no_headings() {
    let speech = "KEEPER.\n\nWho is there?\n\n".repeat(3);
    let text = format!("Contents\n\nAct I\nAct II\n\nACT I\n\n{speech}ACT II\n\n{speech}");
    assert_eq!(
        Opened::import(&file("a.txt", text)).contents(),
        ["Contents", "ACT I", "ACT II"]
    );
}

#[test]
fn numbers_are_headings_if_they_count_up() {
    let contents = |numbers: [&str; 3]| {
        let text = numbers
            .map(|it| format!("{it}\n\nThe water rose.\n\n"))
            .concat();
        Opened::import(&file("weir.txt", text)).contents()
    };
    assert_eq!(contents(["I.", "II.", "III."]), ["I.", "II.", "III."]);
    assert_eq!(contents(["3", "7", "10"]), ["weir"]);
}

#[test]
fn gutenbergs_notices_are_kept_and_marked() {
    let text = format!(
        "Title: The Weir\n\nAuthor: Anonymous\n\nLanguage: German\n\n\
         *** START OF THE PROJECT GUTENBERG EBOOK THE\nWEIR ***\n\n{WRAPPED}\n\
         *** END OF THE PROJECT GUTENBERG EBOOK THE WEIR ***\n\nSection 1. Terms <of> use\n"
    );
    let book = Opened::import(&file("1-0.txt", text));
    assert_eq!(
        (book.summary.title(), book.summary.language()),
        ("The Weir", "de")
    );
    assert_eq!(book.blocks()[4..10], BLOCKS);
    assert_eq!(book.blocks()[11], "p: Section 1. Terms <of> use");
    let documents = book.documents();
    assert!(documents[0].contains(r#"<body epub:type="frontmatter"><section id="pg-header""#));
    assert!(documents[3].contains(r#"id="pg-footer" epub:type="copyright-page""#));
}

#[test]
fn rubbish_and_damaged_books_are_no_text() {
    let noise: Vec<u8> = (0..4000u32)
        .map(|it| (it.wrapping_mul(2_654_435_761) >> 13) as u8)
        .collect();
    let after_text = [
        WRAPPED.as_bytes(),
        b"PK\x03\x04mimetypeapplication/epub+zip",
    ]
    .concat();
    for (name, bytes) in [
        ("a.txt", &noise[..]),
        ("a.txt", &[0xff; 300]),
        ("a.txt", &[0; 300]),
        ("a.txt", b" \n"),
        ("a.txt", &after_text),
        ("a.epub", b"this is not a book"),
        ("a.opf", b"<?xml version='1.0'?><package/>"),
    ] {
        assert_eq!(file(name, bytes).format(), None, "{bytes:?}");
    }
    let spoilt = file("a.txt", [WRAPPED.repeat(20).as_bytes(), &noise].concat());
    assert!(refusal(&spoilt).contains("binary data"));
}

#[test]
fn other_formats_are_refused_with_the_command_that_converts_them() {
    let mobi = [&[0; 60][..], b"BOOKMOBI", &[0; 60]].concat();
    for (source, command) in [
        (
            folder(
                "my book",
                &[("[Content_Types].xml", b""), ("word/document.xml", b"")],
            ),
            "pandoc -f docx 'my book' -o 'my book.epub'",
        ),
        (
            folder(
                "a.odt",
                &[("mimetype", b"application/vnd.oasis.opendocument.text")],
            ),
            "pandoc -f odt a.odt",
        ),
        (
            file(
                "a.txt",
                "<?xml version='1.0'?>\n<FictionBook><body/></FictionBook>",
            ),
            "pandoc -f fb2 a.txt",
        ),
        (
            file("a.htm", "\u{feff}<!-- saved -->\n<!DOCTYPE HTML><p>Hello"),
            "pandoc -f html a.htm",
        ),
        (file("a.mobi", mobi), "ebook-convert a.mobi a.epub"),
    ] {
        assert_eq!(source.format(), Some(Format::Other));
        assert!(refusal(&source).contains(command), "{}", refusal(&source));
    }
}
