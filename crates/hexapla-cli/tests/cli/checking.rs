//! `check` and `explain`: the formats, and the rules for multiple renditions.

use serde_json::json;

use crate::run::{LAMP, altered_lamp, json, run};

const CONTAINER: &str = "META-INF/container.xml";
const METADATA: &str = "META-INF/metadata.xml";
const MAPPING: &str = "mapping.xhtml";
const FRENCH: &str = r#"rendition:language="fr""#;
const LINK: &str = r#"<a href="EPUB/fr.opf#epubcfi(/6/4!/4/6)"/>"#;

/// The ids that the altered test book gets, with spaces between.
fn ids(changes: &[(&str, &str, &str)]) -> String {
    let book = altered_lamp(changes);
    let report = run(&["check", book.path().to_str().unwrap(), "--format", "json"])
        .json_lines()
        .remove(0);
    let mut ids: Vec<_> = report["messages"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["ID"].as_str().unwrap())
        .collect();
    ids.sort_unstable();
    ids.dedup();
    ids.join(" ")
}

#[track_caller]
fn assert_ids(file: &str, old: &str, cases: &[(&str, &str)]) {
    for (new, expected) in cases {
        assert_eq!(ids(&[(file, old, new)]), *expected, "{new}");
    }
}

#[test]
fn a_sound_book_passes() {
    let ran = run(&["check", LAMP]);
    assert_eq!(
        (ran.status, ran.out),
        (Some(0), format!("{LAMP}: no errors (EPUB 3.3)\n"))
    );
}

