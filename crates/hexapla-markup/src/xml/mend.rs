//! Mending markup into well-formed XML.
//!
//! An HTML parser would also move elements and insert `tbody`, and so change what a CFI counts.
//! This keeps the tree that the author wrote, and serves packages and NCX files as well.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::escape::{escape, html_entity, is_predefined, is_xml_char, reference_name};
use super::lex::{Lexer, Tag, Token, is_plain_name};
use super::{DECLARATION, Flavor, guard, ns};
use hexapla_container::{Limit, Limits, Result};

/// How far mending goes. Each step is tried only when the one before it left a fault.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Effort {
    /// References, quotes, prefixes and stray characters.
    Spelling,
    /// Also tags that don't pair up.
    Structure,
    /// Also drops the document type.
    Everything,
}

const VOID: &str =
    "area base basefont br col embed frame hr img input link meta param source track wbr";
const ENDS_PARAGRAPH: &str = "address article aside blockquote center dd div dl dt fieldset figure \
    footer form h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section table td th tr ul";
const PHRASING: &str = "a abbr b big cite code em font i q s small span strong sub sup tt u";

fn among(list: &str, name: &str) -> bool {
    list.split_ascii_whitespace().any(|word| word == name)
}

/// Whether, in HTML, the start tag `next` ends the element `open`.
fn ends(open: &str, next: &str) -> bool {
    match open {
        "p" => among(ENDS_PARAGRAPH, next),
        "li" | "option" | "tr" => next == open,
        "dt" | "dd" => among("dt dd", next),
        "td" | "th" => among("td th tr", next),
        "rt" | "rp" | "rb" => among("rt rp rb", next),
        "head" => next == "body",
        _ => false,
    }
}

struct Open<'a> {
    name: Cow<'a, str>,
    prefixes: Vec<&'a str>,
}

struct Mender<'a> {
    out: String,
    open: Vec<Open<'a>>,
    /// How many open elements declare each prefix.
    prefixes: HashMap<&'a str, usize>,
    entities: HashSet<&'a str>,
    effort: Effort,
    /// HTML's rules for tags apply.
    as_html: bool,
    has_root: bool,
}

pub(super) fn mend(text: &str, flavor: Flavor, effort: Effort, limits: &Limits) -> Result<String> {
    let mut mender = Mender {
        out: DECLARATION.to_owned(),
        open: Vec::new(),
        prefixes: HashMap::from([("xml", 1), ("xmlns", 1)]),
        entities: HashSet::new(),
        effort,
        as_html: flavor == Flavor::Html && effort > Effort::Spelling,
        has_root: false,
    };
    let mut lexer = Lexer::new(text);
    while let Some(token) = lexer.next() {
        match token {
            Token::Text(text) => mender.text(text),
            Token::Comment(body) => mender.enclose(
                "<!--",
                body.replace("--", "- ").trim_end_matches('-'),
                "-->",
            ),
            Token::CData(body) if !mender.open.is_empty() => {
                mender.enclose("<![CDATA[", body, "]]>")
            }
            Token::CData(_) => {}
            Token::Instruction(body) => mender.instruction(body),
            Token::Declaration(body) => mender.declaration(body),
            Token::Start(tag) => {
                limits.check(Limit::XmlAttributes, tag.attributes.len() as u64)?;
                mender.start(&tag, &mut lexer);
                limits.check(Limit::XmlDepth, mender.open.len() as u64)?;
            }
            Token::End(name) => mender.end(name),
        }
    }
    if effort > Effort::Spelling {
        mender.close_to(0);
    }
    Ok(mender.out)
}

impl<'a> Mender<'a> {
    fn enclose(&mut self, before: &str, body: &str, after: &str) {
        self.out.push_str(before);
        self.out.extend(body.chars().filter(|&c| is_xml_char(c)));
        self.out.push_str(after);
    }

