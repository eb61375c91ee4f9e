//! Which rendition was selected, and why.

use serde::{Deserialize, Serialize};

use crate::{Condition, ContainerPath, Outcome, Selection, Verdict};

/// A [`Selection`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SelectionReport {
    /// The selected rendition's number, from 1.
    pub index: usize,
    /// Its package document.
    pub path: ContainerPath,
    /// Its label.
    pub label: Option<String>,
    /// Why each rendition won or lost, in the container's order.
    pub trace: Vec<VerdictReport>,
}

impl From<&Selection<'_>> for SelectionReport {
    fn from(selection: &Selection<'_>) -> Self {
        let rendition = selection.rendition();
        Self {
            index: rendition.number(),
            path: rendition.path().clone(),
            label: rendition.label().map(Into::into),
            trace: selection.trace().iter().map(Into::into).collect(),
        }
    }
}

/// A [`Verdict`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct VerdictReport {
    /// The rendition's number, from 1.
    pub index: usize,
    /// Its package document.
    pub path: ContainerPath,
    /// How it fared.
    pub outcome: Outcome,
    /// The same for a person to read. The wording may change.
    pub reason: String,
    /// Each of its selection attributes, held against the preferences.
    pub conditions: Vec<ConditionReport>,
}

impl From<&Verdict<'_>> for VerdictReport {
    fn from(verdict: &Verdict<'_>) -> Self {
        Self {
            index: verdict.rendition().number(),
            path: verdict.rendition().path().clone(),
            outcome: verdict.outcome(),
            reason: verdict.reason().into(),
            conditions: verdict.conditions().iter().map(Into::into).collect(),
        }
    }
}

/// A [`Condition`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ConditionReport {
    /// `media`, `layout`, `language` or `accessMode`.
    pub attribute: String,
    /// The attribute's value.
    pub value: String,
    /// Whether it is true; `None` when no preference bears on it.
    pub holds: Option<bool>,
    /// Why, for a person to read. The wording may change.
    pub reason: String,
}

impl From<&Condition> for ConditionReport {
    fn from(condition: &Condition) -> Self {
        Self {
            attribute: condition.attribute().into(),
            value: condition.value().into(),
            holds: condition.holds(),
            reason: condition.reason().into(),
        }
    }
}
