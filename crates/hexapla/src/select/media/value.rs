//! The values of media features: numbers in canonical units, and keywords.

use cssparser::{Parser, Token};

/// What a feature's values are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Length,
    Ratio,
    Resolution,
    Integer,
    /// A number with no unit; only the prefixed pixel ratio has it.
    Number,
    /// 0 or 1, and no range.
    Flag,
    Keyword(&'static str),
    /// Keywords of which each includes those before it.
    Level(&'static str),
}

/// `calc()` and parentheses nest no deeper than this.
pub(super) const NESTING: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Value {
    /// CSS pixels, dots per pixel, a ratio or a count.
    Number(f64),
    /// Pixels, plus hundredths of the viewport's width, height, shorter side and longer side.
    Relative([f64; 5]),
    Keyword(&'static str),
}

impl Value {
    pub(super) fn number(self, viewport: Option<(f64, f64)>) -> Option<f64> {
        match self {
            Self::Number(number) => Some(number),
            Self::Relative([pixels, vw, vh, vmin, vmax]) => {
                let (width, height) = viewport?;
                Some(
                    pixels
                        + (vw * width
                            + vh * height
                            + vmin * width.min(height)
                            + vmax * width.max(height))
                            / 100.0,
                )
            }
            Self::Keyword(_) => None,
        }
    }
}

/// A number with its kind of unit, while `calc()` works on it.
#[derive(Clone, Copy)]
struct Quantity {
    kind: Kind,
    parts: [f64; 5],
}

impl Quantity {
    fn new(kind: Kind, slot: usize, amount: f64) -> Self {
        let mut parts = [0.0; 5];
        parts[slot] = amount;
        Self { kind, parts }
    }

    fn scaled(self, factor: f64) -> Self {
        Self {
            parts: self
                .parts
                .map(|part| if part == 0.0 { 0.0 } else { part * factor }),
            ..self
        }
    }

    fn plain(self) -> Option<f64> {
        matches!(self.kind, Kind::Integer | Kind::Number).then_some(self.parts[0])
    }

    fn is_like(self, other: Self) -> bool {
        self.kind == other.kind || self.plain().and(other.plain()).is_some()
    }
}

pub(super) fn parse(parser: &mut Parser<'_>, kind: Kind) -> Option<Value> {
    if let Kind::Keyword(words) | Kind::Level(words) = kind {
        let given = parser.expect_ident().ok()?;
        return words
            .split(' ')
            .find(|word| given.eq_ignore_ascii_case(word))
            .map(Value::Keyword);
    }
    if kind == Kind::Resolution
        && parser
            .try_parse(|it| it.expect_ident_matching("infinite"))
            .is_ok()
    {
        return Some(Value::Number(f64::INFINITY));
    }
    let quantity = term(parser, 0)?;
    let [amount, relative @ ..] = quantity.parts;
    let number = match (kind, quantity.kind) {
        (Kind::Length, Kind::Length) if relative != [0.0; 4] => {
            return Some(Value::Relative(quantity.parts));
        }
        (Kind::Length, Kind::Length) | (Kind::Integer, Kind::Integer) => amount,
        (Kind::Length, _) => quantity.plain().filter(|&it| it == 0.0)?,
        (Kind::Resolution, Kind::Resolution) if amount >= 0.0 => amount,
        (Kind::Flag, Kind::Integer) if amount == 0.0 || amount == 1.0 => amount,
        (Kind::Number, _) => quantity.plain()?,
        (Kind::Ratio, _) => {
            let has_divisor = parser.try_parse(|it| it.expect_delim('/')).is_ok();
            let divisor = if has_divisor {
                term(parser, 0)?.plain()?
            } else {
                1.0
            };
            let dividend = quantity.plain().filter(|&it| it >= 0.0 && divisor >= 0.0)?;
            // Browsers read 0/0 as 1/0.
            if divisor == 0.0 {
                f64::INFINITY
            } else {
                dividend / divisor
            }
        }
        _ => return None,
    };
    Some(Value::Number(number))
}

fn dimension(amount: f64, unit: &str) -> Option<Quantity> {
    let unit = unit.to_ascii_lowercase();
    let (kind, slot, size) = match unit.as_str() {
        "px" => (Kind::Length, 0, 1.0),
        "in" => (Kind::Length, 0, 96.0),
        "cm" => (Kind::Length, 0, 96.0 / 2.54),
        "mm" => (Kind::Length, 0, 96.0 / 25.4),
        "q" => (Kind::Length, 0, 96.0 / 101.6),
        "pt" => (Kind::Length, 0, 96.0 / 72.0),
        // Relative to the initial font: 16 pixels, with CSS's stand-ins for its metrics.
        "pc" | "em" | "rem" | "ic" | "ric" => (Kind::Length, 0, 16.0),
        "ex" | "rex" | "ch" | "rch" => (Kind::Length, 0, 8.0),
        "dppx" | "x" => (Kind::Resolution, 0, 1.0),
        "dpi" => (Kind::Resolution, 0, 1.0 / 96.0),
        "dpcm" => (Kind::Resolution, 0, 2.54 / 96.0),
        viewport => match viewport.strip_prefix(['s', 'l', 'd']).unwrap_or(viewport) {
            "vw" | "vi" => (Kind::Length, 1, 1.0),
            "vh" | "vb" => (Kind::Length, 2, 1.0),
            "vmin" => (Kind::Length, 3, 1.0),
            "vmax" => (Kind::Length, 4, 1.0),
            _ => return None,
        },
    };
    Some(Quantity::new(kind, slot, amount * size))
}

/// Parses the whole of the block that was just opened.
pub(super) fn block<T>(
    parser: &mut Parser<'_>,
    parse: impl FnOnce(&mut Parser<'_>) -> Option<T>,
) -> Option<T> {
    parser
        .parse_nested_block(|inner| {
            parse(inner).ok_or_else(|| cssparser::ParseError::<()>::custom(()))
        })
        .ok()
}

fn term(parser: &mut Parser<'_>, depth: usize) -> Option<Quantity> {
    match parser.next().ok()?.clone() {
        Token::Number {
            value, int_value, ..
        } => {
            let kind = if int_value.is_some() {
                Kind::Integer
            } else {
                Kind::Number
            };
            Some(Quantity::new(kind, 0, value.into()))
        }
        Token::Dimension { value, unit, .. } => dimension(value.into(), &unit),
        Token::ParenthesisBlock if (1..NESTING).contains(&depth) => {
            block(parser, |it| sum(it, depth + 1))
        }
        Token::Function(name) if depth < NESTING => block(parser, |it| {
            function(&name.to_ascii_lowercase(), it, depth + 1)
        }),
        _ => None,
    }
}

fn function(name: &str, parser: &mut Parser<'_>, depth: usize) -> Option<Quantity> {
    let first = sum(parser, depth)?;
    let mut arguments = vec![first];
    while parser.try_parse(Parser::expect_comma).is_ok() {
        arguments.push(sum(parser, depth).filter(|it| it.is_like(first))?);
    }
    if name == "calc" {
        return (arguments.len() == 1).then_some(first);
    }
    let absolute = |it: &Quantity| (it.parts[1..] == [0.0; 4]).then_some(it.parts[0]);
    let amounts: Vec<f64> = arguments.iter().map(absolute).collect::<Option<_>>()?;
    let amount = match (name, &amounts[..]) {
        ("min", _) => amounts.into_iter().reduce(f64::min)?,
        ("max", _) => amounts.into_iter().reduce(f64::max)?,
        ("clamp", &[least, wanted, most]) => wanted.min(most).max(least),
        _ => return None,
    };
    Some(Quantity::new(first.kind, 0, amount))
}

fn sum(parser: &mut Parser<'_>, depth: usize) -> Option<Quantity> {
    let mut total = product(parser, depth)?;
    while let Some(sign) = operator(parser, ['+', '-']) {
        let next = product(parser, depth).filter(|it| it.is_like(total))?;
        let next = next.scaled(if sign == '+' { 1.0 } else { -1.0 });
        total.parts = std::array::from_fn(|slot| total.parts[slot] + next.parts[slot]);
    }
    Some(total)
}

fn product(parser: &mut Parser<'_>, depth: usize) -> Option<Quantity> {
    let mut total = term(parser, depth)?;
    while let Some(sign) = operator(parser, ['*', '/']) {
        let next = term(parser, depth)?;
        total = match (sign, next.plain()) {
            ('*', Some(factor)) => total.scaled(factor),
            ('*', None) => next.scaled(total.plain()?),
            (_, divisor) => total.scaled(divisor?.recip()),
        };
    }
    Some(total)
}

fn operator(parser: &mut Parser<'_>, signs: [char; 2]) -> Option<char> {
    signs
        .into_iter()
        .find(|&sign| parser.try_parse(|it| it.expect_delim(sign)).is_ok())
}
