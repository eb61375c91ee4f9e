//! A recording as a stream of mono samples, on the clock that a browser plays it by.

use std::fs::File;
use std::io::ErrorKind;

use opus_rs::OpusDecoder;
use symphonia::core::codecs::audio::{AudioCodecParameters, AudioDecoder, well_known as codecs};
use symphonia::core::errors::Error as Fault;
use symphonia::core::formats::{FormatReader, Track};
use symphonia::core::packet::Packet;

use super::recording::{Format, Recording, contained, demux, sound_track};
use super::{mp4, ogg};
use crate::error::Damage;

const OPUS_RATE: u32 = 48_000;
/// RFC 6716, 3.2.5: a packet holds at most 120 ms.
const LONGEST_OPUS_PACKET: usize = 5760;
const RATES: std::ops::RangeInclusive<u32> = 4000..=768_000;
/// A smaller difference between a file's clock and ours, in seconds, is rounding or padding.
const CLOCK_SLACK: f64 = 0.3;
/// What an encoder adds to fill its last packets, in seconds.
const LONGEST_PADDING: f64 = 0.1;
/// The most silence that stands in for lost sound in one file, in seconds.
const MOST_FILLED: f64 = 3600.0;
/// A demuxer that fails this often in a row is not going to recover.
const MOST_FAULTS_IN_A_ROW: u32 = 200;

/// Mono samples from -1 to 1.
pub(crate) struct Samples<'a> {
    pub(crate) values: &'a [f32],
    pub(crate) rate: u32,
    /// The share of the file that is done, as far as its header tells.
    pub(crate) share: f64,
}

pub(crate) struct Decoded {
    pub(crate) seconds: f64,
    pub(crate) damage: Option<Damage>,
}

/// Hands `take` all the sound that can be had. Silence stands in for damaged packets, so that
/// what follows them keeps its time.
pub(crate) fn decode(recording: &Recording, take: &mut dyn FnMut(Samples)) -> Decoded {
    let mut stream = Stream {
        take,
        clock: -recording.lead_in,
        promised: None,
        filled: 0.0,
        first_fault: None,
    };
    let outcome = contained(|| stream.read(recording));
    // The encoder's padding is not played, and the sum of many packets is off in its last digits.
    let padded = stream
        .promised
        .filter(|promised| (0.0..LONGEST_PADDING).contains(&(stream.clock - promised)));
    let seconds = (padded.unwrap_or(stream.clock).max(0.0) * 1e6).round() / 1e6;
    let missing_from = stream
        .promised
        .filter(|promised| seconds + CLOCK_SLACK < *promised);
    let cause = match (outcome, missing_from, stream.first_fault) {
        (Err(cause), ..) if seconds == 0.0 => Some(cause),
        (Err(cause), ..) => Some(format!("it stops at {}: {cause}", clock_time(seconds))),
        (_, Some(promised), _) => Some(format!(
            "it is cut short or damaged: {} of its {} can be played",
            clock_time(seconds),
            clock_time(promised)
        )),
        (.., Some(at)) => Some(format!("it is damaged, first at {}", clock_time(at))),
        _ if seconds == 0.0 => Some("it holds no sound".into()),
        _ => None,
    };
    let damage = cause.map(|cause| Damage::new(recording.path(), cause));
    Decoded { seconds, damage }
}

fn clock_time(seconds: f64) -> String {
    let whole = seconds.round() as u64;
    format!("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60)
}

struct Stream<'a> {
    take: &'a mut dyn FnMut(Samples),
    /// The time of the next sample. It is negative during the lead-in.
    clock: f64,
    /// The length that the header gives.
    promised: Option<f64>,
    filled: f64,
    first_fault: Option<f64>,
}

