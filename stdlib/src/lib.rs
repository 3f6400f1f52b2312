//! The SST modules that come with sstc, embedded so that the binary needs no files.

/// A module of the standard library. Its file is `NAME.sst` and holds that module alone.
#[derive(Clone, Copy, Debug)]
pub struct Module {
    pub name: &'static str,
    pub text: &'static str,
}

/// Whether a module of the library is among the insides of the simulator or the reference UE,
/// which may change in any release.
pub fn is_internal(module: &str) -> bool {
    let is_public = ["ue_link", "ue_faults", "ue_variations"].contains(&module);
    module.starts_with("internal_") || (module.starts_with("ue_") && !is_public)
}

macro_rules! modules {
    ($($folder:literal: [$($name:literal,)*],)*) => {
        &[$($(
            Module { name: $name, text: include_str!(concat!("../", $folder, "/", $name, ".sst")) },
        )*)*]
    };
}

/// By subject. A module's name does not depend on its folder.
pub const MODULES: &[Module] = modules![
    "nas": [
        "gmm_elements",
        "gmm_messages",
        "nas_elements",
        "nas_timers",
        "qos_elements",
        "sm_elements",
        "sm_messages",
        "test_control_messages",
        "tft_elements",
        "tft_routing",
    ],
    "net": [
        "ip_packets",
        "sockets",
    ],
    "simulator": [
        "ics",
        "internal_bearers",
        "internal_identity",
        "internal_terminal",
        "internal_values",
        "rrc_primitives",
        "ss",
        "ss_commands",
        "ss_component",
        "ss_gmm",
        "ss_procedures",
        "ss_radio",
        "ss_sm",
        "ss_user_plane",
        "ue_link",
    ],
    "steps": [
        "internal_steps",
        "step_rules",
    ],
    "ue": [
        "reference_ue",
        "ue_adapters",
        "ue_at",
        "ue_at_arguments",
        "ue_errors",
        "ue_faults",
        "ue_gmm",
        "ue_requests",
        "ue_rrc",
        "ue_sm",
        "ue_state",
        "ue_user_plane",
        "ue_variations",
    ],
];
