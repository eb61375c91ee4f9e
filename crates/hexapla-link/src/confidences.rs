//! How far each list of a mapping can be trusted, as the mapping document records it.
//!
//! Lists may have no attributes, and reading systems may ignore any `meta`, so the record is kept
//! in the document's head.

use std::collections::HashSet;

use hexapla::{Publication, Result};
use hexapla_markup::xml::{self, Flavor};

use crate::link::DOUBTFUL;

/// The name of the `meta` that gives the numbers, from 1, of the doubtful lists.
const DOUBTFUL_LISTS: &str = "hexapla.doubtful";

/// What a mapping that Hexapla wrote says of its own lists.
#[derive(Clone, Debug, Default)]
pub struct Confidences {
    doubtful: HashSet<usize>,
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
            Some(xml::attribute(meta, "content").unwrap_or_default())
        };
        let index = |number: &str| number.parse::<usize>().ok()?.checked_sub(1);
        Ok(content(DOUBTFUL_LISTS).map(|numbers| Self {
            doubtful: numbers.split_whitespace().filter_map(index).collect(),
        }))
    }

    /// Whether the list with this index, from 0, is more likely wrong than right.
    pub fn is_doubtful(&self, list: usize) -> bool {
        self.doubtful.contains(&list)
    }
}

/// The lines of the head that record a confidence for each list.
pub(crate) fn metas(confidences: &[f32]) -> String {
    let doubtful = (0..confidences.len()).filter(|&list| confidences[list] < DOUBTFUL);
    let numbers: Vec<_> = doubtful.map(|list| (list + 1).to_string()).collect();
    let numbers = match numbers.is_empty() {
        true => "none".into(),
        false => numbers.join(" "),
    };
    format!("<meta name=\"{DOUBTFUL_LISTS}\" content=\"{numbers}\"/>\n")
}
