//! A lexer for markup that may not be well-formed. Every input is some sequence of tokens.

pub(super) enum Token<'a> {
    /// Character data, with its references unread. It may hold a stray `<`.
    Text(&'a str),
    Comment(&'a str),
    CData(&'a str),
    /// What lies between `<?` and `?>`.
    Instruction(&'a str),
    /// What lies between `<!` and `>`: a document type, or a word processor's `[if ...]`.
    Declaration(&'a str),
    Start(Tag<'a>),
    End(&'a str),
}

pub(super) struct Tag<'a> {
    pub(super) name: &'a str,
    pub(super) attributes: Vec<(&'a str, &'a str)>,
    pub(super) is_empty: bool,
}

fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || "-_.:".contains(c)
}

/// Whether the parser takes this for a name without a colon.
pub(super) fn is_plain_name(name: &str) -> bool {
    let letter = |c: char| {
        c == '_'
            || c.is_ascii_alphabetic()
            || (c >= 'À' && c.is_alphabetic() && !('\u{2000}'..'\u{3001}').contains(&c))
    };
    name.starts_with(letter)
        && name
            .chars()
            .all(|c| letter(c) || c.is_ascii_digit() || "-.".contains(c))
}

pub(super) struct Lexer<'a> {
    rest: &'a str,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { rest: text }
    }

    pub(super) fn rest(&self) -> &'a str {
        self.rest
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest
            .strip_prefix(prefix)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn take_while(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !keep(c)).unwrap_or(self.rest.len()))
    }

    /// Takes all up to `end`, which is dropped, or else all that is left.
    fn until(&mut self, end: &str) -> &'a str {
        let (taken, rest) = self.rest.split_once(end).unwrap_or((self.rest, ""));
        self.rest = rest;
        taken
    }

    /// Takes the content of a script or style element, in which `<` starts no tag.
    pub(super) fn raw_text(&mut self, name: &str) -> &'a str {
        let closes = |at: &usize| {
            let after = self.rest.get(at + 2..at + 2 + name.len());
            after.is_some_and(|after| after.eq_ignore_ascii_case(name))
        };
        let end = self.rest.match_indices("</").map(|(at, _)| at).find(closes);
        self.take(end.unwrap_or(self.rest.len()))
    }

    fn declaration(&mut self) -> &'a str {
        let mut depth = 0usize;
        let end = self.rest.find(|c| {
            match c {
                '[' => depth += 1,
                ']' => depth = depth.saturating_sub(1),
                _ => {}
            }
            c == '>' && depth == 0
        });
        let body = self.take(end.unwrap_or(self.rest.len()));
        self.eat(">");
        body
    }

    /// Whether a tag's name starts `text`. An address such as `<me@example.org>` is text.
    fn starts_name(text: &str) -> bool {
        let after = text.trim_start_matches(is_name_char);
        text.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && !after.starts_with("//")
            && after.starts_with(|c: char| c.is_whitespace() || c == '/' || c == '>')
    }

    fn tag(&mut self) -> Tag<'a> {
        let name = self.take_while(is_name_char);
        let mut attributes = Vec::new();
        loop {
            let is_empty = self
                .take_while(|c| c.is_whitespace() || c == '/')
                .contains('/');
            if self.eat(">") || self.rest.is_empty() || self.rest.starts_with('<') {
                return Tag {
                    name,
                    attributes,
                    is_empty,
                };
            }
            let key = self.take_while(|c| !c.is_whitespace() && !"=/<>".contains(c));
            self.take_while(char::is_whitespace);
            let value = if self.eat("=") { self.value() } else { "" };
            attributes.push((key, value));
        }
    }

    fn value(&mut self) -> &'a str {
        self.take_while(char::is_whitespace);
        for quote in ["\"", "'"] {
            if self.eat(quote) {
                return self.until(quote);
            }
        }
        let end = self
            .rest
            .find(|c: char| c.is_whitespace() || c == '>')
            .unwrap_or(self.rest.len());
        let closes_tag = self.rest[..end].ends_with('/') && self.rest[end..].starts_with('>');
        self.take(end - usize::from(closes_tag))
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let first = self.rest.chars().next()?;
        Some(if first != '<' {
            Token::Text(self.take_while(|c| c != '<'))
        } else if self.eat("<!--") {
            Token::Comment(self.until("-->"))
        } else if self.eat("<![CDATA[") {
            Token::CData(self.until("]]>"))
        } else if self.eat("<!") {
            Token::Declaration(self.declaration())
        } else if self.eat("<?") {
            Token::Instruction(self.until(">").trim_end_matches('?'))
        } else if self.rest.strip_prefix("</").is_some_and(Self::starts_name) {
            self.take(2);
            let name = self.take_while(is_name_char);
            self.take_while(|c| c != '<' && c != '>');
            self.eat(">");
            Token::End(name)
        } else if Self::starts_name(&self.rest[1..]) {
            self.take(1);
            Token::Start(self.tag())
        } else {
            Token::Text(self.take(1))
        })
    }
}
