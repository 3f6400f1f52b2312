//! `sstc ue`, spoken to as the manual says, and otherwise.

use std::io::{Read, Write};
use std::net::{Shutdown, TcpStream};

use super::{Server, run};

const RESET: &str = "{\"type\":\"reset\",\"version\":1}\n";

fn connect(server: &Server) -> TcpStream {
    TcpStream::connect(server.url.trim_start_matches("tcp://")).unwrap()
}

/// All that the server says to this.
fn answer(server: &Server, text: &str) -> String {
    let (mut stream, mut answer) = (connect(server), String::new());
    stream.write_all(text.as_bytes()).unwrap();
    stream.shutdown(Shutdown::Write).unwrap();
    stream.read_to_string(&mut answer).unwrap();
    answer
}

#[test]
fn the_exchange_in_the_manual_is_what_the_server_says() {
    let manual = include_str!("../../../../../docs/ue-link.md").lines();
    let [sent, shown] = ["> ", "< "].map(|mark| {
        let frames = manual.clone().filter_map(|line| line.strip_prefix(mark));
        frames.flat_map(|frame| [frame, "\n"]).collect::<String>()
    });
    assert!(!shown.is_empty());
    assert_eq!(answer(&Server::start(&[]), &sent), shown);
}

#[test]
fn the_server_says_what_is_wrong_with_a_client_and_serves_the_next() {
    let server = Server::start(&[]);
    let _silent = connect(&server);
    let after_reset = |frames: &[&str]| format!("{RESET}{}\n", frames.join("\n"));
    for (text, complaint) in [
        (String::new(), "has sent no `reset`"),
        ("GET / HTTP/1.0\r\n".into(), "not a frame"),
        (RESET.replace('1', "2"), "speaks version 2"),
        (RESET.replace('}', ",\"serial_at\":true}"), "only with --pty"),
        (RESET.repeat(2), "out of turn"),
        (
            after_reset(&[r#"{"type":"clock","time":5}"#, r#"{"type":"clock","time":4}"#]),
            "time back",
        ),
        (
            after_reset(&[
                r#"{"type":"clock","time":18446744073709551615}"#,
                r#"{"type":"sync","id":1}"#,
            ]),
            "clock ended",
        ),
        (
            after_reset(&[r#"{"type":"rrc","primitive":"PagingType1","cause":"detach"}"#]),
            "allows only",
        ),
        (
            after_reset(&[
                r#"{"type":"rrc","primitive":"RadioBearerSetup","rabs":[{"nsapi":5,"qos":""}]}"#,
            ]),
            "qos",
        ),
    ] {
        let answer = answer(&server, &text);
        assert!(answer.contains("\"error\"") && answer.contains(complaint), "{text}: {answer}");
    }
    assert_eq!(run(&format!("specs/deactivation.sst --ue {}", server.url)).status, Some(0));
}
