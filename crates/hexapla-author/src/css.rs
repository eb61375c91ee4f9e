//! The rules of a style sheet, with their places in it.

use std::ops::Range;

use cssparser::{Delimiter, ParseError, Parser, Token};
use hexapla_markup::xml::{self, Node};

pub(crate) struct Rule<'a> {
    pub(crate) selectors: Vec<Selector>,
    pub(crate) declarations: Vec<Declaration<'a>>,
}

/// One selector of a rule's list.
#[derive(Default)]
pub(crate) struct Selector {
    pub(crate) range: Range<usize>,
    /// Where it names element types.
    pub(crate) tags: Vec<Range<usize>>,
    /// Where it names ids, with the `#`.
    pub(crate) ids: Vec<Range<usize>>,
    /// Its parts, if it asks for nothing but what a [`Compound`] holds, and ancestors.
    pub(crate) simple: Option<Vec<Compound>>,
}

#[derive(Clone, Default)]
pub(crate) struct Compound {
    pub(crate) tag: Option<String>,
    pub(crate) id: Option<String>,
    pub(crate) classes: Vec<String>,
    pub(crate) tests: Vec<Test>,
}

#[derive(Clone)]
pub(crate) enum Test {
    /// `[name]`, or with a value `[name=value]`, `[name~=value]` or `[name|=value]`.
    Attribute(String, Option<String>),
    Language(String),
    FirstChild,
    Root,
}

impl Test {
    /// Reads the inside of `[]` or of `:lang()`.
    fn parse(token: &Token, inside: &mut Parser) -> Parsed<Self> {
        let name = inside.expect_ident_or_string()?.to_string();
        match token {
            Token::Function(function) if function.eq_ignore_ascii_case("lang") => {
                Ok(Self::Language(name))
            }
            Token::SquareBracketBlock => match inside.next() {
                Err(_) => Ok(Self::Attribute(name, None)),
                Ok(Token::Delim('=') | Token::IncludeMatch | Token::DashMatch) => Ok(
                    Self::Attribute(name, Some(inside.expect_ident_or_string()?.to_string())),
                ),
                Ok(_) => Err(ParseError::unexpected_token()),
            },
            _ => Err(ParseError::unexpected_token()),
        }
    }

    fn holds(&self, element: Node) -> bool {
        let fits = |value: &str, wanted: &str| {
            let is_form = |word: &str| {
                word.strip_prefix(wanted)
                    .is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
            };
            is_form(value) || value.split(' ').any(is_form)
        };
        match self {
            Self::Attribute(name, wanted) => xml::attribute(element, name)
                .is_some_and(|value| wanted.as_ref().is_none_or(|wanted| fits(value, wanted))),
            Self::Language(wanted) => element
                .ancestors()
                .find_map(|node| xml::attribute(node, "lang"))
                .is_some_and(|tag| fits(tag, wanted)),
            Self::FirstChild => element.prev_sibling_element().is_none(),
            Self::Root => element.parent_element().is_none(),
        }
    }
}

pub(crate) struct Declaration<'a> {
    /// In lower case.
    pub(crate) property: String,
    /// Without `!important`.
    pub(crate) value: &'a str,
    /// With its semicolon.
    pub(crate) range: Range<usize>,
}

type Parsed<T> = Result<T, ParseError<()>>;

/// Visits the style rules of a sheet, those in conditional groups too.
pub(crate) fn rules<'a>(sheet: &'a str, visit: &mut dyn FnMut(Rule<'a>)) {
    rule_list(&mut Parser::new(sheet), visit);
}

/// The declarations of a `style` attribute.
pub(crate) fn declarations(list: &str) -> Vec<Declaration<'_>> {
    declaration_list(&mut Parser::new(list))
}

/// The parser's own limit on nested blocks bounds the recursion.
fn rule_list<'a>(parser: &mut Parser<'a>, visit: &mut dyn FnMut(Rule<'a>)) {
    loop {
        let start = parser.state();
        match parser.next().cloned() {
            Err(_) => return,
            Ok(Token::CDO | Token::CDC) => {}
            Ok(Token::AtKeyword(name)) => {
                let is_group = ["media", "supports", "layer"]
                    .iter()
                    .any(|group| name.eq_ignore_ascii_case(group));
                while let Ok(token) = parser.next() {
                    if *token == Token::CurlyBracketBlock && is_group {
                        let _: Parsed<()> = parser.parse_nested_block(|inner| {
                            rule_list(inner, visit);
                            Ok(())
                        });
                        break;
                    } else if matches!(token, Token::CurlyBracketBlock | Token::Semicolon) {
                        break;
                    }
                }
            }
            Ok(_) => {
                parser.reset(&start);
                let selectors = parser
                    .parse_until_before(Delimiter::CurlyBracketBlock, |prelude| {
                        prelude.parse_comma_separated(|one| Parsed::Ok(selector(one)))
                    });
                if parser.next().is_ok()
                    && let Ok(selectors) = selectors
                    && let Ok(declarations) =
                        parser.parse_nested_block(|block| Parsed::Ok(declaration_list(block)))
                {
                    visit(Rule {
                        selectors,
                        declarations,
                    });
                }
            }
        }
    }
}

