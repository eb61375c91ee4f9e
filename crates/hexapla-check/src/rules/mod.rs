//! What each rule says, a file for each area. The module of the same name looks for breaches.
//!
//! The definitions stand apart from the checks, so that any check can report any area's rule.

pub(crate) mod accessibility;
pub(crate) mod container;
pub(crate) mod content;
pub(crate) mod css;
pub(crate) mod navigation;
pub(crate) mod ncx;
pub(crate) mod overlay;
pub(crate) mod package;
pub(crate) mod renditions;
pub(crate) mod resources;
pub(crate) mod vocabulary;
pub(crate) mod xml;

use crate::Rule;

static AREAS: &[&[&Rule]] = &[
    accessibility::RULES,
    container::RULES,
    content::RULES,
    css::RULES,
    navigation::RULES,
    ncx::RULES,
    overlay::RULES,
    package::RULES,
    renditions::RULES,
    resources::RULES,
    vocabulary::RULES,
    xml::RULES,
];

impl Rule {
    /// Every rule, in the order of their ids.
    pub fn all() -> Vec<&'static Self> {
        let mut rules = AREAS.concat();
        rules.sort_by_key(|rule| rule.id);
        rules
    }

    /// The rule with this id, in any letter case and with `_` or `-`.
    pub fn find(id: &str) -> Option<&'static Self> {
        let id = id.trim().replace('_', "-");
        let mut rules = AREAS.iter().copied().flatten().copied();
        rules.find(|rule| rule.id.eq_ignore_ascii_case(&id))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ids_are_unique_and_pages_are_whole() {
        let rules = Rule::all();
        for pair in rules.windows(2) {
            assert_ne!(pair[0].id, pair[1].id);
        }
        for rule in rules {
            assert!(rule.summary().ends_with('.'), "{}", rule.id);
            assert!(
                !rule.hint.is_empty() && !rule.section.is_empty(),
                "{}",
                rule.id
            );
        }
    }
}
