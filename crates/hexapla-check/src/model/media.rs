//! Core media types (EPUB 3.3 §3.2) and EPUB 2's (OPS 2.0.1 §1.3.7).

use hexapla_container::media_type::{CSS, NCX, SMIL, SVG, XHTML};

use crate::Version;

pub(crate) const DTBOOK: &str = "application/x-dtbook+xml";

/// The type without its parameters.
pub(crate) fn essence(media_type: &str) -> &str {
    media_type
        .split(';')
        .next()
        .unwrap_or(media_type)
        .trim_ascii()
}

pub(crate) fn is_content_document(media_type: &str, version: Version) -> bool {
    media_type == XHTML
        || media_type
            == if version == Version::Epub2 {
                DTBOOK
            } else {
                SVG
            }
}

/// The types that OEBPS 1.2 had for documents, and that EPUB 2 deprecates.
pub(crate) fn is_legacy_document(media_type: &str) -> bool {
    matches!(media_type, "text/x-oeb1-document" | "text/html")
}

pub(crate) fn is_core_image(media_type: &str) -> bool {
    matches!(
        media_type,
        "image/gif" | "image/jpeg" | "image/png" | "image/webp" | SVG
    )
}

pub(crate) fn is_core_audio(media_type: &str) -> bool {
    matches!(essence(media_type), "audio/mpeg" | "audio/mp4")
        || media_type.replace([' ', '"'], "") == "audio/ogg;codecs=opus"
}

pub(crate) fn is_core_font(media_type: &str) -> bool {
    matches!(
        media_type,
        "font/otf" | "font/ttf" | "font/woff" | "font/woff2" | SVG
    ) || preferred(media_type).is_some_and(|it| it.starts_with("font/"))
}

pub(crate) fn is_font(media_type: &str) -> bool {
    ["font/", "application/font-", "application/x-font-"]
        .iter()
        .any(|start| media_type.starts_with(start))
        || media_type == "application/vnd.ms-opentype"
}

/// Audio, video (of which Flash is taken to be a kind) and fonts (§3.6).
pub(crate) fn may_be_remote(media_type: &str) -> bool {
    ["audio/", "video/", "application/x-shockwave-flash"]
        .iter()
        .any(|start| media_type.starts_with(start))
        || is_font(media_type)
}

/// Whether a resource needs no fallback: it is of a core type, or is video, which is exempt.
pub(crate) fn is_core(media_type: &str) -> bool {
    is_core_image(media_type)
        || matches!(
            media_type,
            XHTML | CSS | NCX | SMIL | "application/javascript" | "application/pls+xml"
        )
        || media_type.starts_with("video/")
        || preferred(media_type).is_some()
        || is_core_font(media_type)
        || is_core_audio(media_type)
}

/// The preferred name of a core type that has several.
pub(crate) fn preferred(media_type: &str) -> Option<&'static str> {
    match media_type {
        "application/font-sfnt" => Some("font/ttf or font/otf"),
        "application/x-font-ttf" => Some("font/ttf"),
        "application/vnd.ms-opentype" => Some("font/otf"),
        "application/font-woff" => Some("font/woff"),
        "application/ecmascript" | "text/javascript" => Some("application/javascript"),
        _ => None,
    }
}
