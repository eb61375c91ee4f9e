//! The text and its order.

use super::*;

fn column(name: &str, x: i32) -> Vec<String> {
    let row = |row| {
        line(
            x,
            500 - 12 * row,
            &format!("{name} line {row} runs on over the whole measure"),
        )
    };
    (0..5).map(row).collect()
}

fn starts(blocks: &[String]) -> Vec<&str> {
    blocks
        .iter()
        .filter_map(|it| it.split(' ').next())
        .collect()
}

#[test]
fn columns_are_read_in_turn_however_they_are_drawn() {
    let (left, right) = (column("Left", 50), column("Right", 270));
    let title = "BT /F 20 Tf 150 540 Td (Tides across both columns) Tj ET\n";
    let number = line(50, 30, "7");
    let across: String = left
        .iter()
        .zip(&right)
        .map(|(left, right)| format!("{left}{right}"))
        .collect();
    for body in [
        left.concat() + &right.concat(),
        right.concat() + &left.concat(),
        across,
    ] {
        let outcome = Draft::of(&format!("{number}{body}{title}")).import();
        let blocks = outcome.blocks(0);
        assert_eq!(starts(&blocks), ["Tides", "Left", "Right", "7"]);
        assert_eq!(blocks[1].matches("Left").count(), 5);
        assert_has(&outcome.page(0), "<h1 id=\"b1\"");
        assert_has(&outcome.page(0), "<footer id=\"b4\"");
    }
}

#[test]
fn what_is_drawn_after_the_columns_and_below_them_is_read_after_them() {
    let columns = column("Left", 50).concat() + &column("Right", 270).concat();
    let content = line(50, 530, "Above") + &columns + &line(50, 400, "Below");
    assert_eq!(
        starts(&Draft::of(&content).import().blocks(0)),
        ["Above", "Left", "Right", "Below"]
    );
}

#[test]
fn a_form_numbers_its_own_tags() {
    let marked = |y, text| format!("/P<</MCID 0>>BDC {} EMC ", line(50, y, text));
    let outcome = Draft::of(&(marked(500, "Page") + "/X Do"))
        .resources("/XObject<</X 4 0 R>>")
        .object(stream(
            "/Subtype/Form/BBox[0 0 600 600]",
            marked(300, "Form"),
        ))
        .catalog("/StructTreeRoot<</Pg 100 0 R/K[<</S/P/K<</MCID 0/Stm 4 0 R>>>><</S/P/K 0>>]>>")
        .import();
    assert_eq!(outcome.blocks(0), ["Form", "Page"]);
}

#[test]
fn a_table_is_read_by_rows_and_a_cell_stays_whole() {
    let row = |y, name: &str| {
        let cell = |x, side| {
            line(x, y, &format!("{name}-{side} has a first line"))
                + &line(x, y - 12, "and a second")
        };
        cell(50, "a") + &cell(300, "b")
    };
    let outcome = Draft::of(&(row(500, "Ebb") + &row(460, "Flood") + &row(420, "Neap"))).import();
    assert_eq!(
        starts(&outcome.blocks(0)),
        ["Ebb-a", "Ebb-b", "Flood-a", "Flood-b", "Neap-a", "Neap-b"]
    );
}

#[test]
fn an_indent_after_a_full_stop_starts_a_paragraph() {
    let lines = [
        (60, "The tide came"),
        (50, "in at noon."),
        (60, "It left again"),
        (50, "by night."),
    ];
    let content: String = lines
        .iter()
        .zip(0..)
        .map(|(&(x, text), row)| line(x, 400 - 12 * row, text))
        .collect();
    assert_eq!(
        Draft::of(&content).import().blocks(0),
        ["The tide came|in at noon.", "It left again|by night."]
    );
}

