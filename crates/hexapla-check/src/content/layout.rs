//! The dimensions of fixed-layout documents (EPUB 3.3 §8.2.2.6 and §F).

use hexapla::Position;
use hexapla_container::media_type::{SVG, XHTML};

use crate::model::{Facts, Item};
use crate::rules::content::*;
use crate::sink::Sink;
use crate::syntax::is_digits;

/// The layout is the spine's to say, so this runs for each rendition that has the document.
pub(crate) fn check_layout(item: &Item<'_>, facts: &Facts, sink: &mut Sink<'_>) {
    let mut viewports = facts.viewports.iter();
    if item.is_fixed && item.media_type == SVG && !facts.features.view_box {
        sink.whole(
            NO_VIEW_BOX,
            "the document is of fixed layout, but has no `viewBox`",
        );
    } else if item.is_fixed && item.media_type == XHTML {
        match viewports.next() {
            Some((position, content)) => check_viewport(*position, content, sink),
            None => {
                sink.whole(
                    NO_VIEWPORT,
                    "the document is of fixed layout, but has no `viewport` meta element",
                );
            }
        }
    }
    for (position, content) in viewports {
        let rule = if item.is_fixed {
            LATER_VIEWPORT
        } else {
            REFLOWABLE_VIEWPORT
        };
        sink.at_position(
            rule,
            *position,
            content,
            "reading systems ignore this viewport",
        );
    }
}

fn check_viewport(position: Position, content: &str, sink: &mut Sink<'_>) {
    let mut report = |rule, message: String| {
        sink.at_position(rule, position, content, message);
    };
    let Some(properties) = parse(content) else {
        return report(
            VIEWPORT_SYNTAX,
            format!("`{content}` is not a list of `name=value`"),
        );
    };
    for dimension in ["width", "height"] {
        let mut values = properties
            .iter()
            .filter(|(name, _)| *name == dimension)
            .map(|(_, value)| *value);
        let is_size = |value: &str| {
            value.strip_prefix("device-") == Some(dimension) || value.splitn(2, '.').all(is_digits)
        };
        match values.next() {
            None => report(
                VIEWPORT_INCOMPLETE,
                format!("the viewport has no `{dimension}`"),
            ),
            Some(value) if !is_size(value) => report(
                VIEWPORT_VALUE,
                format!("the viewport's `{dimension}` is `{value}`, not a number"),
            ),
            Some(_) => {}
        }
        if values.next().is_some() {
            report(
                VIEWPORT_REPEATED,
                format!("the viewport gives `{dimension}` more than once"),
            );
        }
    }
}

/// The names and values. A name with no value has an empty one.
fn parse(content: &str) -> Option<Vec<(&str, &str)>> {
    fn word(text: &str) -> Option<(&str, &str)> {
        let end = text.find(|c: char| c.is_ascii_whitespace() || matches!(c, ',' | ';' | '='));
        let (word, rest) = text.split_at(end.unwrap_or(text.len()));
        (!word.is_empty()).then_some((word, rest.trim_ascii_start()))
    }
    let mut properties = Vec::new();
    let mut rest = content.trim_ascii();
    loop {
        let (name, after) = word(rest)?;
        let (value, after) = match after.strip_prefix('=') {
            Some(after) => word(after.trim_ascii_start())?,
            None if after.is_empty() || after.starts_with([',', ';']) => ("", after),
            None => return None,
        };
        properties.push((name, value));
        if after.is_empty() {
            return Some(properties);
        }
        rest =
            after.trim_start_matches(|c: char| c.is_ascii_whitespace() || matches!(c, ',' | ';'));
    }
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn reads_the_viewport_grammar() {
        assert_eq!(
            parse(" a = 1 b=2,;c ,d"),
            Some(vec![("a", "1"), ("b", "2"), ("c", ""), ("d", "")])
        );
        for faulty in [
            "", "a==1", "a=1=2", "a 1", "a=", "=1", ",a=1", "a=1,", "a=1, =2",
        ] {
            assert_eq!(parse(faulty), None, "{faulty}");
        }
    }
}
