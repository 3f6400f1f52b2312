//! `workloads/matching.ttcn` in plain Rust, with a function for each template.
#![expect(dead_code, reason = "the messages have the fields that the templates pass over")]

use std::hint::black_box;
use std::ops::RangeInclusive;

#[derive(Clone, Copy, PartialEq)]
enum TrafficClass {
    Conversational,
    Streaming,
    Interactive,
    Background,
}
use TrafficClass::{Background, Conversational, Interactive, Streaming};

struct Qos {
    traffic: TrafficClass,
    max_up: i64,
    max_down: i64,
    delay: Option<i64>,
}

struct Filter {
    id: i64,
    remote: Vec<u8>,
    ports: Option<(i64, i64)>,
}

struct Activate {
    nsapi: i64,
    qos: Qos,
    apn: Option<String>,
    filters: Option<Vec<Filter>>,
}

enum Body {
    Activate(Activate),
    Deactivate { cause: i64 },
}

struct Pdu {
    ti: i64,
    flag: bool,
    body: Body,
}

impl Pdu {
    fn is_regular(&self) -> bool {
        (0..=6).contains(&self.ti) && matches!(self.body, Body::Deactivate { cause: 36 | 38 | 39 })
    }

    fn is_packet_data(&self) -> bool {
        let Body::Activate(request) = &self.body else { return false };
        !self.flag
            && (5..=15).contains(&request.nsapi)
            && matches!(request.qos.traffic, Interactive | Background)
            && (1..=200).contains(&request.qos.max_up)
            && request.apn.as_ref().is_none_or(|apn| apn == "internet")
    }

    fn is_filtered(&self) -> bool {
        let Body::Activate(Activate { filters: Some(filters), .. }) = &self.body else {
            return false;
        };
        filters.iter().any(|filter| {
            (2..=4).contains(&filter.id)
                && matches!(filter.remote[..], [0xAC, 0xA8, 0x08, _])
                && filter.ports.is_some()
        })
    }

    fn is_on_context(&self, ti: i64, nsapis: RangeInclusive<i64>) -> bool {
        let Body::Activate(request) = &self.body else { return false };
        self.ti == ti
            && nsapis.contains(&request.nsapi)
            && request.qos.traffic != Streaming
            && request.qos.delay.is_none()
    }
}

fn sample(i: i64) -> Pdu {
    let body = if i % 4 == 0 {
        Body::Deactivate { cause: 34 + i % 7 }
    } else {
        Body::Activate(request(i))
    };
    Pdu { ti: i % 8, flag: i % 3 == 0, body }
}

fn request(i: i64) -> Activate {
    let traffic = [Conversational, Streaming, Interactive, Background][i as usize % 5 % 4];
    let filter =
        |id| Filter { id, remote: vec![0xAC, 0xA8, 0x08, i as u8], ports: Some((60350, 60450)) };
    Activate {
        nsapi: 4 + i % 12,
        qos: Qos { traffic, max_up: i, max_down: 2 * i, delay: (i % 5 == 1).then_some(i) },
        apn: match i % 7 {
            0..3 => Some("internet".into()),
            3 => Some("ims".into()),
            _ => None,
        },
        filters: (i % 2 == 1).then(|| (0..1 + i % 5).map(filter).collect()),
    }
}

fn main() {
    let pdus: Vec<Pdu> = black_box((0..256).map(sample).collect());
    let mut sum = 0;
    for n in 0..3_000_000 {
        let pdu = &pdus[(n + sum) as usize % 256];
        if pdu.is_regular() {
            sum += 1;
        }
        if pdu.is_packet_data() {
            sum += 3;
        }
        if pdu.is_filtered() {
            sum += 5;
        }
        if pdu.is_on_context(n % 8, 5..=9) {
            sum += 7;
        }
    }
    assert_eq!(sum, 9_799_971);
}
