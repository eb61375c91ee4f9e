//! Rules for all XML documents.

crate::rule::rules! {
    /// Markup breaks the rules of its format.
    ///
    /// This is the general rule for an element or attribute that is out of place, missing or has a
    /// wrong value, for repeated ids, and for references to ids that are not there. Each finding
    /// names the fault and cites the section for its format.
    INVALID("RSC-005", Error, "EPUB 3.3 §3") "change the markup as the message says";
    /// Markup is deprecated, or goes against a recommendation of its format.
    ///
    /// Examples are `epub:switch`, `bindings`, a nested page list and a document with no title.
    QUESTIONABLE("RSC-017", Warning, "EPUB 3.3 §3") "change the markup as the message says";
    /// SVG markup is not valid SVG.
    ///
    /// EPUB 3 does not require valid SVG, so this is advice. In EPUB 2 it is RSC-005.
    INVALID_INFORMATIVE("RSC-025", Usage, "EPUB 3.3 §6.2.2") "check that reading systems draw it as you mean";
    /// A document is not well-formed XML.
    ///
    /// Reading systems may stop at the fault or show nothing. The rest of the document is not
    /// checked, and neither are links into it.
    MALFORMED("RSC-016", Fatal, "EPUB 3.3 §3.9") "close every tag, quote every value, and write `&` as `&amp;` and `&nbsp;` as `&#160;`";
    /// An XML document is in UTF-16.
    UTF_16("RSC-027", Warning, "EPUB 3.3 §3.9") "save the file as UTF-8";
    /// An XML document is in neither UTF-8 nor UTF-16.
    OTHER_ENCODING("RSC-028", Error, "EPUB 3.3 §3.9") "save the file as UTF-8, and declare `encoding=\"UTF-8\"`";
    /// A document that is to be read as UTF-8 has bytes that are not.
    ///
    /// An XML parser stops at the first of them. The rest is checked in the likeliest encoding.
    STRAY_BYTES("MR-104", Error, "EPUB 3.3 §3.9") "save the file as UTF-8";
    /// An XHTML document is in UTF-16.
    ///
    /// HTML allows UTF-8 alone.
    HTML_IN_UTF_16("HTM-058", Error, "EPUB 3.3 §6.1.2") "save the file as UTF-8";
    /// A document is not XML 1.0.
    XML_VERSION("HTM-001", Error, "EPUB 3.3 §3.9") "declare `version=\"1.0\"`";
    /// A document declares an external entity.
    ///
    /// Reading systems do not fetch external entities, and neither does the checker.
    EXTERNAL_ENTITY("HTM-003", Error, "EPUB 3.3 §3.9") "put the entity's text in the document";
    /// An XHTML document, or an EPUB 2 NCX, has the wrong document type declaration.
    ///
    /// EPUB 3 takes `<!DOCTYPE html>` or none. EPUB 2 takes that of XHTML 1.1 or none.
    HTML_DOCTYPE("HTM-004", Error, "EPUB 3.3 §6.1.2") "use the declaration that the message gives, or none";
    /// An EPUB 2 package has a document type declaration of another format.
    PACKAGE_DOCTYPE("HTM-009", Error, "OPF 2.0.1 §1.4.1") "remove the declaration";
    /// A document type declaration has an external identifier that EPUB does not list.
    ///
    /// Only the standard DTDs of SVG 1.1, MathML 3 and the NCX may be named, each in its own format.
    EXTERNAL_IDENTIFIER("OPF-073", Error, "EPUB 3.3 §3.9") "remove the declaration";
}
