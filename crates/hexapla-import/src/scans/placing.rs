//! Brings a page's OCR onto its picture: the scale, and the direction and slant of each line.

use super::ocr::{Recognised, Region};
use crate::page::{Area, Direction, Line, Word};
use crate::picture::{Exif, Shape};
use crate::prose::{self, is_unspaced, quantile};

/// What most books are scanned at.
const USUAL_DOTS_PER_INCH: f64 = 300.0;

/// A page with its text in the pixels of its picture.
#[derive(Debug, Default)]
pub(super) struct Sheet {
    pub(super) width: f64,
    pub(super) height: f64,
    /// The OCR saw the image as it is stored, so it must be shown so too.
    pub(super) ignores_exif: bool,
    /// The OCR's page has another shape than the image, or no known scale.
    pub(super) is_doubtful: bool,
    /// The page number, as a file states it.
    pub(super) label: Option<String>,
    pub(super) regions: Vec<Region>,
}

pub(super) fn place(ocr: Option<Recognised>, shape: Shape) -> Sheet {
    let ocr = ocr.unwrap_or_default();
    let (width, height) = (f64::from(shape.width), f64::from(shape.height));
    let ink = ocr.words().map(|word| word.area).reduce(Area::union);
    let is_as_stored = ocr
        .extent
        .is_none_or(|it| (it.width() > it.height()) == (width > height));
    let ignores_exif = shape.exif != Exif::Upright && ink.is_some() && is_as_stored;
    let (width, height) = if shape.exif == Exif::OnItsSide && !ignores_exif {
        (height, width)
    } else {
        (width, height)
    };

    // Some programs give the page's size in pixels, whatever the unit of all else is.
    let holds_ink = |page: &Area| {
        ink.is_none_or(|it| it.right < page.right * 1.15 && it.bottom < page.bottom * 1.15)
    };
    let dots_per_inch = shape.dots_per_inch.filter(|&it| it > 72.0);
    let (across, down, is_doubtful) = match (ocr.extent, ocr.units_per_inch) {
        (Some(page), units) if units.is_none() || holds_ink(&page) => {
            let (across, down) = (width / page.width(), height / page.height());
            (across, down, !(0.95..1.05).contains(&(across / down)))
        }
        (_, Some(units)) => {
            let scale = dots_per_inch.unwrap_or(USUAL_DOTS_PER_INCH) / units;
            (scale, scale, dots_per_inch.is_none())
        }
        (_, None) => (
            1.0,
            1.0,
            !holds_ink(&Area {
                right: width,
                bottom: height,
                ..Area::default()
            }),
        ),
    };
    let mut regions = ocr.regions;
    for line in regions.iter_mut().flat_map(|region| &mut region.lines) {
        for Word { area, .. } in &mut line.words {
            *area = Area {
                left: area.left * across,
                top: area.top * down,
                right: area.right * across,
                bottom: area.bottom * down,
            };
        }
        orient(line);
    }
    regions
        .iter_mut()
        .for_each(|region| stack(&mut region.lines));
    raise_late_regions(&mut regions);
    Sheet {
        width,
        height,
        ignores_exif,
        is_doubtful: is_doubtful && ink.is_some(),
        label: ocr.label,
        regions,
    }
}

/// Finds how a line runs. Files state that rarely and in many ways, but its words show it.
fn orient(line: &mut Line) {
    for index in 1..line.words.len() {
        if line.words[index - 1].text.ends_with(is_unspaced)
            && line.words[index].text.starts_with(is_unspaced)
        {
            line.words[index].is_joined = true;
        }
    }
    let (Some(area), Some(first), Some(last)) =
        (line.area(), line.words.first(), line.words.last())
    else {
        return;
    };
    let characters = || line.words.iter().flat_map(|word| word.text.chars());
    let is_tall = area.height() > area.width() * 1.8;
    if is_tall && characters().count() > 1 && characters().any(is_unspaced) {
        line.direction = Direction::Down;
    } else if is_tall && characters().count() > 3 {
        // A table or a caption on its side is read upwards, unless its words say otherwise.
        line.turn = if last.area.top > first.area.top {
            90.0
        } else {
            -90.0
        };
        for word in &mut line.words {
            word.area = word.area.turned(-line.turn);
        }
    } else if prose::is_right_to_left(characters()) {
        line.direction = Direction::RightToLeft;
        if first.area.left < last.area.left {
            line.words.reverse();
        }
    }
}

