//! The names by which a person chooses among renditions.

use std::collections::HashMap;

use super::language;
use super::profile::Profile;

/// Gives each rendition without a label one that tells it from the others.
pub(super) fn label_all(profiles: &mut [Profile]) {
    let label = |profile: &Profile, with_tag: bool| {
        let tag = profile.language.as_deref();
        let name = tag.map_or("Text", |tag| language::name(tag).unwrap_or(tag));
        let tag = tag.filter(|tag| with_tag && tag.contains('-') && *tag != name);
        let notes: Vec<_> = tag.into_iter().chain(profile.kind()).collect();
        if notes.is_empty() {
            name.to_owned()
        } else {
            format!("{name} ({})", notes.join(", "))
        }
    };
    let tally = |labels: &mut dyn Iterator<Item = String>| {
        labels.fold(
            HashMap::new(),
            |mut counts: HashMap<String, usize>, label| {
                *counts.entry(label).or_default() += 1;
                counts
            },
        )
    };
    let given = |profile: &Profile| profile.label.clone();
    let plain = tally(
        &mut profiles
            .iter()
            .map(|it| given(it).unwrap_or_else(|| label(it, false))),
    );
    let chosen =
        |it: &Profile| given(it).unwrap_or_else(|| label(it, plain[&label(it, false)] > 1));
    let tagged = tally(&mut profiles.iter().map(chosen));
    for (profile, number) in profiles
        .iter_mut()
        .zip(1..)
        .filter(|(profile, _)| profile.label.is_none())
    {
        let mut text = chosen(profile);
        if tagged[&text] > 1 {
            text = format!("{text} {number}");
        }
        profile.label = Some(text);
    }
}
