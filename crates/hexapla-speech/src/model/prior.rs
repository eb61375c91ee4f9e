//! The features that each unit is expected to have before anything is learned.

use crate::sound::cepstra::{BANDS, CEPSTRA, band_centre, cosines, dot};
use crate::sound::{FEATURES, Features};
use crate::text::phones::{SKETCH_HERTZ, Sketch};
use crate::text::{Text, UNITS};

/// The units that stand for what is heard in any gap. They are the halves of the plain space.
pub(super) const SILENCE: usize = 0;
pub(super) const BREATH: usize = 1;

/// How much of a coefficient's deviation the sketches are trusted to explain. They give the
/// loudness and tilt of a spectrum well, and its finer shape not at all.
const TRUST: [f32; 6] = [0.7, 0.75, 0.55, 0.45, 0.3, 0.2];
/// The features move towards a sound in its first half, and away from it in its second.
const APPROACH: [f32; 2] = [0.3, -0.3];

/// Like the recording's features, these are relative to their mean and deviation over the text.
pub(super) fn means(text: &Text) -> Vec<Features> {
    let mut counts = [0.0f32; UNITS];
    for &unit in &text.units {
        counts[usize::from(unit)] += 1.0;
    }
    let spectrum_of = |unit: usize| {
        Some((
            unit,
            spectrum((*text.phones.get(unit / 2)?)?.sketches()[unit % 2]),
        ))
    };
    let spectra: Vec<_> = (0..UNITS).filter_map(spectrum_of).collect();
    let total: f32 = spectra.iter().map(|(unit, _)| counts[*unit]).sum();
    let mut means = vec![[0.0; FEATURES]; UNITS];
    for (order, trust) in TRUST.into_iter().enumerate() {
        let weights = cosines(order);
        let values = || {
            spectra
                .iter()
                .map(|(unit, spectrum)| (*unit, dot(&weights, spectrum)))
        };
        let mean = values()
            .map(|(unit, value)| counts[unit] * value)
            .sum::<f32>()
            / total;
        let variance = values()
            .map(|(unit, value)| counts[unit] * (value - mean).powi(2))
            .sum::<f32>()
            / total;
        for (unit, value) in values() {
            let expected = trust * (value - mean) / variance.sqrt().max(0.1);
            means[unit][order] = expected;
            means[unit][CEPSTRA + order] = APPROACH[unit % 2] * expected;
        }
    }
    // Both are faint, and flatter than speech.
    means[SILENCE][..2].copy_from_slice(&[-2.0, -0.4]);
    means[BREATH][..2].copy_from_slice(&[-1.2, -0.4]);
    means
}

fn spectrum(sketch: Sketch) -> [f32; BANDS] {
    std::array::from_fn(|band| {
        let hertz = band_centre(band as f32);
        let above = SKETCH_HERTZ
            .partition_point(|&it| it < hertz)
            .clamp(1, SKETCH_HERTZ.len() - 1);
        let share = ((hertz - SKETCH_HERTZ[above - 1])
            / (SKETCH_HERTZ[above] - SKETCH_HERTZ[above - 1]))
            .clamp(0.0, 1.0);
        f32::from(sketch[above - 1]) * (1.0 - share) + f32::from(sketch[above]) * share
    })
}
