//! The connection. Tables often leave out how it is opened, so those rows are filled in, with a note.

use super::exchange::Link;
use super::{Expressed, Translator};
use crate::library::{Message, Side};
use crate::phrases::{Kind, Values};

const CONNECTION_REQUEST: &str = "RRC CONNECTION REQUEST";
const PAGING: &str = "PAGING TYPE 1";

pub(super) fn is_connection_request(message: Option<&str>) -> bool {
    message == Some(CONNECTION_REQUEST)
}

impl Translator<'_> {
    /// Brings the connection to where `message` can pass, and then to where it has passed.
    pub(super) fn connect_for(&mut self, message: &Message, values: &mut Values) -> Expressed {
        let kind = self.phrases.procedure(&message.name, message.sender).map(|it| it.kind);
        let link = self.exchange.link;
        self.exchange.link = match (message.name.as_str(), kind, message.sender) {
            (CONNECTION_REQUEST | PAGING, ..) if link != Link::Idle => {
                return Err("the UE has a connection at this point".into());
            }
            (CONNECTION_REQUEST, ..) => {
                if values.remove("cause_as_paged").is_some() {
                    let cause = self.exchange.paging_cause.clone();
                    values.insert("cause".into(), cause.ok_or("no row has a paging cause")?);
                }
                Link::Requested
            }
            (PAGING, ..) => {
                self.exchange.is_prompted = true;
                self.exchange.paging_cause = values.get("cause").cloned();
                Link::Idle
            }
            (_, Some(Kind::Service), _) if link != Link::Connected => {
                self.request_connection();
                Link::Unserved
            }
            (_, Some(Kind::Attach | Kind::Detach), Side::Ue) => {
                self.request_connection();
                Link::Connected
            }
            _ if link == Link::Unserved && message.is_nas && !message.has_ti => link,
            _ => {
                self.connect(message.sender);
                Link::Connected
            }
        };
        Ok(())
    }

    fn request_connection(&mut self) {
        if self.exchange.link == Link::Idle {
            self.note("The table leaves out the request for a connection.");
            self.emit_in_window("expect rrc_connection_request");
        }
    }

    fn emit_in_window(&mut self, expect: &str) {
        let within = self.exchange.window.take().map(|it| format!(" within {it}"));
        self.emit(format!("{expect}{}", within.unwrap_or_default()));
    }

    /// Makes sure of a connection that the SS has accepted, for `first` to send on.
    pub(super) fn connect(&mut self, first: Side) {
        match self.exchange.link {
            Link::Connected => return,
            Link::Idle if first == Side::Ss && !self.exchange.is_prompted => {
                self.note("The table leaves out the paging and the service request.");
                self.emit("page_and_connect()");
            }
            Link::Idle if self.exchange.command.is_some() => {
                self.note("The table leaves out the connection and the service request.");
                self.emit("accept_connection()");
            }
            Link::Idle | Link::Requested | Link::Unserved => {
                self.request_service();
                self.note("The table leaves out the start of security, which grants the service.");
                self.emit("start_security()");
            }
        }
        self.secure();
    }

    /// Makes sure that the UE has sent its first message.
    pub(super) fn request_service(&mut self) {
        if matches!(self.exchange.link, Link::Idle | Link::Requested) {
            self.request_connection();
            self.note("The table leaves out the service request.");
            self.emit_in_window("expect service_request");
        }
    }

    pub(super) fn secure(&mut self) {
        self.exchange.link = Link::Connected;
        self.exchange.is_prompted = false;
        self.exchange.open.retain(|it| it.procedure.kind != Kind::Service);
    }

    pub(super) fn disconnect(&mut self) {
        self.exchange.link = Link::Idle;
        self.exchange.is_prompted = false;
        self.exchange.open.retain(|it| it.context.is_some());
        self.exchange.contexts.iter_mut().for_each(|it| it.has_rab = false);
    }
}
