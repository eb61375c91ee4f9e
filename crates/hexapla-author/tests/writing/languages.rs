//! Languages that are named, coded, wrong or missing.

use hexapla::{Preferences, Publication};
use hexapla_author::{WeaveOptions, extract, weave};

use crate::book::*;

const FRENCH: &str = "<p>Le vieux meunier regardait chaque matin la rivière qui descendait lentement vers les champs de son voisin.</p>\
    <p>Il ne savait pas encore que sa fille avait trouvé sous les marches une petite clef dont personne ne se souvenait.</p>";

fn text(language: &str) -> Book {
    Book::new(language, language).chapter("c.xhtml", "<p>Some text</p>")
}

#[test]
fn a_wrong_language_is_told_with_its_remedy() {
    let books = [text("en"), Book::new("b", "en").chapter("c.xhtml", FRENCH)];
    let told = warnings(&draft(&books, &[]).unwrap());
    assert_has(
        &told,
        &[
            "[setting 2.language=fr]",
            "rendition 1 can never be selected",
        ],
    );
    let mended = draft(&books, &["2.language=fr"]).unwrap();
    assert!(!warnings(&mended).contains("[set"));
    let french = extracted(&written(&mended), 1);
    let metadata = french.default_rendition().package().unwrap().metadata();
    assert_eq!(metadata.values("dc:language").collect::<Vec<_>>(), ["fr"]);
}

#[test]
fn a_missing_language_is_taken_from_the_text() {
    let book = merged(&[Book::new("b", "").chapter("c.xhtml", FRENCH)]);
    assert_eq!(
        book.default_rendition()
            .package()
            .unwrap()
            .metadata()
            .language(),
        Some("fr")
    );
}

#[test]
fn a_language_that_the_detector_lacks_is_believed() {
    let draft = draft(&[Book::new("b", "oc").chapter("c.xhtml", FRENCH)], &[]).unwrap();
    assert!(!warnings(&draft).contains("[set"));
}

#[test]
fn names_and_codes_become_tags() {
    for (written, tag, label) in [
        ("French", "fr", "Français"),
        ("Deutsch", "de", "Deutsch"),
        ("ger", "de", "Deutsch"),
        ("ara", "ar", "العربية"),
        ("Português (Brasil)", "pt-BR", "Português"),
    ] {
        let body = format!(r#"<p lang="{written}" xml:lang="{written}">Text</p>"#);
        let book = Book::new("b", written).chapter("c.xhtml", &body);
        assert_eq!(book.open().default_rendition().language(), Some(tag));
        let both = merged(&[text("en"), book.clone()]);
        let chosen = both
            .select(&Preferences::new().language(tag).unwrap())
            .rendition();
        assert_eq!(
            (chosen.language(), chosen.label()),
            (Some(tag), Some(label))
        );
        for book in [book.clone(), book.epub2()] {
            let drafts = by_each_operation(&book);
            for draft in &drafts[..2] {
                assert_has(&warnings(draft), &[written, tag]);
            }
            for output in drafts.iter().map(crate::book::written) {
                assert_has(
                    &source(&output, named(&output, ".opf")),
                    &[&format!(">{tag}</dc:language>")],
                );
                let documents = names(&output)
                    .into_iter()
                    .filter(|it| it.ends_with(".xhtml"));
                let all: String = documents.map(|it| source(&output, it)).collect();
                assert!(
                    all.contains(&format!("lang=\"{tag}\""))
                        && !all.contains(&format!("lang=\"{written}\""))
                );
            }
        }
    }
}

#[test]
fn a_name_in_the_container_is_selected() {
    let book = merged(&[text("en"), text("fr")]);
    let container = source(&book, "META-INF/container.xml").replace("\"fr\"", "\"French\"");
    let book = with_file(&book, "META-INF/container.xml", &container);
    let chosen = book
        .select(&Preferences::new().language("fr").unwrap())
        .rendition();
    assert_eq!((chosen.number(), chosen.language()), (2, Some("fr")));
}

fn stated(book: &Publication) -> Option<&str> {
    book.default_rendition()
        .package()
        .unwrap()
        .metadata()
        .language()
}

#[test]
fn extract_and_weave_tell_of_a_wrong_language() {
    let both = merged(&[text("de"), Book::new("b", "en").chapter("c.xhtml", FRENCH)]);
    for draft in [
        extract(&both, &both.renditions()[1]),
        weave(&both, &WeaveOptions::new()),
    ] {
        assert_has(
            &warnings(&draft.unwrap()),
            &["text is in `fr`", "[merge-setting 2.language=fr]"],
        );
    }
}

#[test]
fn a_language_that_says_nothing_is_replaced_and_told() {
    for declared in ["", "und", "Unknown"] {
        let book = Book::new("b", declared).chapter("c.xhtml", FRENCH);
        for book in [book.clone(), book.epub2()] {
            for draft in &by_each_operation(&book)[..2] {
                assert_has(
                    &warnings(draft),
                    &["declares no language", "1.language=fr]"],
                );
                assert_eq!(stated(&written(draft)), Some("fr"), "{declared}");
            }
        }
    }
}

#[test]
fn short_lines_tell_a_language_too() {
    let lines = FRENCH
        .repeat(2)
        .replace(" qui ", "</p><p>qui ")
        .replace(" que ", "</p><p>que ")
        .replace(" dont ", "</p><p>dont ");
    let book = Book::new("b", "en").chapter("c.xhtml", &lines);
    assert_has(
        &warnings(&draft(&[book], &[]).unwrap()),
        &["1.language=fr]"],
    );
}
