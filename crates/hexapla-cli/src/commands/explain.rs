use std::io::{self, Write};

use hexapla_check::Rule;
use serde_json::{Value, json};

use crate::output::{self, Format, Result};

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
        output::print(|out| match (self.rule, self.format) {
            (Some(rule), Format::Human) => page(out, rule),
            (Some(rule), Format::Json) => output::json(out, &as_json(rule)),
            (None, Format::Human) => Rule::all().into_iter().try_for_each(|rule| {
                writeln!(
                    out,
                    "{:<9} {:<8} {}",
                    rule.id(),
                    rule.severity(),
                    rule.summary()
                )
            }),
            (None, Format::Json) => output::json(
                out,
                &Rule::all().into_iter().map(as_json).collect::<Vec<_>>(),
            ),
        })
    }
}

fn page(out: &mut dyn Write, rule: &Rule) -> io::Result<()> {
    writeln!(
        out,
        "{} ({}): {}\n",
        rule.id(),
        rule.severity(),
        rule.summary()
    )?;
    let explanation = rule.explanation();
    if !explanation.is_empty() {
        writeln!(out, "{explanation}\n")?;
    }
    writeln!(out, "help: {}\nsee: {}", rule.hint(), rule.section())
}

fn as_json(rule: &Rule) -> Value {
    json!({
        "id": rule.id(),
        "severity": rule.severity().as_str(),
        "summary": rule.summary(),
        "explanation": rule.explanation(),
        "hint": rule.hint(),
        "section": rule.section(),
    })
}
