//! The lexical side of AT commands, ITU-T V.250 5.4. What a command means is up to the UE.

use sstc_core::{Result, Value};

use super::{octets, parts, text};

/// Gives an `AtCommand`. The name is empty for a line that is no command.
pub fn parse_command(arguments: &[Value]) -> Result<Value> {
    let [line] = parts(arguments)?;
    let line = text(line)?;
    let (name, rest) = line.split_once('=').unwrap_or((&line, ""));
    let name = name.trim().to_ascii_uppercase();
    let (name, list) = match split(rest.trim()) {
        Some(list) if name.starts_with("AT") => (name.as_str(), list),
        _ => ("", Vec::new()),
    };
    Ok(Value::record([name.into(), Value::list(list.into_iter().map(argument))]))
}

/// The arguments without their quotes. None if a quote is out of place.
fn split(mut rest: &str) -> Option<Vec<&str>> {
    let mut arguments = Vec::new();
    while !rest.is_empty() {
        let (argument, after) = match rest.strip_prefix('"') {
            Some(quoted) => quoted.split_once('"')?,
            None => {
                let (plain, after) = rest.split_at(rest.find([',', '"']).unwrap_or(rest.len()));
                (plain.trim_end(), after)
            }
        };
        arguments.push(argument);
        rest = match after.trim_start() {
            "" => "",
            more => more.strip_prefix(',')?.trim_start(),
        };
    }
    Some(arguments)
}

/// An `AtArgument`: the text, and each reading of it that is possible.
fn argument(text: &str) -> Value {
    let number = |digits: &str, radix| {
        u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+')).map(i64::from)
    };
    let dotted: Option<Vec<_>> = text.split(['.', ' ']).map(|part| number(part, 10)).collect();
    Value::record([
        text.into(),
        number(text, 10).map_or(Value::OMIT, Value::from),
        number(text, 16).map_or(Value::OMIT, Value::from),
        Value::list(dotted.unwrap_or_default().into_iter().map(Value::from)),
    ])
}

/// Octets as decimal numbers with dots between them.
pub fn dotted(arguments: &[Value]) -> Result<Value> {
    let [value] = parts(arguments)?;
    let numbers: Vec<String> = octets(value)?.iter().map(u8::to_string).collect();
    Ok(numbers.join(".").as_str().into())
}

/// Text for a string argument: what could end the string or the line becomes `\` and two digits.
pub fn escaped(arguments: &[Value]) -> Result<Value> {
    let [value] = parts(arguments)?;
    let escape = |c: char| match c.is_ascii_control() || c == '"' || c == '\\' {
        true => format!("\\{:02X}", u32::from(c)),
        false => c.into(),
    };
    Ok(text(value)?.chars().map(escape).collect::<String>().as_str().into())
}

/// TS 23.003 9.1.
pub fn is_apn(arguments: &[Value]) -> Result<Value> {
    let [value] = parts(arguments)?;
    let is_label = |label: &str| {
        (1..=63).contains(&label.len())
            && label.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
    };
    let name = text(value)?;
    Ok((name.len() < 100 && name.split('.').all(is_label)).into())
}
