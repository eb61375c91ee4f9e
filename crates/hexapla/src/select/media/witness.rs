//! Devices on which a query is true, one for each way that it can overlap with other queries.

use super::features::{Environment, Feature};
use super::query::{Expression, MediaQuery, Truth};
use super::value::{Kind, Value};

const MOST_DEVICES: usize = 4000;

type Test = (&'static Feature, Option<Value>);

impl Expression {
    fn tests(&self, found: &mut Vec<Test>) {
        match self {
            Self::Not(inner) => inner.tests(found),
            Self::All(parts) | Self::Any(parts) => parts.iter().for_each(|part| part.tests(found)),
            Self::Has(feature) => found.push((feature, None)),
            Self::Test(feature, _, value) => found.push((feature, Some(*value))),
            Self::Type(_) | Self::Unknown => {}
        }
    }
}

fn is_size(feature: &Feature) -> bool {
    matches!(feature.kind, Kind::Length | Kind::Ratio) || feature.name == "orientation"
}

/// The numbers at and beside those that the chosen tests compare with, and beside `usual`.
fn around(tests: &[Test], chosen: impl Fn(&Feature) -> bool, usual: &[f64]) -> Vec<f64> {
    let edges = tests
        .iter()
        .filter(|(feature, _)| chosen(feature))
        .filter_map(|(_, value)| (*value)?.number(None));
    let edges = edges
        .chain(usual.iter().copied())
        .filter(|edge| edge.is_finite() && *edge >= 0.0);
    let mut numbers: Vec<_> = edges
        .flat_map(|edge| [edge * 0.9999, edge, edge * 1.0001])
        .collect();
    numbers.sort_by(f64::total_cmp);
    numbers.dedup();
    numbers
}

impl MediaQuery {
    /// `None` when there are too many to list.
    pub(crate) fn witnesses<'a>(
        &self,
        all: impl Iterator<Item = &'a Self>,
    ) -> Option<Vec<Environment>> {
        let (mut own, mut tests) = (Vec::new(), Vec::new());
        self.queries.iter().for_each(|query| query.tests(&mut own));
        all.flat_map(|list| &list.queries)
            .for_each(|query| query.tests(&mut tests));
        // A feature that only a rival tests can be what makes that rival lose.
        own.extend_from_slice(&tests);
        let mut devices = vec![Environment::default()];
        if own.is_empty() || !self.types().is_empty() || own.iter().any(|(it, _)| is_size(it)) {
            let sides = around(&tests, |it| it.kind == Kind::Length, &[1.0, 1e5]);
            let ratios = around(&tests, |it| it.kind == Kind::Ratio, &[1.0]);
            (sides.len() * (sides.len() + 2 * ratios.len()) <= MOST_DEVICES).then_some(())?;
            devices.clear();
            for &side in &sides {
                let shapes = ratios
                    .iter()
                    .flat_map(|ratio| [(side, side / ratio), (side * ratio, side)]);
                for (width, height) in sides.iter().map(|&other| (side, other)).chain(shapes) {
                    let mut device = Environment::default();
                    device.set_viewport(width, height);
                    devices.push(device);
                }
            }
        }
        own.sort_by_key(|(feature, _)| feature.name);
        own.dedup_by_key(|(feature, _)| feature.name);
        for (feature, _) in own.into_iter().filter(|(feature, _)| !is_size(feature)) {
            let values: Vec<_> = match feature.kind {
                Kind::Keyword(words) | Kind::Level(words) => {
                    words.split(' ').map(Value::Keyword).collect()
                }
                _ => around(&tests, |it| it == feature, &[0.0, 1.0])
                    .into_iter()
                    .map(Value::Number)
                    .collect(),
            };
            (devices.len() * values.len() <= MOST_DEVICES).then_some(())?;
            devices = devices
                .iter()
                .flat_map(|device| values.iter().map(|&value| device.with(feature, value)))
                .collect();
        }
        devices.retain(|device| self.truth(device) == Truth::True);
        Some(devices)
    }
}
