//! Each selection attribute as a condition (Multiple-Rendition Publications §4.4).

use super::media::MediaQuery;
use super::{Condition, Preferences};
use crate::Rendition;
use crate::language::{language_distance, relation};

/// How well a language suits. Less is better.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    /// The place in the user's list of the tag that it matches.
    place: usize,
    /// How far it is from that tag.
    distance: u32,
}

/// The languages by which renditions are ranked.
pub(super) struct Languages {
    wanted: Vec<String>,
    /// The default rendition's language, where no rendition has a wanted one (RFC 4647 §3.4.1).
    stand_in: Option<String>,
}

impl Languages {
    pub(super) fn new<'a>(
        wanted: &[String],
        mut offered: impl Iterator<Item = &'a str>,
        default: Option<&str>,
    ) -> Self {
        let mut languages = Self {
            wanted: wanted.to_vec(),
            stand_in: None,
        };
        if !wanted.is_empty() && !offered.any(|it| languages.rank(it).is_some()) {
            languages.stand_in = default.map(str::to_owned);
        }
        languages
    }

    pub(super) fn has_stand_in(&self) -> bool {
        self.stand_in.is_some()
    }

    pub(super) fn in_force(&self) -> &[String] {
        self.stand_in
            .as_ref()
            .map_or(&self.wanted, std::slice::from_ref)
    }

    pub(super) fn rank(&self, language: &str) -> Option<Rank> {
        let mut tags = self.in_force().iter().enumerate();
        tags.find_map(|(place, wanted)| {
            Some(Rank {
                place,
                distance: language_distance(wanted, language)?,
            })
        })
    }

    /// A rendition's language as a condition. `best` is the best rank of any rendition.
    pub(super) fn condition(
        &self,
        value: &str,
        own: Option<Rank>,
        best: Option<Rank>,
    ) -> Condition {
        let tags = self.in_force();
        let wanted = self.wanted.join(", ");
        let (holds, mut remark) = match (own, best) {
            _ if tags.is_empty() => (None, "is ignored, as no language is asked for".to_owned()),
            (_, None) => (
                None,
                format!("is ignored, as no rendition is in `{wanted}`"),
            ),
            (None, _) => (Some(false), format!("does not match `{}`", tags.join(", "))),
            (Some(Rank { place, distance }), _) => (
                Some(true),
                format!("{} `{}`", relation(distance), tags[place]),
            ),
        };
        if self.has_stand_in() {
            remark += &format!(" (the default's language, as no rendition is in `{wanted}`)");
        }
        condition("language", value, holds, &remark)
    }
}

fn condition(attribute: &'static str, value: &str, holds: Option<bool>, remark: &str) -> Condition {
    let name = if attribute == "accessMode" {
        "access mode"
    } else {
        attribute
    };
    let reason = format!("its {name} `{value}` {remark}");
    Condition {
        attribute,
        value: value.to_owned(),
        holds,
        reason,
    }
}

/// The conditions that don't depend on the other renditions.
pub(super) fn others(rendition: &Rendition, preferences: &Preferences) -> Vec<Condition> {
    let attributes = rendition.attributes();
    let compare = |attribute, value, wanted: Vec<&str>, holds| {
        let list = wanted.join("` or `");
        match (wanted.is_empty(), holds) {
            (true, _) => condition(attribute, value, None, "is ignored, as none is asked for"),
            (_, true) => condition(attribute, value, Some(true), "is as asked for"),
            (_, false) => condition(attribute, value, Some(false), &format!("is not `{list}`")),
        }
    };
    let layout = attributes.layout().map(|value| {
        let wanted = preferences.layout.iter().map(|it| it.as_str()).collect();
        compare(
            "layout",
            value,
            wanted,
            value.parse().ok() == preferences.layout,
        )
    });
    let access = attributes.access_mode().map(|value| {
        let wanted = &preferences.access_modes;
        let holds = rendition
            .access_modes()
            .iter()
            .any(|mode| wanted.contains(mode));
        compare(
            "accessMode",
            value,
            wanted.iter().map(|it| it.as_str()).collect(),
            holds,
        )
    });
    let media = attributes.media().map(|value| {
        let query = MediaQuery::parse(value);
        let holds = query.evaluate(&preferences.environment);
        let remark = match (holds, query.faults().first()) {
            (Some(true), _) => "is true".to_owned(),
            (Some(false), Some(fault)) => format!("is false: {fault}"),
            (Some(false), None) => "is false".to_owned(),
            (None, _) => {
                "cannot be evaluated, as the features that it tests are not given".to_owned()
            }
        };
        condition("media", value, holds, &remark)
    });
    [layout, access, media].into_iter().flatten().collect()
}
