//! The shape of EPUBCheck's JSON report, so that pipelines written for it can read ours.

use std::path::Path;

use serde_json::{Value, json};

use crate::summary::{ItemSummary, Summary};
use crate::{Finding, Report, Severity};

pub(super) fn report(report: &Report) -> Value {
    let groups = super::grouped(report);
    // EPUBCheck counts messages, not their places.
    let count = |severity| {
        groups
            .iter()
            .filter(|group| group[0].severity() == severity)
            .count()
    };
    let name = Path::new(report.name())
        .file_name()
        .map_or(report.name().into(), |name| name.to_string_lossy());
    json!({
        "messages": groups.iter().map(|group| message(group, &name)).collect::<Vec<_>>(),
        "customMessageFileName": null,
        "checker": {
            "path": report.name(),
            "filename": name,
            "checkerVersion": env!("CARGO_PKG_VERSION"),
            // Left out, so that one book always gives one report.
            "checkDate": null,
            "elapsedTime": null,
            "nFatal": count(Severity::Fatal),
            "nError": count(Severity::Error),
            "nWarning": count(Severity::Warning),
            "nUsage": count(Severity::Usage),
        },
        "publication": publication(&report.summary),
        "items": report.summary.items.iter().map(item).collect::<Vec<_>>(),
    })
}

fn message(group: &[&Finding], book: &str) -> Value {
    let location = |finding: &&Finding| {
        let (line, column) = finding.position().map_or((-1, -1), |it| {
            (i64::from(it.line()), i64::from(it.column()))
        });
        json!({ "path": finding.file().map_or(book, |file| file.as_str()), "line": line, "column": column, "context": finding.excerpt() })
    };
    let first = group[0];
    json!({
        "ID": first.rule().id(),
        "severity": first.severity().as_str().to_ascii_uppercase(),
        "message": first.message(),
        "additionalLocations": 0,
        "locations": group.iter().map(location).collect::<Vec<_>>(),
        "suggestion": first.hint(),
        "section": first.section(),
    })
}

fn publication(summary: &Summary) -> Value {
    let all = |name: &str| -> Vec<&str> {
        summary
            .metadata
            .iter()
            .filter(|(key, _)| key == name)
            .map(|(_, value)| value.as_str())
            .collect()
    };
    let first = |name| all(name).first().copied();
    let items = || summary.items.iter();
    let has = |kind| items().any(|item| item.media_type.starts_with(kind));
    let is_font = |item: &&ItemSummary| {
        item.size > 0 && crate::resources::media::is_core_font(&item.media_type)
    };
    json!({
        "publisher": first("publisher"),
        "title": first("title"),
        "creator": all("creator"),
        "date": first("dcterms:modified").or(first("date")),
        "subject": all("subject"),
        "description": first("description"),
        "rights": first("rights"),
        "identifier": summary.identifier,
        "language": first("language"),
        "nSpines": items().filter(|item| item.spine_index.is_some()).count(),
        "renditionLayout": first("rendition:layout").unwrap_or("reflowable"),
        "renditionOrientation": first("rendition:orientation").unwrap_or("auto"),
        "renditionSpread": first("rendition:spread").unwrap_or("auto"),
        "ePubVersion": summary.version.map(|version| version.to_string()),
        "isScripted": items().any(|item| item.is_scripted),
        "hasFixedFormat": items().any(|item| item.is_fixed),
        "hasAudio": has("audio/"),
        "hasVideo": has("video/"),
        "embeddedFonts": items().filter(is_font).map(|item| &item.location).collect::<Vec<_>>(),
        "refFonts": summary.remote_fonts,
        "hasEncryption": summary.has_encryption,
        "hasSignatures": summary.has_signatures,
        "contributors": all("contributor"),
    })
}

fn item(item: &ItemSummary) -> Value {
    json!({
        "id": item.id,
        "fileName": item.location,
        "media_type": item.media_type,
        "compressedSize": item.compressed_size.unwrap_or(item.size),
        "uncompressedSize": item.size,
        "compressionMethod": if item.compressed_size.is_some() { "Deflated" } else { "Stored" },
        "isSpineItem": item.spine_index.is_some(),
        "spineIndex": item.spine_index,
        "isLinear": item.is_linear,
        "isFixedFormat": item.is_fixed,
        "isScripted": item.is_scripted,
    })
}
