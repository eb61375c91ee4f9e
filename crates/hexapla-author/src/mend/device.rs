//! Fonts and sheets that lie on one maker's reading device, such as `res:///system/fonts/Serif.ttf`.
//!
//! Such a source is taken out of its `src`. A `src` with no other goes, and so does a `@font-face`
//! with no `src` left.

use std::ops::Range;

use cssparser::{Delimiter, ParseError, Parser, Token};
use hexapla::ContainerPath;
use hexapla_container::Container;
use hexapla_container::url::{self, Target};
use hexapla_markup::splice::Splices;

type Parsed<T> = Result<T, ParseError<()>>;

/// Whether a URL in the file `from` leads neither into the book nor onto the web.
pub(crate) fn is_device_url(container: &Container, from: &ContainerPath, url: &str) -> bool {
    let url = url.trim();
    match url::resolve(Some(from), url) {
        Target::External { scheme } => !matches!(&*scheme, "" | "http" | "https" | "ftp" | "data"),
        // As `/system/fonts/…` and `../../../../mnt/fonts/…` do.
        Target::Local(local) => local.leaks && container.locate(Some(from), url).is_none(),
        Target::Root => false,
    }
}

/// Removes the device's URLs from `sheet`, which starts at `offset`, and says whether there were any.
pub(super) fn remove_urls(
    container: &Container,
    path: &ContainerPath,
    sheet: &str,
    offset: usize,
    splices: &mut Splices,
) -> bool {
    if !sheet.contains('@') {
        return false;
    }
    let mut finder = Finder {
        container,
        path,
        unwanted: Vec::new(),
    };
    finder.rules(&mut Parser::new(sheet));
    for range in &finder.unwanted {
        splices.replace(offset + range.start..offset + range.end, "");
    }
    !finder.unwanted.is_empty()
}

struct Finder<'a> {
    container: &'a Container,
    path: &'a ContainerPath,
    unwanted: Vec<Range<usize>>,
}

/// One entry of a `src`.
struct Source {
    range: Range<usize>,
    is_on_device: bool,
}

/// What is left of the sources of a `@font-face`.
#[derive(Default)]
struct Face {
    unwanted: Vec<Range<usize>>,
    keeps_a_source: bool,
}

fn position(parser: &Parser) -> usize {
    parser.position().byte_index()
}

impl Finder<'_> {
    /// Walks a list of rules. The parser's own limit on nested blocks bounds the recursion.
    fn rules(&mut self, parser: &mut Parser) {
        // Only an at-rule's block, such as that of `@media`, can hold further at-rules.
        let mut in_at_rule = false;
        loop {
            parser.skip_whitespace();
            let start = position(parser);
            match parser.next().cloned() {
                Err(_) => return,
                Ok(Token::AtKeyword(name)) if name.eq_ignore_ascii_case("font-face") => {
                    self.font_face(parser, start);
                }
                Ok(Token::AtKeyword(name)) if name.eq_ignore_ascii_case("import") => {
                    let source = parser
                        .parse_until_after(Delimiter::Semicolon, |it| Parsed::Ok(self.source(it)));
                    if source.is_ok_and(|it| it.is_on_device) {
                        self.unwanted.push(start..position(parser));
                    }
                }
                Ok(Token::AtKeyword(_)) => in_at_rule = true,
                Ok(Token::CurlyBracketBlock) => {
                    let is_group = std::mem::take(&mut in_at_rule);
                    // A block is skipped here, since the next position must be past it.
                    let _: Parsed<()> = parser.parse_nested_block(|inner| {
                        if is_group {
                            self.rules(inner);
                        }
                        Ok(())
                    });
                }
                Ok(_) => {}
            }
        }
    }

    fn font_face(&mut self, parser: &mut Parser, start: usize) {
        if parser.expect_curly_bracket_block().is_err() {
            return;
        }
        let mut face = Face::default();
        let _: Parsed<()> = parser.parse_nested_block(|block| {
            while !block.is_exhausted() {
                self.descriptor(block, &mut face);
            }
            Ok(())
        });
        if face.keeps_a_source {
            self.unwanted.extend(face.unwanted);
        } else if !face.unwanted.is_empty() {
            self.unwanted.push(start..position(parser));
        }
    }

    fn descriptor(&self, block: &mut Parser, face: &mut Face) {
        block.skip_whitespace();
        let start = position(block);
        let sources: Parsed<_> = block.parse_until_after(Delimiter::Semicolon, |descriptor| {
            descriptor.expect_ident_matching("src")?;
            descriptor.expect_colon()?;
            descriptor.parse_comma_separated(|one| Ok(self.source(one)))
        });
        let Ok(sources) = sources else { return };
        let Some(first_kept) = sources.iter().position(|it| !it.is_on_device) else {
            return face.unwanted.push(start..position(block));
        };
        face.keeps_a_source = true;
        // Each goes with one comma: before the first that stays, the next; after it, the last.
        for (index, source) in sources.iter().enumerate().filter(|(_, it)| it.is_on_device) {
            face.unwanted.push(if index < first_kept {
                source.range.start..sources[index + 1].range.start
            } else {
                sources[index - 1].range.end..source.range.end
            });
        }
    }

    /// Reads a URL and all that follows it, such as its `format()`.
    fn source(&self, parser: &mut Parser) -> Source {
        parser.skip_whitespace();
        let start = position(parser);
        let is_on_device = match parser.next().cloned() {
            Ok(Token::UnquotedUrl(url) | Token::QuotedString(url) | Token::BadUrl(url)) => {
                self.is_device(&url)
            }
            Ok(Token::Function(name)) if name.eq_ignore_ascii_case("url") => {
                let url: Parsed<_> =
                    parser.parse_nested_block(|it| Ok(it.expect_string()?.clone()));
                url.is_ok_and(|url| self.is_device(&url))
            }
            _ => false,
        };
        while parser.next().is_ok() {}
        Source {
            range: start..position(parser),
            is_on_device,
        }
    }

    fn is_device(&self, url: &str) -> bool {
        is_device_url(self.container, self.path, url)
    }
}
