//! The test cases of this folder, embedded so that an installed sstc can write them out.

/// The name and the text of each file.
pub const FILES: &[(&str, &str)] = &[
    ("activation.sst", include_str!("activation.sst")),
    ("deactivation.sst", include_str!("deactivation.sst")),
    ("packet_filters.sst", include_str!("packet_filters.sst")),
    ("rab_reestablishment.sst", include_str!("rab_reestablishment.sst")),
];
