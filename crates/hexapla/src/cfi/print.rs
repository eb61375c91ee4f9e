//! A CFI as text.

use std::fmt::{self, Display, Formatter, Write};

use super::Cfi;
use super::parse::is_special;
use super::path::{Assertion, Offset, Path, Step};

/// The raw form. In a URL it must still be percent-encoded, as [`Href`](crate::Href) does.
impl Display for Cfi {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("epubcfi(")?;
        steps(f, self.start.steps.iter().take(self.shared))?;
        for path in std::iter::once(&self.start).chain(&self.end) {
            if self.is_range() {
                f.write_char(',')?;
            }
            steps(f, path.steps.iter().skip(self.shared))?;
            offset(f, path)?;
        }
        f.write_char(')')
    }
}

/// As it displays.
impl serde::Serialize for Cfi {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

fn steps<'a>(f: &mut Formatter<'_>, steps: impl Iterator<Item = &'a Step>) -> fmt::Result {
    for step in steps {
        f.write_str(if step.is_indirect { "!/" } else { "/" })?;
        write!(f, "{}", step.index)?;
        assertion(f, step.assertion.as_deref())?;
    }
    Ok(())
}

fn offset(f: &mut Formatter<'_>, path: &Path) -> fmt::Result {
    if path.is_offset_indirect {
        f.write_char('!')?;
    }
    if let Some(Offset::Character(offset)) = path.offset {
        write!(f, ":{offset}")?;
    }
    if let Some(seconds) = path.seconds() {
        write!(f, "~{seconds}")?;
    }
    if let Some((x, y)) = path.corner() {
        write!(f, "@{x}:{y}")?;
    }
    assertion(f, path.offset_assertion.as_deref())
}

fn assertion(f: &mut Formatter<'_>, assertion: Option<&Assertion>) -> fmt::Result {
    let Some(assertion) = assertion.filter(|it| !it.is_empty()) else {
        return Ok(());
    };
    value(f, '[', &assertion.first)?;
    if !assertion.second.is_empty() {
        value(f, ',', &assertion.second)?;
    }
    for (name, values) in &assertion.parameters {
        value(f, ';', name)?;
        for (index, text) in values.iter().enumerate() {
            value(f, if index == 0 { '=' } else { ',' }, text)?;
        }
    }
    f.write_char(']')
}

fn value(f: &mut Formatter<'_>, before: char, text: &str) -> fmt::Result {
    f.write_char(before)?;
    for c in text.chars() {
        if is_special(c) {
            f.write_char('^')?;
        }
        f.write_char(c)?;
    }
    Ok(())
}
