//! One fault, at one place.

use std::borrow::Cow;

use hexapla::{ContainerPath, Position, Remedy};

use crate::{Rule, Severity, Wording};

/// One place where a publication breaks a rule.
///
/// Its texts quote the book as it is: escape them for the terminal or page that shows them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Finding {
    pub(crate) rule: &'static Rule,
    pub(crate) message: String,
    pub(crate) file: Option<ContainerPath>,
    pub(crate) position: Option<Position>,
    pub(crate) excerpt: Option<String>,
    pub(crate) hint: Cow<'static, str>,
    pub(crate) remedy: Option<Remedy>,
    pub(crate) section: &'static str,
}

impl Finding {
    /// The rule that is broken.
    pub fn rule(&self) -> &'static Rule {
        self.rule
    }

    /// The rule's severity.
    pub fn severity(&self) -> Severity {
        self.rule.severity
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The file in the book. `None` for a fault of the book as a whole, and in a lone document.
    pub fn file(&self) -> Option<&ContainerPath> {
        self.file.as_ref()
    }

    /// The line and column.
    pub fn position(&self) -> Option<Position> {
        self.position
    }

    /// The text that starts at that position: a tag, an attribute or a URL, cut to one short line.
    pub fn excerpt(&self) -> Option<&str> {
        self.excerpt.as_deref()
    }

    /// How to mend it.
    pub fn hint(&self) -> &str {
        &self.hint
    }

    /// The job or option that mends it, for a program that offers one.
    pub fn remedy(&self) -> Option<&Remedy> {
        self.remedy.as_ref()
    }

    pub(crate) fn worded_hint(&self, wording: Wording) -> String {
        let worded = self.remedy().and_then(wording);
        worded.unwrap_or_else(|| self.hint().to_owned())
    }

    /// The standard and section. For a general rule it is narrower than the rule's own.
    pub fn section(&self) -> &'static str {
        self.section
    }

    /// Replaces the rule's hint with one for this very fault.
    pub(crate) fn with_hint(&mut self, hint: impl Into<Cow<'static, str>>) -> &mut Self {
        self.hint = hint.into();
        self.remedy = None;
        self
    }

    pub(crate) fn with_remedy(&mut self, remedy: Remedy) -> &mut Self {
        self.remedy = Some(remedy);
        self
    }

    pub(crate) fn citing(&mut self, section: &'static str) -> &mut Self {
        self.section = section;
        self
    }
}
