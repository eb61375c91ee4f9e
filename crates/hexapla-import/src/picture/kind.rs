//! Image formats, told by their first bytes.

/// The markers with which a bare JPEG 2000 codestream starts.
pub(super) const CODESTREAM: &[u8] = b"\xff\x4f\xff\x51";

/// An image format, as its first bytes tell it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Jpeg,
    Png,
    Gif,
    Webp,
    Tiff,
    Jpeg2000,
    /// One with this name, which is not read.
    Other(&'static str),
}

impl Kind {
    pub(crate) fn of(head: &[u8]) -> Option<Self> {
        let at = |offset: usize, signature: &[u8]| {
            head.get(offset..)
                .is_some_and(|it| it.starts_with(signature))
        };
        Some(match head {
            [0xff, 0xd8, 0xff, ..] => Self::Jpeg,
            [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => Self::Tiff,
            _ if at(0, b"\x89PNG\r\n\x1a\n") => Self::Png,
            _ if at(0, b"GIF87a") || at(0, b"GIF89a") => Self::Gif,
            _ if at(0, b"RIFF") && at(8, b"WEBP") => Self::Webp,
            _ if at(0, b"\0\0\0\x0cjP  ") || at(0, CODESTREAM) => Self::Jpeg2000,
            _ if at(0, b"BM") && at(6, &[0; 4]) => Self::Other("BMP"),
            _ if at(4, b"ftypavif") => Self::Other("AVIF"),
            _ if at(4, b"ftypheic") || at(4, b"ftypmif1") => Self::Other("HEIF"),
            _ if at(0, b"\xff\x0a") || at(0, b"\0\0\0\x0cJXL ") => Self::Other("JPEG XL"),
            [b'P', b'4'..=b'6', b'\n', b'#' | b'1'..=b'9', ..] => Self::Other("PNM"),
            _ => return None,
        })
    }

    /// Whether it goes into the book as it is.
    pub(crate) fn is_kept(self) -> bool {
        matches!(self, Self::Jpeg | Self::Png | Self::Gif | Self::Webp)
    }
}
