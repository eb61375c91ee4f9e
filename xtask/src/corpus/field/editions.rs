//! The right result of each case in `cases/field`.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use hexapla::container::media_type;
use hexapla::markup::xml::{self, Node, Xml, ns};
use hexapla::navigation::NavPoint;
use hexapla::{Publication, encryption};

use super::case::{Case, Woven};
use super::styles;

pub(super) fn check(name: &str, case: &Case) -> Result<()> {
    match name {
        "weave-class-collision" | "weave-body-rule-lost" | "weave-font-name-collision" => {
            styles::check(case)
        }
        "weave-nav-in-spine" => each_valid_output(case, |book| {
            has_one_nav_of_each_kind(book)?;
            reaches_every_chapter(book)
        }),
        "weave-inline-wrapper" => {
            let old = [
                case.errors(&case.editions[0])?,
                case.errors(&case.editions[1])?,
            ]
            .concat();
            for woven in case.woven()? {
                let errors = case.errors(&woven.path)?;
                ensure!(
                    errors.iter().all(|it| old.contains(it)),
                    "new errors among {errors:?}"
                );
                goes_by_the_paragraph(case, &woven)?;
            }
            Ok(())
        }
        "br-paragraphs" => case.woven()?.iter().try_for_each(|woven| {
            case.valid(&woven.path)?;
            goes_by_the_paragraph(case, woven)
        }),
        "language-name" | "language-three-letters" => is_french(case),
        "device-font-url" => each_valid_output(case, |book| {
            for entry in book.files() {
                ensure!(
                    !book.read_to_string(entry.path())?.contains("res:"),
                    "{} names the device",
                    entry.path()
                );
            }
            Ok(())
        }),
        "stale-encryption-entry" => {
            case.ten_pairs()?;
            each_valid_output(case, |book| {
                ensure!(
                    book.encryption().resources().next().is_none(),
                    "a file is listed as encrypted"
                );
                Ok(())
            })
        }
        "font-key-second-uuid" | "font-plain-but-listed" => keeps_the_font(case),
        "chapter-wrong-media-type" => {
            case.ten_pairs()?;
            each_valid_output(case, |_| Ok(()))
        }
        "empty-toc" => each_valid_output(case, reaches_every_chapter),
        "printed-page-numbers" => has_no_page_numbers(case),
        _ => bail!("its right result is not known here"),
    }
}

fn each_valid_output(case: &Case, check: impl Fn(&Publication) -> Result<()>) -> Result<()> {
    for path in case.outputs()? {
        case.valid(&path)?;
        check(&Publication::open(&path)?).with_context(|| path.display().to_string())?;
    }
    Ok(())
}

/// The documents of the default rendition's spine.
fn documents(path: &Path) -> Result<Vec<Xml>> {
    let book = Publication::open(path)?;
    let documents = book.default_rendition().text()?.documents().iter();
    documents.map(|it| Ok(book.document(it.path())?)).collect()
}

fn has_one_nav_of_each_kind(book: &Publication) -> Result<()> {
    let item = book.default_rendition().package()?.navigation_document();
    let document = book.document(
        item.and_then(|it| it.path())
            .context("no navigation document")?,
    )?;
    for kind in ["toc", "page-list", "landmarks"] {
        let navs =
            xml::descendants(document.root(), "nav").filter(|it| xml::has_epub_type(*it, kind));
        ensure!(navs.count() <= 1, "more than one `{kind}`");
    }
    Ok(())
}

/// So do the navigation document and the NCX, each by itself.
fn reaches_every_chapter(book: &Publication) -> Result<()> {
    for rendition in book.renditions() {
        let package = rendition.package()?;
        let points = rendition
            .navigation()?
            .contents()
            .iter()
            .flat_map(NavPoint::flatten);
        let reached: Vec<_> = points.filter_map(|it| Some(it.href()?.path())).collect();
        let ncx = package
            .ncx()
            .and_then(|it| it.path())
            .map(|it| book.read_to_string(it))
            .transpose()?;
        let items = package.spine().iter().filter_map(|it| package.item_of(it));
        for path in items
            .filter_map(|it| it.path())
            .filter(|it| it.file_name().starts_with('c'))
        {
            ensure!(reached.contains(&path), "the contents lack {path}");
            ensure!(
                ncx.as_ref().is_none_or(|it| it.contains(path.file_name())),
                "the NCX lacks {path}"
            );
        }
    }
    Ok(())
}

