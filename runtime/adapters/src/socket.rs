//! Addresses and connections, for the adapters that use sockets.

use std::io;
use std::net::{IpAddr, SocketAddr, TcpStream, ToSocketAddrs};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use sstc_core::{Error, Result, Value, bail};
use sstc_exec::adapter::{Crossing, LONGEST_NAP, misfit};
use sstc_exec::trace::{Direction, Flow};

/// The host and port of an `Endpoint`.
pub fn endpoint(value: &Value) -> Result<(String, u16)> {
    let Some([host, number]) = value.items() else { return Err(misfit()) };
    let number = number.small().and_then(|number| u16::try_from(number).ok());
    host.text().zip(number).ok_or_else(|| Error::new("the endpoint lacks its host or its port"))
}

/// An `Endpoint` whose host is an IP address.
pub fn address(value: &Value) -> Result<SocketAddr> {
    let (host, number) = endpoint(value)?;
    let Ok(ip) = host.parse::<IpAddr>() else { bail!("{host:?} is not an IP address") };
    Ok(SocketAddr::new(ip, number))
}

pub fn endpoint_value(address: SocketAddr) -> Value {
    Value::record([address.ip().to_string().as_str().into(), i64::from(address.port()).into()])
}

/// Connects to a host, and calls `check` while it waits. An error of `check` is the outer one.
///
/// The system's calls cannot be interrupted, so they get a thread that can be left behind.
pub fn connect(
    host: &str,
    number: u16,
    patience: Duration,
    check: &mut dyn FnMut() -> Result<()>,
) -> Result<io::Result<TcpStream>> {
    let (sender, receiver) = mpsc::channel();
    let (host, started) = (host.to_owned(), Instant::now());
    let work = move || sender.send(connect_to_any(&host, number, patience));
    if let Err(error) = thread::Builder::new().spawn(work) {
        return Ok(Err(error));
    }
    loop {
        match receiver.recv_timeout(LONGEST_NAP) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Timeout) if started.elapsed() < patience => check()?,
            Err(_) => return Ok(Err(io::ErrorKind::TimedOut.into())),
        }
    }
}

fn connect_to_any(host: &str, number: u16, patience: Duration) -> io::Result<TcpStream> {
    let mut result = Err(io::Error::other("the name has no address"));
    for address in (host, number).to_socket_addrs()? {
        result = result.or_else(|_| TcpStream::connect_timeout(&address, patience));
    }
    result.and_then(prepared)
}

/// A connection that neither blocks nor holds a small message back.
pub fn prepared(stream: TcpStream) -> io::Result<TcpStream> {
    stream.set_nodelay(true)?;
    stream.set_nonblocking(true)?;
    Ok(stream)
}

/// What has crossed a socket, until a capture takes it.
pub(crate) struct Tap {
    is_stream: bool,
    pub(crate) crossings: Vec<Crossing>,
}

impl Tap {
    pub(crate) fn new(is_stream: bool) -> Self {
        Self { is_stream, crossings: Vec::new() }
    }

    pub(crate) fn note(
        &mut self,
        direction: Direction,
        [own, peer]: [SocketAddr; 2],
        octets: &[u8],
    ) {
        let (source, destination) =
            if direction == Direction::Sent { (own, peer) } else { (peer, own) };
        let flow = Flow { is_stream: self.is_stream, source, destination };
        self.crossings.push(Crossing { direction, flow, octets: octets.to_vec() });
    }

    pub(crate) fn extend_last(&mut self, octets: &[u8]) {
        if let Some(last) = self.crossings.last_mut() {
            last.octets.extend(octets);
        }
    }
}
