//! The names by which a person chooses among renditions.

use std::collections::HashMap;

use super::profile::Profile;
use crate::language;

/// Gives each rendition without a label one that tells it from the others: its language and kind,
/// then its full tag where those are not enough, and at last its number.
pub(super) fn label_all(profiles: &mut [Profile]) {
    let mut labels: Vec<_> = profiles.iter().map(|it| label(it, false)).collect();
    for index in repeated(&labels) {
        labels[index] = label(&profiles[index], true);
    }
    for index in repeated(&labels) {
        labels[index] = format!("{} {}", labels[index], index + 1);
    }
    for (profile, label) in profiles.iter_mut().zip(labels) {
        profile.label.get_or_insert(label);
    }
}

/// The label that was given, or else one such as `English (en-GB, narrated)`.
fn label(profile: &Profile, with_tag: bool) -> String {
    if let Some(given) = &profile.label {
        return given.clone();
    }
    let tag = profile.language.as_deref();
    let name = tag.map_or("Text", |tag| language::name(tag).unwrap_or(tag));
    let tag = tag.filter(|tag| with_tag && tag.contains('-') && *tag != name);
    let notes: Vec<_> = tag.into_iter().chain(profile.kind()).collect();
    if notes.is_empty() {
        name.to_owned()
    } else {
        format!("{name} ({})", notes.join(", "))
    }
}

/// The indexes of the labels that stand more than once.
fn repeated(labels: &[String]) -> Vec<usize> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    for label in labels {
        *counts.entry(label).or_default() += 1;
    }
    (0..labels.len())
        .filter(|&index| counts[&*labels[index]] > 1)
        .collect()
}
