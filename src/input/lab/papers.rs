//! `[papers]`: the templates of the label, the weighing sheet and the delivery list, and the label's size.

use std::ops::RangeInclusive;
use std::str::FromStr;

use crate::input::faults::Site;
use crate::input::fields::Section;

#[derive(Clone, Debug, Default)]
pub(crate) struct Papers {
    /// Paths from the laboratory's folder.
    pub label: Option<String>,
    pub sheet: Option<String>,
    pub delivery: Option<String>,
    pub label_size: LabelSize,
}

impl Papers {
    pub(super) fn read(root: &Section) -> Papers {
        let keys = &["label_size", "label", "sheet", "delivery"];
        let Some(section) = root.get("papers").and_then(|field| field.section("the papers", keys)) else {
            return Papers::default();
        };
        let size = section.get("label_size").and_then(|field| {
            let text = field.text()?;
            text.parse().map_or_else(|fix: String| field.refuse(format!("`{text}` is no size of a label"), fix), Some)
        });
        Papers {
            label: section.text("label"),
            sheet: section.text("sheet"),
            delivery: section.text("delivery"),
            label_size: size.unwrap_or_default(),
        }
    }
}

/// In mm.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LabelSize {
    pub width: u16,
    pub height: u16,
}

/// On a smaller label, the QR code's modules are too fine for a label printer.
const WIDTHS: RangeInclusive<u16> = 50..=200;
const HEIGHTS: RangeInclusive<u16> = 25..=130;

impl Default for LabelSize {
    /// The common address label.
    fn default() -> Self {
        LabelSize { width: 89, height: 36 }
    }
}

impl FromStr for LabelSize {
    /// How to write it.
    type Err = String;

    fn from_str(text: &str) -> Result<LabelSize, String> {
        let side = |mm: &str, range: RangeInclusive<u16>| mm.trim().parse().ok().filter(|mm| range.contains(mm));
        let sides = text.trim().trim_end_matches("mm").split_once(['x', 'X', '×']);
        let size = |(width, height)| Some(LabelSize { width: side(width, WIDTHS)?, height: side(height, HEIGHTS)? });
        sides.and_then(size).ok_or_else(|| {
            let (least, most) = ((WIDTHS.start(), HEIGHTS.start()), (WIDTHS.end(), HEIGHTS.end()));
            format!(
                "give its width and height in whole mm, such as \"89 x 36\", from {} x {} to {} x {}",
                least.0, least.1, most.0, most.1
            )
        })
    }
}
