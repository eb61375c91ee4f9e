//! PAGE, in its versions from 2009 to 2019.

use std::collections::HashMap;

use hexapla_markup::xml::{Node, attribute, children, descendants};

use super::model::{Kind, Recognised, Region, area_around, extent, nth_line, numbers, word};
use crate::page::{Area, Word};

pub(super) fn pages(root: Node<'_, '_>) -> Vec<Recognised> {
    children(root, "Page").map(page).collect()
}

fn number(node: Node<'_, '_>, name: &str) -> Option<f64> {
    numbers(attribute(node, name)?).next()
}

fn page(node: Node<'_, '_>) -> Recognised {
    let mut ranks = HashMap::new();
    children(node, "ReadingOrder").for_each(|order| rank(order, &mut ranks));
    let mut regions: Vec<_> = descendants(node, "TextRegion").collect();
    // A table's cells have the table's place. Regions that are not listed come last.
    let rank_of = |region: &Node<'_, '_>| {
        region
            .ancestors()
            .find_map(|it| ranks.get(it.attribute("id")?).copied())
    };
    regions.sort_by_cached_key(|region| rank_of(region).unwrap_or(usize::MAX));
    // Transkribus has an element of its own for a table's cell.
    regions.extend(descendants(node, "TableCell"));
    Recognised {
        image: attribute(node, "imageFilename").map(str::to_owned),
        label: None,
        language: node
            .descendants()
            .find_map(|it| it.attribute("primaryLanguage"))
            .map(str::to_owned),
        extent: number(node, "imageWidth")
            .zip(number(node, "imageHeight"))
            .and_then(|(width, height)| extent(width, height)),
        units_per_inch: None,
        regions: regions.into_iter().map(region).collect(),
    }
}

/// Numbers the regions that a group refers to, in its order.
fn rank<'a>(group: Node<'a, '_>, ranks: &mut HashMap<&'a str, usize>) {
    if let Some(id) = attribute(group, "regionRef") {
        let next = ranks.len();
        ranks.entry(id).or_insert(next);
    }
    let mut members: Vec<_> = group.children().filter(Node::is_element).collect();
    members.sort_by_key(|it| number(*it, "index").map(|index| index as i64));
    members.into_iter().for_each(|member| rank(member, ranks));
}

fn area(node: Node<'_, '_>) -> Option<Area> {
    let coordinates = children(node, "Coords").next()?;
    match attribute(coordinates, "points") {
        Some(points) => area_around(numbers(points)),
        // Before 2013, each point was an element.
        None => area_around(
            children(coordinates, "Point")
                .filter_map(|it| Some([number(it, "x")?, number(it, "y")?]))
                .flatten(),
        ),
    }
}

/// Of several readings, the one with the lowest index is the best.
fn text<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    let best = children(node, "TextEquiv")
        .min_by_key(|it| number(*it, "index").map(|index| index as i64))?;
    let forms = children(best, "Unicode").chain(children(best, "PlainText"));
    forms
        .filter_map(|it| it.text())
        .map(str::trim)
        .find(|it| !it.is_empty())
}

fn region(node: Node<'_, '_>) -> Region {
    // Transkribus writes `structure {type:heading;}`.
    let custom = || {
        attribute(node, "custom")?
            .split_once("structure")?
            .1
            .split('}')
            .next()
    };
    let kind = attribute(node, "type")
        .and_then(Kind::named)
        .or_else(|| Kind::named(custom()?));
    let mut region = Region::new(kind.unwrap_or(Kind::Text));
    let lines: Vec<_> = children(node, "TextLine").collect();
    lines.iter().for_each(|&line| region.push_line(words(line)));
    let has_parts = children(node, "TextRegion").next().is_some();
    if let Some((text, whole)) = text(node)
        .zip(area(node))
        .filter(|_| region.lines.is_empty() && !has_parts)
    {
        let count = text.lines().count();
        for (index, text) in text.lines().enumerate() {
            let own = lines
                .get(index)
                .filter(|_| lines.len() == count)
                .and_then(|&it| area(it));
            region.push_line(
                word(text, own.unwrap_or(nth_line(whole, index, count)))
                    .into_iter()
                    .collect(),
            );
        }
    }
    region
}

fn words(line: Node<'_, '_>) -> Vec<Word> {
    let mut words: Vec<Word> = children(line, "Word")
        .filter_map(|it| word(text(it)?, area(it)?))
        .collect();
    let Some(whole) = text(line) else {
        return words;
    };
    // Punctuation may be a word of its own, and only the line's text has the spaces.
    let mut rest = Some(whole);
    for word in &mut words {
        word.is_joined =
            rest.is_some_and(|it| it.len() < whole.len() && !it.starts_with(char::is_whitespace));
        rest = rest.and_then(|it| it.trim_start().strip_prefix(&word.text));
    }
    // Where the two differ, the line was corrected and its words were not.
    match (rest, area(line)) {
        (Some(""), _) | (_, None) => words,
        (_, Some(area)) => word(whole, area).into_iter().collect(),
    }
}
