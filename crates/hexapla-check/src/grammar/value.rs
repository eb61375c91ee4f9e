//! The types of attribute values and of text.

use crate::syntax::{self, Builtin};

#[derive(Clone, Default)]
pub(super) struct Type {
    keywords: Vec<&'static str>,
    builtins: Vec<&'static Builtin>,
    any_text: bool,
    /// One of HTML's boolean attributes: empty, or its own name.
    flag: bool,
    ignores_case: bool,
    /// For a list, the least number of items.
    list: Option<usize>,
}

impl Type {
    pub(super) fn parse<'a>(
        source: &'static str,
        named: impl Fn(&str) -> Option<&'a Self>,
    ) -> Option<Self> {
        let mut parsed = Self {
            ignores_case: source.starts_with('~'),
            list: ['*', '+'].iter().position(|mark| source.ends_with(*mark)),
            ..Self::default()
        };
        for choice in source
            .trim_start_matches('~')
            .trim_end_matches(['*', '+'])
            .split('|')
        {
            match choice.trim_ascii() {
                "<text>" => parsed.any_text = true,
                "<flag>" => parsed.flag = true,
                name if name.starts_with('<') => parsed
                    .builtins
                    .push(syntax::builtin(name.trim_matches(['<', '>']))?),
                name if name.starts_with('$') => {
                    let other = named(name)?;
                    parsed.keywords.extend(&other.keywords);
                    parsed.builtins.extend(&other.builtins);
                    parsed.ignores_case |= other.ignores_case;
                }
                keyword => parsed.keywords.push(keyword),
            }
        }
        Some(parsed)
    }

    pub(super) fn accepts(&self, attribute: &str, value: &str) -> bool {
        if self.any_text {
            return true;
        }
        if self.flag {
            return value.trim_ascii().is_empty()
                || value.trim_ascii().eq_ignore_ascii_case(attribute);
        }
        match self.list {
            None => self.accepts_one(value),
            Some(least) => {
                let mut items = value.split_ascii_whitespace().peekable();
                (least == 0 || items.peek().is_some()) && items.all(|item| self.accepts_one(item))
            }
        }
    }

    fn accepts_one(&self, value: &str) -> bool {
        let word = value.trim_ascii();
        let is_keyword = |keyword: &&str| {
            *keyword == word || (self.ignores_case && keyword.eq_ignore_ascii_case(word))
        };
        self.keywords.iter().any(is_keyword)
            || self.builtins.iter().any(|builtin| (builtin.accepts)(value))
    }

    /// What a value must be, to follow "must be".
    pub(super) fn describe(&self, attribute: &str) -> String {
        if self.flag {
            return format!("empty or `{attribute}`");
        }
        let keywords = self.keywords.iter().map(|keyword| match *keyword {
            "" => "empty".to_owned(),
            keyword => format!("`{keyword}`"),
        });
        let builtins = self
            .builtins
            .iter()
            .map(|builtin| builtin.description.to_owned());
        let choices = super::messages::alternatives(builtins.chain(keywords).collect());
        match self.list {
            Some(0) => format!("a list in which each item is {choices}"),
            Some(_) => format!("a list of one or more items, each {choices}"),
            None => choices,
        }
    }
}
