//! Both ends of the UE link. `docs/ue-link.md` defines the protocol.

mod attach;
mod connection;
mod frame;
mod messages;
mod primitive;
mod seats;
mod to_simulator;
mod to_ue;

pub use attach::UeLink;
pub use seats::Seat;
pub use to_simulator::{Client, MOST_CLIENTS};
pub use to_ue::OutsideUe;

/// Who is at the other end of the link.
#[derive(Clone, Copy)]
pub enum Peer<'a> {
    /// For `sstc run --ue`.
    Ue(&'a OutsideUe),
    /// For `sstc ue`.
    Simulator(&'a Client<'a>),
}
