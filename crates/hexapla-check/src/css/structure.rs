//! The structure of CSS: rules, blocks and declarations (CSS Syntax 3 §5).

use cssparser::{Parser, Token};

use super::block::inside;
use super::selector;
use crate::model::{Facts, OVERLAY_CLASSES};
use crate::rules::css::{DIRECTION, EMPTY_FONT_FACE, FIXED_POSITION, FONT_FACE, SYNTAX};
use crate::sink::Sink;

/// What a stretch of CSS holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Holds {
    Rules,
    /// A `style` attribute.
    Declarations,
    /// The block of a rule, in which rules may nest.
    Both,
}

/// CSS that is being checked.
pub(crate) struct Css<'a, 's, 't> {
    pub(crate) text: &'a str,
    /// Where the text starts in its file.
    pub(crate) start: usize,
    pub(crate) is_epub_3: bool,
    pub(crate) facts: &'s mut Facts,
    pub(crate) sink: &'s mut Sink<'t>,
}

/// How a statement's leading part ended.
#[derive(PartialEq, Eq)]
enum End {
    Block,
    Semicolon,
    Input,
}

impl<'a> Css<'a, '_, '_> {
    pub(crate) fn check(mut self, holds: Holds) {
        self.statements(&mut Parser::new(self.text), holds);
    }

    fn fault(&mut self, at: usize, message: impl std::fmt::Display) {
        self.sink.at(SYNTAX, self.start + at, message);
    }

    /// Steps over white space and comments, and gives the offset of what follows.
    fn skip(&mut self, parser: &mut Parser<'a>) -> usize {
        let before = parser.position();
        parser.skip_whitespace();
        let skipped = parser.slice_from(before).trim_ascii();
        let at = parser.position().byte_index();
        if at == self.text.len() && !skipped.is_empty() && !skipped.ends_with("*/") {
            self.fault(before.byte_index(), "the comment is never closed");
        }
        at
    }

    fn statements(&mut self, parser: &mut Parser<'a>, holds: Holds) {
        loop {
            let at = self.skip(parser);
            let state = parser.state();
            let Ok(token) = parser.next().cloned() else {
                return;
            };
            match token {
                Token::CDO | Token::CDC if holds == Holds::Rules => {}
                Token::Semicolon if holds == Holds::Declarations => {}
                Token::Semicolon => self.fault(at, "this `;` ends nothing"),
                Token::AtKeyword(name) if holds != Holds::Declarations => {
                    self.at_rule(parser, &name, at)
                }
                Token::Ident(name)
                    if holds != Holds::Rules
                        && parser.expect_colon().is_ok()
                        && self.declaration(parser, &name, at) => {}
                _ => {
                    parser.reset(&state);
                    self.rule(parser, holds, at);
                }
            }
        }
    }

    /// Reads up to a block or a semicolon, and tells which, and whether there was anything.
    fn prelude(&mut self, parser: &mut Parser<'a>) -> (End, bool) {
        let mut has_value = false;
        loop {
            let at = parser.position().byte_index();
            match parser.next() {
                Err(_) => return (End::Input, has_value),
                Ok(Token::Semicolon) => return (End::Semicolon, has_value),
                Ok(Token::CurlyBracketBlock) => return (End::Block, has_value),
                Ok(Token::BadString(_)) => self.fault(at, "the string is not closed on its line"),
                Ok(Token::BadUrl(_)) => self.fault(
                    at,
                    "a URL with a space, quote or parenthesis must be in quotes",
                ),
                Ok(Token::AtKeyword(_)) => self.fault(
                    at,
                    "an at-rule starts before the statement in front of it has ended",
                ),
                Ok(Token::CloseCurlyBracket) => self.fault(at, "this `}` closes nothing"),
                Ok(Token::Delim('!')) => {
                    drop(parser.try_parse(|parser| parser.expect_ident_matching("important")))
                }
                Ok(_) => has_value = true,
            }
        }
    }

    /// False when it proves to be the start of a nested rule, such as `a:hover { … }`.
    fn declaration(&mut self, parser: &mut Parser<'a>, name: &str, at: usize) -> bool {
        let is_custom = name.starts_with("--");
        let value = parser.position();
        let (mut end, has_value) = self.prelude(parser);
        while end == End::Block && is_custom {
            end = self.prelude(parser).0;
        }
        if end == End::Block {
            return false;
        }
        if !has_value && !is_custom {
            self.fault(at, format_args!("`{name}` has no value"));
        } else if self.is_epub_3
            && ["direction", "unicode-bidi"]
                .iter()
                .any(|banned| banned.eq_ignore_ascii_case(name))
        {
            self.sink.at(
                DIRECTION,
                self.start + at,
                format_args!("the property `{name}` is not allowed"),
            );
        } else if name == "position"
            && parser
                .slice_from(value)
                .trim_ascii_start()
                .starts_with("fixed")
        {
            self.sink
                .at(FIXED_POSITION, self.start + at, "the position is fixed");
        }
        true
    }

    fn rule(&mut self, parser: &mut Parser<'a>, holds: Holds, at: usize) {
        let start = parser.position();
        let (end, _) = self.prelude(parser);
        let prelude = parser.slice_from(start);
        let Some(selectors) = prelude
            .strip_suffix('{')
            .filter(|_| end == End::Block && holds != Holds::Declarations)
        else {
            return self.fault(
                at,
                if holds == Holds::Rules {
                    "a rule needs a block in braces"
                } else {
                    "this is not a declaration of the form `property: value`"
                },
            );
        };
        if !selector::is_list(&mut Parser::new(selectors), holds == Holds::Both) {
            self.fault(
                at,
                format_args!("`{}` is not a selector", selectors.trim_ascii()),
            );
        }
        for (class, _) in OVERLAY_CLASSES
            .iter()
            .filter(|(class, _)| self.sink.wants_usage() && selectors.contains(class))
        {
            self.facts
                .overlay_classes
                .push((self.sink.position(self.start + at), class));
        }
        self.block(parser, at);
    }

    fn at_rule(&mut self, parser: &mut Parser<'a>, name: &str, at: usize) {
        let is_empty = match self.prelude(parser).0 {
            End::Block => self.block(parser, at),
            End::Semicolon => true,
            End::Input => return self.fault(at, format_args!("the `@{name}` rule is never ended")),
        };
        if name.eq_ignore_ascii_case("font-face") {
            match is_empty {
                true => self.sink.at(
                    EMPTY_FONT_FACE,
                    self.start + at,
                    "the `@font-face` rule is empty",
                ),
                false => self
                    .sink
                    .at(FONT_FACE, self.start + at, "the style sheet embeds a font"),
            };
        }
    }

    /// Checks the block that has just been opened, and tells whether it is empty.
    fn block(&mut self, parser: &mut Parser<'a>, at: usize) -> bool {
        let read = inside(parser, |parser| {
            let is_empty = parser.is_exhausted();
            self.statements(parser, Holds::Both);
            (is_empty, parser.position())
        });
        if read.is_some_and(|(_, end)| end == parser.position()) {
            self.fault(at, "the block of this rule is never closed");
        }
        read.is_some_and(|(is_empty, _)| is_empty)
    }
}
