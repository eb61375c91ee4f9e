//! Ids for a package document: valid, unique, and the old ones wherever they were both.

use std::collections::{HashMap, HashSet};

use hexapla_markup::xml::Node;

#[derive(Default)]
pub(crate) struct Ids {
    /// Every id in the old document, which no new one may take.
    reserved: HashSet<String>,
    given: HashSet<String>,
    /// What the first element with each old id has now.
    renamed: HashMap<String, String>,
    count: usize,
}

/// Whether `id` is an XML name without a colon, in every edition of XML.
pub(crate) fn is_valid(id: &str) -> bool {
    let letter = |c: char| c == '_' || (c.is_alphabetic() && !('\u{80}'..'\u{c0}').contains(&c));
    id.starts_with(letter)
        && id
            .chars()
            .all(|c| letter(c) || c.is_ascii_digit() || "-.·".contains(c))
}

impl Ids {
    pub(crate) fn of(root: Node) -> Self {
        let ids = root.descendants().filter_map(|node| node.attribute("id"));
        Self {
            reserved: ids.map(|id| id.trim().to_owned()).collect(),
            ..Self::default()
        }
    }

    /// Keeps `id` for an element that the caller writes.
    pub(crate) fn reserve(&mut self, id: &str) {
        self.given.insert(id.to_owned());
    }

    /// The id for an element that had `old`.
    pub(crate) fn keep(&mut self, old: &str) -> String {
        let id = if is_valid(old) && self.given.insert(old.to_owned()) {
            old.to_owned()
        } else {
            self.fresh(old)
        };
        self.alias(old, &id);
        id
    }

    /// Lets references to `old` lead to the element that has `id`.
    pub(crate) fn alias(&mut self, old: &str, id: &str) {
        self.renamed
            .entry(old.to_owned())
            .or_insert_with(|| id.to_owned());
    }

    /// A new id that looks like `stem`.
    pub(crate) fn fresh(&mut self, stem: &str) -> String {
        let mut stem = stem.replace(
            |c: char| !c.is_ascii_alphanumeric() && !"-_.".contains(c),
            "-",
        );
        if !is_valid(&stem) {
            stem.insert_str(0, "id");
        }
        let mut id = stem.clone();
        while self.reserved.contains(&id) || !self.given.insert(id.clone()) {
            self.count += 1;
            id = format!("{stem}-{}", self.count);
        }
        id
    }

    /// What a reference to `old` must say now; none if that element is gone.
    pub(crate) fn now(&self, old: &str) -> Option<&str> {
        self.renamed.get(old).map(String::as_str)
    }
}
