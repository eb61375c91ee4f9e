//! The OPDS feeds.

use hexapla::markup::xml::escape;
use serde_json::{Value, json};

use crate::support::Site;

const SPINE: &str = r#"<itemref idref="text"/>"#;

fn publication(site: &Site, id: &str) -> Value {
    site.get(&format!("/opds.json?query={id}")).json()["publications"][0].clone()
}

#[test]
fn a_feed_with_no_books_has_a_collection_and_no_empty_one() {
    let site = Site::new();
    for query in ["query=door", "page=9"] {
        let feed = site.get(&format!("/opds.json?{query}")).json();
        assert_eq!(feed.get("publications"), None);
        let way_on = &feed["navigation"][0];
        assert_eq!(
            (&way_on["href"], &way_on["title"]),
            (&json!("opds.json"), &json!("All books"))
        );
    }
    assert_eq!(site.get("/opds.json").json().get("navigation"), None);
}

#[test]
fn a_cover_is_a_bitmap_or_is_left_out() {
    let site = Site::new();
    let picture = r#"<image xmlns:l="http://www.w3.org/1999/xlink" l:href="a%20b.jpg"/>"#;
    let lettered = format!("{picture}<text>The Gate</text>");
    let svg = r#"href="c.svg" media-type="image/svg+xml""#;
    let with_fallback = format!(r#"{svg} fallback="j""#);
    for (id, cover, drawing, route) in [
        ("drawn", svg, &*lettered, None),
        ("framed", svg, picture, Some("files/a%20b.jpg")),
        ("backed", &with_fallback, "<path/>", Some("files/a%20b.jpg")),
        (
            "plain",
            r#"href="c.jpg" media-type="image/jpg""#,
            "",
            Some("cover"),
        ),
    ] {
        let items = format!(
            r#"<item id="c" {cover} properties="cover-image"/><item id="j" href="a%20b.jpg" media-type="image/jpeg"/>"#
        );
        let drawing = format!(r#"<svg xmlns="http://www.w3.org/2000/svg">{drawing}</svg>"#);
        site.add_package(
            id,
            ["", &items, SPINE],
            &[
                ("c.svg", drawing.as_bytes()),
                ("a b.jpg", b"jpeg"),
                ("c.jpg", b"jpeg"),
            ],
        );
        let href = route.map(|route| format!("books/{id}/{route}"));
        let images = href
            .as_ref()
            .map(|href| json!([{ "rel": "cover", "href": href, "type": "image/jpeg" }]));
        assert_eq!(
            publication(&site, id).get("images"),
            images.as_ref(),
            "{id}"
        );
        let atom = site.get(&format!("/opds?q={id}"));
        assert_eq!(atom.text().contains("opds-spec.org/image"), href.is_some());
        assert!(!atom.text().contains("svg"));
        if let Some(href) = href {
            assert_eq!(site.get(&format!("/{href}")).text(), "jpeg");
        }
    }
    assert!(site.get("/?q=drawn").text().contains("books/drawn/cover"));
}

#[test]
fn a_description_is_text_in_feeds_and_manifests() {
    let site = Site::new();
    let long = format!(
        r#"<div style="{}"><p>Late.</p></div>"#,
        "color: red; ".repeat(60)
    );
    for (written, text) in [
        (
            "<div><p>A <b>gate</b> &amp; a caf&eacute;.<P class=x>Two<br>lines & more</div><script>run()</script>",
            "A gate & a café.\n\nTwo lines & more",
        ),
        (&long, "Late."),
        (
            "Press <Enter> if a<b and c>d & so on",
            "Press <Enter> if a<b and c>d & so on",
        ),
        ("It&#8217;s <Enter>&hellip;", "It’s <Enter>…"),
    ] {
        let metadata = format!("<dc:description>{}</dc:description>", escape(written));
        site.add_package("blurb", [&metadata, "", SPINE], &[]);
        assert_eq!(publication(&site, "blurb")["metadata"]["description"], text);
        let manifest = site.get("/books/blurb/renditions/1/manifest.json").json();
        assert_eq!(manifest["metadata"]["description"], text);
        let content = format!("<content>{}</content>", escape(text));
        assert!(site.get("/opds?q=blurb").text().contains(&content));
    }
}
