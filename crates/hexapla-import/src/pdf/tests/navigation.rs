//! What carries over besides the pages.

use super::*;

fn pages(count: usize) -> Draft {
    let content = line(50, 500, "Above") + &line(50, 200, "Below");
    (0..count).fold(Draft::default(), |draft, _| draft.page("", &content))
}

#[test]
fn labels_become_the_page_list() {
    let labels =
        "/PageLabels<</Kids[<</Nums[0<</P(Cover)>>1<</S/r/St 3>>]>><</Nums[3<</S/D/P(A-)>>]>>]>>";
    let outcome = pages(5).catalog(labels).import();
    let list = outcome
        .book
        .default_rendition()
        .navigation()
        .unwrap()
        .pages();
    assert_eq!(
        Vec::from_iter(list.iter().map(|it| it.label())),
        ["Cover", "iii", "iv", "A-1", "A-2"]
    );
}

#[test]
fn the_outline_leads_to_blocks_and_may_run_in_a_circle() {
    let outcome = pages(2)
        .catalog(
            "/Outlines<</First 4 0 R>>/Names<</Dests<</Names[(low)[102 0 R/XYZ 50 215 null]]>>>>",
        )
        .object("<</Title(Part)/First 5 0 R/Next 6 0 R>>")
        .object("<</Title<FEFF6D77>/A<</S/GoTo/D(low)>>>>")
        .object("<</Title(End)/Dest[102 0 R/Fit]/Next 4 0 R>>")
        .import();
    let contents = outcome
        .book
        .default_rendition()
        .navigation()
        .unwrap()
        .contents();
    let entries = contents.iter().flat_map(|it| it.flatten());
    let entries: Vec<_> = entries
        .map(|it| format!("{} {}", it.label(), it.href().unwrap()))
        .collect();
    assert_eq!(
        entries,
        [
            "Part EPUB/page-0002.xhtml#b2",
            "海 EPUB/page-0002.xhtml#b2",
            "End EPUB/page-0002.xhtml"
        ]
    );
    assert_eq!(contents[0].children().len(), 1);
}

#[test]
fn links_are_kept_unless_they_run_something() {
    let link = |action: &str| format!("<</Subtype/Link/Rect[45 495 90 510]{action}>>");
    let actions = [
        "/Dest[100 0 R/Fit]",
        "/A<</S/URI/URI(https://example.org/?a&b)>>",
        "/A<</S/URI/URI(javascript:go)>>",
    ];
    let annotations = format!("/Annots[{}]", actions.map(link).concat());
    let page = pages(1)
        .page(&annotations, &line(50, 500, "Back"))
        .import()
        .page(1);
    assert_has(
        &page,
        r#"<a href="page-0001.xhtml" aria-label="Back" style="left:60px;top:120px"#,
    );
    assert_has(&page, r#"<a href="https://example.org/?a&amp;b""#);
    assert_eq!(page.matches("<a ").count(), 2);
}

#[test]
fn the_description_and_the_spreads_carry_over() {
    let mut draft = pages(2)
        .catalog("/Lang(de_CH)/PageLayout/TwoPageRight/ViewerPreferences<</Direction/R2L>>");
    draft.info = "/Title(Ebbe & Flut)/Author(A. Meer; B. Sand)".to_owned();
    let package = draft.import_with(&Options::new()).file("package.opf");
    for part in [
        "<dc:title>Ebbe &amp; Flut<",
        "<dc:language>de-CH<",
        "<dc:creator>B. Sand<",
        "rendition:spread\">landscape<",
        "direction=\"rtl\"",
        "0001.xhtml\" properties=\"page-spread-left",
        "0002.xhtml\" properties=\"page-spread-right",
    ] {
        assert_has(&package, part);
    }
    draft.info = "/Title(Microsoft Word - draft3.doc)".to_owned();
    assert_eq!(draft.import().summary.title(), "tides");
}

#[test]
fn the_book_is_the_same_on_any_number_of_threads() {
    let draft = (0..7).fold(Draft::default(), |draft, it| {
        draft.page("", &line(50, 500, &format!("Tide {it}")))
    });
    let on =
        |threads: usize| draft.import_with(&Options::new().threads(threads.try_into().unwrap()));
    // The identifier is a digest of every file.
    assert_eq!(on(1).file("package.opf"), on(3).file("package.opf"));
}
