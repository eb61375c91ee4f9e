//! Stretches of a line: letters that are drawn one after another, and stand side by side.

use hayro::kurbo::Rect;

use super::letter::{ASCENT, Letter, is_right_to_left};

/// A gap of more ems than this may part two columns, so it ends a fragment.
const WIDEST_SPACE: f64 = 0.8;

/// A line, or a part of one. It has at least one letter that is no space.
pub(super) struct Fragment {
    pub(super) letters: Vec<Letter>,
    /// Its place in the order of drawing.
    pub(super) sequence: usize,
    pub(super) left: f64,
    pub(super) right: f64,
    /// That of its middling letter, so that neither a note mark nor an initial moves it.
    pub(super) baseline: f64,
    pub(super) size: f64,
}

impl Fragment {
    fn new(letter: Letter, sequence: usize) -> Self {
        let Letter {
            left,
            right,
            baseline,
            size,
            ..
        } = letter;
        Self {
            letters: vec![letter],
            sequence,
            left,
            right,
            baseline,
            size,
        }
    }

    pub(super) fn turn(&self) -> i16 {
        self.letters[0].turn
    }

    pub(super) fn width(&self) -> f64 {
        self.right - self.left
    }

    pub(super) fn bounds(&self) -> Rect {
        let top = self.baseline - ASCENT * self.size;
        Rect::new(self.left, top, self.right, top + self.size)
    }

    /// Whether text on this baseline and of this size is on its line, perhaps raised or lowered.
    fn is_level_with(&self, turn: i16, baseline: f64, size: f64) -> bool {
        let (smaller, larger) = (self.size.min(size), self.size.max(size));
        self.turn() == turn && (self.baseline - baseline).abs() < (0.5 * larger).min(0.8 * smaller)
    }

    pub(super) fn shares_line(&self, other: &Self) -> bool {
        let overlap = self.right.min(other.right) - self.left.max(other.left);
        let is_over = overlap > self.size.max(0.5 * self.width().min(other.width()));
        self.is_level_with(other.turn(), other.baseline, other.size) && !is_over
    }

    fn takes(&self, letter: &Letter) -> bool {
        let gap = (letter.left - self.right).max(self.left - letter.right);
        self.is_level_with(letter.turn, letter.baseline, letter.size)
            && gap <= WIDEST_SPACE * self.size.max(letter.size)
    }

    fn push(&mut self, letter: Letter) {
        if !letter.is_space() {
            self.left = self.left.min(letter.left);
            self.right = self.right.max(letter.right);
            // It follows a line that leans, but not a superscript.
            if letter.size >= self.size && (letter.baseline - self.baseline).abs() < 0.2 * self.size
                || letter.size > 1.1 * self.size
            {
                self.baseline = letter.baseline;
                self.size = letter.size;
            }
        }
        self.letters.push(letter);
    }

    fn settle(&mut self) {
        let middle = self.letters.len() / 2;
        let mut marks: Vec<_> = self
            .letters
            .iter()
            .map(|it| (it.size, it.baseline))
            .collect();
        self.size = marks
            .select_nth_unstable_by(middle, |a, b| a.0.total_cmp(&b.0))
            .1
            .0;
        self.baseline = marks
            .select_nth_unstable_by(middle, |a, b| a.1.total_cmp(&b.1))
            .1
            .1;
    }
}

/// The fragments of letters that come in the order of drawing.
pub(super) fn of(letters: impl Iterator<Item = Letter>) -> Vec<Fragment> {
    let mut fragments: Vec<Fragment> = Vec::new();
    for letter in letters {
        match fragments.last_mut() {
            Some(last) if last.takes(&letter) => last.push(letter),
            _ if letter.is_space() => {}
            _ => fragments.push(Fragment::new(letter, fragments.len())),
        }
    }
    fragments.iter_mut().for_each(Fragment::settle);
    fragments
}

/// Joins the fragments that follow one another on one line.
pub(super) fn into_lines(fragments: Vec<Fragment>) -> Vec<Fragment> {
    let mut lines: Vec<Fragment> = Vec::new();
    let mut previous: Option<Fragment> = None;
    for fragment in fragments {
        // Only the last part is compared, so that one which fills a gap in the line still fits.
        let outline = Fragment {
            letters: vec![fragment.letters[0].clone()],
            ..fragment
        };
        match lines.last_mut() {
            Some(line) if previous.is_some_and(|it| it.shares_line(&fragment)) => {
                line.left = line.left.min(fragment.left);
                line.right = line.right.max(fragment.right);
                line.letters.extend(fragment.letters);
            }
            _ => lines.push(fragment),
        }
        previous = Some(outline);
    }
    lines.iter_mut().for_each(Fragment::settle);
    lines
}

/// Whether most of the letters are of a script that is read from right to left.
pub(super) fn are_right_to_left(fragments: &[Fragment]) -> bool {
    let letters = fragments
        .iter()
        .flat_map(|it| &it.letters)
        .flat_map(|it| it.text.chars());
    let vote = |c: char| {
        if is_right_to_left(c) {
            1
        } else {
            -i64::from(c.is_alphabetic())
        }
    };
    letters.map(vote).sum::<i64>() > 0
}

/// The size of most of the letters.
pub(super) fn usual_size(fragments: &[Fragment]) -> f64 {
    let sizes = fragments
        .iter()
        .flat_map(|it| std::iter::repeat_n(it.size, it.letters.len()));
    quantile(sizes.collect(), 0.5).unwrap_or(1.0)
}

/// The value below which this share of them lie.
pub(super) fn quantile(mut values: Vec<f64>, share: f64) -> Option<f64> {
    values.sort_by(f64::total_cmp);
    values.get((values.len() as f64 * share) as usize).copied()
}