#[test]
fn every_rendition_is_checked() {
    assert_ids(
        "EPUB/fr/c2.xhtml",
        "Le vent",
        &[
            ("<div/>", "RSC-005"),
            ("<img src='x.png' alt=''/>", "RSC-007"),
        ],
    );
    assert!(ids(&[("EPUB/fr.opf", r#"version="3.0""#, r#"version="2.0""#)]).contains("RSC-005"));
}

#[test]
fn selection_attributes_have_valid_values() {
    assert_ids(
        CONTAINER,
        FRENCH,
        &[
            ("rendition:language='fr-a'", "MR-002 MR-005"),
            ("rendition:language='french'", "MR-002"),
            ("rendition:language='fr_FR'", "RSC-005"),
            ("rendition:layout='pre-paginated'", "MR-001"),
            ("rendition:layout='reflowable' xml:lang='fr'", ""),
            (
                "rendition:language='fr' rendition:layout='fixed'",
                "RSC-005",
            ),
            ("rendition:accessMode='visual textual'", ""),
            ("rendition:accessMode='visual visual'", "RSC-005"),
            ("rendition:accessMode='visual braille'", "RSC-005"),
            (
                "rendition:media='not all and (color), (min-width: 40em)'",
                "",
            ),
            ("rendition:media='screen and (color)'", "RSC-005"),
            ("rendition:media='(color) or (grid)'", "RSC-005"),
            ("rendition:media='(min-width: 1024)'", "MR-003 MR-005"),
            ("rendition:media='(width &lt;= 600px)'", "MR-004"),
            ("rendition:language='fr' rendition:mood='calm'", "RSC-005"),
        ],
    );
}

#[test]
fn later_renditions_should_be_selectable() {
    assert_ids(CONTAINER, FRENCH, &[("", "MR-005")]);
    assert_ids(
        CONTAINER,
        &format!(r#"{FRENCH} rendition:label="Français""#),
        &[("", "RSC-017")],
    );
    assert_ids(
        CONTAINER,
        "</rootfiles>",
        &[(
            "<rootfile full-path='EPUB/en.opf' media-type='application/oebps-package+xml' rendition:language='fr'/></rootfiles>",
            "MR-005",
        )],
    );
}

#[test]
fn publication_metadata_follows_its_model() {
    assert_ids(
        METADATA,
        "2026-03-01T12:00:00Z",
        &[
            ("2026-03-01", "RSC-005"),
            ("2026-13-01T12:00:00Z", "MR-017"),
        ],
    );
    assert_ids(METADATA, r#"id="uid""#, &[("id='other'", "RSC-005")]);
    assert_ids(METADATA, "2013/metadata", &[("2007/opf", "RSC-005")]);
    assert_ids(
        METADATA,
        " unique-",
        &[(
            " version='3.0' dir='ltr' xml:lang='en' prefix='my: urn:my#' unique-",
            "",
        )],
    );
    assert_ids(
        METADATA,
        "</metadata>",
        &[
            (
                "<dc:title>Lamp</dc:title><meta property='schema:genre'>Tale</meta></metadata>",
                "",
            ),
            (
                "<meta property='dcterms:modified'>2026-03-01T12:00:00Z</meta></metadata>",
                "RSC-005",
            ),
            ("<meta name='cover' content='c'/></metadata>", "RSC-005"),
            (
                "<meta property='my:x' prefix='my: urn:my#'>1</meta></metadata>",
                "OPF-028 RSC-005",
            ),
            (
                "<meta refines='#gone' property='role'>aut</meta></metadata>",
                "RSC-005",
            ),
        ],
    );
    let book = altered_lamp(&[]);
    std::fs::remove_file(book.path().join(METADATA)).unwrap();
    let path = book.path().to_str().unwrap();
    assert_eq!(json(&["check", path])["messages"][0]["ID"], "RSC-019");
    assert_eq!(run(&["check", path, "--fail-on-warnings"]).status, Some(1));
    assert_eq!(
        run(&["check", path, "--fail-on-warnings", "--ignore", "rsc-019"]).status,
        Some(0)
    );
}

#[test]
fn a_manifest_lists_what_its_rendition_needs_and_can_reach() {
    let item = |href| {
        format!("<item id='x' href='{href}' media-type='application/xhtml+xml'/></manifest>")
    };
    assert_ids(
        "EPUB/fr.opf",
        "</manifest>",
        &[
            (&item("en/c1.xhtml"), "MR-007"),
            (&item("../mapping.xhtml"), "MR-006 MR-009"),
        ],
    );
}

#[test]
fn fonts_are_keyed_to_the_default_rendition() {
    let book = altered_lamp(&[(
        "EPUB/fr.opf",
        "</manifest>",
        "<item id='f' href='f.otf' media-type='font/otf'/></manifest>",
    )]);
    let encryption = r#"<encryption xmlns="urn:oasis:names:tc:opendocument:xmlns:container"><EncryptedData xmlns="http://www.w3.org/2001/04/xmlenc#">
        <EncryptionMethod Algorithm="http://www.idpf.org/2008/embedding"/><CipherData><CipherReference URI="EPUB/f.otf"/></CipherData></EncryptedData></encryption>"#;
    std::fs::write(book.path().join("META-INF/encryption.xml"), encryption).unwrap();
    for (identifier, fault) in [
        ("urn:example:lamp:en", None),
        ("urn:example:lamp:fr", Some("rendition 2")),
        ("urn:example:lamp", Some("metadata.xml")),
    ] {
        let mut font = *b"OTTO and so on";
        hexapla::container::obfuscation::Key::idpf(identifier).apply(&mut font, 0);
        std::fs::write(book.path().join("EPUB/f.otf"), font).unwrap();
        let ran = run(&["check", book.path().to_str().unwrap(), "--format", "short"]);
        assert_eq!(ran.out.contains("MR-008"), fault.is_some(), "{ran:?}");
        assert!(ran.out.contains(fault.unwrap_or("")), "{ran:?}");
    }
}

#[test]
fn the_container_declares_one_mapping_as_xhtml() {
    assert_ids(
        CONTAINER,
        "application/xhtml+xml",
        &[("text/html", "RSC-005")],
    );
    assert_ids(
        CONTAINER,
        "mapping.xhtml",
        &[("../mapping.xhtml", "MR-010"), ("lost.xhtml", "MR-010")],
    );
    assert_ids(
        CONTAINER,
        "</links>",
        &[(
            "<link href='mapping.xhtml' rel='mapping' media-type='application/xhtml+xml'/></links>",
            "RSC-005",
        )],
    );
}

#[test]
fn the_mapping_follows_its_content_model() {
    for (old, new) in [
        ("<html ", "<html lang='en' "),
        ("<head>", "<head><title>t</title>"),
        ("<head>", "<head><meta http-equiv='a' content='b'/>"),
        (r#"content="1.0""#, "content='2.0'"),
        ("<body>", "<body><p/>"),
        ("<nav ", "<nav id='n' "),
        ("resource-map", "toc"),
        (r#" epub:type="resource-map""#, ""),
        ("ul>", "ol>"),
        ("<ul>", "<ul class='x'>"),
        ("<li>", "<li><span/>"),
        (LINK, &LINK.repeat(2)),
        (LINK, &LINK.replace("/>", ">text</a>")),
    ] {
        assert_ids(MAPPING, old, &[(new, "RSC-005")]);
    }
    let another =
        format!("<nav epub:type='loi'><ul><li>{LINK}</li><li>{LINK}</li></ul></nav></body>");
    assert_ids(MAPPING, "</body>", &[(&another, ""), ("", "RSC-016")]);
}

#[test]
fn every_link_is_followed_to_its_end() {
    assert_ids(
        MAPPING,
        "fr.opf#epubcfi(/6/4!/4/6)",
        &[
            ("fr.opf#epubcfi(/6/4!/4/6[p2],/1:0,/1:14)", ""),
            ("fr.opf#epubcfi(/6/4!/4/6%5Bp2%5D)", ""),
            (r#"fr/c2.xhtml#p2" epub:rendition="EPUB/fr.opf"#, ""),
            (
                r#"fr/c2.xhtml#xywh=0,0,9,9" epub:rendition="EPUB/fr.opf"#,
                "",
            ),
            ("fr.opf#epubcfi(/6/4!/4/06)", "MR-011"),
            ("de.opf#epubcfi(/6/4)", "MR-011"),
            (
                r#"fr/c2.xhtml" epub:rendition="EPUB/fr/nav.xhtml"#,
                "MR-011",
            ),
            (r#"fr/nav.xhtml" epub:rendition="EPUB/fr.opf"#, "MR-012"),
            (r#"en/c2.xhtml" epub:rendition="EPUB/fr.opf"#, "MR-012"),
            ("en.opf#epubcfi(/6/4)", "MR-013"),
            ("fr.opf#epubcfi(/6/6)", "MR-014"),
            ("fr.opf#epubcfi(/6/4!/4/60)", "MR-014"),
            ("fr.opf#epubcfi(/6/4!/4/6/1:15)", "MR-014"),
            ("fr.opf#epubcfi(/6/4!/4/6[gone])", "MR-014"),
            ("fr.opf#epubcfi(/6/4!/4/6,/1:5,/1:2)", "MR-014"),
            (r#"fr/c2.xhtml#gone" epub:rendition="EPUB/fr.opf"#, "MR-014"),
            ("FR.opf#epubcfi(/6/4!/4/6)", "MR-015"),
            ("fr/c2.xhtml#p2", "MR-015"),
            ("fr.opf#epubcfi(/6/4!/4/2[p2])", "MR-016"),
        ],
    );
    assert_ids(
        "EPUB/fr.opf",
        r#"idref="c2""#,
        &[("idref='c2' linear='no'", "MR-012")],
    );
}

#[test]
fn each_format_gives_the_place() {
    let book = altered_lamp(&[(MAPPING, "(/6/4!/4/6)", "(/6/40)")]);
    let path = book.path().to_str().unwrap();
    let check = |format| run(&["check", path, LAMP, "--format", format]);
    let human = check("human");
    assert_eq!(human.status, Some(1));
    assert!(
        human
            .out
            .starts_with("error[MR-014]: this link leads nowhere: the spine has 2 items"),
        "{human:?}"
    );
    for part in [
        "/mapping.xhtml:10:60\n   | <a href=",
        "= also: mapping.xhtml:11:9",
        "= see: Multiple-Rendition Publications 1.1 §5.4.3",
        ": 2 errors",
    ] {
        assert!(human.out.contains(part), "{part} {human:?}");
    }
    assert_eq!(
        check("short")
            .out
            .lines()
            .filter(|line| line.contains(": error[MR-014]: "))
            .count(),
        2
    );
    let reports = check("json").json_lines();
    let message = &reports[0]["messages"][0];
    assert_eq!(
        (&message["severity"], &message["locations"][1]["line"]),
        (&json!("ERROR"), &json!(11))
    );
    assert_eq!(
        (&reports[1]["messages"], &reports[1]["publication"]["title"]),
        (&json!([]), &json!("The Lamp"))
    );
    let log = &check("sarif").json_lines()[0]["runs"][0];
    assert_eq!(
        (
            &log["tool"]["driver"]["rules"][0]["id"],
            &log["results"][1]["locations"][0]["physicalLocation"]["region"]["startLine"]
        ),
        (&json!("MR-014"), &json!(11))
    );
}

#[test]
fn a_missing_path_is_status_2_and_spares_the_others() {
    let ran = run(&["check", "lost.epub", LAMP]);
    assert!(
        ran.status == Some(2) && ran.err.contains("lost.epub") && ran.out.contains("no errors"),
        "{ran:?}"
    );
}

#[test]
fn explain_prints_a_rules_page() {
    assert!(
        run(&["explain", "mr-013"])
            .out
            .starts_with("MR-013 (error): A list of the mapping lacks a rendition.\n")
    );
    assert_eq!(run(&["explain", "MR-999"]).status, Some(2));
}
