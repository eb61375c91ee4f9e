//! Media types that decide how a resource is read.

/// A style sheet.
pub const CSS: &str = "text/css";
/// EPUB 2's table of contents.
pub const NCX: &str = "application/x-dtbncx+xml";
/// A package document.
pub const PACKAGE: &str = "application/oebps-package+xml";
/// A media overlay.
pub const SMIL: &str = "application/smil+xml";
/// An SVG image or content document.
pub const SVG: &str = "image/svg+xml";
/// An XHTML content document.
pub const XHTML: &str = "application/xhtml+xml";

/// XHTML, or one of the names that older books give it.
pub fn is_html(media_type: &str) -> bool {
    matches!(media_type, XHTML | "text/html" | "text/x-oeb1-document")
}

/// A document whose text is read: XHTML, SVG or EPUB 2's DTBook.
pub fn is_content(media_type: &str) -> bool {
    is_html(media_type) || matches!(media_type, SVG | "application/x-dtbook+xml")
}

/// A document that Hexapla parses, and that the limits on documents therefore apply to.
pub fn is_parsed(media_type: &str) -> bool {
    is_content(media_type) || matches!(media_type, CSS | NCX | SMIL | PACKAGE)
}

/// The media type that a file name's extension stands for.
pub fn from_extension(extension: &str) -> Option<&'static str> {
    Some(match extension.to_ascii_lowercase().as_str() {
        "xhtml" | "html" | "htm" | "xht" => XHTML,
        "css" => CSS,
        "ncx" => NCX,
        "opf" => PACKAGE,
        "smil" => SMIL,
        "svg" => SVG,
        "avif" => "image/avif",
        "bmp" => "image/bmp",
        "gif" => "image/gif",
        "jpg" | "jpeg" => "image/jpeg",
        "jxl" => "image/jxl",
        "png" => "image/png",
        "tif" | "tiff" => "image/tiff",
        "webp" => "image/webp",
        "otf" => "font/otf",
        "ttf" => "font/ttf",
        "woff" => "font/woff",
        "woff2" => "font/woff2",
        "m4a" | "m4b" | "aac" => "audio/mp4",
        "mp3" => "audio/mpeg",
        "ogg" | "oga" | "opus" => "audio/ogg",
        "wav" => "audio/wav",
        "mp4" | "m4v" => "video/mp4",
        "webm" => "video/webm",
        "js" | "mjs" => "application/javascript",
        "json" => "application/json",
        "pdf" => "application/pdf",
        "pls" => "application/pls+xml",
        "txt" => "text/plain",
        "vtt" => "text/vtt",
        "xml" => "application/xml",
        _ => return None,
    })
}
