//! Namespace names.

/// `META-INF/container.xml`.
pub const CONTAINER: &str = "urn:oasis:names:tc:opendocument:xmlns:container";
/// Dublin Core.
pub const DC: &str = "http://purl.org/dc/elements/1.1/";
/// `epub:type` and its kin.
pub const EPUB: &str = "http://www.idpf.org/2007/ops";
/// MathML.
pub const MATHML: &str = "http://www.w3.org/1998/Math/MathML";
/// `META-INF/metadata.xml`.
pub const METADATA: &str = "http://www.idpf.org/2013/metadata";
/// EPUB 2's table of contents.
pub const NCX: &str = "http://www.daisy.org/z3986/2005/ncx/";
/// The package document.
pub const OPF: &str = "http://www.idpf.org/2007/opf";
/// The selection attributes.
pub const RENDITION: &str = "http://www.idpf.org/2013/rendition";
/// Media overlays.
pub const SMIL: &str = "http://www.w3.org/ns/SMIL";
/// SVG.
pub const SVG: &str = "http://www.w3.org/2000/svg";
/// XHTML.
pub const XHTML: &str = "http://www.w3.org/1999/xhtml";
/// XLink.
pub const XLINK: &str = "http://www.w3.org/1999/xlink";
/// `xml:lang` and `xml:id`.
pub const XML: &str = "http://www.w3.org/XML/1998/namespace";
/// XML Encryption.
pub const XMLENC: &str = "http://www.w3.org/2001/04/xmlenc#";

/// The namespace that an undeclared prefix was most likely meant for.
pub(super) fn usual(prefix: &str) -> String {
    let known = match prefix {
        "dc" => DC,
        "epub" | "ops" => EPUB,
        "m" | "mml" | "math" => MATHML,
        "opf" => OPF,
        "rendition" => RENDITION,
        "svg" => SVG,
        "xlink" => XLINK,
        _ => return format!("urn:x-undeclared:{prefix}"),
    };
    known.to_owned()
}
