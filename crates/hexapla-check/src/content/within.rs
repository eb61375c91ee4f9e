//! The ancestors that forbid or require something of their descendants, as a set of bits.

/// A set of the kinds of ancestor that matter.
#[derive(Clone, Copy, Default)]
pub(super) struct Within(pub(super) u32);

/// Each ancestor, with the descendants that it forbids. `*` stands for interactive content.
pub(super) const FORBIDDEN: [(&str, &[&str]); 14] = [
    ("a", &["*"]),
    ("map", &[]),
    ("button", &["*"]),
    ("address", &["address", "header", "footer"]),
    ("audio", &["audio", "video"]),
    ("video", &["audio", "video"]),
    ("caption", &["table"]),
    ("dfn", &["dfn"]),
    ("footer", &["header", "footer"]),
    ("header", &["header", "footer"]),
    ("form", &["form"]),
    ("label", &["label"]),
    ("meter", &["meter"]),
    ("progress", &["progress"]),
];

impl Within {
    pub(super) const MAP: Self = Self(2);
    pub(super) const LINK: Self = Self(4 << FORBIDDEN.len());
    pub(super) const SVG_TITLE: Self = Self(2 << FORBIDDEN.len());
    pub(super) const PHONEME: Self = Self(1 << FORBIDDEN.len());

    pub(super) fn has(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub(super) fn add(&mut self, other: Self) {
        self.0 |= other.0;
    }
}
