//! The longest chain of points that rises on both axes.

/// Takes points in any order, and returns the chain in order. It is the longest increasing
/// subsequence, by patience sorting, in O(n log n).
pub(crate) fn longest_chain(mut points: Vec<[usize; 2]>) -> Vec<[usize; 2]> {
    // Falling within a row, so that a chain takes at most one point from it.
    points.sort_unstable_by_key(|&[x, y]| (x, std::cmp::Reverse(y)));
    // For each length, the point that ends the lowest chain of that length.
    let mut ends: Vec<usize> = Vec::new();
    let mut before = Vec::with_capacity(points.len());
    for (index, point) in points.iter().enumerate() {
        let length = ends.partition_point(|&end| points[end][1] < point[1]);
        before.push(length.checked_sub(1).map(|shorter| ends[shorter]));
        match ends.get_mut(length) {
            Some(end) => *end = index,
            None => ends.push(index),
        }
    }
    let indexes = std::iter::successors(ends.last().copied(), |&index| before[index]);
    let mut chain: Vec<_> = indexes.map(|index| points[index]).collect();
    chain.reverse();
    chain
}

#[cfg(test)]
mod tests {
    #[test]
    fn leaves_out_crossing_points() {
        let points = vec![[3, 4], [0, 9], [1, 1], [2, 2], [2, 0], [4, 4], [5, 6]];
        let chain = super::longest_chain(points);
        assert_eq!(chain, [[1, 1], [2, 2], [4, 4], [5, 6]]);
    }
}
