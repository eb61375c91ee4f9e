//! Title, author, language and the way the pages are laid side by side.

use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::{Dict, Stream};
use hexapla_markup::xml::{self, ns};

use super::objects::{name_at, text_at, tidy_text};
use crate::book::Metadata;

/// XMP that is longer holds thumbnails or history, and is not worth parsing.
const MOST_XMP: usize = 256 << 10;

/// What the catalog and the information dictionary state.
pub(in crate::pdf) struct Description {
    pub(in crate::pdf) metadata: Metadata,
    /// `None` where no direction is stated.
    pub(in crate::pdf) is_right_to_left: Option<bool>,
    /// For a PDF that asks for spreads: whether the first page stands alone, as a cover does.
    pub(in crate::pdf) opens_on_recto: Option<bool>,
}

impl Description {
    pub(super) fn read(pdf: &Pdf, catalog: &Dict<'_>) -> Self {
        let xmp = catalog
            .get::<Stream<'_>>("Metadata")
            .and_then(|it| it.decoded_data().ok());
        let xmp = xmp.filter(|it| it.len() <= MOST_XMP).unwrap_or_default();
        let xmp = String::from_utf8_lossy(&xmp);
        let xmp = xml::Document::parse(xmp.trim_matches(['\0', '\u{feff}'])).ok();
        let from_xmp = |name| {
            xmp.as_ref()
                .map_or_else(Vec::new, |xmp| dublin_core(xmp, name))
        };
        let from_info = |field: &Option<Box<[u8]>>| tidy_text(field.as_ref()?);
        let info = pdf.metadata();

        let mut titles = from_info(&info.title).into_iter().chain(from_xmp("title"));
        let creators = match from_info(&info.author) {
            Some(names) => names.split(';').map(str::to_owned).collect(),
            None => from_xmp("creator"),
        };
        let mut dublin_core = Vec::new();
        dublin_core.extend(from_info(&info.subject).map(|it| ("description", it)));
        for name in ["publisher", "rights"] {
            dublin_core.extend(from_xmp(name).into_iter().take(1).map(|it| (name, it)));
        }
        let metadata = Metadata {
            title: titles.find(|title| !is_placeholder(title)),
            language: text_at(catalog, "Lang").or_else(|| from_xmp("language").into_iter().next()),
            creators: creators
                .into_iter()
                .filter(|name: &String| !is_placeholder(name))
                .collect(),
            dublin_core,
            ..Metadata::default()
        };
        let preferences: Dict<'_> = catalog.get("ViewerPreferences").unwrap_or_default();
        Self {
            metadata,
            is_right_to_left: match &*name_at(&preferences, "Direction") {
                "" => None,
                direction => Some(direction == "R2L"),
            },
            opens_on_recto: match &*name_at(catalog, "PageLayout") {
                "TwoPageRight" | "TwoColumnRight" => Some(true),
                "TwoPageLeft" | "TwoColumnLeft" => Some(false),
                _ => None,
            },
        }
    }
}

/// The values of one property.
fn dublin_core(xmp: &xml::Document<'_>, name: &str) -> Vec<String> {
    let property = xmp.descendants().find(|it| it.has_tag_name((ns::DC, name)));
    let texts = property
        .iter()
        .flat_map(|it| it.descendants())
        .filter(|it| it.is_text());
    texts
        .filter_map(|it| tidy_text(it.text()?.as_bytes()))
        .collect()
}

/// What programs write when nobody gave a title or a name.
fn is_placeholder(text: &str) -> bool {
    const WORDS: [&str; 5] = [
        "untitled",
        "anonymous",
        "(anonymous)",
        "unknown",
        "about:blank",
    ];
    const FILES: [&str; 9] = [
        ".doc", ".docx", ".dvi", ".html", ".indd", ".odt", ".pdf", ".qxd", ".rtf",
    ];
    let text = text.trim().to_lowercase();
    WORDS.contains(&&*text) || FILES.iter().any(|ending| text.ends_with(ending))
}
