//! The mapping that `merge` and `align` write.

use hexapla::Publication;
use hexapla_author::{Anchors, Doubt, Granularity, MappingOptions, align};

use crate::book::{Book, assert_has, merged, names, page, source, warnings, written};
use crate::story::Script::{Braille, Cyrillic, Han, Latin};
use crate::story::{body, edition, empty, expected, mapped, paragraph, sentences, texts};

const FIXED: &str = r#"<meta property="rendition:layout">pre-paginated</meta>"#;

fn at(granularity: Granularity, books: &[Book]) -> Publication {
    written(&mapped(books, MappingOptions::new().granularity(granularity)).unwrap())
}

/// The spine index and the text at which a location of the first rendition lands in the second.
fn landing(book: &Publication, location: &str, [from, to]: [&str; 2]) -> (usize, String) {
    let landing = book
        .map(
            &location.parse().unwrap(),
            book.rendition(from).unwrap(),
            book.rendition(to).unwrap(),
        )
        .unwrap();
    (landing.place().spine_index(), landing.place().text())
}

#[test]
fn translations_map_across_file_splits_front_matter_and_a_missing_chapter() {
    let first = edition(Latin, [900..904, 0..40, 40..70, 70..110]);
    let second = edition(Han, [(0..40).chain(70..110).filter(|&number| number != 20)]);
    let draft = mapped(&[first, second], MappingOptions::new()).unwrap();
    let book = written(&draft);
    assert_eq!(
        texts(&book, "1", "2"),
        expected(
            [Latin, Han],
            (0..40).chain(70..110).filter(|&number| number != 20)
        )
    );
    assert_has(
        &source(&book, "mapping.xhtml"),
        &[
            "la.opf#epubcfi(/6/4!/4/2)\"/></li><li><a href=\"",
            "zh.opf#epubcfi(/6/2!/4/2)\"",
        ],
    );
    let summary = draft.mapping().unwrap();
    let longest = &summary.stretches()[0];
    assert_eq!(
        (longest.rendition(), longest.doubt(), longest.blocks()),
        (1, Doubt::Unmatched, 30)
    );
    assert_eq!(
        (summary.entries(), summary.coverage()[1].share()),
        (79, 1.0)
    );
}

#[test]
fn a_moved_chapter_is_found() {
    let book = merged(&[
        edition(Latin, [0..60, 60..90, 90..160]),
        edition(Cyrillic, [0..60, 90..160, 60..90]),
    ]);
    assert_eq!(texts(&book, "1", "2"), expected([Latin, Cyrillic], 0..160));
}

#[test]
fn a_glossary_in_another_order_is_linked_by_its_ids() {
    let glossary = |script, step: usize| {
        let entry = |k: usize| {
            format!(
                r#"<div id="term{k}">{}</div>"#,
                body(script, 100 + 2 * k..102 + 2 * k)
            )
        };
        edition(script, [0..40]).chapter(
            "terms.xhtml",
            &(0..31).map(|k| entry(k * step % 31)).collect::<String>(),
        )
    };
    let book = merged(&[glossary(Latin, 1), glossary(Han, 12)]);
    assert_eq!(
        texts(&book, "1", "2"),
        expected([Latin, Han], (0..40).chain(100..162))
    );
}

#[test]
fn a_picture_that_one_side_lacks_is_in_no_entry() {
    let illustrated =
        body(Latin, 0..15) + r#"<img src="plate.png" alt=""/>"# + &body(Latin, 15..30);
    let book = merged(&[
        empty(Latin)
            .resource("plate.png", "plate")
            .chapter("c.xhtml", &illustrated),
        edition(Han, [0..30]),
    ]);
    assert_eq!(texts(&book, "1", "2").len(), 30);
    assert!(!source(&book, "mapping.xhtml").contains(','));
}

