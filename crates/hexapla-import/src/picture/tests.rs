//! Images in each format, read back as the PNG that a book gets.

use std::io::{Cursor, Write};

use hexapla::ContainerPath;

use super::*;

/// Two rows of ten pixels, in which 0 is black.
const GREY: [u8; 20] = [
    0, 0, 255, 255, 255, 255, 255, 255, 255, 0, //
    255, 0, 0, 0, 255, 255, 255, 255, 255, 255,
];
/// The same, a bit each, in which 1 is black.
const BITS: [u8; 4] = [0xc0, 0x40, 0x70, 0x00];

/// A white page.
pub(crate) fn png(width: u32, height: u32) -> Vec<u8> {
    let data = vec![255; (width * height) as usize];
    Pixels {
        data,
        width,
        height,
        channels: 1,
    }
    .png()
    .unwrap()
    .bytes
}

pub(crate) fn jpeg(width: u32, height: u32) -> Vec<u8> {
    let data = vec![200; (width * height) as usize];
    Pixels {
        data,
        width,
        height,
        channels: 1,
    }
    .jpeg()
    .unwrap()
    .bytes
}

/// One image of a TIFF file: its only strip, and the fields in which it differs from ten by two greys.
pub(crate) type Image<'a> = (&'a [u8], &'a [(u16, &'a [u32])]);

pub(crate) fn tiff(images: &[Image<'_>]) -> Vec<u8> {
    let mut file = b"MM\0*\0\0\0\0".to_vec();
    let mut link = 4;
    for &(strip, own) in images {
        let strip_fields: [&[u32]; 2] = [&[file.len() as u32], &[strip.len() as u32]];
        file.extend(strip);
        let usual = [
            (256, &[10][..]),
            (257, &[2]),
            (258, &[8]),
            (262, &[1]),
            (273, strip_fields[0]),
            (279, strip_fields[1]),
        ];
        let fields: std::collections::BTreeMap<u16, &[u32]> =
            usual.into_iter().chain(own.iter().copied()).collect();
        let mut table = (fields.len() as u16).to_be_bytes().to_vec();
        for (tag, values) in fields {
            let value = if values.len() == 1 {
                values[0]
            } else {
                file.len() as u32
            };
            file.extend(values.iter().flat_map(|it| it.to_be_bytes()));
            table.extend(
                [
                    &tag.to_be_bytes()[..],
                    &[0, 4],
                    &(values.len() as u32).to_be_bytes(),
                    &value.to_be_bytes(),
                ]
                .concat(),
            );
        }
        let offset = file.len() as u32;
        file[link..link + 4].copy_from_slice(&offset.to_be_bytes());
        file.extend(table);
        link = file.len();
        file.extend([0; 4]);
    }
    file
}

fn pictures(bytes: &[u8]) -> Result<Vec<Picture>> {
    let (spool, limits) = (Spool::default(), Limits::new());
    let entry = Entry::from_bytes(ContainerPath::normalized("p"), bytes);
    let frames = frames(&entry, Kind::of(bytes).unwrap(), &spool, &limits)?;
    prepare(&frames.iter().collect::<Vec<_>>(), 2, &spool, &limits)
}

/// The samples of the first page.
fn samples(bytes: &[u8]) -> Vec<u8> {
    let file = pictures(bytes).unwrap()[0].entry.read().unwrap();
    let mut decoder = png::Decoder::new(Cursor::new(file));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut samples = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut samples).unwrap();
    samples
}

