//! A style sheet as a flat list of what it holds.

use cssparser::{Delimiter, Parser, Token};

use super::declaration::{Declaration, Parsed, declaration};
use super::dialect::Namespaces;
use super::selector::Selector;

pub(crate) struct Rule<'a> {
    pub(crate) selectors: Vec<Selector>,
    pub(crate) declarations: Vec<Declaration<'a>>,
}

pub(crate) enum Item<'a> {
    Rule(Rule<'a>),
    /// The URL of an `@import`, whose conditions and layer are in its context.
    Import(String),
    /// The layer of the context is named, which fixes its place among the others.
    Layer,
    /// An at-rule that selects nothing, such as `@font-face`.
    Definition {
        /// In lower case, without the `@`.
        keyword: String,
        prelude: &'a str,
        block: &'a str,
    },
}

/// The groups that an item stands in.
#[derive(Clone, Default)]
pub(crate) struct Context {
    /// Such as `@media print`, the outermost first.
    pub(crate) conditions: Vec<String>,
    /// The names of the cascade layers, the outermost first.
    pub(crate) layers: Vec<String>,
}

impl Context {
    pub(crate) fn add_media(&mut self, queries: &str) {
        let is_always = |query: &str| query.trim().eq_ignore_ascii_case("all");
        if !queries.trim().is_empty() && !queries.split(',').any(is_always) {
            self.conditions.push(format!("@media {}", queries.trim()));
        }
    }

    /// `place` tells apart the layers that have no name.
    fn add_layer(&mut self, name: &str, place: usize) {
        match name.trim() {
            "" => self.layers.push(place.to_string()),
            name => self.layers.extend(name.split('.').map(str::to_owned)),
        }
    }
}

/// Visits the style rules of a sheet, those in groups too.
pub(crate) fn rules<'a>(sheet: &'a str, visit: &mut dyn FnMut(Rule<'a>)) {
    items(sheet, &Context::default(), &mut |item, _| {
        if let Item::Rule(rule) = item {
            visit(rule);
        }
    });
}

/// Visits all that a sheet holds, in order.
pub(crate) fn items<'a>(
    sheet: &'a str,
    context: &Context,
    visit: &mut dyn FnMut(Item<'a>, &Context),
) {
    let mut reader = Reader {
        visit,
        namespaces: Namespaces::new(),
        is_past_imports: false,
    };
    reader.list(&mut Parser::new(sheet), context, None);
}

/// The parser's own limit on nested blocks bounds the recursion.
struct Reader<'a, 'v> {
    visit: &'v mut dyn FnMut(Item<'a>, &Context),
    namespaces: Namespaces,
    /// `@import` and `@namespace` count only before the first block.
    is_past_imports: bool,
}

