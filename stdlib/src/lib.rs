//! The SST modules that come with sstc, embedded so that the binary needs no files.

/// A module of the standard library. Its file is `NAME.sst` and holds that module alone.
#[derive(Clone, Copy, Debug)]
pub struct Module {
    pub name: &'static str,
    pub text: &'static str,
}

macro_rules! modules {
    ($($name:literal,)*) => {
        &[$(Module { name: $name, text: include_str!(concat!("../", $name, ".sst")) }),*]
    };
}

pub const MODULES: &[Module] = modules![
    "gmm_elements",
    "gmm_messages",
    "ics",
    "internal_bearers",
    "internal_identity",
    "internal_steps",
    "internal_terminal",
    "internal_values",
    "ip_packets",
    "nas_elements",
    "nas_timers",
    "qos_elements",
    "reference_ue",
    "rrc_primitives",
    "sm_elements",
    "sm_messages",
    "sockets",
    "ss",
    "ss_commands",
    "ss_component",
    "ss_gmm",
    "ss_procedures",
    "ss_radio",
    "ss_sm",
    "ss_user_plane",
    "step_rules",
    "test_control_messages",
    "tft_elements",
    "tft_routing",
    "ue_adapters",
    "ue_at",
    "ue_at_arguments",
    "ue_errors",
    "ue_faults",
    "ue_gmm",
    "ue_link",
    "ue_requests",
    "ue_rrc",
    "ue_sm",
    "ue_state",
    "ue_user_plane",
    "ue_variations",
];
