//! Editions that are annotated, collected in another order, or paragraphed in their own way.

use std::ops::Range;

use hexapla_author::{Granularity, MappingOptions};

use crate::book::{Book, assert_has, merged, warnings, written};
use crate::story::Script::{self, Cyrillic, Han, Latin};
use crate::story::{body, edition, empty, expected, mapped, paragraph, sentences, texts};

fn single(script: Script, markup: &str) -> Book {
    empty(script).chapter("c.xhtml", markup)
}

fn at(granularity: Granularity, books: &[Book]) -> hexapla_author::Draft {
    mapped(books, MappingOptions::new().granularity(granularity)).unwrap()
}

/// The paragraphs of the story with this number, which has a length of its own.
fn story(number: usize) -> Range<usize> {
    100 * number..100 * number + 14 + number * 7 % 23
}

#[test]
fn stories_are_found_in_an_omnibus_in_any_order() {
    let chosen = [17, 3, 28, 9];
    let titled = |script, number: usize| {
        let title = &sentences(script, 9000 + number)[0];
        format!("<h2>{title}</h2>{}", body(script, story(number)))
    };
    let in_one_file: String = (0..30).map(|number| titled(Latin, number)).collect();
    for omnibus in [
        edition(Latin, (0..30).map(story)),
        single(Latin, &in_one_file),
    ] {
        let book = merged(&[edition(Han, chosen.map(story)), omnibus]);
        let wanted = expected([Han, Latin], chosen.into_iter().flat_map(story));
        assert_eq!(texts(&book, "1", "2"), wanted);
    }
}

