//! Whether a weight is the one on an earlier certificate. docs/lookups.md gives the rules.

use crate::archive::index::Piece;

/// A shorter serial number, such as 17, is a mark within one box.
const SHORTEST_UNIQUE_SERIAL: usize = 4;

/// What says that two are one weight, from the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    /// The customer and the id. Only one of the two has a serial number.
    HalfNumbered,
    /// The customer and the id. Neither has a serial number.
    Unnumbered,
    /// Its own serial number, but in another box.
    Moved,
    /// The id, on the certificate that the job repeats.
    Repeated,
    /// The box's serial number, and the id or the mark.
    Boxed,
    /// Its own serial number.
    Numbered,
}

impl Likeness {
    /// `is_repeated` says that the later job names the earlier certificate as the one that it repeats.
    pub fn of(now: &Piece, then: &Piece, is_repeated: bool) -> Option<Likeness> {
        let likeness = by_labels(now, then)?;
        let is_same_owner = now.owner == then.owner;
        match likeness {
            // The link and the serial number together outlast a change of the customer's name.
            Likeness::Boxed | Likeness::Numbered => (is_same_owner || is_repeated).then_some(likeness),
            _ if !is_same_owner => None,
            Likeness::Moved => Some(likeness),
            _ if is_repeated => Some(Likeness::Repeated),
            // One has the number of a box and the other that of a weight, so nothing ties them.
            _ if now.is_numbered() && then.is_numbered() => None,
            _ => (now.name == then.name).then_some(likeness),
        }
    }

    pub fn is_sure(self) -> bool {
        self >= Likeness::Repeated
    }

    pub fn name(self) -> &'static str {
        match self {
            Likeness::HalfNumbered | Likeness::Unnumbered => "id",
            Likeness::Repeated => "repeats",
            Likeness::Boxed => "box",
            Likeness::Moved | Likeness::Numbered => "serial",
        }
    }

    pub fn caveat(self) -> Option<&'static str> {
        match self {
            Likeness::HalfNumbered | Likeness::Unnumbered => Some(
                "It may be another weight: no serial number ties it to the last certificate, only its customer and id.",
            ),
            Likeness::Moved => Some("It may be another weight: its serial number was in another box last time."),
            _ => None,
        }
    }
}

/// The one among a certificate's weights that is most like this one, unless two are equally so.
pub(super) fn best<'p>(now: &Piece, pieces: &'p [Piece], is_repeated: bool) -> Option<(Likeness, &'p Piece)> {
    let rank = |(likeness, then): &(Likeness, &Piece)| (*likeness, then.id == now.id);
    let mut alike: Vec<_> =
        pieces.iter().filter_map(|then| Some((Likeness::of(now, then, is_repeated)?, then))).collect();
    alike.sort_by_key(rank);
    let best = alike.pop()?;
    alike.last().is_none_or(|next| rank(next) < rank(&best)).then_some(best)
}

/// What the two weights themselves show, whoever owns them.
fn by_labels(now: &Piece, then: &Piece) -> Option<Likeness> {
    if now.nominal != then.nominal {
        return None;
    }
    let (serial, other_serial) = (now.serial.as_ref(), then.serial.as_ref());
    let (box_serial, other_box) = (now.box_serial.as_ref(), then.box_serial.as_ref());
    let has_own_serial = agree(serial, other_serial) && !now.shares_serial && !then.shares_serial;
    if differ(box_serial, other_box) {
        let is_unique = serial.is_some_and(|serial| serial.chars().count() >= SHORTEST_UNIQUE_SERIAL);
        return (has_own_serial && is_unique).then_some(Likeness::Moved);
    }
    if has_own_serial {
        return Some(Likeness::Numbered);
    }

    let has_same_place = now.name == then.name || agree(now.mark.as_ref(), then.mark.as_ref());
    // A box's number may have been written as that of each of its weights.
    let has_box_as_serial = agree(serial, other_box) || agree(box_serial, other_serial);
    if !has_same_place || (differ(serial, other_serial) && !has_box_as_serial) {
        return None;
    }
    if has_box_as_serial || agree(box_serial, other_box) || agree(serial, other_serial) {
        return Some(Likeness::Boxed);
    }
    if differ(now.set_serial(), then.set_serial()) {
        return None;
    }
    Some(if now.is_numbered() || then.is_numbered() { Likeness::HalfNumbered } else { Likeness::Unnumbered })
}

