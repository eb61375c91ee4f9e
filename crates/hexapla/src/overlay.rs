//! Media overlays: recorded speech in step with the text (EPUB 3.3 §9).

use std::time::Duration;

use crate::getters::getters;
use crate::{ContainerPath, Href, Result, Warning};
use hexapla_container::Container;
use hexapla_markup::xml::{self, Flavor, Xml, ns};

/// A passage of text and the audio that speaks it: one `par` of a media overlay.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clip {
    text: Href,
    audio_url: Option<String>,
    audio: Option<ContainerPath>,
    begin: Duration,
    end: Option<Duration>,
    kinds: Vec<String>,
}

impl Clip {
    getters! {
        /// The element that is spoken.
        text: &Href;
        /// The audio's `src` as written. Without one, the text is meant for speech synthesis.
        audio_url: Option<&str>;
        /// The audio file, when it is in the book.
        audio: Option<&ContainerPath>;
        /// Where the clip starts in the audio.
        begin: Duration;
        /// Where it ends, unless it plays to the end.
        end: Option<Duration>;
        /// Its `epub:type` words and those of the sequences around it, which tell what may be skipped.
        kinds: &[String];
    }
}

pub(crate) fn read(
    container: &Container,
    path: &ContainerPath,
    warnings: &mut Vec<Warning>,
) -> Result<Vec<Clip>> {
    let xml = Xml::read(container, path, Flavor::Xml)?;
    warnings.extend_from_slice(xml.repairs());
    let mut clips = Vec::new();
    for par in xml::descendants(xml.root(), "par") {
        let source = |name| xml::children(par, name).find_map(|child| xml::attribute(child, "src"));
        let Some(text) = source("text").and_then(|src| container.locate(Some(path), src)) else {
            warnings.push(xml.warning(par, "this `par` names no text in the book; it is left out"));
            continue;
        };
        let mut clock = |name| {
            let value = xml::attribute(xml::children(par, "audio").next()?, name)?;
            parse_clock(value).or_else(|| {
                warnings.push(xml.warning(
                    par,
                    format!("`{value}` is not a clock value; `{name}` is ignored"),
                ));
                None
            })
        };
        let kinds = par
            .ancestors()
            .filter_map(|node| node.attribute((ns::EPUB, "type")));
        clips.push(Clip {
            text,
            audio_url: source("audio").map(str::to_owned),
            audio: source("audio")
                .and_then(|src| container.locate(Some(path), src))
                .map(Href::into_path),
            begin: clock("clipBegin").unwrap_or_default(),
            end: clock("clipEnd"),
            kinds: kinds
                .flat_map(str::split_ascii_whitespace)
                .take(32)
                .map(str::to_owned)
                .collect(),
        });
    }
    Ok(clips)
}

/// Reads a SMIL clock value: `1:02:03.5`, `02:03`, `7.75h`, `13min`, `12s`, `345ms` or `12.3`.
pub fn parse_clock(text: &str) -> Option<Duration> {
    let text = text.trim();
    let text = text.strip_prefix("npt=").unwrap_or(text);
    let number = |digits: &str| {
        let is_plain = digits
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b'.');
        digits.parse::<f64>().ok().filter(|_| is_plain)
    };
    let units = [("ms", 0.001), ("min", 60.0), ("h", 3600.0), ("s", 1.0)];
    let seconds = match units
        .iter()
        .find_map(|(unit, size)| Some((text.strip_suffix(unit)?, size)))
    {
        Some((count, size)) => number(count)? * size,
        None => text
            .splitn(3, ':')
            .try_fold(0.0, |total, part| Some(total * 60.0 + number(part)?))?,
    };
    Duration::try_from_secs_f64((seconds * 1e6).round() / 1e6).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_every_form_of_clock_value() {
        let millis = |text| parse_clock(text).map(|time| time.as_millis());
        for (text, expected) in [
            ("5:34:31.396", 20_071_396),
            ("124:59:36", 449_976_000),
            ("09:58", 598_000),
            ("7.75h", 27_900_000),
            ("13min", 780_000),
            ("76.2s", 76_200),
            ("2345ms", 2345),
            ("12.345", 12_345),
        ] {
            assert_eq!(millis(text), Some(expected), "{text}");
        }
        for text in ["", "-1s", "1e3", "1:2:3:4", "inf", "1m"] {
            assert_eq!(millis(text), None, "{text}");
        }
    }
}
