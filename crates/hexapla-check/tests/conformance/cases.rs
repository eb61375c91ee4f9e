//! Runs `cases.txt`, where a line is `IDS | EDIT | EDIT…`: the findings, usage notes too, that
//! the edits cause in a sound book.

use hexapla_check::{Options, Rule};

use crate::book::{Book, CHAPTER, CONTAINER, PACKAGE, ids, page};

const CASES: &str = include_str!("cases.txt");
const PNG: &[u8] = b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR\0\0\0\x01\0\0\0\x01\x08\0\0\0\0";

fn list(book: &mut Book, name: &str, media_type: &str, content: impl Into<Vec<u8>>) {
    let id = name.split('.').next().unwrap();
    book.append(
        PACKAGE,
        "manifest",
        &format!(r#"<item id="{id}" href="{name}" media-type="{media_type}"/>"#),
    );
    book.put(&format!("EPUB/{name}"), content);
}

fn edit(book: &mut Book, edit: &str) {
    let (verb, text) = edit.split_once(' ').unwrap_or((edit, ""));
    let (first, rest) = text.split_once(' ').unwrap_or((text, ""));
    let path = |name: &str| match name {
        "package" => PACKAGE.to_owned(),
        "container" => CONTAINER.to_owned(),
        _ if name.starts_with("META-INF") || name == "mimetype" => name.to_owned(),
        _ => format!("EPUB/{name}"),
    };
    match verb {
        "epub2" => *book = Book::epub_2(),
        "body" | "head" => book.append(CHAPTER, verb, text),
        "metadata" | "manifest" | "spine" | "package" => book.append(PACKAGE, verb, text),
        "nav" => book.append("EPUB/nav.xhtml", "body", text),
        "toc" => book.append("EPUB/nav.xhtml", "ol", text),
        "uses" => book.replace(
            PACKAGE,
            r#"id="one""#,
            &format!(r#"id="one" properties="{text}""#),
        ),
        "prefix" => book.replace(
            PACKAGE,
            "<package",
            &format!(r#"<package prefix="{}""#, text.trim_matches('"')),
        ),
        "fixed" => book.append(
            PACKAGE,
            "metadata",
            r#"<meta property="rendition:layout">pre-paginated</meta>"#,
        ),
        "viewport" => book.append(
            CHAPTER,
            "head",
            &format!(r#"<meta name="viewport" content="{text}"/>"#),
        ),
        "put" => book.put(&path(first), rest),
        "remove" => drop(book.0.remove(&path(first)).unwrap()),
        "in" => {
            let (old, new) = rest.split_once(" =>").unwrap();
            book.replace(&path(first), old, new.trim_start());
        }
        "utf16" => {
            let text = format!("\u{feff}{}", str::from_utf8(&book.0[&path(first)]).unwrap());
            book.put(
                &path(first),
                text.encode_utf16()
                    .flat_map(u16::to_le_bytes)
                    .collect::<Vec<_>>(),
            );
        }
        "list" => list(book, first, rest, "data"),
        "png" => list(book, first, rest, PNG),
        "page" => list(book, "two.xhtml", "application/xhtml+xml", page(text)),
        "svg" => list(
            book,
            "art.svg",
            "image/svg+xml",
            format!(r#"<svg xmlns="http://www.w3.org/2000/svg">{text}</svg>"#),
        ),
        "css" => {
            list(book, "style.css", "text/css", text);
            book.append(
                CHAPTER,
                "head",
                r#"<link rel="stylesheet" href="style.css"/>"#,
            );
        }
        "overlay" => {
            let smil = format!(
                r#"<smil xmlns="http://www.w3.org/ns/SMIL" version="3.0"><body>{text}</body></smil>"#
            );
            list(book, "mo.smil", "application/smil+xml", smil);
            book.replace(PACKAGE, r#"id="one""#, r#"id="one" media-overlay="mo""#);
            let durations = r##"<meta property="media:duration">9s</meta><meta property="media:duration" refines="#mo">9s</meta>"##;
            book.append(PACKAGE, "metadata", durations);
        }
        "obfuscate" => book.put(
            "META-INF/encryption.xml",
            format!(
                r#"<encryption xmlns="urn:oasis:names:tc:opendocument:xmlns:container">
                <EncryptedData xmlns="http://www.w3.org/2001/04/xmlenc#">
                <EncryptionMethod Algorithm="http://www.idpf.org/2008/embedding"/>
                <CipherData><CipherReference URI="{}"/></CipherData></EncryptedData></encryption>"#,
                path(first)
            ),
        ),
        _ => panic!("`{verb}` is not an edit"),
    }
}

#[test]
fn each_case_gets_exactly_its_findings() {
    let mut failures = Vec::new();
    for case in CASES
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
    {
        let mut parts = case.split(" | ");
        let (expected, mut book) = (parts.next().unwrap().replace("sound", ""), Book::epub_3());
        parts.for_each(|part| edit(&mut book, part));
        let found = ids(&book.check(&Options::new().usage(true)));
        if found != expected {
            failures.push(format!("{case}\n  found: {found}"));
        }
    }
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

#[test]
fn every_rule_has_a_case() {
    let sources = [
        CASES,
        include_str!("archives.rs"),
        include_str!("findings.rs"),
    ]
    .concat();
    let is_tested = |id: &str| sources.split([' ', '"', '\n']).any(|word| word == id);
    // The rules for multiple renditions have tests of their own.
    let rules = Rule::all()
        .into_iter()
        .filter(|rule| !rule.id().starts_with("MR-0") && rule.id() != "RSC-019");
    let untested: Vec<_> = rules.map(Rule::id).filter(|id| !is_tested(id)).collect();
    assert_eq!(untested, [""; 0]);
}
