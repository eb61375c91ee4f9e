//! How far each list of a mapping can be trusted, as the mapping document records it.
//!
//! Lists may have no attributes, and reading systems may ignore any `meta`, so the record is kept
//! in the document's head.

use std::collections::{HashMap, HashSet};

use hexapla::{Publication, Rendition, Result};
use hexapla_markup::xml::{self, Flavor};

use crate::link::DOUBTFUL;

/// The name of the `meta` that gives the numbers, from 1, of the doubtful lists.
const DOUBTFUL_LISTS: &str = "hexapla.doubtful";
/// That of the one with a confidence for each list. Among three renditions or more, one's doubt is
/// not another's, so each has a `meta` too, whose name ends with a dot and its number.
const CONFIDENCE: &str = "hexapla.confidence";

/// What a mapping that Hexapla wrote says of its own lists.
#[derive(Clone, Debug, Default)]
pub struct Confidences {
    doubtful: HashSet<usize>,
    /// Empty for a book of the first release.
    of_lists: Vec<f32>,
    by_rendition: HashMap<usize, Vec<f32>>,
}

impl Confidences {
    /// Reads them from the mapping of `book`; none if it has no mapping that Hexapla wrote.
    pub fn read(book: &Publication) -> Result<Option<Self>> {
        let Some(path) = book.mapping_path() else {
            return Ok(None);
        };
        let mapping = book.xml(path, Flavor::Html)?;
        let content = |name: &str| {
            let heads = xml::children(mapping.root(), "head");
            let mut metas = heads.flat_map(|head| xml::children(head, "meta"));
            let meta = metas.find(|meta| xml::attribute(*meta, "name") == Some(name))?;
            Some(
                xml::attribute(meta, "content")
                    .unwrap_or_default()
                    .split_whitespace(),
            )
        };
        let Some(doubtful) = content(DOUBTFUL_LISTS) else {
            return Ok(None);
        };
        // After someone has added or removed a list, the figures would fall on the wrong ones.
        let lists = xml::descendants(mapping.root(), "ul").count();
        let figures = |name: &str| {
            let share = |word: &str| word.parse().ok().filter(|it| (0.0..=1.0).contains(it));
            let figures: Vec<f32> = content(name)?.map(share).collect::<Option<_>>()?;
            (figures.len() == lists).then_some(figures)
        };
        let index = |number: &str| number.parse::<usize>().ok()?.checked_sub(1);
        let own = |number: usize| Some((number, figures(&format!("{CONFIDENCE}.{number}"))?));
        Ok(Some(Self {
            doubtful: doubtful.filter_map(index).collect(),
            of_lists: figures(CONFIDENCE).unwrap_or_default(),
            by_rendition: (1..=book.renditions().len()).filter_map(own).collect(),
        }))
    }

    /// How likely it is that the passages of two renditions in a list, counted from 0, correspond.
    pub fn between(&self, renditions: [&Rendition; 2], list: usize) -> Option<f32> {
        match renditions.map(|it| self.by_rendition.get(&it.number())) {
            [Some(first), Some(second)] => Some(rounded(first.get(list)? * second.get(list)?)),
            _ => self.of_lists.get(list).copied(),
        }
    }

    /// Whether they are more likely wrong than right. The first release recorded only this.
    pub fn is_doubtful(&self, renditions: [&Rendition; 2], list: usize) -> bool {
        match self.between(renditions, list) {
            Some(confidence) => confidence < DOUBTFUL,
            None => self.doubtful.contains(&list),
        }
    }
}

/// To the three places that are recorded.
pub(crate) fn rounded(confidence: f32) -> f32 {
    (confidence.clamp(0.0, 1.0) * 1000.0).round() / 1000.0
}

/// The lines of the head. Each list has a confidence for each of the renditions with these numbers.
pub(crate) fn metas(numbers: &[usize], lists: &[&[f32]]) -> String {
    let least = |list: &&[f32]| list.iter().copied().fold(1.0, f32::min);
    let doubtful = (1..=lists.len()).filter(|number| least(&lists[number - 1]) < DOUBTFUL);
    let mut metas = meta(DOUBTFUL_LISTS, doubtful) + &meta(CONFIDENCE, lists.iter().map(least));
    if numbers.len() > 2 {
        for (s, number) in numbers.iter().enumerate() {
            metas += &meta(
                &format!("{CONFIDENCE}.{number}"),
                lists.iter().map(|it| it[s]),
            );
        }
    }
    metas
}

fn meta(name: &str, values: impl Iterator<Item = impl ToString>) -> String {
    let values: Vec<_> = values.map(|value| value.to_string()).collect();
    let content = match values.is_empty() {
        true => "none".into(),
        false => values.join(" "),
    };
    format!("<meta name=\"{name}\" content=\"{content}\"/>\n")
}
