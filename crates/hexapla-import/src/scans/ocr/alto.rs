//! ALTO, in versions 1 to 4.

use std::collections::HashMap;

use hexapla_markup::xml::{Node, attribute, children, descendants, is_named, text_of};

use super::model::{Kind, Recognised, Region, area_around, extent, nth_line, numbers, word};
use crate::page::{Area, Word};

const TENTHS_OF_MILLIMETRES: f64 = 254.0;

pub(super) fn pages(root: Node<'_, '_>) -> Vec<Recognised> {
    let described = |name| {
        children(root, "Description")
            .flat_map(|it| descendants(it, name))
            .next()
            .map(text_of)
    };
    let units_per_inch = match described("MeasurementUnit")
        .map(|it| it.to_ascii_lowercase())
        .as_deref()
    {
        Some("mm10") => Some(TENTHS_OF_MILLIMETRES),
        Some("inch1200") => Some(1200.0),
        _ => None,
    };
    let tags = children(root, "Tags").flat_map(|it| it.children());
    let kinds: HashMap<&str, Kind> = tags
        .filter_map(|tag| {
            Some((
                attribute(tag, "ID")?,
                Kind::named(attribute(tag, "LABEL")?)?,
            ))
        })
        .collect();
    let image = described("fileName").filter(|it| !it.is_empty());
    let page = |node: Node<'_, '_>| Recognised {
        image: image.clone(),
        label: attribute(node, "PRINTED_IMG_NR").map(str::to_owned),
        language: node
            .descendants()
            .find_map(|it| it.attribute("LANG").or(it.attribute("language")))
            .map(str::to_owned),
        extent: length(node, "WIDTH")
            .zip(length(node, "HEIGHT"))
            .and_then(|(width, height)| extent(width, height)),
        units_per_inch,
        regions: descendants(node, "TextBlock")
            .map(|block| region(block, &kinds))
            .collect(),
    };
    children(root, "Layout")
        .flat_map(|it| children(it, "Page"))
        .map(page)
        .collect()
}

/// Some programs write the decimal comma of their locale.
fn length(node: Node<'_, '_>, name: &str) -> Option<f64> {
    numbers(attribute(node, name)?).next()
}

fn area(node: Node<'_, '_>) -> Option<Area> {
    let by_sides = || {
        let (left, top) = (length(node, "HPOS")?, length(node, "VPOS")?);
        area_around(
            [
                left,
                top,
                left + length(node, "WIDTH")?,
                top + length(node, "HEIGHT")?,
            ]
            .into_iter(),
        )
    };
    let by_shape = || {
        let polygon = children(node, "Shape")
            .flat_map(|it| children(it, "Polygon"))
            .next()?;
        area_around(numbers(attribute(polygon, "POINTS")?))
    };
    by_sides().filter(|it| it.height() > 0.0).or_else(by_shape)
}

fn region(block: Node<'_, '_>, kinds: &HashMap<&str, Kind>) -> Region {
    let lines: Vec<_> = children(block, "TextLine").collect();
    let stated = |node: Node<'_, '_>| {
        let mut tags = attribute(node, "TAGREFS")
            .unwrap_or_default()
            .split_ascii_whitespace();
        let is_margin = is_named(node, "TopMargin") || is_named(node, "BottomMargin");
        tags.find_map(|id| kinds.get(id).copied())
            .or_else(|| Kind::named(attribute(node, "TYPE")?))
            .or((is_margin && lines.len() == 1).then_some(Kind::Furniture))
    };
    let mut region = Region::new(
        block
            .ancestors()
            .take(3)
            .find_map(stated)
            .unwrap_or(Kind::Text),
    );
    for (index, &line) in lines.iter().enumerate() {
        let place = area(line).or_else(|| Some(nth_line(area(block)?, index, lines.len())));
        region.push_line(words(line, place));
    }
    region
}

fn words(line: Node<'_, '_>, place: Option<Area>) -> Vec<Word> {
    let strings = || children(line, "String");
    let content = |string| attribute(string, "CONTENT").unwrap_or_default();
    let mut words: Vec<Word> = match strings()
        .all(|it| area(it).is_some() || content(it).is_empty())
    {
        true => strings()
            .filter_map(|it| word(content(it), area(it)?))
            .collect(),
        false => place
            .and_then(|place| word(&strings().map(content).collect::<Vec<_>>().join(" "), place))
            .into_iter()
            .collect(),
    };
    // The hyphen at a line's end is an element of its own, or is only implied.
    let is_split = children(line, "HYP").next().is_some()
        || strings()
            .last()
            .is_some_and(|it| attribute(it, "SUBS_TYPE") == Some("HypPart1"));
    if let Some(last) = words
        .last_mut()
        .filter(|last| is_split && !last.text.ends_with(crate::prose::HYPHENS))
    {
        last.text.push('-');
    }
    words
}
