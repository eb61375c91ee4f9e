//! The counterparts set into one document of the first rendition, in the chosen style.

use std::ops::Range;

use hexapla_markup::splice::{self, Splices};
use hexapla_markup::xml::{self, Node, escape, ns};

use super::copy::Copier;
use super::elements::{is_idle, is_inline_wrapper, tag};
use super::head::xmlns;
use super::language;
use super::options::WeaveStyle;
use super::plan::Group;
use super::units::{Unit, end_of};

pub(super) struct Host<'a> {
    pub(super) copier: Copier<'a>,
    /// All units of the first rendition.
    pub(super) units: &'a [Unit<'a>],
    pub(super) root: Node<'a, 'a>,
    /// The second rendition's.
    pub(super) language: &'a str,
    /// The classes of a row, which say on which side it starts.
    pub(super) row_class: &'static str,
    pub(super) splices: Splices,
}

impl<'a> Host<'a> {
    /// Weaves `groups` into the document whose units are `own`.
    pub(super) fn weave(&mut self, style: WeaveStyle, own: Range<usize>, groups: &[Group]) {
        // A group may have begun in an earlier document.
        let units_of = |group: &Group| (*group.first.start()).max(own.start)..group.first.end() + 1;
        match style {
            WeaveStyle::After => {
                for group in groups {
                    self.after(units_of(group), group);
                }
            }
            WeaveStyle::Beside => {
                let mut next = own.start;
                for group in groups {
                    let units = units_of(group);
                    self.lone_rows(next..units.start);
                    next = units.end;
                    self.beside(units, group);
                }
                self.lone_rows(next..own.end);
            }
            WeaveStyle::Note => {
                for body in xml::children(self.root, "body").take(1) {
                    let notes: String = groups.iter().map(|group| self.note(group, body)).collect();
                    if let Some(content) = splice::content_range(body) {
                        self.splices.insert(content.end, notes);
                    }
                }
            }
        }
    }

    fn after(&mut self, units: Range<usize>, group: &Group) {
        let (first, last) = (&self.units[units.start], &self.units[units.end - 1]);
        if !group.before.is_empty() {
            let before = self.second(&group.before, first.holder());
            self.splices.insert(first.range().start, before);
        }
        let counterpart = self.second(&group.second, last.holder());
        self.splices.insert(last.range().end, counterpart);
    }

    fn beside(&mut self, units: Range<usize>, group: &Group) {
        if !group.before.is_empty() {
            let first = &self.units[units.start];
            let cell = self.second(&group.before, first.holder());
            let row = format!("{}</div>{cell}</div>", self.row_start());
            self.splices.insert(first.range().start, row);
        }
        // One cell can hold only siblings.
        let joins_previous = |unit: &usize| {
            let (a, b) = (&self.units[unit - 1], &self.units[*unit]);
            a.first().parent() == b.first().parent() && !a.is_item() && !b.is_item()
        };
        let joined = (units.start + 1..units.end)
            .rev()
            .take_while(joins_previous);
        let cell_start = units.end - 1 - joined.count();
        self.lone_rows(units.start..cell_start);
        self.row(cell_start..units.end, &group.second);
    }

    /// Units of the second rendition in an element that has their language and direction, and
    /// that takes nothing from `parent`.
    fn second(&mut self, units: &[usize], parent: Node<'a, 'a>) -> String {
        let side = self.copier.side;
        let Some(&first) = units.first() else {
            return String::new();
        };
        let source = side.documents[side.units[first].document].xml.root();
        let direction = language::direction(source, self.language);
        let undoing = self
            .copier
            .stylist
            .undoing_class(parent, direction == "rtl");
        let undoing = undoing.map(|class| format!(" {class}")).unwrap_or_default();
        let is_confined = parent.ancestors().any(|it| tag(it) == "dt");
        format!(
            "<div{} class=\"woven-second{undoing}\"{} dir=\"{}\">{}</div>",
            xmlns(self.root),
            language::attributes(self.language),
            escape(direction),
            self.copier.units(units, is_confined),
        )
    }

    fn row_start(&self) -> String {
        let (xmlns, class) = (xmlns(self.root), self.row_class);
        format!("<div{xmlns} class=\"{class}\"><div class=\"woven-first\">")
    }

    /// A row for each of these units, which have no counterpart.
    fn lone_rows(&mut self, units: Range<usize>) {
        for unit in units {
            self.row(unit..unit + 1, &[]);
        }
    }

    fn row(&mut self, units: Range<usize>, second: &[usize]) {
        let (first, last) = (&self.units[units.start], &self.units[units.end - 1]);
        let cell = self.second(second, last.holder());
        self.splices.insert(first.range().start, self.row_start());
        self.splices
            .insert(last.range().end, format!("</div>{cell}</div>"));
    }

    /// Marks the end of a group, and returns the note that the mark opens.
    fn note(&mut self, group: &Group, body: Node<'a, 'a>) -> String {
        let index = *group.first.end();
        let xmlns = xmlns(self.root);
        let id = format!("{}-{}", self.copier.targets.stem, index + 1);
        let typed = |kind: &str| {
            format!(
                "xmlns:epub=\"{}\" epub:type=\"{kind}\" role=\"doc-{kind}\"",
                ns::EPUB
            )
        };
        let label = escape(self.language.split('-').next().unwrap_or_default());
        let mark = format!(
            "<a{xmlns} class=\"woven-mark\" id=\"{id}-mark\" href=\"#{id}\" {}>{label}</a>",
            typed("noteref")
        );
        self.splices.insert(mark_place(&self.units[index]), mark);
        let content = self.second(&[&group.before[..], &group.second].concat(), body);
        let back = format!(
            "<a class=\"woven-back\" href=\"#{id}-mark\" role=\"doc-backlink\">↩\u{fe0e}</a>"
        );
        format!(
            "\n<aside{xmlns} class=\"woven-note\" id=\"{id}\" {}>{content}{back}</aside>",
            typed("footnote")
        )
    }
}

/// Where the last line of a unit ends, or else the unit.
fn mark_place(unit: &Unit) -> usize {
    if unit.is_run {
        // The break that ends the line may stand inside an inline element.
        let mut last = unit.nodes.iter().copied().rfind(|it| !is_idle(*it));
        while let Some(wrapper) = last.filter(|it| is_inline_wrapper(*it) && tag(*it) != "a") {
            last = wrapper.children().rfind(|it| !is_idle(*it));
        }
        let line_break = last.filter(|it| tag(*it) == "br");
        return line_break.map_or(end_of(unit.last()), |it| it.range().start);
    }
    let takes_phrasing = matches!(unit.tag(), "p" | "div" | "pre" | "blockquote" | "aside")
        || (unit.is_heading() && unit.tag() != "hgroup");
    let content = splice::content_range(unit.first()).filter(|_| takes_phrasing);
    content.unwrap_or(unit.range()).end
}
