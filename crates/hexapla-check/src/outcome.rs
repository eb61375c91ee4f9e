//! The result of checking one book or lone document.

use rustc_hash::FxHashMap;

use crate::summary::Summary;
use crate::{Finding, Severity, Version};

/// All that was found in one book or lone document.
#[derive(Clone, Debug)]
pub struct Report {
    name: String,
    findings: Vec<Finding>,
    pub(crate) summary: Summary,
}

impl Report {
    pub(crate) fn new(name: &str, mut findings: Vec<Finding>, summary: Summary) -> Self {
        // Renditions that share a file find the same faults in it.
        findings.sort_by(|a, b| {
            (&a.file, a.position, a.rule.id, &a.message)
                .cmp(&(&b.file, b.position, b.rule.id, &b.message))
        });
        findings.dedup();
        Self {
            name: name.to_owned(),
            findings,
            summary,
        }
    }

    /// The path or name under which it was checked.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The version whose rules were applied, unless the check ended before it was known.
    pub fn version(&self) -> Option<Version> {
        self.summary.version
    }

    /// The findings, ordered by file, position and rule.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// The findings that say the same in different places, in the order of their first ones.
    /// No group is empty.
    pub(crate) fn groups(&self) -> Vec<Vec<&Finding>> {
        let mut groups: Vec<Vec<&Finding>> = Vec::new();
        let mut index_of = FxHashMap::default();
        for finding in &self.findings {
            let index = *index_of
                .entry((finding.rule().id(), finding.message()))
                .or_insert(groups.len());
            match groups.get_mut(index) {
                Some(group) => group.push(finding),
                None => groups.push(vec![finding]),
            }
        }
        groups
    }

    /// The number of findings of exactly this severity.
    pub fn count(&self, severity: Severity) -> usize {
        self.findings
            .iter()
            .filter(|finding| finding.severity() == severity)
            .count()
    }

    /// Whether there is an error or a fatal finding.
    pub fn has_errors(&self) -> bool {
        self.findings
            .iter()
            .any(|finding| finding.severity() >= Severity::Error)
    }
}
