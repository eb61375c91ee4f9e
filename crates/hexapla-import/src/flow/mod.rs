//! Flowing text: passages in, a reflowable book out, with a document for each chapter.

mod model;

use hexapla::Result;
use hexapla_markup::xml::escape;

use crate::book::{Book, Heading, Landmark, PageMark, SpineItem};
use crate::prose;
pub(crate) use model::{Inline, Kind, Passage};

const STYLE_SHEET: &str = "text.css";
/// A longer chapter goes on in a new document, since reading systems lay out a document at once.
const LONGEST_DOCUMENT: usize = 250_000;
/// Headings start documents down to the level at which those still average so many bytes.
const SHORTEST_CHAPTERS: usize = 4000;
/// So many characters tell a text's language and direction.
const SAMPLE: usize = 20_000;

/// Text that is no part of the work, and is marked as such.
pub(crate) struct Matter<'a> {
    /// Its `epub:type` among the landmarks.
    pub(crate) kind: &'static str,
    /// Its `epub:type` in the document: `frontmatter` or `backmatter`.
    pub(crate) division: &'static str,
    /// The `id` of its section.
    pub(crate) id: &'static str,
    pub(crate) label: &'a str,
    pub(crate) language: &'static str,
}

/// Some of the text, from its middle, where no title page or notice misleads.
pub(crate) fn sample(passages: &[Passage]) -> String {
    let (before, after) = passages.split_at(passages.len() / 2);
    let texts = after.iter().chain(before).map(|it| it.text() + "\n");
    let mut sample = String::new();
    for text in texts {
        sample.extend(text.chars().take(SAMPLE));
        if sample.len() > SAMPLE {
            break;
        }
    }
    sample
}

/// Adds the work itself. Its headings become the contents, and its page breaks the page list.
pub(crate) fn add_work(book: &mut Book, passages: &[Passage]) -> Result<()> {
    book.is_right_to_left = prose::is_right_to_left(sample(passages).chars());
    let direction = if book.is_right_to_left {
        r#" dir="rtl""#
    } else {
        ""
    };
    let mut levels: Vec<u8> = passages.iter().filter_map(Passage::level).collect();
    levels.sort_unstable();
    let length: usize = passages.iter().map(|it| it.text().len()).sum();
    let is_long_enough =
        |&&level: &&u8| length / levels.partition_point(|&it| it <= level) >= SHORTEST_CHAPTERS;
    let chapter_level = *levels
        .iter()
        .rfind(is_long_enough)
        .or(levels.first())
        .unwrap_or(&1);
    levels.dedup();

    let mut document = Document::next(book);
    if !book.landmarks.is_empty() {
        book.landmarks.push(Landmark {
            kind: "bodymatter",
            label: book.title().to_owned(),
            href: document.path.clone(),
        });
    }
    for passage in passages {
        let opens_chapter = passage.level().is_some_and(|level| level <= chapter_level);
        if (opens_chapter && document.has_body) || document.markup.len() > LONGEST_DOCUMENT {
            document.finish(book, &format!("<body{direction}>"), "</body>")?;
            document = Document::next(book);
        }
        document.push(book, passage, &levels);
    }
    document.finish(book, &format!("<body{direction}>"), "</body>")
}

/// Adds a document that is no part of the work.
pub(crate) fn add_matter(book: &mut Book, matter: &Matter<'_>, passages: &[Passage]) -> Result<()> {
    let Matter {
        kind,
        division,
        id,
        label,
        language,
    } = *matter;
    let mut document = Document::next(book);
    document.title = label.to_owned();
    let href = document.path.clone();
    book.contents.push(Heading {
        level: 1,
        label: label.to_owned(),
        href: href.clone(),
    });
    book.landmarks.push(Landmark {
        kind,
        label: label.to_owned(),
        href,
    });
    for passage in passages {
        document.push(book, passage, &[]);
    }
    let opening = format!(
        r#"<body epub:type="{division}"><section id="{id}" epub:type="{kind}" aria-label="{}" lang="{language}" xml:lang="{language}">"#,
        escape(label)
    );
    document.finish(book, &opening, "</section></body>")
}

/// A content document in the making.
struct Document {
    path: String,
    title: String,
    markup: String,
    /// It has more than headings.
    has_body: bool,
}

impl Document {
    fn next(book: &Book) -> Self {
        Self {
            path: format!("text-{:04}.xhtml", book.spine.len() + 1),
            title: String::new(),
            markup: String::new(),
            has_body: false,
        }
    }

    /// `levels` are those of all the headings, so that the elements' levels skip none.
    fn push(&mut self, book: &mut Book, passage: &Passage, levels: &[u8]) {
        let content = self.inline(book, &passage.content);
        self.has_body |= passage.level().is_none();
        self.markup += &match passage.kind {
            Kind::Paragraph => format!("<p>{content}</p>\n"),
            Kind::Lines => format!("<p class=\"lines\">{content}</p>\n"),
            Kind::Rule => format!("<p class=\"rule\">{content}</p>\n"),
            Kind::Note => format!("<p class=\"note\" role=\"note\">{content}</p>\n"),
            Kind::Table => format!("<pre>{content}</pre>\n"),
            Kind::Heading(level) => {
                let level = 1 + levels.partition_point(|&it| it < level).min(5);
                let id = format!("h{}", book.contents.len() + 1);
                let label = hexapla_markup::collapse(&passage.text());
                if self.title.is_empty() {
                    self.title.clone_from(&label);
                }
                let href = format!("{}#{id}", self.path);
                book.contents.push(Heading { level, label, href });
                format!("<h{level} id=\"{id}\">{content}</h{level}>\n")
            }
        };
    }

    fn inline(&self, book: &mut Book, content: &[Inline]) -> String {
        let mut markup = String::new();
        for inline in content {
            match inline {
                Inline::Text(text) => markup += &escape(text),
                Inline::LineBreak => markup += "<br/>\n",
                Inline::PageBreak(label) => {
                    let id = format!("page-{}", book.pages.len() + 1);
                    markup += &format!(
                        r#"<span id="{id}" epub:type="pagebreak" role="doc-pagebreak" aria-label="{}"></span>"#,
                        escape(label)
                    );
                    if book.pages.is_empty() {
                        book.access.features.push("pageBreakMarkers");
                    }
                    let href = format!("{}#{id}", self.path);
                    book.pages.push(PageMark {
                        label: label.clone(),
                        href,
                    });
                }
            }
        }
        markup
    }

    fn finish(self, book: &mut Book, opening: &str, closing: &str) -> Result<()> {
        if self.markup.is_empty() {
            return Ok(());
        }
        if !book.has_file(STYLE_SHEET) {
            book.add_file(STYLE_SHEET, include_bytes!("flow.css"))?;
        }
        let head = format!(r#"<link rel="stylesheet" href="{STYLE_SHEET}"/>"#);
        let body = format!("{opening}\n{}{closing}", self.markup);
        book.add_document(SpineItem::new(self.path), &self.title, &head, &body)
    }
}
