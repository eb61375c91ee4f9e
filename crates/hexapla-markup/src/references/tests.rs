use roxmltree::{Document, ParsingOptions};

use super::Kind::*;
use super::*;

/// Each reference as its kind, its URL and, when it is exact, its source.
fn of_xml(text: &str) -> Vec<(Kind, String, Option<&str>)> {
    let options = ParsingOptions {
        allow_dtd: true,
        ..ParsingOptions::default()
    };
    let document = Document::parse_with_options(text, options).unwrap();
    let mut all = Vec::new();
    in_document(&document, |r| {
        all.push((r.kind, r.url.into_owned(), r.exact.then(|| &text[r.range])));
    });
    all
}

fn of_css(text: &str) -> Vec<(Kind, &str)> {
    let mut all = Vec::new();
    in_css(text, |r| all.push((r.kind, &text[r.range])));
    all
}

fn assert_verbatim(text: &str, expected: &[(Kind, &str)]) {
    let expected: Vec<_> = expected
        .iter()
        .map(|&(kind, url)| (kind, url.to_owned(), Some(url)))
        .collect();
    assert_eq!(of_xml(text), expected);
}

#[test]
fn xhtml_with_svg_and_mathml() {
    assert_verbatim(
        r##"<?xml-stylesheet title="href='no'" href = 'pi.css'?>
        <html xmlns="http://www.w3.org/1999/xhtml"><link rel="alternate StyleSheet" href="s.css"/>
        <link rel="next" href="n"/><a href="c#p" title="no"/><q cite="q"/><object data="o"/>
        <img src="a" srcset="b,1 1x,c 2x, d, e"/><audio><source src="m"/></audio>
        <video poster="p"><source src="v"/><track src="t"/></video><p style="background:url(bg)"/>
        <svg xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink">
        <use x:href="#u" fill="url(#g) red" stroke="red"/><image href="i"/></svg>
        <math xmlns="http://www.w3.org/1998/Math/MathML" altimg="alt"/></html>"##,
        &[
            (Stylesheet, "pi.css"),
            (Stylesheet, "s.css"),
            (Link, "n"),
            (Hyperlink, "c#p"),
            (Cite, "q"),
            (Embed, "o"),
            (Image, "a"),
            (Image, "b,1"),
            (Image, "c"),
            (Image, "d"),
            (Image, "e"),
            (Audio, "m"),
            (Image, "p"),
            (Video, "v"),
            (Track, "t"),
            (Image, "bg"),
            (Symbol, "#u"),
            (Paint, "#g"),
            (Image, "i"),
            (Image, "alt"),
        ],
    );
}

#[test]
fn overlays_and_ncx() {
    assert_verbatim(
        r#"<smil xmlns="http://www.w3.org/ns/SMIL" xmlns:e="http://www.idpf.org/2007/ops">
        <seq e:textref="c"><text src="c#1"/><audio src="a.mp3"/></seq></smil>"#,
        &[(OverlayText, "c"), (OverlayText, "c#1"), (Audio, "a.mp3")],
    );
    assert_verbatim(
        r#"<ncx xmlns="http://www.daisy.org/z3986/2005/ncx/"><content src="c"/></ncx>"#,
        &[(Hyperlink, "c")],
    );
}

#[test]
fn places_survive_escapes_line_ends_and_cdata() {
    assert_verbatim(
        "<html><style>p>a{}\r\n/*<![CDATA[*/ a{content:'&';b:url(é)} /*]]>*/ i{b:url(z)}</style>\
         <style><![CDATA[@import 'c';]]></style>\
         <p style=\"a:url(&quot;x&quot;);\r\nb:url(&#39;y&#39;)\"/></html>",
        &[
            (Image, "é"),
            (Image, "z"),
            (Stylesheet, "c"),
            (Image, "x"),
            (Image, "y"),
        ],
    );
    assert_eq!(
        of_xml("<p style='a:url(a&amp;b)'/>"),
        [(Image, "a&b".to_owned(), Some("a&amp;b"))]
    );
}

#[test]
fn a_url_behind_an_entity_is_not_exact() {
    assert_eq!(
        of_xml("<!DOCTYPE p [<!ENTITY s 'a:url(x)'>]><p style='&s;'/>"),
        [(Image, "x".to_owned(), None)]
    );
}

#[test]
fn style_sheets() {
    let css = r#"@namespace e url(http://no); @import "a" supports(b: url(no)); @import URL( b );
        /* url(no) */ @font-face { src: url('f') format("woff"), local("no") }
        @supports (a: url(no)) { p { content: "no"; fill: url(#g); background: url(i\).png) } }
        @media print { p { background: image-set("1" 1x type("no"), url(2) 2x) } }"#;
    let expected = [
        (Stylesheet, "a"),
        (Stylesheet, "b"),
        (Font, "f"),
        (Paint, "#g"),
        (Image, r"i\).png"),
        (Image, "1"),
        (Image, "2"),
    ];
    assert_eq!(of_css(css), expected);
}

#[test]
fn deep_nesting_ends() {
    assert_eq!(of_css(&"a(".repeat(200_000)), []);
}
