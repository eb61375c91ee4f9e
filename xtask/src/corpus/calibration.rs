//! Whether the confidence of a pair means what it says.

/// A pair that `hexapla pairs` printed, beside the gold.
pub(super) struct Judged {
    pub(super) confidence: f64,
    pub(super) is_right: bool,
}

pub(super) struct Calibration {
    /// The share of the wrong pairs that lies in the least confident tenth.
    pub(super) wrong_in_last_tenth: f64,
    /// How far a tenth's mean confidence is from its share of right pairs, on average.
    pub(super) error: f64,
}

impl Calibration {
    /// `pairs` are ten or more, and not all right.
    pub(super) fn of(mut pairs: Vec<Judged>) -> Self {
        pairs.sort_by(|a, b| a.confidence.total_cmp(&b.confidence));
        let tenth = |k: usize| &pairs[k * pairs.len() / 10..(k + 1) * pairs.len() / 10];
        let wrong = |pairs: &[Judged]| pairs.iter().filter(|pair| !pair.is_right).count() as f64;
        let error = |pairs: &[Judged]| {
            let expected_wrong: f64 = pairs.iter().map(|pair| 1.0 - pair.confidence).sum();
            (expected_wrong - wrong(pairs)).abs() / pairs.len() as f64
        };
        Self {
            wrong_in_last_tenth: wrong(tenth(0)) / wrong(&pairs),
            error: (0..10).map(tenth).map(error).sum::<f64>() / 10.0,
        }
    }
}