    fn instruction(&mut self, body: &str) {
        let target = body.split_whitespace().next().unwrap_or("");
        if body.starts_with(target) && is_plain_name(target) && !target.eq_ignore_ascii_case("xml")
        {
            self.enclose("<?", body, "?>");
        }
    }

    fn declaration(&mut self, body: &'a str) {
        let Some((keyword, rest)) = body.split_at_checked("DOCTYPE".len()) else {
            return;
        };
        if keyword.eq_ignore_ascii_case("DOCTYPE")
            && !self.has_root
            && self.effort < Effort::Everything
        {
            self.entities
                .extend(guard::declared_entities(rest).into_keys());
            self.enclose("<!DOCTYPE", rest, ">");
        }
    }

    fn text(&mut self, text: &str) {
        let is_blank = text
            .trim_matches(|c: char| c <= ' ' || c == '\u{feff}')
            .is_empty();
        if self.open.is_empty() {
            if is_blank || (self.effort > Effort::Spelling && !self.as_html) {
                return self.out.extend(text.chars().filter(|&c| c == '\n'));
            }
            self.imply_root("p");
        }
        self.characters(text, false);
    }

    fn characters(&mut self, text: &str, quoted: bool) {
        let mut rest = text;
        while let Some(c) = rest.chars().next() {
            let mut length = c.len_utf8();
            match c {
                '&' => length = self.reference(rest),
                '<' => self.out.push_str("&lt;"),
                '>' if self.out.ends_with("]]") => self.out.push_str("&gt;"),
                '"' if quoted => self.out.push_str("&quot;"),
                '\x0b' | '\x0c' => self.out.push(' '),
                _ if is_xml_char(c) => self.out.push(c),
                _ => {}
            }
            rest = &rest[length..];
        }
    }

    /// Writes the reference or bare `&` that `text` starts with, and returns its length.
    fn reference(&mut self, text: &str) -> usize {
        let name = reference_name(text).unwrap_or("");
        let length = name.len() + 2;
        let number =
            name.strip_prefix('#')
                .and_then(|digits| match digits.strip_prefix(['x', 'X']) {
                    Some(hex) => u32::from_str_radix(hex, 16).ok(),
                    None => digits.parse().ok(),
                });
        if let Some(number) = number {
            let c = char::from_u32(number)
                .filter(|&c| is_xml_char(c))
                .unwrap_or('\u{fffd}');
            self.out.push_str(&format!("&#{};", u32::from(c)));
        } else if is_predefined(name) || self.entities.contains(name) {
            self.out.push_str(&text[..length]);
        } else if let Some(numeric) = html_entity(name) {
            self.out.push_str(&numeric);
        } else if text.starts_with("&nbsp") {
            self.out.push_str("&#160;");
            return "&nbsp".len();
        } else {
            self.out.push_str("&amp;");
            return 1;
        }
        length
    }

