//! The typed model: metadata, manifest, spine, navigation, overlays and obfuscation.

use std::time::Duration;

use hexapla::package::{Direction, Flow, PageSpread, Spread};
use hexapla::{ErrorKind, Layout};
use sha1::{Digest, Sha1};

use crate::books::{Book, assert_warns, package, page};

fn single(package: String) -> Book {
    Book::default().file("a.opf", package).rootfile("a.opf", "")
}

#[test]
fn renditions_inherit_nothing_from_the_publication() {
    let book = Book::default()
        .rendition("en", "", &[""])
        .rendition("fr", "", &[""])
        .open();
    let metadata = book.metadata().unwrap();
    assert_eq!(
        metadata.release_identifier().unwrap(),
        "urn:example:all@2026-01-02T03:04:05Z"
    );
    assert_eq!(metadata.values("dc:rights").collect::<Vec<_>>(), ["Free"]);
    let own = book.renditions()[1].package().unwrap().metadata();
    assert_eq!(
        (
            own.identifier(),
            own.modified(),
            own.values("dc:rights").count()
        ),
        (Some("urn:example:fr"), None, 0)
    );
}

#[test]
fn metadata_has_refinements_prefixes_and_links() {
    let metadata = r##"<dc:creator id="a" dir="rtl" xml:lang="ar">A</dc:creator><meta refines="#a" property="role">trl</meta>
        <dc:creator xmlns:opf="http://www.idpf.org/2007/opf" opf:file-as="B, b">b B</dc:creator>
        <meta property="fx:layout">pre-paginated</meta><link rel="record" href="r.xml" refines="#a"/>"##;
    let package = package("en", metadata, "", "").replace(
        "<package ",
        r#"<package prefix="fx: http://www.idpf.org/vocab/rendition/# my: urn:my#" "#,
    );
    let package = package.replace("</package>", r#"<collection role="index"><collection role="part"><link href="r.xml"/></collection></collection></package>"#);
    let book = single(package).file("r.xml", "").open();
    let package = book.default_rendition().package().unwrap();
    let metadata = package.metadata();
    let creators: Vec<_> = metadata.find("dc:creator").collect();
    assert_eq!(
        (creators[0].direction(), creators[0].language()),
        (Some(Direction::RightToLeft), Some("ar"))
    );
    assert_eq!(metadata.refinement(creators[0], "role"), Some("trl"));
    assert_eq!(metadata.refinement(creators[1], "file-as"), Some("B, b"));
    assert_eq!(
        (metadata.prefix("my"), metadata.prefix("schema")),
        (Some("urn:my#"), Some("http://schema.org/"))
    );
    assert_eq!(package.presentation().layout(), Layout::PrePaginated);
    assert_eq!(metadata.links()[0].refines(), Some("a"));
    assert_eq!(
        package.collections()[0].collections()[0].links()[0]
            .href()
            .unwrap()
            .to_string(),
        "r.xml"
    );
}

#[test]
fn spine_items_override_the_layout() {
    let metadata = r#"<meta property="rendition:spread">portrait</meta><meta property="rendition:flow">scrolled-doc</meta>"#;
    let spine = r#"<itemref idref="a"/><itemref idref="a" linear="no" properties="rendition:layout-pre-paginated rendition:spread-none rendition:page-spread-center"/>"#;
    let book = single(package(
        "en",
        metadata,
        r#"<item id="a" href="a.xhtml" media-type="application/xhtml+xml"/>"#,
        spine,
    ))
    .open();
    let [plain, fixed] = book.default_rendition().package().unwrap().spine() else {
        panic!()
    };
    let shown = |item: &hexapla::package::SpineItem| {
        let it = item.presentation();
        (
            item.is_linear(),
            it.layout(),
            it.spread(),
            it.flow(),
            it.page_spread(),
        )
    };
    assert_eq!(
        shown(plain),
        (
            true,
            Layout::Reflowable,
            Spread::Both,
            Flow::ScrolledDoc,
            None
        )
    );
    assert_eq!(
        shown(fixed),
        (
            false,
            Layout::PrePaginated,
            Spread::None,
            Flow::ScrolledDoc,
            Some(PageSpread::Center)
        )
    );
}

#[test]
fn cycles_are_cut_and_named() {
    let item = |id, next| {
        format!(
            r#"<item id="{id}" href="https://example.org/{id}" media-type="x/y" fallback="{next}"/>"#
        )
    };
    let metadata = r##"<meta id="m" refines="#n" property="x">1</meta><meta id="n" refines="#m" property="x">2</meta>"##;
    let book = single(package(
        "en",
        metadata,
        &[item("a", "b"), item("b", "c"), item("c", "b")].concat(),
        "",
    ))
    .open();
    let package = book.default_rendition().package().unwrap();
    assert_eq!(
        package
            .fallback_chain(package.item("a").unwrap())
            .map(|it| it.id())
            .collect::<Vec<_>>(),
        ["a", "b", "c"]
    );
    assert_warns(&book, "the fallbacks of `c` form a cycle");
    assert_warns(&book, "the refinements of `n` form a cycle");
}

#[test]
fn navigation_comes_from_the_document_or_the_ncx() {
    let nav = r#"<nav epub:type="toc"><ol><li><span>Part</span><ol hidden=""><li><a href="1.xhtml#x"><img alt="One"/></a></li></ol></li></ol></nav>"#;
    let book = Book::default()
        .rendition("en", "", &[""])
        .file("en/nav.xhtml", page(nav))
        .open();
    let points: Vec<_> = book.default_rendition().navigation().unwrap().contents()[0]
        .flatten()
        .collect();
    let shown: Vec<_> = points
        .iter()
        .map(|it| {
            (
                it.label(),
                it.href().map(ToString::to_string),
                it.is_hidden(),
            )
        })
        .collect();
    assert_eq!(
        shown,
        [
            ("Part", None, false),
            ("One", Some("en/1.xhtml#x".into()), true)
        ]
    );

    let ncx = r#"<ncx><navMap><navPoint><navLabel><text>One</text></navLabel><content src="a.opf"/></navPoint></navMap>
        <pageList><pageTarget value="7"><content src="a.opf"/></pageTarget></pageList></ncx>"#;
    let book = single(package(
        "en",
        "",
        r#"<item id="n" href="toc.ncx" media-type="text/xml"/>"#,
        "",
    ))
    .file("toc.ncx", ncx)
    .open();
    let navigation = book.default_rendition().navigation().unwrap();
    assert_eq!(
        (
            navigation.contents()[0].label(),
            navigation.pages()[0].label()
        ),
        ("One", "7")
    );
}

#[test]
fn overlays_give_clips_and_places_in_time() {
    let manifest = r#"<item id="c" href="c.xhtml" media-type="application/xhtml+xml" media-overlay="s"/>
        <item id="s" href="c.smil" media-type="application/smil+xml"/><item id="a" href="c.mp3" media-type="audio/mpeg"/>"#;
    let smil = r#"<smil><body><par><text src="c.xhtml#a"/><audio src="c.mp3" clipEnd="1500ms"/></par>
        <par><text src="c.xhtml#b"/><audio src="c.mp3" clipBegin="0:00:01.5"/></par></body></smil>"#;
    let book = single(package("en", "", manifest, r#"<itemref idref="c"/>"#));
    let book = book
        .file("c.smil", smil)
        .file("c.mp3", "")
        .file("c.xhtml", page(r#"<p id="a">One.</p><p id="b">Two.</p>"#))
        .open();
    let rendition = book.default_rendition();
    let clips = rendition
        .overlay(rendition.package().unwrap().item("c").unwrap())
        .unwrap();
    let times: Vec<_> = clips
        .iter()
        .map(|clip| (clip.begin(), clip.end()))
        .collect();
    assert_eq!(
        times,
        [
            (Duration::ZERO, Some(Duration::from_millis(1500))),
            (Duration::from_millis(1500), None)
        ]
    );
    assert_eq!(crate::books::text_at(&book, "c.mp3#t=2").unwrap(), "Two.");
}

fn encryption(algorithm: &str) -> String {
    format!(
        r#"<encryption><EncryptedData><EncryptionMethod Algorithm="{algorithm}"/><CipherData><CipherReference URI="fr/a%20font.otf"/></CipherData></EncryptedData></encryption>"#
    )
}

#[test]
fn fonts_of_every_rendition_are_keyed_to_the_default_one() {
    let uuid = "urn:uuid:00010203-0405-0607-0809-0a0b0c0d0e0f";
    let font: Vec<u8> = (0..2000u32).map(|n| (n % 251) as u8).collect();
    for (algorithm, key, reach) in [
        (
            "http://www.idpf.org/2008/embedding",
            Sha1::digest(uuid).to_vec(),
            1040,
        ),
        ("http://ns.adobe.com/pdf/enc#RC", (0..16).collect(), 1024),
    ] {
        let stored: Vec<u8> = font
            .iter()
            .enumerate()
            .map(|(at, byte)| {
                if at < reach {
                    byte ^ key[at % key.len()]
                } else {
                    *byte
                }
            })
            .collect();
        let book =
            single(package("en", "", "", "").replace("urn:example:en", &format!("\n {uuid} ")))
                .rendition("fr", "", &[""]);
        let book = book
            .file("fr/a font.otf", stored)
            .file("META-INF/encryption.xml", encryption(algorithm))
            .open();
        assert_eq!(book.read("fr/a font.otf").unwrap(), font);
        let mut streamed = Vec::new();
        std::io::copy(&mut book.stream("fr/a font.otf").unwrap(), &mut streamed).unwrap();
        assert_eq!(streamed, font);
    }
}

#[test]
fn encrypted_files_are_refused_by_the_name_of_their_scheme() {
    let book = single(package("en", "", "", ""))
        .file("fr/a font.otf", "?")
        .file("META-INF/license.lcpl", "{}");
    let error = book
        .file("META-INF/encryption.xml", encryption("urn:aes"))
        .open()
        .read("fr/a font.otf")
        .unwrap_err();
    assert_eq!(
        (error.kind(), error.message()),
        (
            ErrorKind::Encrypted,
            "the file is encrypted with DRM (Readium LCP)"
        )
    );
}
