//! The adapter behind a `TcpPort` or a coded port: one connection at a time, cut into messages.

use std::io::{self, ErrorKind};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::time::Duration;

use rustix::event::{PollFd, PollFlags};
use sstc_core::ops::operand::exactly;
use sstc_core::types::{TypeId, Types};
use sstc_core::{Error, Result, Value, bail};
use sstc_exec::adapter::{Adapter, Arrival, Channel, Content, Crossing, State, misfit};
use sstc_exec::trace::{Direction, Time};
use sstc_exec::{Caller, FreePort, Performed};

use super::framing::Framing;
use super::socket::{self, Tap};
use super::stream::{Stream, is_transient};

const CONNECT_PATIENCE: Duration = Duration::from_secs(10);
const CHANNEL: Channel = "stream";

/// `tcp_connect`
pub(crate) fn connect(caller: &mut Caller, arguments: &[Value]) -> Performed<Value> {
    let [port, remote, framing] = exactly(arguments)?;
    let port = caller.free_port(port)?;
    let (mut tcp, (host, number)) = (Tcp::new(framing, port)?, socket::endpoint(remote)?);
    let failure =
        |error| Error::new(format!("cannot connect to {host}, TCP port {number}: {error}"));
    let attempt =
        socket::connect(&host, number, CONNECT_PATIENCE, &mut || caller.check_wall_clock())?;
    attempt.and_then(|it| tcp.adopt(it)).map_err(failure)?;
    caller.attach(tcp, &[(CHANNEL, port)])?;
    Ok(Value::UNBOUND)
}

/// `tcp_listen`
pub(crate) fn listen(caller: &mut Caller, arguments: &[Value]) -> Performed<Value> {
    let [port, local, framing] = exactly(arguments)?;
    let port = caller.free_port(port)?;
    let mut tcp = Tcp::new(framing, port)?;
    port.incoming.named("TcpAccepted")?;
    let address = tcp.listen(socket::address(local)?)?;
    caller.attach(tcp, &[(CHANNEL, port)])?;
    Ok(socket::endpoint_value(address))
}

struct Tcp {
    listener: Option<TcpListener>,
    connection: Option<Stream<TcpStream>>,
    framing: Framing,
    is_finishing: bool,
    /// Absent on a coded port, which takes octets.
    message: Option<TypeId>,
    accepted: Option<TypeId>,
    closed: TypeId,
    /// The addresses of the latest connection: the own one, and that of the peer.
    ends: [SocketAddr; 2],
    tap: Tap,
}

impl Tcp {
    fn new(framing: &Value, port: FreePort<'_>) -> Result<Self> {
        let FreePort { incoming, encoding, .. } = port;
        let (accepted, closed) = (incoming.named("TcpAccepted").ok(), incoming.named("TcpClosed")?);
        let messages =
            incoming.ids.iter().copied().filter(|&ty| ty != closed && Some(ty) != accepted);
        let (framing, message) = match encoding {
            Some(encoding) => {
                (Framing::of(framing)?.or_by_codec(incoming.types, encoding, messages), None)
            }
            None => (Framing::of(framing)?, Some(incoming.named("octetstring")?)),
        };
        let (ends, tap) = ([SocketAddr::from(([0; 4], 0)); 2], Tap::new(true));
        Ok(Self {
            listener: None,
            connection: None,
            framing,
            is_finishing: false,
            message,
            accepted,
            closed,
            ends,
            tap,
        })
    }

    fn adopt(&mut self, connection: TcpStream) -> io::Result<()> {
        // A peer that has gone already has no address, and reading will show that it has gone.
        self.ends = [connection.local_addr()?, connection.peer_addr().unwrap_or(self.ends[1])];
        self.connection = Some(Stream::new(connection));
        Ok(())
    }

    /// Gives the address that the socket has got.
    fn listen(&mut self, local: SocketAddr) -> Result<SocketAddr> {
        let listening = TcpListener::bind(local).and_then(|listener| {
            listener.set_nonblocking(true)?;
            self.listener.insert(listener).local_addr()
        });
        listening.map_err(|error| Error::new(format!("cannot listen on TCP {local}: {error}")))
    }

    fn accept(&mut self, arrivals: &mut Vec<Arrival>) -> Result<()> {
        let Some(listener) = &self.listener else { return Ok(()) };
        let accepted = listener.accept();
        match accepted
            .and_then(|(stream, peer)| self.adopt(socket::prepared(stream)?).map(|()| peer))
        {
            Ok(peer) => {
                let news = Value::record([socket::endpoint_value(peer)]);
                arrivals.extend(self.accepted.map(|ty| arrival(Content::Value(ty, news), 0)));
            }
            Err(error) if is_transient(&error) || error.kind() == ErrorKind::ConnectionAborted => {}
            Err(error) => bail!("cannot accept a TCP connection: {error}"),
        }
        Ok(())
    }
}

fn arrival(content: Content, size: usize) -> Arrival {
    Arrival { channel: CHANNEL, content, size }
}

impl Adapter for Tcp {
    fn send(&mut self, _: &Types, _: Time, _: Channel, content: Content) -> Result<()> {
        let octets = match &content {
            Content::Octets(octets) => octets,
            Content::Value(_, string) => string.bytes().ok_or_else(misfit)?,
        };
        let Some(stream) = &mut self.connection else {
            bail!("cannot send: the TCP port has no connection")
        };
        stream.require_room().map_err(|fault| Error::new(format!("the TCP peer {fault}")))?;
        self.tap.note(Direction::Sent, self.ends, octets);
        stream.write(octets);
        stream.flush();
        Ok(())
    }

    fn serve(&mut self, types: &Types, _: Time, arrivals: &mut Vec<Arrival>) -> Result<()> {
        let Some(stream) = &mut self.connection else { return self.accept(arrivals) };
        stream.exchange();
        while let Some(octets) = self.framing.next(types, stream)? {
            let content = match self.message {
                Some(ty) => Content::Value(ty, Value::from_bytes(octets)),
                None => Content::Octets(octets.to_vec()),
            };
            arrivals.push(arrival(content, octets.len()));
            self.tap.note(Direction::Received, self.ends, octets);
            self.tap.extend_last(self.framing.delimiter());
        }
        if stream.has_ended() {
            let rest = stream.unread();
            let closed = Value::record([Value::from_bytes(rest)]);
            arrivals.push(arrival(Content::Value(self.closed, closed), rest.len()));
            if !rest.is_empty() {
                self.tap.note(Direction::Received, self.ends, rest);
            }
            self.connection = None;
        }
        Ok(())
    }

    fn interest(&self) -> Option<PollFd<'_>> {
        let listening = || self.listener.as_ref().map(|it| PollFd::new(it, PollFlags::IN));
        self.connection.as_ref().map(Stream::interest).or_else(listening)
    }

    fn state(&self) -> State {
        match (self.is_finishing, self.connection.as_ref().is_some_and(Stream::has_unsent)) {
            (false, _) => State::Free,
            (true, true) => State::Busy,
            (true, false) => State::Ended,
        }
    }

    fn traffic(&mut self) -> Option<&mut Vec<Crossing>> {
        Some(&mut self.tap.crossings)
    }

    fn unfinished(&self) -> &[u8] {
        self.connection.as_ref().map_or(&[], Stream::unread)
    }

    fn finish(&mut self, _: Time) {
        self.is_finishing = true;
        self.listener = None;
    }
}
