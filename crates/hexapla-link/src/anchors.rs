//! Places that the user says correspond.

use std::path::PathBuf;

use hexapla::text::Point;
use hexapla::{Error, Location, Position, Publication, Rendition, Result, Warning};

use crate::edition::Source;
use crate::rows::Linked;
use crate::saved;

/// Places that must correspond, to correct a stretch that was aligned wrongly.
///
/// A line holds two or more [`Location`]s with a tab between them. One that does not tell its
/// rendition is in the rendition of its column, or in that of a prefix such as `3:`. A line that
/// starts with `#` and a space is a comment.
///
/// ```
/// let anchors = hexapla_link::Anchors::from_bytes(
///     "anchors.tsv",
///     b"EPUB/en/c2.xhtml#p4\tEPUB/fr/c2.xhtml#p5\npage:12\t3:epubcfi(/6/4!/4/10)\n",
/// )?;
/// let options = hexapla_link::MappingOptions::new().anchors(anchors);
/// # Ok::<(), hexapla::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Anchors {
    name: String,
    lines: Vec<(Position, Vec<Field>)>,
    pub(crate) file: Option<PathBuf>,
    pub(crate) warnings: Vec<Warning>,
}

#[derive(Clone, Debug)]
struct Field {
    text: String,
    /// The number of its column, from 1.
    column: usize,
    /// The rendition that its prefix names.
    named: Option<usize>,
    location: Location,
}

/// Two places that correspond, each with the index of its source.
pub(crate) type Pin = [(usize, Point); 2];

impl Anchors {
    /// Reads a file, in any encoding.
    #[cfg(feature = "fs")]
    pub fn open(path: impl AsRef<std::path::Path>) -> Result<Self> {
        let path = path.as_ref();
        let anchors = Self::from_bytes(&path.display().to_string(), &saved::read(path)?)?;
        Ok(Self {
            file: Some(path.to_owned()),
            ..anchors
        })
    }

    /// Reads the content of a file. `name` stands for it in messages.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self> {
        let mut anchors = Self {
            name: name.into(),
            ..Self::default()
        };
        let text = saved::decode(name, bytes.to_vec(), &mut anchors.warnings)?;
        for (line, number) in saved::lines(&text).zip(1..) {
            let position = Position::new(number, 1);
            let is_comment = line
                .strip_prefix('#')
                .is_some_and(|rest| !rest.starts_with(char::is_alphanumeric));
            let fail = |error: Error| error.in_book(name).at(position);

            let is_heading = anchors.lines.is_empty() && !may_be_location(line);
            let fields = split(line);
            if is_comment || fields.iter().all(|field| field.is_empty()) {
                continue;
            } else if is_heading {
                anchors.warnings.push(
                    Warning::new("this line is taken for a heading")
                        .in_book(name)
                        .at(position),
                );
                continue;
            }
            let fields = fields.into_iter().zip(1..).filter(|(text, column)| {
                !text.is_empty() && (*column <= 2 || may_be_location(text))
            });
            let fields = fields
                .map(|(text, column)| Field::parse(text, column))
                .collect::<Result<Vec<_>>>()
                .map_err(fail)?;
            if fields.len() < 2 {
                return Err(fail(Error::invalid(
                    "an anchor is two locations with a tab between them",
                )));
            }
            anchors.lines.push((position, fields));
        }
        if anchors.lines.is_empty() {
            anchors
                .warnings
                .push(Warning::new("the file holds no anchor").in_book(name));
        }
        Ok(anchors)
    }

    pub(crate) fn resolve(
        &self,
        book: &Publication,
        sources: &[Source<'_>],
        warnings: &mut Vec<Warning>,
    ) -> Result<Vec<Pin>> {
        let mut pins: Vec<(Pin, Position)> = Vec::new();
        for (position, fields) in &self.lines {
            let fail = |error: Error| {
                Error::new(error.kind(), error.message())
                    .in_book(&self.name)
                    .at(*position)
            };
            let mut places = fields
                .iter()
                .map(|field| field.resolve(book, sources))
                .collect::<Result<Vec<_>>>()
                .map_err(fail)?;
            places.sort_unstable();
            if let Some(pair) = places.windows(2).find(|pair| pair[0].0 == pair[1].0) {
                let number = sources[pair[0].0].rendition.number();
                return Err(fail(Error::invalid(format!(
                    "two of these locations are in rendition {number}"
                ))));
            }
            for (index, &first) in places.iter().enumerate() {
                pins.extend(
                    places[index + 1..]
                        .iter()
                        .map(|&second| ([first, second], *position)),
                );
            }
        }
        pins.sort_by_key(|&([a, b], _)| (a.0, b.0, a.1, b.1));
        for pair in pins.windows(2) {
            let (([a, b], earlier), ([c, d], later)) = (pair[0], pair[1]);
            if (a.0, b.0) == (c.0, d.0) && d.1 < b.1 {
                let message = format!(
                    "this anchor crosses that of line {}; one of them links only its own passages",
                    earlier.line()
                );
                warnings.push(Warning::new(message).in_book(&self.name).at(later));
            }
        }
        Ok(pins.into_iter().map(|(pin, _)| pin).collect())
    }
}

