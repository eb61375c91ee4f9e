//! SARIF 2.1.0, which code-scanning services read.

use std::collections::BTreeMap;

use hexapla_container::url::encode_path;
use serde_json::{Value, json};

use crate::{Report, Rule, Severity};

#[derive(Debug, Default)]
pub(super) struct Log {
    rules: BTreeMap<&'static str, &'static Rule>,
    results: Vec<Value>,
}

fn level(severity: Severity) -> &'static str {
    match severity {
        Severity::Fatal | Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info | Severity::Usage => "note",
    }
}

impl Log {
    pub(super) fn add(&mut self, report: &Report) {
        let book = report.name().replace(std::path::MAIN_SEPARATOR, "/");
        for finding in report.findings() {
            let rule = finding.rule();
            self.rules.insert(rule.id(), rule);
            let path = finding.file().map_or(book.clone(), |file| {
                format!("{}/{file}", book.trim_end_matches('/'))
            });
            let mut location = json!({ "artifactLocation": { "uri": encode_path(&path) } });
            if let Some(position) = finding.position() {
                location["region"] =
                    json!({ "startLine": position.line(), "startColumn": position.column() });
                if let Some(excerpt) = finding.excerpt() {
                    location["region"]["snippet"] = json!({ "text": excerpt });
                }
            }
            // In a message, square brackets would make a link of text from the book (§3.11.6).
            let text = finding
                .message()
                .replace('\\', "\\\\")
                .replace('[', "\\[")
                .replace(']', "\\]");
            self.results.push(json!({
                "ruleId": rule.id(),
                "level": level(finding.severity()),
                "message": { "text": text },
                "locations": [{ "physicalLocation": location }],
                "properties": { "hint": finding.hint(), "section": finding.section() },
            }));
        }
    }

    pub(super) fn into_json(self) -> Value {
        let rule = |rule: &Rule| {
            json!({
                "id": rule.id(),
                "shortDescription": { "text": rule.summary() },
                "fullDescription": { "text": format!("{}\n\n{}", rule.summary(), rule.explanation()).trim() },
                "help": { "text": format!("{} ({})", rule.hint(), rule.section()) },
                "defaultConfiguration": { "level": level(rule.severity()) },
            })
        };
        let rules: Vec<_> = self.rules.into_values().map(rule).collect();
        let driver =
            json!({ "name": "Hexapla", "version": env!("CARGO_PKG_VERSION"), "rules": rules });
        json!({
            "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
            "version": "2.1.0",
            "runs": [{ "tool": { "driver": driver }, "columnKind": "unicodeCodePoints", "results": self.results }],
        })
    }
}
