//! Comparators and air stations on a serial port or TCP. No driver has been tried on a real instrument.
//!
//! `frames` and `stations` only parse text. `link` only moves it. `driver` joins them.

#[cfg(feature = "instruments")]
mod driver;
#[cfg(feature = "instruments")]
mod frames;
#[cfg(feature = "instruments")]
mod link;
mod stations;
#[cfg(all(test, feature = "instruments"))]
mod tests;

use std::fmt;
use std::time::Duration;

use crate::quantity::print;

#[cfg(feature = "instruments")]
pub(crate) use driver::Driver;
#[cfg(feature = "instruments")]
pub(crate) use link::ports;
pub(crate) use stations::LineFormat;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Protocol {
    MtSics,
    MettlerAt,
    Sbi,
    Radwag,
    AandD,
    Ptu300,
    Ithx,
    Thb,
    /// Any station whose line the user describes.
    Line,
}

impl Protocol {
    pub const NAMES: [(&str, Protocol); 9] = [
        ("MT-SICS", Protocol::MtSics),
        ("Mettler-AT", Protocol::MettlerAt),
        ("SBI", Protocol::Sbi),
        ("Radwag", Protocol::Radwag),
        ("A&D", Protocol::AandD),
        ("PTU300", Protocol::Ptu300),
        ("iTHX", Protocol::Ithx),
        ("THB", Protocol::Thb),
        ("line", Protocol::Line),
    ];

    pub const OTHER_NAMES: [(&str, Protocol); 4] = [
        ("Sartorius-SBI", Protocol::Sbi),
        ("Vaisala-PTU300", Protocol::Ptu300),
        ("Omega-iTHX", Protocol::Ithx),
        ("Radwag-THB", Protocol::Thb),
    ];

    pub fn weighs(self) -> bool {
        (self as usize) < Protocol::Ptu300 as usize
    }

    /// The baud rate and the framing that its instruments most likely have from the factory.
    pub fn usual_settings(self) -> (u32, &'static str) {
        match self {
            Protocol::MettlerAt | Protocol::AandD => (2_400, "7E1"),
            Protocol::Sbi => (9_600, "8O1"),
            Protocol::Ptu300 => (4_800, "7E1"),
            Protocol::Thb => (115_200, "8N1"),
            _ => (9_600, "8N1"),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Connection {
    pub protocol: Protocol,
    pub route: Route,
    /// From loading to the request.
    pub settle: Duration,
    /// For a whole reply, stable where it must be.
    pub timeout: Duration,
    /// For [`Protocol::Line`]: what asks for a line, if the station does not send by itself.
    pub request: Option<String>,
    pub format: Option<LineFormat>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Route {
    /// `framing` is such as "7E1".
    Serial {
        port: String,
        baud: u32,
        framing: String,
        handshake: Handshake,
    },
    Tcp(String),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Handshake {
    None,
    Software,
    Hardware,
}

/// Why there is no reading. Each can be tried again.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Trouble {
    Overload,
    Underload,
    Unstable,
    Busy,
    /// The instrument's own error.
    Refused(String),
    /// Garbled, or the reply to something else.
    Garbled(String),
    UnitChanged {
        was: &'static str,
        now: &'static str,
    },
    /// Its last digit is coarser than the registered readability. Both are in mg.
    Coarse {
        digit: f64,
        readability: f64,
    },
    /// It has a tare, and gave only the gross value.
    NoNet,
    /// A station shows stars in place of a value.
    NoValue(String),
    /// A PTU300 whose output was laid out anew.
    OtherForm(String),
    Silence,
    /// A comparator's silence, which its load can cause.
    NoReading,
    Lost(String),
    /// It reports another serial number than the register's.
    Stranger {
        reported: String,
        registered: String,
    },
    Implausible(String),
}

impl fmt::Display for Trouble {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Trouble::Overload => write!(f, "It reports an overload. Check the load."),
            Trouble::Underload => write!(f, "It reports an underload. Check that the pan and the load are in place."),
            Trouble::Unstable => write!(f, "Its reading is not stable. Close the draught shield, and wait."),
            Trouble::Busy => write!(f, "It is busy, or found no stable value in time."),
            Trouble::Refused(reply) => {
                write!(f, "It reports the error {reply:?}. See its display, and check the protocol.")
            }
            Trouble::Garbled(reply) => write!(
                f,
                "Its reply {reply:?} is garbled, or answers something else. Check the cable and the settings."
            ),
            Trouble::UnitChanged { was, now } => {
                write!(f, "Its unit has changed from {was} to {now}. Set it back to {was}.")
            }
            Trouble::Coarse { digit, readability } => write!(
                f,
                "It shows steps of {} mg, but its readability is registered as {} mg. Select its fine range.",
                print::plain(*digit),
                print::plain(*readability)
            ),
            Trouble::NoNet => write!(f, "It has a tare, but sent no net value. Set it to print the net value."),
            Trouble::NoValue(reply) => write!(f, "Its reply {reply:?} has stars for a value. Check that sensor."),
            Trouble::OtherForm(reply) => write!(
                f,
                "Its reply {reply:?} does not name each value that is needed, with its unit. Restore its default form with `FORM /`, or describe this one with protocol = \"line\"."
            ),
            Trouble::Silence => write!(f, "It sends nothing in time. Check the cable, the settings and `timeout`."),
            Trouble::NoReading => write!(f, "It gives no reply. Check the load, the cable and the settings."),
            Trouble::Lost(cause) => {
                write!(f, "There is no connection: {cause}. Check the cable, and that no other program has it.")
            }
            Trouble::Stranger { reported, registered } => write!(
                f,
                "It reports the serial number {reported:?}, but {registered:?} is registered. Connect the right one, or correct `serial`."
            ),
            Trouble::Implausible(cause) => write!(f, "Its {cause}."),
        }
    }
}
