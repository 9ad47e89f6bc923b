//! Lines of text over a serial port or TCP.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{TcpStream, ToSocketAddrs};
use std::time::{Duration, Instant};

use serialport::{DataBits, FlowControl, Parity, StopBits};

use super::{Handshake, Route, Trouble};

/// So long without a byte means that nothing more is on its way.
const QUIET: Duration = Duration::from_millis(60);
const LONGEST_WAIT: Duration = Duration::from_secs(3);
const LONGEST_LINE: usize = 1000;

trait Wire: Read + Write + Send {}
impl<T: Read + Write + Send> Wire for T {}

pub(super) struct Link {
    wire: Box<dyn Wire>,
    /// What has come since the last whole line.
    pending: Vec<u8>,
    /// The start of the next line was discarded, so its rest must be too.
    is_cut: bool,
}

/// The serial ports, each with what is known of it.
pub(crate) fn ports() -> Vec<(String, String)> {
    let described = |port: serialport::SerialPortInfo| match port.port_type {
        serialport::SerialPortType::UsbPort(usb) => (
            port.port_name,
            ["USB".to_owned()].into_iter().chain(usb.manufacturer).chain(usb.product).collect::<Vec<_>>().join(", "),
        ),
        _ => (port.port_name, String::new()),
    };
    // It panics on a Linux that has no list of terminals.
    std::panic::catch_unwind(serialport::available_ports)
        .ok()
        .and_then(Result::ok)
        .unwrap_or_default()
        .into_iter()
        .map(described)
        .collect()
}

fn lost(error: impl ToString) -> Trouble {
    Trouble::Lost(error.to_string())
}

/// Whether these bytes are the start of a line, and not only a prompt or an acknowledgement, which no line end follows.
fn starts_line(bytes: &[u8]) -> bool {
    let rest = bytes.iter().skip_while(|byte| b"\0\x06".contains(byte)).copied().collect::<Vec<_>>();
    let is_prompt = rest.starts_with(b">") && rest.iter().all(|byte| b"> ".contains(byte));
    !rest.is_empty() && !is_prompt
}

impl Link {
    pub fn open(route: &Route) -> Result<Link, Trouble> {
        let wire: Box<dyn Wire> = match route {
            Route::Tcp(address) => {
                let connect = || {
                    let attempts =
                        address.to_socket_addrs()?.map(|address| TcpStream::connect_timeout(&address, LONGEST_WAIT));
                    let stream = attempts
                        .take(4)
                        .scan(false, |is_done, attempt| {
                            (!std::mem::replace(is_done, attempt.is_ok())).then_some(attempt)
                        })
                        .last()
                        .unwrap_or(Err(ErrorKind::NotFound.into()))?;
                    stream
                        .set_read_timeout(Some(QUIET))
                        .and(stream.set_write_timeout(Some(LONGEST_WAIT)))
                        .map(|()| stream)
                };
                Box::new(connect().map_err(|error: io::Error| lost(format!("{address}: {error}")))?)
            }
            Route::Serial { port, baud, framing, handshake } => {
                let settings = serialport::new(port, *baud)
                    .data_bits(if framing.starts_with('7') { DataBits::Seven } else { DataBits::Eight })
                    .parity(if framing.contains('E') {
                        Parity::Even
                    } else if framing.contains('O') {
                        Parity::Odd
                    } else {
                        Parity::None
                    })
                    .stop_bits(if framing.ends_with('2') { StopBits::Two } else { StopBits::One })
                    .flow_control(match handshake {
                        Handshake::None => FlowControl::None,
                        Handshake::Software => FlowControl::Software,
                        Handshake::Hardware => FlowControl::Hardware,
                    });
                Box::new(settings.timeout(QUIET).open().map_err(|error| lost(format!("{port}: {error}")))?)
            }
        };
        Ok(Link { wire, pending: Vec::new(), is_cut: false })
    }

    /// Whether anything came.
    fn receive(&mut self) -> Result<bool, Trouble> {
        let mut buffer = [0; 4096];
        match self.wire.read(&mut buffer) {
            Ok(0) => Err(lost("the other end has closed it")),
            Ok(count) => {
                // Xon and Xoff are no part of a reply.
                self.pending.extend(buffer[..count].iter().filter(|byte| ![0x11, 0x13].contains(byte)));
                Ok(true)
            }
            Err(error)
                if matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::WouldBlock | ErrorKind::Interrupted) =>
            {
                Ok(false)
            }
            Err(error) => Err(lost(error)),
        }
    }

    /// Drops what is pending, and notes whether that cuts a line in two.
    fn drop_pending(&mut self) {
        self.is_cut = match self.pending.iter().rposition(|byte| b"\r\n".contains(byte)) {
            Some(end) => starts_line(&self.pending[end + 1..]),
            None => self.is_cut || starts_line(&self.pending),
        };
        self.pending.clear();
    }

    /// Drops all that has come so far, such as a late reply or a press of the print key.
    pub fn discard(&mut self) -> Result<(), Trouble> {
        let end = Instant::now() + 5 * QUIET;
        while self.receive()? && Instant::now() < end {
            if self.pending.len() > LONGEST_LINE {
                self.drop_pending();
            }
        }
        self.drop_pending();
        Ok(())
    }

    /// For an instrument that sends by itself, and so may be in the middle of a line.
    pub fn joined_midway(self) -> Link {
        Link { is_cut: true, ..self }
    }

    /// Drops all that has come so far, and waits for the end of the line that this cuts.
    pub fn await_line_start(&mut self, deadline: Instant) -> Result<(), Trouble> {
        self.discard()?;
        while self.is_cut && !self.pending.iter().any(|byte| b"\r\n".contains(byte)) {
            if Instant::now() > deadline || self.pending.len() > LONGEST_LINE {
                return Err(self.give_up());
            }
            self.receive()?;
        }
        Ok(())
    }

    pub fn send(&mut self, text: &str) -> Result<(), Trouble> {
        self.discard()?;
        self.wire.write_all(text.as_bytes()).map_err(lost)
    }

    /// The next line that holds anything. It may end in CR, LF or both.
    pub fn line(&mut self, deadline: Instant) -> Result<String, Trouble> {
        while Instant::now() < deadline {
            if let Some(end) = self.pending.iter().position(|byte| b"\r\n".contains(byte)) {
                // Instruments use Latin-1 for µ and °.
                let line: String = self.pending.drain(..=end).take(end).map(char::from).collect();
                if !std::mem::take(&mut self.is_cut) && !line.trim().is_empty() {
                    return Ok(line);
                }
            } else if self.pending.len() > LONGEST_LINE {
                break;
            } else {
                self.receive()?;
            }
        }
        Err(self.give_up())
    }

    fn give_up(&mut self) -> Trouble {
        let rest: String = self.pending.iter().take(40).copied().map(char::from).collect();
        self.drop_pending();
        if rest.trim_matches(['>', ' ', '\r', '\n', '\x06']).is_empty() {
            Trouble::Silence
        } else {
            Trouble::Garbled(rest)
        }
    }
}
