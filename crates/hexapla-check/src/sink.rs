//! Where the checks of one file put their findings.

use std::cell::OnceCell;
use std::fmt::Display;

use hexapla::{ContainerPath, Error, ErrorKind, Position};
use hexapla_markup::xml::{Attribute, Lines, Node};
use rustc_hash::FxHashMap;

use crate::rules::container::{LIMIT_PASSED, UNREADABLE};
use crate::rules::xml::{INVALID, INVALID_INFORMATIVE, MALFORMED, QUESTIONABLE};
use crate::{Finding, Options, Rule};

const EXCERPT_LENGTH: usize = 100;
/// Longer messages quote something huge from the book, and are cut.
const MESSAGE_LENGTH: usize = 600;

/// Something that has a byte offset in the file's text.
pub(crate) trait Located {
    fn offset(&self) -> usize;
}

impl Located for usize {
    fn offset(&self) -> usize {
        *self
    }
}

impl Located for Node<'_, '_> {
    fn offset(&self) -> usize {
        self.range().start
    }
}

impl Located for Attribute<'_, '_> {
    fn offset(&self) -> usize {
        self.range().start
    }
}

pub(crate) struct Sink<'a> {
    options: &'a Options,
    file: Option<ContainerPath>,
    text: &'a str,
    lines: OnceCell<Lines>,
    section: Option<&'static str>,
    counts: FxHashMap<&'static str, usize>,
    findings: Vec<Finding>,
    /// Stands in for a finding that is not kept, so that callers need not ask.
    dropped: Option<Finding>,
}

impl<'a> Sink<'a> {
    /// A sink for `file`, or for the whole book. Offsets refer to `text`, which may be empty.
    pub(crate) fn new(options: &'a Options, file: Option<&ContainerPath>, text: &'a str) -> Self {
        Self {
            options,
            file: file.cloned(),
            text,
            lines: OnceCell::new(),
            section: None,
            counts: FxHashMap::default(),
            findings: Vec::new(),
            dropped: None,
        }
    }

    /// Sets the section that findings of the general rules (RSC-005, RSC-017) cite from now on.
    pub(crate) fn cite(&mut self, section: &'static str) {
        self.section = Some(section);
    }

    pub(crate) fn limits(&self) -> &hexapla::Limits {
        &self.options.limits
    }

    pub(crate) fn wants(&self, rule: &Rule) -> bool {
        self.options.wants(rule)
    }

    pub(crate) fn wants_usage(&self) -> bool {
        self.options.usage
    }

    /// Reports a fault at a place in the text.
    pub(crate) fn at(
        &mut self,
        rule: &'static Rule,
        place: impl Located,
        message: impl Display,
    ) -> &mut Finding {
        let offset = place.offset();
        let text = self.text;
        self.add(rule, message, |sink| {
            Some((
                sink.position(offset),
                text.get(offset..).map_or("", up_to_tag_end),
            ))
        })
    }

    /// Reports markup that its format does not allow (RSC-005).
    pub(crate) fn invalid(&mut self, place: impl Located, message: impl Display) -> &mut Finding {
        self.at(INVALID, place, message)
    }

    /// Reports a fault at a position that was noted while the text was at hand.
    pub(crate) fn at_position(
        &mut self,
        rule: &'static Rule,
        position: Position,
        excerpt: &str,
        message: impl Display,
    ) -> &mut Finding {
        self.add(rule, message, |_| Some((position, excerpt)))
    }

    /// Reports a fault of the whole file.
    pub(crate) fn whole(&mut self, rule: &'static Rule, message: impl Display) -> &mut Finding {
        self.add(rule, message, |_| None)
    }

    /// Reports a file that could not be read or parsed.
    pub(crate) fn failure(&mut self, error: &Error) {
        let rule = match error.kind() {
            ErrorKind::Limit => LIMIT_PASSED,
            ErrorKind::Malformed => MALFORMED,
            _ => UNREADABLE,
        };
        let text = self.text;
        let finding = self.add(rule, error.message(), |_| {
            error
                .position()
                .map(|position| (position, rest_of_line(text, position)))
        });
        if let Some(hint) = error.hint() {
            finding.with_hint(hint.to_owned());
        }
        if let Some(remedy) = error.remedy() {
            finding.with_remedy(remedy.clone());
        }
    }

    pub(crate) fn position(&self, offset: usize) -> Position {
        self.lines
            .get_or_init(|| Lines::new(self.text))
            .position(self.text, offset)
    }

    fn add<'t>(
        &mut self,
        rule: &'static Rule,
        message: impl Display,
        place: impl FnOnce(&Self) -> Option<(Position, &'t str)>,
    ) -> &mut Finding {
        let is_general = [INVALID, INVALID_INFORMATIVE, QUESTIONABLE]
            .iter()
            .any(|general| general.id == rule.id);
        let mut finding = Finding {
            rule,
            message: String::new(),
            file: None,
            position: None,
            excerpt: None,
            hint: rule.hint.into(),
            remedy: rule.remedy(),
            section: self.section.filter(|_| is_general).unwrap_or(rule.section),
        };
        if !self.wants(rule) || !self.has_room(rule) {
            return self.dropped.insert(finding);
        }
        finding.message = shortened(&message.to_string(), MESSAGE_LENGTH);
        finding.file.clone_from(&self.file);
        if let Some((position, text)) = place(self) {
            finding.position = Some(position);
            finding.excerpt = Some(excerpt(text)).filter(|excerpt| !excerpt.is_empty());
        }
        let index = self.findings.len();
        self.findings.push(finding);
        &mut self.findings[index]
    }

    fn has_room(&mut self, rule: &'static Rule) -> bool {
        let count = self.counts.entry(rule.id).or_default();
        *count += 1;
        *count <= self.options.most_repeats()
    }

    pub(crate) fn finish(self) -> Vec<Finding> {
        self.findings
    }
}

fn up_to_tag_end(text: &str) -> &str {
    let end = text
        .bytes()
        .take(4 * EXCERPT_LENGTH)
        .position(|byte| byte == b'>');
    end.and_then(|end| text.get(..=end)).unwrap_or(text)
}

fn rest_of_line(text: &str, position: Position) -> &str {
    let line = text
        .lines()
        .nth((position.line() as usize).saturating_sub(1))
        .unwrap_or("");
    let start = line
        .char_indices()
        .nth((position.column() as usize).saturating_sub(1));
    start.map_or("", |(start, _)| &line[start..])
}

fn excerpt(text: &str) -> String {
    let line = text.chars().take_while(|c| !matches!(c, '\n' | '\r'));
    shortened(
        line.take(EXCERPT_LENGTH + 1).collect::<String>().trim_end(),
        EXCERPT_LENGTH,
    )
}

fn shortened(text: &str, length: usize) -> String {
    match text.char_indices().nth(length) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
