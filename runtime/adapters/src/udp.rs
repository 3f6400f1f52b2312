//! The adapter behind a `UdpPort`, or a coded port over UDP.

use std::net::{SocketAddr, UdpSocket};

use rustix::event::{PollFd, PollFlags};
use sstc_core::ops::operand::exactly;
use sstc_core::types::{TypeId, Types};
use sstc_core::{Error, Result, Value, bail};
use sstc_exec::adapter::{Adapter, Arrival, Channel, Content, Crossing, State, misfit};
use sstc_exec::trace::{Direction, Time};
use sstc_exec::{Caller, Performed};

use super::socket::{self, Tap};
use super::stream::is_transient;

const CHANNEL: Channel = "datagrams";

const LONGEST_DATAGRAM: usize = 65_535;
/// Then the components get their turn, however much more has come.
const DATAGRAMS_AT_A_TIME: usize = 256;

/// `udp_bind`
pub(crate) fn bind(caller: &mut Caller, arguments: &[Value]) -> Performed<Value> {
    let [port, local] = exactly(arguments)?;
    open(caller, port, local, None)
}

/// `udp_connect`
pub(crate) fn connect(caller: &mut Caller, arguments: &[Value]) -> Performed<Value> {
    let [port, remote, local] = exactly(arguments)?;
    open(caller, port, local, Some(socket::address(remote)?))
}

/// Gives the endpoint that the socket has got.
fn open(
    caller: &mut Caller,
    port: &Value,
    local: &Value,
    remote: Option<SocketAddr>,
) -> Performed<Value> {
    let (port, local) = (caller.free_port(port)?, socket::address(local)?);
    let datagram = port.encoding.is_none().then(|| port.incoming.named("Datagram")).transpose()?;
    if datagram.is_some() && remote.is_some() {
        bail!("a `Datagram` names its own peer, so its port is opened by `udp_bind`");
    }
    let bound = UdpSocket::bind(local).and_then(|socket| {
        socket.set_nonblocking(true)?;
        Ok((socket.local_addr()?, socket))
    });
    let (own, socket) =
        bound.map_err(|error| Error::new(format!("cannot bind to UDP {local}: {error}")))?;
    let (buffer, state, tap) = (vec![0; LONGEST_DATAGRAM], State::Free, Tap::new(false));
    let udp = Udp { socket, own, remote, latest_sender: None, datagram, buffer, state, tap };
    caller.attach(udp, &[(CHANNEL, port)])?;
    Ok(socket::endpoint_value(own))
}

struct Udp {
    socket: UdpSocket,
    own: SocketAddr,
    /// The only peer of a coded port. Without one, such a port answers `latest_sender`.
    remote: Option<SocketAddr>,
    latest_sender: Option<SocketAddr>,
    /// Absent on a coded port, which takes octets.
    datagram: Option<TypeId>,
    buffer: Vec<u8>,
    state: State,
    tap: Tap,
}

impl Adapter for Udp {
    fn send(&mut self, _: &Types, _: Time, _: Channel, content: Content) -> Result<()> {
        let (peer, payload) = match (&content, self.remote.or(self.latest_sender)) {
            (Content::Value(_, datagram), _) => {
                let Some([peer, payload]) = datagram.items() else { return Err(misfit()) };
                (socket::address(peer)?, payload.bytes().ok_or_else(misfit)?)
            }
            (Content::Octets(octets), Some(peer)) => (peer, &octets[..]),
            (_, None) => {
                bail!("cannot send: nobody has sent to this UDP port; open it by `udp_connect`")
            }
        };
        if let Err(error) = self.socket.send_to(payload, peer) {
            bail!("cannot send {} octets to UDP {peer}: {error}", payload.len());
        }
        self.tap.note(Direction::Sent, [self.own, peer], payload);
        Ok(())
    }

    fn serve(&mut self, _: &Types, _: Time, arrivals: &mut Vec<Arrival>) -> Result<()> {
        for _ in 0..DATAGRAMS_AT_A_TIME {
            let (size, peer) = match self.socket.recv_from(&mut self.buffer) {
                Ok(received) => received,
                Err(error) if is_transient(&error) => break,
                Err(error) => bail!("cannot receive on a UDP socket: {error}"),
            };
            let payload = &self.buffer[..size];
            self.tap.note(Direction::Received, [self.own, peer], payload);
            // The test could not tell a stranger's message from an answer.
            if let Some(remote) = self.remote.filter(|&remote| remote != peer) {
                bail!("a datagram has come from {peer}, and this port is connected to {remote}");
            }
            self.latest_sender = Some(peer);
            let datagram = |ty| {
                Content::Value(
                    ty,
                    Value::record([socket::endpoint_value(peer), Value::from_bytes(payload)]),
                )
            };
            let content = self.datagram.map_or_else(|| Content::Octets(payload.to_vec()), datagram);
            arrivals.push(Arrival { channel: CHANNEL, content, size });
        }
        Ok(())
    }

    fn interest(&self) -> Option<PollFd<'_>> {
        Some(PollFd::new(&self.socket, PollFlags::IN))
    }

    fn state(&self) -> State {
        self.state
    }

    fn traffic(&mut self) -> Option<&mut Vec<Crossing>> {
        Some(&mut self.tap.crossings)
    }

    fn finish(&mut self, _: Time) {
        self.state = State::Ended;
    }
}