impl<'a> Reader<'a, '_> {
    /// Reads a sheet or a block. Within a style rule, `parent` holds its selectors.
    fn list(&mut self, parser: &mut Parser<'a>, context: &Context, parent: Option<&[Selector]>) {
        let mut declarations = Vec::new();
        loop {
            let start = parser.state();
            let Ok(token) = parser.next().cloned() else {
                break;
            };
            match token {
                Token::CDO | Token::CDC => {}
                Token::AtKeyword(keyword) => {
                    self.flush(&mut declarations, context, parent);
                    self.at_rule(parser, keyword.to_ascii_lowercase(), context, parent);
                }
                _ => {
                    parser.reset(&start);
                    if parent.is_some() && !is_at_nested_rule(parser) {
                        declarations.extend(declaration(parser));
                    } else {
                        self.flush(&mut declarations, context, parent);
                        self.style_rule(parser, context, parent);
                    }
                }
            }
        }
        self.flush(&mut declarations, context, parent);
    }

    /// Makes a rule of the declarations so far, which come before any rule nested after them.
    fn flush(
        &mut self,
        declarations: &mut Vec<Declaration<'a>>,
        context: &Context,
        selectors: Option<&[Selector]>,
    ) {
        if let Some(selectors) = selectors.filter(|_| !declarations.is_empty()) {
            let rule = Rule {
                selectors: selectors.to_vec(),
                declarations: std::mem::take(declarations),
            };
            (self.visit)(Item::Rule(rule), context);
        }
    }

    fn style_rule(
        &mut self,
        parser: &mut Parser<'a>,
        context: &Context,
        parent: Option<&[Selector]>,
    ) {
        let parent = parent.map(|list| {
            let texts: Vec<_> = list.iter().map(|selector| &*selector.text).collect();
            texts.join(", ")
        });
        let selectors = parser.parse_until_before(Delimiter::CurlyBracketBlock, |prelude| {
            prelude.parse_comma_separated(|one| {
                Parsed::Ok(Selector::read(one, &self.namespaces, parent.as_deref()))
            })
        });
        if parser.next().is_ok()
            && let Ok(selectors) = selectors
        {
            self.is_past_imports |= selectors.iter().all(Selector::is_valid);
            self.block(parser, context, Some(&selectors));
        }
    }

    fn block(&mut self, parser: &mut Parser<'a>, context: &Context, parent: Option<&[Selector]>) {
        let _ = parser.parse_nested_block(|inside| {
            self.list(inside, context, parent);
            Parsed::Ok(())
        });
    }

    fn at_rule(
        &mut self,
        parser: &mut Parser<'a>,
        keyword: String,
        context: &Context,
        parent: Option<&[Selector]>,
    ) {
        let place = parser.position().byte_index();
        let ends = Delimiter::CurlyBracketBlock | Delimiter::Semicolon;
        let prelude = parser.parse_until_before(ends, rest).unwrap_or_default();
        if !matches!(parser.next(), Ok(Token::CurlyBracketBlock)) {
            let _ = self.statement(&keyword, prelude, context, place);
            return;
        }
        self.is_past_imports = true;
        let mut inner = context.clone();
        match &*keyword {
            "media" => inner.add_media(prelude),
            "supports" | "container" => inner.conditions.push(format!("@{keyword} {prelude}")),
            "layer" => {
                inner.add_layer(prelude, place);
                (self.visit)(Item::Layer, &inner);
            }
            _ => {
                let block = parser.parse_nested_block(rest).unwrap_or_default();
                let definition = Item::Definition {
                    keyword,
                    prelude,
                    block,
                };
                return (self.visit)(definition, context);
            }
        }
        self.block(parser, &inner, parent);
    }

    /// An at-rule with no block.
    fn statement(
        &mut self,
        keyword: &str,
        prelude: &str,
        context: &Context,
        place: usize,
    ) -> Parsed<()> {
        let mut parser = Parser::new(prelude);
        match keyword {
            "layer" => {
                for name in prelude.split(',') {
                    let mut inner = context.clone();
                    inner.add_layer(name, place);
                    (self.visit)(Item::Layer, &inner);
                }
            }
            "namespace" if !self.is_past_imports => {
                let prefix = parser.try_parse(|it| it.expect_ident_cloned());
                let namespace = parser.expect_url_or_string()?.to_string();
                self.namespaces
                    .insert(prefix.as_deref().unwrap_or_default().to_owned(), namespace);
            }
            "import" if !self.is_past_imports => {
                let url = parser.expect_url_or_string()?.to_string();
                let mut inner = context.clone();
                if parser
                    .try_parse(|it| it.expect_ident_matching("layer"))
                    .is_ok()
                {
                    inner.add_layer("", place);
                } else if let Ok(name) = parser.try_parse(|it| arguments(it, "layer")) {
                    inner.add_layer(name, place);
                }
                if let Ok(test) = parser.try_parse(|it| arguments(it, "supports")) {
                    inner.conditions.push(format!("@supports ({test})"));
                }
                inner.add_media(rest(&mut parser)?);
                (self.visit)(Item::Import(url), &inner);
            }
            _ => {}
        }
        Ok(())
    }
}

/// Whether a block comes before the next semicolon, and is not the value of a custom property.
fn is_at_nested_rule(parser: &mut Parser) -> bool {
    let start = parser.state();
    let ends = Delimiter::CurlyBracketBlock | Delimiter::Semicolon;
    let head = parser.parse_until_before(ends, rest).unwrap_or_default();
    let has_block = matches!(parser.next(), Ok(Token::CurlyBracketBlock));
    parser.reset(&start);
    has_block && !head.starts_with("--")
}

/// All that is left, as written.
fn rest<'a>(parser: &mut Parser<'a>) -> Parsed<&'a str> {
    let start = parser.position();
    while parser.next().is_ok() {}
    Ok(parser.slice_from(start).trim())
}

fn arguments<'a>(parser: &mut Parser<'a>, function: &str) -> Parsed<&'a str> {
    parser.expect_function_matching(function)?;
    parser.parse_nested_block(rest)
}
