//! Choosing a rendition's language among a setting, the container, the package and the text.

use super::Edition;
use crate::element::Element;
use crate::language::{Subject, UNDETERMINED, Votes, primary, valid_tag};

const LANGUAGE: &str = "dc:language";

/// What is said of a rendition's language outside its package.
pub(crate) struct Claims {
    /// By the caller, who is always believed.
    pub(crate) set: Option<String>,
    /// By the input's container.
    pub(crate) container: Option<String>,
    pub(crate) is_braille: bool,
}

/// Gives the edition its language, and leaves the package with valid tags that include it.
pub(crate) fn settle(edition: &mut Edition, subject: Subject, claims: Claims) {
    mend_tags(edition);
    let stated = edition
        .stated(LANGUAGE)
        .filter(|tag| !tag.eq_ignore_ascii_case(UNDETERMINED))
        .map(str::to_owned);
    let documents = edition.files.iter().filter(|file| file.in_spine);
    let samples: Vec<_> = documents.map(|file| &file.scan.content.samples).collect();
    let votes = (!claims.is_braille).then(|| Votes::of(&samples));

    if let Some(set) = claims.set {
        let is_wrong = |tag: &str| {
            votes
                .as_ref()
                .is_some_and(|it| it.contradict(tag).is_some())
        };
        match stated {
            Some(stated) if primary(&stated) == primary(&set) => {}
            Some(stated) if !is_wrong(&stated) => put_first(edition, &set),
            _ => replace_first(edition, &set),
        }
        edition.language = Some(set);
        return;
    }
    let container = claims
        .container
        .filter(|tag| !tag.eq_ignore_ascii_case(UNDETERMINED));
    let declared = container.or_else(|| stated.clone());
    let tag = subject.judge(declared, votes.as_ref(), &mut edition.warnings);
    if stated.is_none() {
        replace_first(edition, tag.as_deref().unwrap_or(UNDETERMINED));
    }
    edition.language = tag;
}

/// Makes each `dc:language` a valid tag, or leaves it out.
fn mend_tags(edition: &mut Edition) {
    for mut element in std::mem::take(&mut edition.metadata) {
        if element.name == LANGUAGE {
            let Some(tag) = valid_tag(&element.text) else {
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