impl Stream<'_> {
    fn read(&mut self, recording: &Recording) -> Result<(), String> {
        let open = || File::open(recording.path()).map_err(|error| error.to_string());
        let outcome = self.read_tracks(demux(open()?)?, recording);
        match recording.format() {
            Format::Mp4Aac if outcome.is_err() && self.clock <= 0.0 => {
                self.read_tracks(demux(mp4::Endless(open()?))?, recording)
            }
            Format::OggOpus | Format::OggVorbis if ogg::is_cut_short(recording.path()) => {
                Err("it is cut short".into())
            }
            _ => outcome,
        }
    }

    /// An Ogg file may be several streams, one after another.
    fn read_tracks(
        &mut self,
        mut reader: Box<dyn FormatReader>,
        recording: &Recording,
    ) -> Result<(), String> {
        while self.read_track(&mut *reader, recording)? {}
        Ok(())
    }

    /// Returns whether another track follows.
    fn read_track(
        &mut self,
        reader: &mut dyn FormatReader,
        recording: &Recording,
    ) -> Result<bool, String> {
        let (track, parameters) = sound_track(reader)?;
        let mut codec = Codec::new(parameters)?;
        let track = track.clone();
        let origin = self.clock;
        self.promised = length_of(&track).map(|length| origin + length);
        let is_mp3 = recording.format() == Format::Mp3;
        // Without a header of its own, an MP3's length is a guess from the size of its first frames.
        let length_is_guessed = is_mp3 && track.delay.is_none();
        let mut first_size = None;
        let mut mono = Vec::new();
        let mut faults_in_a_row = 0;
        loop {
            let mut packet = match reader.next_packet() {
                Ok(Some(packet)) if packet.track_id == track.id => packet,
                Ok(Some(_)) => continue,
                Ok(None) => return Ok(false),
                Err(Fault::ResetRequired) => return Ok(true),
                Err(Fault::IoError(error)) if error.kind() == ErrorKind::UnexpectedEof => {
                    return Ok(false);
                }
                Err(Fault::DecodeError(_)) if faults_in_a_row < MOST_FAULTS_IN_A_ROW => {
                    faults_in_a_row += 1;
                    self.note_fault();
                    continue;
                }
                Err(fault) => return Err(fault.to_string()),
            };
            faults_in_a_row = 0;
            // MP3 files that were joined byte for byte go on past the end that the first one gives.
            if is_mp3 {
                packet.trim_end = Default::default();
            }
            let size = packet.data.len();
            if length_is_guessed && size.abs_diff(*first_size.get_or_insert(size)) > 1 {
                self.promised = None;
            }
            let Some(rate) = codec.decode(&packet, &mut mono) else {
                self.note_fault();
                continue;
            };
            let ticks = packet.pts.get().saturating_sub(track.start_ts.get().max(0));
            if let Some(due) = seconds_of(&track, ticks as f64) {
                self.fill_up_to(origin + due, rate);
            }
            self.pass_on(&mono, rate);
        }
    }

    fn note_fault(&mut self) {
        // A file that was cut from a longer one starts with frames that lack their history.
        if self.clock > CLOCK_SLACK {
            self.first_fault.get_or_insert(self.clock);
        }
    }

    /// Makes up for packets that did not decode, or that the demuxer passed over.
    fn fill_up_to(&mut self, due: f64, rate: u32) {
        const SILENCE: [f32; 256] = [0.0; 256];
        let block = SILENCE.len() as f64 / f64::from(rate);
        let lag = due - self.clock;
        let least = if self.first_fault.is_some() {
            block
        } else {
            CLOCK_SLACK
        };
        if lag > least && self.filled + lag < MOST_FILLED {
            self.note_fault();
            self.filled += lag;
            for _ in 0..(lag / block) as usize {
                self.pass_on(&SILENCE, rate);
            }
        }
    }

    fn pass_on(&mut self, values: &[f32], rate: u32) {
        let early = (-self.clock * f64::from(rate)).round().max(0.0) as usize;
        self.clock += values.len() as f64 / f64::from(rate);
        (self.take)(Samples {
            values: values.get(early..).unwrap_or_default(),
            rate,
            share: self
                .promised
                .map_or(0.0, |length| (self.clock / length.max(1.0)).clamp(0.0, 1.0)),
        });
    }
}

fn seconds_of(track: &Track, ticks: f64) -> Option<f64> {
    let base = track.time_base?;
    Some(ticks * f64::from(base.numer.get()) / f64::from(base.denom.get()))
}

