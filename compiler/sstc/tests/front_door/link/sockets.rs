//! UDP and TCP ports. Each test has both ends of its connection.

use super::{assert_verdicts, run};
use crate::harness::ENGINES;

#[test]
fn socket_ports_frame_messages_and_name_their_faults() {
    for engine in ENGINES {
        assert_verdicts(
            &run(&format!("compiler/sstc/tests/link/sockets.sst --format json --engine {engine}")),
            &[
                ("lengths_cut_a_stream_however_it_arrives", "pass", ""),
                ("a_delimiter_may_arrive_in_halves", "pass", ""),
                ("closing_sends_what_is_left", "pass", ""),
                ("a_closed_port_frees_its_address", "pass", ""),
                ("a_quiet_hears_a_datagram", "fail", "expected nothing for 5 s, got Datagram"),
                (
                    "a_quiet_hears_half_a_message",
                    "fail",
                    "octets that complete no frame: '41420A'O",
                ),
                ("a_length_is_too_short", "error", "a length of 4, which is too short"),
                ("a_length_is_too_long", "error", "a message of more than 8 MiB"),
                ("a_flood_is_not_read", "error", "mtc:server is flooded"),
                ("no_connection", "error", "the TCP port has no connection"),
                ("opened_twice", "error", "cannot open mtc:udp: it is open"),
                ("no_address", "error", "\"127.0.0\" is not an IP address"),
            ],
        );
    }
}

#[test]
fn coded_ports_carry_typed_messages_over_sockets() {
    for engine in ENGINES {
        let file = "compiler/sstc/tests/link/typed_sockets.sst";
        assert_verdicts(
            &run(&format!("{file} --format json --engine {engine}")),
            &[
                ("the_codec_cuts_a_stream", "pass", ""),
                ("raw_on_a_stream", "pass", ""),
                ("a_malformed_message_fails", "fail", "Bye at offset 2: 1 octet left over"),
                ("half_a_message_fails_a_quiet", "fail", "octets that complete no frame: '0105'O"),
                ("a_bound_port_answers_the_sender", "pass", ""),
                ("a_stranger_is_no_answer", "error", "and this port is connected to"),
                ("nobody_to_answer", "error", "nobody has sent to this UDP port"),
                ("a_close_must_be_heard", "error", "needs `TcpClosed` in its `in` list"),
            ],
        );
    }
}
