//! Choosing a rendition's language among a setting, the container, the package and the text.

use hexapla::{Remedy, Warning};

use super::detect::Votes;
use super::tags::primary;
use crate::edition::{Edition, metadata};
use crate::element::Element;

const LANGUAGE: &str = "dc:language";
/// The tag for a language that is not known.
const UNDETERMINED: &str = "und";

/// What is said of a rendition's language outside its package.
pub(crate) struct Claims {
    /// By the caller, who is always believed.
    pub(crate) set: Option<String>,
    /// By the input's container.
    pub(crate) container: Option<String>,
    pub(crate) is_braille: bool,
}

/// Finds the language of rendition `number`, and leaves the package with valid tags that include it.
pub(crate) fn settle(edition: &mut Edition, number: usize, claims: Claims) -> Option<String> {
    mend_tags(edition);
    // The detector knows print, and would take braille in ASCII for some other language.
    let votes = (!claims.is_braille).then(|| Votes::of(edition));
    let contradict = |tag: &str| votes.as_ref()?.contradict(tag);
    let stated = edition
        .stated(LANGUAGE)
        .filter(|tag| !tag.eq_ignore_ascii_case(UNDETERMINED))
        .map(str::to_owned);

    if let Some(set) = claims.set {
        match stated {
            Some(stated) if primary(&stated) == primary(&set) => {}
            Some(stated) if contradict(&stated).is_none() => put_first(edition, &set),
            _ => replace_first(edition, &set),
        }
        return Some(set);
    }

    let declared = claims.container.or_else(|| stated.clone());
    let tag = if let Some(declared) = declared {
        if let Some(found) = contradict(&declared) {
            let warning = wrong_language(number, &declared, found);
            edition.warnings.push(warning.in_book(edition.book.name()));
        }
        Some(declared)
    } else {
        let found = votes.as_ref().and_then(Votes::winner);
        let warning = missing_language(number, found);
        edition.warnings.push(warning.in_book(edition.book.name()));
        found.map(str::to_owned)
    };
    if stated.is_none() {
        replace_first(edition, tag.as_deref().unwrap_or(UNDETERMINED));
    }
    tag
}

/// Makes each `dc:language` a valid tag, or leaves it out.
fn mend_tags(edition: &mut Edition) {
    for mut element in std::mem::take(&mut edition.metadata) {
        if element.name == LANGUAGE {
            let Some(tag) = metadata::valid_language(&element.text) else {
                let text = element.text;
                edition.warn(format!(
                    "the `dc:language` `{text}` is not a language tag; it is left out"
                ));
                continue;
            };
            element.text = tag;
        }
        edition.metadata.push(element);
    }
}

fn first_index(edition: &Edition) -> Option<usize> {
    edition.metadata.iter().position(|it| it.name == LANGUAGE)
}

/// Adds a language before the package's others.
fn put_first(edition: &mut Edition, tag: &str) {
    let index = first_index(edition).unwrap_or(0);
    edition
        .metadata
        .insert(index, Element::new(LANGUAGE).with_text(tag));
}

fn replace_first(edition: &mut Edition, tag: &str) {
    match first_index(edition) {
        Some(index) => edition.metadata[index].text = tag.to_owned(),
        None => put_first(edition, tag),
    }
}

fn wrong_language(number: usize, declared: &str, found: &str) -> Warning {
    let cause = format!(
        "rendition {number} declares the language `{declared}`, but its text is in `{found}`"
    );
    Warning::new(cause)
        .with_hint(format!(
            "set the language of rendition {number} to `{found}`"
        ))
        .with_remedy(Remedy::new("setting").about(format!("{number}.language={found}")))
}

fn missing_language(number: usize, found: Option<&str>) -> Warning {
    let outcome = match found {
        Some(found) => format!("its text is taken for `{found}`"),
        None => "nor does its text tell".to_owned(),
    };
    Warning::new(format!(
        "rendition {number} declares no language; {outcome}"
    ))
    .with_hint(format!("set the language of rendition {number}"))
    .with_remedy(Remedy::new("setting").about(format!("{number}.language=TAG")))
}
