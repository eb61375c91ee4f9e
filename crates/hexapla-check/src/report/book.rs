//! The shape of EPUBCheck's JSON report, so that pipelines written for it can read ours.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::{ItemReport, PackageReport};
use crate::{Finding, Report, Severity, Wording};

/// EPUBCheck's line and column for a finding that has no position.
const NOWHERE: i64 = -1;

/// A [`Report`], with the keys of EPUBCheck's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct CheckReport {
    /// The findings; those that say the same are one message.
    pub messages: Vec<MessageReport>,
    /// Always `None`.
    pub custom_message_file_name: Option<String>,
    /// What was checked, and the counts.
    pub checker: CheckerReport,
    /// The default rendition.
    pub publication: PackageReport,
    /// Its manifest.
    pub items: Vec<ItemReport>,
}

impl CheckReport {
    /// The report, with its hints in a program's own words.
    pub fn new(report: &Report, wording: Wording) -> Self {
        let groups = report.groups();
        // EPUBCheck counts messages, not their places.
        let count = |severity| {
            groups
                .iter()
                .filter(|group| group[0].severity() == severity)
                .count()
        };
        let filename = Path::new(report.name())
            .file_name()
            .map_or(report.name().into(), |name| name.to_string_lossy());
        Self {
            messages: groups
                .iter()
                .map(|group| MessageReport::new(group, &filename, wording))
                .collect(),
            custom_message_file_name: None,
            checker: CheckerReport {
                path: report.name().into(),
                filename: filename.into(),
                checker_version: env!("CARGO_PKG_VERSION").into(),
                check_date: None,
                elapsed_time: None,
                n_fatal: count(Severity::Fatal),
                n_error: count(Severity::Error),
                n_warning: count(Severity::Warning),
                n_usage: count(Severity::Usage),
            },
            publication: PackageReport::new(&report.summary),
            items: report.summary.items.iter().map(ItemReport::new).collect(),
        }
    }
}

impl From<&Report> for CheckReport {
    fn from(report: &Report) -> Self {
        Self::new(report, |_| None)
    }
}

/// One run of the checker.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct CheckerReport {
    /// [`Report::name`].
    pub path: String,
    /// Its last part.
    pub filename: String,
    /// This crate's version.
    pub checker_version: String,
    /// `None`, so that one book always gives one report.
    pub check_date: Option<String>,
    /// `None`, for the same reason.
    pub elapsed_time: Option<u64>,
    /// The number of fatal messages.
    pub n_fatal: usize,
    /// The number of errors.
    pub n_error: usize,
    /// The number of warnings.
    pub n_warning: usize,
    /// The number of usage notes.
    pub n_usage: usize,
}

/// The [`Finding`]s of one rule that have one message.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct MessageReport {
    /// The rule's id.
    #[serde(rename = "ID")]
    pub id: String,
    /// Its severity, in upper case.
    pub severity: String,
    /// [`Finding::message`].
    pub message: String,
    /// Always 0, since all places are listed.
    pub additional_locations: usize,
    /// The places.
    pub locations: Vec<LocationReport>,
    /// [`Finding::hint`].
    pub suggestion: String,
    /// [`Finding::section`].
    pub section: String,
}

impl MessageReport {
    fn new(group: &[&Finding], book: &str, wording: Wording) -> Self {
        let first = group[0];
        Self {
            id: first.rule().id().into(),
            severity: first.severity().as_str().to_ascii_uppercase(),
            message: first.message().into(),
            additional_locations: 0,
            locations: group
                .iter()
                .map(|it| LocationReport::new(it, book))
                .collect(),
            suggestion: first.worded_hint(wording),
            section: first.section().into(),
        }
    }
}

/// Where a [`Finding`] is.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LocationReport {
    /// The file, or else the book's name.
    pub path: String,
    /// From 1; -1 where it is not known.
    pub line: i64,
    /// Likewise.
    pub column: i64,
    /// [`Finding::excerpt`].
    pub context: Option<String>,
}

impl LocationReport {
    fn new(finding: &Finding, book: &str) -> Self {
        let position = finding.position();
        Self {
            path: finding.file().map_or(book, |file| file.as_str()).into(),
            line: position.map_or(NOWHERE, |it| it.line().into()),
            column: position.map_or(NOWHERE, |it| it.column().into()),
            context: finding.excerpt().map(Into::into),
        }
    }
}
