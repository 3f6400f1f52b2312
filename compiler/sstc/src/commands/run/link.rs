//! The options of `sstc run` that put an outside UE in place of the reference UE.

use std::path::PathBuf;
use std::time::Duration;

use sstc_check::Database;
use sstc_runtime::adapter::link::OutsideUe;
use sstc_runtime::adapter::serial::Device;

use super::arguments::parse_seconds;
use crate::exit::Refusal;

#[derive(clap::Args)]
#[group(skip)]
pub(super) struct Arguments {
    /// Test the UE at this address, over the UE link, in place of the reference UE
    #[arg(long, value_name = "tcp://HOST:PORT", value_parser = parse_url, conflicts_with = "mutants")]
    ue: Option<(String, u16)>,

    /// Real time that the UE may take to answer on the link
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = parse_seconds, requires = "ue")]
    ue_timeout: Duration,

    /// Give the UE its AT commands on this serial device, and run in real time
    #[arg(long, value_name = "DEVICE", requires = "ue")]
    at: Option<PathBuf>,

    /// The speed of the serial device
    #[arg(long, value_name = "N", default_value_t = 115_200, requires = "at")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    baud: u32,
}

impl Arguments {
    pub(super) fn outside_ue(&self, db: &Database) -> Result<Option<OutsideUe>, Refusal> {
        let Some((host, port)) = self.ue.clone() else { return Ok(None) };
        for (module, name) in [("ue_faults", "fault"), ("ue_variations", "ue_variation")] {
            if db.library(module, name).is_some_and(|it| db.setting(it.id).is_some()) {
                let message = format!(
                    "`{name}` belongs to the reference UE, which --ue replaces; \
                     set it on `sstc ue` instead"
                );
                return Err(Refusal::new("setting", message));
            }
        }
        let open = |path: &PathBuf| {
            Device::open(path, self.baud)
                .map_err(|error| Refusal::file(path, format!("cannot be opened: {error}")))
        };
        let device = self.at.as_ref().map(open).transpose()?;
        Ok(Some(OutsideUe::new(host, port, self.ue_timeout, device)))
    }
}

fn parse_url(text: &str) -> Result<(String, u16), &'static str> {
    let (host, port) = (text.strip_prefix("tcp://").and_then(|rest| rest.rsplit_once(':')))
        .filter(|(host, _)| !host.is_empty())
        .ok_or("expected tcp://HOST:PORT")?;
    let port = port.parse().ok().filter(|&port| port > 0).ok_or("a port is from 1 to 65535")?;
    let bare = host.strip_prefix('[').and_then(|host| host.strip_suffix(']'));
    Ok((bare.unwrap_or(host).into(), port))
}