/// Puts a column's lines in order. An editor adds a corrected line wherever it likes.
fn stack(lines: &mut [Line]) {
    let middle = |area: &Area| (area.top + area.bottom) / 2.0;
    let mut areas: Vec<Area> = lines.iter().map(as_read).collect();
    areas.sort_by(|a, b| middle(a).total_cmp(&middle(b)));
    let is_below = |pair: &[Area]| {
        middle(&pair[1]) - middle(&pair[0]) > pair[0].height().min(pair[1].height()) * 0.4
    };
    let is_alike = |pair: &[Line]| {
        pair[0].turn == pair[1].turn
            && (pair[0].direction == Direction::Down) == (pair[1].direction == Direction::Down)
    };
    let overlaps = |pair: &[Area]| pair[0].left < pair[1].right && pair[1].left < pair[0].right;
    if areas.windows(2).all(is_below)
        && lines.windows(2).all(is_alike)
        && prose::share(areas.windows(2).map(overlaps)) > 0.8
    {
        lines.sort_by(|a, b| middle(&as_read(a)).total_cmp(&middle(&as_read(b))));
    }
}

/// Moves a region in front of the regions just before it, while it stands right above them.
fn raise_late_regions(regions: &mut [Region]) {
    const FARTHEST: usize = 8;
    let area = |region: &Region| {
        region
            .lines
            .iter()
            .map(as_read)
            .reduce(Area::union)
            .unwrap_or_default()
    };
    let mut areas: Vec<Area> = regions.iter().map(area).collect();
    for index in 1..regions.len() {
        for at in (1..=index).rev().take(FARTHEST) {
            let (own, before) = (areas[at], areas[at - 1]);
            let shared = own.right.min(before.right) - own.left.max(before.left);
            // A second column may start above a caption or a note that ends the first.
            if own.bottom > before.top || shared < own.width().max(before.width()) * 0.6 {
                break;
            }
            areas.swap(at - 1, at);
            regions.swap(at - 1, at);
        }
    }
}

/// A line's area as if it ran from left to right, with the next line below it.
pub(super) fn as_read(line: &Line) -> Area {
    let area = line.area().unwrap_or_default();
    match line.direction {
        Direction::LeftToRight => area,
        Direction::RightToLeft => Area {
            left: -area.right,
            right: -area.left,
            ..area
        },
        Direction::Down => area.turned(-90.0),
    }
}

/// Turns a line that lies aslant, so that its words keep to their ink from end to end.
pub(super) fn follow_slant(line: &mut Line) {
    let centre = |word: &Word| {
        (
            (word.area.left + word.area.right) / 2.0,
            (word.area.top + word.area.bottom) / 2.0,
        )
    };
    let half = line.words.len() / 2;
    if half < 2 || line.turn != 0.0 || line.direction == Direction::Down {
        return;
    }
    // The median of the slopes between far words, which tall and deep letters do not sway.
    let slope = |(a, b): (&Word, &Word)| {
        let ((x0, y0), (x1, y1)) = (centre(a), centre(b));
        (y1 - y0) / (x1 - x0)
    };
    let slope = quantile(line.words.iter().zip(&line.words[half..]).map(slope), 0.5).unwrap_or(0.0);
    let height = quantile(line.words.iter().map(|word| word.area.height()), 0.5).unwrap_or(0.0);
    let drift = slope.abs() * line.area().map_or(0.0, |it| it.width());
    if !(drift > height * 0.6 && slope.abs() < 0.3) {
        return;
    }
    line.turn = slope.atan().to_degrees();
    for word in &mut line.words {
        let (x, y) = centre(word);
        let moved = Area {
            left: x,
            top: y,
            right: x,
            bottom: y,
        }
        .turned(-line.turn);
        let half_width = word.area.width() / 2.0;
        let half_height = (word.area.height() - slope.abs() * word.area.width())
            .max(word.area.height() / 2.0)
            / 2.0;
        word.area = Area {
            left: moved.left - half_width,
            top: moved.top - half_height,
            right: moved.left + half_width,
            bottom: moved.top + half_height,
        };
    }
}
