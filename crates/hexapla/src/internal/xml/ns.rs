//! Namespace names.

pub const CONTAINER: &str = "urn:oasis:names:tc:opendocument:xmlns:container";
pub const DC: &str = "http://purl.org/dc/elements/1.1/";
pub const EPUB: &str = "http://www.idpf.org/2007/ops";
pub const MATHML: &str = "http://www.w3.org/1998/Math/MathML";
pub const METADATA: &str = "http://www.idpf.org/2013/metadata";
pub const NCX: &str = "http://www.daisy.org/z3986/2005/ncx/";
pub const OPF: &str = "http://www.idpf.org/2007/opf";
pub const RENDITION: &str = "http://www.idpf.org/2013/rendition";
pub const SMIL: &str = "http://www.w3.org/ns/SMIL";
pub const SVG: &str = "http://www.w3.org/2000/svg";
pub const XHTML: &str = "http://www.w3.org/1999/xhtml";
pub const XLINK: &str = "http://www.w3.org/1999/xlink";
pub const XML: &str = "http://www.w3.org/XML/1998/namespace";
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
