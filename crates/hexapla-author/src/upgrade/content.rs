//! The documents and style sheets of an EPUB 2 edition, upgraded together.
//!
//! The documents go first, since they need to know the old rules; the sheets then follow the
//! elements that were renamed.

use std::collections::{HashMap, HashSet};

use hexapla::{ContainerPath, Result};
use hexapla_container::media_type;
use hexapla_markup::references::Kind;
use hexapla_markup::splice::{self, Splices};
use hexapla_markup::xml::{self, Node, Xml};
use rayon::prelude::*;

use super::dtbook;
use super::markup::Upgrader;
use super::styles::{self, Styles};
use crate::edition::{Edition, File};
use crate::mend;

/// A style sheet as it was before the upgrade.
struct Sheet {
    styles: Styles,
    imports: Vec<ContainerPath>,
}

type Sheets = HashMap<ContainerPath, Sheet>;

/// What the upgrade of documents means for the rest of the book.
#[derive(Default)]
struct Changes {
    /// The obsolete elements that got stand-ins.
    replaced: HashSet<String>,
    /// The selectors and elements that lost their direction.
    lost: Vec<String>,
}

pub(super) fn upgrade(edition: &mut Edition) -> Result<()> {
    convert_dtbook(edition)?;
    let sheets = read_sheets(edition)?;
    let mut changes = upgrade_documents(edition, &sheets)?;
    upgrade_sheets(edition, &mut changes)?;
    for selector in changes.lost {
        edition.warn(format!("a rule on the text direction of `{selector}` is dropped: EPUB 3 allows only `dir` and `bdo`"));
    }
    Ok(())
}

fn convert_dtbook(edition: &mut Edition) -> Result<()> {
    for file in &mut edition.files {
        if file.media_type() == dtbook::MEDIA_TYPE
            && let Some(document) = file.xml(edition.book)?
            && let Some(item) = &mut file.item
        {
            item.set("media-type", media_type::XHTML);
            file.rewrite(edition.book, dtbook::to_xhtml(&document))?;
        }
    }
    Ok(())
}

fn read_sheets(edition: &Edition) -> Result<Sheets> {
    let mut sheets = Sheets::new();
    for file in &edition.files {
        if file.media_type() == media_type::CSS {
            let sheet = Sheet {
                styles: Styles::new(&file.text()?),
                imports: imports(file),
            };
            sheets.insert(file.path.clone(), sheet);
        }
    }
    Ok(sheets)
}

fn upgrade_documents(edition: &mut Edition, sheets: &Sheets) -> Result<Changes> {
    let book = edition.book;
    let title = edition.stated("dc:title").unwrap_or_default().to_owned();
    let upgrade = |file: &mut File| {
        let Some(xml) = file.xml(book)? else {
            return Ok(Changes::default());
        };
        let (text, changes) = document(&xml, &cascade(imports(file), sheets), &title);
        if text != xml.text() {
            file.rewrite(book, text)?;
        }
        Ok(changes)
    };
    let each: Vec<Changes> = edition
        .files
        .par_iter_mut()
        .filter(|file| matches!(file.media_type(), media_type::XHTML | media_type::SVG))
        .map(upgrade)
        .collect::<Result<_>>()?;
    let mut all = Changes::default();
    for changes in each {
        all.replaced.extend(changes.replaced);
        all.lost.extend(changes.lost);
    }
    Ok(all)
}

fn upgrade_sheets(edition: &mut Edition, changes: &mut Changes) -> Result<()> {
    let is_replaced = |tag: &str| changes.replaced.contains(tag);
    for file in &mut edition.files {
        if file.media_type() == media_type::CSS {
            let sheet = file.text()?;
            let mut splices = Splices::default();
            changes
                .lost
                .extend(styles::upgrade(&sheet, 0, &is_replaced, &mut splices));
            if !splices.is_empty() {
                file.rewrite(edition.book, splices.apply(&sheet))?;
            }
        }
    }
    Ok(())
}

fn imports(file: &File) -> Vec<ContainerPath> {
    let links = file.scan.links.iter();
    let sheets = links.filter(|link| link.kind == Kind::Stylesheet);
    sheets.map(|link| link.target.clone()).collect()
}

/// The linked sheets and all that they import, least weighty first.
fn cascade(mut pending: Vec<ContainerPath>, sheets: &Sheets) -> Vec<&Styles> {
    let mut seen = HashSet::new();
    let mut order = Vec::new();
    while let Some(path) = pending.pop() {
        if let Some(sheet) = sheets.get(&path).filter(|_| seen.insert(path)) {
            order.push(&sheet.styles);
            pending.extend_from_slice(&sheet.imports);
        }
    }
    order.reverse();
    order
}

/// The upgraded text of an XHTML or SVG document.
fn document(xml: &Xml, linked: &[&Styles], title: &str) -> (String, Changes) {
    let root = xml.root();
    let style_elements = || xml::descendants(root, "style");
    let own: String = style_elements().filter_map(|style| style.text()).collect();
    let own = Styles::new(&own);
    let styles: Vec<&Styles> = linked.iter().copied().chain([&own]).collect();
    let Upgrader {
        mut splices,
        replaced,
        mut lost,
        ..
    } = Upgrader::run(root, &styles, title);
    let is_replaced = |tag: &str| replaced.contains(tag);
    for range in style_elements().filter_map(splice::content_range) {
        let sheet = mend::without_markup(xml.text().get(range.clone()).unwrap_or_default());
        lost.extend(styles::upgrade(
            &sheet,
            range.start,
            &is_replaced,
            &mut splices,
        ));
    }
    doctype(root, &mut splices);
    (splices.apply(xml.text()), Changes { replaced, lost })
}

/// EPUB 3.3 §3.9 allows no external identifier here. An internal subset may declare entities.
fn doctype(root: Node, splices: &mut Splices) -> Option<()> {
    let prolog = root.document().input_text().get(..root.range().start)?;
    let others: Vec<_> = root
        .prev_siblings()
        .skip(1)
        .map(|node| node.range())
        .collect();
    let mut starts = prolog.match_indices("<!DOCTYPE").map(|(at, _)| at);
    let start = starts.find(|at| !others.iter().any(|range| range.contains(at)))?;
    let end = start + prolog.get(start..)?.find(['[', '>'])?;
    let name = root.document().input_text().get(splice::name_range(root))?;
    let space = if prolog.get(end..)?.starts_with('[') {
        " "
    } else {
        ""
    };
    splices.replace(start..end, format!("<!DOCTYPE {name}{space}"));
    Some(())
}