#[test]
fn an_introduction_that_quotes_the_work_is_passed_over() {
    let quoting = body(Latin, (0..30).flat_map(|number| [number, 500 + number]));
    for introduction in [
        format!(r#"<section epub:type="introduction">{quoting}</section>"#),
        format!("<h1>Translator’s Preface</h1>{quoting}"),
    ] {
        let annotated = single(Latin, &introduction).chapter("work.xhtml", &body(Latin, 0..30));
        let book = merged(&[edition(Han, [0..30]), annotated]);
        let pairs = book
            .pairs(&book.renditions()[0], &book.renditions()[1])
            .unwrap();
        assert_eq!(pairs.len(), 30);
        assert!(pairs.iter().all(|pair| pair.target.extent.start.spine == 1));
    }
}

#[test]
fn notes_pair_through_their_references() {
    let annotated = [4, 15, 16, 31];
    let mut with_footnotes = String::new();
    let mut with_endnotes = String::new();
    for number in 0..40 {
        let [latin, han] = [Latin, Han].map(|script| paragraph(script, number));
        if annotated.contains(&number) {
            with_footnotes += &format!(
                r##"<p>{latin}<a epub:type="noteref" href="#f{number}">*</a></p><aside epub:type="footnote" id="f{number}">{}</aside>"##,
                body(Latin, [600 + number])
            );
            with_endnotes +=
                &format!(r#"<p>{han}<sup><a href="n.xhtml#e{number}">†</a></sup></p>"#);
        } else {
            with_footnotes += &format!("<p>{latin}</p>");
            with_endnotes += &format!("<p>{han}</p>");
        }
    }
    let note =
        |number: &usize| format!(r#"<p id="e{number}">{}</p>"#, paragraph(Han, 600 + number));
    let backwards: String = annotated.iter().rev().map(note).collect();
    let book = merged(&[
        single(Latin, &with_footnotes),
        single(Han, &with_endnotes).chapter("n.xhtml", &backwards),
    ]);
    let pairs = texts(&book, "1", "2");
    assert_eq!(pairs.len(), 44);
    for pair in expected([Latin, Han], annotated.map(|number| 600 + number)) {
        assert!(pairs.contains(&pair), "{pair:?}");
    }
}

#[test]
fn paragraphs_broken_at_other_places_are_linked_by_their_sentences() {
    let all = |script| {
        (0..90)
            .flat_map(|it| sentences(script, it))
            .collect::<Vec<_>>()
    };
    let broken = |script, every: usize| {
        let paragraph = |run: &[String]| format!("<p>{}</p>", run.join(" "));
        single(
            script,
            &all(script).chunks(every).map(paragraph).collect::<String>(),
        )
    };
    let book = merged(&[broken(Latin, 5), broken(Han, 7)]);
    let (from, to) = (&book.renditions()[0], &book.renditions()[1]);
    for (index, wanted) in all(Han).iter().step_by(5).enumerate() {
        let place = format!("epubcfi(/6/2!/4/{})", 2 * index + 2)
            .parse()
            .unwrap();
        let landed = book.map(&place, from, to).unwrap().place().text();
        assert!(landed.starts_with(wanted), "paragraph {index}");
    }
}

#[test]
fn line_breaks_part_paragraphs() {
    for gap in ["<br/>", "<br/>\n<br/>"] {
        let paragraphs: Vec<_> = (0..30).map(|number| paragraph(Latin, number)).collect();
        let block = format!("<div>{}</div>", paragraphs.join(gap));
        let book = merged(&[single(Latin, &block), edition(Han, [0..30])]);
        assert_eq!(texts(&book, "1", "2"), expected([Latin, Han], 0..30));
    }
}

#[test]
fn a_stanza_is_a_paragraph_and_its_lines_are_sentences() {
    let poem = |script| {
        let stanza = |number: usize| {
            let line = |line| sentences(script, 4 * number + line)[0].replace('.', ",");
            format!("<p>{}</p>", [0, 1, 2, 3].map(line).join("<br/>\n        "))
        };
        single(script, &(0..20).map(stanza).collect::<String>())
    };
    let books = [poem(Latin), poem(Cyrillic)];
    for (granularity, entries) in [(Granularity::Paragraph, 20), (Granularity::Sentence, 80)] {
        let draft = at(granularity, &books);
        let summary = draft.mapping().unwrap();
        assert_eq!(
            (summary.entries(), summary.coverage()[0].share()),
            (entries, 1.0)
        );
    }
}

#[test]
fn sentences_cover_all_that_paragraphs_do() {
    let enlarged = |number| {
        let added = if number % 6 == 0 {
            &sentences(Latin, 800 + number)[0]
        } else {
            ""
        };
        format!("<p>{} {added}</p>", paragraph(Latin, number))
    };
    let books = [
        single(Latin, &(0..60).map(enlarged).collect::<String>()),
        edition(Han, [0..60]),
    ];
    let [coarse, fine] = [Granularity::Paragraph, Granularity::Sentence].map(|it| at(it, &books));
    let [coarse, fine] = [&coarse, &fine].map(|draft| draft.mapping().unwrap());
    assert!(fine.entries() > 2 * coarse.entries());
    assert_eq!(fine.coverage(), coarse.coverage());
}

#[test]
fn printed_page_numbers_are_not_text() {
    let numbers = [
        r#"<span class="page-num">12</span>"#,
        r#"<span role="doc-pagebreak">xiv</span>"#,
        "[Pg 37]",
        r#"<span class="left pagenum"><a id="p38"/>[38]</span>"#,
    ];
    let printed = |number: usize| {
        let words = paragraph(Latin, number).replacen(' ', &format!(" {}", numbers[number % 4]), 1);
        format!(r#"<p>{words}</p><p class="pageno">{number}</p>"#)
    };
    let own = "<p>1902 <span>47</span> [3] [p. 12]</p>";
    let book = merged(&[
        single(Latin, &((0..12).map(printed).collect::<String>() + own)),
        single(Han, &(body(Han, 0..12) + own)),
    ]);
    let mut wanted = expected([Latin, Han], 0..12);
    wanted.push(["1902 47 [3] [p. 12]"; 2].map(String::from).into());
    assert_eq!(texts(&book, "1", "2"), wanted);
}

#[test]
fn a_shared_licence_does_not_make_strangers_one_work() {
    let licence = format!(
        r#"<section epub:type="copyright-page">{}</section>"#,
        body(Latin, 900..930)
    );
    let books =
        [0..70, 300..380].map(|own| edition(Latin, [own]).chapter("licence.xhtml", &licence));
    let draft = mapped(&books, MappingOptions::new()).unwrap();
    assert_has(
        &warnings(&draft),
        &["seem unrelated", "say that they are related"],
    );
    assert_eq!(written(&draft).mapping_path(), None);
}

#[test]
fn the_user_may_know_better() {
    let books = [edition(Latin, [0..90]), edition(Han, [300..380])];
    let draft = mapped(&books, MappingOptions::new().related()).unwrap();
    assert!(draft.mapping().unwrap().entries() > 2);
    assert!(!warnings(&draft).contains("unrelated"));
}

#[test]
fn chapters_that_agree_in_number_and_length_are_linked_whatever_their_words() {
    let numerals = [
        "一", "二", "三", "四", "五", "六", "七", "八", "九", "十", "十一", "十二",
    ];
    let romans = [
        "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII",
    ];
    // The two have nothing in common but how long each chapter is.
    let chapter = |script, heading: String, first: usize, index: usize| {
        let mut words = 0;
        let numbers = (first + 100 * index..).take_while(|&number| {
            words += paragraph(Latin, number).split(' ').count();
            words < 300 + 110 * (index * 5 % 12)
        });
        format!("<h2>{heading}</h2>{}", body(script, numbers))
    };
    let latin = (0..12).map(|it| chapter(Latin, format!("Chapter {}", romans[it]), 0, it));
    let han = (0..12).map(|it| chapter(Han, format!("第{}章", numerals[it]), 5000, it));
    let add = |book: Book, (index, markup): (usize, String)| {
        book.chapter(&format!("c{index}.xhtml"), &markup)
    };
    let book = merged(&[
        latin.enumerate().fold(empty(Latin), add),
        han.enumerate().fold(empty(Han), add),
    ]);
    let (from, to) = (&book.renditions()[0], &book.renditions()[1]);
    for index in 0..12 {
        let place = format!("epubcfi(/6/{}!/4/8)", 2 * index + 2)
            .parse()
            .unwrap();
        let landing = book.map(&place, from, to).unwrap();
        assert_ne!(landing.method(), hexapla::Method::Fallback);
        assert_eq!(landing.place().spine_index(), index);
    }
}
