//! A PDF's images as files that every reading system shows. A JPEG is kept as it is.

use std::sync::Arc;

use base64::Engine;
use hayro::hayro_interpret::{ImageData, LumaData, RasterImage};
use hayro::hayro_syntax::Filter;
use hayro::hayro_syntax::object::{Array, Dict, Name, Object, Stream};
use hayro::kurbo::Size;
use png::{BitDepth, ColorType};
use sha1::{Digest, Sha1};

use super::Colour;
use crate::pdf::document::Jpeg;
use crate::pixels::{Encoded, Pixels};

impl Encoded {
    /// A path that only the same bytes have, so that a logo on every page is kept once.
    pub(in crate::pdf) fn path(&self) -> String {
        let digest = Sha1::digest(&self.bytes);
        let name: String = digest[..10].iter().map(|it| format!("{it:02x}")).collect();
        format!("images/{name}.{}", if self.is_jpeg { "jpg" } else { "png" })
    }

    /// An SVG element that stretches it over `size`.
    pub(super) fn element(&self, size: Size, attributes: &str) -> String {
        let format = if self.is_jpeg { "jpeg" } else { "png" };
        let data = base64::engine::general_purpose::STANDARD.encode(&self.bytes);
        let Size { width, height } = size;
        format!(
            r#"<image width="{width}" height="{height}" preserveAspectRatio="none"{attributes} xlink:href="data:image/{format};base64,{data}"/>"#
        )
    }
}

impl From<LumaData> for Pixels {
    fn from(
        LumaData {
            data,
            width,
            height,
            ..
        }: LumaData,
    ) -> Self {
        Self {
            data,
            width,
            height,
            channels: 1,
        }
    }
}

impl From<ImageData> for Pixels {
    fn from(image: ImageData) -> Self {
        match image {
            ImageData::Luma(grey) => grey.into(),
            ImageData::Rgb(it) => Self {
                data: it.data,
                width: it.width,
                height: it.height,
                channels: 3,
            }
            .grey_if_it_is(),
        }
    }
}

impl Pixels {
    fn with_alpha(self, alpha: &[u8]) -> Self {
        let mut data = Vec::with_capacity(self.data.len() + alpha.len());
        for (colour, &alpha) in self.data.chunks(self.channels).zip(alpha) {
            data.extend_from_slice(colour);
            data.push(alpha);
        }
        Self {
            data,
            channels: self.channels + 1,
            ..self
        }
    }

    /// A mask, painted in one colour.
    pub(super) fn stencil(&self, Colour([red, green, blue, alpha]): Colour) -> Option<Encoded> {
        self.write_png(&self.bits(), |encoder| {
            encoder.set_color(ColorType::Indexed);
            encoder.set_depth(BitDepth::One);
            encoder.set_palette([red, green, blue].repeat(2));
            encoder.set_trns(vec![0, alpha]);
        })
    }
}

/// An image of the PDF's, ready to be shown.
#[derive(Clone, Debug)]
pub(in crate::pdf) struct Picture {
    pub(in crate::pdf) file: Arc<Encoded>,
    /// Its opacity, where the file cannot hold that.
    pub(super) mask: Option<Arc<Encoded>>,
    /// What it covers in the image's own space.
    pub(in crate::pdf) size: Size,
}

impl Picture {
    /// `None` if it cannot be decoded.
    pub(super) fn of(image: &RasterImage<'_>) -> Option<Self> {
        let dict = image.stream().dict();
        let size = Size::new(image.width().into(), image.height().into());
        let kept = kept_jpeg(image.stream());
        if !dict.contains_key("SMask") && !dict.contains_key("Mask") && kept.is_some() {
            return kept.map(|file| Self {
                file: file.into(),
                mask: None,
                size,
            });
        }
        let was_lossy = matches!(
            image.stream().filters().last(),
            Some(Filter::DctDecode | Filter::JpxDecode)
        );
        let mut picture = None;
        let encode = |colours: ImageData, alpha: Option<LumaData>| {
            let size = extent(colours.width(), colours.height(), colours.scale_factors());
            let mut colours = Pixels::from(colours);
            let mut alpha = alpha.map(Pixels::from);
            let fits = |alpha: &mut Pixels| {
                !was_lossy && (alpha.width, alpha.height) == (colours.width, colours.height)
            };
            if let Some(alpha) = alpha.take_if(fits) {
                colours = colours.with_alpha(&alpha.data);
            }
            let file = kept
                .or_else(|| was_lossy.then(|| colours.jpeg())?)
                .or_else(|| colours.png());
            let mask = alpha.and_then(|alpha| alpha.png()).map(Arc::new);
            picture = file.map(|file| Self {
                file: file.into(),
                mask,
                size,
            });
        };
        image.with_rgba(encode, None);
        picture
    }
}

/// What decoded samples cover in the image's own space.
pub(super) fn extent(width: u32, height: u32, (across, down): (f32, f32)) -> Size {
    Size::new(
        f64::from(width) * f64::from(across),
        f64::from(height) * f64::from(down),
    )
}

/// The stream's own JPEG file, if a browser gives it the colours that the PDF means.
fn kept_jpeg(stream: &Stream<'_>) -> Option<Encoded> {
    let dict = stream.dict();
    let decode = dict
        .get::<Vec<f32>>("Decode")
        .or_else(|| dict.get("D"))
        .unwrap_or_default();
    let parameters: Dict<'_> = dict.get("DecodeParms").unwrap_or_default();
    if decode.chunks(2).any(|range| range != [0.0, 1.0])
        || parameters.get::<u8>("ColorTransform") == Some(0)
    {
        return None;
    }
    let family = match dict
        .get::<Object<'_>>("ColorSpace")
        .or_else(|| dict.get("CS"))?
    {
        Object::Array(space) => first_name(&space)?,
        space => space.into_name()?,
    };
    let (header, bytes) = Jpeg::showable(stream)?;
    let is_plain = match &*family {
        b"DeviceGray" | b"CalGray" | b"G" => header.channels == 1,
        b"DeviceRGB" | b"CalRGB" | b"RGB" => header.channels == 3,
        family => family == b"ICCBased",
    };
    is_plain.then_some(Encoded {
        bytes,
        is_jpeg: true,
    })
}

fn first_name<'a>(array: &Array<'a>) -> Option<Name<'a>> {
    array.iter().next()
}
