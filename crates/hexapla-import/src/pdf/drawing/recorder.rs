//! The state of a page while it is drawn: its marks so far, and the clips and groups in force.

use std::collections::HashMap;

use hayro::hayro_interpret::FillRule;
use hayro::kurbo::{Affine, BezPath, Rect, Shape, Size};

use super::images::Picture;
use super::outlines::Outlines;
use super::scene::{Definitions, Item, Mark, Scene};
use super::{Colour, path};
use crate::pdf::budget::{Budget, STEPS_A_FORM};
use crate::pdf::text::Collector;

/// Past this many bytes of markup, recording stops and the page has to be a bitmap.
const MOST_MARKUP: usize = 40 << 20;

/// What one thread keeps from page to page.
#[derive(Default)]
pub(in crate::pdf) struct Caches {
    pub(super) outlines: Outlines,
    pub(super) pictures: HashMap<u128, Picture>,
    pub(super) picture_bytes: usize,
}

/// A letter that no font at hand has. The reading system's fonts will show it.
pub(in crate::pdf) struct Substitute {
    pub(in crate::pdf) text: String,
    pub(in crate::pdf) transform: Affine,
    pub(in crate::pdf) colour: Colour,
}

/// What drawing a page gave, besides its text.
pub(in crate::pdf) struct Recording {
    pub(in crate::pdf) scene: Scene,
    pub(in crate::pdf) substitutes: Vec<Substitute>,
    /// Bytes of paths, as a measure of how hard the page is to show.
    pub(in crate::pdf) weight: usize,
    /// The scene lacks marks, because there were too many.
    pub(in crate::pdf) is_overfull: bool,
    /// It has an effect that SVG lacks, or that reading systems get wrong.
    pub(in crate::pdf) is_delicate: bool,
    pub(in crate::pdf) has_broken_image: bool,
}

#[derive(Clone, Copy)]
struct Clip {
    /// The number of its definition.
    number: usize,
    /// Around all that it and the clips outside it let through.
    bounds: Rect,
    /// They let all of `bounds` through.
    is_rectangle: bool,
}

/// The page, or the content of a pattern, mask or glyph.
#[derive(Default)]
struct Canvas {
    items: Vec<Item>,
    clips: Vec<Clip>,
    /// For each open group, whether it has any effect.
    groups: Vec<bool>,
}

pub(in crate::pdf) struct Recorder<'r, 'b> {
    pub(super) recording: Recording,
    pub(super) budget: Budget<'b>,
    canvas: Canvas,
    /// How many patterns, masks and glyphs are being drawn, one inside another.
    pub(super) depth: usize,
    /// The definitions of those, by their keys.
    defined: HashMap<u128, usize>,
    pub(super) caches: &'r mut Caches,
    pub(super) text: &'r mut Collector<'b>,
}

impl<'r, 'b> Recorder<'r, 'b> {
    pub(in crate::pdf) fn new(
        size: Size,
        budget: Budget<'b>,
        caches: &'r mut Caches,
        text: &'r mut Collector<'b>,
    ) -> Self {
        let recording = Recording {
            scene: Scene {
                size,
                items: Vec::new(),
                definitions: Definitions::default(),
            },
            substitutes: Vec::new(),
            weight: 0,
            is_overfull: false,
            is_delicate: false,
            has_broken_image: false,
        };
        Self {
            recording,
            budget,
            canvas: Canvas::default(),
            depth: 0,
            defined: HashMap::new(),
            caches,
            text,
        }
    }

    pub(in crate::pdf) fn finish(mut self) -> Recording {
        while !self.canvas.groups.is_empty() {
            self.close_group();
        }
        self.recording.scene.items = self.canvas.items;
        self.recording
    }

    pub(super) fn definitions(&mut self) -> &mut Definitions {
        &mut self.recording.scene.definitions
    }

