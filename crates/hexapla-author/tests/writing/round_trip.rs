//! Whatever is merged comes out again: its text, its metadata, and what each link leads to.

use hexapla::{ContainerPath, Publication};
use hexapla_markup::references;
use hexapla_markup::xml::{Flavor, escape};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::book::*;

fn book() -> impl Strategy<Value = Book> {
    let folder = || prop::sample::select(vec!["", "a/", "a/b c/", "é/", "../out/"]);
    // Few contents, so that books have files in common.
    let pictures = prop::collection::vec((folder(), 0..3u8), 1..4);
    let chapters = prop::collection::vec((folder(), "[a-zé文<&\"😀 ]{1,30}", 0..4usize), 1..4);
    let kind = (
        prop::sample::select(vec!["en", "fr", "zh-Hant"]),
        any::<bool>(),
        0..4u8,
        "[A-Z<&é]{1,8}",
    );
    (kind, pictures, chapters, folder()).prop_map(
        |((language, is_old, id, author), pictures, chapters, css)| {
            let mut book = Book::new(&format!("id{id}"), language)
                .metadata(&format!("<dc:creator>{}</dc:creator>", escape(&author)));
            book = if is_old { book.epub2() } else { book };
            let link = |from: &str, to: &str| {
                let [from, to] =
                    [from, to].map(|path| format!("OPS/{path}").parse::<ContainerPath>().unwrap());
                hexapla_container::url::relative(Some(&from), &to)
            };
            let paths: Vec<_> = pictures
                .iter()
                .enumerate()
                .map(|(at, (folder, _))| format!("{folder}{at}.png"))
                .collect();
            for (path, (_, content)) in paths.iter().zip(&pictures) {
                book = book.resource(path, vec![*content; 9]);
            }
            let sheet = format!("{css}s.css");
            book = book.resource(
                &sheet,
                format!("p {{ background: url({}) }}", link(&sheet, &paths[0])),
            );
            for (at, (folder, text, picture)) in chapters.iter().enumerate() {
                let path = format!("{folder}{at}.xhtml");
                let head = format!(r#"<link rel="stylesheet" href="{}"/>"#, link(&path, &sheet));
                let body = format!(
                    r#"<p>{}<img src="{}" alt=""/></p>"#,
                    escape(text),
                    link(&path, &paths[picture % paths.len()])
                );
                book = book.resource(&path, page(&head, &body)).in_spine("");
            }
            book
        },
    )
}

/// The bytes of each picture that the chapters show, directly or through their style sheet.
fn pictures(book: &Publication) -> Vec<Vec<u8>> {
    let (package, mut found) = (book.default_rendition().package().unwrap(), Vec::new());
    let follow = |from: &ContainerPath, url: &str| {
        let path = book
            .container()
            .locate(Some(from), url)
            .unwrap()
            .path()
            .clone();
        assert!(
            package.item_at(&path).is_some(),
            "{path} is not in the manifest"
        );
        path
    };
    for place in package.spine() {
        let chapter = package.item_of(place).unwrap().path().unwrap();
        references::in_document(
            book.xml(chapter, Flavor::Html).unwrap().document(),
            |reference| {
                let mut path = follow(chapter, &reference.url);
                if path.extension() == Some("css") {
                    references::in_css(&source(book, path.as_str()), |inner| {
                        path = follow(&path, &inner.url)
                    });
                }
                found.push(book.read(&path).unwrap());
            },
        );
    }
    found
}

fn statements(book: &Publication) -> Vec<(String, String)> {
    let all = book
        .default_rendition()
        .package()
        .unwrap()
        .metadata()
        .statements()
        .iter();
    let own = all.filter(|it| it.property() != "dcterms:modified");
    own.map(|it| (it.property().to_owned(), it.value().to_owned()))
        .collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn merging_then_extracting_loses_nothing(books in prop::collection::vec(book(), 1..4), twice: bool) {
        let mut all = merged(&books);
        if twice {
            all = written(&hexapla_author::merge(&[all], &Default::default()).unwrap());
        }
        for (index, book) in books.iter().enumerate() {
            let (before, after) = (book.open(), extracted(&all, index));
            prop_assert_eq!(texts(before.default_rendition()), texts(after.default_rendition()));
            prop_assert_eq!(pictures(&before), pictures(&after));
            prop_assert_eq!(statements(&before), statements(&after));
            // The one new file is the navigation document.
            let count = |book| names(book).iter().filter(|name| !name.starts_with("META-INF")).count();
            prop_assert_eq!(count(&after), count(&before) + 1);
            prop_assert_eq!(after.warnings(), []);
        }
    }
}