#[test]
fn every_tiff_compression_and_colour_gives_the_same_pixels() {
    let lzw = weezl::encode::Encoder::with_tiff_size_switch(weezl::BitOrder::Msb, 8)
        .encode(&GREY)
        .unwrap();
    let differences: Vec<u8> = (0..20)
        .map(|at| GREY[at].wrapping_sub(if at % 10 == 0 { 0 } else { GREY[at - 1] }))
        .collect();
    let mut deflate = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    deflate.write_all(&differences).unwrap();
    let deflate = deflate.finish().unwrap();
    let thrice: Vec<u8> = GREY.iter().flat_map(|&it| [it; 3]).collect();
    let twice: Vec<u8> = GREY.iter().flat_map(|&it| [it; 2]).collect();
    let inks: Vec<u8> = GREY.iter().flat_map(|&it| [0, 0, 0, !it]).collect();
    let tile: Vec<u8> = GREY
        .chunks(10)
        .flat_map(|row| [row, &[7; 6]].concat())
        .collect();
    let mut turned = GREY;
    turned.reverse();
    let bilevel = |compression: &'static [u32]| [(258, &[1][..]), (262, &[0]), (259, compression)];
    let images: [Image<'_>; 14] = [
        (&GREY, &[]),
        (&lzw, &[(259, &[5])]),
        (&deflate, &[(259, &[8]), (317, &[2])]),
        (
            &[255, 0, 250, 255, 1, 0, 255, 254, 0, 251, 255],
            &[(259, &[32773])],
        ),
        (&BITS, &bilevel(&[1])),
        (
            &BITS.map(u8::reverse_bits),
            &[(258, &[1]), (262, &[0]), (266, &[2])],
        ),
        (G4, &bilevel(&[4])),
        (G3, &bilevel(&[3])),
        (
            &BITS,
            &[
                (258, &[1]),
                (262, &[3]),
                (320, &[65535, 0, 65535, 0, 65535, 0]),
            ],
        ),
        (&thrice, &[(262, &[2]), (277, &[3])]),
        (&twice, &[(258, &[16])]),
        (&inks, &[(262, &[5]), (277, &[4])]),
        (
            &tile,
            &[(322, &[16]), (323, &[16]), (324, &[8]), (325, &[32])],
        ),
        (&turned, &[(274, &[3])]),
    ];
    for image in images {
        assert_eq!(samples(&tiff(&[image])), GREY, "{:?}", image.1);
    }
}

/// The rows in the fax codes of T.6 and T.4.
const G4: &[u8] = &[0x26, 0xba, 0xb0, 0xd8, 0x00, 0x80, 0x08];
const G3: &[u8] = &[0x00, 0x13, 0x5f, 0xd0, 0x00, 0x8f, 0x70];

/// The rows as a lossless codestream.
fn jpeg2000() -> Vec<u8> {
    let digits = "ff4fff51002900000000000a0000000200000000000000000000000a000000020000000000000000\
        0001070101ff52000c00000001000004040001ff5c00044040ff640005000178ff90000a00000000\
        00250001ff93df80a0063ecfd9ba8e20fb8439c9576c4b445c1274224effd9";
    (0..digits.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap())
        .collect()
}

#[test]
fn jpeg_2000_is_decoded() {
    assert_eq!(samples(&jpeg2000()), GREY);
}

#[test]
fn a_tiff_file_has_pages_and_thumbnails_are_none() {
    let file = tiff(&[
        (&GREY, &[]),
        (&GREY, &[(254, &[1])]),
        (&GREY, &[(256, &[4]), (257, &[5])]),
    ]);
    let widths: Vec<u32> = pictures(&file)
        .unwrap()
        .iter()
        .map(|it| it.shape.width)
        .collect();
    assert_eq!(widths, [10, 4]);
}

#[test]
fn a_file_that_is_cut_off_is_refused() {
    for file in [png(40, 40), jpeg(40, 40), tiff(&[(&GREY, &[])]), jpeg2000()] {
        assert!(pictures(&file).is_ok());
        for length in 12..file.len() - 1 {
            let error = pictures(&file[..length]).unwrap_err();
            assert!(error.to_string().contains("cut off"), "{length}: {error}");
        }
    }
}

#[test]
fn no_changed_byte_ends_the_process() {
    for file in [
        png(9, 9),
        tiff(&[(G4, &[(258, &[1]), (259, &[4])])]),
        jpeg2000(),
    ] {
        let refused = (12..file.len()).filter(|&at| {
            let mut changed = file.clone();
            changed[at] ^= 0x21;
            let entry = Entry::from_bytes(ContainerPath::normalized("p"), changed);
            let (spool, limits) = (Spool::default(), Limits::new().with(Limit::Pixels, 1 << 16));
            let frames = frames(&entry, Kind::of(&file).unwrap(), &spool, &limits);
            frames
                .and_then(|it| prepare(&[&it[0]], 1, &spool, &limits))
                .is_err()
        });
        assert!(refused.count() > 10);
    }
    let error = contained::<()>(|| panic!("as a decoder may")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Corrupt);
}

#[test]
fn too_many_pixels_and_endless_pages_are_refused_unread() {
    let huge = tiff(&[(&GREY, &[(256, &[90_000]), (257, &[90_000])])]);
    assert_eq!(pictures(&huge).unwrap_err().kind(), ErrorKind::Limit);
    let mut circle = tiff(&[(&GREY, &[])]);
    let end = circle.len() - 4;
    circle.copy_within(4..8, end);
    assert!(
        pictures(&circle)
            .unwrap_err()
            .to_string()
            .contains("circle")
    );
}
