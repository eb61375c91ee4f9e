//! The writing of overlays, from times that are given: each sentence takes a second.

use hexapla::{AccessMode, ContainerPath, Limits, Publication};
use hexapla_container::{Container, Entry};

use super::script;
use super::timing::{self, Clip};
use super::write::{Narrated, Track};
use crate::{Draft, Granularity, MappingOptions, MergeOptions, merge};

fn book_of(body: &str) -> Publication {
    let files = [
        ("mimetype", "application/epub+zip".to_owned()),
        ("META-INF/container.xml", crate::ocf::container(vec![crate::ocf::rootfile(&ContainerPath::normalized("a.opf"))], None)),
        ("a.opf", r#"<package xmlns="http://www.idpf.org/2007/opf" version="3.0" unique-identifier="id"><metadata xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:identifier id="id">x</dc:identifier><dc:title>T</dc:title><dc:language>en</dc:language></metadata><manifest><item id="a" href="a.xhtml" media-type="application/xhtml+xml"/></manifest><spine><itemref idref="a"/></spine></package>"#.to_owned()),
        ("a.xhtml", format!(r#"<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops"><head><title>T</title></head><body>{body}</body></html>"#)),
    ];
    let entries =
        files.map(|(path, text)| Entry::from_bytes(ContainerPath::normalized(path), text));
    Publication::from_container(Container::from_entries(
        "book",
        entries.into(),
        &Limits::new(),
    ))
    .unwrap()
}

/// The book with its first rendition narrated, but for the sentences that say `Unread`.
fn narrated(book: &Publication, by_paragraph: bool) -> Publication {
    let rendition = book.default_rendition();
    let lines = script::read(rendition).unwrap();
    let clip = |(line, second): (&script::Line, u64)| match line.words.contains("Unread") {
        true => Vec::new(),
        false => vec![Clip {
            recording: 0,
            millis: second * 1000..second * 1000 + 1000,
        }],
    };
    let clips: Vec<_> = lines.iter().zip(0..).map(clip).collect();
    let entry = Entry::from_bytes(ContainerPath::normalized("Track 1.mp3"), "sound");
    let narrated = Narrated {
        book,
        rendition,
        passages: timing::passages(&lines, &clips, by_paragraph),
        tracks: vec![Some(Track {
            entry,
            media_type: "audio/mpeg",
        })],
        share: 1.0,
        narrator: Some("A & B"),
    };
    let mut draft = Draft::new([book]);
    narrated.write(&mut draft).unwrap();
    let result = draft.open().unwrap();
    let texts = |book: &Publication| {
        let text = book.default_rendition().text().unwrap();
        text.originals()
            .map(|it| text.document(it).text().to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(texts(&result), texts(book));
    assert_eq!(result.warnings(), []);
    result
}

/// Each `par` as its start in seconds, its text, and its types.
fn pars(book: &Publication) -> Vec<String> {
    let rendition = book.default_rendition();
    let items = rendition.package().unwrap().manifest().iter();
    let describe = |clip: hexapla::Clip| {
        let extent = book
            .locate(&clip.text().clone().into(), rendition)
            .unwrap()
            .extent()
            .clone();
        let words = rendition.text().unwrap().plain(extent.start, extent.end);
        format!(
            "{} {words} {}",
            clip.begin().as_secs_f32(),
            clip.kinds().join(" ")
        )
        .trim()
        .to_owned()
    };
    items
        .flat_map(|item| rendition.overlay(item).unwrap())
        .map(describe)
        .collect()
}

fn pars_of(body: &str) -> Vec<String> {
    pars(&narrated(&book_of(body), false))
}

#[test]
fn each_sentence_gets_one_element_also_across_inline_markup() {
    for body in [
        "<p>One &amp; all. Two is <i>here</i>. Three ends.</p>",
        "<p>One &amp; <i id='i'>all. Two <b>is here. Three</b></i> ends.</p>",
        "<p><a href='#x' name='x'><em>One &amp; all. Two</em> is here.</a> <!-- c -->Three ends.</p>",
        "<p><![CDATA[One & all. Two is here.]]> Three\r\nends.</p>",
        "<p><span class='a'>One &amp; all. Two </span><span class='b'>is here. Three ends.</span></p>",
        "<div>One &amp; all.<p>Two is here.</p>Three ends.</div>",
    ] {
        let book = narrated(&book_of(body), false);
        assert_eq!(
            pars(&book),
            ["0 One & all.", "1 Two is here.", "2 Three ends."],
            "{body}"
        );
        let document = book.document("a.xhtml").unwrap();
        let mut ids: Vec<_> = document
            .root()
            .descendants()
            .filter_map(|it| it.attribute("id"))
            .collect();
        ids.sort_unstable();
        assert!(ids.windows(2).all(|pair| pair[0] != pair[1]), "{ids:?}");
    }
}

#[test]
fn lines_and_quotations_are_not_split_but_share_their_sentence() {
    let verse = "<p><span>Aaaa bbbb</span><br/>\n<span class='i1'>cccc dddd. Eeee.</span></p>";
    assert_eq!(pars_of(verse), ["0 Aaaa bbbb", "0.5 cccc dddd.", "1 Eeee."]);
    assert_eq!(
        pars_of("<p>Aaaa <q>bbbb. Cccc.</q></p>"),
        ["0 Aaaa", "0.5 bbbb.", "1 Cccc."]
    );
    let formula = "<p>So <math xmlns='http://www.w3.org/1998/Math/MathML'><mtext>a is b. Then c</mtext></math> holds. Good.</p>";
    assert_eq!(pars_of(formula), ["0 So a is b. Then c holds.", "1 Good."]);
}

#[test]
fn notes_and_page_numbers_can_be_skipped_and_tables_left() {
    let body = "<section epub:type='chapter z3998:fiction'><p>One.<a epub:type='noteref' href='#n'>1</a> Two.</p>\
        <div epub:type='pagebreak'>57</div><table><tr><td><ul><li>Cell.</li></ul></td></tr></table>\
        <aside id='n' role='doc-footnote'><p>Note.</p></aside></section>\
        <section epub:type='endnotes'><ol><li>Late.</li></ol></section>";
    assert_eq!(
        pars_of(body),
        [
            "0 One. chapter",
            "1 Two. chapter",
            "2 57 pagebreak chapter",
            "3 Cell. table chapter",
            "4 Note. footnote chapter",
            "5 Late. endnote endnotes"
        ]
    );
}

#[test]
fn by_the_paragraph_unread_sentences_still_get_no_audio() {
    let book = narrated(
        &book_of("<p>One. Two.</p><p>Three. Unread words. Five. Six.</p>"),
        true,
    );
    assert_eq!(pars(&book), ["0 One. Two.", "2 Three.", "4 Five. Six."]);
    let metadata = book.default_rendition().package().unwrap().metadata();
    let durations: Vec<_> = metadata.values("media:duration").collect();
    assert_eq!(durations, ["0:00:05.000"]);
    assert_eq!(metadata.values("media:narrator").next(), Some("A & B"));
    assert_eq!(book.read("audio/Track 1.mp3").unwrap(), b"sound");
}

#[test]
fn a_second_narration_takes_the_place_of_the_first() {
    let once = narrated(&book_of("<p>One. Two is <i>here</i>.</p>"), false);
    let twice = narrated(&once, false);
    assert_eq!(pars(&twice), pars(&once));
    assert_eq!(twice.files().len(), once.files().len());
    assert_eq!(
        twice.read("a.xhtml").unwrap(),
        once.read("a.xhtml").unwrap()
    );
    let package = twice.read_to_string("a.opf").unwrap();
    assert_eq!(package.matches("media:duration").count(), 2, "{package}");
}

#[test]
fn a_mapping_holds_and_the_rendition_becomes_auditory() {
    let editions =
        ["en", "fr"].map(|it| Publication::open(format!("../../examples/{it}")).unwrap());
    for granularity in [Granularity::Paragraph, Granularity::Sentence] {
        let options = MergeOptions::new().mapping(MappingOptions::new().granularity(granularity));
        let before = merge(&editions, &options).unwrap().open().unwrap();
        let after = narrated(&before, false);
        let ends = |book: &Publication| -> Vec<_> {
            let passages = book.passages(book.default_rendition()).unwrap();
            passages
                .into_iter()
                .map(|it| (it.extent.start, it.extent.end))
                .collect()
        };
        assert!(ends(&before).len() > 30);
        assert_eq!(ends(&after), ends(&before));
        assert_eq!(after.warnings(), []);
        assert_eq!(
            after.renditions()[0].access_modes(),
            [AccessMode::Textual, AccessMode::Auditory]
        );
        assert_eq!(after.renditions()[1].access_modes(), [AccessMode::Textual]);
    }
}
