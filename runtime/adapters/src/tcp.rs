//! The adapter behind a `TcpPort`: one connection at a time, cut into messages.

use std::io::ErrorKind;
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::time::Duration;

use rustix::event::{PollFd, PollFlags};
use sstc_core::ops::operand::exactly;
use sstc_core::types::{TypeId, Types};
use sstc_core::{Error, Result, Value, View, bail};
use sstc_exec::adapter::{Adapter, Arrival, Channel, Content, Incoming, State, misfit};
use sstc_exec::trace::Time;
use sstc_exec::{Caller, Performed};

use super::socket;
use super::stream::{Stream, is_transient};

const LONGEST_MESSAGE: usize = 8 << 20;

const CONNECT_PATIENCE: Duration = Duration::from_secs(10);
const CHANNEL: Channel = "stream";

/// `tcp_connect`
pub(crate) fn connect(caller: &mut Caller, arguments: &[Value]) -> Performed<Value> {
    let [port, remote, framing] = exactly(arguments)?;
    let port = caller.free_port(port)?;
    let (mut tcp, (host, number)) = (Tcp::new(framing, port.incoming)?, socket::endpoint(remote)?);
    let failure =
        |error| Error::new(format!("cannot connect to {host}, TCP port {number}: {error}"));
    let attempt =
        socket::connect(&host, number, CONNECT_PATIENCE, &mut || caller.check_wall_clock())?;
    tcp.adopt(attempt.map_err(failure)?);
    caller.attach(tcp, &[(CHANNEL, port)])?;
    Ok(Value::UNBOUND)
}

/// `tcp_listen`
pub(crate) fn listen(caller: &mut Caller, arguments: &[Value]) -> Performed<Value> {
    let [port, local, framing] = exactly(arguments)?;
    let port = caller.free_port(port)?;
    let mut tcp = Tcp::new(framing, port.incoming)?;
    let address = tcp.listen(socket::address(local)?)?;
    caller.attach(tcp, &[(CHANNEL, port)])?;
    Ok(socket::endpoint_value(address))
}

/// Where one message ends and the next begins.
enum Framing {
    AsItComes,
    Delimiter(Vec<u8>),
    LengthField { offset: usize, size: usize, uncounted: usize },
}

impl Framing {
    /// Reads the union `Framing`.
    fn of(value: &Value) -> Result<Self> {
        let number = |value: &Value| value.small().and_then(|it| usize::try_from(it).ok());
        let View::Union(_, choice) = value.view() else { bail!("the framing is unbound") };
        let framing = match choice.view() {
            View::Record([]) => Some(Self::AsItComes),
            View::Bytes(delimiter @ [_, ..]) => Some(Self::Delimiter(delimiter.to_vec())),
            View::Record([offset, size, uncounted]) => (number(offset).zip(number(size)))
                .zip(number(uncounted))
                .map(|((offset, size), uncounted)| Self::LengthField { offset, size, uncounted }),
            _ => None,
        };
        framing.ok_or_else(|| Error::new("the framing is incomplete"))
    }

    fn next<'a>(&self, stream: &'a mut Stream<TcpStream>) -> Result<Option<&'a [u8]>> {
        let unread = stream.unread();
        let length = match *self {
            Self::AsItComes => unread.len().max(1),
            Self::Delimiter(_) if unread.len() > LONGEST_MESSAGE => unread.len(),
            Self::Delimiter(ref delimiter) => {
                return Ok(stream.take_until(delimiter.len(), |end| end == delimiter));
            }
            Self::LengthField { offset, size, uncounted } => {
                let Some(field) = unread.get(offset..offset + size) else { return Ok(None) };
                let counted = field.iter().fold(0, |sum, &octet| sum << 8 | usize::from(octet));
                if counted + uncounted < offset + size {
                    bail!("the TCP peer has sent a length of {counted}, which is too short");
                }
                counted + uncounted
            }
        };
        if length > LONGEST_MESSAGE {
            bail!("the TCP peer has sent a message of more than {} MiB", LONGEST_MESSAGE >> 20);
        }
        Ok((length <= unread.len()).then(|| stream.take(length)))
    }
}

struct Tcp {
    listener: Option<TcpListener>,
    connection: Option<Stream<TcpStream>>,
    framing: Framing,
    is_finishing: bool,
    message: TypeId,
    accepted: TypeId,
    closed: TypeId,
}

impl Tcp {
    fn new(framing: &Value, incoming: Incoming<'_>) -> Result<Self> {
        Ok(Self {
            listener: None,
            connection: None,
            framing: Framing::of(framing)?,
            is_finishing: false,
            message: incoming.named("octetstring")?,
            accepted: incoming.named("TcpAccepted")?,
            closed: incoming.named("TcpClosed")?,
        })
    }

    fn adopt(&mut self, connection: TcpStream) {
        self.connection = Some(Stream::new(connection));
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
        match listener.accept().and_then(|(stream, peer)| Ok((socket::prepared(stream)?, peer))) {
            Ok((stream, peer)) => {
                self.adopt(stream);
                let fields = [socket::endpoint_value(peer)];
                arrivals.push(arrival(self.accepted, Value::record(fields), 0));
            }
            Err(error) if is_transient(&error) || error.kind() == ErrorKind::ConnectionAborted => {}
            Err(error) => bail!("cannot accept a TCP connection: {error}"),
        }
        Ok(())
    }
}

fn arrival(ty: TypeId, value: Value, size: usize) -> Arrival {
    Arrival { channel: CHANNEL, content: Content::Value(ty, value), size }
}

impl Adapter for Tcp {
    fn send(&mut self, _: &Types, _: Time, _: Channel, content: Content) -> Result<()> {
        let Content::Value(_, octets) = content else { return Err(misfit()) };
        let Some(stream) = &mut self.connection else {
            bail!("cannot send: the TCP port has no connection")
        };
        stream.require_room().map_err(|fault| Error::new(format!("the TCP peer {fault}")))?;
        stream.write(octets.bytes().ok_or_else(misfit)?);
        stream.flush();
        Ok(())
    }

    fn serve(&mut self, _: &Types, _: Time, arrivals: &mut Vec<Arrival>) -> Result<()> {
        let Some(stream) = &mut self.connection else { return self.accept(arrivals) };
        stream.exchange();
        while let Some(octets) = self.framing.next(stream)? {
            arrivals.push(arrival(self.message, Value::from_bytes(octets), octets.len()));
        }
        if stream.has_ended() {
            let rest = stream.unread();
            let closed = Value::record([Value::from_bytes(rest)]);
            arrivals.push(arrival(self.closed, closed, rest.len()));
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

    fn unfinished(&self) -> &[u8] {
        self.connection.as_ref().map_or(&[], Stream::unread)
    }

    fn finish(&mut self, _: Time) {
        self.is_finishing = true;
        self.listener = None;
    }
}
