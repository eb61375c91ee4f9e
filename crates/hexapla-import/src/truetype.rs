//! A TrueType font from outlines, with just the tables that browsers require (OpenType 1.9).

use std::ops::RangeInclusive;

/// Font units in one em.
pub(crate) const EM: i16 = 1000;
/// The part of the em that lies above the baseline. The rest lies below, so a line is one em high.
pub(crate) const ASCENT: i16 = 800;

/// A point of a contour, with y upward.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Point {
    pub(crate) x: i16,
    pub(crate) y: i16,
    /// False for the control point of a quadratic curve.
    pub(crate) is_on_curve: bool,
}

/// What a glyph shows.
#[derive(Clone, Debug, Default)]
pub(crate) enum Shape {
    #[default]
    Blank,
    /// Closed contours, none of them empty, with coordinates within ±16,000.
    Contours(Vec<Vec<Point>>),
    /// The contours of an earlier glyph.
    Like(u16),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Glyph {
    pub(crate) shape: Shape,
    pub(crate) advance: u16,
}

/// Consecutive characters that take consecutive glyphs.
pub(crate) struct Span {
    pub(crate) characters: RangeInclusive<u32>,
    pub(crate) first_glyph: u16,
}

/// Big-endian fields, one after another.
#[derive(Default)]
struct Table(Vec<u8>);

impl Table {
    /// Sixteen bits each, signed or not.
    fn shorts<const N: usize>(&mut self, values: [i32; N]) -> &mut Self {
        self.0
            .extend(values.iter().flat_map(|&it| (it as u16).to_be_bytes()));
        self
    }

    fn longs<const N: usize>(&mut self, values: [u32; N]) -> &mut Self {
        self.0.extend(values.iter().flat_map(|it| it.to_be_bytes()));
        self
    }

    fn zeros(&mut self, bytes: usize) -> &mut Self {
        self.0.resize(self.0.len() + bytes, 0);
        self
    }

    fn align(&mut self) {
        self.0.resize(self.0.len().next_multiple_of(4), 0);
    }

    fn of(fill: impl FnOnce(&mut Self) -> &mut Self) -> Self {
        let mut table = Self::default();
        fill(&mut table);
        table
    }
}

/// Left, bottom, right and top.
type Bounds = [i32; 4];

fn bounds<'a>(points: impl Iterator<Item = &'a Point>) -> Bounds {
    let corners = points.map(|it| [it.x, it.y, it.x, it.y].map(i32::from));
    let union = |a: Bounds, b: Bounds| {
        [
            a[0].min(b[0]),
            a[1].min(b[1]),
            a[2].max(b[2]),
            a[3].max(b[3]),
        ]
    };
    corners.reduce(union).unwrap_or_default()
}

fn contours<'a>(glyphs: &'a [Glyph], glyph: &'a Glyph) -> &'a [Vec<Point>] {
    let shape = match glyph.shape {
        Shape::Like(other) => &glyphs[usize::from(other)].shape,
        _ => &glyph.shape,
    };
    match shape {
        Shape::Contours(contours) => contours,
        _ => &[],
    }
}

/// The font file. Glyph 0 stands for missing characters, and `spans` are in ascending order.
pub(crate) fn font(name: &str, glyphs: &[Glyph], spans: &[Span]) -> Vec<u8> {
    let (mut outlines, mut offsets, mut metrics) = <(Table, Table, Table)>::default();
    for glyph in glyphs {
        let bounds = bounds(contours(glyphs, glyph).iter().flatten());
        offsets.longs([outlines.0.len() as u32]);
        metrics.shorts([glyph.advance.into(), bounds[0]]);
        write_shape(&mut outlines, &glyph.shape, bounds);
    }
    offsets.longs([outlines.0.len() as u32]);
    // Browsers refuse an empty table.
    outlines.zeros(4);
    let mut tables = vec![
        (b"cmap", character_map(spans)),
        (b"glyf", outlines),
        (b"hmtx", metrics),
        (b"loca", offsets),
        (b"name", names(name)),
    ];
    tables.extend(headers(glyphs));
    tables.sort_by_key(|&(tag, _)| tag);
    assemble(&tables)
}

fn write_shape(out: &mut Table, shape: &Shape, bounds: Bounds) {
    /// A component's arguments are an offset.
    const AT_OFFSET: i32 = 0x0002;
    match shape {
        Shape::Blank => {}
        Shape::Like(other) => {
            _ = out
                .shorts([-1])
                .shorts(bounds)
                .shorts([AT_OFFSET, (*other).into(), 0])
        }
        Shape::Contours(contours) => {
            out.shorts([contours.len() as i32]).shorts(bounds);
            let mut last_point = -1;
            for contour in contours {
                last_point += contour.len() as i32;
                out.shorts([last_point]);
            }
            let instructions = 0;
            out.shorts([instructions]);
            write_points(out, contours.iter().flatten());
        }
    }
    out.align();
}