fn agree(one: Option<&String>, other: Option<&String>) -> bool {
    one.is_some() && one == other
}

fn differ(one: Option<&String>, other: Option<&String>) -> bool {
    one.is_some() && other.is_some() && one != other
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::archive::index::Label;

    /// From "customer | box | id = serial, id", with weights of 200 g.
    fn pieces(text: &str) -> Vec<Piece> {
        let parts: Vec<&str> = text.split('|').map(str::trim).collect();
        let labels = parts[2].split(", ").map(|weight| {
            let (id, serial) = weight.split_once(" = ").map_or((weight, None), |(id, serial)| (id, Some(serial)));
            Label { id, nominal: "200 g".to_owned(), serial }
        });
        Piece::all_of(parts[0], Some(parts[1]), &labels.collect::<Vec<_>>())
    }

    #[test]
    fn weights_are_told_apart() {
        use Likeness::*;
        // The job, the certificate, whether the job repeats it, and what the job's first weight is found to be.
        let cases = [
            ("BASCULAS SA | b 7 | 200g*", "Básculas, S.A. | B-7 | 200 g, 200 g*", false, Some((Boxed, "200 g*"))),
            ("A | 7 | 200 g*", "A | 7 | X 200 g, X 200 g*", false, Some((Boxed, "X 200 g*"))),
            ("A | 7 | 200 g*", "A | 7 | 200 g", false, None),
            ("A | 7 | 200 g", "A | 7 | X 200 g, Y 200 g", false, None),
            ("A | 7 | 200 g", "A | 8 | 200 g", true, None),
            ("A | 1-23 | 200 g", "A | 12-3 | 200 g", false, None),
            ("A | 7 | 200 g", "B | 7 | 200 g", false, None),
            ("A | 7 | 200 g", "B | 7 | 200 g", true, Some((Boxed, "200 g"))),
            ("A | 7 | 200 g = 1", "A | 7 | 200 g = 2", false, None),
            ("A | 7 | 200 g*", "A | | 200 g = 7, 200 g* = 7", false, Some((Boxed, "200 g*"))),
            ("A | 8 | 200 g*", "A | | 200 g = 7, 200 g* = 7", true, None),
            ("A | | 200 g* = 7", "A | | 200 g = 7, 200 g* = 7", false, Some((Boxed, "200 g*"))),
            ("A | | one = 2, two = 1", "A | | one = 1, two = 2", false, Some((Numbered, "two"))),
            ("A | | one = 4711", "B | | one = 4711", false, None),
            ("A | 7 | one = 4711", "A | 8 | one = 4711", false, Some((Moved, "one"))),
            ("A | 7 | one = 17", "A | 8 | one = 17", false, None),
            ("A | 7 | one", "A | | one = 17", false, None),
            ("A | | one = n/a", "A | - | two = N/A", false, None),
            ("A | | one", "A | | one", false, Some((Unnumbered, "one"))),
            ("A | 7 | one", "A | | one", false, Some((HalfNumbered, "one"))),
            ("A | 7 | one", "A | | one", true, Some((Repeated, "one"))),
            ("A | | one", "B | | one", true, None),
        ];
        for (job, certificate, is_repeated, expected) in cases {
            let then = pieces(certificate);
            let found = best(&pieces(job)[0], &then, is_repeated).map(|(likeness, then)| (likeness, then.id.as_str()));
            assert_eq!(found, expected, "{job} against {certificate}");
        }
    }
}
