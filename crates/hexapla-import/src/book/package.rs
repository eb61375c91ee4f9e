//! The package document (EPUB 3.3 §5), and the container file that points to it.

use std::collections::HashMap;
use std::io;
use std::time::{SystemTime, UNIX_EPOCH};

use flate2::CrcReader;
use hexapla::{Layout, Result};
use hexapla_container::{Entry, media_type};
use hexapla_markup::xml::{DECLARATION, escape, ns};
use rawzip::time::UtcDateTime;
use sha1::{Digest, Sha1};

use super::{Book, FOLDER, NAVIGATION, PACKAGE, Side, Spreads, UNKNOWN_LANGUAGE};

pub(super) fn container_xml() -> String {
    let (namespace, media_type) = (ns::CONTAINER, media_type::PACKAGE);
    format!(
        r#"{DECLARATION}
<container xmlns="{namespace}" version="1.0">
  <rootfiles>
    <rootfile full-path="{FOLDER}/{PACKAGE}" media-type="{media_type}"/>
  </rootfiles>
</container>
"#
    )
}

pub(super) fn document(book: &Book) -> Result<String> {
    let (opf, dc) = (ns::OPF, ns::DC);
    let identifier = identifier(book)?;
    let metadata = description(book) + &layout(book) + &accessibility(book);
    let (manifest, spine) = (manifest(book), spine(book));
    let direction = match book.is_right_to_left {
        true => r#" page-progression-direction="rtl""#,
        false => "",
    };
    Ok(format!(
        r#"{DECLARATION}
<package xmlns="{opf}" version="3.0" unique-identifier="uid">
  <metadata xmlns:dc="{dc}">
    <dc:identifier id="uid">{identifier}</dc:identifier>
{metadata}  </metadata>
  <manifest>
{manifest}  </manifest>
  <spine{direction}>
{spine}  </spine>
</package>
"#
    ))
}

/// A name-based UUID (RFC 9562, version 5) of the files, so that it is the same on every run.
fn identifier(book: &Book) -> Result<String> {
    let mut hash = Sha1::new();
    for (path, entry) in &book.files {
        hash.update(format!("{path} {} {}\n", entry.size(), checksum(entry)?));
    }
    let mut bytes = hash.finalize();
    bytes[6] = bytes[6] & 0x0f | 0x50;
    bytes[8] = bytes[8] & 0x3f | 0x80;
    let groups = [0..4, 4..6, 6..8, 8..10, 10..16];
    let groups = groups.map(|group| {
        bytes[group]
            .iter()
            .map(|it| format!("{it:02x}"))
            .collect::<String>()
    });
    Ok(format!("urn:uuid:{}", groups.join("-")))
}

fn checksum(entry: &Entry) -> Result<u32> {
    if let Some(record) = entry.zip() {
        return Ok(record.crc32);
    }
    let mut content = io::BufReader::with_capacity(1 << 16, CrcReader::new(entry.stream()?));
    io::copy(&mut content, &mut io::sink())?;
    Ok(content.get_ref().crc().sum())
}

/// An element on a line of its own. EPUB allows no empty one.
fn element(name: &str, attributes: &str, text: &str) -> String {
    match text.trim() {
        "" => String::new(),
        text => format!("    <{name}{attributes}>{}</{name}>\n", escape(text)),
    }
}

fn meta(property: &str, value: &str) -> String {
    element("meta", &format!(r#" property="{property}""#), value)
}

fn description(book: &Book) -> String {
    let language = book.language();
    let mut out = element("dc:title", "", book.title());
    out += &element(
        "dc:language",
        "",
        language.as_deref().unwrap_or(UNKNOWN_LANGUAGE),
    );
    for creator in &book.metadata.creators {
        out += &element("dc:creator", "", creator);
    }
    for (name, value) in &book.metadata.dublin_core {
        out += &element(&format!("dc:{name}"), "", value);
    }
    for (property, value) in &book.metadata.properties {
        out += &meta(property, value);
    }
    // `merge` knows a replica by this, and gives it to wide screens.
    out += "    <meta name=\"generator\" content=\"Hexapla import\"/>\n";
    out + &meta("dcterms:modified", &timestamp(book.modified))
}

fn timestamp(time: SystemTime) -> String {
    /// 9999-12-31T23:59:59Z: the year has four digits.
    const LATEST: u64 = 253_402_300_799;
    let seconds = time
        .duration_since(UNIX_EPOCH)
        .unwrap_or_default()
        .as_secs();
    let time = UtcDateTime::from_unix(seconds.min(LATEST) as i64);
    let date = format!("{:04}-{:02}-{:02}", time.year(), time.month(), time.day());
    format!(
        "{date}T{:02}:{:02}:{:02}Z",
        time.hour(),
        time.minute(),
        time.second()
    )
}

fn layout(book: &Book) -> String {
    if book.layout != Layout::PrePaginated {
        return String::new();
    }
    let spread = match book.spreads {
        Spreads::Auto => "",
        Spreads::Never => "none",
        Spreads::InLandscape => "landscape",
    };
    meta("rendition:layout", "pre-paginated") + &meta("rendition:spread", spread)
}

fn accessibility(book: &Book) -> String {
    let mut features = book.access.features.clone();
    if book.contents.len() > 1 {
        features.push("tableOfContents");
    }
    if !book.pages.is_empty() {
        features.push("pageNavigation");
    }
    let modes = book
        .access
        .modes
        .iter()
        .map(|it| meta("schema:accessMode", it.as_str()));
    let sufficient = book.access.sufficient.iter();
    let sufficient = sufficient.map(|it| meta("schema:accessModeSufficient", it.as_str()));
    let features = features
        .iter()
        .map(|it| meta("schema:accessibilityFeature", it));
    modes.chain(sufficient).chain(features).collect()
}

/// A file's id in the manifest. It starts with a letter, whatever the path does.
fn id_of(path: &str) -> String {
    let plain = |c: char| c.is_ascii_alphanumeric() || matches!(c, '.' | '-');
    format!("f-{}", path.replace(|c| !plain(c), "_"))
}

fn manifest(book: &Book) -> String {
    let documents: HashMap<_, _> = book
        .spine
        .iter()
        .map(|it| (&it.path, &it.properties))
        .collect();
    let item = |(path, entry): (&String, &Entry)| {
        let media_type = entry
            .path()
            .extension()
            .and_then(media_type::from_extension);
        let media_type = media_type.unwrap_or("application/octet-stream");
        let properties = match documents.get(path) {
            Some(properties) => properties.join(" "),
            None if path == NAVIGATION => "nav".to_owned(),
            None if Some(path) == book.cover.as_ref() => "cover-image".to_owned(),
            None => String::new(),
        };
        let (id, href) = (id_of(path), escape(path));
        let properties = properties_attribute(&properties);
        format!("    <item id=\"{id}\" href=\"{href}\" media-type=\"{media_type}\"{properties}/>\n")
    };
    book.files.iter().map(item).collect()
}

fn spine(book: &Book) -> String {
    let items = book.spine.iter().map(|item| {
        let properties = properties_attribute(match item.side {
            None => "",
            Some(Side::Left) => "page-spread-left",
            Some(Side::Right) => "page-spread-right",
            Some(Side::Center) => "rendition:page-spread-center",
        });
        format!(
            "    <itemref idref=\"{}\"{properties}/>\n",
            id_of(&item.path)
        )
    });
    items.collect()
}

fn properties_attribute(properties: &str) -> String {
    match properties {
        "" => String::new(),
        _ => format!(r#" properties="{properties}""#),
    }
}
