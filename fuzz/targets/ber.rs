//! Octets through the decoder of BER. The first two choose the variant and the type.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| sstc_fuzz::asn1::round_trip(
    &["BER", "CER", "DER"],
    bytes
));
