//! Which units of the second rendition go with which of the first.

use std::collections::HashMap;
use std::ops::{Range, RangeInclusive};

use hexapla::ContainerPath;

use super::units::Side;

/// Units of the first rendition, with what is set before and after them. All are indices of units.
pub(super) struct Group {
    pub(super) first: RangeInclusive<usize>,
    /// Units that have no counterpart, and lead up to this group.
    pub(super) before: Vec<usize>,
    /// The counterpart, and then the units with none that follow it.
    pub(super) second: Vec<usize>,
}

pub(super) struct Plan {
    /// In the first rendition's order.
    pub(super) groups: Vec<Group>,
    /// The group of each unit of the second rendition; none where its document stays whole.
    pub(super) group_of: Vec<Option<usize>>,
}

/// Units of the two renditions that correspond.
pub(super) struct Span {
    pub(super) first: RangeInclusive<usize>,
    pub(super) second: RangeInclusive<usize>,
}

impl Plan {
    pub(super) fn new(spans: Vec<Span>, first: &Side, second: &Side) -> Self {
        let mut plan = Self {
            groups: Vec::new(),
            group_of: vec![None; second.units.len()],
        };
        for span in spans {
            // A document that both renditions have is in the book already.
            let is_free = |unit: &usize| {
                let path = &second.documents[second.units[*unit].document].path;
                plan.group_of[*unit].is_none()
                    && *path != first.documents[first.units[*span.first.end()].document].path
            };
            let units: Vec<_> = span.second.clone().take_while(is_free).collect();
            if !units.is_empty() {
                units
                    .iter()
                    .for_each(|&unit| plan.group_of[unit] = Some(plan.groups.len()));
                plan.groups.push(Group {
                    first: span.first,
                    before: Vec::new(),
                    second: units,
                });
            }
        }
        let mut start = 0;
        for run in plan
            .group_of
            .clone()
            .chunk_by(|a, b| a.is_some() == b.is_some())
        {
            if run[0].is_none() {
                plan.place(start..start + run.len(), first, second);
            }
            start += run.len();
        }
        plan
    }

    /// Gives a run of units with no counterpart to the groups around it.
    fn place(&mut self, run: Range<usize>, first: &Side, second: &Side) {
        let neighbour = |unit: Option<usize>| {
            Some(((*self.group_of.get(unit?)?)?, second.units[unit?].document))
        };
        let (previous, next) = (
            neighbour(run.start.checked_sub(1)),
            neighbour(Some(run.end)),
        );
        let host =
            |(group, _): (usize, usize)| first.units[*self.groups[group].first.end()].document;
        // A whole document can stay one if a document of the first rendition ends where it belongs.
        let is_between_documents = previous
            .map(host)
            .zip(next.map(host))
            .is_none_or(|(a, b)| a != b);
        let mut leads_on = false;
        for unit in run {
            let document = second.units[unit].document;
            let shares = |neighbour: Option<(usize, usize)>| {
                neighbour.is_some_and(|(_, other)| other == document)
            };
            leads_on |= !shares(previous) || (second.units[unit].is_heading() && shares(next));
            if !shares(previous) && !shares(next) && is_between_documents {
                continue;
            }
            match (previous, next) {
                (_, Some((group, _))) if leads_on => {
                    self.groups[group].before.push(unit);
                    self.group_of[unit] = Some(group);
                }
                (Some((group, _)), _) => {
                    self.groups[group].second.push(unit);
                    self.group_of[unit] = Some(group);
                }
                _ => {}
            }
        }
    }

    /// The groups whose counterparts stand among these units of the first rendition.
    pub(super) fn groups_ending_in(&self, units: &Range<usize>) -> &[Group] {
        let before = |unit| {
            self.groups
                .partition_point(|group| *group.first.end() < unit)
        };
        &self.groups[before(units.start)..before(units.end)]
    }

    /// For each document that is taken apart, the one that takes in its end.
    pub(super) fn last_hosts<'a>(
        &self,
        first: &Side<'a>,
        second: &Side<'a>,
    ) -> HashMap<&'a ContainerPath, &'a ContainerPath> {
        let mut hosts = HashMap::new();
        for (index, unit) in second.units.iter().enumerate() {
            if let Some(host) = self.host(index, first) {
                hosts.insert(
                    &second.documents[unit.document].path,
                    &first.documents[host].path,
                );
            }
        }
        hosts
    }

    /// The document of the first rendition that takes in a unit of the second.
    pub(super) fn host(&self, unit: usize, first: &Side) -> Option<usize> {
        Some(first.units[*self.groups[self.group_of[unit]?].first.end()].document)
    }
}
