//! The rules of one side as they are written for one woven document.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use hexapla_markup::references;
use hexapla_markup::splice::Splices;

use super::cascade::{Cascade, Rule};
use super::inheritance::{font_sizes, kept_by_stand_in};
use super::names::{self, Name, Renames};
use super::property::{self, Property};
use super::sizes::{self, Rem, Size};
use super::styled::Styled;
use crate::css::States;

/// A `rem` is defined once for each pair of sizes that the two roots may have.
const MOST_ROOT_SIZES: usize = 12;

/// What an element of the woven document is to the one whose rules it takes.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    /// It is that element, or a copy.
    Whole,
    /// It passes down what that ancestor did.
    StandIn,
    /// It passes down what the root did.
    RootStandIn,
    /// It holds that element, which has this name and is of a vocabulary that knows no classes.
    Around(String),
}

/// What a `rem` is under some conditions. The last whose conditions hold is right.
type Rems = Vec<(Vec<String>, Rem)>;

pub(super) struct Look {
    pub(super) cascade: Arc<Cascade>,
    /// The start of its class names.
    pub(super) prefix: String,
    rems: Rems,
    /// What a `rem` is in the font size of the root itself.
    initial_rem: Rem,
    /// What its document's ids start with now, if its rules refer to any.
    id_prefix: Option<String>,
    pub(super) used_names: BTreeSet<Name>,
    pub(super) renames: Renames,
    /// The rules that are in use, and whether on an element that also has a rule for a state.
    pub(super) uses: BTreeMap<(usize, Role), bool>,
}

impl Look {
    /// The look of `own` as part of the document `host`.
    pub(super) fn new(own: &Styled, host: &Styled, prefix: String, id_prefix: String) -> Self {
        let mut properties = own.cascade.rules.iter().flat_map(|it| it.properties.iter());
        let refers_to_ids =
            properties.any(|it| it.value.contains("url(") && it.value.contains('#'));
        Self {
            cascade: Arc::clone(&own.cascade),
            prefix,
            rems: rems(own, host),
            initial_rem: match font_sizes(&host.applied(host.root))[..] {
                [(_, size)] => Rem::between(Size::Fixed(1.0), size),
                _ => Rem::INHERITED,
            },
            id_prefix: refers_to_ids.then_some(id_prefix),
            used_names: own.names.clone(),
            renames: Renames::new(),
            uses: BTreeMap::new(),
        }
    }

