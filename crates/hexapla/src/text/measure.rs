//! How much text lies between two points.
//!
//! Weight is what a reader has to get through: the UTF-16 code units of the blocks in the main
//! reading order. Points that lie near each other are measured from the documents between them, so
//! that the rest of the book need not be read.

use super::rendition::Total;
use super::{OBJECT, Point, RenditionText, is_blank};

/// In a book that is mostly pictures, each page weighs at least as much as a page of text.
const PAGE_WEIGHT: u32 = 1500;

/// Over more documents than this, the running totals of the whole book are used.
const NEAR: usize = 16;

impl RenditionText {
    /// How much of the main reading order lies before a point, in UTF-16 code units.
    pub fn weight_before(&self, point: Point) -> u64 {
        self.totals()[self.clamp(point.spine)].weight + self.weight_inside(point)
    }

    /// The weight of the whole main reading order.
    pub fn weight(&self) -> u64 {
        self.totals()[self.documents().len()].weight
    }

    /// The start of the word that has this weight before it, or of the last word.
    pub fn point_at_weight(&self, weight: u64) -> Point {
        let weight = weight.min(self.weight().saturating_sub(1));
        let starts = &self.totals()[..self.documents().len()];
        let spine = starts
            .partition_point(|it| it.weight <= weight)
            .saturating_sub(1);
        self.point_inside(spine, weight - starts[spine].weight)
    }

    /// The weight from one point to a later one.
    pub(crate) fn weight_between(&self, start: Point, end: Point) -> u64 {
        if end <= start {
            return 0;
        }
        let documents = match end.spine - start.spine {
            0..=NEAR => (start.spine..end.spine)
                .map(|spine| self.weight_of(spine))
                .sum(),
            _ => self.totals()[end.spine].weight - self.totals()[start.spine].weight,
        };
        (documents + self.weight_inside(end)).saturating_sub(self.weight_inside(start))
    }

    /// The start of the word that lies this far after `start`.
    pub(crate) fn point_after(&self, start: Point, weight: u64) -> Point {
        let mut left = self.weight_inside(start) + weight;
        for spine in (start.spine..self.documents().len()).take(NEAR) {
            match left.checked_sub(self.weight_of(spine)) {
                Some(rest) => left = rest,
                None => return self.point_inside(spine, left),
            }
        }
        self.point_at_weight(self.weight_before(start) + weight)
    }

    /// The bytes of text from one point to a later one, by which extents are wider or narrower.
    pub(crate) fn bytes_between(&self, start: Point, end: Point) -> u64 {
        let documents = match end.spine.saturating_sub(start.spine) {
            0..=NEAR => (start.spine..end.spine)
                .map(|spine| self.bytes_of(spine))
                .sum(),
            _ => self.totals()[end.spine].bytes - self.totals()[start.spine].bytes,
        };
        (documents + end.offset as u64).saturating_sub(start.offset as u64)
    }

    fn totals(&self) -> &[Total] {
        self.totals.get_or_init(|| {
            self.read_all();
            let mut total = Total::default();
            let mut totals = vec![total];
            for spine in 0..self.documents().len() {
                total.bytes += self.bytes_of(spine);
                total.weight += self.weight_of(spine);
                totals.push(total);
            }
            totals
        })
    }

    fn bytes_of(&self, spine: usize) -> u64 {
        self.document(spine).text().len() as u64
    }

    fn weight_of(&self, spine: usize) -> u64 {
        if !self.documents()[spine].is_linear() {
            return 0;
        }
        let weight = self.document(spine).weight();
        let is_padded = weight < PAGE_WEIGHT && self.is_mostly_pictures();
        u64::from(if is_padded { PAGE_WEIGHT } else { weight })
    }

    /// The weight before a point in its own document.
    fn weight_inside(&self, point: Point) -> u64 {
        if !self.documents()[self.clamp(point.spine)].is_linear() {
            return 0;
        }
        self.document(point.spine)
            .weight_before(point.offset)
            .into()
    }

    fn point_inside(&self, spine: usize, weight: u64) -> Point {
        let document = self.document(spine);
        let weight = u32::try_from(weight)
            .unwrap_or(u32::MAX)
            .min(document.weight().saturating_sub(1));
        self.content_from(Point::new(spine, document.offset_at_weight(weight)))
    }

    /// Whether more than two documents in three are a picture and nothing else. Reading stops once a
    /// third have proved to be more.
    fn is_mostly_pictures(&self) -> bool {
        *self.is_mostly_pictures.get_or_init(|| {
            let has_more = |&spine: &usize| {
                !self
                    .document(spine)
                    .text()
                    .trim_matches(is_blank)
                    .chars()
                    .eq([OBJECT])
            };
            let third = self.originals().count().div_ceil(3);
            self.originals().filter(has_more).take(third).count() < third
        })
    }
}
