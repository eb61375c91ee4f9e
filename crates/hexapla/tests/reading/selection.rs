//! The processing model, and the rulings on it.

use hexapla::{AccessMode, Device, Layout, Outcome, Preferences, Publication};

use crate::books::Book;

/// The packages are all in English.
fn book(attributes: &[&str]) -> Publication {
    let first = Book::default().rendition("en", attributes[0], &[""]);
    attributes[1..]
        .iter()
        .fold(first, |book, it| book.rootfile("en.opf", it))
        .open()
}

fn chosen(attributes: &[&str], preferences: &Preferences) -> usize {
    book(attributes).select(preferences).rendition().number()
}

fn speaking(tags: &str) -> Preferences {
    Preferences::new().language(tags).unwrap()
}

const FIXED: &str = "r:layout='pre-paginated'";

#[test]
fn the_default_wins_when_no_condition_is_evaluated() {
    let attributes = [
        "r:language='en'",
        "r:language='fr'",
        FIXED,
        "r:accessMode='visual'",
        "r:media='(color)'",
        "r:media='all'",
        "",
    ];
    assert_eq!(chosen(&attributes, &Preferences::new()), 1);
}

#[test]
fn rootfiles_are_tried_from_last_to_first() {
    let fixed = Preferences::new().layout(Layout::PrePaginated);
    assert_eq!(
        chosen(&[FIXED, FIXED, FIXED, "r:layout='reflowable'", ""], &fixed),
        3
    );
}

#[test]
fn one_false_condition_loses() {
    let both = "r:language='fr' r:layout='pre-paginated'";
    assert_eq!(chosen(&["", both], &speaking("fr")), 2);
    assert_eq!(
        chosen(&["", both], &speaking("fr").layout(Layout::Reflowable)),
        1
    );
    assert_eq!(
        chosen(&["", both], &speaking("en").layout(Layout::PrePaginated)),
        1
    );
}

#[test]
fn labels_and_unknown_attributes_are_no_conditions() {
    assert_eq!(
        chosen(&["", "r:label='fr' r:mood='calm'"], &speaking("fr")),
        1
    );
    assert_eq!(
        chosen(&["", "r:language='fr' r:mood='calm'"], &speaking("fr")),
        2
    );
}

#[test]
fn attributes_go_by_namespace() {
    assert_eq!(
        chosen(
            &[
                "",
                "xmlns:x='http://www.idpf.org/2013/rendition' x:language='fr'"
            ],
            &speaking("fr")
        ),
        2
    );
    assert_eq!(
        chosen(
            &[
                "",
                "xmlns:rendition='urn:other' rendition:language='fr'",
                "language='fr'"
            ],
            &speaking("fr")
        ),
        1
    );
}

#[test]
fn languages_go_in_the_users_order_then_by_nearness() {
    let attributes = [
        "",
        "r:language='fr-CA'",
        "r:language='fr'",
        "r:language='zh-Hant'",
        "r:language='zh-Hans'",
        "r:language='de-AT'",
    ];
    for (wanted, number) in [
        ("fr-CA", 2),
        ("fr-BE", 3),
        ("de-CH,fr", 6),
        ("zh-TW", 4),
        ("zh", 5),
        ("ja,FR", 3),
        ("ja", 1),
        ("en-GB,fr", 1),
    ] {
        assert_eq!(chosen(&attributes, &speaking(wanted)), number, "{wanted}");
    }
    assert_eq!(chosen(&["", "r:language='zh-Hans'"], &speaking("zh-TW")), 1);
}

#[test]
fn other_conditions_decide_when_no_language_matches() {
    let attributes = [
        "r:language='en'",
        "r:language='en' r:layout='pre-paginated'",
        "r:language='fr'",
    ];
    assert_eq!(
        chosen(&attributes, &speaking("ja").layout(Layout::PrePaginated)),
        2
    );
    assert_eq!(
        chosen(&attributes, &speaking("fr").layout(Layout::PrePaginated)),
        3
    );
}

#[test]
fn a_rendition_with_no_language_competes_on_its_other_conditions() {
    assert_eq!(
        chosen(&["", FIXED], &speaking("en").layout(Layout::PrePaginated)),
        2
    );
}

