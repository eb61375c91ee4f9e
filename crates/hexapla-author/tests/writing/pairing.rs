//! The passages as TSV, TMX and a page for review.

use hexapla::Limits;
use hexapla_author::{Granularity, MappingOptions, Pairs, pairs};
use hexapla_markup::xml::{descendants, parse_strict, text_of};

use crate::book::{assert_has, merged, source, written};
use crate::story::Script::{Cyrillic, Han, Latin};
use crate::story::{body, edition, empty, mapped, paragraph};

const MARKUP: &str = "=1902 <script>alert(\"1902\")</script> & 47";

fn printed(write: impl Fn(&Pairs<'_>, &mut Vec<u8>) -> std::io::Result<()>) -> String {
    let odd = format!(
        "<p>{}</p>",
        MARKUP
            .replace('&', "&amp;")
            .replace('<', "&lt;")
            .replace(' ', "\n\t")
    );
    let book = merged(&[
        empty(Latin).chapter("c.xhtml", &(body(Latin, 0..40) + &odd)),
        empty(Han).chapter("c.xhtml", &(body(Han, (0..15).chain(20..40)) + &odd)),
    ]);
    let mut out = Vec::new();
    write(
        &pairs(&book, &book.renditions()[0], &book.renditions()[1]).unwrap(),
        &mut out,
    )
    .unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn tsv_has_two_cells_a_line_and_no_formula() {
    let table = printed(|pairs, out| pairs.write_tsv(out));
    let lines: Vec<_> = table.lines().collect();
    assert_eq!(lines.len(), 36);
    assert_eq!(
        lines[15],
        format!("{}\t{}", paragraph(Latin, 20), paragraph(Han, 20))
    );
    assert_eq!(lines[35], format!(" {MARKUP}\t {MARKUP}"));
}

#[test]
fn tmx_is_well_formed_and_keeps_the_text() {
    let memory = printed(|pairs, out| pairs.write_tmx(out));
    let document = parse_strict(&memory, &Limits::new()).unwrap();
    let segments: Vec<_> = descendants(document.root_element(), "seg")
        .map(text_of)
        .collect();
    assert_eq!((segments.len(), &*segments[71]), (72, MARKUP));
    assert_has(
        &memory,
        &[
            r#"<tmx version="1.4">"#,
            r#"segtype="paragraph""#,
            r#"srclang="la""#,
            r#"<tuv xml:lang="zh">"#,
        ],
    );
}

#[test]
fn the_review_page_marks_gaps_and_holds_no_markup_from_the_book() {
    let page = printed(|pairs, out| pairs.write_html(out));
    assert_has(
        &page,
        &[
            "<svg",
            r#"<tr id="r16" class="gap">"#,
            "gap 16–20",
            &paragraph(Latin, 17),
            "<code>2:epubcfi(/6/2!/4/2)</code>",
        ],
    );
    assert!(!page.contains("<script") && !page.contains("src="));
}

#[test]
fn a_book_with_no_mapping_has_no_pairs() {
    let options = MappingOptions::new().granularity(Granularity::None);
    let book = written(&mapped(&[edition(Latin, [0..3]), edition(Han, [0..3])], options).unwrap());
    let error = pairs(&book, &book.renditions()[0], &book.renditions()[1]).unwrap_err();
    assert_eq!(error.message(), "the book has no mapping");
}

#[test]
fn every_format_has_the_confidence() {
    let table = printed(|pairs, out| pairs.write_tsv_with_confidence(out));
    let third = |line: &str| line.split('\t').nth(2).unwrap().parse::<f32>().unwrap();
    assert!(table.lines().map(third).all(|it| (0.5..=1.0).contains(&it)));
    let memory = printed(|pairs, out| pairs.write_tmx(out));
    assert_eq!(memory.matches(r#"<prop type="x-confidence">"#).count(), 36);
    let page = printed(|pairs, out| pairs.write_html(out));
    assert_eq!(page.matches("%</th>").count(), 36);
}

#[test]
fn one_renditions_doubt_is_not_anothers() {
    // The third has strangers in place of two paragraphs.
    let third = edition(Cyrillic, [(0..20).chain([700, 701]).chain(22..40)]);
    let book = merged(&[edition(Latin, [0..40]), edition(Han, [0..40]), third]);
    let listed = pairs(&book, &book.renditions()[0], &book.renditions()[1]).unwrap();
    assert_eq!(listed.rows().len(), 40);
    assert!(
        listed
            .rows()
            .iter()
            .all(|row| row.confidence().unwrap() > 0.9)
    );
    assert_has(&source(&book, "mapping.xhtml"), &["hexapla.confidence.3"]);
}