fn selector(parser: &mut Parser) -> Selector {
    parser.skip_whitespace();
    let start = parser.position().byte_index();
    let mut selector = Selector {
        range: start..start,
        ..Selector::default()
    };
    let (mut parts, mut part) = (Vec::new(), None::<Compound>);
    let (mut is_simple, mut previous) = (true, Token::Comma);
    loop {
        let from = parser.position().byte_index();
        let Ok(token) = parser.next_including_whitespace_and_comments().cloned() else {
            break;
        };
        let test = match (&previous, &token) {
            (_, Token::Function(_) | Token::SquareBracketBlock) => parser
                .parse_nested_block(|inside| Test::parse(&token, inside))
                .ok(),
            (Token::Colon, Token::Ident(name)) if *name == "first-child" => Some(Test::FirstChild),
            (Token::Colon, Token::Ident(name)) if *name == "root" => Some(Test::Root),
            _ => None,
        };
        let range = from..parser.position().byte_index();
        match (&previous, &token) {
            _ if test.is_some() => part.get_or_insert_default().tests.extend(test),
            (_, Token::Comment(_)) => continue,
            (_, Token::WhiteSpace(_) | Token::Delim('>')) => parts.extend(part.take()),
            (_, Token::Delim('.' | '*')) => drop(part.get_or_insert_default()),
            (Token::Delim('.'), Token::Ident(class)) => {
                part.get_or_insert_default().classes.push(class.to_string())
            }
            (_, Token::Colon) => {}
            (Token::Colon, Token::Ident(_)) => is_simple = false,
            (_, Token::Ident(tag)) => {
                selector.tags.push(range.clone());
                part.get_or_insert_default().tag = Some(tag.to_string());
            }
            (_, Token::IDHash(id)) => {
                selector.ids.push(range.clone());
                part.get_or_insert_default().id = Some(id.to_string());
            }
            _ => is_simple = false,
        }
        if !matches!(token, Token::WhiteSpace(_)) {
            selector.range.end = range.end;
        }
        previous = token;
    }
    parts.extend(part);
    selector.simple = is_simple.then_some(parts);
    selector
}

fn declaration_list<'a>(parser: &mut Parser<'a>) -> Vec<Declaration<'a>> {
    let mut list = Vec::new();
    while !parser.is_exhausted() {
        parser.skip_whitespace();
        let start = parser.position().byte_index();
        let parsed: Parsed<_> = parser.parse_until_after(Delimiter::Semicolon, |one| {
            let property = one.expect_ident()?.to_ascii_lowercase();
            one.expect_colon()?;
            let value = one.position();
            while one.next().is_ok() {}
            Ok((
                property,
                one.slice_from(value)
                    .split('!')
                    .next()
                    .unwrap_or_default()
                    .trim(),
            ))
        });
        if let Ok((property, value)) = parsed {
            list.push(Declaration {
                property,
                value,
                range: start..parser.position().byte_index(),
            });
        }
    }
    list
}

/// Whether `element` matches a simple selector. A child combinator is taken for a descendant one.
pub(crate) fn matches(selector: &[Compound], element: Node) -> bool {
    let fits = |part: &Compound, node: Node| {
        let classes = || {
            node.attribute("class")
                .unwrap_or_default()
                .split_ascii_whitespace()
        };
        part.tag
            .as_ref()
            .is_none_or(|tag| tag == node.tag_name().name())
            && part
                .id
                .as_deref()
                .is_none_or(|id| node.attribute("id") == Some(id))
            && part
                .classes
                .iter()
                .all(|class| classes().any(|own| own == class))
            && part.tests.iter().all(|test| test.holds(node))
    };
    let mut ancestors = element.ancestors().skip(1).filter(Node::is_element);
    selector.split_last().is_some_and(|(subject, outer)| {
        fits(subject, element)
            && outer
                .iter()
                .rev()
                .all(|part| ancestors.any(|node| fits(part, node)))
    })
}
