//! Selection attributes: inferred, set, and warned of.

use hexapla::{AccessMode, Preferences, Publication};
use hexapla_author::Setting;

use crate::book::*;

fn text(language: &str) -> Book {
    Book::new(language, language).chapter("c.xhtml", "<p>Some text</p>")
}

fn described(book: &Publication) -> Vec<String> {
    let all = book.renditions().iter().map(|rendition| {
        let it = rendition.attributes();
        [
            it.label(),
            it.language(),
            it.layout(),
            it.access_mode(),
            it.media(),
        ]
        .map(Option::unwrap_or_default)
        .join("|")
    });
    all.collect()
}

#[test]
fn attributes_are_inferred() {
    let braille = Book::new("b", "de").chapter("c.xhtml", "<p>⠙⠑⠗ ⠍⠳⠇⠇⠑⠗</p>");
    let scans = Book::new("s", "de")
        .metadata(r#"<meta property="rendition:layout">pre-paginated</meta>"#)
        .chapter("c.xhtml", r#"<img src="p.png" alt=""/>"#)
        .resource("p.png", "pixels");
    let narrated = Book::new("n", "zh_TW")
        .resource("c.smil", "<smil/>")
        .item("c.xhtml", r#"media-overlay="i0""#)
        .in_spine("")
        .file("c.xhtml", page("", "<p>文</p>"));
    let expected = [
        "Deutsch|de|reflowable|textual|",
        "Deutsch (page images)|de|pre-paginated|visual|",
        "Deutsch (braille)|de-Brai|reflowable|tactile|",
        "繁體中文 (narrated)|zh-TW|reflowable|textual auditory|",
    ];
    assert_eq!(
        described(&merged(&[text("de"), scans, braille, narrated])),
        expected
    );
}

#[test]
fn braille_goes_only_to_those_who_ask_for_it() {
    let book = merged(&[
        text("de"),
        Book::new("b", "de").chapter("c.xhtml", "<p>⠙⠑⠗</p>"),
    ]);
    for language in ["de", "de-CH"] {
        let german = Preferences::new().language(language).unwrap();
        assert_eq!(book.select(&german).rendition().number(), 1);
        assert_eq!(
            book.select(&german.access_mode(AccessMode::Tactile))
                .rendition()
                .number(),
            2
        );
    }
}

#[test]
fn settings_override_and_survive_another_merge() {
    let settings = [
        "2.label=<Grand> & \"gros\"",
        "2.media=(min-width: 900px)",
        "2.accessMode=Visual,textual",
        "1.layout=",
    ];
    let book = written(&draft(&[text("en"), text("fr")], &settings).unwrap());
    let expected = "<Grand> & \"gros\"|fr|reflowable|visual textual|(min-width: 900px)";
    assert_eq!(described(&book), ["English|en||textual|", expected]);
    let again =
        written(&hexapla_author::merge(&[book, text("es").open()], &Default::default()).unwrap());
    assert_eq!(
        described(&again)[1..],
        [expected, "Español|es|reflowable|textual|"]
    );
}

#[test]
fn bad_settings_are_refused() {
    for setting in [
        "label=x",
        "0.label=x",
        "1.colour=red",
        "1.language=not a tag",
        "1.layout=fixed",
        "1.media=screen",
        "1.access-mode=smell",
    ] {
        assert!(setting.parse::<Setting>().is_err(), "{setting}");
    }
    assert_has(
        draft(&[text("en")], &["2.label=x"]).unwrap_err().message(),
        &["only 1"],
    );
    assert_has(
        draft(&[text("en")], &["1.layout=pre-paginated"])
            .unwrap_err()
            .message(),
        &["viewport"],
    );
}

#[test]
fn a_hidden_rendition_is_told() {
    let books = [text("en"), text("fr"), text("fr")];
    assert_has(
        &warnings(&draft(&books, &[]).unwrap()),
        &["rendition 2 can never be selected", "[set 3]"],
    );
    for setting in ["3.media=(color)", "3.media=(min-width: 900px)"] {
        assert!(!warnings(&draft(&books, &[setting]).unwrap()).contains("never"));
    }
}

#[test]
fn asking_for_the_only_layout_gives_the_default() {
    let book = merged(&[text("en"), text("de")]);
    let preferences = hexapla::Preferences::new()
        .language("ja")
        .unwrap()
        .layout(hexapla::Layout::Reflowable);
    assert_eq!(book.select(&preferences).rendition().number(), 1);
}
