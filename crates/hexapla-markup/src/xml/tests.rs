use hexapla_container::{ErrorKind, Limits, Result};

use super::*;

fn parse(text: &str, flavor: Flavor) -> Result<Xml> {
    Xml::parse(text.into(), flavor, &Limits::new())
}

/// The mended content of a body.
fn body(content: &str) -> String {
    let page = format!(
        "<html xmlns=\"{}\"><body>{content}</body></html>",
        ns::XHTML
    );
    let xml = parse(&page, Flavor::Html).unwrap();
    assert_eq!(xml.repairs().len(), 1, "{content}");
    let (_, rest) = xml.text().split_once("<body>").unwrap();
    rest.strip_suffix("</body></html>").unwrap().to_owned()
}

#[test]
fn spelling_faults_leave_the_tree_alone() {
    assert_eq!(
        body("<p><div>a&nbsp;& b</div></p>"),
        "<p><div>a&#160;&amp; b</div></p>"
    );
    assert_eq!(
        body("<p>Me <me@example.org> 1 < 2</p>"),
        "<p>Me &lt;me@example.org> 1 &lt; 2</p>"
    );
    assert_eq!(
        body("<p a=b c a='d' e='\"'>\x01</p>"),
        "<p a=\"b\" c=\"\" e=\"&quot;\"></p>"
    );
    assert_eq!(
        body("<p epub:type='x'/>"),
        format!("<p epub:type=\"x\" xmlns:epub=\"{}\"/>", ns::EPUB)
    );
}

#[test]
fn tags_are_paired_as_html_would() {
    assert_eq!(
        body("<P>a<BR>b<p>c<i>d</p>"),
        "<p>a<br/>b</p><p>c<i>d</i></p>"
    );
    assert_eq!(
        body("<ul><li><p>a<li>b</ul></div>"),
        "<ul><li><p>a</p></li><li>b</li></ul>"
    );
    assert_eq!(
        body("<br><script>a<b&&c</script>"),
        "<br/><script>a&lt;b&amp;&amp;c</script>"
    );
    assert_eq!(body(&"x<br>".repeat(2000)), "x<br/>".repeat(2000));
}

#[test]
fn a_fragment_or_a_cut_off_page_becomes_a_document() {
    for page in [
        "Hello <b>you",
        "<html><body><p>Hello <b>you",
        "<html><body>Hello</body></html> you",
    ] {
        let xml = parse(page, Flavor::Html).unwrap();
        assert_eq!(xml.root().tag_name().namespace(), Some(ns::XHTML));
        assert_eq!(
            text_of(descendants(xml.root(), "body").next().unwrap()),
            "Hello you"
        );
    }
}

#[test]
fn capitals_and_xml_1_1_are_mended_although_they_parse() {
    let old = parse("<HTML><BODY><P ID='a'>Tide</P></BODY></HTML>", Flavor::Html).unwrap();
    assert!(old.text().contains(r#"<body><p id="a">"#), "{}", old.text());
    let new = parse(r#"<?xml version="1.1"?><a/>"#, Flavor::Xml).unwrap();
    assert_eq!(new.text(), format!("{DECLARATION}<a/>"));
}

#[test]
fn a_quick_scan_tells_the_usual_faults() {
    let looks = |text: &str| looks_tidy(text.into(), &Limits::new());
    assert!(looks("<a xmlns='urn:a'>&amp;&#160;<b/><!-- <c> --></a>\n"));
    for content in ["&nbsp;", "R & D", "<br>", "</p>"] {
        assert!(
            !looks(&format!("<a xmlns='urn:a'>{content}</a>")),
            "{content}"
        );
    }
    assert!(!looks("\n<?xml version='1.0'?><a xmlns='urn:a'/>"));
}

#[test]
fn external_entities_are_not_read() {
    let text = "<!DOCTYPE a [<!ENTITY e SYSTEM 'Cargo.toml'><!ENTITY i 'in'>]><a>&e;&i;</a>";
    assert_eq!(text_of(parse(text, Flavor::Xml).unwrap().root()), "&e;in");
}

#[test]
fn limits_stop_costly_documents() {
    let laughs: String = (1..10)
        .map(|n| format!("<!ENTITY e{n} '{}'>", format!("&e{};", n - 1).repeat(10)))
        .collect();
    let wide: String = (0..5000).map(|n| format!(" a{n}=''")).collect();
    for (text, limit) in [
        ("<a>".repeat(600) + &"</a>".repeat(600), "xml-depth"),
        (
            format!("<!DOCTYPE a [<!ENTITY e0 'ha'>{laughs}]><a>&e9;</a>"),
            "entity-expansion",
        ),
        (
            format!(
                "<!DOCTYPE a [<!ENTITY e '{}'>]><a>{}</a>",
                "x".repeat(9000),
                "&e;".repeat(1000)
            ),
            "entity-expansion",
        ),
        (format!("<a{wide}/>"), "xml-attributes"),
    ] {
        let error = parse(&text, Flavor::Html).err().unwrap();
        assert_eq!(error.kind(), ErrorKind::Limit);
        assert!(error.message().contains(limit), "{error}");
    }
}
