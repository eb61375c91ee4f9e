//! The parts of a CFI, and the sorting rules (CFI §3.2).

use std::cmp::Ordering;

/// What stands in brackets. After a step, `first` is an id; after a character offset, `first` and
/// `second` are the text before and after the point.
#[derive(Clone, Debug, Default)]
pub(crate) struct Assertion {
    pub(crate) first: String,
    pub(crate) second: String,
    pub(crate) parameters: Vec<(String, Vec<String>)>,
}

impl Assertion {
    pub(super) fn is_empty(&self) -> bool {
        self.first.is_empty() && self.second.is_empty() && self.parameters.is_empty()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub(crate) index: u32,
    /// A `!` stands before it.
    pub(crate) is_indirect: bool,
    pub(crate) assertion: Option<Box<Assertion>>,
}

impl Step {
    pub(crate) fn new(index: u32, id: Option<&str>) -> Self {
        let assertion = id.map(|id| {
            Box::new(Assertion {
                first: id.to_owned(),
                ..Assertion::default()
            })
        });
        Self {
            index,
            is_indirect: false,
            assertion,
        }
    }

    pub(crate) fn id(&self) -> Option<&str> {
        let id = self.assertion.as_ref()?.first.as_str();
        (!id.is_empty() && self.index.is_multiple_of(2)).then_some(id)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Offset {
    Character(u32),
    Media {
        seconds: Option<f64>,
        point: Option<(f64, f64)>,
    },
}

/// The way from the package's root to one point.
#[derive(Clone, Debug, Default)]
pub(crate) struct Path {
    pub(crate) steps: Vec<Step>,
    pub(crate) offset: Option<Offset>,
    /// A `!` stands before the offset.
    pub(crate) is_offset_indirect: bool,
    pub(crate) offset_assertion: Option<Box<Assertion>>,
}

/// A part of a path as it sorts. The variants stand in the order of rule 9.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Key {
    Character(u32),
    Child(u32),
    /// Time, then `y`, then `x`. The bits of numbers that are not negative sort as they do.
    Media(Option<u64>, Option<(u64, u64)>),
    Indirection,
}

impl Path {
    pub(super) fn keys(&self) -> impl Iterator<Item = Key> {
        let steps = self.steps.iter().flat_map(|step| {
            [
                step.is_indirect.then_some(Key::Indirection),
                Some(Key::Child(step.index)),
            ]
        });
        // A text step with no offset stands for offset 0 (§3.1.4).
        let implied = self
            .steps
            .last()
            .filter(|step| step.index % 2 == 1)
            .map(|_| Offset::Character(0));
        let offset = self.offset.or(implied).map(|offset| match offset {
            Offset::Character(offset) => Key::Character(offset),
            Offset::Media { seconds, point } => Key::Media(
                seconds.map(f64::to_bits),
                point.map(|(x, y)| (y.to_bits(), x.to_bits())),
            ),
        });
        steps
            .chain([self.is_offset_indirect.then_some(Key::Indirection), offset])
            .flatten()
    }

    /// The time in audio or video.
    pub(crate) fn seconds(&self) -> Option<f64> {
        match self.offset? {
            Offset::Media { seconds, .. } => seconds,
            Offset::Character(_) => None,
        }
    }

    /// The point on a page or image: `x` and `y`, from 0 to 100.
    pub(crate) fn corner(&self) -> Option<(f64, f64)> {
        match self.offset? {
            Offset::Media { point, .. } => point,
            Offset::Character(_) => None,
        }
    }

    pub(crate) fn has_media_offset(&self) -> bool {
        self.seconds().is_some() || self.corner().is_some()
    }

    pub(super) fn last_assertion(&self) -> Option<&Assertion> {
        match self.offset {
            Some(_) => self.offset_assertion.as_deref(),
            None => self.steps.last()?.assertion.as_deref(),
        }
    }

    pub(super) fn bare(&self) -> Self {
        let steps = self
            .steps
            .iter()
            .map(|step| Step {
                assertion: None,
                ..*step
            })
            .collect();
        Self {
            steps,
            offset_assertion: None,
            ..*self
        }
    }

    /// A range's ends may have no side bias (§3.4).
    pub(super) fn without_side(&self) -> Self {
        let mut path = self.clone();
        let assertions = path
            .steps
            .iter_mut()
            .map(|step| &mut step.assertion)
            .chain([&mut path.offset_assertion]);
        for assertion in assertions.flatten() {
            assertion.parameters.retain(|(name, _)| name != "s");
        }
        path
    }
}

impl Ord for Path {
    fn cmp(&self, other: &Self) -> Ordering {
        self.keys().cmp(other.keys())
    }
}

impl PartialOrd for Path {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Path {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Path {}
