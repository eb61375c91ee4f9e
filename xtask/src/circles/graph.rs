//! Finding circles among a module's own file and its children, each with all that lies below it.
//!
//! That covers circles of files too: any such circle shows as one of these in the nearest module
//! that holds all of its files.

use std::collections::{BTreeMap, BTreeSet};

use super::resolve::Use;
use super::sources::{Module, ModuleId};

/// The uses that lead from one part of a module to another.
type Edges<'a> = BTreeMap<(ModuleId, ModuleId), Vec<&'a Use>>;

/// A description of each circle, with the items that form it.
pub(super) fn circles(modules: &[Module], uses: &[Use]) -> Vec<String> {
    let mut circles = Vec::new();
    for parent in 0..modules.len() {
        let edges = edges_within(modules, parent, uses);
        let starts: BTreeSet<_> = edges.keys().map(|&(from, _)| from).collect();
        let reach: BTreeMap<_, _> = starts
            .iter()
            .map(|&start| (start, reachable(&edges, start)))
            .collect();
        let reaches =
            |from: &ModuleId, to: &ModuleId| reach.get(from).is_some_and(|it| it.contains(to));
        let groups: BTreeSet<Vec<ModuleId>> = starts
            .iter()
            .map(|one| {
                starts
                    .iter()
                    .copied()
                    .filter(|other| reaches(one, other) && reaches(other, one))
                    .collect()
            })
            .collect();
        for group in groups.iter().filter(|group| !group.is_empty()) {
            circles.push(describe(modules, parent, group, &edges));
        }
    }
    circles
}

fn edges_within<'a>(modules: &[Module], parent: ModuleId, uses: &'a [Use]) -> Edges<'a> {
    // The part of `parent` that a file belongs to: its own file, or one of its children.
    let part_of = |file: ModuleId| {
        std::iter::successors(Some(file), |&id| modules[id].parent)
            .find(|&id| modules[id].parent == Some(parent))
            .or((file == parent).then_some(parent))
    };
    let mut edges = Edges::new();
    for found in uses {
        if let (Some(from), Some(to)) = (part_of(found.from), part_of(found.to))
            && from != to
        {
            edges.entry((from, to)).or_default().push(found);
        }
    }
    edges
}

/// The parts that one or more edges lead to. It holds `start` only if that is on a circle.
fn reachable(edges: &Edges, start: ModuleId) -> BTreeSet<ModuleId> {
    let mut reached = BTreeSet::new();
    let mut waiting = vec![start];
    while let Some(part) = waiting.pop() {
        for &(from, to) in edges.keys() {
            if from == part && reached.insert(to) {
                waiting.push(to);
            }
        }
    }
    reached
}

fn describe(modules: &[Module], parent: ModuleId, group: &[ModuleId], edges: &Edges) -> String {
    let name = |part: ModuleId| {
        if part == parent {
            "(that file)"
        } else {
            &modules[part].name
        }
    };
    let parts: Vec<_> = group.iter().map(|&part| name(part)).collect();
    let mut text = format!(
        "circle under {}: {}",
        modules[parent].file,
        parts.join(", ")
    );
    for (&(from, to), uses) in edges {
        if !group.contains(&from) || !group.contains(&to) {
            continue;
        }
        text += &format!("\n  {} -> {}", name(from), name(to));
        for same_file in uses.chunk_by(|one, other| one.from == other.from) {
            let items: BTreeSet<_> = same_file.iter().map(|it| it.item.as_str()).collect();
            let first = same_file[0];
            text += &format!(
                "\n      {}:{}: {}",
                modules[first.from].file,
                first.line,
                Vec::from_iter(items).join(", ")
            );
        }
    }
    text
}