#[test]
fn tags_give_the_order_the_roles_and_the_descriptions() {
    let marked = |id, content: &str| format!("/P<</MCID {id}>>BDC {content} EMC\n");
    let content = marked(0, &line(50, 500, "Second"))
        + &marked(1, &line(50, 300, "First"))
        + &marked(2, "30 30 60 60 re f");
    let kids =
        "<</S/Chapter/K 1>><</S/Figure/Alt(A <square>)/K 2>><</S/P/Lang(fr)/K[<</S/Span/K 0>>]>>";
    let outcome = Draft::of(&content)
        .catalog("/StructTreeRoot<</RoleMap<</Chapter/H2>>/K 4 0 R>>")
        .object(format!("<</S/Document/Pg 100 0 R/K[{kids} 4 0 R]>>"))
        .import();
    assert_eq!(outcome.blocks(0), ["First", "Second"]);
    let page = outcome.page(0);
    assert_has(&page, "<h2 id=\"b1\"");
    assert_has(
        &page,
        r#"id="b2" role="img" aria-label="A &lt;square&gt;" class="t" style="left:40px;top:680px;width:80px"#,
    );
    assert_has(&page, r#"<p id="b3" lang="fr""#);
}

#[test]
fn glyphs_become_the_letters_that_people_type() {
    for (content, text) in [
        (line(50, 400, r"\256ne \257ow"), "fine flow"),
        (
            "BT /F 10 Tf 50 400 Td [(ca)20(f)-110(\\302)444(e)-300(noir)] TJ ET".to_owned(),
            "café noir",
        ),
        (
            line(50, 400, "twice all") + "1 0 0 1 .3 0 cm " + &line(50, 400, "twice all"),
            "twice all",
        ),
        (
            format!(
                "/Span<</ActualText(Zucker)>>BDC {} EMC",
                line(50, 400, "Zuk-ker")
            ),
            "Zucker",
        ),
        (
            "BT /F 10 Tf 2 Tc 50 400 Td (WIDE SET) Tj ET".to_owned(),
            "WIDE SET",
        ),
        (line(50, 400, "<b>&amp;"), "<b>&amp;"),
    ] {
        assert_eq!(Draft::of(&content).import().blocks(0), [text]);
    }
}

#[test]
fn right_to_left_text_is_stored_as_it_is_read() {
    // From the left: the second word in brackets, a number, the first word.
    let content = "BT /U 10 Tf 300 400 Td [(ifehgj)-500(kl)-500(dcba)] TJ ET";
    let outcome = Draft::of(content).meaning("שלוםלםעו()12").import();
    assert_eq!(outcome.blocks(0), ["שלום 12 (עולם)"]);
    assert_has(&outcome.page(0), "dir=\"rtl\"");
    assert_has(
        &outcome.file("package.opf"),
        r#"page-progression-direction="rtl""#,
    );
}

#[test]
fn vertical_lines_are_read_from_the_right() {
    let down = |x, codes: &str| {
        format!(
            "BT /U 10 Tf 10 TL {x} 500 Td {} ET\n",
            codes.chars().map(|c| format!("({c})'")).collect::<String>()
        )
    };
    let outcome = Draft::of(&(down(285, "fghi") + &down(300, "abcde")))
        .meaning("春の海ひねもすのた")
        .import();
    assert_eq!(outcome.blocks(0), ["春の海ひね|もすのた"]);
    assert_has(
        &outcome.file("package.opf"),
        r#"page-progression-direction="rtl""#,
    );
}

#[test]
fn a_bitmap_font_of_any_scale_is_read_and_shown() {
    let font = "/T<</Type/Font/Subtype/Type3/FontMatrix[1 0 0 -1 0 0]/FontBBox[0 0 40 60]/FirstChar 97/LastChar 98/Widths[40 40]\
                /Encoding<</Differences[97/g1/g2]>>/CharProcs<</g1 4 0 R/g2 4 0 R>>>>";
    let glyph = "40 0 0 0 32 60 d1 32 0 0 60 0 0 cm BI /IM true/W 8/H 1/F/AHx ID 0f> EI";
    let content = "BT /T .12 Tf 1 0 0 -1 50 400 Tm [(a)-2000(b)(b)-25000(ba)] TJ ET";
    let outcome = Draft::of(content)
        .fonts(font)
        .object(stream("", glyph))
        .import();
    assert_eq!(outcome.blocks(0), ["abb ba"]);
    assert_has(&outcome.file(&outcome.picture(0)), "data:image/png");
}

#[test]
fn a_turned_page_reads_the_same() {
    let content = line(50, 300, "High water") + &line(50, 288, "at noon");
    for (degrees, size) in [
        (90, "800, height=400"),
        (180, "400, height=800"),
        (270, "800, height=400"),
    ] {
        let outcome = Draft::default()
            .page(
                &format!("/Rotate {degrees}/MediaBox[0 0 300 600]"),
                &content,
            )
            .import();
        assert_eq!(outcome.blocks(0), ["High water|at noon"]);
        assert_has(&outcome.page(0), size);
    }
}

#[test]
fn a_japanese_font_that_is_not_embedded_is_named_and_still_shown() {
    let system = "/CIDSystemInfo<</Registry(Adobe)/Ordering(Japan1)/Supplement 2>>";
    let descendant = format!(
        "<</Subtype/CIDFontType0/BaseFont/Mincho{system}/FontDescriptor<</FontName/Mincho/Flags 4>>>>"
    );
    let font = format!(
        "/J<</Type/Font/Subtype/Type0/BaseFont/Mincho/Encoding/UniJIS-UCS2-H/DescendantFonts[{descendant}]>>"
    );
    let outcome = Draft::of("BT /J 10 Tf 50 400 Td <66256d77> Tj ET")
        .fonts(&font)
        .import();
    assert_eq!(outcome.blocks(0), ["春海"]);
    assert_has(&outcome.page(0), "data-g=\"海\"></b>");
    assert_has(
        &outcome.warnings().concat(),
        "not embedded, and others stand in for them: Mincho",
    );
}
