//! Writing docs/rules.md from the rules' definitions.

use std::fmt::Write;

use anyhow::{Result, ensure};
use hexapla_check::Rule;

use crate::project::Project;

const INTRODUCTION: &str = "\
# Rules

Every rule of [`hexapla check`](checking.md). `hexapla explain ID` prints one, and `--ignore ID`
silences it. The ids are EPUBCheck's, apart from those that start with `MR-`.

`cargo xtask rules` writes this page from the definitions in `crates/hexapla-check`.
";

/// Writes the page, or with `verify` fails if it is out of date.
pub(crate) fn run(project: &Project, verify: bool) -> Result<()> {
    let (mut page, mut family) = (INTRODUCTION.to_owned(), "");
    for rule in Rule::all() {
        let prefix = rule.id().split('-').next().unwrap_or("");
        if std::mem::replace(&mut family, prefix) != prefix {
            writeln!(
                page,
                "\n## {prefix}\n\n| id | severity | what it reports | how to mend it | standard |\n|---|---|---|---|---|"
            )?;
        }
        let text = format!("{} {}", rule.summary(), rule.explanation());
        let cell = |text: &str| {
            text.split_whitespace()
                .collect::<Vec<_>>()
                .join(" ")
                .replace('|', "\\|")
        };
        let (id, anchor) = (rule.id(), rule.id().to_lowercase());
        writeln!(
            page,
            "| <a id=\"{anchor}\"></a>{id} | {} | {} | {} | {} |",
            rule.severity(),
            cell(&text),
            cell(rule.hint()),
            rule.section()
        )?;
    }
    let path = project.root().join("docs/rules.md");
    if verify {
        ensure!(
            std::fs::read_to_string(path)?.lines().eq(page.lines()),
            "docs/rules.md is out of date: run `cargo xtask rules`"
        );
        return Ok(());
    }
    Ok(std::fs::write(path, page)?)
}
