//! The messages that the standard library declares between a UE and the network.

use sstc_check::{Database, DefId, Describer, ValueError};
use sstc_runtime::Value;
use sstc_runtime::types::{Shape, TypeId, Types};

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
pub(crate) struct LinkArguments {
    /// The message is from the UE
    #[arg(long)]
    uplink: bool,

    /// The message is to the UE
    #[arg(long)]
    downlink: bool,

    /// The message is of this type, from the modules that --from names
    #[arg(long = "type", value_name = "MODULE.TYPE")]
    pub(crate) ty: Option<String>,
}

impl LinkArguments {
    pub(crate) fn link(&self) -> Link {
        if self.uplink { Link::Up } else { Link::Down }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Link {
    Up,
    Down,
}

impl Link {
    pub(crate) fn opposite(self) -> Self {
        if self == Link::Up { Link::Down } else { Link::Up }
    }

    pub(crate) fn name(self) -> &'static str {
        if self == Link::Up { "uplink" } else { "downlink" }
    }
}

pub(crate) struct Messages {
    db: Database,
    describer: Describer,
    /// The System Simulator's NAS port, which lists every message under its direction.
    port: DefId,
    port_type: TypeId,
}

impl Messages {
    pub(crate) fn load() -> Self {
        let (db, mut describer) = (Database::new(Vec::new()), Describer::default());
        let port = db.library("ue_link", "NasPort").expect("the library has the port");
        let port_type = describer.id(&db, port.ty);
        Self { db, describer, port: port.id, port_type }
    }

    pub(crate) fn types(&self) -> &Types {
        self.describer.types()
    }

    pub(crate) fn on(&self, link: Link) -> &[TypeId] {
        match (&self.types()[self.port_type].shape, link) {
            (Shape::Port { incoming, .. }, Link::Up) => incoming,
            (Shape::Port { outgoing, .. }, Link::Down) => outgoing,
            _ => &[],
        }
    }

    /// The standard's name for a message, with which its documentation starts.
    pub(crate) fn title(&self, ty: TypeId) -> &str {
        let declared = &self.types()[ty];
        declared
            .doc
            .as_deref()
            .and_then(|doc| doc.split(',').next())
            .unwrap_or(&declared.name)
            .trim()
    }

    pub(crate) fn read(&mut self, text: &str) -> Result<(TypeId, Value), ValueError> {
        let (ty, constant) = self.db.read_value(self.port, text)?;
        Ok((self.describer.id(&self.db, ty), constant.value()))
    }
}
