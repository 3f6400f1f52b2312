//! Both ends of the UE link. `docs/ue-link.md` defines the protocol.

mod connection;
mod frame;
mod messages;
mod primitive;
mod seats;
mod to_simulator;
mod to_ue;

pub(crate) use messages::{AT, Messages};
pub(crate) use to_simulator::ToSimulator;
pub use to_simulator::{Client, MOST_CLIENTS};
pub use to_ue::OutsideUe;
pub(crate) use to_ue::ToUe;

/// Who is at the other end of the link.
#[derive(Clone, Copy)]
pub enum Peer<'a> {
    /// For `sstc run --ue`.
    Ue(&'a OutsideUe),
    /// For `sstc ue`.
    Simulator(&'a Client<'a>),
}
