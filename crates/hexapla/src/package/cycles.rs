//! Cycles among fallbacks and refinements.

use std::collections::{BTreeSet, HashMap};

/// For links from id to id, one id on each cycle, whose link closes it.
pub(super) fn cycle_ends<'a>(links: impl Iterator<Item = (&'a str, &'a str)>) -> BTreeSet<String> {
    let links: Vec<_> = links.collect();
    let next: HashMap<_, _> = links.iter().rev().copied().collect();
    let (mut walks, mut ends) = (HashMap::new(), BTreeSet::new());
    for (walk, (start, _)) in links.iter().enumerate() {
        let mut id = *start;
        while !walks.contains_key(id)
            && let Some(&target) = next.get(id)
        {
            walks.insert(id, walk);
            if walks.get(target) == Some(&walk) {
                ends.insert(id.to_owned());
            }
            id = target;
        }
    }
    ends
}
