//! `hexapla explain`: the manual pages of the rules.

use std::io::{self, Write};

use hexapla_check::Rule;
use hexapla_check::report::RuleReport;

use crate::output::{self, Format, Result};
use crate::rule_hints::wording;

/// Explain a rule of `check`, or list them all
#[derive(clap::Args)]
pub(crate) struct Args {
    /// The rule, such as `MR-014`
    #[arg(value_name = "ID", value_parser = parse_rule)]
    rule: Option<&'static Rule>,

    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(super) fn parse_rule(id: &str) -> Result<&'static Rule, &'static str> {
    Rule::find(id).ok_or("there is no such rule; `hexapla explain` lists them")
}

impl Args {
    pub(crate) fn run(self) -> Result {
        let worded = |rule| RuleReport::new(rule, wording);
        let all = || Rule::all().into_iter().map(worded).collect::<Vec<_>>();
        output::print(|out| match (self.rule, self.format) {
            (Some(rule), Format::Human) => page(out, &worded(rule)),
            (Some(rule), Format::Json) => output::json(out, &worded(rule)),
            (None, Format::Human) => list(out, &all()),
            (None, Format::Json) => output::json(out, &all()),
        })
    }
}

fn list(out: &mut dyn Write, rules: &[RuleReport]) -> io::Result<()> {
    for rule in rules {
        writeln!(out, "{:<9} {:<8} {}", rule.id, rule.severity, rule.summary)?;
    }
    Ok(())
}

fn page(out: &mut dyn Write, rule: &RuleReport) -> io::Result<()> {
    writeln!(out, "{} ({}): {}\n", rule.id, rule.severity, rule.summary)?;
    if !rule.explanation.is_empty() {
        writeln!(out, "{}\n", rule.explanation)?;
    }
    writeln!(out, "help: {}\nsee: {}", rule.hint, rule.section)
}
