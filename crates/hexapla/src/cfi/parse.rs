//! The grammar of CFI §2.2.

use std::str::FromStr;

use hexapla_container::url;

use super::Cfi;
use super::path::{Assertion, Offset, Path, Step};
use crate::{Error, Limit, Limits, Result};

/// A CFI, and how it was written.
pub(crate) struct Parsed {
    pub(crate) cfi: Cfi,
    /// It bends the grammar in one of the ways that other libraries do.
    pub(crate) is_lax: bool,
}

impl Parsed {
    /// Parses a CFI whose percent escapes are already decoded.
    pub(crate) fn from_decoded(text: &str, limits: &Limits) -> Result<Self> {
        limits.check(Limit::CfiLength, text.len() as u64)?;
        cfi(text)
    }
}

impl Cfi {
    /// As [`parse`](str::parse), with another limit on its length.
    pub fn parse_with(text: &str, limits: &Limits) -> Result<Self> {
        let text = text.trim();
        let text = text.strip_prefix('#').unwrap_or(text);
        // Only an escape outside brackets shows that the whole has been percent-encoded.
        let parsed = match Parsed::from_decoded(text, limits) {
            Err(_) if text.contains('%') => Parsed::from_decoded(&url::decode(text), limits),
            raw => raw,
        };
        Ok(parsed?.cfi)
    }
}

/// Brackets may be raw or percent-encoded.
impl FromStr for Cfi {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_with(text, &Limits::new())
    }
}

impl<'de> serde::Deserialize<'de> for Cfi {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?
            .parse()
            .map_err(serde::de::Error::custom)
    }
}

struct Parser<'a> {
    whole: &'a str,
    rest: &'a str,
    is_lax: bool,
}

fn cfi(text: &str) -> Result<Parsed> {
    let mut parser = Parser {
        whole: text,
        rest: text,
        is_lax: false,
    };
    parser.rest = text
        .strip_prefix("epubcfi(")
        .ok_or_else(|| parser.expected("`epubcfi(`"))?;
    if !parser.rest.starts_with('/') {
        return Err(parser.expected("a step, such as `/6`"));
    }
    let mut parent = Path::default();
    parser.extend(&mut parent)?;
    let mut cfi = if parser.eat(',') {
        if parent.offset.is_some() {
            return Err(parser.expected("`)`, as a range's parent path has no offset"));
        }
        let (mut start, mut end) = (parent.clone(), parent.clone());
        parser.extend(&mut start)?;
        parser.expect(',')?;
        parser.extend(&mut end)?;
        Cfi {
            start,
            end: Some(end),
            shared: parent.steps.len(),
        }
    } else {
        Cfi::point(parent)
    };
    parser.expect(')')?;
    if !parser.rest.is_empty() {
        return Err(parser.expected("nothing more"));
    }
    for path in std::iter::once(&mut cfi.start).chain(&mut cfi.end) {
        path.is_offset_indirect &= path.offset.is_some();
    }
    Ok(Parsed {
        cfi,
        is_lax: parser.is_lax,
    })
}

