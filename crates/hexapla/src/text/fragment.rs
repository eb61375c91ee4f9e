//! Media Fragments 1.0: times and regions in the fragment of a link.

use crate::overlay::parse_clock;
use crate::{Error, Result};

/// The dimensions of Media Fragments 1.0 that name a place.
#[derive(Default)]
pub(super) struct MediaFragment {
    pub(super) time: Option<(u64, Option<u64>)>,
    /// `x`, `y`, width and height, and whether they are percentages.
    pub(super) region: Option<([f64; 4], bool)>,
}

impl MediaFragment {
    /// `None` when the fragment is an id.
    pub(super) fn parse(fragment: &str) -> Result<Option<Self>> {
        let mut parsed = None::<Self>;
        for (name, value) in fragment.split('&').filter_map(|pair| pair.split_once('=')) {
            let invalid = |form| {
                Error::invalid(format!(
                    "`{name}={value}` is not a media fragment, such as `{form}`"
                ))
            };
            match name {
                "t" => {
                    parsed.get_or_insert_default().time =
                        Some(time(value).ok_or_else(|| invalid("t=10,20.5"))?)
                }
                "xywh" => {
                    parsed.get_or_insert_default().region =
                        Some(region(value).ok_or_else(|| invalid("xywh=0,40,300,200"))?)
                }
                _ => {}
            }
        }
        Ok(parsed)
    }
}

fn time(value: &str) -> Option<(u64, Option<u64>)> {
    let millis = |text| u64::try_from(parse_clock(text)?.as_millis()).ok();
    let value = value.strip_prefix("npt:").unwrap_or(value);
    let Some((start, end)) = value.split_once(',') else {
        return Some((millis(value)?, None));
    };
    let start = if start.is_empty() { 0 } else { millis(start)? };
    Some((start, Some(millis(end).filter(|&end| end > start)?)))
}

fn region(value: &str) -> Option<([f64; 4], bool)> {
    let (unit, numbers) = value.split_once(':').unwrap_or(("pixel", value));
    let number = |text: &str| {
        text.trim()
            .parse()
            .ok()
            .filter(|it: &f64| (0.0..1e9).contains(it))
    };
    let numbers: Vec<f64> = numbers.split(',').map(number).collect::<Option<_>>()?;
    matches!(unit, "pixel" | "percent").then_some((numbers.try_into().ok()?, unit == "percent"))
}
