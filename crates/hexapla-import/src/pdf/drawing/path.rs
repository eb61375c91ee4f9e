//! Paths and transforms in SVG's shortest spelling.

use std::fmt::Write;

use hayro::kurbo::{Affine, BezPath, PathEl, Point};

use crate::page::rounded;

/// Far outside any page, and far inside what an integer holds.
const FAR: f64 = 1e9;

/// Path data with at most so many decimals. Steps are taken between rounded points, so errors do not add up.
pub(super) fn data(path: &BezPath, decimals: u32) -> String {
    let unit = 10i64.pow(decimals);
    let grid =
        |it: Point| [it.x, it.y].map(|it| (it.clamp(-FAR, FAR) * unit as f64).round() as i64);
    let mut out = String::new();
    let (mut pen, mut start) = ([0, 0], [0, 0]);
    for element in path.elements() {
        let (command, points) = match *element {
            PathEl::MoveTo(to) => ('m', &[to][..]),
            PathEl::LineTo(to) => ('l', &[to][..]),
            PathEl::QuadTo(control, to) => ('q', &[control, to][..]),
            PathEl::CurveTo(first, second, to) => ('c', &[first, second, to][..]),
            PathEl::ClosePath => ('z', &[][..]),
        };
        out.push(if out.is_empty() { 'm' } else { command });
        for point in points {
            let [x, y] = grid(*point);
            push_number(&mut out, x - pen[0], unit);
            push_number(&mut out, y - pen[1], unit);
        }
        pen = points.last().map_or(start, |&last| grid(last));
        if command == 'm' {
            start = pen;
        }
    }
    out
}

fn push_number(out: &mut String, value: i64, unit: i64) {
    if value < 0 {
        out.push('-');
    } else if out.ends_with(|c: char| c.is_ascii_digit()) {
        out.push(' ');
    }
    let (whole, mut rest) = (value.abs() / unit, value.abs() % unit);
    if whole > 0 || rest == 0 {
        // Writing to a string cannot fail.
        let _ = write!(out, "{whole}");
    }
    if rest > 0 {
        out.push('.');
    }
    while rest > 0 {
        out.push(char::from(b'0' + (rest * 10 / unit) as u8));
        rest = rest * 10 % unit;
    }
}

/// A transform for SVG and CSS alike.
pub(in crate::pdf) fn matrix(transform: Affine) -> String {
    let [a, b, c, d, e, f] = transform.as_coeffs();
    let largest = [a, b, c, d].map(f64::abs).into_iter().fold(1e-9, f64::max);
    // Five significant digits keep a line that is a page long within a twentieth of a pixel.
    let decimals = (4.0 - largest.log10().floor()).max(0.0) as i32;
    let [a, b, c, d] = [a, b, c, d].map(|it| rounded(it, decimals));
    format!(
        "matrix({a},{b},{c},{d},{},{})",
        rounded(e, 2),
        rounded(f, 2)
    )
}

#[test]
fn steps_are_relative_and_short() {
    let path = BezPath::from_svg("M10 20.5L10.05 19Q11 19 12 20ZM1 1").unwrap();
    assert_eq!(data(&path, 2), "m10 20.5l.05-1.5q.95 0 1.95 1zm-9-19.5");
}