fn write_points<'a>(out: &mut Table, points: impl Iterator<Item = &'a Point>) {
    /// Writes a step along one axis, and returns the flags of the x axis that describe it.
    fn step(out: &mut Table, delta: i32) -> u8 {
        const SHORT: u8 = 0x02;
        const SAME_OR_POSITIVE: u8 = 0x10;
        match u8::try_from(delta.abs()) {
            Ok(0) => SAME_OR_POSITIVE,
            Ok(size) => {
                out.0.push(size);
                SHORT | if delta > 0 { SAME_OR_POSITIVE } else { 0 }
            }
            Err(_) => {
                out.shorts([delta]);
                0
            }
        }
    }
    let (mut across, mut up) = <(Table, Table)>::default();
    let (mut x, mut y) = (0, 0);
    for point in points {
        let x_flags = step(&mut across, i32::from(point.x) - x);
        let y_flags = step(&mut up, i32::from(point.y) - y) << 1;
        out.0.push(u8::from(point.is_on_curve) | x_flags | y_flags);
        (x, y) = (point.x.into(), point.y.into());
    }
    out.0.extend(across.0.iter().chain(&up.0));
}

/// The tables that hold only totals and constants.
fn headers(glyphs: &[Glyph]) -> [(&'static [u8; 4], Table); 5] {
    const VERSION_1: u32 = 0x0001_0000;
    const MAGIC: u32 = 0x5f0f_3cf5;
    const REGULAR_WITH_TYPO_METRICS: i32 = 0x00c0;
    let all = || glyphs.iter().map(|glyph| contours(glyphs, glyph));
    let bounds = bounds(all().flatten().flatten());
    let points = all()
        .map(|it| it.iter().map(Vec::len).sum())
        .max()
        .unwrap_or(0usize) as i32;
    let rings = all().map(<[_]>::len).max().unwrap_or(0) as i32;
    let widest = glyphs
        .iter()
        .map(|it| i32::from(it.advance))
        .max()
        .unwrap_or(0);
    let count = glyphs.len() as i32;
    let (em, ascent, descent) = (i32::from(EM), i32::from(ASCENT), i32::from(ASCENT - EM));

    let mut head = Table::default();
    head.longs([VERSION_1, VERSION_1, 0, MAGIC]).shorts([3, em]);
    // No dates; then style, least size, direction hint, long offsets, glyph format.
    head.zeros(16).shorts(bounds).shorts([0, 8, 2, 1, 0]);
    let mut hhea = Table::default();
    hhea.longs([VERSION_1])
        .shorts([ascent, descent, 0, widest, bounds[0], 0, bounds[2], 1]);
    hhea.zeros(14).shorts([count]);
    let mut maxp = Table::default();
    maxp.longs([VERSION_1])
        .shorts([count, points, rings, points, rings, 2]);
    maxp.zeros(12).shorts([1, 1]);
    let mut os2 = Table::default();
    // Version, mean width, weight, width class, no embedding restriction.
    os2.shorts([4, em / 2, 400, 5, 0])
        .zeros(48)
        .longs([u32::from_be_bytes(*b"    ")]);
    os2.shorts([
        REGULAR_WITH_TYPO_METRICS,
        0x20,
        0xffff,
        ascent,
        descent,
        0,
        ascent,
        -descent,
    ]);
    os2.longs([1, 0]).shorts([em / 2, ascent, 0, 0x20, 1]);
    let post = Table::of(|it| it.longs([3 * VERSION_1]).zeros(28));
    [
        (b"OS/2", os2),
        (b"head", head),
        (b"hhea", hhea),
        (b"maxp", maxp),
        (b"post", post),
    ]
}

/// One subtable of format 12, for Windows' full repertoire.
fn character_map(spans: &[Span]) -> Table {
    let count = spans.len() as u32;
    let mut table = Table::default();
    table.shorts([0, 1, 3, 10]).longs([12]);
    table.shorts([12, 0]).longs([16 + 12 * count, 0, count]);
    for span in spans {
        let (first, last) = span.characters.clone().into_inner();
        table.longs([first, last, span.first_glyph.into()]);
    }
    table
}

/// The one name as family, style, identifier, full name and PostScript name.
fn names(name: &str) -> Table {
    const ROLES: [i32; 5] = [1, 2, 3, 4, 6];
    let text: Vec<u8> = name.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let mut table = Table::default();
    table.shorts([0, ROLES.len() as i32, 6 + 12 * ROLES.len() as i32]);
    for role in ROLES {
        table.shorts([3, 1, 0x409, role, text.len() as i32, 0]);
    }
    table.0.extend(text);
    table
}

fn assemble(tables: &[(&[u8; 4], Table)]) -> Vec<u8> {
    let count = tables.len() as i32;
    let depth = count.ilog2() as i32;
    let mut file = Table::default();
    file.longs([0x0001_0000])
        .shorts([count, 16 << depth, depth, 16 * count - (16 << depth)]);
    let mut offset = 12 + 16 * tables.len();
    for (tag, Table(bytes)) in tables {
        let word = |chunk: &[u8]| {
            (0..4).fold(0, |sum, at| {
                sum << 8 | u32::from(*chunk.get(at).unwrap_or(&0))
            })
        };
        let checksum = bytes.chunks(4).map(word).fold(0, u32::wrapping_add);
        file.longs([
            u32::from_be_bytes(**tag),
            checksum,
            offset as u32,
            bytes.len() as u32,
        ]);
        offset += bytes.len().next_multiple_of(4);
    }
    for (_, Table(bytes)) in tables {
        file.0.extend(bytes);
        file.align();
    }
    file.0
}