impl Field {
    fn parse(text: String, column: usize) -> Result<Self> {
        let prefixed = text
            .split_once(':')
            .and_then(|(number, rest)| Some((number.parse().ok()?, rest)));
        let (named, text) = prefixed.map_or((None, &*text), |(number, rest)| (Some(number), rest));
        Ok(Self {
            location: text.parse()?,
            text: text.into(),
            column,
            named,
        })
    }

    fn resolve(&self, book: &Publication, sources: &[Source<'_>]) -> Result<(usize, Point)> {
        let told = book
            .rendition_of(&self.location)
            .ok()
            .filter(|_| !self.text.starts_with("epubcfi"));
        let number = self
            .named
            .or(told.map(Rendition::number))
            .unwrap_or(self.column);
        let index = sources
            .iter()
            .position(|source| source.rendition.number() == number);
        let index = index.ok_or_else(|| {
            Error::not_found(format!(
                "`{}` is for rendition {number}, and there is none",
                self.text
            ))
        })?;
        let source = &sources[index];
        let place = book
            .locate(&self.location, source.rendition)
            .or_else(|error| {
                let moved = self
                    .after_merging(source)
                    .and_then(|text| text.parse().ok());
                moved.map_or(Err(error), |location| {
                    book.locate(&location, source.rendition)
                })
            })?;
        let point = place.extent().start;
        if !source.text.documents()[point.spine].is_linear() {
            return Err(Error::invalid(format!(
                "`{}` is not in a linear spine item, so it cannot be mapped",
                self.text
            )));
        }
        Ok((
            index,
            if point == source.text.end() {
                source.text.last_before(point)
            } else {
                point
            },
        ))
    }

    /// The same location with the path that a file of an input has in the merged book.
    fn after_merging(&self, source: &Source<'_>) -> Option<String> {
        let (file, fragment) = self
            .text
            .split_at(self.text.find('#').unwrap_or(self.text.len()));
        if let Some(cfi) = fragment
            .strip_prefix('#')
            .filter(|it| it.starts_with("epubcfi"))
        {
            return Some(cfi.into()).filter(|_| file.ends_with(".opf"));
        }
        let shared = |path: &str| {
            path.rsplit('/')
                .zip(file.rsplit(['/', '\\']))
                .take_while(|(a, b)| a == b)
                .count()
        };
        let paths = || {
            source
                .text
                .documents()
                .iter()
                .map(|document| document.path().as_str())
        };
        let most = paths().map(shared).max().filter(|&most| most > 0)?;
        let mut best = paths().filter(|path| shared(path) == most);
        best.next()
            .filter(|_| best.next().is_none())
            .map(|path| format!("{path}{fragment}"))
    }
}

/// Tells a location from a title, the name of a column or a remark.
fn may_be_location(text: &str) -> bool {
    let has_ending = |word: &str| {
        word.rsplit_once('.')
            .is_some_and(|(_, ending)| ending.starts_with(char::is_alphabetic))
    };
    text.contains(['#', '%'])
        || text.contains("epubcfi")
        || text.contains("page:")
        || text.split_whitespace().any(has_ending)
}

/// Splits at the first separator that the line has. CFIs and media fragments have commas of their own.
fn split(line: &str) -> Vec<String> {
    let by = |separator| saved::fields(line, separator);
    let found = ['\t', ';']
        .into_iter()
        .map(by)
        .find(|fields| fields.len() > 1);
    found.unwrap_or_else(|| {
        let mut words = by(' ');
        words.retain(|word| !word.is_empty());
        let is_spaced = words.len() > 1 && !words.iter().any(|word| word.ends_with(','));
        if is_spaced { words } else { by(',') }
    })
}

/// The pins from `pivot` to `other`. One from a third source goes through that source's links.
pub(crate) fn between(
    pins: &[Pin],
    pivot: usize,
    other: usize,
    linked: &[Linked],
) -> Vec<[Point; 2]> {
    let both_ways = pins
        .iter()
        .flat_map(|&[a, b]| [[a, b], [b, a]])
        .filter(|pin| pin[1].0 == other);
    let from_pivot = |[(source, here), (_, there)]: Pin| {
        if source == pivot {
            return Some([here, there]);
        }
        let links = &linked.iter().find(|it| it.other == source)?.links;
        links
            .iter()
            .find(|link| link.spans[1].holds(here))
            .map(|link| [link.spans[0].first(), there])
    };
    both_ways.filter_map(from_pivot).collect()
}
