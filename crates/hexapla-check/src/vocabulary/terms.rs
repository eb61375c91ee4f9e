//! The terms of the vocabularies that EPUB defines.

const A11Y: &str = "http://www.idpf.org/epub/vocab/package/a11y/#";
const MEDIA: &str = "http://www.idpf.org/epub/vocab/overlays/#";
const RENDITION: &str = "http://www.idpf.org/vocab/rendition/#";

pub(super) const PACKAGE_PREFIXES: &[(&str, &str)] = &[
    ("a11y", A11Y),
    ("dcterms", "http://purl.org/dc/terms/"),
    ("marc", "http://id.loc.gov/vocabulary/"),
    ("media", MEDIA),
    (
        "onix",
        "http://www.editeur.org/ONIX/book/codelists/current.html#",
    ),
    ("rendition", RENDITION),
    ("schema", "http://schema.org/"),
    ("xsd", "http://www.w3.org/2001/XMLSchema#"),
];

pub(super) const CONTENT_PREFIXES: &[(&str, &str)] = &[
    ("msv", "http://www.idpf.org/epub/vocab/structure/magazine/#"),
    (
        "prism",
        "http://www.prismstandard.org/specifications/3.0/PRISM_CV_Spec_3.0.htm#",
    ),
];

/// The places in a package where properties stand.
#[derive(Clone, Copy)]
pub(crate) enum Vocabulary {
    Meta,
    Scheme,
    LinkRelation,
    LinkProperty,
    Item,
    Itemref,
}

impl Vocabulary {
    /// The terms that the vocabulary at `url` has for this place. `None` when it is not EPUB's.
    pub(super) fn terms(self, url: &str) -> Option<&'static str> {
        Some(match (self, url) {
            (Self::Meta, "") => {
                "file-as role title-type display-seq alternate-script authority belongs-to-collection collection-type
                dictionary-type group-position identifier-type meta-auth pageBreakSource source-language source-of
                target-language term"
            }
            (Self::Meta, A11Y) => "certifiedBy certifierCredential exemption",
            (Self::Meta, MEDIA) => "active-class duration narrator playback-active-class",
            (Self::Meta, RENDITION) => "flow layout orientation spread viewport",
            (Self::LinkRelation, "") => "acquire alternate marc21xml-record mods-record onix-record record voicing xml-signature xmp-record",
            (Self::LinkRelation, A11Y) => "certifierCredential certifierReport",
            (Self::LinkProperty, "") => "onix",
            (Self::Item, "") => "cover-image data-nav dictionary glossary index mathml nav remote-resources scripted search-key-map svg switch",
            (Self::Itemref, "") => "page-spread-left page-spread-right",
            (Self::Itemref, RENDITION) => {
                "align-x-center flow-auto flow-paginated flow-scrolled-continuous flow-scrolled-doc
                layout-pre-paginated layout-reflowable orientation-auto orientation-landscape orientation-portrait
                page-spread-center page-spread-left page-spread-right spread-auto spread-both spread-landscape
                spread-none spread-portrait"
            }
            (_, "" | A11Y | MEDIA | RENDITION) => "",
            _ => return None,
        })
    }
}

pub(super) fn has_term(terms: &str, term: &str) -> bool {
    terms.split_ascii_whitespace().any(|known| known == term)
}

/// The advice for a deprecated property of the package.
pub(super) fn instead_of(property: &str) -> Option<&'static str> {
    match property {
        "marc21xml-record" | "mods-record" | "onix-record" | "xmp-record" => {
            Some("use `record`, with the record's `media-type`")
        }
        "xml-signature" => Some("put the signature in `META-INF/signatures.xml`"),
        "rendition:viewport" => Some("give the size in each document's `viewport` meta element"),
        "rendition:spread-portrait" => Some("use `rendition:spread-both`"),
        _ => None,
    }
}

/// EPUB 3 Structural Semantics Vocabulary 1.1, with the terms of the dictionary and index profiles.
pub(super) const STRUCTURE: &str = "abstract acknowledgments afterword answer answers antonym-group appendix assessment
    assessments backlink backmatter balloon bibliography biblioref bodymatter case-study chapter colophon
    concluding-sentence conclusion condensed-entry contributors copyright-page cover covertitle credit credits
    dedication def dictentry dictionary division endnotes epigraph epilogue errata etymology example feedback
    fill-in-the-blank-problem footnote footnotes foreword frontmatter fulltitle general-problem glossary glossdef
    glossref glossterm gram-info halftitle halftitlepage idiom imprimatur imprint index index-editor-note
    index-entry index-entry-list index-group index-headnotes index-legend index-locator index-locator-list
    index-locator-range index-term index-term-categories index-term-category index-xref-preferred
    index-xref-related introduction keyword keywords label landmarks learning-objective learning-objectives
    learning-outcome learning-outcomes learning-resource learning-resources learning-standard learning-standards
    loa loi lot lov match-problem multiple-choice-problem noteref notice ordinal other-credits page-list pagebreak
    panel panel-group part part-of-speech part-of-speech-group part-of-speech-list phonetic-transcription
    phrase-group phrase-list practice practices preamble preface prologue pullquote qna question region-based
    revision-history sense-group sense-list seriespage sound-area subtitle synonym-group text-area tip title
    titlepage toc toc-brief topic-sentence tran tran-info true-false-problem volume";
pub(super) const STRUCTURE_DEPRECATED: &str = "annoref annotation biblioentry bridgehead endnote help marginalia note rearnote rearnotes sidebar subchapter warning";
pub(super) const STRUCTURE_OF_OVERLAYS: &str =
    "aside figure list list-item table table-cell table-row";