/// Each paragraph is followed by its counterpart, or by the mark of a note that holds just that.
fn goes_by_the_paragraph(case: &Case, woven: &Woven) -> Result<()> {
    let documents = documents(&woven.path)?;
    let nodes = documents
        .iter()
        .flat_map(|it| xml::children(it.root(), "body"))
        .flat_map(|it| it.descendants());
    let nodes: Vec<_> = nodes.collect();
    let pairs = case.ten_pairs()?;
    let passage = |node: &Node| {
        let text = node.text().filter(|_| node.is_text())?.trim();
        pairs.iter().flatten().find(|it| *it == text)
    };
    for pair in &pairs {
        let first = &pair[woven.leader];
        let at = nodes.iter().position(|it| passage(it) == Some(first));
        let later = &nodes[at.with_context(|| format!("“{first}” is no paragraph"))? + 1..];
        let following: Vec<_> = if woven.style == "note" {
            let mark = later
                .iter()
                .take_while(|it| passage(it).is_none())
                .find(|it| xml::has_epub_type(**it, "noteref"));
            let id = mark.and_then(|it| it.attribute("href")?.strip_prefix('#'));
            let note = later
                .iter()
                .find(|it| id.is_some() && it.attribute("id") == id);
            note.iter()
                .flat_map(|it| it.descendants())
                .filter_map(|it| passage(&it))
                .collect()
        } else {
            later.iter().filter_map(passage).take(1).collect()
        };
        ensure!(
            following == [&pair[1 - woven.leader]],
            "{}: “{first}” has {following:?}",
            woven.style
        );
    }
    Ok(())
}

fn is_french(case: &Case) -> Result<()> {
    ensure!(
        case.json("select --language fr")?["index"] == 2,
        "another rendition is selected"
    );
    let french = &case.json("info")?["renditions"][1];
    ensure!(
        french["language"] == "fr" && french["label"] == "Français",
        "{french}"
    );
    let pairs = case.ten_pairs()?;
    for woven in case.woven()? {
        case.valid(&woven.path)?;
        let documents = documents(&woven.path)?;
        for [_, french] in &pairs {
            let mut nodes = documents.iter().flat_map(|it| it.root().descendants());
            let node = nodes
                .find(|it| it.is_text() && it.text() == Some(french))
                .context("a passage is lost")?;
            let language = node
                .ancestors()
                .find_map(|it| it.attribute((ns::XML, "lang")).or(it.attribute("lang")));
            ensure!(language == Some("fr"), "“{french}” is in {language:?}");
        }
    }
    Ok(())
}

/// Every font, read as `encryption.xml` says and with no search for a key, is the input's.
fn keeps_the_font(case: &Case) -> Result<()> {
    let font = Publication::open(&case.editions[1])?.read("EPUB/fr/text.ttf")?;
    ensure!(
        font.starts_with(&[0, 1, 0, 0]),
        "the input's font does not open"
    );
    for path in case
        .outputs()?
        .iter()
        .filter(|it| !it.ends_with("alone-1.epub"))
    {
        let book = Publication::open(path)?;
        let mut fonts = Vec::new();
        for entry in book.files() {
            if entry
                .path()
                .extension()
                .and_then(media_type::from_extension)
                == Some("font/ttf")
            {
                let mut bytes = entry.read()?;
                if let Some(algorithm) = book.encryption().algorithm(entry.path()) {
                    let key = encryption::key_of(algorithm, book.default_rendition().package()?);
                    key.context("no key")?.apply(&mut bytes, 0);
                }
                fonts.push(bytes);
            }
        }
        ensure!(
            fonts.contains(&font),
            "{}: the font is corrupt or lost",
            path.display()
        );
    }
    Ok(())
}

fn has_no_page_numbers(case: &Case) -> Result<()> {
    let pairs = case.ten_pairs()?;
    let merged = Publication::open(&case.both)?;
    for (side, edition) in case.editions.iter().enumerate() {
        let text: String = pairs
            .iter()
            .map(|pair| format!("{} ", pair[side]))
            .collect();
        let numbers: Vec<_> = text.split(|c: char| !c.is_ascii_digit()).collect();
        for page in ["35", "36", "37", "41", "42"] {
            ensure!(
                !numbers.contains(&page) && !text.contains("Pg"),
                "the page number {page} is in a pair"
            );
        }
        for own in ["31", "14", "9"] {
            ensure!(numbers.contains(&own), "the story's {own} is lost");
        }
        for (old, new) in documents(edition)?
            .iter()
            .zip(merged.renditions()[side].text()?.documents())
        {
            let new = merged.document(new.path())?;
            ensure!(
                xml::text_of(old.root()) == xml::text_of(new.root()),
                "a document's text has changed"
            );
        }
    }
    Ok(())
}