impl Parser<'_> {
    fn expected(&self, what: &str) -> Error {
        let read = self.whole[..self.whole.len() - self.rest.len()]
            .chars()
            .count();
        let shown: String = self.whole.chars().take(120).collect();
        Error::invalid(format!(
            "`{shown}` is not a CFI: character {} should be {what}",
            read + 1
        ))
    }

    fn eat(&mut self, c: char) -> bool {
        self.rest
            .strip_prefix(c)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    fn expect(&mut self, c: char) -> Result<()> {
        if self.eat(c) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{c}`")))
        }
    }

    /// Reads steps and an offset onto `path`. A `!` waits in `is_offset_indirect` for what follows.
    fn extend(&mut self, path: &mut Path) -> Result<()> {
        loop {
            if !path.is_offset_indirect && self.eat('!') {
                path.is_offset_indirect = true;
                self.is_lax |= self.rest.starts_with([',', ')']);
            } else if self.eat('/') {
                let is_indirect = std::mem::take(&mut path.is_offset_indirect);
                path.steps.push(Step {
                    index: self.integer()?,
                    is_indirect,
                    assertion: self.assertion()?,
                });
            } else {
                break;
            }
        }
        path.offset = self.offset()?;
        if path.offset.is_some() {
            path.offset_assertion = self.assertion()?;
        }
        Ok(())
    }

    fn offset(&mut self) -> Result<Option<Offset>> {
        if self.eat(':') {
            return Ok(Some(Offset::Character(self.integer()?)));
        }
        let seconds = self.eat('~').then(|| self.number(1e12)).transpose()?;
        let mut point = None;
        if self.eat('@') {
            let x = self.number(100.0)?;
            self.expect(':')?;
            point = Some((x, self.number(100.0)?));
        }
        Ok((seconds.is_some() || point.is_some()).then_some(Offset::Media { seconds, point }))
    }

    /// The length of the digits that `rest` starts with.
    fn digits(&self) -> Result<usize> {
        match self.rest.bytes().take_while(u8::is_ascii_digit).count() {
            0 => Err(self.expected("a digit")),
            2.. if self.rest.starts_with('0') => {
                Err(self.expected("a number with no leading zero"))
            }
            length => Ok(length),
        }
    }

    fn integer(&mut self) -> Result<u32> {
        let (digits, rest) = self.rest.split_at(self.digits()?);
        let integer = digits
            .parse()
            .map_err(|_| self.expected("a smaller number"))?;
        self.rest = rest;
        Ok(integer)
    }

    fn number(&mut self, most: f64) -> Result<f64> {
        let mut length = self.digits()?;
        if let Some(fraction) = self.rest[length..].strip_prefix('.') {
            length += 1 + fraction.bytes().take_while(u8::is_ascii_digit).count();
            self.is_lax |= self.rest[..length].ends_with(['0', '.']);
        }
        let (digits, rest) = self.rest.split_at(length);
        let number = digits.parse().ok().filter(|&number| number <= most);
        let number = number.ok_or_else(|| self.expected(&format!("a number up to {most}")))?;
        self.rest = rest;
        Ok(number)
    }

    fn assertion(&mut self) -> Result<Option<Box<Assertion>>> {
        if !self.eat('[') {
            return Ok(None);
        }
        let mut assertion = Assertion {
            first: self.value(",;]")?,
            ..Assertion::default()
        };
        if self.eat(',') {
            assertion.second = self.value(";]")?;
        }
        while self.eat(';') {
            let name = self.value("=;]")?;
            let mut values = Vec::new();
            while self.eat(if values.is_empty() { '=' } else { ',' }) {
                values.push(self.value(",;]")?);
            }
            // A parameter that cannot be read is ignored (§4).
            if name.is_empty() || values.is_empty() || values.iter().any(String::is_empty) {
                self.is_lax = true;
            } else {
                assertion.parameters.push((name, values));
            }
        }
        self.expect(']')?;
        self.is_lax |= assertion.is_empty();
        Ok((!assertion.is_empty()).then(|| assertion.into()))
    }

    /// Reads and unescapes text up to one of `ends`.
    fn value(&mut self, ends: &str) -> Result<String> {
        let mut value = String::new();
        while let Some(mut c) = self.rest.chars().next().filter(|&c| !ends.contains(c)) {
            if self.eat('^') {
                let escaped = self.rest.chars().next().filter(|&c| is_special(c));
                c = escaped.ok_or_else(|| self.expected("one of `^[](),;=` after the `^`"))?;
            } else {
                self.is_lax |= is_special(c);
            }
            self.eat(c);
            value.push(c);
        }
        Ok(value)
    }
}

pub(super) fn is_special(c: char) -> bool {
    "^[](),;=".contains(c)
}
