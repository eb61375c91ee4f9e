//! The grammar of Media Queries Level 4 §3.

use std::cmp::Ordering;

use cssparser::{Delimiter, Parser, Token};

use super::features::Feature;
use super::query::{Comparison, Expression, MediaQuery};
use super::value::{self, NESTING, block};

impl MediaQuery {
    /// Parses a list.
    pub fn parse(text: &str) -> Self {
        list(text)
    }
}

fn list(text: &str) -> MediaQuery {
    let mut list = MediaQuery {
        queries: Vec::new(),
        types: Vec::new(),
        faults: Vec::new(),
    };
    let mut parser = Parser::new(text);
    if parser.is_exhausted() {
        list.queries.push(Expression::All(Vec::new()));
        return list;
    }
    loop {
        let start = parser.position();
        let parsed = parser.parse_until_before(Delimiter::Comma, |it| {
            list.query(it)
                .ok_or_else(|| cssparser::ParseError::<()>::custom(()))
        });
        match parsed {
            Ok(query) => list.queries.push(query),
            Err(_) => list.faults.push(format!(
                "`{}` is not a media query",
                parser.slice_from(start).trim()
            )),
        }
        if parser.next().is_err() {
            return list;
        }
    }
}

fn keyword(parser: &mut Parser<'_>, word: &str) -> bool {
    parser
        .try_parse(|it| it.expect_ident_matching(word))
        .is_ok()
}

fn attempt<T>(
    parser: &mut Parser<'_>,
    parse: impl FnOnce(&mut Parser<'_>) -> Option<T>,
) -> Option<T> {
    parser.try_parse(|it| parse(it).ok_or(())).ok()
}

impl MediaQuery {
    fn query(&mut self, parser: &mut Parser<'_>) -> Option<Expression> {
        if let Some(condition) = attempt(parser, |it| self.condition(it, true, 0)) {
            return Some(condition);
        }
        let is_negated = keyword(parser, "not");
        if !is_negated {
            keyword(parser, "only");
        }
        let name = parser.expect_ident().ok()?.to_ascii_lowercase();
        if matches!(&*name, "only" | "not" | "and" | "or" | "layer") {
            return None;
        }
        let mut parts = vec![Expression::Type(name.clone())];
        if keyword(parser, "and") {
            parts.push(self.condition(parser, false, 0)?);
        }
        if parser.is_exhausted() {
            self.types.push(name);
        }
        let query = Expression::All(parts);
        Some(if is_negated {
            Expression::Not(query.into())
        } else {
            query
        })
    }

    fn condition(
        &mut self,
        parser: &mut Parser<'_>,
        allows_or: bool,
        depth: usize,
    ) -> Option<Expression> {
        if keyword(parser, "not") {
            return Some(Expression::Not(self.in_parens(parser, depth)?.into()));
        }
        let mut parts = vec![self.in_parens(parser, depth)?];
        let is_or = allows_or && keyword(parser, "or");
        if is_or {
            parts.push(self.in_parens(parser, depth)?);
        }
        while keyword(parser, if is_or { "or" } else { "and" }) {
            parts.push(self.in_parens(parser, depth)?);
        }
        Some(if is_or {
            Expression::Any(parts)
        } else {
            Expression::All(parts)
        })
    }

    fn in_parens(&mut self, parser: &mut Parser<'_>, depth: usize) -> Option<Expression> {
        let is_function = match parser.next().ok()? {
            Token::ParenthesisBlock => false,
            Token::Function(_) => true,
            _ => return None,
        };
        block(parser, |inner| {
            let whole = |it: &mut Parser<'_>, parsed: Option<Expression>| {
                parsed.filter(|_| it.is_exhausted())
            };
            let known = attempt(inner, |it| {
                let nested = (!is_function && depth < NESTING)
                    .then(|| self.condition(it, true, depth + 1))?;
                whole(it, nested)
            });
            let known = known.or_else(|| {
                attempt(inner, |it| {
                    (!is_function)
                        .then(|| feature(it))
                        .and_then(|parsed| whole(it, parsed))
                })
            });
            known.or_else(|| self.enclosed(inner))
        })
    }

    /// `<general-enclosed>`: anything in balanced brackets is grammatical, and unknown.
    fn enclosed(&mut self, parser: &mut Parser<'_>) -> Option<Expression> {
        let start = parser.position();
        let mut named = None;
        while let Ok(token) = parser.next() {
            if token.is_parse_error() {
                return None;
            }
            if let Token::Ident(name) = token {
                named = named.or(prefixed(name).map(|(feature, _)| feature));
            }
        }
        let text = parser.slice_from(start).trim();
        self.faults.push(match named {
            Some(feature) => format!(
                "`({text})` is not a test of `{}`, which takes {}",
                feature.name,
                feature.example()
            ),
            None => format!("`({text})` tests no known media feature"),
        });
        Some(Expression::Unknown)
    }
}

