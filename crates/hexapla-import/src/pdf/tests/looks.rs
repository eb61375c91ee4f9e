//! How pages are shown.

use super::*;
use crate::PageStyle;

fn in_style(draft: &Draft, style: PageStyle) -> Outcome {
    draft.import_with(&Options::new().language("en").page_style(style))
}

#[test]
fn letters_come_from_a_shared_font_unless_something_covers_them() {
    let draft =
        Draft::of(&(line(50, 500, "free") + &line(50, 300, "ab") + "1 0 0 rg 40 295 40 10 re f"));
    let outcome = draft.import();
    let page = outcome.page(0);
    let codes = page
        .split("data-g=\"")
        .nth(1)
        .unwrap()
        .split('"')
        .next()
        .unwrap();
    assert_eq!(codes, "\u{e000}\u{e001}\u{e002}\u{e002}");
    assert_has(&outcome.file("print-1.css"), "fonts/print-1.ttf");
    let svg = outcome.file(&outcome.picture(0));
    assert_eq!(svg.matches("<use ").count(), 2);
    assert!(svg.rfind("<use ") < svg.find("#ff0000"));

    let whole = in_style(&draft, PageStyle::Svg);
    assert_eq!(whole.file(&whole.picture(0)).matches("<use ").count(), 6);
    assert!(!whole.page(0).contains("data-g"));
}

#[test]
fn printers_marks_are_cut_off() {
    let content = line(2, 2, "Slug") + &line(200, 300, "Kept") + "1 0 0 rg 140 140 40 40 re f";
    let outcome = in_style(
        &Draft::default().page("/TrimBox[150 150 450 450]", &content),
        PageStyle::Image,
    );
    assert_eq!(outcome.blocks(0), ["Kept"]);
    assert_has(&outcome.page(0), "width=400, height=400");
    let bitmap = image::load_from_memory(&outcome.bytes(&outcome.picture(0)))
        .unwrap()
        .into_rgb8();
    assert_eq!(bitmap.dimensions(), (800, 800));
    assert_eq!(
        [(78, 722), (82, 722), (78, 718)].map(|(x, y)| bitmap[(x, y)].0),
        [[255, 0, 0], [255; 3], [255; 3]]
    );
}

fn jpeg() -> Vec<u8> {
    let pixels: Vec<u8> = (0..200 * 200u32).map(|it| (it * it % 251) as u8).collect();
    let mut bytes = Vec::new();
    let mut encoder = image::codecs::jpeg::JpegEncoder::new(&mut bytes);
    encoder
        .encode(&pixels, 200, 200, image::ExtendedColorType::L8)
        .unwrap();
    bytes
}

fn with_image(draft: Draft, data: &[u8]) -> Draft {
    let entries = "/Subtype/Image/Width 200/Height 200/BitsPerComponent 8/ColorSpace/DeviceGray/Filter/DCTDecode";
    draft
        .resources("/XObject<</I 4 0 R>>")
        .object(stream(entries, data))
}

const SCAN: &str = "q 600 0 0 600 0 0 cm /I Do Q ";

#[test]
fn a_scan_keeps_its_image_and_its_unseen_text() {
    let jpeg = jpeg();
    let with_exif = [&jpeg[..2], b"\xff\xe1\x00\x08Exif\0\0", &jpeg[2..]].concat();
    let outcome = with_image(
        Draft::of(&format!("{SCAN} 3 Tr {}", line(50, 500, "Read by OCR"))),
        &with_exif,
    )
    .import();
    assert_eq!(outcome.bytes(&outcome.picture(0)), jpeg);
    assert_eq!(outcome.blocks(0), ["Read by OCR"]);
    assert!(!outcome.page(0).contains("data-g") && outcome.warnings().is_empty());
    assert_has(
        with_image(Draft::of(SCAN), &jpeg).import().warnings()[0],
        "the PDF has no text",
    );
}

#[test]
fn a_picture_on_every_page_is_kept_once() {
    let content = "q 100 0 0 100 9 9 cm /I Do Q".to_owned() + "\n" + &line(50, 500, "Logo");
    let outcome = with_image(Draft::of(&content).page("", &content), &jpeg()).import();
    let entries = outcome.book.container().entries();
    assert_eq!(
        entries
            .iter()
            .filter(|it| it.path().extension() == Some("jpg"))
            .count(),
        1
    );
    assert_has(&outcome.page(1), "background-image:url(images/");
}

#[test]
fn an_image_that_cannot_be_decoded_is_named() {
    let draft = Draft::of(&(line(50, 500, "Text") + SCAN)).page("", SCAN);
    let outcome = with_image(draft, b"no JPEG").import();
    assert!(outcome.warnings()[0].starts_with("page 2: cannot be drawn"));
    assert!(outcome.warnings()[1].starts_with("page 1: an image cannot be decoded"));
}

#[test]
fn gradients_clips_and_transparency_stay_vectors() {
    let function = "/Function<</FunctionType 2/Domain[0 1]/C0[1 0 0]/C1[0 0 1]/N 1>>";
    let resources = format!(
        "/Shading<</S<</ShadingType 2/ColorSpace/DeviceRGB/Coords[0 0 300 0]{function}>>>>/ExtGState<</G<</ca 0.2/BM/Multiply>>>>"
    );
    let content = "q 0 0 m 300 0 l 0 300 l W n /S sh Q /G gs 0 1 0 rg 30 30 60 60 re f";
    let outcome = Draft::of(content).resources(&resources).import();
    let svg = outcome.file(&outcome.picture(0));
    hexapla_markup::xml::Document::parse(&svg).unwrap();
    for part in [
        "<linearGradient",
        "clip-path=",
        "mix-blend-mode:multiply",
        "rgba(0,255,0,0.200)",
    ] {
        assert_has(&svg, part);
    }
}

#[test]
fn what_svg_cannot_show_becomes_a_bitmap() {
    let cell =
        "/PatternType 1/PaintType 1/TilingType 1/BBox[0 0 90 90]/XStep 60/YStep 60/Resources<<>>";
    let draft = Draft::of("/Pattern cs /P scn 0 0 300 300 re f").resources("/Pattern<</P 4 0 R>>");
    let draft = draft.object(stream(cell, "0 0 m 90 90 l S"));
    assert!(draft.import().picture(0).ends_with(".png"));
    assert!(
        in_style(&draft, PageStyle::Svg)
            .picture(0)
            .ends_with(".svg")
    );
}
