//! The counterparts set into one document of the first rendition, in the chosen style.

use std::ops::Range;

use hexapla_markup::xml::{self, Node, escape, ns};

use super::copy::{Copier, language_attributes};
use super::options::WeaveStyle;
use super::plan::Group;
use super::units::Unit;
use hexapla_markup::splice::{self, Splices};

const RIGHT_TO_LEFT: [&str; 10] = ["ar", "ckb", "dv", "fa", "he", "ps", "sd", "ug", "ur", "yi"];

pub(super) struct Host<'a> {
    pub(super) copier: Copier<'a>,
    /// All units of the first rendition.
    pub(super) units: &'a [Unit<'a>],
    pub(super) root: Node<'a, 'a>,
    /// The second rendition's.
    pub(super) language: &'a str,
    pub(super) splices: Splices,
}

impl Host<'_> {
    /// Weaves `groups` into the document whose units are `own`.
    pub(super) fn weave(&mut self, style: WeaveStyle, own: Range<usize>, groups: &[Group]) {
        let mut next = own.start;
        let mut notes = String::new();
        for group in groups {
            let (start, end) = ((*group.first.start()).max(own.start), *group.first.end());
            match style {
                WeaveStyle::After => {
                    self.splices.insert(
                        self.units[start].range().start,
                        self.second("div", &group.before, start),
                    );
                    self.splices.insert(
                        self.units[end].range().end,
                        self.second("div", &group.second, end),
                    );
                }
                WeaveStyle::Beside => {
                    (next..start).for_each(|unit| self.row(unit..unit + 1, &[]));
                    if !group.before.is_empty() {
                        let cell = self.second("div", &group.before, start);
                        self.splices.insert(
                            self.units[start].range().start,
                            format!("{}</div>{cell}</div>", self.row_start()),
                        );
                    }
                    // One cell can hold only siblings.
                    let joins = |unit: &usize| {
                        let (a, b) = (&self.units[unit - 1], &self.units[*unit]);
                        a.first().parent() == b.first().parent() && !a.is_item() && !b.is_item()
                    };
                    let cell = (start + 1..=end)
                        .rev()
                        .take_while(joins)
                        .last()
                        .map_or(end, |unit| unit - 1);
                    (start..cell).for_each(|unit| self.row(unit..unit + 1, &[]));
                    self.row(cell..end + 1, &group.second);
                }
                WeaveStyle::Note => notes += &self.note(group),
            }
            next = end + 1;
        }
        if style == WeaveStyle::Beside {
            (next..own.end).for_each(|unit| self.row(unit..unit + 1, &[]));
        }
        if let Some(body) = xml::children(self.root, "body")
            .next()
            .and_then(splice::content_range)
        {
            self.splices.insert(body.end, notes);
        }
    }

    /// The namespace for our elements, unless it is the default one already.
    pub(super) fn xmlns(&self) -> String {
        if self.root.default_namespace() == Some(ns::XHTML) {
            String::new()
        } else {
            format!(" xmlns=\"{}\"", ns::XHTML)
        }
    }

    /// Units of the second rendition in an element that has their language and direction.
    fn second(&self, tag: &str, units: &[usize], beside: usize) -> String {
        let Some(first) = units
            .first()
            .map(|&unit| self.copier.side.units[unit].first())
        else {
            return String::new();
        };
        let stated = first
            .ancestors()
            .skip(1)
            .find_map(|node| node.attribute("dir"));
        let is_rtl = RIGHT_TO_LEFT
            .iter()
            .any(|tag| self.language.split('-').next() == Some(tag));
        let direction = escape(stated.unwrap_or(if is_rtl { "rtl" } else { "ltr" }));
        let content = self.copier.units(units, self.units[beside].tag() == "dt");
        let (xmlns, language) = (self.xmlns(), language_attributes(self.language));
        format!(
            "<{tag}{xmlns} class=\"woven-second\"{language} dir=\"{direction}\">{content}</{tag}>"
        )
    }

    fn row_start(&self) -> String {
        format!(
            "<div{} class=\"woven-row\"><div class=\"woven-first\">",
            self.xmlns()
        )
    }

    fn row(&mut self, first: Range<usize>, second: &[usize]) {
        let last = first.end - 1;
        let cell = match second {
            [] => "<div class=\"woven-second\"></div>".to_owned(),
            _ => self.second("div", second, last),
        };
        self.splices
            .insert(self.units[first.start].range().start, self.row_start());
        self.splices
            .insert(self.units[last].range().end, format!("</div>{cell}</div>"));
    }

    /// Marks the end of a group, and returns the note that the mark opens.
    fn note(&mut self, group: &Group) -> String {
        let index = *group.first.end();
        let (unit, xmlns) = (&self.units[index], self.xmlns());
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
        let takes_phrasing = matches!(unit.tag(), "p" | "div" | "pre" | "blockquote" | "aside")
            || (unit.is_heading() && unit.tag() != "hgroup");
        match splice::content_range(unit.first()).filter(|_| takes_phrasing) {
            Some(content) => self.splices.insert(content.end, mark),
            None => self.splices.insert(unit.range().end, mark),
        }
        let content = self.second("div", &[&group.before[..], &group.second].concat(), index);
        let back = format!(
            "<a class=\"woven-back\" href=\"#{id}-mark\" role=\"doc-backlink\">↩\u{fe0e}</a>"
        );
        format!(
            "\n<aside{xmlns} class=\"woven-note\" id=\"{id}\" {}>{content}{back}</aside>",
            typed("footnote")
        )
    }
}