    /// A name as it is written out: in HTML's lower case, and with no stray colon.
    fn name(&self, name: &'a str) -> Cow<'a, str> {
        let is_foreign = || self.open.iter().any(|open| among("svg math", &open.name));
        if !name.splitn(2, ':').all(is_plain_name) {
            Cow::Owned(name.replace(|c: char| !c.is_ascii_alphanumeric(), "_"))
        } else if self.as_html
            && name.contains(char::is_uppercase)
            && !name.contains(':')
            && name != "viewBox"
            && !is_foreign()
        {
            Cow::Owned(name.to_ascii_lowercase())
        } else {
            Cow::Borrowed(name)
        }
    }

    /// Opens what a fragment of HTML lacks before its first element, `first`.
    fn imply_root(&mut self, first: &str) {
        if !self.as_html || self.has_root || first == "html" {
            return;
        }
        self.has_root = true;
        self.out
            .push_str(&format!("<html xmlns=\"{}\">", ns::XHTML));
        self.open.push(Open {
            name: "html".into(),
            prefixes: Vec::new(),
        });
        if !among("head body", first) {
            self.out.push_str("<head/><body>");
            self.open.push(Open {
                name: "body".into(),
                prefixes: Vec::new(),
            });
        }
    }

    fn start(&mut self, tag: &Tag<'a>, lexer: &mut Lexer<'a>) {
        let name = self.name(tag.name);
        self.imply_root(&name);
        if self.as_html {
            if among("html body", &name) && self.open.iter().any(|open| open.name == name) {
                return;
            }
            while let Some(block) = self
                .open
                .iter()
                .rposition(|open| !among(PHRASING, &open.name))
                && ends(&self.open[block].name, &name)
            {
                self.close_to(block);
            }
        }
        self.has_root = true;
        self.out.push('<');
        self.out.push_str(&name);
        let prefixes = self.attributes(tag);
        if tag.is_empty || (self.as_html && among(VOID, &name)) {
            self.out.push_str("/>");
            return self.release(&prefixes);
        }
        self.out.push('>');
        if self.as_html && among("script style", &name) {
            let content = lexer.raw_text(&name);
            if content.contains("<![CDATA[") || !content.contains(['<', '&']) {
                self.enclose("", content, "");
            } else {
                self.out.push_str(&escape(content));
            }
        } else if self.effort > Effort::Spelling
            && among("item itemref rootfile reference content", &name)
            && !lexer.rest().trim_start().starts_with(&format!("</{name}"))
        {
            // These are always empty, so a missing slash is the whole fault.
            self.enclose("</", &name, ">");
            return self.release(&prefixes);
        }
        self.open.push(Open { name, prefixes });
    }

    /// Writes a tag's attributes, declares the prefixes that it lacks, and returns all declared.
    fn attributes(&mut self, tag: &Tag<'a>) -> Vec<&'a str> {
        let is_name = |name: &str| name.splitn(2, ':').all(is_plain_name);
        let (mut seen, mut declared) = (HashSet::new(), Vec::new());
        for &(key, value) in tag.attributes.iter().filter(|(key, _)| is_name(key)) {
            let prefix = key.strip_prefix("xmlns:");
            let name = self.name(key);
            if prefix.is_some_and(|prefix| value.is_empty() || among("xml xmlns", prefix))
                || !seen.insert(name.clone())
            {
                continue;
            }
            if let Some(prefix) = prefix {
                declared.push(prefix);
                *self.prefixes.entry(prefix).or_default() += 1;
            }
            self.enclose(" ", &name, "=\"");
            self.characters(value, true);
            self.out.push('"');
        }
        let names = tag.attributes.iter().map(|(key, _)| *key).chain([tag.name]);
        for (prefix, _) in names
            .filter(|name| is_name(name))
            .filter_map(|name| name.split_once(':'))
        {
            let count = self.prefixes.entry(prefix).or_default();
            if *count == 0 {
                *count = 1;
                declared.push(prefix);
                self.out
                    .push_str(&format!(" xmlns:{prefix}=\"{}\"", ns::usual(prefix)));
            }
        }
        declared
    }

    fn end(&mut self, name: &'a str) {
        let name = self.name(name);
        if self.effort == Effort::Spelling {
            let prefixes = self.open.pop().map(|open| open.prefixes);
            self.release(&prefixes.unwrap_or_default());
            return self.enclose("</", &name, ">");
        }
        // The root and the body stay open, so that what follows their end tags is kept.
        let depth = self
            .open
            .iter()
            .rposition(|open| open.name.eq_ignore_ascii_case(&name));
        if let Some(depth) = depth.filter(|&depth| depth > 0 && name != "body") {
            self.close_to(depth);
        }
    }

    fn close_to(&mut self, depth: usize) {
        for open in self.open.split_off(depth).into_iter().rev() {
            self.enclose("</", &open.name, ">");
            self.release(&open.prefixes);
        }
    }

    fn release(&mut self, prefixes: &[&'a str]) {
        for prefix in prefixes {
            self.prefixes.entry(prefix).and_modify(|count| *count -= 1);
        }
    }
}
