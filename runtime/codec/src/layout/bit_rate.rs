//! The bit rates of a quality of service, TS 24.008 10.5.6.5. Each is spread over a base octet and
//! two extension octets at the end of the element, and is a field in kbit/s.
//!
//! A rate has several codings. Where the sender did not use the shortest, the record's
//! `bit rate octets` field keeps the base octets and then the extension octets, as they came.

use std::borrow::Cow;

use sstc_core::Value;
use sstc_core::types::Field;

use super::notation::Role;
use super::plan::Layout;
use crate::fault::{Coded, Fault};
use crate::parts;

/// Codes `first..=last` stand for `rate`, `rate + step` and so on.
struct Run {
    first: u8,
    last: u8,
    rate: i64,
    step: i64,
}

const fn run(first: u8, last: u8, rate: i64, step: i64) -> Run {
    Run { first, last, rate, step }
}

/// For the base octet and each extension.
const SCALES: [[Run; 3]; 3] = [
    [run(1, 63, 1, 1), run(64, 127, 64, 8), run(128, 254, 576, 64)],
    [run(1, 74, 8700, 100), run(75, 186, 17_000, 1000), run(187, 250, 130_000, 2000)],
    [run(1, 61, 260_000, 4000), run(62, 161, 510_000, 10_000), run(162, 246, 1_600_000, 100_000)],
];
const ZERO_RATE: u8 = 0xFF;

/// None is the subscribed rate.
fn rate(codes: [u8; 3]) -> Option<i64> {
    let level = codes.iter().rposition(|&code| code != 0)?;
    if level == 0 && codes[0] == ZERO_RATE {
        return Some(0);
    }
    let code = codes[level].min(SCALES[level][2].last);
    let run = SCALES[level].iter().find(|run| code <= run.last)?;
    Some(run.rate + run.step * i64::from(code - run.first))
}

fn codes(kbps: i64) -> Result<[u8; 3], String> {
    if kbps == 0 {
        return Ok([ZERO_RATE, 0, 0]);
    }
    let runs = SCALES.iter().enumerate().flat_map(|(at, it)| it.iter().map(move |run| (at, run)));
    let (level, run) = runs.rev().find(|(_, run)| run.rate <= kbps).ok_or("is negative")?;
    let steps = ((kbps - run.rate) / run.step).min((run.last - run.first).into());
    let nearest = run.rate + steps * run.step;
    if nearest != kbps {
        return Err(format!("{kbps} kbit/s has no coding; the next lower rate is {nearest}"));
    }
    Ok(std::array::from_fn(|at| match at {
        _ if at < level => SCALES[at][2].last,
        _ if at == level => run.first + steps as u8,
        _ => 0,
    }))
}

/// Where a record has its rates.
struct Places {
    /// Each field, with the indices of its codes among the extension octets.
    rates: Vec<(usize, [usize; 2])>,
    octets_field: usize,
}

fn places(layout: &Layout) -> Option<Places> {
    let roles = || layout.fields.iter().map(|field| field.notation.role).enumerate();
    let (octets_field, first) = roles().find_map(|(index, role)| match role? {
        Role::RateOctets(first) => Some((index, first)),
        _ => None,
    })?;
    let rates = roles().filter_map(|(index, role)| match role? {
        Role::BitRate([a, b]) => Some((index, [a.checked_sub(first)?, b.checked_sub(first)?])),
        _ => None,
    });
    Some(Places { rates: rates.collect(), octets_field })
}

pub(super) fn check(layout: &Layout) -> Result<(), String> {
    let roles = layout.fields.iter().map(|field| field.notation.role);
    let declared = roles.filter(|role| matches!(role, Some(Role::BitRate(_)))).count();
    match places(layout) {
        None if declared == 0 => Ok(()),
        Some(it) if it.rates.len() == declared && it.rates.iter().all(|rate| rate.0 > 0) => Ok(()),
        _ => Err("bit rates need a field before them, and a last field that holds their \
            extension octets, such as `bit rate octets from 15`"
            .into()),
    }
}

impl Places {
    /// `octets` are the base octets and then the extension octets.
    fn rate(&self, nth: usize, octets: &[u8]) -> Value {
        let [first, second] = self.rates[nth].1.map(|index| self.rates.len() + index);
        let codes = [nth, first, second].map(|index| octets.get(index).copied().unwrap_or(0));
        rate(codes).map_or(Value::OMIT, Value::from)
    }

    fn shortest_octets(&self, fields: &[Field], values: &[Value]) -> Coded<Vec<u8>> {
        let bases = self.rates.len();
        let mut octets = vec![0; bases];
        for (nth, &(field, extensions)) in self.rates.iter().enumerate() {
            if values[field].is_omit() {
                continue;
            }
            let [base, codes @ ..] = parts::number(&values[field], 32)
                .and_then(|kbps| Ok(codes(kbps as i64)?))
                .map_err(|fault| fault.in_field(&fields[field].name))?;
            octets[nth] = base;
            for (index, code) in extensions.into_iter().zip(codes).filter(|it| it.1 != 0) {
                // Extension octets come in pairs.
                octets.resize(octets.len().max(bases + (index | 1) + 1), 0);
                octets[bases + index] = code;
            }
        }
        Ok(octets)
    }
}

/// Turns the codes in a record that has just been read into rates.
pub(super) fn decode(fields: &[Field], layout: &Layout, values: &mut [Value]) -> Coded<()> {
    let Some(places) = places(layout) else { return Ok(()) };
    let mut octets = Vec::new();
    for &(field, _) in &places.rates {
        if values[field].is_omit() && !values[field - 1].is_omit() {
            return Err(Fault::from("is missing").in_field(&fields[field].name));
        }
        octets.push(values[field].small().unwrap_or(0) as u8);
    }
    octets.extend(values[places.octets_field].bytes().unwrap_or_default());
    for (nth, &(field, _)) in places.rates.iter().enumerate() {
        values[field] = places.rate(nth, &octets);
    }
    let is_shortest = places.shortest_octets(fields, values)? == octets;
    values[places.octets_field] =
        if is_shortest { Value::OMIT } else { Value::from_bytes(&octets) };
    Ok(())
}

/// The record with codes for its rates, ready to be written.
pub(super) fn encode<'a>(
    fields: &[Field],
    layout: &Layout,
    values: &'a [Value],
) -> Coded<Cow<'a, [Value]>> {
    let Some(places) = places(layout) else { return Ok(values.into()) };
    let octets = match values[places.octets_field].bytes() {
        Some(octets) => octets.to_vec(),
        None => places.shortest_octets(fields, values)?,
    };
    let mut coded = values.to_vec();
    for (nth, &(field, _)) in places.rates.iter().enumerate() {
        if nth >= octets.len() || places.rate(nth, &octets) != values[field] {
            let why = format!("disagrees with `{}`; omit this field", fields[field].name);
            return Err(Fault::from(why).in_field(&fields[places.octets_field].name));
        }
        if octets[nth] != 0 || !coded[field - 1].is_omit() {
            coded[field] = i64::from(octets[nth]).into();
        }
    }
    coded[places.octets_field] = match &octets[places.rates.len()..] {
        [] => Value::OMIT,
        extensions => Value::from_bytes(extensions),
    };
    Ok(coded.into())
}