/// A feature's name, and the comparison that its `min-` or `max-` stands for.
fn prefixed(name: &str) -> Option<(&'static Feature, Comparison)> {
    let name = name.to_ascii_lowercase();
    let (vendor, rest) = name
        .strip_prefix("-webkit-")
        .map_or(("", &*name), |rest| ("-webkit-", rest));
    let (side, rest) = match rest.split_once('-') {
        Some(("min", rest)) => (Ordering::Greater, rest),
        Some(("max", rest)) => (Ordering::Less, rest),
        _ => (Ordering::Equal, rest),
    };
    let feature =
        Feature::named(&format!("{vendor}{rest}")).filter(|it| side.is_eq() || it.is_range())?;
    Some((
        feature,
        Comparison {
            side,
            or_equal: true,
        },
    ))
}

fn comparison(parser: &mut Parser<'_>) -> Option<Comparison> {
    let side = match parser.next().ok()? {
        Token::Delim('<') => Ordering::Less,
        Token::Delim('>') => Ordering::Greater,
        Token::Delim('=') => Ordering::Equal,
        _ => return None,
    };
    let equals = |it: &mut Parser<'_>| {
        (it.next_including_whitespace().ok()? == &Token::Delim('=')).then_some(())
    };
    Some(Comparison {
        side,
        or_equal: side.is_eq() || attempt(parser, equals).is_some(),
    })
}

fn feature(parser: &mut Parser<'_>) -> Option<Expression> {
    let plain = attempt(parser, |it| {
        let (feature, comparison) = prefixed(it.expect_ident().ok()?)?;
        if it.is_exhausted() {
            return comparison.side.is_eq().then_some(Expression::Has(feature));
        }
        it.expect_colon().ok()?;
        Some(Expression::Test(
            feature,
            comparison,
            value::parse(it, feature.kind)?,
        ))
    });
    plain.or_else(|| range(parser))
}

/// `width >= 5px`, `5px <= width` or `5px < width <= 9px`.
fn range(parser: &mut Parser<'_>) -> Option<Expression> {
    // The feature decides how the value before it is read, so it is looked for first.
    let start = parser.state();
    let mut feature = None;
    while feature.is_none() {
        if let Token::Ident(name) = parser.next().ok()? {
            feature = Feature::named(name);
        }
    }
    let feature = feature.filter(|it| it.is_range())?;
    parser.reset(&start);
    let mut tests = Vec::new();
    if !keyword(parser, feature.name) {
        let (value, before) = (value::parse(parser, feature.kind)?, comparison(parser)?);
        parser.expect_ident_matching(feature.name).ok()?;
        tests.push((
            Comparison {
                side: before.side.reverse(),
                ..before
            },
            value,
        ));
    }
    if !parser.is_exhausted() {
        let after = comparison(parser)?;
        if tests
            .iter()
            .any(|(before, _)| after.side.is_eq() || before.side != after.side.reverse())
        {
            return None;
        }
        tests.push((after, value::parse(parser, feature.kind)?));
    }
    let tests = tests
        .into_iter()
        .map(|(comparison, value)| Expression::Test(feature, comparison, value));
    Some(Expression::All(tests.collect()))
}
