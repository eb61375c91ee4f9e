//! SARIF 2.1.0, which code-scanning services read. The types have the names of its objects.

use std::collections::BTreeMap;

use hexapla_container::url::encode_path;
use serde::Serialize;

use crate::{Finding, Report, Rule, Severity, Wording};

/// The results so far, and the rules that they cite.
#[derive(Debug, Default)]
pub(super) struct Log {
    rules: BTreeMap<&'static str, &'static Rule>,
    results: Vec<SarifResult>,
}

impl Log {
    pub(super) fn add(&mut self, report: &Report, wording: Wording) {
        let book = report.name().replace(std::path::MAIN_SEPARATOR, "/");
        for finding in report.findings() {
            let rule = finding.rule();
            self.rules.insert(rule.id(), rule);
            self.results.push(SarifResult {
                rule_id: rule.id(),
                level: level(finding.severity()),
                message: Text::message(finding.message()),
                locations: [Location::of(finding, &book)],
                properties: Properties {
                    hint: finding.worded_hint(wording),
                    section: finding.section(),
                },
            });
        }
    }

    pub(super) fn finish(self, wording: Wording) -> impl Serialize {
        let rules = self.rules.into_values();
        let driver = ToolComponent {
            name: "Hexapla",
            version: env!("CARGO_PKG_VERSION"),
            rules: rules
                .map(|rule| ReportingDescriptor::of(rule, wording))
                .collect(),
        };
        SarifLog {
            schema: "https://json.schemastore.org/sarif-2.1.0.json",
            version: "2.1.0",
            runs: [Run {
                tool: Tool { driver },
                column_kind: "unicodeCodePoints",
                results: self.results,
            }],
        }
    }
}

fn level(severity: Severity) -> &'static str {
    match severity {
        Severity::Fatal | Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info | Severity::Usage => "note",
    }
}

#[derive(Serialize)]
struct SarifLog {
    #[serde(rename = "$schema")]
    schema: &'static str,
    version: &'static str,
    runs: [Run; 1],
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Run {
    tool: Tool,
    column_kind: &'static str,
    results: Vec<SarifResult>,
}

#[derive(Serialize)]
struct Tool {
    driver: ToolComponent,
}

#[derive(Serialize)]
struct ToolComponent {
    name: &'static str,
    version: &'static str,
    rules: Vec<ReportingDescriptor>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct ReportingDescriptor {
    id: &'static str,
    short_description: Text,
    full_description: Text,
    help: Text,
    default_configuration: Configuration,
}

impl ReportingDescriptor {
    fn of(rule: &Rule, wording: Wording) -> Self {
        let page = format!("{}\n\n{}", rule.summary(), rule.explanation());
        let help = format!("{} ({})", rule.worded_hint(wording), rule.section());
        Self {
            id: rule.id(),
            short_description: Text::message(rule.summary()),
            full_description: Text::message(page.trim()),
            help: Text::message(&help),
            default_configuration: Configuration {
                level: level(rule.severity()),
            },
        }
    }
}

#[derive(Serialize)]
struct Configuration {
    level: &'static str,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
struct SarifResult {
    rule_id: &'static str,
    level: &'static str,
    message: Text,
    locations: [Location; 1],
    properties: Properties,
}

#[derive(Debug, Serialize)]
struct Properties {
    hint: String,
    section: &'static str,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
struct Location {
    physical_location: PhysicalLocation,
}

impl Location {
    fn of(finding: &Finding, book: &str) -> Self {
        let path = match finding.file() {
            Some(file) => format!("{}/{file}", book.trim_end_matches('/')),
            None => book.to_owned(),
        };
        let region = finding.position().map(|position| Region {
            start_line: position.line(),
            start_column: position.column(),
            snippet: finding.excerpt().map(Text::plain),
        });
        let artifact_location = ArtifactLocation {
            uri: encode_path(&path).to_string(),
        };
        Self {
            physical_location: PhysicalLocation {
                artifact_location,
                region,
            },
        }
    }
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
struct PhysicalLocation {
    artifact_location: ArtifactLocation,
    #[serde(skip_serializing_if = "Option::is_none")]
    region: Option<Region>,
}

#[derive(Debug, Serialize)]
struct ArtifactLocation {
    uri: String,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
struct Region {
    start_line: u32,
    start_column: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    snippet: Option<Text>,
}

/// A message, a description or a snippet.
#[derive(Debug, Serialize)]
struct Text {
    text: String,
}

impl Text {
    fn plain(text: &str) -> Self {
        Self {
            text: text.to_owned(),
        }
    }

    /// In a message or a description, braces would make a placeholder of text from the book
    /// (§3.11.5), and square brackets a link (§3.11.6).
    fn message(written: &str) -> Self {
        let mut text = String::with_capacity(written.len());
        for c in written.chars() {
            match c {
                '{' | '}' => text.push(c),
                '\\' | '[' | ']' => text.push('\\'),
                _ => {}
            }
            text.push(c);
        }
        Self { text }
    }
}
