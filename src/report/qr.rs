//! A QR code, as a picture.

use qrcode::{Color, EcLevel, QrCode};

use super::pictures::Picture;
use crate::error::Fault;

/// The white border that a scanner needs, in modules.
const QUIET_ZONE: usize = 4;
/// Viewers that smooth a picture then blur only the edges of a module.
const PIXELS_A_MODULE: usize = 8;

pub(super) fn picture(text: &str) -> Result<Picture, Fault> {
    // Marks of direction around a value are for the layout, and no part of it.
    let text = text.replace(['\u{2066}', '\u{2067}', '\u{2068}', '\u{2069}'], "");
    let code = QrCode::with_error_correction_level(text, EcLevel::M)
        .map_err(|error| Fault::new(format!("the QR code cannot be made: {error}"), "give it a shorter text"))?;
    let module = |pixel: usize| (pixel / PIXELS_A_MODULE).checked_sub(QUIET_ZONE).filter(|at| *at < code.width());
    let side = (code.width() + 2 * QUIET_ZONE) * PIXELS_A_MODULE;
    let mut pixels = Vec::with_capacity(3 * side * side);
    for y in 0..side {
        for x in 0..side {
            let is_dark = module(x).zip(module(y)).is_some_and(|at| code[at] == Color::Dark);
            pixels.extend([if is_dark { 0 } else { 255 }; 3]);
        }
    }
    Ok(Picture { width: side as u32, height: side as u32, pixels })
}
