//! Tells the maker of a mapping why it is missing, or rests on little.

use hexapla::{Remedy, Warning};

use crate::edition::Source;
use crate::link::Basis;
use crate::rows::Row;

const WORDLESS: &str = "no words to align, and no page list, table of contents or image in common";

/// A warning for two renditions that are linked on less than their words.
pub(crate) fn of_basis(sources: [&Source<'_>; 2], basis: Basis) -> Option<Warning> {
    let mut numbers = sources.map(|it| it.rendition.number());
    numbers.sort_unstable();
    let [first, second] = numbers;
    let both = format!("renditions {first} and {second}");
    match basis {
        Basis::Weak => Some(unless_related(format!(
            "the evidence that {both} are one work is weak: their texts match only a little better than by chance, so their mapping is coarse"
        ))),
        Basis::Outline => Some(with_anchors(
            format!(
                "the words of {both} do not show that they are one work; they are linked because their chapters agree in order and length"
            ),
            "for surer links, pin some passages with anchors, or give a dictionary",
        )),
        Basis::None | Basis::Vouched | Basis::Text => None,
    }
}

/// A warning for each rendition that nothing is linked to.
pub(crate) fn of_unlinked(sources: &[Source<'_>], rows: &[Row]) -> Vec<Warning> {
    let hint = "if they are editions of one work, pin some passages with anchors";
    if rows.is_empty() {
        let outcome = "no mapping is written";
        return vec![match sources.iter().any(Source::is_wordless) {
            true => with_anchors(format!("the renditions have {WORDLESS}; {outcome}"), hint),
            false => unless_related(format!(
                "the renditions seem unrelated: their texts match no better than by chance; {outcome}"
            )),
        }];
    }
    let alone = (0..sources.len()).filter(|&s| rows.iter().all(|row| row.span(s).is_none()));
    let warning = |s: usize| {
        let number = sources[s].rendition.number();
        let outcome = "the mapping leads only to its start";
        match sources[s].is_wordless() {
            true => with_anchors(
                format!("rendition {number} has {WORDLESS} with the others; {outcome}"),
                hint,
            ),
            false => unless_related(format!(
                "rendition {number} seems unrelated to the others; {outcome}"
            )),
        }
    };
    alone.map(warning).collect()
}

fn with_anchors(message: String, hint: &str) -> Warning {
    Warning::new(message)
        .with_hint(hint)
        .with_remedy(Remedy::new("anchors"))
}

fn unless_related(message: String) -> Warning {
    let hint = "if they are editions of one work, say that they are related, pin some passages with anchors, or give a dictionary";
    Warning::new(message)
        .with_hint(hint)
        .with_remedy(Remedy::new("related"))
}
