//! A rule's manual page.

use serde::{Deserialize, Serialize};

use crate::{Rule, Wording};

/// A [`Rule`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RuleReport {
    /// [`Rule::id`].
    pub id: String,
    /// [`Rule::severity`], in lower case.
    pub severity: String,
    /// [`Rule::summary`].
    pub summary: String,
    /// [`Rule::explanation`].
    pub explanation: String,
    /// [`Rule::hint`].
    pub hint: String,
    /// [`Rule::section`].
    pub section: String,
}

impl RuleReport {
    /// The page, with its hint in a program's own words.
    pub fn new(rule: &Rule, wording: Wording) -> Self {
        Self {
            id: rule.id().into(),
            severity: rule.severity().as_str().into(),
            summary: rule.summary().into(),
            explanation: rule.explanation(),
            hint: rule.worded_hint(wording),
            section: rule.section().into(),
        }
    }
}

impl From<&Rule> for RuleReport {
    fn from(rule: &Rule) -> Self {
        Self::new(rule, |_| None)
    }
}
