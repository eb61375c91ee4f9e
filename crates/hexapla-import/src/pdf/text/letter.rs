//! One glyph's text and place, and the repairs that need no more than neighbouring glyphs.

use std::collections::HashSet;

use hayro::kurbo::{Affine, Point, Rect, Vec2};

use crate::pdf::document::Tagged;

/// The part of a letter's size that lies above its baseline.
pub(super) const ASCENT: f64 = 0.8;

/// A glyph as text. Its place is given in the frame of its own direction.
#[derive(Clone, Debug)]
pub(super) struct Letter {
    pub(super) text: String,
    /// The direction of its line, in degrees clockwise from rightward.
    pub(super) turn: i16,
    pub(super) left: f64,
    pub(super) right: f64,
    pub(super) baseline: f64,
    pub(super) size: f64,
    /// It stands upright in a vertical line.
    pub(super) is_upright_in_column: bool,
    pub(super) tag: Option<Tagged>,
    /// It is marked as no part of the content.
    pub(super) is_artifact: bool,
}

/// From the page to the frame in which lines of this turn run to the right.
pub(super) fn into_frame(turn: i16) -> Affine {
    Affine::rotate(-f64::from(turn).to_radians())
}

impl Letter {
    pub(super) fn new(text: String, transform: Affine, advance: f64) -> Self {
        /// The lines of a scan lean by up to so many degrees, each in its own way.
        const LEAN: f64 = 3.0;
        let [a, b, c, d, ..] = transform.as_coeffs();
        let along = Vec2::new(a, b);
        let degrees = along.atan2().to_degrees();
        let square = (degrees / 90.0).round() * 90.0;
        let turn = (if (degrees - square).abs() <= LEAN {
            square
        } else {
            degrees.round()
        } as i16)
            .rem_euclid(360);
        let in_frame = into_frame(turn) * transform;
        let [start, end] = [0.0, advance].map(|x| in_frame * Point::new(x, 0.0));
        Self {
            text,
            turn,
            left: start.x.min(end.x),
            right: start.x.max(end.x),
            baseline: start.y,
            size: Vec2::new(c, d).cross(along.normalize()).abs() * 1000.0,
            is_upright_in_column: false,
            tag: None,
            is_artifact: false,
        }
    }

    pub(super) fn bounds(&self) -> Rect {
        let top = self.baseline - ASCENT * self.size;
        Rect::new(self.left, top, self.right, top + self.size)
    }

    pub(super) fn is_space(&self) -> bool {
        self.text.trim().is_empty()
    }

    pub(super) fn is_wide(&self) -> bool {
        self.text.starts_with(is_wide)
    }

    /// This letter, widened to take in another of its line.
    pub(super) fn joined(mut self, other: Self) -> Self {
        if self.turn == other.turn && (self.baseline - other.baseline).abs() < self.size {
            self.left = self.left.min(other.left);
            self.right = self.right.max(other.right);
        }
        self
    }

    /// Makes it part of a line that runs down from it.
    pub(super) fn stand_in_column(&mut self) {
        let bounds = self.bounds();
        self.turn = (self.turn + 90) % 360;
        self.left = bounds.y0;
        self.right = bounds.y1;
        self.baseline = -bounds.center().x + (ASCENT - 0.5) * self.size;
        self.is_upright_in_column = true;
    }
}

/// Chinese, Japanese and Korean, which fill a square.
pub(super) fn is_wide(c: char) -> bool {
    matches!(c, '\u{2e80}'..='\u{d7ff}' | '\u{f900}'..='\u{faff}' | '\u{ff00}'..='\u{ff60}' | '\u{20000}'..='\u{3ffff}')
}

/// A letter of Hebrew, Arabic or one of their neighbours.
pub(in crate::pdf) fn is_right_to_left(c: char) -> bool {
    matches!(c, '\u{590}'..='\u{8ff}' | '\u{10800}'..='\u{10fff}' | '\u{1e800}'..='\u{1efff}')
        && c.is_alphabetic()
}

