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
fn the_default_language_stands_in_for_one_that_the_book_lacks() {
    let reflowable = |tag| format!("r:language='{tag}' r:layout='reflowable'");
    let attributes = [&*reflowable("en"), &reflowable("fr"), &reflowable("zh")];
    let text = |tags| speaking(tags).layout(Layout::Reflowable);
    assert_eq!(chosen(&attributes, &text("de")), 1);
    assert_eq!(chosen(&attributes, &text("de,fr")), 2);

    let with_braille = ["r:language='en'", "r:language='en' r:accessMode='tactile'"];
    assert_eq!(chosen(&with_braille, &speaking("de")), 1);
    assert_eq!(
        chosen(
            &with_braille,
            &speaking("de").access_mode(AccessMode::Tactile)
        ),
        2
    );

    let wide_first = [
        "r:language='en' r:media='(min-width: 900px)'",
        "r:language='en'",
        "r:language='fr'",
    ];
    assert_eq!(
        chosen(&wide_first, &speaking("de").device(Device::Phone)),
        2
    );
    assert_eq!(chosen(&wide_first, &speaking("de")), 1);
}

#[test]
fn a_query_that_cannot_be_evaluated_wins_only_if_no_other_rendition_will_do() {
    let replica = "r:language='en-US' r:layout='pre-paginated' r:media='(min-width: 900px)'";
    for text in [
        "",
        "r:language='en'",
        "r:language='en' r:layout='reflowable'",
    ] {
        let english = || speaking("en-US");
        for (preferences, number) in [
            (english(), 1),
            (english().viewport(600.0, 800.0), 1),
            (english().viewport(1200.0, 800.0), 2),
            (english().layout(Layout::PrePaginated), 2),
            (Preferences::new().layout(Layout::PrePaginated), 2),
        ] {
            assert_eq!(
                chosen(&[text, replica], &preferences),
                number,
                "{text} {preferences:?}"
            );
        }
    }
    assert_eq!(chosen(&["r:language='fr'", replica], &speaking("en")), 2);

    let book = book(&["", replica]);
    let selection = book.select(&speaking("en"));
    assert_eq!(selection.trace()[1].outcome(), Outcome::Outranked);
    assert!(
        selection.trace()[1]
            .reason()
            .contains("cannot be evaluated")
    );
}

#[test]
fn the_likely_script_is_tried_before_a_tag_is_cut_short() {
    for attributes in [
        ["r:language='zh'", "r:language='zh-Hant'"],
        ["r:language='zh-Hant'", "r:language='zh'"],
    ] {
        for (wanted, tag) in [
            ("zh-TW", "'zh-Hant'"),
            ("zh-HK", "'zh-Hant'"),
            ("zh-CN", "'zh'"),
            ("zh", "'zh'"),
        ] {
            assert!(
                attributes[chosen(&attributes, &speaking(wanted)) - 1].ends_with(tag),
                "{wanted}"
            );
        }
    }
    assert_eq!(chosen(&["", "r:language='zh'"], &speaking("zh-TW")), 2);
}

#[test]
fn a_selection_tells_when_it_is_not_what_was_asked_for() {
    let book = book(&["", "r:language='fr' r:label='Français'"]);
    let mismatch = |preferences| book.select(&preferences).matching().err();
    for content in [
        Preferences::new(),
        speaking("de,fr"),
        speaking("en")
            .layout(Layout::Reflowable)
            .access_mode(AccessMode::Textual),
    ] {
        assert!(mismatch(content).is_none());
    }
    for (preferences, cause) in [
        (speaking("french"), "the language `french`"),
        (
            speaking("fr").layout(Layout::PrePaginated),
            "the layout `pre-paginated`",
        ),
        (
            Preferences::new().access_mode(AccessMode::Tactile),
            "the access mode `tactile`",
        ),
    ] {
        let error = mismatch(preferences).unwrap();
        assert!(error.message().ends_with(cause), "{error}");
        assert!(error.hint().unwrap().contains("2 Français (fr, reflowable"));
    }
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
