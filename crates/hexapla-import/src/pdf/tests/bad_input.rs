//! Files that are damaged, locked or too large.

use hexapla::{ErrorKind, Limit};

use super::*;

#[track_caller]
fn refusal(bytes: Vec<u8>, limits: &Limits) -> String {
    imported(bytes, &Options::new(), limits)
        .unwrap_err()
        .to_string()
}

#[test]
fn a_truncated_file_is_refused_and_an_untidy_one_is_read() {
    let whole = Draft::of(&line(50, 500, "Whole")).bytes();
    for length in [9, whole.len() / 3, whole.len() / 2] {
        assert_eq!(
            refusal(whole[..length].to_vec(), &Limits::new()),
            "tides.pdf: the PDF is truncated: its end is missing"
        );
    }
    assert_has(
        &refusal(b"%PDF-1.4\nrubbish\n%%EOF".to_vec(), &Limits::new()),
        "damaged",
    );
    let littered = [
        b"Content-Type: application/pdf\r\n\r\n",
        &whole[..],
        &[0; 3000],
    ]
    .concat();
    assert_eq!(
        imported(littered, &Options::new(), &Limits::new())
            .unwrap()
            .blocks(0),
        ["Whole"]
    );
}

#[test]
fn a_locked_file_asks_for_its_password() {
    let key = "ab".repeat(32);
    let draft = Draft::of("").object(format!(
        "<</Filter/Standard/V 1/R 2/P -4/O<{key}>/U<{key}>>>"
    ));
    let locked = String::from_utf8(draft.bytes())
        .unwrap()
        .replace("/Root", "/Encrypt 4 0 R/ID[<01><01>]/Root");
    let error = imported(locked.clone().into(), &Options::new(), &Limits::new()).unwrap_err();
    assert_eq!(
        (error.kind(), error.message()),
        (ErrorKind::Encrypted, "the PDF needs a password")
    );
    assert_eq!(error.remedy().unwrap().option(), "password");
    let error = imported(
        locked.into(),
        &Options::new().password("wrong"),
        &Limits::new(),
    )
    .unwrap_err();
    assert_eq!(error.message(), "the password does not open the PDF");
}

#[test]
fn a_damaged_page_is_named_and_says_so_but_an_empty_one_is_just_empty() {
    let draft = Draft::of(&line(50, 500, "Sound"))
        .raw_page("", stream("/Filter/FlateDecode", b"\x78\x9c\xff\xff\xff"))
        .page("", "/Gone Do")
        .page("", "")
        .page("", &(line(50, 500, "Partly") + "/Gone Do"));
    let outcome = draft.import();
    let expected = [
        "pages 2-3: cannot be drawn, and a notice stands there instead",
        "page 5: the content is damaged, so parts may be missing",
    ];
    assert_eq!(outcome.warnings(), expected);
    assert_has(&outcome.file(&outcome.picture(1)), "could not be drawn");
    assert_has(&outcome.page(1), "alt=\"This page could not be drawn.\"");
    assert_has(
        &refusal(Draft::of("/Gone Do").bytes(), &Limits::new()),
        "no page of it can be drawn",
    );
}

#[test]
fn each_limit_is_named() {
    let limits = Limits::new()
        .with(Limit::DocumentSize, 1 << 20)
        .with(Limit::Pages, 2)
        .with(Limit::PageSteps, 5000);
    let bomb = deflated(&vec![b' '; 2 << 20]);
    let half = stream("/Filter/FlateDecode", deflated(&vec![b' '; 600 << 10]));
    let lying_jpeg = b"\xff\xd8\xff\xc0\x00\x0b\x08\xff\xff\xff\xff\x01\x01\x11\x00";
    let endless = Draft::of("")
        .page("", "/X Do")
        .resources("/XObject<</X 4 0 R>>");
    for (draft, cause) in [
        (Draft::of("").page("", "").page("", ""), "`pages`"),
        (
            Draft::of("").object(stream("/Filter/FlateDecode", &bomb)),
            "`document-size`",
        ),
        (
            Draft::of("").object(stream("/Filter[/FlateDecode/FlateDecode]", deflated(&bomb))),
            "`document-size`",
        ),
        (
            Draft::of("").object(stream("/Filter/RunLengthDecode", b"\x81 ".repeat(9000))),
            "`document-size`",
        ),
        (
            Draft::of("").object(stream("/Type/ObjStm/Filter/FlateDecode", &bomb)),
            "`document-size`",
        ),
        (
            Draft::default()
                .page("/Contents[4 0 R 4 0 R]", "")
                .object(half),
            "`document-size`",
        ),
        (
            Draft::of("").object(stream("/Subtype/Image/Width 90000/Height 90000", "")),
            "`pixels`",
        ),
        (
            Draft::of("").object(stream("/Width 1/Height 1/Filter/DCTDecode", lying_jpeg)),
            "`pixels`",
        ),
        (
            Draft::of("BI /W 90000/H 90000/BPC 8/CS/G ID x EI"),
            "`pixels`",
        ),
        (
            endless.object(stream("/Subtype/Form/BBox[0 0 9 9]", "/X Do /X Do")),
            "page 2: drawing takes more than 5000 steps",
        ),
    ] {
        assert_has(&refusal(draft.bytes(), &limits), cause);
    }
}

#[test]
fn the_caller_does_not_wait_for_a_decoder_that_takes_too_long() {
    let endless = Draft::of("/X Do").resources("/XObject<</X 4 0 R>>");
    let endless = endless.object(stream("/Subtype/Form/BBox[0 0 9 9]", "/X Do /X Do"));
    let limits = Limits::new()
        .with(Limit::PageSteps, u64::MAX)
        .with(Limit::PageTime, 1);
    assert_has(&refusal(endless.bytes(), &limits), "`page-time`");
}

#[test]
fn deep_nesting_takes_nothing_down() {
    let deep = "[".repeat(200_000) + &"]".repeat(200_000);
    let draft =
        Draft::of(&(line(50, 500, "Still here") + &"q ".repeat(20_000) + &deep)).object(deep);
    assert_eq!(draft.import().blocks(0), ["Still here"]);
}
