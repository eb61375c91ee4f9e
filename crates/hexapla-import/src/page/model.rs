//! What is on a fixed page. Lengths are CSS pixels from its top left corner.

use crate::book::Side;

/// An upright rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Area {
    pub(crate) left: f64,
    pub(crate) top: f64,
    pub(crate) right: f64,
    pub(crate) bottom: f64,
}

impl Area {
    pub(crate) fn width(&self) -> f64 {
        self.right - self.left
    }

    pub(crate) fn height(&self) -> f64 {
        self.bottom - self.top
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// The area around this one, after a clockwise turn about the page's corner.
    pub(crate) fn turned(self, degrees: f64) -> Self {
        let (sin, cos) = degrees.to_radians().sin_cos();
        let corner = |x: f64, y: f64| {
            let (left, top) = (x * cos - y * sin, x * sin + y * cos);
            Self {
                left,
                top,
                right: left,
                bottom: top,
            }
        };
        let upper = corner(self.left, self.top).union(corner(self.right, self.top));
        upper
            .union(corner(self.left, self.bottom))
            .union(corner(self.right, self.bottom))
    }
}

/// A word, or any other stretch of a line whose place is known.
#[derive(Clone, Debug, Default)]
pub(crate) struct Word {
    pub(crate) text: String,
    pub(crate) area: Area,
    /// No space stands before it, as between Chinese words.
    pub(crate) is_joined: bool,
}

/// The way in which a line is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Direction {
    #[default]
    LeftToRight,
    RightToLeft,
    Down,
}

/// A printed line.
#[derive(Clone, Debug, Default)]
pub(crate) struct Line {
    /// In the order in which they are read.
    pub(crate) words: Vec<Word>,
    pub(crate) direction: Direction,
    /// The words' areas are turned clockwise about the page's corner by this many degrees.
    pub(crate) turn: f64,
}

impl Line {
    /// The area of its words, before the turn.
    pub(crate) fn area(&self) -> Option<Area> {
        self.words.iter().map(|word| word.area).reduce(Area::union)
    }

    pub(crate) fn text(&self) -> String {
        let mut text = String::new();
        for word in &self.words {
            if !word.is_joined && !text.is_empty() {
                text.push(' ');
            }
            text += &word.text;
        }
        text
    }
}

/// What a block is to the reader.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Role {
    #[default]
    Paragraph,
    /// Of a level from 1 to 6.
    Heading(u8),
    /// A running head or a page number, above the text.
    Header,
    /// The same, below the text.
    Footer,
    /// A part of the picture, with its description. It has no lines.
    Figure { area: Area, description: String },
}

/// A paragraph, or the like.
#[derive(Clone, Debug, Default)]
pub(crate) struct Block {
    pub(crate) role: Role,
    pub(crate) lines: Vec<Line>,
    /// Its language tag, well-formed, where that is not the book's.
    pub(crate) language: Option<String>,
}

impl Block {
    pub(crate) fn has_text(&self) -> bool {
        self.lines.iter().any(|line| !line.words.is_empty())
    }

    /// Where it is on the page.
    pub(crate) fn area(&self) -> Option<Area> {
        if let Role::Figure { area, .. } = self.role {
            return Some(area);
        }
        let lines = self.lines.iter();
        lines
            .filter_map(|line| Some(line.area()?.turned(line.turn)))
            .reduce(Area::union)
    }
}

/// A part of the page that leads elsewhere.
#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub(crate) area: Area,
    pub(crate) href: String,
    /// Its name for those who cannot see it.
    pub(crate) label: String,
}

/// One page.
#[derive(Clone, Debug, Default)]
pub(crate) struct Page {
    pub(crate) width: f64,
    pub(crate) height: f64,
    /// The printed number. If it is empty, the page's position stands in.
    pub(crate) label: String,
    pub(crate) side: Option<Side>,
    /// The path of the image that is stretched over the whole page.
    pub(crate) picture: String,
    /// What the picture shows, for a page that has no text.
    pub(crate) description: String,
    /// Markup without text that is drawn over the picture.
    pub(crate) ornament: String,
    /// Markup for the document's head, such as the ornament's styles.
    pub(crate) head: String,
    /// In reading order. The one at index 0 gets the id `b1`.
    pub(crate) blocks: Vec<Block>,
    pub(crate) links: Vec<Link>,
}
