//! Hands out classes while a document is woven, and then writes the sheet that gives them meaning.

use std::collections::{BTreeMap, HashMap};

use hexapla_markup::xml::{self, Node, NodeId, ns};

use super::inheritance::{self, kept_by_stand_in};
use super::links::is_style_element;
use super::look::{Look, Role};
use super::names::{self, Name};
use super::styled::Styled;
use crate::css::States;

/// In half the width of a phone, so many rows may fill a page.
const ROWS_OF_LONG_TABLE: usize = 8;

/// The document that an element comes from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Owner {
    /// The one that is being woven.
    Host,
    /// The second rendition's document of this index.
    Guest(usize),
}

pub(crate) struct Stylist<'a> {
    /// No class of either edition is made of it and a digit.
    stem: &'a str,
    host: &'a Styled<'a>,
    /// All documents of the second rendition.
    guests: &'a [Styled<'a>],
    /// The host's comes first.
    looks: Vec<Look>,
    look_of: HashMap<Owner, usize>,
    /// The blocks that undo inheritance, each with the number in its class.
    undoings: BTreeMap<String, usize>,
    /// The class for each parent and direction.
    undoing_classes: HashMap<(NodeId, bool), Option<String>>,
}

impl<'a> Stylist<'a> {
    /// `sources` are the guests that give text, each with what its ids now start with.
    pub(crate) fn new(
        stem: &'a str,
        host: &'a Styled<'a>,
        guests: &'a [Styled<'a>],
        sources: impl Iterator<Item = (usize, String)>,
    ) -> Self {
        let mut looks = vec![Look::new(host, host, format!("{stem}0"), String::new())];
        let mut look_of = HashMap::from([(Owner::Host, 0)]);
        for (index, id_prefix) in sources {
            let prefix = format!("{stem}{}", looks.len());
            let mut look = Look::new(&guests[index], host, prefix, id_prefix);
            let known = looks.iter().position(|other| other.is_like(&look));
            look_of.insert(Owner::Guest(index), known.unwrap_or(looks.len()));
            match known {
                Some(known) => looks[known].used_names.append(&mut look.used_names),
                None => looks.push(look),
            }
        }
        settle_names(&mut looks);
        Self {
            stem,
            host,
            guests,
            looks,
            look_of,
            undoings: BTreeMap::new(),
            undoing_classes: HashMap::new(),
        }
    }

    /// The classes that give an element in this role the rules that `element` had.
    pub(crate) fn classes(&mut self, owner: Owner, element: Node, role: &Role) -> Vec<String> {
        let mut classes = Vec::new();
        if takes_classes(element) {
            self.add_classes(owner, element, role, &mut classes);
            if *role == Role::Whole {
                self.add_foreign_classes(owner, element, &mut classes);
                classes.extend(self.breaking_class(owner, element).map(str::to_owned));
            }
        }
        classes
    }

    fn styled(&self, owner: Owner) -> &'a Styled<'a> {
        match owner {
            Owner::Host => self.host,
            Owner::Guest(index) => &self.guests[index],
        }
    }

    /// The class for a block that is laid out as one box, which in half the width may outgrow a page.
    fn breaking_class(&self, owner: Owner, element: Node) -> Option<&'static str> {
        match element.tag_name().name() {
            "blockquote" | "div" | "ol" | "p" | "section" | "ul" => {
                let display = self.styled(owner).display(element)?;
                (display.starts_with("inline-") || display == "table")
                    .then_some("woven-unbreakable")
            }
            "table" => {
                let is_long = xml::descendants(element, "tr").count() >= ROWS_OF_LONG_TABLE;
                let joins_rows = element
                    .descendants()
                    .any(|it| it.attribute("rowspan").is_some_and(|span| span != "1"));
                let is_plain = !joins_rows && !element.has_attribute("hidden");
                (is_long && is_plain).then_some("woven-long-table")
            }
            _ => None,
        }
    }

    /// Whether an element of the host sets its children out otherwise than one below the other, in
    /// a flow that can be broken over pages.
    pub(crate) fn has_own_layout(&self, element: Node) -> bool {
        let is_special = |display: String| {
            ["inline-", "flex", "grid", "table", "-webkit-"]
                .iter()
                .any(|start| display.starts_with(start))
        };
        self.host.display(element).is_some_and(is_special)
    }

    fn add_classes(&mut self, owner: Owner, element: Node, role: &Role, classes: &mut Vec<String>) {
        let styled = self.styled(owner);
        let is_stand_in = matches!(role, Role::StandIn | Role::RootStandIn);
        let rules: Vec<_> = styled
            .rules(element)
            .filter(|(_, rule)| {
                let passes_down = || {
                    rule.properties
                        .iter()
                        .any(|it| kept_by_stand_in(it).is_some())
                };
                // The new sheet declares no namespaces.
                let needs_prefix =
                    matches!(rule.states, States::Elsewhere) && rule.selector.text.contains('|');
                !needs_prefix && (!is_stand_in || (rule.is_plain() && passes_down()))
            })
            .collect();
        let has_states = rules.iter().any(|(_, rule)| rule.has_states());
        let meets_states = has_states && rules.iter().any(|(_, rule)| !rule.has_states());
        let look = &mut self.looks[self.look_of[&owner]];
        for (number, _) in rules {
            classes.push(look.class(number, role));
            *look.uses.entry((number, role.clone())).or_default() |= meets_states;
        }
        classes.extend(meets_states.then(|| self.state_class()));
    }

    /// For the children such as `epub:switch`. The limit on XML depth bounds the recursion.
    fn add_foreign_classes(&mut self, owner: Owner, parent: Node, classes: &mut Vec<String>) {
        for child in parent
            .children()
            .filter(|it| it.is_element() && !takes_classes(*it))
        {
            if !is_style_element(child) {
                let role = Role::Around(child.tag_name().name().to_owned());
                self.add_classes(owner, child, &role, classes);
                self.add_foreign_classes(owner, child, classes);
            }
        }
    }

    fn state_class(&self) -> String {
        format!("{}0-state", self.stem)
    }

    /// The new value of a `style` or of SVG's `font-family`; none for another attribute.
    pub(crate) fn attribute(
        &self,
        owner: Owner,
        name: &str,
        value: &str,
        role: &Role,
    ) -> Option<String> {
        let look = &self.looks[self.look_of[&owner]];
        match name {
            "style" => Some(look.style_attribute(value, role)),
            "font-family" => Some(names::renamed(&names::font_family(value), &look.renames)),
            _ => None,
        }
    }

    /// The class that keeps from a new child of `parent` all that the host passes down.
    pub(crate) fn undoing_class(&mut self, parent: Node, is_right_to_left: bool) -> Option<String> {
        let class = self.undoing_classes.entry((parent.id(), is_right_to_left));
        let make = || {
            let block = inheritance::undo(self.host, parent, is_right_to_left);
            let next = self.undoings.len();
            let number =
                (!block.is_empty()).then(|| *self.undoings.entry(block).or_insert(next))?;
            Some(format!("{}0-undo{number}", self.stem))
        };
        class.or_insert_with(make).clone()
    }

    pub(crate) fn into_sheet(self) -> String {
        let mut sheet = String::new();
        for (index, look) in self.looks.iter().enumerate() {
            for definition in &look.cascade.definitions {
                let css = names::written(definition, &look.renames);
                // The pages are the host's.
                if (index == 0 || definition.keyword != "page") && !sheet.contains(&css) {
                    sheet += &css;
                }
            }
        }
        // A counter ends with the parent of the element that starts it, which would be a wrapper.
        let renames = self.looks.iter().flat_map(|look| &look.renames);
        let counters = renames.filter(|(name, _)| matches!(name, Name::Counter(_)));
        let counters: Vec<_> = counters.map(|(_, new)| new.as_str()).collect();
        if !counters.is_empty() {
            sheet += &format!("html {{ counter-reset: {}; }}\n", counters.join(" "));
        }
        for (block, number) in &self.undoings {
            sheet += &format!(".{}0-undo{number} {{ {block}}}\n", self.stem);
        }
        for look in &self.looks {
            look.write_rules(&self.state_class(), &mut sheet);
        }
        sheet
    }
}

fn takes_classes(element: Node) -> bool {
    matches!(
        element.tag_name().namespace(),
        Some(ns::XHTML | ns::SVG | ns::MATHML)
    ) && !is_style_element(element)
}

/// Renames a font or an animation that means something else in another look, and guests' counters.
///
/// A look that uses a name without defining it means a font of the device, and so keeps the name.
fn settle_names(looks: &mut [Look]) {
    let definitions: Vec<_> = looks.iter().map(Look::definitions).collect();
    for index in 0..looks.len() {
        let clashes = |name: &Name, own: &String| {
            (0..looks.len()).any(|other| match definitions[other].get(name) {
                Some(theirs) => other < index && theirs != own,
                None => looks[other].used_names.contains(name),
            })
        };
        let defined = definitions[index].iter();
        let clashing = defined
            .filter(|(name, own)| clashes(name, own))
            .map(|(name, _)| name);
        let used = looks[index].used_names.iter();
        let counters = used.filter(|name| index > 0 && matches!(name, Name::Counter(_)));
        let renames = clashing
            .chain(counters)
            .map(|name| (name.clone(), name.with_suffix(&looks[index].prefix)))
            .collect();
        looks[index].renames = renames;
    }
}