/// A Type 3 font, such as old TeX's bitmap fonts, may have any scale, so its stated size says nothing.
/// Where the size does not fit the widths, it is taken from them.
pub(super) fn mend_sizes(letters: &mut [Letter]) {
    /// The mean width of letters, in ems: the usual one, and those that are believed.
    const USUAL: f64 = 0.5;
    const BELIEVED: std::ops::Range<f64> = 0.05..4.0;
    const FEWEST: usize = 3;
    for run in letters
        .chunk_by_mut(|a, b| a.size == b.size)
        .filter(|run| run.len() >= FEWEST)
    {
        let width = run.iter().map(|it| it.right - it.left).sum::<f64>() / run.len() as f64;
        if width > 0.0 && !BELIEVED.contains(&(width / run[0].size)) {
            run.iter_mut()
                .for_each(|letter| letter.size = width / USUAL);
        }
    }
}

/// Drops a letter that is drawn again at its own place, for an outline, a shadow or a bolder look.
pub(super) fn drop_overprints(letters: &mut Vec<Letter>) {
    /// Places are compared on a grid with so many cells to the em. Neighbouring cells count as the
    /// same, and still the two `l` of a narrow face lie further apart.
    const CELLS: f64 = 14.0;
    let mut seen = HashSet::with_capacity(letters.len());
    letters.retain(|letter| {
        let cell = |at: f64| (at / letter.size * CELLS).floor() as i32;
        let key = |across: i32, down: i32| {
            let place = [
                cell(letter.left).wrapping_add(across),
                cell(letter.baseline).wrapping_add(down),
            ];
            (
                letter.text.chars().next(),
                letter.turn,
                letter.size as u16,
                place,
            )
        };
        let is_repeated =
            (-1..=1).any(|across| (-1..=1).any(|down| seen.contains(&key(across, down))));
        seen.insert(key(0, 0));
        !is_repeated
    });
}

/// Finds vertical lines that are set letter by letter in a horizontal font, as browsers and word
/// processors do it: wide letters, each drawn just below the one before.
pub(super) fn find_vertical(letters: &mut [Letter]) {
    /// So many letters in a column are a line, even on a horizontal page.
    const PLAIN: usize = 4;
    let is_below = |a: &Letter, b: &Letter| {
        let step = (b.bounds().center() - a.bounds().center()) / a.size.max(b.size);
        let is_free = !a.is_upright_in_column && !b.is_upright_in_column && a.turn == b.turn;
        is_free
            && (a.is_wide() || b.is_wide())
            && step.x.abs() < 0.3
            && (0.4..1.45).contains(&step.y)
    };
    let runs = || letters.chunk_by(is_below);
    let in_plain_runs: usize = runs()
        .map(<[_]>::len)
        .filter(|&length| length >= PLAIN)
        .sum();
    let is_vertical_page = in_plain_runs * 2 > letters.iter().filter(|it| it.is_wide()).count();
    let is_beside = |a: &Letter, b: &Letter| {
        a.turn == b.turn
            && (a.baseline - b.baseline).abs() < 0.3 * a.size
            && (b.left - a.right).abs() < 0.5 * a.size
    };
    let mut columns = Vec::new();
    let mut start = 0;
    for run in runs() {
        let range = start..start + run.len();
        start = range.end;
        // On a vertical page, even one wide letter is a line, unless it is part of a running head.
        let mut around =
            letters[range.start.saturating_sub(1)..letters.len().min(range.end + 1)].windows(2);
        let is_alone =
            run.iter().any(Letter::is_wide) && !around.any(|pair| is_beside(&pair[0], &pair[1]));
        if run.len() >= PLAIN || (is_vertical_page && is_alone && !run[0].is_upright_in_column) {
            columns.push(range);
        }
    }
    for index in columns.into_iter().flatten() {
        letters[index].stand_in_column();
    }
}
