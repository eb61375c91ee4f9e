//! The JSON that the HTTP API and the command line have in common.

use hexapla::{Condition, Rendition, Selection, Verdict};
use serde_json::{Value, json};

/// A rendition, as `info` lists it.
pub fn rendition(rendition: &Rendition) -> Value {
    let package = rendition.package();
    json!({
        "index": rendition.number(),
        "path": rendition.path().as_str(),
        "title": rendition.title(),
        "label": rendition.label(),
        "language": rendition.language(),
        "layout": rendition.layout().map(|layout| layout.as_str()),
        "accessModes": rendition.access_modes().iter().map(|mode| mode.as_str()).collect::<Vec<_>>(),
        "media": rendition.attributes().media(),
        "identifier": package.as_ref().ok().and_then(|it| it.metadata().identifier()),
        "version": package.as_ref().ok().map(|it| it.version()),
        "error": package.as_ref().err().map(|error| error.message()),
    })
}

/// The answer of `select`.
pub fn selection(selection: &Selection<'_>) -> Value {
    let condition = |it: &Condition| json!({ "attribute": it.attribute(), "value": it.value(), "holds": it.holds(), "reason": it.reason() });
    let verdict = |it: &Verdict<'_>| {
        json!({
            "index": it.rendition().number(),
            "path": it.rendition().path().as_str(),
            "outcome": it.outcome().as_str(),
            "reason": it.reason(),
            "conditions": it.conditions().iter().map(condition).collect::<Vec<_>>(),
        })
    };
    json!({
        "index": selection.rendition().number(),
        "path": selection.rendition().path().as_str(),
        "label": selection.rendition().label(),
        "trace": selection.trace().iter().map(verdict).collect::<Vec<_>>(),
    })
}