#[test]
fn only_linear_items_are_linked() {
    let with_answers = |script| {
        edition(script, [0..30])
            .resource("answers.xhtml", page("", &body(script, 30..40)))
            .in_spine(r#"linear="no""#)
    };
    let book = merged(&[with_answers(Latin), with_answers(Han)]);
    assert_eq!(texts(&book, "1", "2").len(), 30);
    assert!(!source(&book, "mapping.xhtml").contains("(/6/4"));
}

#[test]
fn sentences_are_ranges_without_ruby() {
    let annotated = body(Han, 0..40).replace("万", "<ruby>万<rt>kō. Mata.</rt></ruby>");
    for (script, second) in [
        (Han, empty(Han).chapter("c.xhtml", &annotated)),
        (Braille, edition(Braille, [0..40])),
    ] {
        let book = at(Granularity::Sentence, &[edition(Latin, [0..40]), second]);
        let wanted: Vec<_> = (0..40)
            .flat_map(|number| {
                sentences(Latin, number)
                    .into_iter()
                    .zip(sentences(script, number))
            })
            .collect();
        assert_eq!(texts(&book, "1", "2"), wanted);
    }
}

#[test]
fn contracted_braille_maps_by_length() {
    let book = merged(&[edition(Braille, [0..50]), edition(Latin, [0..20, 20..50])]);
    assert_eq!(texts(&book, "1", "2"), expected([Braille, Latin], 0..50));
}

#[test]
fn a_revision_maps_to_its_original() {
    let revised = body(Latin, (0..10).chain([500]).chain(10..30)).replace("lokaka", "tepidu");
    let book = merged(&[
        edition(Latin, [0..30]),
        empty(Latin).chapter("c.xhtml", &revised),
    ]);
    let wanted: Vec<_> = (0..30)
        .map(|number| paragraph(Latin, number))
        .map(|text| (text.clone(), text.replace("lokaka", "tepidu")))
        .collect();
    assert_eq!(texts(&book, "1", "2"), wanted);
}

/// Pages of hyphenated lines with ligatures, misread letters, a running head and a number; and
/// for each line its CFI and paragraph.
fn replica(paragraphs: usize, is_svg: bool) -> (Book, Vec<(String, usize)>) {
    let mut lines = Vec::new();
    for number in 0..paragraphs {
        let text = paragraph(Latin, number)
            .replace("fi", "ﬁ")
            .replace("rulo", "ru1o");
        let letters: Vec<_> = text.chars().collect();
        let parts: Vec<String> = letters
            .chunks(letters.len().div_ceil(letters.len().div_ceil(45)))
            .map(String::from_iter)
            .collect();
        lines.extend(parts.into_iter().map(|line| {
            (
                if line.ends_with(char::is_alphabetic) {
                    line + "-"
                } else {
                    line
                },
                number,
            )
        }));
    }
    let (mut book, mut key) = (empty(Latin).metadata(FIXED), Vec::new());
    for (index, lines) in lines.chunks(14).enumerate() {
        let (tag, path) = if is_svg {
            ("text", "!")
        } else {
            ("div", "!/4")
        };
        let folio = (index + 1).to_string();
        let all = ["THE MADE-UP STORY"]
            .into_iter()
            .chain(lines.iter().map(|line| &*line.0))
            .chain([&*folio]);
        let markup: String = all.map(|line| format!("<{tag}>{line}</{tag}>")).collect();
        book = match is_svg {
            true => book.resource(&format!("p{index}.svg"), format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 6 8">{markup}</svg>"#)).in_spine(""),
            false => book.chapter(&format!("p{index}.xhtml"), &markup),
        };
        key.extend(lines.iter().zip(2..).map(|(line, place)| {
            (
                format!("epubcfi(/6/{}{path}/{})", 2 * index + 2, 2 * place),
                line.1,
            )
        }));
    }
    (book, key)
}

/// How many of the key's lines land in their paragraph of the second rendition's only file.
fn kept_places(book: &Publication, key: &[(String, usize)]) -> usize {
    let (from, to) = (book.rendition("1").unwrap(), book.rendition("2").unwrap());
    let is_kept = |(cfi, number): &&(String, usize)| {
        let landed = book
            .map(&cfi.parse().unwrap(), from, to)
            .unwrap()
            .place()
            .cfi()
            .to_string();
        landed.split(['/', ')']).nth(4) == Some(&(2 * number + 2).to_string())
    };
    key.iter().filter(is_kept).count()
}

#[test]
fn every_line_of_a_replica_lands_in_its_paragraph() {
    for is_svg in [false, true] {
        let (replica, key) = replica(40, is_svg);
        let book = merged(&[replica, edition(Latin, [0..40])]);
        assert_eq!(kept_places(&book, &key), key.len());
        assert!(
            texts(&book, "1", "2")
                .iter()
                .all(|(lines, _)| !lines.contains("STORY"))
        );
        // A page as a whole, which starts with its running head, lands where its text does.
        assert_eq!(
            kept_places(&book, &[("epubcfi(/6/6)".into(), key[28].1)]),
            1
        );
    }
}

#[test]
fn a_replica_maps_to_a_translation() {
    let (replica, key) = replica(60, false);
    let kept = kept_places(&merged(&[replica, edition(Cyrillic, [0..60])]), &key);
    assert!(kept * 100 >= key.len() * 95, "{kept} of {}", key.len());
}

fn scans(name: impl Fn(usize) -> String) -> Book {
    let add = |book: Book, number: usize| {
        let image = format!("{}.png", name(number));
        book.resource(&image, format!("scan {number}")).chapter(
            &format!("{}.xhtml", name(number)),
            &format!(r#"<img src="{image}" alt=""/>"#),
        )
    };
    (7..11).fold(empty(Latin).metadata(FIXED), add)
}

fn paged(script: crate::story::Script) -> String {
    let marker =
        |number| format!(r#"<span epub:type="pagebreak" id="at{number}" title="{number}"/>"#);
    (7..11)
        .map(|number| marker(number) + &body(script, 5 * number..5 * number + 5))
        .collect()
}

#[test]
fn pages_with_no_text_map_by_label_page_list_or_image() {
    let lettered = |number: usize| ["a", "b", "c", "d"][number - 7].to_owned();
    let list: String = (7..11)
        .map(|number| {
            format!(
                r#"<li><a href="{}.xhtml">{number}</a></li>"#,
                lettered(number)
            )
        })
        .collect();
    let navigation = format!(
        r#"<nav epub:type="toc"><ol><li><a href="a.xhtml">A</a></li></ol></nav><nav epub:type="page-list"><ol>{list}</ol></nav>"#
    );
    let listed = scans(lettered)
        .item("nav.xhtml", r#"properties="nav""#)
        .file("nav.xhtml", page("", &navigation));
    let text = empty(Latin).chapter("text.xhtml", &paged(Latin));
    for scans in [scans(|number| format!("page{number:03}")), listed] {
        let book = merged(&[scans, text.clone()]);
        assert_eq!(
            landing(&book, "epubcfi(/6/6)", ["1", "2"]).1,
            paragraph(Latin, 45)
        );
        assert_eq!(landing(&book, "epubcfi(/6/2!/4/20)", ["2", "1"]).0, 1);
    }

    let illustrated = format!(
        r#"{}<p><img src="plate.png" alt=""/></p>{}"#,
        body(Latin, 0..9),
        body(Latin, 9..12)
    );
    let book = merged(&[
        scans(lettered),
        empty(Latin)
            .resource("plate.png", "scan 9")
            .chapter("text.xhtml", &illustrated),
    ]);
    assert_eq!(landing(&book, "epubcfi(/6/2!/4/20)", ["2", "1"]).0, 2);
}

#[test]
fn chapters_and_pages_are_the_coarse_entries() {
    let book = at(
        Granularity::Chapter,
        &[edition(Latin, [0..20, 20..45]), edition(Han, [0..45])],
    );
    assert_eq!(
        book.pairs(&book.renditions()[0], &book.renditions()[1])
            .unwrap()
            .len(),
        2
    );
    assert_eq!(
        landing(&book, "epubcfi(/6/4)", ["1", "2"]).1,
        paragraph(Han, 20)
    );

    let book = at(
        Granularity::Chapter,
        &[Latin, Han].map(|script| empty(script).chapter("c.xhtml", &paged(script))),
    );
    assert_eq!(texts(&book, "1", "2").len(), 4);
    assert_eq!(landing(&book, "#at9", ["1", "2"]).1, paragraph(Han, 45));
}

#[test]
fn a_short_or_coarse_rendition_costs_the_others_nothing() {
    let twos: String = (0..30)
        .map(|k| {
            format!(
                "<p>{}{}</p>",
                paragraph(Han, 2 * k),
                paragraph(Han, 2 * k + 1)
            )
        })
        .collect();
    let coarse = empty(Han).chapter("c.xhtml", &twos);
    for third in [edition(Han, [20..45]), coarse] {
        let book = merged(&[third, edition(Latin, [0..60]), edition(Cyrillic, [0..60])]);
        assert_eq!(texts(&book, "2", "3"), expected([Latin, Cyrillic], 0..60));
        let mapping = source(&book, "mapping.xhtml");
        assert_eq!(
            mapping.matches("<li>").count(),
            3 * mapping.matches("<ul>").count()
        );
    }
}

#[test]
fn what_the_longest_rendition_lacks_is_still_mapped() {
    let book = merged(&[
        edition(Latin, [0..50, 200..260]),
        edition(Cyrillic, [0..70]),
        edition(Han, [0..70]),
    ]);
    assert_eq!(texts(&book, "2", "3"), expected([Cyrillic, Han], 0..70));
    assert_eq!(texts(&book, "1", "3"), expected([Latin, Han], 0..50));
}

#[test]
fn unrelated_books_are_called_so() {
    let [own, other] = [edition(Latin, [0..90]), edition(Han, [300..380])];
    let draft = mapped(&[own.clone(), other.clone()], MappingOptions::new()).unwrap();
    assert_has(&warnings(&draft), &["seem unrelated"]);
    assert_eq!(written(&draft).mapping_path(), None);

    let draft = mapped(
        &[other, own, edition(Cyrillic, [0..90])],
        MappingOptions::new(),
    )
    .unwrap();
    assert_has(&warnings(&draft), &["rendition 1 seems unrelated"]);
    assert_eq!(
        texts(&written(&draft), "2", "3"),
        expected([Latin, Cyrillic], 0..90)
    );
}

fn anchored(file: &[u8]) -> hexapla::Result<Publication> {
    let options = MappingOptions::new().anchors(Anchors::from_bytes("pins.tsv", file)?);
    Ok(written(&mapped(
        &[edition(Latin, [0..40]), edition(Han, [0..40])],
        options,
    )?))
}

#[test]
fn anchors_are_obeyed_however_they_were_saved() {
    let clean = "epubcfi(/6/2!/4/20)\tepubcfi(/6/2!/4/26)\n";
    for file in [
        clean.as_bytes().to_vec(),
        clean.replace('\n', "\tThe storm, ch. 2.").into(),
        format!("\u{feff}# mine\r\n\r\n{clean}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect(),
        "first,second\r\"epubcfi(/6/2!/4/20,/1:0,/1:3)\",epubcfi(/6/2!/4/26)\r".into(),
        "2:epubcfi(/6/2!/4/26)  1:OPS/book.opf#epubcfi(/6/2!/4/20)".into(),
    ] {
        let pairs = texts(&anchored(&file).unwrap(), "1", "2");
        assert!(
            pairs
                .iter()
                .any(|(a, b)| a.contains(&paragraph(Latin, 9)) && b.contains(&paragraph(Han, 12)))
        );
        assert_eq!(pairs.last(), expected([Latin, Han], [39]).last());
    }
}

#[test]
fn a_bad_anchor_is_named_by_its_line() {
    let message = |file: &str| anchored(file.as_bytes()).unwrap_err().to_string();
    assert_has(&message("\n10%\n"), &["pins.tsv:2:1", "two locations"]);
    assert_has(
        &message("10%\t10%\n20%\tc0.xhtml#nowhere\n"),
        &["pins.tsv:2:1", "nowhere"],
    );
    assert_has(
        &message("10%\t1:20%"),
        &["pins.tsv:1:1", "two of these locations are in rendition 1"],
    );
    assert_has(&message("10%\t5:20%"), &["rendition 5"]);
}

#[test]
fn align_adds_replaces_and_removes_a_mapping() {
    let bare = at(
        Granularity::None,
        &[edition(Latin, [0..30]), edition(Han, [0..30])],
    );
    assert_eq!(bare.mapping_path(), None);
    let again = |book: &Publication, granularity| {
        written(&align(book, &MappingOptions::new().granularity(granularity)).unwrap())
    };
    let coarse = again(&bare, Granularity::Chapter);
    let fine = again(&coarse, Granularity::Paragraph);
    assert_eq!(
        (texts(&coarse, "1", "2").len(), texts(&fine, "1", "2").len()),
        (1, 30)
    );
    assert_eq!(
        source(&fine, "META-INF/container.xml")
            .matches("rel=\"mapping\"")
            .count(),
        1
    );
    assert_eq!(fine.identifier(), bare.identifier());
    assert!(fine.warnings().is_empty());
    let removed = again(&fine, Granularity::None);
    let [mut before, mut after] = [names(&bare), names(&removed)];
    before.sort_unstable();
    after.sort_unstable();
    assert_eq!(before, after);
    for name in before
        .into_iter()
        .filter(|name| !name.starts_with("META-INF"))
    {
        assert_eq!(bare.read(name).unwrap(), fine.read(name).unwrap());
    }
}
