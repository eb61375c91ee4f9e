//! The aligned passages of two renditions, for people and for translation tools.

mod review;
mod table;

use std::collections::HashSet;
use std::io::{self, Write};

use hexapla::text::{Point, RenditionText};
use hexapla::{Cfi, ContainerPath, Error, Publication, Rendition, Result};
use hexapla_markup::xml::{self, Flavor};

use hexapla_link::DOUBTFUL_LISTS;

/// The passages of two renditions side by side, in the order of the first.
///
/// ```
/// # use hexapla::Publication;
/// # let editions = [Publication::open("tests/books/en")?, Publication::open("tests/books/fr")?];
/// # let book = hexapla_author::merge(&editions, &hexapla_author::MergeOptions::new())?.open()?;
/// let pairs = hexapla_author::pairs(&book, book.rendition("en")?, book.rendition("fr")?)?;
/// assert_eq!(pairs.rows()[0].target().map(|passage| passage.text()), Some("La Clef"));
///
/// let mut memory = Vec::new();
/// pairs.write_tmx(&mut memory)?;
/// # Ok::<(), hexapla::Error>(())
/// ```
#[derive(Debug)]
pub struct Pairs<'a> {
    renditions: [&'a Rendition; 2],
    rows: Vec<PairRow>,
}

/// A passage and its counterpart, or a passage of either rendition that has none.
#[derive(Clone, Debug)]
pub struct PairRow {
    sides: [Option<Passage>; 2],
    is_doubtful: bool,
}

/// One side of a [`PairRow`].
#[derive(Clone, Debug)]
pub struct Passage {
    cfi: Cfi,
    file: ContainerPath,
    text: String,
    /// The shares of its rendition's text that lie before its start and its end.
    shares: [f64; 2],
}

/// The start and the end of a passage.
type Bounds = [Point; 2];

/// Reads the passages that the mapping of `book` links between two of its renditions.
pub fn pairs<'a>(book: &Publication, from: &'a Rendition, to: &'a Rendition) -> Result<Pairs<'a>> {
    let Some(path) = book.mapping_path() else {
        let error = Error::not_found("the book has no mapping").in_book(book.name());
        return Err(error.with_hint("`hexapla align` writes one"));
    };
    if from.path() == to.path() {
        return Err(Error::invalid("pairs need two different renditions").in_book(book.name()));
    }
    let linked = linked(book, [from, to], doubtful_lists(book, path)?)?;
    let texts = [from.text()?, to.text()?];
    let mut lone = [0, 1].map(|s| {
        unlinked(
            texts[s],
            linked.iter().map(|(bounds, _)| bounds[s]).collect(),
        )
    });
    let mut rows = Vec::new();
    for index in 0..=linked.len() {
        for s in 0..2 {
            // What comes just before this pair on that side; at the end, all that is left.
            let next = linked.get(index).map(|(bounds, _)| bounds[s][0]);
            let gap = match next {
                Some(start) => lone[s].remove(&start).unwrap_or_default(),
                None => std::mem::take(&mut lone[s])
                    .into_values()
                    .flatten()
                    .collect(),
            };
            rows.extend(gap.into_iter().map(|bounds| {
                let mut sides = [None, None];
                sides[s] = Some(Passage::new(texts[s], bounds));
                PairRow {
                    sides,
                    is_doubtful: false,
                }
            }));
        }
        rows.extend(linked.get(index).map(|&(bounds, is_doubtful)| PairRow {
            sides: [0, 1].map(|s| Some(Passage::new(texts[s], bounds[s]))),
            is_doubtful,
        }));
    }
    Ok(Pairs {
        renditions: [from, to],
        rows,
    })
}

/// The lists, from 0, that the mapping calls doubtful; none if Hexapla did not write it.
fn doubtful_lists(book: &Publication, path: &ContainerPath) -> Result<Option<HashSet<usize>>> {
    let mapping = book.xml(path, Flavor::Html)?;
    let mut metas =
        xml::children(mapping.root(), "head").flat_map(|head| xml::children(head, "meta"));
    let ours = metas.find(|meta| xml::attribute(*meta, "name") == Some(DOUBTFUL_LISTS));
    Ok(ours.map(|meta| {
        let numbers = xml::attribute(meta, "content")
            .unwrap_or_default()
            .split_whitespace();
        numbers
            .filter_map(|number| number.parse::<usize>().ok()?.checked_sub(1))
            .collect()
    }))
}

