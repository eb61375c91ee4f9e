//! The tables in the form in which they are used.

use rustc_hash::FxHashMap;

use super::Name;
use super::automaton::Model;
use super::value::Type;

/// Tables, compiled once for the whole process.
#[derive(Default)]
pub(crate) struct Grammar {
    /// The variants of each production, as indices of `elements`.
    pub(super) productions: Vec<Vec<usize>>,
    pub(super) by_name: FxHashMap<Name<'static>, usize>,
    pub(super) elements: Vec<Element>,
    pub(super) groups: Vec<Group>,
    pub(super) roles: FxHashMap<&'static str, Attributes>,
    pub(super) sets: Vec<Set>,
    pub(super) types: Vec<Type>,
    /// Mistakes in the tables, which a test rules out.
    pub(super) faults: Vec<String>,
}

#[derive(Default)]
pub(super) struct Element {
    pub(super) guards: Vec<Guard>,
    pub(super) attributes: Attributes,
    pub(super) model: Model,
    pub(super) text: Option<usize>,
    pub(super) counts: Vec<Count>,
}

/// Holds when the attribute is there, with one of the values if any are given.
pub(super) struct Guard {
    pub(super) attribute: Name<'static>,
    pub(super) values: Vec<&'static str>,
}

#[derive(Clone, Copy)]
pub(super) enum Count {
    AtLeastOne(Name<'static>),
    AtMostOne(Name<'static>),
}

/// Attributes by name, each with the index of its type.
pub(super) type Group = FxHashMap<Name<'static>, usize>;

#[derive(Clone, Default)]
pub(super) struct Attributes {
    pub(super) groups: Vec<usize>,
    pub(super) required: Vec<Name<'static>>,
    pub(super) wildcards: Vec<&'static str>,
}

#[derive(Clone, Default)]
pub(super) struct Set {
    /// Each element's production.
    pub(super) members: FxHashMap<Name<'static>, usize>,
    pub(super) text: bool,
    pub(super) custom: Option<usize>,
    pub(super) foreign: bool,
    pub(super) any: bool,
}

impl Grammar {
    #[cfg(test)]
    pub(super) fn faults(&self) -> Vec<String> {
        let undefined = self
            .by_name
            .iter()
            .filter(|(_, index)| self.productions[**index].is_empty());
        let undefined = undefined.map(|(name, _)| format!("{name:?} is not defined"));
        undefined.chain(self.faults.iter().cloned()).collect()
    }
}
