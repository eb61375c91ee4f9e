//! hOCR: HTML whose classes name the parts of a page, and whose titles give their places.

use hexapla::{Error, Limit, Limits, Result, Warning};
use hexapla_container::Entry;
use hexapla_markup::xml::{self, Flavor, Node, Xml, is_named, ns};

use super::model::{Kind, Recognised, Region, area_around, extent, numbers, word};
use crate::page::{Area, Word};

const PAGE: &str = "ocr_page";

pub(super) fn pages(
    entry: &Entry,
    limits: &Limits,
    repairs: &mut Vec<Warning>,
) -> Result<Vec<Recognised>> {
    // One file may hold a whole book, and is parsed a page at a time.
    limits.check(Limit::MarkupSize, entry.size())?;
    let decoded = xml::decode(entry.read()?);
    repairs.extend(decoded.note().filter(|_| decoded.guessed).map(Warning::new));
    let text = decoded.text;
    let is_closed = |name: &str| {
        text.rmatch_indices("</").take(4).any(|(at, _)| {
            text.as_bytes()[at + 2..]
                .get(..4)
                .is_some_and(|it| it.eq_ignore_ascii_case(name.as_bytes()))
        })
    };
    // HTML need not close its elements, but XHTML must.
    if !is_closed("html")
        && !is_closed("body")
        && (text.starts_with("<?xml") || !text.trim_end().ends_with('>'))
    {
        return Err(Error::malformed(
            "the file is cut off: its `html` element does not end",
        ));
    }
    let mut starts = page_starts(&text);
    crate::book::check_pages(limits, starts.len())?;
    if starts.is_empty() {
        starts.push(text.find("<body").unwrap_or(0));
    }
    let ends = starts
        .iter()
        .skip(1)
        .copied()
        .chain([text.rfind("</body").unwrap_or(text.len())]);
    let page = |(&start, end): (&usize, usize)| {
        let markup = text.get(start..end).unwrap_or(&text[start..]);
        let document = format!("<html xmlns=\"{}\"><body>{markup}</body></html>", ns::XHTML);
        // Being HTML, it needs no warning for what XML would not allow.
        Ok(page(
            Xml::parse(document.into_bytes(), Flavor::Html, limits)?.root(),
        ))
    };
    starts.iter().zip(ends).map(page).collect()
}

/// The offsets of the tags whose class is that of a page.
fn page_starts(text: &str) -> Vec<usize> {
    let mut searched = 0;
    let mut starts = Vec::new();
    for (at, _) in text.match_indices(PAGE) {
        let start = text[searched..at].rfind('<').map(|it| searched + it);
        searched = at;
        let Some(start) = start else {
            continue;
        };
        let tag = text[start..at].to_ascii_lowercase();
        let is_whole_word = !text[at + PAGE.len()..].starts_with(char::is_alphanumeric);
        if is_whole_word && tag.contains("class") && !tag.contains('>') && !tag.starts_with("<meta")
        {
            starts.push(start);
        }
    }
    starts
}

/// The element's hOCR class, without `ocr_` or `ocrx_`.
fn class<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    let mut classes = node.attribute("class")?.split_ascii_whitespace();
    classes.find_map(|it| it.strip_prefix("ocr_").or_else(|| it.strip_prefix("ocrx_")))
}

fn property<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    let value = |it: &'a str| {
        it.trim_start()
            .strip_prefix(name)
            .filter(|rest| rest.starts_with([' ', '"']))
    };
    Some(
        node.attribute("title")?
            .split(';')
            .find_map(value)?
            .trim()
            .trim_matches(['"', '\'']),
    )
}

fn area(node: Node<'_, '_>) -> Option<Area> {
    area_around(numbers(
        property(node, "bbox").or_else(|| property(node, "poly"))?,
    ))
}

fn page(root: Node<'_, '_>) -> Recognised {
    let node = root
        .descendants()
        .find(|it| class(*it) == Some("page"))
        .unwrap_or(root);
    let mut regions = Vec::new();
    gather(node, Kind::Text, &mut regions);
    let text = |name| {
        property(node, name)
            .filter(|it| !it.is_empty())
            .map(str::to_owned)
    };
    Recognised {
        image: text("image").or_else(|| text("file")),
        label: text("lpageno"),
        language: node
            .descendants()
            .find_map(|it| xml::attribute(it, "lang"))
            .map(str::to_owned),
        extent: area(node).and_then(|it| extent(it.right, it.bottom)),
        units_per_inch: None,
        regions,
    }
}

/// Adds what a container holds: a region for each run of its own lines, and those of its parts.
fn gather(container: Node<'_, '_>, kind: Kind, regions: &mut Vec<Region>) {
    let mut region = Region::new(kind);
    let mut loose: Vec<Word> = Vec::new();
    for node in container.children().filter(Node::is_element) {
        let has_parts = || {
            node.descendants()
                .skip(1)
                .any(|it| matches!(class(it), Some("line" | "par")))
        };
        match class(node) {
            Some("word") => {
                let Some(word) = word_of(node) else {
                    continue;
                };
                // With no lines given, a word starts one by lying below the last.
                if loose.last().is_some_and(|last| {
                    word.area.top >= (last.area.top + last.area.bottom * 3.0) / 4.0
                        && word.area.left < last.area.left
                }) {
                    region.push_line(std::mem::take(&mut loose));
                }
                loose.push(word);
            }
            // Tesseract gives these classes to lines, and its `ocr_header` is a heading.
            Some("line" | "header" | "footer" | "caption" | "textfloat") if !has_parts() => {
                region.push_line(words_of(node))
            }
            _ if is_named(node, "br") => {}
            name => {
                let level = node
                    .tag_name()
                    .name()
                    .strip_prefix('h')
                    .and_then(|it| it.parse().ok());
                let own = level
                    .map(|it| Kind::Heading(Some(it)))
                    .or_else(|| Kind::named(name?))
                    .unwrap_or(kind);
                region.push_line(std::mem::take(&mut loose));
                regions.push(std::mem::replace(&mut region, Region::new(kind)));
                if node.descendants().skip(1).any(|it| class(it).is_some()) {
                    gather(node, own, regions);
                } else if name.is_some() {
                    regions.push(Region::new(own));
                    regions
                        .last_mut()
                        .into_iter()
                        .for_each(|it| it.push_line(words_of(node)));
                }
            }
        }
    }
    region.push_line(loose);
    regions.push(region);
}

/// A line's words, or all its text as one word where not each has a place.
fn words_of(line: Node<'_, '_>) -> Vec<Word> {
    let nodes = || line.descendants().filter(|it| class(*it) == Some("word"));
    if nodes().next().is_some() && nodes().all(|it| area(it).is_some()) {
        return nodes().filter_map(word_of).collect();
    }
    area(line)
        .and_then(|area| word(&xml::text_of(line), area))
        .into_iter()
        .collect()
}

fn word_of(node: Node<'_, '_>) -> Option<Word> {
    let mut text = String::new();
    push_best_reading(node, &mut text);
    word(&text, area(node)?)
}

/// Letters may have elements of their own, on lines of their own, with other readings beside them.
fn push_best_reading(node: Node<'_, '_>, text: &mut String) {
    for child in node.children() {
        let id = child.attribute("id").unwrap_or_default();
        if child.is_text() {
            *text += child.text().unwrap_or_default().trim();
        } else if !is_named(child, "del")
            && !["lstm_choices", "timestep", "symbol"]
                .iter()
                .any(|it| id.starts_with(it))
        {
            push_best_reading(child, text);
        }
    }
}
