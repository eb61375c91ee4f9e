//! From a stream of samples to frames of mel cepstra, which is all that is kept of the sound.

use std::f32::consts::PI;

use symphonia::core::dsp::complex::Complex;
use symphonia::core::dsp::fft::Fft;

pub(crate) const FRAMES_PER_SECOND: f64 = 50.0;
pub(crate) const CEPSTRA: usize = 13;
pub(crate) const BANDS: usize = 24;

const RATE: u32 = 16_000;
const HOP: usize = 320;
const WINDOW: usize = 512;
const LOWEST_HERTZ: f32 = 80.0;
const HIGHEST_HERTZ: f32 = 7400.0;
const PRE_EMPHASIS: f32 = 0.95;
/// A band counts as no weaker than this share of its frame, so that bands which a codec or a
/// telephone has emptied add no noise.
const BAND_FLOOR: f32 = 1e-5;
/// About the noise of 16-bit samples. It gives digital silence a level.
const ABSOLUTE_FLOOR: f32 = 1e-7;
const STEPS_PER_DECIBEL: f32 = 32.0;

/// Twenty milliseconds of sound, in 28 bytes: ten hours take 50 MB.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Frame {
    level: i16,
    cepstra: [i16; CEPSTRA],
}

impl Frame {
    /// Loudness in decibels.
    pub(crate) fn level(&self) -> f32 {
        f32::from(self.level) / STEPS_PER_DECIBEL
    }

    /// The loudness, and then the shape of the spectrum from coarse to fine.
    pub(crate) fn cepstra(&self) -> [f32; CEPSTRA] {
        self.cepstra.map(|it| f32::from(it) / STEPS_PER_DECIBEL)
    }
}

/// The frequency at which a band peaks. Bands -1 and `BANDS` are the outer edges.
pub(crate) fn band_centre(band: f32) -> f32 {
    let mel = |hertz: f32| (1.0 + hertz / 700.0).ln();
    let step = (mel(HIGHEST_HERTZ) - mel(LOWEST_HERTZ)) / (BANDS + 1) as f32;
    700.0 * ((mel(LOWEST_HERTZ) + step * (band + 1.0)).exp() - 1.0)
}

/// The weight of each band in a cepstral coefficient.
pub(crate) fn cosines(order: usize) -> [f32; BANDS] {
    std::array::from_fn(|band| {
        (PI * order as f32 * (band as f32 + 0.5) / BANDS as f32).cos() / BANDS as f32
    })
}