/// The narrowest pairs, each with whether it is doubtful. Lists that repeat a passage become one.
fn linked(
    book: &Publication,
    [from, to]: [&Rendition; 2],
    doubtful: Option<HashSet<usize>>,
) -> Result<Vec<([Bounds; 2], bool)>> {
    let mut pairs = book.pairs(from, to)?;
    // In our own mappings a point only stands in for a passage that its rendition lacks.
    pairs.retain(|pair| doubtful.is_none() || !(pair.source.is_point || pair.target.is_point));
    let bounds = |pair: &hexapla::mapping::Pair| {
        [&pair.source, &pair.target].map(|it| [it.extent.start, it.extent.end])
    };
    pairs.sort_by_key(|pair| {
        (
            pair.source.extent.start,
            std::cmp::Reverse(pair.source.extent.end),
        )
    });
    let mut linked: Vec<([Bounds; 2], bool)> = Vec::new();
    let mut previous: Option<[Bounds; 2]> = None;
    for (index, pair) in pairs.iter().enumerate() {
        let own = bounds(pair);
        let next = pairs.get(index + 1).map(bounds);
        if next.is_some_and(|next| next[0] != own[0] && next[0][1] <= own[0][1]) {
            continue;
        }
        let is_doubtful = doubtful
            .as_ref()
            .is_some_and(|lists| lists.contains(&pair.source.list));
        let runs_on =
            |before: [Bounds; 2], s: usize| before[s] == own[s] || before[s][1] == own[s][0];
        let repeats = previous
            .is_some_and(|before| (0..2).any(|s| before[s] == own[s] && runs_on(before, 1 - s)));
        match linked.last_mut().filter(|_| repeats) {
            Some((last, doubt)) => {
                *last = [0, 1].map(|s| [last[s][0], own[s][1]]);
                *doubt |= is_doubtful;
            }
            None => linked.push((own, is_doubtful)),
        }
        previous = Some(own);
    }
    Ok(linked)
}

/// The blocks, or parts of them, that no passage covers, by the start of the passage after them.
fn unlinked(
    text: &RenditionText,
    mut covered: Vec<Bounds>,
) -> std::collections::BTreeMap<Point, Vec<Bounds>> {
    covered.sort_unstable();
    let mut gaps = std::collections::BTreeMap::new();
    let mut done = Point::default();
    for [start, end] in covered.into_iter().chain([[text.end(); 2]]) {
        let spans = text
            .spans(done, start)
            .filter(|(spine, _)| done < start && text.documents()[*spine].is_linear());
        let blocks = spans.flat_map(|(spine, span)| {
            let document = text.document(spine);
            let blocks = document
                .blocks()
                .iter()
                .skip(document.block_at(span.start))
                .map(|block| block.span());
            let inside = blocks.take_while(move |block| block.start < span.end);
            inside.map(move |block| {
                [block.start.max(span.start), block.end.min(span.end)]
                    .map(|at| Point::new(spine, at))
            })
        });
        gaps.entry(start).or_insert_with(Vec::new).extend(blocks);
        done = done.max(end);
    }
    gaps
}

impl Pairs<'_> {
    /// The rows. All the linear text of both renditions is in them.
    pub fn rows(&self) -> &[PairRow] {
        &self.rows
    }

    /// Writes a line for each pair that has text on both sides: the two texts, with a tab between.
    pub fn write_tsv(&self, mut out: impl Write) -> io::Result<()> {
        table::tsv(self, &mut out)
    }

    /// Writes the same pairs as a TMX 1.4 translation memory.
    pub fn write_tmx(&self, mut out: impl Write) -> io::Result<()> {
        table::tmx(self, &mut out)
    }

    /// Writes a self-contained page for review: the path of the alignment, and the texts side by
    /// side with gaps and doubtful pairs marked.
    pub fn write_html(&self, mut out: impl Write) -> io::Result<()> {
        review::write(self, &mut out)
    }
}

impl PairRow {
    /// The passage of the first rendition.
    pub fn source(&self) -> Option<&Passage> {
        self.sides[0].as_ref()
    }

    /// The passage of the second.
    pub fn target(&self) -> Option<&Passage> {
        self.sides[1].as_ref()
    }

    /// Whether the aligner thought this pair more likely wrong than right.
    pub fn is_doubtful(&self) -> bool {
        self.is_doubtful
    }

    fn both(&self) -> Option<[&Passage; 2]> {
        Some([self.source()?, self.target()?])
    }
}

impl Passage {
    fn new(text: &RenditionText, [start, end]: Bounds) -> Self {
        Self {
            cfi: text.passage_cfi(start, end),
            file: text.documents()[start.spine].path().clone(),
            text: text.plain(start, end),
            shares: [start, end]
                .map(|point| text.weight_before(point) as f64 / text.weight().max(1) as f64),
        }
    }

    /// Its element or range.
    pub fn cfi(&self) -> &Cfi {
        &self.cfi
    }

    /// The file in which it starts.
    pub fn file(&self) -> &ContainerPath {
        &self.file
    }

    /// Its text, on one line and without ruby annotations. It is empty for an image.
    pub fn text(&self) -> &str {
        &self.text
    }
}
