//! CFIs, with the cases that other libraries get wrong.

use hexapla::{Cfi, Publication, Side};

use crate::books::{Book, text_at};

fn cfi(inner: &str) -> Cfi {
    format!("epubcfi({inner})").parse().unwrap()
}

fn book(body: &str) -> Publication {
    Book::default()
        .rendition("en", "", &["<p>Before.</p>", body])
        .open()
}

/// The text at a path inside the second chapter's body.
fn text(book: &Publication, path: &str) -> String {
    text_at(book, &format!("epubcfi(/6/4!/4{path})")).unwrap()
}

/// The CFI that is generated for the same place.
fn regenerated(book: &Publication, inner: &str) -> String {
    book.locate(&cfi(inner).into(), book.default_rendition())
        .unwrap()
        .cfi()
        .to_string()
}

#[test]
fn sorts_in_reading_order() {
    let sorted = [
        "/4",
        "/4/2",
        "/4/6/2",
        "/4/7:5",
        "/6/2!/4",
        "/6/10!/4",
        "/10/1:317",
        "/10/2/1:0",
        "/12:3",
        "/12/2",
        "/12@90:1",
        "/12@5:20",
        "/12~2",
        "/12~2@0:0",
        "/12~10.5",
        "/12!/2",
        "/14,/2,/4",
        "/14,/2,/6",
        "/14/3",
    ];
    for pair in sorted.windows(2) {
        assert!(cfi(pair[0]) < cfi(pair[1]), "{pair:?}");
    }
    assert_eq!(cfi("/6/4[a]!/4/1"), cfi("/6/4!/4[b]/1:0[x,y;s=b]"));
}

#[test]
fn escapes_offsets_and_parameters_survive_printing() {
    for inner in [
        "/6/14[a^[1^]^,^;^=^(^)^^]!/4/1:3[2^[1^],z;s=b;vnd.x=1,2]",
        "/6/4!/4/2~23.5@5.75:97.6",
        "/6/2!@0:100",
        "/6/4!/4,,/2/1:1",
        "/6/4!/4/1:0[,y]",
    ] {
        assert_eq!(cfi(inner).to_string(), format!("epubcfi({inner})"));
    }
    let video = cfi("/6/4!/4/2~23.5@5.75:97.6");
    assert_eq!(
        (video.temporal_offset(), video.spatial_offset()),
        (Some(23.5), Some((5.75, 97.6)))
    );
    assert_eq!(cfi("/6/4!/4/2[;s=b]").side(), Some(Side::Before));
    assert_eq!(
        cfi("/6/4%5Ba%5E%5D%5D!/4/1:2%5B99%25%5D").to_string(),
        "epubcfi(/6/4[a^]]!/4/1:2[99%])"
    );
    assert_eq!(
        cfi("/6/4!/4/1:2[100%25]").to_string(),
        "epubcfi(/6/4!/4/1:2[100%25])"
    );
}

#[test]
fn what_breaks_the_grammar_is_refused() {
    for inner in [
        "",
        "6/4",
        "/6/",
        "/6/04",
        "/6/-2",
        "/6/4[a",
        "/6/4[a^b]",
        "/6/4:1/2",
        "/6/4,/2",
        "/6/4!!/2",
        "/6/4@101:0",
        "/6/4~",
        "/6/99999999999",
        "/6/4)",
    ] {
        assert!(
            format!("epubcfi({inner})").parse::<Cfi>().is_err(),
            "{inner}"
        );
    }
    assert!(Cfi::range(&cfi("/6/4"), &cfi("/6/2")).is_err());
}

#[test]
fn text_after_an_empty_leading_element_is_step_3() {
    let book = book("<p><a id='x'/>One <b>two</b></p>");
    assert_eq!(text(&book, "/2/3:1"), "ne two");
    assert_eq!(
        regenerated(&book, "/6/4!/4/2/3:2"),
        "epubcfi(/6/4[r2]!/4/2/3:2)"
    );
    assert_eq!(text(&book, "/2/1"), "One two");
    assert_eq!(text(&book, "/2/4/1"), "two");
}

#[test]
fn comments_and_cdata_do_not_split_text() {
    let book = book("<p>ab<!-- no -->cd<![CDATA[<e>]]><?pi?>f&amp;g<i/>h</p>");
    assert_eq!(text(&book, "/2,/1:3,/1:9"), "d<e>f&");
    assert_eq!(text(&book, "/2/3:0"), "h");
}

#[test]
fn offsets_count_utf16_code_units() {
    let book = book("<p>𠮷a😀é本z</p>");
    assert_eq!(text(&book, "/2,/1:2,/1:6"), "a😀é");
    assert_eq!(
        regenerated(&book, "/6/4!/4/2/1:7"),
        "epubcfi(/6/4[r2]!/4/2/1:7)"
    );
    assert_eq!(
        text(&book, "/2/1:4"),
        "😀é本z",
        "the middle of a pair is its start"
    );
    assert!(
        text_at(&book, "epubcfi(/6/4!/4/2/1:9)")
            .unwrap_err()
            .message()
            .contains("has 8 characters")
    );
}

#[test]
fn spine_steps_may_have_two_digits() {
    let bodies: Vec<_> = (1..=12).map(|n| format!("<p>Chapter {n}</p>")).collect();
    let book = Book::default()
        .rendition(
            "en",
            "",
            &bodies.iter().map(String::as_str).collect::<Vec<_>>(),
        )
        .open();
    assert_eq!(text_at(&book, "epubcfi(/6/22!/4/2)").unwrap(), "Chapter 11");
}

#[test]
fn virtual_elements_are_the_edges_of_their_parent() {
    assert_eq!(
        text(&book("<p>One <b>two</b> three</p><p>four</p>"), "/2,/0,/4"),
        "One two three"
    );
}

#[test]
fn ids_correct_stale_steps() {
    let book = book("<p>New.</p><div><p id='old'>Old <b>bold</b></p></div>");
    for stale in [
        "/6/2[r2]!/4/2[old]/1:2",
        "/6/4!/4[gone]/80[old]/1:2",
        "/6/4[c2]!/4/4/2/1:2",
    ] {
        assert_eq!(
            regenerated(&book, stale),
            "epubcfi(/6/4[r2]!/4/4/2[old]/1:2)"
        );
    }
    assert!(text_at(&book, "epubcfi(/6/4!/4/2[gone])").is_err());
}

#[test]
fn text_assertions_correct_stale_offsets() {
    let book = book("<p>the cat, the\n  <i>do</i>g, the cow</p>");
    assert_eq!(text(&book, "/2/1:0[the ,dog]"), "dog, the cow");
    assert_eq!(text(&book, "/2/3:99[,cow]"), "cow");
    assert!(text_at(&book, "epubcfi(/6/4!/4/2/1:0[,bird])").is_err());
}

#[test]
fn side_bias_attaches_to_the_content_before() {
    let book = book("<p>One!</p><p>Two</p>");
    assert_eq!(text(&book, "/4/1:0[;s=a]"), "Two");
    assert_eq!(text(&book, "/4/1:0[;s=b]"), "!");
}

#[test]
fn an_error_names_the_file_and_the_step() {
    let error = text_at(&book("<p/><p/>"), "epubcfi(/6/4!/4/60)").unwrap_err();
    assert!(
        error.message().ends_with(
            "in `en/2.xhtml`, the `body` element has 2 child elements; step /60 asks for number 30"
        ),
        "{error}"
    );
}