fn length_of(track: &Track) -> Option<f64> {
    // A WAV file that was written to a pipe claims about the most that its header can say.
    let parameters = track.codec_params.as_ref()?.audio()?;
    let channels = parameters.channels.as_ref().map_or(1, |it| it.count()) as u64;
    let frame_size = channels
        * u64::from(
            parameters
                .bits_per_coded_sample
                .or(parameters.bits_per_sample)
                .unwrap_or(0)
                / 8,
        );
    let bytes = track.num_frames.unwrap_or(0).saturating_mul(frame_size);
    if [1u64 << 31, 1 << 32]
        .iter()
        .any(|most| most.abs_diff(bytes) <= 8192)
    {
        return None;
    }
    seconds_of(track, track.duration?.get() as f64)
}

enum Codec {
    Opus {
        decoder: Box<OpusDecoder>,
        channels: usize,
        interleaved: Vec<f32>,
    },
    Other {
        decoder: Box<dyn AudioDecoder>,
        planes: Vec<Vec<f32>>,
    },
}

impl Codec {
    fn new(parameters: &AudioCodecParameters) -> Result<Self, String> {
        let refused = |why: &dyn std::fmt::Display| format!("its codec cannot be decoded ({why})");
        if parameters.codec == codecs::CODEC_ID_OPUS {
            let channels = parameters.channels.as_ref().map_or(1, |it| it.count());
            let decoder =
                OpusDecoder::new(OPUS_RATE as i32, channels).map_err(|why| refused(&why))?;
            let interleaved = vec![0.0; LONGEST_OPUS_PACKET * channels];
            return Ok(Self::Opus {
                decoder: Box::new(decoder),
                channels,
                interleaved,
            });
        }
        let decoder = symphonia::default::get_codecs()
            .make_audio_decoder(&without_aac_extensions(parameters), &Default::default())
            .map_err(|why| refused(&why))?;
        Ok(Self::Other {
            decoder,
            planes: Vec::new(),
        })
    }

    /// Fills `mono` and returns its rate, or nothing if the packet is damaged.
    fn decode(&mut self, packet: &Packet, mono: &mut Vec<f32>) -> Option<u32> {
        mono.clear();
        match self {
            Self::Opus {
                decoder,
                channels,
                interleaved,
            } => {
                let room = (packet.block_dur().get() as usize).min(LONGEST_OPUS_PACKET);
                let length = decoder.decode(&packet.data, room, interleaved).ok()?;
                let kept = length.saturating_sub(packet.trim_end.get() as usize);
                let frames = interleaved.chunks_exact(*channels).take(kept);
                mono.extend(frames.map(|frame| frame.iter().sum::<f32>() / *channels as f32));
                Some(OPUS_RATE)
            }
            Self::Other { decoder, planes } => {
                let sound = decoder.decode(packet).ok()?;
                sound.copy_to_vecs_planar(planes);
                mono.resize(sound.frames(), 0.0);
                let weight = 1.0 / planes.len() as f32;
                for plane in planes.iter() {
                    for (sum, value) in mono.iter_mut().zip(plane) {
                        *sum += value * weight;
                    }
                }
                Some(sound.spec().rate()).filter(|rate| RATES.contains(rate))
            }
        }
    }
}

/// HE-AAC, common in audiobooks, is plain AAC at half the rate, with hints for the high band. The
/// decoder refuses the hints, and speech needs none, so the configuration is cut to the plain part.
fn without_aac_extensions(parameters: &AudioCodecParameters) -> AudioCodecParameters {
    // ISO/IEC 14496-3, 1.6.2.1: five bits of object type, four of rate, four of channels.
    const LOW_COMPLEXITY: u8 = 2;
    const WITH_SBR: u8 = 5;
    const WITH_PARAMETRIC_STEREO: u8 = 29;
    let mut parameters = parameters.clone();
    if parameters.codec == codecs::CODEC_ID_AAC
        && let Some(&[first, second, _, ..]) = parameters.extra_data.as_deref()
        && matches!(
            first >> 3,
            LOW_COMPLEXITY | WITH_SBR | WITH_PARAMETRIC_STEREO
        )
    {
        parameters.extra_data = Some(Box::new([LOW_COMPLEXITY << 3 | first & 7, second & !7]));
    }
    parameters
}
