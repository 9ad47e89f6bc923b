//! Pictures in a document: the laboratory's logo, and files beside the template.

use std::io::Cursor;

use image::imageops::FilterType;
use image::{DynamicImage, ImageDecoder, ImageReader, Limits};

use crate::error::Fault;

const MOST_PIXELS_A_SIDE: u32 = 12_000;
/// Enough for print, at the size of a logo or a signature.
const KEPT_PIXELS_A_SIDE: u32 = 1_000;

/// A picture on white.
#[derive(Debug, PartialEq)]
pub(super) struct Picture {
    pub width: u32,
    pub height: u32,
    /// Red, green and blue for each pixel.
    pub pixels: Vec<u8>,
}

impl Picture {
    /// Its width and height at its largest in this room.
    pub fn size_within(&self, width: f32, height: f32) -> (f32, f32) {
        let scale = (width / self.width as f32).min(height / self.height as f32);
        (scale * self.width as f32, scale * self.height as f32)
    }

    pub fn decode(name: &str, bytes: &[u8]) -> Result<Picture, Fault> {
        let decode = || {
            let mut reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format()?;
            let mut limits = Limits::default();
            (limits.max_image_width, limits.max_image_height) = (Some(MOST_PIXELS_A_SIDE), Some(MOST_PIXELS_A_SIDE));
            reader.limits(limits);
            let mut decoder = reader.into_decoder()?;
            let orientation = decoder.orientation()?;
            let mut image = DynamicImage::from_decoder(decoder)?;
            image.apply_orientation(orientation);
            Ok::<_, image::ImageError>(image)
        };
        let fix = format!("use a PNG or JPEG file of up to {MOST_PIXELS_A_SIDE} pixels a side");
        let mut image =
            decode().map_err(|error| Fault::new(format!("the picture {name} cannot be read: {error}"), fix))?;
        if image.width().max(image.height()) > KEPT_PIXELS_A_SIDE {
            image = image.resize(KEPT_PIXELS_A_SIDE, KEPT_PIXELS_A_SIDE, FilterType::Triangle);
        }
        let on_white = |[red, green, blue, alpha]: [u8; 4]| {
            [red, green, blue].map(|level| 255 - ((255 - u32::from(level)) * u32::from(alpha) / 255) as u8)
        };
        let pixels = image.to_rgba8().pixels().flat_map(|pixel| on_white(pixel.0)).collect();
        Ok(Picture { width: image.width().max(1), height: image.height().max(1), pixels })
    }
}

/// Whether a document could show it.
pub(crate) fn check_picture(name: &str, bytes: &[u8]) -> Result<(), Fault> {
    Picture::decode(name, bytes).map(drop)
}
