//! A made-up language, and a formant synthesiser that reads it and knows when it said what.

use std::f32::consts::PI;
use std::ops::Range;
use std::path::Path;

pub(crate) const RATE: usize = 16_000;

/// A seeded xorshift generator.
pub(crate) struct Dice(pub(crate) u64);

impl Dice {
    /// From 0 to 1.
    fn share(&mut self) -> f32 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 40) as f32 / (1 << 24) as f32
    }

    fn within(&mut self, range: Range<usize>) -> usize {
        range.start + (self.share() * range.len() as f32) as usize
    }

    fn word(&mut self) -> String {
        let syllables = self.within(1..4);
        let mut pick = |letters: &[u8]| char::from(letters[self.within(0..letters.len())]);
        (0..syllables)
            .flat_map(|_| [pick(b"mnlsftk"), pick(b"aeiou")])
            .collect()
    }

    pub(crate) fn sentences(&mut self, count: usize) -> Vec<String> {
        let mut sentence =
            || Vec::from_iter((0..self.within(5..12)).map(|_| self.word())).join(" ") + ".";
        (0..count).map(|_| sentence()).collect()
    }
}

pub(crate) struct Voice {
    dice: Dice,
    pub(crate) samples: Vec<f32>,
}

impl Voice {
    pub(crate) fn new() -> Self {
        Self {
            dice: Dice(99),
            samples: Vec::new(),
        }
    }

    pub(crate) fn now(&self) -> f64 {
        self.samples.len() as f64 / RATE as f64
    }

    pub(crate) fn rest(&mut self, milliseconds: usize) {
        for _ in 0..milliseconds * RATE / 1000 {
            self.samples.push(0.001 * (self.dice.share() - 0.5));
        }
    }

    /// Pauses, says the sentence, and returns the seconds of the pause.
    pub(crate) fn say(&mut self, sentence: &str) -> Range<f64> {
        let start = self.now();
        let pause = self.dice.within(250..800);
        self.rest(pause);
        let pause = start..self.now();
        for letter in sentence.chars() {
            match letter {
                'a' => self.sound(true, 1.0, &[750.0, 1250.0, 2600.0]),
                'e' => self.sound(true, 0.9, &[480.0, 1900.0, 2600.0]),
                'i' => self.sound(true, 0.7, &[300.0, 2300.0, 3000.0]),
                'o' => self.sound(true, 0.9, &[480.0, 850.0]),
                'u' => self.sound(true, 0.7, &[320.0, 750.0]),
                'm' => self.sound(true, 0.3, &[250.0]),
                'n' => self.sound(true, 0.2, &[270.0, 1500.0]),
                'l' => self.sound(true, 0.4, &[350.0, 1200.0]),
                's' => self.sound(false, 0.15, &[5500.0, 6500.0]),
                'f' => self.sound(false, 0.02, &[1500.0, 4000.0, 6000.0]),
                't' | 'k' => {
                    self.rest(40);
                    self.sound(false, 0.06, &[if letter == 't' { 4000.0 } else { 1800.0 }]);
                }
                _ => {}
            }
        }
        pause
    }

    /// Pulses or noise, through a resonator for each formant.
    fn sound(&mut self, is_voiced: bool, loudness: f32, formants: &[f32]) {
        let length = self.dice.within(45..110) * RATE / 1000;
        let period = self.dice.within(120..150);
        let mut source = |n: usize| {
            if is_voiced {
                f32::from(n.is_multiple_of(period))
            } else {
                self.dice.share() - 0.5
            }
        };
        let source: Vec<f32> = (0..length).map(&mut source).collect();
        let mut sound = vec![0.0; length];
        for formant in formants {
            let angle = 2.0 * PI * formant * (0.93 + 0.14 * self.dice.share()) / RATE as f32;
            let damping = if is_voiced { 0.975 } else { 0.85 };
            let mut past = [0.0; 2];
            for (sum, input) in sound.iter_mut().zip(&source) {
                past = [
                    input + 2.0 * damping * angle.cos() * past[0] - damping * damping * past[1],
                    past[0],
                ];
                *sum += 0.25 * loudness * angle.sin() * past[0];
            }
        }
        self.samples.extend(sound);
    }

    /// Three held chords.
    pub(crate) fn play_music(&mut self) {
        for root in [220.0, 262.0, 196.0] {
            let note =
                |n: usize, ratio: f32| (2.0 * PI * root * ratio * n as f32 / RATE as f32).sin();
            self.samples
                .extend((0..2 * RATE).map(|n| 0.1 * (note(n, 1.0) + note(n, 1.5) + note(n, 2.5))));
        }
    }
}

/// Writes 16-bit mono, with a track number in an ID3 tag if there is one.
pub(crate) fn write_wav(path: &Path, samples: &[f32], track: Option<u8>) {
    let chunk = |name: &[u8], content: &[u8]| {
        [name, &(content.len() as u32).to_le_bytes(), content].concat()
    };
    let format = [0x0001_0001, RATE as u32, 2 * RATE as u32, 0x0010_0002].map(u32::to_le_bytes);
    let tag = track.map(|it| {
        [
            &b"ID3\x03\0\0\0\0\0\x0cTRCK\0\0\0\x02\0\0\0"[..],
            &[b'0' + it],
        ]
        .concat()
    });
    let data: Vec<u8> = samples
        .iter()
        .flat_map(|it| ((it * 32_000.0) as i16).to_le_bytes())
        .collect();
    let chunks = [
        b"WAVE".to_vec(),
        chunk(b"fmt ", format.as_flattened()),
        chunk(b"data", &data),
    ];
    let file = [tag.unwrap_or_default(), chunk(b"RIFF", &chunks.concat())].concat();
    std::fs::write(path, file).expect("the folder is writable");
}
