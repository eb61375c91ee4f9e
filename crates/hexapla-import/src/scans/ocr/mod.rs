//! OCR files: hOCR, ALTO and PAGE.

mod alto;
mod hocr;
mod model;
mod page_xml;

use hexapla::{Limits, Result, Warning};
use hexapla_container::Entry;

use crate::characters;
pub(super) use model::{Kind, Recognised, Region};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Dialect {
    Hocr,
    Alto,
    Page,
}

impl Dialect {
    /// By the start of a file, and the name of its root element.
    pub(super) fn of(head: &[u8], root: &str) -> Option<Self> {
        let is_hocr = || {
            let head: Vec<u8> = head.iter().copied().filter(|&it| it != 0).collect();
            let head = String::from_utf8_lossy(&head);
            ["ocr_page", "ocr-system", "ocr_line", "ocrx_word"]
                .iter()
                .any(|it| head.contains(it))
        };
        match root {
            "alto" => Some(Self::Alto),
            "pcgts" => Some(Self::Page),
            _ => is_hocr().then_some(Self::Hocr),
        }
    }
}

/// The pages of a file. What had to be mended is added to `warnings`.
pub(super) fn read(
    entry: &Entry,
    dialect: Dialect,
    limits: &Limits,
    warnings: &mut Vec<Warning>,
) -> Result<Vec<Recognised>> {
    let mut repairs = Vec::new();
    let mut parse = || {
        if dialect == Dialect::Hocr {
            return hocr::pages(entry, limits, &mut repairs);
        }
        let xml = characters::read_xml(entry, limits)?;
        repairs.extend_from_slice(xml.repairs());
        Ok(match dialect {
            Dialect::Alto => alto::pages(xml.root()),
            _ => page_xml::pages(xml.root()),
        })
    };
    let mut pages = parse().map_err(|error| error.in_file(entry.path()))?;
    warnings.extend(repairs.into_iter().map(|it| it.in_file(entry.path())));
    for page in &mut pages {
        page.regions.retain(|region| !region.lines.is_empty());
    }
    Ok(pages)
}
