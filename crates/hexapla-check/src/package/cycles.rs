//! Cycles of fallbacks and of refinements.

/// Calls `found` with one member of each cycle in a graph whose nodes have at most one successor.
pub(super) fn find_cycles(
    count: usize,
    next: impl Fn(usize) -> Option<usize>,
    mut found: impl FnMut(usize),
) {
    let mut reached_from = vec![None; count];
    for start in 0..count {
        let mut at = Some(start);
        while let Some(index) = at {
            match reached_from[index] {
                None => reached_from[index] = Some(start),
                Some(earlier) => {
                    if earlier == start {
                        found(index);
                    }
                    break;
                }
            }
            at = next(index);
        }
    }
}