    /// Whether one set of rules can serve both.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.cascade, &other.cascade)
            && self.rems == other.rems
            && self.id_prefix == other.id_prefix
    }

    /// The text of each font's and animation's definition.
    pub(super) fn definitions(&self) -> BTreeMap<Name, String> {
        let mut all = BTreeMap::<_, String>::new();
        for definition in &self.cascade.definitions {
            if let Some(name) = names::defined_by(definition) {
                *all.entry(name).or_default() += &names::written(definition, &Renames::new());
            }
        }
        all
    }

    pub(super) fn class(&self, rule: usize, role: &Role) -> String {
        let prefix = &self.prefix;
        match role {
            Role::Whole => format!("{prefix}-{rule}"),
            Role::StandIn => format!("{prefix}-{rule}-in"),
            Role::RootStandIn => format!("{prefix}-{rule}-root"),
            Role::Around(_) => format!("{prefix}-{rule}-around"),
        }
    }

    pub(super) fn style_attribute(&self, style: &str, role: &Role) -> String {
        let keeps_rem = matches!(self.rems[..], [(_, Rem::UNCHANGED)]);
        if *role == Role::Whole && keeps_rem && self.renames.is_empty() {
            return style.to_owned();
        }
        self.adapted(&Property::parse(style), role)
    }

    /// Declarations as an element in this role must have them.
    fn adapted(&self, properties: &[Property], role: &Role) -> String {
        let kept = properties.iter().filter_map(|property| match role {
            Role::StandIn | Role::RootStandIn => kept_by_stand_in(property),
            Role::Whole | Role::Around(_) => Some(property.clone()),
        });
        let mut adapted = Vec::new();
        for property in kept {
            let value = names::renamed(&property, &self.renames);
            let sizes_root =
                *role == Role::RootStandIn && matches!(&*property.name, "font" | "font-size");
            let rem = if sizes_root {
                self.initial_rem
            } else {
                self.rems[0].1
            };
            let mut values = vec![rem.convert(&value)];
            // An engine without variables keeps the first value, which is right where no condition holds.
            if self.rems.len() > 1 && !sizes_root {
                let variable = self.rem_variable();
                values.push(sizes::replace_rems(&value, |count| {
                    format!("calc({} * var({variable}))", sizes::number(count))
                }));
                values.dedup();
            }
            adapted.extend(values.into_iter().map(|value| Property {
                value,
                ..property.clone()
            }));
        }
        property::written(adapted)
    }

    /// The custom property that holds its `rem`, where that depends on conditions.
    fn rem_variable(&self) -> String {
        format!("--{}-rem", self.prefix)
    }

    /// The rules that are in use. `state_class` marks the elements that have a rule for a state.
    pub(super) fn write_rules(&self, state_class: &str, sheet: &mut String) {
        for ((number, role), meets_states) in &self.uses {
            let rule = &self.cascade.rules[*number];
            let class = self.class(*number, role);
            let mut selector = selector(rule, &class, role);
            // `:hover` weighs as much as a class. A second class keeps the order in force.
            if *meets_states && !rule.has_states() {
                let heavier = format!("{class}.{state_class}");
                selector += &format!(", {}", self::selector(rule, &heavier, role));
            }
            let block = self.with_new_ids(&self.adapted(&rule.properties, role));
            *sheet += &property::within(&rule.conditions, &format!("{selector} {{ {block} }}"));
        }
        for (conditions, rem) in self.rems.iter().filter(|_| self.rems.len() > 1) {
            let css = format!(
                "html {{ {}: {}; }}",
                self.rem_variable(),
                rem.convert("1rem")
            );
            *sheet += &property::within(conditions, &css);
        }
    }

    fn with_new_ids(&self, block: &str) -> String {
        let mut splices = Splices::default();
        if let Some(prefix) = &self.id_prefix {
            references::in_css(block, |reference| {
                if block[reference.range.clone()].starts_with('#') {
                    splices.insert(reference.range.start + 1, prefix);
                }
            });
        }
        splices.apply(block)
    }
}

fn selector(rule: &Rule, class: &str, role: &Role) -> String {
    let pseudo_element = match rule.selector.pseudo_element() {
        None => String::new(),
        // The oldest engines know these only with one colon.
        Some(name @ ("after" | "before" | "first-letter" | "first-line")) => format!(":{name}"),
        Some(name) => format!("::{name}"),
    };
    match (&rule.states, role) {
        (States::OfSubject(states), Role::Around(name)) => {
            format!(".{class} {name}{states}{pseudo_element}")
        }
        (States::OfSubject(states), _) => format!(".{class}{states}{pseudo_element}"),
        // Only the engine can match it, and the class keeps it to the elements that it could reach.
        (States::Elsewhere, _) => {
            let mut text = &*rule.selector.text;
            if !pseudo_element.is_empty() {
                text = text
                    .rsplit_once(':')
                    .map_or(text, |(start, _)| start.trim_end_matches(':'));
            }
            format!("{text}.{class}{pseudo_element}")
        }
    }
}

fn rems(own: &Styled, host: &Styled) -> Rems {
    let mut rems = Rems::new();
    let own_sizes = font_sizes(&own.applied(own.root));
    let host_sizes = font_sizes(&host.applied(host.root));
    if own_sizes == host_sizes {
        return vec![(Vec::new(), Rem::UNCHANGED)];
    }
    for (host_conditions, host_size) in host_sizes.iter().take(MOST_ROOT_SIZES) {
        for (own_conditions, own_size) in own_sizes.iter().take(MOST_ROOT_SIZES) {
            let conditions = [*host_conditions, *own_conditions].concat();
            rems.push((conditions, Rem::between(*own_size, *host_size)));
        }
    }
    rems
}