/// Eight sums side by side, which the compiler turns into vector instructions.
pub(crate) fn dot(a: &[f32], b: &[f32]) -> f32 {
    let mut sums = [0.0; 8];
    for (a, b) in a.as_chunks::<8>().0.iter().zip(b.as_chunks::<8>().0) {
        for lane in 0..8 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    ((sums[0] + sums[4]) + (sums[1] + sums[5])) + ((sums[2] + sums[6]) + (sums[3] + sums[7]))
}

/// Brings any rate to ours with a windowed sinc, tabled for some positions between two samples.
struct Resampler {
    rate: u32,
    taps: usize,
    kernels: Vec<f32>,
    waiting: Vec<f32>,
    /// Where in `waiting` the next kernel starts, in `RATE`ths of a sample.
    position: u64,
}

impl Resampler {
    const PHASES: usize = 64;

    fn new(rate: u32) -> Self {
        let stretch = (rate as f32 / RATE as f32).max(1.0);
        let taps = ((10.0 * stretch) as usize).next_multiple_of(8);
        let half = (taps / 2) as f32;
        let weight = |index: usize| {
            let offset = (index % taps) as f32 - half - (index / taps) as f32 / Self::PHASES as f32;
            let angle = PI * offset / stretch;
            let sinc = if angle == 0.0 {
                1.0
            } else {
                angle.sin() / angle
            };
            sinc * (0.5 + 0.5 * (PI * offset / (half + 1.0)).cos()) / stretch
        };
        let kernels = (0..Self::PHASES * taps).map(weight).collect();
        Self {
            rate,
            taps,
            kernels,
            waiting: vec![0.0; taps / 2],
            position: 0,
        }
    }

    fn push(&mut self, samples: &[f32], out: &mut Vec<f32>) {
        const UNIT: u64 = RATE as u64;
        // A file of floats may hold anything.
        let sane = |it: &f32| if it.abs() < 1e5 { *it } else { 0.0 };
        self.waiting.extend(samples.iter().map(sane));
        while let Some(span) = self.waiting[(self.position / UNIT) as usize..].get(..self.taps) {
            let phase = (self.position % UNIT * Self::PHASES as u64 / UNIT) as usize;
            out.push(dot(span, &self.kernels[phase * self.taps..][..self.taps]));
            self.position += u64::from(self.rate);
        }
        self.waiting.drain(..(self.position / UNIT) as usize);
        self.position %= UNIT;
    }
}

struct Band {
    first_bin: usize,
    weights: Vec<f32>,
}

impl Band {
    fn new(band: usize) -> Self {
        let [low, peak, high] = [-1.0, 0.0, 1.0]
            .map(|side| band_centre(band as f32 + side) * WINDOW as f32 / RATE as f32);
        let first_bin = low.ceil() as usize;
        let triangle = |bin: usize| {
            ((bin as f32 - low) / (peak - low)).min((high - bin as f32) / (high - peak))
        };
        Self {
            first_bin,
            weights: (first_bin..=high as usize).map(triangle).collect(),
        }
    }
}

/// Takes samples as they are decoded. Frame `n` is centred on the `n`th twenty milliseconds.
pub(super) struct Analyser {
    resampler: Resampler,
    waiting: Vec<f32>,
    window: Vec<f32>,
    fft: Fft,
    bands: Vec<Band>,
    cosines: [[f32; BANDS]; CEPSTRA],
    frames: Vec<Frame>,
}

impl Analyser {
    pub(super) fn new() -> Self {
        let hann = |n: usize| 0.5 - 0.5 * (2.0 * PI * (n as f32 + 0.5) / WINDOW as f32).cos();
        Self {
            resampler: Resampler::new(RATE),
            waiting: vec![0.0; (WINDOW - HOP) / 2 + 1],
            window: (0..WINDOW).map(hann).collect(),
            fft: Fft::new(WINDOW),
            bands: (0..BANDS).map(Band::new).collect(),
            cosines: std::array::from_fn(cosines),
            frames: Vec::new(),
        }
    }

    pub(super) fn push(&mut self, samples: &[f32], rate: u32) {
        if rate != self.resampler.rate {
            self.resampler = Resampler::new(rate);
        }
        self.resampler.push(samples, &mut self.waiting);
        let mut start = 0;
        while self.waiting.len() > start + HOP + WINDOW {
            self.analyse_pair(start);
            start += 2 * HOP;
        }
        self.waiting.drain(..start);
    }

    pub(super) fn finish(mut self) -> Vec<Frame> {
        self.frames.shrink_to_fit();
        self.frames
    }

    /// One complex transform serves two frames: one as its real part, one as its imaginary.
    fn analyse_pair(&mut self, start: usize) {
        let samples = &self.waiting[start..=start + HOP + WINDOW];
        let emphasised = |n: usize| samples[n + 1] - PRE_EMPHASIS * samples[n];
        let mut bins: [Complex<f32>; WINDOW] = std::array::from_fn(|n| {
            Complex::new(emphasised(n), emphasised(n + HOP)) * self.window[n]
        });
        self.fft.fft_inplace(&mut bins);
        for sign in [1.0, -1.0] {
            let power = std::array::from_fn(|bin| {
                (bins[bin] + bins[(WINDOW - bin) % WINDOW].conj() * sign).norm_sqr()
            });
            self.frames.push(self.frame_of(&power));
        }
    }

    fn frame_of(&self, power: &[f32; WINDOW / 2]) -> Frame {
        let energies: [f32; BANDS] = std::array::from_fn(|index| {
            let band = &self.bands[index];
            band.weights
                .iter()
                .zip(&power[band.first_bin..])
                .map(|(weight, power)| weight * power)
                .sum()
        });
        let total: f32 = energies.iter().sum();
        let decibels =
            |energy: f32| 10.0 / std::f32::consts::LN_10 * (energy + ABSOLUTE_FLOOR).ln();
        let spectrum = energies.map(|energy| decibels(energy + BAND_FLOOR * total));
        let stored = |value: f32| (value * STEPS_PER_DECIBEL) as i16;
        Frame {
            level: stored(decibels(total)),
            cepstra: std::array::from_fn(|order| stored(dot(&self.cosines[order], &spectrum))),
        }
    }
}

#[test]
fn a_tone_has_the_same_time_and_shape_at_any_rate() {
    let frames_at = |rate: u32| {
        let tone = |n: u32| {
            if n < rate {
                0.0
            } else {
                (2.0 * PI * 1000.0 * (n - rate) as f32 / rate as f32).sin()
            }
        };
        let mut analyser = Analyser::new();
        for block in (0..2 * rate).map(tone).collect::<Vec<_>>().chunks(777) {
            analyser.push(block, rate);
        }
        analyser.finish()
    };
    let reference = frames_at(RATE)[70];
    for rate in [8000, 22_050, 44_100, 96_000] {
        let frames = frames_at(rate);
        let onset = frames
            .iter()
            .position(|it| it.level() > reference.level() - 6.0);
        assert_eq!(onset, Some(50), "{rate}");
        assert!(
            (frames[70].cepstra()[2] - reference.cepstra()[2]).abs() < 0.5,
            "{rate}"
        );
    }
}