#[test]
fn any_listed_access_mode_matches() {
    let attributes = [
        "",
        "r:accessMode='textual auditory'",
        "r:accessMode='tactile'",
    ];
    for (mode, number) in [
        (AccessMode::Auditory, 2),
        (AccessMode::Tactile, 3),
        (AccessMode::Visual, 1),
    ] {
        assert_eq!(
            chosen(&attributes, &Preferences::new().access_mode(mode)),
            number
        );
    }
}

#[test]
fn a_media_query_must_be_true_and_a_faulty_one_is_false() {
    let attributes = [
        "",
        "r:media='(min-width: 800px)'",
        "r:media='(monochrome)'",
        "r:media='min-width: 1px'",
    ];
    for (device, number) in [
        (Device::Phone, 1),
        (Device::Tablet, 2),
        (Device::Desktop, 2),
        (Device::Eink, 3),
    ] {
        assert_eq!(
            chosen(&attributes, &Preferences::new().device(device)),
            number,
            "{device}"
        );
    }
    assert_eq!(
        chosen(&attributes, &Preferences::new().viewport(900.0, 600.0)),
        2
    );
}

#[test]
fn the_trace_says_why_each_rendition_won_or_lost() {
    let book = book(&["", "r:language='fr'", "r:language='fr-FR'", FIXED]);
    let selection = book.select(&speaking("fr"));
    let trace: Vec<_> = selection
        .trace()
        .iter()
        .map(|it| (it.outcome(), it.reason()))
        .collect();
    let expected = [
        (Outcome::Rejected, "its language `en` does not match `fr`"),
        (Outcome::Selected, "its language `fr` equals `fr`"),
        (
            Outcome::Outranked,
            "its language `fr-FR` is a form of `fr`, but rendition 2 suits the languages better",
        ),
        (
            Outcome::Skipped,
            "its layout `pre-paginated` is ignored, as none is asked for",
        ),
    ];
    assert_eq!(trace, expected);
}

#[test]
fn a_rendition_is_named_by_number_label_language_or_path() {
    let book = Book::default()
        .rendition("en", "r:label='Text'", &[""])
        .rootfile("en.opf", "r:label='Print'")
        .rendition("fr", "", &[""])
        .open();
    for (name, number) in [("2", 2), ("print", 2), ("fr-CA", 3), ("fr.opf", 3)] {
        assert_eq!(book.rendition(name).unwrap().number(), number);
    }
    assert_eq!(
        book.rendition("en").unwrap_err().hint(),
        Some("choose by number: 1 (Text), 2 (Print)")
    );
    assert!(book.rendition("0").is_err() && book.rendition("4").is_err());
}

#[test]
fn renditions_that_can_never_win_are_found() {
    let media = |query| format!("r:media='{query}'");
    let (wide, wider, upright) = (
        media("(min-width: 600px)"),
        media("(min-width: 75em)"),
        media("(orientation: portrait)"),
    );
    let (grey, any_grey, never) = (
        media("(monochrome: 4)"),
        media("(monochrome)"),
        media("(width > 9px) and (max-width: 9px)"),
    );
    for (attributes, expected) in [
        (
            &[
                "",
                "r:language='fr'",
                "r:language='fr' r:layout='pre-paginated'",
            ][..],
            &[(2, Some(3))][..],
        ),
        (
            &[
                "",
                "r:language='fr' r:layout='pre-paginated'",
                "r:language='fr'",
            ],
            &[],
        ),
        (
            &[
                "",
                "r:accessMode='visual textual'",
                "r:accessMode='visual'",
                "r:label='x'",
            ],
            &[(4, None)],
        ),
        (&["r:language='en'", "r:language='EN'"], &[(1, Some(2))]),
        (&["", &wider, &wide], &[(2, Some(3))]),
        (&["", &wide, &wider, &upright], &[]),
        (&["", &grey, &any_grey, &never], &[(2, Some(3)), (4, None)]),
    ] {
        let found = book(attributes).unreachable_renditions();
        assert_eq!(
            found
                .iter()
                .map(|it| (it.rendition(), it.rival()))
                .collect::<Vec<_>>(),
            expected,
            "{attributes:?}"
        );
    }
}
