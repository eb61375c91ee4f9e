//! Writes the scanned pages, each as its picture with the words over it.

use hexapla::Result;

use super::ocr::Kind;
use super::paragraphs::Paragraph;
use super::placing::{Sheet, follow_slant};
use super::running_text::{self, is_title_of};
use super::sequence::Leaf;
use crate::book::{Book, Heading, Landmark, Side};
use crate::page::{self, Block, Line, Role};
use crate::picture::Picture;
use crate::prose::share;

/// All that is known of one page.
pub(super) struct Scan {
    pub(super) leaf: Leaf,
    pub(super) picture: Picture,
    pub(super) sheet: Sheet,
}

pub(super) fn write(
    scans: Vec<Scan>,
    texts: Vec<running_text::Page>,
    book: &mut Book,
) -> Result<()> {
    let is_wide = |scan: &Scan| scan.sheet.width > scan.sheet.height;
    let has_single_pages = share(scans.iter().map(is_wide)) < 0.5;
    let has_own_contents = scans.iter().any(|scan| !scan.leaf.headings.is_empty());
    let cover = scans
        .iter()
        .position(|scan| scan.leaf.is_cover)
        .unwrap_or(0);
    let folders = folder_headings(&scans);
    for (index, (scan, text)) in scans.into_iter().zip(texts).enumerate() {
        let picture = format!("images/{:04}.{}", index + 1, scan.picture.extension);
        book.add_entry(&picture, &scan.picture.entry);
        let href = page::path(index);
        if index == cover {
            book.cover = Some(picture.clone());
        }
        if scan.leaf.is_cover && book.landmarks.is_empty() {
            book.landmarks.push(Landmark {
                kind: "cover",
                label: "Cover".to_owned(),
                href: href.clone(),
            });
        }
        match has_own_contents {
            true => book
                .contents
                .extend(scan.leaf.headings.iter().map(|(level, label)| Heading {
                    level: *level,
                    label: label.clone(),
                    href: href.clone(),
                })),
            false => book
                .contents
                .extend(printed_headings(&text.paragraphs, &href)),
        }
        let head = match scan.sheet.ignores_exif {
            true => "<style>img { image-orientation: none; }</style>",
            false => "",
        };
        let page = page::Page {
            width: scan.sheet.width,
            height: scan.sheet.height,
            description: format!("Page {}", text.label),
            label: text.label,
            side: scan
                .leaf
                .side
                .or((has_single_pages && is_wide(&scan)).then_some(Side::Center)),
            picture,
            head: head.to_owned(),
            blocks: text
                .paragraphs
                .into_iter()
                .map(|it| block(it, scan.sheet.height))
                .collect(),
            ..page::Page::default()
        };
        page::add(book, &page)?;
    }
    if book.contents.is_empty() {
        book.contents = folders;
    }
    Ok(())
}

/// Where pages lie in several folders, those are chapters or volumes.
fn folder_headings(scans: &[Scan]) -> Vec<Heading> {
    let folder = |index: usize| scans[index].leaf.frame.entry.path().folder();
    let starts = (0..scans.len()).filter(|&it| it == 0 || folder(it) != folder(it - 1));
    let heading = |index| Heading {
        level: 1,
        label: folder(index)
            .rsplit('/')
            .next()
            .unwrap_or_default()
            .to_owned(),
        href: page::path(index),
    };
    Some(starts.map(heading).collect::<Vec<_>>())
        .filter(|it| it.len() > 1)
        .unwrap_or_default()
}

fn printed_headings(paragraphs: &[Paragraph], path: &str) -> Vec<Heading> {
    let mut headings: Vec<Heading> = Vec::new();
    for (index, paragraph) in paragraphs.iter().enumerate() {
        let Kind::Heading(Some(level)) = paragraph.kind else {
            continue;
        };
        let label = paragraph
            .lines
            .iter()
            .map(Line::text)
            .collect::<Vec<_>>()
            .join(" ");
        match headings
            .last_mut()
            .filter(|_| index > 0 && is_title_of(&paragraphs[index - 1], paragraph))
        {
            Some(last) => last.label += &format!(" {label}"),
            None => headings.push(Heading {
                level: level.into(),
                label,
                href: format!("{path}#b{}", index + 1),
            }),
        }
    }
    headings
}

fn block(paragraph: Paragraph, page_height: f64) -> Block {
    let mut block = Block {
        lines: paragraph.lines,
        ..Block::default()
    };
    block.role = match paragraph.kind {
        Kind::Heading(level) => Role::Heading(level.unwrap_or(1)),
        kind if kind.is_furniture()
            && block.area().is_some_and(|it| it.top < page_height / 2.0) =>
        {
            Role::Header
        }
        kind if kind.is_furniture() => Role::Footer,
        _ => Role::Paragraph,
    };
    block.lines.iter_mut().for_each(follow_slant);
    block
}
