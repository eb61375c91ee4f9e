//! Readium manifests, and the documents that they link to.

use serde_json::{Value, json};

use crate::support::{Site, page};

const FILES: &str = "../../files/";

fn get(site: &Site, document: &str) -> Value {
    site.get(&format!("/books/b/renditions/1/{document}"))
        .json()
}

/// The files of a list of links, with spaces between them.
fn files(links: &Value) -> String {
    let links = links.as_array().unwrap().iter();
    let hrefs: Vec<_> = links
        .map(|it| it["href"].as_str().unwrap().replace(FILES, ""))
        .collect();
    hrefs.join(" ")
}

fn spine(ids: &str) -> String {
    ids.split(' ')
        .map(|id| format!(r#"<itemref idref="{id}"/>"#))
        .collect()
}

#[test]
fn the_profile_is_the_one_that_the_reading_order_meets() {
    let site = Site::new();
    let items = r#"<item id="svg" href="a.svg" media-type="image/svg+xml"/>
        <item id="one" href="1.png" media-type="image/png" fallback="note"/>
        <item id="two" href="2.png" media-type="image/png" fallback="note"/>
        <item id="note" href="note.xhtml" media-type="application/xhtml+xml"/>"#;
    let present = ["a.svg", "1.png", "2.png", "note.xhtml"].map(|name| (name, &b"x"[..]));
    for (ids, order, profile) in [
        ("text", "en.xhtml", Some("epub")),
        ("text one", "en.xhtml note.xhtml", Some("epub")),
        ("one two", "1.png 2.png", Some("divina")),
        ("text one two", "en.xhtml 1.png 2.png", None),
        ("note one", "note.xhtml 1.png", None),
        ("text svg", "en.xhtml a.svg", None),
    ] {
        site.add_package("b", ["", items, &spine(ids)], &present);
        let manifest = get(&site, "manifest.json");
        assert_eq!(files(&manifest["readingOrder"]), order);
        let profile =
            profile.map(|it| json!(format!("https://readium.org/webpub-manifest/profiles/{it}")));
        assert_eq!(
            manifest["metadata"].get("conformsTo"),
            profile.as_ref(),
            "{ids}"
        );
        if ids == "text one" {
            assert_eq!(files(&manifest["readingOrder"][1]["alternate"]), "1.png");
        }
    }
}

#[test]
fn nothing_is_repeated_and_no_value_is_outside_the_schema() {
    let site = Site::new();
    let metadata = r#"<dc:creator>A</dc:creator><dc:creator>A</dc:creator>
        <meta property="dcterms:modified">last week</meta><meta property="rendition:spread">portrait</meta>
        <meta property="schema:accessMode">Textual</meta><meta property="schema:accessMode">smell</meta>"#;
    let items = r#"<item id="again" href="./en.xhtml" media-type="application/xhtml+xml"/>
        <item id="s" href="é[1].css" media-type="text/css"/><item id="t" href="é[1].css" media-type="text/css"/>"#;
    let order = format!(
        r#"<itemref idref="text" linear="no"/>{}"#,
        spine("text again text")
    );
    site.add_package("b", [metadata, items, &order], &[("é[1].css", b"")]);
    let manifest = get(&site, "manifest.json");
    assert_eq!(files(&manifest["readingOrder"]), "en.xhtml");
    assert_eq!(files(&manifest["resources"]), "%C3%A9%5B1%5D.css");
    let metadata = &manifest["metadata"];
    assert_eq!(metadata["author"], json!(["A"]));
    assert_eq!(metadata.get("modified"), None);
    assert_eq!(metadata["presentation"]["spread"], "both");
    assert_eq!(metadata["accessibility"]["accessMode"], json!(["textual"]));
}

#[test]
fn text_has_a_position_for_each_kibibyte_and_a_fixed_page_one() {
    let site = Site::new();
    let long = page(&"word ".repeat(500));
    let item = r#"<item id="page" href="page.xhtml" media-type="application/xhtml+xml"/>"#;
    let order = r#"<itemref idref="text"/><itemref idref="page" properties="rendition:layout-pre-paginated"/>"#;
    site.add_package(
        "b",
        ["", item, order],
        &[
            ("en.xhtml", long.as_bytes()),
            ("page.xhtml", long.as_bytes()),
        ],
    );
    let manifest = get(&site, "manifest.json");
    let mut links = manifest["links"].as_array().unwrap().iter();
    let link = links.find(|it| it["type"] == "application/vnd.readium.position-list+json");
    let list = get(&site, link.unwrap()["href"].as_str().unwrap());
    assert_eq!(list["total"], 4);
    assert_eq!(
        files(&list["positions"]),
        "en.xhtml en.xhtml en.xhtml page.xhtml"
    );
    assert_eq!(
        list["positions"][1]["locations"],
        json!({ "position": 2, "progression": 1.0 / 3.0, "totalProgression": 0.25 })
    );
    assert_eq!(list["positions"][3]["locations"]["progression"], 0.0);
}

#[test]
fn an_overlay_is_linked_as_guided_navigation_and_as_smil() {
    let site = Site::new();
    let metadata = r##"<meta property="media:duration">0:01:00</meta><meta property="media:duration" refines="#o">9.5s</meta>
        <meta property="media:narrator">N</meta><meta property="media:active-class">now</meta>"##;
    let items = r#"<item id="a" href="a.xhtml" media-type="application/xhtml+xml" media-overlay="o"/>
        <item id="b" href="b.xhtml" media-type="application/xhtml+xml" media-overlay="o"/>
        <item id="o" href="o.smil" media-type="application/smil+xml"/><item id="v" href="v.mp3" media-type="audio/mpeg"/>"#;
    let smil = br#"<smil xmlns="http://www.w3.org/ns/SMIL" xmlns:epub="http://www.idpf.org/2007/ops"><body>
        <par><text src="a.xhtml#p"/><audio src="v.mp3" clipEnd="2.5s"/></par>
        <par epub:type="footnote"><text src="b.xhtml#p"/><audio src="v.mp3" clipBegin="2.5s"/></par></body></smil>"#;
    let present = [
        ("a.xhtml", &b"x"[..]),
        ("b.xhtml", b"x"),
        ("v.mp3", b"x"),
        ("o.smil", smil),
    ];
    site.add_package("b", [metadata, items, &spine("text a b")], &present);
    let manifest = get(&site, "manifest.json");
    let metadata = &manifest["metadata"];
    assert_eq!(
        [
            &metadata["duration"],
            &metadata["narrator"],
            &metadata["mediaOverlay"]
        ],
        [
            &json!(60.0),
            &json!(["N"]),
            &json!({ "activeClass": "now" })
        ]
    );
    assert_eq!(manifest["readingOrder"][0].get("alternate"), None);
    let alternates = &manifest["readingOrder"][1]["alternate"];
    assert_eq!(files(alternates), "guided.json?item=1 o.smil");
    assert_eq!(alternates[0]["duration"], 9.5);
    let first = get(&site, "guided.json?item=1");
    assert_eq!(
        first["guided"],
        json!([{ "textref": "../../files/a.xhtml#p", "audioref": "../../files/v.mp3#t=0,2.5" }])
    );
    let second = get(&site, first["links"][0]["href"].as_str().unwrap());
    assert_eq!(
        second,
        json!({ "guided": [{ "textref": "../../files/b.xhtml#p", "audioref": "../../files/v.mp3#t=2.5", "role": ["footnote"] }] })
    );
    assert!(get(&site, "guided.json?item=0")["error"].is_string());
}
