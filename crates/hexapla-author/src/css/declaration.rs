//! Declarations, and the tokens of their values.

use std::ops::Range;

use cssparser::{Delimiter, ParseError, Parser, Token};

pub(super) type Parsed<T> = Result<T, ParseError<()>>;

#[derive(Clone)]
pub(crate) struct Declaration<'a> {
    /// In lower case, unless it is a custom property.
    pub(crate) property: String,
    /// Without `!important`.
    pub(crate) value: &'a str,
    pub(crate) is_important: bool,
    /// With its semicolon.
    pub(crate) range: Range<usize>,
}

/// The declarations of a `style` attribute, or of a block that holds nothing else.
pub(crate) fn declarations(list: &str) -> Vec<Declaration<'_>> {
    let mut parser = Parser::new(list);
    let mut found = Vec::new();
    while !parser.is_exhausted() {
        found.extend(declaration(&mut parser));
    }
    found
}

/// Reads up to and including the next semicolon, whether or not that is a declaration.
pub(super) fn declaration<'a>(parser: &mut Parser<'a>) -> Option<Declaration<'a>> {
    parser.skip_whitespace();
    let start = parser.position().byte_index();
    let parsed: Parsed<_> = parser.parse_until_after(Delimiter::Semicolon, |one| {
        let mut property = one.expect_ident()?.to_string();
        if !property.starts_with("--") {
            property.make_ascii_lowercase();
        }
        one.expect_colon()?;
        let value_start = one.position();
        one.parse_until_before(Delimiter::Bang, |value| {
            while value.next().is_ok() {}
            Parsed::Ok(())
        })?;
        Ok(Declaration {
            property,
            value: one.slice_from(value_start).trim(),
            is_important: one.try_parse(cssparser::parse_important).is_ok(),
            range: start..start,
        })
    });
    let mut declaration = parsed.ok()?;
    declaration.range.end = parser.position().byte_index();
    Some(declaration)
}

/// The tokens of a value with their places, less blanks. A block is followed by its content and
/// a closing parenthesis.
pub(crate) fn tokens(value: &str) -> Vec<(Token<'_>, Range<usize>)> {
    let mut found = Vec::new();
    collect_tokens(&mut Parser::new(value), &mut found);
    found
}

/// The parser's own limit on nested blocks bounds the recursion.
fn collect_tokens<'a>(parser: &mut Parser<'a>, found: &mut Vec<(Token<'a>, Range<usize>)>) {
    loop {
        parser.skip_whitespace();
        let start = parser.position().byte_index();
        let Ok(token) = parser.next().cloned() else {
            return;
        };
        let opens_block = matches!(
            token,
            Token::Function(_)
                | Token::ParenthesisBlock
                | Token::SquareBracketBlock
                | Token::CurlyBracketBlock
        );
        found.push((token, start..parser.position().byte_index()));
        if opens_block {
            let _ = parser.parse_nested_block(|inside| {
                collect_tokens(inside, found);
                Parsed::Ok(())
            });
            let end = parser.position().byte_index();
            found.push((Token::CloseParenthesis, end..end));
        }
    }
}
