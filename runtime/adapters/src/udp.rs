//! The adapter behind a `UdpPort`.

use std::net::{SocketAddr, UdpSocket};

use rustix::event::{PollFd, PollFlags};
use sstc_core::ops::operand::exactly;
use sstc_core::types::{TypeId, Types};
use sstc_core::{Error, Result, Value, bail};
use sstc_exec::adapter::{Adapter, Arrival, Channel, Content, Incoming, State, misfit};
use sstc_exec::trace::Time;
use sstc_exec::{Caller, Performed};

use super::socket;
use super::stream::is_transient;

const CHANNEL: Channel = "datagrams";

const LONGEST_DATAGRAM: usize = 65_535;
/// Then the components get their turn, however much more has come.
const DATAGRAMS_AT_A_TIME: usize = 256;

/// `udp_bind`
pub(crate) fn bind(caller: &mut Caller, arguments: &[Value]) -> Performed<Value> {
    let [port, local] = exactly(arguments)?;
    let port = caller.free_port(port)?;
    let (udp, address) = Udp::bind(socket::address(local)?, port.incoming)?;
    caller.attach(udp, &[(CHANNEL, port)])?;
    Ok(socket::endpoint_value(address))
}

struct Udp {
    socket: UdpSocket,
    datagram: TypeId,
    buffer: Vec<u8>,
    state: State,
}

impl Udp {
    /// Also gives the address that the socket has got.
    fn bind(local: SocketAddr, incoming: Incoming<'_>) -> Result<(Self, SocketAddr)> {
        let bound = UdpSocket::bind(local).and_then(|socket| {
            socket.set_nonblocking(true)?;
            Ok((socket.local_addr()?, socket))
        });
        let (address, socket) =
            bound.map_err(|error| Error::new(format!("cannot bind to UDP {local}: {error}")))?;
        let (datagram, buffer) = (incoming.named("Datagram")?, vec![0; LONGEST_DATAGRAM]);
        Ok((Self { socket, datagram, buffer, state: State::Free }, address))
    }
}

impl Adapter for Udp {
    fn send(&mut self, _: &Types, _: Time, _: Channel, content: Content) -> Result<()> {
        let Content::Value(_, datagram) = content else { return Err(misfit()) };
        let Some([peer, payload]) = datagram.items() else { return Err(misfit()) };
        let (peer, payload) = (socket::address(peer)?, payload.bytes().ok_or_else(misfit)?);
        match self.socket.send_to(payload, peer) {
            Ok(_) => Ok(()),
            Err(error) => bail!("cannot send {} octets to UDP {peer}: {error}", payload.len()),
        }
    }

    fn serve(&mut self, _: &Types, _: Time, arrivals: &mut Vec<Arrival>) -> Result<()> {
        for _ in 0..DATAGRAMS_AT_A_TIME {
            let (size, peer) = match self.socket.recv_from(&mut self.buffer) {
                Ok(received) => received,
                Err(error) if is_transient(&error) => break,
                Err(error) => bail!("cannot receive on a UDP socket: {error}"),
            };
            let fields = [socket::endpoint_value(peer), Value::from_bytes(&self.buffer[..size])];
            let content = Content::Value(self.datagram, Value::record(fields));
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

    fn finish(&mut self, _: Time) {
        self.state = State::Ended;
    }
}
