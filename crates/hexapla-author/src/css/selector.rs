//! One selector of a rule's list.

use std::cell::Cell;
use std::ops::Range;

use cssparser::{Parser, ToCss, Token};
use selectors::parser::{Combinator, Component};

use super::dialect::{Dialect, Namespaces, PseudoClass, SelectorParser};

/// Matching recurses once for each combinator, and nesting can double a selector at each level.
const LONGEST_SELECTOR: usize = 2048;

#[derive(Clone)]
pub(crate) struct Selector {
    pub(crate) range: Range<usize>,
    /// Where it names element types.
    pub(crate) tags: Vec<Range<usize>>,
    /// As written; in a nested rule, with the selectors of the rule around it.
    pub(crate) text: String,
    /// None if a browser would refuse it.
    pub(super) parsed: Option<selectors::parser::Selector<Dialect>>,
    /// How many pseudo-classes in it come and go while a page is read.
    pub(super) state_count: usize,
}

/// What a selector asks for that only the reading system can know, such as `:hover`.
pub(crate) enum States {
    /// All of it is asked of the selected element, as written here. It is empty for most selectors.
    OfSubject(String),
    /// Some is asked of another element, or in a function such as `:not()`.
    Elsewhere,
}

impl Selector {
    /// Reads all that is left in `parser`. `parent` is the selector list of the rule around it.
    pub(super) fn read(parser: &mut Parser, namespaces: &Namespaces, parent: Option<&str>) -> Self {
        parser.skip_whitespace();
        let start = parser.position();
        let mut tags = Vec::new();
        let mut end = start;
        let mut follows_sign = false;
        while let Ok(token) = parser.next().cloned() {
            if matches!(token, Token::Function(_) | Token::SquareBracketBlock) {
                let _: Result<(), cssparser::ParseError<()>> =
                    parser.parse_nested_block(|_| Ok(()));
            }
            let previous_end = std::mem::replace(&mut end, parser.position());
            if let Token::Ident(name) = &token
                && !follows_sign
                && parser.slice(previous_end..end).ends_with(&**name)
            {
                tags.push(end.byte_index() - name.len()..end.byte_index());
            }
            follows_sign = matches!(token, Token::Colon | Token::Delim('.'));
        }
        let written = parser.slice(start..end);
        let text = match parent {
            None => written.to_owned(),
            Some(parent) if parent.len() > LONGEST_SELECTOR => String::new(),
            Some(parent) if written.contains('&') => {
                written.replace('&', &format!(":is({parent})"))
            }
            Some(parent) => format!(":is({parent}) {written}"),
        };
        let dialect = SelectorParser {
            namespaces,
            states: Cell::new(0),
        };
        let parse = || {
            Parser::new(&text)
                .parse_entirely(|input| selectors::parser::Selector::parse(&dialect, input))
                .ok()
        };
        Self {
            range: start.byte_index()..end.byte_index(),
            tags,
            parsed: (text.len() <= LONGEST_SELECTOR).then(parse).flatten(),
            state_count: dialect.states.get(),
            text,
        }
    }

    pub(crate) fn is_valid(&self) -> bool {
        self.parsed.is_some()
    }

    /// Whether it selects elements, and the same ones whatever the reader does.
    pub(crate) fn is_static(&self) -> bool {
        self.is_valid() && self.state_count == 0 && self.pseudo_element().is_none()
    }

    /// A number that orders selectors as their specificity does.
    pub(crate) fn specificity(&self) -> u32 {
        self.parsed
            .as_ref()
            .map_or(0, |parsed| parsed.specificity())
    }

    /// The name of the pseudo-element that it ends in.
    pub(crate) fn pseudo_element(&self) -> Option<&str> {
        Some(&self.parsed.as_ref()?.pseudo_element()?.0)
    }

    /// `live_classes` are those that the reading system gives and takes.
    pub(crate) fn states(&self, live_classes: &[String]) -> States {
        let is_live = |part: &&Component<Dialect>| match part {
            Component::Class(name) => live_classes.contains(&name.0),
            Component::NonTSPseudoClass(class) => matches!(class, PseudoClass::State(_)),
            _ => false,
        };
        let live_class_count = self
            .parts()
            .filter(is_live)
            .filter(|part| matches!(part, Component::Class(_)))
            .count();
        if self.subject().filter(is_live).count() < self.state_count + live_class_count {
            return States::Elsewhere;
        }
        let is_link = |part: &_| matches!(part, &Component::NonTSPseudoClass(PseudoClass::Link));
        let states = self
            .subject()
            .filter(|part| is_live(part) || is_link(*part));
        States::OfSubject(states.map(ToCss::to_css_string).collect())
    }

    /// From right to left.
    fn parts(&self) -> impl Iterator<Item = &Component<Dialect>> {
        self.parsed.iter().flat_map(|it| it.iter_raw_match_order())
    }

    /// What it asks of the selected element itself.
    pub(super) fn subject(&self) -> impl Iterator<Item = &Component<Dialect>> {
        self.parts().take_while(
            |part| !matches!(part, Component::Combinator(it) if *it != Combinator::PseudoElement),
        )
    }
}
