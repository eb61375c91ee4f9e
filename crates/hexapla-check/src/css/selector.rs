//! The syntax of selectors (Selectors 4 §18), and of the steps in `@keyframes`.

use cssparser::{Parser, Token};

use super::block::inside;

/// Whether the whole input is a list of selectors. A nested one may start with a combinator.
pub(super) fn is_list(parser: &mut Parser<'_>, is_nested: bool) -> bool {
    // Whether a compound selector has been begun since the last comma or combinator.
    let mut has_compound = false;
    let mut at_start = true;
    while let Ok(token) = parser.next().cloned() {
        let is_sound = match token {
            Token::Comma | Token::Delim('>' | '+' | '~') => {
                if !(has_compound || (at_start && is_nested && token != Token::Comma)) {
                    return false;
                }
                (has_compound, at_start) = (false, token == Token::Comma);
                continue;
            }
            Token::Ident(_)
            | Token::IDHash(_)
            | Token::Hash(_)
            | Token::Percentage { .. }
            | Token::Delim('*' | '|' | '&') => true,
            Token::Delim('.') => matches!(parser.next_including_whitespace(), Ok(Token::Ident(_))),
            Token::Colon => is_pseudo(parser),
            Token::SquareBracketBlock => inside(parser, is_attribute).unwrap_or(true),
            _ => false,
        };
        if !is_sound {
            return false;
        }
        (has_compound, at_start) = (true, false);
    }
    has_compound
}

fn is_pseudo(parser: &mut Parser<'_>) -> bool {
    while parser.try_parse(Parser::expect_colon).is_ok() {}
    match parser.next() {
        Ok(Token::Ident(_)) => true,
        Ok(Token::Function(name)) if name.eq_ignore_ascii_case("not") => {
            inside(parser, |parser| is_list(parser, false)).unwrap_or(true)
        }
        Ok(Token::Function(_)) => true,
        _ => false,
    }
}

fn is_attribute(parser: &mut Parser<'_>) -> bool {
    let mut has_name = false;
    loop {
        match parser.next() {
            Err(_) => return has_name,
            Ok(Token::Ident(_)) if !has_name => has_name = true,
            Ok(Token::Delim('*' | '|')) => has_name = false,
            Ok(
                Token::Delim('=')
                | Token::IncludeMatch
                | Token::DashMatch
                | Token::PrefixMatch
                | Token::SuffixMatch
                | Token::SubstringMatch,
            ) => break,
            Ok(_) => return false,
        }
    }
    let has_value = parser.expect_ident_or_string().is_ok();
    let is_flag = |flag: &str| matches!(flag, "i" | "I" | "s" | "S");
    has_name
        && has_value
        && (parser.is_exhausted() || parser.expect_ident().is_ok_and(|flag| is_flag(flag)))
        && parser.is_exhausted()
}
