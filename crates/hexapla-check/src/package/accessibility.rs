//! The metadata by which readers find a book that they can use (EPUB Accessibility 1.1 §2).

use crate::model::Package;
use crate::rules::accessibility::{MISSING, UNKNOWN_TERM};
use crate::sink::Sink;
use crate::syntax::has_word;

const MODES: &str = "auditory tactile textual visual";
const VISUAL_MODES: &str = "chartOnVisual chemOnVisual colorDependent diagramOnVisual mathOnVisual musicOnVisual textOnVisual";
const HAZARDS: &str =
    "flashing motionSimulation sound none noFlashingHazard noMotionSimulationHazard noSoundHazard
    unknown unknownFlashingHazard unknownMotionSimulationHazard unknownSoundHazard";

pub(super) fn check(package: &Package<'_>, sink: &mut Sink<'_>) {
    for property in [
        "schema:accessMode",
        "schema:accessibilityFeature",
        "schema:accessibilityHazard",
    ] {
        if package.global(property).is_none() {
            sink.at(
                MISSING,
                package.xml.root(),
                format_args!("the metadata has no `{property}`"),
            );
        }
    }
    for meta in &package.metas {
        let is_in = |terms, term: &str| has_word(Some(terms), term.trim_ascii());
        let is_known = match meta.property {
            "schema:accessMode" => is_in(MODES, &meta.value) || is_in(VISUAL_MODES, &meta.value),
            "schema:accessModeSufficient" => meta.value.split(',').all(|mode| is_in(MODES, mode)),
            "schema:accessibilityHazard" => is_in(HAZARDS, &meta.value),
            _ => true,
        };
        if !is_known {
            sink.at(
                UNKNOWN_TERM,
                meta.node,
                format_args!("`{}` is not a value of `{}`", meta.value, meta.property),
            );
        }
    }
}