    /// Defines, once for each key, an element around what `draw` paints. Returns its number.
    pub(super) fn define(
        &mut self,
        key: u128,
        name: &str,
        attributes: &str,
        draw: impl FnOnce(&mut Self),
    ) -> usize {
        if let Some(&number) = self.defined.get(&key) {
            return number;
        }
        self.budget.spend(STEPS_A_FORM);
        let outer = std::mem::take(&mut self.canvas);
        self.depth += 1;
        draw(self);
        self.depth -= 1;
        let inner = std::mem::replace(&mut self.canvas, outer);
        let content = self.definitions().write(&inner.items);
        let number = self
            .definitions()
            .add(name, format!("{attributes}>{content}</{name}>"));
        self.defined.insert(key, number);
        number
    }

    /// The part of an area that the clips and the page's edge may let through, if any.
    pub(super) fn visible(&self, area: Rect) -> Option<Rect> {
        let page = (self.depth == 0).then(|| self.recording.scene.size.to_rect());
        let mut bounds = page
            .into_iter()
            .chain(self.canvas.clips.last().map(|clip| clip.bounds));
        let cut = |area: Rect, bounds: Rect| area.overlaps(bounds).then(|| area.intersect(bounds));
        bounds.try_fold(area, cut).filter(Rect::is_finite)
    }

    fn has_room(&mut self) -> bool {
        self.recording.is_overfull |=
            self.recording.weight + self.definitions().size() > MOST_MARKUP;
        !self.recording.is_overfull
    }

    pub(super) fn add(&mut self, mark: Mark, area: Rect) {
        /// A clip that cuts no more than this many pixels off a mark is left out.
        const SLACK: f64 = 0.25;
        let Some(visible) = self.visible(area) else {
            return;
        };
        if self.depth == 0 {
            self.text.painted(visible);
        }
        if !self.has_room() {
            return;
        }
        if let Mark::Markup(markup, _) = &mark {
            self.recording.weight += markup.len();
        }
        let cuts = |clip: &&Clip| {
            !clip.is_rectangle || !clip.bounds.inflate(SLACK, SLACK).contains_rect(area)
        };
        let clip = self
            .canvas
            .clips
            .last()
            .filter(cuts)
            .map(|clip| clip.number);
        let is_free = clip.is_none() && !self.canvas.groups.contains(&true);
        self.canvas.items.push(Item {
            mark,
            clip,
            is_free,
        });
    }

    /// Starts a group with these attributes, which may be none.
    pub(super) fn open_group(&mut self, attributes: String) {
        let has_effect = !attributes.is_empty() && self.has_room();
        self.canvas.groups.push(has_effect);
        if has_effect {
            self.recording.weight += attributes.len();
            self.add_bracket(Mark::Open(attributes));
        }
    }

    pub(super) fn close_group(&mut self) {
        if self.canvas.groups.pop() == Some(true) {
            self.add_bracket(Mark::Close);
        }
    }

    pub(super) fn drop_clip(&mut self) {
        self.canvas.clips.pop();
    }

    fn add_bracket(&mut self, mark: Mark) {
        self.canvas.items.push(Item {
            mark,
            clip: None,
            is_free: false,
        });
    }

    pub(super) fn push_clip(&mut self, shape: &BezPath, rule: FillRule, is_rectangle: bool) {
        self.budget.spend(STEPS_A_FORM);
        let outer = self.canvas.clips.last().copied();
        let bounds = outer.map_or(shape.control_box(), |it| {
            it.bounds.intersect(shape.control_box())
        });
        let is_rectangle = is_rectangle && outer.is_none_or(|it| it.is_rectangle);
        let (data, within) = match outer {
            Some(outer) if !is_rectangle => (
                path::data(shape, 2),
                format!(r#" clip-path="url(#d{})""#, outer.number),
            ),
            _ if is_rectangle => (path::data(&bounds.to_path(0.1), 2), String::new()),
            _ => (path::data(shape, 2), String::new()),
        };
        let rule = if rule == FillRule::EvenOdd {
            r#" clip-rule="evenodd""#
        } else {
            ""
        };
        let definition = format!(r#"{within}><path d="{data}"{rule}/></clipPath>"#);
        let number = if self.has_room() {
            self.definitions().add("clipPath", definition)
        } else {
            0
        };
        self.canvas.clips.push(Clip {
            number,
            bounds,
            is_rectangle,
        });
    }
}
